"""The facts about RiC-O 1.1 that lifting, lowering and profiles need."""

from functools import cache
from typing import NamedTuple

from fondsgraph._bundle import bundled
from fondsgraph.model.description import UNKNOWN_AGENT_TYPE

FORMAT_VERSION = 2
"""Of the graphs that fondsgraph writes; each document states it. All earlier ones are read."""

LEVEL_TYPES = {
    "fonds": "ricset:Fonds",
    "series": "ricset:Series",
    "file": "ricset:File",
    "collection": "ricset:Collection",
}
AGENT_CLASSES = {"person": "rico:Person", "corporateBody": "rico:CorporateBody", "family": "rico:Family"}
UNIT_CLASSES = ("rico:RecordSet", "rico:Record", "rico:RecordPart")
ANY_UNIT = "rico:RecordResource"
"""Every unit has this class, and one that may be either a record or a set has no other."""


class Term(NamedTuple):
    sort: str
    """`class`, `literal` or `link`."""
    domain: tuple[str, ...] = ()
    """For a class, its parents."""
    range: tuple[str, ...] = ()
    inverse: str = ""


@cache
def terms() -> dict[str, Term]:
    table = {}
    for line in bundled("ontologies", "rico-facts.tsv").read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            name, sort, *columns = [*line.split("\t"), "", "", ""][:5]
            domain, range_, inverse = (tuple(f"rico:{word}" for word in column.split()) for column in columns)
            table[f"rico:{name}"] = Term(sort, domain, range_, "".join(inverse))
    return table


@cache
def ancestors(class_name: str) -> frozenset[str]:
    """A class and all above it. Empty for a class that is not RiC-O's."""
    term = terms().get(class_name)
    return frozenset({class_name}).union(*map(ancestors, term.domain)) if term and term.sort == "class" else frozenset()


def classes_of(class_name: str) -> tuple[str, ...]:
    """Those that are stated of a resource, so that one class finds every agent or unit with no reasoner."""
    if class_name in UNIT_CLASSES:
        return class_name, ANY_UNIT
    return (class_name, "rico:Agent") if class_name in AGENT_CLASSES.values() else (class_name,)


def agent_type_of(classes: frozenset[str]) -> str:
    return next((key for key, name in AGENT_CLASSES.items() if name in classes), UNKNOWN_AGENT_TYPE)


def fits(property_name: str, subject_class: str, object_class: str = "") -> bool:
    """Whether RiC-O allows the property between these classes. What is not RiC-O's is not judged."""
    term = terms().get(property_name)
    return not term or all(
        not allowed or not ancestors(given) or not ancestors(given).isdisjoint(allowed)
        for allowed, given in ((term.domain, subject_class), (term.range, object_class))
    )
