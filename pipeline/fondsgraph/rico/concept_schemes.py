"""A SKOS vocabulary: told from descriptions, known by its schemes, and kept in a graph of its own."""

import re
from collections.abc import Iterable, Sequence

import pyoxigraph as ox

from fondsgraph.rdf.namespaces import OF_CONCEPTS, PREFIXES, expand
from fondsgraph.rdf.ntriples import NTriples, contains, statements_with, stating
from fondsgraph.rdf.syntaxes import to_ntriples
from fondsgraph.rico.census import count_described
from fondsgraph.rico.datasets import is_marked
from fondsgraph.rico.iris import segment

_GRAPHS = "https://w3id.org/fondsgraph/vocabulary/"
_CLASSES = ("skos:Concept", "skos:ConceptScheme", "skos:Collection", "skos:OrderedCollection")
_DESCRIBING = "|".join(re.escape(f"> <{PREFIXES[prefix]}") for prefix in ("rico", "fg"))
_NAMING = {ox.NamedNode(expand(name)) for name in ("rdf:type", "rdfs:label", "rico:name", "skos:prefLabel")}
_TYPE, _HAS_TOP_CONCEPT = ox.NamedNode(expand("rdf:type")), ox.NamedNode(expand("skos:hasTopConcept"))


def is_vocabulary(ntriples: NTriples) -> bool:
    """It has concepts, and says nothing in RiC-O but of them. So a file that gives a unit a subject is none."""
    if contains(ntriples, expand("fg:formatVersion").encode()) or not contains(ntriples, PREFIXES["skos"].encode()):
        return False
    if is_marked(ntriples) or not (concepts := _concepts(ntriples)) or any(count_described(ntriples)):
        return False
    return concepts.issuperset(quad.subject for quad in statements_with(ntriples, _DESCRIBING))


def but_for_concepts(quads: list[ox.Quad]) -> list[ox.Quad]:
    """The statements that may be edits. What a vocabulary says of its concepts is none, whoever uses them."""
    ntriples = to_ntriples(quads)
    concepts = _concepts(ntriples) if is_vocabulary(ntriples) else set()
    return [quad for quad in quads if quad.subject not in concepts]


def _concepts(ntriples: NTriples) -> set[object]:
    """With their schemes and collections."""
    return _of_class(ntriples, _CLASSES).union(quad.subject for quad in stating(ntriples, OF_CONCEPTS))


def _of_class(ntriples: NTriples, names: Iterable[str]) -> set[object]:
    pattern = "|".join(re.escape(f"<{expand(name)}> .") for name in names)
    return {quad.subject for quad in statements_with(ntriples, pattern) if quad.predicate == _TYPE}


def schemes_of(ntriples: NTriples) -> list[str]:
    """Those that it declares and has concepts in. A scheme that it only names is another vocabulary's."""
    memberships = stating(ntriples, ("skos:inScheme", "skos:topConceptOf", "skos:hasTopConcept"))
    filled = {quad.subject if quad.predicate == _HAS_TOP_CONCEPT else quad.object for quad in memberships}
    declared = _of_class(ntriples, ["skos:ConceptScheme"])
    return sorted(
        scheme.value for scheme in (declared & filled if filled else declared) if isinstance(scheme, ox.NamedNode)
    )


def vocabulary_graph(schemes: Sequence[str], source_name: str) -> str:
    """A vocabulary is no one archive's, so the name has no base IRI."""
    return _GRAPHS + segment(min(schemes, default=source_name))


def names_for(quads: Iterable[ox.Quad], vocabularies: Iterable[ox.Quad]) -> list[ox.Quad]:
    """The classes and labels of the concepts that the statements lead to."""
    wanted = {quad.object for quad in quads}
    return [quad for quad in vocabularies if quad.subject in wanted and quad.predicate in _NAMING]
