"""The way of one source: read, select, lift and check."""

import sys
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

from fondsgraph.checks.engines import Result
from fondsgraph.checks.pieces import PieceChecker
from fondsgraph.checks.report import Report, SourceReport, add_finding, rule_digest
from fondsgraph.checks.review import review
from fondsgraph.files.paths import Inputs, as_paths
from fondsgraph.files.source import Source
from fondsgraph.model.description import AuthorityRecord, CatalogueRecord, Description, FindingAid, walk_units
from fondsgraph.model.errors import UsageError
from fondsgraph.model.findings import Finding, Log, Rule
from fondsgraph.model.text.pointers import name_pointers
from fondsgraph.model.traits import Traits
from fondsgraph.rdf.ntriples import NTriples
from fondsgraph.rdf.turtle import turtle_head
from fondsgraph.rico.census import count_described
from fondsgraph.rico.crosswalk.mapping import Mapping
from fondsgraph.rico.iris import main_documents
from fondsgraph.rico.lift.descriptions import document_iris, lift_in_pieces
from fondsgraph.rico.lift.pieces import Lifted
from fondsgraph.rico.minter import Minter
from fondsgraph.rico.traits import traits_of
from fondsgraph.rules.audience.marking import mark
from fondsgraph.rules.audience.withholding import withhold
from fondsgraph.rules.corrections.creator import describe_creator
from fondsgraph.rules.corrections.following import correct, finish
from fondsgraph.rules.defaults import supply_institution
from fondsgraph.rules.functions import attach_functions
from fondsgraph.rules.plan import is_unit_key
from fondsgraph.runs.settings import Settings
from fondsgraph.sources.discovery import Found, discover
from fondsgraph.sources.reading import Reading
from fondsgraph.sources.references import resolve_references
from fondsgraph.sources.registry import read_source

PIECE_SIZE = 4000
"""In subjects. The engine's time grows faster than the graph does."""


def find_sources(inputs: Inputs, settings: Settings, with_rdf: bool = False, output: Path | None = None) -> Found:
    paths = as_paths(inputs)
    found = discover(paths, settings.reading(Log()), with_rdf, output)
    if not found.sources:
        raise nothing_found(paths, found)
    return found


def nothing_found(paths: Sequence[Path], found: Found) -> UsageError:
    where = ", ".join(f"'{path}'" for path in paths) or "the input"
    return UsageError(
        f"There is no description in {where}. {len(found.passed_over)} other files were passed over."
        " To describe a folder itself, use --as folder. For tables of your own, give a crosswalk with --as FILE.toml."
    )


def read(source: Source, settings: Settings, reading: Reading, with_keys: bool) -> list[Description]:
    """What a source describes, with the profile's additions."""
    profile, descriptions = settings.profile, read_source(source, reading)
    minter = Minter(profile.identify_by, Log())
    for description in descriptions:
        if source.references:
            resolve_references(description, source.references)
        supply_institution(description, profile.institution)
        if profile.functions:
            attach_functions(description, profile.creator, profile.functions)
        if with_keys:
            # By the IRIs that they have before any plan or rule, which may change those.
            minter.mint(description)
            for unit in walk_units(description.fonds) if isinstance(description, FindingAid) else ():
                unit.key = unit.key or f"<{unit.iri}>"
    return descriptions


def describe(source: Source, settings: Settings, log: Log, with_keys: bool = False) -> list[Description]:
    """All that a source describes, with its IRIs and its marks of what is not public."""
    profile, reading = settings.profile, settings.reading(log)
    log.findings += settings.plan_findings
    descriptions = read(source, settings, reading, with_keys or bool(settings.plan))
    minter = Minter(profile.identify_by, log)
    for description in descriptions:  # with the creator's record, once that is added
        correction = correct(description, settings.plan, profile.audience, log)
        creator = describe_creator(description, descriptions, profile.creator, profile.functions)
        log.matched_rules |= mark(description, profile.audience, log)
        minter.mint(description)
        if correction:
            cut_off = finish(correction, profile.language)
            reading.findings.conceal(cut_off if settings.audience == "public" else ())
        if creator:
            descriptions.append(creator.record())
    reading.findings.hand_over(log, is_public=settings.audience == "public")
    return descriptions


