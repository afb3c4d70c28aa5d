"""Gives each class, and what is filed in it, its code in the file plan."""

from fondsgraph.model.description import Entry, Unit, copy_of, of_kind, text_of
from fondsgraph.model.identity_numbers import names_identity_number
from fondsgraph.sources.noark5.doubts import Doubt, Doubts
from fondsgraph.sources.noark5.elements import CLASSIFICATION

_OF_PERSONS = Doubt(
    "identity-number",
    "The classes of a <klassifikasjonssystem> are people's identity numbers. They were withheld, with all in them.",
    "See them with --audience all.",
)


def classify(unit: Unit, doubts: Doubts) -> None:
    if unit.level == CLASSIFICATION and names_identity_number(text_of(unit.entries, "description_type")):
        doubts.add(_OF_PERSONS, unit.line)
        for part in unit.parts:
            part.internal = True
    for part in unit.parts:
        if part.level == "class":
            _classify_within(part, unit.id, [])
        elif part.level in {"subfonds", "series", CLASSIFICATION}:
            classify(part, doubts)


def _classify_within(unit: Unit, system_id: str, above: list[Entry]) -> None:
    """`above` has the codes of the classes that it lies in, from the top."""
    code = text_of(unit.entries, "identifier")
    is_coded = any(each.details["type"] == "klasseID" for each in of_kind(unit.entries, "identifier"))
    title = copy_of(unit.entries, "title").text
    details = {"type": "klasse", "heading": "Klasse", "notation": code, "vocabulary": system_id}
    details["broader"] = above[-1].details["notation"] if above else ""
    own = Entry(
        "classification",
        f"{code} {title}".strip() if is_coded and title != code else title or code,
        {key: value for key, value in details.items() if value},
    )
    above = [*above, own] if code else above
    for holder in (unit, *(part for part in unit.parts if part.level != "class")):
        codes = above[-1:] if holder is unit or len(above) < 2 else [above[0], above[-1]]
        holder.entries += [Entry(each.kind, each.text, each.details, line=holder.line) for each in codes]
    for part in unit.parts:
        if part.level == "class":
            _classify_within(part, system_id, above)
