"""Dates as entries: a single expression, a range with two ends, or a set of these."""

from dataclasses import replace

from fondsgraph.model.dates.normal import between, bounds, normalise_code
from fondsgraph.model.dates.written import read_date
from fondsgraph.model.description import Entry, of_kind, shows_with
from fondsgraph.model.kinds import Kind

RANGE_ENDS: tuple[Kind, ...] = ("date_from", "date_to")


def normalise(date: Entry) -> None:
    """Turns the source's coded date, held in `normal`, into the normal form; failing that, reads the text.

    A code that says more or other than the normal form is kept as `normal_as_written`.
    """
    details = date.details
    code = details.pop("normal", "")
    normal = normalise_code(code) if code else ""
    if code and (not normal or ":" in code):
        details["normal_as_written"] = code
    if not normal and date.text and "calendar" not in details and "era" not in details:
        normal, approximate, _ = read_date(date.text)
        if approximate:
            details.setdefault("certainty", "approximate")
    if normal:
        details["normal"] = normal


def compose(date: Entry) -> None:
    """Gives a range or set the text and the normal form that its public members amount to."""
    members = [child for child in of_kind(date.children, "date_member", *RANGE_ENDS) if shows_with(child, date)]
    if any(member.kind == "date_member" for member in members):
        date.text = ", ".join(_words(member) for member in members)
        normals = [member.details.get("normal", "") for member in members]
        normal = ",".join(normals) if all(normals) else ""
    else:
        ends = {member.kind: member for member in members}
        first, last = (ends.get(kind, Entry(kind)) for kind in RANGE_ENDS)
        date.text = f"{_words(first)}–{_words(last)}" if members else ""
        normal = between(first.details.get("normal", ""), last.details.get("normal", ""))
    date.details.pop("normal", None)
    if normal:
        date.details["normal"] = normal


def join_dates(entries: list[Entry], kind: Kind) -> None:
    """Makes a set of several dates, where the schemas have room for one."""
    dates = of_kind(entries, kind)
    if len(dates) > 1 and not any(of_kind(date.children, "remark") for date in dates):
        members = [member for date in dates for member in of_kind(date.children, "date_member") or [date]]
        joined = Entry(kind, children=[replace(member, kind="date_member") for member in members], line=dates[0].line)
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
    dates = [date for date in dates if date.details.get("date_type") != "bulk"] or dates
    return ",".join([date.details["normal"] for date in dates])
