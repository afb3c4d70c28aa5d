"""Describes files, and sums them up."""

import hashlib
import mimetypes
from collections.abc import Sequence
from functools import cache

from fondsgraph.files.inspection.facts import Inspection
from fondsgraph.files.tree import File, sha256_of, unreadable
from fondsgraph.model.description import Description, Entry, FindingAid, Unit, shared_details
from fondsgraph.model.findings import Log
from fondsgraph.model.languages import is_scandinavian
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.prose import text_entry
from fondsgraph.rules.functions import creator_entry, creator_record
from fondsgraph.sources.folders.dating import dates_of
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


@cache
def _media_types() -> dict[str, str]:
    """Python's own table and not the system's, which differs between machines."""
    return mimetypes.MimeTypes().types_map[True] | _MORE_TYPES


def id_of(path: str) -> str:
    """It stays when a title is changed, and tells nothing of the path."""
    return f"p{hashlib.blake2b(path.encode(), digest_size=8).hexdigest()}"


def media_type_by_suffix(name: str) -> str:
    return _media_types().get(f".{name.rpartition('.')[2].lower()}", "application/octet-stream")


def digital_object(file: File, place: Place, reading: Reading) -> Entry:
    details = {"href": squeeze(file.path), "label": squeeze(file.name), "digital_type": "borndigital"}
    faults = file.faults
    if file.is_plain:
        details |= {"size": str(file.size), "media_type": media_type_by_suffix(file.name)}
    if inspection := reading.examined.details_of(file):
        details |= _checksum_details(inspection.checksum) | _format_details(inspection, reading.log)
    if file.is_plain and file.location and reading.folders.checksums and "sha256" not in details:
        try:
            details["sha256"] = sha256_of(file)
        except OSError as error:
            faults += (unreadable(error),)
    for fault in dict.fromkeys(faults):
        reading.findings.warn(Place(place.unit, file.path, place.above), *fault)
    return Entry("digital_object", "", details)


def _checksum_details(checksum: str) -> dict[str, str]:
    kind, _, digits = checksum.partition(":")
    if kind == "sha256":
        return {"sha256": digits}
    return {"checksum": checksum} if checksum else {}


def _format_details(inspection: Inspection, log: Log) -> dict[str, str]:
    formats = list(dict.fromkeys(inspection.formats))
    if inspection.contents.evident_format and all(each.basis == "suffix" for each in formats):
        formats = [inspection.contents.evident_format]
    if not formats:
        log.omit("the format of a file", "No format in PRONOM was found to fit it.")
        return {}
    first, media_types = formats[0], {each.media_type.partition(",")[0].strip() for each in formats}
    details = {"format_basis": first.basis, "media_type": media_types.pop() if len(media_types) == 1 else ""}
    if len(formats) > 1:
        details["format_name"] = " or ".join(each.puid for each in formats)
    else:
        version = "" if first.version in first.name else first.version
        details |= {"puid": first.puid, "format_name": squeeze(f"{first.name} {version}")}
    return {key: value for key, value in details.items() if value}


def file_item(file: File, above: Place, reading: Reading, hides_path: bool = False) -> Unit:
    """With `hides_path`, no public finding tells where it lies."""
    unit = Unit("item", id_of(file.path), internal=not reading.audience.publish_documents)
    unit.path, unit.words = above.path if hides_path else file.path, reading.examined.words_of(file)
    unit.entries = [path_identifier(file.path), Entry("title", squeeze(file.name))]
    unit.entries += dates_of(file, reading.examined, reading.log)
    place = Place(Unit(internal=True) if hides_path else unit, file.path, above)
    unit.entries.append(digital_object(file, place, reading))
    return unit


def path_identifier(path: str) -> Entry:
    return Entry("identifier", squeeze(path), shared_details(type="path"))


def file_extent(files: Sequence[File], language: str) -> Entry:
    """A file that is known only from a report may have no size, and then they have none together."""
    sizes = [file.size for file in files if file.is_plain or not file.location]
    one, several = ("fil", "filer") if is_scandinavian(language) else ("file", "files")
    unit = one if len(sizes) == 1 else several
    details = {"quantity": str(len(sizes)), "unit": unit, "extent_type": "materialtype"}
    if all(size >= 0 for size in sizes):
        details["size"] = str(sum(sizes))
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
