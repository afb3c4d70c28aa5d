"""Finds a unit by its reference code."""

import re

from tantivy import Query, Schema

from fondsgraph.search.documents import all_of, any_of
from fondsgraph.search.names import code_key

_NUMBER_OR_YEARS = re.compile(r"\d{1,4}|[12]\d{3} [12]\d{3}")
_OPERATOR = re.compile(r'["*?]|(^|\s)-\w')
_MOST_PIECES = 30


def coded(schema: Schema, typed: str) -> Query:
    """What has this code, by itself or after codes of the units above it. A year or a box number is no code."""
    pieces = code_key(typed).split()
    if len(pieces) > _MOST_PIECES or _OPERATOR.search(typed) or _NUMBER_OR_YEARS.fullmatch(" ".join(pieces)):
        return Query.empty_query()

    def own_from(start: int) -> Query:
        terms = [("code", " ".join(pieces[start:])), *(("codes_above", piece) for piece in pieces[:start])]
        return all_of([Query.term_query(schema, name, term, "basic") for name, term in terms])

    return any_of([own_from(start) for start in range(len(pieces))])


def is_only_words(typed: str) -> bool:
    """A series may have the code `Letters`, and one who types that wants more than the series."""
    return all(word.isalpha() for word in typed.split())
