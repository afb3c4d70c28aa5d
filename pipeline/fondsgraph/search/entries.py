"""Makes a graph's entries for the index. This takes most of indexing's time, so the workers do it."""

import io
import json
import pickle
import zlib
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

import pyoxigraph as ox

from fondsgraph.model.text.words import WordsByUnit, unpack
from fondsgraph.rico.summaries import summaries
from fondsgraph.rico.summary import Summary
from fondsgraph.rico.things.facts import THING_SORTS
from fondsgraph.search.documents import Fields, Hit, hit_of, searched_fields
from fondsgraph.search.words.forms import FormLister
from fondsgraph.search.words.languages import guessed, stemmed_as

_AT_A_TIME = 500
_LETTERS_TO_GUESS_BY = 60


class Entry(NamedTuple):
    """What is to be a document, once the name and state of its graph are known."""

    hit: Hit
    fields: Fields


def entries_of(ntriples: bytes, words: WordsByUnit) -> bytes:
    """Packed, to wait on disk."""
    entries, packed = entries_in(ox.parse(ntriples, ox.RdfFormat.N_TRIPLES, lenient=True), words), io.BytesIO()
    while some := list(islice(entries, _AT_A_TIME)):
        pickle.dump(zlib.compress(pickle.dumps(some), level=1), packed)
    return packed.getvalue()


def unpacked(entries: bytes) -> Iterator[Entry]:
    packed = io.BytesIO(entries)
    while packed.tell() < len(entries):
        yield from pickle.loads(zlib.decompress(pickle.load(packed)))


def entries_in(quads: Iterable[ox.Quad], words: WordsByUnit) -> Iterator[Entry]:
    lister = FormLister()
    for summary in _with_languages(summaries(quads)):
        hit, documents = hit_of(summary, offered_as=_offered_as(summary)), words.get(summary.iri, ())
        entry = _mention(summary, hit) if summary.sort in THING_SORTS else Entry(hit, searched_fields(summary))
        texts = [summary.title, summary.text, summary.dates, *summary.names, *summary.elements.get("title", ())]
        if documents:
            entry.fields["shown"] = list(documents)
            texts += map(unpack, documents)
        entry.fields["forms"] = lister.new_in(" ".join(texts), summary.languages)
        yield entry


def _with_languages(found: Iterator[Summary]) -> Iterator[Summary]:
    """Gives each those that it is stemmed in. Where the graph names none, they are guessed from its neighbours too."""
    while some := list(islice(found, _AT_A_TIME)):
        untold = [each for each in some if "" in each.languages]
        sample = (text[:_LETTERS_TO_GUESS_BY] for each in untold for text in (each.title, each.text))
        guess = guessed(" ".join(sample)) if untold else []
        for summary in some:
            summary.languages = stemmed_as([*summary.languages, *(guess if "" in summary.languages else ())])
            yield summary


def _mention(summary: Summary, hit: Hit) -> Entry:
    """See `mentions.py`."""
    said = json.dumps(vars(summary), ensure_ascii=False).encode()
    return Entry(hit._replace(text=""), {"sort": "mention", "graph": [f"mention {hit.iri}"], "shown": [said]})


def _offered_as(summary: Summary) -> tuple[str, ...]:
    if summary.sort == "unit":
        return ("dc",) if summary.parent else ("dc", "ead", "rdf")
    return {"record": ("dc", "rdf"), "agent": ("rdf",)}.get(summary.sort, ())
