"""Starts the workbench."""

import secrets
from collections.abc import Callable
from hashlib import blake2b
from pathlib import Path

from fondsgraph.files.names import name_from_identifier
from fondsgraph.files.paths import AnyPath
from fondsgraph.model.errors import UsageError
from fondsgraph.runs.argument_types import checks_types
from fondsgraph.web.listening import listen, run
from fondsgraph.web.workbench.app import make_app
from fondsgraph.web.workbench.workspace import Workspace


@checks_types
def workbench(
    folder: AnyPath = ".",
    *,
    port: int = 0,
    work: AnyPath | None = None,
    upload_mib: float = 2048,
    started: Callable[[str], None] | None = None,
) -> None:
    """Serves the workbench for the archives under `folder` until it is interrupted.

    `started` is called with its address, which holds the token. `work` is the folder for choices and results.
    """
    root = Path(folder).resolve()
    if not root.is_dir():
        raise UsageError(f"There is no folder '{folder}'.")
    # Not under the folder itself, which may be an archive.
    own = f"{name_from_identifier(root.name)}-{blake2b(bytes(root), digest_size=3).hexdigest()}"
    workspace, token = (
        Workspace(root, Path(work or Path.home() / "fondsgraph" / own).resolve(), upload_mib),
        secrets.token_urlsafe(24),
    )
    try:
        with listen("127.0.0.1", port) as listener:
            run(make_app(workspace, token), listener, started and (lambda address: started(f"{address}?token={token}")))
    finally:
        workspace.jobs.cancel()
