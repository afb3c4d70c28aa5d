"""Gives a unit its dates. Those that are not taken here stay for its notes."""

from fondsgraph.model.dates.entries import RANGE_ENDS, compose, normalise
from fondsgraph.model.dates.normal import normalise_code
from fondsgraph.model.description import Entry
from fondsgraph.model.kinds import Kind
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.sources.noark5.elements import DOCUMENT_LEVELS, OTHER_DATES, RECORD_DATES, SPANS
from fondsgraph.sources.noark5.fields import Fields

_NO_DATE = ("0001-01-01", "1753-01-01", "9999-12-31")
"""What .NET and SQL Server write where a date is required and none is known."""


def date_entries(fields: Fields, level: str) -> list[Entry]:
    if level in DOCUMENT_LEVELS:
        best = next((name for name in RECORD_DATES if _has_date(fields, name)), "")
        entries = [_date("date", fields, best)] if best else []
    else:
        entries = _span(fields, level)
    for name, character in OTHER_DATES.items():
        if _has_date(fields, name):
            entries.append(_date("other_date", fields, name))
            entries[-1].details["character"] = character
    return entries


def _span(fields: Fields, level: str) -> list[Entry]:
    for names in SPANS.get(level, ()):
        if _has_date(fields, names[0]):
            ends = [(kind, name) for kind, name in zip(RANGE_ENDS, names, strict=True) if _has_date(fields, name)]
            span = Entry("date", details={"date_type": "inclusive"}, line=fields.line)
            span.children = [_date(kind, fields, name) for kind, name in ends]
            compose(span)
            return [span]
    return []


def _has_date(fields: Fields, name: str) -> bool:
    return name in fields.values and not fields.first(name).startswith(_NO_DATE)


def _date(kind: Kind, fields: Fields, name: str) -> Entry:
    """Its words are the day alone. A time of day is kept beside them."""
    written = squeeze(fields.take_first(name))
    day = normalise_code(written[:10]) if written[10:11] in {"", "T", "Z", "+", "-", " "} else ""
    if day == written[:10]:
        details = {"normal": day, "normal_as_written": written} if "T" in written or " " in written else {"normal": day}
        return Entry(kind, day, details, line=fields.line)
    entry = Entry(kind, written, line=fields.line)
    normalise(entry)
    return entry
