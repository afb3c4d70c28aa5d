"""The search index of a state: its fields and documents. It also lists a unit's parts, and what links to a thing."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from hashlib import blake2b
from pathlib import Path
from typing import NamedTuple

import tantivy

from fondsgraph.model.dublin_core import ELEMENTS
from fondsgraph.model.text.words import WordsByUnit, unpack
from fondsgraph.rico.summary import Summary

STEMMERS = ("norwegian", "danish")
FACETS = ("sector", "source", "level", "creator", "period", "place", "subject")
DUBLIN_CORE = tuple(element.name for element in ELEMENTS.values() if element.prefix == "dc")
BOUNDARY = "ǂ"
"""Stands as a word at each end of a value, so that the whole value can be asked for as a phrase."""
_KEYS = ("graph", "iri", "sort", "parent", "made_by", "links", "item", "offered_as", "set")
LAYOUT = "layout 2"
"""The `graph` of an empty document. An index without it has agents once for each source, and no places or subjects."""
FOLLOWER = "follower"
"""A second `graph` of each entry that has a leader."""
_NEXT_BEST = {"nb": ("no", "nn", "da", "en")}
_LONGEST_VALUE = 200
# A span this long says nothing of any one decade.
_MOST_DECADES = 30


class Hit(NamedTuple):
    iri: str
    sort: str
    """As a summary's, or `deleted` for an item that harvesters must be told of."""
    title: str = ""
    level: str = ""
    code: str = ""
    dates: str = ""
    text: str = ""
    source: str = ""
    parent: str = ""
    has_parts: bool = False
    sector: str = ""
    set: str = ""
    is_internal: bool = False
    graph: str = ""
    state: int = 0
    """The one in which its graph last changed."""
    offered_as: Sequence[str] = ()
    """For harvesting: `dc`, `ead` or `rdf`."""
    names: Sequence[str] = ()
    numbers: Sequence[str] = ()
    translations: Mapping[str, str] | None = None
    born: int | None = None
    died: int | None = None
    leader: str = ""
    """What it is linked to as the same, and what search finds in its place."""

    def title_in(self, language: str) -> str:
        known = self.translations or {}
        return next((known[each] for each in (language, *_NEXT_BEST.get(language, ())) if each in known), self.title)

    @property
    def key(self) -> int:
        """Puts items in an order that no change to the store disturbs."""
        return int.from_bytes(blake2b(self.iri.encode(), digest_size=7).digest())


_SUMMARISED = tuple(name for name in Hit._fields if name in Summary.__annotations__)


def hit_of(summary: Summary, graph: str, state: int = 0, offered_as: Sequence[str] = ()) -> Hit:
    known = {name: getattr(summary, name) for name in _SUMMARISED}
    return Hit(**known, graph=graph, state=state, offered_as=offered_as)


def hit_at(searcher: tantivy.Searcher, address: tantivy.DocAddress) -> Hit:
    return Hit(*json.loads(searcher.doc(address)["shown"][0]))


def words_having(searcher: tantivy.Searcher, schema: tantivy.Schema, name: str, value: str) -> WordsByUnit:
    """The words of a unit's documents are kept after its hit, for snippets and for making the index again."""
    stored = (searcher.doc(address)["shown"] for address in addresses(searcher, schema, name, [value]))
    return {Hit(*json.loads(hit)).iri: words for hit, *words in stored if words}


def add_words(document: tantivy.Document, words: Iterable[bytes]) -> None:
    for packed in words:
        document.add_bytes("shown", packed)
        _add_in_every_form(document, "text", unpack(packed))


def _add_in_every_form(document: tantivy.Document, name: str, text: str) -> None:
    for suffix in ("", *(f"_{stemmer}" for stemmer in STEMMERS)):
        document.add_text(name + suffix, text)


def hits_having(index: tantivy.Index, name: str, values: Iterable[str]) -> Iterator[Hit]:
    """All of them, as of the last commit that was loaded."""
    searcher = index.searcher()
    return (hit_at(searcher, address) for address in addresses(searcher, index.schema, name, values))


def addresses(
    searcher: tantivy.Searcher, schema: tantivy.Schema, name: str, values: Iterable[str]
) -> list[tantivy.DocAddress]:
    """Counts first, since a search sets aside room for as many hits as it may give."""
    query = tantivy.Query.term_set_query(schema, name, [*values])
    count = searcher.search(query, 1).count  # type: ignore[attr-defined]
    return [address for _, address in searcher.search(query, count).hits] if count else []


