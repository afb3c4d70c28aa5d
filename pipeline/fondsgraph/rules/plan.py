"""A plan: rows that change single units. A row names a folder by its path, or a unit as `<record/A-1002/s1>`."""

from collections.abc import Mapping
from dataclasses import dataclass

from fondsgraph.model.description import Entry, FindingAid, Unit, main_text, of_kind, walk_units
from fondsgraph.model.dublin_core import RECORD_KINDS
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.text.keys import name_key
from fondsgraph.rules.audience.marking import AudienceRules, mark

TOP_FOLDER = "."
"""What a plan calls the folder that is the archive."""


@dataclass(frozen=True)
class PlanRow:
    line: int = 0
    level: str = ""
    title: str = ""
    leave_out: bool = False
    internal: bool = False

    def withholds(self, rules: AudienceRules) -> bool:
        return self.internal or self.leave_out or name_key(self.level) in map(name_key, rules.levels)


def is_unit_key(key: str) -> bool:
    return key.startswith("<") and key.endswith(">")


def apply_row(unit: Unit, row: PlanRow) -> None:
    """A new title may be there to hide a name, so the old ones stay as not public."""
    is_class = unit.level == "class"
    unit.level, unit.internal = row.level or unit.level, unit.internal or row.internal or row.leave_out
    titles = of_kind(unit.entries, "title")
    if row.title and row.title != main_text(titles, "title"):
        old = {title.text for title in titles}
        # A unit from a dump repeats its titles in Dublin Core, also as subjects.
        repeats = [each for each in unit.entries if each.kind in RECORD_KINDS and each.text in old]
        for title in titles + repeats:
            title.internal = True
        if repeats:
            unit.entries.insert(0, Entry("dc_title", row.title, line=unit.line))
        unit.entries.insert(0, Entry("title", row.title, line=unit.line))
        if is_class:
            _rename_class(unit, row.title)


def _rename_class(unit: Unit, title: str) -> None:
    """What is filed in a class repeats its code and title."""
    for own in of_kind(unit.entries, "classification")[:1]:
        old, new = own.text, f"{own.details.get('notation', '')} {title}".strip()
        for inner in walk_units(unit):
            for each in of_kind(inner.entries, "classification"):
                each.text = new if each.text == old else each.text


def apply_plan(aid: FindingAid, plan: Mapping[str, PlanRow], rules: AudienceRules, log: Log) -> None:
    units = {unit.key: unit for unit in walk_units(aid.fonds)}
    for key, row in plan.items():
        if key not in units and not key.startswith(f"<{aid.fonds.iri}/"):
            continue
        log.matched_rules.add(("plan", key))
        if key in units:
            if units[key] is aid.fonds:
                _hide_old_title(aid, row.title)
            apply_row(units[key], row)
            continue
        message = f"Line {row.line} of the plan names a unit that is not there."
        if row.withholds(rules) or row.title:
            raise SourceError("wrong-plan", message, "Mend or delete that line.")
        log.warn("wrong-plan", message, "Mend or delete that line.")
    left_out = {key for key, row in plan.items() if row.leave_out}
    if not left_out.isdisjoint(units):
        mark(aid, AudienceRules())  # while it can be seen what they stand behind
    for unit in units.values() if left_out else ():
        if gone := sum(part.key in left_out for part in unit.parts):
            unit.parts = [part for part in unit.parts if part.key not in left_out]
            log.omit("a unit, with all that it holds", "The plan leaves it out.", count=gone)
    aid.internal |= aid.fonds.internal


def _hide_old_title(aid: FindingAid, new: str) -> None:
    """A finding aid's own title often quotes that of its fonds."""
    old = main_text(aid.fonds.entries, "title")
    if new and old and new != old:
        for title in of_kind(aid.entries, "document_title", "subtitle"):
            title.internal |= old.casefold() in title.text.casefold()
