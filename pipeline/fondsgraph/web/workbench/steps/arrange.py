"""Step 2: the tree, and the form of the unit that is selected in it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from starlette.responses import Response

from fondsgraph.checks.review import review_owner
from fondsgraph.model.description import Unit, main_text
from fondsgraph.model.errors import UsageError
from fondsgraph.rules.arrangement import GROUPINGS
from fondsgraph.rules.corrections.creator import is_creator
from fondsgraph.rules.corrections.fields import FIELDS
from fondsgraph.rules.plan import is_new_key
from fondsgraph.web.workbench.call import Call
from fondsgraph.web.workbench.mending.arranged import Arranged, title_of
from fondsgraph.web.workbench.mending.committing import save
from fondsgraph.web.workbench.mending.history import Change
from fondsgraph.web.workbench.mending.unit_form import COMMON_FIELDS, LEVELS, UnitForm
from fondsgraph.web.workbench.steps.settings import creators_of

_SIBLINGS = 60
_MOST_TICKED = 300


class Branch(NamedTuple):
    key: str
    title: str
    code: str
    level: str
    state: str
    """`internal`, `left_out` or empty."""
    is_corrected: bool
    has_parts: bool
    parts: "Twig | None"


class Twig(NamedTuple):
    """The part of a list of siblings that is shown, and the keys of the first of those before and after."""

    branches: list[Branch]
    before: str
    after: str
    total: int


def _twig(view: Arranged, units: Sequence[Unit], way: Sequence[Unit]) -> Twig:
    position = next((place for place, unit in enumerate(units) if way and unit is way[0]), 0)
    start = position // _SIBLINGS * _SIBLINGS
    branches = []
    for unit in units[start : start + _SIBLINGS]:
        parts = _twig(view, unit.parts, way[1:]) if way and unit is way[0] and unit.parts else None
        code = main_text((each for each in unit.entries if each.details.get("type") != "path"), "identifier")
        state, is_corrected = view.state(unit.key), unit.key in view.plan
        branches.append(
            Branch(unit.key, title_of(unit), code, unit.level, state, is_corrected, bool(unit.parts), parts)
        )
    after = units[start + _SIBLINGS].key if start + _SIBLINGS < len(units) else ""
    return Twig(branches, units[start - _SIBLINGS].key if start else "", after, len(units))


def show(call: Call, form: UnitForm | None = None, refusals: dict[str, str] | None = None) -> Response:
    """`refusals` has, by the name of a form, the words to show beside it."""
    view, profile = call.arranged(), call.workspace.profile()
    creators, key = creators_of(view), call.given.get("unit", "")
    key = key if key in view.units else next((top.key for top in view.tops), "")
    way = view.way(key) if key else []
    form = form or (UnitForm.of(view, key, call.text("field")) if key else None)
    return call.page(
        "arrange", outline=view.outline, view=view, profile=profile, groupings=GROUPINGS,
        tree=_twig(view, view.tops, way), way=way, form=form, title_of=title_of, levels=LEVELS,
        findings=review_owner(way[-1], way[:-1]) if way else [], common_fields=COMMON_FIELDS, all_fields=FIELDS,
        moving=[each for each in call.given.getlist("moving") if each in view.parents], refusals=refusals or {},
        given=call.given, is_new=is_new_key(key), most=_MOST_TICKED, creators=creators,
        is_named=any(is_creator(each.text, profile.creator) for each in creators) or len(view.tops) > 1,
    )  # fmt: skip


def chosen_key(call: Call) -> str:
    if (key := call.given.get("unit", "")) not in call.arranged().units:
        raise UsageError(call.say("bench.no_such_unit"))
    return key


def _change_unit(call: Call) -> Response:
    view, key = call.arranged(), chosen_key(call)
    form = UnitForm.of(view, key, call.text("field"))
    form.take(call.given)
    if "add" in call.given or "back" in call.given:
        form.add_box(call.text("add") or call.text("new_field"))
        return show(call, form)
    row = form.row()
    if form.errors:
        form.opened = next(iter(form.errors))
        return show(call, form)
    row = replace(row, fields={kind: each for kind, each in row.fields.items() if kind != call.text("restore")})
    return save(call, Change("corrected", title_of(view.units[key]), {key: row}))


ROUTES = {"GET /arrange": show, "POST /arrange/unit": _change_unit}
