"""Reads dates as people write them in Norwegian, Danish, Swedish, English, French and German.

Only what is certain gets a normal form: `03/04/1920` and `1901-05` each have two readings, and get none.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from fondsgraph.model.dates.normal import Point, interval, parse_point

_MONTH_NAMES = (
    "januar januari january janvier jänner jan janv",
    "februar februari february février fevrier feb febr fév févr",
    "mars marts march märz maerz mar mrz",
    "april avril apr avr",
    "mai maj may",
    "juni june juin jun",
    "juli july juillet jul juil",
    "august augusti août aout aug",
    "september septembre sep sept",
    "oktober october octobre okt oct",
    "november novembre nov",
    "desember december décembre decembre dezember des dec déc dez",
)
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_ROMAN = {"i": 1, "v": 5, "x": 10}

_UNDATED = re.compile(
    r"\b(undated|no date|n\.? ?d|udatert|udateret|odaterade?|u\. ?[dåa]|ut[ea]n (?:dato|datum|år)|uden (?:dato|år)"
    r"|sans dates?|non datée?s?|s\.? ?d|undatiert|ohne (?:datum|jahr)|[oz]\. ?[dj]|unknown|ukjent|ukendt|okänt)\b\.?"
)
_APPROXIMATE = re.compile(
    r"\b(circa|cirka|ca?|about|around|approx|approximately|omkring|omkr|rundt|vers|environ|um|etwa)(?:\b|(?=\d))\.?,?|[?~]"
)
_BULK = re.compile(r"(?<=\d)[ ,]*\((?:bulk|surtout|hovedsakelig|überwiegend)[^)]*\)")
_FILLER = re.compile(r"[\[\]()]|\b(bulk|inclusive|fra|från|from|von|vom|du|de|den|le|the|of|on|am|im|i|in|en)\b:?")
_SEASON = re.compile(
    r"\b(spring|summer|fall|autumn|vår(?:en)?|sommer(?:en)?|høst(?:en)?|forår(?:et)?|efterår(?:et)?|sommar(?:en)?"
    r"|höst(?:en)?|printemps|été|automne|frühjahr|frühling|herbst)\b"
)
_UNTIL = re.compile(r"\s*(?:[-‐‑‒–—−]+|\b(?:til|till|to|until|through|à|au|bis)\b)\s*")
_AND = re.compile(r"[,;&]|\b(?:and|og|och|et|und)\b")
_DECADE = re.compile(r"(?:années )?(\d{3})0(?:'?s|-?(?:årene|åra|tallet|talet|'?erne|er(?: jahre)?))|années (\d{3})0")
_CENTURY = re.compile(
    r"(?:(\d\d?)|([ivx]+))(?:\.|st|nd|rd|th|e|ème|er)? ?(?:century|århundret?|århundrede|siècle|s\.?|jahrhundert|jh\.?)"
)
_BEFORE_ERA = re.compile(r"(\d{1,4}) ?(?:b\.?c\.?e?\.?|f\. ?kr\.?|v\. ?chr\.?|av\. ?j\.?c\.?)")
_IN_ERA = re.compile(r"(\d{1,4}) ?(?:a\.?d\.?|ce|e\. ?kr\.?|n\. ?chr\.?)|(?:a\.?d\.?|år|anno) (\d{3,4})")
_DAY_FIRST = re.compile(r"(?:(\d\d?)\. ?)?(\d\d?)\. ?(\d{4})?")
_YEAR_FIRST = re.compile(r"(\d{4})[./](\d\d?)[./](\d\d?)")
_NORDIC = re.compile(r"(\d\d?)/(\d\d?)[ -](\d{4})")
_EITHER_WAY = re.compile(r"(\d\d?)([/-])(\d\d?)\2(\d{4})")
_WORDS = re.compile(r"(\d+)(?:st|nd|rd|th|er|:[ae])?|([^\W\d]+)|[\s.,]+|(.)")
_LONGEST = 300


class Reading(NamedTuple):
    normal: str = ""
    approximate: bool = False
    undated: bool = False
    """The text says that there is no date, which is no fault."""


Span = tuple[Point, Point]


@lru_cache(maxsize=16384)
def read_date(text: str) -> Reading:
    if len(text) > _LONGEST:
        return Reading()
    if ":" in text and (timestamp := parse_point(text)):
        return Reading(str(timestamp))
    words, undated = _UNDATED.subn(" ", _BULK.sub(" ", text.casefold()).replace("’", "'").replace("j.-c", "j.c"))
    if undated and not any(character.isalnum() for character in words):
        return Reading(undated=True)
    words, approximate = _APPROXIMATE.subn(" ", words)
    words = " ".join(_SEASON.sub(" ", _FILLER.sub(" ", words)).split()).strip(" ,;:").rstrip(".")
    normal = _period(words)
    if not normal:
        periods = [_period(part.strip()) for part in _AND.split(words) if part.strip()]
        normal = ",".join(periods) if all(periods) else ""
    return Reading(normal, bool(normal and approximate))


def _period(words: str) -> str:
    if short := re.fullmatch(r"(\d\d)(\d\d)([-–/])(\d\d)", words):
        return _year_and_two_digits(int(short[1]), int(short[2]), short[3], int(short[4]))
    if whole := _span(words):
        return interval(*whole) if _is_complete(whole[0]) else ""
    for gap in (*_UNTIL.finditer(words), *re.finditer(r"(?<=\d) ?/ ?(?=\d{4})|(?<=[^\W\d]) ?/ ?(?=[^\W\d])", words)):
        before, after = words[: gap.start()].strip(), words[gap.end() :].strip()
        first, last = _span(before), _span(after)
        if first and last and (normal := _closed(first[0], last[1])):
            return normal
        if first and not after.strip(". ") and _is_complete(first[0]):
            return interval(first[0], None)
        if last and not before and _is_complete(last[1]):
            return interval(None, last[1])
    return ""


def _year_and_two_digits(century: int, year: int, sign: str, tail: int) -> str:
    first = Point(century * 100 + year)
    as_month, as_year = sign == "-" and 1 <= tail <= 12, tail > year
    if as_month == as_year or not _is_complete(first):
        return ""
    return str(first._replace(month=tail)) if as_month else interval(first, Point(century * 100 + tail))


def _closed(first: Point, last: Point) -> str:
    """`3.-5. mai 1920` and `1920 May 3-5` give their year and month once."""
    if not (first.year and last.year) and ((first.month and last.month) or (first.day and last.day)):
        year = first.year or last.year
        first, last = (
            Point(year, first.month or last.month, first.day),
            Point(year, last.month or first.month, last.day),
        )
    return interval(first, last) if _is_complete(first) and _is_complete(last) else ""


def _is_complete(point: Point) -> bool:
    return bool(point.year) and point.exists()


def _span(words: str) -> Span | None:
    if decade := _DECADE.fullmatch(words):
        year = int(decade[1] or decade[2]) * 10
        if year % 100:
            return Point(year), Point(year + 9)
        # "1800-tallet" is a century; "1900-tallet" and "1900s" are also used for a decade.
        return (Point(year), Point(year + 99)) if "tal" in words and year < 1900 else None
    if century := _CENTURY.fullmatch(words):
        number = int(century[1]) if century[1] else _roman(century[2])
        return (Point(number * 100 - 99), Point(number * 100)) if 0 < number <= 21 else None
    point = _point(words)
    return (point, point) if point else None


def _roman(numeral: str) -> int:
    values = [_ROMAN[letter] for letter in numeral]
    return sum(-value if value < later else value for value, later in zip(values, [*values[1:], 0], strict=True))


def _point(words: str) -> Point | None:
    """A date, or the part of one that a range gives: the year is then zero."""
    if re.fullmatch(r"\d{4}-\d\d(-\d\d.*)?|\d{8}", words):
        return parse_point(words.upper())
    if era := _BEFORE_ERA.fullmatch(words):
        return Point(1 - int(era[1])) if int(era[1]) else None
    if era := _IN_ERA.fullmatch(words):
        return Point(int(era[1] or era[2]))
    if (date := _DAY_FIRST.fullmatch(words)) and (date[1] or date[3]):
        return Point(int(date[3] or 0), int(date[2]), int(date[1] or 0)) if int(date[2]) else None
    if date := _YEAR_FIRST.fullmatch(words):
        return Point(int(date[1]), int(date[2]), int(date[3]))
    if date := _NORDIC.fullmatch(words):
        return Point(int(date[3]), int(date[2]), int(date[1]))
    if date := _EITHER_WAY.fullmatch(words):
        month, day = sorted((int(date[1]), int(date[3])))
        return Point(int(date[4]), month, day) if day > 12 or day == month else None
    return _spelled_out(words)


def _spelled_out(words: str) -> Point | None:
    parts: dict[str, int] = {}
    for digits, name, other in _WORDS.findall(words):
        if other or (name and name not in _MONTHS) or len(digits) not in {0, 1, 2, 4}:
            return None
        if digits or name:
            part = "month" if name else "year" if len(digits) == 4 else "day"
            if part in parts:
                return None
            parts[part] = _MONTHS[name] if name else int(digits)
    if not parts or 0 in parts.values():
        return None
    return Point(parts.get("year", 0), parts.get("month", 0), parts.get("day", 0))
