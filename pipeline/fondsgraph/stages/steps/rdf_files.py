"""RDF files as input: reading, and checking as they stand."""

import re
from collections.abc import Iterator
from contextlib import AbstractContextManager
from functools import cached_property
from typing import IO

import pyoxigraph as ox
from lxml import etree

from fondsgraph.checks.engines import Result
from fondsgraph.checks.generated_shapes import class_hierarchy
from fondsgraph.checks.own_shapes.running import own_results
from fondsgraph.checks.validation import check_terms, file_results, log_results
from fondsgraph.files.decoding import decode, decode_lines, marked_encoding
from fondsgraph.files.source import Source
from fondsgraph.files.xml import parser
from fondsgraph.files.xml.sniffing import HEAD_BYTES, root_name
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.rdf import syntaxes
from fondsgraph.rdf.namespaces import PREFIXES, expand
from fondsgraph.rdf.ntriples import NTriples, stating
from fondsgraph.rico.census import with_doubtful_terms
from fondsgraph.rico.concept_schemes import is_vocabulary
from fondsgraph.rico.datasets import own_documents_in
from fondsgraph.rico.graph import Graph
from fondsgraph.rico.iris import holder_of
from fondsgraph.rico.lift.pieces import Origin
from fondsgraph.rico.lower.descriptions import mapping_of
from fondsgraph.sources.streaming.xml_pieces import PIECE_BYTES
from fondsgraph.sources.xml_registry import LARGE_BYTES

_SUBJECT = re.compile(r'^(?:<([^>\s]*)>|(\w*:[^\s;]+))\s|(?:about=|"@id":\s*)"([^"]*)"', re.MULTILINE)
_LABELS = {expand("rdfs:label"), expand("rico:title"), expand("rico:name")}
_CHOICES = ("fg:hasChoice", "fg:mappedTo", "fg:field", "fg:level")


def is_own_graph(source: Source, limits: Limits) -> bool:
    """Told without parsing."""
    head = next(source.pieces(limits, HEAD_BYTES), b"")
    is_wide = marked_encoding(head).startswith("utf-16")
    mark = "\0".join("formatVersion").encode() if is_wide else b"formatVersion"
    return mark in head or mark in source.read(limits)


def parsing(source: Source, limits: Limits, log: Log) -> AbstractContextManager[Iterator[ox.Quad]]:
    """The statements one by one. The text of a large Turtle file is never held whole."""
    if not _is_large_turtle(source):
        return syntaxes.parsing(RdfFile(source, limits, log).text, source.name)
    texts = decode_lines(lambda: source.pieces(limits, PIECE_BYTES), log)
    return syntaxes.parsing(next(texts), source.name, texts)


def _is_large_turtle(source: Source) -> bool:
    return source.size > LARGE_BYTES and syntaxes.is_turtle(source.name)


class RdfFile:
    def __init__(self, source: Source, limits: Limits, log: Log) -> None:
        self.name, self.log, self._source, self._limits = source.name, log, source, limits
        self._was_decoded = False

    @cached_property
    def text(self) -> str:
        data = self._source.read(self._limits)
        text = decode(data, Log() if self._was_decoded else self.log)
        if "<!ENTITY" in text and root_name(data[:HEAD_BYTES]) == "rdf":
            # The RDF parser sets no bound on entities, so the XML parser expands them.
            return etree.tostring(parser.parse(text, self.log), encoding="unicode")
        return text

    def in_pieces(self, scratch: IO[bytes]) -> NTriples:
        """As `ntriples`, but those of a large Turtle file go to the scratch file."""
        if not _is_large_turtle(self._source):
            return self.ntriples
        with parsing(self._source, self._limits, self.log) as quads:
            syntaxes.write_ntriples(quads, scratch)
        self._was_decoded = True
        return scratch

    @cached_property
    def quads(self) -> list[ox.Quad]:
        return syntaxes.read(self.text, self.name)

    @cached_property
    def ntriples(self) -> bytes:
        return syntaxes.read_as_ntriples(self.text, self.name)

    def check(self, ntriples: bytes, engine: str, more_shapes: str = "") -> list[Result]:
        """The mapping's own shapes apply only where fondsgraph wrote the graph."""
        documents = own_documents_in(ntriples)
        if not documents and PREFIXES["rico"].encode() not in ntriples and not is_vocabulary(ntriples):
            self.log.warn("no-rico", "There is no RiC-O in the file.", "Check its namespace, if it should have some.")
        mapping = None
        if documents:
            has_choices = bool(stating(ntriples, ["fg:hasChoice"]))
            mapping = mapping_of(Graph(stating(ntriples, _CHOICES) if has_choices else ()), documents[0])
        results = file_results(ntriples, mapping, engine)
        if more_shapes:
            results += own_results(more_shapes, ntriples.decode() + class_hierarchy(), engine, self.log)
        unknown = check_terms(with_doubtful_terms(ntriples), self.origin, self.log)
        return unknown + log_results(results, self.origin, self.log)

    def origin(self, iri: str) -> Origin:
        """Parsers keep no positions, so the line is the first where the IRI, or its end, stands as a subject."""
        ends = [iri, *(iri[gap.end() :] for gap in re.finditer("[/#]", iri))]
        line = next((self._lines[end] for end in ends if end in self._lines), 0)
        return Origin(line, self._labels.get(iri) or self._labels.get(holder_of(iri), ""))

    @cached_property
    def _lines(self) -> dict[str, int]:
        lines, line, position = dict[str, int](), 1, 0
        for match in _SUBJECT.finditer(self.text):
            line, position = line + self.text.count("\n", position, match.start()), match.start()
            lines.setdefault(match[2].partition(":")[2] if match[2] else match[1] or match[3] or "", line)
        return lines

    @cached_property
    def _labels(self) -> dict[str, str]:
        return {
            quad.subject.value: " ".join(quad.object.value.split())[:120]
            for quad in self.quads
            if quad.predicate.value in _LABELS
            and isinstance(quad.subject, ox.NamedNode)
            and isinstance(quad.object, ox.Literal)
        }
