"""The form in which a unit's fields are corrected."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from starlette.datastructures import QueryParams

from fondsgraph.model.description import STANDARD_LEVELS, main_text, of_kind
from fondsgraph.model.kinds import Kind
from fondsgraph.model.terms import content_of
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.rules.corrections.fields import FIELDS, Value, has_faulty_code, is_impossible_date, tidy, values_of
from fondsgraph.rules.plan import PlanRow, Withholding, is_new_key
from fondsgraph.web.workbench.mending.arranged import Arranged

LEVELS = [level for level in STANDARD_LEVELS if level != "otherlevel"]
COMMON_FIELDS: tuple[Kind, ...] = (
    "identifier", "date", "creator", "extent", "scopecontent", "bioghist", "custodhist", "acqinfo", "arrangement",
    "accessrestrict", "userestrict", "language", "subject", "subject_agent", "subject_place", "genre", "container",
    "location", "odd",
)  # fmt: skip
_ALWAYS_SHOWN = ("identifier", "date", "scopecontent")
_WITHHOLDINGS: dict[str, Withholding] = {"public": "", "internal": "internal", "left_out": "left_out"}
_LONGEST_LINE = 80


class Boxes(NamedTuple):
    """One field of the form."""

    kind: Kind
    values: tuple[Value, ...]
    is_prose: bool
    is_closed: bool
    """The source withholds some of it, and no tick lifts that."""
    has_markup: bool
    in_source: tuple[Value, ...] | None
    """Where the plan corrects it."""


@dataclass
class UnitForm:
    view: Arranged
    key: str
    title: str
    level: str
    withholding: Withholding
    values: dict[Kind, tuple[Value, ...]]
    """With empty boxes too."""
    opened: str = ""
    """The field that a finding led to, or that was just added."""
    errors: dict[str, str] = field(default_factory=dict)
    """By field, the text that is refused."""

    @classmethod
    def of(cls, view: Arranged, key: str, opened: str = "") -> Self:
        unit, row = view.units[key], view.row(key)
        wanted = {*_ALWAYS_SHOWN, opened, *row.fields, *(each.kind for each in unit.entries if each.text)}
        values = {kind: values_of(unit.entries, kind) for kind in dict.fromkeys((*COMMON_FIELDS, *FIELDS))}
        shown = {
            kind: own for kind, own in values.items() if own or (kind in wanted and kind != "extent") or kind == opened
        }
        return cls(view, key, main_text(unit.entries, "title"), unit.level, row.withholding, shown, opened)

    def take(self, given: QueryParams) -> None:
        """What the request does not name stays as it is."""
        self.title, self.level = given.get("title", self.title), squeeze(given.get("level", self.level))
        self.withholding = _WITHHOLDINGS.get(given.get("audience", ""), self.withholding)
        for kind in FIELDS:
            if texts := given.getlist(f"field {kind}"):
                marked = given.getlist(f"internal {kind}")
                self.values[kind] = tuple(Value(text, str(place) in marked) for place, text in enumerate(texts))

    def add_box(self, name: str) -> None:
        for kind in (kind for kind in FIELDS if kind == name):
            self.values[kind], self.opened = (*self.values.get(kind, ()), Value("")), kind

    def boxes(self) -> list[Boxes]:
        source, row, boxes = self.view.in_source(self.key), self.view.row(self.key), []
        for kind, values in self.values.items():
            own = values_of(source.entries, kind)
            is_long = any("\n" in each.text or len(each.text) > _LONGEST_LINE for each in values)
            has_markup = any(each.rich for each in of_kind(self.view.units[self.key].entries, kind))
            is_prose, is_closed = is_long or "p" in content_of(kind), any(each.internal for each in own)
            in_source = own if kind in row.fields and not is_new_key(self.key) else None
            boxes.append(Boxes(kind, values or (Value(""),), is_prose, is_closed, has_markup, in_source))
        return boxes

    def row(self) -> PlanRow:
        """Notes what it refuses in `errors`."""
        source, row = self.view.in_source(self.key), self.view.withheld_as(self.key, self.withholding)
        title = squeeze(tidy(self.title))
        if not title and is_new_key(self.key):
            self.errors["title"] = ""
        own_title = squeeze(main_text(source.entries, "title"))
        level = "" if self.level == source.level else squeeze(tidy(self.level))
        return replace(row, title="" if title == own_title else title, level=level, fields=self._fields(row.fields))

    def _fields(self, earlier: Mapping[Kind, tuple[Value, ...]]) -> dict[Kind, tuple[Value, ...]]:
        unit, source, fields = self.view.units[self.key], self.view.in_source(self.key), dict(earlier)
        for kind, typed in self.values.items():
            values = tuple(Value(text, each.internal) for each in typed if (text := tidy(each.text)))
            own = values_of(source.entries, kind)
            for value in values:
                if is_impossible_date(kind, value.text) and all(value.text != each.text for each in own):
                    self.errors[kind] = value.text
            if kind == self.opened and any(map(has_faulty_code, of_kind(unit.entries, kind))):
                fields[kind] = values
            elif values != values_of(unit.entries, kind):
                fields[kind] = values
                if values == own:
                    del fields[kind]
        return fields
