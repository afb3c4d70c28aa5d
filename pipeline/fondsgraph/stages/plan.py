"""A folder tree as a sheet to edit."""

from pathlib import Path

from fondsgraph.files.paths import AnyPath
from fondsgraph.files.tree import scan
from fondsgraph.files.writing import write_whole
from fondsgraph.model.errors import UsageError
from fondsgraph.model.findings import Log
from fondsgraph.runs.argument_types import checks_types
from fondsgraph.runs.arguments import SharedArguments
from fondsgraph.sources.discovery import refuse_writing_inside
from fondsgraph.sources.folders.reader import plan_as_csv


@checks_types
def plan(folder: AnyPath, output: AnyPath, *, profile: AnyPath | None = None) -> Path:
    """Lists the folders under `folder` in a new CSV file, with the levels and titles that they would get."""
    top, target, chosen = Path(folder), Path(output), SharedArguments(profile=profile).settings().profile
    if not top.is_dir():
        raise UsageError(f"There is no folder '{top}'.")
    if target.exists():
        raise UsageError(f"'{target}' exists, and may hold your edits. Give another name, or delete it.")
    refuse_writing_inside(top, target)
    write_whole(target, plan_as_csv(scan(top, chosen.limits.nesting, Log()), chosen.folders))
    return target
