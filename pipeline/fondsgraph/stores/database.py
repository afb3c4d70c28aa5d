"""The Oxigraph database of a state: a named graph for each source, and a default graph with each statement once.

The engine's own union of graphs repeats a statement for each source that has it, which would multiply every join. So
all that is written here is written twice, and leaves the default graph with the last source that has it.
"""

import math
from collections import deque
from collections.abc import Iterable

import pyoxigraph as ox

from fondsgraph.rdf.sparql_text import names_dataset
from fondsgraph.stores.publication import Publication

_LOADERS = 2
_SMALLEST_LOAD, _LARGEST_LOAD = 20_000, 250_000
"""In statements. Each load adds files that every query must look in, and holds its statements in memory."""


def needs_union(dataset: ox.Store, sparql: str) -> bool:
    """A store before format 3 has no default graph until it is next written to."""
    is_merged = any(True for _ in dataset.quads_for_pattern(None, None, None, ox.DefaultGraph()))
    return not is_merged and not names_dataset(sparql)


def merge(dataset: ox.Store, quads: Iterable[ox.Quad]) -> None:
    """Puts statements that are in named graphs in the default graph too."""
    dataset.bulk_extend(ox.Quad(quad.subject, quad.predicate, quad.object) for quad in quads)


def load(dataset: ox.Store, publication: Publication) -> None:
    """One bulk load leaves a core idle for much of its time, so two run side by side."""
    from concurrent.futures import Future, ThreadPoolExecutor

    total = sum(publication.after[name].size for name in publication.changed())
    loads = _LOADERS * math.ceil(total / (_LOADERS * _LARGEST_LOAD)) if total > _SMALLEST_LOAD else 1
    with ThreadPoolExecutor(_LOADERS) as pool:
        running, trig, gathered, begun = deque[Future[None]](), bytearray(), 0, 0
        for name, ntriples in publication.contents():
            # In one load, so that both have the same blank nodes.
            trig += b"<%b> {\n%b}\n{\n%b}\n" % (name.encode(), ntriples, ntriples)
            gathered += publication.after[name].size
            if gathered == total or gathered * loads >= total * (begun + 1):
                if len(running) == _LOADERS:
                    running.popleft().result()
                # A strict parser has written these statements.
                running.append(pool.submit(dataset.bulk_load, bytes(trig), ox.RdfFormat.TRIG, lenient=True))
                trig, begun = bytearray(), gathered * loads // max(total, 1)
        for each in running:
            each.result()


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
