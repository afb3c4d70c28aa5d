"""Reads the members of a zip or tar file one at a time, without going through the whole file again for each."""

import io
import tarfile
import threading
import zipfile
from pathlib import Path
from typing import IO, Any, cast

from fondsgraph.files.zip_names import open_zip
from fondsgraph.model.limits import MEBIBYTE

_LARGEST_KEPT = 16 * MEBIBYTE


class _Reopening(io.RawIOBase):
    """Holds no handle between reads, so that it can outlive a run and be inherited by a worker."""

    def __init__(self, path: Path) -> None:
        self._path, self._position = path, 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        start = self._position if whence == io.SEEK_CUR else 0
        if whence == io.SEEK_END:
            start = self._path.stat().st_size
        if start + offset < 0:
            raise OSError("The file is cut short")
        self._position = start + offset
        return self._position

    def readinto(self, buffer: Any) -> int:
        with self._path.open("rb", buffering=0) as file:
            file.seek(self._position)
            size = file.readinto(buffer)
        self._position += size
        return size


class _Last(threading.local):
    """A compressed stream goes forward cheaply, and back only from its start. Each member is read twice in a row."""

    file: tuple[Path, int, int] | None = None
    zip: tuple[tuple[Path, int, int], zipfile.ZipFile] | None = None
    stream: IO[bytes]
    offset, content = 0, b""


_last = _Last()


def _unpacked(path: Path) -> IO[bytes]:
    return cast(IO[bytes], tarfile.open(fileobj=io.BufferedReader(_Reopening(path), MEBIBYTE // 4)).fileobj)


def _known_by(path: Path) -> tuple[Path, int, int]:
    facts = path.stat()
    return path, facts.st_size, facts.st_mtime_ns


def zip_member(path: Path, name: str) -> IO[bytes]:
    if not _last.zip or _last.zip[0] != _known_by(path):
        _last.zip = _known_by(path), open_zip(io.BufferedReader(_Reopening(path)))
    return _last.zip[1].open(name)


def tar_member(path: Path, offset: int, size: int) -> IO[bytes]:
    """A stream that stands at its first byte."""
    if size > _LARGEST_KEPT:
        (stream := _unpacked(path)).seek(offset)
        return stream
    file, earlier, _last.file = _known_by(path), _last.file, None
    if file != earlier:
        _last.stream, _last.offset = _unpacked(path), 0
    if _last.offset != offset:
        _last.stream.seek(offset)
        _last.offset, _last.content = offset, _last.stream.read(size)
    _last.file = file
    return io.BytesIO(_last.content)
