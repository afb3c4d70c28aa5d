"""Gives documents, units and agents their IRIs. They depend on the description alone."""

from collections.abc import Callable

from fondsgraph.model.authorities import recognise_usual
from fondsgraph.model.dates.sorts import names_other_event
from fondsgraph.model.description import (
    AuthorityRecord,
    CatalogueRecord,
    Description,
    Entry,
    FindingAid,
    Unit,
    main_first,
    main_of,
    name_from_parts,
    of_kind,
    shows_with,
    text_of,
    whole_name_among,
)
from fondsgraph.model.findings import MOST_APART, Finding, Log, gathered
from fondsgraph.model.identity.equivalents import own_authorities
from fondsgraph.model.kinds import Kind
from fondsgraph.model.terms import BETWEEN_AGENTS, GROUPING
from fondsgraph.model.text.keys import name_segment, short_digest
from fondsgraph.model.text.standing import Standing, is_placeholder, standing_of_code
from fondsgraph.model.text.tree import as_written, plain_text, without_internal
from fondsgraph.rico.iris import (
    agent_iri,
    authority_key,
    authority_record_iri,
    finding_aid_iri,
    fonds_iri,
    record_iri,
    segment,
)


def _public(entries: list[Entry], kind: Kind, even_internal: bool = False) -> str:
    for entry in entries:
        if (
            (entry.kind == kind or (entry.kind == "other_date" and _kind_in_iris(entry) == kind))
            and entry.text
            and (even_internal or not entry.internal)
        ):
            return _public_words(entry, even_internal)
    return ""


def _kind_in_iris(entry: Entry) -> Kind:
    """A date that only its label sets apart has always had its say in an IRI."""
    return "date" if entry.kind == "other_date" and names_other_event(entry.details) else entry.kind


def _public_words(entry: Entry, even_internal: bool) -> str:
    if entry.rich is None:
        # A name that its parts repeat has always been in an IRI twice.
        is_repeated = entry.kind == "name" and entry.text == whole_name_among(entry.children)
        return name_from_parts(entry.children) if is_repeated else entry.text
    written = as_written(entry.rich)
    return plain_text(written if even_internal else without_internal(written))


def _codes(entries: list[Entry], even_internal: bool) -> tuple[str, str]:
    """The first code, and the one to mint from.

    That is the first too, though another may be the main one, since an IRI must last. Only a placeholder gives way.
    """
    for entry in entries:
        if entry.kind == "identifier" and entry.text and (even_internal or not entry.internal):
            first = _public_words(entry, even_internal)
            is_real = not first or not is_placeholder(first, entry.details)
            return first, first if is_real else _instead_of_placeholder(entries, even_internal)
    return "", ""


def _instead_of_placeholder(entries: list[Entry], even_internal: bool) -> str:
    shown = [entry for entry in of_kind(entries, "identifier") if even_internal or not entry.internal]
    main = main_of((Entry(each.kind, _public_words(each, even_internal), each.details) for each in shown), "identifier")
    if main is None or (standing := standing_of_code(main.text, main.details)) is Standing.PLACEHOLDER:
        return ""
    # A former number may be another unit's present one, and must not take its IRI.
    return f"former:{main.text}" if standing is Standing.FORMER else main.text


def _all_have_ids(unit: Unit) -> bool:
    """Then no entry of it need be looked at, and in a large archive they are on disk."""
    return bool(unit.id) and all(map(_all_have_ids, unit.parts))


