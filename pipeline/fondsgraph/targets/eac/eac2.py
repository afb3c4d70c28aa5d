"""Writes EAC-CPF 2.0."""

from itertools import groupby
from typing import ClassVar

from fondsgraph.model.description import AGENT_TYPES, Agent, AuthorityRecord, Entry, of_kind, shows_with
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.model.text.grammar import Grammar, Tags
from fondsgraph.model.text.tree import LISTS, Node, Rich, walk
from fondsgraph.targets.eac.agents import DECLARATIONS, NOTES, RELATIONS, EacWriter, first
from fondsgraph.targets.xml import datatypes as check
from fondsgraph.targets.xml.builder import SUPPLIED, Attributes, Details, Element, attributes, child_of, mark_of
from fondsgraph.targets.xml.values import EVENT_TYPE, MAINTENANCE_STATUS, PERFORMER_TYPE, PUBLICATION_STATUS

_SPANS = frozenset({"em", "a", "br"})
_CONTACT_TYPES = "directions email fax homepage mobileNumber phoneNumber"
_TYPE = attributes(type="localType")
_VALUE = attributes(vocabulary="vocabularySource") | attributes(
    check.uri, vocabulary_iri="vocabularySourceURI", authority="valueURI"
)
_LINK = attributes(check.uri, href="href", link_role="linkRole") | attributes(link_title="linkTitle")
_STATUS = attributes(check.one_of("authorized alternative"), status="status")
_CONVENTION = attributes(convention="conventionDeclarationReference")
_DATE = (
    _TYPE
    | attributes(normal="standardDate", not_before="notBefore", not_after="notAfter")
    | attributes(check.name_token, calendar="calendar", certainty="certainty", era="era")
)
# Each area of the description, in the schema's order: its element and the kinds that it holds.
_AREAS: dict[str, tuple[str, list[Kind]]] = {
    "demographicDescriptions": ("demographicDescription", ["demographic_group"]),
    "functions": ("function", ["function"]),
    "languagesUsed": ("languageUsed", ["agent_language"]),
    "legalStatuses": ("legalStatus", ["legal_status", "sector", "agent_category"]),
    "localDescriptions": ("localDescription", ["local_description"]),
    "mandates": ("mandate", ["mandate"]),
    "occupations": ("occupation", ["occupation"]),
    "places": ("place", ["place"]),
}
_ALLOWED: dict[str, Attributes] = {
    **dict.fromkeys(
        (
            *_AREAS,
            *NOTES.values(),
            "languageUsed",
            "dateRange",
            "dateSet",
            "abstract",
            "chronList",
            "chronItem",
            "list",
            "item",
            "address",
        ),
        _TYPE,
    ),
    **dict.fromkeys(
        (
            "demographicDescription",
            "function",
            "legalStatus",
            "localDescription",
            "mandate",
            "occupation",
            "place",
            "otherEntityType",
            "identityId",
            "otherRecordId",
            "localControl",
            "relationType",
            "targetRole",
            "componentEntry",
            "event",
        ),
        _TYPE | _VALUE,
    ),
    **dict.fromkeys((*DECLARATIONS.values(), "agencyName", "agent", "targetEntity", "placeRole", "source"), _VALUE),
    **dict.fromkeys(("reference", "setComponent"), _LINK),
    **dict.fromkeys(("date", "fromDate"), _DATE | attributes(check.one_of("unknown"), status="status")),
    "toDate": _DATE | attributes(check.one_of("unknown ongoing"), status="status"),
    "agencyCode": _VALUE | _STATUS,
    "otherAgencyCode": _TYPE | _VALUE | _STATUS,
    "representation": _TYPE | _LINK,
    "identity": _TYPE | attributes(check.one_of("given acquired"), identity_type="identityType"),
    "nameEntry": _TYPE | _VALUE | _STATUS | _CONVENTION | attributes(check.boolean, preferred="preferredForm"),
    "part": _TYPE | _CONVENTION,
    "term": _CONVENTION,
    "eventDateTime": attributes(check.date_time, normal="standardDateTime"),
    "languageDeclaration": attributes(check.name_token, code="languageCode", script="scriptCode"),
    "language": attributes(check.name_token, code="languageCode"),
    "writingSystem": attributes(check.name_token, script="scriptCode"),
    "span": _TYPE | attributes(render="style"),
    "citedRange": attributes(unit="unit"),
    "placeName": _TYPE | _VALUE | _CONVENTION | attributes(check.name_token, country="countryCode"),
    "geographicCoordinates": attributes(coordinate_system="coordinateSystem"),
    "addressLine": _TYPE
    | attributes(
        check.one_of("county country district municipality postBox postalCode region street"),
        line_type="addressLineType",
    ),
    "contact": _TYPE,
    "contactLine": _TYPE | _LINK | attributes(check.one_of(_CONTACT_TYPES), line_type="contactLineType"),
    "objectXMLWrap": attributes(id="id"),
}
_STATUSES: tuple[tuple[str, Kind, check.Check], ...] = (
    ("maintenanceStatus", "maintenance_status", MAINTENANCE_STATUS),
    ("publicationStatus", "publication_status", PUBLICATION_STATUS),
)
_TARGET_TYPES = {"cpfRelation": "agent", "resourceRelation": "resource", "functionRelation": "function"}


