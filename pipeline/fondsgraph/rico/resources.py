"""One resource in a store, with its nodes: what a page shows, and what its IRI resolves to."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import islice

import pyoxigraph as ox

from fondsgraph.model.description import CatalogueRecord, Entry, of_kind
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.rdf.namespaces import expand
from fondsgraph.rico.crosswalk.columns import FROM_SUBJECT
from fondsgraph.rico.crosswalk.mapping import Mapping
from fondsgraph.rico.crosswalk.rows import ROWS
from fondsgraph.rico.crosswalk.senses import RELATIONS
from fondsgraph.rico.graph import Graph
from fondsgraph.rico.iris import holder_of, is_node, node_iri
from fondsgraph.rico.lower.descriptions import is_record, lower_record, lower_unit, mapping_of
from fondsgraph.rico.lower.entries import EntryLowerer
from fondsgraph.rico.lower.hierarchy import DIRECT_PARTS, LOOSE_PARTS, SEQUENCE
from fondsgraph.rico.lower.naming import label_of
from fondsgraph.rico.things.facts import kind_of_term, topic_sort
from fondsgraph.rico.vocabulary import terms


def _nodes(names: Iterable[str]) -> frozenset[ox.NamedNode]:
    return frozenset(ox.NamedNode(expand(name)) for name in names)


_TO_NODES = _nodes({*(row.attach for row in ROWS), "rico:hasOrHadInstantiation"} - {"rico:hasOrHadPart"})
_HIERARCHY = _nodes(each for name in (*DIRECT_PARTS, *LOOSE_PARTS, *SEQUENCE) for each in (name, terms()[name].inverse))
_TO_PARTS = _nodes(DIRECT_PARTS[:2])
_NAMING = _nodes(("rdf:type", "rdfs:label", "rico:name", "rico:title", "skos:prefLabel", "fg:elementId"))
_TYPE = ox.NamedNode(expand("rdf:type"))
_GraphName = ox.NamedNode | ox.BlankNode | ox.DefaultGraph
_UNNAMED = _nodes(("rdf:type", "fg:kind", "fg:historyFrom", "owl:sameAs", "rdfs:seeAlso"))
_OF_ANY_UNIT = ("rdf:type", "fg:audience", FROM_SUBJECT, *RELATIONS)
"""With all that a name's role can put in the place of the usual property."""
_FEW = 400


def is_known(dataset: ox.Store, iri: str) -> bool:
    """Whether anything is said of it, or leads to it."""
    try:
        node = ox.NamedNode(iri)
    except ValueError:
        return False
    return any(
        any(True for _ in dataset.quads_for_pattern(*pattern)) for pattern in ((node, None, None), (None, None, node))
    )


class Resource:
    def __init__(self, dataset: ox.Store, iri: str) -> None:
        self.dataset, self.iri = dataset, iri
        self.quads = list(_with_nodes(dataset, iri, _but_for_parts(dataset, ox.NamedNode(iri))))
        """As each source has them, but for the links to its parts, which may be thousands."""
        self._entries: dict[str, list[Entry]] = {}

    def all_quads(self) -> list[ox.Quad]:
        node = ox.NamedNode(self.iri)
        return self.quads + [quad for name in _TO_PARTS for quad in self.dataset.quads_for_pattern(node, name, None)]

    def label(self) -> str:
        return label_of(Graph(self.quads), self.iri)

    def topic_sort(self) -> str:
        return topic_sort(Graph(self.quads), self.iri)

    def kind_of_term(self) -> str:
        return kind_of_term(Graph(self.quads), self.iri)

    def graph_names(self) -> list[str]:
        """The graph that says most of it comes first."""
        names = Counter(quad.graph_name for quad in self.quads)
        ranked = sorted(names, key=lambda name: (-names[name], str(name)))
        return [name.value for name in ranked if isinstance(name, ox.NamedNode)]

    def is_record(self) -> bool:
        """Of a library or museum."""
        return is_record(Graph(self.quads), self.iri)

    def document(self) -> str:
        return "".join(Graph(self.quads).stated_links(self.iri, "rico:isOrWasDescribedBy")[:1])

    def record(self) -> CatalogueRecord:
        return lower_record(EntryLowerer(self._graph(), self._mapping(), Log()), self.iri)

    def described(self) -> list[str]:
        """What it is the finding aid or authority record of."""
        return Graph(self.quads).stated_links(self.iri, "rico:describesOrDescribed")

    def entries(self, scope: str) -> list[Entry]:
        if scope not in self._entries:
            graph, mapping = self._graph(), self._mapping()
            self._entries[scope] = (
                lower_unit(graph, self.iri, mapping).entries
                if scope == "unit"
                else EntryLowerer(graph, mapping, Log()).lower(self.iri, scope)
            )
        return self._entries[scope]

    def _graph(self) -> Graph:
        return _with_names(self.dataset, self.quads)

    def _mapping(self) -> Mapping:
        return _mapping_in(self.dataset, "".join(self.graph_names()[:1]))


