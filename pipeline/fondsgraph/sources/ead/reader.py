"""Reads EAD 1.0, EAD 2002 and EAD3 with one reader, because real files mix them."""

from fondsgraph.files.xml.parser import LOCAL_NAMES, Element, attribute, line_of, local
from fondsgraph.model.description import STANDARD_LEVELS, Entry, FindingAid, Unit
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.model.limits import Limits
from fondsgraph.model.terms import DIAS_LEVELS, NAME_ELEMENTS, NOTE_KINDS, UNIT_RELATIONS, level_named, means_published
from fondsgraph.model.text.pointers import has_pointers
from fondsgraph.sources.archival_xml.attributes import omit_details, read_details, restore_extra_details
from fondsgraph.sources.archival_xml.control import ControlReader
from fondsgraph.sources.archival_xml.elements import ElementReader, plain_paragraphs
from fondsgraph.sources.archival_xml.languages import hand_down, language_at, own_language
from fondsgraph.sources.archival_xml.markup import heading_of, holds_internal, words_of
from fondsgraph.sources.ead import version1
from fondsgraph.sources.ead.identification import IdentificationReader, read_plain

COMPONENTS = {"c", *(f"c{number:02}" for number in range(1, 13))}
_NOTE_GROUPS = ("descgrp", "admininfo", "add")
_NOTES: dict[str, Kind] = {
    **{kind: kind for kind in NOTE_KINDS if kind != "controlaccess"},
    "note": "odd",
    "organization": "arrangement",
    **dict.fromkeys(_NOTE_GROUPS, "odd"),
}
# A `drow` is a row of EAD 1.0's tables of components, and its cells hold what a `did` would.
_LOOKED_THROUGH = {"relations", "drow", "dentry"}
_ACCESS_GROUPS = {"controlaccess", "heritedcontrolaccess"}
_DIGITAL = {"dao", "daogrp", "daoset"}


class EadReader:
    def __init__(self, log: Log, limits: Limits) -> None:
        self.log, self.limits, self.aid = log, limits, FindingAid(may_point=False)
        self.control = ControlReader(ElementReader(log, self.aid.entries, "control_note"), self.aid.entries)
        self.read_ahead: dict[Element, list[Unit]] = {}
        """In a large file: each emptied component, and the units that it stands for."""

    def finding_aid(self, root: Element) -> FindingAid:
        aid, reader, fonds = self.aid, self.control.reader, None
        aid.line = line_of(root)
        for name, child in reader.members(root):
            if name in {"eadheader", "control", "frontmatter"}:
                self.control.read(child)
            elif name == "archdesc" and fonds is None:
                fonds = self.unit(child, 0, language_at(root))
            else:
                reader.stray(child)
        if fonds is None and not aid.entries:
            raise SourceError(
                "unknown-format", "<ead> holds no description.", "Export the finding aid again.", aid.line
            )
        if fonds is None:
            self.log.warn("no-archdesc", "The finding aid describes no archive.", "Add an <archdesc>.", aid.line)
        hand_down(language_at(root), aid.entries)
        aid.fonds = fonds or Unit(line=aid.line)
        aid.internal = "audience" in root.attrib or aid.fonds.internal
        return aid

    def unit(self, element: Element, depth: int, language: str) -> Unit:
        """Most units have nothing unusual, and need no `_CarefulReader`. `language` is the one that it inherits."""
        if depth > self.limits.nesting:
            raise self.limits.exceeded("nesting", "The nesting of components", line_of(element))
        unit = Unit(line=element.sourceline or 0)
        entries, careful = unit.entries, None
        for key, value in element.items():
            if key == "id" and " " not in value and value.isprintable():
                unit.id = value
            elif key == "level" and value in STANDARD_LEVELS:
                unit.level = value
            else:
                (careful := _CarefulReader(self, unit, depth)).attributes(element)
                language = own_language(element) or language
                break
        has_text = (text := element.text) and not text.isspace()
        for child in element[:]:  # quicker than an iterator
            name = LOCAL_NAMES[child.tag]
            if name in COMPONENTS:
                self.add_part(unit, child, depth + 1, language)
            elif name == "did":
                start = len(entries)
                rest = read_plain(child[:], entries)
                if rest or child.keys() or ((text := child.text) and not text.isspace()):
                    (careful := careful or _CarefulReader(self, unit, depth)).finish_did(child, rest)
                    hand_down(own_language(child), entries[start:])
            elif not _read_plain_note(name, child, entries):
                (careful := careful or _CarefulReader(self, unit, depth)).member(name, child)
            if (text := child.tail) and not text.isspace():
                has_text = True
        if has_text:
            ElementReader(self.log, entries, "odd").keep_loose_text(element)
        if careful and has_pointers(entries):
            self.aid.may_point = True
        if language:
            hand_down(language, entries)
        return unit

    def add_part(self, unit: Unit, component: Element, depth: int, language: str) -> None:
        if self.read_ahead and component in self.read_ahead:
            unit.parts += self.read_ahead.pop(component)
        else:
            unit.parts.append(self.unit(component, depth, language))


def read_ead(root: Element, log: Log, limits: Limits) -> FindingAid:
    return EadReader(log, limits).finding_aid(root)


def _read_plain_note(name: str, element: Element, entries: list[Entry]) -> bool:
    if name not in _NOTES or name in _NOTE_GROUPS or element.keys() or not (text := plain_paragraphs(element)):
        return False
    entries.append(Entry(_NOTES[name], text, line=element.sourceline or 0))
    return True


