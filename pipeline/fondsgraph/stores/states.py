"""The folders of a store's states. One that is no longer current is deleted, unless a reader still holds it."""

import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path
from typing import IO

_HELD_FILE = Path("graphs", "CURRENT")
"""Every database has one of its own, which is no hard link."""
_UNCHANGING = (".sst", ".idx", ".pos", ".store", ".term", ".fast", ".fieldnorm", ".del")
"""The database and the index never change these files once they are written."""


class Hold:
    """Keeps a state on disk while this object lives. It writes nothing, and ends with its process."""

    def __init__(self, folder: Path) -> None:
        """Raises `OSError` if the state is gone."""
        self._file = (folder / _HELD_FILE).open("rb")
        if not _lock(self._file, alone=False) or not (folder / _HELD_FILE).exists():
            raise FileNotFoundError(f"'{folder}' is being deleted")

    def __del__(self) -> None:
        with suppress(AttributeError):
            self._file.close()


def begin(folder: Path, as_copy_of: Path | None) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    if as_copy_of:
        shutil.copytree(as_copy_of, folder, copy_function=_link_or_copy)
    folder.mkdir(exist_ok=True)


def delete_unless_held(folder: Path) -> None:
    """It is renamed first, so that no reader finds half of it. Windows refuses that while a file in it is open."""
    going = folder.with_suffix(".deleted")
    with suppress(OSError):
        if sys.platform == "win32" or not (folder / _HELD_FILE).exists():
            folder.rename(going)
        else:
            with (folder / _HELD_FILE).open("r+b") as file:
                if _lock(file, alone=True):
                    folder.rename(going)
    shutil.rmtree(going, ignore_errors=True)


def _lock(file: IO[bytes], alone: bool) -> bool:
    """False only if another has it. On Windows an open file is a lock by itself."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(file, fcntl.LOCK_NB | (fcntl.LOCK_EX if alone else fcntl.LOCK_SH))
        except OSError as error:  # some file systems have no such locks
            return not isinstance(error, BlockingIOError)
    return True


def _link_or_copy(source: str, target: str) -> None:
    if source.endswith(_UNCHANGING):
        with suppress(OSError):  # some file systems have no hard links
            return os.link(source, target)
    shutil.copyfile(source, target)
    return None
