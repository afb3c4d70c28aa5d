"""One input: a file, a member of a zip or tar file, or a folder that is an archive."""

import lzma
import tarfile
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from io import BytesIO
from pathlib import Path
from typing import IO, Literal

from fondsgraph.files.packed_members import tar_member, zip_member
from fondsgraph.model.errors import SourceError
from fondsgraph.model.limits import MEBIBYTE, Limits

UNPACKING_ERRORS = (OSError, EOFError, RuntimeError, zipfile.BadZipFile, tarfile.TarError, zlib.error, lzma.LZMAError)
Kind = Literal["xml", "table", "dump", "marc", "cases", "folder", "format report", "rdf"]


@dataclass(frozen=True, slots=True)
class Source:
    name: str
    """Its place under the input, with forward slashes. Reports use it, and the output mirrors it."""
    path: Path
    member: str = ""
    """Its name inside `path`, when that is a zip or tar file."""
    size: int = 0
    kind: Kind = "xml"
    failure: SourceError | None = None
    references: Mapping[str, str] = field(default_factory=dict)
    """In a package: each name by which its files point at each other, and the record identifier meant."""
    tar_offset: int = 0
    parts: tuple["Source", ...] = ()
    """The files of a database dump."""
    content: bytes = b""
    """What was harvested, and is in no file."""

    @property
    def is_rdf(self) -> bool:
        return self.kind == "rdf"

    @property
    def location(self) -> Path:
        """As if a zip or tar file were a folder. A dump of several files lies in theirs."""
        own = self.path / self.member.lstrip("/") if self.member else self.path
        return own.parent if self.parts else own

    def read(self, limits: Limits) -> bytes:
        return b"".join(self.pieces(limits, self.size or MEBIBYTE))

    def pieces(self, limits: Limits, size: int) -> Iterator[bytes]:
        if self.failure:
            raise self.failure
        most = limits.file_mib * MEBIBYTE
        left = self.size if self.tar_offset else most + 1  # a device tells no size
        try:
            with self._open() as stream:
                while self.size <= most and left and (piece := stream.read(min(size, left))):
                    left -= len(piece)
                    yield piece
        except UNPACKING_ERRORS as error:
            raise unreadable(error) from None
        if self.size > most or not (left or self.tar_offset):
            raise limits.exceeded("file_mib", "The size of the file")

    def _open(self) -> IO[bytes]:
        if not self.member:
            return BytesIO(self.content) if self.content else self.path.open("rb")
        return (
            tar_member(self.path, self.tar_offset, self.size) if self.tar_offset else zip_member(self.path, self.member)
        )


def unreadable(error: BaseException) -> SourceError:
    cause = error.strerror if isinstance(error, OSError) and error.strerror else str(error)
    return SourceError("unreadable", f"The file cannot be read: {cause}.", "Check its permissions, or copy it again.")