def some_entries(dataset: ox.Store, unit: str, graph_name: str, kinds: Collection[Kind]) -> list[Entry]:
    """A unit's entries of these kinds. A fonds may have hundreds of others, which take long to read."""
    mapping, node, source = _mapping_in(dataset, graph_name), ox.NamedNode(unit), ox.NamedNode(graph_name)
    names = {name for kind in kinds for name in (mapping.rows[kind].attach, *mapping.rows[kind].properties)}
    names.update(_OF_ANY_UNIT, (mapping.properties[kind] for kind in kinds if kind in mapping.properties))
    said = (quad for name in _nodes(names - {""}) for quad in dataset.quads_for_pattern(node, name, None, source))
    # A name among the access points may be linked as a creator too, and only its node tells it from one.
    read: list[Kind] = [*kinds, "subject_agent"]
    any_node, wanted = f"<{unit}#", tuple(f"<{node_iri(unit, kind, '')}" for kind in read)
    own = [quad for quad in said if (value := str(quad.object)).startswith(wanted) or not value.startswith(any_node)]
    entries = lower_unit(_with_names(dataset, list(_with_nodes(dataset, unit, own))), unit, mapping).entries
    return of_kind(entries, *kinds)


def _with_names(dataset: ox.Store, quads: list[ox.Quad]) -> Graph:
    """With the names of what they link to, and nothing of a place in a hierarchy."""
    own = [quad for quad in quads if quad.predicate not in _HIERARCHY or is_node(str(quad.subject))]
    graph, subjects = Graph(own), {quad.subject for quad in own}
    for node, source in {(quad.object, quad.graph_name) for quad in own if quad.predicate not in _UNNAMED}:
        if isinstance(node, ox.NamedNode) and node not in subjects:
            # Other sources may word a shared thing differently, and thousands may name it.
            graph.add(_naming(dataset, node, source) or _naming(dataset, node))
    return graph


def _mapping_in(dataset: ox.Store, graph_name: str) -> Mapping:
    """A graph is named after its first document, which has the choices that it was lifted with."""
    document = holder_of(graph_name)
    if not document:
        return Mapping()
    node = ox.NamedNode(document)
    own = [quad for name in _CHOOSING for quad in dataset.quads_for_pattern(node, name, None)]
    choices = [quad.object for quad in own if isinstance(quad.object, ox.NamedNode)]
    chosen = mapping_of(Graph([*own, *(quad for each in choices for quad in _said_of(dataset, each))]), document)
    return _mappings.setdefault(
        (chosen.language, chosen.declared_language, chosen.version, chosen.roles, *chosen.properties.items()), chosen
    )


_CHOOSING = _nodes(("fg:hasChoice", "fg:defaultLanguage", "fg:declaredLanguage", "fg:formatVersion"))
_mappings: dict[tuple[object, ...], Mapping] = {}
"""A mapping works out tables, so each is kept."""


def label_in(dataset: ox.Store, iri: str) -> str:
    return label_of(Graph(_naming(dataset, ox.NamedNode(iri))), iri)


def _said_of(dataset: ox.Store, node: ox.NamedNode | ox.BlankNode) -> Iterator[ox.Quad]:
    return dataset.quads_for_pattern(node, None, None)


def _naming(dataset: ox.Store, node: ox.NamedNode, source: _GraphName | None = None) -> list[ox.Quad]:
    """Nothing from a source that gives its class alone."""
    quads = [quad for name in _NAMING for quad in dataset.quads_for_pattern(node, name, None, source)]
    return [] if source and all(quad.predicate == _TYPE for quad in quads) else quads


def _but_for_parts(dataset: ox.Store, node: ox.NamedNode) -> Iterable[ox.Quad]:
    first = list(islice(_said_of(dataset, node), _FEW))
    if len(first) < _FEW:
        return (quad for quad in first if quad.predicate not in _TO_PARTS)
    rows = dataset.query(f"SELECT DISTINCT ?name {{ GRAPH ?graph {{ {node} ?name ?value }} }}")
    assert isinstance(rows, ox.QuerySolutions)
    names = [row[0] for row in rows if row[0] not in _TO_PARTS]
    return (quad for name in names for quad in dataset.quads_for_pattern(node, name, None))


def _with_nodes(dataset: ox.Store, iri: str, own: Iterable[ox.Quad]) -> Iterator[ox.Quad]:
    """Without the default graph's copies."""
    waiting, seen, own_nodes = [own], set[tuple[object, object]](), f"{iri}#"
    for quads in waiting:
        for quad in quads:
            if type(source := quad.graph_name) is not ox.NamedNode:
                continue
            yield quad
            target = quad.object
            if type(target) is ox.NamedNode and target.value.startswith(own_nodes):
                wanted: tuple[ox.NamedNode | ox.BlankNode, ox.NamedNode | None] = target, source
            elif type(target) is ox.BlankNode:
                wanted = target, source
            elif type(target) is ox.NamedNode and quads is own and quad.predicate in _TO_NODES and target.value != iri:
                # Other tools give a resource's nodes IRIs of their own, and may describe them in other files.
                wanted = target, None
            else:
                continue
            if wanted not in seen:
                seen.add(wanted)
                waiting.append(dataset.quads_for_pattern(wanted[0], None, None, wanted[1]))
