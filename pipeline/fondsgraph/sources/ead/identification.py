"""Reads what identifies a unit: the elements of `did`."""

from collections.abc import Callable, Iterator
from functools import lru_cache

from fondsgraph.files.xml.parser import LOCAL_NAMES, Element, attribute, line_of, local
from fondsgraph.model.dates.entries import normalise
from fondsgraph.model.dates.short_years import SHORT_YEAR
from fondsgraph.model.dates.sorts import names_other_event, says_bulk
from fondsgraph.model.description import AGENT_TYPES, Entry, extent_from_details
from fondsgraph.model.kinds import Kind, kind_named
from fondsgraph.model.terms import (
    ACCESS_POINT_BY_ELEMENT,
    AGENT_TYPE_BY_ELEMENT,
    is_script_note,
    origination_kind,
    structure_link_kind,
    unit_date_kind,
)
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.sources.archival_xml.attributes import omit_details, usual_details
from fondsgraph.sources.archival_xml.control import read_languages
from fondsgraph.sources.archival_xml.elements import ElementReader, forget_attributes
from fondsgraph.sources.archival_xml.languages import hand_down, language_of_sentence, settle_scripts
from fondsgraph.sources.archival_xml.markup import holds_internal, loose_text, words_of
from fondsgraph.sources.ead.centuries import supply_century
from fondsgraph.sources.ead.locators import with_parameters_inside

_WORDED: dict[str, Kind] = {
    "abstract": "abstract",
    "container": "container",
    "physloc": "location",
    "physlock": "location",  # as the DIAS profile spells it
    "materialspec": "materialspec",
    "didnote": "didnote",
    "note": "didnote",
    "head": "identification_heading",
    "physfacet": "physical_facet",
    "dimensions": "dimensions",
}
_PLAIN: dict[str, Kind] = {**_WORDED, "unittitle": "title", "unitid": "identifier", "unitdate": "date"}
_BESIDE_TITLE = {"bibseries", "edition", "imprint"}
"""A `unittitle` that holds only these is about the publication, and is not the unit's own title."""
_NO_DETAILS: dict[str, str] = {}
_DIGITAL_OBJECTS = {"dao", "daoloc", "extptrloc", "extrefloc"}


