"""The concepts of the vocabularies in a store, with their labels."""

from collections.abc import Iterator

import pyoxigraph as ox

from fondsgraph.model.authorities import recognise
from fondsgraph.model.parties import Label, Party, Standing
from fondsgraph.rdf.namespaces import OF_CONCEPTS, expand
from fondsgraph.rico.iris import is_own_graph_name
from fondsgraph.rico.links import having, stated, with_property

_STANDINGS: dict[str, Standing] = {
    "skos:prefLabel": "preferred",
    "skos:altLabel": "alternative",
    "skos:hiddenLabel": "hidden",
}


def of_class(dataset: ox.Store, name: str) -> set[str]:
    quads = with_property(dataset, "rdf:type", ox.NamedNode(expand(name)))
    return {quad.subject.value for quad in quads if isinstance(quad.subject, ox.NamedNode)}


def labels(dataset: ox.Store, name: str) -> Iterator[tuple[str, str, str]]:
    """The IRI, text and language of each."""
    for quad in with_property(dataset, name):
        subject, label = quad.subject, quad.object
        if isinstance(subject, ox.NamedNode) and isinstance(label, ox.Literal):
            yield subject.value, label.value, label.language or ""


def concepts(dataset: ox.Store, language: str) -> list[Party]:
    """A vocabulary is one published file, which may have several schemes. What it has given up is left out.

    Concepts are named in `language` where they can be.
    """
    if not (vocabulary_of := _vocabularies(dataset)):
        return []
    iris = of_class(dataset, "skos:Concept").union(iri for name in OF_CONCEPTS for iri, _ in having(dataset, name))
    iris -= of_class(dataset, "skos:Collection") | of_class(dataset, "skos:OrderedCollection")
    iris -= {iri for iri, value in having(dataset, "owl:deprecated") if value in {"true", "1"}}
    labelled: dict[str, list[Label]] = {iri: [] for iri in vocabulary_of}
    for name, standing in _STANDINGS.items():
        for iri, text, tag in sorted({each for each in labels(dataset, name) if each[0] in labelled}):
            labelled[iri].append(Label(text, tag, standing))
    schemes, broader = (dict(sorted(having(dataset, name))) for name in ("skos:inScheme", "skos:broader"))
    found = []
    for iri in sorted(iris & labelled.keys()):
        own, known = labelled[iri], recognise(iri)
        # The scheme and the concept above tell two with one label apart.
        around = (_name(labelled.get(each.get(iri, ""), []), language) for each in (schemes, broader))
        found.append(
            Party(
                iri,
                names=[_name(own, language)],
                numbers={(known.scheme, known.number)} if known else set(),
                scope=vocabulary_of[iri],
                source=": ".join(filter(None, around)) or "vocabulary",
                kind="concept",
                labels=tuple(own),
            )
        )
    return found


def _vocabularies(dataset: ox.Store) -> dict[str, str]:
    """For all that has a preferred label in a graph that is no description's, that graph."""
    quads = stated(dataset, None, ox.NamedNode(expand("skos:prefLabel")))
    pairs = (
        (quad.subject.value, quad.graph_name.value)
        for quad in quads
        if isinstance(quad.subject, ox.NamedNode)
        and isinstance(quad.graph_name, ox.NamedNode)
        and isinstance(quad.object, ox.Literal)
    )
    return dict(sorted(each for each in pairs if not is_own_graph_name(each[1])))


def _name(own: list[Label], language: str) -> str:
    """The preferred label, in this language or else in English. Some vocabularies write `*` for none."""
    worded = [label for label in own if any(map(str.isalnum, label.text))]
    return min(
        worded,
        key=lambda label: (label.standing != "preferred", label.language != language, label.language != "en"),
        default=Label(""),
    ).text
