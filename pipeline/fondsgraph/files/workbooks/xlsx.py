"""The formats, errors and merged cells of an `.xlsx` or `.xlsm` workbook.

openpyxl has them too, but refuses the strict dialect and the odd styles that some exporters write, and tells a
formula without a result from an empty cell only by reading the file twice.
"""

import posixpath
from datetime import datetime
from functools import lru_cache
from zipfile import ZipFile

from xlrd.formatting import std_format_strings

from fondsgraph.files.workbooks.cells import NO_RESULT, Cell, Details, Place
from fondsgraph.files.workbooks.formats import GENERAL, changes_text, date_cell, number_cell
from fondsgraph.files.workbooks.parts import attributes, elements
from fondsgraph.files.xml.parser import Element, local

# These built-in formats are dates whose spelling depends on an East Asian locale.
_LOCAL_DATES = dict.fromkeys((*range(27, 32), 36, *range(50, 59)), "yyyy-mm-dd")


def read_details(packed: ZipFile) -> dict[str, Details]:
    main = next((part for kind, part in _related(packed, "").values() if kind == "officeDocument"), "xl/workbook.xml")
    related = _related(packed, main)
    codes = _format_codes(packed, next((part for kind, part in related.values() if kind == "styles"), "xl/styles.xml"))
    from_1904 = any(each.get("date1904") in {"1", "true"} for each in elements(packed, main, "workbookPr"))
    sheets = [attributes(each) for each in elements(packed, main, "sheet")]
    return {sheet["name"]: _sheet(packed, related[sheet["id"]][1], codes, from_1904) for sheet in sheets if sheet["id"]}


def _related(packed: ZipFile, part: str) -> dict[str, tuple[str, str]]:
    """The kind and name of each part that this one points at, by its id."""
    folder, name = posixpath.split(part)
    return {
        each.get("Id", ""): (
            posixpath.basename(each.get("Type", "")),
            posixpath.normpath(posixpath.join(folder, each.get("Target", ""))).lstrip("/"),
        )
        for each in elements(packed, posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship")
    }


def _format_codes(packed: ZipFile, part: str) -> dict[str, str]:
    """By the number of a cell's style."""
    by_number, numbers = {**std_format_strings, **_LOCAL_DATES}, []
    for listing in elements(packed, part, "numFmts", "cellXfs"):
        for each in listing.iterchildren("{*}numFmt"):
            by_number[int(each.get("numFmtId", 0))] = each.get("formatCode", "")
        numbers += [int(each.get("numFmtId", 0)) for each in listing.iterchildren("{*}xf")]
    return {str(style): by_number.get(number) or GENERAL for style, number in enumerate(numbers)}


def _sheet(packed: ZipFile, part: str, codes: dict[str, str], from_1904: bool) -> Details:
    details, line = Details(), 0
    for element in elements(packed, part, "row", "mergeCell"):
        if local(element) == "mergecell":
            corners = element.get("ref", "").split(":")
            details.merged.append((_place(corners[0]), _place(corners[-1])[0]))
            continue
        line = int(element.get("r", line + 1))
        place = line, -1
        for each in element.iterchildren("{*}c"):
            place = _place(name) if (name := each.get("r")) else (line, place[1] + 1)
            if len(each):
                details.reach(place)
                code = codes.get(each.get("s", "0"), GENERAL)
                if cell := _cell(each, code, from_1904):
                    details.cells[place] = cell
                elif changes_text(code):
                    details.text_formats[place] = code
    return details


def _cell(element: Element, code: str, from_1904: bool) -> Cell | None:
    """Nothing, for text."""
    if (sort := element.get("t", "n")) == "s":
        return None
    inner = {local(child): (child.text or "").strip() for child in element}
    value = inner.get("v")
    if sort == "e":
        return Cell(value or "#N/A", "error")
    if not value:
        has_text = "is" in inner or (sort == "str" and value is not None)
        return NO_RESULT if "f" in inner and not has_text else None
    try:
        if sort == "d":
            return date_cell(datetime.fromisoformat(value), code)
        return number_cell(float(value), code, from_1904) if sort == "n" else None
    except ValueError:  # some exporters do not mark text as such
        return None


def _place(name: str) -> Place:
    letters = name.rstrip("0123456789")
    return int(name[len(letters) :]), _position(letters)


@lru_cache(maxsize=1024)
def _position(letters: str) -> int:
    number = 0
    for letter in letters.upper().replace("$", ""):
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1