class Minter:
    """Gives the documents, units and agents of one source their IRIs. Nothing internal shapes a public one."""

    def __init__(self, identify_by: str, log: Log) -> None:
        self.by_unitid, self.log, self.taken = identify_by == "unitid", log, set[str]()
        self.repeats: dict[str, int] = {}
        self._repeating: list[Finding] = []

    def mint(self, description: Description) -> None:
        if isinstance(description, FindingAid):
            fonds = description.fonds
            hidden = description.internal
            key = _public(description.entries, "record_id", hidden) or _codes(fonds.entries, hidden)[1]
            key = self._claim_key(fonds_iri, authority_key(key, "", True) if key else self._content_key(description))
            description.iri, fonds.iri = finding_aid_iri(key), fonds_iri(key)
            self._mint_parts(fonds, fonds.iri, fonds.iri, "")
            self._report_repeats()
        elif isinstance(description, CatalogueRecord):
            key = description.record_id or name_segment(description.name)
            description.iri = self._claim(wanted := record_iri(description.entries, key))
            if description.iri != wanted:
                message = "Another record has the same identifier, so this one's IRI depends on their order."
                self.log.warn("repeated-identifier", message, "Keep one of them.", description.line, description.name)
        elif not description.record_id and (key := self._named_agent(description)):
            # A table that knows agents by name may speak of one that has its own record elsewhere.
            has_relations = of_kind(description.agents[0].entries, *BETWEEN_AGENTS)
            description.iri = self._claim(authority_record_iri(f"{key}/{'relations' if has_relations else 'by-name'}"))
            description.agents[0].iri = agent_iri(key)
        else:
            key = self._claim_key(agent_iri, self._agent_key(description))
            description.iri = authority_record_iri(key)
            for number, agent in enumerate(description.agents, 1):
                agent.iri = agent_iri(key if number == 1 else f"{key}/identity-{number}")

    @staticmethod
    def _named_agent(record: AuthorityRecord) -> str:
        names = [name for name in of_kind(record.agents[0].entries, "name") if shows_with(name, record)]
        return (
            authority_key(names[0].details.get("refers_to", ""), "", True) if names and len(record.agents) == 1 else ""
        )

    def _content_key(self, description: FindingAid | AuthorityRecord) -> str:
        message = "The record has no public identifier, so its IRI changes when its title or dates do."
        remedy = "Give it an <eadid> or <recordId>, or in a table an identifier."
        self.log.warn("no-record-id", message, remedy, description.line)
        holders = (
            (description.fonds, *description.fonds.parts[:3])
            if isinstance(description, FindingAid)
            else description.agents
        )
        entries = [entry for holder in holders for entry in holder.entries] + description.entries
        kinds = ("title", "name", "date", "existence", "creator", "repository", "document_title")
        named = [entry for entry in entries if _kind_in_iris(entry) in kinds]
        words = [_public([entry], entry.kind, description.internal) for entry in named]
        return name_segment("|".join(sorted(filter(None, words))))

    def _agent_key(self, record: AuthorityRecord) -> str:
        record_id = _public(record.entries, "record_id", record.internal)
        for known in own_authorities(record.agents[0], record.entries, recognise_usual):
            if known.number == record_id:
                return f"{known.scheme}/{known.number}"
        return authority_key(record_id, "", True) if record_id else self._content_key(record)

    def _mint_parts(self, parent: Unit, fonds: str, scope: str, scope_code: str) -> None:
        """`scope` is the nearest unit above with an identifier, within which a short reference code is unique."""
        for unit in parent.parts:
            needs_code = self.by_unitid or not _all_have_ids(unit)
            first, code = _codes(unit.entries, unit.internal) if needs_code else ("", "")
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
                is_scope = needs_code and (unit.id or first) and text_of(unit.entries, "description_type") != GROUPING
                own_code = first if unit.id else code
                self._mint_parts(unit, fonds, *((unit.iri, own_code) if is_scope else (scope, scope_code)))

    def _claim_key(self, iri_from: Callable[[str], str], key: str) -> str:
        """The key, with a number after it if its IRI is taken."""
        return self._claim(iri_from(key)).removeprefix(iri_from(""))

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
            name = _public(main_first(identified.entries), "title")[:120]
            remedy = "Give each unit an id of its own."
            self._repeating.append(
                Finding("warning", "repeated-identifier", message, remedy, self.log.source, identified.line, name)
            )
        return unique

    def _report_repeats(self) -> None:
        singles, self._repeating = self._repeating, []
        if len(singles) <= MOST_APART:
            self.log.findings += singles
            return
        listed = ", ".join(f"line {each.line} ({each.unit})" if each.unit else f"line {each.line}" for each in singles)
        message = f"{len(singles)} units have another's identifier, so their IRIs depend on their order: {listed}."
        self.log.findings.append(gathered(singles, message, self.log.source))
