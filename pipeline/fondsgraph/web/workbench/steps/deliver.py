"""Step 5: downloads, a look at the public site, publishing and links."""

from functools import partial
from operator import attrgetter

from starlette.responses import FileResponse, Response

from fondsgraph.checks.report_page import by_kind
from fondsgraph.files.http import checked_url
from fondsgraph.model.description import AGENT_TYPES
from fondsgraph.model.errors import UsageError
from fondsgraph.rico.crosswalk.mapping import DEFAULT_BASE_IRI
from fondsgraph.runs.arguments import AUDIENCES, one_of
from fondsgraph.runs.settings import Progress
from fondsgraph.stages.link import link
from fondsgraph.web.pages import language_of
from fondsgraph.web.refusal import RefusalError
from fondsgraph.web.workbench.call import Call
from fondsgraph.web.workbench.delivering import BY_PURPOSE, DELIVERIES, SETTINGS, Delivered, Step, deliver, steps_for
from fondsgraph.web.workbench.looking import close_site, forget_site, open_site, site_address
from fondsgraph.web.workbench.mending.committing import commit
from fondsgraph.web.workbench.steps.check import plainly
from fondsgraph.web.workbench.steps.questions import question
from fondsgraph.web.workbench.steps.settings import settings_change

_MOST_ROWS = 50


def _latest(call: Call) -> Delivered | None:
    """Only what was made with the present choices."""
    job = call.workspace.jobs.latest.get("deliver")
    delivered: Delivered | None = (
        call.workspace.jobs.finished("deliver") if job and job.fingerprint == call.workspace.fingerprint() else None
    )
    return delivered


def _settings(call: Call, delivered: Delivered) -> dict[str, str]:
    """What is missing, and what was filled in before and may need correcting."""
    profile, demanded = call.workspace.profile(), delivered.demanded
    values = {key: attrgetter(key)(profile) for key in SETTINGS.get(delivered.what, ())}
    return {key: value for key, value in values.items() if key in demanded or (value and not key.startswith("fonds."))}


def _show(call: Call) -> Response:
    workspace = call.workspace
    call.outline()
    serve = Step("serve", {"store": workspace.store}).as_command()
    delivered = _latest(call)
    if delivered and delivered.what == "site":
        open_site(workspace.jobs, workspace.fingerprint(), delivered.steps[-1].arguments)
    return call.page(
        "deliver", delivered=delivered, plainly=plainly, by_kind=by_kind, most=_MOST_ROWS, purposes=BY_PURPOSE,
        settings=_settings(call, delivered) if delivered else {}, agent_types=AGENT_TYPES,
        site=site_address(workspace.jobs, workspace.fingerprint()),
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
    # A code and a title may be all that a fonds lacks to be public.
    values = call.texts(*SETTINGS.get(what, ()))
    if values and (asked := commit(call, settings_change(call, values)) or question(call)):
        return asked
    if what == "site":
        forget_site(workspace.jobs)
    audience, language = workspace.choices.audience, language_of(call.request)
    steps = steps_for(what, workspace.arguments(), workspace.folder, audience, workspace.store, url, language)
    workspace.jobs.start("deliver", workspace.fingerprint(), partial(deliver, what, steps, call.allowed, jobs))
    return call.go()


def _close(call: Call) -> Response:
    close_site(call.workspace.jobs)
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


ROUTES = {
    "GET /deliver": _show,
    "POST /deliver": _start,
    "GET /deliver/file": _download,
    "POST /deliver/links": _judge,
    "POST /deliver/close": _close,
}
