"""One request to the workbench."""

import os
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from starlette.datastructures import QueryParams
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from fondsgraph.web.pages import language_of, render, say
from fondsgraph.web.workbench.outline import Node, Outline, look
from fondsgraph.web.workbench.workspace import Workspace

STEPS = ("choose", "arrange", "map", "check", "deliver")
# A change to any other part of the profile needs no new reading.
_READ_WITH = (
    "language",
    "identify_by",
    "institution",
    "creator",
    "functions",
    "fonds",
    "cases",
    "folders",
    "catalogue",
    "limits",
)


class Call:
    def __init__(self, workspace: Workspace, request: Request, body: bytes) -> None:
        self.workspace, self.request = workspace, request
        self.given = QueryParams(
            [*request.query_params.multi_items(), *QueryParams(body.decode(errors="replace")).multi_items()]
        )
        self.step = next((step for step in STEPS if request.url.path.startswith(f"/{step}")), STEPS[0])
        self.say = partial(say, language_of(request))

    def text(self, name: str) -> str:
        return " ".join(self.given.get(name, "").split())

    def number(self, name: str) -> int:
        return int(self.text(name)) if self.text(name).isdecimal() and len(self.text(name)) < 10 else 0

    def texts(self, *names: str) -> dict[str, object]:
        """Those of the profile's keys that the form has."""
        return {name: self.text(name) for name in names if name in self.given}

    @property
    def allowed(self) -> Sequence[Path]:
        return self.workspace.root, self.workspace.uploads

    def outline(self) -> Outline:
        workspace, profile = self.workspace, self.workspace.profile()
        if (wanted := self.given.get("source")) and wanted != workspace.choices.source:
            workspace.choose(source=wanted)
        read_with = [getattr(profile, name) for name in _READ_WITH], profile.audience.publish_documents
        fingerprint = [
            workspace.folder,
            workspace.choices.source_format,
            workspace.choices.source,
            read_with,
            workspace.readings,
        ]
        outline: Outline = workspace.jobs.outcome(
            "read", fingerprint, partial(look, workspace.arguments(), self.allowed, workspace.choices.source)
        )
        if not hasattr(outline, "nodes"):
            outline.arrange()
            # What the reading settled is a choice from now on, and no reason to read again.
            workspace.choose(source_format=outline.source_format, source=outline.source.name)
            fingerprint[1:3] = workspace.choices.source_format, workspace.choices.source
            workspace.jobs.latest["read"].fingerprint = fingerprint
        return outline

    def selected(self, outline: Outline) -> Node | None:
        return outline.nodes.get(self.given.get("unit", "")) or next(iter(outline.tops), None)

    def jobs(self, outline: Outline) -> int:
        return (os.cpu_count() or 1) if len(outline.sources) > 20 else 1

    def here(self, **changes: object) -> str:
        kept = {name: value for name, value in self.request.query_params.items() if name != "lang"}
        return "?" + urlencode({name: value for name, value in (kept | changes).items() if value})

    def go(self, step: str = "", anchor: str = "") -> Response:
        kept = {name: self.given[name] for name in ("unit", "start") if self.given.get(name) and not step}
        return RedirectResponse(f"/{step or self.step}?{urlencode(kept)}".rstrip("?") + anchor, 303)

    def page(self, template: str, status: int = 200, **values: Any) -> Response:
        notice, self.workspace.notice = self.workspace.notice, None
        unit = urlencode({"unit": self.given["unit"]}) if self.given.get("unit") else ""
        common = {
            "root": "/",
            "here": self.here,
            "workspace": self.workspace,
            "steps": STEPS,
            "step": self.step,
            "notice": notice,
            "at_unit": unit,
        }
        return render(self.request, f"workbench/{template}", status, **common, **values)
