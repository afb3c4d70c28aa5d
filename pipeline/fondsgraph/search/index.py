"""The search index of a state. It also lists a unit's parts, and the units that link to something."""

import json
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from hashlib import blake2b
from pathlib import Path
from typing import NamedTuple

import pyoxigraph as ox
import tantivy

from fondsgraph.model.dublin_core import ELEMENTS
from fondsgraph.rico.summaries import Summary, summaries

STEMMERS = ("norwegian", "danish")
FACETS = ("sector", "source", "level", "creator", "period", "place", "subject")
DUBLIN_CORE = tuple(element.name for element in ELEMENTS.values() if element.prefix == "dc")
BOUNDARY = "ǂ"
"""Stands as a word at each end of a value, so that the whole value can be asked for as a phrase."""
_KEYS = ("graph", "iri", "sort", "parent", "made_by", "links", "item", "offered_as", "set")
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

    @property
    def key(self) -> int:
        """Puts items in an order that no change to the store disturbs."""
        return int.from_bytes(blake2b(self.iri.encode(), digest_size=7).digest())


def hit_at(searcher: tantivy.Searcher, address: tantivy.DocAddress) -> Hit:
    return Hit(*json.loads(searcher.doc(address)["shown"][0]))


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


def update_index(
    folder: Path, dataset: ox.Store, state: int, outdated: set[str], changed: Iterable[tuple[str, bytes]]
) -> None:
    """The entries of the `outdated` graphs go. `changed` has each new graph's name and N-Triples."""
    folder.mkdir(exist_ok=True)
    index = open_index(folder)
    writer, searcher = index.writer(num_threads=1), index.searcher()

    def having(name: str, values: Collection[str], most: int = searcher.num_docs + 1) -> Iterator[Hit]:
        found = searcher.search(tantivy.Query.term_set_query(index.schema, name, [*values]), most)
        return (hit_at(searcher, address) for _, address in found.hits)

    def add(name: str, quads: Iterable[ox.Quad]) -> None:
        for summary in summaries(quads):
            hit = Hit._make([*(getattr(summary, each) for each in Hit._fields[:-3]), name, state, _offered_as(summary)])
            if hit.sort == "agent":
                agents.add(hit.iri)
            if hit.offered_as:
                gone.pop(hit.iri, None)
                if has_deleted:
                    writer.delete_documents_by_term("graph", f"deleted {hit.iri}")
            writer.add_document(_document(summary, hit))

    gone = {hit.iri: hit for hit in having("graph", outdated) if hit.offered_as}
    agents, has_deleted = {hit.iri for hit in gone.values() if hit.sort == "agent"}, any(having("sort", ["deleted"], 1))
    for name in outdated:
        writer.delete_documents_by_term("graph", name)
    for name, ntriples in changed:  # far quicker than asking the database
        add(name, ox.parse(ntriples, ox.RdfFormat.N_TRIPLES, lenient=True))
    # A unit's Dublin Core has its creator's names and years, so harvesters must get it again when these change.
    for name in sorted({hit.graph for hit in having("made_by", agents)} - outdated):
        writer.delete_documents_by_term("graph", name)
        add(name, dataset.quads_for_pattern(None, None, None, ox.NamedNode(name)))
    for hit in gone.values():
        # What was never public must not show by its IRI, and what another graph has is not gone.
        if not hit.is_internal and {other.graph for other in having("item", [hit.iri], 20)} <= outdated:
            deleted = Hit(
                hit.iri, "deleted", set=hit.set, graph=f"deleted {hit.iri}", state=state, offered_as=hit.offered_as
            )
            writer.add_document(_item(deleted))
    writer.commit()
    writer.wait_merging_threads()
    # Tantivy makes these for their owner alone, and the server may run under another account.
    for path in folder.glob("*.json"):
        with suppress(OSError):  # some file systems have no rights
            path.chmod(folder.stat().st_mode & 0o666)


def _offered_as(summary: Summary) -> list[str]:
    if summary.sort == "unit":
        return ["dc"] if summary.parent else ["dc", "ead", "rdf"]
    return {"record": ["dc", "rdf"], "agent": ["rdf"]}.get(summary.sort, [])


def _item(hit: Hit) -> tantivy.Document:
    document = tantivy.Document()
    keys = [("graph", hit.graph), ("sort", hit.sort)]
    if hit.offered_as:
        keys += [("item", hit.iri), ("set", hit.set), *(("offered_as", each) for each in hit.offered_as)]
    for name, value in keys:
        document.add_text(name, value)
    document.add_unsigned("key", hit.key)
    document.add_unsigned("state", hit.state)
    document.add_bytes("shown", json.dumps(hit, ensure_ascii=False).encode())
    return document


def _document(summary: Summary, hit: Hit) -> tantivy.Document:
    first, last = (year // 10 for year in summary.years) if summary.years else (0, -1)
    keys = {
        "iri": [summary.iri], "made_by": summary.made_by, "links": summary.links,
        "named_set": [summary.set and f"{summary.set} {summary.source}"],
        "parent": [summary.parent or ("none" if summary.sort == "unit" else "")],
    }  # fmt: skip
    facets = {
        "source": [summary.source], "level": [summary.level], "creator": summary.creators, "place": summary.places,
        "subject": summary.subjects, "sector": [summary.sector],
        "period": [str(decade * 10) for decade in range(first, last + 1)] if last - first < _MOST_DECADES else [],
    }  # fmt: skip
    document = _item(hit)
    for name, values in (keys | facets).items():
        for value in dict.fromkeys(filter(None, values)):
            document.add_text(name, value[:_LONGEST_VALUE] if name in facets else value)
    for name, words in (("title", summary.title), ("text", summary.text)):
        for suffix in ("", *(f"_{stemmer}" for stemmer in STEMMERS)):
            document.add_text(name + suffix, words)
    document.add_unsigned("rank", summary.rank)
    for name, values in (summary.elements | {"catalogue": [summary.source]}).items():
        for value in filter(None, values):
            document.add_text(f"dc_{name}", f"{BOUNDARY} {value} {BOUNDARY}")
    for name, year in zip(("first_year", "last_year"), summary.years or (), strict=False):
        document.add_integer(name, year)
    return document
