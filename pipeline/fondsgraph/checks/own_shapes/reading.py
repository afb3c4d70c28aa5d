"""Reads a user's shapes. Those that would be misread are refused, and those that check nothing are told."""

from collections.abc import Iterable, Iterator

import pyoxigraph as ox
from rdflib import OWL, RDF, RDFS, SH, Graph, Literal, URIRef
from rdflib.term import Node

from fondsgraph.checks.own_shapes import syntax
from fondsgraph.checks.own_shapes.queries import Queries, let_year_take_years
from fondsgraph.checks.own_shapes.running import PROBE, reached
from fondsgraph.checks.own_shapes.spelling import NAMESPACES, misspellings, short
from fondsgraph.checks.report import Report, add_finding, rule_digest
from fondsgraph.model.errors import UsageError
from fondsgraph.model.findings import Finding
from fondsgraph.rdf.rdflib_graphs import to_ntriples_term, to_rdflib

_FINDS_TARGETS = (SH.targetClass, SH.targetSubjectsOf, SH.targetObjectsOf, SH.target)
_TARGETS = (*_FINDS_TARGETS, SH.targetNode)
_ASKS_NOTHING = {*_TARGETS, SH.path, SH.message, SH.severity, SH.name, SH.description, SH.order, SH.group}


class OwnShapes:
    def __init__(self, quads: Iterable[ox.Quad], file_name: str) -> None:
        self._file_name, self._graph = file_name, to_rdflib(quads)
        graph = self._graph
        try:
            self._state_implicit_targets()
            queries = Queries(graph)
            self._refuse([*misspellings(graph, queries.iris), *queries.problems, *syntax.faults(graph)])
        except ValueError as error:  # a list that runs in a circle
            self._refuse([f"{error}."])
        self._refuse(syntax.against_the_standard(graph, _ntriples(graph)))
        targeted = {shape for name in _TARGETS for shape in graph.subjects(name)}
        self._targeted = sorted(filter(self._is_active, targeted), key=str)
        if not any(map(self._asks_something, self._targeted)):
            self._refuse(
                ["Nothing was checked: no shape in it has both a target, as sh:targetClass, and a constraint."]
            )
        self._doubts = sorted(set(self._unused_parts()))
        self._probes = {shape: self._add_probe(shape, number) for number, shape in enumerate(self._targeted)}
        let_year_take_years(graph)
        self.ntriples = _ntriples(graph)
        """What `own_results` takes."""

    def _refuse(self, problems: Iterable[str]) -> None:
        if sentences := " ".join(sorted(set(problems))):
            raise UsageError(f"The shapes '{self._file_name}' cannot be used. {sentences}")

    def _state_implicit_targets(self) -> None:
        """The engines differ on which classes are their own targets, and on whether `sh:target` makes a shape."""
        graph = self._graph
        metaclasses = {
            each for top in (RDFS.Class, OWL.Class) for each in graph.transitive_subjects(RDFS.subClassOf, top)
        }
        for shape in {shape for metaclass in metaclasses for shape in graph.subjects(RDF.type, metaclass)}:
            if isinstance(shape, URIRef) and self._asks_something(shape) and (shape, SH.parameter, None) not in graph:
                graph.add((shape, SH.targetClass, shape))
        for shape in list(graph.subjects(SH.target)):
            graph.add((shape, RDF.type, SH.PropertyShape if (shape, SH.path, None) in graph else SH.NodeShape))

    def _is_active(self, shape: Node) -> bool:
        return (shape, SH.deactivated, Literal(True)) not in self._graph

    def _parameters(self) -> set[Node]:
        """Of the constraints that the file itself defines."""
        return set(self._graph.objects(None, SH.parameter / SH.path))

    def _asks_something(self, shape: Node) -> bool:
        names = set(self._graph.predicates(shape)) - _ASKS_NOTHING - {SH.deactivated}
        return any(str(name).startswith(str(SH)) for name in names) or not names.isdisjoint(self._parameters())

    def _unused_parts(self) -> Iterator[tuple[str, str]]:
        """Each with its remedy."""
        graph, parameters = self._graph, self._parameters()
        for address in graph.objects(None, OWL.imports):
            if (address, None, None) not in graph and not short(address).endswith(":"):
                yield f"The import of <{address}> was not followed.", "If it has shapes, copy them into the file."
        used = {*self._targeted, *syntax.referred_to(graph)}
        declared = {shape for sort in (SH.NodeShape, SH.PropertyShape) for shape in graph.subjects(RDF.type, sort)}
        for shape in filter(self._is_active, used | declared | set(graph.subjects(SH.property))):
            name = syntax.name_of(graph, shape)
            if shape not in used and (None, SH.parameter, shape) not in graph:
                yield f"{name} has no target, and no other uses it.", "Give it a target, such as sh:targetClass."
            elif shape in self._targeted and not self._asks_something(shape):
                yield f"{name} has no constraint.", "Give it one, such as sh:property."
            for term in set(graph.predicates(shape)) - parameters:
                if not str(term).startswith(tuple(NAMESPACES.values())):
                    yield (
                        f"{name} has <{term}>, which no engine here checks.",
                        "If it is a constraint, say it in SHACL.",
                    )

    def _add_probe(self, shape: Node, number: int) -> str:
        graph, probe = self._graph, URIRef(f"{PROBE}{number}")
        graph.add((probe, RDF.type, SH.NodeShape))
        graph.add((probe, SH["in"], RDF.nil))
        for name in _FINDS_TARGETS:
            for target in list(graph.objects(shape, name)):
                graph.add((probe, name, target))
        return f"<{probe}>"

    def _without_targets(self, report: Report) -> Iterator[tuple[str, str]]:
        matched = {rule for source in report.sources for rule in source._matched_rules}
        for shape, probe in self._probes.items():
            nodes = map(to_ntriples_term, self._graph.objects(shape, SH.targetNode))
            if matched.isdisjoint(rule_digest(reached(each)) for each in (probe, *nodes)):
                name = syntax.name_of(self._graph, shape)
                message = f"{name} has no target in these sources, so nothing was checked by it."
                yield message, "Compare its target with the classes and IRIs that the graph has."

    def add_warnings(self, report: Report) -> None:
        """Once for the run, since a shape for agents rightly finds none in a file of books."""
        # A source that failed may have the targets.
        is_whole = all(finding.severity != "error" for finding in report.findings)
        for message, remedy in [*self._doubts, *(self._without_targets(report) if is_whole else ())]:
            add_finding(report, Finding("warning", "idle-shape", message, remedy, self._file_name))


def _ntriples(graph: Graph) -> str:
    return "".join(sorted(f"{' '.join(map(to_ntriples_term, triple))} .\n" for triple in graph))
