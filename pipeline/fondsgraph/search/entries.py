"""Makes a graph's entries for the index. This takes most of indexing's time, so the workers do it."""

import json
import pickle
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import IO, NamedTuple

import pyoxigraph as ox

from fondsgraph.model.text.words import WordsByUnit, unpack
from fondsgraph.rico.graph import Graph
from fondsgraph.rico.lower.stored_graph import graph_of
from fondsgraph.rico.summaries import summaries
from fondsgraph.rico.summary import Summary
from fondsgraph.rico.things.facts import THING_SORTS
from fondsgraph.search.documents import Fields, Hit, hit_of, searched_fields
from fondsgraph.search.words.forms import FormLister
from fondsgraph.search.words.languages import guessed, stemmed_as

_AT_A_TIME = 500
_LETTERS_TO_GUESS_BY = 20_000


class Entry(NamedTuple):
    """What is to be a document, once the name and state of its graph are known."""

    hit: Hit
    fields: Fields


def entries_of(ntriples: IO[bytes], size: int, words: WordsByUnit) -> Iterator[bytes]:
    """In packs, to wait on disk. Plain tuples are pickled several times as fast as named ones."""
    graph = graph_of(ox.parse(ntriples, ox.RdfFormat.N_TRIPLES, lenient=True), size)
    return (pickle.dumps([(tuple(hit), fields) for hit, fields in some]) for some in _in_batches(graph, words))


def unpacked(packs: Iterable[bytes]) -> Iterator[Entry]:
    return (Entry(Hit._make(hit), fields) for pack in packs for hit, fields in pickle.loads(pack))


def entries_in(quads: Iterable[ox.Quad], words: WordsByUnit) -> Iterator[Entry]:
    return chain.from_iterable(_in_batches(graph_of(quads), words))


def _in_batches(graph: Graph, words: WordsByUnit) -> Iterator[list[Entry]]:
    found, lister = summaries(graph), FormLister()
    while some := list(islice(found, _AT_A_TIME)):
        guess, texts, forms, entries = _guess(some), defaultdict[tuple[str, ...], list[str]](list), [], []
        for summary in some:
            languages = stemmed_as(*summary.languages, *(guess if "" in summary.languages else ()))
            entries.append(entry := _entry(summary, languages))
            own = (summary.title, summary.text, summary.dates, *summary.names, *summary.elements.get("title", ()))
            texts[tuple(languages)] += own
            for packed in words.get(summary.iri, ()) if summary.sort == "unit" else ():
                entry.fields.setdefault("shown", []).append(packed)
                forms += lister.new_in(unpack(packed), languages)
        forms += [form for key, each in texts.items() for form in lister.new_in(" ".join(each), key)]
        # Any entry may carry them, since all go with their graph.
        entries[0].fields["forms"] = forms
        yield entries


def _guess(neighbours: list[Summary]) -> list[str]:
    """The languages of those that name none. One title seldom tells, so they are judged together."""
    untold = [each for each in neighbours if "" in each.languages]
    sample = (text[: _LETTERS_TO_GUESS_BY // len(untold)] for each in untold for text in (each.title, each.text))
    return guessed(" ".join(sample)) if untold else []


def _entry(summary: Summary, languages: list[str]) -> Entry:
    hit = hit_of(summary, offered_as=_offered_as(summary))
    if summary.sort not in THING_SORTS:
        return Entry(hit, searched_fields(summary) | {"language": languages})
    # See `mentions.py`.
    said = json.dumps(vars(summary) | {"languages": languages}, ensure_ascii=False).encode()
    return Entry(hit._replace(text=""), {"sort": "mention", "graph": [f"mention {hit.iri}"], "shown": [said]})


def _offered_as(summary: Summary) -> tuple[str, ...]:
    if summary.sort == "unit":
        return ("dc",) if summary.parent else ("dc", "ead", "rdf")
    return {"record": ("dc", "rdf"), "agent": ("rdf",)}.get(summary.sort, ())
