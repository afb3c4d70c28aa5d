"""A graph whose statements wait in a temporary database, so that a very large one need not be held whole.

What was looked at last is in memory, as in any `Graph`. When that goes, only which properties were read is kept.
"""

import pickle
import sqlite3
import weakref
from collections import OrderedDict
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, islice
from tempfile import gettempdir
from typing import Any, NamedTuple

import pyoxigraph as ox

from fondsgraph.model.errors import SourceError
from fondsgraph.rico.graph import Graph, Text, Values, classes_above

MOST_STATEMENTS_HELD = 1_200_000
"""About 600 MB. From the database, lowering takes several times as long."""
_STATEMENTS_AT_ONCE = 50_000
_OPEN_SUBJECTS = 10_000
_TABLES = """
    PRAGMA journal_mode = OFF;
    CREATE TABLE stated (subject TEXT, shape INTEGER, said BLOB);
    CREATE TABLE implied (target TEXT, name TEXT, subjects BLOB);
"""
_INDEXES = """
    CREATE INDEX by_subject ON stated (subject);
    CREATE INDEX by_shape ON stated (shape);
    CREATE INDEX by_target ON implied (target, name);
"""
_SKIPPED = ""
"""Among the names that were read of a subject, for the subject itself."""


def graph_of(quads: Iterable[ox.Quad], size: int = 0) -> Graph:
    """In memory, unless it is a large one of fondsgraph's own. Another tool's is changed while it is lowered.

    Give the `size` of one that is only to be read. A large one then never fills the memory, whoever wrote it.
    """
    left, is_large = iter(quads), size > MOST_STATEMENTS_HELD
    graph = Graph(islice(left, _STATEMENTS_AT_ONCE if is_large else MOST_STATEMENTS_HELD))
    if not is_large and not graph.uses("fg:formatVersion"):
        graph.add(left)
    elif more := list(islice(left, 1)):
        return _stored(graph, chain(more, left))
    return graph


def _stored(start: Graph, more: Iterator[ox.Quad]) -> Graph:
    try:
        return StoredGraph(start, more)
    except sqlite3.OperationalError as error:
        message = f"A temporary file cannot be written: {error}."
        raise SourceError("unwritable", message, f"Make room in '{gettempdir()}'.") from None


class _Shape(NamedTuple):
    """What many subjects have in common, and so finds them without looking at each."""

    names: tuple[str, ...]
    types: tuple[str | Text, ...]


class StoredGraph(Graph):
    """Takes no more statements once it is made."""

    def __init__(self, start: Graph, more: Iterator[ox.Quad]) -> None:
        super().__init__()
        self._database = sqlite3.connect("", check_same_thread=False)
        weakref.finalize(self, self._database.close)
        self._database.executescript(_TABLES)
        self._shapes: dict[_Shape, int] = {}
        self._properties, rows = start._properties, 0
        while start.stated:
            rows += self._take_over(start)
            start.add(islice(more, _STATEMENTS_AT_ONCE))
        self._database.executescript(_INDEXES)
        self.stated = self._subjects = _Subjects(self._database, self._read, rows)
        self.implied = _Targets(self._database)

    def _take_over(self, part: Graph) -> int:
        stated = [(subject, self._shape_of(said), _packed(said)) for subject, said in part.stated.items()]
        self._database.executemany("INSERT INTO stated VALUES (?, ?, ?)", stated)
        implied = (
            (target, name, pickle.dumps(subjects))
            for target, links in part.implied.items()
            for name, subjects in links.items()
        )
        self._database.executemany("INSERT INTO implied VALUES (?, ?, ?)", implied)
        for emptied in (part._stated, part._implied, part._members):
            emptied.clear()
        return len(stated)

    def _shape_of(self, said: Mapping[str, Values]) -> int:
        return self._shapes.setdefault(_Shape(tuple(said), tuple(said.get("rdf:type", ()))), len(self._shapes))

    def _of_shapes(self, numbers: Iterable[int]) -> Iterator[str]:
        for number in numbers:
            yield from (
                row[0] for row in self._database.execute("SELECT subject FROM stated WHERE shape = ?", [number])
            )

    def having(self, name: str) -> list[str]:
        return list(dict.fromkeys(self._of_shapes(n for shape, n in self._shapes.items() if name in shape.names)))

    def of_class(self, name: str) -> set[str]:
        return set(self._of_shapes(n for shape, n in self._shapes.items() if name in classes_above(*shape.types)))

    def _perhaps_unread(self) -> Iterator[tuple[str, Mapping[str, Values]]]:
        names, read = [frozenset(shape.names) - {"rdf:type"} for shape in self._shapes], self._subjects.names_read()
        for row, subject, shape in self._database.execute("SELECT rowid, subject, shape FROM stated"):
            if not read[row] or not names[shape] <= read[row]:
                yield subject, self.stated[subject]


