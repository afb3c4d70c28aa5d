"""Finds statements in N-Triples, where making an object of each would take several times as long."""

import re
from collections.abc import Iterable

import pyoxigraph as ox

from fondsgraph.rdf.namespaces import expand


def statements_with(ntriples: bytes, pattern: str) -> list[ox.Quad]:
    """Those whose line matches. A pattern is quick when it begins with plain text."""
    starts = {ntriples.rfind(b"\n", 0, match.start()) + 1: None for match in re.finditer(pattern.encode(), ntriples)}
    lines = b"".join(ntriples[start : ntriples.index(b"\n", start) + 1] for start in starts)
    return list(ox.parse(lines, ox.RdfFormat.N_TRIPLES))


def stating(ntriples: bytes, names: Iterable[str]) -> list[ox.Quad]:
    """The statements that have one of the properties."""
    wanted = {expand(name) for name in names}
    present = [re.escape(iri) for iri in sorted(wanted) if iri.encode() in ntriples]
    quads = statements_with(ntriples, f"(?:{'|'.join(present)})> ") if present else []
    return [quad for quad in quads if quad.predicate.value in wanted]
