"""Keeps a state's search index in step with its graphs."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

import pyoxigraph as ox
import tantivy

from fondsgraph.model.text.words import WordsByUnit
from fondsgraph.rico.iris import is_own_graph_name
from fondsgraph.rico.summaries import summaries
from fondsgraph.rico.summary import Summary
from fondsgraph.rico.things.connections import equated_in
from fondsgraph.rico.things.facts import THING_SORTS
from fondsgraph.search.documents import (
    LAYOUT,
    Hit,
    add_words,
    full_document,
    hit_of,
    hits_having,
    item_document,
    open_index,
    words_having,
)
from fondsgraph.search.mentions import Mentions

WordsOf = Callable[[str], WordsByUnit]
"""Gives the words of the documents in a graph, by its name."""


def update_index(
    folder: Path,
    dataset: ox.Store,
    state: int,
    outdated: set[str],
    changed: Iterable[tuple[str, bytes]],
    words_of: WordsOf,
) -> None:
    """The entries of the `outdated` graphs go. `changed` has each new graph's name and N-Triples."""
    folder.mkdir(exist_ok=True)
    _Update(open_index(folder), dataset, state).run(outdated, changed, words_of)
    # Tantivy makes these for their owner alone, and the server may run under another account.
    for path in folder.glob("*.json"):
        with suppress(OSError):  # some file systems have no rights
            path.chmod(folder.stat().st_mode & 0o666)


def index_of_things(dataset: ox.Store) -> tantivy.Index:
    """In memory, for a store whose own index is from an earlier release."""
    index = open_index(None)
    writer = index.writer(num_threads=1)
    mentions = Mentions(index, writer, dataset)
    for name in _graph_names(dataset):
        for summary in summaries(_statements(dataset, name)):
            if summary.sort in THING_SORTS:
                mentions.add(summary, hit_of(summary, name))
    mentions.commit()
    writer.wait_merging_threads()
    index.reload()
    return index


class _Update:
    def __init__(self, index: tantivy.Index, dataset: ox.Store, state: int) -> None:
        self.index, self.writer, self.dataset, self.state = index, index.writer(num_threads=1), dataset, state
        self.mentions = Mentions(index, self.writer, dataset)
        self.has_deleted = any(hits_having(index, "sort", ["deleted"]))
        self.gone: dict[str, Hit] = {}
        self.agents: set[str] = set()
        """Those whose own description has changed."""

    def run(self, outdated: set[str], changed: Iterable[tuple[str, bytes]], words_of: WordsOf) -> None:
        self._take_out(outdated)
        done = set(outdated)
        for name, ntriples in changed:  # far quicker than asking the database
            self._add(name, ox.parse(ntriples, ox.RdfFormat.N_TRIPLES, lenient=True), self.state, words_of(name))
            done.add(name)
        # A unit's Dublin Core has its creator's names and years, so harvesters must get it again when these change.
        made = {hit.graph for hit in hits_having(self.index, "made_by", self.agents) if hit.offered_as}
        for name in sorted(made - done):
            self._add_again(name, self.state)
        if not any(hits_having(self.index, "graph", [LAYOUT])):
            self._renew_layout(done | made)
        self._tell_of_deletions(outdated)
        self.mentions.commit()
        self.writer.wait_merging_threads()

    def _take_out(self, outdated: set[str]) -> None:
        for hit in hits_having(self.index, "graph", outdated):
            if hit.offered_as:
                self.gone[hit.iri] = hit
            if hit.sort in THING_SORTS:
                self.mentions.touch([hit.iri])
            if hit.sort == "agent":
                self.agents.add(hit.iri)
        for name in outdated:
            self.writer.delete_documents_by_term("graph", name)
        if not all(map(is_own_graph_name, outdated)):  # it may have held links
            self.mentions.touch_linked()

    def _add(self, name: str, quads: Iterable[ox.Quad], state: int, words: WordsByUnit) -> None:
        for summary in summaries(quads):
            hit = hit_of(summary, name, state, _offered_as(summary))
            if hit.sort == "agent":
                self.agents.add(hit.iri)
            if hit.offered_as:
                self.gone.pop(hit.iri, None)
                if self.has_deleted:
                    self.writer.delete_documents_by_term("graph", f"deleted {hit.iri}")
            if hit.sort in THING_SORTS:
                self.mentions.add(summary, hit)
            else:
                document = full_document(summary, hit)
                add_words(document, words.get(hit.iri, ()))
                self.writer.add_document(document)
        if not is_own_graph_name(name):
            self.mentions.touch(equated_in(self.dataset, name))

    def _add_again(self, name: str, state: int) -> None:
        words = words_having(self.index.searcher(), self.index.schema, "graph", name)
        self.writer.delete_documents_by_term("graph", name)
        self._add(name, _statements(self.dataset, name), state, words)

    def _renew_layout(self, done: set[str]) -> None:
        """Each graph keeps its state, since nothing in it has changed for harvesters."""
        for name in sorted(set(_graph_names(self.dataset)) - done):
            earlier = next(hits_having(self.index, "graph", [name]), None)
            self._add_again(name, earlier.state if earlier else self.state)
        self.writer.add_document(item_document(Hit("", "layout", graph=LAYOUT)))

    def _tell_of_deletions(self, outdated: set[str]) -> None:
        for iri, hit in self.gone.items():
            # What was never public must not show by its IRI, and what another graph has is not gone.
            if not hit.is_internal and {other.graph for other in hits_having(self.index, "item", [iri])} <= outdated:
                graph = f"deleted {iri}"
                deleted = Hit(iri, "deleted", set=hit.set, graph=graph, state=self.state, offered_as=hit.offered_as)
                self.writer.add_document(item_document(deleted))


def _offered_as(summary: Summary) -> list[str]:
    if summary.sort == "unit":
        return ["dc"] if summary.parent else ["dc", "ead", "rdf"]
    return {"record": ["dc", "rdf"], "agent": ["rdf"]}.get(summary.sort, [])


def _graph_names(dataset: ox.Store) -> list[str]:
    return [name.value for name in dataset.named_graphs() if isinstance(name, ox.NamedNode)]


def _statements(dataset: ox.Store, graph_name: str) -> Iterable[ox.Quad]:
    return dataset.quads_for_pattern(None, None, None, ox.NamedNode(graph_name))
