"""A unit's full reference code, from its own and those above it."""

import re
from collections.abc import Sequence

_WORD = re.compile(r"[^\W_]+")
_NUMBERS = re.compile(r"(.*?)(\d+)\s*[-–]\s*(\d+)")
_SHORTEST_TELLING = 4


def full_reference(codes: Sequence[str]) -> str:
    """`codes` runs from the fonds down. One that a lower code repeats, or that only spans the lower, is left out."""
    kept: list[str] = []
    for code in filter(None, reversed(codes)):
        if not any(_repeats(lower, code) or _spans(code, lower) for lower in kept):
            kept.insert(0, code)
    return "/".join(kept)


def _repeats(lower: str, upper: str) -> bool:
    """File 1 of series 1 repeats nothing, but 1.2 does."""
    lower_words, upper_words = (" ".join(_WORD.findall(code.casefold())) for code in (lower, upper))
    if len(upper_words) >= _SHORTEST_TELLING and f" {upper_words} " in f" {lower_words} ":
        return True
    return lower_words.startswith(f"{upper_words} ")


def _spans(upper: str, lower: str) -> bool:
    """As `F/7/1-F/7/90`, `F/7/1-90` and `1-90` do."""
    upper_words, lower_words = _WORD.findall(upper), _WORD.findall(lower)
    if len(lower_words) > 1 and len(upper_words) > 3 and upper_words.count(lower_words[0]) > 1:
        return True
    span = _NUMBERS.fullmatch(upper)
    number = span and re.match(rf"{re.escape(span[1])}(\d{{1,9}})(?!\d)", lower)
    return bool(span and number and float(span[2]) <= int(number[1]) <= float(span[3]))
