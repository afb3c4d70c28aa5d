"""A plan: rows that correct single units. A row names a folder by its path, or a unit as `<record/A-1002/s1>`."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from fondsgraph.model.description import Entry, Unit, main_text, of_kind, walk_units
from fondsgraph.model.dublin_core import RECORD_KINDS
from fondsgraph.model.kinds import Kind
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.keys import name_key
from fondsgraph.rules.audience.marking import AudienceRules
from fondsgraph.rules.corrections.fields import Value, correct_field, is_path

TOP_FOLDER = "."
"""What a plan calls the folder that is the archive."""
_NEW = "<new/"

Withholding = Literal["", "internal", "left_out"]


@dataclass(frozen=True)
class PlanRow:
    line: int = field(default=0, compare=False)
    level: str = ""
    title: str = ""
    leave_out: bool = False
    internal: bool = False
    fields: Mapping[Kind, tuple[Value, ...]] = field(default_factory=dict)
    """For each field that it corrects, all the values that the unit is to have."""
    move_to: str = ""
    order: int = 0
    """Its place among its siblings, from 1."""
    rest: Withholding = ""
    """As `internal` or `leave_out`, but only for what it still holds after the moves."""
    name: str = ""
    """What the source called the unit, by which it can be told that the row still fits."""

    @property
    def withholding(self) -> Withholding:
        return "left_out" if self.leave_out else self.rest or ("internal" if self.internal else "")

    @property
    def is_empty(self) -> bool:
        return not (self.level or self.title or self.withholding or self.fields or self.move_to or self.order)

    def may_hide(self, own_name: str, rules: AudienceRules) -> bool:
        """Whether something could become public if the row were passed over. Any correction may take words out."""
        is_closed_level = name_key(self.level) in map(name_key, rules.levels)
        is_retitled = not squeeze(own_name).endswith(self.title)
        return bool(self.withholding or self.fields or self.move_to) or is_closed_level or is_retitled


Plan = Mapping[str, PlanRow]


def is_unit_key(key: str) -> bool:
    return key.startswith("<") and key.endswith(">")


def new_key(label: object) -> str:
    """For a unit that the plan adds."""
    return f"{_NEW}{label}>"


def is_new_key(key: str) -> bool:
    return key.startswith(_NEW) and is_unit_key(key)


def name_of(unit: Unit) -> str:
    """Its reference code and title. A path already ends in the title."""
    code, title = (squeeze(main_text(unit.entries, kind)) for kind in ("identifier", "title"))
    return code if code.rpartition("/")[2] == title else f"{code} {title}".strip()


def is_retitling(row: PlanRow, unit: Unit) -> bool:
    return row.title not in {"", squeeze(main_text(unit.entries, "title"))}


def apply_row(unit: Unit, row: PlanRow) -> int:
    """All but what concerns its place. Counts the values that go."""
    if is_retitling(row, unit):
        _retitle(unit, row.title)
    unit.level, unit.internal = row.level or unit.level, unit.internal or row.internal or row.leave_out
    return sum(correct_field(unit, kind, values) for kind, values in row.fields.items())


def _retitle(unit: Unit, title: str) -> None:
    """A new title may be there to hide a name, so the old ones stay as not public."""
    old = {each.text for each in of_kind(unit.entries, "title")}
    # A unit from a dump repeats its titles in Dublin Core, also as subjects.
    repeats = {id(each) for each in unit.entries if each.kind in RECORD_KINDS and each.text in old}
    kinds: tuple[Kind, ...] = ("title", "dc_title") if repeats else ("title",)
    unit.entries = [Entry(kind, title, line=unit.line) for kind in kinds] + [
        replace(each, internal=True) if each.kind == "title" or id(each) in repeats else each for each in unit.entries
    ]
    if unit.level == "class":
        _rename_class(unit, title)
    if any(map(is_path, unit.entries)):
        hide_paths(unit)


def _rename_class(unit: Unit, title: str) -> None:
    """What is filed in a class repeats its code and title."""
    for own in of_kind(unit.entries, "classification")[:1]:
        old, new = own.text, f"{own.details.get('notation', '')} {title}".strip()
        for inner in walk_units(unit):
            inner.entries = [
                replace(each, text=new) if each.kind == "classification" and each.text == old else each
                for each in inner.entries
            ]


def hide_paths(top: Unit) -> None:
    """A file's path holds its own name, and those of the folders above it."""
    for unit in walk_units(top):
        unit.entries = [
            replace(each, internal=True) if is_path(each) or _is_file(each) else each for each in unit.entries
        ]


def _is_file(entry: Entry) -> bool:
    return entry.kind == "digital_object" and "://" not in entry.details.get("href", "")
