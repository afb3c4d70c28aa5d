"""What the embedded store asks of its search index. Tantivy is loaded only by a run that needs it."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO

import pyoxigraph as ox

from fondsgraph.model.text.words import WordsByUnit


def entries_of(ntriples: IO[bytes], size: int, words: WordsByUnit) -> Iterator[bytes]:
    """All that the index needs of one graph, which has `size` statements. For the workers to make, as it takes time."""
    from fondsgraph.search.entries import entries_of

    return entries_of(ntriples, size, words)


def update(
    folder: Path, dataset: ox.Store, state: int, outdated: set[str], changed: Iterable[tuple[str, Iterable[bytes]]]
) -> None:
    """`changed` has each new graph's name and entries. The dataset is complete only when that has come to its end."""
    from fondsgraph.search.index import update_index

    update_index(folder, dataset, state, outdated, changed)