def write_eac2(record: AuthorityRecord, log: Log) -> bytes:
    writer = _Eac2Writer(record, log)
    return writer.document(writer.root("eac", {}, schema_file=""))


class _Eac2Writer(EacWriter):
    namespace = "https://archivists.org/ns/eac/v2"
    format_name = "EAC-CPF 2.0"
    grammar = Grammar(
        {"p": _SPANS, "dd": _SPANS, "a": frozenset({"em"}), "li": _SPANS | {"ul", "ol"}, "dt": frozenset({"time"})}
    )
    common = attributes(id="id") | attributes(check.name_token, language="languageOfElement", script="scriptOfElement")
    allowed = _ALLOWED
    bare = frozenset({"objectXMLWrap", "entityType"})
    content: ClassVar[dict[str, Tags]] = dict.fromkeys(
        ("p", "item", "abstract", "event", "eventDescription"), _SPANS
    ) | {"reference": frozenset({"em"})}
    has_date_sets_in_chronologies = True

    def can_mark(self, element: Element) -> bool:
        return True

    def heading(self, note: Element, heading: str) -> Rich:
        self.add(note, "head", text=heading)
        return []

    def write_list(self, parent: Element, block: Node) -> None:
        details, element = dict(block.attributes), child_of(parent, "list")
        if block.tag == "ol":
            element.set("listType", "ordered")
        if "heading" in details:
            self.heading(element, details.pop("heading"))
        self.finish(element, details)
        for item in block.nodes():
            own: Rich = [child for child in item.children if isinstance(child, str) or child.tag not in LISTS]
            self.fitted(self.add(element, "item", dict(item.attributes)), own)
            for below in item.nodes(*LISTS):
                self.write_list(element, Node(below.tag, below.children, below.attributes | mark_of(item)))

    def happenings(self, item: Element, places: list[Node], events: list[Node]) -> None:
        holder = child_of(item, "chronItemSet") if len(places) > 1 or len(events) > 1 else item
        for event in events:
            self.fitted(self.add(holder, "event", dict(event.attributes)), event.children)
        for place in places:
            self.fitted(child_of(self.add(holder, "place", dict(place.attributes)), "placeName"), place.children)

    def control(self, control: Element, entries: list[Entry]) -> None:
        for name, kind, values in _STATUSES:
            status = first(entries, kind)
            if (
                status.text
                and values(status.text) == status.text
                and status.details.keys() <= {"id"}
                and shows_with(status, self.record)
            ):
                self.take(status)
                control.set(name, status.text)
        if "maintenanceStatus" not in control.attrib:
            control.set("maintenanceStatus", "derived")
            self.write_extra_details(control, "maintenancestatus=supplied")
        record_id = first(entries, "record_id")
        if record_id.text:
            self.worded(control, "recordId", record_id)
        else:
            self.add(control, "recordId", dict(SUPPLIED), "unknown")
        self._agency(child_of(control, "maintenanceAgency"), entries)
        history, sources = child_of(control, "maintenanceHistory"), child_of(control, "sources")
        for event in of_kind(entries, "maintenance_event") or [Entry("maintenance_event")]:
            self._event(child_of(history, "maintenanceEvent"), event)
        for source in of_kind(entries, "source"):
            self._source(child_of(sources, "source"), source)
        for note in of_kind(entries, "sources_note")[: len(sources) > 0]:
            self.note(sources, "descriptiveNote", note, self.take(note))
        self.each(control, "otherRecordId", entries, "other_record_id")
        self.each(control, "representation", entries, "representation")
        for language in of_kind(entries, "document_language"):
            element, details = child_of(control, "languageDeclaration"), self.take(language)
            self.require(element, details, "code", "und")
            self.finish(element, details | ({"text": language.text} if language.text else {}))
            self.described(element, language)
        for entry in of_kind(entries, *DECLARATIONS):
            element = child_of(control, DECLARATIONS[entry.kind])
            self.with_main(element, "reference", entry, self.take(entry), required=True)
            self.each(element, "shortCode", entry.children, "abbreviation", 1)
            self.described(element, entry)
        self.local_controls(control, entries)

    def _agency(self, agency: Element, entries: list[Entry]) -> None:
        country = first(entries, "agency_country")
        if (
            country.text
            and check.exact_token(self.clean(country.text))
            and not country.details
            and shows_with(country, self.record)
        ):
            self.take(country)
            agency.set("countryCode", country.text)
        self.each(agency, "agencyCode", entries, "agency_code", 1)
        for name in of_kind(entries, "agency_name") or ([] if len(agency) else [Entry("agency_name")]):
            self.worded(agency, "agencyName", name)
        self.each(agency, "otherAgencyCode", entries, "other_agency_code")
        for note in of_kind(entries, "agency_note")[:1]:
            self.note(agency, "descriptiveNote", note, self.take(note))

    def _event(self, element: Element, event: Entry) -> None:
        details, performer = self.take(event), self.worded(element, "agent", first(event.children, "performer"))
        for holder, name, key, values in (
            (element, "maintenanceEventType", "event_type", EVENT_TYPE),
            (performer, "agentType", "performer_type", PERFORMER_TYPE),
        ):
            holder.set(name, values(details.get(key, "")) or "unknown")
            if holder.get(name) == details.get(key):
                del details[key]
        self.plain_date(element, "eventDateTime", first(event.children, "event_date"))
        self.each(element, "eventDescription", event.children, "event_description")
        self.finish(element, details)

    def _source(self, element: Element, source: Entry) -> None:
        self.with_main(element, "reference", source, self.take(source), required=True)
        self.each(element, "reference", source.children, "citation")
        self.each(element, "citedRange", source.children, "cited_range")
        self._note_and_wrap(element, source)

    def _note_and_wrap(self, element: Element, entry: Entry) -> None:
        self.described(element, entry, later=("embedded",))
        self.embedded(element, entry)

    def agent(self, element: Element, agent: Agent) -> None:
        entries, identity = agent.entries, self.identity(element, agent)
        known = agent.type in AGENT_TYPES
        self.add(identity, "entityType", None if known else dict(SUPPLIED)).set(
            "value", agent.type if known else "corporateBody"
        )
        self._names(identity, of_kind(entries, "name") or [Entry("name")])
        self._area(identity, "otherEntityTypes", "otherEntityType", ["other_entity_type"], agent)
        self.each(identity, "identityId", entries, "agent_identifier")
        for note in of_kind(entries, "identity_note")[:1]:
            self.note(identity, "descriptiveNote", note, self.take(note))
        description = child_of(element, "description")
        self._area(element, "relations", "relation", list(RELATIONS), agent)
        alternatives = child_of(element, "alternativeSet")
        for entry in of_kind(entries, "alternative_record"):
            component = child_of(alternatives, "setComponent")
            self.with_main(
                component, "componentEntry", entry, self.take(entry), required=bool(of_kind(entry.children, "caption"))
            )
            self.each(component, "componentEntry", entry.children, "caption")
            self._note_and_wrap(component, entry)
        for area, (name, kinds) in _AREAS.items():
            self._area(description, area, name, kinds, agent)
        for entry in entries:
            if entry.kind == "existence":
                self.exist_dates(description, entry)
            elif entry.kind in NOTES:
                self.note(description, NOTES[entry.kind], entry, self.take(entry))
            else:
                self.category(description, entry)
        self.other_notes(description, agent)

    def _names(self, identity: Element, names: list[Entry]) -> None:
        number = 0
        for group, run in groupby(names, lambda name: name.details.get("group")):
            members = list(run)
            parent = child_of(identity, "nameEntrySet") if group and len(members) > 1 else identity
            number += parent is not identity
            for name in members:
                details, element = self.take(name), child_of(parent, "nameEntry")
                if parent is not identity and group == str(number):
                    del details["group"]
                for key, status in (("authorized_by", "authorized"), ("alternative_by", "alternative")):
                    if key in details and "status" not in details:
                        element.set("status", status)
                        details["status"] = ""
                self.finish(element, details)
                self.parts(element, name, fallback="unknown")
                for period in of_kind(name.children, "name_period"):
                    self.date(child_of(element, "useDates"), period)

    def _area(self, parent: Element, area: str, name: str, kinds: list[Kind], agent: Agent) -> None:
        members = of_kind(agent.entries, *kinds)
        if not members:
            return
        element = child_of(parent, area)
        writers = {"relation": self._relation, "place": self._place, "languageUsed": self._language}
        for member in members:
            if name in writers:
                writers[name](child_of(element, name), member)
            else:
                self._term(child_of(element, name), member, self.term_details(member, kinds[0]))
        notes = [note for note in of_kind(agent.entries, "area_note") if note.details.get("area") == area]
        if (
            len(notes) == 1
            and not notes[0].internal
            and "heading" not in notes[0].details
            and all(node.tag not in LISTS for node in walk(notes[0].rich or []))
        ):
            self.finish(element, {key: value for key, value in self.take(notes[0]).items() if key != "area"})
            self.note(element, "descriptiveNote", notes[0], {})

    def _term(self, element: Element, entry: Entry, details: Details) -> None:
        self.with_main(element, "term", entry, details, required=True)
        self.each(element, "term", entry.children, "term")
        self.period(element, entry)
        self.each(element, "placeName", entry.children, "place_name")
        self.described(element, entry)

    def _language(self, element: Element, language: Entry) -> None:
        details = self.take(language)
        code = {"script": details.pop("script")} if "script" in details else {}
        self.with_main(element, "language", language, details, required=True)
        for position, script in enumerate(of_kind(language.children, "script") or ([Entry("script")] if code else [])):
            self.worded(element, "writingSystem", script, self.take(script) | ({} if position else code))
        self.described(element, language)

    def _place(self, element: Element, place: Entry) -> None:
        needs_name = bool(of_kind(place.children, "place_name")) or not of_kind(
            place.children, "place_role", "coordinates", "address_line"
        )
        self.with_main(element, "placeName", place, self.take(place), required=needs_name)
        self.each(element, "placeName", place.children, "place_name")
        self.each(element, "placeRole", place.children, "place_role")
        for position in of_kind(place.children, "coordinates"):
            coordinates, details = self.add(element, "geographicCoordinates", text=position.text), self.take(position)
            self.require(coordinates, details, "coordinate_system", "unknown")
            self.finish(coordinates, details)
        for (name, address_type), run in groupby(of_kind(place.children, "address_line"), _address_of):
            address = self.add(element, name, {"type": address_type} if address_type else None)
            for line in run:
                self.worded(
                    address,
                    f"{name}Line",
                    line,
                    {key: value for key, value in self.take(line).items() if key != "address_type"},
                )
        self.period(element, place)
        self.described(element, place)

    def _relation(self, element: Element, relation: Entry) -> None:
        details, (name, relation_type) = self.take(relation), RELATIONS[relation.kind]
        self.place(element, details)
        is_typed = name == "cpfRelation" and details.get("agent_type") in AGENT_TYPES
        target_type = details.pop("agent_type") if is_typed else _TARGET_TYPES[name]
        target = self.add(element, "targetEntity", details)
        target.set("targetType", target_type)
        self.parts(target, relation, fallback=relation.details.get("authority", "unknown"))
        self.period(element, relation)
        if relation_type and all(label.text != relation_type for label in of_kind(relation.children, "relation_type")):
            self.add(element, "relationType", text=relation_type)
        self.each(element, "relationType", relation.children, "relation_type")
        self.each(element, "targetRole", relation.children, "target_role")
        for place in of_kind(relation.children, "place", "place_name"):
            self._place(child_of(element, "place"), place)
        self._note_and_wrap(element, relation)


def _address_of(line: Entry) -> tuple[str, str]:
    details = line.details
    line_type = details.get("line_type") or details.get("type") or details.get("address_type", "")
    is_contact = line_type in _CONTACT_TYPES.split() or "href" in details
    return "contact" if is_contact else "address", details.get("address_type", "")
