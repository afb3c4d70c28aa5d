"""Step 5: downloads, publishing and links."""

from functools import partial

from starlette.responses import FileResponse, Response

from fondsgraph.files.http import checked_url
from fondsgraph.model.errors import UsageError
from fondsgraph.rico.crosswalk.mapping import DEFAULT_BASE_IRI
from fondsgraph.runs.arguments import AUDIENCES, one_of
from fondsgraph.runs.settings import Progress
from fondsgraph.stages.link import link
from fondsgraph.web.refusal import RefusalError
from fondsgraph.web.workbench.call import Call
from fondsgraph.web.workbench.delivering import DELIVERIES, Delivered, Step, deliver, steps_for
from fondsgraph.web.workbench.steps.check import plainly

_MOST_PROPOSALS = 50


def _latest(call: Call) -> Delivered | None:
    """Only what was made with the present choices."""
    job = call.workspace.jobs.latest.get("deliver")
    delivered: Delivered | None = (
        call.workspace.jobs.finished("deliver") if job and job.fingerprint == call.workspace.fingerprint() else None
    )
    return delivered


def _show(call: Call) -> Response:
    workspace = call.workspace
    call.outline()
    serve = Step("serve", {"store": workspace.store}).as_command()
    return call.page(
        "deliver", delivered=_latest(call), plainly=plainly, most=_MOST_PROPOSALS,
        is_trial_iri=workspace.profile().base_iri == DEFAULT_BASE_IRI, serve=serve,
    )  # fmt: skip


def _start(call: Call) -> Response:
    workspace, what, url = call.workspace, call.text("what"), call.text("graph_store")
    one_of("delivery", what, DELIVERIES)
    one_of("audience", call.text("audience"), AUDIENCES)
    workspace.choose(
        audience=call.text("audience"),
        graph_store=checked_url(url) if what == "graph-store" else workspace.choices.graph_store,
    )
    jobs = call.jobs(call.outline())
    steps = steps_for(what, workspace.arguments(), workspace.folder, workspace.choices.audience, workspace.store, url)
    workspace.jobs.start("deliver", workspace.fingerprint(), partial(deliver, what, steps, call.allowed, jobs))
    return call.go()


def _download(call: Call) -> Response:
    delivered = _latest(call)
    if not delivered or not delivered.file:
        raise RefusalError(404, call.say("bench.make_again"))
    return FileResponse(delivered.file, filename=delivered.file.name, media_type="application/octet-stream")


def _judge(call: Call) -> Response:
    delivered = _latest(call)
    if not delivered or not delivered.links:
        raise UsageError(call.say("bench.make_again"))
    words = ((each, call.text(f"{each.iri} {each.other_iri}")) for each in delivered.links.proposals)
    decisions = {(each.iri, each.other_iri): word == "accept" for each, word in words if word}
    call.workspace.jobs.start("deliver", call.workspace.fingerprint(), partial(_link_again, delivered, decisions))
    return call.go(anchor="#links")


def _link_again(delivered: Delivered, decisions: dict[tuple[str, str], bool], _: Progress) -> Delivered:
    delivered.links = link(**delivered.steps[-1].arguments, decisions=decisions)
    return delivered


ROUTES = {"GET /deliver": _show, "POST /deliver": _start, "GET /deliver/file": _download, "POST /deliver/links": _judge}