class IdentificationReader:
    """Adds to the entries of one unit."""

    def __init__(self, reader: ElementReader, entries: list[Entry]) -> None:
        self.reader, self.entries = reader, entries
        self.groups = self.measure_groups = 0

    def read(self, name: str, element: Element) -> bool:
        """Tells whether the element is one of `did`'s."""
        if handler := _HANDLERS.get(name):
            handler(self, element)
        elif kind := _WORDED.get(name):
            self._keep(self.reader.worded(kind, element))
        else:
            return False
        return True

    def access_point(self, element: Element) -> Entry:
        name = local(element)
        entry = self.reader.name(ACCESS_POINT_BY_ELEMENT[name], element)
        if AGENT_TYPE_BY_ELEMENT.get(name) in AGENT_TYPES:
            entry.details["agent_type"] = AGENT_TYPE_BY_ELEMENT[name]
        return entry

    def _keep(self, entry: Entry) -> None:
        self.reader.keep(entry, self.entries)

    def _inherit(self, wrapper: Element, members: list[Entry], *keys: str, handled: tuple[str, ...] = ()) -> None:
        """Hands a wrapper's label and the like to its members."""
        details = self.reader.start("", wrapper, handled).details
        for key in keys:
            if (
                key in details
                and members
                and all(member.details.setdefault(key, details[key]) == details[key] for member in members)
            ):
                del details[key]
        omit_details(wrapper, details, self.reader.log)

    def _title(self, element: Element) -> None:
        title = self.reader.worded("title", element)
        if len(element) and not loose_text(element) and all(local(child) in _BESIDE_TITLE for child in element):
            title.details.setdefault("type", local(element[0]))
        self.reader.keep(title, self.entries)
        for child in element:
            if local(child) == "unitdate":
                self._date(child)

    def _date(self, element: Element) -> None:
        date = self.reader.date("date", element)
        supply_century(date, element)
        if date.details.get("type") in {"inclusive", "bulk"}:
            date.details["date_type"] = date.details.pop("type")
        self._keep_date(date)

    def _keep_date(self, date: Entry) -> None:
        if says_bulk(date.text, date.details):
            date.details["date_type"] = "bulk"
        date.kind = kind_named(date.details.pop("kind", "")) or unit_date_kind(date.details)
        self.reader.keep(date, self.entries)

    def _structured_date(self, element: Element) -> None:
        dates: list[Entry] = []
        self.reader.wrapped_dates("date", element, dates)
        for date in dates:
            self._keep_date(date)

    def _identifier(self, element: Element) -> None:
        if len(element) and "relations" in {attribute(element, "localtype"), attribute(element, "type")}:
            self._structural_links(element)
        else:
            self.reader.keep(self.reader.worded("identifier", element), self.entries)

    def _structural_links(self, element: Element) -> None:
        """DIAS links one structural unit to another with a `ref` inside a `unitid`."""
        for name, child in self.reader.members(element, ("localtype", "type")):
            if name not in {"ref", "ptr"}:
                self.reader.stray(child)
                continue
            link = self.reader.worded("related_unit", child, ("target", "linkrole"))
            link.kind = structure_link_kind(link.text)
            if target := attribute(child, "target"):
                link.details["target"] = target
            self._keep(link)

    def _agents(self, element: Element) -> None:
        """`origination` and `repository`, which hold names, bare text or both."""
        reader = self.reader
        kind: Kind = "creator" if local(element) == "origination" else "repository"
        names = [child for child in element if local(child) in AGENT_TYPE_BY_ELEMENT]
        addresses = [child for child in element if local(child) == "address"]
        agents = [self.access_point(name) for name in names]
        if not agents:
            agents = [Entry(kind, line=line_of(element))]
            agents[0].internal = bool(element.get("audience"))
            reader.words(agents[0], element, claim=addresses.__contains__)
        elif loose_text(element) or len(names) + len(addresses) < len(element):
            forget_attributes(names)
            wording = Entry("didnote", details={"type": local(element)}, internal=bool(element.get("audience")))
            reader.words(wording, element, claim=addresses.__contains__)
            self._keep(wording)
        for address in addresses:
            reader.address(address, agents[0].children)
        self._inherit(element, agents, "label", "type")
        for agent in agents:
            agent.kind = origination_kind(agent.details) if kind == "creator" else kind
            self._keep(agent)

    def _languages(self, element: Element) -> None:
        reader, languages = self.reader, list[Entry]()
        bare = [child for child in element if local(child) == "language"]
        sentence = bool(loose_text(element))
        for child in element:
            name = local(child)
            if name == "language":
                languages.append(reader.worded("language", child))
            elif name == "languageset":
                read_languages(reader, "language", child, languages)
            elif name == "descriptivenote":
                self._keep(reader.note("language_note", child))
            else:
                sentence = True
        if len(bare) == len(languages):
            languages = settle_scripts(languages, "language_note")
        if sentence:
            forget_attributes(bare)
            languages.append(Entry("language_note", internal=bool(element.get("audience")), line=line_of(element)))
            reader.words(languages[-1], element, claim=lambda child: local(child) == "descriptivenote")
            hand_down(language_of_sentence(element), languages[-1:])
            languages.sort(key=is_script_note)
        self._inherit(element, languages, "label")
        for language in languages:
            self._keep(language)

    def _physical_description(self, element: Element) -> None:
        """Measures become entries of their own. A sentence around them is kept whole as well."""
        children = list(_through_dimensions(element))
        measures = [child for child in children if local(child) in _MEASURES]
        members = [self._measure(child) for child in measures]
        if len(members) > 1:  # they tell of the same material
            self.measure_groups += 1
            for member in members:
                member.details.setdefault("group", str(self.measure_groups))
        if not measures or loose_text(element) or len(measures) < len(children):
            forget_attributes(measures)
            members.insert(0, self.reader.worded("physical_description", element))
        elif element.keys():
            self._inherit(element, members, "label")
        for member in members:
            self._keep(member)

    def _measure(self, element: Element) -> Entry:
        measure = self.reader.worded(_MEASURES[local(element)], element)
        if local(element) == "genreform":
            measure.details.setdefault("type", "genreform")
        if measure.kind == "extent" and measure.text and "unit" in measure.details and not measure.rich:
            measure.details["quantity"] = measure.text
            measure.text = extent_from_details(measure.details)
        return measure

    def _bare_extent(self, element: Element) -> None:
        self._keep(self._measure(element))

    def _structured_extent(self, element: Element, shared: dict[str, str] | None = None) -> None:
        reader = self.reader
        extent = reader.start("extent", element, ("otherphysdescstructuredtype",))
        extent.details = (shared or {}) | extent.details
        if other := attribute(element, "otherphysdescstructuredtype"):
            extent.details["extent_type"] = other
        if extent.details.get("extent_type") == "otherphysdescstructuredtype":
            del extent.details["extent_type"]
        for child in _through_dimensions(element):
            key = {"quantity": "quantity", "unittype": "unit"}.get(local(child))
            if key and key not in extent.details:
                reader.absorb(extent, child)
                extent.internal |= holds_internal(child)
                extent.details |= {key: text} if (text := words_of(child)) else {}
            else:
                reader.part(extent, child)
        if text := loose_text(element):
            reader.add_remark(extent, Entry("remark", text))
        extent.text = extent_from_details(extent.details)
        self._keep(extent)

    def _extent_set(self, element: Element) -> None:
        keys = {"parallel": "parallel", "coverage": "set_coverage", "label": "label"}
        shared = {key: attribute(element, name) for name, key in keys.items() if attribute(element, name)}
        for name, child in self.reader.members(element, tuple(keys)):
            if name == "physdescstructured":
                self._structured_extent(child, shared)
            else:
                self.reader.stray(child)

    def _digital_object(self, element: Element) -> Entry:
        digital = self.reader.structured("digital_object", element, handled=("otherdaotype", "entityref"))
        details = digital.details
        if digital.text:
            self.reader.add_remark(digital, Entry("remark", digital.text))
            digital.text = ""
        if other := attribute(element, "otherdaotype"):
            details["digital_type"] = other
        if details.get("digital_type") == "unknown":
            del details["digital_type"]
        if entity := attribute(element, "entityref"):
            details.setdefault("href", _unparsed_entities(element).get(entity, entity))
        return digital

    def _single_digital_object(self, element: Element) -> None:
        self._keep(self._digital_object(element))

    def _digital_set(self, element: Element) -> None:
        reader, objects = self.reader, list[Entry]()
        note = Entry("digital_set_note", internal=bool(element.get("audience")), line=line_of(element))
        for child in element:
            if local(child) in _DIGITAL_OBJECTS:
                reader.keep(self._digital_object(child), objects)
            elif local(child) == "resource":
                reader.add_remark(note, reader.worded("remark", child))
            else:
                reader.part(note, child)
        objects = with_parameters_inside(objects)
        if text := loose_text(element):
            reader.add_remark(note, Entry("remark", text))
        self._inherit(element, objects, "label", "type", "link_title", "link_role", handled=("coverage",))
        self.groups += len(objects) > 1
        for digital in objects:
            digital.details |= {"group": str(self.groups)} if len(objects) > 1 else {}
            digital.details |= {"set_coverage": coverage} if (coverage := attribute(element, "coverage")) else {}
        self.entries += objects
        for remark in note.children:
            if len(objects) == 1:
                reader.add_remark(objects[0], remark)
            else:
                remark.kind = "digital_set_note"
                remark.details |= {"group": str(self.groups)} if objects else {}
                self._keep(remark)


