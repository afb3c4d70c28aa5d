"""The graphs that a rebuild starts from, in files or in a store, each as something a worker can read."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

import pyoxigraph as ox

from fondsgraph.checks.report import SourceReport, close_log
from fondsgraph.files.decoding import marked_encoding
from fondsgraph.files.source import Source
from fondsgraph.files.xml.sniffing import HEAD_BYTES
from fondsgraph.model.description import Description
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log, Rule, and_more
from fondsgraph.model.limits import Limits
from fondsgraph.rdf import syntaxes
from fondsgraph.rdf.ntriples import NTriples, statements_in
from fondsgraph.rdf.unread_syntaxes import refuse_unread_syntax
from fondsgraph.rico.concept_schemes import is_vocabulary, names_for
from fondsgraph.rico.datasets import Loose, own_documents, split_dataset
from fondsgraph.rico.graph import Graph
from fondsgraph.rico.lower.descriptions import LoweredGraph, lower, report_unplaced
from fondsgraph.rico.lower.stored_graph import StoredGraph, graph_of
from fondsgraph.rules.audience.marking import mark
from fondsgraph.runs.failures import one_source
from fondsgraph.runs.settings import Settings
from fondsgraph.sources.streaming.stored_units import UnitStore
from fondsgraph.stages.steps.rdf_files import RdfFile, is_own_graph, parsing
from fondsgraph.stores.interface import ReadableStore


@dataclass(frozen=True)
class GraphInput:
    """A file that stands alone, or statements gathered from several places."""

    name: str
    source: Source | None = None
    statements: bytes = b""
    """As N-Quads."""

    def graphs(self, limits: Limits, log: Log) -> Iterator[list[ox.Quad]]:
        quads = (
            RdfFile(self.source, limits, log).quads
            if self.source
            else list(ox.parse(self.statements, ox.RdfFormat.N_QUADS))
        )
        others: list[ox.Quad] = []
        for _, members in split_dataset(quads):
            if own_documents(members):
                yield members
            else:
                others += members
        if others:
            yield others

    def indexed(self, limits: Limits, log: Log) -> Iterator[Graph]:
        """The same graphs. A file that can hold only one is indexed as it is parsed."""
        if self.source and not syntaxes.may_name_graphs(self.source.name):
            with parsing(self.source, limits, log) as quads:
                return iter([graph_of(quads)])
        return map(Graph, self.graphs(limits, log))


def _gathered(name: str, quads: Sequence[ox.Quad]) -> GraphInput:
    return GraphInput(name, statements=syntaxes.to_ntriples(quads))


def _refuse_unless_rdf(source: Source, limits: Limits) -> None:
    """For a file that was asked for by a name that does not tell."""
    head = next(source.pieces(limits, HEAD_BYTES), b"")
    start = head.decode(marked_encoding(head) or "utf-8", "ignore")
    if not syntaxes.starts_as_rdf(start):
        refuse_unread_syntax(start, source.name)
        remedy = "Convert it first, and give the RDF. To go there and back at once, use roundtrip."
        raise SourceError("unknown-format", "The file is not RDF in a known syntax.", remedy)


def inputs_from_files(sources: Sequence[Source], limits: Limits) -> tuple[list[GraphInput], list[SourceReport]]:
    """Other tools spread a fonds over several files, so all that fondsgraph did not write is read together.

    Also gives a report for each of those that could not be read.
    """
    own, names, quads, failed = list[Source](), list[str](), list[ox.Quad](), list[SourceReport]()
    vocabularies = list[ox.Quad]()
    for source in sources:
        log = Log(source.name)
        with one_source(log, limits):
            if not source.is_rdf and not source.failure:
                _refuse_unless_rdf(source, limits)
            if is_own_graph(source, limits):
                own.append(source)
            elif is_vocabulary(syntaxes.to_ntriples(stated := RdfFile(source, limits, log).quads)):
                vocabularies += stated
            else:
                quads += stated
                names.append(source.name)
        failed += [close_log(log, SourceReport(source.name))] if log.findings else []
    loose, inputs = Loose(quads + names_for(quads, vocabularies)), list[GraphInput]()
    for source in own:
        inputs.append(GraphInput(source.name, source))
        if quads:
            with one_source(Log(), limits):  # a failure is reported when the file is read for its own sake
                stated = RdfFile(source, limits, Log()).quads
                if edits := loose.touching(stated):
                    inputs[-1] = GraphInput(
                        source.name, statements=ox.serialize([*stated, *edits], format=ox.RdfFormat.N_QUADS) or b""
                    )
    if (rest := loose.rest()) or (names and not own):
        inputs.append(_gathered(names[0] + and_more(1, len(names)), rest))
    return inputs, failed


def inputs_from_store(store: ReadableStore) -> list[GraphInput]:
    own, others, vocabularies = list[GraphInput](), list[ox.Quad](), list[ox.Quad]()
    for name in store.graph_names():
        quads = list(store.statements(name))
        if own_documents(quads):
            own.append(_gathered(name, quads))
        elif is_vocabulary(syntaxes.to_ntriples(quads)):
            vocabularies += quads
        else:
            others += quads
    loose = Loose(others + names_for(others, vocabularies))
    for position, given in enumerate(own if others else ()):
        quads = list(ox.parse(given.statements, ox.RdfFormat.N_QUADS))
        own[position] = _gathered(given.name, quads + loose.touching(quads))
    return own + ([_gathered("other graphs", rest)] if (rest := loose.rest()) else [])


def lower_in_pages(graph: Graph, log: Log, limits: Limits, only_own: bool = False) -> LoweredGraph:
    """Where the statements were too many to hold, so are the entries."""
    return lower(graph, log, limits, only_own, UnitStore().stored if isinstance(graph, StoredGraph) else None)


def lower_input(given: GraphInput, limits: Limits, log: Log, in_pages: bool = False) -> list[Description]:
    """`in_pages` is for a caller that finishes with one unit's entries before it goes on."""
    descriptions: list[Description] = []
    for graph in given.indexed(limits, log):
        descriptions += (lower_in_pages if in_pages else lower)(graph, log, limits).descriptions
        report_unplaced(graph, log, "The mapping has no place for it.")
    if not descriptions:
        subjects = sorted({str(quad.subject) for quads in given.graphs(limits, Log()) for quad in quads})
        message = f"The graph describes no fonds and no agent. It speaks of {', '.join(subjects[:5]) or 'nothing'}."
        raise SourceError(
            "no-fonds", message, "Give the top unit the class rico:RecordSet, or give the file that has it."
        )
    return descriptions


def rules_matching(ntriples: NTriples, settings: Settings) -> set[Rule]:
    """For RDF that is taken as it stands. A rule that would withhold nothing of it is still reported."""
    rules = settings.profile.audience
    with suppress(SourceError):  # the shapes report a broken hierarchy
        if rules.listed():
            lowered = lower_in_pages(graph_of(statements_in(ntriples)), Log(), settings.profile.limits)
            return {rule for description in lowered.descriptions for rule in mark(description, rules)}
    return set()
