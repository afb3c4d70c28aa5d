"""What RiC-O can say of a value that the extension keeps as written. Both forms are stated.

The way back reads the extension's form. A restatement that no longer agrees with it is reported as not carried.
"""

import re
from typing import NamedTuple

from fondsgraph.model.description import Entry, of_kind, public_words
from fondsgraph.model.kinds import Kind
from fondsgraph.model.terms import FUNCTION_HISTORY, FUNCTION_MANDATE
from fondsgraph.rico.crosswalk.columns import Form, Row, TypeLink


class Naming(NamedTuple):
    """A text that names a thing."""

    property: str
    thing_class: str
    is_type: bool = False
    details: tuple[str, ...] = ()
    """Those that identify the thing."""


NAMINGS: dict[Kind, Naming] = {
    "publisher": Naming("rico:hasPublisher", "rico:Agent"),
    "performer": Naming("rico:isOrWasPerformedBy", "rico:Agent"),
    "location": Naming("rico:hasOrHadLocation", "rico:Place"),
    "publication_status": Naming("rico:hasRecordState", "rico:RecordState", is_type=True),
}
SUBJECT = Naming("dcterms:subject", "rico:Concept", details=("authority", "vocabulary"))
"""A catalogue's subject is a text, and by the same property a term."""
ACTIVITY_TYPE = TypeLink("rico:hasActivityType", "rico:ActivityType")
_ROLE = TypeLink("rico:relationHasContext", "rico:RoleType")
_TYPES = {
    ("rico:Date", "date_type"): TypeLink("rico:hasDateType", "rico:DateType"),
    ("rico:Title", "type"): TypeLink("rico:hasTitleType", "rico:TitleType"),
    ("rico:Extent", "extent_type"): TypeLink("rico:hasExtentType", "rico:ExtentType"),
    ("rico:Activity", "event_type"): ACTIVITY_TYPE,
}
_CERTAINTY = "rico:relationCertainty"
COORDINATES = {
    "latitude": "rico:latitude",
    "longitude": "rico:longitude",
    "altitude": "rico:altitude",
    "coordinate_system": "rico:geodesicSystem",
}
MANDATE = "rico:isOrWasRegulatedBy"
_OF_FUNCTIONS = {("remark", FUNCTION_HISTORY): "rico:history", ("citation", FUNCTION_MANDATE): MANDATE}
_LIFE = re.compile(r"(\d{4})?\s*[-–]\s*(\d{4})?\.?")

RESTATING = frozenset({
    *(naming.property for naming in NAMINGS.values()), *(link.property for link in (_ROLE, *_TYPES.values())),
    _CERTAINTY,
})  # fmt: skip
RESTATED_CLASSES = frozenset({
    *(naming.thing_class for naming in NAMINGS.values()), *(link.type_class for link in (_ROLE, *_TYPES.values())),
    "rico:PhysicalLocation", "rico:Coordinates",
})  # fmt: skip


def type_for(row: Row, detail: str) -> TypeLink | None:
    return _ROLE if detail == "role" and row.form is Form.LINK else _TYPES.get((row.node_class, detail))


def literal_for(row: Row, detail: str) -> str:
    if detail == "link_title" and row.kind == "digital_object":
        return "rico:title"
    return _CERTAINTY if detail == "certainty" and row.form is Form.LINK else ""


def has_position(place: Entry) -> bool:
    return "latitude" in place.details and "longitude" in place.details


def place_facts(place: Entry) -> list[tuple[str, str]]:
    """The literals that a mention gives its place. Nothing internal, since a place has no mark of its own."""
    parts = [part for part in place.children if part.text and not part.internal]
    facts = [("rico:geographicalCoordinates", part.text) for part in of_kind(parts, "coordinates")]
    if has_position(place):
        facts.append(("rico:geographicalCoordinates", f"{place.details['latitude']}, {place.details['longitude']}"))
    return [] if place.internal else facts


def function_facts(function: Entry) -> list[tuple[str, str]]:
    """What an agent's function tells of the activity: its history, and the name of its mandate."""
    parts = (part for part in function.children if part.text and not part.internal and public_words(part) == part.text)
    said = ((_OF_FUNCTIONS.get((part.kind, part.details.get("type", ""))), part.text) for part in parts)
    return [] if function.internal else [(name, words) for name, words in said if name]


def life_facts(name: Entry) -> list[tuple[str, str]]:
    """The years that a catalogue gives with a person's name, where they are certain."""
    years = _LIFE.fullmatch(name.details.get("life", ""))
    if not years or name.internal or (years[1] and years[2] and years[1] > years[2]):
        return []
    return [(each, year) for each, year in (("rico:birthDate", years[1]), ("rico:deathDate", years[2])) if year]
