"""Step 1: what to work on."""

from collections import Counter
from pathlib import Path

from starlette.responses import Response

from fondsgraph.files.decoding import read_settings_file
from fondsgraph.files.tree import in_natural_order, is_hidden, printable
from fondsgraph.model.errors import UsageError
from fondsgraph.web.workbench.call import Call
from fondsgraph.web.workbench.jobs import NotReadyError
from fondsgraph.web.workbench.mending.committing import ask
from fondsgraph.web.workbench.mending.exposure import Exposure, lifted_rules
from fondsgraph.web.workbench.mending.history import Change
from fondsgraph.web.workbench.uploads import batch_folder, uploaded
from fondsgraph.web.workbench.workspace import checked_profile

_MOST_LISTED = 300
_FORMATS = ("", "folder", "cases")


def _show(call: Call) -> Response:
    workspace, outline, stopped = call.workspace, None, None
    folder = workspace.inside(Path(call.given.get("in", "")))
    try:
        outline = call.outline() if workspace.choices.inputs else None
    except NotReadyError as waiting:
        if waiting.job.state in {"running", "done"}:
            raise
        stopped = waiting.job
    except (UsageError, PermissionError) as error:
        workspace.notice = "problem", str(error)
    paths = [
        path
        for path in folder.iterdir()
        if not is_hidden(path.name) and not path.is_symlink() and printable(path.name).isprintable()
    ]
    paths.sort(key=lambda path: (not path.is_dir(), in_natural_order(path.name)))
    listed = [
        (printable(path.name), _relative(path, workspace.root), path.is_dir())
        for path in paths[:_MOST_LISTED]
        if path != workspace.work
    ]
    way = [each for each in (*reversed(folder.parents), folder) if each.is_relative_to(workspace.root)]
    return call.page(
        "choose", outline=outline, stopped=stopped, listed=listed, more=len(paths) - _MOST_LISTED, formats=_FORMATS,
        way=[(each.name or str(each), _relative(each, workspace.root)) for each in way],
        kinds=Counter(kind for _, kind in outline.sources) if outline else {},
        is_folder=all(Path(each).is_dir() for each in workspace.choices.inputs),
    )  # fmt: skip


def _relative(path: Path, root: Path) -> str:
    return (path.relative_to(root) if path.is_relative_to(root) else path).as_posix().encode(errors="replace").decode()


def _pick(call: Call) -> Response:
    """A profile among the files becomes the archive's."""
    workspace = call.workspace
    batch = call.given.get("batch")
    paths = (
        uploaded(batch_folder(workspace.uploads, batch))
        if batch
        else [workspace.inside(Path(call.given.get("path", "")))]
    )
    profiles = [path for path in paths if path.suffix.lower() == ".toml"]
    if others := [path for path in paths if path not in profiles]:
        workspace.open(others)
    elif not workspace.choices.inputs or not profiles:
        raise UsageError(call.say("bench.archive_first"))
    for path in profiles[:1]:
        change = Change("profile", path.name, profile=read_settings_file(path, "profile"))
        lifted = lifted_rules(workspace.profile(), checked_profile(change.profile or ""))
        if workspace.memory.folder.exists() and (question := ask(call, change, Exposure(rules=lifted))):
            return question
        workspace.apply(change)
        workspace.notice = "done", call.say("bench.profile_taken", name=path.name)
    return call.go()


def _read_as(call: Call) -> Response:
    if call.text("as") in _FORMATS and call.workspace.choices.inputs:
        call.workspace.choose(source_format=call.text("as"), source="")
    call.workspace.readings += 1
    return call.go()


ROUTES = {"GET /choose": _show, "POST /choose": _pick, "POST /choose/as": _read_as}
