"""Tells what a file is, where it is in a well-known format that fondsgraph does not read."""

import re

from fondsgraph.files.decoding import roughly_decoded
from fondsgraph.files.xml.parser import Element, line_of, local
from fondsgraph.files.xml.sniffing import HEAD_BYTES, root_name
from fondsgraph.model.errors import SourceError

MARKUP_TABLE_ROOTS = {"html", "meta", "table", "workbook"}
_MNEMONIC_FIELD = re.compile(r"\s*=(LDR|\d{3})  ")


def is_mnemonic_marc(head: bytes) -> bool:
    return bool(_MNEMONIC_FIELD.match(roughly_decoded(head[:4000]).lstrip("\ufeff")))


def refuse_mnemonic_marc(data: bytes) -> None:
    if is_mnemonic_marc(data):
        message = "The file is MARC in MarcEdit's text form (.mrk), which fondsgraph does not read."
        raise SourceError("unknown-format", message, "Make a .mrc file of it with MarcEdit's MarcMaker.", 1)


def refuse_table_in_markup(data: bytes) -> None:
    """Many systems export a web page or Excel's XML of 2003, and call it `.xls`."""
    if root_name(data[:HEAD_BYTES]) in MARKUP_TABLE_ROOTS:
        message = "The table is saved as a web page or as Excel's XML, which fondsgraph does not read."
        raise SourceError("unknown-format", message, "Open it in a spreadsheet, and save it as .xlsx or CSV.", 1)


def refuse_unread_xml(root: Element) -> None:
    """For a file in which no description was found. The outermost format is named."""
    for element in root.iter("{*}mets", "{*}mods", "{*}ProvidedCHO"):
        if local(element) == "mets":
            message = "The file is METS, and holds no description in a format that fondsgraph reads."
            remedy = "Give the description itself, as EAD, EAC-CPF, MARC, LIDO or Dublin Core."
        elif local(element) == "mods":
            message = "The records are MODS, which fondsgraph does not read."
            remedy = "Export or harvest them as MARCXML or Dublin Core."
        else:
            message = "The records are EDM, the Europeana Data Model, which fondsgraph does not convert."
            remedy = "Export or harvest them as LIDO or Dublin Core."
        raise SourceError("unknown-format", message, remedy, line_of(element))
