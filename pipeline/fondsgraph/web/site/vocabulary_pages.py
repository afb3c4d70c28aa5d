"""Resolves fondsgraph's own vocabulary and shapes."""

from functools import cache

import pyoxigraph as ox
from starlette.responses import Response

from fondsgraph._bundle import bundled
from fondsgraph.rdf import syntaxes
from fondsgraph.rico.graph import Graph
from fondsgraph.web.negotiation import HTML, RDF_TYPES
from fondsgraph.web.serving.visit import Visit

VOCABULARIES = ("ontology", "fields", "levels", "shapes")
_SAYING = ("rdfs:comment", "skos:definition", "<http://www.w3.org/ns/shacl#message>", "rdfs:label")


@cache
def _statements(name: str) -> list[ox.Quad]:
    paths = sorted(bundled("shapes" if name == "shapes" else "ontologies").glob("*.ttl"))
    quads = [quad for path in paths for quad in ox.parse(path=path, rename_blank_nodes=True)]
    return [quad for quad in quads if name == "shapes" or f"/fondsgraph/{name}" in str(quad.subject)]


def resolve(visit: Visit) -> Response:
    name = visit.path[1:]
    media_type = visit.wanted((HTML, *RDF_TYPES)) or RDF_TYPES[0]
    if media_type != HTML:
        return Response(syntaxes.serialised(_statements(name), media_type), media_type=media_type)
    graph = Graph(_statements(name))
    terms = {term: graph.text(iri, *_SAYING) for iri in sorted(graph.stated) if (term := iri.partition("#")[2])}
    return visit.page("vocabulary", name=name, terms=terms, vocabularies=VOCABULARIES)
