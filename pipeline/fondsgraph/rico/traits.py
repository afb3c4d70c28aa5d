"""The traits of a source's documents and of its locally numbered agents, from descriptions or from their graph."""

import re
from collections.abc import Iterable, Sequence

import pyoxigraph as ox

from fondsgraph.model.description import (
    UNKNOWN_AGENT_TYPE,
    AuthorityRecord,
    Description,
    Entry,
    FindingAid,
    of_kind,
    text_of,
    walk_units,
)
from fondsgraph.model.traits import Traits, agent_traits, fonds_traits
from fondsgraph.rdf.namespaces import expand
from fondsgraph.rdf.ntriples import NTriples, size_of, statements_with
from fondsgraph.rico.crosswalk.mapping import Mapping
from fondsgraph.rico.crosswalk.rows import ROWS
from fondsgraph.rico.graph import Graph
from fondsgraph.rico.iris import base_of, is_local_agent, is_node, main_documents
from fondsgraph.rico.lift.identities import identity_of
from fondsgraph.rico.lower.stored_graph import graph_of
from fondsgraph.rico.vocabulary import AGENT_CLASSES, agent_type_of

_NAMING_AGENTS = frozenset(row.kind for row in ROWS if row.target == "rico:Agent")
_TELLING = frozenset(
    map(
        expand,
        (
            "rdfs:label", "rico:name", "rico:describesOrDescribed", "fg:agencyCode", "rico:hasOrHadManager",
            "rico:hasOrHadHolder", "rico:Agent", *AGENT_CLASSES.values(),
        ),
    )
)  # fmt: skip
_NUMBERING = ("authority", "refers_to", "vocabulary", "vocabulary_iri")
_IDENTIFIER = expand("rico:identifier")


def traits_of(descriptions: Sequence[Description], mapping: Mapping) -> dict[str, Traits]:
    """By IRI. A catalogue's records have none, as their identifiers come with the catalogue's name."""
    documents, agents = dict[str, Traits](), dict[str, Traits]()
    for description in descriptions:
        mentions: list[Entry] = []
        agency = text_of(description.entries, "agency_code"), text_of(description.entries, "agency_name")
        if isinstance(description, FindingAid):
            fonds, parts = description.fonds, list[str]()
            agency = agency[0], agency[1] or text_of(fonds.entries, "repository")
            for unit in walk_units(fonds):
                for entry in unit.read_entries():
                    if entry.kind == "title" and unit is not fonds:
                        parts.append(entry.text)
                    elif entry.kind in _NAMING_AGENTS and _may_be_numbered(entry):
                        mentions.append(entry)
            titles = [title.text for title in of_kind(fonds.entries, "title")]
            documents[description.iri] = fonds_traits(agency, description.record_id, titles, parts)
        elif isinstance(description, AuthorityRecord):
            for agent in description.agents:
                names = [name.text for name in of_kind(agent.entries, "name")]
                agents[agent.iri] = agent_traits(agency, agent.type, names)
                documents.setdefault(description.iri, agents[agent.iri])
                mentions += [entry for entry in agent.entries if entry.kind in _NAMING_AGENTS]
        for entry in mentions:
            if (identity := identity_of(entry, "rico:Agent")) and identity.iri not in agents:
                kind = entry.details.get("agent_type", UNKNOWN_AGENT_TYPE)
                agents[identity.iri] = agent_traits(agency, kind, [entry.text])
    found = {mapping.absolute(iri): traits for iri, traits in documents.items()}
    main = main_documents([mapping.absolute(each.iri) for each in descriptions])
    return {iri: found[iri] for iri in main if iri in found} | {
        iri: traits for key, traits in agents.items() if is_local_agent(iri := mapping.absolute(key), mapping.base_iri)
    }


def _may_be_numbered(mention: Entry) -> bool:
    return bool(mention.children) or not mention.details.keys().isdisjoint(_NUMBERING)


def traits_in_ntriples(ntriples: NTriples) -> dict[str, Traits]:
    words = "|".join(sorted(iri.rpartition("#")[2] for iri in _TELLING))
    patterns = f"#(?:{words})> ", rf"/finding-aid/[^>]*> <{re.escape(_IDENTIFIER)}> "
    return traits_in((quad for pattern in patterns for quad in statements_with(ntriples, pattern)), size_of(ntriples))


def traits_in(quads: Iterable[ox.Quad], size: int = 0) -> dict[str, Traits]:
    """As `traits_of`, from a graph that fondsgraph wrote. Its `size` keeps a very large one out of the memory."""
    graph, describes = graph_of(filter(_is_telling, quads), size), "rico:describesOrDescribed"
    described = {iri: graph.stated_links(iri, describes) for iri in graph.having(describes)}
    described = {iri: things for iri, things in described.items() if things and base_of(iri)}
    if not described:
        return {}
    agents, parts = graph.of_class("rico:Agent"), _titles_under(graph, [things[0] for things in described.values()])
    agencies = {iri: _agency(graph, iri, things[0]) for iri, things in described.items()}

    def of_agent(iri: str, document: str) -> Traits:
        names = [name.value for name in graph.texts(iri, "rico:name")]
        return agent_traits(agencies[document], agent_type_of(graph.classes(iri)), names)

    found, main = {}, main_documents(sorted(described))
    for iri in main:
        if (thing := described[iri][0]) in agents:
            found[iri] = of_agent(thing, iri)
        else:
            identifier, title = graph.text(iri, "rico:identifier"), graph.text(thing, "rdfs:label")
            found[iri] = fonds_traits(agencies[iri], identifier, [title], parts[thing])
    records = {thing: iri for iri, things in described.items() for thing in things}
    for iri in sorted(agents):
        if is_local_agent(iri, base_of(main[0])):
            found[iri] = of_agent(iri, records.get(iri, main[0]))
    return found


def _is_telling(quad: ox.Quad) -> bool:
    name, value = quad.predicate.value, quad.object
    return name in _TELLING or name == _IDENTIFIER or (isinstance(value, ox.NamedNode) and value.value in _TELLING)


def _agency(graph: Graph, document: str, thing: str) -> tuple[str, str]:
    named = graph.stated_links(document, "rico:hasOrHadManager") or graph.stated_links(thing, "rico:hasOrHadHolder")
    return graph.text(document, "fg:agencyCode"), graph.text(named[0], "rdfs:label") if named else ""


def _titles_under(graph: Graph, tops: list[str]) -> dict[str, list[str]]:
    """A unit's IRI begins with that of its fonds."""
    titles: dict[str, list[str]] = {top: [] for top in tops}
    for iri in graph.having("rdfs:label"):
        above = iri
        while "/" in above and not is_node(iri):
            if (above := above.rpartition("/")[0]) in titles:
                titles[above].append(graph.text(iri, "rdfs:label"))
                break
    return titles
