"""Warns of faults in a source's own data. It runs after withholding, so that no warning quotes what is not public."""

from collections.abc import Callable
from functools import cache

from fondsgraph.model.dates.entries import is_composed
from fondsgraph.model.dates.normal import normalise_code
from fondsgraph.model.dates.written import read_date
from fondsgraph.model.description import Agent, Description, Entry, Owner, Unit, owners
from fondsgraph.model.dublin_core import RELATION_KINDS
from fondsgraph.model.findings import Log
from fondsgraph.model.identity_numbers import holds_identity_number
from fondsgraph.model.kinds import DATE_KINDS, Kind

_NUMBERS: set[Kind] = {"identifier", "record_id", "other_record_id", "agent_identifier", "identity_number", "binary"}
_NUMBERS |= {"ac_identifier", "dc_identifier", *RELATION_KINDS}


def review(description: Description, log: Log) -> None:
    everyone = owners(description)
    ids = cache(lambda: {owner.id for owner in everyone if isinstance(owner, Unit)})  # few have links
    for owner in everyone:
        _review_entries(owner.entries, owner, ids, log)


def _review_entries(entries: list[Entry], owner: Owner, ids: Callable[[], set[str]], log: Log) -> None:
    for entry in entries:
        if entry.kind in DATE_KINDS:
            is_doubtful = "normal" not in entry.details or "normal_as_written" in entry.details
            if is_doubtful and (problem := _date_problem(entry)):
                _warn(log, problem, entry, owner)
        elif entry.kind not in _NUMBERS and not entry.internal and holds_identity_number(entry.text):
            message = f"The {entry.kind} holds what looks like a national identity number, and is public."
            path = owner.path if isinstance(owner, Unit) else ""
            log.warn("identity-number", message, "Take the number out, or mark it as internal.", entry.line, path=path)
        if "target" in entry.details and entry.details["target"] not in ids():
            message = f"The link points at '{entry.details['target']}', and no unit has that @id."
            _warn(log, ("missing-target", message, "Correct @target."), entry, owner)
        if entry.children:
            _review_entries(entry.children, owner, ids, log)


def _warn(log: Log, problem: tuple[str, str, str], entry: Entry, owner: Owner) -> None:
    name = owner.name if isinstance(owner, Unit | Agent) else ""
    log.warn(*problem, entry.line, name, owner.path if isinstance(owner, Unit) else "")


def _date_problem(date: Entry) -> tuple[str, str, str] | None:
    code = date.details.get("normal_as_written", "")
    if code and not normalise_code(code):
        if read_date(code).undated:
            return None
        outcome = "The text was used." if "normal" in date.details else "It was kept as written."
        message = f"The coded date '{code}' is not a date, or runs backwards. {outcome}"
        return "bad-coded-date", message, "Write it as YYYY, YYYY-MM or YYYY-MM-DD, with / between the ends."
    if "normal" in date.details or not date.text or read_date(date.text).undated:
        return None
    if is_composed(date):
        if not all("normal" in member.details for member in date.children if member.kind in DATE_KINDS):
            return None
        return "backward-dates", f"The range '{date.text}' ends before it begins.", "Correct one of its ends."
    message = f"The date '{date.text}' does not exist or has no certain reading, and was kept as written only."
    return "date-not-normalised", message, "Correct it, or give it as YYYY-MM-DD (in XML, in @normal or @standarddate)."
