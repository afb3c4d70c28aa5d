"""RiC-O back to EAD, EAC-CPF, DIAS packages, tables and Dublin Core."""

from collections.abc import Iterator, Sequence
from datetime import date
from functools import partial
from pathlib import Path

import pyoxigraph as ox

from fondsgraph.checks.report import Report, SourceReport, close_log
from fondsgraph.files.names import file_stem
from fondsgraph.files.paths import AnyPath, Inputs, as_paths
from fondsgraph.files.source import Source
from fondsgraph.files.spool import Compressed
from fondsgraph.model.archival_records import drop_dublin_core
from fondsgraph.model.derivation import record_derivation
from fondsgraph.model.description import (
    AuthorityRecord,
    CatalogueRecord,
    Description,
    Document,
    FindingAid,
    has_marks,
    owners,
)
from fondsgraph.model.dublin_core import normal_of
from fondsgraph.model.errors import SourceError, UsageError
from fondsgraph.model.findings import Finding, Log
from fondsgraph.model.limits import Limits
from fondsgraph.rules.correspondents import records_of_correspondents
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.rules.selection import Selection
from fondsgraph.runs.argument_types import checks_types
from fondsgraph.runs.arguments import SharedArguments, one_of
from fondsgraph.runs.failures import one_source
from fondsgraph.runs.output_folder import output_folder
from fondsgraph.runs.reporting import write_report
from fondsgraph.runs.settings import Progress, Settings, today
from fondsgraph.sources.discovery import discover
from fondsgraph.sources.reading import Reading
from fondsgraph.stages.steps import lifting
from fondsgraph.stages.steps.dublin_core_files import DUBLIN_CORE_TARGETS
from fondsgraph.stages.steps.lowering import GraphInput, inputs_from_files, inputs_from_store, lower_input
from fondsgraph.stages.steps.rebuilt_files import Contents, RebuiltFiles, contents_of
from fondsgraph.stages.steps.target_writer import Rebuilt, TargetWriter
from fondsgraph.stores.opening import store_to_read
from fondsgraph.targets.registry import DIALECTS, XML_TARGETS
from fondsgraph.targets.xml.schemas import Schemas

TARGETS = (*XML_TARGETS, *DIALECTS, "dias", "atom-csv", *DUBLIN_CORE_TARGETS)


