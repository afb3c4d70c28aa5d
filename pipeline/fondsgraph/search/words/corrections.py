"""Finds the word that a visitor may have meant."""

import re
from collections.abc import Callable

from rapidfuzz.distance import OSA
from tantivy import Query, Schema, Searcher

from fondsgraph.search.documents import NOTES, TITLE, any_of, hit_at
from fondsgraph.search.words.spelling import composed, plain_spellings, words_in

_SHORTEST_WITH_A_SLIP, _SHORTEST_WITH_TWO, _LONGEST = 4, 6, 40
_RECORDS_READ, _MOST_WORDS = 20, 8
_WORD = re.compile(r"(?<![\w*?])[^\W\d_]+(?![\w*?])")


def corrected(typed: str, is_unknown: Callable[[str], bool], searcher: Searcher, schema: Schema) -> str:
    """With the nearest word for each that finds nothing. The rest stays as it was typed."""

    def nearest(found: re.Match[str]) -> str:
        word = found[0].lower()
        is_mendable = _SHORTEST_WITH_A_SLIP <= len(word) <= _LONGEST and is_unknown(word)
        return (is_mendable and _nearest(word, searcher, schema)) or found[0]

    return _WORD.sub(nearest, composed(typed), _MOST_WORDS)


def _nearest(word: str, searcher: Searcher, schema: Schema) -> str:
    """It is read from records, so that no word of a withdrawn one is offered."""
    fields = (TITLE, *NOTES)

    def distance_and_rarity(other: str) -> tuple[int, int, str]:
        distance = OSA.distance(plain_spellings(word)[0], plain_spellings(other)[0])
        return distance, -sum(searcher.doc_freq(name, other) for name in fields), other

    for slips in (1, 2) if len(word) >= _SHORTEST_WITH_TWO else (1,):
        query = any_of([Query.fuzzy_term_query(schema, name, word, slips) for name in fields])
        hits = [hit_at(searcher, address) for _, address in searcher.search(query, _RECORDS_READ, count=False).hits]
        words = set(words_in(" ".join(text for hit in hits for text in (hit.title, hit.text, *hit.names))))
        if near := [other for other in words if OSA.distance(word, other, score_cutoff=slips) <= slips]:
            return min(near, key=distance_and_rarity)
    return ""
