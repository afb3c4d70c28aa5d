"""A source as the plan and the rules leave it. It is made by a run's own code, on copies that share the entries."""

from dataclasses import replace
from functools import cached_property

from fondsgraph.model.description import FindingAid, Unit, main_text, text_of
from fondsgraph.model.findings import Log
from fondsgraph.rules.audience.marking import AudienceRules, mark_units
from fondsgraph.rules.corrections.correction import Correction
from fondsgraph.rules.corrections.fitting import Fault, SourceTree, way_up
from fondsgraph.rules.plan import TOP_FOLDER, Plan, PlanRow, Withholding, is_unit_key, name_of
from fondsgraph.web.workbench.outline import Outline


class Arranged:
    """What is left out stays in the tree, so that it can be taken back."""

    def __init__(self, outline: Outline, plan: Plan, rules: AudienceRules) -> None:
        self.outline, self.plan, self.rules = outline, plan, rules
        self.tops: list[Unit] = []
        self.units: dict[str, Unit] = {}
        self.parents: dict[str, str] = {}
        self.source_parents: dict[str, str] = {}
        self.left_out: set[str] = set()
        self.faults: dict[str, Fault] = {}
        rows = dict(plan)
        if TOP_FOLDER in rows and rows[TOP_FOLDER].title == outline.source.name:
            rows[TOP_FOLDER] = replace(rows[TOP_FOLDER], title="")  # to the reader of folders that is no new title
        for description in outline.descriptions:
            if isinstance(description, FindingAid):
                self._add(replace(description, fonds=_copy(description.fonds)), rows)

    def _add(self, aid: FindingAid, plan: Plan) -> None:
        tree = SourceTree(aid.fonds)
        rows, faults = tree.fit(plan)
        correction = Correction(aid, tree, rows, self.rules, Log())
        correction.correct_units()
        mark_units(aid, self.rules)
        correction.rearrange(mark_units)
        self.tops.append(aid.fonds)
        self.units |= correction.units
        self.parents |= correction.parents
        self.source_parents |= tree.parents
        self.left_out |= correction.left_out
        self.faults |= faults

    def in_source(self, key: str) -> Unit:
        """Empty for a new series."""
        owner = self.outline.nodes[key].owner if key in self.outline.nodes else None
        return owner if isinstance(owner, Unit) else Unit(key=key)

    def way(self, key: str) -> list[Unit]:
        """From the top to itself."""
        return [self.units[each] for each in (*reversed(way_up(key, self.parents)), key)]

    def state(self, key: str) -> Withholding:
        return "left_out" if key in self.left_out else "internal" if self.units[key].internal else ""

    def siblings(self, key: str) -> list[str]:
        """Those that have a place in the order."""
        return [part.key for part in self.units[self.parents[key]].parts if part.key not in self.left_out]

    def trail(self, key: str) -> str:
        """Its title, after those above it but for the fonds'."""
        return " › ".join(map(title_of, self.way(key)[1:] or self.way(key)))

    def row(self, key: str) -> PlanRow:
        """Its row, with the name that tells later whether it still fits."""
        row = self.plan.get(key, PlanRow())
        # A fonds is known by its identifier, and may have its name from the profile.
        needs_name = is_unit_key(key) and key in self.source_parents
        return replace(row, name=name_of(self.in_source(key))) if needs_name else row

    def withheld_as(self, key: str, withholding: Withholding) -> PlanRow:
        """A mark is for what the tree shows under the unit, and not for what has been moved out of it."""
        row = self.row(key)
        if withholding == row.withholding:
            return row
        if withholding and any(key not in way_up(each, self.parents) for each in self._moved.get(key, ())):
            return replace(row, internal=False, leave_out=False, rest=withholding)
        return replace(row, internal=withholding == "internal", leave_out=withholding == "left_out", rest="")

    @cached_property
    def _moved(self) -> dict[str, list[str]]:
        """By each unit, those that stood under it in the source and have been moved."""
        moved: dict[str, list[str]] = {}
        for key in (key for key, row in self.plan.items() if row.move_to and key in self.units):
            for above in way_up(key, self.source_parents):
                moved.setdefault(above, []).append(key)
        return moved


def title_of(unit: Unit) -> str:
    return main_text(unit.entries, "title") or unit.name or text_of(unit.entries, "date")


def _copy(unit: Unit) -> Unit:
    parts = [_copy(part) for part in unit.parts] if unit.parts else []
    return Unit(unit.level, unit.id, unit.entries, parts, unit.internal, unit.line, unit.iri, unit.path, unit.key)
