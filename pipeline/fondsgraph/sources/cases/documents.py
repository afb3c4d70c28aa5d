"""Describes the documents of one case, and finds their attachments."""

import re
from itertools import chain, dropwhile, zip_longest

from fondsgraph.files.decoding import decode, marked_encoding
from fondsgraph.files.tree import Fault, File, unreadable
from fondsgraph.model.dates.normal import normalise_code
from fondsgraph.model.description import Entry, Unit, of_kind, shared_details
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.prose import set_prose
from fondsgraph.model.text.tree import Node
from fondsgraph.model.text.words import Words, pack
from fondsgraph.sources.cases.agents import Register
from fondsgraph.sources.cases.fields import common_entries, is_closed, is_screened, note, number_in
from fondsgraph.sources.cases.text import Field, Record, access_lines, parse_documents
from fondsgraph.sources.folders.dating import own_dates
from fondsgraph.sources.folders.file_records import digital_object, id_of, path_identifier
from fondsgraph.sources.folders.messages import file_unit
from fondsgraph.sources.folders.renamed import FormerNames
from fondsgraph.sources.placed_findings import Place
from fondsgraph.sources.reading import Reading

_TAKEN = {"journal_number", "case_number", "attachment"}
_LARGEST_TEXT = 64 * 1024 * 1024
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


def _body(lines: list[str], record: Record, following: Record | None) -> str:
    """Without the head, whose e-mail addresses are less public than the document."""
    last = record.fields[-1]
    head = {line.strip() for line in last.value.split("\n")}
    after = lines[last.line : following.fields[0].line - 1 if following else None]
    body = dropwhile(lambda line: line.strip() in head, after)
    return " ".join(word for line in body if any(map(str.isalnum, line)) for word in line.split())


def _date_by_attachment(unit: Unit, own: list[Entry]) -> None:
    """A journal number's year goes before a day outside it, which is likely that of conversion."""
    known = of_kind(unit.entries, "date")
    for date in of_kind(own, "date"):
        if not known:
            unit.entries.append(date)
        elif known[0].details == {"normal": date.text[:4], "certainty": "inferred"}:
            unit.entries[unit.entries.index(known[0])] = date


