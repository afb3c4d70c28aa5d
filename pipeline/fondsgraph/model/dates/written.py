"""Reads dates as people write them. docs/dates.md has the forms and the languages.

Only what is certain gets a normal form: `03/04/1920` is read as its year, and `1901-05` not at all.
"""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from fondsgraph.model.dates.asides import date_tokens
from fondsgraph.model.dates.days import with_days
from fondsgraph.model.dates.normal import interval, normalise_code, parse_point
from fondsgraph.model.dates.periods import with_periods
from fondsgraph.model.dates.words import Token

YEAR_IN_TEXT = re.compile(r"(?<!\d)(?:1\d|20)\d\d(?!\d)")
_USUAL = re.compile(r"[12]\d{3}(?:-[12]\d{3})?", re.ASCII)
_CODED = re.compile(r"-0\d{3}(?:-\d\d){0,2}(?:/-?\d{4}(?:-\d\d){0,2})?|\d{4}-\d\d-\d\d(?:[T ]\d\d:.*)?", re.ASCII)
_LONGEST = 1500
_TO, _UNDATED = Token("to"), Token("undated")
_LIST_SIGNS = {"comma", "and", "or"}
_AT_OR_TO = {"à", "a", "au", "al"}
_SPANS = {"span", "decade_or_century"}


class Reading(NamedTuple):
    normal: str = ""
    approximate: bool = False
    undated: bool = False
    """The text says that there is no date, which is no fault."""
    ongoing: bool = False
    """The text is only a word such as `present`, as the end of a range may be."""
    unknown_start: bool = False
    unknown_end: bool = False
    """`1931 - n.d.` is read as 1931, and may end at any time after it."""
    has_remark: bool = False
    """Words beside the date were not understood."""


@lru_cache(maxsize=16384)
def read_date(text: str, whole_periods: bool = False) -> Reading:
    """With `whole_periods`, `early 1960s` is all of that decade."""
    if len(text) > _LONGEST:
        return Reading()
    if _USUAL.fullmatch(text):
        first, last = parse_point(text[:4]), parse_point(text[-4:])
        return Reading(interval(first, last))
    if _CODED.fullmatch(text) and (normal := normalise_code(text)):
        return Reading(normal)
    if text and not text.strip(" -–—/"):  # what an export leaves of a range with no ends
        return Reading(ongoing=True)
    tokens, has_remark = date_tokens(text)
    tokens = with_periods(_in_context(tokens), whole_periods)
    meanings = {token.meaning for token in tokens}
    if "undated" in meanings and meanings <= {"undated", "about", "to", "slash", "month", "season", *_LIST_SIGNS}:
        return Reading(undated=True, has_remark=has_remark)
    if "onward" in meanings and meanings <= {"onward", "to"}:
        return Reading(ongoing=True)
    tokens = [
        Token("season") if token.meaning == "misspelt_month" else token
        for token in tokens
        if token.meaning != "about" and not (token.meaning == "roman" and token.written == "i")  # Nordic for `in`
    ]
    readings = [_period(group) for group in _groups(with_days(tokens))]
    dated = [reading for reading in readings if not reading.undated]
    if not dated or not all(reading.normal for reading in dated):
        return Reading()
    return Reading(
        ",".join(dict.fromkeys(reading.normal for reading in dated)),
        approximate=not meanings.isdisjoint({"about", "or"}),
        unknown_start=any(reading.unknown_start for reading in dated),
        unknown_end=any(reading.unknown_end for reading in dated),
        has_remark=has_remark or "misspelt_month" in meanings,
    )


