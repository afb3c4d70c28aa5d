"""Describes a folder tree: each folder a unit, each file a record."""

import re
from collections.abc import Iterator
from fnmatch import fnmatchcase
from pathlib import Path

from fondsgraph.files.source import Source
from fondsgraph.files.tree import File, Folder, walk_folders
from fondsgraph.model.description import Description, Entry, Unit, of_kind
from fondsgraph.model.errors import SourceError
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.rules.arrangement import FolderRules
from fondsgraph.rules.plan import TOP_FOLDER, PlanRow, is_unit_key
from fondsgraph.sources.cases.agents import Register
from fondsgraph.sources.folders.dating import only_recent_day, span_of
from fondsgraph.sources.folders.examining import examined_tree
from fondsgraph.sources.folders.file_records import as_fonds, file_extent, id_of, path_identifier
from fondsgraph.sources.folders.listed_tree import listed_tree
from fondsgraph.sources.folders.messages import file_unit
from fondsgraph.sources.placed_findings import Place
from fondsgraph.sources.reading import Reading

# A year is not a code, and nor is a date.
_LEADING_CODE = re.compile(r"(?!(?:1[89]|20)\d\d\b)([A-Z]?\d+(?:\.\d+)*)\.?(?:[ _]+(?:[-–] )?|[-–](?=[^\W\d]))(\S.*)")
_NO_ROW = PlanRow(0)


def level_of(folder: Folder, rules: FolderRules) -> str:
    """By a pattern, or else by depth, or else by whether it holds folders."""
    if not folder.path:
        return "fonds"
    for pattern, level in rules.patterns.items():
        if fnmatchcase(folder.name.casefold(), pattern.casefold()):
            return level
    depth = folder.path.count("/")
    if rules.levels:
        return rules.levels[min(depth, len(rules.levels) - 1)]
    return "file" if not folder.folders else "subseries" if depth else "series"


def code_and_title(folder: Folder, rules: FolderRules) -> tuple[str, str]:
    name = squeeze(folder.name)
    found = _LEADING_CODE.fullmatch(name) if rules.leading_code and folder.path else None
    return (found[1], found[2]) if found else ("", name)


def read_folder(path: Path, reading: Reading) -> list[Description]:
    top = examined_tree(path, reading)
    if not reading.folders.inspect and (day := only_recent_day(top.all_files())):
        message = f"All the files were last changed on {day}, which is likely the day that they were copied."
        reading.log.warn("day-of-copying", message, "Use --inspect, which reads the dates inside them.")
    return _as_descriptions(top, reading)


def read_format_report(source: Source, reading: Reading) -> list[Description]:
    return _as_descriptions(listed_tree(source, reading), reading)


def _as_descriptions(top: Folder, reading: Reading) -> list[Description]:
    _check_plan(top, reading)
    register = Register(reading.creator)
    fonds, _ = _describe(top, None, "", False, register, reading)
    register.settle()
    return as_fonds(fonds, top.name, reading)


def _check_plan(top: Folder, reading: Reading) -> None:
    paths = {folder.path or TOP_FOLDER for folder in walk_folders(top)}
    for path, row in reading.plan.items():
        if path not in paths and not is_unit_key(path):
            message = f"Line {row.line} of the plan names a folder that is not there."
            if row.may_hide(path, reading.audience):
                # It may have been renamed, and would then be published, or its name would.
                raise SourceError("wrong-plan", message, "Mend or delete that line, or make the plan again.")
            reading.log.warn("wrong-plan", message, "Mend or delete that line.")


def _describe(
    folder: Folder, above: Place | None, code_above: str, renamed_above: bool, register: Register, reading: Reading
) -> tuple[Unit, list[File]]:
    """A new title may be there to hide a name, so the old one is withheld, in the paths below too."""
    row, (code, title) = reading.plan.get(folder.path or TOP_FOLDER, _NO_ROW), code_and_title(folder, reading.folders)
    is_retitled = row.title not in {"", title}
    hides_path = renamed_above or (is_retitled and bool(above))
    unit = Unit(row.level or level_of(folder, reading.folders), internal=row.internal or row.leave_out)
    unit.key = folder.path or TOP_FOLDER
    unit.path = above.path if above and hides_path else folder.path
    place, files = Place(unit, unit.path, above), list(folder.files)
    if above:
        unit.id, unit.entries = id_of(folder.path), [path_identifier(folder.path)]
    if above or is_retitled:
        unit.entries.append(Entry("title", row.title or title))
    if code:
        details = {"notation": code} | ({"broader": code_above} if code_above not in {"", code} else {})
        unit.entries.append(Entry("classification", f"{code} {row.title or title}", details))
    for fault in folder.faults:
        reading.findings.warn(place, *fault)
    for inner in folder.folders:
        if reading.plan.get(inner.path, _NO_ROW).leave_out:
            reading.log.omit("a folder, with all that it holds", "The plan leaves it out.")
        else:
            part, held = _describe(inner, place, code or code_above, hides_path, register, reading)
            unit.parts.append(part)
            files += held
    for identifier in of_kind(unit.entries, "identifier"):
        identifier.internal = hides_path
    unit.parts += [file_unit(file, place, register, reading, hides_path) for file in folder.files]
    unit.entries += span_of(entry for part in unit.parts for entry in part.entries)
    unit.entries.append(file_extent(files, reading.language))
    return unit, files


def folder_rows(top: Folder, rules: FolderRules) -> Iterator[tuple[str, PlanRow, dict[str, str]]]:
    """Each folder's key, the row that would change nothing, and what else a plan tells of it."""
    for folder in walk_folders(top):
        row = PlanRow(level=level_of(folder, rules), title=code_and_title(folder, rules)[1])
        yield folder.path or TOP_FOLDER, row, {"files": str(len(folder.files))}
