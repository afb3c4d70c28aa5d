"""Dates as entries: a single expression, a range with two ends, or a set of these."""

import re
from dataclasses import replace

from fondsgraph.model.dates.lives import life_event, lifespan
from fondsgraph.model.dates.normal import before_era, between, bounds, is_placeholder, normalise_code
from fondsgraph.model.dates.written import read_date
from fondsgraph.model.description import Entry, of_kind, shows_with
from fondsgraph.model.kinds import Kind

RANGE_ENDS: tuple[Kind, ...] = ("date_from", "date_to")

_BEFORE_COMMON_ERA = re.compile(r"bce?|fkr|vchr|avjc|ac")
_COMMON_ERA = re.compile(r"ce|ad|ekr|nchr|apr?jc|dc|commonera|christian")
_QUALIFIERS = frozenset({"era", "calendar", "not_before", "not_after"})
# The schema of EAC-CPF 2010 allows no later year, so this stands for an end that has not come.
_STILL_OPEN = {"2099", "2099-12-31"}


def normalise(date: Entry) -> None:
    """Turns the source's coded date, held in `normal`, into the normal form; failing that, reads the text.

    A code that says more or other than the normal form is kept as `normal_as_written`.
    """
    details = date.details
    code = details.pop("normal", "")
    normal = coded = normalise_code(code) if code else ""
    if not _QUALIFIERS.isdisjoint(details):
        normal = _qualified(date, code)
    elif not coded or (code[0] == "0" and _is_before_era(date.text)) or _lacks_end(code, date.text):
        normal = _read(date, date.text or code) or coded
    if normal and date.kind == "existence":
        normal = lifespan(date, normal)
    if code and (normal != coded or not coded or ":" in code):
        details["normal_as_written"] = code
    if normal:
        details["normal"] = normal


def _read(date: Entry, text: str) -> str:
    reading = read_date(text)
    if reading.approximate:
        date.details.setdefault("certainty", "approximate")
    return reading.normal


def _is_before_era(text: str) -> bool:
    return read_date(text).normal.startswith("-")


def _lacks_end(code: str, text: str) -> bool:
    """Some systems code a single day as `1950-01-31/`."""
    return code[-1] == "/" and read_date(text).normal == normalise_code(code[:-1])


def _qualified(date: Entry, code: str) -> str:
    """The normal form of a date that has an era, a calendar or limits."""
    details = date.details
    era = re.sub(r"\W", "", details.get("era", "ce").casefold())
    is_readable = details.get("calendar", "gregorian").casefold().startswith(("greg", "grég"))
    if is_before := bool(_BEFORE_COMMON_ERA.fullmatch(era)):
        normal = _read(date, date.text) if _is_before_era(date.text) and code[:1] != "-" else before_era(code)
    else:
        normal = normalise_code(code)
    limits = [details.get(key, "") for key in ("not_before", "not_after")]
    first, last = map(before_era if is_before else normalise_code, limits)
    if not normal and first and last:
        normal = between(first, last)
    if not normal and is_readable and (is_before or _COMMON_ERA.fullmatch(era)):
        normal = _read(date, f"{date.text} BCE" if is_before else date.text)
    return normal or between(first, last)


def is_worked_out(date: Entry) -> bool:
    """Whether an era, limits or a life's event gave the normal form, and would give it again from the source's code."""
    if (date.kind != "existence" and _QUALIFIERS.isdisjoint(date.details)) or is_composed(date):
        return False
    details = dict(date.details)
    details["normal"] = details.pop("normal_as_written", "")
    if not details["normal"] and "not_before" not in details and "not_after" not in details:
        return ".." in date.details.get("normal", "") and _gives(date, details)
    return _gives(date, details)


def _gives(date: Entry, details: dict[str, str]) -> bool:
    again = Entry(date.kind, date.text, details)
    normalise(again)
    return again.details == date.details


def compose(date: Entry) -> None:
    """Gives a range or set the text and the normal form that its public members amount to."""
    members = _shown_members(date)
    date.text, normal = as_listed(date)
    if members and members[0].kind != "date_member":
        ends = {member.kind: member for member in members}
        normal = _range(date, *(ends.get(kind, Entry(kind)) for kind in RANGE_ENDS))
    elif normal and date.kind == "existence":
        normal = _life(members) if any(map(life_event, members)) else normal
    date.details.pop("normal", None)
    if normal:
        date.details["normal"] = normal


