"""Dates a file by what is inside it, or else by its name, or else by the file system."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date, timedelta

from fondsgraph.files.inspection.facts import Contents
from fondsgraph.files.tree import File
from fondsgraph.model.dates.normal import between, bounds
from fondsgraph.model.description import Entry, of_kind, shared_details
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.sources.folders.name_dates import date_in
from fondsgraph.sources.folders.opening import Examined

_LATEST_SECOND = 32e9
_FIRST_DAY, _FIRST_PHOTOGRAPH = "1980-01-02", "1839-01-01"
# Where clocks begin that were never set, give or take a time zone, and the dates in the makers' own templates.
_NEVER_TRUE = (
    "1899-12-3", "1900-01-01", "1904-01-01", "1969-12-31", "1970-01-01", "1979-12-31", "1980-01-01",
    "2000-01-01T00", "2001-01-01T00", "1996-10-14T23:33", "2006-08-16T00:00", "2006-09-16T00:00", "2013-01-27T09:14",
    "2013-12-23T23:15", "2015-06-05T18:17", "2015-06-05T18:19",
)  # fmt: skip
_RECENT = timedelta(days=3 * 365)
_PROOFS_OF_COPYING = 3


def dates_of(file: File, examined: Examined, log: Log) -> list[Entry]:
    inspection, day = examined.details_of(file), day_changed(file)
    if not inspection:
        return [_entry("date", day, certainty="uncertain")] if day else []
    if own := own_dates(file, inspection.contents, log):
        return own
    if not day or not _is_believable(day):
        return []
    if day in examined.days_of_copying:
        return [_entry("other_date", day, character="modified", certainty="uncertain", date_source="file system")]
    return [_entry("date", day, certainty="uncertain", date_source="file system")]


def own_dates(file: File, contents: Contents, log: Log) -> list[Entry]:
    """Those that copying does not change."""
    if inside := dates_inside(contents, log):
        return inside
    normal = date_in(file.name)
    last = bounds(normal)[1] if normal else ""
    # `Budsjett 2012` that was last changed in 2011 is about that year.
    is_past = "" < last <= _tomorrow() and (len(last) > 4 or last <= (day_changed(file) or last))
    return [_entry("date", normal, certainty="inferred", date_source="file name")] if is_past else []


def dates_inside(contents: Contents, log: Log) -> list[Entry]:
    source = contents.date_source
    earliest = _FIRST_PHOTOGRAPH if source == "EXIF" else _FIRST_DAY  # a scan may be given its original's date
    created, modified = (_day(moment, earliest, log) for moment in (contents.created, contents.modified))
    if not created:
        return [_entry("date", modified, date_source=f"{source}, last saved")] if modified else []
    later = [_entry("other_date", modified, character="modified", date_source=source)] if modified > created else []
    return [_entry("date", created, date_source=source), *later]


def _day(moment: str, earliest: str, log: Log) -> str:
    if moment and not _is_believable(moment, earliest):
        log.omit("a date inside a file", "It is in the future, or is that of a template or a clock that was not set.")
        return ""
    return moment[:10]


def _is_believable(moment: str, earliest: str = _FIRST_DAY) -> bool:
    return earliest <= moment[:10] <= _tomorrow() and not moment.startswith(_NEVER_TRUE)


def _tomorrow() -> str:
    """Which it is already in some time zone."""
    return str(date.today() + timedelta(days=1))


def _entry(kind: Kind, normal: str, **details: str) -> Entry:
    return Entry(kind, normal.replace("/", "–"), shared_details(normal=normal, **details))


def day_changed(file: File) -> str:
    """By UTC."""
    return str(date(1970, 1, 1) + timedelta(seconds=file.modified)) if 0 < file.modified < _LATEST_SECOND else ""


def span_of(entries: Iterable[Entry]) -> list[Entry]:
    """The date of a folder or mailbox, from those of its parts. It is as doubtful as the most doubtful."""
    if not (dates := of_kind(entries, "date")):
        return []
    normal = between(*bounds(",".join({each.details["normal"] for each in dates})))
    doubts = {each.details.get("certainty") for each in dates}
    certainty = next((doubt for doubt in ("uncertain", "inferred") if doubt in doubts), "")
    source = "what it holds" if "date_source" in dates[0].details else ""
    return [_entry("date", normal, certainty=certainty, date_source=source)]


def only_recent_day(files: Sequence[File]) -> str:
    """The day that several files all carry, if it is recent."""
    days = [day_changed(file) for file in files if file.is_plain]
    return days[0] if len(days) > 1 and len(set(days)) == 1 and days[0] > str(date.today() - _RECENT) else ""


def days_of_copying(files: Sequence[File], examined: Examined) -> set[str]:
    """Those on which the file system has files changed that by their own dates are older."""
    dated, older = 0, Counter[str]()
    for file in files:
        inspection, day = examined.details_of(file), day_changed(file)
        if inspection and day and (own := own_dates(file, inspection.contents, Log())):
            last = max(bounds(each.details["normal"])[1] for each in own)
            dated += 1
            if last < str(date.fromisoformat(day) - timedelta(days=2))[: len(last)]:
                older[day] += 1
    return {day for day, count in older.items() if count >= min(dated, _PROOFS_OF_COPYING)} | {only_recent_day(files)}
