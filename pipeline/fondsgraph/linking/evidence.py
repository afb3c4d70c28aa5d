"""What a match is judged by: one name of a party, read as the kind of name that it is, with the party's years."""

from collections.abc import Iterator
from typing import NamedTuple

from fondsgraph.linking.names import Name, body_name, fuller_form, personal_name, place_name, term_name
from fondsgraph.model.parties import Party

_MOST_NAMES = 5


class Evidence(NamedTuple):
    """Parties with the same evidence are compared once."""

    name: Name
    type: str
    born: int | None = None
    died: int | None = None
    other_reading: Name | None = None
    """An agent of no known type may be a person to one that is, and a body to another."""

    def readings(self) -> tuple[Name, ...]:
        return (self.name, self.other_reading) if self.other_reading else (self.name,)


def evidence_of(written: str, party: Party) -> Iterator[Evidence]:
    for form in filter(None, (written, fuller_form(written) if party.type == "person" else "")):
        name, *others = _readings(form, party)
        if name.words:
            yield Evidence(name, party.type, party.born or name.born, party.died or name.died, *others)


def _readings(written: str, party: Party) -> tuple[Name, ...]:
    """The likelier first."""
    if party.kind != "agent":
        return (place_name(written) if party.kind == "place" else term_name(written),)
    if party.type:
        return (personal_name(written) if party.type == "person" else body_name(written),)
    person, body = personal_name(written), body_name(written)
    is_personal = person.reading == "person" and len(person.words) <= _MOST_NAMES and len(body.units) == 1
    return (person, body) if is_personal else (body, person)


def comparable(one: Evidence, other: Evidence) -> tuple[Name, Name] | None:
    """The two names, read in the same way."""
    if one.name.reading == other.name.reading:
        return one.name, other.name
    pairs = ((first, second) for first in one.readings() for second in other.readings())
    return next(((first, second) for first, second in pairs if first.reading == second.reading), None)
