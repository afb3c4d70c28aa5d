"""Makes the graphs that a source is to have in a store."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO, NamedTuple

import pyoxigraph as ox

from fondsgraph.checks.engines import Result
from fondsgraph.checks.report import Report, SourceReport, close_log
from fondsgraph.files.writing import scratch_file
from fondsgraph.model.description import Description
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.text.words import WordsByUnit
from fondsgraph.model.traits import Traits
from fondsgraph.rdf import syntaxes
from fondsgraph.rdf.ntriples import NTriples, contains, statements_in, whole
from fondsgraph.rico.concept_schemes import is_vocabulary, schemes_of, vocabulary_graph
from fondsgraph.rico.crosswalk.mapping import Mapping
from fondsgraph.rico.datasets import is_marked, own_documents_in, split_dataset
from fondsgraph.rico.iris import fonds_of, graph_name, holder_of, main_documents, other_rdf_graph
from fondsgraph.rico.lift.descriptions import document_iris
from fondsgraph.rico.lower.descriptions import LoweredGraph, report_unplaced
from fondsgraph.rico.lower.stored_graph import graph_of
from fondsgraph.rico.traits import traits_in_ntriples
from fondsgraph.rules.audience.document_words import searchable_words
from fondsgraph.rules.audience.marking import mark
from fondsgraph.runs.failures import one_source
from fondsgraph.runs.settings import Settings
from fondsgraph.stages.steps import lifting
from fondsgraph.stages.steps.edit_files import Edited, refuse_stray_edit
from fondsgraph.stages.steps.lowering import lower_in_pages, rules_matching
from fondsgraph.stages.steps.rdf_files import RdfFile
from fondsgraph.stores.content import Content, content_of
from fondsgraph.stores.interface import WritableStore
from fondsgraph.stores.places import Place
from fondsgraph.stores.publication import VOCABULARY, Held, Publication

_OF_ONE_RECORD = ("record-title", "record-identifier")


class _Graph(NamedTuple):
    name: str
    content: Content
    documents: list[str]
    origin: str = ""


@dataclass
class Prepared:
    report: SourceReport
    is_indexed: bool = True
    """Its store has a search index."""
    graphs: list[_Graph] = field(default_factory=list)
    replaces: list[str] = field(default_factory=list)
    """The documents that the source is known by, withheld ones too. Whatever graph holds one is outdated."""
    traits: dict[str, Traits] = field(default_factory=dict)
    whole_traits: dict[str, Traits] = field(default_factory=dict)
    held: list[tuple[str, Held]] = field(default_factory=list)
    """The graphs by name, once they wait on disk."""

    @property
    def is_sound(self) -> bool:
        """A record that lacks what the shapes require is left out, and does not keep the rest of its file back."""
        return all(each.severity == "warning" or each.kind in _OF_ONE_RECORD for each in self.report.findings)

    @property
    def shown_documents(self) -> list[str]:
        return [iri for _, held in self.held if held.record.origin != VOCABULARY for iri in held.record.documents]

    @property
    def schemes(self) -> list[str]:
        return [iri for _, held in self.held if held.record.origin == VOCABULARY for iri in held.record.documents]

    def hold(self, publication: Publication) -> None:
        self.held += [(each.name, publication.hold(each.content, each.documents, each.origin)) for each in self.graphs]
        self.graphs = []


def put(prepared: Prepared, publication: Publication, origin: str = "", place: Place = "") -> None:
    report, changes = prepared.report, set()
    if not prepared.is_sound:
        return
    prepared.hold(publication)
    for wanted, held in prepared.held:
        others = {*prepared.replaces} - {*held.record.documents}
        traits = {iri: each for iri, each in prepared.traits.items() if iri not in others}
        name, change = publication.put(wanted, held, origin=origin or held.record.origin, place=place, traits=traits)
        changes.add(change)
        report.outputs.append(name)
    if publication.retire(prepared.replaces):
        changes.add("removed")
    report.change = "replaced" if len(changes) > 1 else min(changes, default="")


def prepare(settings: Settings, bases: frozenset[str], task: Edited, is_indexed: bool = True) -> Prepared:
    source = task.source
    prepared, log = Prepared(SourceReport(source.name), is_indexed), Log(source.name)
    with one_source(log, settings.profile.limits):
        if source.is_rdf:
            _add_rdf(prepared, RdfFile(source, settings.profile.limits, log), task, bases, settings)
        else:
            descriptions = lifting.describe(source, settings, log)
            if not descriptions and any("deleted" in what for what, _ in log.omissions):
                message = "The file holds only deleted records. That takes nothing out of a store."
                log.warn("only-deletions", message, "Publish the whole catalogue without them, or harvest it.")
            _add_lifted(prepared, descriptions, settings.profile.mapping(), settings, log)
    close_log(log, prepared.report)
    return prepared


def _add_rdf(prepared: Prepared, file: RdfFile, task: Edited, bases: frozenset[str], settings: Settings) -> None:
    with scratch_file() as scratch:
        for name, ntriples in _graphs_of(file, task, scratch):
            if is_vocabulary(ntriples):
                schemes = schemes_of(ntriples)
                wanted = name or vocabulary_graph(schemes, file.name)
                content = content_of(ntriples, is_indexed=prepared.is_indexed)
                prepared.graphs.append(_Graph(wanted, content, schemes, VOCABULARY))
                continue
            if settings.audience == "public" and not own_documents_in(ntriples):
                quads = statements_in(ntriples)
                refuse_stray_edit([quad for quad in quads if str(quad.subject) not in task.cleared], bases)
            fallback = name or other_rdf_graph(settings.profile.base_iri, file.name)
            _add_statements(prepared, file, ntriples, fallback, settings)


def _graphs_of(file: RdfFile, task: Edited, scratch: IO[bytes]) -> list[tuple[str, NTriples]]:
    if task.gains or task.loses or syntaxes.may_name_graphs(file.name):
        return [(name, syntaxes.to_ntriples(quads)) for name, quads in split_dataset(task.applied_to(file.quads))]
    ntriples = file.in_pieces(scratch)
    return [("", ntriples)] if contains(ntriples, b"\n") else []


def _add_lifted(
    prepared: Prepared, descriptions: list[Description], mapping: Mapping, settings: Settings, log: Log
) -> None:
    found = searchable_words(descriptions, settings.audience == "public", log) if settings.opening.with_words else {}
    words = {mapping.absolute(iri): packed for iri, packed in found.items()}
    selected = lifting.select_with_traits(descriptions, mapping, settings, prepared.report)
    prepared.replaces += selected.documents
    prepared.traits |= selected.traits
    prepared.whole_traits |= selected.whole_traits
    if kept := selected.descriptions:
        documents = document_iris(kept, mapping)
        with scratch_file() as ntriples:
            with syntaxes.from_turtle(ntriples, "ntriples") as turtle:
                results = lifting.lift_checked(kept, mapping, settings.engine, log, turtle.write)
            # A large finding aid's tree of units must not stay in memory beside that of its graph.
            descriptions.clear()
            kept.clear()
            _add_graph(prepared, graph_name(documents), ntriples, documents, results, words)


def _add_graph(
    prepared: Prepared,
    name: str,
    ntriples: NTriples,
    documents: list[str],
    results: list[Result],
    words: WordsByUnit | None = None,
) -> None:
    faulty = {each.focus.strip("<>") for each in results if each.shape.strip(">").endswith(_OF_ONE_RECORD)}
    if faulty:
        faulty |= {document for document in documents if fonds_of(document) in faulty}
        # So a record that is a source by itself keeps the graph it had.
        prepared.replaces[:] = [iri for iri in prepared.replaces if iri not in faulty]
        quads = statements_in(ntriples)
        ntriples = syntaxes.to_ntriples(
            quad for quad in quads if holder_of(str(quad.subject).strip("<>")) not in faulty
        )
    if not documents or not faulty.issuperset(documents):
        held = [iri for iri in main_documents(documents) if iri not in faulty]
        prepared.graphs.append(_Graph(name, content_of(ntriples, words, prepared.is_indexed), held))


def _add_statements(prepared: Prepared, file: RdfFile, ntriples: NTriples, name: str, settings: Settings) -> None:
    documents, rules, log = own_documents_in(ntriples), settings.profile.audience, file.log
    if settings.audience == "all" or not (is_marked(ntriples) or rules.withholds_more):
        log.matched_rules |= rules_matching(ntriples, settings)
        results = file.check(whole(ntriples), settings.engine) if settings.engine else []
        lifting.count_in_graph(ntriples, prepared.report)
        prepared.replaces += main_documents(documents)
        if documents:
            prepared.traits |= (traits := traits_in_ntriples(ntriples))
            prepared.whole_traits |= traits
        _add_graph(prepared, graph_name(documents) if documents else name, ntriples, documents, results)
    elif documents:
        # Only the model knows all that follows from a withheld value, such as an agent known from it alone.
        lowered = _lowered_and_marked(ntriples, settings, log)
        _add_lifted(prepared, lowered.descriptions, lowered.mapping, settings, log)
    else:
        message = "Something is to be withheld, and that can only be done in a graph that fondsgraph wrote."
        raise SourceError("cannot-withhold", message, "Rebuild it as EAD and publish that, or use --audience all.")


def _lowered_and_marked(ntriples: NTriples, settings: Settings, log: Log) -> LoweredGraph:
    graph = graph_of(statements_in(ntriples))
    lowered = lower_in_pages(graph, log, settings.profile.limits, only_own=True)
    report_unplaced(graph, log, "It is outside the mapping, so it is not known to be public.", name_subjects=False)
    for description in lowered.descriptions:
        log.matched_rules |= mark(description, settings.profile.audience, log)
    return lowered


def published(report: Report, store: WritableStore) -> Iterator[ox.Quad]:
    return (quad for source in report.sources for name in source.outputs for quad in store.statements(name))
