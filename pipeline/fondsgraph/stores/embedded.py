"""The embedded store: a folder of states, and a catalogue that says which one is current.

A state is a pyoxigraph database with its search index, and is never changed once it is current. Publishing makes the
next one, sharing unchanged files by hard links, and then replaces the catalogue. So readers never wait, and an
interrupted run changes nothing.
"""

import json
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryFile
from typing import NamedTuple

import pyoxigraph as ox

from fondsgraph.files.tree import is_hidden
from fondsgraph.files.writing import make_folder, scratch_file, write_whole
from fondsgraph.model.errors import QueryError, SourceError, StoreError, UsageError
from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rdf.sparql_text import QUERY_BASE
from fondsgraph.rdf.syntaxes import write_ntriples
from fondsgraph.rico.links import LINKS_GRAPH
from fondsgraph.search.renewal import is_current
from fondsgraph.stores import database, states
from fondsgraph.stores.content import content_of
from fondsgraph.stores.interface import Answer, to_answer
from fondsgraph.stores.next_state import NextState
from fondsgraph.stores.publication import GraphRecord, Held, Publication

FORMAT_VERSION = 3
_FIRST_MERGED = 3
"""The first format with a default graph."""
CATALOGUE = "store.json"
_LOCK = "publish.lock"
_TIME_FORMAT = "%Y-%m-%dT%H:%M:%SZ"


class Catalogue(NamedTuple):
    state: int
    graphs: dict[str, GraphRecord]
    times: list[str]
    """When each state became current, from state 0."""
    harvests: dict[str, dict[str, str]]
    """Where each harvest has got to."""
    was_scrubbed: bool = False
    """Harvesters have then not been told of every deletion."""
    format_version: int = FORMAT_VERSION


