"""Puts the archivist's own work aside, where the workbench would write over it."""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from fondsgraph.files.writing import write_whole
from fondsgraph.model.errors import UsageError
from fondsgraph.runs.digests import digest_of


def kept_in(folder: Path) -> list[str]:
    return sorted(path.name for path in folder.glob("*.kept-*"))


def _name_aside(path: Path) -> Path:
    names = (path.with_name(f"{path.stem}.kept-{number}{path.suffix}") for number in count(1))
    return next(name for name in names if not name.exists())


def keep_copy(path: Path) -> None:
    """A profile or plan is never missing, even for a moment, since it withholds."""
    write_whole(_name_aside(path), path.read_bytes())


def _move_aside(path: Path) -> None:
    try:
        path.rename(_name_aside(path))
    except OSError as error:
        message = f"'{path}' has changes of yours, and cannot be moved aside: {error.strerror}."
        raise UsageError(f"{message} Close it in other programs.") from None


@contextmanager
def making_anew(path: Path) -> Iterator[None]:
    """For a file or folder of results. The earlier one is deleted only if it is just as it was made."""
    record = path.with_name(f".{path.name}.made")
    if path.is_symlink() or (path.exists() and not _is_as_recorded(path, record)):
        _move_aside(path)
    elif path.is_dir():
        shutil.rmtree(path, ignore_errors=True)
    else:
        path.unlink(missing_ok=True)
    try:
        yield
    finally:
        write_whole(record, json.dumps(_digests(path)).encode())


def _is_as_recorded(path: Path, record: Path) -> bool:
    with suppress(OSError, ValueError, AttributeError):
        return bool(_digests(path).items() <= json.loads(record.read_bytes()).items())
    return False


def _digests(top: Path) -> dict[str, str]:
    paths = top.rglob("*") if top.is_dir() else [top]
    return {path.relative_to(top).as_posix(): digest_of(path) if path.is_file() else "" for path in paths}
