"""What a graph calls a resource, also where another tool wrote it."""

from fondsgraph.model.authorities import recognise
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.rico.graph import Graph

LABELS = ("rdfs:label", "rico:name", "skos:prefLabel", "rico:title", "rico:textualValue")
_BY_WAY_OF = (
    "rico:hasOrHadAgentName",
    "rico:hasOrHadName",
    "rico:hasOrHadPlaceName",
    "rico:hasOrHadTitle",
    "rico:hasActivityType",
)


def label_of(graph: Graph, resource: str) -> str:
    for holder in (resource, *(node for name in _BY_WAY_OF for node in graph.stated_links(resource, name))):
        if label := graph.text(holder, *LABELS):
            graph.skip(holder, *LABELS[:2])
            return squeeze(label)
    return ""


def identifier_of(graph: Graph, resource: str) -> str:
    """What a finding aid calls a resource from another tool, so that it meets the resource's own record."""
    records = graph.links(resource, "rico:isOrWasDescribedBy")
    if own := next(filter(None, (graph.text(record, "rico:identifier") for record in records)), ""):
        return own
    known = [] if records else [iri for iri in graph.stated_links(resource, "owl:sameAs") if recognise(iri)]
    return known[0] if known else resource
