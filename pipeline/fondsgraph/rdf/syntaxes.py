"""Reads and writes the RDF syntaxes."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from hashlib import blake2b, file_digest
from itertools import chain
from pathlib import PurePosixPath
from tempfile import SpooledTemporaryFile
from typing import IO, Any, NamedTuple

import pyoxigraph as ox

from fondsgraph.model.errors import SourceError
from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rdf.unread_syntaxes import refuse_unread_syntax


class Syntax(NamedTuple):
    suffix: str
    format: ox.RdfFormat
    names_graph: bool = False


SYNTAXES = {
    "turtle": Syntax(".ttl", ox.RdfFormat.TURTLE),
    "ntriples": Syntax(".nt", ox.RdfFormat.N_TRIPLES),
    "nquads": Syntax(".nq", ox.RdfFormat.N_QUADS, names_graph=True),
    "trig": Syntax(".trig", ox.RdfFormat.TRIG, names_graph=True),
    "jsonld": Syntax(".jsonld", ox.RdfFormat.JSON_LD),
    "rdfxml": Syntax(".rdf", ox.RdfFormat.RDF_XML),
}
_BY_SUFFIX = {syntax.suffix: syntax.format for syntax in SYNTAXES.values()} | {".n3": ox.RdfFormat.TURTLE}
_TURTLE_START = re.compile(r'\s*(?>(#.*\n\s*)*)(@?(?i:prefix|base)\s|(<\w+:[^\s>]*>\s+){2}[<"_])')
_JSON_LD_START = re.compile(r'\s*[\[{].{0,2000}?"@(context|graph|id)"', re.DOTALL)
_RDF_XML_START = re.compile(r"\s*(<\?xml[^>]*>\s*)?<rdf:RDF\s")
_MOST_IN_MEMORY = 64 * 1024 * 1024
_NO_BASE = "urn:fondsgraph:relative/"


def parse_turtle(turtle: str | bytes | IO[bytes]) -> Iterator[ox.Quad]:
    return ox.parse(turtle, ox.RdfFormat.TURTLE)


@contextmanager
def from_turtle(output: IO[bytes], syntax_name: str, graph_name: str = "") -> Iterator[IO[bytes]]:
    """A stream that takes Turtle. When it is closed, `output` has the same in the syntax."""
    if syntax_name == "turtle":
        yield output
        return
    syntax = SYNTAXES[syntax_name]
    with SpooledTemporaryFile(_MOST_IN_MEMORY) as turtle:
        yield turtle
        turtle.seek(0)
        quads: Iterator[ox.Quad] = ox.parse(turtle, ox.RdfFormat.TURTLE)
        if syntax.names_graph:
            graph = ox.NamedNode(graph_name)
            quads = (ox.Quad(quad.subject, quad.predicate, quad.object, graph) for quad in quads)
        ox.serialize(quads, output, syntax.format, prefixes=PREFIXES)


def to_ntriples(quads: Iterable[ox.Quad]) -> bytes:
    return ox.serialize((quad.triple for quad in quads), format=ox.RdfFormat.N_TRIPLES) or b""


def write_ntriples(quads: Iterable[ox.Quad], file: IO[bytes]) -> None:
    ox.serialize((quad.triple for quad in quads), file, ox.RdfFormat.N_TRIPLES)


def serialised(quads: Iterable[ox.Quad], media_type: str) -> bytes:
    """Each statement once, grouped by subject."""
    triples = sorted({quad.triple for quad in quads}, key=lambda each: (str(each.subject)[:-1], str(each)))
    return ox.serialize(triples, format=ox.RdfFormat.from_media_type(media_type), prefixes=PREFIXES) or b""


def _format_of(name: str) -> ox.RdfFormat:
    """A file's suffix tells its syntax, and RDF/XML needs none."""
    return _BY_SUFFIX.get(PurePosixPath(name).suffix.lower(), ox.RdfFormat.RDF_XML)


def _format_by_start(text: str) -> ox.RdfFormat | None:
    """Files are often saved as `.rdf`, `.owl` or `.txt` whatever their syntax."""
    if _TURTLE_START.match(text):
        return ox.RdfFormat.TURTLE
    if _JSON_LD_START.match(text):
        return ox.RdfFormat.JSON_LD
    return ox.RdfFormat.RDF_XML if _RDF_XML_START.match(text) else None


def starts_as_rdf(text: str) -> bool:
    return _format_by_start(text) is not None


def may_name_graphs(name: str) -> bool:
    return _format_of(name).supports_datasets


def is_turtle(name: str) -> bool:
    """As N-Triples is too."""
    return _format_of(name) in {ox.RdfFormat.TURTLE, ox.RdfFormat.N_TRIPLES}


def read(text: str, name: str) -> list[ox.Quad]:
    with parsing(text, name) as quads:
        return list(quads)


def read_as_ntriples(text: str, name: str) -> bytes:
    with parsing(text, name) as quads:
        if may_name_graphs(name) or _JSON_LD_START.match(text):
            return to_ntriples(quads)
        return ox.serialize(quads, format=ox.RdfFormat.N_TRIPLES) or b""


@contextmanager
def parsing(text: str, name: str, more: Iterable[str] = ()) -> Iterator[Iterator[ox.Quad]]:
    """The statements of an RDF file, one by one. Of a large one `text` is the start, and `more` the other lines."""
    rdf_format = _format_of(name)
    if not rdf_format.supports_datasets and rdf_format != ox.RdfFormat.N_TRIPLES:
        rdf_format = _format_by_start(text) or rdf_format
    if not text or text.isspace():
        raise SourceError("empty-file", "The file is empty.", "Write it again, or take it out of the folder.", 1)
    if rdf_format == ox.RdfFormat.RDF_XML and "rdf-syntax-ns#" not in text:
        refuse_unread_syntax(text, name)  # the parser would take any XML for statements
    if rdf_format == ox.RdfFormat.RDF_XML and text.startswith("<?xml"):
        text = text.partition("?>")[2]
    try:
        with SpooledTemporaryFile(_MOST_IN_MEMORY) as file:
            may_have_blanks = "formatVersion" not in text
            for piece in chain([text], more):
                file.write(piece.encode())
                may_have_blanks = may_have_blanks or "_:" in piece
            file.seek(0)
            label = file_digest(file, partial(blake2b, digest_size=8)).hexdigest() if may_have_blanks else ""
            file.seek(0)
            quads = ox.parse(file, rdf_format, base_iri=_NO_BASE)
            yield _with_lasting_labels(quads, label) if label else quads
    except SyntaxError as error:
        refuse_unread_syntax(text, name)
        message = f"The file is not valid {rdf_format.name}: {error.msg}."
        raise SourceError(
            "malformed-rdf", message, "Mend that place, or write the file again.", error.lineno or 0
        ) from None


def _with_lasting_labels(quads: Iterable[ox.Quad], start: str) -> Iterator[ox.Quad]:
    """The same file gives the same blank nodes each time, and no other file has them."""
    labelled = dict[ox.BlankNode, ox.BlankNode]()

    def lasting(term: Any) -> Any:
        if not isinstance(term, ox.BlankNode):
            return term
        return labelled.get(term) or labelled.setdefault(term, ox.BlankNode(f"b{start}n{len(labelled)}"))

    for quad in quads:
        subject, value, graph = quad.subject, quad.object, quad.graph_name
        is_blank = ox.BlankNode in (type(subject), type(value), type(graph))
        yield ox.Quad(lasting(subject), quad.predicate, lasting(value), lasting(graph)) if is_blank else quad
