"""The list of all changes, and undoing the latest."""

from itertools import islice

from starlette.responses import RedirectResponse, Response

from fondsgraph.model.errors import UsageError
from fondsgraph.rules.plan_sheet import cells_of
from fondsgraph.web.workbench.call import Call
from fondsgraph.web.workbench.jobs import NotReadyError
from fondsgraph.web.workbench.mending.arranged import title_of
from fondsgraph.web.workbench.mending.committing import ask, commit
from fondsgraph.web.workbench.mending.exposure import Exposure, lifted_rules
from fondsgraph.web.workbench.mending.history import Done
from fondsgraph.web.workbench.workspace import checked_profile

_PAGE, _DIFFERENCES = 50, 12


def _show(call: Call) -> Response:
    history, plan, start = call.workspace.history, call.workspace.plan(), call.number("start")
    numbers = history.numbers()
    done = [
        (each, list(islice(each.differences(), _DIFFERENCES + 1)))
        for each in map(history.read, numbers[start : start + _PAGE])
    ]
    rows = [(key, cells_of(key, row)) for key, row in sorted(plan.items())[start : start + _PAGE]]
    # The list must open also when the source cannot be read.
    units = call.workspace.arranged.units if call.workspace.arranged else {}
    names = {key: title_of(units[key]) for key in {*plan, *(row.move_to for row in plan.values())} if key in units}
    return call.page(
        "changes", done=done, rows=rows, start=start, size=_PAGE, totals=(len(numbers), len(plan)), most=_DIFFERENCES,
        names=names,
    )  # fmt: skip


def _undo(call: Call) -> Response:
    workspace = call.workspace
    done = workspace.history.latest()
    if not done or done.number != call.number("number"):  # as after a double click
        raise UsageError(call.say("mend.undone_already"))
    if done.rows and done.source:
        workspace.choose(source=done.source)
    try:
        question = commit(call, done.reversed(), undoes=done)
    except NotReadyError:
        question = _undo_unread(call, done)
    if question:
        return question
    workspace.notice = "done", call.say("mend.undone", what=call.say(f"changes.{done.what}", name=done.about))
    return RedirectResponse("/arrange/changes", 303) if "listed" in call.given else call.go()


def _undo_unread(call: Call, done: Done) -> Response | None:
    """The change may be why the source cannot be read. What it then withholds is compared at the next reading."""
    change = done.reversed()
    if change.rows or change.profile is None:
        raise UsageError(call.say("mend.read_first"))
    exposure = Exposure(rules=lifted_rules(call.workspace.profile(), checked_profile(change.profile)))
    if not (question := ask(call, change, exposure, is_undo=True)):
        call.workspace.undo(done)
    return question


ROUTES = {"GET /arrange/changes": _show, "POST /arrange/undo": _undo}
