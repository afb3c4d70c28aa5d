"""Takes out the files that a BagIt bag or a METS package keeps about its contents."""

import re
from contextlib import suppress
from pathlib import Path

from fondsgraph.files.tree import File, Folder, walk_folders
from fondsgraph.files.xml.sniffing import HEAD_BYTES, root_name
from fondsgraph.model.findings import Log

_OF_A_BAG = re.compile(r"(bagit|bag-info|package-info|fetch|(tag)?manifest-\w+)\.txt", re.IGNORECASE)
_MAY_BE_METS = re.compile(r"(.*mets.*|info)\.xml", re.IGNORECASE)
_NAMED_AS_METS = re.compile(r"(dias-)?mets(\.[\da-f-]{36})?\.xml", re.IGNORECASE)
_GOES_WITH_METS = re.compile(r"((dias[-_])?premis|(dias[-_])?mets|xlink)\.(xml|xsd)", re.IGNORECASE)
_FOLDERS_OF_METS = {"administrative_metadata", "metadata", "schemas"}


def remove_bookkeeping(top: Folder, log: Log) -> None:
    for folder in walk_folders(top):
        if any(file.name.lower() == "bagit.txt" for file in folder.files):
            _remove(folder, [file for file in folder.files if _OF_A_BAG.fullmatch(file.name)], "BagIt", log)
        if mets := list(filter(_is_mets, folder.files)):
            _remove(folder, mets, "METS", log)
            kept_apart = (each for each in folder.folders if each.name.lower() in _FOLDERS_OF_METS)
            for place in (folder, *(inner for each in kept_apart for inner in walk_folders(each))):
                _remove(place, [file for file in place.files if _GOES_WITH_METS.fullmatch(file.name)], "METS", log)


def _is_mets(file: File) -> bool:
    if not file.location:  # it is known only from a report
        return bool(_NAMED_AS_METS.fullmatch(file.name))
    if file.is_plain and _MAY_BE_METS.fullmatch(file.name):
        with suppress(OSError), Path(file.location).open("rb") as stream:
            return root_name(stream.read(HEAD_BYTES)) == "mets"
    return False


def _remove(folder: Folder, files: list[File], standard: str, log: Log) -> None:
    if files:
        paths = {file.path for file in files}
        folder.files = [file for file in folder.files if file.path not in paths]
        log.omit(f"a {standard} file", "It is the bookkeeping of the delivery, and no record.", count=len(files))
