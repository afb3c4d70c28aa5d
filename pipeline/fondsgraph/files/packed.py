"""Lists the files in a zip or tar file. Nothing is unpacked to disk."""

import re
import tarfile
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import IO, cast

from fondsgraph.files.source import UNPACKING_ERRORS, Source, unreadable
from fondsgraph.files.tree import printable
from fondsgraph.files.xml.sniffing import HEAD_BYTES
from fondsgraph.files.zip_names import open_zip
from fondsgraph.model.errors import SourceError
from fondsgraph.model.limits import MEBIBYTE, Limits

PACKED_NAME = re.compile(r"(\.zip|\.tar|\.tgz|\.tar\.(gz|bz2|xz))$", re.IGNORECASE)
_SAMPLE, _BOMB_RATIO = 64 * MEBIBYTE, 200


def is_packed(head: bytes) -> bool:
    return head.startswith((b"PK\x03\x04", b"\x1f\x8b")) or head[257:262] == b"ustar"


def members(path: Path, name: str, limits: Limits) -> Iterator[tuple[Source, bytes]]:
    """Each with its first bytes."""
    if tarfile.is_tarfile(path):
        return _untar(path, name, limits)
    if zipfile.is_zipfile(path):
        return _unzip(path, name, limits)
    raise SourceError("unreadable", "The file is not a whole zip or tar file.", "Copy or pack it again.")


def _unzip(path: Path, name: str, limits: Limits) -> Iterator[tuple[Source, bytes]]:
    with open_zip(path) as packed:
        files = [member for member in packed.infolist() if not member.is_dir()]
        _check_size(sum(member.file_size for member in files), limits)
        for member in files:
            source = Source(f"{name}/{_inside(member.filename)}", path, member.filename, member.file_size)
            try:
                with packed.open(member) as stream:
                    yield source, stream.read(HEAD_BYTES)
            except UNPACKING_ERRORS as error:
                yield replace(source, failure=unreadable(error)), b""


def _untar(path: Path, name: str, limits: Limits) -> Iterator[tuple[Source, bytes]]:
    with path.open("rb", buffering=0) as file, tarfile.open(fileobj=file) as tar:
        # A plain tar file, as DIAS packages are, is no larger unpacked.
        allowance, total = path.stat().st_size, 0
        for member in tar:
            total += member.size
            _check_size(total if total > allowance else 0, limits)
            if member.isfile() and (stream := tar.extractfile(member)):
                inner = f"{name}/{_inside(member.name)}"
                yield (
                    Source(inner, path, member.name, member.size, tar_offset=member.offset_data),
                    stream.read(HEAD_BYTES),
                )
            if tar.fileobj is not file:
                _pass_over(member, cast(IO[bytes], tar.fileobj), file, allowance, limits)


def _pass_over(member: tarfile.TarInfo, unpacked: IO[bytes], file: IO[bytes], file_size: int, limits: Limits) -> None:
    """A compressed tar file does not tell its size. Where it unpacks like a bomb, the rest is taken to do so too."""
    end = member.offset_data + member.size
    for position in (*range(unpacked.tell() + _SAMPLE, end, _SAMPLE), end):
        unpacked.seek(position)
        if position > _SAMPLE and position > _BOMB_RATIO * file.tell():
            _check_size(position * file_size // file.tell(), limits)
            if member.size > limits.file_mib * MEBIBYTE:
                raise limits.exceeded("file_mib", f"The size of '{_inside(member.name)}'")


def _check_size(size: int, limits: Limits) -> None:
    if size > limits.unpacked_mib * MEBIBYTE:
        raise limits.exceeded("unpacked_mib", "The size after unpacking")


def _inside(member_name: str) -> str:
    """A packed file's name, with nothing that could lead out of the output folder."""
    return printable("/".join(part for part in re.split(r"[/\\]", member_name) if part.strip(".")))
