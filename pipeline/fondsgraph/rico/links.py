"""What linking reads from a store, and the graph that it writes."""

import re
from collections.abc import Iterable, Iterator

import pyoxigraph as ox

from fondsgraph.model.authorities import recognise
from fondsgraph.model.parties import Party
from fondsgraph.rdf.namespaces import expand
from fondsgraph.rdf.syntaxes import to_ntriples
from fondsgraph.rico.iris import scope_of_named_agent
from fondsgraph.rico.vocabulary import AGENT_CLASSES

LINKS_GRAPH = "https://w3id.org/fondsgraph/links"
_TYPES = {expand(name): agent_type for agent_type, name in AGENT_CLASSES.items()}
_SAME_AS, _TYPE = ox.NamedNode(expand("owl:sameAs")), ox.NamedNode(expand("rdf:type"))
_OF_THE_RECORDS = (
    "rico:hasCreator", "rico:hasOrganicProvenance", "rico:hasOrHadSubject", "rico:hasCollector", "rico:hasAddressee",
    "rico:hasSender", "rico:isRelatedTo",
)  # fmt: skip


def _having(dataset: ox.Store, name: str) -> Iterator[tuple[str, str]]:
    for quad in dataset.quads_for_pattern(None, ox.NamedNode(expand(name)), None):
        is_plain = isinstance(quad.subject, ox.NamedNode) and isinstance(quad.object, ox.NamedNode | ox.Literal)
        if is_plain and quad.graph_name != ox.NamedNode(LINKS_GRAPH):
            yield quad.subject.value, quad.object.value  # type: ignore[union-attr]


def parties(dataset: ox.Store) -> dict[str, Party]:
    found: dict[str, Party] = {}
    for class_iri in (expand("rico:Agent"), *_TYPES):
        for quad in dataset.quads_for_pattern(None, _TYPE, ox.NamedNode(class_iri)):
            if isinstance(quad.subject, ox.NamedNode):
                found.setdefault(quad.subject.value, Party(quad.subject.value)).type = _TYPES.get(class_iri, "")
    for name in (
        "rdfs:label",
        "rico:name",
        "rico:beginningDate",
        "rico:endDate",
        "owl:sameAs",
        "rico:isOrWasDescribedBy",
    ):
        for iri, value in sorted(pair for pair in _having(dataset, name) if pair[0] in found):
            _add(found[iri], name, value)
    for iri, party in found.items():
        if by_name := scope_of_named_agent(iri):
            party.scope, party.source = by_name
        else:
            party.source = "authority record" if party.is_described else "authority number"
    # An archive names itself and its staff in every description, and would fill the sheet.
    keepers = {iri for name in ("rico:hasOrHadManager", "rico:hasOrHadHolder") for _, iri in _having(dataset, name)}
    keepers |= {iri for _, iri in _having(dataset, "rico:isOrWasPerformedBy")}
    documents = {document for document, _ in _having(dataset, "fg:formatVersion")}
    keepers |= {iri for published, iri in _having(dataset, "rico:hasPublisher") if published in documents}
    keepers -= {iri for name in _OF_THE_RECORDS for _, iri in _having(dataset, name)}
    return {iri: party for iri, party in found.items() if not (party.scope and iri in keepers)}


def _add(party: Party, name: str, value: str) -> None:
    if name in {"rdfs:label", "rico:name"}:
        if value not in party.names:
            party.names.append(value)
    elif name == "owl:sameAs":
        party.numbers |= {(known.scheme, known.number)} if (known := recognise(value)) else set()
    elif name == "rico:isOrWasDescribedBy":
        party.is_described = True
    elif year := re.match(r"-?\d{4}", value):
        party.born, party.died = (
            (int(year[0]), party.died) if name == "rico:beginningDate" else (party.born, int(year[0]))
        )


def record_identifiers(dataset: ox.Store) -> Iterator[tuple[str, str]]:
    return _having(dataset, "dcterms:identifier")


def as_ntriples(pairs: Iterable[tuple[str, str]]) -> bytes:
    return to_ntriples(ox.Quad(ox.NamedNode(one), _SAME_AS, ox.NamedNode(other)) for one, other in pairs)


def stale_links(dataset: ox.Store) -> list[ox.Quad]:
    """Those to what the store no longer has. An IRI may hold a name that is now withheld."""

    def is_there(node: object) -> bool:
        return isinstance(node, ox.NamedNode) and any(True for _ in dataset.quads_for_pattern(node, _TYPE, None))

    links = dataset.quads_for_pattern(None, None, None, ox.NamedNode(LINKS_GRAPH))
    return [quad for quad in links if not (is_there(quad.subject) and is_there(quad.object))]