def read_plain(members: list[Element], into: list[Entry]) -> list[Element]:
    """Most of a `did` is bare text with usual attributes. Reads up to the first that is not, and gives the rest."""
    for element in members:
        kind, text, tail = _PLAIN.get(LOCAL_NAMES[element.tag]), element.text, element.tail
        details = None
        if kind and text and not len(element) and (not tail or tail.isspace()):
            if kind == "date":
                text, details = _plain_date(text, *element.items())
            else:
                text = squeeze(text)
                details = usual_details(*attributes) if (attributes := element.items()) else _NO_DETAILS
        if details is None or not text or not kind:
            return members[members.index(element) :]
        into.append(Entry(kind, text, details.copy(), line=element.sourceline or 0))
    return []


@lru_cache(maxsize=16384)
def _plain_date(text: str, *attributes: tuple[str, str]) -> tuple[str, dict[str, str] | None]:
    if (details := usual_details(*attributes)) is None or "type" in details:
        return text, None
    if says_bulk(text, details) or ("label" in details and names_other_event(details)):
        return text, None
    date = Entry("date", squeeze(text), details.copy())
    normalise(date)
    return date.text, None if "normal" not in date.details and SHORT_YEAR.search(text) else date.details


def _through_dimensions(element: Element) -> Iterator[Element]:
    """Its children. A bare `dimensions` around a height and a width gives way, so that each keeps its type and unit."""
    for child in element:
        is_wrapper = len(child) and all(local(each) == "dimensions" for each in (child, *child))
        if is_wrapper and not loose_text(child) and set(child.keys()) <= {"audience"}:
            yield from child
        else:
            yield child


def _unparsed_entities(element: Element) -> dict[str, str]:
    """The addresses that a DOCTYPE gives to images and the like. They are noted, never opened."""
    subset = element.getroottree().docinfo.internalDTD
    entities = subset.iterentities() if subset else ()
    return {entity.name: entity.system_url for entity in entities if entity.name and entity.system_url}


_MEASURES: dict[str, Kind] = {
    "extent": "extent",
    "physfacet": "physical_facet",
    "dimensions": "dimensions",
    "genreform": "physical_facet",
}
_HANDLERS: dict[str, Callable[[IdentificationReader, Element], None]] = {
    "unittitle": IdentificationReader._title,
    "unitid": IdentificationReader._identifier,
    "unitdate": IdentificationReader._date,
    "unitdatestructured": IdentificationReader._structured_date,
    "origination": IdentificationReader._agents,
    "repository": IdentificationReader._agents,
    "langmaterial": IdentificationReader._languages,
    "physdesc": IdentificationReader._physical_description,
    "extent": IdentificationReader._bare_extent,
    "physdescstructured": IdentificationReader._structured_extent,
    "physdescset": IdentificationReader._extent_set,
    "dao": IdentificationReader._single_digital_object,
    "daogrp": IdentificationReader._digital_set,
    "daoset": IdentificationReader._digital_set,
}
