"""What the embedded store asks of its search index."""

import pickle
from collections.abc import Iterable
from pathlib import Path

import pyoxigraph as ox

from fondsgraph.model.text.words import WordsByUnit


def entries_of(ntriples: bytes, words: WordsByUnit) -> bytes:
    """All that the index needs of one graph. For the workers to make, as it takes time."""
    return pickle.dumps((ntriples, words))


def update(
    folder: Path, dataset: ox.Store, state: int, outdated: set[str], changed: Iterable[tuple[str, bytes]]
) -> None:
    """`changed` has each new graph's name and entries. The dataset is complete only when that has come to its end."""
    from fondsgraph.search.index import update_index

    graphs = {name: pickle.loads(entries) for name, entries in changed}
    contents = ((name, ntriples) for name, (ntriples, _) in graphs.items())
    update_index(folder, dataset, state, outdated, contents, lambda name: graphs[name][1])
