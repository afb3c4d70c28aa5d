"""Tells which of the names in a fonds' `origination` DIAS means by its creator (arkivskaper)."""

from fondsgraph.model.description import Entry, FindingAid, Unit, of_kind
from fondsgraph.model.roles.meanings import OwnRoles, origination_meanings
from fondsgraph.model.terms import DIAS_LANGUAGES

LABEL = "creator"
_CREATING = {"creator", "author", "handler", "accumulator"}


def creators_of(fonds: Unit, roles: OwnRoles) -> list[Entry]:
    """Not a collector, an owner or the like. A role that is not known leaves it at what `origination` says."""
    named = ((entry, origination_meanings(entry.details, roles)) for entry in of_kind(fonds.entries, "creator"))
    return [entry for entry, meanings in named if not meanings or _CREATING.intersection(meanings)]


def label_creators(fonds: Unit, roles: OwnRoles) -> None:
    """They get the profile's fixed label, and no one else keeps it."""
    creators = creators_of(fonds, roles)
    for entry in of_kind(fonds.entries, "creator"):
        label = entry.details.get("label", LABEL)
        if any(entry is creator for creator in creators):
            entry.details = ({} if label.lower() == LABEL else {"role": label}) | entry.details | {"label": LABEL}
        elif is_labelled(entry):
            entry.details = entry.details | {"label": entry.details["role"]}


def is_labelled(entry: Entry) -> bool:
    return entry.kind == "creator" and entry.details.get("label") == LABEL


def state_institutions(aid: FindingAid) -> set[str]:
    """A source in DIAS has `name`, the element with no type, for these. To be asked before the profile fills gaps."""
    is_dias = any(each.details.get("code") in DIAS_LANGUAGES for each in of_kind(aid.entries, "document_language"))
    untyped = (entry for entry in aid.fonds.entries if is_labelled(entry) and "agent_type" not in entry.details)
    return {entry.text for entry in untyped if is_dias and "authority" in entry.details}