class _CarefulReader:
    """Adds to one unit."""

    def __init__(self, ead: EadReader, unit: Unit, depth: int) -> None:
        self.ead, self.unit, self.depth = ead, unit, depth
        self.reader = ElementReader(ead.log, unit.entries, "odd")
        self.identification = IdentificationReader(self.reader, unit.entries)

    def finish_did(self, did: Element, rest: list[Element]) -> None:
        if did.keys():
            omit_details(did, read_details(did, self.reader.log), self.reader.log)
        while rest:
            start = len(self.unit.entries)
            if not self.identification.read(name := local(rest[0]), rest[0]):
                self.member(name, rest[0])
            if len(rest[0]):
                hand_down(own_language(rest[0]), self.unit.entries[start:])
            rest = read_plain(rest[1:], self.unit.entries)
        self.reader.keep_loose_text(did)

    def attributes(self, element: Element) -> None:
        unit, details = self.unit, read_details(element, self.reader.log, version1.UNIT_ATTRIBUTES, levels=True)
        unit.entries += version1.unit_attributes(element)
        level, other = details.pop("level", ""), details.pop("otherlevel", "")
        if level:
            level = level_named(level)
        if other and level in {"", "otherlevel"}:
            level, other = other.lower() if other.lower() in DIAS_LEVELS else other, ""
        if "extra_details" in details:
            details |= {"level": level, "level_name": other}
            restore_extra_details(details)
            level, other = details.pop("level", ""), details.pop("level_name", "")
        unit.level, unit.id, unit.internal = level, details.pop("id", ""), details.pop("audience", None) is not None
        if other:
            unit.entries.append(Entry("level_name", other, line=unit.line))
        if details:
            if local_type := details.pop("type", ""):
                unit.entries.append(Entry("description_type", local_type, line=unit.line))
            omit_details(element, details, self.reader.log)

    def member(self, name: str, element: Element) -> None:
        start = len(self.unit.entries)
        self._member(name, element)
        hand_down(own_language(element), self.unit.entries[start:])

    def _member(self, name: str, element: Element) -> None:
        if name in COMPONENTS:
            self.ead.add_part(self.unit, element, self.depth + 1, language_at(element))
        elif name in _NOTES:
            self._note(name, element)
        elif name in _ACCESS_GROUPS:
            self._access_points(element)
        elif name in NAME_ELEMENTS:
            self.reader.keep(self.identification.access_point(element), self.unit.entries)
        elif name == "dsc":
            self._components(element)
        elif name in _LOOKED_THROUGH:
            for inner_name, inner in self.reader.members(element):
                self.member(inner_name, inner)
        elif name == "relation":
            self._relation(element)
        elif name == "runner":
            self.ead.control.member(name, element)
        elif not self.identification.read(name, element):
            self.reader.stray(element)

    def _claimed(self, element: Element, own_name: str) -> bool:
        """Takes out of a note what belongs to the unit: a note of another kind, a digital object, a component."""
        name = local(element)
        is_other_note = name in _NOTES and name != "note" and (name != own_name or name in _NOTE_GROUPS)
        if is_other_note or name in _DIGITAL or name in COMPONENTS or name in _ACCESS_GROUPS or name == "dsc":
            self.member(name, element)
            return True
        return False

    def _note(self, name: str, element: Element) -> None:
        position = len(self.unit.entries)
        note = self.reader.note(_NOTES[name], element, lambda child: self._claimed(child, name))
        if name in _NOTE_GROUPS:
            note.details.setdefault("type", name)
        elif note.details.get("type", "").lower() == "publicationstatus" and note.text:
            self.unit.internal |= not means_published(note.text)  # how AtoM exports a draft
        self._keep_at(position, note)

    def _keep_at(self, position: int, note: Entry) -> None:
        """A note goes before whatever was taken out of it."""
        kept: list[Entry] = []
        self.reader.keep(note, kept)
        self.unit.entries[position:position] = kept

    def _components(self, element: Element) -> None:
        position = len(self.unit.entries)
        if all(local(child) in COMPONENTS for child in element):
            language = language_at(element)
            for _, child in self.reader.members(element):
                self.ead.add_part(self.unit, child, self.depth + 1, language)
        else:
            self._keep_at(position, self.reader.note("parts_note", element, lambda child: self._claimed(child, "")))

    def _access_points(self, element: Element) -> None:
        head, position, points = heading_of(element), len(self.unit.entries), list[Entry]()
        heading = words_of(head) if head is not None else ""

        def claim(child: Element) -> bool:
            if child.getparent() is not element or local(child) not in NAME_ELEMENTS:
                return self._claimed(child, "")
            point = self.identification.access_point(child)
            if head is not None and heading and not (holds_internal(head) and not point.internal):
                point.details["heading"] = heading
            self.reader.keep(point, points)
            return True

        note = self.reader.note("controlaccess", element, claim)
        if note.text or note.rich or not points or note.details.get("heading") != points[0].details.get("heading"):
            self._keep_at(position, note)
        else:
            note.details.pop("heading", None)
            omit_details(element, note.details, self.reader.log)
        self.unit.entries += points

    def _relation(self, element: Element) -> None:
        kind = UNIT_RELATIONS.get(attribute(element, "relationtype"), "linked_resource")
        relation = self.reader.structured(kind, element, ("relationentry",), ("relationtype", "otherrelationtype"))
        if other := attribute(element, "otherrelationtype"):
            relation.children.append(Entry("relation_type", other))
        self.reader.keep_relation(relation, self.unit.entries)
