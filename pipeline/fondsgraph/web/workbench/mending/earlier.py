"""Finds the work that was done on the same archive under another path, as when it is renamed or dropped anew."""

import shutil
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from fondsgraph.files.writing import write_whole
from fondsgraph.model.errors import FondsgraphError
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.rules.plan import TOP_FOLDER
from fondsgraph.rules.plan_sheet import read_plan
from fondsgraph.rules.profile.reading import read_profile
from fondsgraph.web.workbench.mending.arranged import Arranged
from fondsgraph.web.workbench.mending.exposure import Memory, fonds_prefix
from fondsgraph.web.workbench.workspace import Workspace, read_choices


class Earlier(NamedTuple):
    folder: Path
    title: str
    source: str
    rows: int


def earlier_work(workspace: Workspace, view: Arranged) -> Earlier | None:
    """The latest with corrections or rules, whose inputs had the same names, or are gone and had the same units."""
    own = {key.removeprefix(fonds_prefix(view)) for key in view.units} - {TOP_FOLDER, ">"}
    states = sorted(workspace.work.glob("*/workbench.json"), key=lambda path: path.stat().st_mtime, reverse=True)
    for folder in (path.parent for path in states if path.parent != workspace.folder):
        with suppress(FondsgraphError):  # it is told of when that archive is chosen
            choices, plan = read_choices(folder / "workbench.json"), folder / workspace.plan_path.name
            title, inputs = ", ".join(Path(each).name for each in choices.inputs), map(Path, choices.inputs)
            if title != workspace.title and all(
                path.exists() and workspace.uploads not in path.parents for path in inputs
            ):
                continue
            rows = read_plan(plan, Limits(), Log()) if plan.exists() else {}
            before = Memory(folder / workspace.memory.folder.name).of(choices.source)
            is_same = title == workspace.title or 2 * len(own & (before.knows() if before else rows.keys())) > len(own)
            if is_same and (rows or read_profile(folder / workspace.profile_path.name).audience.withholds_more):
                return Earlier(folder, title, choices.source, len(rows))
    return None


def take_over(workspace: Workspace, earlier: Earlier, source: str) -> None:
    """The earlier folder stays as it is."""
    workspace.replace_profile((earlier.folder / workspace.profile_path.name).read_text(encoding="utf-8-sig"))
    if (plan := earlier.folder / workspace.plan_path.name).exists():
        write_whole(workspace.plan_path, plan.read_bytes())
    for folder in (workspace.history.folder, workspace.memory.folder):
        shutil.rmtree(folder, ignore_errors=True)
        if (earlier.folder / folder.name).exists():
            shutil.copytree(earlier.folder / folder.name, folder)
    if not workspace.memory.has(source) and (before := workspace.memory.of(earlier.source)):
        workspace.memory.keep(source, before)
