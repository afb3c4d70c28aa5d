"""Finds agents, places and subjects by a name, the beginning of one, or a number."""

from collections.abc import Sequence

from tantivy import Occur, Query

from fondsgraph.search.documents import BOUNDARY, Hit, all_of, any_of
from fondsgraph.search.finding import Search
from fondsgraph.search.names import name_words
from fondsgraph.search.words.spelling import words_in

_MOST_WORDS, _LONGEST_WORD = 16, 40
_SHORTEST_WITH_A_SLIP, _SHORTEST_WITH_TWO = 4, 9
# Each outweighs the index's own score, which then only breaks ties.
_FOR_A_SLIP, _FOR_A_WORD, _FOR_THE_WHOLE = 100.0, 200.0, 1000.0


class Things:
    """Those of some levels, such as `person` or `place`. Of things that are linked as the same, only the leader."""

    def __init__(self, search: Search, levels: Sequence[str]) -> None:
        self._search, self._schema, self._levels = search, search.schema, levels

    def at(self, iri: str) -> list[Hit]:
        known = self._search.one(iri)
        return self._best(self._search.among(iri=[known.leader or iri]), limit=1) if known else []

    def numbered(self, number: str, limit: int) -> list[Hit]:
        return self._best(self._whole("dc_identifier", words_in(number)), limit)

    def named_like(self, name: str, years: Sequence[int], limit: int) -> list[Hit]:
        """Those that share most words with it, but for slips. Of namesakes, those with these years come first."""
        words = _words(name)
        alike = any_of([self._whole("name", words), *map(self._word, dict.fromkeys(words))])
        dated = [(Occur.Should, Query.const_score_query(self._term("dc_date", str(y)), _FOR_A_SLIP)) for y in years]
        return self._best(Query.boolean_query([(Occur.Must, alike), *dated]), limit)

    def beginning(self, typed: str, offset: int, limit: int) -> list[Hit]:
        """Each word that is typed begins a word of a name."""
        words = _words(typed)
        begun = all_of([Query.regex_query(self._schema, "name", f"{word}.*") for word in words])
        whole = [self._whole("name", words), *(self._term("name", word) for word in words)]
        query = Query.boolean_query([(Occur.Must, begun), *((Occur.Should, each) for each in whole)])
        return self._best(query, limit, offset) if words else []

    def _best(self, query: Query, limit: int, offset: int = 0) -> list[Hit]:
        wanted = Query.const_score_query(self._search.among(level=self._levels), 0)
        return self._search.hits(self._search.leading_things(all_of([query, wanted])), offset, limit).hits

    def _term(self, field: str, word: str) -> Query:
        return Query.term_query(self._schema, field, word)

    def _whole(self, field: str, words: Sequence[str]) -> Query:
        phrase = Query.phrase_query(self._schema, field, [BOUNDARY, *words, BOUNDARY])
        return Query.const_score_query(phrase, _FOR_THE_WHOLE) if words else Query.empty_query()

    def _word(self, word: str) -> Query:
        exact = self._term("name", word)
        forms = [exact, Query.const_score_query(exact, _FOR_A_WORD)]
        if len(word) >= _SHORTEST_WITH_A_SLIP:
            slips = 2 if len(word) >= _SHORTEST_WITH_TWO else 1
            near = Query.fuzzy_term_query(self._schema, "name", word, slips)
            forms.append(Query.const_score_query(near, _FOR_A_SLIP))
        return any_of(forms)


def _words(name: str) -> list[str]:
    return [word[:_LONGEST_WORD] for word in name_words(name)[:_MOST_WORDS]]
