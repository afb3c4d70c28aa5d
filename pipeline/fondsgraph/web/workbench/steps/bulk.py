"""Changes all the units that have certain words in their title or code."""

from dataclasses import replace
from fnmatch import fnmatchcase

from starlette.responses import Response

from fondsgraph.model.description import main_text
from fondsgraph.rules.corrections.fields import FIELDS, Value, is_impossible_date, tidy, values_of
from fondsgraph.rules.plan import PlanRow, Withholding, is_new_key
from fondsgraph.web.workbench.call import Call
from fondsgraph.web.workbench.mending.arranged import Arranged, title_of
from fondsgraph.web.workbench.mending.committing import commit
from fondsgraph.web.workbench.mending.history import Change
from fondsgraph.web.workbench.mending.unit_form import LEVELS
from fondsgraph.web.workbench.steps.arrange import show

_MARKS: dict[str, Withholding] = {"internal": "internal", "left_out": "left_out", "unmark": ""}


def _matching(view: Arranged, words: str) -> list[str]:
    """Words with no * or ? in them may stand anywhere in a title or code."""
    pattern = words.casefold().replace("[", "[[]")
    pattern = pattern if "*" in pattern or "?" in pattern else f"*{pattern}*"

    def matches(key: str) -> bool:
        unit = view.units[key]
        names = title_of(unit), main_text(unit.entries, "identifier").rpartition("/")[2]
        return any(fnmatchcase(name.casefold(), pattern) for name in names)

    return [key for key in view.units if key in view.parents and matches(key)]


def _changed(view: Arranged, key: str, action: str, text: str) -> PlanRow:
    row = view.row(key)
    if action in _MARKS:
        # What is left out is not taken back in by being made internal.
        return row if (action, row.withholding) == ("internal", "left_out") else view.withheld_as(key, _MARKS[action])
    if action == "reset":
        return row if is_new_key(key) else PlanRow()
    for kind in (kind for kind in FIELDS if f"add {kind}" == action):
        values = values_of(view.units[key].entries, kind)
        return (
            row
            if any(each.text == text for each in values)
            else replace(row, fields={**row.fields, kind: (*values, Value(text))})
        )
    return replace(row, level="" if action == view.in_source(key).level else action)


def _apply(call: Call) -> Response:
    view, action, text = call.arranged(), call.text("action"), tidy(call.given.get("value", ""))
    kind = next((kind for kind in FIELDS if f"add {kind}" == action), None)
    if not call.text("pattern") or not (text if kind else action in {*_MARKS, "reset", *LEVELS}):
        return show(call, refusals={"bulk": call.say("bench.rule_needs")})
    if kind and is_impossible_date(kind, text):
        return show(call, refusals={"bulk": call.say("mend.impossible_date", text=text)})
    if "back" in call.given:
        return show(call, refusals={"bulk": ""})
    if not (keys := _matching(view, call.text("pattern"))):
        return show(call, refusals={"bulk": call.say("bench.rule_applied", n=0)})
    change = Change("bulk", call.text("pattern"), {key: _changed(view, key, action, text) for key in keys})
    if question := commit(call, change, touched=keys if "preview" in call.given else ()):
        return question
    call.workspace.notice = "done", call.say("bench.rule_applied", n=len(keys))
    return call.go()


ROUTES = {"POST /arrange/rule": _apply}
