"""Reads EAC-CPF 2010 and 2.0, with the local types of DIAS and Asta."""

import re

from fondsgraph.files.xml.parser import Element, attribute, line_of, local
from fondsgraph.model.authorities import recognise
from fondsgraph.model.dates.entries import join_dates
from fondsgraph.model.description import (
    AGENT_TYPES,
    UNKNOWN_AGENT_TYPE,
    Agent,
    AuthorityRecord,
    Entry,
    of_kind,
    whole_name_among,
)
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.identity.equivalents import own_addresses
from fondsgraph.model.kinds import Kind
from fondsgraph.model.limits import Limits
from fondsgraph.model.terms import AGENT_RELATIONS, BETWEEN_AGENTS, CATEGORY_TYPES, DIAS_LANGUAGES, SECTORS
from fondsgraph.model.text.keys import name_key
from fondsgraph.sources.archival_xml.control import ControlReader, read_languages
from fondsgraph.sources.archival_xml.elements import ElementReader
from fondsgraph.sources.archival_xml.languages import hand_down, language_at, own_language
from fondsgraph.sources.archival_xml.markup import holds_internal, loose_text, words_of

_TERMS: dict[str, Kind] = {
    "function": "function",
    "occupation": "occupation",
    "legalstatus": "legal_status",
    "mandate": "mandate",
    "localdescription": "local_description",
    "demographicdescription": "demographic_group",
    "otherentitytype": "other_entity_type",
}
_PLURALS = {
    name.lower(): name
    for name in (
        "functions", "occupations", "legalStatuses", "mandates", "localDescriptions", "demographicDescriptions",
        "otherEntityTypes", "places", "languagesUsed", "relations",
    )
}  # fmt: skip
_NOTES: dict[str, Kind] = {
    "bioghist": "biography",
    "structureorgenealogy": "structure",
    "generalcontext": "general_context",
}
_IDENTITY_ATTRIBUTES: dict[str, Kind] = {"localtype": "description_type", "identitytype": "identity_type"}
_DISCOURSE = {"p", "list", "outline", "citation", "descriptivenote"}
_WRAPPERS = {"identity", "description", "alternativeset"}
_RELATIONS = {element.lower(): kinds for element, kinds in AGENT_RELATIONS.items()}
_NAME_RULES = {"authorizedform": "authorized_by", "alternativeform": "alternative_by", "preferredform": "preferred_by"}
_AGENT_TYPES = {name.lower(): name for name in AGENT_TYPES} | {"virksomhet": "corporateBody"}


def read_eac(root: Element, log: Log, limits: Limits) -> AuthorityRecord:
    record = AuthorityRecord(line=line_of(root), internal="audience" in root.attrib)
    reader = ElementReader(log, record.entries, "local_control")
    agents: list[_AgentReader] = []
    if "/eac/v3" in str(root.tag):
        message = "EAC-CPF 3 is untried, and was read as version 2.0."
        log.warn("untried-format", message, "Compare the result with the source.", record.line)

    def read_members(parent: Element) -> None:
        for name, child in reader.members(parent):
            if name == "control":
                ControlReader(reader, record.entries).read(child)
            elif name == "multipleidentities":
                read_members(child)
            elif name == "cpfdescription":
                agents.append(_AgentReader(child, log))
            elif agents:
                agents[-1].member(name, child)
            else:
                reader.stray(child)

    read_members(root)
    if not agents:
        raise SourceError("unknown-format", "The record has no <cpfDescription>.", "Export it again.", record.line)
    hand_down(language_at(root), record.entries)
    record.agents = [agent_reader.agent for agent_reader in agents]
    record.internal |= all(agent.internal for agent in record.agents)
    if any(entry.details.get("code") in DIAS_LANGUAGES for entry in of_kind(record.entries, "document_language")):
        _read_reference_codes(record)
        for agent in (agent_reader.agent for agent_reader in agents if not agent_reader.has_entity_type):
            if of_kind(agent.entries, "agent_identifier"):  # DIAS has <entityType> only for a person
                agent.type = "corporateBody"
    _read_sibling_addresses(record)
    return record


def _read_reference_codes(record: AuthorityRecord) -> None:
    """DIAS, and only DIAS, puts the related archive's reference code in `xml:id`."""
    for agent in record.agents:
        for relation in of_kind(agent.entries, *AGENT_RELATIONS["resourceRelation"].values()):
            if "id" in relation.details:
                relation.details.setdefault("refers_to", relation.details["id"])


