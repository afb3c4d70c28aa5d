"""Checks sources or RDF against the shapes, and writes no RDF of them."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from fondsgraph.checks.engines import Result
from fondsgraph.checks.report import Report, SourceReport, close_log
from fondsgraph.checks.validation import failure, standard_report
from fondsgraph.files.decoding import decode
from fondsgraph.files.paths import AnyPath, Inputs, as_paths
from fondsgraph.files.source import Source
from fondsgraph.files.writing import write_whole
from fondsgraph.model.errors import SourceError, UsageError
from fondsgraph.model.findings import Log
from fondsgraph.rdf import syntaxes
from fondsgraph.runs.argument_types import checks_types
from fondsgraph.runs.arguments import SharedArguments
from fondsgraph.runs.digests import digest_of_bytes
from fondsgraph.runs.failures import one_source
from fondsgraph.runs.reporting import leave_report
from fondsgraph.runs.settings import Progress, Settings
from fondsgraph.stages.steps import dias, lifting
from fondsgraph.stages.steps.converted_folders import ConvertedFolders
from fondsgraph.stages.steps.lowering import rules_matching
from fondsgraph.stages.steps.rdf_files import RdfFile

if TYPE_CHECKING:
    from fondsgraph.checks.own_shapes.reading import OwnShapes

_SEAL = b"# fondsgraph replaces this file only while it has the digest "


@checks_types
def validate(
    inputs: Inputs,
    output: AnyPath | None = None,
    *,
    shapes: AnyPath | None = None,
    shacl_report: AnyPath | None = None,
    engine: str | None = None,
    profile: AnyPath | None = None,
    base_iri: str | None = None,
    audience: str | None = None,
    source_format: AnyPath | None = None,
    plan: AnyPath | None = None,
    checksums: bool = False,
    inspect: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Report:
    """Checks sources, or RiC-O from any tool. `shapes` adds to the usual ones: `"dias"`, or a SHACL file.

    The report's files go to the folder `output`, and the standard SHACL report to the file `shacl_report`.
    Sources are checked as the public would get them, but whole for DIAS, unless `audience` says otherwise.
    """
    audience = audience or ("all" if shapes == "dias" else "public")
    shared = SharedArguments.among(locals() | {"validate": True})
    settings = shared.settings()
    folder = None if output is None else Path(output)
    if shacl_report is not None:
        _refuse_to_overwrite(Path(shacl_report))
    own = None if shapes is None or shapes == "dias" else _read_shapes(Path(shapes))
    more_shapes = own.ntriples if own else "dias" if shapes == "dias" else ""
    found = lifting.find_sources(inputs, settings, with_rdf=True, output=folder)
    done = list(shared.workers().run(partial(_validate_one, settings, more_shapes), found.sources))
    turtle = standard_report([result for _, results in done for result in results])
    report = Report("validate", audience, folder, [source for source, _ in done], found.passed_over)
    report._statements = partial(syntaxes.parse_turtle, turtle)
    if shacl_report is not None:
        write_whole(Path(shacl_report), _sealed(turtle.encode()))
    lifting.warn_of_idle_rules(report, settings, ConvertedFolders(found, as_paths(inputs)).matched_rules(found.sources))
    if own:
        own.add_warnings(report)
    leave_report(report)
    return report


def _sealed(turtle: bytes) -> bytes:
    return turtle + _SEAL + digest_of_bytes(turtle).encode() + b"\n"


def _refuse_to_overwrite(path: Path) -> None:
    """Only an earlier report, as it was written, is replaced. Those of the first release have no seal."""
    with suppress(OSError):  # writing it will tell
        content = path.read_bytes()
        turtle, seal, _ = content.partition(_SEAL)
        is_ours = _sealed(turtle) == content if seal else content.startswith(standard_report([]).encode()[:70])
        if content and not is_ours:
            raise UsageError(f"'{path}' is not a SHACL report as fondsgraph wrote it. Give another name, or delete it.")


def _read_shapes(path: Path) -> "OwnShapes":
    from fondsgraph.checks.own_shapes.reading import OwnShapes  # it needs rdflib

    try:
        return OwnShapes(syntaxes.read(decode(path.read_bytes(), Log()), path.name), path.name)
    except OSError as error:
        raise UsageError(
            f"The shapes '{path}' cannot be read: {error.strerror}. Give 'dias' or a SHACL file."
        ) from None
    except SourceError as error:
        raise UsageError(f"{path}:{error.line}: {error.message}") from None


def _validate_one(settings: Settings, more_shapes: str, source: Source) -> tuple[SourceReport, Sequence[Result]]:
    report, log, results = SourceReport(source.name), Log(source.name), list[Result]()
    is_dias, more_shapes = more_shapes == "dias", more_shapes.removeprefix("dias")
    with one_source(log, settings.profile.limits):
        if source.is_rdf:
            file = RdfFile(source, settings.profile.limits, log)
            lifting.count_in_graph(file.ntriples, report)
            results += file.check(file.ntriples, settings.engine, more_shapes)
            log.matched_rules |= rules_matching(file.ntriples, settings)
            results += dias.check_graph(file, settings, log) if is_dias else []
        elif descriptions := lifting.select(lifting.describe(source, settings, log), settings, report):
            results += lifting.lift_checked(
                descriptions, settings.profile.mapping(), settings.engine, log, lambda _: None, more_shapes
            )
            results += dias.check_completed(descriptions, settings, log) if is_dias else []
    return close_log(log, report), results + [failure(each) for each in log.findings if each.severity == "error"]
