"""Describes files by what the file system knows, and sums them up."""

import hashlib
import mimetypes
from collections.abc import Sequence
from datetime import date, timedelta
from functools import cache
from pathlib import Path

from fondsgraph.files.tree import File, unreadable
from fondsgraph.model.dates.normal import between
from fondsgraph.model.description import Description, Entry, FindingAid, Unit, shared_details
from fondsgraph.model.languages import is_scandinavian
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.prose import text_entry
from fondsgraph.rules.functions import creator_entry, creator_record
from fondsgraph.sources.placed_findings import Place
from fondsgraph.sources.reading import Reading

_OFFICE = "application/vnd.openxmlformats-officedocument"
_MORE_TYPES = {
    ".docx": f"{_OFFICE}.wordprocessingml.document",
    ".xlsx": f"{_OFFICE}.spreadsheetml.sheet",
    ".pptx": f"{_OFFICE}.presentationml.presentation",
    ".odt": "application/vnd.oasis.opendocument.text",
    ".ods": "application/vnd.oasis.opendocument.spreadsheet",
    ".odp": "application/vnd.oasis.opendocument.presentation",
    ".msg": "application/vnd.ms-outlook",
    ".rtf": "application/rtf",
    ".md": "text/markdown",
    ".xml": "application/xml",
    ".webp": "image/webp",
    ".wpd": "application/vnd.wordperfect",
}
_LATEST_SECOND = 32e9


@cache
def _media_types() -> dict[str, str]:
    """Python's own table and not the system's, which differs between machines."""
    return mimetypes.MimeTypes().types_map[True] | _MORE_TYPES


def id_of(path: str) -> str:
    """It stays when a title is changed, and tells nothing of the path."""
    return f"p{hashlib.blake2b(path.encode(), digest_size=8).hexdigest()}"


def digital_object(file: File, place: Place, reading: Reading) -> Entry:
    details = {"href": squeeze(file.path), "label": squeeze(file.name), "digital_type": "borndigital"}
    faults = file.faults
    if file.is_plain:
        suffix = f".{file.name.rpartition('.')[2].lower()}"
        details |= {"size": str(file.size), "media_type": _media_types().get(suffix, "application/octet-stream")}
    if file.is_plain and reading.folders.checksums:
        try:
            with Path(file.location).open("rb") as stream:
                details["sha256"] = hashlib.file_digest(stream, "sha256").hexdigest()
        except OSError as error:
            faults += (unreadable(error),)
    for fault in dict.fromkeys(faults):
        reading.findings.warn(Place(place.unit, file.path, place.above), *fault)
    return Entry("digital_object", "", details)


def file_item(file: File, above: Place, reading: Reading) -> Unit:
    unit = Unit("item", id_of(file.path), internal=not reading.audience.publish_documents, path=file.path)
    unit.entries = [path_identifier(file.path), Entry("title", squeeze(file.name)), *file_dates([file])]
    unit.entries.append(digital_object(file, Place(unit, file.path, above), reading))
    return unit


def path_identifier(path: str) -> Entry:
    return Entry("identifier", squeeze(path), shared_details(type="path"))


def file_dates(files: Sequence[File]) -> list[Entry]:
    """When they were last changed, by UTC. Copying often changes that, so it is uncertain."""
    times = [file.modified for file in files if 0 < file.modified < _LATEST_SECOND]
    if not times:
        return []
    first, last = (str(date(1970, 1, 1) + timedelta(seconds=time)) for time in (min(times), max(times)))
    normal = between(first, last)
    return [Entry("date", normal.replace("/", "–"), {"normal": normal, "certainty": "uncertain"})]


def file_extent(files: Sequence[File], language: str) -> Entry:
    sizes = [file.size for file in files if file.is_plain]
    one, several = ("fil", "filer") if is_scandinavian(language) else ("file", "files")
    unit = one if len(sizes) == 1 else several
    details = {"quantity": str(len(sizes)), "unit": unit, "extent_type": "materialtype", "size": str(sum(sizes))}
    return Entry("extent", f"{len(sizes)} {unit}", details)


def as_fonds(fonds: Unit, folder_name: str, reading: Reading) -> list[Description]:
    """The finding aid, and the record of the creator that the profile names."""
    given, creator = reading.fonds, reading.creator
    identifier = given.identifier or squeeze(folder_name)
    fonds.entries.insert(0, Entry("identifier", identifier))
    if not any(entry.kind == "title" for entry in fonds.entries):
        fonds.entries.append(Entry("title", given.title or squeeze(folder_name)))
    if given.description:
        fonds.entries.append(text_entry("scopecontent", given.description))
    aid = FindingAid([Entry("record_id", identifier)], fonds.internal, fonds=fonds)
    if not creator.name:
        return [aid]
    fonds.entries.append(creator_entry(creator))
    return [aid, creator_record(creator)]
