"""Writes units as EAD, in what EAD 2002 and EAD3 have in common."""

from abc import abstractmethod
from collections import deque
from collections.abc import Iterator
from itertools import groupby

from fondsgraph.model.description import STANDARD_LEVELS, Entry, FindingAid, Unit, main_text, of_kind
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.model.terms import (
    ACCESS_POINT_BY_ELEMENT,
    AGENT_TYPE_BY_ELEMENT,
    NOTE_KINDS,
    origination_kind,
    structure_link_kind,
    unit_date_kind,
)
from fondsgraph.model.text.tree import BLOCKS, Node, lines
from fondsgraph.targets.ead.prose import EadProse
from fondsgraph.targets.xml.builder import SUPPLIED, Details, Element, child_of

UNITS_IN_A_PIECE = 2000
_WORDED: dict[Kind, str] = {
    "identifier": "unitid", "title": "unittitle", "abstract": "abstract", "container": "container",
    "location": "physloc", "materialspec": "materialspec", "physical_description": "physdesc",
}  # fmt: skip
_AS_ATTRIBUTES: dict[Kind, str] = {"level_name": "level_name", "description_type": "type"}
_AGENT_ELEMENTS = {agent_type: name for name, agent_type in AGENT_TYPE_BY_ELEMENT.items()}
_ACCESS_POINTS = {kind: name for name, kind in ACCESS_POINT_BY_ELEMENT.items()} | {"addressee": "name"}
_STATEMENTS: dict[str, dict[Kind, str]] = {
    "editionstmt": {"edition": "edition", "edition_note": "p"},
    "publicationstmt": {"publisher": "publisher", "publication_address": "address", "publication_date": "date",
                        "publication_number": "num", "publication_note": "p"},
    "seriesstmt": {"series_title": "titleproper", "series_number": "num", "series_note": "p"},
}  # fmt: skip


