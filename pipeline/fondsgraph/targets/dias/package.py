"""Gathers a fonds and its agents into the files of a DIAS package, and links them both ways."""

from collections.abc import Iterable, Iterator
from copy import deepcopy
from dataclasses import dataclass, field

from fondsgraph.files.names import OutputNames, name_from_identifier
from fondsgraph.model.authorities import recognise
from fondsgraph.model.description import (
    UNKNOWN_AGENT_TYPE,
    Agent,
    AuthorityRecord,
    Description,
    Entry,
    FindingAid,
    identifiers_of,
    of_kind,
    shows_with,
    text_of,
    walk_units,
)
from fondsgraph.model.kinds import Kind
from fondsgraph.model.terms import AGENT_RELATIONS
from fondsgraph.model.text.keys import name_segment

FINDING_AID_FILE, CREATOR_FILE = "ead.xml", "eac-cpf.xml"
_MAKERS: tuple[Kind, ...] = ("creator", "provenance", "sender", "addressee")
_NAMING_AGENTS: tuple[Kind, ...] = (*_MAKERS, "repository", "subject_agent", "linked_agent")
_BETWEEN_AGENTS = tuple(AGENT_RELATIONS["cpfRelation"].values())
_TO_RECORDS = tuple(AGENT_RELATIONS["resourceRelation"].values())
_OPPOSITES: dict[Kind, Kind] = {"hierarchical_parent": "hierarchical_child", "temporal_earlier": "temporal_later"}
_OPPOSITES |= {other: kind for kind, other in _OPPOSITES.items()}
_WAY_BACK: dict[Kind, Kind] = {"creator": "creator_of", "subject_agent": "subject_of"}
_SHARED_CONTROL: tuple[Kind, ...] = ("agency_name", "agency_code", "document_language")


def _keys(names: Iterable[str]) -> Iterator[str]:
    for name in filter(None, names):
        known = recognise(name)
        yield known.link if known else name


def _names_of(description: Description) -> set[str]:
    return set(_keys([description.record_id, *identifiers_of(description)]))


def _named_by(entry: Entry) -> list[str]:
    known = recognise(entry.details.get("authority", ""), entry.details.get("vocabulary", ""))
    authority = entry.details.get("authority", "")
    return list(
        _keys([entry.details.get("refers_to", ""), known.link if known else authority, authority.removesuffix(".xml")])
    )


class AuthorityIndex:
    """Finds an authority record by any number that a link may give for it."""

    def __init__(self, records: Iterable[AuthorityRecord]) -> None:
        self._by_name: dict[str, AuthorityRecord] = {}
        self._by_fonds: dict[str, list[AuthorityRecord]] = {}
        for record in records:
            for name in _names_of(record):
                self._by_name.setdefault(name, record)
            for relation in of_kind(record.agents[0].entries, "creator_of"):
                for name in _named_by(relation):
                    self._by_fonds.setdefault(name, []).append(record)

    def find(self, entry: Entry) -> AuthorityRecord | None:
        return next((self._by_name[name] for name in _named_by(entry) if name in self._by_name), None)

    def creators_of(self, aid: FindingAid) -> list[AuthorityRecord]:
        return [record for name in sorted(_names_of(aid)) for record in self._by_fonds.get(name, ())]


@dataclass
class Package:
    aid: FindingAid
    records: dict[str, AuthorityRecord] = field(default_factory=dict)
    """By file name. They are copies, since a record may go into several packages."""


def name_creators(aid: FindingAid, index: AuthorityIndex) -> None:
    """Where only an authority record tells who created the fonds, or gives the creator's number."""
    entries = aid.fonds.entries
    if not of_kind(entries, "creator"):
        for record in {record.iri: record for record in index.creators_of(aid)}.values():
            agent = record.agents[0]
            entries.append(Entry("creator", agent.name, {"agent_type": agent.type}, internal=record.internal))
    for creator in of_kind(entries, "creator"):
        for record in index.creators_of(aid):
            if record.agents[0].name == creator.text and record.record_id:
                creator.details.setdefault("authority", record.record_id)


def gather(aid: FindingAid, index: AuthorityIndex) -> Package:
    return _Gatherer(aid, index).gather()


