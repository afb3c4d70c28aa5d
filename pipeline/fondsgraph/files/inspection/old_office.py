"""Reads Word, Excel and PowerPoint from before 2007, which keep their parts in a compound file."""

import re
import struct
from collections.abc import Iterator
from datetime import datetime
from typing import IO

from olefile import OleFileIO

from fondsgraph.files.inspection.facts import ENCRYPTED, damaged
from fondsgraph.files.inspection.notes import Notes
from fondsgraph.files.inspection.outlook import PROPERTIES, Parts, read_outlook
from fondsgraph.files.inspection.texts import as_text
from fondsgraph.files.inspection.zipped import read_cells

_SUMMARY, _CREATED, _LAST_SAVED = "\x05SummaryInformation", 12, 13
# The numbers are those of Microsoft's [MS-DOC], [MS-XLS] and [MS-PPT].
_WORD_IS_ENCRYPTED, _WORD_HAS_SECOND_TABLE = 0x0100, 0x0200
_LAST_BEFORE_WORD_97 = 105
_PLACE_OF_PIECES = 0x01A2
_ONE_BYTE_A_LETTER = 0x40000000
_FIELD_CODE = re.compile("\x13[^\x13\x14\x15]*[\x14\x15]|\x1f")
_EXCEL_PASSWORD = 0x002F
_SLIDE_ENCODINGS = {0x0FA0: "utf-16-le", 0x0FA8: "latin-1"}
_MASTER_SLIDE, _HOLDS_RECORDS = 0x03F8, 0xF
_LOSS = re.compile("out of range|incomplete|less than declared|stream too large")


def read_compound(stream: IO[bytes], notes: Notes) -> None:
    with OleFileIO(stream) as parts:
        if parts.exists(PROPERTIES):
            read_outlook(parts, notes)
        else:
            _read_document(stream, parts, notes)
        if _lacks_sectors(parts):
            notes.contents.faults.append(damaged("parts of it are missing"))


def _read_document(stream: IO[bytes], parts: Parts, notes: Notes) -> None:
    summary = parts.getproperties(_SUMMARY, convert_time=True) if parts.exists(_SUMMARY) else {}
    stated = (summary.get(_CREATED), summary.get(_LAST_SAVED))
    notes.set_dates("Office metadata", *(each if isinstance(each, datetime) else None for each in stated))
    if _is_encrypted(parts):
        notes.contents.faults.append(ENCRYPTED)
    elif not notes.wants_words:
        return
    elif parts.exists("WordDocument"):
        notes.add_words(_FIELD_CODE.sub("", _word_text(parts)).replace("\x1e", "-"))
    elif parts.exists("PowerPoint Document"):
        notes.add_words("\n".join(_slide_texts(parts.openstream("PowerPoint Document").read())))
    elif parts.exists("Workbook") or parts.exists("Book"):
        read_cells(stream, notes)


def _lacks_sectors(parts: Parts) -> bool:
    """The library gives what is left of a part and only notes the loss, among oddities that sound files have too."""
    return any(_LOSS.search(issue) for _, issue in parts.parsing_issues)  # type: ignore[attr-defined]


def _is_encrypted(parts: Parts) -> bool:
    if parts.exists("WordDocument"):
        (flags,) = struct.unpack_from("<H", parts.openstream("WordDocument").read(12), 10)
        return bool(flags & _WORD_IS_ENCRYPTED)
    if parts.exists("Workbook"):
        start = parts.openstream("Workbook").read(64)
        (first_length,) = struct.unpack_from("<H", start, 2)
        return int.from_bytes(start[4 + first_length :][:2], "little") == _EXCEL_PASSWORD
    return parts.exists("EncryptedPackage") or parts.exists("EncryptedSummary")


def _word_text(parts: Parts) -> str:
    document = parts.openstream("WordDocument").read()
    version, flags, start, end = struct.unpack_from("<2xH6xH12xII", document)
    if version <= _LAST_BEFORE_WORD_97:
        return as_text(document[start:end])
    table = parts.openstream("1Table" if flags & _WORD_HAS_SECOND_TABLE else "0Table").read()
    (position,) = struct.unpack_from("<I", document, _PLACE_OF_PIECES)
    while table[position] == 1:  # formatting comes before the table of pieces
        position += 3 + struct.unpack_from("<H", table, position + 1)[0]
    return "".join(_pieces(document, table, position + 1))


def _pieces(document: bytes, table: bytes, position: int) -> Iterator[str]:
    """The table has its length, the bounds of the pieces in the text, and then where each lies in the file."""
    count = struct.unpack_from("<I", table, position)[0] // 12
    bounds = struct.unpack_from(f"<{count + 1}I", table, position + 4)
    for number in range(count):
        (place,) = struct.unpack_from("<2xI", table, position + 8 + 4 * count + 8 * number)
        letters = bounds[number + 1] - bounds[number]
        if place & _ONE_BYTE_A_LETTER:
            start = (place - _ONE_BYTE_A_LETTER) // 2
            yield document[start : start + letters].decode("cp1252", "replace")
        else:
            yield document[place : place + 2 * letters].decode("utf-16-le", "replace")


def _slide_texts(records: bytes) -> Iterator[str]:
    position = 0
    while position + 8 <= len(records):
        version, kind, length = struct.unpack_from("<HHI", records, position)
        position += 8
        if kind in _SLIDE_ENCODINGS:
            yield records[position : position + length].decode(_SLIDE_ENCODINGS[kind], "replace")
        if version & _HOLDS_RECORDS != _HOLDS_RECORDS or kind == _MASTER_SLIDE:
            position += length