@checks_types
def rebuild(
    inputs: Inputs | None,
    output: AnyPath,
    *,
    to: str,
    store: AnyPath | None = None,
    endpoint: str | None = None,
    schemas: AnyPath | None = None,
    place: str | None = None,
    period: str | None = None,
    subject: str | None = None,
    profile: AnyPath | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Report:
    """Rebuilds from RDF files or, with `inputs=None`, from a store or an endpoint. It writes all it is given.

    `to` is `ead3`, `ead2002`, `eac-cpf`, `eac2`, `dias`, `atom-csv`, `atom-ead`, `archivesspace`, `apeead`, `dkabm`,
    `dkabm-2006` or `oai-dc`. For the last three, `place`, `period` and `subject` select records. `schemas` is a folder
    of XSDs to check against.
    """
    shared = SharedArguments.among(locals() | {"audience": "all"})
    one_of("target", to, TARGETS)
    selection = Selection(place or "", normal_of(period or ""), subject or "")
    if period and not selection.period:
        raise UsageError(f"'{period}' is not a period. Write it as 1900/1950.")
    if selection != Selection() and to not in DUBLIN_CORE_TARGETS:
        raise UsageError("--place, --period and --subject select Dublin Core records, so they go with dkabm or oai-dc.")
    settings, folder = shared.settings(), Path(output)
    checker = None if schemas is None else Schemas(Path(schemas))
    report = Report("rebuild", output=folder)
    given = graph_inputs(inputs, store, endpoint, settings.profile.limits, report)
    with output_folder(folder) as opened:
        writer, done = TargetWriter(RebuiltFiles(opened), checker, settings), list[Rebuilt]()
        for lowered in shared.workers().run(partial(_rebuild_one, settings, to, today()), given):
            writer.xml_files(lowered)
            done.append(lowered)
        if to == "dias":
            writer.packages(done)
        elif to == "atom-csv":
            writer.tables(done)
        elif to in DUBLIN_CORE_TARGETS:
            writer.datasets(done, to, selection)
        report.sources += [lowered.report for lowered in done]
        if report.ok and not any(lowered.report.outputs or lowered.is_withheld for lowered in done):
            _explain_nothing_written(done, to, selection != Selection())
        report._statements = partial(_statements, given, settings.profile.limits)
        write_report(report, opened)
    return report


def graph_inputs(
    inputs: Inputs | None, store: AnyPath | None, endpoint: str | None, limits: Limits, report: Report
) -> list[GraphInput]:
    paths = as_paths(inputs or ())
    if bool(paths) == (store is not None or endpoint is not None):
        raise UsageError("Give one of RDF files, --store DIR and --endpoint URL.")
    if not paths:
        given = inputs_from_store(store_to_read(store, endpoint))
    else:
        found = discover(paths, Reading(Log(), limits=limits), with_rdf=True, output=report.output)
        named, wanted = {path.absolute() for path in paths}, list[Source]()
        report.passed_over = found.passed_over
        for source in found.sources:
            if source.is_rdf or source.failure or source.path in named:
                wanted.append(source)
            else:
                report.passed_over.append(source.name)
        given, report.sources = inputs_from_files(wanted, limits)
    if not given and not report.sources:
        raise UsageError(f"There is no RDF in {', '.join(map(str, paths)) or 'the store'}.")
    return given


def _rebuild_one(settings: Settings, to: str, day: date, given: GraphInput) -> Rebuilt:
    lowered, log = Rebuilt(SourceReport(given.name)), Log(given.name)
    with one_source(log, settings.profile.limits):
        target = XML_TARGETS.get(to)
        descriptions = lower_input(given, settings.profile.limits, log, in_pages=target is not None)
        is_dublin_core = to in DUBLIN_CORE_TARGETS
        wanted = [each for each in descriptions if isinstance(each, _taken_by(to))]
        if target and target.takes is AuthorityRecord:
            aids = (each for each in descriptions if isinstance(each, FindingAid))
            wanted += [record for aid in aids for record in records_of_correspondents(aid, log)]
        lowered.other_kinds = [
            each.iri for each in descriptions if not isinstance(each, target.takes if target else FindingAid)
        ]
        lowered.has_catalogue_records = any(isinstance(each, CatalogueRecord) for each in descriptions)
        lifting.count(wanted, lowered.report)
        if (is_dublin_core or to == "ead2002") and any(has_marks(owner) for each in wanted for owner in owners(each)):
            _warn_of_internal(to, log)
        for description in wanted:
            if not is_dublin_core:
                drop_dublin_core(description, log)
            if description.partial and not is_dublin_core:
                message = f"<{description.iri}> leaves out what is not public, and so does the rebuilt file."
                log.warn("partial-graph", message, "For a whole copy, convert with --audience all.")
        if target or to in DIALECTS:
            lowered.files = list(_xml_files(wanted, to, settings.profile, day, log))
            lowered.is_withheld = len(lowered.files) < len(wanted)
        else:
            lowered.descriptions = wanted
    close_log(log, lowered.report)
    return lowered


def _warn_of_internal(to: str, log: Log) -> None:
    if to == "ead2002":
        message = "The file holds what is not public. It is marked as internal, but importers show some or all of it."
        remedy = "To import it, use --to atom-ead, archivesspace or apeead, or rebuild from the public graph."
    else:
        message = "The graph holds what is not public, and Dublin Core cannot mark it."
        remedy = "For a public file, rebuild from the public graph."
    log.warn("unmarked-internal", message, remedy)


def _taken_by(to: str) -> tuple[type[Document], ...]:
    if to in XML_TARGETS:
        return (XML_TARGETS[to].takes,)
    if to in DIALECTS:
        return tuple(DIALECTS[to])
    return (Document,) if to in DUBLIN_CORE_TARGETS else (FindingAid, AuthorityRecord)


def _xml_files(
    descriptions: Sequence[Description], to: str, profile: Profile, day: date, log: Log
) -> Iterator[tuple[str, Compressed, Contents]]:
    for description in descriptions:
        record_derivation(description, day)
        if to in XML_TARGETS:
            content = Compressed(XML_TARGETS[to].pieces(description, log))
        elif whole := DIALECTS[to][type(description)](description, profile, log):
            content = Compressed([whole])
        else:
            continue
        # Where a target has both kinds, each is imported by itself, and so they must be told apart.
        prefix = "eac-cpf-" if to in DIALECTS and isinstance(description, AuthorityRecord) else ""
        yield prefix + file_stem(description), content, contents_of([description])


def _explain_nothing_written(done: Sequence[Rebuilt], to: str, is_selected: bool) -> None:
    if is_selected:
        message, remedy = "No record has that place, period and subject.", "Select less narrowly."
        return done[0].report.findings.append(Finding("warning", "none-selected", message, remedy, "the selection"))
    is_for_agents = to in XML_TARGETS and XML_TARGETS[to].takes is AuthorityRecord
    for lowered in done:
        log, iris = Log(lowered.report.name), " and ".join(f"<{iri}>" for iri in lowered.other_kinds[:5])
        kind, other = ("agent", "ead3") if is_for_agents else ("fonds", "eac-cpf")
        other = "dkabm" if lowered.has_catalogue_records else other
        message = f"The graph describes no {kind}, which {to} needs. It holds {iris}."
        log.fail(SourceError(f"no-{kind}", message, f"Give the file that has the {kind} too, or use --to {other}."))
        close_log(log, lowered.report)
    return None


def _statements(given: Sequence[GraphInput], limits: Limits) -> Iterator[ox.Quad]:
    return (quad for each in given for quads in each.graphs(limits, Log()) for quad in quads)
