"""The Oxigraph database of a state: a named graph for each source, and a default graph with each statement once.

The engine's own union of graphs repeats a statement for each source that has it, which would multiply every join. So
all that is written here is written twice, and leaves the default graph with the last source that has it.
"""

from contextlib import suppress
from pathlib import Path

import pyoxigraph as ox

from fondsgraph.files.writing import scratch_file
from fondsgraph.rdf.sparql_text import names_dataset
from fondsgraph.rdf.syntaxes import write_ntriples
from fondsgraph.stores.content import sorted_pieces, without
from fondsgraph.stores.publication import Publication, Statements


def needs_union(dataset: ox.Store, sparql: str) -> bool:
    """A store before format 3 has no default graph until it is next written to."""
    is_merged = any(True for _ in dataset.quads_for_pattern(None, None, None, ox.DefaultGraph()))
    return not is_merged and not names_dataset(sparql)


def merge(dataset: ox.Store) -> None:
    """Puts the statements of the named graphs in the default graph too."""
    dataset.bulk_extend(ox.Quad(quad.subject, quad.predicate, quad.object) for quad in dataset)


def take_out(dataset: ox.Store, publication: Publication) -> dict[str, Statements]:
    """Gives what is still to be loaded. A statement that stays is left alone, as a removal is slow and takes space."""
    new = {name: held.statements for name, held in publication.held().items()}
    for name in sorted(publication.outdated()):
        graph, wanted = ox.NamedNode(name), new.get(name, Statements())
        with scratch_file() as ntriples:
            write_ntriples(dataset.quads_for_pattern(None, None, None, graph), ntriples)
            old = sorted_pieces(ntriples)
        for gone in without(old, publication.ntriples(wanted)):
            for quad in ox.parse(gone, ox.RdfFormat.N_TRIPLES, lenient=True):
                remove_statement(dataset, ox.Quad(quad.subject, quad.predicate, quad.object, graph))
        if name in new:
            new[name] = publication.spooled(without(publication.ntriples(wanted), old))
        else:
            dataset.remove_graph(graph)
    dataset.flush()
    return new


def remove_statement(dataset: ox.Store, quad: ox.Quad) -> None:
    dataset.remove(quad)
    merged = ox.Quad(quad.subject, quad.predicate, quad.object)
    if all(other == merged for other in dataset.quads_for_pattern(quad.subject, quad.predicate, quad.object)):
        dataset.remove(merged)


def finish(dataset: ox.Store, folder: Path) -> None:
    """After a flush, all but the last log of writes are spent. The database would keep them to write over."""
    dataset.flush()
    for spent in (
        *sorted(folder.glob("[0-9]*[0-9].log"), key=lambda path: int(path.stem))[:-1],
        *folder.glob("LOG.old.*"),
    ):
        with suppress(OSError):
            spent.unlink()