def _packed(said: Mapping[str, Values]) -> bytes:
    """Plain tuples are pickled several times as fast as named ones."""
    return pickle.dumps(
        [(name, [each if type(each) is str else tuple(each) for each in values]) for name, values in said.items()]
    )


class _Subjects(Mapping[str, dict[str, Values]]):
    """A subject that is spoken of in several places has a row for each, and is known by the first."""

    def __init__(self, database: sqlite3.Connection, read: set[int], rows: int) -> None:
        self._database, self._read = database, read
        self._open = OrderedDict[str, tuple[int, dict[str, Values]]]()
        self._names_read = [frozenset[str]()] * (rows + 1)
        self._shared: dict[frozenset[str], frozenset[str]] = {}

    def get(self, subject: str, default: Any = None) -> Any:
        if subject in self._open:
            self._open.move_to_end(subject)
        else:
            if len(self._open) >= _OPEN_SUBJECTS:
                self._put_away_oldest()
            self._open[subject] = self._fetched(subject)
        return self._open[subject][1] or default

    def _fetched(self, subject: str) -> tuple[int, dict[str, Values]]:
        first, said, new_tuple = 0, dict[str, Values](), tuple.__new__
        for row, packed in self._database.execute("SELECT rowid, said FROM stated WHERE subject = ?", [subject]):
            first = first or row
            for name, values in pickle.loads(packed):
                unpacked = [each if type(each) is str else new_tuple(Text, each) for each in values]
                said[name] = said[name] + unpacked if name in said else unpacked
        self._read.update(id(said if name == _SKIPPED else said[name]) for name in self._names_read[first])
        return first, said

    def _put_away_oldest(self) -> None:
        row, said = self._open.popitem(last=False)[1]
        held = {_SKIPPED: id(said)} | {name: id(values) for name, values in said.items()}
        names = frozenset(name for name, identity in held.items() if identity in self._read)
        self._read.difference_update(held.values())
        self._names_read[row] = self._shared.setdefault(names, names)

    def names_read(self) -> list[frozenset[str]]:
        """By row."""
        while self._open:
            self._put_away_oldest()
        return self._names_read

    def __contains__(self, subject: object) -> bool:
        return isinstance(subject, str) and self.get(subject) is not None

    def __getitem__(self, subject: str) -> dict[str, Values]:
        said: dict[str, Values] | None = self.get(subject)
        if said is None:
            raise KeyError(subject)
        return said

    def __iter__(self) -> Iterator[str]:
        return (row[0] for row in self._database.execute("SELECT DISTINCT subject FROM stated"))

    def __len__(self) -> int:
        return sum(1 for _ in self)


class _Targets(Mapping[str, Mapping[str, list[str]]]):
    def __init__(self, database: sqlite3.Connection) -> None:
        self._database, self._recent = database, dict[str, _Links]()

    def __getitem__(self, target: str) -> "_Links":
        if target not in self._recent:
            if len(self._recent) >= _OPEN_SUBJECTS:
                self._recent.clear()
            self._recent[target] = _Links(self._database, target)
        return self._recent[target]

    def __iter__(self) -> Iterator[str]:
        return (row[0] for row in self._database.execute("SELECT DISTINCT target FROM implied"))

    def __len__(self) -> int:
        return sum(1 for _ in self)


class _Links(Mapping[str, list[str]]):
    """Every unit may lead to one target, such as its level. So subjects are fetched only when they are asked for."""

    def __init__(self, database: sqlite3.Connection, target: str) -> None:
        self._database, self._target = database, target
        self._names = [
            row[0] for row in database.execute("SELECT DISTINCT name FROM implied WHERE target = ?", [target])
        ]

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __getitem__(self, name: str) -> list[str]:
        if name not in self._names:
            raise KeyError(name)
        rows = self._database.execute(
            "SELECT subjects FROM implied WHERE target = ? AND name = ?", [self._target, name]
        )
        return [subject for row in rows for subject in pickle.loads(row[0])]

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)
