"""Gives the profile's history and functions to the creator that a finding aid names."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from fondsgraph.model.description import AuthorityRecord, Description, Entry, FindingAid, Unit, of_kind
from fondsgraph.model.text.keys import name_key
from fondsgraph.model.text.prose import text_entry
from fondsgraph.rules.corrections.fields import is_marked
from fondsgraph.rules.defaults import Creator
from fondsgraph.rules.functions import Function, attach_functions, creator_entry, creator_record


@dataclass
class NamedCreator:
    fonds: Unit
    place: int
    """Of its entry among the fonds' creators."""
    own_record: AuthorityRecord

    def record(self) -> AuthorityRecord:
        """Once the fonds is marked. A creator that is known only from what is withheld is withheld too."""
        self.own_record.internal = is_marked(of_kind(self.fonds.entries, "creator")[self.place])
        return self.own_record


def is_creator(name: str, creator: Creator) -> bool:
    return bool(name) and name_key(name) in map(name_key, (creator.name, *creator.other_names))


def describe_creator(
    description: Description, others: Sequence[Description], creator: Creator, functions: Mapping[str, Function]
) -> NamedCreator | None:
    """A profile may serve many finding aids, so one that names another creator, or none, is left as it is."""
    if not (creator.history or functions) or not isinstance(description, FindingAid):
        return None
    fonds = description.fonds
    named = [each for each in enumerate(of_kind(fonds.entries, "creator")) if is_creator(each[1].text, creator)]
    records = (each for each in others if isinstance(each, AuthorityRecord) and each.agents)
    has_record = any(is_creator(record.agents[0].name, creator) for record in records)
    if not named or (has_record and named[0][1].details.get("label") == "creator"):
        return None  # a reader that takes the creator from the profile has done it
    place, entry = named[0]
    _add_history(fonds, creator.history, is_marked(entry))
    known = _as_named(creator, entry)
    entry.details = {
        key: value for key, value in creator_entry(known).details.items() if key != "label"
    } | entry.details
    if has_record or "refers_to" in entry.details:
        return None
    record = creator_record(known)
    attach_functions(record, known, functions)
    return NamedCreator(fonds, place, record)


def _add_history(fonds: Unit, history: str, internal: bool) -> None:
    """EAD has a creator's history in the fonds."""
    note = text_entry("bioghist", history, fonds.line)
    note.internal = internal
    if note.text and all(each.text != note.text for each in of_kind(fonds.entries, "bioghist")):
        fonds.entries.append(note)


def _as_named(creator: Creator, entry: Entry) -> Creator:
    """The source's own number and type go first, so that its IRI lasts."""
    details = entry.details
    if "authority" in details:
        creator = replace(creator, identifier=details["authority"], identifier_type=details.get("vocabulary", ""))
    own_type = details.get("agent_type", "")
    return replace(creator, type=creator.type if own_type in {"", "agent"} else own_type)