def select(descriptions: Sequence[Description], settings: Settings, report: SourceReport) -> list[Description]:
    """What the audience may see. The report gets the counts."""
    kept = list(descriptions)
    if settings.audience == "public":
        report.withheld = dict(sum(map(withhold, descriptions), Counter[str]()))
        kept = [description for description in descriptions if not description.internal]
    for description in kept:
        name_pointers(description)
    count(kept, report)
    return kept


@dataclass
class Selected:
    """What is shown of a source, and what tells it from other sources."""

    descriptions: list[Description]
    documents: list[str]
    """The IRIs that it is known by, withheld ones too."""
    traits: dict[str, Traits]
    """Of what is shown."""
    whole_traits: dict[str, Traits]
    """Those, with each document as a whole. They are not kept after the run."""


def select_with_traits(
    descriptions: Sequence[Description], mapping: Mapping, settings: Settings, report: SourceReport
) -> Selected:
    documents, whole = main_documents(document_iris(descriptions, mapping)), traits_of(descriptions, mapping)
    kept = select(descriptions, settings, report)
    shown = traits_of(kept, mapping) if report.withheld else whole
    return Selected(kept, documents, shown, shown | {iri: whole[iri] for iri in documents if iri in whole})


def count(descriptions: Sequence[Description], report: SourceReport) -> None:
    for description in descriptions:
        if isinstance(description, AuthorityRecord):
            report.agents += len(description.agents)
        elif isinstance(description, CatalogueRecord):
            report.records += 1
        else:
            report.units += len(walk_units(description.fonds))


def count_in_graph(ntriples: NTriples, report: SourceReport) -> None:
    units, agents, records = count_described(ntriples)
    report.units, report.agents, report.records = report.units + units, report.agents + agents, report.records + records


def lift_checked(
    descriptions: Sequence[Description],
    mapping: Mapping,
    engine: str,
    log: Log,
    write: Callable[[bytes], object],
    more_shapes: str = "",
) -> list[Result]:
    """Writes Turtle as it goes. With no engine, nothing is validated."""

    def take(piece: Lifted) -> None:
        write(piece.body)
        if engine:
            checker.take(piece)

    for description in descriptions:
        review(description, log)
    checker = PieceChecker(engine, more_shapes, log)
    write(turtle_head(mapping.base_iri))
    # The user's own shapes may reach from any unit to any other.
    lift_in_pieces(descriptions, mapping, log, take, sys.maxsize if more_shapes else PIECE_SIZE)
    return checker.finish()


def listed_rules(settings: Settings) -> dict[Rule, str]:
    """Those that ought to match something, each as a message calls it."""
    listed = settings.profile.audience.listed()
    rules = {(key, value): f"'{value}' in the profile's audience.{key}" for key, value in listed}
    return rules | {
        ("plan", key): f"Line {row.line} of the plan" for key, row in settings.plan.items() if is_unit_key(key)
    }


def warn_of_idle_rules(report: Report, settings: Settings, matched_before: Collection[str] = ()) -> None:
    """`matched_before` has the rules that matched when the RDF of this run was made, and so left nothing in it."""
    matched = {*matched_before, *(rule for source in report.sources for rule in source._matched_rules)}
    for rule, wording in listed_rules(settings).items():
        if rule_digest(rule) not in matched:
            message = f"{wording} matches no unit of this run, and withholds nothing."
            remedy = "Write it as the description does, if it was meant for these sources."
            place = "the plan" if rule[0] == "plan" else "the profile"
            add_finding(report, Finding("warning", "idle-rule", message, remedy, place))


def warn_of_shared_identifiers(report: Report, documents: Sequence[Sequence[str]]) -> None:
    """`documents` holds the IRIs of each source's documents."""
    first_in: dict[str, str] = {}
    for source, iris in zip(report.sources, documents, strict=True):
        shared = {first_in[iri]: iri for iri in reversed(main_documents(iris)) if iri in first_in}
        for other, iri in shared.items():
            message = f"{other} has the same record identifier, so the two share IRIs such as <{iri}>."
            remedy = "Give each an identifier of its own, or leave one out."
            source.findings.append(Finding("warning", "shared-record-id", message, remedy, source.name))
        for iri in main_documents(iris):
            first_in.setdefault(iri, source.name)