def as_listed(date: Entry) -> tuple[str, str]:
    """The text of a range or set, and its normal form with each member taken at face value."""
    members = _shown_members(date)
    if any(member.kind == "date_member" for member in members):
        normals = [member.details.get("normal", "") for member in members]
        return ", ".join(map(_words, members)), ",".join(normals) if all(normals) else ""
    ends = {member.kind: member for member in members}
    first, last = (ends.get(kind, Entry(kind)) for kind in RANGE_ENDS)
    text = f"{_words(first)}–{_words(last)}" if members else ""
    return text, between(first.details.get("normal", ""), last.details.get("normal", ""))


def _shown_members(date: Entry) -> list[Entry]:
    return [child for child in of_kind(date.children, "date_member", *RANGE_ENDS) if shows_with(child, date)]


def _range(date: Entry, start: Entry, end: Entry) -> str:
    first, last = start.details.get("normal", ""), end.details.get("normal", "")
    if last in _STILL_OPEN:
        last, end = "", Entry(end.kind)
    if date.kind == "existence":
        is_active = life_event(start) == "activity"
        is_last_active = life_event(end) == "activity" or (is_active and life_event(end) != "end")
        return between("" if is_active else first, "" if is_last_active else last)
    if first and last:
        return between(first, last)
    missing = end if first else start
    if missing.details.get("status") == "unknown" or read_date(missing.text).undated:
        # Records are known from the one end. A relation or name is not thereby known to stop there.
        return first or last if date.kind in {"date", "other_date"} else between(first, last)
    return between(first, last) if _is_open(missing) else ""


def _is_open(end: Entry) -> bool:
    if end.details.get("status") == "ongoing" or read_date(end.text).ongoing:
        return True
    return all(is_placeholder(words) for words in (end.text, end.details.get("normal_as_written", "")))


def _life(members: list[Entry]) -> str:
    """From a set that names a birth, a death or years of activity."""
    events = [(life_event(member), member.details["normal"]) for member in members]
    first, last = (",".join(normal for event, normal in events if event in {own, ""}) for own in ("beginning", "end"))
    return between(first, last)


def as_kind(date: Entry, kind: Kind) -> Entry:
    """The same date in another place. What it says depends on whether it is a whole existence."""
    moved = replace(date, kind=kind, details=dict(date.details))
    if "existence" not in {kind, date.kind}:
        return moved
    if is_composed(moved):
        compose(moved)
        return moved
    if code := moved.details.pop("normal_as_written", ""):
        moved.details["normal"] = code
    elif date.kind == "existence" and moved.details.get("normal") == lifespan(date, read_date(date.text).normal):
        del moved.details["normal"]
    normalise(moved)
    return moved


def join_dates(entries: list[Entry], kind: Kind) -> None:
    """Makes a set of several dates, where the schemas have room for one."""
    dates = of_kind(entries, kind)
    if len(dates) > 1 and not any(of_kind(date.children, "remark") for date in dates):
        members = [member for date in dates for member in of_kind(date.children, "date_member") or [date]]
        joined = Entry(kind, children=[as_kind(member, "date_member") for member in members], line=dates[0].line)
        compose(joined)
        entries[:] = [*(entry for entry in entries if entry.kind != kind), joined]


def is_composed(date: Entry) -> bool:
    return bool(date.children and of_kind(date.children, "date_member", *RANGE_ENDS))


def _words(date: Entry) -> str:
    return date.text or date.details.get("normal", "")


def overall_bounds(dates: list[Entry]) -> tuple[str, str]:
    """The earliest beginning and latest end."""
    return bounds(overall_normal(dates))


def overall_normal(dates: list[Entry]) -> str:
    """Bulk dates count only when there are no others."""
    dates = [date for date in dates if not is_bulk(date)] or dates
    return ",".join([date.details["normal"] for date in dates])


def is_bulk(date: Entry) -> bool:
    return date.details.get("date_type") == "bulk"
