"""Finds the pairs that share an authority number or an ISBN, and are linked at once."""

import re
from collections.abc import Iterable, Mapping

from fondsgraph.linking.matching import Pair, pair
from fondsgraph.model.parties import Party

_ISBN = re.compile(r"(?:urn:)?(?:isbn:? *)?([\d -]{9,16}[\dx])(?: .*)?", re.IGNORECASE)


def by_identifier(parties: Mapping[str, Party], record_identifiers: Iterable[tuple[str, str]]) -> set[Pair]:
    ours = (party for _, party in sorted(parties.items()) if party.kind != "concept")
    numbered = (((party.kind, number), party.iri) for party in ours for number in party.numbers)
    books = ((isbn, iri) for iri, text in sorted(record_identifiers) if (isbn := isbn_13(text)))
    return _sharing(numbered) | _sharing(books)


def _sharing(keyed: Iterable[tuple[object, str]]) -> set[Pair]:
    """Links each IRI to the first that has the same key."""
    first: dict[object, str] = {}
    return {pair(first[key], iri) for key, iri in keyed if first.setdefault(key, iri) != iri}


def isbn_13(text: str) -> str:
    """Empty if it is no valid ISBN."""
    found = _ISBN.fullmatch(text)
    digits = [10 if each in "xX" else int(each) for each in re.sub("[ -]", "", found[1])] if found else []
    if len(digits) == 10 and sum(digit * (10 - place) for place, digit in enumerate(digits)) % 11 == 0:
        digits = [9, 7, 8, *digits[:9], 0]
        digits[-1] = -_weighed(digits) % 10
    is_valid = len(digits) == 13 and digits[:3] in ([9, 7, 8], [9, 7, 9]) and _weighed(digits) % 10 == 0
    return "".join(map(str, digits)) if is_valid else ""


def _weighed(digits: list[int]) -> int:
    return sum(digits[::2]) + 3 * sum(digits[1::2])
