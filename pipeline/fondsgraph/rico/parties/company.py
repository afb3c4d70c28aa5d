"""Who stands beside an agent in the descriptions, and who only keeps them."""

from collections.abc import Mapping

import pyoxigraph as ox

from fondsgraph.model.parties import Party
from fondsgraph.rico.crosswalk.rows import ROWS
from fondsgraph.rico.crosswalk.senses import SENSES
from fondsgraph.rico.iris import fonds_of
from fondsgraph.rico.links import having, with_property

_OF_THE_RECORDS = (
    "rico:hasCreator", "rico:hasOrganicProvenance", "rico:hasOrHadSubject", "rico:hasCollector", "rico:hasAddressee",
    "rico:hasSender", "rico:isRelatedTo",
)  # fmt: skip
_TO_AGENTS = {
    *(name for row in ROWS if row.target == "rico:Agent" and row.kind != "repository" for name in row.properties),
    *SENSES["creator"].properties,
}
# In a longer list, as in the index of a whole fonds, the names have little to do with each other.
_LARGEST_GATHERING = 40


def _describing(dataset: ox.Store) -> set[str]:
    """The finding aids and authority records."""
    return {document for document, _ in having(dataset, "rico:describesOrDescribed")}


def only_keepers(dataset: ox.Store) -> set[str]:
    """The agents that hold or describe records, and have no other part in them."""
    keeping = ("rico:hasOrHadManager", "rico:hasOrHadHolder", "rico:isOrWasPerformedBy")
    keepers = {iri for name in keeping for _, iri in having(dataset, name)}
    documents = _describing(dataset)
    keepers |= {iri for published, iri in having(dataset, "rico:hasPublisher") if published in documents}
    return {iri for iri in keepers if not any(_is_value_of(dataset, name, iri) for name in _OF_THE_RECORDS)}


def _is_value_of(dataset: ox.Store, name: str, iri: str) -> bool:
    try:
        return any(True for _ in with_property(dataset, name, ox.NamedNode(iri)))
    except ValueError:  # another tool's graph may give a holder as text
        return False


def add_company(dataset: ox.Store, parties: Mapping[str, Party]) -> None:
    """By name and not by IRI, since the companions are seldom linked either."""
    agents = {iri: party for iri, party in parties.items() if party.kind == "agent"}
    documents = _describing(dataset)
    named_by: dict[str, set[str]] = {}
    for name in _TO_AGENTS:
        for holder, iri in having(dataset, name):
            if iri in agents and holder not in documents and holder != iri:
                named_by.setdefault(holder, set()).add(iri)
    beside: dict[str, set[str]] = {}
    for holder, named in named_by.items():
        if holder in agents:
            agents[holder].distinct_from = frozenset(named)
            beside.setdefault(holder, set()).update(named)
            for iri in named:
                beside.setdefault(iri, set()).add(holder)
        elif 1 < len(named) <= _LARGEST_GATHERING:
            for iri in named:
                beside.setdefault(iri, set()).update(named)
    creators: dict[str, set[str]] = {}
    for unit, iri in having(dataset, "rico:hasOrganicProvenance"):
        creators.setdefault(unit, set()).add(iri)
    for iri, agent in agents.items():
        others = beside.get(iri, set()) | creators.get(fonds_of(agent.scope), set())
        agent.company = tuple(
            sorted(name for each in others - {iri} if each in agents for name in agents[each].names[:1])
        )
