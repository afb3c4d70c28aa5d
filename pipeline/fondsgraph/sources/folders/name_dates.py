"""Finds a date in a file's name."""

import re

from fondsgraph.model.dates.normal import Point
from fondsgraph.model.dates.written import read_date

# An earlier year is what a digital file is about, and not when it was made.
_YEAR = r"(?P<year>19[89]\d|20\d\d)"
_MONTH_NAME = r"(?<![^\W\d_])(?P<month>[^\W\d_]{3,9})\.?"
_YEAR_FIRST = re.compile(rf"(?<!\d){_YEAR}([-_. /]?)(?P<month>\d\d)\2(?P<day>\d\d)(?:\d{{4}}|\d{{6}})?(?!\d)")
_YEAR_LAST = re.compile(rf"(?<!\d)(?P<first>\d\d?)(?P<mark>[-_. /])(?P<second>\d\d?)(?P=mark){_YEAR}(?!\d)")
_WORDED = re.compile(rf"(?:(?<!\d)(?P<day>\d\d?)\.?[-_ ]?)?{_MONTH_NAME}[-_ ]?(?:(?P<late>\d\d?),? )?{_YEAR}(?!\d)")
_YEARS = re.compile(rf"(?<![^\W_])(?<!\d[.,]){_YEAR}(?![^\W_])(?![.,]\d)")
_BIRTHDAY = re.compile(r"(?<![^\W_])(?:f\.|født|född|born|dob)[ _]*[\d./-]+", re.IGNORECASE)
_NOT_A_YEAR = re.compile(
    r"(?<![^\W_])(?:img|image|dsc[nf]?|pict?|bilde|foto|photo|scan|skann|side|page|nr|no|sak|faktura|invoice|iso|kr"
    r"|office|word|excel|windows)\.?[-_ ]?\d{4}(?![-_.]?\d)",
    re.IGNORECASE,
)


def date_in(name: str) -> str:
    """Its normal form, as precise as the name makes certain. Empty if there is none."""
    name = _BIRTHDAY.sub(" ", name)
    points = (
        *(Point(int(each["year"]), int(each["month"]), int(each["day"])) for each in _YEAR_FIRST.finditer(name)),
        *map(_year_last, _YEAR_LAST.finditer(name)),
    )
    if days := [point for point in points if point.month and point.day and point.exists()]:
        return str(days[0])
    if worded := next(filter(None, map(_worded, _WORDED.finditer(name))), ""):
        return worded
    years = sorted({each["year"] for each in _YEARS.finditer(_NOT_A_YEAR.sub(" ", name))})
    return f"{years[0]}/{years[-1]}" if len(years) > 1 else "".join(years)


def _year_last(found: re.Match[str]) -> Point:
    """Points mean that the day is first. With other marks, `03-04-2009` gives only its year."""
    year, first, second = int(found["year"]), int(found["first"]), int(found["second"])
    if second > 12:
        return Point(year, first, second)
    return Point(year, second, first) if found["mark"] == "." or first > 12 or first == second else Point(year)


def _worded(found: re.Match[str]) -> str:
    month = read_date(f"{found['month']} {found['year']}").normal
    if not re.fullmatch(r"\d{4}-\d\d", month):
        return ""
    day = Point(int(found["year"]), int(month[5:]), int(found["late"] or found["day"] or 0))
    return str(day) if day.exists() else month
