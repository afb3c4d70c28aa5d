"""Describes one unit from its own elements."""

from collections.abc import Collection

from fondsgraph.model.description import Entry, Unit, shared_details
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.prose import text_entry
from fondsgraph.rules.audience.marking import AudienceRules
from fondsgraph.sources.noark5.dates import date_entries
from fondsgraph.sources.noark5.documents import digital_object
from fondsgraph.sources.noark5.doubts import Doubt, Doubts
from fondsgraph.sources.noark5.elements import CODES, DOCUMENT_LEVELS, FACTS, HISTORY, LEVELS, NOTES, NUMBERS, VALUES
from fondsgraph.sources.noark5.fields import Fields
from fondsgraph.sources.noark5.links import link_entries
from fondsgraph.sources.noark5.notes import Notes, headed
from fondsgraph.sources.noark5.parties import Parties
from fondsgraph.sources.noark5.screening import Access, access_to, holds_person_number, is_personal, show_title_only

_OTHER_TITLE = Doubt(
    "public-title",
    "A unit that is not screened has an <offentligTittel> other than its title. The public gets that one alone.",
    "If the whole title is open, take <offentligTittel> out.",
)
_NAMED_BY_NUMBER = Doubt(
    "identity-number",
    "A unit's code is a person's identity number. It was withheld, with all in it.",
    "See it with --audience all.",
)


class Describer:
    def __init__(self, rules: AudienceRules, parties: Parties, doubts: Doubts) -> None:
        self.rules, self.parties, self.doubts = rules, parties, doubts

    def unit(self, fields: Fields, parts: list[Unit], series_ids: Collection[str], is_fonds: bool) -> Unit:
        """`series_ids` are those of the series that it lies in."""
        access, notes = access_to(fields, self.rules, self.doubts), Notes(self.doubts)
        unit = Unit(LEVELS[fields.name], squeeze(fields.take_first("systemID")), parts=parts, line=fields.line)
        unit.internal = access is Access.CLOSED or (unit.level in DOCUMENT_LEVELS and not self.rules.publish_documents)
        unit.entries = [
            *self._identifiers(fields, unit, access),
            *self._titles(fields, is_doubtful=access is Access.OPEN and not unit.internal),
            *date_entries(fields, unit.level),
            *(self.parties.creators(fields, notes, unit.id, is_fonds) if fields.name == "arkiv" else ()),
            *self.parties.entries(fields, notes),
            *_values(fields),
            *link_entries(fields, series_ids),
            *notes.entries(FACTS, fields),
            *notes.entries(HISTORY, fields),
            *_groups(fields, notes),
        ]
        notes.keep_rest(fields)
        unit.entries += notes.private_entries(fields.line)
        if access is Access.TITLE_ONLY:
            show_title_only(unit)
        return unit

    def _identifiers(self, fields: Fields, unit: Unit, access: Access) -> list[Entry]:
        """The systemID is the unit's id. It is a code too where there is no other to show."""
        types: dict[str, str] = {}
        for name, (year, number) in NUMBERS.items():
            if year in fields.values and number in fields.values:
                types[squeeze(f"{fields.take_first(year)}/{fields.take_first(number)}")] = name
        has_number = bool(types)
        for name in CODES:
            if name in fields.values:
                types.setdefault(squeeze(fields.take_first(name)), name)
        if unit.id and not (has_number if access is Access.TITLE_ONLY else types):
            types[unit.id] = "systemID"
        if not unit.internal and any(map(holds_person_number, (unit.id, *types))):
            self.doubts.add(_NAMED_BY_NUMBER, unit.line)
            unit.internal = True
        return [Entry("identifier", code, shared_details(type=name), line=unit.line) for code, name in types.items()]

    def _titles(self, fields: Fields, is_doubtful: bool) -> list[Entry]:
        """The standard asks for a public title where the whole one has words to screen."""
        whole, public = (squeeze(fields.take_first(name)) for name in ("tittel", "offentligTittel"))
        if not whole or public in {"", whole}:
            return [Entry("title", whole or public, line=fields.line)] if whole or public else []
        if is_doubtful:
            self.doubts.add(_OTHER_TITLE, fields.line)
        return [
            Entry("title", whole, internal=True, line=fields.line),
            Entry("title", public, shared_details(type="offentlig tittel"), line=fields.line),
        ]


def _values(fields: Fields) -> list[Entry]:
    entries = []
    if texts := fields.take("beskrivelse"):
        entries.append(text_entry("scopecontent", "\n\n".join(texts), fields.line))
    if places := fields.take("oppbevaringssted"):
        entries.append(Entry("location", squeeze("; ".join(places)), line=fields.line))
    for name in [name for name in fields.values if name in VALUES]:
        kind, heading = VALUES[name]
        details = headed(heading) if kind == "odd" else shared_details(role=heading.lower())
        texts = list(dict.fromkeys(map(squeeze, fields.take(name))))
        entries += [Entry(kind, text, details, internal=is_personal(text), line=fields.line) for text in texts]
    return entries


def _groups(fields: Fields, notes: Notes) -> list[Entry]:
    entries, others = list[Entry](), list[Fields]()
    for group in fields.groups:
        if group.name == "dokumentobjekt":
            entries.append(digital_object(group, notes))
        elif group.name in NOTES or group.name == "kryssreferanse":
            entries += link_entries(group, ())
            entries += notes.entries(NOTES[group.name], group) if group.name in NOTES else ()
            notes.keep_rest(group)
        else:
            others.append(group)
    fields.groups = others
    return entries
