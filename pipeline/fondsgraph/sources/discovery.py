"""Finds the sources among files, folders, zip and tar files."""

import os
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path, PurePosixPath

from fondsgraph.files import packed
from fondsgraph.files.sheets import TABLE_SUFFIXES, WORKBOOK_SUFFIXES
from fondsgraph.files.source import UNPACKING_ERRORS, Kind, Source, unreadable
from fondsgraph.files.tree import is_hidden, printable
from fondsgraph.files.xml.sniffing import HEAD_BYTES, root_name
from fondsgraph.model.errors import SourceError, UsageError
from fondsgraph.model.findings import JOURNAL_FILE, RUN_FILES, Log
from fondsgraph.rules.plan import is_unit_key
from fondsgraph.sources.dumps.tables import gather_dumps, is_dump_part
from fondsgraph.sources.entity_ids import with_entity_ids
from fondsgraph.sources.folders.format_reports import is_format_report, is_report_file
from fondsgraph.sources.marc.records import is_iso2709, is_line_format
from fondsgraph.sources.reading import Reading
from fondsgraph.sources.references import PACKAGE_FOLDER, add_names
from fondsgraph.sources.registry import ARCHIVE_FORMATS, read_source
from fondsgraph.sources.unread_formats import MARKUP_TABLE_ROOTS, is_mnemonic_marc
from fondsgraph.sources.xml_registry import OWN_ROOTS, heads_delivery, is_description

RDF_SUFFIXES = {".ttl", ".nt", ".nq", ".trig", ".rdf", ".jsonld", ".n3", ".owl", ".trix", ".hdt", ".rj"}
_BACKUP = re.compile(r"(\.(bak|old|orig|tmp|swp|earlier)(-?\d+)?|~\d*~?)$|^#.*#$", re.IGNORECASE)
_MARC_SUFFIXES = {".mrc", ".marc", ".lin", ".iso2709"}


@dataclass(slots=True)
class Found:
    sources: list[Source] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)
    """Hidden files, backups, and files of other kinds."""
    unread: dict[str, Path] = field(default_factory=dict)
    """Those of them that may once have been read as sources, so that their results are not pruned."""
    journals: list[Path] = field(default_factory=list)
    """The folders that earlier runs have written to."""


def discover(inputs: Iterable[Path], reading: Reading, with_rdf: bool = False, output: Path | None = None) -> Found:
    """The sources in the inputs, each once. The output folder may lie inside an input, and is not searched."""
    search = _Search(reading, with_rdf, output)
    for path in inputs:
        if not path.exists():
            raise UsageError(f"There is no file or folder '{path}'.")
        stands_for_folder = reading.format_name == "folder" and is_report_file(path)
        is_archive = reading.format_name in ARCHIVE_FORMATS and not stands_for_folder
        if is_archive and not path.is_dir():
            raise UsageError(f"'{path}' is not a folder, which {_asking_for_folder(reading)} needs.")
        path = path.absolute()  # a worker may have another current folder
        if is_archive:
            search.archive(path, path.resolve().name, "cases" if reading.format_name == "cases" else "folder")
        elif path.is_dir():
            search.folder(path)
        else:
            search.file(path, path.name, named=True)
    search.settle_format_reports()
    sources, left_over = gather_dumps(search.found.sources, reading)
    for source in search.found.sources:
        if source.name in left_over:
            search.pass_over(source.name, source.location)
    sources = with_entity_ids(_with_packages(sources, reading), search.authority_records, reading)
    return replace(search.found, sources=sources)


def _asking_for_folder(reading: Reading) -> str:
    """A stray row, such as a sum, is enough to make a plan one for folders."""
    lines = [row.line for key, row in reading.plan.items() if not is_unit_key(key)]
    return f"the path in line {min(lines)} of the plan" if lines else f"--as {reading.format_name}"


def refuse_writing_inside(archive: Path, output: Path | None) -> None:
    if output is not None and output.resolve().is_relative_to(archive.resolve()):
        raise UsageError(
            f"'{output}' is inside the archive '{archive}', which is never written to. Give a place outside it."
        )


def _is_never_a_source(file_name: str) -> bool:
    """An editor's backup has what has since been marked as internal."""
    return is_hidden(file_name) or bool(_BACKUP.search(file_name))


