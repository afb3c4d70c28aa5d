"""The Oxigraph database of a state: a named graph for each source, and a default graph with each statement once.

The engine's own union of graphs repeats a statement for each source that has it, which would multiply every join. So
all that is written here is written twice, and leaves the default graph with the last source that has it.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import pyoxigraph as ox

from fondsgraph.rdf.sparql_text import names_dataset
from fondsgraph.stores.publication import Publication, Spooled

_LOADERS = 2
_LARGEST_LOAD = 200_000
"""In statements. A load takes a kilobyte of memory for each, and adds files that must be merged or looked in."""


def needs_union(dataset: ox.Store, sparql: str) -> bool:
    """A store before format 3 has no default graph until it is next written to."""
    is_merged = any(True for _ in dataset.quads_for_pattern(None, None, None, ox.DefaultGraph()))
    return not is_merged and not names_dataset(sparql)


def merge(dataset: ox.Store, quads: Iterable[ox.Quad]) -> None:
    """Puts statements that are in named graphs in the default graph too."""
    dataset.bulk_extend(ox.Quad(quad.subject, quad.predicate, quad.object) for quad in quads)


class _Part(NamedTuple):
    """What goes into one load together."""

    pieces: Sequence[Spooled]
    graph_names: Sequence[str]
    """The default graph's is empty."""

    @property
    def size(self) -> int:
        return sum(piece.lines for piece in self.pieces) * len(self.graph_names)


@contextmanager
def loading(dataset: ox.Store, publication: Publication) -> Iterator[Callable[[], None]]:
    """Loads the changed graphs in the background, and gives a function that waits for the end.

    One bulk load keeps only one core busy, so two run side by side.
    """
    from concurrent.futures import ThreadPoolExecutor

    def wait() -> None:
        for each in running:
            each.result()

    pool = ThreadPoolExecutor(_LOADERS)
    try:
        running = [pool.submit(_load, dataset, publication, parts) for parts in _loads(publication)]
        yield wait
        wait()
    finally:
        pool.shutdown(cancel_futures=True)


def _loads(publication: Publication) -> Iterator[list[_Part]]:
    """A load of only the default graph, or only named ones, takes far less memory than one of both.

    The default graph comes first, so that the database has merged its files, which queries read, by the end.
    """
    merged, named = list[_Part](), list[_Part]()
    for name, held in publication.held().items():
        if held.may_have_blank_nodes:  # each load would make its own
            named.append(_Part(held.pieces, [name, ""]))
        else:
            merged += [_Part([piece], [""]) for piece in held.pieces]
            named += [_Part([piece], [name]) for piece in held.pieces]
    yield from _evenly(merged)
    yield from _evenly(named)


def _evenly(parts: Sequence[_Part]) -> Iterable[list[_Part]]:
    total, gathered, loads = sum(part.size for part in parts), 0, dict[int, list[_Part]]()
    count = math.ceil(total / _LARGEST_LOAD)
    for part in parts:
        loads.setdefault(gathered * count // max(total, 1), []).append(part)
        gathered += part.size
    return loads.values()


def _load(dataset: ox.Store, publication: Publication, parts: Sequence[_Part]) -> None:
    nquads = b"".join(
        publication.read(piece).replace(b" .\n", f" <{name}> .\n".encode()) if name else publication.read(piece)
        for part in parts
        for piece in part.pieces
        for name in part.graph_names
    )
    dataset.bulk_load(nquads, ox.RdfFormat.N_QUADS, lenient=True)  # a strict parser has written these statements


def remove_graph(dataset: ox.Store, graph_name: str) -> None:
    graph = ox.NamedNode(graph_name)
    elsewhere = f"GRAPH ?other {{ ?s ?p ?o }} FILTER (?other != {graph})"
    dataset.update(
        f"DELETE {{ ?s ?p ?o }} WHERE {{ GRAPH {graph} {{ ?s ?p ?o }} FILTER NOT EXISTS {{ {elsewhere} }} }}"
    )
    dataset.remove_graph(graph)


def remove_statement(dataset: ox.Store, quad: ox.Quad) -> None:
    dataset.remove(quad)
    merged = ox.Quad(quad.subject, quad.predicate, quad.object)
    if all(other == merged for other in dataset.quads_for_pattern(quad.subject, quad.predicate, quad.object)):
        dataset.remove(merged)
