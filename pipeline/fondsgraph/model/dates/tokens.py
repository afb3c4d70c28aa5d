"""Cuts a written date into numbers, words and signs, each with its meaning."""

import re
from collections.abc import Callable
from difflib import get_close_matches
from functools import lru_cache

from fondsgraph.model.dates.normal import Point
from fondsgraph.model.dates.words import LONG_MONTH_NAMES, VOCABULARY, Meaning, Token

_Found = re.Match[str]
_UNKNOWN = Token("unknown")
_SIGNS: dict[str, Meaning] = {
    "-": "to", "–": "to", "/": "slash", ",": "comma", ":": "comma", ";": "and", "&": "and", "|": "and", "+": "onward",
    "..": "onward", ">": "after", "<": "before", "?": "about", "~": "about", "±": "about",
}  # fmt: skip
_NEXT = re.compile(r"(?P<digit>\d)|(?P<word>[^\W\d_]+)|(?P<sign>\.\.+|-+|–+|[^\s.'\"()*†©])|(?:[\s'\"()*†©]|\.(?!\.))+")
_NEXT_WORD = re.compile(r"[ .'/-]{1,3}([^\W\d_]+)")
_LONGEST_PHRASE = 4
_ISO = r"(\d{4})-(0[1-9]|1[0-2])(?:-(\d\d))?"
_TIME = (
    r"(?:t?\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?:z|[+-]\d\d:\d\d| ?[ap]\.?m\b\.?)?(?: (?:utc|gmt|[a-z]{1,2}[sd]t|cet)\b)?)"
)


def span_token(first: Point, last: Point) -> Token:
    return Token("span", span=(first, last)) if first.exists() and last.exists() and first.year else _UNKNOWN


def _point(*parts: str | None) -> list[Token]:
    """Zeros and letters stand for a month or day that is not known."""
    year, month, day = (int(part) if part and part.isdecimal() else 0 for part in parts)
    point = Point(year, month, day if month else 0)
    return [span_token(point, point)]


def _fields(day: int, month: int, year: str | None) -> list[Token]:
    """Apart, since `3.-5.6.1920` shares them with what goes before."""
    fields = [Token("day", day)] if day and month else []
    fields.append(Token("month", month) if month else Token("season"))
    return [*fields, Token("year", int(year))] if year else fields


def _day_first(found: _Found) -> list[Token]:
    day, month = int(found[1]), int(found[2])
    return _fields(month, day, found[3]) if month > 12 >= day else _fields(day, month, found[3])


def _either_way(found: _Found) -> list[Token]:
    month, day = sorted((int(found[1]), int(found[2])))
    if day > 31:
        return [_UNKNOWN]
    return _fields(day, month, found[3]) if day > 12 or day == month else _fields(0, 0, found[3])


def _named_month(day: str, name: str, year: str) -> list[Token]:
    month = VOCABULARY.get(name, _UNKNOWN)
    return _fields(int(day), month.number, year) if month.meaning in {"month", "roman"} else []


def _decade(found: _Found) -> list[Token]:
    year = int(found[1])
    if year % 100:
        return [span_token(Point(year), Point(year + 9))]
    century = span_token(Point(year), Point(year + 99))
    return [century._replace(meaning="decade_or_century") if 1900 <= year <= 2000 else century]


def _masked(found: _Found) -> list[Token]:
    first, last = (int(found[1].ljust(4, digit)) for digit in "09")
    return [span_token(Point(first), Point(last)), *([Token("about")] if "?" in found[0] else [])]


def _number(found: _Found) -> list[Token]:
    digits = found[1]
    meaning: Meaning = "year" if len(digits) == 4 else "day" if len(digits) < 3 else "number"
    return [Token(meaning, int(digits), digits) if len(digits) <= 4 else _UNKNOWN]


