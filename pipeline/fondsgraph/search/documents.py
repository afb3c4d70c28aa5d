"""The search index of a state: its fields and documents. It also lists a unit's parts, and what links to a thing."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from hashlib import blake2b
from operator import attrgetter
from pathlib import Path
from typing import Any, NamedTuple

import tantivy
from tantivy import FieldType, Filter, Occur, Query, TextAnalyzerBuilder, Tokenizer

from fondsgraph.model.dublin_core import ELEMENTS
from fondsgraph.model.text.words import WordsByUnit
from fondsgraph.rico.summary import Ancestor, Summary, alphabetical_key
from fondsgraph.search.names import code_key
from fondsgraph.search.words.spelling import composed, word_analyser

FACETS = ("sector", "source", "level", "creator", "period", "place", "subject")
DUBLIN_CORE = tuple(element.name for element in ELEMENTS.values() if element.prefix == "dc")
# A text is indexed once. SRU asks for these fields one by one, and the search page for them together.
TITLE = "dc_title"
NOTES = ("text", "dc_description", "dc_date")
ABOVE = ("above", "dc_catalogue", "dc_creator")
"""What a unit has from those above it: their titles, the fonds' title, and the nearest creators."""
BOUNDARY = "ǂ"
"""Stands as a word at each end of a value, so that the whole value can be asked for as a phrase."""
RECORD_SORTS = ("unit", "record")
FOLLOWER = "follower"
"""A second `graph` of each entry that has a leader."""
NAMESAKE = "namesake"
"""A second `graph` of each entry that search shows under another of the same name."""
_KEYS = (
    "graph", "iri", "sort", "parent", "within", "made_by", "item", "offered_as", "set", "flags", "code", "codes_above",
    "name_key", "language", "forms",
)  # fmt: skip
_DC = {name: f"dc_{name}" for name in (*DUBLIN_CORE, "catalogue")}
_NEXT_BEST = {"nb": ("no", "nn", "da", "en")}
_LONGEST_VALUE = 200
_FEW_TERMS = 24
# A span this long says nothing of any one decade.
_MOST_DECADES = 30

_as_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode

Fields = dict[str, Any]
"""A document's values by field: one, or a list."""


class Hit(NamedTuple):
    """Stored as a list. New fields go last, so that an earlier release's index can be read to renew it."""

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
    rank: int = 0
    is_online: bool = False
    namesakes: Sequence[Sequence[str]] = ()
    """The IRI and source of each thing of the same name that is not linked to it, and is one hit with it."""

    def title_in(self, language: str) -> str:
        known = self.translations or {}
        return next((known[each] for each in (language, *_NEXT_BEST.get(language, ())) if each in known), self.title)

    @property
    def key(self) -> int:
        """Puts items in an order that no change to the store disturbs."""
        return int.from_bytes(blake2b(self.iri.encode(), digest_size=7).digest())


_SUMMARISED = tuple(name for name in Hit._fields if name in Summary.__annotations__)
_summarised = attrgetter(*_SUMMARISED)


def hit_of(summary: Summary, **more: Any) -> Hit:
    return Hit(**dict(zip(_SUMMARISED, _summarised(summary), strict=True)), **more)


def stored_at(searcher: tantivy.Searcher, address: tantivy.DocAddress) -> tuple[Hit, list[bytes]]:
    """The words of a unit's documents are kept after its hit, for snippets and for making the index again."""
    shown, *rest = searcher.doc(address)["shown"]
    hit = Hit(*json.loads(shown))
    return hit, rest if hit.sort == "unit" else []


def hit_at(searcher: tantivy.Searcher, address: tantivy.DocAddress) -> Hit:
    return stored_at(searcher, address)[0]


def words_in_graph(searcher: tantivy.Searcher, schema: tantivy.Schema, graph_name: str) -> WordsByUnit:
    stored = (stored_at(searcher, address) for address in addresses(searcher, schema, "graph", [graph_name]))
    return {hit.iri: words for hit, words in stored if words}


def hits_having(index: tantivy.Index, name: str, values: Iterable[str]) -> Iterator[Hit]:
    """All of them, as of the last commit that was loaded."""
    searcher = index.searcher()
    return (hit_at(searcher, address) for address in addresses(searcher, index.schema, name, values))


def addresses(
    searcher: tantivy.Searcher, schema: tantivy.Schema, name: str, values: Iterable[str]
) -> list[tantivy.DocAddress]:
    """Counts first, since a search sets aside room for as many hits as it may give."""
    query = one_of(schema, name, [*values])
    count = searcher.search(query, 1).count  # type: ignore[attr-defined]
    return [address for _, address in searcher.search(query, count).hits] if count else []


def one_of(schema: tantivy.Schema, name: str, values: Sequence[str]) -> Query:
    """A set of terms is slow to begin, and reads all their documents even when few are asked about."""
    if len(values) > _FEW_TERMS:
        return Query.term_set_query(schema, name, [*values])
    terms = [Query.term_query(schema, name, value, "basic") for value in values]
    return scored(terms[0] if len(terms) == 1 else any_of(terms), 1)


def all_of(queries: Sequence[Query]) -> Query:
    return Query.boolean_query([(Occur.Must, each) for each in queries])


def any_of(queries: Sequence[Query]) -> Query:
    return Query.boolean_query([(Occur.Should, each) for each in queries])


def but_not(wanted: Query, *unwanted: Query) -> Query:
    return Query.boolean_query([(Occur.Must, wanted), *((Occur.MustNot, each) for each in unwanted)])


def scored(query: Query, score: float) -> Query:
    return Query.const_score_query(query, score)


