"""The state that a run is making of the embedded store.

An empty store's default graph is loaded while sources are still being prepared, and the named graphs afterwards, beside
the index. Only the whole run tells whether a source is admitted. If one is not, the state is begun again, so that no
word of it is left in the files.
"""

from collections.abc import Iterator
from pathlib import Path

import pyoxigraph as ox

from fondsgraph.rico.links import LINKS_GRAPH, stale_links
from fondsgraph.stores import database, indexing, loading, states
from fondsgraph.stores.publication import Held, Publication


class NextState:
    """Nothing is written until there is something to load."""

    def __init__(self, folder: Path, current: Path | None, publication: Publication, is_merged: bool) -> None:
        self._folder, self._current, self._publication, self._is_merged = folder, current, publication, is_merged
        self._opened: tuple[ox.Store, loading.Loader] | None = None
        self._ahead, self._waiting = dict[str, Held](), dict[str, Held]()
        self._waiting_size = 0  # a sum would be slow for a catalogue with a graph for each record

    def expect(self, name: str, held: Held) -> None:
        """Tells of a graph that will most likely be put under this name."""
        if self._publication.before or name in self._ahead or name in self._waiting:
            return
        if self._waiting and self._waiting_size + held.record.size > loading.LARGEST_LOAD:
            self._open()[1].add_to_default_graph({name: each.statements for name, each in self._waiting.items()})
            self._ahead |= self._waiting
            self._waiting, self._waiting_size = {}, 0
        self._waiting[name] = held
        self._waiting_size += held.record.size

    def complete(self, number: int) -> None:
        publication = self._publication
        if any(publication.held().get(name) is not held for name, held in self._ahead.items()):
            self.close()
        dataset, loader = self._open()
        loader.hurry()
        new = database.take_out(dataset, publication)
        # The default graph comes first, so that the database has merged its files, which queries read, by the end.
        loader.add_to_default_graph({name: each for name, each in new.items() if name not in self._ahead})
        loader.add_named(new)

        def entries() -> Iterator[tuple[str, Iterator[bytes]]]:
            yield from publication.entries()
            loader.wait()
            _remove_stale_links(dataset, publication)

        indexing.update(self._folder / "search", dataset, number, publication.outdated(), entries())
        database.finish(dataset, self._folder / "graphs")
        self._let_go()

    def close(self) -> None:
        """Deletes what there is of it, unless it is complete."""
        if self._opened:
            self._let_go()
            states.delete_unless_held(self._folder)
        self._ahead = {}

    def _open(self) -> tuple[ox.Store, loading.Loader]:
        if not self._opened:
            states.begin(self._folder, self._current)
            dataset = ox.Store(self._folder / "graphs")
            if not self._is_merged:
                database.merge(dataset)
            self._opened = dataset, loading.Loader(dataset, self._publication, self._folder)
        return self._opened

    def _let_go(self) -> None:
        if self._opened:
            self._opened[1].close()
        self._opened = None


def _remove_stale_links(dataset: ox.Store, publication: Publication) -> None:
    if LINKS_GRAPH in publication.after and (stale := stale_links(dataset)):
        for quad in stale:
            database.remove_statement(dataset, quad)
        links = publication.after[LINKS_GRAPH]
        publication.after[LINKS_GRAPH] = links._replace(digest="", size=links.size - len(stale))
