"""Gives a description the forms and fixed values of the DIAS profile, and the profile's defaults where it has gaps.

Nothing is invented. What is still missing afterwards is for the DIAS shapes to report.
"""

import re
from dataclasses import dataclass, replace
from hashlib import blake2b

from fondsgraph.model.dates.entries import RANGE_ENDS, compose, is_composed
from fondsgraph.model.dates.normal import bounds
from fondsgraph.model.derivation import is_derivation
from fondsgraph.model.description import (
    AuthorityRecord,
    Description,
    Entry,
    FindingAid,
    Unit,
    copy_of,
    main_first,
    main_of,
    of_kind,
    shows_with,
    walk_units,
)
from fondsgraph.model.kinds import Kind
from fondsgraph.model.roles.meanings import OwnRoles
from fondsgraph.model.terms import DIAS_LEVELS
from fondsgraph.rules.defaults import Creator, DiasDefaults, Institution, supply
from fondsgraph.targets.dias.creators import creators_of, label_creators

_AMOUNT = re.compile(r"(\d+(?:[.,]\d+)?) ([^\d\n]+)")
_COVERAGES = ("coverage", "set_coverage")
"""The profile spells their value both `whole` and `Whole`."""


@dataclass(frozen=True)
class Defaults:
    institution: Institution
    creator: Creator
    dias: DiasDefaults
    roles: OwnRoles


def complete(description: Description, defaults: Defaults) -> None:
    entries = description.entries
    supply(entries, "agency_name", defaults.institution.name)
    supply(entries, "agency_code", defaults.institution.code)
    supply(entries, "maintenance_status", "derived")
    _language(entries, defaults.dias)
    _events(description, defaults.dias)
    if isinstance(description, FindingAid):
        fonds = description.fonds
        _supply_copy(entries, "record_id", copy_of(fonds.entries, "identifier"))
        _supply_copy(entries, "document_title", copy_of(fonds.entries, "title"))
        _fonds(fonds, defaults)
        for unit in walk_units(fonds):
            _unit(unit, defaults.dias, is_fonds=unit is fonds)
    elif isinstance(description, AuthorityRecord):
        for agent in description.agents:
            for identifier in of_kind(agent.entries, "agent_identifier"):
                if identifier.text == defaults.creator.identifier:
                    _default(identifier, type=defaults.creator.identifier_type)


def _supply_copy(entries: list[Entry], kind: Kind, copy: Entry) -> None:
    if copy.text and not of_kind(entries, kind):
        entries.append(replace(copy, kind=kind))


def _default(entry: Entry, **details: str) -> None:
    entry.details = {key: value for key, value in details.items() if value} | entry.details


def _language(entries: list[Entry], dias: DiasDefaults) -> None:
    if dias.language and not of_kind(entries, "document_language"):
        entries.append(Entry("document_language"))
    for language in of_kind(entries, "document_language"):
        _default(language, code=dias.language, script="Latn")
        # The profile has a character set where the schemas want a script.
        if "8859" in language.details["script"]:
            character_set, language.details["script"] = language.details["script"], "Latn"
            supply(language.children, "remark", character_set)
            if character_set not in (note := of_kind(language.children, "remark")[0]).text and not note.rich:
                note.text += f"\n\n{character_set}"
        supply(language.children, "remark", dias.language_note)


def _events(description: Description, dias: DiasDefaults) -> None:
    for number, event in enumerate(of_kind(description.entries, "maintenance_event"), 1):
        supply(event.children, "performer", dias.performer)
        _default(event, performer_type=dias.performer_type)
        if isinstance(description, AuthorityRecord):
            performer_id = "fondsgraph" if is_derivation(event) else dias.performer_id
            for performer in of_kind(event.children, "performer"):
                # It is an xml:id, and so must differ from event to event.
                _default(performer, id=performer_id and f"{performer_id}-{number}")
        elif event.details.get("event_type") == "revised":
            event.details = {"event_type_wording": "revised"} | event.details | {"event_type": "updated"}


def _fonds(fonds: Unit, defaults: Defaults) -> None:
    creator, institution = defaults.creator, defaults.institution
    if creator.name and not creators_of(fonds, defaults.roles):
        fonds.entries.append(Entry("creator", creator.name))
    label_creators(fonds, defaults.roles)
    creators = creators_of(fonds, defaults.roles)
    for entry in creators:
        if entry.text == creator.name or (not creator.name and len(creators) == 1):
            _default(entry, authority=creator.typed_identifier, agent_type=creator.type)
    if identifier := main_of(fonds.entries, "identifier"):
        code = defaults.dias.repository_code or institution.code
        _default(identifier, country=institution.country, repository_code=code)


def _unit(unit: Unit, dias: DiasDefaults, is_fonds: bool) -> None:
    if not is_fonds:
        unit.id = unit.id or f"ID{blake2b(unit.iri.encode(), digest_size=16).hexdigest()}"
        if unit.level not in DIAS_LEVELS:
            supply(unit.entries, "location", dias.location)
    # DIAS allows one title, and a plan that retitles a unit keeps the old one as not public.
    for title in of_kind(main_first(unit.entries), "title")[1:]:
        if title.internal and not title.rich and not title.children:
            title.kind, title.details = "odd", title.details | {"heading": "Annen tittel"}
    _one_code(unit)
    if unit.level == "recordkeepingentity":
        supply(unit.entries, "identifier", "AE")
    for extent in of_kind(unit.entries, "extent"):
        if "quantity" not in extent.details and not extent.rich and (amount := _AMOUNT.fullmatch(extent.text)):
            extent.details |= {"quantity": amount[1], "unit": amount[2]}
        extent.details |= {key: extent.details[key].lower() for key in _COVERAGES if key in extent.details}
        _default(extent, coverage="whole", extent_type=dias.extent_type)
    objects = of_kind(unit.entries, "digital_object")
    for digital in objects:
        remark = copy_of(digital.children, "remark")
        words = remark.text if shows_with(remark, digital) else ""
        _default(digital, label=digital.details.get("link_title") or words)
    if len(objects) > 1 and not any("group" in digital.details for digital in objects):
        for digital in objects:
            digital.details["group"] = "1"
    _date_range(unit)


def _one_code(unit: Unit) -> None:
    """DIAS allows one. Noark 5 gives a case or a journal entry the system's own beside its number."""
    for code in of_kind(main_first(unit.entries), "identifier")[1:]:
        if code.details.get("type") in {"mappeID", "registreringsID", "systemID"} and not code.rich:
            code.kind, code.details = "odd", code.details | {"heading": code.details["type"]}


def _date_range(unit: Unit) -> None:
    """DIAS wants one range of years or days. A date as written stays beside it, unless it says no more."""
    dates = [date for date in of_kind(unit.entries, "date") if "normal" in date.details]
    if not dates or any(of_kind(date.children, *RANGE_ENDS) for date in dates):
        return
    ends = [
        end[:-3] if end.count("-", 1) == 1 else end
        for end in bounds(",".join(date.details["normal"] for date in dates))
    ]
    whole = Entry("date", internal=any(date.internal for date in dates), line=dates[0].line)
    whole.children = [Entry(kind, end, {"normal": end}) for kind, end in zip(RANGE_ENDS, ends, strict=True) if end]
    compose(whole)
    only = dates[0]
    if (
        len(dates) == 1
        and not is_composed(only)
        and only.text.replace("-", "–") in {whole.text.replace("-", "–"), ends[0], ""}
    ):
        only.text, only.children = whole.text, whole.children + only.children
    elif whole.children:
        unit.entries.append(whole)
