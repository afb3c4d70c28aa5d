"""Describes the files of a document. They are not opened."""

import re

from fondsgraph.model.description import Entry
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.keys import name_key
from fondsgraph.sources.folders.file_records import media_type_by_suffix
from fondsgraph.sources.noark5.elements import FILE_FACTS, FILE_NOTES
from fondsgraph.sources.noark5.fields import Fields
from fondsgraph.sources.noark5.notes import Notes

_PUID = re.compile(r"(x-)?fmt/\d+")


def digital_object(fields: Fields, notes: Notes) -> Entry:
    entry = Entry("digital_object", line=fields.line)
    if path := squeeze(fields.take_first("referanseDokumentfil")).replace("\\", "/"):
        entry.details |= {"href": path, "label": path.rpartition("/")[2] or path}
        entry.details["media_type"] = media_type_by_suffix(path)
    if variant := squeeze(fields.take_first("variantformat")):
        entry.details["type"] = variant
    if fields.first("filstoerrelse").isdecimal():
        entry.details["size"] = fields.take_first("filstoerrelse")
    if file_format := squeeze(fields.take_first("format")):
        entry.details["puid" if _PUID.fullmatch(file_format) else "format_name"] = file_format
    if name_key(fields.first("sjekksumAlgoritme")) and fields.first("sjekksum").isalnum():
        algorithm, digest = name_key(fields.take_first("sjekksumAlgoritme")), fields.take_first("sjekksum")
        entry.details |= {"sha256": digest} if algorithm == "sha256" else {"checksum": f"{algorithm}:{digest}"}
    paragraphs = [notes.lines(fields, FILE_FACTS)]
    for name, names in FILE_NOTES.items() if fields.groups else ():
        for group in fields.take_groups(name):
            paragraphs.append(notes.lines(group, names))
            notes.keep_rest(group)
    notes.keep_rest(fields)
    if text := "\n\n".join(filter(None, paragraphs)):
        entry.children.append(Entry("remark", text, line=fields.line))
    return entry
