"""Writes EAD3."""

from collections.abc import Iterator
from itertools import groupby
from typing import ClassVar

from fondsgraph.model.dates.entries import RANGE_ENDS, is_composed
from fondsgraph.model.description import Entry, FindingAid, extent_from_details, of_kind, shows_with
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.model.terms import UNIT_RELATIONS
from fondsgraph.model.text.grammar import BASIC, MODEL, NOTHING, PARAGRAPHS, Tags
from fondsgraph.model.text.tree import INLINE, Node, Rich
from fondsgraph.targets.ead.ead3_attributes import ALLOWED
from fondsgraph.targets.ead.units import EadWriter
from fondsgraph.targets.xml import datatypes as check
from fondsgraph.targets.xml.builder import (
    SUPPLIED,
    Details,
    Element,
    attributes,
    child_of,
    chronology_dates,
    time_details,
)
from fondsgraph.targets.xml.values import EVENT_TYPE, PERFORMER_TYPE, embed

_PLAIN = (
    "recordid otherrecordid representation agencycode otheragencycode agencyname agent eventdatetime eventdescription "
    "term sourceentry relationentry language script abbr geographiccoordinates"
)
_AFTER_RECORD_ID: dict[Kind, str] = {"other_record_id": "otherrecordid", "representation": "representation"}
_RELATION_TYPES = {kind: name for name, kind in UNIT_RELATIONS.items()}
_EXTENT_TYPES = {"carrier", "materialtype", "spaceoccupied"}


def write_ead3(aid: FindingAid, log: Log) -> bytes:
    return b"".join(ead3_pieces(aid, log))


def ead3_pieces(aid: FindingAid, log: Log) -> Iterator[bytes]:
    writer = Ead3Writer(aid, log)
    return writer.pieces(writer.root("ead", {}, schema_file=""))


