"""Mints IRIs, as references relative to the base. They depend on the description alone."""

import re
from collections.abc import Iterable
from urllib.parse import unquote
from zlib import crc32

from fondsgraph.model.authorities import Authority, recognise
from fondsgraph.model.description import (
    AuthorityRecord,
    CatalogueRecord,
    Description,
    Entry,
    FindingAid,
    Unit,
    of_kind,
    text_of,
)
from fondsgraph.model.findings import Log
from fondsgraph.model.terms import AGENT_RELATIONS, GROUPING
from fondsgraph.model.text.keys import name_segment, short_digest
from fondsgraph.model.text.tree import plain_text, without_internal

_UNSAFE = re.compile(r"[^A-Za-z0-9_.:-]|^\.|\.$")
_SAFE = re.compile(r"(?!\.)[A-Za-z0-9_.:-]*+(?<!\.)")
_READABLE = {" ": "+", "/": ","}
_LONGEST_KEY = 120
_NODE = re.compile(r"[a-z_]+-([0-9a-f]{8})(?:-\d+)?")
_MINTED = re.compile(r"(.*/)(?:finding-aid|authority-record|catalogue|other-rdf)/")
_OWN_VOCABULARIES = {"", "local", "lokal", "asta"}


def segment(key: str) -> str:
    """An identifier as one readable path segment. Different identifiers give different segments."""
    if not _SAFE.fullmatch(key):
        key = _UNSAFE.sub(lambda unsafe: _READABLE.get(unsafe[0]) or "~" + unsafe[0].encode().hex("~").upper(), key)
    return key if len(key) <= _LONGEST_KEY else f"{key[:80]}-{short_digest(key)}"


def base_of(iri: str) -> str:
    """The base IRI that a document or graph was minted under. Empty for another tool's."""
    found = _MINTED.match(iri)
    return found[1] if found else ""


def catalogue_of(entries: Iterable[Entry]) -> str:
    return f"catalogue/{segment(text_of(entries, 'ac_source') or 'unnamed')}"


def record_iri(entries: Iterable[Entry], identifier: str) -> str:
    """Of a record in the same catalogue as the one that has these entries."""
    return f"{catalogue_of(entries)}/{segment(identifier)}"


def checksum(text: str) -> str:
    """Ends the IRI of the node that holds the text, so that lowering can tell which form of a value was edited."""
    return crc32(text.encode()).to_bytes(4).hex()


def node_iri(holder: str, kind: str, text: str) -> str:
    """It ends in the text's `checksum`, which is spelled out here since this is the busiest line of all."""
    return f"{holder}{'.' if '#' in holder else '#'}{kind}-{crc32(text.encode()).to_bytes(4).hex()}"


def checksum_in(node_iri: str) -> str:
    start = max(node_iri.rfind("#"), node_iri.rfind(".")) + 1
    match = _NODE.fullmatch(node_iri, start) if start else None
    return match[1] if match else ""


def date_checksum(date: Entry) -> str:
    return checksum(f"{date.text}|{date.details.get('normal', '')}")


def parts_checksum(iris: Iterable[str]) -> str:
    return checksum(" ".join(sorted(iris)))


def authority_key(identifier: str, vocabulary: str, is_record_id: bool) -> str:
    """The path under which an authority identifier names the same thing in every file.

    Agents and records are identified as their own record is, so that a creator meets its authority record.
    A bare number from a named vocabulary is kept apart, since other vocabularies use the same numbers.
    """
    if known := recognise(identifier, vocabulary):
        return f"{known.scheme}/{known.number}"
    is_address = "://" in identifier
    if vocabulary.lower() in _OWN_VOCABULARIES or is_address or (is_record_id and not identifier.isdecimal()):
        return segment(identifier if is_address else identifier.removesuffix(".xml") or identifier)
    return f"{segment(vocabulary)}/{segment(identifier)}"


def authorities_of(entries: Iterable[Entry]) -> list[Authority]:
    """The authority numbers that a record gives as its agent's own."""
    found = []
    for entry in of_kind(entries, "record_id", "other_record_id", "agent_identifier", "name", "identity_relation"):
        scheme = entry.details.get("type") or entry.details.get("vocabulary", "")
        number = "" if entry.kind in {"name", "identity_relation"} else entry.text
        if "invalid" not in scheme.lower() and not entry.internal:
            found += [recognise(value, scheme) for value in (number, entry.details.get("authority")) if value]
    return list(dict.fromkeys(filter(None, found)))


def _public(entries: list[Entry], kind: str, even_internal: bool = False) -> str:
    for entry in entries:
        if entry.kind == kind and entry.text and (even_internal or not entry.internal):
            return _public_words(entry, even_internal)
    return ""


def _public_words(entry: Entry, even_internal: bool) -> str:
    if entry.rich is None or even_internal:
        return entry.text
    return plain_text(without_internal(entry.rich))


