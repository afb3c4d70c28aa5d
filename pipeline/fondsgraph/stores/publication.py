"""The changes that one run of `publish` makes to a store. They are gathered on disk, and applied at the end."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import IO, Any, NamedTuple

from fondsgraph.files.names import numbered
from fondsgraph.files.spool import Spool, Spooled
from fondsgraph.model.traits import Traits
from fondsgraph.stores.content import Content
from fondsgraph.stores.places import Place

VOCABULARY = "vocabulary"


class GraphRecord(NamedTuple):
    """What a store's catalogue knows of a graph that fondsgraph put there."""

    digest: str
    """Empty while the graph is being written."""
    documents: Sequence[str] = ()
    """Those that its source is known by. For a vocabulary, its schemes."""
    has_internal: bool = False
    size: int = 0
    """In statements."""
    origin: str = ""
    """The harvested record that it is, `links` or `vocabulary`. Empty for descriptions that were published."""
    place: Place = ""
    traits: Mapping[str, Traits] = MappingProxyType({})
    """By IRI. The first release kept neither these nor the place."""

    def as_json(self) -> dict[str, object]:
        return {**self._asdict(), "traits": dict(self.traits)}

    @staticmethod
    def from_json(content: dict[str, Any]) -> "GraphRecord":
        record = GraphRecord(**content)
        return record._replace(traits={iri: Traits(*each) for iri, each in record.traits.items()})


class Piece(NamedTuple):
    spooled: Spooled
    size: int
    """In statements."""


class Statements(NamedTuple):
    """Sorted N-Triples in a publication's spool."""

    pieces: Sequence[Piece] = ()
    may_have_blank_nodes: bool = False

    @property
    def size(self) -> int:
        return sum(piece.size for piece in self.pieces)


class Held(NamedTuple):
    """A graph that waits on disk, until the run knows what to do with it."""

    record: GraphRecord
    statements: Statements = Statements()
    entries: Sequence[Spooled] = ()


class Publication:
    def __init__(self, before: dict[str, GraphRecord], spool: IO[bytes]) -> None:
        self.before, self.after, self._spool = before, dict(before), Spool(spool)
        self._put: set[str] = set()
        self._changed: dict[str, Held] = {}
        self._holders: dict[str, list[str]] = {}
        for name, record in before.items():
            for document in record.documents:
                self._holders.setdefault(document, []).append(name)

    def hold(self, content: Content, documents: Sequence[str] = (), origin: str = "") -> Held:
        record = GraphRecord(content.digest, list(documents), content.has_internal, content.size, origin, traits={})
        return Held(record, self.spooled(content.pieces), [*map(self._spool.write, content.entries)])

    def spooled(self, ntriples: Iterable[bytes]) -> Statements:
        pieces, may_have_blank_nodes = [], False
        for piece in ntriples:
            pieces.append(Piece(self._spool.write(piece), piece.count(b"\n")))
            may_have_blank_nodes |= b"_:" in piece
        return Statements(pieces, may_have_blank_nodes)

    def put(self, wanted: str, held: Held, **about: Any) -> tuple[str, str]:
        """Gives the graph's name, which differs if this run has used the wanted one, and what becomes of it.

        `about` has the other fields of its record.
        """
        name = next(name for name in numbered(wanted) if name not in self._put)
        self._put.add(name)
        self.after[name] = held.record._replace(**about)
        if name in self.before and self.before[name].digest == held.record.digest:
            return name, "unchanged"
        self._changed[name] = held
        return name, "replaced" if name in self.before else "added"

    def retire(self, documents: Iterable[str]) -> list[str]:
        """Removes the graphs that earlier runs made of these documents, under whatever name."""
        return self.remove(name for document in documents for name in self._holders.get(document, ()))

    def origins_of(self, documents: Iterable[str]) -> set[str]:
        """Where the graphs that hold these documents came from."""
        return {self.before[name].origin for document in documents for name in self._holders.get(document, ())}

    def not_given(self) -> dict[str, GraphRecord]:
        """The published graphs that this run has neither given nor removed."""
        published = {name: each for name, each in self.after.items() if each.origin in {"", VOCABULARY}}
        return {name: each for name, each in published.items() if name not in self._put}

    def withdraw(self, origins: Collection[str]) -> list[str]:
        """Removes what earlier runs made of these harvested records, and gives those that had anything."""
        names = self.remove(name for name, record in self.before.items() if record.origin in origins)
        return [self.before[name].origin for name in names]

    def dropped(self, given: Collection[str]) -> dict[str, list[str]]:
        """For each document given, those that shared a graph with it, and that no graph holds any more."""
        held = {document for record in self.after.values() for document in record.documents} | {*given}
        lost = {name: [each for each in record.documents if each not in held] for name, record in self.before.items()}
        return {
            document: lost.pop(name) for document in given for name in self._holders.get(document, ()) if lost.get(name)
        }

    def remove(self, names: Iterable[str]) -> list[str]:
        """Not one that this run has given."""
        return [name for name in sorted(set(names) - self._put) if self.after.pop(name, None)]

    def removed(self) -> list[str]:
        return sorted(self.before.keys() - self.after.keys())

    def changed(self) -> list[str]:
        return list(self._changed)

    def outdated(self) -> set[str]:
        """The graphs whose earlier statements are to go."""
        return self.before.keys() & {*self.removed(), *self._changed}

    def held(self) -> Mapping[str, Held]:
        """The graphs that have changed."""
        return self._changed

    def contents(self) -> Iterator[tuple[str, bytes]]:
        """Each changed graph as N-Triples, one statement to a line and none twice."""
        return ((name, b"".join(self.ntriples(held.statements))) for name, held in self._changed.items())

    def ntriples(self, statements: Statements) -> Iterator[bytes]:
        return (self._spool.read(piece.spooled) for piece in statements.pieces)

    def entries(self) -> Iterator[tuple[str, Iterator[bytes]]]:
        """Of each changed graph, for the search index."""
        return ((name, map(self._spool.read, held.entries)) for name, held in self._changed.items())