def years_touching(schema: tantivy.Schema, first: int | None, last: int | None) -> Query:
    """What has any of its years among these. One end may be open."""
    ends = [("last_year", first, None), ("first_year", None, last)]
    bounded = [(name, low, high) for name, low, high in ends if (low, high) != (None, None)]
    return all_of([Query.range_query(schema, name, FieldType.Integer, low, high) for name, low, high in bounded])


def as_facet(heading: str) -> str:
    """Libraries begin a heading in lower case, or close it with a full stop."""
    return re.sub(r"(?<=[\w)]{3})\.$", "", heading[:1].upper() + heading[1:])


def new_index(folder: Path | None) -> tantivy.Index:
    """In memory, with no folder."""
    builder = tantivy.SchemaBuilder()
    for name in (*_KEYS, "links", *FACETS):
        builder.add_text_field(name, fast=name not in _KEYS, tokenizer_name="raw", index_option="basic")
    for name in ("text", "above", "name", *_DC.values()):
        builder.add_text_field(name, tokenizer_name="words")
    for name in ("alphabetical", "named_set"):
        builder.add_text_field(name, fast=True, tokenizer_name="unsearched", index_option="basic")
    for name in ("rank", "key", "state"):
        builder.add_unsigned_field(name, fast=True)
    builder.add_integer_field("first_year", fast=True).add_integer_field("last_year", fast=True)
    builder.add_bytes_field("shown", stored=True)
    return _ready(tantivy.Index(builder.build(), str(folder) if folder else None))


def open_index(folder: Path) -> tantivy.Index:
    """With the fields that it has, which may be an earlier release's."""
    return _ready(tantivy.Index.open(str(folder)))


def _ready(index: tantivy.Index) -> tantivy.Index:
    index.config_reader("manual")
    index.register_tokenizer("words", word_analyser())
    # Such a field is only sorted and counted by, so it needs a column and no terms.
    index.register_tokenizer("unsearched", TextAnalyzerBuilder(Tokenizer.raw()).filter(Filter.remove_long(0)).build())
    index.register_fast_field_tokenizer("unsearched", TextAnalyzerBuilder(Tokenizer.raw()).build())
    return index


def document(hit: Hit, fields: Fields) -> tantivy.Document:
    """With no fields, it is one that harvesters may get but no search finds."""
    own: Fields = {"sort": hit.sort}
    if hit.offered_as:
        own |= {"item": hit.iri, "set": hit.set, "offered_as": [*hit.offered_as]}
    if hit.offered_as and hit.sort != "deleted":
        own["named_set"] = f"{hit.set} {hit.source}"
    own |= fields
    own["graph"] = [hit.graph, *fields.get("graph", ())]
    own["shown"] = [_as_json(hit).encode(), *fields.get("shown", ())]
    # Twice as quick without the schema, but then every number is taken as signed.
    made = tantivy.Document.from_dict(own)
    for name in ("rank", "state", "key") if hit.offered_as else ("rank",):
        made.add_unsigned(name, getattr(hit, name))
    return made


def searched_fields(summary: Summary) -> Fields:
    """Without those that have no value."""
    is_record = summary.sort in RECORD_SORTS
    elements = {"title": [summary.title], "catalogue": [summary.source] if is_record else []} | summary.elements
    # These have fields of their own.
    apart = "\n".join([*elements["title"], *elements.get("description", ())]).split("\n")
    fields: Fields = {
        "iri": summary.iri,
        "alphabetical": alphabetical_key(summary.title or summary.code),
        "parent": summary.parent or ("none" if summary.sort == "unit" else ""),
        "made_by": summary.made_by,
        "links": summary.links,
        "flags": summary.is_online and "online",
        "code": is_record and [*{*map(code_key, {summary.code, *elements.get("identifier", ())})} - {""}],
        "language": summary.languages,
        "sector": summary.sector,
        "level": summary.level[:_LONGEST_VALUE],
        "source": summary.source[:_LONGEST_VALUE],
        "creator": summary.creators and as_values(summary.creators),
        "place": summary.places and as_values(map(as_facet, summary.places)),
        "subject": summary.subjects and as_values(map(as_facet, summary.subjects)),
        "period": summary.years and _decades(*summary.years),
        "text": [line for line in composed(summary.text).split("\n") if line and line not in apart],
        **_from_above(summary.above, summary.source),
        **{_DC[name]: _bounded(*values) for name, values in elements.items() if values},
    }
    fields = {name: value for name, value in fields.items() if value}
    if summary.years:
        fields["first_year"], fields["last_year"] = summary.years
    return fields


# Neighbours have much in common, and what is one object is also packed only once.
@lru_cache(maxsize=256)
def _bounded(*values: str) -> list[str]:
    return [f"{BOUNDARY} {composed(value)} {BOUNDARY}" for value in values if value]


@lru_cache(maxsize=256)
def _from_above(above: tuple[Ancestor, ...], source: str) -> Fields:
    return {
        "within": [each.iri for each in above],
        "above": [composed(each.title) for each in above if each.title and each.title != source],
        "codes_above": sorted({piece for each in above for piece in code_key(each.code).split()}),
    }


@lru_cache(maxsize=4096)
def _decades(first_year: int, last_year: int) -> list[str]:
    first, last = first_year // 10, last_year // 10
    return [str(decade * 10) for decade in range(first, last + 1)] if last - first < _MOST_DECADES else []


def as_values(headings: Iterable[str]) -> list[str]:
    """Of a facet."""
    return list({heading[:_LONGEST_VALUE]: None for heading in headings if heading})
