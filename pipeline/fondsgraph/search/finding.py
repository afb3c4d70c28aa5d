"""Full-text search, and lists of units, over a state's index."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple

from tantivy import FieldType, Index, Occur, Order, Query, Schema, Searcher

from fondsgraph.model.text.references import full_reference
from fondsgraph.model.text.words import WordsByUnit, unpack
from fondsgraph.rico.things.facts import AGENT_SORTS, THING_SORTS
from fondsgraph.search import documents
from fondsgraph.search.codes import coded, is_only_words
from fondsgraph.search.documents import (
    FACETS,
    FOLLOWER,
    NAMESAKE,
    NOTES,
    RECORD_SORTS,
    TITLE,
    Hit,
    all_of,
    any_of,
    as_facet,
    hit_at,
    new_index,
    one_of,
    scored,
    stored_at,
    words_in_graph,
    years_touching,
)
from fondsgraph.search.names import code_key
from fondsgraph.search.read_only import ReadOnlyIndex
from fondsgraph.search.words.corrections import corrected
from fondsgraph.search.words.forms import WordForms
from fondsgraph.search.words.matching import Matcher
from fondsgraph.search.words.spelling import words_in
from fondsgraph.search.words.syntax import parse, wanted_words

ORDERS = {
    "oldest": ("first_year", Order.Asc),
    "newest": ("last_year", Order.Desc),
    "title": ("alphabetical", Order.Asc),
}
FACET_VALUES = 8
_MOST_VALUES = 24
_HITS_KEPT = 4096
_OF_THE_HOLDINGS = sorted({*RECORD_SORTS, *THING_SORTS} - {"concept", "scheme"})
# Each is a share of what the words weigh.
_FOR_A_RECORD, _FOR_A_FONDS, _FOR_AN_AUTHORITY = 0.3, 0.3, 2.0
# A vocabulary has far more concepts than an archive uses, and they must not push its holdings aside.
_BEFORE_VOCABULARIES, _FOR_THE_CODE = 5_000.0, 10_000.0


class Bounds(NamedTuple):
    """What narrows a search, beside its facets."""

    within: str = ""
    """The unit that a hit must be under."""
    first_year: int | None = None
    last_year: int | None = None
    online: bool = False


_UNBOUNDED = Bounds()


@dataclass
class Hits:
    total: int
    hits: list[Hit]
    facets: dict[str, list[tuple[str, int]]] = field(default_factory=dict)
    """The commonest values, and one more if there are more."""
    highlight: re.Pattern[str] | None = None
    words: WordsByUnit = field(default_factory=dict)

    def words_of(self, hit: Hit) -> str:
        """Of its documents, if they were published with --full-text."""
        return " ".join(map(unpack, self.words.get(hit.iri, ())))


class Search:
    def __init__(self, index: Index | Path | None) -> None:
        """One in memory, the folder of one, or none for an empty store."""
        if isinstance(index, Path):
            self._opened = ReadOnlyIndex(index)
            index = self._opened.index
        index = index or new_index(None)
        self.schema, self.searcher = index.schema, index.searcher()
        self._forms = WordForms(self.searcher)
        # Every page asks for the same few fonds and series.
        self._one = lru_cache(_HITS_KEPT)(partial(_entry_at, self.searcher, self.schema))

    def find(
        self,
        words: str,
        chosen: Mapping[str, Sequence[str]],
        offset: int,
        limit: int,
        bounds: Bounds = _UNBOUNDED,
        order: str = "",
    ) -> Hits:
        """`chosen` has values by facet. `order` is one of `ORDERS`, or else the best come first."""
        matcher = self._matcher()
        query = self._matching(words, chosen, bounds, matcher)
        if order in ORDERS:
            found = self.hits(query, offset, limit, *ORDERS[order])
        else:
            found = self.hits(self._ranked(query, words, matcher), offset, limit)
        if found.total:
            found.facets = self._counts(query, FACETS, FACET_VALUES + 1)
            shown = [text for hit in found.hits for text in (hit.title, hit.text, *hit.names)]
            shown += {each.title for hit in found.hits for each in self.above(hit)}
            found.highlight = matcher.highlight(" ".join([*shown, *(found.words_of(hit) for hit in found.hits)]))
        return found

    def facet(
        self, name: str, most: int, words: str, chosen: Mapping[str, Sequence[str]], bounds: Bounds
    ) -> list[tuple[str, int]]:
        """Its values among all that a search finds, the commonest first."""
        return self._counts(self._matching(words, chosen, bounds, self._matcher()), [name], most)[name]

    def correction(self, words: str, chosen: Mapping[str, Sequence[str]], bounds: Bounds) -> str:
        """A search that finds something, for one with a word that is nowhere. Empty if there is none."""

        def finds(typed: str, *narrowing: Query) -> bool:
            return bool(self.hits(all_of([self._matcher().query(parse(typed)), *narrowing]), 0, 1).total)

        mended = corrected(words, lambda word: not finds(word), self.searcher, self.schema)
        return (
            mended
            if mended != words and finds(mended, *self._narrowing(chosen, bounds), self._shown(THING_SORTS))
            else ""
        )

    def with_code(self, typed: str) -> Hit | None:
        """The one unit or record whose reference code this is."""
        found = Hits(0, []) if is_only_words(typed) else self.hits(coded(self.schema, typed), 0, _MOST_VALUES)
        if 1 < found.total <= _MOST_VALUES:  # the index does not know the order of the codes above
            found.hits = [hit for hit in found.hits if code_key(self._full_code(hit)) == code_key(typed)]
        return found.hits[0] if len(found.hits) == 1 else None

    def parts(self, parent: str, words: str, offset: int, limit: int) -> Hits:
        """Those of a unit's own parts in which each of the words begins a word, in their order."""
        matcher = self._matcher()
        begun = [matcher.pattern(f"{word}*", (TITLE, *NOTES)) for word in words_in(words)[:_MOST_VALUES]]
        return self.hits(all_of([self.among(parent=[parent]), *begun]), offset, limit, "rank")

    def having(
        self, offset: int, limit: int, but_not: Mapping[str, Sequence[str]] | None = None, **keys: Sequence[str]
    ) -> Hits:
        """By `iri`, `sort`, `parent`, `within`, `made_by`, `links` or `flags`, in the order of their rank."""
        unwanted = [self.among(**{name: values}) for name, values in (but_not or {}).items()]
        return self.hits(documents.but_not(self.among(**keys), *unwanted), offset, limit, "rank")

    def one(self, iri: str) -> Hit | None:
        return self._one(iri)

    def words_in(self, graph_name: str) -> WordsByUnit:
        return words_in_graph(self.searcher, self.schema, graph_name)

    def above(self, hit: Hit) -> list[Hit]:
        """From the top down."""
        way = [hit]
        while way[0].parent and (parent := self.one(way[0].parent)) and parent not in way:
            way.insert(0, parent)
        return way[:-1]

    def items(self, states: range, after: int, limit: int, **keys: Sequence[str]) -> Hits:
        """For harvesting: those that last changed in these states, deleted ones too, from after a key."""
        if not states:
            return Hits(0, [])
        bounded = [self.between("state", states.start, states.stop - 1), self.between("key", after + 1, 2**62)]
        return self.hits(all_of([self.among(**keys), *bounded]), 0, limit, "key")

    def counts(self, name: str, most: int, **keys: Sequence[str]) -> list[tuple[str, int]]:
        return self._counts(self.among(**keys), [name], most)[name]

    def among(self, **keys: Sequence[str]) -> Query:
        return all_of([one_of(self.schema, name, values) for name, values in keys.items()])

    def leading_things(self, query: Query) -> Query:
        return documents.but_not(all_of([query, scored(self.among(sort=THING_SORTS), 0)]), self.among(graph=[FOLLOWER]))

    def between(self, name: str, lowest: int, highest: int) -> Query:
        return Query.range_query(
            self.schema, name, FieldType.Integer if name.endswith("year") else FieldType.Unsigned, lowest, highest
        )

    def hits(self, query: Query, offset: int, limit: int, order: str | None = None, way: Order = Order.Asc) -> Hits:
        """The best first, or by a field such as `rank` or `alphabetical`."""
        found = self.searcher.search(query, limit, True, order, min(offset, self.searcher.num_docs), way)
        stored = [stored_at(self.searcher, address) for _, address in found.hits]
        # An agent has an item from each source that describes it.
        hits = list({hit.iri: hit for hit, _ in stored}.values())
        return Hits(found.count, hits, words={hit.iri: words for hit, words in stored if words})  # type: ignore[attr-defined]

    def _full_code(self, hit: Hit) -> str:
        return full_reference([each.code for each in (*self.above(hit), hit)])

    def _matcher(self) -> Matcher:
        return Matcher(self.searcher, self.schema, self._forms)

    def _matching(self, words: str, chosen: Mapping[str, Sequence[str]], bounds: Bounds, matcher: Matcher) -> Query:
        narrowing = self._narrowing(chosen, bounds)
        shown = self._shown(THING_SORTS if words.strip() or narrowing else AGENT_SORTS)
        allowed = scored(all_of([*narrowing, shown]), 0)
        if not words.strip():
            return allowed
        by_words = matcher.query(asked) if (asked := parse(words)).parts else Query.empty_query()
        return all_of([allowed, any_of([by_words, scored(coded(self.schema, words), _FOR_THE_CODE)])])

    def _narrowing(self, chosen: Mapping[str, Sequence[str]], bounds: Bounds) -> list[Query]:
        narrowing = [self._value(name, value) for name in FACETS for value in chosen.get(name, ())[:_MOST_VALUES]]
        if bounds.within:
            narrowing.append(self.among(within=[bounds.within]))
        if bounds.online:
            narrowing.append(self.among(flags=["online"]))
        if (bounds.first_year, bounds.last_year) != (None, None):
            narrowing.append(years_touching(self.schema, bounds.first_year, bounds.last_year))
        return narrowing

    def _shown(self, things: Sequence[str]) -> Query:
        return documents.but_not(self.among(sort=(*RECORD_SORTS, *things)), self.among(graph=[FOLLOWER, NAMESAKE]))

    def _ranked(self, query: Query, words: str, matcher: Matcher) -> Query:
        wanted, weight = list(wanted_words(parse(words))), matcher.rarity or 1
        more = [
            scored(self.among(sort=_OF_THE_HOLDINGS), _BEFORE_VOCABULARIES),
            scored(self.among(sort=RECORD_SORTS), _FOR_A_RECORD * weight),
            scored(self.among(parent=["none"]), _FOR_A_FONDS * weight),
            scored(all_of([self.among(sort=["agent"]), matcher.in_the_title(wanted)]), _FOR_AN_AUTHORITY * weight),
            *(documents.but_not(each, self.among(sort=["name"])) for each in matcher.for_the_title(wanted)),
        ]
        return Query.boolean_query([(Occur.Must, query), *((Occur.Should, each) for each in more)])

    def _counts(self, query: Query, names: Sequence[str], most: int) -> dict[str, list[tuple[str, int]]]:
        found = self.searcher.aggregate(query, {name: {"terms": {"field": name, "size": most}} for name in names})
        return {name: [(str(each["key"]), each["doc_count"]) for each in found[name]["buckets"]] for name in names}

    def _value(self, facet: str, value: str) -> Query:
        return self.among(**{facet: [value, as_facet(value)] if facet in {"place", "subject"} else [value]})


def _entry_at(searcher: Searcher, schema: Schema, iri: str) -> Hit | None:
    found = searcher.search(one_of(schema, "iri", [iri]), 1, count=False).hits
    return hit_at(searcher, found[0][1]) if found else None