def _read_sibling_addresses(record: AuthorityRecord) -> None:
    """Where an agent's address is made from its record's identifier, one of the same form is another record's."""
    own = re.compile(rf"(https?://.*[/=#]){re.escape(record.record_id)}(\.\w+|/)?")
    addresses = [each for each in own_addresses(record.agents[0]) if record.record_id and not recognise(each)]
    for found in filter(None, map(own.fullmatch, addresses)):
        sibling = re.compile(rf"{re.escape(found[1])}([\w.-]+){re.escape(found[2] or '')}")
        for relation in of_kind(record.agents[0].entries, *BETWEEN_AGENTS):
            if other := sibling.fullmatch(relation.details.get("authority", "")):
                relation.details.setdefault("refers_to", other[1])


class _AgentReader:
    def __init__(self, description: Element, log: Log) -> None:
        identities = [child for child in description if local(child) == "identity"]
        internal = any(element.get("audience") for element in (description, *identities))
        self.agent = Agent(internal=internal, line=line_of(description))
        self.reader = ElementReader(log, self.agent.entries, "general_context")
        self.groups, self.has_entity_type = 0, False
        for name, child in self.reader.members(description):
            self.member(name, child)
        hand_down(language_at(description), self.agent.entries)
        self.agent.entries.sort(key=lambda entry: entry.details.get("area", ""))

    def member(self, name: str, element: Element) -> None:
        start = len(self.agent.entries)
        self._member(name, element)
        hand_down(own_language(element), self.agent.entries[start:])

    def _member(self, name: str, element: Element) -> None:
        reader = self.reader
        if name in _WRAPPERS:
            self._wrapper(element)
        elif name in _PLURALS:
            self._plural(_PLURALS[name], element)
        elif name in _TERMS:
            self._term(_TERMS[name], element)
        elif name in _NOTES:
            self._note(_NOTES[name], element)
        elif name in _RELATIONS:
            self._relation(name, element)
        elif name in {"nameentry", "nameentryparallel", "nameentryset"}:
            self._names(element)
        elif name == "relation":
            self._relation_2(element)
        elif name == "entitytype":
            self._entity_type(element)
        elif name in {"entityid", "identityid"}:
            self._keep(reader.worded("agent_identifier", element))
        elif name == "existdates":
            reader.wrapped_dates("existence", element, self.agent.entries)
            join_dates(self.agent.entries, "existence")
        elif name == "place":
            self._keep(reader.structured("place", element, ("placeentry", "placename")))
        elif name == "languageused":
            read_languages(reader, "agent_language", element, self.agent.entries)
        elif name == "setcomponent":
            self._keep(reader.structured("alternative_record", element, ("componententry",)))
        else:
            reader.stray(element)

    def _keep(self, entry: Entry) -> None:
        self.reader.keep(entry, self.agent.entries)

    def _wrapper(self, element: Element) -> None:
        is_identity = local(element) == "identity"
        kinds = _IDENTITY_ATTRIBUTES if is_identity else {}
        for name, kind in kinds.items():
            self._keep(Entry(kind, attribute(element, name), line=line_of(element)))
        for name, child in self.reader.members(element, tuple(kinds)):
            if name == "descriptivenote" and is_identity:
                self._keep(self.reader.note("identity_note", child))
            else:
                self.member(name, child)

    def _entity_type(self, element: Element) -> None:
        self.has_entity_type = True
        entry = self.reader.worded("other_entity_type", element, ("value", "id"))
        entry.text = attribute(element, "value") or entry.text
        if "supplied" in entry.details.get("extra_details", ""):
            return
        if self.agent.type == UNKNOWN_AGENT_TYPE and name_key(entry.text) in _AGENT_TYPES:
            self.agent.type = _AGENT_TYPES[name_key(entry.text)]
            return
        self._keep(entry)
        if self.agent.type == UNKNOWN_AGENT_TYPE and entry.text and not (entry.internal or self.agent.internal):
            message = "The entity type is not person, corporateBody or family. The entity was taken as an agent."
            remedy = "Correct <entityType>, or leave the record out if it describes no agent."
            self.reader.log.warn("unknown-entity-type", message, remedy, entry.line)

    def _plural(self, area: str, element: Element) -> None:
        """A wrapper such as `functions` holds its members, prose about them, or both."""
        position, local_type = len(self.agent.entries), attribute(element, "localtype")

        def claim(child: Element) -> bool:
            is_member = child.getparent() is element and local(child) not in _DISCOURSE
            if is_member:
                self.member(local(child), child)
            return is_member

        note = self.reader.note("area_note", element, claim)
        members = self.agent.entries[position:]
        if note.text or note.rich:
            note.details["area"] = area
            self._keep(note)
        elif local_type and not all(member.details.setdefault("type", local_type) == local_type for member in members):
            self.reader.log.omit(f"@localtype on <{local(element)}>", "Its members have types of their own.", note.line)

    def _term(self, kind: Kind, element: Element) -> None:
        if kind == "legal_status":
            self._take_categories(element)
        entry = self.reader.structured(kind, element, ("term",))
        details = entry.details
        if kind == "legal_status":
            # The DIAS profile can be read as putting the sector in the text or in @vocabularySource.
            if details.get("vocabulary") in SECTORS and entry.text in {"", details["vocabulary"]}:
                entry.text, details["vocabulary"] = details["vocabulary"], "sector"
            if details.get("vocabulary") == "sector":
                entry.kind = "sector"
                del details["vocabulary"]
            elif details.get("type") == "agenttype":
                entry.kind = "agent_category"
                del details["type"]
        self._keep(entry)

    def _note(self, kind: Kind, element: Element) -> None:
        if kind == "general_context":
            local_type = attribute(element, "localtype")
            if local_type.lower() in CATEGORY_TYPES and len(element) <= 1 and not any(len(child) for child in element):
                return self._category(local_type, element)
            self._take_categories(element)
        return self._keep(self.reader.note(kind, element))

    def _take_categories(self, parent: Element) -> None:
        """DIAS writes an agent's categories as typed lists."""
        for child in list(parent):
            local_type = attribute(child, "localtype")
            if local(child) == "list" and local_type.lower() in CATEGORY_TYPES:
                for item in list(child) if len(child) and not loose_text(child) else [child]:
                    self._category(local_type, item)
                child.clear(keep_tail=True)

    def _category(self, local_type: str, element: Element) -> None:
        category = self.reader.start(CATEGORY_TYPES[local_type.lower()], element, ("localtype",))
        category.text = words_of(element)
        category.internal |= holds_internal(element)
        if category.kind == "category":
            category.details["type"] = local_type.lower()
        self._keep(category)

    def _names(self, element: Element) -> None:
        """A name, or a set of parallel names, whose dates and rules then count for each."""
        members = [child for child in element if local(child) == "nameentry"]
        self.groups += bool(members)
        for member in members or [element]:
            name = self.reader.start("name", member)
            self.reader.name_parts(name, [child for child in member if local(child) == "part"])
            name.text = " ".join(filter(None, (loose_text(member), whole_name_among(name.children) or name.text)))
            if members:
                self.reader.absorb(name, element, ("id",))
                name.details["group"] = str(self.groups)
            for child in (*member, *(element if members else ())):
                self._qualify_name(name, child)
            self._keep(name)

    def _qualify_name(self, name: Entry, element: Element) -> None:
        if key := _NAME_RULES.get(local(element)):
            if rules := self.reader.value(name, element):
                name.details[key] = f"{name.details[key]} | {rules}" if key in name.details else rules
        elif local(element) == "usedates":
            self.reader.wrapped_dates("name_period", element, name.children)
            join_dates(name.children, "name_period")
        elif local(element) not in {"part", "nameentry"}:
            self.reader.part(name, element)

    def _relation(self, name: str, element: Element) -> None:
        kinds, relation_type = _RELATIONS[name], attribute(element, f"{name}type")
        relation = self.reader.structured(
            kinds.get(relation_type, kinds[""]), element, ("relationentry",), (f"{name}type",)
        )
        if relation_type not in kinds:
            relation.children.append(Entry("relation_type", relation_type))
        self.reader.keep_relation(relation, self.agent.entries)

    def _relation_2(self, element: Element) -> None:
        reader = self.reader
        relation, target_type = reader.start("", element), ""
        for name, child in reader.members(element, handled=None):
            if name == "targetentity" and not target_type:
                target_type = attribute(child, "targettype") or UNKNOWN_AGENT_TYPE
                reader.absorb(relation, child, ("targettype",))
                reader.name_parts(relation, list(child))
                relation.text = " ".join(filter(None, (loose_text(child), relation.text)))
            else:
                reader.part(relation, child)
        kinds = _RELATIONS.get(f"{target_type}relation", _RELATIONS["cpfrelation"])
        relation.kind = kinds[""]
        if target_type in AGENT_TYPES:
            relation.details["agent_type"] = target_type
        for label in of_kind(relation.children, "relation_type"):
            if label.text in kinds and relation.kind == kinds[""]:
                relation.kind = kinds[label.text]
                if not label.details:
                    relation.children.remove(label)
        self._keep(relation)
