"""The SPARQL 1.1 Protocol, for queries."""

from functools import partial
from urllib.parse import urlencode

import pyoxigraph as ox
from starlette.responses import RedirectResponse, Response

from fondsgraph.rdf import syntaxes
from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.web.negotiation import HTML, RDF_TYPES, RESULT_TYPES, choose
from fondsgraph.web.refusal import RefusalError
from fondsgraph.web.serving.query_jobs import READ_ONLY, QueryJob
from fondsgraph.web.serving.visit import Visit

_RESULT_FORMATS = (
    "SPARQL_Results_JSON SPARQL_Results_XML SPARQL_Results_CSV SPARQL_Results_TSV Turtle N-Triples RDF_XML JSON-LD"
)
_NOT_ON_THE_PAGE = ("format", "default-graph-uri", "named-graph-uri")
_SELF_DESCRIPTION = """
@prefix sd: <http://www.w3.org/ns/sparql-service-description#> .
@prefix void: <http://rdfs.org/ns/void#> .
<sparql> a sd:Service ; sd:endpoint <sparql> ; sd:supportedLanguage sd:SPARQL11Query ;
    sd:resultFormat {formats} ; sd:feature sd:UnionDefaultGraph ; sd:defaultDataset <.well-known/void#dataset> .
<.well-known/void#dataset> a void:Dataset, sd:Dataset ; void:sparqlEndpoint <sparql> ; void:triples {size} ;
    void:vocabulary <{rico}>, <{fg}>, <{dcterms}> .
"""


def endpoint(visit: Visit) -> Response:
    given = visit.parameters
    if "update" in given or visit.content_type == "application/sparql-update":
        raise RefusalError(403, READ_ONLY)
    queries = given.getlist("query")
    if visit.content_type == "application/sparql-query":
        queries.append(visit.body_text())
    elif visit.body and not visit.is_form:
        raise RefusalError(415, "Send the query as application/sparql-query or application/x-www-form-urlencoded.")
    is_for_page = visit.request.method != "POST" and not any(given.get(name) for name in _NOT_ON_THE_PAGE)
    if is_for_page and choose((*RDF_TYPES, *RESULT_TYPES, HTML), visit.accepts) == HTML:
        return RedirectResponse(f"query?{urlencode({'query': queries}, doseq=True)}".rstrip("?"), 303)
    if not queries and visit.request.method != "POST":
        return self_description(visit)
    if len(queries) != 1:
        raise RefusalError(400, "Give exactly one query.")
    graphs = (tuple(filter(None, given.getlist(f"{sort}-graph-uri"))) for sort in ("default", "named"))
    job = QueryJob(queries[0], visit.site.service_hosts, visit.site.pool.limits.result_mib, *graphs)
    media_type, content = visit.in_worker(partial(job.serialised, visit.wanted(RESULT_TYPES), visit.wanted(RDF_TYPES)))
    return Response(content, media_type=media_type)


def self_description(visit: Visit) -> Response:
    """The service description and VoID, in one graph."""
    graphs = visit.view.catalogue.graphs
    formats = ", ".join(f"<http://www.w3.org/ns/formats/{name}>" for name in _RESULT_FORMATS.split())
    turtle = _SELF_DESCRIPTION.format(formats=formats, size=sum(each.size for each in graphs.values()), **PREFIXES)
    turtle += f"<.well-known/void#dataset> <{PREFIXES['dcterms']}title> {ox.Literal(visit.site.name)} .\n"
    for base in visit.view.bases:
        turtle += f"<.well-known/void#dataset> void:uriSpace {ox.Literal(base)} .\n"
    for name, record in graphs.items():
        turtle += f"<.well-known/void#dataset> void:subset <{name}> ; sd:namedGraph <{name}> .\n"
        turtle += f"<{name}> a void:Dataset, sd:NamedGraph ; sd:name <{name}> ; void:triples {record.size} .\n"
    media_type = visit.wanted(RDF_TYPES) or RDF_TYPES[0]
    quads = ox.parse(turtle, ox.RdfFormat.TURTLE, base_iri=visit.address)
    return Response(syntaxes.serialised(quads, media_type), media_type=media_type)
