"""Pieces of content that wait in a temporary file, so that they need not all be in memory."""

import threading
import weakref
import zlib
from collections.abc import Iterable, Iterator
from tempfile import SpooledTemporaryFile
from typing import IO, NamedTuple

from fondsgraph.model.limits import MEBIBYTE

_QUICKEST = 1
_MOST_IN_MEMORY = 16 * MEBIBYTE


class Spooled(NamedTuple):
    start: int
    length: int


class Spool:
    """For any thread."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self._lock = file, threading.Lock()

    def write(self, piece: bytes) -> Spooled:
        with self._lock:
            return Spooled(self._file.seek(0, 2), self._file.write(piece))

    def read(self, spooled: Spooled) -> bytes:
        with self._lock:
            self._file.seek(spooled.start)
            return self._file.read(spooled.length)


class Compressed:
    """Gives back the same pieces, as often as it is asked. It can be sent from a worker."""

    def __init__(self, pieces: Iterable[bytes] = ()) -> None:
        file = SpooledTemporaryFile(_MOST_IN_MEMORY)  # noqa: SIM115
        self._spool, self._places = Spool(file), list[Spooled]()
        weakref.finalize(self._spool, file.close)  # an iterator may outlive this object
        self.extend(pieces)

    def append(self, piece: bytes) -> None:
        self._places.append(self._spool.write(zlib.compress(piece, _QUICKEST)))

    def extend(self, pieces: Iterable[bytes]) -> Iterator[bytes]:
        """Gives these pieces once more."""
        start = len(self._places)
        for piece in pieces:
            self.append(piece)
        return map(zlib.decompress, map(self._spool.read, self._places[start:]))

    def __iter__(self) -> Iterator[bytes]:
        return map(zlib.decompress, map(self._spool.read, self._places))

    def __reduce__(self) -> tuple[object, ...]:
        return Compressed, (), list(map(self._spool.read, self._places))

    def __setstate__(self, packed: list[bytes]) -> None:
        self._places += map(self._spool.write, packed)
