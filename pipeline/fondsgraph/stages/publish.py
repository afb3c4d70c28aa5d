"""Sources or RDF into a store, one named graph per source."""

from contextlib import nullcontext
from functools import partial
from pathlib import Path
from tempfile import TemporaryFile

from fondsgraph.checks.report import Report, SourceReport
from fondsgraph.files.paths import AnyPath, Inputs
from fondsgraph.model.errors import UsageError
from fondsgraph.model.findings import Finding, and_more
from fondsgraph.rico.iris import base_of
from fondsgraph.runs.arguments import SharedArguments
from fondsgraph.runs.reporting import leave_report
from fondsgraph.runs.settings import Progress
from fondsgraph.stages.steps import lifting
from fondsgraph.stages.steps.edit_files import with_edits
from fondsgraph.stages.steps.preparation import prepare, published, put
from fondsgraph.stores.opening import store_to_write
from fondsgraph.stores.publication import Publication


def publish(
    inputs: Inputs,
    store: AnyPath | None = None,
    *,
    graph_store: str | None = None,
    update_endpoint: str | None = None,
    endpoint: str | None = None,
    prune: bool = False,
    dry_run: bool = False,
    output: AnyPath | None = None,
    validate: bool = True,
    profile: AnyPath | None = None,
    base_iri: str | None = None,
    audience: str = "public",
    source_format: AnyPath | None = None,
    plan: AnyPath | None = None,
    checksums: bool = False,
    engine: str | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Report:
    """Publishes sources or RDF to the embedded store in the folder `store`, or to a remote one.

    Each source's graph is replaced as a whole. A source that fails or breaks a shape keeps the graph it had.
    `endpoint` is where a remote store takes queries, if that is not the usual place. The report's files go to the
    folder `output`.
    """
    shared = SharedArguments.among(locals())
    settings = shared.settings()
    target = store_to_write(store, graph_store, update_endpoint, endpoint)
    found = lifting.find_sources(inputs, settings, with_rdf=True, output=None if store is None else Path(store))
    if plan and any(source.is_rdf for source in found.sources):
        raise UsageError("A plan is for sources. Convert them with it, and publish that RDF without it.")
    folder = None if output is None else Path(output)
    report, documents = Report("publish", audience, folder, passed_over=found.passed_over), []
    known_by: dict[str, SourceReport] = {}
    with nullcontext() if dry_run else target.writing(), TemporaryFile() as spool:
        publication = Publication(target.records(), spool)
        bases = frozenset({settings.profile.base_iri, *filter(None, map(base_of, publication.before))})
        tasks = with_edits(found.sources, settings)
        for prepared in shared.workers().run(partial(prepare, settings, bases), tasks):
            put(prepared, publication)
            if prepared.report.change:
                known_by |= dict.fromkeys(prepared.replaces, prepared.report)
            report.sources.append(prepared.report)
            documents.append([document for graph in prepared.graphs for document in graph.documents])
        lifting.warn_of_shared_identifiers(report, documents)
        if not any(source.is_rdf for source in found.sources):
            lifting.warn_of_idle_rules(report, settings)
        for document, others in publication.dropped(known_by).items():
            _warn_of_dropped(known_by[document], others)
        # The graph of a source that failed would look like one whose source is gone.
        report.pruned = publication.prune() if prune and all(each.ok or each.change for each in report.sources) else []
        if not dry_run:
            target.apply(publication)
            report._statements = partial(published, report, target)
    leave_report(report)
    return report


def _warn_of_dropped(source: SourceReport, documents: list[str]) -> None:
    named = " and ".join(f"<{iri}>" for iri in documents[:3]) + and_more(3, len(documents))
    message = f"The graph that this replaces also held {named}, which the store no longer has."
    remedy = "If they should stay, publish a source that has them."
    source.findings.append(Finding("warning", "dropped-description", message, remedy, source.name))
