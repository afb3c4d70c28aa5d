"""RiC-O back to EAD, EAC-CPF, DIAS packages, tables and Dublin Core."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from pathlib import Path

import pyoxigraph as ox

from fondsgraph.checks.report import Report, SourceReport, close_log
from fondsgraph.files.names import OutputNames, file_stem
from fondsgraph.files.paths import AnyPath, Inputs, as_paths
from fondsgraph.files.source import Source
from fondsgraph.files.writing import make_folder, write_folder_whole, write_whole
from fondsgraph.model.archival_records import drop_dublin_core
from fondsgraph.model.derivation import record_derivation
from fondsgraph.model.description import (
    AuthorityRecord,
    CatalogueRecord,
    Description,
    Document,
    FindingAid,
    owners,
)
from fondsgraph.model.dublin_core import normal_of
from fondsgraph.model.errors import SourceError, UsageError
from fondsgraph.model.findings import REPORT_FILES, Finding, Log
from fondsgraph.model.limits import Limits
from fondsgraph.rules.selection import Selection
from fondsgraph.runs.arguments import SharedArguments, one_of
from fondsgraph.runs.failures import one_source
from fondsgraph.runs.reporting import write_report
from fondsgraph.runs.settings import Progress, Settings, today
from fondsgraph.sources.discovery import discover
from fondsgraph.sources.reading import Reading
from fondsgraph.sources.references import PACKAGE_FOLDER
from fondsgraph.stages.steps import dias, lifting
from fondsgraph.stages.steps.dublin_core_files import DUBLIN_CORE_TARGETS, gather
from fondsgraph.stages.steps.lowering import GraphInput, inputs_from_files, inputs_from_store, lower_input
from fondsgraph.stores.opening import store_to_read
from fondsgraph.targets.atom.templates import AtomTables
from fondsgraph.targets.dias.package import AuthorityIndex
from fondsgraph.targets.registry import XML_TARGETS
from fondsgraph.targets.xml.schemas import Schemas

TARGETS = (*XML_TARGETS, "dias", "atom-csv", *DUBLIN_CORE_TARGETS)


@dataclass
class _Lowered:
    report: SourceReport
    files: list[tuple[str, bytes]] = field(default_factory=list)
    descriptions: list[Description] = field(default_factory=list)
    """For a target that joins the descriptions of several graphs."""
    other_kinds: list[str] = field(default_factory=list)
    """The IRIs of descriptions that the target does not hold."""
    has_catalogue_records: bool = False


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

    `to` is `ead3`, `ead2002`, `eac-cpf`, `eac2`, `dias`, `atom-csv`, `dkabm`, `dkabm-2006` or `oai-dc`. For the last
    three, `place`, `period` and `subject` select records. `schemas` is a folder of XSDs to check against.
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
    given = _inputs(inputs, store, endpoint, settings.profile.limits, report)
    make_folder(folder)
    names, done = OutputNames(), list[_Lowered]()
    for lowered in shared.workers().run(partial(_rebuild_one, settings, to, today()), given):
        _write_files(lowered, folder, names, checker, settings.profile.limits)
        done.append(lowered)
    if to == "dias":
        _write_packages(done, folder, checker, settings)
    elif to == "atom-csv":
        _write_tables(done, folder, settings.profile.limits)
    elif to in DUBLIN_CORE_TARGETS:
        _write_datasets(done, folder, to, selection, checker, settings.profile.limits)
    report.sources += [lowered.report for lowered in done]
    if report.ok and not any(source.outputs for source in report.sources):
        _explain_nothing_written(done, to, selection != Selection())
    report._statements = partial(_statements, given, settings.profile.limits)
    write_report(report, folder)
    return report


def _inputs(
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


def _rebuild_one(settings: Settings, to: str, day: date, given: GraphInput) -> _Lowered:
    lowered, log = _Lowered(SourceReport(given.name)), Log(given.name)
    with one_source(log, settings.profile.limits):
        descriptions, target = lower_input(given, settings.profile.limits, log), XML_TARGETS.get(to)
        is_dublin_core = to in DUBLIN_CORE_TARGETS
        takes = target.takes if target else Document if is_dublin_core else (FindingAid, AuthorityRecord)
        wanted = [each for each in descriptions if isinstance(each, takes)]
        lowered.other_kinds = [
            each.iri for each in descriptions if not isinstance(each, target.takes if target else FindingAid)
        ]
        lowered.has_catalogue_records = any(isinstance(each, CatalogueRecord) for each in descriptions)
        lifting.count(wanted, lowered.report)
        if is_dublin_core and any(
            each.internal for one in wanted for owner in owners(one) for each in (owner, *owner.entries)
        ):
            message = "The graph holds what is not public, and Dublin Core cannot mark it."
            log.warn("unmarked-internal", message, "For a public file, rebuild from the public graph.")
        for description in wanted:
            if not is_dublin_core:
                drop_dublin_core(description, log)
            if description.partial and not is_dublin_core:
                message = f"<{description.iri}> leaves out what is not public, and so does the rebuilt file."
                log.warn("partial-graph", message, "For a whole copy, convert with --audience all.")
        if target:
            for description in wanted:
                record_derivation(description, day)
            lowered.files = [(file_stem(description), target.write(description, log)) for description in wanted]
        else:
            lowered.descriptions = wanted
    close_log(log, lowered.report)
    return lowered


def _write_files(lowered: _Lowered, folder: Path, names: OutputNames, checker: Schemas | None, limits: Limits) -> None:
    log = Log(lowered.report.name)
    for stem, content in lowered.files:
        with one_source(log, limits):
            name = names.claim(stem, ".xml")
            if checker:
                checker.check(content, name, log)
            write_whole(folder / name, content)
            lowered.report.outputs.append(name)
    lowered.files = []
    close_log(log, lowered.report)


def _write_packages(done: Sequence[_Lowered], folder: Path, checker: Schemas | None, settings: Settings) -> None:
    index = AuthorityIndex(
        each for lowered in done for each in lowered.descriptions if isinstance(each, AuthorityRecord)
    )
    copies = {name: checker.find(namespace)[0].read_bytes() for name, namespace in dias.SCHEMA_FILES.items() if checker}
    names = OutputNames(*REPORT_FILES)
    for lowered in done:
        log = Log(lowered.report.name)
        for aid in (each for each in lowered.descriptions if isinstance(each, FindingAid)):
            with one_source(log, settings.profile.limits):
                place = f"{names.claim(file_stem(aid))}/{PACKAGE_FOLDER}"
                files = dias.package_files(aid, index, settings, log)
                for name, content in files.items():
                    if checker:
                        checker.check(content, f"{place}/{name}", log)
                write_folder_whole(folder / place, files | copies, stale="eac-cpf*.xml")
                lowered.report.outputs += [f"{place}/{name}" for name in files | copies]
        close_log(log, lowered.report)


def _write_tables(done: Sequence[_Lowered], folder: Path, limits: Limits) -> None:
    tables = AtomTables([each for lowered in done for each in lowered.descriptions])
    for lowered in done:
        log = Log(lowered.report.name)
        with one_source(log, limits):
            lowered.report.outputs = sorted({name for each in lowered.descriptions for name in tables.add(each, log)})
        close_log(log, lowered.report)
    for name, content in tables.files().items():
        write_whole(folder / name, content)


def _write_datasets(
    done: Sequence[_Lowered], folder: Path, to: str, selection: Selection, checker: Schemas | None, limits: Limits
) -> None:
    inputs, names = [(lowered.descriptions, Log(lowered.report.name)) for lowered in done], OutputNames()
    datasets = gather(inputs, selection)
    if selection != Selection():
        selected = sum((dataset.inputs for dataset in datasets), Counter[int]())
        for position, report in enumerate(lowered.report for lowered in done):
            report.units, report.agents, report.records = 0, 0, selected[position]
    for dataset in datasets:
        first, *others = (done[position] for position in dataset.inputs)
        first.files, before = list(dataset.files(to, inputs[min(dataset.inputs)][1])), len(first.report.outputs)
        _write_files(first, folder, names, checker, limits)
        for other in others:
            other.report.outputs += first.report.outputs[before : before + 1]
    for lowered, (_, log) in zip(done, inputs, strict=True):
        close_log(log, lowered.report)


def _explain_nothing_written(done: Sequence[_Lowered], to: str, is_selected: bool) -> None:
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
