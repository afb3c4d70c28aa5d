"""Says in notes what an importer would drop, or take for something else."""

from fondsgraph.model.dates.entries import RANGE_ENDS
from fondsgraph.model.description import Entry, FindingAid, Unit, of_kind, text_of, walk_units
from fondsgraph.model.kinds import Kind
from fondsgraph.model.roles.meanings import kind_by_role, meanings_of
from fondsgraph.model.text.pointers import name_pointers
from fondsgraph.model.text.tree import Node

_NOTES_OF_FORMER_HOLDERS: dict[Kind, Kind] = {"donor": "acqinfo", "linked_agent": "custodhist"}
_IMPLIED_ROLES: dict[Kind, str] = {"sender": "sender", "addressee": "addressee", "donor": "donor"}
_STRUCTURE_LINKS: dict[Kind, str] = {"replaces": "Replaces", "replaced_by": "Replaced by", "related_unit": "See also"}


def turn_into_note(entry: Entry, kind: Kind, heading: str) -> None:
    """Its text has the words of its parts already."""
    entry.kind = kind
    entry.details = {"heading": heading} | {key: entry.details[key] for key in ("id", "href") if key in entry.details}
    entry.children = [part for part in entry.children if part.kind not in {"name_part", "date_member", *RANGE_ENDS}]


def turn_into_control_note(entry: Entry) -> None:
    """Importers show a note on the finding aid without its label."""
    label = entry.kind.replace("_", " ").capitalize()
    turn_into_note(entry, "control_note", heading="")
    entry.text, entry.rich = f"{label}: {entry.text}", entry.rich and [f"{label}: ", *entry.rich]


def simplify(aid: FindingAid) -> None:
    """For an importer to which all in `origination` made the records, and every `unitdate` tells when."""
    for unit in walk_units(aid.fonds):
        _simplify_names_and_dates(unit)
        _simplify_notes(unit)
        for digital in of_kind(unit.entries, "digital_object"):
            _single_out(digital)
    name_pointers(aid)


def _simplify_names_and_dates(unit: Unit) -> None:
    for entry in of_kind(unit.entries, "creator", "provenance", "donor", "sender", "addressee"):
        _give_role(entry)
        if kind := _NOTES_OF_FORMER_HOLDERS.get(kind_by_role(entry)):
            role = entry.details.get("role") or entry.details["label"]
            entry.text, entry.rich = f"{entry.text} ({role})", None
            turn_into_note(entry, kind, heading="")
    for date in of_kind(unit.entries, "date", "other_date"):
        date.text = date.text or date.details.get("normal", "")
        if date.kind == "other_date":
            event = next((date.details[key] for key in ("label", "character", "type") if key in date.details), "")
            turn_into_note(date, "odd", f"Date ({event})" if event else "Other date")


def _simplify_notes(unit: Unit) -> None:
    for note in of_kind(unit.entries, "accessrestrict", "odd"):  # only its type tells what it is about
        if "type" in note.details:
            note.details = {"heading": note.details["type"].capitalize()} | note.details
    for link in of_kind(unit.entries, *_STRUCTURE_LINKS):
        if target := link.details.get("target"):
            link.rich = [f"{link.text} ", Node("a", [], {"href": f"#{target}"})]
        turn_into_note(link, "relatedmaterial", _STRUCTURE_LINKS[link.kind])
    for index in of_kind(unit.entries, "index"):
        turn_into_note(index, "odd", index.details.get("heading", "Index"))
    for status in of_kind(unit.entries, "legalstatus"):
        turn_into_note(status, "accessrestrict", status.details.get("heading", "Legal status"))


def _give_role(name: Entry) -> None:
    """A role may stand in the label, or follow from the kind of entry."""
    label = name.details.get("label", "")
    says_more = name.kind == "donor" or meanings_of(label) not in {(), ("creator",)}
    if role := label if label and says_more else _IMPLIED_ROLES.get(name.kind):
        name.details = {"role": role} | name.details


def _single_out(digital: Entry) -> None:
    """Out of its group, and with the title that importers show for the link."""
    words = digital.details.get("label") or " ".join(text_of(digital.children, "remark").split())
    details = {key: value for key, value in digital.details.items() if key not in {"group", "label"}}
    digital.details = ({"link_title": words} if words else {}) | details
    if "href" not in details:
        digital.text = digital.details.get("link_title", "")
        digital.children = [part for part in digital.children if part.text != digital.text]
        turn_into_note(digital, "altformavail", "Digital object")
