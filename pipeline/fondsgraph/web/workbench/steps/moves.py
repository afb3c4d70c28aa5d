"""Moves units, puts them in order, and groups them under a new series."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from urllib.parse import urlencode

from starlette.responses import RedirectResponse, Response

from fondsgraph.files.tree import in_natural_order
from fondsgraph.model.dates.entries import overall_bounds
from fondsgraph.model.description import Unit, main_text, of_kind
from fondsgraph.model.errors import UsageError
from fondsgraph.rules.corrections.fitting import way_up
from fondsgraph.rules.plan import PlanRow, is_new_key, new_key
from fondsgraph.web.workbench.call import Call
from fondsgraph.web.workbench.mending.arranged import Arranged, title_of
from fondsgraph.web.workbench.mending.committing import commit
from fondsgraph.web.workbench.mending.history import Change
from fondsgraph.web.workbench.mending.unit_form import LEVELS
from fondsgraph.web.workbench.steps.arrange import chosen_key, show


def _moved(view: Arranged, keys: Sequence[str], target: str) -> dict[str, PlanRow]:
    """One that is withheld gets a mark of its own, which holds wherever it goes."""
    rows = {}
    for key in keys:
        needs_mark = view.state(key) and not view.row(key).withholding and not view.in_source(key).internal
        row = view.withheld_as(key, "internal") if needs_mark else view.row(key)
        rows[key] = replace(row, move_to="" if target == view.source_parents.get(key) else target, order=0)
    return rows


def _why_not(view: Arranged, keys: Sequence[str], target: str) -> str:
    """A key of the words' table `mend`."""
    if not {target, *way_up(target, view.parents)}.isdisjoint(keys):
        return "cycle"
    if not view.left_out.isdisjoint([target, *keys]):
        return "is_left_out"
    return "other_fonds" if any(view.way(key)[0] is not view.way(target)[0] for key in keys) else ""


def _finish(call: Call, change: Change, selected: str, notice: str = "bench.saved") -> Response:
    if question := commit(call, change):
        return question
    call.workspace.notice = "done", call.say(notice)
    return RedirectResponse(f"/arrange?{urlencode({'unit': selected})}", 303)


def _names(view: Arranged, keys: Sequence[str]) -> str:
    return ", ".join(title_of(view.units[key]) for key in keys[:3]) + (" …" if len(keys) > 3 else "")


def _move(call: Call) -> Response:
    view, target = call.arranged(), chosen_key(call)
    if not (keys := [key for key in call.given.getlist("moving") if key in view.parents]):
        raise UsageError(call.say("bench.no_such_unit"))
    if reason := _why_not(view, keys, target):
        return show(call, refusals={"move": call.say(f"mend.{reason}")})
    if view.state(target) and not all(map(view.state, keys)):
        notice = "mend.now_withheld"
    else:
        notice = "mend.stays_withheld" if any(map(view.state, keys)) else "bench.saved"
    return _finish(call, Change("moved", _names(view, keys), _moved(view, keys, target)), keys[0], notice)


def _in_order(view: Arranged, siblings: Sequence[str], placed: Sequence[str]) -> dict[str, PlanRow]:
    """Those that have a number already are given their new one, so that the others keep their order."""
    numbered = {*placed, *(key for key in siblings if key in view.plan and view.plan[key].order)}
    return {key: replace(view.row(key), order=place) for place, key in enumerate(siblings, 1) if key in numbered}


def _reorder(call: Call) -> Response:
    view, key = call.arranged(), chosen_key(call)
    if key not in view.parents or key in view.left_out:
        raise UsageError(call.say("mend.is_left_out"))
    siblings, place = view.siblings(key), call.number("step") or call.number("place")
    if not 1 <= place <= len(siblings):
        return show(call, refusals={"order": call.say("mend.no_such_place", n=len(siblings))})
    siblings.remove(key)
    siblings.insert(place - 1, key)
    return _finish(call, Change("ordered", title_of(view.units[key]), _in_order(view, siblings, [key])), key)


def _group(call: Call) -> Response:
    view, holder, title = call.arranged(), chosen_key(call), call.text("series_title")
    ticked = set(call.given.getlist("part"))
    parts = [part.key for part in view.units[holder].parts if part.key not in view.left_out]
    keys = [key for key in parts if key in ticked]
    if "move" in call.given and keys:
        return RedirectResponse(f"/arrange?{urlencode({'unit': holder, 'moving': keys}, doseq=True)}", 303)
    if "move" in call.given or not title or holder in view.left_out:
        reason = "tick_first" if "move" in call.given else "needs_title" if not title else "is_left_out"
        return show(call, refusals={"parts": call.say(f"mend.{reason}")})
    series = next(key for key in map(new_key, count(1)) if key not in view.plan)
    # It takes the place of the first of its parts.
    siblings = [series if [key] == keys[:1] else key for key in parts if key not in keys[1:]] + (
        [] if keys else [series]
    )
    rows = _in_order(view, siblings, [series])
    level = call.text("series_level") if call.text("series_level") in LEVELS else "series"
    rows[series] = replace(rows[series], level=level, title=title, move_to=holder)
    moved = _moved(view, keys, series)
    if any(key in view.plan and (view.plan[key].order or view.plan[key].move_to) for key in keys):
        moved = {key: replace(row, order=place) for place, (key, row) in enumerate(moved.items(), 1)}
    return _finish(call, Change("grouped", title, rows | moved), series)


def _dissolve(call: Call) -> Response:
    """Takes a new series away. Its parts go to its parent."""
    view, key = call.arranged(), chosen_key(call)
    if not is_new_key(key):
        raise UsageError(call.say("bench.no_such_unit"))
    holder, parts = (
        view.parents[key],
        [each for each, row in view.plan.items() if row.move_to == key and each in view.units],
    )
    change = Change("dissolved", title_of(view.units[key]), {key: PlanRow()} | _moved(view, parts, holder))
    return _finish(call, change, holder)


def _start_of(unit: Unit) -> tuple[bool, str]:
    dates = [date for date in of_kind(unit.entries, "date") if "normal" in date.details]
    return not dates, overall_bounds(dates)[0] if dates else ""


def _sort(call: Call) -> Response:
    view, key, by = call.arranged(), chosen_key(call), call.text("by")
    parts = [part for part in view.units[key].parts if part.key not in view.left_out]
    if by == "date":
        parts.sort(key=_start_of)
    else:
        parts.sort(
            key=lambda part: in_natural_order(
                main_text(part.entries, "identifier") if by == "identifier" else title_of(part)
            )
        )
    keys = [part.key for part in parts]
    return _finish(call, Change("sorted", title_of(view.units[key]), _in_order(view, keys, keys)), key)


ROUTES = {
    "POST /arrange/move": _move,
    "POST /arrange/order": _reorder,
    "POST /arrange/group": _group,
    "POST /arrange/dissolve": _dissolve,
    "POST /arrange/sort": _sort,
}
