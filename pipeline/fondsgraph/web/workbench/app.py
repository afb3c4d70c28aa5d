"""Lets in only the browser that was given the token, and leads each request to its step."""

import secrets
import threading
from collections.abc import Callable

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import JSONResponse, PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send

from fondsgraph.model.errors import FondsgraphError
from fondsgraph.model.limits import MEBIBYTE, Limits
from fondsgraph.web.guards import SAFETY_HEADERS, is_for_this_computer, read_body
from fondsgraph.web.pages import language_of, say, static_file
from fondsgraph.web.refusal import RefusalError
from fondsgraph.web.workbench import uploads
from fondsgraph.web.workbench.call import Call
from fondsgraph.web.workbench.jobs import NotReadyError
from fondsgraph.web.workbench.steps import arrange as step_arrange
from fondsgraph.web.workbench.steps import bulk, changes, functions, moves, questions, settings
from fondsgraph.web.workbench.steps import check as step_check
from fondsgraph.web.workbench.steps import choose as step_choose
from fondsgraph.web.workbench.steps import deliver as step_deliver
from fondsgraph.web.workbench.steps import map as step_map
from fondsgraph.web.workbench.workspace import Workspace

_POLICY = "Content-Security-Policy"
_HEADERS = SAFETY_HEADERS | {
    _POLICY: f"{SAFETY_HEADERS[_POLICY]}; script-src 'self'; connect-src 'self'; frame-ancestors 'none'"
}


def _cancel(call: Call) -> Response:
    call.workspace.jobs.cancel()
    return call.go()


def _try_again(call: Call) -> Response:
    call.workspace.jobs.forget(call.text("job"))
    return call.go()


_ROUTES: dict[str, Callable[[Call], Response]] = {
    "GET /": lambda call: call.go("choose"),
    **step_choose.ROUTES, **step_arrange.ROUTES, **step_map.ROUTES, **step_check.ROUTES, **step_deliver.ROUTES,
    **bulk.ROUTES, **functions.ROUTES, **moves.ROUTES, **settings.ROUTES, **changes.ROUTES, **questions.ROUTES,
}  # fmt: skip
_WHATEVER_IS_ASKED = {"GET /", *step_choose.ROUTES, *changes.ROUTES, *questions.ROUTES}
_FROM_ANY_STEP = {"cancel": _cancel, "again": _try_again}


def make_app(workspace: Workspace, token: str) -> ASGIApp:
    one_at_a_time = threading.Lock()

    def answer(call: Call) -> Response:
        with one_at_a_time:
            return _answer(call)

    async def app(scope: Scope, receive: Receive, send: Send) -> None:
        request = Request(scope, receive)
        try:
            response = _admit(request, token) or await _at_once(request, workspace)
            response = response or await run_in_threadpool(
                answer, Call(workspace, request, await read_body(request, MEBIBYTE))
            )
        except RefusalError as refusal:
            response = PlainTextResponse(refusal.message, refusal.status)
        response.headers.update(_HEADERS)
        response.headers.setdefault("Cache-Control", "no-store")
        await response(scope, receive, send)

    return app


def _admit(request: Request, token: str) -> Response | None:
    """The token moves from the address to a cookie, and other sites may lead to the first page alone."""
    own_origin, cookie = f"http://{request.headers.get('host')}", f"fondsgraph-{request.scope['server'][1]}"
    if not is_for_this_computer(request) or request.headers.get("origin", own_origin) != own_origin:
        raise RefusalError(403, "The workbench answers only its own pages, on this computer.")
    if request.method == "GET" and secrets.compare_digest(
        request.query_params.get("token", "").encode(), token.encode()
    ):
        response = RedirectResponse("/choose", 303)
        response.set_cookie(cookie, token, httponly=True, samesite="lax")
        return response
    if not secrets.compare_digest(request.cookies.get(cookie, "").encode(), token.encode()):
        raise RefusalError(403, say(language_of(request), "bench.no_token"))
    is_own = request.headers.get("sec-fetch-site", "none") in {"same-origin", "none"}
    if not is_own and (request.method, request.url.path, request.url.query) != ("GET", "/choose", ""):
        raise RefusalError(403, "The workbench answers only its own pages, on this computer.")
    return None


async def _at_once(request: Request, workspace: Workspace) -> Response | None:
    """What need not wait for a page that is being made."""
    path = request.url.path
    if path.startswith("/static/"):
        return static_file(path.removeprefix("/static/"))
    if path == "/progress" and (job := workspace.jobs.latest.get(request.query_params.get("job", ""))):
        return JSONResponse({"state": job.state, "progress": job.progress, "seconds": job.seconds})
    if (request.method, path) == ("PUT", "/upload"):
        saved = await uploads.receive(request, workspace.uploads, workspace.upload_mib)
        if saved.suffix.lower() == ".zip":
            await run_in_threadpool(uploads.unpack, saved, Limits())
        return Response(status_code=204)
    return None


def _answer(call: Call) -> Response:
    method, path = call.request.method, call.request.url.path
    route = _ROUTES.get(f"{method} {path}") or (
        _FROM_ANY_STEP.get(path.rpartition("/")[2]) if method == "POST" else None
    )
    if not route:
        raise RefusalError(404, "There is nothing at this address.")
    if not call.workspace.choices.inputs and call.step != "choose":
        return call.page("nothing")
    try:
        is_free = f"{method} {path}" in _WHATEVER_IS_ASKED or route in _FROM_ANY_STEP.values()
        return (None if is_free else questions.question(call)) or route(call)
    except NotReadyError as waiting:
        return call.page("job", name=waiting.name, job=waiting.job)
    except PermissionError as error:
        raise RefusalError(403, str(error)) from None
    except (FondsgraphError, OSError) as error:
        call.workspace.notice = "problem", str(error)
        return call.go() if method == "POST" else call.page("nothing")
