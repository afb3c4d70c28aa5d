"""One request to the workbench."""

import gc
import os
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from starlette.datastructures import QueryParams
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from fondsgraph.model.errors import FondsgraphError
from fondsgraph.rules.corrections.fields import tidy
from fondsgraph.web.pages import language_of, render, say
from fondsgraph.web.workbench.mending.arranged import Arranged
from fondsgraph.web.workbench.mending.history import Done
from fondsgraph.web.workbench.outline import Node, Outline, look, stamp_of
from fondsgraph.web.workbench.workspace import Workspace

STEPS = ("choose", "arrange", "map", "check", "deliver")
"""The pages number all but `map`, which few need."""
_PLACE = ("unit", "moving")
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
        return " ".join(tidy(self.given.get(name, "")).split())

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
        shown = profile.audience.publish_documents, profile.audience.public_titles
        read_with = [getattr(profile, name) for name in _READ_WITH], shown
        fingerprint = [
            workspace.folder,
            workspace.choices.source_format,
            workspace.choices.source,
            read_with,
            workspace.readings,
        ]
        task = partial(look, workspace.arguments(), self.allowed, workspace.choices.source)
        # A form waits for the reading, since a page of progress would lose what was typed.
        outline: Outline = workspace.jobs.outcome("read", fingerprint, task, waits=self.request.method == "POST")
        if not hasattr(outline, "nodes"):
            outline.arrange()
            # It lasts until the next reading. Searching it for garbage would double the time of a correction.
            gc.unfreeze()
            workspace.arranged = workspace.accepted = None
            gc.collect()
            gc.freeze()
            # What the reading settled is a choice from now on, and no reason to read again.
            workspace.choose(source_format=outline.source_format, source=outline.source.name)
            fingerprint[1:3] = workspace.choices.source_format, workspace.choices.source
            workspace.jobs.latest["read"].fingerprint = fingerprint
        return outline

    def read_again_if_changed(self) -> None:
        if self.outline().stamp != stamp_of(self.workspace.arguments()["inputs"]) and not self.workspace.is_rereading:
            self.workspace.readings += 1
            self.workspace.is_rereading = True
            self.outline()
        # Files that never rest are read once more, and not for ever.
        self.workspace.is_rereading = False

    def arranged(self) -> Arranged:
        workspace, outline = self.workspace, self.outline()
        view, plan, rules = workspace.arranged, workspace.plan(), workspace.profile().audience
        if not view or view.outline is not outline or (view.plan, view.rules) != (plan, rules):
            view = workspace.arranged = Arranged(outline, plan, rules)
        return view

    def selected(self, outline: Outline) -> Node | None:
        return outline.nodes.get(self.given.get("unit", "")) or next(iter(outline.tops), None)

    def jobs(self, outline: Outline) -> int:
        return (os.cpu_count() or 1) if len(outline.sources) > 20 else 1

    def here(self, **changes: object) -> str:
        """After a form, its step's page."""
        is_page = self.request.method == "GET"
        kept = {name: self.given.getlist(name) for name in self.given if (is_page or name in _PLACE) and name != "lang"}
        query = urlencode({name: value for name, value in (kept | changes).items() if value}, doseq=True)
        return f"?{query}" if is_page else f"/{self.step}?{query}"

    def go(self, step: str = "", anchor: str = "") -> Response:
        kept = {name: self.given[name] for name in ("unit", "start") if self.given.get(name) and not step}
        return RedirectResponse(f"/{step or self.step}?{urlencode(kept)}".rstrip("?") + anchor, 303)

    def _latest(self) -> Done | None:
        """The list of changes tells why one cannot be read."""
        with suppress(FondsgraphError, OSError):
            return self.workspace.history.latest()
        return None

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
            "latest": self._latest(),
        }
        return render(self.request, f"workbench/{template}", status, **common, **values)
