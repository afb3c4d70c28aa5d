"""The two SHACL engines behind one call: a fast native one, and pyshacl as the reference."""

from functools import lru_cache
from importlib.util import find_spec
from typing import Any, NamedTuple

from fondsgraph.model.errors import SourceError, UsageError

ENGINES = ("fast", "pyshacl")
_SH = "http://www.w3.org/ns/shacl#"
_DEEPEST = 100
"""Of shapes within shapes. pyshacl stops at 15, which checking a file of shapes soon reaches."""


class Result(NamedTuple):
    """Terms are in N-Triples syntax, and empty where there is none."""

    focus: str
    shape: str
    component: str
    value: str
    path: str
    severity: str
    message: str


def default_engine() -> str:
    """The native engine has no wheel for some machines."""
    return "fast" if find_spec("shacl") else "pyshacl"


def run_engine(engine: str, shapes: str, turtle: str) -> list[Result]:
    return sorted(set((_fast if engine == "fast" else _reference)(shapes, turtle)))


def run_advanced(shapes: str, turtle: str) -> list[Result]:
    """pyshacl with SHACL's Advanced Features."""
    from fondsgraph.rdf.rdflib_dates import years_in_sparql
    from fondsgraph.rdf.rdflib_offline import offline

    with offline(), years_in_sparql():
        return sorted(set(_reference(shapes, turtle, advanced=True)))


@lru_cache(maxsize=16)
def _compiled(shapes: str) -> Any:
    import shacl

    try:
        return shacl.Shapes.from_turtle(shapes)
    except (ValueError, RuntimeError) as error:
        raise UsageError(f"The shapes cannot be used: {error}. Try --engine pyshacl.") from None


def _fast(shapes: str, turtle: str) -> list[Result]:
    try:
        # What declares nothing is N-Triples, which has a quicker parser.
        report = _compiled(shapes).validate_text(turtle, "turtle" if turtle.startswith("@") else "ntriples")
    except ValueError as error:
        raise SourceError("not-checked", f"The SHACL engine failed: {error}.", "Try --engine pyshacl.") from None
    return [
        Result(
            result.focus_node,
            result.root_shape or "",
            result.component,
            result.value or "",
            result.path
            if result.path and result.path.count("<") == 1 and result.path[:: len(result.path) - 1] == "<>"
            else "",
            result.severity,
            result.message or "",
        )
        for result in report.results
    ]


@lru_cache(maxsize=4)
def _parsed(shapes: str) -> Any:
    from fondsgraph.rdf.rdflib_graphs import turtle_to_rdflib

    return turtle_to_rdflib(shapes)


def _reference(shapes: str, turtle: str, advanced: bool = False) -> list[Result]:
    import pyshacl
    from pyshacl.errors import ReportableRuntimeError
    from rdflib import BNode, Namespace, URIRef

    from fondsgraph.rdf.rdflib_graphs import to_ntriples_term, turtle_to_rdflib, unlogged

    sh, shapes_graph = Namespace(_SH), _parsed(shapes)
    try:
        with unlogged(), unlogged("pyshacl-validate"):
            data = turtle_to_rdflib(turtle)
            _, report, _ = pyshacl.validate(
                data, shacl_graph=shapes_graph, inplace=True, advanced=advanced, max_validation_depth=_DEEPEST
            )
    except ReportableRuntimeError as error:
        raise UsageError(f"The shapes cannot be used: {error.message}") from None
    if isinstance(report, ReportableRuntimeError):
        raise SourceError("not-checked", f"The SHACL engine failed: {report.message}", "Mend the shapes.")

    def result(node: Any) -> Result:
        shape, path = report.value(node, sh.sourceShape), report.value(node, sh.resultPath)
        message = shapes_graph.value(shape, sh.message)
        component = str(report.value(node, sh.sourceConstraintComponent))
        if component == f"{_SH}SPARQLConstraintComponent" or not component.startswith(_SH):
            # Its message stands with the query, and has the query's values filled in.
            message = min(report.objects(node, sh.resultMessage), key=str, default=message)
        while isinstance(shape, BNode):
            shape = shapes_graph.value(None, sh.property, shape)
        return Result(
            to_ntriples_term(report.value(node, sh.focusNode)),
            to_ntriples_term(shape),
            component.removeprefix(_SH),
            to_ntriples_term(report.value(node, sh.value)),
            to_ntriples_term(path) if isinstance(path, URIRef) else "",
            str(report.value(node, sh.resultSeverity)).removeprefix(_SH),
            str(message or ""),
        )

    return [result(node) for node in report.objects(None, sh.result)]
