"""The graph that linking writes, and what it must know of the IRIs in a store."""

from collections.abc import Iterator

import pyoxigraph as ox

from fondsgraph.model.parties import Party
from fondsgraph.rdf.namespaces import expand

LINKS_GRAPH = "https://w3id.org/fondsgraph/links"
_NOT_OF_A_SOURCE = (ox.NamedNode(LINKS_GRAPH), ox.DefaultGraph())
_SAME_AS, _TYPE = ox.NamedNode(expand("owl:sameAs")), ox.NamedNode(expand("rdf:type"))
_EXACT_MATCH = ox.NamedNode(expand("skos:exactMatch"))


def stated(
    dataset: ox.Store, subject: ox.NamedNode | None, predicate: ox.NamedNode | None, value: ox.NamedNode | None = None
) -> Iterator[ox.Quad]:
    """What the sources say, without the links that were made of it."""
    quads = dataset.quads_for_pattern(subject, predicate, value)
    return (quad for quad in quads if quad.graph_name not in _NOT_OF_A_SOURCE)


def with_property(dataset: ox.Store, name: str, value: ox.NamedNode | None = None) -> Iterator[ox.Quad]:
    """The default graph is the quickest to read. But it has the links too, and an older store has none."""
    predicate, merged = ox.NamedNode(expand(name)), ox.DefaultGraph()
    if predicate in (_SAME_AS, _EXACT_MATCH) or not any(
        True for _ in dataset.quads_for_pattern(None, None, None, merged)
    ):
        return stated(dataset, None, predicate, value)
    return dataset.quads_for_pattern(None, predicate, value, merged)


def having(dataset: ox.Store, name: str) -> Iterator[tuple[str, str]]:
    """The subject and value of each statement with this property."""
    for quad in with_property(dataset, name):
        subject, value = quad.subject, quad.object
        if isinstance(subject, ox.NamedNode) and isinstance(value, ox.NamedNode | ox.Literal):
            yield subject.value, value.value


def record_identifiers(dataset: ox.Store) -> Iterator[tuple[str, str]]:
    return having(dataset, "dcterms:identifier")


def is_described(dataset: ox.Store, iri: str) -> bool:
    """Whether a source says anything of it, if only which IRI has taken its place."""
    try:
        return any(True for _ in stated(dataset, ox.NamedNode(iri), None))
    except ValueError:  # a sheet can hold anything
        return False


def successors(dataset: ox.Store) -> dict[str, set[str]]:
    """For each IRI that a release minted and that has given way, those that took its place."""
    found: dict[str, set[str]] = {}
    for old, new in having(dataset, "owl:sameAs"):
        found.setdefault(old, set()).add(new)
    return {old: new for old, new in found.items() if not any(True for _ in stated(dataset, ox.NamedNode(old), _TYPE))}


def same_as(one: str, other: str) -> ox.Quad:
    return ox.Quad(ox.NamedNode(one), _SAME_AS, ox.NamedNode(other))


def link_between(party: Party, other: Party) -> ox.Quad | None:
    """Nothing for two that cannot be one. Terms only match: as one thing they would share their schemes and labels."""
    if party.kind == other.kind and party.kind in {"agent", "place"}:
        return same_as(party.iri, other.iri)
    if party.kind == other.kind or "concept" in {party.kind, other.kind}:
        ours, theirs = (other, party) if party.kind == "concept" else (party, other)
        return ox.Quad(ox.NamedNode(ours.iri), _EXACT_MATCH, ox.NamedNode(theirs.iri))
    return None


def stale_links(dataset: ox.Store) -> list[ox.Quad]:
    """Those to what the store no longer has. An IRI may hold a name that is now withheld."""

    def is_there(node: object) -> bool:
        return isinstance(node, ox.NamedNode) and is_described(dataset, node.value)

    links = dataset.quads_for_pattern(None, None, None, ox.NamedNode(LINKS_GRAPH))
    return [quad for quad in links if not (is_there(quad.subject) and is_there(quad.object))]
