"""Finds statements in N-Triples, where making an object of each would take several times as long."""

import re
from collections.abc import Iterable, Iterator
from typing import IO

import pyoxigraph as ox

from fondsgraph.rdf.namespaces import expand

NTriples = bytes | IO[bytes]
"""A file is read from its start, a piece at a time."""
_PIECE_BYTES = 16 * 1024 * 1024


def whole(ntriples: NTriples) -> bytes:
    return b"".join(_pieces(ntriples))


def contains(ntriples: NTriples, text: bytes) -> bool:
    return any(text in piece for piece in _pieces(ntriples))


def size_of(ntriples: NTriples) -> int:
    """In statements."""
    return sum(piece.count(b"\n") for piece in _pieces(ntriples))


def statements_in(ntriples: NTriples) -> Iterator[ox.Quad]:
    for piece in _pieces(ntriples):
        yield from ox.parse(piece, ox.RdfFormat.N_TRIPLES)


def statements_with(ntriples: NTriples, pattern: str) -> Iterator[ox.Quad]:
    """Those whose line matches. A pattern is quick when it begins with plain text."""
    for piece in _pieces(ntriples):
        starts = {piece.rfind(b"\n", 0, match.start()) + 1: None for match in re.finditer(pattern.encode(), piece)}
        yield from statements_in(b"".join(piece[start : piece.index(b"\n", start) + 1] for start in starts))


def stating(ntriples: NTriples, names: Iterable[str]) -> list[ox.Quad]:
    """The statements that have one of the properties."""
    wanted = {expand(name) for name in names}
    present = [re.escape(iri) for iri in sorted(wanted) if contains(ntriples, iri.encode())]
    quads = statements_with(ntriples, f"(?:{'|'.join(present)})> ") if present else ()
    return [quad for quad in quads if quad.predicate.value in wanted]


def _pieces(ntriples: NTriples) -> Iterator[bytes]:
    """Of whole lines."""
    if isinstance(ntriples, bytes):
        yield ntriples
        return
    position = 0
    while True:
        ntriples.seek(position)  # another reader may have moved it
        if not (piece := ntriples.read(_PIECE_BYTES) + ntriples.readline()):
            return
        position += len(piece)
        yield piece
