"""A plan in a run, which stops rather than publish what a row was there to hide."""

from dataclasses import replace

from fondsgraph.model.description import Description, Entry, FindingAid, Unit, walk_units
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.languages import is_scandinavian
from fondsgraph.rico.iris import without_words_of
from fondsgraph.rules.audience.marking import AudienceRules, mark, mark_units
from fondsgraph.rules.audience.summaries import is_grouping
from fondsgraph.rules.corrections.correction import Correction
from fondsgraph.rules.corrections.fields import is_impossible_date, values_of
from fondsgraph.rules.corrections.fitting import Fault, SourceTree, way_up
from fondsgraph.rules.plan import Plan, PlanRow, hide_paths, is_unit_key

_CORRECTED = (
    "The description was corrected by a plan, and differs from its source.",
    "Beskrivelsen er rettet etter en plan, og avviker fra kilden.",
)


def correct(description: Description, plan: Plan, rules: AudienceRules, log: Log) -> Correction | None:
    """The half that comes before marking and minting."""
    if not plan or not isinstance(description, FindingAid):
        return None
    tree = SourceTree(description.fonds)
    rows, faults = tree.fit(_after_reading(plan, tree))
    log.matched_rules.update(("plan", key) for key in plan if tree.claims(key, plan))
    for key, fault in faults.items():
        message, row = _wording(fault, plan[key].line), plan[key]
        if row.may_hide(row.name, rules):
            raise SourceError("wrong-plan", message, "Mend or delete that line.")
        log.warn("wrong-plan", message, "Mend or delete that line.")
    if not rows:
        return None
    _refuse_impossible_dates(rows, tree)
    correction = Correction(description, tree, rows, rules, log)
    may_lift = rules.younger_than or rules.levels
    was_withheld = _withheld(description, rules) if may_lift else set()
    correction.correct_units()
    if lifted := was_withheld and len(was_withheld - _withheld(description, rules)):
        message = f"The plan's dates or levels make units public that the profile's rules would withhold: {lifted}."
        log.warn("plan-publishes", message, "If that is not meant, mark them as internal in the plan.")
    if correction.left_out:
        mark(description, AudienceRules())  # while it can be seen what they stand behind
        correction.remove_left_out()
    return correction


def _wording(fault: Fault, line: int) -> str:
    """By its line, since the unit's name may be what is withheld."""
    if fault == "gone":
        return f"Line {line} of the plan names a unit that is not there."
    if fault == "renamed":
        return f"Line {line} of the plan names a unit that now has another code or title than in the column 'name'."
    if fault == "no_parent":
        return f"Line {line} of the plan moves a unit into one that is not there."
    return f"Line {line} of the plan moves a unit into itself, or into one of its own parts."


def _after_reading(plan: Plan, tree: SourceTree) -> Plan:
    """The reader of folders has set their levels and titles, and has not read those that are left out."""
    unread = tuple(f"{key}/" for key, row in plan.items() if row.leave_out and not is_unit_key(key))
    rows = {}
    for key, row in plan.items():
        if key in tree.units or (is_unit_key(key) and not row.name.startswith(unread)):
            rows[key] = row if is_unit_key(key) else replace(row, level="", title="")
    for target in {row.move_to for row in rows.values() if f"{row.move_to}/".startswith(unread)} - tree.units.keys():
        tree.units[target], rows[target] = Unit(key=target), PlanRow(leave_out=True)
    return rows


def _refuse_impossible_dates(rows: Plan, tree: SourceTree) -> None:
    for key, row in rows.items():
        for kind, values in row.fields.items():
            own = {each.text for each in values_of(tree.units[key].entries, kind)} if key in tree.units else set()
            if any(each.text not in own and is_impossible_date(kind, each.text) for each in values):
                message = f"Line {row.line} of the plan gives a date that does not exist, or has no certain reading."
                raise SourceError("wrong-plan", message, "Write it as 1920, 1920-05-17 or 1920-1935.")


def _withheld(aid: FindingAid, rules: AudienceRules) -> set[str]:
    """The keys of those that the rules would withhold as it is now. No mark is left."""
    units = walk_units(aid.fonds)
    marks, aid_mark = [unit.internal for unit in units], aid.internal
    mark_units(aid, rules)
    keys = {unit.key for unit in units if unit.internal}
    for unit, was_marked in zip(units, marks, strict=True):
        unit.internal = was_marked
    aid.internal = aid_mark
    return keys


def finish(correction: Correction, language: str) -> list[Unit]:
    """The half that comes after. Gives the public units that came out of one which is now withheld."""
    correction.rearrange(mark)
    correction.remove_left_out()
    if changed := [unit for unit in correction.changed if unit.key not in correction.left_out]:
        note = Entry("control_note", _CORRECTED[is_scandinavian(language)], {"type": "corrected"})
        note.internal = all(unit.internal for unit in changed)
        correction.aid.entries.append(note)
    return [unit for key, row in correction.rows.items() if row.move_to for unit in _cut_off(correction, key)]


def _cut_off(correction: Correction, key: str) -> list[Unit]:
    """Takes out of a moved unit's IRIs and paths what they tell of the withheld units that it stood under."""
    top, fonds = correction.units[key], correction.aid.fonds
    former = [correction.units[above] for above in way_up(key, correction.tree.parents)]
    if top.internal or not (withheld := [above for above in former if above.internal and not is_grouping(above)]):
        return []
    hide_paths(top)
    units = walk_units(top)
    for unit in units:
        unit.path = ""
        for above in withheld:
            unit.iri = without_words_of(above.iri, unit.iri, fonds.iri)
    return units
