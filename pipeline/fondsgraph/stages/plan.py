"""A folder tree as a sheet to edit."""

from pathlib import Path

from fondsgraph.files.paths import AnyPath
from fondsgraph.files.source import Source
from fondsgraph.files.tree import Folder, scan
from fondsgraph.files.writing import write_whole
from fondsgraph.model.errors import UsageError
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.runs.argument_types import checks_types
from fondsgraph.runs.arguments import SharedArguments
from fondsgraph.sources.discovery import refuse_writing_inside
from fondsgraph.sources.folders.format_reports import is_report_file
from fondsgraph.sources.folders.listed_tree import listed_tree
from fondsgraph.sources.folders.reader import plan_as_csv
from fondsgraph.sources.reading import Reading


@checks_types
def plan(folder: AnyPath, output: AnyPath, *, profile: AnyPath | None = None) -> Path:
    """Lists the folders under `folder` in a new CSV file, with the levels and titles that they would get.

    `folder` may be a DROID or Siegfried report of one.
    """
    top, target, chosen = Path(folder), Path(output), SharedArguments(profile=profile).settings().profile
    if not top.is_dir() and not is_report_file(top):
        raise UsageError(f"There is no folder '{top}'.")
    if target.exists():
        raise UsageError(f"'{target}' exists, and may hold your edits. Give another name, or delete it.")
    refuse_writing_inside(top, target)
    write_whole(target, plan_as_csv(_tree(top, chosen.limits), chosen.folders))
    return target


def _tree(top: Path, limits: Limits) -> Folder:
    if top.is_dir():
        return scan(top, limits.nesting, Log())
    return listed_tree(Source(top.name, top), Reading(Log(), limits=limits))
