"""How agents, places and subjects hang together across the graphs of a store."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import pyoxigraph as ox

from fondsgraph.rdf.namespaces import expand
from fondsgraph.rico.iris import is_own_graph_name
from fondsgraph.rico.links import LINKS_GRAPH

_TYPE, _SAME_AS = ox.NamedNode(expand("rdf:type")), ox.NamedNode(expand("owl:sameAs"))
_EQUATING = (_SAME_AS, ox.NamedNode(expand("skos:exactMatch")))
_LINKS = ox.NamedNode(LINKS_GRAPH)
_MOST_REACHED = 20_000


def aliases(dataset: ox.Store, iri: str) -> list[str]:
    """The IRI, and all that `owl:sameAs` and `skos:exactMatch` join it to, but not each IRI that these had before."""
    return _reached([iri], lambda each: _equals(dataset, each))


def with_narrower(dataset: ox.Store, concepts: Iterable[str]) -> list[str]:
    """The concepts and all below them at any depth, each with its aliases."""
    return _reached(concepts, lambda each: [*_equals(dataset, each), *narrower(dataset, each)])


def narrower(dataset: ox.Store, concept: str) -> list[str]:
    return linked(dataset, concept, "skos:narrower", inverse="skos:broader")


def broader(dataset: ox.Store, concept: str) -> list[str]:
    return linked(dataset, concept, "skos:broader", inverse="skos:narrower")


def related(dataset: ox.Store, concept: str) -> list[str]:
    return linked(dataset, concept, "skos:related", inverse="skos:related")


def top_concepts(dataset: ox.Store, scheme: str) -> list[str]:
    return linked(dataset, scheme, "skos:hasTopConcept", inverse="skos:topConceptOf")


def held_by(dataset: ox.Store, holder: str) -> list[str]:
    return linked(dataset, holder, "rico:isOrWasHolderOf", inverse="rico:hasOrHadHolder")


def holders(dataset: ox.Store) -> set[str]:
    forwards = _stated(dataset, None, ox.NamedNode(expand("rico:hasOrHadHolder")), None)
    backwards = _stated(dataset, None, ox.NamedNode(expand("rico:isOrWasHolderOf")), None)
    return {*_iris(quad.object for quad in forwards), *_iris(quad.subject for quad in backwards)}


def activities(dataset: ox.Store, function: str) -> list[str]:
    """An activity or its type, with all others of that type."""
    types = linked(dataset, function, "rico:hasActivityType", inverse="rico:isActivityTypeOf") or [function]
    others = [iri for each in types for iri in linked(dataset, each, "rico:isActivityTypeOf", "rico:hasActivityType")]
    return list(dict.fromkeys([function, *types, *others]))


def successors(dataset: ox.Store, iri: str) -> list[str]:
    """Of an IRI that an earlier release minted, and that stays only to lead to them."""
    node = ox.NamedNode(iri)
    if _has(dataset, node, _TYPE, None, None):
        return []
    return sorted(
        set(_iris(quad.object for quad in _stated(dataset, node, _SAME_AS, None) if _supersedes(dataset, quad)))
    )


def equated_in(dataset: ox.Store, graph_name: str) -> set[str]:
    """What the graph says is the same as something else."""
    graph = ox.NamedNode(graph_name)
    quads = (quad for name in _EQUATING for quad in dataset.quads_for_pattern(None, name, None, graph))
    return set(_iris(quad.subject for quad in quads))


def _equals(dataset: ox.Store, iri: str) -> Iterator[str]:
    node = ox.NamedNode(iri)
    # An IRI that has given way to two things does not make them one.
    if len(following := successors(dataset, iri)) == 1:
        yield from following
    for name in _EQUATING:
        forwards = (quad for quad in _stated(dataset, node, name, None) if not _supersedes(dataset, quad))
        yield from _iris(quad.object for quad in forwards)
        for quad in _stated(dataset, None, name, node):
            if not _supersedes(dataset, quad) or _carries_a_link(dataset, quad):
                yield from _iris([quad.subject])


def _supersedes(dataset: ox.Store, quad: ox.Quad) -> bool:
    """In fondsgraph's own graphs, every other subject has a class."""
    is_own = isinstance(quad.graph_name, ox.NamedNode) and is_own_graph_name(quad.graph_name.value)
    return is_own and not _has(dataset, quad.subject, _TYPE, None, quad.graph_name)


def _carries_a_link(dataset: ox.Store, superseding: ox.Quad) -> bool:
    """A link has the earlier IRI until `link` is run again."""
    old = superseding.subject
    is_linked = _has(dataset, old, None, None, _LINKS) or _has(dataset, None, None, old, _LINKS)
    return is_linked and isinstance(old, ox.NamedNode) and len(successors(dataset, old.value)) == 1


def _has(dataset: ox.Store, *pattern: Any) -> bool:
    return next(dataset.quads_for_pattern(*pattern), None) is not None


def _stated(dataset: ox.Store, *pattern: Any) -> Iterator[ox.Quad]:
    """Without the default graph's copies."""
    return (quad for quad in dataset.quads_for_pattern(*pattern) if not isinstance(quad.graph_name, ox.DefaultGraph))


def linked(dataset: ox.Store, iri: str, name: str, inverse: str = "") -> list[str]:
    """What the property leads to, in whichever direction it is stated."""
    node = ox.NamedNode(iri)
    forwards = (quad.object for quad in dataset.quads_for_pattern(node, ox.NamedNode(expand(name)), None))
    backwards = dataset.quads_for_pattern(None, ox.NamedNode(expand(inverse)), node) if inverse else ()
    return sorted({*_iris(forwards), *_iris(quad.subject for quad in backwards)})


def _iris(terms: Iterable[object]) -> Iterator[str]:
    return (term.value for term in terms if isinstance(term, ox.NamedNode))


def _reached(starts: Iterable[str], next_to: Callable[[str], Iterable[str]]) -> list[str]:
    found = list(dict.fromkeys(starts))
    seen = set(found)
    for iri in found:
        if len(found) < _MOST_REACHED:
            found += (new := sorted(set(next_to(iri)) - seen))
            seen.update(new)
    return found
