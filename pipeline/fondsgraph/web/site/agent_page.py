"""The page of an agent."""

from starlette.responses import Response

from fondsgraph.model.description import Entry, of_kind
from fondsgraph.model.kinds import Kind
from fondsgraph.model.terms import AGENT_RELATIONS
from fondsgraph.rico.resources import Resource
from fondsgraph.rico.things.connections import aliases, held_by
from fondsgraph.rico.things.facts import AGENT_SORTS
from fondsgraph.search.documents import Hit
from fondsgraph.web.serving.visit import Visit
from fondsgraph.web.site.drawings import network, timeline
from fondsgraph.web.site.listing import listed
from fondsgraph.web.site.resource_pages import grouped

_RELATIONS = tuple(AGENT_RELATIONS["cpfRelation"].values())
_OPPOSITES: dict[Kind, Kind] = {"hierarchical_parent": "hierarchical_child", "temporal_earlier": "temporal_later"}
_OPPOSITES |= {other: kind for kind, other in _OPPOSITES.items()}
_MOST_FROM_OTHERS = 16


def agent_page(visit: Visit, resource: Resource, agent: Hit) -> Response:
    same = aliases(visit.view.dataset, agent.iri)
    entries = resource.entries("agent")
    relations = of_kind(entries, *_RELATIONS)
    relations += _stated_by_others(visit, same, {relation.target for relation in relations})
    others = [hit for hit in visit.view.search.having(0, 50, iri=same).hits if hit.iri != agent.iri]
    own = [entry for entry in entries if entry.kind not in _RELATIONS]
    shown = [
        entry for entry in own if entry.kind != "name" or entry.text != agent.title or len(of_kind(own, "name")) > 1
    ]
    held = [iri for each in same for iri in held_by(visit.view.dataset, each)]
    return visit.page(
        "agent", agent=agent, fields=grouped(shown), relations=grouped(relations), others=others,
        elsewhere=[iri for iri in same[1:] if not iri.startswith(tuple(visit.bases))],
        network=network(agent.title, relations), timeline=timeline(agent.title, own + relations),
        held=listed(visit, "held", {"parent": held}, iri=held), made=listed(visit, "made", made_by=same),
        named=listed(visit, "named", {"made_by": same, "iri": held, "sort": AGENT_SORTS}, links=same),
    )  # fmt: skip


def _stated_by_others(visit: Visit, same: list[str], known: set[str]) -> list[Entry]:
    """Relations that only the other agent's record has, seen from this end."""
    but_not = {"iri": [*known, *same]}
    return [
        Entry(
            _OPPOSITES.get(each.kind, each.kind),
            other.title,
            children=of_kind(each.children, "period"),
            target=other.iri,
        )
        for other in visit.view.search.having(0, _MOST_FROM_OTHERS, but_not, sort=["agent"], links=same).hits
        for each in of_kind(visit.view.resource(other.iri).entries("agent"), *_RELATIONS)
        if each.target in same
    ]
