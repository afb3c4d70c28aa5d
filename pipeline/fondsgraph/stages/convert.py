"""Sources to checked RDF files."""

import posixpath
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path

import pyoxigraph as ox

from fondsgraph.checks.report import Report, SourceReport, close_log
from fondsgraph.files.names import OutputNames
from fondsgraph.files.paths import AnyPath, Inputs
from fondsgraph.files.source import Source
from fondsgraph.files.writing import make_folder, remove_unfinished, writing_whole
from fondsgraph.model.errors import FondsgraphError
from fondsgraph.model.findings import Finding, Log
from fondsgraph.rdf import syntaxes
from fondsgraph.rico.iris import graph_name, main_documents
from fondsgraph.rico.lift.descriptions import document_iris
from fondsgraph.runs.arguments import SharedArguments, one_of
from fondsgraph.runs.digests import digest_of, input_digest, settings_digest
from fondsgraph.runs.failures import one_source
from fondsgraph.runs.journal import Converted, Journal
from fondsgraph.runs.reporting import write_report
from fondsgraph.runs.settings import Progress, Settings
from fondsgraph.sources.registry import ARCHIVE_FORMATS
from fondsgraph.stages.steps import lifting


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
    engine: str | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Report:
    """Converts files, folders, zip and tar files to RiC-O under `output`, with `report.json` and `report.html`.

    What an earlier run left there is kept where nothing has changed, unless `full` is set. `prune` deletes the
    results of earlier runs that this one does not give.
    A source that fails is in the report and raises nothing. Wrong arguments raise `UsageError`.
    """
    shared = SharedArguments.among(locals())
    one_of("format", format, syntaxes.SYNTAXES)
    settings, folder = shared.settings(), Path(output)
    found, names = lifting.find_sources(inputs, settings, output=folder), OutputNames()
    make_folder(folder)
    suffix = syntaxes.SYNTAXES[format].suffix
    tasks = [(source, names.claim(_stem(source), suffix)) for source in found.sources]
    journal, digest = Journal(folder, lifting.listed_rules(settings)), settings_digest(settings, format)
    done = {} if full else journal.unchanged(tasks, digest, settings.profile.limits)
    report = Report("convert", audience, folder, passed_over=found.passed_over, unchanged=len(done))
    changed = [task for task in tasks if task[1] not in done]
    work = partial(_convert_one, settings, digest, folder.absolute(), format)
    try:
        with closing(shared.workers().run(work, changed)) as outcomes:
            for converted in outcomes:
                if converted.output_digest and not (folder / converted.file_name).exists():
                    raise FondsgraphError(
                        f"A worker wrote to a '{folder.absolute()}' that this computer does not share."
                    )
                journal.add(converted)
                done[converted.file_name] = converted
        left_over = journal.left_over({name for name, each in done.items() if each.output_digest})
        report.pruned = [
            each.file_name for each in left_over if prune and each.file_name not in done and journal.remove(each)
        ]
    finally:
        remove_unfinished(folder / name for _, name in changed)
        journal.tidy()
    report.sources = [done[name].report for _, name in tasks]
    report._statements = partial(_written, report, folder)
    lifting.warn_of_shared_identifiers(report, [done[name].documents for _, name in tasks])
    pruned = set(report.pruned)
    _warn_of_left_over([each for each in left_over if each.file_name not in pruned], done.values(), report)
    lifting.warn_of_idle_rules(report, settings)
    write_report(report, folder)
    return report


def _warn_of_left_over(left_over: list[Converted], done: Iterable[Converted], report: Report) -> None:
    """A folder may gather several runs, so only what would do harm in a store is named."""
    sources = {iri: each.report.name for each in done for iri in main_documents(each.documents)}
    for earlier in left_over:
        others = {sources[iri] for iri in main_documents(earlier.documents) if iri in sources} - {earlier.report.name}
        if earlier.audience == "all" and report.audience == "public":
            message = "An earlier run wrote this with --audience all, so it may hold what is not public."
        elif others:
            message = f"An earlier run wrote this from {earlier.report.name}, and {min(others)} now has that record."
        else:
            continue
        remedy = "Delete it, or use --prune. Else it is published with the folder."
        report.sources[0].findings.append(Finding("warning", "left-over", message, remedy, earlier.file_name))


def _stem(source: Source) -> str:
    stem, suffix = posixpath.splitext(source.name)
    return stem if suffix[1:].isalpha() and source.kind not in ARCHIVE_FORMATS and not source.parts else source.name


def _convert_one(settings: Settings, digest: str, folder: Path, syntax: str, task: tuple[Source, str]) -> Converted:
    source, file_name = task
    report, log = SourceReport(source.name), Log(source.name)
    converted = Converted(file_name, report, [], settings.audience)
    with one_source(log, settings.profile.limits):
        given = input_digest(source, digest, settings.profile.limits)
        if descriptions := lifting.select(lifting.describe(source, settings, log), settings, report):
            mapping = settings.profile.mapping()
            iris = document_iris(descriptions, mapping)
            with (
                writing_whole(folder / file_name) as file,
                syntaxes.from_turtle(file, syntax, graph_name(iris)) as turtle,
            ):
                lifting.lift_checked(descriptions, mapping, settings.engine, log, turtle.write)
            report.outputs, converted.documents = [file_name], iris
            converted.output_digest = digest_of(folder / file_name)
        elif (folder / file_name).exists():
            (folder / file_name).unlink()
            message = (
                f"Nothing in it is to be shown now, so the earlier {file_name} was deleted. A store may still have it."
            )
            log.warn("withdrawn", message, "To take it out of a store, publish this source, or publish with --prune.")
            given = ""  # that is said once
        converted.input_digest = given
    close_log(log, report)
    return converted


def _written(report: Report, folder: Path) -> Iterator[ox.Quad]:
    for source in report.sources:
        for name in source.outputs:
            yield from syntaxes.read((folder / name).read_text(encoding="utf-8"), name)
