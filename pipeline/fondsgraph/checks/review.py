"""Warns of faults in a source's own data. It runs after withholding, so that no warning quotes what is not public."""

from collections.abc import Callable, Sequence
from functools import cache

from fondsgraph.checks.date_faults import DateFaults
from fondsgraph.checks.level_order import LevelFaults, nearest_level
from fondsgraph.checks.places import Place
from fondsgraph.model.description import Description, Entry, FindingAid, Owner, Unit, owners
from fondsgraph.model.dublin_core import RELATION_KINDS
from fondsgraph.model.findings import Finding, Log
from fondsgraph.model.identity_numbers import holds_identity_number
from fondsgraph.model.kinds import DATE_KINDS, Kind

_NUMBERS: set[Kind] = {"identifier", "record_id", "other_record_id", "agent_identifier", "identity_number", "binary"}
_NUMBERS |= {"ac_identifier", "dc_identifier", *RELATION_KINDS}


def review(description: Description, log: Log) -> None:
    everyone = owners(description)
    ids = cache(lambda: {owner.id for owner in everyone if isinstance(owner, Unit)})  # few have links
    reviewer = _Reviewer(log, is_id=lambda target: target in ids())
    for owner in everyone:
        reviewer.look_at(owner.entries, owner)
    if isinstance(description, FindingAid):
        reviewer.levels.look_under(description.fonds)
    reviewer.hand_over()


def review_owner(owner: Owner, above: Sequence[Unit] = ()) -> list[Finding]:
    """What can be seen in one unit or agent alone. `above` has the units from the top down to its parent."""
    reviewer = _Reviewer(Log(), is_id=lambda _: True)
    reviewer.look_at(owner.entries, owner)
    if isinstance(owner, Unit):
        reviewer.levels.look_at(owner, nearest_level(above))
    reviewer.hand_over()
    return [single for finding in reviewer.log.findings for single in finding.singly()]


class _Reviewer:
    def __init__(self, log: Log, is_id: Callable[[str], bool]) -> None:
        self.log, self.is_id, self.dates, self.levels = log, is_id, DateFaults(), LevelFaults()

    def look_at(self, entries: list[Entry], owner: Owner, part_of: str = "") -> None:
        """`part_of` is the field that the entries are parts of."""
        for entry in entries:
            field = part_of or entry.kind
            if entry.kind in DATE_KINDS:
                if "normal" not in entry.details or "normal_as_written" in entry.details:
                    self.dates.look_at(entry, Place(owner, field, entry.line))
            elif entry.kind not in _NUMBERS and not entry.internal and holds_identity_number(entry.text):
                self._warn_of_number(entry, Place(owner, field, entry.line))
            if "target" in entry.details and not self.is_id(entry.details["target"]):
                message = f"The link points at '{entry.details['target']}', and no unit has that @id."
                place = Place(owner, field, entry.line)
                self.log.findings.append(place.warning(self.log, "missing-target", message, "Correct @target."))
            if entry.children:
                self.look_at(entry.children, owner, field)

    def _warn_of_number(self, entry: Entry, place: Place) -> None:
        """It does not name the unit, since its title may be where the number is."""
        message = f"The {entry.kind} holds what looks like a national identity number, and is public."
        remedy = "Take the number out, or mark it as internal."
        iri = "" if holds_identity_number(place.owner.iri) else place.owner.iri
        self.log.warn("identity-number", message, remedy, place.line, path=place.path, field=place.field, iri=iri)

    def hand_over(self) -> None:
        self.dates.hand_over(self.log)
        self.levels.hand_over(self.log)