class Documents:
    def __init__(self, case: Place, number: str, files: list[File], register: Register, reading: Reading) -> None:
        self.case, self.number, self.files, self.register, self.reading = case, number, files, register, reading
        self.claimed: set[str] = set()
        self.closed: set[str] = set()
        """The files that may belong to a document which is not open."""
        self.maybe_closed: set[str] = set()
        """The same, unless a record claims them."""
        self.with_records: set[str] = set()
        self.attached: list[tuple[Unit, File]] = []
        self.former_names = FormerNames(files, reading.opening.renamed, reading.examined)

    def units(self, meanings: dict[str, str], more_notes: list[tuple[File, str]]) -> list[Unit]:
        """One for each record, in the order of their numbers, and then one for each file that no record names."""
        units, rules = list[tuple[tuple[int, int], Unit]](), self.reading.cases
        notes_files = {rules.notes_file.casefold(), rules.case_file.casefold()}
        texts = ((file, read_text(file)) for file in self.files if file.name.lower().endswith(".txt"))
        for file, text in chain(more_notes, texts):
            records = parse_documents(text, meanings, file.name.casefold() in notes_files)
            if self.reading.audience.publish_documents:
                self._find_stray_access(file, access_lines(text, meanings), records)
            lines = re.split(r"\r\n?|\n", text) if self.reading.opening.with_words else []
            for position, (record, following) in enumerate(zip_longest(records, records[1:])):
                unit = self._document(record, file, position)
                if lines and record.has_body:
                    unit.words = (Words(f"{file.path}#{position + 1}", pack(_body(lines, record, following))),)
                units.append((number_in(record.value("journal_number"), rules) or (9999, 0), unit))
                self.with_records.add(file.path)
        self._take_from_attachments()
        described = [unit for _, unit in sorted(units, key=lambda each: each[0])]
        unclaimed = [file for file in self.files if file.path not in self.claimed]
        described += [file_unit(file, self.case, self.register, self.reading) for file in unclaimed]
        self.closed |= self.maybe_closed - self.claimed
        for unit in described:
            unit.internal |= unit.path in self.closed
        return described

    def _take_from_attachments(self) -> None:
        """Their words, and a date. A file with records, or in a case inside this one, has an audience of its own."""
        examined, case_file = self.reading.examined, self.reading.cases.case_file.casefold()
        inner_cases = tuple(
            file.path.removesuffix(file.name) for file in self.files if file.name.casefold() == case_file
        )
        for unit, file in self.attached if examined.inspections else ():
            if file.path in self.with_records or file.path in self.closed:
                continue
            is_in_other_case = file.path.startswith(inner_cases)
            own = [words._replace(internal=is_in_other_case) for words in examined.words_of(file)]
            unit.words += tuple(words for words in own if words not in unit.words)
            if not is_in_other_case and (inspection := examined.details_of(file)):
                _date_by_attachment(unit, own_dates(file, inspection.contents, self.reading.log))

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
        unit.internal |= any(is_closed(each, rules) for each in record.values("read_access")) or is_screened(record)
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
            unit.entries.append(self._attachments(attachments, file, place, number))
        return unit

    def _link(self, file: File, place: Place) -> None:
        if not any(entry.details.get("href") == file.path for entry in place.unit.entries):
            place.unit.entries.append(digital_object(file, place, self.reading))
        self.claimed.add(file.path)

    def _attachments(self, field: Field, own: File, place: Place, number: str) -> Entry:
        """The names as written, each a link to its file if that was found."""
        entry = note(field)
        names = list(filter(None, (squeeze(each).strip('"') for each in _BETWEEN_NAMES.split(field.value))))
        found = {name: self._find(name, own) for name in names if name.casefold() not in {"-", "ingen", "nei"}}
        paired = {name: files[0] for name, files in found.items() if len(files) == 1}
        for file in paired.values():
            self._attach(file, place)
        missing = [name for name, files in found.items() if not files]
        # As many files as are missing may be named by the journal number. Which is which is known only for one.
        if missing and len(numbered := self._named_by(number, own)) == len(missing):
            for file in numbered:
                self._attach(file, place)
            paired |= {missing[0]: numbered[0]} if len(missing) == 1 else {}
            found = {name: files for name, files in found.items() if files}
        for name, files in found.items():
            if name not in paired:
                self._warn_of_unpaired(name, files, place, field.line)
        links = {name: Node("a", [name], {"href": squeeze(file.path)}) for name, file in paired.items()}
        set_prose(entry, [Node("p", [links.get(name, name)]) for name in names])
        return entry

    def _attach(self, file: File, place: Place) -> None:
        self._link(file, place)
        self.attached.append((place.unit, file))

    def _named_by(self, journal_number: str, own: File) -> list[File]:
        wanted = number_in(journal_number, self.reading.cases)
        if not wanted or wanted == number_in(self.number, self.reading.cases):  # any file may bear the case's number
            return []
        others = (file for file in self.files if file is not own and file.path not in self.claimed)
        return [file for file in others if number_in(file.name, self.reading.cases) == wanted]

    def _find(self, name: str, own: File) -> list[File]:
        wanted = re.split(r"[\\/]", name)[-1]
        found = self.former_names.candidates(wanted)
        for is_better in (
            lambda file: file is not own,
            lambda file: file.path.rpartition("/")[0] == own.path.rpartition("/")[0],
            lambda file: file.name.casefold() == wanted.casefold(),
            lambda file: file.name.casefold() == f"{wanted.casefold()}.pdf",
        ):
            found = list(filter(is_better, found)) or found
        return found

    def _warn_of_unpaired(self, name: str, found: list[File], place: Place, line: int) -> None:
        if place.unit.internal:
            # One that is missing may be here under any other name.
            self.maybe_closed.update(file.path for file in found or self.files)
        if found:
            message = (
                f"The attachment '{name}' could be {' or '.join(repr(file.name) for file in found)}. None was linked."
            )
            self.reading.findings.warn(place, "ambiguous-attachment", message, "Write the file's whole name.", line)
        else:
            message = f"The attachment '{name}' is not in the case folder, under that name or as PDF."
            remedy = "Look for it in the delivery. If it was renamed, list it in the file that cases.renamed names."
            self.reading.findings.warn(place, "missing-attachment", message, remedy, line)
