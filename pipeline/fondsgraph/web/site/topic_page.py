"""The page of a place, a subject, or a vocabulary or one of its concepts."""

from collections.abc import Iterable
from typing import NamedTuple

from starlette.responses import Response

from fondsgraph.rico.graph import Graph
from fondsgraph.rico.resources import Resource, label_in
from fondsgraph.rico.things import connections
from fondsgraph.rico.things.facts import AGENT_SORTS, NAMES, TOPIC_SORTS, is_named_scheme, names_of
from fondsgraph.search.documents import Hit
from fondsgraph.search.names import name_words
from fondsgraph.web.serving.visit import Visit
from fondsgraph.web.site.listing import listed
from fondsgraph.web.site.resource_pages import statements_of

_SECTORS = ("archive", "library", "museum")
_NEIGHBOURS = {
    "broader": connections.broader,
    "narrower": connections.narrower,
    "related": connections.related,
    "top_concepts": connections.top_concepts,
}
_NOTES = ("skos:definition", "skos:scopeNote")
_SHOWN_OTHERWISE = (*NAMES, "rdf:type", "owl:sameAs", "rdfs:seeAlso", "skos:")
_MOST_LINKS = 500


class _Link(NamedTuple):
    title: str
    iri: str


def topic_page(visit: Visit, resource: Resource, topic: Hit) -> Response:
    dataset = visit.view.dataset
    same = connections.aliases(dataset, topic.iri)
    known = {hit.iri: hit for hit in visit.view.search.having(0, _MOST_LINKS, iri=same).hits} | {topic.iri: topic}
    concepts = [iri for iri, hit in known.items() if hit.sort == "concept" and iri != topic.iri]
    graph = Graph(quad for iri in (topic.iri, *concepts) for quad in visit.view.resource(iri).quads)
    neighbours = {
        name: _links(visit, {other for iri in same for other in find(dataset, iri)}.difference(same))
        for name, find in _NEIGHBOURS.items()
    }
    schemes = {scheme for iri in (topic.iri, *concepts) for scheme in graph.stated_links(iri, "skos:inScheme")}
    neighbours |= {
        "same_concept": _links(visit, concepts),
        "in_scheme": _links(visit, filter(is_named_scheme, schemes)),
    }
    is_widened = bool(visit.parameters.get("narrower"))
    wanted = connections.with_narrower(dataset, same) if is_widened else same
    lists = {sector: listed(visit, sector, links=wanted, sector=[sector]) for sector in _SECTORS}
    lists["catalogues"] = listed(visit, "catalogues", {"sector": _SECTORS}, links=wanted, sort=["record"])
    lists["agents"] = listed(visit, "agents", links=wanted, sort=AGENT_SORTS)
    lists["concepts"] = listed(visit, "concepts", links=same, sort=TOPIC_SORTS)
    addresses = dict.fromkeys([*same, *graph.stated_links(topic.iri, "rdfs:seeAlso")])
    title = topic.title_in(visit.language)
    return visit.page(
        "topic", topic=topic, title=title, lists=lists, neighbours=neighbours, is_widened=is_widened,
        names=[name for name in names_of(graph, topic.iri) if name_words(name) != name_words(title)],
        notes=_notes(graph, [topic.iri, *concepts], visit.language),
        elsewhere=[iri for iri in addresses if iri not in known and not iri.startswith(tuple(visit.bases))],
        statements=[each for each in statements_of(visit, resource) if not each.name.startswith(_SHOWN_OTHERWISE)],
    )  # fmt: skip


def _links(visit: Visit, iris: Iterable[str]) -> list[_Link]:
    """To those that have a name."""
    wanted = sorted(iris)[:_MOST_LINKS]
    indexed = {
        hit.iri: hit.title_in(visit.language) for hit in visit.view.search.having(0, _MOST_LINKS, iri=wanted).hits
    }
    links = [_Link(indexed.get(iri) or label_in(visit.view.dataset, iri), iri) for iri in wanted]
    return sorted((link for link in links if link.title), key=lambda link: link.title.casefold())


def _notes(graph: Graph, iris: list[str], language: str) -> list[str]:
    """In the visitor's language, if any is."""
    notes = [text for iri in iris for name in _NOTES for text in graph.texts(iri, name)]
    own = [note for note in notes if note.language.partition("-")[0] == language]
    return list(dict.fromkeys(note.value for note in own or notes))