def _in_context(tokens: list[Token]) -> list[Token]:
    """Settles the words and signs that mean different things in different places, and drops the fillers."""
    done: list[Token] = []
    is_between = False
    for index, token in enumerate(tokens):
        after_dash = bool(done) and done[-1].meaning in {"to", "slash"}
        ahead = tokens[index + 1] if index + 1 < len(tokens) else Token("comma")
        is_last = ahead.meaning in _LIST_SIGNS or ahead.written == "?"
        if token.written == "?" and (is_last or ahead.meaning == "to") and (after_dash or not done):
            token = _UNDATED
        elif after_dash and (token.written == ahead.written == "d" or (is_last and token.written in {"dd", "date"})):
            token = Token("onward")
        elif token.written.startswith("..") and not is_last:
            token = _TO
        elif token.meaning == "after" and is_last:
            token = Token("onward")
        elif token.meaning == "between":
            is_between = True
            continue
        elif token.meaning == "and" and is_between:
            token, is_between = _TO, False
        elif token.written in _AT_OR_TO and (is_last or not done):
            token = Token("unknown" if is_last else "filler")
        elif token.meaning in {"filler", "about"} and after_dash and is_last:
            token = _UNDATED
        elif _is_idle(token, done, tokens):
            continue
        if token.meaning != "filler":
            done.append(token)
    return done


def _is_idle(token: Token, before: list[Token], tokens: list[Token]) -> bool:
    """The hyphen of `pre-1900`, and the article of `Ende des 19. Jh.`, which is no December."""
    if token.written == "des":
        return any(each.meaning == "century" for each in tokens)
    return token.written == "-" and bool(before) and before[-1].written in {"pre", "post"}


def _groups(tokens: list[Token]) -> list[list[Token]]:
    """The members of a list. Two dates with nothing between them are two members."""
    groups: list[list[Token]] = [[]]
    is_parted = False
    for index, token in enumerate(tokens):
        group = groups[-1]
        if token.meaning in _LIST_SIGNS:
            is_parted = True
        elif token.meaning in {"to", "slash"} and group and group[-1].meaning == "to" and not is_parted:
            continue
        else:
            is_dated = token.meaning in {"undated", *_SPANS}
            is_next = is_dated and bool(group) and group[-1].meaning in {"undated", *_SPANS}
            # `1950 and later`, `1950 or earlier` and `after 1900, before 1910` are each one period.
            goes_on = token.meaning in {"onward", "to"} or (
                token.meaning == "before" and (index == len(tokens) - 1 or (group and group[0].meaning == "after"))
            )
            if group and (is_next or (is_parted and not goes_on)):
                groups.append([])
            groups[-1].append(token)
            is_parted = False
    return groups


def _period(tokens: list[Token]) -> Reading:
    spans = [token.span for token in tokens if token.meaning in _SPANS]
    if not spans:
        return Reading(undated=bool(tokens) and all(token.meaning == "undated" for token in tokens))
    if any(not interval(earlier[0], later[1]) for earlier, later in pairwise(spans)):
        return Reading()
    places = [index for index, token in enumerate(tokens) if token.meaning in _SPANS]
    start, inner, end = (
        ["to" if token.meaning == "slash" else token.meaning for token in part]
        for part in (tokens[: places[0]], tokens[places[0] : places[-1]], tokens[places[-1] + 1 :])
    )
    if not set(inner) <= {"to", "before", "after", *_SPANS} or tokens[-1].meaning == "slash":
        return Reading()
    first, last = spans[0][0], spans[-1][1]
    is_range = len(spans) > 1
    if end in (["to"], ["onward"], ["to", "onward"]) or (start == ["after"] and not end and not is_range):
        return Reading(interval(first, None) if start in ([], ["after"]) else "")
    if tokens[places[-1]].meaning == "decade_or_century":
        return Reading()
    if (start, end) in ((["to"], []), ([], ["before"])) or (start == ["before"] and not end and not is_range):
        return Reading(interval(None, last))
    if start not in ([], ["after"], ["before"], ["undated", "to"]) or end not in ([], ["to", "undated"]):
        return Reading()
    unknown_start = start in (["before"], ["undated", "to"])
    return Reading(interval(first, last), unknown_start=unknown_start, unknown_end=bool(end) or "after" in inner)
