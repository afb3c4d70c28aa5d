"""Sources to checked RDF files."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pyoxigraph as ox

from fondsgraph.checks.report import Report, SourceReport, add_finding, close_log
from fondsgraph.files.paths import AnyPath, Inputs, as_paths
from fondsgraph.files.source import Source
from fondsgraph.files.writing import remove_unfinished, writing_unfinished
from fondsgraph.model.errors import FondsgraphError
from fondsgraph.model.findings import JOURNAL_FILE, Finding, Log
from fondsgraph.model.text.keys import short_digest
from fondsgraph.rdf import syntaxes
from fondsgraph.rico.iris import graph_name
from fondsgraph.rico.lift.descriptions import document_iris
from fondsgraph.runs.argument_types import checks_types
from fondsgraph.runs.arguments import SharedArguments, one_of
from fondsgraph.runs.digests import digest_of, input_digest, settings_digest
from fondsgraph.runs.failures import one_source
from fondsgraph.runs.journal import Written
from fondsgraph.runs.output_folder import output_folder
from fondsgraph.runs.reporting import write_report
from fondsgraph.runs.settings import Progress, Settings
from fondsgraph.sources.discovery import discover
from fondsgraph.stages.steps import lifting
from fondsgraph.stages.steps.copies import held_back
from fondsgraph.stages.steps.left_over import LeftOver
from fondsgraph.stages.steps.results import Result, Results


@checks_types
def convert(
    inputs: Inputs,
    output: AnyPath,
    *,
    format: str = "turtle",
    validate: bool = True,
    full: bool = False,
    prune: bool = False,
    profile: AnyPath | None = None,
    base_iri: str | None = None,
    audience: str = "public",
    source_format: AnyPath | None = None,
    plan: AnyPath | None = None,
    checksums: bool = False,
    inspect: bool = False,
    engine: str | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Report:
    """Converts files, folders, zip and tar files to RiC-O under `output`, with `report.json` and `report.html`.

    What an earlier run left there is kept where nothing has changed, unless `full` is set. `prune` deletes the
    results of earlier runs that this one does not give. A file that fondsgraph did not write, that was edited
    since, or that holds another archive is never replaced or deleted.
    A source that fails is in the report and raises nothing. Wrong arguments raise `UsageError`.
    """
    shared = SharedArguments.among(locals())
    one_of("format", format, syntaxes.SYNTAXES)
    settings, folder = shared.settings(), Path(output)
    paths = as_paths(inputs)
    found = discover(paths, settings.reading(Log()), output=folder)
    if not found.sources and not (prune and paths and (folder / JOURNAL_FILE).exists()):
        raise lifting.nothing_found(paths, found)
    report = Report("convert", audience, folder, passed_over=found.passed_over)
    with output_folder(folder) as opened:
        results, digest = Results(opened, found.sources, syntaxes.SYNTAXES[format].suffix), settings_digest(settings)
        if not full:
            results.keep_unchanged(lambda source: input_digest(source, digest, settings.profile.limits))
        changed = [result for result in results.all if not result.is_in_folder]
        work = partial(_convert_one, settings, digest, folder.absolute(), format)
        try:
            with closing(shared.workers().run(work, [(each.source, each.wanted_name) for each in changed])) as outcomes:
                for position, outcome in enumerate(outcomes):
                    _take(outcome, changed[position], results)
            results.hold_back(held_back(found.sources, [each.document_digests() for each in results.all], settings))
            left_over = LeftOver(results, found, paths, settings, prune)
            results.admit(left_over.is_going)
            left_over.deal_with_all()
            results.settle()
        finally:
            remove_unfinished(folder / result.wanted_name for result in changed)
        report.sources, report.pruned = [result.report() for result in results.all], left_over.pruned
        report.unchanged, report._statements = len(results.all) - len(changed), partial(_written, report, folder)
        documents = [result.written.documents if result.is_in_folder else [] for result in results.all]
        lifting.warn_of_shared_identifiers(report, documents)
        if not found.sources:
            remedy = "If that is not meant, mend the input and run again."
            add_finding(
                report, Finding("warning", "no-sources", "There is no description there.", remedy, paths[0].name)
            )
        for finding in left_over.findings:
            add_finding(report, finding)
        lifting.warn_of_idle_rules(report, settings)
        write_report(report, opened)
    return report


class _Outcome(NamedTuple):
    written: Written
    whole: Written | None = None
    unfinished: Path | None = None


def _take(outcome: _Outcome, result: Result, results: Results) -> None:
    if outcome.unfinished and not outcome.unfinished.exists():
        raise FondsgraphError(f"A worker wrote to a '{outcome.unfinished.parent}' that this computer does not share.")
    result.written, result.whole, result.unfinished = outcome
    results.take(result)


def _convert_one(settings: Settings, digest: str, folder: Path, syntax: str, task: tuple[Source, str]) -> _Outcome:
    """The file gets its name when the run knows what else is in the folder."""
    source, file_name = task
    report, log, mapping = SourceReport(source.name), Log(source.name), settings.profile.mapping()
    outcome = _Outcome(Written(file_name, report))
    with one_source(log, settings.profile.limits):
        given, unfinished = input_digest(source, digest, settings.profile.limits), None
        selected = lifting.select_with_traits(lifting.describe(source, settings, log), mapping, settings, report)
        iris = document_iris(selected.descriptions, mapping)
        written = Written(file_name, report, iris, settings.audience, input_digest=given, traits=selected.traits)
        written.withheld_documents = sorted(map(short_digest, {*selected.documents} - {*iris}))
        if selected.descriptions:
            with (
                writing_unfinished(folder / file_name) as (unfinished, file),
                syntaxes.from_turtle(file, syntax, graph_name(iris)) as turtle,
            ):
                lifting.lift_checked(selected.descriptions, mapping, settings.engine, log, turtle.write)
            written.output_digest = digest_of(unfinished)
        whole = replace(written, documents=selected.documents, traits=selected.whole_traits)
        outcome = _Outcome(written, whole, unfinished)
    close_log(log, report)
    return outcome


def _written(report: Report, folder: Path) -> Iterator[ox.Quad]:
    for source in report.sources:
        for name in source.outputs:
            yield from syntaxes.read((folder / name).read_text(encoding="utf-8"), name)
