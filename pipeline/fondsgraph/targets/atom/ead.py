"""EAD 2002 as AtoM's importer reads it: the fields of its CSV template, each in the one element that it looks for."""

from collections.abc import Iterator
from itertools import count

from fondsgraph.model.atom.terms import STATUS_NOTE
from fondsgraph.model.dates.normal import between, normalise_code
from fondsgraph.model.description import STANDARD_LEVELS, Entry, Unit, of_kind, walk_units
from fondsgraph.model.kinds import Kind
from fondsgraph.model.languages import THREE_LETTERS
from fondsgraph.model.text.prose import text_entry
from fondsgraph.rules.crosswalk_files import bundled_crosswalks
from fondsgraph.targets.atom.actors import Actors
from fondsgraph.targets.atom.columns import Columns
from fondsgraph.targets.atom.drafts import keep_inside_drafts, public_names
from fondsgraph.targets.atom.events import CREATION
from fondsgraph.targets.atom.languages import declared_language
from fondsgraph.targets.atom.units import NOTES, columns_of, title_fonds
from fondsgraph.targets.ead.dialect import EadDialect
from fondsgraph.targets.xml.builder import Element

_KINDS: dict[str, Kind] = {"extentAndMedium": "physical_description"}
"""Where AtoM reads another element than that of the crosswalk's kind."""
_TYPED_NOTES = {
    "descriptionStatus": "statusDescription",
    "levelOfDetail": "levelOfDetail",
    "institutionIdentifier": "institutionIdentifier",
}
_EVENT = (
    "eventTypes", "eventDates", "eventStartDates", "eventEndDates", "eventActors", "eventActorHistories",
    "eventDescriptions", "eventPlaces",
)  # fmt: skip


class AtomEad(EadDialect):
    format_name = "AtoM"
    hides_owners = True

    def adapt(self) -> None:
        title_fonds(self.aid)
        keep_inside_drafts(self.aid, public_names([self.aid]), self.log)
        self.actors, self.numbers = Actors([], [self.aid]), count(1)
        # AtoM would look for the English names of the levels among the words of this language.
        if (languages := of_kind(self.aid.entries, "document_language")) and declared_language(self.aid) != "en":
            self.aid.entries = [entry for entry in self.aid.entries if entry not in languages]
            self.leave_out("the language of the description")
        for unit in walk_units(self.aid.fonds):
            unit.entries = list(self._entries(unit))

    def amend(self, root: Element) -> None:
        for date in root.iterfind(".//{*}unitdate[@normal]"):
            if "/" not in (normal := date.get("normal", "")):  # AtoM would take it for a start with no end
                date.set("normal", f"{normal}/{normal}")

    def _entries(self, unit: Unit) -> Iterator[Entry]:
        """Each step takes its columns out, and those that are left become notes."""
        if unit.level in STANDARD_LEVELS and unit.level != "otherlevel" and of_kind(unit.entries, "level_name"):
            self.leave_out("a second name of a level")
        elif unit.level == "otherlevel":
            yield from of_kind(unit.entries, "level_name")
        columns = columns_of(unit, unit.entries, self.actors, self.log)
        yield Entry("odd", "Draft" if unit.internal else "Published", {"type": STATUS_NOTE})
        yield from self._events(columns)
        yield from self._storage(columns)
        for code, label in _together(columns, "alternativeIdentifiers", "alternativeIdentifierLabels"):
            yield Entry("identifier", code, {"type": "alternative", "label": _attribute(label)})
        yield from (self._agent("subject_agent", name) for name in columns.pop("nameAccessPoints", ()))
        yield from (Entry("language", "", {"code": THREE_LETTERS[code]}) for code in columns.pop("language"))
        yield from (Entry("language", "", {"script": code}) for code in columns.pop("script"))
        if note := "\n".join(columns.pop("languageNote", ())):
            yield text_entry("language_note", note.replace("\n\n", "\n"))
        for column, note_type in _TYPED_NOTES.items():
            yield from (Entry("odd", value, {"type": note_type}) for value in columns.pop(column, ()))
        for rule in bundled_crosswalks()["atom-isad"].fields:
            for value in () if rule.fixed else filter(None, columns.pop(rule.text, ())):
                yield text_entry(_KINDS.get(rule.text, rule.kind), value)
        for column, values in columns.items():
            label = "Digital object" if column.startswith("digitalObject") else column
            yield from (text_entry("odd", f"{label}: {value}") for value in values if value)

    def _events(self, columns: Columns) -> Iterator[Entry]:
        """AtoM takes each name in `origination` for a creator, and gives the first history to the first of those."""
        events = [dict(zip(_EVENT, values, strict=True)) for values in _together(columns, *_EVENT)]
        creators = [event for event in events if event["eventTypes"] == CREATION and event["eventActors"]]
        creators.sort(key=lambda event: not event["eventActorHistories"])
        for number, event in enumerate(creators, 1):
            creator = self._agent("creator", event["eventActors"])
            creator.details["label"] = f"Creator {number}"  # within one `origination`, AtoM puts persons first
            yield creator
            if history := event.pop("eventActorHistories"):
                yield text_entry("bioghist", history)
        for event in events:
            yield from self._event(event, columns[NOTES])

    def _event(self, event: dict[str, str], notes: list[str]) -> Iterator[Entry]:
        """Any other agent is joined to its date by their ids, as in AtoM's own exports."""
        event_type, actor, words = event["eventTypes"], event["eventActors"], event["eventDates"]
        first, last = normalise_code(event["eventStartDates"]), normalise_code(event["eventEndDates"])
        details = {"normal": normal} if (normal := between(first, last)) else {}
        if event_type != CREATION:
            details["character"] = _attribute(event_type)
            if actor:
                start = f"atom_{next(self.numbers)}"
                details["id"] = f"{start}_event"
                yield self._agent("subject_agent", actor, id=f"{start}_actor", role=event_type)
        if words or normal or "id" in details:
            yield Entry("date", words, details)
        if place := event["eventPlaces"]:
            yield Entry("subject_place", place)
        if history := event.get("eventActorHistories"):
            notes.append(f"History of {actor}: {history}")
        if description := event["eventDescriptions"]:
            notes.append(f"{', '.join(filter(None, (actor, words))) or event_type}: {description}")

    def _storage(self, columns: Columns) -> Iterator[Entry]:
        """AtoM reads a location only as the parent of a container."""
        objects = _together(columns, "physicalObjectName", "physicalObjectLocation", "physicalObjectType")
        for name, place, word in objects:
            details = {"label": word}
            if place:
                details["inside"] = f"location_{next(self.numbers)}"
                yield Entry("location", place, {"id": details["inside"]})
            yield Entry("container", name, details)

    def _agent(self, kind: Kind, name: str, **details: str) -> Entry:
        return Entry(kind, name, {"agent_type": self.actors.type_of(name), **details})


def _together(columns: Columns, *names: str) -> list[tuple[str, ...]]:
    return list(zip(*(columns.pop(name, []) for name in names), strict=True))


def _attribute(value: str) -> str:
    """AtoM runs these as PHP, where a backslash would undo the quotation marks."""
    return value.replace("\\", "/")
