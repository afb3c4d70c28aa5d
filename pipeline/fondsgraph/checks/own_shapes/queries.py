"""Looks into the SPARQL of a user's shapes, with the parser that will run it."""

import re
from collections.abc import Iterator, Mapping

from rdflib import RDF, SH, XSD, Graph, Literal, URIRef
from rdflib.plugins.sparql.parser import parseQuery
from rdflib.plugins.sparql.parserutils import CompValue

from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rdf.rdflib_dates import YEAR_FUNCTION
from fondsgraph.rdf.sparql_text import with_keyword_replaced

_QUERY_PROPERTIES = (SH.select, SH.ask, SH.construct)
_CASTS = (XSD.string, XSD.dateTime, XSD.float, XSD.double, XSD.decimal, XSD.integer, XSD.boolean)
_REFUSED = {
    "ServiceGraphPattern": "A query has SERVICE, and shapes may not use the network. Take it out.",
    "DatasetClause": "A query has FROM, and shapes may read only the graph that is checked. Take it out.",
    "GraphGraphPattern": "A query has GRAPH, and what is checked has no named graphs. Take it out.",
}


class Queries:
    """The IRIs that the queries of a shapes graph use, and why any of them cannot be run."""

    def __init__(self, shapes: Graph) -> None:
        self.iris: set[str] = set()
        self.problems: list[str] = []
        self._functions = set(map(str, (*_CASTS, *shapes.subjects(RDF.type, SH.SPARQLFunction))))
        declared = {
            str(prefix): str(shapes.value(declaration, SH.namespace))
            for declaration, prefix in shapes.subject_objects(SH.prefix)
        }
        for name in _QUERY_PROPERTIES:
            for query in shapes.objects(None, name):
                self._read(str(query), PREFIXES | declared)

    def _read(self, query: str, prefixes: Mapping[str, str]) -> None:
        try:
            parts = list(_parts(parseQuery(re.sub(r"[$?]PATH\b", "<urn:path>", query))))
        except Exception as error:  # the parser's own, or that of a bad escape
            self.problems.append(f"A query is not valid SPARQL: {error}.")
            return
        named = [part for part in parts if isinstance(part, CompValue)]
        self.problems += [_REFUSED[part.name] for part in named if part.name in _REFUSED]
        own = {part.prefix or "": str(part.iri) for part in named if part.name == "PrefixDecl"}
        in_scope = {**prefixes, **own}
        self.iris |= {_iri(part, in_scope) for part in parts} - {"", *own.values()}
        for function in {_iri(part.iri, in_scope) for part in named if part.name == "Function"} - self._functions:
            self.problems.append(f"A query calls <{function}>, which neither engine has. Define it, or do without.")


def _iri(part: object, prefixes: Mapping[str, str]) -> str:
    """Empty for what is no IRI."""
    if isinstance(part, CompValue) and part.name == "pname":
        prefix = part.prefix or ""
        return prefixes.get(prefix, f"{prefix}:") + str(part.localname or "")
    return str(part) if isinstance(part, URIRef) else ""


def _parts(tree: object) -> Iterator[object]:
    yield tree
    if not isinstance(tree, str) and hasattr(tree, "__iter__"):
        for branch in tree.values() if isinstance(tree, CompValue) else tree:
            yield from _parts(branch)


def let_year_take_years(shapes: Graph) -> None:
    """SPARQL's YEAR fails on a year or month, and a filter that fails finds no fault."""
    for name in _QUERY_PROPERTIES:
        for subject, query in list(shapes.subject_objects(name)):
            shapes.remove((subject, name, query))
            shapes.add((subject, name, Literal(with_keyword_replaced(str(query), "YEAR", f"<{YEAR_FUNCTION}>"))))
