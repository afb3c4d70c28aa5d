"""Bulk loads in the background, each small enough to keep the memory down."""

import threading
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import pyoxigraph as ox

from fondsgraph.stores.freed_memory import give_back_freed_memory
from fondsgraph.stores.publication import Publication, Statements

LARGEST_LOAD = 250_000
"""In statements. A load takes a kilobyte of memory for each, and adds files that must be merged or looked in."""
_LOADS_OF_A_VERY_LARGE_GRAPH = 8


class _Part(NamedTuple):
    """What goes into one load together."""

    statements: Statements
    graph_names: Sequence[str]
    """The default graph's is empty."""

    @property
    def size(self) -> int:
        return self.statements.size * len(self.graph_names)


class Loader:
    """Runs one load at a time, until it is told to hurry."""

    def __init__(self, dataset: ox.Store, publication: Publication, scratch: Path) -> None:
        self._dataset, self._publication, self._scratch = dataset, publication, scratch
        self._pool, self._turns = ThreadPoolExecutor(2), threading.Semaphore(1)
        self._loads: list[Future[None]] = []
        self._is_closed = self._spares_memory = False

    def add_to_default_graph(self, graphs: Mapping[str, Statements]) -> None:
        """A load of only the default graph, or only named ones, takes far less memory than one of both."""
        plain = (each for each in graphs.values() if not each.may_have_blank_nodes)
        self._add(part for each in plain for part in _parts(each, ""))

    def add_named(self, graphs: Mapping[str, Statements]) -> None:
        is_one_load = sum(each.size for each in graphs.values()) <= LARGEST_LOAD
        names = graphs if is_one_load else self._in_order_of_keys(graphs)
        self._add(part for name in names for part in _parts(graphs[name], name))

    def hurry(self) -> None:
        """A load keeps only one core busy, so two may run side by side.

        But preparing a very large graph has left the process large, so then they run in turn.
        """
        largest_graph = max((held.record.size for held in self._publication.held().values()), default=0)
        self._spares_memory = largest_graph > _LOADS_OF_A_VERY_LARGE_GRAPH * LARGEST_LOAD
        if not self._spares_memory:
            self._turns.release()

    def wait(self) -> None:
        for load in self._loads:
            load.result()

    def close(self) -> None:
        self._is_closed = True
        self._pool.shutdown(cancel_futures=True)

    def _in_order_of_keys(self, names: Collection[str]) -> list[str]:
        """Three of the indexes begin with the graph. Loaded in this order, their files need no merging."""
        for name in names:
            self._dataset.add_graph(ox.NamedNode(name))
        return [graph.value for graph in self._dataset.named_graphs() if graph.value in names]

    def _add(self, parts: Iterable[_Part]) -> None:
        for together in _gathered(parts):
            file = self._scratch / f"load-{len(self._loads)}.nq"
            self._loads.append(self._pool.submit(self._load, together, file))

    def _load(self, parts: Sequence[_Part], file: Path) -> None:
        """By way of a file, since the text would take a quarter as much memory again."""
        with self._turns:
            if self._spares_memory:
                give_back_freed_memory()
            if not self._is_closed:
                with file.open("wb") as nquads:
                    nquads.writelines(self._as_nquads(parts))
                self._load_file(file, any(part.statements.may_have_blank_nodes for part in parts))
                file.unlink()

    def _load_file(self, file: Path, has_blank_nodes: bool) -> None:
        """Leniently, since a strict parser has written these statements."""
        if has_blank_nodes:  # given a path and four cores, Oxigraph reads in shares, each with blank nodes of its own
            with file.open("rb") as nquads:
                self._dataset.bulk_load(nquads, ox.RdfFormat.N_QUADS, lenient=True)
        else:
            self._dataset.bulk_load(path=file, lenient=True)

    def _as_nquads(self, parts: Sequence[_Part]) -> Iterator[bytes]:
        for part in parts:
            for ntriples in self._publication.ntriples(part.statements):
                for name in part.graph_names:
                    yield ntriples.replace(b" .\n", f" <{name}> .\n".encode()) if name else ntriples


def _parts(statements: Statements, graph_name: str) -> list[_Part]:
    """One with blank nodes goes to the default graph in the same load, since each load makes its own."""
    if statements.may_have_blank_nodes:
        return [_Part(statements, [graph_name, ""])]
    if statements.size <= LARGEST_LOAD:
        return [_Part(statements, [graph_name])]
    return [_Part(Statements([piece]), [graph_name]) for piece in statements.pieces]


def _gathered(parts: Iterable[_Part]) -> Iterator[list[_Part]]:
    together, size = list[_Part](), 0
    for part in parts:
        if size and size + part.size > LARGEST_LOAD:
            yield together
            together, size = [], 0
        together.append(part)
        size += part.size
    if size:
        yield together
