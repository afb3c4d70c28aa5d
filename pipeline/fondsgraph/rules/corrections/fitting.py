"""Tells which rows of a plan are a finding aid's, and which of those no longer fit it."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from fondsgraph.model.description import Unit, walk_units
from fondsgraph.model.text.keys import name_key
from fondsgraph.rules.audience.summaries import is_grouping
from fondsgraph.rules.plan import TOP_FOLDER, Plan, is_new_key, is_unit_key, name_of

Fault = Literal["gone", "renamed", "no_parent", "cycle"]


class Fit(NamedTuple):
    rows: Plan
    """Those that can be followed."""
    faults: dict[str, Fault]


def way_up(key: str, parents: Mapping[str, str]) -> list[str]:
    """From its parent to the fonds."""
    way = []
    while key := parents.get(key, ""):
        way.append(key)
    return way


class SourceTree:
    """A finding aid's units by their keys, as the source arranges them."""

    def __init__(self, fonds: Unit) -> None:
        self.fonds = fonds
        self.units = {unit.key: unit for unit in walk_units(fonds)}
        self.parents = {part.key: unit.key for unit in self.units.values() for part in unit.parts}

    def claims(self, key: str, plan: Plan) -> bool:
        """A new series belongs where its parent does."""
        seen = set[str]()
        while is_new_key(key) and key in plan and key not in seen:
            seen.add(key)
            key = plan[key].move_to
        if key in self.units:
            return True
        return key.startswith(f"<{self.fonds.iri}/") if is_unit_key(key) else self.fonds.key == TOP_FOLDER

    def fit(self, plan: Plan) -> Fit:
        rows = {key: row for key, row in plan.items() if self.claims(key, plan)}
        faults: dict[str, Fault] = {}
        for key, row in rows.items():
            if key not in self.units and not is_new_key(key):
                faults[key] = "gone"
            elif key in self.units and row.name and not _is_called(self.units[key], row.name):
                faults[key] = "renamed"
        # One fault may take away the parent that another row names.
        while more := self._wrong_moves({key: row for key, row in rows.items() if key not in faults}):
            faults |= more
        return Fit({key: row for key, row in rows.items() if key not in faults}, faults)

    def _wrong_moves(self, rows: Plan) -> dict[str, Fault]:
        faults: dict[str, Fault] = {}
        targets = {key: row.move_to for key, row in rows.items() if row.move_to}
        for key, above in targets.items():
            if above not in self.units and above not in targets:
                faults[key] = "no_parent"
            seen = set[str]()
            while above and above != key and above not in seen:
                seen.add(above)
                above = targets.get(above) or self.parents.get(above, "")
            if above == key:
                faults[key] = "cycle"
        return faults


def _is_called(unit: Unit, name: str) -> bool:
    """A new export may give a unit's id or code to another. A series of cases is worded by those that are public."""
    return name == (own := name_of(unit)) or name_key(name) == name_key(own) or is_grouping(unit)
