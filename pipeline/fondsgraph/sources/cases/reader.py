"""Describes a case archive: a folder for each case, with its fields in `sak.txt`."""

import re
from collections.abc import Iterator
from pathlib import Path

from fondsgraph.files.tree import File, Folder, walk_folders
from fondsgraph.model.description import Description, Entry, FindingAid, Unit
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.sources.cases.agents import Register
from fondsgraph.sources.cases.documents import Documents, read_text
from fondsgraph.sources.cases.fields import classification, common_entries, is_closed, is_screened, note, number_in
from fondsgraph.sources.cases.series import arrange
from fondsgraph.sources.cases.text import Field, Record, parse_case_file, split_off_documents
from fondsgraph.sources.folders.examining import examined_tree
from fondsgraph.sources.folders.file_records import as_fonds, file_extent
from fondsgraph.sources.folders.messages import file_unit
from fondsgraph.sources.placed_findings import Place
from fondsgraph.sources.reading import Reading

_TAKEN = {"case_number", "code", "type"}
_WITHHELD = "The case is withheld, as it is not known to be open."


def read_cases(path: Path, reading: Reading) -> list[Description]:
    top, fonds = examined_tree(path, reading), Unit("fonds")
    reader, place = _CaseReader(reading), Place(fonds, "")
    loose: list[File] = []
    cases = [reader.case(folder, place) for folder in reader.case_folders(top, loose)]
    fonds.parts = cases + [file_unit(file, place, reader.register, reading) for file in loose]
    reader.register.settle()
    fonds.entries.append(file_extent(top.all_files(), reading.language))
    descriptions = as_fonds(fonds, top.name, reading)
    aid = descriptions[0]
    assert isinstance(aid, FindingAid)
    arrange(aid, cases, reading)
    if cases and all(case.internal for case in cases) and not (reading.fonds.identifier and reading.fonds.title):
        fonds.internal = aid.internal = True
        message = "No case is public, and the folder's name may tell of them, so the whole archive is withheld."
        remedy = "To publish the fonds alone, give it an identifier and a title under [fonds] in the profile."
        reading.log.warn("no-public-case", message, remedy)
    return descriptions


class _CaseReader:
    def __init__(self, reading: Reading) -> None:
        self.reading, self.rules, self.register = reading, reading.cases, Register(reading.creator)
        self.meanings = reading.cases.meanings()

    def _case_file(self, folder: Folder) -> File | None:
        return next((file for file in folder.files if file.name.casefold() == self.rules.case_file.casefold()), None)

    def case_folders(self, folder: Folder, loose: list[File]) -> Iterator[Folder]:
        """Cases may lie in folders by year and the like. Any other folder is a case that lacks its file."""
        holds_cases = any(self._case_file(inner) for inner in walk_folders(folder))
        if self._case_file(folder) or (folder.path and not holds_cases):
            yield folder
        else:
            loose += folder.files
            for inner in folder.folders:
                yield from self.case_folders(inner, loose)

    def case(self, folder: Folder, above: Place) -> Unit:
        reading, file = self.reading, self._case_file(folder)
        unit = Unit("file", path=file.path if file else folder.path)
        place = Place(unit, unit.path, above)
        own_text, documents_text = split_off_documents(read_text(file) if file else "", self.meanings)
        record = parse_case_file(own_text, self.meanings)
        accesses, unit.internal = record.values("read_access"), self._is_withheld(record)
        number = self._number(folder, record, place)
        if not accesses:
            self._warn_of_no_access(folder, file, above)
        for fault in (
            *(fault for inner in walk_folders(folder) for fault in inner.faults),
            *(file.faults if file else ()),
        ):
            reading.findings.warn(Place(Unit(internal=True), unit.path, place) if accesses else place, *fault)
        top = [classification(each) for each in record.values("type")]
        broader = top[0].details.get("notation", "") if top else ""
        codes = [
            Field(each.name, "code", line, each.line) for each in record.values("code") for line in _codes(each.value)
        ]
        unit.entries += [*top, *(classification(each, broader) for each in codes)]
        unit.entries += common_entries(record, self.rules, _TAKEN) + self.register.entries(record, not unit.internal)
        files = [each for each in folder.all_files() if each is not file]
        documents = Documents(Place(unit, folder.path, above), number, files, self.register, reading)
        unit.parts = documents.units(self.meanings, [(file, documents_text)] if file else [])
        for inner in walk_folders(folder):
            if inner is not folder and self._is_closed_case(inner):
                for part in unit.parts:
                    part.internal |= part.path.startswith(f"{inner.path}/")
        return unit

    def _is_closed_case(self, folder: Folder) -> bool:
        """For one that lies inside another, where its files count as that one's documents."""
        file = self._case_file(folder)
        return file is not None and self._is_withheld(parse_case_file(read_text(file), self.meanings))

    def _is_withheld(self, case: Record) -> bool:
        accesses = case.values("read_access")
        return not accesses or any(is_closed(each, self.rules) for each in accesses) or is_screened(case)

    def _number(self, folder: Folder, record: Record, place: Place) -> str:
        """The folder's name decides, where it is a case number."""
        name, stated = squeeze(folder.name), record.values("case_number")
        own = number_in(name, self.rules)
        number = name if own or not stated else squeeze(stated[0].value)
        place.unit.entries.append(Entry("identifier", number, {"type": "saksnummer"}))
        for each in stated:
            if (number_in(each.value, self.rules) or squeeze(each.value)) != (number_in(number, self.rules) or number):
                message = f"The folder is {name}, but the file gives the case number '{each.value}'. Both were kept."
                self.reading.findings.warn(place, "other-case", message, "Check which case it is.", each.line)
                place.unit.entries.append(note(each))
        if number != name:
            place.unit.entries.append(note(Field("Mappe", "", name, 0)))
        return number

    def _warn_of_no_access(self, folder: Folder, file: File | None, above: Place) -> None:
        """A bare case number tells nothing, so a public report may say where this is."""
        is_bare_number = all(part.replace("-", "").isdecimal() for part in folder.path.split("/"))
        place = Place(Unit(internal=not is_bare_number), folder.path, above)
        if file:
            remedy = "Add Lesetilgang, or give the field's name under [cases.fields] in the profile."
            self.reading.findings.warn(
                place, "no-read-access", f"{file.name} gives no read access. {_WITHHELD}", remedy
            )
        else:
            message = f"The folder has no {self.rules.case_file}, and was described from its files. {_WITHHELD}"
            self.reading.findings.warn(place, "no-case-file", message, "Look for the file in the delivery.")


def _codes(value: str) -> list[str]:
    """A line that starts with a digit is a further code, and any other goes on with the name."""
    return re.split(r"\n+(?=\(?\d)", value)
