"""What must be answered before any step but the first: what a changed source has broken, or would make public."""

from starlette.responses import Response

from fondsgraph.model.errors import UsageError
from fondsgraph.rules.plan import PlanRow
from fondsgraph.rules.plan_sheet import cells_of
from fondsgraph.web.workbench.call import Call
from fondsgraph.web.workbench.mending.arranged import Arranged
from fondsgraph.web.workbench.mending.committing import MOST_LISTED, answer_to, commit, save
from fondsgraph.web.workbench.mending.earlier import earlier_work, take_over
from fondsgraph.web.workbench.mending.exposure import Exposure, exposed, withheld_in
from fondsgraph.web.workbench.mending.history import Change
from fondsgraph.web.workbench.mending.misfits import Successors, misfits_in, refitted

_DROP = "drop"


def question(call: Call) -> Response | None:
    workspace = call.workspace
    has_results = call.step in {"check", "deliver"}
    if has_results or (call.request.method == "GET" and "unit" not in call.given):
        call.read_again_if_changed()
    if (asked := _about_source(call)) or not has_results:
        return asked
    # The results are made from all the sources.
    for name, _ in call.outline().sources:
        if workspace.memory.has(name) and workspace.examined.get(name) != _circumstances(call):
            workspace.choose(source=name)
            if asked := _about_source(call):
                return asked
    return None


def _circumstances(call: Call) -> object:
    workspace = call.workspace
    return workspace.folder, workspace.readings, workspace.profile().audience


def _about_source(call: Call) -> Response | None:
    workspace, view = call.workspace, call.arranged()
    source = view.outline.source.name
    if view.tops and view is not workspace.accepted:
        before = workspace.memory.of(source)
        is_fresh = not (before or view.plan or workspace.memory.folder.exists())
        if is_fresh and (earlier := earlier_work(workspace, view)):
            return call.page("earlier", earlier=earlier)
        if misfits_in(view, before):
            return _misfit_page(call, view)
        if before and (exposure := exposed(before, view)):
            return call.page("exposed", exposure=exposure, view=view, answer=answer_to(exposure), most=MOST_LISTED)
        workspace.memory.keep(source, withheld_in(view))
        workspace.accepted = view
    workspace.examined[source] = _circumstances(call)
    return None


def _misfit_page(call: Call, view: Arranged) -> Response:
    before = call.workspace.memory.of(view.outline.source.name)
    misfits, successors = misfits_in(view, before), Successors(view, before)
    listed = [(each, [] if each.fault == "cycle" else successors.of(each)) for each in misfits[:MOST_LISTED]]
    return call.page(
        "misfits", listed=listed, total=len(misfits), successors=successors, cells_of=cells_of, drop=_DROP,
        chosen=call.given,
    )  # fmt: skip


def _refit(call: Call) -> Response:
    view = call.arranged()
    misfits = misfits_in(view, call.workspace.memory.of(view.outline.source.name))
    answers = {each.key: call.given.get(f"for {each.key}", "") for each in misfits}
    answered = [each for each in misfits if answers[each.key] == _DROP or answers[each.key] in view.units]
    if not answered:
        raise UsageError(call.say("mend.choose_one"))
    successors = {
        each.key: "" if answers[each.key] == _DROP else answers[each.key] for each in answered if each.fault != "cycle"
    }
    dropped = [
        each.name for each in answered if answers[each.key] == _DROP and each.row.may_hide(each.name, view.rules)
    ]
    change = Change("refit", answered[0].name, refitted(view, answered, successors))
    if asked := commit(call, change, dropped=dropped):
        return asked
    call.workspace.notice = "done", call.say("bench.saved")
    return call.go()


def _settle(call: Call) -> Response:
    workspace, view = call.workspace, call.arranged()
    source = view.outline.source.name
    exposure = exposed(workspace.memory.of(source) or withheld_in(view), view)
    if "keep" in call.given:
        return save(call, Change("kept", rows=_keeping(exposure, view)))
    if call.text("confirmed") == answer_to(exposure):
        workspace.memory.keep(source, withheld_in(view))
    return call.go()


def _keeping(exposure: Exposure, view: Arranged) -> dict[str, PlanRow]:
    """A mark on each that does not lie in another of them."""
    keys = {*exposure.units, *exposure.successors, *(each.key for each in exposure.values)}
    return {key: view.withheld_as(key, "internal") for key in sorted(keys) if view.parents.get(key) not in keys}


def _take_earlier(call: Call) -> Response:
    workspace, view = call.workspace, call.arranged()
    if not workspace.memory.folder.exists():
        if "take" in call.given and (earlier := earlier_work(workspace, view)):
            take_over(workspace, earlier, view.outline.source.name)
        else:
            workspace.memory.keep(view.outline.source.name, withheld_in(view))
    return call.go()


ROUTES = {"POST /arrange/refit": _refit, "POST /arrange/exposed": _settle, "POST /arrange/earlier": _take_earlier}
