"""Describes the documents of one case, and finds their attachments."""

import re
from itertools import chain

from fondsgraph.files.decoding import decode, marked_encoding
from fondsgraph.files.tree import Fault, File, unreadable
from fondsgraph.model.dates.normal import normalise_code
from fondsgraph.model.description import Entry, Unit, shared_details
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.prose import set_prose
from fondsgraph.model.text.tree import Node
from fondsgraph.sources.cases.agents import Register
from fondsgraph.sources.cases.fields import common_entries, is_closed, note, number_in
from fondsgraph.sources.cases.text import Field, Record, access_lines, parse_documents
from fondsgraph.sources.folders.file_records import digital_object, file_item, id_of, path_identifier
from fondsgraph.sources.placed_findings import Place
from fondsgraph.sources.reading import Reading

_TAKEN = {"journal_number", "case_number", "attachment"}
_LARGEST_TEXT = 64 * 1024 * 1024
_SUFFIX = re.compile(r"\.(?=\d*[a-z])[a-z0-9]{2,5}$")
_CONVERTED = re.compile(r"[ _.-]*\(?pdf[ _/-]?a(-?\d[abu]?)?\)?$")
_BETWEEN_NAMES = re.compile(r"[\n;|]|(?<=\.\w{3}),|(?<=\.\w{4}),")


def read_text(file: File) -> str:
    """Empty if it cannot be read, and the file then has a fault that says why."""
    if not file.is_plain:
        return ""
    if file.size > _LARGEST_TEXT:
        file.faults += (Fault("past-limit", "It is over 64 MiB, and was not searched for fields.", "Split it."),)
        return ""
    try:
        with open(file.location, "rb", buffering=0) as stream:  # noqa: PTH123 (a Path would keep each part of its name)
            data = stream.read()
        # Windows-1252 is usual here, and no cause for a warning.
        return decode(data, Log()).replace("\0", "")
    except OSError as error:
        file.faults += (unreadable(error),)
        return ""
    except SourceError as error:
        file.faults += (Fault(error.kind, f"Line {error.line}: {error.message} The rest was read.", error.remedy),)
        return data.decode(marked_encoding(data) or "utf-8", "replace")


def _stem(name: str) -> str:
    """What conversion to PDF/A leaves of a name: `Brev.doc`, `brev.doc.pdf` and `brev_pdfa.pdf` share it."""
    stem = _SUFFIX.sub("", _CONVERTED.sub("", _SUFFIX.sub("", name.casefold())))
    return re.sub(r"[\s_]+", " ", stem).strip()


