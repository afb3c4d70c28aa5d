"""Opens a zip file with its names read right. Windows writes them in the code page of DOS, and does not say which."""

import re
import struct
import zlib
from contextlib import suppress
from pathlib import Path
from typing import IO
from zipfile import BadZipFile, ZipFile, ZipInfo

_IS_UTF8 = 0x800
_UNICODE_PATH = 0x7075
# Code pages 437 and 865 have their Latin letters where 850 has them. Some tools write Windows' own, 1252.
_CODE_PAGES = ("cp850", "cp1252")
_USUAL_LETTERS = frozenset("æøåäöüéèêëáàâãóòôíìîïúùçñðþßÆØÅÄÖÜÉÁÞ§½")
# Here 437 has a cent sign, and the others ø.
_CENTS = re.compile(rb"\d\x9b(?![A-Za-z])")


def open_zip(file: Path | IO[bytes]) -> ZipFile:
    try:
        packed = ZipFile(file)
    except UnicodeDecodeError:
        raise BadZipFile("A name in it is marked as UTF-8, and is not") from None
    for member in packed.infolist():
        member.filename = _name_of(member).partition("\0")[0].replace("\\", "/")
    packed.NameToInfo = {member.filename: member for member in packed.infolist()}
    return packed


def _name_of(member: ZipInfo) -> str:
    if member.flag_bits & _IS_UTF8:
        return member.orig_filename
    written = member.orig_filename.encode("cp437")
    # Piece by piece, so that a folder has one name whatever it holds.
    return _unicode_path(member.extra, written) or "/".join(map(_decoded, re.split(rb"[/\\]", written)))


def _unicode_path(extra: bytes, written: bytes) -> str:
    """Its checksum tells whether the file was renamed by a tool that does not know the field."""
    while len(extra) >= 4:
        kind, size = struct.unpack_from("<HH", extra)
        content, extra = extra[4 : 4 + size], extra[4 + size :]
        if kind == _UNICODE_PATH and content[:5] == struct.pack("<BL", 1, zlib.crc32(written)):
            with suppress(UnicodeDecodeError):
                return content[5:].decode()
    return ""


def _decoded(name: bytes) -> str:
    with suppress(UnicodeDecodeError):
        return name.decode()
    if _CENTS.search(name):
        return name.decode("cp437")
    readings = (name.decode(code_page, "replace") for code_page in _CODE_PAGES)
    return max(readings, key=lambda reading: sum(letter in _USUAL_LETTERS for letter in reading))
