"""What a profile says of the institution and the creator. It fills gaps, and never replaces what a source says."""

from dataclasses import dataclass

from fondsgraph.model.description import CatalogueRecord, Description, Entry, FindingAid, of_kind, text_of
from fondsgraph.model.identity.headings import agency_key, holder_key
from fondsgraph.model.kinds import Kind


@dataclass(frozen=True)
class Institution:
    name: str = ""
    code: str = ""
    country: str = ""


@dataclass(frozen=True)
class Creator:
    name: str = ""
    type: str = ""
    identifier: str = ""
    identifier_type: str = ""
    history: str = ""
    functions: tuple[str, ...] = ()
    other_names: tuple[str, ...] = ()
    """What else it is called as a sender or addressee, such as its initials or an e-mail address."""

    @property
    def typed_identifier(self) -> str:
        """As DIAS writes it, such as ORG:999999999."""
        return (
            f"{self.identifier_type}:{self.identifier}" if self.identifier and self.identifier_type else self.identifier
        )


@dataclass(frozen=True)
class DiasDefaults:
    language: str = ""
    language_note: str = ""
    repository_code: str = ""
    location: str = ""
    extent_type: str = ""
    performer: str = ""
    performer_type: str = ""
    performer_id: str = ""


@dataclass(frozen=True)
class ArchivesSpaceDefaults:
    extent: str = ""
    date: str = ""


def supply(entries: list[Entry], kind: Kind, text: str, **details: str) -> None:
    """Adds an entry of a kind that is missing, if there is a value for it."""
    if text and not of_kind(entries, kind):
        entries.append(Entry(kind, text, {key: value for key, value in details.items() if value}))


def supply_institution(description: Description, institution: Institution) -> None:
    """The institution's code and country go only to a description that is its own, or names no agency."""
    if isinstance(description, CatalogueRecord):
        return
    agencies = [entry.text for entry in of_kind(description.entries, "agency_name")]
    if not agencies or institution.name in {"", *agencies}:
        supply(description.entries, "agency_name", institution.name)
        supply(description.entries, "agency_code", institution.code)
        supply(description.entries, "agency_country", institution.country)
    if isinstance(description, FindingAid):
        supply(description.fonds.entries, "repository", institution.name, agent_type="corporateBody")
    _give_own_code(description, institution)


def _give_own_code(description: Description, institution: Institution) -> None:
    """So that the institution is one agent, also where a description has another code for it or is another's."""
    control, own = description.entries, agency_key(institution.code, institution.country)
    if not own or own == agency_key(text_of(control, "agency_code"), text_of(control, "agency_country")):
        return
    named = control + description.fonds.entries if isinstance(description, FindingAid) else control
    for entry in of_kind(named, "agency_name", "repository"):
        if holder_key(entry.text) == holder_key(institution.name):
            entry.details = entry.details | {"repository_code": own}


@dataclass(frozen=True)
class CatalogueRules:
    """A profile's choices for library and museum records."""

    source: str = ""
    sector: str = ""
    danmarc2: str = "full"
