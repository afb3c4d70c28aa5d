"""Output files, which appear whole or not at all."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from hashlib import blake2b
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO

from fondsgraph.model.errors import SourceError, UsageError
from fondsgraph.model.limits import MEBIBYTE


def scratch_file() -> IO[bytes]:
    """In memory while it is small. It has no name, so nothing is left of it however the run ends."""
    return SpooledTemporaryFile(64 * MEBIBYTE)


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise UsageError(f"The folder '{folder}' cannot be made: {error.strerror}.") from None


def write_whole(path: Path, content: bytes) -> None:
    unfinished = write_unfinished(path, [content])
    try:
        put_in_place(unfinished, path)
    finally:
        unfinished.unlink(missing_ok=True)


def write_unfinished(path: Path, pieces: Iterable[bytes]) -> Path:
    with writing_unfinished(path) as (unfinished, file):
        file.writelines(pieces)
    return unfinished


@contextmanager
def writing_unfinished(path: Path) -> Iterator[tuple[Path, IO[bytes]]]:
    """For a file that someone else puts in its place. Gives the name that it has until then."""
    unfinished = path.with_name(f".{os.urandom(4).hex()}{_unfinished_ending(path)}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with unfinished.open("wb") as file:
            yield unfinished, file
    except BaseException as error:
        with suppress(OSError):
            unfinished.unlink()
        raise _unwritable(path, error) if isinstance(error, OSError) else error from None


def put_in_place(unfinished: Path, path: Path) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        unfinished.replace(path)
    except OSError as error:
        raise _unwritable(path, error) from None


def _unfinished_ending(path: Path) -> str:
    return f"-{blake2b(os.fsencode(path.name), digest_size=8).hexdigest()}.part"


def remove_unfinished(paths: Iterable[Path]) -> None:
    """What a process that was killed left of these files."""
    endings: dict[Path, set[str]] = {}
    for path in paths:
        endings.setdefault(path.parent, set()).add(_unfinished_ending(path))
    for folder, own in endings.items():
        with suppress(OSError):
            for path in folder.glob(".*.part"):
                if path.name[path.name.rfind("-") :] in own:
                    path.unlink()


def _unwritable(path: Path, error: OSError) -> SourceError:
    message = f"'{path.name}' cannot be written: {error.strerror}."
    return SourceError("unwritable", message, "Close it in other programs, and check the space and rights.")