class _Gatherer:
    def __init__(self, aid: FindingAid, index: AuthorityIndex) -> None:
        self.package, self.index = Package(aid), index
        self.file_names: dict[str, str] = {}
        """By the IRI of the record."""
        self.names = OutputNames(FINDING_AID_FILE, CREATOR_FILE)

    def gather(self) -> Package:
        aid, links = self.package.aid, dict[str, Entry]()
        for unit in walk_units(aid.fonds):
            for entry in (entry for kind in _NAMING_AGENTS for entry in of_kind(unit.entries, kind)):
                is_creator = unit is aid.fonds and entry.kind == "creator"
                record = self.index.find(entry)
                if not record and (
                    is_creator or (entry.kind in _MAKERS and entry.details.get("agent_type") == "person")
                ):
                    record = self._record_from_name(entry)
                if record and entry.kind != "linked_agent":
                    file_name = self._include(record, is_creator)
                    self._point(entry, record)
                    link = Entry(_WAY_BACK.get(entry.kind, "other_resource") if unit is aid.fonds else "other_resource")
                    link.internal = entry.internal and links.get(file_name, entry).internal
                    links[file_name] = link if file_name not in links or links[file_name].internal else links[file_name]
        for file_name in [name for name, link in links.items() if link.kind == "creator_of"]:
            for relation in of_kind(self.package.records[file_name].agents[0].entries, *_BETWEEN_AGENTS):
                if related := self.index.find(relation):
                    self._include(related, is_creator=False)
        for file_name, link in links.items():
            self._link_with_fonds(file_name, link)
        self._link_agents()
        return self.package

    def _record_from_name(self, entry: Entry) -> AuthorityRecord:
        """For an agent that has no record: its name, type and number, under the finding aid's agency."""
        number, aid = entry.details.get("authority", ""), self.package.aid
        name = entry.details.get("normal") or entry.text
        record_id = entry.details.get("refers_to") or number or name_segment(name)
        agent = Agent(entry.details.get("agent_type", UNKNOWN_AGENT_TYPE), [Entry("name", name)])
        if number:
            scheme, colon, rest = number.partition(":")
            is_typed = colon and scheme.isalpha() and not rest.startswith("/")
            scheme = scheme if is_typed else entry.details.get("vocabulary", "")
            agent.entries.append(
                Entry("agent_identifier", rest if is_typed else number, {"type": scheme} if scheme else {})
            )
        control = [Entry("record_id", record_id), *deepcopy(of_kind(aid.entries, *_SHARED_CONTROL))]
        return AuthorityRecord(
            control, entry.internal, iri=f"{aid.iri}/agent/{name_segment(record_id)}", agents=[agent]
        )

    def _include(self, record: AuthorityRecord, is_creator: bool) -> str:
        if record.iri not in self.file_names:
            is_first = is_creator and CREATOR_FILE not in self.package.records
            stem = f"eac-cpf-{name_from_identifier(_public_id(record))}"
            self.file_names[record.iri] = CREATOR_FILE if is_first else self.names.claim(stem, ".xml")
            self.package.records[self.file_names[record.iri]] = deepcopy(record)
        included = self.package.records[self.file_names[record.iri]]
        included.internal &= record.internal
        return self.file_names[record.iri]

    @staticmethod
    def _point(entry: Entry, record: AuthorityRecord) -> None:
        if record.record_id:
            entry.details.setdefault("authority", record.record_id)
        # A reader of the package finds the record by any of its numbers.
        if entry.details.get("authority") in {record.record_id, *identifiers_of(record)}:
            entry.details.pop("refers_to", None)

    def _link_with_fonds(self, file_name: str, link: Entry) -> None:
        aid, record = self.package.aid, self.package.records[file_name]
        fonds, agent = aid.fonds, record.agents[0]
        forth = [
            each
            for each in of_kind(fonds.entries, "linked_agent")
            if (found := self.index.find(each)) and found.iri == record.iri
        ]
        if not forth:
            forth = [Entry("linked_agent", agent.name, internal=link.internal or record.internal)]
            fonds.entries += forth
        _point_at_file(forth[0], file_name)
        back = [each for each in of_kind(agent.entries, *_TO_RECORDS) if not _names_of(aid).isdisjoint(_named_by(each))]
        if not back:
            link.text, back = text_of(fonds.entries, "title"), [link]
            agent.entries.append(link)
        for relation in back:
            if code := text_of(fonds.entries, "identifier"):
                relation.details.setdefault("id", code)
            if "://" not in relation.details.get("href", relation.details.get("authority", "")):
                _point_at_file(relation, FINDING_AID_FILE)
            elif relation.details.get("id") == code:
                relation.details.pop("refers_to", None)

    def _link_agents(self) -> None:
        records, relations = self.package.records, dict[tuple[str, str], Entry]()
        for file_name, record in records.items():
            for relation in of_kind(record.agents[0].entries, *_BETWEEN_AGENTS):
                if (related := self.index.find(relation)) and related.iri in self.file_names:
                    relations.setdefault((file_name, self.file_names[related.iri]), relation)
                    _point_at_file(relation, self.file_names[related.iri])
                elif "refers_to" in relation.details and relation.details.get("authority", "").endswith(".xml"):
                    # That file was in another package.
                    relation.details["authority"] = relation.details.pop("refers_to")
        for (source, target), relation in relations.items():
            if (target, source) not in relations:
                opposite = Entry(_OPPOSITES.get(relation.kind, relation.kind), records[source].agents[0].name)
                opposite.children = deepcopy(of_kind(relation.children, "period"))
                opposite.internal = relation.internal or records[source].internal
                _point_at_file(opposite, source)
                records[target].agents[0].entries.append(opposite)


def _public_id(record: AuthorityRecord) -> str:
    """A person's record identifier may be a national identity number."""
    public = (entry for entry in record.entries if shows_with(entry, record))
    return text_of(public, "record_id") or record.agents[0].name


def _point_at_file(relation: Entry, file_name: str) -> None:
    """The link becomes the file's name. An address in the wider world is kept beside it."""
    details = relation.details
    details.pop("refers_to", None)
    if "://" in details.get("authority", ""):
        details["href"] = file_name
    else:
        details["authority"] = file_name
        details.pop("href", None)
