"""What the heading of a page or row already says, so that the fields under it need not say it again."""

import re
from collections.abc import Iterable

from fondsgraph.model.description import Entry, of_kind
from fondsgraph.model.kinds import Kind

_DATES: tuple[Kind, ...] = ("date", "existence", "dc_date")
_ENDS_OF_A_DATE = {"date_from", "date_to", "date_member"}
_NUMBER = re.compile(r"\d+")
_LETTER = re.compile(r"[^\W\d_]")


def dates_of(entries: Iterable[Entry]) -> list[Entry]:
    """Each once. Many systems export a date in words and again in figures."""
    kept: list[Entry] = []
    for date in sorted(of_kind(entries, *_DATES), key=lambda each: not _LETTER.search(each.text)):
        if not any(_repeats(date, other) for other in kept):
            kept.append(date)
    return [date for date in entries if any(date is each for each in kept)]


def is_plain_date(date: Entry) -> bool:
    """Whether its words are all that there is to show."""
    has_remarks = any(part.kind not in _ENDS_OF_A_DATE for part in date.children)
    return bool(date.text) and date.details.get("date_type") != "bulk" and not has_remarks and not date.internal


def heading_dates(entries: list[Entry]) -> str:
    return ", ".join(date.text for date in dates_of(entries) if is_plain_date(date))


def beyond_heading(entries: list[Entry], title: str, code: str) -> list[Entry]:
    """Without the title, the code and the `heading_dates`."""
    dates = [date for date in dates_of(entries) if not is_plain_date(date)]
    said = {"title": title, "dc_title": title, "identifier": code}
    if len(of_kind(entries, "name")) == 1:
        said["name"] = title
    return [
        entry
        for entry in entries
        if (entry in dates if entry.kind in _DATES else " ".join(entry.text.split()) != said.get(entry.kind))
    ]


def _repeats(date: Entry, other: Entry) -> bool:
    if is_plain_date(date) != is_plain_date(other):
        return False
    if _LETTER.search(date.text):
        return date.text == other.text
    normal = date.details.get("normal")
    return _NUMBER.findall(date.text) == _NUMBER.findall(other.text) or normal == other.details.get("normal", "")
