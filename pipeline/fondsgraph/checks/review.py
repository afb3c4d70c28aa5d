"""Warns of faults in a source's own data. It runs after withholding, so that no warning quotes what is not public."""

from collections.abc import Callable
from functools import cache

from fondsgraph.checks.date_faults import DateFaults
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
    dates = DateFaults()
    for owner in everyone:
        _review_entries(owner.entries, owner, ids, dates, log)
    dates.hand_over(log)


def _review_entries(
    entries: list[Entry], owner: Owner, ids: Callable[[], set[str]], dates: DateFaults, log: Log
) -> None:
    for entry in entries:
        if entry.kind in DATE_KINDS:
            if "normal" not in entry.details or "normal_as_written" in entry.details:
                dates.look_at(entry, *_place(owner))
        elif entry.kind not in _NUMBERS and not entry.internal and holds_identity_number(entry.text):
            message = f"The {entry.kind} holds what looks like a national identity number, and is public."
            path = owner.path if isinstance(owner, Unit) else ""
            log.warn("identity-number", message, "Take the number out, or mark it as internal.", entry.line, path=path)
        if "target" in entry.details and entry.details["target"] not in ids():
            message = f"The link points at '{entry.details['target']}', and no unit has that @id."
            log.warn("missing-target", message, "Correct @target.", entry.line, *_place(owner))
        if entry.children:
            _review_entries(entry.children, owner, ids, dates, log)


def _place(owner: Owner) -> tuple[str, str]:
    """Its name, and its path in a source that is a folder."""
    return owner.name if isinstance(owner, Unit | Agent) else "", owner.path if isinstance(owner, Unit) else ""
