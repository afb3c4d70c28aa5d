"""The way back from things that many files share: each mention keeps its own wording."""

from fondsgraph.model.authorities import recognise
from fondsgraph.model.description import Entry, of_kind
from fondsgraph.model.identity.equivalents import page_of
from fondsgraph.model.identity.headings import heading_key
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.keys import name_key
from fondsgraph.rdf.terms import web_address
from fondsgraph.rico.crosswalk.restatements import SUBJECT
from fondsgraph.rico.graph import NOTHING_SAID, Graph, Text
from fondsgraph.rico.lower.naming import LABELS, label_of
from fondsgraph.rico.thing_iris import is_made_from_wording, is_scheme


def skip_shared(graph: Graph) -> None:
    """Counts as read what only ties a graph to others: earlier IRIs, and terms as SKOS concepts."""
    for name in ("owl:sameAs", "rdfs:seeAlso"):
        for iri in graph.having(name):
            if len(graph.stated[iri]) == 1:
                graph.skip(iri, name)
    for term in graph.having("skos:inScheme"):
        schemes = [each for each in graph.stated[term]["skos:inScheme"] if isinstance(each, str) and is_scheme(each)]
        if schemes:
            graph.skip(term, "skos:inScheme", "owl:sameAs", "rdfs:seeAlso")
            if graph.stated[term].get("skos:prefLabel") == graph.stated[term].get("rdfs:label"):
                graph.skip(term, "skos:prefLabel")
        for scheme in schemes:
            graph.skip(scheme, "rdfs:label")


def skip_pages(graph: Graph, agent: str, entries: list[Entry]) -> None:
    pages = {web_address(page_of(entry)) for entry in entries}
    stated = graph.stated.get(agent, NOTHING_SAID).get("rdfs:seeAlso", ())
    if all(isinstance(page, str) and (page in pages or recognise(page)) for page in stated):
        graph.skip(agent, "rdfs:seeAlso")


def skip_subjects(graph: Graph, record: str, entries: list[Entry]) -> None:
    """A catalogue's subject is read from its text, so a term that no longer agrees is reported as not carried."""
    subjects = of_kind(entries, "dc_subject")
    wordings = {name_key(subject.text) for subject in subjects}
    is_numbered = any("authority" in subject.details for subject in subjects)
    for term in graph.stated[record][SUBJECT.property]:
        if isinstance(term, str) and (is_numbered or {*map(name_key, _labels(graph, term))} <= wordings):
            graph.skip(term, *LABELS)


def _labels(graph: Graph, thing: str) -> list[str]:
    said = graph.stated.get(thing, NOTHING_SAID)
    return [text.value for name in LABELS[:3] for text in said.get(name, ()) if isinstance(text, Text)]


def role_of(graph: Graph, role: str, as_written: str) -> str:
    """A mention has its own wording, unless that is the role's in lower case."""
    labels = [squeeze(text.value) for text in graph.texts(role, "rdfs:label")]
    name = label_of(graph, role) or role
    if heading_key(as_written) in map(heading_key, labels):
        return as_written
    return next((label for label in labels if label == heading_key(label) == heading_key(name)), name)


def edited_heading(graph: Graph, target: str, mention: Entry) -> str:
    """A heading differs from its mentions only in spelling, unless someone has changed it."""
    if not is_made_from_wording(target) or not mention.details.keys().isdisjoint({"normal", "life", "authority"}):
        return ""
    return next((label for label in _labels(graph, target) if name_key(label) != name_key(mention.text)), "")