# The first that matches and gives tokens is taken.
_FORMS: list[tuple[str, Callable[[_Found], list[Token]]]] = [
    (rf"{_ISO} ?[/–-] ?{_ISO}(?!\d)", lambda at: [*_point(*at.groups()[:3]), Token("to"), *_point(*at.groups()[3:])]),
    (rf"{_ISO}(?=/\d{{4}}|/\.\.)", lambda at: _point(*at.groups())),
    (
        rf"(\d{{4}})([-./])(\d\d?|xx|uu|\?\?)\2(\d\d?|xx|uu|\?\?)(?!\d){_TIME}?",
        lambda at: _point(at[1], at[3], at[4]),
    ),
    (r"(\d{4})-(xx|uu)\b", lambda at: _point(at[1], None, None)),
    (r"(\d{4})(\d\d)(\d\d)(?!\d)", lambda at: _point(*at.groups())),
    (r"(\d{4})[-/]([^\W\d]+)[-/](\d\d?)(?!\d)", lambda at: _named_month(at[3], at[2], at[1])),
    (r"(\d\d?)[-/. ] ?([^\W\d]+)[-/. ] ?(\d{4})(?!\d)", lambda at: _named_month(*at.groups())),
    (r"(\d{3}0)(?: ?'s|s|[-' ]?(?:årene|åra|åren|tall?ene|tall?et|tal|erne|er(?: jahren?)?|luku|luvulla))\b", _decade),
    (r"(1\d\d|20\d)(?:[ux_?]|-\??(?! ?\d))(?!\w)", _masked),
    (r"(1\d|20)(?:uu|xx|__|\?\?|\.\.|--\??(?! ?\d))(?!\w)", _masked),
    (r"(\d\d?)\. ?(\d\d?)(?:(?:\. ?| )(\d{4})(?!\d)|\.(?!\d))", _day_first),
    (r"(\d\d?)/(\d\d?)[ -](\d{4})(?!\d)", _day_first),
    (r"(\d\d?)/(\d\d?)/(\d{4})(?!\d)", _either_way),
    (r"(\d\d?)-(\d\d?)-(\d{4})(?!\d)", _either_way),
    (r"(\d\d?)/(?:\?\??|xx|--)/(\d{4})(?!\d)", lambda at: _fields(0, 0, at[2])),
    (r"\d0'?s\b", lambda _: [_UNKNOWN]),
    (_TIME, lambda _: [Token("filler")]),
]
_NUMBERED_MONTH = re.compile(r"(0?[1-9]|1[0-2])(?:/|\. ?|-)(\d{4})(?!\d)")
# `VII.1871` and `I.-VIII.1887`. But `II 1920` may be a volume or a quarter, and `v.1850` is French for `about`.
_ROMAN_MONTH = re.compile(r"(?!v\.\d)(i{1,3}|i[vx]|vi{0,3}|xi{0,2})\.(?=(?:[-–][ivx]+\.)?\d{4}(?!\d))")
_NUMBER = re.compile(r"(\d+)(?:(?:st|nd|rd|th|d|er|re|ère|ème|eme|e|ste|de|te|:[ae])\b|[º°ª])?")
_DAY = re.compile(r"(\d\d?)(?=[ ./-])(?!([./-])\d\d?\2\d{4})")
_COMPILED = [(re.compile(form), read) for form, read in _FORMS]


def tokens_of(text: str) -> list[Token]:
    """The text is in lower case, with plain dashes."""
    tokens: list[Token] = []
    position, has_month_name = 0, False
    while found := _NEXT.match(text, position):
        position = found.end()
        if found["digit"]:
            # After a month's name, `3/4 1920` has two days, and `9. 1951` is a day and a year.
            is_day = bool(tokens) and tokens[-1].meaning == "month" and bool(tokens[-1].written)
            if is_day and (day := _DAY.match(text, found.start())):
                taken, position = _number(day), day.end()
            else:
                taken, position = _digits(text, found.start(), may_be_month=not has_month_name)
            tokens += taken
        elif found["word"] and (month := _ROMAN_MONTH.match(text, found.start())):
            tokens.append(Token("month", VOCABULARY[month[1]].number))
            position = month.end()
        elif found["word"]:
            token, position = _phrase(text, found["word"], position)
            has_month_name |= token.meaning == "month"
            tokens.append(token)
        elif sign := found["sign"]:
            tokens.append(Token(_SIGNS.get(sign[:2] if sign[0] == "." else sign[0], "unknown"), written=sign))
    return tokens


def _digits(text: str, position: int, may_be_month: bool) -> tuple[list[Token], int]:
    for form, read in _COMPILED:
        if (found := form.match(text, position)) and (tokens := read(found)):
            return tokens, found.end()
    if may_be_month and (found := _NUMBERED_MONTH.match(text, position)):
        return _fields(0, int(found[1]), found[2]), found.end()
    found = _NUMBER.match(text, position)
    return (_number(found), found.end()) if found else ([_UNKNOWN], position + 1)


def _phrase(text: str, word: str, end: int) -> tuple[Token, int]:
    """The longest known phrase that starts with a word."""
    phrases = [(word, end)]
    while len(phrases) < _LONGEST_PHRASE and (more := _NEXT_WORD.match(text, phrases[-1][1])):
        phrases.append((f"{phrases[-1][0]} {more[1]}", more.end()))
    for phrase, phrase_end in reversed(phrases):
        if token := VOCABULARY.get(phrase):
            return token._replace(written=phrase), phrase_end
    return Token("misspelt_month" if _is_nearly_a_month(word) else "unknown", written=word), end


@lru_cache(maxsize=1024)
def _is_nearly_a_month(word: str) -> bool:
    return 4 < len(word) < 12 and bool(get_close_matches(word, LONG_MONTH_NAMES, 1, 0.8))
