"""Output files, which appear whole or not at all."""

import os
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from hashlib import blake2b
from pathlib import Path
from typing import IO

from fondsgraph.model.errors import SourceError, UsageError


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise UsageError(f"The folder '{folder}' cannot be made: {error.strerror}.") from None


def write_whole(path: Path, content: bytes) -> None:
    with writing_whole(path) as file:
        file.write(content)


@contextmanager
def writing_whole(path: Path) -> Iterator[IO[bytes]]:
    unfinished = path.with_name(f".{os.urandom(4).hex()}{_unfinished_ending(path)}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with unfinished.open("wb") as file:
                yield file
            unfinished.replace(path)
        finally:
            unfinished.unlink(missing_ok=True)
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


def write_folder_whole(folder: Path, files: Mapping[str, bytes], stale: str) -> None:
    """None of the files appears until all are written. Then an earlier run's files that match `stale` go."""
    unfinished = folder.with_name(f".{os.getpid()}.part")
    try:
        for name, content in files.items():
            write_whole(unfinished / name, content)
        folder.mkdir(exist_ok=True)
        for name in files:
            (unfinished / name).replace(folder / name)
        for path in folder.glob(stale):
            if path.name not in files:
                path.unlink()
    except OSError as error:
        raise _unwritable(folder, error) from None
    finally:
        shutil.rmtree(unfinished, ignore_errors=True)


def _unwritable(path: Path, error: OSError) -> SourceError:
    message = f"'{path.name}' cannot be written: {error.strerror}."
    return SourceError("unwritable", message, "Close it in other programs, and check the space and rights.")