class Minter:
    """Gives the documents, units and agents of one source their IRIs. Nothing internal shapes a public one."""

    def __init__(self, identify_by: str, log: Log) -> None:
        self.by_unitid, self.log, self.taken = identify_by == "unitid", log, set[str]()
        self.repeats: dict[str, int] = {}

    def mint(self, description: Description) -> None:
        if isinstance(description, FindingAid):
            fonds = description.fonds
            hidden = description.internal
            key = _public(description.entries, "record_id", hidden) or _public(fonds.entries, "identifier", hidden)
            key = self._claim("record/" + (authority_key(key, "", True) if key else self._content_key(description)))
            description.iri, fonds.iri = key.replace("record/", "finding-aid/", 1), key
            self._mint_parts(fonds, key, key, "")
        elif isinstance(description, CatalogueRecord):
            key = description.record_id or name_segment(description.name)
            description.iri = self._claim(wanted := record_iri(description.entries, key))
            if description.iri != wanted:
                message = "Another record has the same identifier, so this one's IRI depends on their order."
                self.log.warn("repeated-identifier", message, "Keep one of them.", description.line, description.name)
        elif not description.record_id and (key := self._named_agent(description)):
            # A table that knows agents by name may speak of one that has its own record elsewhere.
            has_relations = of_kind(description.agents[0].entries, *AGENT_RELATIONS["cpfRelation"].values())
            description.iri = self._claim(f"authority-record/{key}/{'relations' if has_relations else 'by-name'}")
            description.agents[0].iri = f"agent/{key}"
        else:
            key = self._claim("agent/" + self._agent_key(description))
            description.iri = key.replace("agent/", "authority-record/", 1)
            for number, agent in enumerate(description.agents, 1):
                agent.iri = key if number == 1 else f"{key}/identity-{number}"

    @staticmethod
    def _named_agent(record: AuthorityRecord) -> str:
        names = [name for name in of_kind(record.agents[0].entries, "name") if name.internal <= record.internal]
        return (
            authority_key(names[0].details.get("refers_to", ""), "", True) if names and len(record.agents) == 1 else ""
        )

    def _content_key(self, description: FindingAid | AuthorityRecord) -> str:
        message = "The record has no public identifier, so its IRI changes when its title or dates do."
        self.log.warn("no-record-id", message, "Give it an <eadid> or <recordId>.", description.line)
        holders = (
            (description.fonds, *description.fonds.parts[:3])
            if isinstance(description, FindingAid)
            else description.agents
        )
        entries = [entry for holder in holders for entry in holder.entries] + description.entries
        named = of_kind(entries, "title", "name", "date", "existence", "creator", "repository", "document_title")
        words = [_public([entry], entry.kind, description.internal) for entry in named]
        return name_segment("|".join(sorted(filter(None, words))))

    def _agent_key(self, record: AuthorityRecord) -> str:
        record_id = _public(record.entries, "record_id", record.internal)
        for known in authorities_of(record.entries + record.agents[0].entries):
            if known.number == record_id:
                return f"{known.scheme}/{known.number}"
        return authority_key(record_id, "", True) if record_id else self._content_key(record)

    def _mint_parts(self, parent: Unit, fonds: str, scope: str, scope_code: str) -> None:
        """`scope` is the nearest unit above with an identifier, within which a short reference code is unique."""
        for unit in parent.parts:
            needs_code = unit.parts or self.by_unitid or not unit.id
            code = _public(unit.entries, "identifier", unit.internal) if needs_code else ""
            if unit.id and not (code and self.by_unitid):
                unit.iri = self._claim(f"{fonds}/{segment(unit.id)}", unit)
            elif code:
                is_full_code = bool(scope_code) and code.startswith(scope_code) and len(code) > len(scope_code) + 1
                unit.iri = self._claim(f"{fonds if is_full_code else scope}/{segment(code)}", unit)
            else:
                words = [_public(unit.entries, kind, unit.internal) for kind in ("title", "date", "container")]
                unit.iri = self._claim(f"{scope}/{short_digest('|'.join([parent.iri, str(unit.internal), *words]))}")
            if unit.parts:
                # A case keeps its IRI however the cases are grouped.
                is_scope = (unit.id or code) and text_of(unit.entries, "description_type") != GROUPING
                self._mint_parts(unit, fonds, *((unit.iri, code) if is_scope else (scope, scope_code)))

    def _claim(self, iri: str, identified: Unit | None = None) -> str:
        if iri not in self.taken:
            self.taken.add(iri)
            return iri
        unique, number = iri, self.repeats.get(iri, 1)
        while unique in self.taken:
            number = self.repeats[iri] = number + 1
            unique = f"{iri};{number}"
        self.taken.add(unique)
        if identified and not identified.internal:
            message = "Another unit has the same identifier, so this one's IRI depends on their order."
            name = _public(identified.entries, "title")[:120]
            remedy = "Give each unit an id of its own."
            self.log.warn("repeated-identifier", message, remedy, identified.line, name)
        return unique


def key_of(path_segment: str) -> str:
    """The reverse of `segment`, for a key that was not too long."""
    return unquote(path_segment.replace("+", " ").replace(",", "/").replace("~", "%"))
