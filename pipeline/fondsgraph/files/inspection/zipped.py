"""Reads Office Open XML, OpenDocument and plain zip files."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from typing import IO
from zipfile import ZipFile

from lxml import etree

from fondsgraph.files.inspection.facts import ENCRYPTED
from fondsgraph.files.inspection.notes import Enclosure, Notes, moment_in
from fondsgraph.files.tree import in_natural_order, is_hidden
from fondsgraph.files.xml.parser import Element, local

_PARTS_WITH_WORDS = re.compile(
    r"word/(document\d*|header\d*|footer\d*|footnotes|endnotes|comments)\.xml|ppt/(slides|notesSlides)/[^/]+\.xml"
)
_GAPS = {"tab", "br", "cr", "s", "line-break", "p", "h"}
# Deleted text, the codes of fields, positions, and the second copy of a text box.
_UNSEEN = {"deltext", "instrtext", "tracked-changes", "posoffset", "align", "pctwidth", "pctheight", "fallback"}
_UNSEEN |= {"binary-data", "attrname", "tablestyleid"}
_IS_ENCRYPTED = 0x1


def read_zip(stream: IO[bytes], notes: Notes) -> None:
    with ZipFile(stream) as packed:
        names = set(packed.namelist())
        if "[Content_Types].xml" in names:
            _read_office(stream, packed, notes)
        elif {"content.xml", "META-INF/manifest.xml"} <= names:
            _read_open_document(packed, notes)
        else:
            _read_members(packed, notes)


def _part(packed: ZipFile, name: str) -> Element:
    parser = etree.XMLParser(resolve_entities=False, huge_tree=True, remove_comments=True, remove_pis=True)
    with packed.open(name) as part:
        return etree.parse(part, parser).getroot()


def _dates(packed: ZipFile, name: str, *fields: str) -> list[datetime | None]:
    stated = {local(each): each.text for each in _part(packed, name).iter()} if name in packed.namelist() else {}
    return [moment_in(stated.get(field)) for field in fields]


def _read_office(stream: IO[bytes], packed: ZipFile, notes: Notes) -> None:
    notes.set_dates("Office metadata", *_dates(packed, "docProps/core.xml", "created", "modified"))
    if not notes.wants_words:
        return
    if any(name.startswith("xl/workbook.") for name in packed.namelist()):
        read_cells(stream, notes)
    for name in sorted(filter(_PARTS_WITH_WORDS.fullmatch, packed.namelist()), key=_in_reading_order):
        notes.add_words("".join(_texts(_part(packed, name))))


def _in_reading_order(name: str) -> tuple[bool, object]:
    return not name.startswith(("word/document", "ppt/slides")), in_natural_order(name)


def _read_open_document(packed: ZipFile, notes: Notes) -> None:
    if b"encryption-data" in packed.read("META-INF/manifest.xml"):
        notes.contents.faults.append(ENCRYPTED)
        return
    notes.set_dates("OpenDocument metadata", *_dates(packed, "meta.xml", "creation-date", "date"))
    for name in ("content.xml", "styles.xml"):
        if notes.wants_words and name in packed.namelist():
            for shown in _part(packed, name).iterchildren("{*}body", "{*}master-styles"):
                notes.add_words("".join(_texts(shown)))


def _texts(element: Element) -> Iterator[str]:
    """A word may be split over several runs, so only what is a gap to the reader parts them."""
    name = local(element)
    if name and name not in _UNSEEN:
        gap = "\n" if name in _GAPS else ""
        yield gap + (element.text or "")
        for inner in element:
            yield from _texts(inner)
        yield gap
    yield element.tail or ""


def read_cells(stream: IO[bytes], notes: Notes) -> None:
    from python_calamine import CalamineWorkbook

    from fondsgraph.files.workbooks.cells import cell_text

    stream.seek(0)
    workbook = CalamineWorkbook.from_filelike(stream)
    for name in workbook.sheet_names:
        notes.add_words(name)
        for row in workbook.get_sheet_by_name(name).to_python():
            notes.add_words(" ".join(map(cell_text, row)))


def _read_members(packed: ZipFile, notes: Notes) -> None:
    members = [each for each in packed.infolist() if not each.is_dir()]
    members = [each for each in members if not any(map(is_hidden, each.filename.split("/")))]
    with suppress(ValueError):  # it is empty, or a time is no time
        notes.set_dates("zip listing", None, datetime(*max(each.date_time for each in members)))
    if any(each.flag_bits & _IS_ENCRYPTED for each in members):
        notes.contents.faults.append(ENCRYPTED)
    elif notes.wants_words:
        notes.enclosures += [Enclosure(each.filename, packed.read(each)) for each in members]
