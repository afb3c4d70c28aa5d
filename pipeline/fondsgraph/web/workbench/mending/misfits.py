"""The corrections that a changed source has left without their unit, and the units that they may be meant for."""

from collections.abc import Mapping
from dataclasses import replace
from difflib import SequenceMatcher
from heapq import nlargest
from typing import NamedTuple

from fondsgraph.model.description import main_text
from fondsgraph.rules.corrections.fitting import Fault
from fondsgraph.rules.plan import PlanRow, is_new_key, is_unit_key, name_of
from fondsgraph.web.workbench.mending.arranged import Arranged
from fondsgraph.web.workbench.mending.exposure import Withheld, fonds_prefix

_OFFERED = 30
_MOST_COMPARED = 300


class Misfit(NamedTuple):
    key: str
    """Of the unit that is not found, or of the row whose move would make a cycle."""
    name: str
    fault: Fault
    row: PlanRow
    """Empty for one that is only the parent in other rows."""


def misfits_in(view: Arranged, before: Withheld | None) -> list[Misfit]:
    faults = {key: fault for key, fault in view.faults.items() if fault != "no_parent"}
    is_alone = len(view.outline.sources) == 1
    earlier = (f"{before.fonds}/", f"{before.fonds}>") if before and before.fonds else ()
    for key, row in view.plan.items():
        is_ours = key in view.units or key in view.faults
        if not is_ours and not is_new_key(key) and (is_alone or key.startswith(earlier)):
            faults[key] = "gone"
        lacks_parent = row.move_to and row.move_to not in view.units and not is_new_key(row.move_to)
        if lacks_parent and (is_ours or is_alone or row.move_to.startswith(earlier)):
            faults.setdefault(row.move_to, "gone")
    rows = {key: view.plan.get(key, PlanRow()) for key in faults}
    return [Misfit(key, rows[key].name or key, faults[key], rows[key]) for key in sorted(faults)]


class Successors:
    """Units that are new since the last look come first, and then those with the most like name."""

    def __init__(self, view: Arranged, before: Withheld | None) -> None:
        self.view, self.fonds, self.earlier_fonds = view, fonds_prefix(view), before.fonds if before else ""
        known = before.knows() if before else set()
        keys = [key for key in view.units if not is_new_key(key)]
        self.names = {key: name_of(view.in_source(key)) if is_unit_key(key) else key for key in keys}
        self.new = {key for key in keys if key.removeprefix(self.fonds) not in known or key in view.faults}
        self.by_last_name: dict[str, list[str]] = {}
        for key, name in self.names.items():
            for last in {name.rpartition("/")[2], main_text(view.in_source(key).entries, "title")}:
                self.by_last_name.setdefault(last, []).append(key)
        self.by_name = {name: key for key, name in self.names.items()}

    def of(self, misfit: Misfit) -> list[str]:
        """The likeliest first."""
        certain = [self.by_name.get(misfit.name, ""), self.fonds + misfit.key.removeprefix(self.earlier_fonds)]
        alike = self.by_last_name.get(misfit.name.rpartition("/")[2], [])
        same_sort = [key for key in self.names if is_unit_key(key) == is_unit_key(misfit.key)]
        others = [key for key in same_sort if key in self.new] + same_sort
        pool = dict.fromkeys(
            key for key in (*certain, *alike[:_MOST_COMPARED], *others[:_MOST_COMPARED]) if key in self.names
        )
        matcher = SequenceMatcher(None, b=misfit.name)

        def likeness(key: str) -> tuple[bool, bool, bool, float]:
            matcher.set_seq1(self.names[key])
            return key == certain[0], key in self.new, key in certain, matcher.quick_ratio() + (key in alike)

        return nlargest(_OFFERED, pool, key=likeness)


def refitted(view: Arranged, misfits: list[Misfit], successors: Mapping[str, str]) -> dict[str, PlanRow]:
    """The rows that change. `successors` has each misfit's new key, which is empty for one that is dropped."""
    cycles = {each.key for each in misfits if each.fault == "cycle"}
    rows = dict(view.plan)
    for key, row in view.plan.items():
        parent = "" if key in cycles else successors.get(row.move_to, row.move_to)
        if parent != row.move_to:
            # The parent that it loses may be all that withheld it.
            was_closed = not parent and bool(view.plan.get(row.move_to, PlanRow()).withholding)
            fallback = view.tops[0].key if is_new_key(key) else ""
            rows[key] = replace(row, move_to=parent or fallback, internal=row.internal or was_closed)
    taken = {key: rows.pop(key) for key in successors if key in rows}
    for key, row in taken.items():
        if new := successors[key]:
            name = name_of(view.in_source(new)) if is_unit_key(new) else ""
            rows[new] = _joined(replace(row, name=name), rows.get(new, PlanRow()))
    changed = {key: rows.get(key, PlanRow()) for key in {**view.plan, **rows}}
    return {key: row for key, row in changed.items() if row != view.plan.get(key)}


def _joined(row: PlanRow, own: PlanRow) -> PlanRow:
    """Where the unit has a row already, the marks of both hold."""
    given = {name: value for name, value in vars(own).items() if value and name not in {"fields", "name"}}
    return replace(row, **given, fields={**row.fields, **own.fields})
