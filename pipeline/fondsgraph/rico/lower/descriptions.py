"""Lowers RiC-O to descriptions: fondsgraph's own graphs, edited or not, and those of other tools."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from fondsgraph.model.description import (
    Agent,
    AuthorityRecord,
    CatalogueRecord,
    Description,
    Entry,
    FindingAid,
    Unit,
    of_kind,
)
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.model.roles.meanings import MEANINGS
from fondsgraph.rdf.namespaces import PREFIXES, compact, expand
from fondsgraph.rico.crosswalk.mapping import DEFAULT_BASE_IRI, Mapping, in_order
from fondsgraph.rico.graph import Graph
from fondsgraph.rico.iris import base_of, fonds_of, instantiation_iri
from fondsgraph.rico.lower.biographies import follow_lent_history, has_own_history, without_lent_history
from fondsgraph.rico.lower.entries import EntryLowerer, is_internal
from fondsgraph.rico.lower.hierarchy import Hierarchy
from fondsgraph.rico.lower.naming import label_of
from fondsgraph.rico.lower.restatements import skip_class, skip_listed_classes
from fondsgraph.rico.lower.shared_things import skip_shared
from fondsgraph.rico.other_tools.settling import settle
from fondsgraph.rico.other_tools.types import descriptions_in, narrow_types
from fondsgraph.rico.vocabulary import FORMAT_VERSION, LEVEL_TYPES, agent_type_of

_KNOWN_VERSIONS = {str(version) for version in range(1, FORMAT_VERSION + 1)}
_LEVELS = {expand(name): level for level, name in LEVEL_TYPES.items()}
# Other tools repeat these on the instantiation.
_REPEATED = {"title", "date", "creator", "provenance", "repository"}
_INSTANTIATING = ("rico:hasOrHadInstantiation", "rico:hasOrHadAnalogueInstantiation")
_BESIDE_UNITS = {"fg:mentions", "fg:classifiedAs", "fg:mainIdentifier", *_INSTANTIATING}


@dataclass
class LoweredGraph:
    descriptions: list[Description]
    mapping: Mapping
    """The choices that the graph was lifted with."""


def mapping_of(graph: Graph, document: str) -> Mapping:
    """The choices that a document was lifted with."""
    properties, classes = dict[str, str](), dict[str, str]()
    for choice in graph.stated_links(document, "fg:hasChoice"):
        for term in map(compact, graph.stated_links(choice, "fg:mappedTo")):
            kinds = (kind.removeprefix(PREFIXES["field"]) for kind in graph.stated_links(choice, "fg:field"))
            properties |= dict.fromkeys(kinds, term)
            classes |= {_level_name(graph, level): term for level in graph.stated_links(choice, "fg:level")}
    roles = {
        graph.text(choice, "fg:role"): meaning
        for choice in graph.stated_links(document, "fg:hasChoice")
        for meaning in MEANINGS
        if graph.text(choice, "fg:meaning") == meaning
    }
    return Mapping(
        base_of(document) or DEFAULT_BASE_IRI,
        graph.text(document, "fg:defaultLanguage"),
        properties=properties,
        classes=classes,
        roles=tuple(sorted(roles.items())),
        declared_language=graph.text(document, "fg:declaredLanguage"),
        version=1 if graph.text(document, "fg:formatVersion") == "1" else FORMAT_VERSION,
    )


def level_of(graph: Graph, unit: str) -> str:
    if types := graph.stated_links(unit, "fg:level") or graph.links(unit, "rico:hasRecordSetType"):
        return _level_name(graph, types[0])
    return "item" if "rico:Record" in graph.classes(unit) else ""


def _level_name(graph: Graph, type_iri: str) -> str:
    label = label_of(graph, type_iri) if type_iri in graph.stated else ""
    return _LEVELS.get(type_iri) or label or re.split("[#/]", type_iri)[-1]


def lower(
    graph: Graph, log: Log, limits: Limits, only_own: bool = False, put_away: Callable[[Unit], Unit] | None = None
) -> LoweredGraph:
    """With `only_own`, resources that fondsgraph's own documents do not lead to are left alone.

    `put_away` gets each part of a fonds when it is finished, and gives what stands for it.
    """
    lowerer = _Lowerer(graph, log, limits, put_away)
    descriptions: list[Description] = [*lowerer.finding_aids(only_own), *lowerer.authority_records(only_own)]
    for description in descriptions:
        if description.iri not in lowerer.own:
            settle(description)
    descriptions += [lower_record(lowerer.entries, iri) for iri in lowerer.own if is_record(graph, iri)]
    return LoweredGraph(descriptions, replace(lowerer.mapping, declared_language="", version=FORMAT_VERSION))


def is_record(graph: Graph, iri: str) -> bool:
    return "fg:CatalogueRecord" in graph.classes(iri)


def lower_record(entries: EntryLowerer, iri: str) -> CatalogueRecord:
    graph, language = entries.graph, entries.graph.text(iri, "fg:defaultLanguage")
    if entries.mapping.language != language or entries.mapping.declared_language:
        entries.use(Mapping(language=language))
    graph.skip(iri, "rico:beginningDate", "rico:endDate")
    partial = bool(graph.text(iri, "fg:isPartial"))
    return CatalogueRecord(
        entries.lower(iri, "record"), internal=is_internal(graph, iri), partial=partial, iri=iri, language=language
    )


def lower_unit(graph: Graph, iri: str, mapping: Mapping) -> Unit:
    """From a graph that has nothing of the units around it."""
    lowerer = _Lowerer(graph, Log(), Limits())
    lowerer.entries.use(mapping)
    return lowerer.unit(iri, 0)


def report_unplaced(graph: Graph, log: Log, reason: str, name_subjects: bool = True) -> None:
    for name, subjects in sorted(graph.unread().items()):
        log.omit(f"{name}, as of <{min(subjects)}>" if name_subjects else name, reason, count=subjects.total())


class _Lowerer:
    def __init__(self, graph: Graph, log: Log, limits: Limits, put_away: Callable[[Unit], Unit] | None = None) -> None:
        self.graph, self.log, self.limits, self.put_away = graph, log, limits, put_away
        self.own = dict.fromkeys(sorted(graph.having("fg:formatVersion")))
        for document in self.own:
            if graph.text(document, "fg:formatVersion") not in _KNOWN_VERSIONS:
                message = f"<{document}> has a format version that this release does not know."
                raise SourceError("newer-format", message, "Upgrade fondsgraph.")
        if self.own:
            skip_shared(graph)
        if not self.own:
            narrow_types(graph)
        # In a graph of fondsgraph's own, a missing parent is a mistake in an edit.
        self.hierarchy = Hierarchy(graph, log, whole=bool(self.own))
        self.orphans = self.hierarchy.cut_missing_parents()
        self.documents = {*self.own, *descriptions_in(graph, self.hierarchy.parents)}
        self.entries = EntryLowerer(graph, Mapping(), log)
        self.lends_histories = graph.uses("fg:historyFrom")
        self.mapping = mapping_of(self.graph, min(self.own)) if self.own else Mapping()

    def _document_of(self, described: str) -> str:
        """Finds the document, and takes up the choices it was lifted with."""
        documents = [
            other for other in self.graph.links(described, "rico:isOrWasDescribedBy") if other in self.documents
        ]
        document = min(documents, key=lambda each: each not in self.own, default="")
        if (mapping := mapping_of(self.graph, document)) != self.entries.mapping:
            self.entries.use(mapping)
        return document

    def _fill(self, description: Description, document: str, described: str) -> None:
        graph = self.graph
        description.iri = document or f"{described}/description"
        description.language = self.entries.mapping.language
        description.entries = self.entries.lower(document, "document") if document else []
        description.internal, description.partial = (
            is_internal(graph, document),
            graph.text(document, "fg:isPartial") in {"true", "1"},
        )
        if (
            document not in self.own
            and not of_kind(description.entries, "record_id")
            and not described.startswith("_:")
        ):
            description.entries.insert(0, Entry("record_id", described))

    def finding_aids(self, only_own: bool) -> Iterator[FindingAid]:
        graph = self.graph
        units = {*graph.of_class("rico:RecordResource"), *self.hierarchy.parents.values()}
        for iri in sorted(units - self.hierarchy.parents.keys() - self.documents):
            document = self._document_of(iri)
            if (
                not document
                and "rico:rankInSequence" in graph.stated[iri]
                and any(iri.startswith(f"{fonds_of(own) or own}/") for own in self.own)
            ):
                message = f"<{iri}> has a place in a sequence, but no parent."
                raise SourceError("missing-parent", message, "Link it with rico:isDirectlyIncludedIn, or delete it.")
            if document in self.own or (not only_own and (document or self._is_unit(iri))):
                aid = FindingAid(fonds=self.unit(iri, 0))
                self._fill(aid, document, iri)
                skip_listed_classes(graph, aid.fonds.entries)
                yield aid

    def _is_unit(self, iri: str) -> bool:
        """And not just the name of records that a link leads to."""
        return (
            not self.graph.classes(iri).isdisjoint({"rico:RecordSet", "rico:Record"})
            or self.hierarchy.has_parts(iri)
            or iri in self.orphans
            or "rico:hasRecordSetType" in self.graph.stated[iri]
        )

    def unit(self, iri: str, depth: int) -> Unit:
        graph = self.graph
        if depth > self.limits.nesting:
            raise self.limits.exceeded("nesting", f"The nesting of <{iri}>")
        unit = Unit(level_of(graph, iri), graph.text(iri, "fg:elementId"), internal=is_internal(graph, iri), iri=iri)
        unit.entries = self.entries.lower(iri, "unit")
        if not _BESIDE_UNITS.isdisjoint(graph.properties(iri)):
            self._read_beside(unit)
        if self.lends_histories and "rico:hasOrganicProvenance" in graph.stated.get(iri, ()):
            follow_lent_history(graph, unit, self.log)
        for part in self.hierarchy.parts(iri):
            if part in graph.stated:
                unit.parts.append(self.unit(part, depth + 1))
            else:
                message = f"<{iri}> includes <{part}>, which the graph does not describe. It was left out."
                self.log.warn("missing-part", message, "Give the file that describes it too, or delete the link.")
        return self.put_away(unit) if self.put_away and depth else unit

    def _read_beside(self, unit: Unit) -> None:
        graph = self.graph
        graph.skip(unit.iri, "fg:mainIdentifier")
        for mentioned in graph.stated_links(unit.iri, "fg:mentions"):
            graph.skip(mentioned, "rdfs:label", "rico:name", "owl:sameAs", "rdfs:seeAlso")
        for concept in graph.stated_links(unit.iri, "fg:classifiedAs"):
            skip_class(graph, concept)
        for name in _INSTANTIATING:
            for instantiation in graph.links(unit.iri, name):
                self._add_instantiation(unit, instantiation)

    def _add_instantiation(self, unit: Unit, iri: str) -> None:
        kinds, texts = {entry.kind for entry in unit.entries}, {(entry.kind, entry.text) for entry in unit.entries}
        internal = is_internal(self.graph, iri)
        for entry in self.entries.lower(iri, "unit"):
            entry.internal |= internal
            is_said = any(entry.kind == kind and entry.text in text for kind, text in texts)
            if (not is_said or iri == instantiation_iri(unit.iri)) and not (
                entry.kind in _REPEATED and entry.kind in kinds
            ):
                unit.entries.append(entry)
        unit.entries = in_order(unit.entries)

    def authority_records(self, only_own: bool) -> Iterator[AuthorityRecord]:
        graph, records = self.graph, dict[str, AuthorityRecord]()
        for iri in sorted(graph.of_class("rico:Agent"), key=lambda iri: (len(iri), iri)):
            classes, document = graph.classes(iri), self._document_of(iri)
            is_described = document or has_own_history(graph, iri)
            if document in self.own or (is_described and not only_own):
                entries = without_lent_history(graph, iri, self.entries.lower(iri, "agent"))
                agent = Agent(agent_type_of(classes), entries, internal=is_internal(graph, iri), iri=iri)
                self._add_same_as(agent, document)
                if (document or iri) not in records:
                    records[document or iri] = AuthorityRecord()
                    self._fill(records[document or iri], document, iri)
                records[document or iri].agents.append(agent)
        return iter(sorted(records.values(), key=lambda record: record.iri))

    def _add_same_as(self, agent: Agent, document: str) -> None:
        """In fondsgraph's own graphs these links only repeat identifiers."""
        same = self.graph.stated_links(agent.iri, "owl:sameAs")
        if document not in self.own:
            agent.entries = in_order([*agent.entries, *(Entry("agent_identifier", iri) for iri in same)])
