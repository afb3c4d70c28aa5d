"""The job behind the step Deliver, and the commands that do the same."""

import os
import re
import shlex
import subprocess
import zipfile
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from fondsgraph.checks.report import Report
from fondsgraph.model.findings import RUN_FILES, Finding, Log, Omission
from fondsgraph.runs.settings import Progress
from fondsgraph.stages.convert import convert
from fondsgraph.stages.link import Links, link
from fondsgraph.stages.publish import publish
from fondsgraph.stages.rebuild import rebuild
from fondsgraph.targets.registry import DIALECTS
from fondsgraph.web.printing import finding_aid
from fondsgraph.web.workbench.keeping import making_anew
from fondsgraph.web.workbench.outline import find_inside

BY_PURPOSE = {
    "read": ("site", "finding-aid"),
    "systems": ("atom-csv", *DIALECTS),
    "standards": ("ead3", "ead2002", "eac-cpf", "dias"),
    "publish": ("turtle", "store", "graph-store"),
}
DELIVERIES = tuple(what for offers in BY_PURPOSE.values() for what in offers)
SETTINGS = {
    "archivesspace": (
        "archivesspace.extent", "archivesspace.date", "fonds.title", "fonds.identifier", "creator.name", "creator.type",
    ),
    "apeead": ("institution.code", "institution.country"),
}  # fmt: skip
"""The keys of the profile that fill in what a system demands. DIAS has its form in the step Check."""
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
    warnings: list[Finding]
    """Those of writing the format. The step Check has the sources' own."""
    left_out: list[Omission]
    file: Path | None = None
    links: Links | None = None

    @property
    def demanded(self) -> list[str]:
        """The settings that a finding asks for."""
        named = {key for each in self.problems + self.warnings for key in re.findall(r"\w+\.\w+", each.remedy)}
        return [key for key in SETTINGS.get(self.what, ()) if key in named]


def steps_for(
    what: str, arguments: dict[str, Any], folder: Path, audience: str, store: Path, url: str, language: str
) -> list[Step]:
    """A DIAS package is for preservation, and always whole."""
    chosen = arguments | {"audience": "all" if what == "dias" else audience}
    if what == "site":  # in a store of its own, since the other may hold what is not public
        site = {"store": folder / "site"}
        return [
            Step("publish", arguments | site | {"audience": "public"}),
            Step("serve", site | {"profile": arguments["profile"]}),
        ]
    if what == "store":
        return [Step("publish", chosen | {"store": store}), Step("link", {"store": store})]
    if what == "graph-store":
        return [Step("publish", chosen | {"graph_store": url})]
    rdf = folder / f"rdf-{chosen['audience']}"
    way_back = {"inputs": [rdf], "output": folder / what, "profile": arguments["profile"]}
    lifting = Step("convert", chosen | {"output": rdf})
    if what == "finding-aid":
        return [lifting, Step(what, way_back | {"language": language})]
    return [lifting] if what == "turtle" else [lifting, Step("rebuild", way_back | {"to": what})]


def deliver(what: str, steps: list[Step], allowed: Sequence[Path], jobs: int, progress: Progress) -> Delivered:
    find_inside(steps[0].arguments, allowed)
    reports, links = [], None
    for command, arguments in steps:
        if command == "serve":  # which outlasts this job
            break
        result = arguments.get("store" if what == "site" else "output")
        with making_anew(result) if result else nullcontext():
            if command == "link":
                links = link(**arguments)
            elif command == "finding-aid":
                reports.append(finding_aid(**arguments, progress=progress))
            else:
                reports.append(_STAGES[command](**arguments, jobs=jobs, progress=progress))
    problems = [finding for report in reports for finding in report.findings if finding.severity != "warning"]
    file = _as_one_file(reports[-1].output, what) if reports[-1].output else None
    # The page says what was withheld, in place of a warning that tells of an option.
    written = [finding for report in reports[1:] for finding in report.findings if finding.kind != "partial-graph"]
    warnings = [finding for finding in written if finding.severity == "warning"]
    first = reports[0]
    return Delivered(what, steps, problems, first.summary(), first.withheld, warnings, _left_out(reports), file, links)


def _left_out(reports: Sequence[Report]) -> list[Omission]:
    """The content, of all sources together, with the commonest first."""
    together = Log()
    for omission in (each for report in reports for source in report.sources for each in source.not_carried):
        if not omission.is_layout:
            together.omit(omission.what, omission.reason, count=omission.count)
    return sorted(together.omissions.values(), key=lambda omission: -omission.count)


def _as_one_file(folder: Path, what: str) -> Path | None:
    paths = sorted(path for path in folder.rglob("*") if path.is_file() and path not in map(folder.joinpath, RUN_FILES))
    if len(paths) < 2:
        return paths[0] if paths else None
    file = folder.with_name(f"{what}.zip")
    with making_anew(file), zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as packed:
        for path in paths:
            packed.write(path, path.relative_to(folder))
    return file
