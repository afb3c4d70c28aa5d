"""Full-text search, and lists of units, over a state's index."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from tantivy import FieldType, Index, Occur, Order, Query

from fondsgraph.model.text.words import WordsByUnit, unpack
from fondsgraph.rico.things.facts import AGENT_SORTS, THING_SORTS
from fondsgraph.search.documents import (
    FACETS,
    FOLLOWER,
    LAYOUT,
    STEMMERS,
    Hit,
    analyser,
    as_facet,
    hit_at,
    words_having,
)
from fondsgraph.search.read_only import ReadOnlyIndex

_PHRASE_OR_WORD = re.compile(r'"([^"]*)"|[^\s"]+')
_WORD = re.compile(r"[^\W_]+(?:[*?]+[^\W_]*)*")
_MOST_WORDS = 24
_FACET_VALUES = 8
_TITLE_WEIGHT = 3.0
_OF_THE_HOLDINGS = ("unit", "record", *AGENT_SORTS, "place", "subject")
_BEFORE_VOCABULARIES = 1000.0


@dataclass
class Hits:
    total: int
    hits: list[Hit]
    facets: dict[str, list[tuple[str, int]]] = field(default_factory=dict)
    highlight: re.Pattern[str] | None = None


class Search:
    def __init__(self, index: Index | Path | None) -> None:
        """One in memory, the folder of one, or none for an empty store."""
        self._index = index if isinstance(index, Index) else ReadOnlyIndex(index)
        self.schema, self.searcher = self._index.schema, self._index.searcher()

    def has_things(self) -> bool:
        """An index from an earlier release lacks their entries."""
        return bool(self.having(0, 1, graph=[LAYOUT]).total)

    def find(self, words: str, chosen: Mapping[str, Sequence[str]], offset: int, limit: int) -> Hits:
        """All words must occur, in any Norwegian or Danish form. Quotation marks ask for the exact phrase."""
        needed, marks = list[Query](), list[str]()
        for found in list(_PHRASE_OR_WORD.finditer(unicodedata.normalize("NFC", words).lower()))[:_MOST_WORDS]:
            parts = _WORD.findall(found[0])[:_MOST_WORDS]
            if re.search("[*?]", found[0]) or (len(parts) == 1 and found[1] is None):
                needed += [self._word(part, marks) for part in parts]
            elif parts:
                needed.append(self._phrase(parts))
                marks.append(r"\W+".join(map(re.escape, parts)) + r"\b")
        if words.strip() and not needed:
            return Hits(0, [])
        needed += [self._facet(name, value) for name in FACETS for value in chosen.get(name, ())[:_MOST_WORDS]]
        query = self._leading(all_of(needed or [self.among(sort=("unit", "record", *AGENT_SORTS))]))
        # A vocabulary has far more concepts than an archive uses, and they must not push its holdings aside.
        held = Query.const_score_query(self.among(sort=_OF_THE_HOLDINGS), _BEFORE_VOCABULARIES)
        hits = self.hits(Query.boolean_query([(Occur.Must, query), (Occur.Should, held)]), offset, limit)
        asked = {name: {"terms": {"field": name, "size": _FACET_VALUES}} for name in FACETS}
        counts = self.searcher.aggregate(query, asked) if hits.total else {}
        hits.facets = {
            name: [(str(each["key"]), each["doc_count"]) for each in counts[name]["buckets"]]
            for name in FACETS
            if name in counts
        }
        hits.highlight = re.compile(rf"\b(?:{'|'.join(marks)})", re.IGNORECASE) if marks else None
        return hits

    def having(
        self, offset: int, limit: int, but_not: Mapping[str, Sequence[str]] | None = None, **keys: Sequence[str]
    ) -> Hits:
        """By `iri`, `sort`, `parent`, `made_by` or `links`, in the order of their rank."""
        clauses = [(Occur.MustNot, self.among(**{name: values})) for name, values in (but_not or {}).items()]
        return self.hits(Query.boolean_query([(Occur.Must, self.among(**keys)), *clauses]), offset, limit, "rank")

    def one(self, iri: str) -> Hit | None:
        return next(iter(self.having(0, 20, iri=[iri]).hits), None)

    def words_of(self, hit: Hit) -> str:
        """Of its documents, if they were published with --full-text."""
        return " ".join(map(unpack, words_having(self.searcher, self.schema, "iri", hit.iri).get(hit.iri, ())))

    def words_in(self, graph_name: str) -> WordsByUnit:
        return words_having(self.searcher, self.schema, "graph", graph_name)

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
        found = self.searcher.aggregate(self.among(**keys), {name: {"terms": {"field": name, "size": most}}})
        return [(str(each["key"]), each["doc_count"]) for each in found[name]["buckets"]]

    def among(self, **keys: Sequence[str]) -> Query:
        return all_of([Query.term_set_query(self.schema, name, values) for name, values in keys.items()])

    def leading_things(self, query: Query) -> Query:
        return self._leading(all_of([query, Query.const_score_query(self.among(sort=THING_SORTS), 0)]))

    def _leading(self, query: Query) -> Query:
        return Query.boolean_query([(Occur.Must, query), (Occur.MustNot, self.among(graph=[FOLLOWER]))])

    def between(self, name: str, lowest: int, highest: int) -> Query:
        return Query.range_query(
            self.schema, name, FieldType.Integer if name.endswith("year") else FieldType.Unsigned, lowest, highest
        )

    def hits(self, query: Query, offset: int, limit: int, order: str | None = None) -> Hits:
        offset = min(offset, self.searcher.num_docs)
        found = self.searcher.search(query, limit, True, order, offset, Order.Asc)
        hits = [hit_at(self.searcher, address) for _, address in found.hits]
        # An agent has an item from each source that describes it, and in an earlier release's index an entry too.
        best = {hit.iri: hit for hit in sorted(hits, key=lambda hit: hit.sort != "name")}
        return Hits(found.count, [best[iri] for iri in dict.fromkeys(hit.iri for hit in hits)])  # type: ignore[attr-defined]

    def _facet(self, name: str, value: str) -> Query:
        return self.among(**{name: [value, as_facet(value)] if name in {"place", "subject"} else [value]})

    def _term(self, name: str, value: str) -> Query:
        return Query.term_query(self.schema, name, value, "freq")

    def _word(self, word: str, marks: list[str]) -> Query:
        if "*" in word or "?" in word:
            # At the end, ? truncates, as in Danish library search. Inside a word it stands for one letter.
            pattern = re.sub(r"[*?]*\*[*?]*|\?+$", "*", word[:60])
            marks.append(pattern.replace("?", r"\w").replace("*", r"\w*+" if pattern.count("*") > 2 else r"\w*"))
            expression = pattern.replace("?", ".").replace("*", ".*")
            try:
                return _either(*(Query.regex_query(self.schema, name, expression) for name in ("title", "text")))
            except ValueError:  # too intricate for the index
                return Query.empty_query()
        spellings = dict.fromkeys((word, word.replace("aa", "å"), word.replace("å", "aa")))
        as_isbn = [self._term("dc_identifier", word)] if re.fullmatch(r"(\d{3})?\d{9}[\dx]", word) else []
        return any_of([*(self._any_form(spelling, marks) for spelling in spellings), *as_isbn])

    def _any_form(self, word: str, marks: list[str]) -> Query:
        stems = {f"_{stemmer}": "".join(analyser(stemmer).analyze(word)) for stemmer in STEMMERS}
        marks += [re.escape(word) + r"\b", *(re.escape(stem) + r"\w{0,6}\b" for stem in stems.values() if stem)]
        forms = {"": word} | stems
        in_title, in_text = (
            any_of([self._term(name + suffix, form) for suffix, form in forms.items()]) for name in ("title", "text")
        )
        return _either(in_title, in_text)

    def _phrase(self, words: list[str]) -> Query:
        if len(words) == 1:
            return _either(self._term("title", words[0]), self._term("text", words[0]))
        return _either(*(Query.phrase_query(self.schema, name, list(words)) for name in ("title", "text")))


def all_of(queries: Sequence[Query]) -> Query:
    return Query.boolean_query([(Occur.Must, each) for each in queries])


def any_of(queries: Sequence[Query]) -> Query:
    return Query.boolean_query([(Occur.Should, each) for each in queries])


def _either(in_title: Query, in_text: Query) -> Query:
    return any_of([Query.boost_query(in_title, _TITLE_WEIGHT), in_text])
