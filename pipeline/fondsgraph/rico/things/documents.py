"""What a store says of a description as a whole: what it is about, who keeps it, and whether it is complete."""

from typing import NamedTuple

import pyoxigraph as ox

from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.tree import plain_text
from fondsgraph.rdf.namespaces import expand
from fondsgraph.rico.graph import Graph
from fondsgraph.rico.html import from_html
from fondsgraph.rico.resources import label_in
from fondsgraph.rico.things.connections import linked

_PARTIAL, _SCOPE = ox.NamedNode(expand("fg:isPartial")), ox.NamedNode(expand("rico:scopeAndContent"))
_LONGEST_SUMMARY = 400


class Origin(NamedTuple):
    documents: list[str]
    is_partial: bool
    """Something was withheld. The graph does not tell what, or where."""
    agency: str
    """The name of the institution that keeps the description."""


def summary_of(dataset: ox.Store, unit: str) -> str:
    """The beginning of its scope and content, or of its abstract where that is shorter."""
    graph = Graph(dataset.quads_for_pattern(ox.NamedNode(unit), _SCOPE, None))
    notes = graph.texts(unit, "rico:scopeAndContent")
    texts = (squeeze(plain_text(from_html(note.value)) if note.is_markup else note.value) for note in notes)
    return min(texts, key=len, default="")[:_LONGEST_SUMMARY]


def origin_of(dataset: ox.Store, described: str) -> Origin:
    """A library's or museum's record is its own document."""
    documents = linked(dataset, described, "rico:isOrWasDescribedBy", inverse="rico:describesOrDescribed")
    marks = (
        quad.object
        for iri in (described, *documents)
        for quad in dataset.quads_for_pattern(ox.NamedNode(iri), _PARTIAL, None)
    )
    agencies = (
        agency for iri in documents for agency in linked(dataset, iri, "rico:hasOrHadManager", "rico:isOrWasManagerOf")
    )
    is_partial = any(isinstance(mark, ox.Literal) and mark.value in {"true", "1"} for mark in marks)
    return Origin(documents, is_partial, next((label_in(dataset, agency) for agency in agencies), ""))