class EmbeddedStore:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._opened: tuple[Catalogue, ox.Store] | None = None
        self._hold: states.Hold | None = None
        self._ahead: NextState | None = None

    def catalogue(self) -> Catalogue:
        try:
            content = json.loads((self.folder / CATALOGUE).read_text(encoding="utf-8"))
            if content["format_version"] > FORMAT_VERSION:
                raise StoreError(f"The store '{self.folder}' is from a later release. Upgrade fondsgraph.")
            graphs = {name: GraphRecord.from_json(each) for name, each in content["graphs"].items()}
            return Catalogue(
                int(content["state"]),
                graphs,
                content["times"],
                content["harvests"],
                was_scrubbed=content.get("was_scrubbed", False),
                format_version=content["format_version"],
            )
        except (FileNotFoundError, NotADirectoryError):
            raise UsageError(f"There is no store in '{self.folder}'. Make one with `fondsgraph publish`.") from None
        except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
            raise self._damaged(error) from None

    def _damaged(self, error: Exception) -> StoreError:
        return StoreError(f"The store '{self.folder}' cannot be read: {error}. Publish again to a new folder.")

    def state_folder(self, state: int) -> Path:
        return self.folder / f"state-{state}"

    def opened(self) -> tuple[Catalogue, ox.Store]:
        """The state that was current when this was first asked for. It stays on disk while this object lives."""
        while not self._opened:
            catalogue = self.catalogue()
            folder = self.state_folder(catalogue.state)
            try:
                self._hold = states.Hold(folder) if catalogue.state else None
                self._opened = catalogue, ox.Store.read_only(str(folder / "graphs")) if self._hold else ox.Store()
            except (OSError, RuntimeError) as error:
                if self.catalogue().state == catalogue.state:  # else a run has just replaced it
                    raise self._damaged(error) from None
        return self._opened

    def query(self, sparql: str) -> Answer:
        dataset = self.opened()[1]
        try:
            as_union = database.needs_union(dataset, sparql)
            return to_answer(
                dataset.query(sparql, base_iri=QUERY_BASE, prefixes=PREFIXES, use_default_graph_as_union=as_union)
            )
        except SyntaxError as error:
            raise QueryError(f"The query is not valid SPARQL: {str(error.msg)[:300]}") from None
        except (OSError, RuntimeError) as error:
            raise StoreError(f"The query failed: {error}") from None

    def graph_names(self) -> list[str]:
        return sorted(self.opened()[0].graphs.keys() - {LINKS_GRAPH})

    def statements(self, graph_name: str) -> Iterator[ox.Quad]:
        return self.opened()[1].quads_for_pattern(None, None, None, ox.NamedNode(graph_name))

    def records(self) -> dict[str, GraphRecord]:
        return self.catalogue().graphs if (self.folder / CATALOGUE).exists() else {}

    @contextmanager
    def writing(self) -> Iterator[None]:
        from filelock import FileLock, Timeout

        make_folder(self.folder)
        is_new = not (self.folder / CATALOGUE).exists()
        if is_new and any(path.name != _LOCK and not is_hidden(path.name) for path in self.folder.iterdir()):
            raise UsageError(f"'{self.folder}' is neither a store nor empty. Give a new folder for the store.")
        try:
            with FileLock(self.folder / _LOCK, timeout=0):
                if not (self.folder / CATALOGUE).exists():
                    self._make_current(Catalogue(0, {}, [now()], {}))
                yield
        except Timeout:
            raise StoreError(f"Another run is publishing to '{self.folder}'. Try again when it has ended.") from None
        except (OSError, SourceError) as error:
            raise StoreError(f"The store '{self.folder}' cannot be written, and is as it was: {error}") from None

    @contextmanager
    def loading_ahead(self, publication: Publication) -> Iterator[Callable[[str, Held], None]]:
        """Gives a function to tell of each graph as it becomes ready. For use in `writing`, around `apply`."""
        self._ahead = self._next_state(publication)
        with closing(self._ahead):
            yield self._ahead.expect

    def _next_state(self, publication: Publication) -> NextState:
        before = self.catalogue()
        current = self.state_folder(before.state) if before.state else None
        is_merged = before.format_version >= _FIRST_MERGED
        return NextState(self.state_folder(before.state + 1), current, publication, is_merged)

    def apply(self, publication: Publication, harvests: Mapping[str, dict[str, str]] | None = None) -> None:
        before = self.catalogue()
        state, times = before.state, before.times
        following, self._ahead = self._ahead or self._next_state(publication), None
        with closing(following):
            if publication.changed() or publication.removed() or self._is_from_earlier_release(before):
                following.complete(state + 1)
                state, times = state + 1, [*times, now()]
        after = before._replace(
            state=state, graphs=publication.after, times=times, harvests={**before.harvests, **(harvests or {})}
        )
        if after != before:
            self._make_current(after)
        for folder in set(self.folder.glob("state-*")) - {self.state_folder(state)}:
            states.delete_unless_held(folder)

    def _is_from_earlier_release(self, catalogue: Catalogue) -> bool:
        has_old_index = catalogue.state and not is_current(self.state_folder(catalogue.state) / "search")
        return bool(has_old_index) or catalogue.format_version < _FIRST_MERGED

    def scrub(self) -> None:
        """Makes the next state from the current statements alone, and deletes all others. For use in `writing`."""
        before = self.catalogue()
        state, folder = before.state + 1, self.state_folder(before.state + 1)
        self._write_anew(before, folder)
        self._make_current(before._replace(state=state, times=[*before.times, now()], was_scrubbed=True))
        for old in set(self.folder.glob("state-*")) - {folder}:
            shutil.rmtree(old, ignore_errors=True)
            if old.exists():
                raise StoreError(f"'{old}' is in use and was not scrubbed. Stop what reads the store, and scrub again.")
        for unfinished in self.folder.glob(".*.part"):
            unfinished.unlink()

    def _write_anew(self, before: Catalogue, folder: Path) -> None:
        from fondsgraph.search.finding import Search

        earlier = Search(self.state_folder(before.state) / "search" if before.state else None)
        with TemporaryFile() as spool:
            publication = Publication({}, spool)
            for name in sorted(before.graphs):
                with scratch_file() as ntriples:
                    write_ntriples(self.statements(name), ntriples)
                    content = content_of(ntriples, earlier.words_in(name))
                publication.put(name, publication.hold(content))
            with closing(NextState(folder, None, publication, is_merged=True)) as fresh:
                fresh.complete(before.state + 1)

    def _make_current(self, catalogue: Catalogue) -> None:
        graphs = {name: record.as_json() for name, record in catalogue.graphs.items()}
        content = {**catalogue._asdict(), "format_version": FORMAT_VERSION, "graphs": graphs}
        write_whole(self.folder / CATALOGUE, json.dumps(content, indent=1, sort_keys=True).encode())
        self._opened, self._hold = None, None


def now() -> str:
    return datetime.now(UTC).strftime(_TIME_FORMAT)