def _content_folders(names: list[str]) -> dict[str, str]:
    """For each packed file that is a delivery's content, its top folder. Even its name may be withheld."""
    deliveries = {path.parent for path in map(PurePosixPath, names) if heads_delivery(path.name)}
    found = {}
    for name in names if deliveries else ():
        if folders := [folder for folder in PurePosixPath(name).parents[:-1] if folder.parent in deliveries]:
            found[name] = str(folders[-1])
    return found


class _Search:
    def __init__(self, reading: Reading, with_rdf: bool, output: Path | None) -> None:
        self.reading, self.with_rdf, self.output = reading, with_rdf, output.resolve() if output else None
        self.found, self.seen = Found(), set[str]()
        self.authority_records = set[str]()
        self._unnamed_reports: list[Source] = []
        self._resolved = cache(Path.resolve)

    def pass_over(self, name: str, location: Path) -> None:
        self.found.passed_over.append(name)
        self.found.unread[name] = location

    def settle_format_reports(self) -> None:
        """One that lies beside descriptions came with them, and nobody has asked to publish the folders in it."""
        if self.found.sources:
            for report in self._unnamed_reports:
                self.pass_over(report.name, report.location)
        else:
            self.found.sources += self._unnamed_reports

    def archive(self, path: Path, name: str, kind: Kind) -> None:
        refuse_writing_inside(path, self.output)
        if (real := str(path.resolve())) not in self.seen:
            self.seen.add(real)
            self.found.sources.append(Source(printable(name) or "archive", path, kind=kind))

    def folder(self, top: Path) -> None:
        def name_of(path: Path) -> str:
            return printable(path.relative_to(top).as_posix() if path != top else top.resolve().name)

        def fail(error: OSError) -> None:
            self.found.sources.append(
                Source(name_of(Path(error.filename)), Path(error.filename), failure=unreadable(error))
            )

        for parent, folders, files in os.walk(top, onerror=fail):
            here = Path(parent)
            is_delivery = any(map(heads_delivery, files))
            closed = [name for name in folders if is_delivery or is_hidden(name) or (here / name).is_symlink()]
            folders[:] = sorted(
                name for name in folders if name not in closed and (here / name).resolve() != self.output
            )
            if any(self._is_case(folder) for folder in (here, *(here / name for name in folders))):
                self.archive(here, name_of(here), "cases")
                folders.clear()
                continue
            above = "" if here == top else f"{name_of(here)}/"
            self.found.passed_over += [f"{above}{printable(name)}/" for name in sorted(closed)]
            self.found.unread |= {above + printable(name): here / name for name in closed if not is_hidden(name)}
            for name in sorted(files):
                self.file(here / name, above + name, named=False)

    def _is_case(self, folder: Path) -> bool:
        wanted = self.reading.cases.case_file.casefold()
        with suppress(OSError), os.scandir(folder) as listing:
            return any(entry.name.casefold() == wanted for entry in listing)
        return False

    def file(self, path: Path, name: str, named: bool) -> None:
        name = printable(name)
        if named and path.name.casefold() == self.reading.cases.case_file.casefold():
            return self.archive(path.parent, path.resolve().parent.name, "cases")
        if not named and path.name in RUN_FILES:
            if path.name == JOURNAL_FILE:
                self.found.journals.append(path.parent)
            return None
        if not named and _is_never_a_source(path.name):
            return self.found.passed_over.append(name)
        if not named and not path.is_file() and path.exists():
            return self.pass_over(name, path)
        before = len(self.found.sources)
        try:
            return self._open(path, name, named)
        except (*UNPACKING_ERRORS, SourceError) as error:
            failure = error if isinstance(error, SourceError) else unreadable(error)
            self.found.sources[before:] = [Source(name, path, failure=failure)]
            return None

    def _open(self, path: Path, name: str, named: bool) -> None:
        is_link = named or path.is_symlink()
        if (
            real := str(path.resolve()) if is_link else f"{self._resolved(path.parent)}{os.sep}{path.name}"
        ) in self.seen:
            return
        self.seen.add(real)
        with path.open("rb") as stream:
            head, size = stream.read(HEAD_BYTES), os.fstat(stream.fileno()).st_size
        if packed.PACKED_NAME.search(name) or (
            named and packed.is_packed(head) and not name.lower().endswith(WORKBOOK_SUFFIXES)
        ):
            self._packed(path, packed.PACKED_NAME.sub("", name))
        else:
            source = Source(name, path, size=size)
            self._consider(source, self._kind(source, head, named), named)

    def _packed(self, path: Path, name: str) -> None:
        members: list[tuple[Source, bool, Kind | None]] = []
        for source, start in packed.members(path, name, self.reading.limits):
            *folders, own_name = source.name.split("/")[1:]
            is_shut = any(map(is_hidden, folders)) or _is_never_a_source(own_name)
            members.append((source, is_shut, None if is_shut else self._kind(source, start, named=False)))
        contents = _content_folders([source.name for source, _, _ in members])
        self.found.passed_over += sorted({f"{folder}/" for folder in contents.values()})
        for source, is_shut, kind in (member for member in members if member[0].name not in contents):
            if is_shut:
                self.found.passed_over.append(source.name)
            else:
                self._consider(source, kind)

    def _consider(self, source: Source, kind: Kind | None, named: bool = False) -> None:
        if kind == "format report" and not named:
            self._unnamed_reports.append(replace(source, kind=kind))
        elif kind:
            self.found.sources.append(source if kind == source.kind else replace(source, kind=kind))
        else:
            self.pass_over(source.name, source.location)

    def _kind(self, source: Source, head: bytes, named: bool) -> Kind | None:
        if (root := root_name(head)) in {"eac", "eac-cpf"}:
            self.authority_records.add(source.name)
        if root in OWN_ROOTS and not self.with_rdf:
            return "xml"
        suffix = PurePosixPath(source.name).suffix.lower()
        if self.with_rdf and (suffix in RDF_SUFFIXES or root == "rdf"):
            return "rdf"
        if not root and not self.reading.crosswalk and is_format_report(head):
            return "format report"
        if not root and (is_iso2709(head) or is_line_format(head) or suffix in _MARC_SUFFIXES):
            return "marc"
        if named and is_mnemonic_marc(head):  # in a folder, it is the working copy of a file that can be read
            return "marc"
        if not (root and is_description(head)) and is_dump_part(source, head, self.reading):
            return "dump"
        if named and root in MARKUP_TABLE_ROOTS and (suffix in TABLE_SUFFIXES or root == "workbook"):
            return "table"
        if not root and (named or suffix in TABLE_SUFFIXES):
            is_said = named and (suffix in TABLE_SUFFIXES or self.reading.crosswalk is not None)
            if is_said or self._is_known_table(source):
                return "table"
        # A .xml file with no root may be a damaged description, which must not be passed over in silence.
        return "xml" if named or source.failure or is_description(head) or (suffix == ".xml" and not root) else None

    def _is_known_table(self, source: Source) -> bool:
        from fondsgraph.sources.tables.reader import recognised_sheets

        reading = self.reading
        try:
            return bool(
                recognised_sheets(source.read(reading.limits), reading.table_crosswalks(), reading.limits, Log())
            )
        except SourceError as error:
            return error.kind != "empty-file" and source.name.lower().endswith(TABLE_SUFFIXES)


def _with_packages(sources: list[Source], reading: Reading) -> list[Source]:
    """The files of a DIAS package belong together, and so do the tables in one folder."""
    packages: dict[tuple[Path, str], dict[str, str]] = {}
    resolved = cache(Path.resolve)

    def with_references(source: Source) -> Source:
        place = PurePosixPath(source.member) if source.member else source.path
        folder = place.parent if source.member else resolved(source.path.parent)
        if source.failure or not (source.kind == "table" or (source.kind == "xml" and folder.name == PACKAGE_FOLDER)):
            return source
        references = packages.setdefault((source.path if source.member else Path(), str(folder)), {})
        with suppress(Exception):  # reported when the file is read for its own sake
            for description in read_source(source, replace(reading, log=Log())):
                add_names(references, description, place.name if source.kind == "xml" else "")
        return replace(source, references=references)

    return [with_references(source) for source in sources]
