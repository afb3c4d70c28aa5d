"""Lifts, rebuilds and lifts again, to show the archivist what the way back keeps."""

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from io import BytesIO
from itertools import chain
from pathlib import Path

import pyoxigraph as ox

from fondsgraph.checks.differences import differences, report_differences
from fondsgraph.checks.report import Report, SourceReport, close_log
from fondsgraph.files.paths import AnyPath, Inputs
from fondsgraph.files.source import Source
from fondsgraph.files.spool import Compressed
from fondsgraph.files.xml.sniffing import HEAD_BYTES, root_name
from fondsgraph.model.archival_records import drop_dublin_core
from fondsgraph.model.derivation import is_derivation, record_derivation
from fondsgraph.model.description import CatalogueRecord, Description, FindingAid
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.model.text.pointers import name_pointers
from fondsgraph.rdf.syntaxes import parse_turtle
from fondsgraph.rico.crosswalk.mapping import Mapping
from fondsgraph.rico.lift.descriptions import lift, lift_in_pieces
from fondsgraph.rico.lift.pieces import Lifted, Origin
from fondsgraph.rico.lower.descriptions import report_unplaced
from fondsgraph.rico.lower.stored_graph import graph_of
from fondsgraph.rico.minter import Minter
from fondsgraph.rules.audience.marking import mark
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.runs.argument_types import checks_types
from fondsgraph.runs.arguments import SharedArguments, one_of
from fondsgraph.runs.digests import digest_of_pieces
from fondsgraph.runs.failures import one_source
from fondsgraph.runs.reporting import leave_report
from fondsgraph.runs.settings import Progress, Settings, today
from fondsgraph.sources.reading import Reading
from fondsgraph.sources.xml_registry import read_xml
from fondsgraph.stages.steps import lifting
from fondsgraph.stages.steps.lowering import lower_in_pages
from fondsgraph.targets.registry import XML_TARGETS


@checks_types
def roundtrip(
    inputs: Inputs,
    output: AnyPath | None = None,
    *,
    to: str | None = None,
    profile: AnyPath | None = None,
    base_iri: str | None = None,
    audience: str = "all",
    source_format: AnyPath | None = None,
    plan: AnyPath | None = None,
    checksums: bool = False,
    inspect: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Report:
    """Reports each unit whose statements differ after the way back. The report's files go to the folder `output`.

    Finding aids go by way of EAD3 and authority records by way of their own version, unless `to` names another.
    """
    shared = SharedArguments.among(locals())
    if to is not None:
        one_of("target", to, XML_TARGETS)
    settings, folder = shared.settings(), None if output is None else Path(output)
    found = lifting.find_sources(inputs, settings, output=folder)
    sources = list(shared.workers().run(partial(_roundtrip_one, settings, to), found.sources))
    report = Report("roundtrip", audience, folder, sources, found.passed_over)
    report._statements = partial(_lifted, found.sources, settings)
    lifting.warn_of_idle_rules(report, settings)
    leave_report(report)
    return report


def _roundtrip_one(settings: Settings, to: str | None, source: Source) -> SourceReport:
    report, log, profile = SourceReport(source.name), Log(source.name), settings.profile
    with one_source(log, profile.limits):
        descriptions = lifting.select(lifting.describe(source, settings, log), settings, report)
        is_eac2 = source.kind == "xml" and root_name(next(source.pieces(profile.limits, HEAD_BYTES))) == "eac"
        own_version = "eac2" if is_eac2 else "eac-cpf"
        for description in descriptions:
            if isinstance(description, CatalogueRecord):
                message = "These are a library's or museum's records, which have no way back to their own format."
                raise SourceError("no-way-back", message, "Convert them, and rebuild them with --to dkabm.")
            drop_dublin_core(description, log)
            target = "ead3" if isinstance(description, FindingAid) else own_version
            there_and_back(
                description, to if to and isinstance(description, XML_TARGETS[to].takes) else target, settings, log
            )
    return close_log(log, report)


def there_and_back(description: Description, to: str, settings: Settings, log: Log) -> None:
    """Each step starts from the bytes of the one before, as it would for a user."""
    profile, mapping = settings.profile, settings.profile.mapping()
    Minter(profile.identify_by, Log()).mint(description)
    first = _turtle(description, mapping, log)
    second = _turtle(_read_again(_rebuilt(first, to, profile.limits, log), profile), mapping, Log())
    if digest_of_pieces(first) != digest_of_pieces(second):
        changes = differences(partial(_statements, first), partial(_statements, second), mapping.base_iri)
        report_differences(changes, _origins(description, mapping, changes), log)


def _turtle(description: Description, mapping: Mapping, log: Log) -> Compressed:
    """Each piece can be parsed by itself."""
    turtle = Compressed()
    lift_in_pieces([description], mapping, log, lambda piece: turtle.append(piece.turtle), lifting.PIECE_SIZE)
    return turtle


def _statements(turtle: Compressed) -> Iterator[ox.Quad]:
    return chain.from_iterable(map(parse_turtle, turtle))


def _rebuilt(turtle: Compressed, to: str, limits: Limits, log: Log) -> Compressed:
    graph = graph_of(_statements(turtle))
    [lowered] = lower_in_pages(graph, log, limits).descriptions
    report_unplaced(graph, log, "The way back has no place for it.")
    record_derivation(lowered, today())
    return Compressed(XML_TARGETS[to].pieces(lowered, log))


def _read_again(rebuilt: Compressed, profile: Profile) -> Description:
    content = BytesIO()
    content.writelines(rebuilt)
    source = Source("", Path(), size=content.tell(), content=content.getvalue())
    [again] = read_xml(source, Reading(Log(), limits=profile.limits))
    del again.entries[max(position for position, entry in enumerate(again.entries) if is_derivation(entry))]
    mark(again, profile.audience)
    Minter(profile.identify_by, Log()).mint(again)
    name_pointers(again)
    return again


def _origins(description: Description, mapping: Mapping, resources: Collection[str]) -> dict[str, Origin]:
    origins: dict[str, Origin] = {}

    def take(piece: Lifted) -> None:
        subjects = (mapping.absolute(block.subject) for block in piece.blocks)
        origins.update({iri: piece.origin(iri) for iri in subjects if iri in resources and iri not in origins})

    lift_in_pieces([description], mapping, Log(), take, lifting.PIECE_SIZE)
    return origins


def _lifted(sources: Sequence[Source], settings: Settings) -> Iterator[ox.Quad]:
    for source in sources:
        turtle = b""
        with one_source(Log(), settings.profile.limits):
            descriptions = lifting.select(lifting.describe(source, settings, Log()), settings, SourceReport(""))
            turtle = lift(descriptions, settings.profile.mapping(), Log()).turtle
        yield from parse_turtle(turtle)
