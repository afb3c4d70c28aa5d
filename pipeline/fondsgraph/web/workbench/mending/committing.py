"""The one way for a page to change the plan or the audience's rules. It asks before anything becomes public."""

from collections.abc import Sequence

from starlette.responses import Response

from fondsgraph.model.text.keys import short_digest
from fondsgraph.web.workbench.call import Call
from fondsgraph.web.workbench.mending.arranged import Arranged
from fondsgraph.web.workbench.mending.exposure import Exposure, exposed, lifted_rules, reworded, withheld_in
from fondsgraph.web.workbench.mending.history import Change, Done
from fondsgraph.web.workbench.workspace import checked_profile

MOST_LISTED = 200


def commit(
    call: Call, change: Change, *, touched: Sequence[str] = (), undoes: Done | None = None, dropped: Sequence[str] = ()
) -> Response | None:
    """Gives the page that asks, unless the request is the answer to just that question.

    `touched` has the keys of the units to show first, whatever becomes of them.
    """
    workspace, before = call.workspace, call.arranged()
    source, old = before.outline.source.name, workspace.profile()
    new = old if change.profile is None else checked_profile(change.profile)
    # Under a new code the rows have new keys, which fit only the next reading.
    plan = before.plan if new.fonds.identifier != old.fonds.identifier else workspace.plan_with(change.rows)
    after = Arranged(before.outline, plan, new.audience)
    known, is_settled = workspace.memory.of(source) or withheld_in(before), before is workspace.accepted
    # An undo may be the answer to a question that is open. If it is not, that is asked again.
    still_open = exposed(known, before) if undoes and not is_settled else Exposure()
    exposure = exposed(known, after).without(still_open)
    returning = reworded(before, after, change.rows, is_typed=not undoes)
    exposure.values = list(dict.fromkeys([*exposure.values, *returning]))
    exposure.rules, exposure.dropped = lifted_rules(old, new), list(dropped)
    if question := ask(call, change, exposure, after, touched, is_undo=bool(undoes)):
        return question
    if undoes:
        workspace.undo(undoes)
    else:
        workspace.apply(change)
    if after.tops and not (after.faults or still_open):
        workspace.memory.keep(source, withheld_in(after))
        workspace.accepted = after if is_settled and not undoes else None
    workspace.arranged = after
    return None


def answer_to(*asked: object) -> str:
    """An answer holds only for what was shown with the question."""
    return short_digest(ascii(asked))


def ask(
    call: Call,
    change: Change,
    exposure: Exposure,
    view: Arranged | None = None,
    touched: Sequence[str] = (),
    is_undo: bool = False,
) -> Response | None:
    if not (exposure or touched) or call.text("confirmed") == (answer := answer_to(change, exposure)):
        return None
    again = [(name, value) for name, value in call.given.multi_items() if name != "confirmed"]
    return call.page(
        "confirm", change=change, exposure=exposure, view=view, touched=touched, is_undo=is_undo, answer=answer,
        again=again, action=call.request.url.path, most=MOST_LISTED,
    )  # fmt: skip


def save(call: Call, change: Change, anchor: str = "") -> Response:
    """For a form that leads back to its own page."""
    if question := commit(call, change):
        return question
    call.workspace.notice = "done", call.say("bench.saved")
    return call.go(anchor=anchor)