class EadWriter(EadProse):
    control_note_element: str
    structure_link_type: str
    several_authors: bool

    def __init__(self, aid: FindingAid, log: Log) -> None:
        super().__init__(aid, log)
        self.aid = aid

    def document(self, root: Element) -> bytes:
        deque(self._fill(root), maxlen=0)
        return self.serialise(root)

    def pieces(self, root: Element) -> Iterator[bytes]:
        """The same bytes, without ever holding the whole tree."""
        for number, holder in enumerate(self._fill(root), 1):
            if number % UNITS_IN_A_PIECE == 0:
                yield self.cut_off(root, holder)
        yield self.serialise(root)

    def _fill(self, root: Element) -> Iterator[Element]:
        """Gives the element that holds a component, whenever one is finished."""
        self.place(root, {"audience": "internal"} if self.aid.internal or self.aid.fonds.internal else {})
        file_description = self.header(root, self.aid.entries)
        notes = child_of(file_description, "notestmt")
        for entry in self.unwritten(self.aid.entries):
            self._note_of_any_kind(notes, self.control_note_element, entry, "control_note")
        if not len(notes):
            file_description.remove(notes)
        yield from self._unit(child_of(root, "archdesc"), self.aid.fonds, is_top=True)

    def file_description(self, parent: Element, entries: list[Entry]) -> Element:
        description = child_of(parent, "filedesc")
        titles = child_of(description, "titlestmt")
        for title in of_kind(entries, "document_title"):
            self.worded(titles, "titleproper", title)
        if not len(titles):
            self.add(titles, "titleproper", dict(SUPPLIED), self.public_text("title"))
        for kind in ("subtitle", "author", "sponsor"):
            for entry in of_kind(entries, kind)[: None if self.several_authors or kind == "subtitle" else 1]:
                self.worded(titles, kind, entry)
        for name, elements in _STATEMENTS.items():
            members = of_kind(entries, *elements)
            statement = child_of(description, name) if members else description
            for entry in members:
                self._statement(statement, elements[entry.kind], entry)
        return description

    def public_text(self, kind: Kind) -> str:
        """Of the fonds, to stand where the schema demands a value."""
        return main_text((entry for entry in self.aid.fonds.entries if not entry.internal and not entry.rich), kind)

    def _statement(self, statement: Element, name: str, entry: Entry) -> None:
        if name == "date":
            self.plain_date(statement, "date", entry)
        elif name == "address":
            address = self.add(statement, "address", self.take(entry))
            line: list[Node | str] = []
            for child in (*(entry.rich or lines(entry.text)), Node("br")):
                if child == Node("br"):
                    self.fitted(child_of(address, "addressline"), line)
                line = [] if child == Node("br") else [*line, child]
        else:
            self.worded(statement, name, entry)

    def plain_date(self, parent: Element, name: str, date: Entry, more: Details | None = None) -> Element:
        self.merge_parts(date)
        return self.worded(parent, name, date, self.date_details(date, name) | (more or {}))

    def _note_of_any_kind(self, parent: Element, name: str, entry: Entry, own_kind: str) -> None:
        """What the schema has no element for becomes a note that says what it is."""
        details = self.take(entry)
        self.merge_parts(entry)
        if entry.kind != own_kind:
            details["kind"] = entry.kind
            label = "label" if name == "note" else "heading" if name == "odd" else ""
            if label and label not in details:
                shown = entry.kind.replace("_", " ").capitalize()
                note = self.note(parent, name, entry, details | {label: ""}, BLOCKS - {"section"})
                if name == "note":
                    note.set("label", shown)
                else:
                    note.insert(0, self.add(note, "head", text=shown))
                return
        self.note(parent, name, entry, details, BLOCKS if name == "odd" else BLOCKS - {"section"})

    def _unit(self, element: Element, unit: Unit, is_top: bool = False) -> Iterator[Element]:
        self._unit_attributes(element, unit, is_top)
        did, headings = child_of(element, "did"), of_kind(unit.entries, "identification_heading")[:1]
        for heading in headings:
            self.worded(did, "head", heading)
        for _, run in groupby(unit.entries, _run_of):
            self._run(element, did, list(run), unit)
        if len(did) <= len(headings):
            child_of(did, "unittitle")
        parts_notes = of_kind(unit.entries, "parts_note") if is_top else []
        parts_note = parts_notes[0] if len(parts_notes) == 1 and not parts_notes[0].internal else None
        parts_details = self.take(parts_note) if parts_note else {}
        for entry in self.unwritten(unit.entries):
            self._note_of_any_kind(element, "odd", entry, "odd")
        if parts_note:
            element = self.note(element, "dsc", parts_note, parts_details, BLOCKS - {"section"})
        elif is_top and unit.parts:
            element = child_of(element, "dsc")
        for part in unit.parts:
            yield from self._unit(child_of(element, "c"), part)
            yield element

    def _unit_attributes(self, element: Element, unit: Unit, is_top: bool) -> None:
        details = {"id": unit.id} if unit.id else {}
        details |= {"audience": "internal"} if unit.internal else {}
        for kind, key in _AS_ATTRIBUTES.items():
            for entry in of_kind(unit.entries, kind)[:1]:
                if not self.take(entry).keys() - details.keys():
                    details[key] = entry.text
                else:
                    self.put_back(entry)
        if unit.level in STANDARD_LEVELS:
            element.set("level", unit.level)
        elif unit.level or is_top:
            element.set("level", "otherlevel")
            name, check = self.allowed["c"]["level_name"]
            if unit.level:
                element.set(name, check(self.clean(unit.level)))
            if element.get(name) != unit.level:
                details |= {"level": unit.level} | (
                    {} if "level_name" in details else {"level_name": ""} if unit.level else {}
                )
        self.finish(element, details)

    def _run(self, unit_element: Element, did: Element, run: list[Entry], unit: Unit) -> None:
        """Writes entries that follow each other and are of one kind, or belong in one wrapper."""
        kind = run[0].kind
        if kind in _WORDED:
            for entry in run:
                self.worded(did, _WORDED[kind], entry)
        elif kind in {"date", "other_date"}:
            for date in run:
                self.unit_date(did, date, {} if unit_date_kind(date.details) == kind else {"kind": kind})
        elif kind in {"creator", "provenance", "donor", "sender", "repository"}:
            self._agents(did, run)
        elif kind in {"replaces", "replaced_by", "related_unit"}:
            self._structure_links(did, run)
        elif kind in _ACCESS_POINTS:
            for heading, points in groupby(run, lambda point: point.details.get("heading")):
                self._access_points(child_of(unit_element, "controlaccess"), heading, points)
        elif kind == "digital_object":
            self._digital_objects(did, run, unit)
        elif not self.own_run(unit_element, did, run) and kind in NOTE_KINDS:
            for note in run:
                if kind != "index":
                    self.note(unit_element, kind, note, self.take(note))
                elif not self.index(unit_element, note):
                    self.note(unit_element, "odd", note, self.take(note) | {"kind": kind})

    def _agents(self, did: Element, run: list[Entry]) -> None:
        if run[0].kind == "repository":
            for agent in run:
                details = self.take(agent)
                element = self.add(
                    did, "repository", {key: details.pop(key) for key in ("label", "audience") if key in details}
                )
                self.name(element, self.repository_element(details), agent, details)
                address_lines = of_kind(agent.children, "address_line")
                address = child_of(element, "address") if address_lines else element
                for line in address_lines:
                    self.worded(address, "addressline", line)
            return
        for label, group in groupby(run, lambda agent: agent.details.get("label")):
            element, agents = self.add(did, "origination", {"label": label} if label else None), list(group)
            if label and all(agent.internal for agent in agents):
                self.place(element, {"audience": "internal"})
            for agent in agents:
                details = self.take(agent) | (
                    {} if origination_kind(agent.details) == agent.kind else {"kind": agent.kind}
                )
                details.pop("label", None)
                self.name(element, agent_element(details), agent, details)

    def _access_points(self, element: Element, heading: str | None, points: Iterator[Entry]) -> None:
        members = list(points)
        if all(point.internal for point in members):
            self.place(element, {"audience": "internal"})
        if heading:
            self.add(element, "head", text=heading)
        for point in members:
            details = self.take(point)
            details.pop("heading", None)
            details |= {"kind": point.kind} if point.kind == "addressee" else {}
            name = _ACCESS_POINTS[point.kind]
            self.name(element, agent_element(details) if name == "name" else name, point, details)

    def _structure_links(self, did: Element, run: list[Entry]) -> None:
        element = self.add(did, "unitid", text="")
        element.set(self.structure_link_type, "relations")
        for link in run:
            details = self.take(link) | ({} if structure_link_kind(link.text) == link.kind else {"kind": link.kind})
            self.structure_link(self.add(element, "ref", details, link.text))

    def _digital_objects(self, did: Element, run: list[Entry], unit: Unit) -> None:
        number = 0
        for group, members in groupby(run, lambda digital: digital.details.get("group")):
            objects = list(members)
            if not group or len(objects) < 2:
                for digital in objects:
                    self.digital_object(did, digital, self.take(digital))
                continue
            number += 1
            coverages = {digital.details.get("set_coverage", "") for digital in objects}
            coverage = coverages.pop() if len(coverages) == 1 and coverages <= {"whole", "part"} else ""
            notes = [note for note in of_kind(unit.entries, "digital_set_note") if note.details.get("group") == group]
            shared = {"group": str(number), "set_coverage": coverage}

            def own(entry: Entry, shared: Details = shared) -> Details:
                return {key: value for key, value in self.take(entry).items() if shared.get(key) != value}

            self.digital_set(
                did,
                [(digital, own(digital)) for digital in objects],
                [(note, own(note)) for note in notes[:1]],
                coverage,
            )

    def described(self, parent: Element, name: str, entry: Entry) -> None:
        """The entry's descriptive note, which also takes the parts that found no element."""
        remarks = of_kind(entry.children, "remark")[:1]
        note = self.paragraphs(parent, name, remarks[0]) if remarks else None
        for part in self.unwritten(entry.children):
            note = child_of(parent, name) if note is None else note
            self.lodge(note, part)

    def repository_element(self, details: Details) -> str:
        return agent_element(details)

    def structure_link(self, ref: Element) -> None:
        """Adds what a version asks of a link between structural units."""

    @abstractmethod
    def header(self, root: Element, entries: list[Entry]) -> Element:
        """Writes the control section, and returns its `filedesc`."""

    @abstractmethod
    def own_run(self, unit_element: Element, did: Element, run: list[Entry]) -> bool:
        """Writes entries in a way that only this version has, and tells whether it did."""

    @abstractmethod
    def unit_date(self, did: Element, date: Entry, more: Details) -> None: ...

    @abstractmethod
    def name(self, parent: Element, name: str, entry: Entry, details: Details) -> None: ...

    @abstractmethod
    def digital_object(self, parent: Element, digital: Entry, details: Details) -> None: ...

    @abstractmethod
    def digital_set(
        self, did: Element, objects: list[tuple[Entry, Details]], notes: list[tuple[Entry, Details]], coverage: str
    ) -> None: ...


def agent_element(details: Details) -> str:
    return _AGENT_ELEMENTS.get(details.pop("agent_type", ""), "name")


_RUNS = (
    dict.fromkeys(_ACCESS_POINTS, "access point")
    | dict.fromkeys(("creator", "provenance", "donor", "sender"), "origination")
    | dict.fromkeys(("replaces", "replaced_by", "related_unit"), "structure link")
    | dict.fromkeys(("language", "language_note"), "language")
    | dict.fromkeys(("linked_agent", "linked_resource", "linked_function"), "relation")
)


def _run_of(entry: Entry) -> str:
    return _RUNS.get(entry.kind, entry.kind)
