"""Remembers what was found in an archive's files, so that a second run opens only those that have changed.

It holds subjects, names and words that may not be public. So it lies in the user's own cache, and never beside the
results, which get published. A run works without it, and any fault in it only means that files are opened again.
"""

import io
import os
import pickle
import sqlite3
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path
from xxhash import xxh128

from fondsgraph._bundle import program_digest
from fondsgraph.files.inspection import facts
from fondsgraph.files.inspection.facts import Inspection, Wish
from fondsgraph.files.tree import File
from fondsgraph.model.limits import Limits

VARIABLE = "FONDSGRAPH_CACHE"
_FOLDER = "inspected-1"
"""The number is the version of the format."""
_SECONDS_BETWEEN_SAVES = 2


def stamp_of(file: File) -> str:
    """It differs when the file, or the program that reads it, has changed."""
    try:
        status = Path(file.location).stat()
    except OSError:
        return ""
    return f"{program_digest()} {status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"


class Memory:
    def __init__(self, archive: Path, wish: Wish, limits: Limits) -> None:
        self._limits = repr(limits)
        self._unsaved: list[tuple[str, str, str, bytes]] = []
        self._saved_at = time.monotonic()
        self._database: sqlite3.Connection | None = None
        if path := _place_for(archive, wish):
            with suppress(OSError, sqlite3.Error):
                self._database = _open(path)

    def recall(self, stamps: Mapping[str, str]) -> dict[str, Inspection]:
        """Those that still hold. The others are forgotten."""
        found, outdated = {}, []
        if self._database:
            with suppress(sqlite3.Error), self._database:
                for path, stamp, limits, pickled in self._database.execute("SELECT * FROM files"):
                    holds = stamp == stamps.get(path) and limits in {"", self._limits}
                    if holds and (inspection := _unpickled(pickled)):
                        found[path] = inspection
                    else:
                        outdated.append((path,))
                self._database.executemany("DELETE FROM files WHERE path = ?", outdated)
        return found

    def remember(self, path: str, stamp: str, inspection: Inspection) -> None:
        kinds = {fault.kind for contents in (inspection.contents, *inspection.mailbox) for fault in contents.faults}
        if stamp and "unreadable" not in kinds:
            limits = self._limits if "past-limit" in kinds else ""
            self._unsaved.append((path, stamp, limits, pickle.dumps(inspection)))
        if time.monotonic() > self._saved_at + _SECONDS_BETWEEN_SAVES:
            self._save()

    def _save(self) -> None:
        if self._database:
            with suppress(sqlite3.Error), self._database:
                self._database.executemany("REPLACE INTO files VALUES (?, ?, ?, ?)", self._unsaved)
        self._unsaved, self._saved_at = [], time.monotonic()

    def close(self) -> None:
        self._save()
        if self._database:
            self._database.close()


def _place_for(archive: Path, wish: Wish) -> Path | None:
    chosen = os.environ.get(VARIABLE, "")
    folder = (Path(chosen) if chosen else user_cache_path("fondsgraph", appauthor=False)).resolve() / _FOLDER
    if chosen == "off" or folder.is_relative_to(archive.resolve()):
        return None
    return folder / f"{xxh128(ascii([archive.resolve(), wish]).encode()).hexdigest()}.sqlite"


def _open(path: Path) -> sqlite3.Connection:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    try:
        return _connect(path)
    except sqlite3.OperationalError:  # another run has it
        raise
    except sqlite3.DatabaseError:
        path.unlink()
        return _connect(path)


def _connect(path: Path) -> sqlite3.Connection:
    database = sqlite3.connect(path)
    try:
        database.execute("PRAGMA secure_delete = ON")
        database.execute("CREATE TABLE IF NOT EXISTS files (path TEXT PRIMARY KEY, stamp TEXT, limits TEXT, data BLOB)")
    except sqlite3.Error:
        database.close()
        raise
    return database


class _OnlyFacts(pickle.Unpickler):
    """So that nothing in a cache can be made to run."""

    def find_class(self, module: str, name: str) -> Any:
        return {each.__name__: each for each in facts.CLASSES}[name]


def _unpickled(pickled: bytes) -> Inspection | None:
    with suppress(Exception):
        found = _OnlyFacts(io.BytesIO(pickled)).load()
        return found if isinstance(found, Inspection) else None
    return None
