"""A graph as a store takes it: sorted, with its digest and its search entries. It is never held whole."""

import heapq
import io
from collections.abc import Iterable, Iterator
from hashlib import blake2b
from itertools import chain, groupby, islice
from typing import IO, NamedTuple

from fondsgraph.files.spool import Compressed
from fondsgraph.files.writing import scratch_file
from fondsgraph.model.limits import MEBIBYTE
from fondsgraph.model.text.words import WordsByUnit
from fondsgraph.rdf.ntriples import NTriples
from fondsgraph.rico.datasets import is_marked
from fondsgraph.stores.indexing import entries_of

_PIECE_LINES = 5_000
_SORTED_AT_ONCE = 64 * MEBIBYTE


class Content(NamedTuple):
    pieces: Iterable[bytes]
    """Sorted N-Triples, one statement to a line and none twice. Only one piece need be in memory at a time."""
    digest: str
    has_internal: bool
    size: int
    entries: Iterable[bytes] = ()
    """For the search index, where the store has one."""


def content_of(ntriples: NTriples, words: WordsByUnit | None = None, is_indexed: bool = True) -> Content:
    """For the workers to make, as it takes time."""
    pieces = sorted_pieces(io.BytesIO(ntriples) if isinstance(ntriples, bytes) else ntriples)
    digest, has_internal, size = blake2b(digest_size=16), False, 0
    with scratch_file() as in_order:
        for piece in pieces:
            digest.update(piece)
            has_internal, size = has_internal or is_marked(piece), size + piece.count(b"\n")
            in_order.write(piece)
        in_order.seek(0)
        entries = Compressed(entries_of(in_order, size, words or {}) if is_indexed else ())
    for iri, parts in (words or {}).items():
        digest.update(b"".join([iri.encode(), *parts]))
    return Content(pieces, digest.hexdigest(), has_internal, size, entries)


def sorted_pieces(file: IO[bytes]) -> Iterable[bytes]:
    """What is too much to sort at once is sorted in runs, which wait compressed and are merged."""
    file.seek(0)
    waiting, runs, lines = Compressed(), list[Iterator[bytes]](), sorted(set(file.readlines(_SORTED_AT_ONCE)))
    while more := file.readlines(_SORTED_AT_ONCE):
        runs.append(waiting.extend(_in_pieces(lines)))
        lines = sorted(set(more))
    if not runs:
        return list(_in_pieces(lines))
    merged = heapq.merge(lines, *map(_lines_of, runs))
    return Compressed(_in_pieces(line for line, _ in groupby(merged)))


def without(pieces: Iterable[bytes], others: Iterable[bytes]) -> Iterator[bytes]:
    """The lines that the others lack, in pieces. Both are sorted."""

    def lines() -> Iterator[bytes]:
        left = _lines_of(others)
        other = next(left, None)
        for line in _lines_of(pieces):
            while other is not None and other < line:
                other = next(left, None)
            if other != line:
                yield line

    return _in_pieces(lines())


def _lines_of(pieces: Iterable[bytes]) -> Iterator[bytes]:
    return chain.from_iterable(map(io.BytesIO, pieces))


def _in_pieces(lines: Iterable[bytes]) -> Iterator[bytes]:
    left = iter(lines)
    while piece := b"".join(islice(left, _PIECE_LINES)):
        yield piece
