"""The page of a place, subject, function or other term, or of a vocabulary or one of its concepts."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from starlette.responses import Response

from fondsgraph.rico.graph import Graph
from fondsgraph.rico.resources import Resource, label_in
from fondsgraph.rico.things import connections
from fondsgraph.rico.things.facts import AGENT_SORTS, TOPIC_SORTS, is_named_scheme, names_of
from fondsgraph.search.documents import Hit
from fondsgraph.search.names import name_words
from fondsgraph.web.serving.served_store import View
from fondsgraph.web.serving.visit import Visit
from fondsgraph.web.site.listing import Listing, listed
from fondsgraph.web.site.sections.company import Company, company_of, hits_at, namesakes_of
from fondsgraph.web.site.sections.holdings import RECORD_SORTS, SECTORS, chosen_decade, records
from fondsgraph.web.site.sections.remembering import remembered

_NEIGHBOURS = {
    "broader": connections.broader,
    "narrower": connections.narrower,
    "related": connections.related,
    "top_concepts": connections.top_concepts,
}
_NOTES = ("skos:definition", "skos:scopeNote", "rico:generalDescription", "rico:history")
_MOST_LINKS = 500


class _Link(NamedTuple):
    title: str
    iri: str


def topic_page(visit: Visit, resource: Resource, topic: Hit) -> Response:
    view, title = visit.view, topic.title_in(visit.language)
    same = _same(view, topic.iri, topic.level == "function")
    known = {hit.iri: hit for hit in hits_at(view, same[:_MOST_LINKS])} | {topic.iri: topic}
    concepts = [iri for iri, hit in known.items() if hit.sort == "concept" and iri != topic.iri]
    graph = Graph(quad for iri in (topic.iri, *concepts) for quad in view.resource(iri).quads)
    is_widened = bool(visit.parameters.get("narrower"))
    wanted = tuple(connections.with_narrower(view.dataset, same)) if is_widened else same
    addresses = dict.fromkeys([*same, *graph.stated_links(topic.iri, "rdfs:seeAlso")])
    return visit.page(
        "topic", topic=topic, title=title, lists=_lists(visit, topic, wanted, same), is_widened=is_widened,
        neighbours=_neighbours(visit, graph, topic, same, concepts), company=_company(view, wanted),
        names=[name for name in names_of(graph, topic.iri) if name_words(name) != name_words(title)],
        notes=_notes(graph, [topic.iri, *concepts], visit.language), decade=chosen_decade(visit),
        elsewhere=[iri for iri in addresses if iri not in known and not iri.startswith(tuple(visit.bases))],
        namesakes=namesakes_of(view, topic, same),
    )  # fmt: skip


@remembered(1024)
def _same(view: View, iri: str, is_function: bool) -> tuple[str, ...]:
    starts = connections.activities(view.dataset, iri) if is_function else [iri]
    return tuple(dict.fromkeys(alias for each in starts for alias in connections.aliases(view.dataset, each)))


@remembered(1024)
def _company(view: View, wanted: tuple[str, ...]) -> Company:
    return company_of(view, view.search.among(links=wanted, sort=RECORD_SORTS), set(wanted))


def _lists(visit: Visit, topic: Hit, wanted: Sequence[str], same: Sequence[str]) -> dict[str, Listing]:
    lists = {sector: records(visit, sector, links=wanted, sector=[sector]) for sector in SECTORS}
    lists["catalogues"] = records(visit, "catalogues", {"sector": SECTORS}, links=wanted, sort=["record"])
    agents = listed(visit, "agents", links=wanted, sort=AGENT_SORTS)
    if topic.level == "function":
        found = visit.view.search.having(0, _MOST_LINKS, links=wanted, sort=AGENT_SORTS).hits
        bodies = [alias for body in found for alias in _same(visit.view, body.iri, False)]
        return {"performers": agents, "by_performers": records(visit, "by_performers", made_by=bodies), **lists}
    return lists | {"agents": agents, "concepts": listed(visit, "concepts", links=same, sort=TOPIC_SORTS)}


def _neighbours(
    visit: Visit, graph: Graph, topic: Hit, same: Sequence[str], concepts: list[str]
) -> dict[str, list[_Link]]:
    dataset = visit.view.dataset
    near = {name: {other for iri in same for other in find(dataset, iri)} for name, find in _NEIGHBOURS.items()}
    schemes = {scheme for iri in (topic.iri, *concepts) for scheme in graph.stated_links(iri, "skos:inScheme")}
    return {name: _links(visit, iris.difference(same)) for name, iris in near.items()} | {
        "same_concept": _links(visit, concepts),
        "in_scheme": _links(visit, filter(is_named_scheme, schemes)),
    }


def _links(visit: Visit, iris: Iterable[str]) -> list[_Link]:
    """To those that have a name."""
    wanted = sorted(iris)[:_MOST_LINKS]
    indexed = {hit.iri: hit.title_in(visit.language) for hit in hits_at(visit.view, wanted)}
    links = [_Link(indexed.get(iri) or label_in(visit.view.dataset, iri), iri) for iri in wanted]
    return sorted((link for link in links if link.title), key=lambda link: link.title.casefold())


def _notes(graph: Graph, iris: list[str], language: str) -> list[str]:
    """In the visitor's language, if any is."""
    notes = [text for iri in iris for name in _NOTES for text in graph.texts(iri, name)]
    own = [note for note in notes if note.language.partition("-")[0] == language]
    return list(dict.fromkeys(note.value for note in own or notes))
