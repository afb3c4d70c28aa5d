"""Says a unit in the fields of an AtoM description, whichever format then carries them."""

from dataclasses import replace

from fondsgraph.model.description import Entry, FindingAid, Unit, main_first, of_kind
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.rules.crosswalk_files import bundled_crosswalks
from fondsgraph.targets.atom.actors import Actors
from fondsgraph.targets.atom.columns import Columns, sort_into_columns
from fondsgraph.targets.atom.drafts import is_status_note
from fondsgraph.targets.atom.events import AGENT_KINDS, event_columns, find_events
from fondsgraph.targets.atom.languages import settle_codes, split_languages
from fondsgraph.targets.atom.limits import fit_lengths
from fondsgraph.targets.atom.storage import storage_columns

NOTES = "generalNote"
_NEAREST: dict[Kind, Kind] = {
    "abstract": "scopecontent", "physical_description": "extent", "physical_facet": "extent", "dimensions": "extent",
    "parts_note": "arrangement", "didnote": "odd",
}  # fmt: skip


def title_fonds(aid: FindingAid) -> None:
    """AtoM lists a fonds by its title. German finding aids often have it only in their header."""
    titles = of_kind(aid.entries, "document_title")
    if titles and not of_kind(aid.fonds.entries, "title"):
        aid.fonds.entries.append(Entry("title", titles[0].text))


def columns_of(unit: Unit, entries: list[Entry], actors: Actors, log: Log) -> Columns:
    """`entries` are those of the unit that belong in this row. All terms are in English."""
    said = [actors.named(entry) for entry in main_first(entries) if entry.kind != "level_name"]
    events, said = find_events([entry for entry in said if not is_status_note(entry)])
    for event in events:
        # AtoM makes a second actor of a name that comes with another history. And an actor's history is public.
        if event.actor and (unit.internal or not actors.has_history(event.actor.text, event.history)):
            said += [_about(event.actor, history) for history in event.histories]
            event.histories = []
    languages, said = split_languages(said)
    further = {id(code) for code in of_kind(said, "identifier")[1:]}
    said = [_with_type_as_label(entry) if id(entry) in further else entry for entry in said]
    fitted = [_fitted(entry) for entry in said if entry.kind not in {"container", "location"}]
    columns = sort_into_columns(fitted, bundled_crosswalks()["atom-isad"], NOTES, log)
    columns |= languages | event_columns(events, log) | storage_columns(said, log)
    labels = columns.get("alternativeIdentifierLabels", ())  # AtoM stops at an identifier that has none
    columns["alternativeIdentifierLabels"] = [label or "Identifier" for label in labels]
    settle_codes(columns, NOTES)
    fit_lengths(columns, NOTES, log)
    return columns


def _about(actor: Entry, history: Entry) -> Entry:
    return Entry("odd", history.text, {"heading": f"History of {actor.text}"}, rich=history.rich)


def _with_type_as_label(code: Entry) -> Entry:
    if "label" in code.details or code.details.get("type", "alternative") == "alternative":
        return code
    return replace(code, details=code.details | {"label": code.details["type"], "type": "alternative"})


def _fitted(entry: Entry) -> Entry:
    details = entry.details
    if entry.kind == "extent" and entry.children:
        words = (entry.text, *(part.text for part in entry.children if part.text not in entry.text))
        return replace(entry, text="; ".join(filter(None, words)), children=[])
    if entry.kind == "digital_object" and "://" not in details.get("href", "://"):
        return replace(entry, details=details | {"type": "path"})
    if entry.kind == "accessrestrict" and details.get("type") == "kassasjon":  # DIAS has disposal there too
        return replace(entry, kind="appraisal")
    if entry.kind in AGENT_KINDS:  # what is not an event is a subject
        return replace(entry, kind="subject_agent")
    return replace(entry, kind=_NEAREST.get(entry.kind) or entry.kind)
