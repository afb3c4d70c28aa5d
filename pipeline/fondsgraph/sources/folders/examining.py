"""Readies the files of a folder tree or case archive for being described."""

from collections.abc import Iterator
from pathlib import Path

from fondsgraph.files.inspection.facts import Wish
from fondsgraph.files.tree import File, Folder, scan
from fondsgraph.model.findings import and_more
from fondsgraph.sources.folders.bookkeeping import remove_bookkeeping
from fondsgraph.sources.folders.dating import days_of_copying
from fondsgraph.sources.reading import Reading

_COPIES_NAMED = 20


def examined_tree(archive: Path, reading: Reading) -> Folder:
    """What is found inside the files goes to `reading.examined`."""
    top = scan(archive, reading.limits.nesting, reading.log)
    remove_bookkeeping(top, reading.log)
    wish = Wish(details=reading.folders.inspect, words=reading.opening.with_words)
    if any(wish):
        from fondsgraph.files.inspection.inspector import inspect_files

        files = [file for file in _not_left_out(top, reading) if file.is_plain]
        found = reading.examined.inspections = inspect_files(
            archive, files, wish, reading.limits, reading.opening.processes
        )
        for file in files:
            file.faults += tuple(found[file.path].contents.faults)
    if wish.details:
        compare_files(top, reading)
    return top


def compare_files(top: Folder, reading: Reading) -> None:
    """For when each has been inspected."""
    files, examined = list(_not_left_out(top, reading)), reading.examined
    examined.has_details = True
    examined.days_of_copying = days_of_copying(files, examined)
    by_checksum: dict[str, list[File]] = {}
    for file in files:
        if file.size > 0 and (inspection := examined.details_of(file)) and inspection.checksum:
            by_checksum.setdefault(inspection.checksum, []).append(file)
    for first, *copies in by_checksum.values():
        if copies:
            named = ", ".join(f"'{file.path}'" for file in copies[:_COPIES_NAMED])
            message = f"The same {first.size:,} bytes are in {named}{and_more(_COPIES_NAMED, len(copies))}."
            reading.findings.confide(
                first.path, "duplicate-files", message, "All were described. Weed them if you wish."
            )


def _not_left_out(folder: Folder, reading: Reading) -> Iterator[File]:
    yield from folder.files
    for inner in folder.folders:
        if not (inner.path in reading.plan and reading.plan[inner.path].leave_out):
            yield from _not_left_out(inner, reading)
