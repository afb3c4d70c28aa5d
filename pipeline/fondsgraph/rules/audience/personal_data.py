"""Marks a person's identity number, address, telephone and e-mail."""

from fondsgraph.model.authorities import recognise
from fondsgraph.model.description import (
    AuthorityRecord,
    Entry,
    of_kind,
    walk_entries,
)
from fondsgraph.model.identity_numbers import holds_identity_number, is_personal_field, names_identity_number
from fondsgraph.model.kinds import Kind

# Any other line of a person's address might be the street, the telephone or the e-mail.
_PUBLIC_ADDRESS_LINES = {
    "postalcode", "postalplace", "municipalitycode", "municipality", "county", "country", "parishcode", "parish",
    "district", "region", "city", "homepage", "postnr", "poststed", "kommune", "fylke", "land", "internett",
}  # fmt: skip
_FREELY_TYPED: set[Kind] = {"local_description", "general_context", "category", "place", "place_name"}


def is_identity_number(number: str, entry: Entry) -> bool:
    if not number or entry.kind == "identifier":
        return False
    scheme = f"{entry.details.get('type', '')} {entry.details.get('vocabulary', '')}".strip()
    if recognise(number, scheme):
        return False
    if names_identity_number(f"{scheme} {number}"):
        return True
    is_body = entry.details.get("agent_type") == "corporateBody" or entry.details.get("kind") == "corpname"
    # Ten digits in an address or with another scheme's name are that scheme's, whatever they look like.
    return (
        "://" not in number
        and not scheme.lower().startswith(("gnd", "pnd", "de-", "ppn"))
        # A sole trader's organisation number may be the person's own.
        and holds_identity_number(number, in_any_context=not is_body)
    )


def mark_personal_data(record: AuthorityRecord) -> None:
    for agent in record.agents:
        if agent.type == "corporateBody":
            continue
        known = {found.number for entry in record.entries + agent.entries if (found := recognise(entry.text))}
        for entry in of_kind(record.entries + agent.entries, "record_id", "other_record_id", "agent_identifier"):
            if entry.text not in known and is_identity_number(entry.text, entry):
                entry.internal = True
        for line in of_kind(walk_entries(agent.entries), "address_line"):
            line_type = next(
                (line.details[key] for key in ("line_type", "type", "address_type") if key in line.details), ""
            )
            line.internal |= line_type.lower() not in _PUBLIC_ADDRESS_LINES
        for entry in walk_entries(agent.entries):
            details = entry.details
            is_typed_so = entry.kind in _FREELY_TYPED and is_personal_field(details.get("type", ""))
            links = (details.get(key, "").lower() for key in ("authority", "href"))
            entry.internal |= is_typed_so or any(link.startswith(("mailto:", "tel:")) for link in links)
