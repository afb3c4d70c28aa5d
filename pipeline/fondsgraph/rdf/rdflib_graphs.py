"""Hands statements over to rdflib, which the Python API and pyshacl speak. Too slow for the hot path."""

import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

import pyoxigraph as ox
import rdflib
from rdflib.term import Node

from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rdf.syntaxes import parse_turtle

_STRING = PREFIXES["xsd"] + "string"
_Term = ox.NamedNode | ox.BlankNode | ox.Literal | ox.Triple


@contextmanager
def unlogged(logger_name: str = "rdflib.term") -> Iterator[None]:
    """rdflib logs a traceback for each literal that Python has no value for, such as a day before the year 1."""
    logger, nothing = logging.getLogger(logger_name), logging.Filter("no such logger")
    logger.addFilter(nothing)
    try:
        yield
    finally:
        logger.removeFilter(nothing)


def to_rdflib(statements: Iterable[ox.Quad | ox.Triple]) -> rdflib.Graph:
    return _graph(statements, _term)


def turtle_to_rdflib(turtle: str) -> rdflib.Graph:
    """For pyshacl, so its dates compare by the calendar."""
    from fondsgraph.rdf.rdflib_dates import by_calendar

    def value(term: _Term) -> Node:
        node = _term(term)
        return by_calendar(node) if isinstance(node, rdflib.Literal) else node

    return _graph(parse_turtle(turtle), value)


def _graph(statements: Iterable[ox.Quad | ox.Triple], value: Callable[[_Term], Node]) -> rdflib.Graph:
    graph = rdflib.Graph()
    for prefix, namespace in PREFIXES.items():
        graph.bind(prefix, namespace)
    with unlogged():
        graph.addN((_term(each.subject), _term(each.predicate), value(each.object), graph) for each in statements)
    return graph


def _term(term: _Term) -> Node:
    if isinstance(term, ox.NamedNode):
        return rdflib.URIRef(term.value)
    if not isinstance(term, ox.Literal):
        return rdflib.BNode(term.value if isinstance(term, ox.BlankNode) else None)
    datatype = None if term.language or term.datatype.value == _STRING else term.datatype.value
    # Normalising would rewrite HTML and the like.
    return rdflib.Literal(term.value, term.language, datatype, normalize=False)


def to_ntriples_term(term: Node | None) -> str:
    if isinstance(term, rdflib.Literal):
        datatype = ox.NamedNode(str(term.datatype)) if term.datatype else None
        return str(ox.Literal(str(term), datatype=datatype, language=term.language))
    return "" if term is None else term.n3()