class Documents:
    def __init__(self, case: Place, number: str, files: list[File], register: Register, reading: Reading) -> None:
        self.case, self.number, self.files, self.register, self.reading = case, number, files, register, reading
        self.claimed: set[str] = set()
        self.closed: set[str] = set()
        """The files that may belong to a document which is not open."""
        self.by_stem: dict[str, list[File]] = {}
        for file in files:
            self.by_stem.setdefault(_stem(file.name), []).append(file)

    def units(self, meanings: dict[str, str], more_notes: list[tuple[File, str]]) -> list[Unit]:
        """One for each record, in the order of their numbers, and then one for each file that no record names."""
        units, rules = list[tuple[tuple[int, int], Unit]](), self.reading.cases
        notes_files = {rules.notes_file.casefold(), rules.case_file.casefold()}
        texts = ((file, read_text(file)) for file in self.files if file.name.lower().endswith(".txt"))
        for file, text in chain(more_notes, texts):
            records = parse_documents(text, meanings, file.name.casefold() in notes_files)
            if self.reading.audience.publish_documents:
                self._find_stray_access(file, access_lines(text, meanings), records)
            for position, record in enumerate(records):
                order = number_in(record.value("journal_number"), rules) or (9999, 0)
                units.append((order, self._document(record, file, position)))
        described = [unit for _, unit in sorted(units, key=lambda each: each[0])]
        described += [file_item(file, self.case, self.reading) for file in self.files if file.path not in self.claimed]
        for unit in described:
            unit.internal |= unit.path in self.closed
        return described

    def _find_stray_access(self, file: File, accesses: list[Field], records: list[Record]) -> None:
        """A closed access that no record takes may be meant for any in the file."""
        taken = {each.line for record in records for each in record.values("read_access")}
        if stray := [each for each in accesses if each.line not in taken and is_closed(each, self.reading.cases)]:
            self.closed.add(file.path)
            message = "A read access that is not open belongs to no record, so all that the file describes is withheld."
            place = Place(Unit(internal=True), file.path, self.case)
            self.reading.findings.warn(place, "stray-access", message, "Put it with its document.", stray[0].line)

    def _document(self, record: Record, file: File, position: int) -> Unit:
        reading, rules = self.reading, self.reading.cases
        unit = Unit("item", internal=not reading.audience.publish_documents, line=record.fields[0].line, path=file.path)
        unit.internal |= any(is_closed(each, rules) for each in record.values("read_access"))
        place, number = Place(unit, file.path, self.case), squeeze(record.value("journal_number"))
        if number:
            unit.entries.append(Entry("identifier", number, shared_details(type="journalnummer")))
        else:
            unit.entries.append(path_identifier(f"{file.path}#{position + 1}" if position else file.path))
            unit.id = id_of(unit.entries[0].text)
        unit.entries += common_entries(record, rules, _TAKEN) + self.register.entries(record, is_public=False)
        if not record.value("title"):
            unit.entries.append(Entry("title", squeeze(file.name)))
        year = normalise_code(str(numbered[0])) if (numbered := number_in(number, rules)) else ""
        if year and not record.value("created") and not record.value("last_activity"):
            unit.entries.append(Entry("date", year, shared_details(normal=year, certainty="inferred")))
        for stated in record.values("case_number"):
            if (number_in(stated.value, rules) or stated.value) != (number_in(self.number, rules) or self.number):
                message = f"The document gives the case number '{stated.value}', but lies in {self.number}."
                reading.findings.warn(place, "other-case", message, "Move it, or correct the number.", stated.line)
                unit.entries.append(note(stated))
        self._link(file, place)
        if record.has_body:
            reading.log.omit("the body of a document", "It is content and not description. The file is linked.")
        for attachments in record.values("attachment"):
            unit.entries.append(self._attachments(attachments, file, place))
        return unit

    def _link(self, file: File, place: Place) -> None:
        if not any(entry.details.get("href") == file.path for entry in place.unit.entries):
            place.unit.entries.append(digital_object(file, place, self.reading))
        self.claimed.add(file.path)

    def _attachments(self, field: Field, own: File, place: Place) -> Entry:
        """The names as written, each a link to its file if that was found."""
        entry, items = note(field), list[Node | str]()
        for name in filter(None, (squeeze(each).strip('"') for each in _BETWEEN_NAMES.split(field.value))):
            found = [] if name.casefold() in {"-", "ingen", "nei"} else self._find(name, own, place, field.line)
            for file in found:
                self._link(file, place)
            items.append(Node("p", [Node("a", [name], {"href": squeeze(found[0].path)}) if found else name]))
        set_prose(entry, items)
        return entry

    def _find(self, name: str, own: File, place: Place, line: int) -> list[File]:
        wanted = re.split(r"[\\/]", name)[-1]
        found = self.by_stem.get(_stem(wanted), [])
        for is_better in (
            lambda file: file is not own,
            lambda file: file.path.rpartition("/")[0] == own.path.rpartition("/")[0],
            lambda file: file.name.casefold() == wanted.casefold(),
            lambda file: file.name.casefold() == f"{wanted.casefold()}.pdf",
        ):
            found = list(filter(is_better, found)) or found
        if len(found) == 1:
            return found
        if found:
            if place.unit.internal:
                self.closed.update(file.path for file in found if file.path not in self.claimed)
            message = (
                f"The attachment '{name}' could be {' or '.join(repr(file.name) for file in found)}. None was linked."
            )
            self.reading.findings.warn(place, "ambiguous-attachment", message, "Write the file's whole name.", line)
        else:
            message = f"The attachment '{name}' is not in the case folder, under that name or as PDF."
            self.reading.findings.warn(place, "missing-attachment", message, "Look for it in the delivery.", line)
        return []
