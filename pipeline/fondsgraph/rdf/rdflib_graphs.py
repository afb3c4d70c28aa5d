"""Hands statements over to rdflib, which the Python API and pyshacl speak. Too slow for the hot path."""

from collections.abc import Iterable

import pyoxigraph as ox
import rdflib
from rdflib.term import Node

from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rdf.syntaxes import parse_turtle

_STRING = PREFIXES["xsd"] + "string"


def to_rdflib(statements: Iterable[ox.Quad | ox.Triple]) -> rdflib.Graph:
    graph = rdflib.Graph()
    for prefix, namespace in PREFIXES.items():
        graph.bind(prefix, namespace)
    graph.addN((_term(each.subject), _term(each.predicate), _term(each.object), graph) for each in statements)
    return graph


def turtle_to_rdflib(turtle: str) -> rdflib.Graph:
    return to_rdflib(parse_turtle(turtle))


def _term(term: ox.NamedNode | ox.BlankNode | ox.Literal | ox.Triple) -> Node:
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
