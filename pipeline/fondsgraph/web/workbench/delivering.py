"""The job behind the step Deliver, and the commands that do the same."""

import os
import shlex
import subprocess
import zipfile
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from fondsgraph.checks.report import Report
from fondsgraph.model.findings import RUN_FILES, Finding
from fondsgraph.runs.settings import Progress
from fondsgraph.stages.convert import convert
from fondsgraph.stages.link import Links, link
from fondsgraph.stages.publish import publish
from fondsgraph.stages.rebuild import rebuild
from fondsgraph.web.workbench.keeping import making_anew
from fondsgraph.web.workbench.outline import find_inside

DELIVERIES = ("turtle", "dias", "atom-csv", "store", "graph-store")
_STAGES: dict[str, Callable[..., Report]] = {"convert": convert, "rebuild": rebuild, "publish": publish}


class Step(NamedTuple):
    """A call of the API. The command that is shown is made from it, so the two cannot differ."""

    command: str
    arguments: dict[str, Any]

    def as_command(self) -> str:
        words = ["fondsgraph", self.command, *map(str, self.arguments.get("inputs", ()))]
        for name, value in self.arguments.items():
            if value and name != "inputs":
                words += [
                    {"source_format": "--as", "output": "-o"}.get(name, f"--{name.replace('_', '-')}"),
                    str(value),
                ]
        return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)


@dataclass
class Delivered:
    what: str
    steps: list[Step]
    problems: list[Finding]
    summary: dict[str, int]
    withheld: dict[str, int]
    file: Path | None = None
    links: Links | None = None


def steps_for(what: str, arguments: dict[str, Any], folder: Path, audience: str, store: Path, url: str) -> list[Step]:
    """A DIAS package is for preservation, and always whole."""
    chosen = arguments | {"audience": "all" if what == "dias" else audience}
    if what == "store":
        return [Step("publish", chosen | {"store": store}), Step("link", {"store": store})]
    if what == "graph-store":
        return [Step("publish", chosen | {"graph_store": url})]
    rdf = folder / f"rdf-{chosen['audience']}"
    way_back = {"inputs": [rdf], "output": folder / what, "to": what, "profile": arguments["profile"]}
    lifting = Step("convert", chosen | {"output": rdf})
    return [lifting] if what == "turtle" else [lifting, Step("rebuild", way_back)]


def deliver(what: str, steps: list[Step], allowed: Sequence[Path], jobs: int, progress: Progress) -> Delivered:
    find_inside(steps[0].arguments, allowed)
    reports, links = [], None
    for command, arguments in steps:
        with making_anew(arguments["output"]) if "output" in arguments else nullcontext():
            if command == "link":
                links = link(**arguments)
            else:
                reports.append(_STAGES[command](**arguments, jobs=jobs, progress=progress))
    problems = [finding for report in reports for finding in report.findings if finding.severity != "warning"]
    file = _as_one_file(reports[-1].output, what) if reports[-1].output else None
    return Delivered(what, steps, problems, reports[0].summary(), reports[0].withheld, file, links)


def _as_one_file(folder: Path, what: str) -> Path | None:
    paths = sorted(path for path in folder.rglob("*") if path.is_file() and path not in map(folder.joinpath, RUN_FILES))
    if len(paths) < 2:
        return paths[0] if paths else None
    file = folder.with_name(f"{what}.zip")
    with making_anew(file), zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as packed:
        for path in paths:
            packed.write(path, path.relative_to(folder))
    return file
