"""The content of a file on its way from a worker, in a small part of the memory that it would take."""

import zlib
from collections.abc import Iterable, Iterator

_QUICKEST = 1


class Compressed:
    """Gives back the same pieces, as often as it is asked."""

    def __init__(self, pieces: Iterable[bytes] = ()) -> None:
        self._pieces = [zlib.compress(piece, _QUICKEST) for piece in pieces]

    def append(self, piece: bytes) -> None:
        self._pieces.append(zlib.compress(piece, _QUICKEST))

    def __iter__(self) -> Iterator[bytes]:
        return map(zlib.decompress, self._pieces)
