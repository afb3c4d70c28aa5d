"""Counts as read the statements that only say again, in RiC-O, what an entry has."""

from collections.abc import Iterable

from fondsgraph.model.description import Entry
from fondsgraph.model.identity.headings import heading_key
from fondsgraph.model.text.class_lists import classes_in
from fondsgraph.rico.crosswalk.restatements import COORDINATES, RESTATING, function_facts, life_facts, place_facts
from fondsgraph.rico.graph import NOTHING_SAID, Graph, Text


def skip_restated(graph: Graph, subject: str, words: Iterable[str]) -> None:
    """`words` has the texts and details that were read of the subject."""
    said, known = graph.stated.get(subject, NOTHING_SAID), set(map(heading_key, words))
    for name in RESTATING.intersection(said):
        if all(_words(graph, value) in known for value in said[name]):
            graph.skip(subject, name)


def _words(graph: Graph, value: str | Text) -> str:
    if isinstance(value, Text):
        return heading_key(value.value)
    names = {heading_key(text.value) for name in ("rdfs:label", "rico:name") for text in graph.texts(value, name)}
    return names.pop() if len(names) == 1 else ""


def skip_listed_classes(graph: Graph, entries: list[Entry]) -> None:
    """The concepts that repeat a fonds' whole file plan."""
    listed = {Text(each.text) for note in entries for each in classes_in(note)}
    for concept in graph.having("skos:prefLabel") if listed else ():
        if listed.issuperset(graph.stated[concept]["skos:prefLabel"]):
            skip_class(graph, concept)


def skip_class(graph: Graph, concept: str) -> None:
    graph.skip(concept, "rdfs:label", "rico:name", "skos:prefLabel", "skos:notation", "skos:broader")
    for plan in graph.stated_links(concept, "skos:inScheme"):
        graph.skip(plan, "rdf:type")


def skip_said_of_target(graph: Graph, target: str, entry: Entry) -> None:
    said = graph.stated.get(target, NOTHING_SAID)
    if "rico:hasActivityType" in said:
        skip_restated(graph, target, [entry.text, *(text.value for text in graph.texts(target, "rdfs:label"))])
        for name, words in function_facts(entry):
            if [_words(graph, value) for value in said.get(name, ())] == [heading_key(words)]:
                graph.skip(target, name)
    if "rico:geographicalCoordinates" not in said and "life" not in entry.details:
        return
    for name, words in (*place_facts(entry), *life_facts(entry)):
        if Text(words) in said.get(name, ()):
            graph.skip(target, name)
    for location in graph.stated_links(target, "rico:hasOrHadPhysicalLocation"):
        for point in graph.stated_links(location, "rico:hasOrHadCoordinates"):
            for key, name in COORDINATES.items():
                if graph.stated.get(point, NOTHING_SAID).get(name) == [Text(entry.details.get(key, ""))]:
                    graph.skip(point, name)
