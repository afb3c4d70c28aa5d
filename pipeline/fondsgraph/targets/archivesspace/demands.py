"""Supplies what ArchivesSpace demands of a finding aid, from the rest of it or from the profile."""

import re

from fondsgraph.model.dates.entries import overall_bounds
from fondsgraph.model.description import (
    AGENT_TYPES,
    Entry,
    FindingAid,
    Unit,
    main_text,
    of_kind,
    shows_with,
    text_of,
    walk_units,
)
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.model.roles.meanings import kind_by_role
from fondsgraph.rules.defaults import Creator
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.targets.archivesspace.extents import amount_of, amount_of_extent
from fondsgraph.targets.archivesspace.fields import NAMES
from fondsgraph.targets.ead.simplifying import turn_into_note

_INVERTED_NAME = re.compile(r"[^\W\d][^\s,]*( [^\s,]+)?, [^\W\d]")


def complete_collection(aid: FindingAid, profile: Profile) -> list[tuple[str, str]]:
    """Gives each thing that is still missing, with its key in the profile."""
    fonds, missing = aid.fonds, []
    control = [entry for entry in aid.entries if shows_with(entry, fonds)]

    def require(kind: Kind, fallback: str, what: str, key: str) -> None:
        if not text_of(fonds.entries, kind):
            if fallback:
                fonds.entries.append(Entry(kind, fallback))
            else:
                missing.append((what, key))

    require("title", text_of(control, "document_title") or profile.fonds.title, "a title", "fonds.title")
    code = text_of(control, "record_id") or profile.fonds.identifier
    require("identifier", code, "an identifier", "fonds.identifier")
    if not text_of(fonds.entries, "date"):
        fonds.entries += _span_of_parts(fonds)
    require("date", profile.archivesspace.date, "a date", "archivesspace.date")
    if not any(map(amount_of_extent, of_kind(fonds.entries, "extent"))):
        described = [each.text for each in of_kind(fonds.entries, "physical_description")]
        if amount := next(filter(None, map(amount_of, (*described, profile.archivesspace.extent))), ""):
            fonds.entries.append(Entry("extent", amount))
        else:
            missing.append(("an extent that begins with a number and a unit", "archivesspace.extent"))
    return missing


def _span_of_parts(fonds: Unit) -> list[Entry]:
    """From the first year to the last of what is shown with the fonds."""
    dates = [date for unit in walk_units(fonds) for date in of_kind(unit.entries, "date") if shows_with(date, fonds)]
    closed = [date for date in dates if "normal" in date.details and ".." not in date.details["normal"]]
    if not closed:
        return []
    years = dict.fromkeys(re.sub(r"(?<=\d)-.*", "", end) for end in overall_bounds(closed))
    return [Entry("date", "–".join(years), {"normal": "/".join(years), "certainty": "inferred"})]


def type_names(fonds: Unit, creator: Creator, log: Log) -> None:
    """The importer passes over a name with no type. A creator's is guessed, and any other is said in another way."""
    names = [name for unit in walk_units(fonds) for name in of_kind(unit.entries, *NAMES) if name.text]
    known = {creator.name: creator.type} if creator.type else {}
    known |= {name.text: name.details["agent_type"] for name in names if name.details.get("agent_type") in AGENT_TYPES}
    guessed = set()
    for name in (name for name in names if name.details.get("agent_type") not in AGENT_TYPES):
        if name.text in known:
            name.details = name.details | {"agent_type": known[name.text]}
        elif kind_by_role(name) in {"creator", "provenance"}:
            guessed.add(name.text)
            guess = "person" if _INVERTED_NAME.match(name.text) else "corporateBody"
            name.details = name.details | {"agent_type": guess}
        elif kind_by_role(name) == "subject_agent":
            name.kind = "subject"
        else:
            turn_into_note(name, "odd", name.details.get("role", "name").capitalize())
    if guessed:
        message = (
            f"ArchivesSpace needs the type of each creator, and the graph has none for {len(guessed)} of them. "
            "A name in the form 'Surname, Forename' was written as a person's, and any other as a corporate body's."
        )
        remedy = "Tag the names in the source, or set creator.name and creator.type in the profile."
        log.warn("value-supplied", message, remedy, unit=fonds.name)


def title_untitled(fonds: Unit, log: Log) -> None:
    parts = walk_units(fonds)[1:]
    untitled = [unit for unit in parts if not text_of(unit.entries, "title") and not text_of(unit.entries, "date")]
    for unit in untitled:
        unit.entries.append(Entry("title", main_text(unit.entries, "identifier") or "Untitled"))
    if untitled:
        message = (
            "ArchivesSpace refuses a unit with neither title nor date. "
            f"Such units got their reference code or 'Untitled' as a title: {len(untitled)} in all."
        )
        log.warn("value-supplied", message, "Give them titles in the source.", unit=fonds.name)
