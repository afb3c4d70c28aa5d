"""Completes descriptions for DIAS, checks them against its shapes, and writes a package's files."""

from collections.abc import Sequence

from fondsgraph.checks.engines import Result, default_engine, run_engine
from fondsgraph.checks.generated_shapes import class_hierarchy
from fondsgraph.checks.validation import bundled_shapes, log_results
from fondsgraph.model.derivation import record_derivation
from fondsgraph.model.description import AuthorityRecord, CatalogueRecord, Description, FindingAid, owners
from fondsgraph.model.findings import Log
from fondsgraph.rico.crosswalk.mapping import Mapping, in_order
from fondsgraph.rico.datasets import split_dataset
from fondsgraph.rico.graph import Graph
from fondsgraph.rico.lift.descriptions import lift
from fondsgraph.rico.lower.descriptions import lower
from fondsgraph.rules.audience.marking import AudienceRules, mark
from fondsgraph.runs.settings import Settings, today
from fondsgraph.stages.steps.rdf_files import RdfFile
from fondsgraph.targets.dias.creators import state_institutions
from fondsgraph.targets.dias.package import FINDING_AID_FILE, AuthorityIndex, gather, name_creators
from fondsgraph.targets.dias.values import Defaults, complete
from fondsgraph.targets.dias.writers import write_authority_record, write_finding_aid

SCHEMA_FILES = {"ead.xsd": "http://ead3.archivists.org/schema/", "eac-cpf.xsd": "urn:isbn:1-931666-33-4"}


def check_graph(file: RdfFile, settings: Settings, log: Log) -> list[Result]:
    graphs = (Graph(quads) for _, quads in split_dataset(file.quads))
    descriptions = [each for graph in graphs for each in lower(graph, log, settings.profile.limits).descriptions]
    return check_completed(descriptions, settings, log, file)


def check_completed(
    descriptions: Sequence[Description], settings: Settings, log: Log, file: RdfFile | None = None
) -> list[Result]:
    """Checks what a rebuilt package would hold."""
    descriptions = [each for each in descriptions if not isinstance(each, CatalogueRecord)]
    for description in descriptions:
        _complete(description, settings)
    return [result for description in descriptions for result in _check(description, settings, log, file)]


def _complete(description: Description, settings: Settings) -> None:
    profile = settings.profile
    record_derivation(description, today())
    complete(description, Defaults(profile.institution, profile.creator, profile.dias, profile.mapping().roles))


def _check(description: Description, settings: Settings, log: Log, file: RdfFile | None = None) -> list[Result]:
    # The shapes speak of the default crosswalk, whatever the profile chose.
    lifted = lift([description], Mapping(settings.profile.base_iri), Log())
    origin = file.origin if file else lifted.origin
    turtle = lifted.turtle_to_check(class_hierarchy().encode())
    results = run_engine(settings.engine or default_engine(), bundled_shapes("dias"), turtle)
    return log_results(results, origin, log)


def package_files(aid: FindingAid, index: AuthorityIndex, settings: Settings, log: Log) -> dict[str, bytes]:
    mark(aid, AudienceRules())  # an edited graph may mark a unit, and not what is in it
    bodies = state_institutions(aid)
    name_creators(aid, index, settings.profile.mapping().roles)
    _complete(aid, settings)
    package = gather(aid, index, bodies, log)
    for record in package.records.values():
        _complete(record, settings)
    files, members = {}, dict[str, Description]({FINDING_AID_FILE: aid, **package.records})
    for file_name, description in members.items():
        mark(description, AudienceRules())
        for owner in owners(description):
            owner.entries = in_order(owner.entries)
        _check(description, settings, log)
        if isinstance(description, AuthorityRecord):
            files[file_name] = write_authority_record(description, log)
        elif isinstance(description, FindingAid):
            files[file_name] = write_finding_aid(description, log)
    return files
