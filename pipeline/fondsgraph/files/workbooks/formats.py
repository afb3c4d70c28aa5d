"""Applies a number format, such as `0000` or `mmm-yy`. Dates come out in the one spelling that has one reading."""

import math
import re
from datetime import datetime, timedelta
from functools import lru_cache

from xlfmt import format_value

from fondsgraph.files.workbooks.cells import Cell, cell_text

GENERAL = "General"
_TOKEN = re.compile(r'"[^"]*"?|\[[^\]]*\]?|[\\_*].|general|am/pm|a/p|([ymdhs])\1*|.', re.IGNORECASE | re.DOTALL)
_LONGEST_FORMAT = 255
# xlfmt takes any slash for a fraction, also the quoted one of a case number, so that is hidden from it.
_SLASH = "\ue000"
_SECONDS_A_DAY = 86_400


def plain(number: float) -> str:
    """A spreadsheet shows 15 digits, so 0.1 + 0.2 is 0.3."""
    return cell_text(number if number.is_integer() else float(f"{number:.15g}"))


def number_cell(number: float, code: str, from_1904: bool) -> Cell:
    if not math.isfinite(number):
        return Cell("#NUM!", "error")
    if not _date_parts(code):
        return Cell(plain(number) if code in {GENERAL, "@"} else _shown(number, code), "number", plain(number))
    if _date_parts(code) == {"time"}:
        return Cell(_shown(number, code), "time")
    # Excel counts a 29 February 1900. Days before 1900, which only LibreOffice writes, do not.
    start = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 31 if 1 <= number < 60 else 30)
    try:
        return date_cell(start + timedelta(seconds=round(number * _SECONDS_A_DAY)), code)
    except OverflowError:
        return Cell("#NUM!", "error")


def date_cell(moment: datetime, code: str) -> Cell:
    """No more precise than it is shown."""
    parts = _date_parts(code) or {"year", "month", "day", "time"}
    if "year" not in parts:
        # xlfmt knows no day before 1900, and the year is not shown.
        shown = _shown(moment if moment.year > 1900 else moment.replace(year=2000), code)
        return Cell(shown, "time" if parts == {"time"} else "date without year")
    year = f"{moment.year:04}"
    if "day" in parts:
        return Cell(cell_text(moment) if "time" in parts else moment.date().isoformat(), "date")
    if "month" in parts:
        # 1901-05 could also be the years 1901 to 1905.
        could_be_years = moment.month > moment.year % 100
        return Cell(f"{moment.month:02}.{year}" if could_be_years else f"{year}-{moment.month:02}", "date")
    with_words = "".join(f'"{year}"' if token[0] in "yY" else token for token in _first_section(code))
    return Cell(year if "time" in parts else _shown(1, with_words), "date")


def changes_text(code: str) -> bool:
    return "@" in code and code != "@"


def shown_text(text: str, code: str) -> str:
    return _shown(text, code) if text.strip() else text


def _shown(value: float | str | datetime, code: str) -> str:
    """What a format hides is read all the same, as it may be a status."""
    try:
        shown = str(format_value(value, _for_xlfmt(code))).replace(_SLASH, "/").strip()
    except (ArithmeticError, LookupError, ValueError):
        shown = ""
    return shown or (plain(value) if isinstance(value, float) else str(value))


def _tokens(code: str) -> list[str]:
    return [found[0] for found in _TOKEN.finditer(code[:_LONGEST_FORMAT])]


def _first_section(code: str) -> list[str]:
    tokens = _tokens(code)
    return tokens[: tokens.index(";")] if ";" in tokens else tokens


@lru_cache(maxsize=1024)
def _for_xlfmt(code: str) -> str:
    """Without a bare locale such as `[$-414]`, which xlfmt shows as a dollar sign."""
    tokens = (token for token in _tokens(code) if not token.startswith("[$-"))
    return "".join(token.replace("/", _SLASH) if token[0] in '"\\' else token for token in tokens)


@lru_cache(maxsize=1024)
def _date_parts(code: str) -> frozenset[str]:
    """Which of `year`, `month`, `day` and `time` it shows."""
    parts = set[str]()
    tokens = [token.lower() for token in _first_section(code)]
    if any(re.fullmatch(r"h+|s+|\[(h+|m+|s+)\]", token) for token in tokens):
        parts.add("time")
    elif {"0", "#"}.intersection(tokens):  # the letters are a unit, as in `0.0 m`
        return frozenset()
    if any(token[0] == "y" for token in tokens):
        parts.add("year")
    if {"d", "dd"}.intersection(tokens):
        parts.add("day")
    if parts != {"time"} and any(token[0] == "m" for token in tokens):
        parts.add("month")
    return frozenset(parts)
