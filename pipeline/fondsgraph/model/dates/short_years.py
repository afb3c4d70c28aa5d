"""`9/13/86` names no century. It is read only where the dates of the units above leave just one."""

import re

from fondsgraph.model.dates.normal import bounds, parse_point
from fondsgraph.model.dates.written import read_date

INFERRED = "inferred"
"""The certainty of such a date."""
# With full stops or hyphens the year may also stand first, so it must be too large for a day.
SHORT_YEAR = re.compile(
    r"(?<![\d./])(\d\d?/\d\d?/|\d\d?/(?=3[2-9]|[4-9]\d)|\d\d?([.-])\d\d?\2(?=3[2-9]|[4-9]\d)|['’])(\d\d)(?![\d/]|\.\d)"
)


def read_within(text: str, period: str) -> str:
    """The normal form of a date with two-digit years that lies in a period."""
    first, last = map(parse_point, bounds(period))
    if not first or not last:
        return ""

    def in_full(found: re.Match[str]) -> str:
        years = range(first.year + (int(found[3]) - first.year) % 100, last.year + 1, 100)
        before = " " if found[1] in "'’" else found[1]
        return f"{before}{years[0]}" if len(years) == 1 else found[0]

    full = SHORT_YEAR.sub(in_full, text)
    return "" if SHORT_YEAR.search(full) else read_date(full).normal
