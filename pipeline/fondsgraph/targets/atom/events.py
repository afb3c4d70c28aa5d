"""Makes AtoM's events. Each joins a date, an agent and that agent's history, so they must belong together."""

from dataclasses import dataclass, field
from functools import cache

from fondsgraph.model.atom.terms import term_named
from fondsgraph.model.dates.entries import is_bulk
from fondsgraph.model.description import Entry
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.model.roles.meanings import meanings_of, origination_meanings
from fondsgraph.model.roles.table import Meaning
from fondsgraph.model.text.keys import name_key
from fondsgraph.rules.crosswalk_files import bundled_crosswalks
from fondsgraph.targets.atom.columns import Columns, as_written, capitalised, date_ends, report_details

CREATION = "Creation"
AGENT_KINDS: tuple[Kind, ...] = ("creator", "provenance", "sender", "addressee", "subject_agent")
_OF_MAKERS = {CREATION, "Accumulation", "Collection"}
_BY_KIND: dict[Kind, str] = {"provenance": "Accumulation", "sender": "Sender", "addressee": "Addressee"}
_BY_MEANING: dict[Meaning, str] = {
    "creator": CREATION, "author": CREATION, "handler": CREATION, "collector": "Collection",
    "accumulator": "Accumulation", "publisher": "Publication",
}  # fmt: skip


@dataclass(slots=True)
class Event:
    type: str
    date: Entry | None = None
    actor: Entry | None = None
    histories: list[Entry] = field(default_factory=list)
    description: Entry | None = None
    place: Entry | None = None

    @property
    def history(self) -> str:
        return "\n\n".join(entry.text for entry in self.histories)

    def takes(self, entry: Entry, event_type: str) -> bool:
        """Makes it the event's date or actor, if it is of this type and that place is free."""
        if event_type != self.type or (self.actor if entry.kind in AGENT_KINDS else self.date):
            return False
        if entry.kind in AGENT_KINDS:
            self.actor = entry
        else:
            self.date = entry
        return True


def find_events(entries: list[Entry]) -> tuple[list[Event], list[Entry]]:
    """The events, and the entries that are no part of one. What a table had at one position has a `group`."""
    groups: dict[str, Event] = {}
    loose, others = list[Event](), list[Entry]()
    for entry in entries:
        event_type, group = _event_type(entry), entry.details.get("group")
        if not event_type:
            others.append(entry)
        elif not (group and groups.setdefault(group, Event(event_type)).takes(entry, event_type)):
            loose.append(Event(event_type, actor=entry) if entry.kind in AGENT_KINDS else Event(event_type, date=entry))
    events = [groups[group] for group in sorted(groups, key=lambda number: (len(number), number))] + _paired(loose)
    return events, [entry for entry in others if not _attach(entry, groups, events)]


def _paired(events: list[Event]) -> list[Event]:
    """The one date of a type goes with the one agent of that type. Among several, nothing tells whose a date is."""
    by_type: dict[str, list[Event]] = {}
    for event in events:
        by_type.setdefault(event.type, []).append(event)
    paired = []
    for event_type, same in by_type.items():
        dates, actors = [each.date for each in same if each.date], [each.actor for each in same if each.actor]
        paired += [Event(event_type, dates[0], actors[0])] if len(dates) == len(actors) == 1 else same
    return paired


def _attach(entry: Entry, groups: dict[str, Event], events: list[Event]) -> bool:
    """Gives a history, description or place to the event that it is known to belong to."""
    details = entry.details
    event = groups.get(details.get("group", "")) or (events[0] if len(events) == 1 else None)
    if entry.kind == "bioghist" and not ("group" in details and event and event.actor):
        event = _subject_of_history(entry, events)
    if event is None or not entry.text:
        return False
    if event.actor and (entry.kind == "bioghist" or (entry.kind == "odd" and "event_type_wording" in details)):
        event.histories.append(entry)
    elif entry.kind == "didnote" and details.get("type") == "event" and not event.description:
        event.description = entry
    elif entry.kind == "subject_place" and details.get("role") == "event" and not event.place:
        event.place = entry
    else:
        return False
    return True


def _subject_of_history(history: Entry, events: list[Event]) -> Event | None:
    """The one agent that made or gathered the records, or the one that the heading names."""
    makers = {name_key(event.actor.text): event for event in events[::-1] if event.actor and event.type in _OF_MAKERS}
    return next(iter(makers.values())) if len(makers) == 1 else makers.get(name_key(history.details.get("heading", "")))


def _event_type(entry: Entry) -> str:
    """AtoM's term where it has one, and else a word that becomes a new one. Empty for what is no event."""
    details = entry.details
    if entry.kind in {"date", "other_date"}:
        word = details.get("character") or details.get("event_type_wording", "")
        own = CREATION if entry.kind == "date" and not meanings_of(word) else word or details.get("label", "Other")
        return term_named("events", word) or capitalised(own)
    if entry.kind not in AGENT_KINDS or not entry.text:
        return ""
    return _BY_KIND.get(entry.kind) or _type_by_role(entry)


def _type_by_role(agent: Entry) -> str:
    role, is_origin = _role(agent), agent.kind == "creator"
    if term := _types_by_role().get(name_key(role)) or term_named("events", role):
        return term
    meanings = origination_meanings(agent.details) if is_origin else meanings_of(role)
    if "subject" in meanings or not (role or is_origin):
        return ""
    term = next((_BY_MEANING[meaning] for meaning in meanings if meaning in _BY_MEANING), "")
    if term and (is_origin or term != CREATION or not _is_word(role)):
        return term
    return capitalised(role if _is_word(role) or not meanings else meanings[0])


def _role(agent: Entry) -> str:
    return agent.details.get("role") or agent.details.get("event_type_wording", "")


def _is_word(role: str) -> bool:
    """As `fmo`, `Donor (dnr)` and an address are not."""
    return len(role) > 3 and "(" not in role and "://" not in role


@cache
def _types_by_role() -> dict[str, str]:
    [rule] = [rule for rule in bundled_crosswalks()["atom-isad"].fields if rule.text == "eventActors"]
    return {name_key(role): term_named("events", word) for word, role in rule.values.items()} | {"creator": CREATION}


def event_columns(events: list[Event], log: Log) -> Columns:
    columns: Columns = {}
    for event in events:
        start, end = date_ends(event.date, log) if event.date else ("", "")
        cells = {
            "eventTypes": event.type,
            "eventDates": as_written(event.date) if event.date else "",
            "eventStartDates": start,
            "eventEndDates": end,
            "eventActors": event.actor.text if event.actor else "",
            "eventActorHistories": event.history,
            "eventDescriptions": "; ".join(_remarks(event)),
            "eventPlaces": event.place.text if event.place else "",
        }
        for column, value in cells.items():
            columns.setdefault(column, []).append(value)
        for entry in filter(None, (event.date, event.actor, *event.histories)):
            report_details(
                entry,
                log,
                "character",
                "event_type_wording",
                "date_type",
                *(["role"] if _is_word(_role(entry)) else []),
            )
    return columns


def _remarks(event: Event) -> list[str]:
    remarks = [event.description.text] if event.description else []
    role = _role(event.actor) if event.actor else ""
    if _is_word(role) and name_key(role) not in {name_key(event.type), *_types_by_role()}:
        remarks.append(f"Role: {role}")
    if event.date and is_bulk(event.date):
        remarks.append("Bulk dates")
    return remarks
