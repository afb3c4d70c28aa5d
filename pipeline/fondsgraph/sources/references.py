"""Ties together files that point at each other: those of a DIAS package, and the tables in one folder.

DIAS names a creator by an organisation number and a record by its file's name, and AtoM names an agent by its name.
These are resolved to record identifiers, so that all meet in one IRI.
"""

from collections.abc import Mapping

from fondsgraph.model.description import (
    AuthorityRecord,
    Description,
    FindingAid,
    identifiers_of,
    of_kind,
    owners,
    walk_units,
)
from fondsgraph.model.terms import AGENT_RELATIONS, POINTING_KINDS
from fondsgraph.rules.audience.marking import AudienceRules, mark

PACKAGE_FOLDER = "descriptive_metadata"
WITHHELD_KEY = "withheld:"
_BY_NAME = "name:"


def names_of(description: Description, file_name: str) -> dict[str, str]:
    """What the other files may call a description, each with its record identifier. A table has no file name."""
    mark(description, AudienceRules())
    if isinstance(description, FindingAid) and not file_name:
        return {WITHHELD_KEY + unit.id: "" for unit in walk_units(description.fonds) if unit.internal and unit.id}
    if any(entry.internal for entry in of_kind(description.entries, "record_id")):
        return {}
    if file_name:
        return (
            dict.fromkeys([file_name, *identifiers_of(description)], description.record_id)
            if description.record_id
            else {}
        )
    if not isinstance(description, AuthorityRecord) or description.internal:
        return {}
    agent = description.agents[0]
    is_described = description.record_id or not of_kind(agent.entries, *AGENT_RELATIONS["cpfRelation"].values())
    return {_BY_NAME + agent.name: description.record_id or agent.name} if is_described and agent.name else {}


def resolve_references(description: Description, references: Mapping[str, str]) -> None:
    for owner in owners(description):
        for entry in of_kind(owner.entries, *POINTING_KINDS):
            details = entry.details
            if entry.kind == "name" and "refers_to" not in details:
                continue
            names = [details.get(key, "").removeprefix("./") for key in ("refers_to", "authority")]
            names += [] if "authority" in details else [_BY_NAME + entry.text]
            record_id = next((references[name] for name in names if name in references), None)
            if record_id and record_id != details.get("authority"):
                details["refers_to"] = record_id