def as_facet(heading: str) -> str:
    """Libraries begin a heading in lower case, or close it with a full stop."""
    return re.sub(r"(?<=[\w)]{3})\.$", "", heading[:1].upper() + heading[1:])


def analyser(stemmer: str = "") -> tantivy.TextAnalyzer:
    builder = (
        tantivy.TextAnalyzerBuilder(tantivy.Tokenizer.simple())
        .filter(tantivy.Filter.remove_long(80))
        .filter(tantivy.Filter.lowercase())
    )
    return (builder.filter(tantivy.Filter.stemmer(stemmer)) if stemmer else builder).build()


def open_index(folder: Path | None) -> tantivy.Index:
    """In memory and empty, with no folder."""
    builder = tantivy.SchemaBuilder()
    for name in (*_KEYS, *FACETS):
        builder.add_text_field(name, fast=name in FACETS, tokenizer_name="raw", index_option="basic")
    for name in ("title", "text"):
        builder.add_text_field(name, tokenizer_name="words")
        for stemmer in STEMMERS:
            builder.add_text_field(f"{name}_{stemmer}", tokenizer_name=stemmer, index_option="freq")
    for name in (*DUBLIN_CORE, "catalogue"):
        builder.add_text_field(f"dc_{name}", tokenizer_name="words")
    for name in ("rank", "key", "state"):
        builder.add_unsigned_field(name, fast=True)
    builder.add_integer_field("first_year", fast=True).add_integer_field("last_year", fast=True)
    builder.add_text_field("named_set", fast=True, tokenizer_name="raw", index_option="basic")
    builder.add_bytes_field("shown", stored=True)
    index = tantivy.Index(builder.build(), str(folder) if folder else None)
    index.config_reader("manual")
    for stemmer in ("", *STEMMERS):
        index.register_tokenizer(stemmer or "words", analyser(stemmer))
    return index


def item_document(hit: Hit, filed_as: str = "") -> tantivy.Document:
    """One that harvesters may get, but no search finds."""
    document = tantivy.Document()
    keys = [("graph", hit.graph), ("sort", filed_as or hit.sort)]
    if hit.offered_as:
        keys += [("item", hit.iri), ("set", hit.set), *(("offered_as", each) for each in hit.offered_as)]
    if hit.offered_as and hit.sort != "deleted":
        keys.append(("named_set", f"{hit.set} {hit.source}"))
    for name, value in keys:
        document.add_text(name, value)
    document.add_unsigned("key", hit.key)
    document.add_unsigned("state", hit.state)
    document.add_bytes("shown", json.dumps(hit, ensure_ascii=False).encode())
    return document


def full_document(summary: Summary, hit: Hit, sources: Iterable[str] = ()) -> tantivy.Document:
    first, last = (year // 10 for year in summary.years) if summary.years else (0, -1)
    keys = {
        "iri": [summary.iri], "made_by": summary.made_by, "links": summary.links,
        "parent": [summary.parent or ("none" if summary.sort == "unit" else "")],
    }  # fmt: skip
    facets = {
        "source": [summary.source, *sources], "level": [summary.level], "creator": summary.creators,
        "place": list(map(as_facet, summary.places)), "subject": list(map(as_facet, summary.subjects)),
        "sector": [summary.sector],
        "period": [str(decade * 10) for decade in range(first, last + 1)] if last - first < _MOST_DECADES else [],
    }  # fmt: skip
    document = item_document(hit)
    for name, values in (keys | facets).items():
        for value in dict.fromkeys(filter(None, values)):
            document.add_text(name, value[:_LONGEST_VALUE] if name in facets else value)
    _add_in_every_form(document, "title", summary.title)
    _add_in_every_form(document, "text", summary.text)
    document.add_unsigned("rank", summary.rank)
    for name, values in (summary.elements | {"catalogue": [summary.source]}).items():
        for value in filter(None, values):
            document.add_text(f"dc_{name}", f"{BOUNDARY} {value} {BOUNDARY}")
    for name, year in zip(("first_year", "last_year"), summary.years or (), strict=False):
        document.add_integer(name, year)
    return document
