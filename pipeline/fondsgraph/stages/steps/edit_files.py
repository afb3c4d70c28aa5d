"""Statements in files of their own that change a graph of fondsgraph's.

Where anything is to be withheld, they are selected and published as part of that graph.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

import pyoxigraph as ox

from fondsgraph.files.source import Source
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.rdf.syntaxes import to_ntriples
from fondsgraph.rico.concept_schemes import but_for_concepts
from fondsgraph.rico.datasets import UPWARDS, Loose, is_marked
from fondsgraph.rico.iris import unit_key
from fondsgraph.runs.failures import one_source
from fondsgraph.runs.settings import Settings
from fondsgraph.stages.steps.rdf_files import RdfFile, is_own_graph


@dataclass
class Edited:
    source: Source
    gains: bytes = b""
    """As N-Quads."""
    loses: set[str] = field(default_factory=set)
    """The subjects whose statements another source's graph takes."""
    cleared: set[str] = field(default_factory=set)
    """Those that are added to a graph which is all public."""

    def applied_to(self, quads: list[ox.Quad]) -> list[ox.Quad]:
        kept = [quad for quad in quads if str(quad.subject) not in self.loses] if self.loses else quads
        return kept + list(ox.parse(self.gains, ox.RdfFormat.N_QUADS))


def with_edits(sources: Sequence[Source], settings: Settings) -> list[Edited]:
    """A source that fails here is reported when it is read for its own sake."""
    tasks, own, others = [Edited(source) for source in sources], list[Edited](), list[Edited]()
    limits = settings.profile.limits
    for task in tasks if settings.audience == "public" else ():
        with one_source(Log(), limits):
            if task.source.is_rdf:
                (own if is_own_graph(task.source, limits) else others).append(task)
    if own and others:
        loose = Loose(quad for task in others for quad in but_for_concepts(_statements(task.source, limits)))
        for task in own if loose.rest() else ():  # a vocabulary edits nothing
            stated = _statements(task.source, limits)
            edits = loose.touching(stated)
            if edits and (settings.profile.audience.withholds_more or is_marked(to_ntriples(stated + edits))):
                task.gains = ox.serialize(edits, format=ox.RdfFormat.N_QUADS) or b""
            for other in others:
                (other.loses if task.gains else other.cleared).update(str(quad.subject) for quad in edits)
    return tasks


def _statements(source: Source, limits: Limits) -> list[ox.Quad]:
    with one_source(Log(), limits):
        return RdfFile(source, limits, Log()).quads
    return []


def refuse_stray_edit(quads: Sequence[ox.Quad], bases: Collection[str]) -> None:
    """Without the graph that holds its parent, nothing tells whether a new part is public."""
    described = {quad.subject for quad in quads}
    for quad in quads:
        parent = quad.object
        if quad.predicate not in UPWARDS or parent in described or not isinstance(parent, ox.NamedNode):
            continue
        if any(unit_key(parent.value, base) for base in bases):
            message = f"{quad.subject} is added to a unit of another graph, which may not be public."
            raise SourceError("cannot-withhold", message, "Publish it together with the RDF of that graph.")