class Ead3Writer(EadWriter):
    namespace = "http://ead3.archivists.org/schema/"
    format_name = "EAD3"
    grammar = MODEL
    common = attributes(id="id") | attributes(check.name_token, language="lang", script="script")
    allowed = ALLOWED
    bare = frozenset({"ptr"})
    default_content = BASIC
    content: ClassVar[dict[str, Tags]] = dict.fromkeys(_PLAIN.split(), NOTHING) | dict.fromkeys(
        ("p", "unittitle", "abstract", "bibref", "archref"), INLINE
    )
    list_type_attribute = "listtype"
    list_types: ClassVar[dict[str, str]] = {"ul": "unordered", "ol": "ordered", "dl": "deflist"}
    control_note_element = "controlnote"
    structure_link_type = "localtype"
    several_authors = True
    declarations: ClassVar[dict[Kind, str]] = {
        "convention": "conventiondeclaration",
        "rights": "rightsdeclaration",
        "local_types": "localtypedeclaration",
    }

    def can_mark(self, element: Element) -> bool:
        return True

    def name_text(self, name: Element) -> Element:
        name.text = ""
        return child_of(name, "part")

    def link(self, parent: Element, details: Details, content: Rich) -> None:
        element = self.add(parent, "ref" if content else "ptr", details)
        if content:
            self.inline(element, content)

    def structure_link(self, ref: Element) -> None:
        ref.set("linkrole", "internal")

    def chronology_item(self, item: Element, when: Node, places: list[Node], events: list[Node]) -> None:
        dates = chronology_dates(when)
        holder = child_of(item, "dateset") if len(dates) > 1 else item
        for ends in dates:
            parent = child_of(holder, "daterange") if ends[0].attributes.get("end") in {"from", "to"} else holder
            for time in ends:
                name = "datesingle" if parent is holder else f"{time.attributes['end']}date"
                self.fitted(self.add(parent, name, time_details(time)), time.children)
        holder = child_of(item, "chronitemset") if len(places) > 1 or len(events) > 1 else item
        for place in places:
            self.fitted(self.name_text(self.add(holder, "geogname", dict(place.attributes))), place.children)
        for event in events:
            self.inline(self.add(holder, "event", dict(event.attributes)), event.children)

    def header(self, root: Element, entries: list[Entry]) -> Element:
        control = child_of(root, "control")
        self.worded(control, "recordid", next(iter(of_kind(entries, "record_id")), Entry("record_id")))
        for kind, name in _AFTER_RECORD_ID.items():
            for entry in of_kind(entries, kind):
                self.worded(control, name, entry)
        description = self.file_description(control, entries)
        self._statuses(control, entries)
        self._agency(child_of(control, "maintenanceagency"), entries)
        for language in of_kind(entries, "document_language"):
            self._language_with_script(child_of(control, "languagedeclaration"), language)
        for kind, name in self.declarations.items():
            for entry in of_kind(entries, kind):
                self._declaration(child_of(control, name), entry)
        for entry in of_kind(entries, "local_control"):
            element = child_of(control, "localcontrol")
            self._with_main(element, "term", entry, self.take(entry))
            for period in of_kind(entry.children, "period")[:1]:
                if not of_kind(period.children, "date_member"):
                    self._structured_date(element, period)
        history = child_of(control, "maintenancehistory")
        for event in of_kind(entries, "maintenance_event") or [Entry("maintenance_event")]:
            self._event(child_of(history, "maintenanceevent"), event)
        sources = child_of(control, "sources") if of_kind(entries, "source") else control
        for source in of_kind(entries, "source"):
            self._entries_and_wrap(child_of(sources, "source"), "sourceentry", source, self.take(source))
            self.described(sources[-1], "descriptivenote", source)
        return description

    def _statuses(self, control: Element, entries: list[Entry]) -> None:
        for kind in ("maintenance_status", "publication_status"):
            name, found = kind.replace("_", ""), of_kind(entries, kind)
            if value := found and self.allowed[name]["text"][1](found[0].text):
                self._status(control, name, value, self.take(found[0]))
            elif kind == "maintenance_status":
                self.add(control, name, dict(SUPPLIED)).set("value", "derived")

    def _status(self, control: Element, name: str, value: str, details: Details) -> None:
        wording = details.pop("wording", None)
        self.add(control, name, details, wording).set("value", value)

    def _agency(self, agency: Element, entries: list[Entry]) -> None:
        for country in of_kind(entries, "agency_country")[:1]:
            if check.exact_token(self.clean(country.text)) and not country.details and shows_with(country, self.aid):
                self.take(country)
                agency.set("countrycode", country.text)
        for code in of_kind(entries, "agency_code")[:1]:
            self.worded(agency, "agencycode", code)
        for code in of_kind(entries, "agency_code")[1:]:
            self.worded(agency, "otheragencycode", code, self.take(code) | {"kind": code.kind})
        for code in of_kind(entries, "other_agency_code"):
            self.worded(agency, "otheragencycode", code)
        for name in of_kind(entries, "agency_name"):
            self.worded(agency, "agencyname", name)
        if not of_kind(entries, "agency_name"):
            self.add(agency, "agencyname", dict(SUPPLIED), self.public_text("repository"))
        for note in of_kind(entries, "agency_note")[:1]:
            self.paragraphs(agency, "descriptivenote", note)

    def _with_main(self, element: Element, name: str, entry: Entry, details: Details) -> None:
        """The entry's details are shared between an element and the child that holds its text."""
        self.place(element, details)
        self.worded(element, name, entry, details)

    def _language_with_script(self, element: Element, language: Entry) -> None:
        details = self.take(language)
        self.place(element, {"audience": details.pop("audience")} if "audience" in details else {})
        code = {"script": details.pop("script")} if "script" in details else {}
        self.worded(element, "language", language, details)
        script = next(iter(of_kind(language.children, "script")), Entry("script"))
        self.worded(element, "script", script, self.take(script) | code)
        self.described(element, "descriptivenote", language)

    def _declaration(self, element: Element, entry: Entry) -> None:
        for abbreviation in of_kind(entry.children, "abbreviation")[:1]:
            self.worded(element, "abbr", abbreviation)
        self._with_main(element, "citation", entry, self.take(entry))
        self.described(element, "descriptivenote", entry)

    def _event(self, element: Element, event: Entry) -> None:
        details = self.take(event)

        def coded(name: str, key: str, values: check.Check) -> None:
            value = values(details.get(key, ""))
            self.add(element, name, text=details.pop(f"{key}_wording", None)).set("value", value or "unknown")
            if value == details.get(key):
                del details[key]

        coded("eventtype", "event_type", EVENT_TYPE)
        self.plain_date(
            element, "eventdatetime", next(iter(of_kind(event.children, "event_date")), Entry("event_date"))
        )
        coded("agenttype", "performer_type", PERFORMER_TYPE)
        self.worded(element, "agent", next(iter(of_kind(event.children, "performer")), Entry("performer")))
        for part in self.unwritten(event.children):
            self.worded(
                element,
                "eventdescription",
                part,
                self.take(part) | ({} if part.kind == "event_description" else {"kind": part.kind}),
            )
        self.finish(element, details)

    def _entries_and_wrap(self, element: Element, name: str, entry: Entry, details: Details) -> None:
        self._with_main(element, name, entry, details)
        for caption in of_kind(entry.children, "caption"):
            self.worded(element, name, caption)
        for embedded in of_kind(entry.children, "embedded")[:1]:
            own = self.take(embedded)
            xml = own.pop("xml", "")
            embed(self.add(element, "objectxmlwrap", own), self.clean(embedded.text), xml)

    def unit_date(self, did: Element, date: Entry, more: Details) -> None:
        if is_composed(date) or not date.details.keys().isdisjoint({"not_before", "not_after", "type"}):
            wrapper = child_of(did, "unitdatestructured")
            self._structured_date(wrapper, date, more, wrapper)
        else:
            self.plain_date(did, "unitdate", date, more)

    def _structured_date(
        self, parent: Element, date: Entry, more: Details | None = None, wrapper: Element | None = None
    ) -> None:
        members = [
            member for member in of_kind(date.children, "date_member") if not of_kind(member.children, "date_member")
        ]
        name = (
            "dateset"
            if len(members) > 1
            else "daterange"
            if of_kind(date.children, "date_from", "date_to")
            else "datesingle"
        )
        details = self.date_details(date, name) | (more or {})
        if wrapper is not None:
            self.place(wrapper, details)
        element = self.add(parent, name, details)
        if name == "datesingle":
            self.merge_parts(date)
            self.words(element, date)
        for member in members if name == "dateset" else ():
            self._structured_date(element, member)
        for kind, end in zip(RANGE_ENDS, ("fromdate", "todate"), strict=True) if name == "daterange" else ():
            for member in of_kind(date.children, kind)[:1]:
                self.plain_date(element, end, member)

    def name(self, parent: Element, name: str, entry: Entry, details: Details) -> None:
        element = self.add(parent, name, details)
        for part in self.name_parts(entry):
            self.worded(element, "part", part)
        if not len(element):
            self.merge_parts(entry)
            self.words(child_of(element, "part"), entry)
        for position in of_kind(entry.children, "coordinates") if name == "geogname" else ():
            coordinates, own = child_of(element, "geographiccoordinates"), self.take(position)
            self.require(coordinates, own, "coordinate_system", "unknown")
            self.finish(coordinates, own)
            self.words(coordinates, position)

    def own_run(self, unit_element: Element, did: Element, run: list[Entry]) -> bool:
        kind = run[0].kind
        if kind in {"language", "language_note"}:
            self._languages(did, of_kind(run, "language"), of_kind(run, "language_note"))
        elif kind == "extent":
            for shared, extents in groupby(run, _set_of):
                self._extents(did, list(extents), shared)
        elif kind in _RELATION_TYPES:
            relations = child_of(unit_element, "relations")
            for relation in run:
                self._relation(child_of(relations, "relation"), relation)
        elif kind in {"physical_facet", "dimensions", "didnote"}:
            for entry in run:
                own = self.take(entry) | ({} if kind == "didnote" else {"kind": kind})
                self.worded(did, "didnote" if kind == "didnote" else "physdesc", entry, own)
        else:
            return False
        return True

    def _languages(self, did: Element, languages: list[Entry], notes: list[Entry]) -> None:
        for position, note in enumerate(notes or [Entry("")]):
            element = child_of(did, "langmaterial")
            for language in (languages if position == 0 else []) or [Entry("language")]:
                if "script" in language.details or language.children:
                    self._language_with_script(child_of(element, "languageset"), language)
                else:
                    self.worded(element, "language", language)
            if notes:
                self.paragraphs(element, "descriptivenote", note)

    def _extents(self, did: Element, extents: list[Entry], shared: Details) -> None:
        parent = child_of(did, "physdescset") if shared and len(extents) > 1 else did
        for key, value in shared.items() if parent is not did else ():
            parent.set(key.removeprefix("set_"), value)
        for extent in extents:
            details = {key: value for key, value in self.take(extent).items() if parent is did or key not in shared}
            if _is_structured(extent):
                self._structured_extent(child_of(parent, "physdescstructured"), extent, details)
            else:
                self.worded(did, "physdesc", extent, details | {"kind": "extent"})

    def _structured_extent(self, element: Element, extent: Entry, details: Details) -> None:
        extent_type = details.pop("extent_type", "")
        element.set(
            "physdescstructuredtype", extent_type if extent_type in _EXTENT_TYPES else "otherphysdescstructuredtype"
        )
        if extent_type and extent_type not in _EXTENT_TYPES:
            element.set("otherphysdescstructuredtype", self.clean(extent_type))
        self.require(element, details, "coverage", "whole")
        self.place(element, details)
        for key, name in (("quantity", "quantity"), ("unit", "unittype")):
            self.place(self.add(element, name, text=details.pop(key, "")), details)
        self.finish(element, details)
        for part in of_kind(extent.children, "physical_facet", "dimensions"):
            self.worded(element, "physfacet" if part.kind == "physical_facet" else "dimensions", part)
        self.described(element, "descriptivenote", extent)

    def digital_object(self, parent: Element, digital: Entry, details: Details) -> None:
        digital_type = details.pop("digital_type", "unknown")
        element = self.add(parent, "dao", details | ({"text": digital.text} if digital.text else {}))
        is_standard = digital_type in {"borndigital", "derived", "unknown"}
        element.set("daotype", digital_type if is_standard else "otherdaotype")
        if not is_standard:
            element.set("otherdaotype", self.clean(digital_type))
        self.described(element, "descriptivenote", digital)

    def digital_set(
        self, did: Element, objects: list[tuple[Entry, Details]], notes: list[tuple[Entry, Details]], coverage: str
    ) -> None:
        element = child_of(did, "daoset")
        if coverage:
            element.set("coverage", coverage)
        for digital, details in objects:
            self.digital_object(element, digital, details)
        for note, details in notes:
            self.note(element, "descriptivenote", note, details, PARAGRAPHS)

    def _relation(self, element: Element, relation: Entry) -> None:
        details, types = self.take(relation), of_kind(relation.children, "relation_type")
        element.set("relationtype", _RELATION_TYPES[relation.kind])
        if relation.kind == "linked_resource" and types and not self.take(types[0]):
            element.set("relationtype", "otherrelationtype")
            element.set("otherrelationtype", self.clean(types[0].text))
        elif types:
            self.put_back(types[0])
        if "authority" in details and "href" not in details:
            details["href"] = details.pop("authority")
        self._entries_and_wrap(element, "relationentry", relation, details)
        for period in of_kind(relation.children, "period")[:1]:
            self._structured_date(element, period)
        for place in of_kind(relation.children, "place_name")[:1]:
            self.name(element, "geogname", place, self.take(place))
        self.described(element, "descriptivenote", relation)


def _is_structured(extent: Entry) -> bool:
    return extent.text == extent_from_details(extent.details)


def _set_of(extent: Entry) -> Details:
    valid = {"parallel": {"true", "false"}, "set_coverage": {"whole", "part"}}
    return {
        key: extent.details[key] for key in valid if extent.details.get(key) in valid[key] and _is_structured(extent)
    }
