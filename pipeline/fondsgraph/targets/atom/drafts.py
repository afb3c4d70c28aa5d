"""Keeps what is internal inside drafts. AtoM hides a draft, but not the agents and terms that it links to."""

from collections.abc import Collection, Iterable

from fondsgraph.model.atom.terms import STATUS_NOTE, term_named
from fondsgraph.model.description import Description, Entry, FindingAid, Owner, Unit, walk_units
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.targets.atom.columns import labelled
from fondsgraph.targets.atom.events import AGENT_KINDS
from fondsgraph.targets.hiding import leave_out_internal

_TERM_KINDS: tuple[Kind, ...] = ("subject", "subject_place", "genre")
_WITH_OWN_PAGE = (*AGENT_KINDS, "repository", *_TERM_KINDS)
_COLUMNS_FOR_OTHER_PAGES = {"nameAccessPointHistories", "subjectAccessPointScopes"}


def leave_out_all_but_drafts(description: Description, log: Log) -> bool:
    """Tells whether anything is left. An authority record cannot be a draft."""

    def is_in_draft(entry: Entry, owner: Owner) -> bool:
        return owner.internal

    has_drafts = isinstance(description, FindingAid)
    return leave_out_internal(description, "AtoM", log, hides_owners=has_drafts, can_hide=is_in_draft)


def public_names(aids: Iterable[FindingAid]) -> set[str]:
    """Of the agents and terms that published units link to."""
    units = (unit for aid in aids for unit in walk_units(aid.fonds) if not unit.internal)
    return {entry.text for unit in units for entry in unit.entries if entry.kind in _WITH_OWN_PAGE}


def keep_inside_drafts(aid: FindingAid, public: Collection[str], log: Log) -> None:
    """An agent or term that only drafts name becomes a note in each, and a link to a draft is left out."""
    units, count = walk_units(aid.fonds), 0
    draft_ids = {unit.id for unit in units if unit.internal and unit.id}
    for unit in units:
        if unit.internal:
            count += _make_notes(unit, public)
        elif links := [entry for entry in unit.entries if entry.details.get("target") in draft_ids]:
            unit.entries = [entry for entry in unit.entries if entry not in links]
            log.omit("a link to an internal unit", "AtoM would show it.", count=len(links))
    if count:
        message = f"AtoM shows every agent and term, also those of a draft. {count} in <{aid.iri}> were made notes."
        log.warn("kept-in-draft", message, "Link them in AtoM when the drafts are published.")


def is_status_note(entry: Entry) -> bool:
    return entry.kind == "odd" and entry.details.get("type", "").lower() == STATUS_NOTE.lower()


def _was_draft(unit: Unit) -> bool:
    return any(is_status_note(entry) and term_named("statuses", entry.text) == "Draft" for entry in unit.entries)


def _make_notes(unit: Unit, public: Collection[str]) -> int:
    # The terms of a unit that was a draft in AtoM have their pages there already.
    harmless = _TERM_KINDS if _was_draft(unit) else ()
    count = 0
    for position, entry in enumerate(unit.entries):
        is_new_page = entry.kind in _WITH_OWN_PAGE and entry.kind not in harmless and entry.text not in public
        if is_new_page or entry.details.get("column") in _COLUMNS_FOR_OTHER_PAGES:
            unit.entries[position] = Entry("odd", labelled(entry), internal=True)
            count += 1
    return count
