"""Divides statements into the graphs that are lowered one by one.

Each graph of fondsgraph's own stands alone, so that what other sources say of an agent does not enter its record.
Statements outside them are edits, which join the graph they touch, or else the RiC-O of another tool.
"""

from collections.abc import Iterable, Iterator

import pyoxigraph as ox

from fondsgraph.rdf.namespaces import expand
from fondsgraph.rdf.ntriples import NTriples, contains, stating
from fondsgraph.rico.lower.hierarchy import DIRECT_PARTS, LOOSE_PARTS
from fondsgraph.rico.vocabulary import terms

_FORMAT_VERSION = ox.NamedNode(expand("fg:formatVersion"))
_PART_OR_DOCUMENT = {ox.NamedNode(expand(name)) for name in ("rico:rankInSequence", "rico:isOrWasDescribedBy")}
UPWARDS = {ox.NamedNode(expand(terms()[name].inverse)) for name in (*DIRECT_PARTS, *LOOSE_PARTS)}
# A paragraph or a name inside a note is marked in the note's HTML.
_MARKS = (f"<{expand('fg:audience')}>".encode(), b"data-audience=")


def is_marked(ntriples: NTriples) -> bool:
    """Whether anything in it is not public."""
    return any(contains(ntriples, mark) for mark in _MARKS)


def own_documents(quads: Iterable[ox.Quad]) -> list[str]:
    """The documents that fondsgraph wrote."""
    subjects = {quad.subject for quad in quads if quad.predicate == _FORMAT_VERSION}
    return sorted(subject.value for subject in subjects if isinstance(subject, ox.NamedNode))


def own_documents_in(ntriples: NTriples) -> list[str]:
    return own_documents(stating(ntriples, ["fg:formatVersion"]))


def by_graph(quads: Iterable[ox.Quad]) -> dict[str, list[ox.Quad]]:
    graphs: dict[object, list[ox.Quad]] = {}
    for quad in quads:
        graphs.setdefault(quad.graph_name, []).append(quad)
    named: dict[str, list[ox.Quad]] = {}
    for name, members in graphs.items():
        named.setdefault(name.value if isinstance(name, ox.NamedNode) else "", []).extend(members)
    return named


def split_dataset(quads: Iterable[ox.Quad]) -> Iterator[tuple[str, list[ox.Quad]]]:
    """The graphs of one file, each with its name. The default graph has none."""
    graphs = by_graph(quads)
    own = {name: members for name, members in graphs.items() if own_documents(members)}
    loose = Loose(quad for name, members in graphs.items() if name not in own for quad in members)
    yield from [(name, members + loose.touching(members)) for name, members in own.items()]
    yield from by_graph(loose.rest()).items()


class Loose:
    """Statements outside fondsgraph's own graphs."""

    def __init__(self, quads: Iterable[ox.Quad]) -> None:
        self._by_subject: dict[object, list[ox.Quad]] = {}
        self._pointing_at: dict[object, list[object]] = {}
        self._used: set[object] = set()
        for quad in quads:
            self._by_subject.setdefault(quad.subject, []).append(quad)
            if not isinstance(quad.object, ox.Literal):
                self._pointing_at.setdefault(quad.object, []).append(quad.subject)

    def touching(self, graph: list[ox.Quad]) -> list[ox.Quad]:
        """What is said of the graph's resources, of new parts of its units, and of whatever these lead to."""
        if not self._by_subject:
            return []
        resources: set[object] = {term for quad in graph for term in (quad.subject, quad.object)}
        units = {quad.subject for quad in graph if quad.predicate in _PART_OR_DOCUMENT}
        waiting = [*(resources & self._by_subject.keys()), *(new for unit in units for new in self._parts_of(unit))]
        reached: dict[object, None] = {}
        while waiting:
            subject = waiting.pop()
            if subject not in reached and subject in self._by_subject:
                reached[subject] = None
                waiting += [*(quad.object for quad in self._by_subject[subject]), *self._parts_of(subject)]
        self._used.update(reached)
        return [quad for subject in reached for quad in self._by_subject[subject]]

    def _parts_of(self, unit: object) -> list[object]:
        return [
            subject
            for subject in self._pointing_at.get(unit, ())
            if any(quad.object == unit and quad.predicate in UPWARDS for quad in self._by_subject[subject])
        ]

    def rest(self) -> list[ox.Quad]:
        return [quad for subject, quads in self._by_subject.items() if subject not in self._used for quad in quads]
