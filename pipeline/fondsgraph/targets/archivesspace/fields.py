"""Fits what is said of a unit to the fields of ArchivesSpace."""

import re
from html import escape

from fondsgraph.model.description import Entry, Unit, main_first, of_kind, walk_entries
from fondsgraph.model.kinds import Kind
from fondsgraph.model.terms import ACCESS_POINT_BY_ELEMENT
from fondsgraph.targets.archivesspace.extents import restate
from fondsgraph.targets.ead.simplifying import turn_into_note

SHORT = 255
"""The length of most fields. One longer value makes ArchivesSpace refuse the whole file."""
_LONGEST_TITLE = 8192
NAMES: tuple[Kind, ...] = ("creator", "provenance", "sender", "addressee", "subject_agent")
_SHORT_KINDS: tuple[Kind, ...] = ("identifier", "date", "container", *NAMES, *ACCESS_POINT_BY_ELEMENT.values())
_UNREAD_NOTES: dict[Kind, str] = {"didnote": "", "parts_note": "", "controlaccess": "Index terms"}
_REF_ID = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]{0,254}")


def fit_fields(unit: Unit) -> None:
    unit.id = unit.id if _REF_ID.fullmatch(unit.id) else ""
    unit.entries = [entry for entry in main_first(unit.entries) if entry.text or entry.kind not in _SHORT_KINDS]
    for title in of_kind(unit.entries, "title")[1:]:
        turn_into_note(title, "odd", title.details.get("label", "Other title"))
    for code in of_kind(unit.entries, "identifier")[1:]:  # kept only if it has a type
        code.details = {"type": code.details.get("label", "other")} | code.details
    for note in of_kind(unit.entries, *_UNREAD_NOTES):
        turn_into_note(note, "odd", note.details.get("heading") or note.details.get("label", _UNREAD_NOTES[note.kind]))
    for entry in of_kind(unit.entries, "extent", "physical_description", *_SHORT_KINDS):
        entry.rich = None  # the markup would be shown as text, or the words around it dropped
    restate(of_kind(unit.entries, "extent"))
    measures = of_kind(walk_entries(unit.entries), "dimensions")
    for entry in (*of_kind(unit.entries, "title", *_SHORT_KINDS), *measures):
        unit.entries += shorten(entry, "odd")


def shorten(entry: Entry, note_kind: Kind) -> list[Entry]:
    """Cuts a text that is too long for its field, and gives a note with the whole of it."""
    whole, most = entry.text, _LONGEST_TITLE if entry.kind == "title" else SHORT
    if len(escape(whole, quote=False)) <= most:
        return []
    entry.text, entry.rich = cut(whole, most), None
    heading = f"{entry.kind.replace('_', ' ').capitalize()} in full"
    return [Entry(note_kind, whole, {"heading": heading}, internal=entry.internal)]


def cut(text: str, most: int = SHORT) -> str:
    """ArchivesSpace counts `&` as the five characters of its escape."""
    kept = text[:most]
    while len(escape(kept, quote=False)) > most or (kept != text and not kept.endswith("…")):
        kept = kept[:-2] + "…"
    return kept
