"""Statements as plain values, grouped by subject. Objects of an RDF library would cost more than all the rest."""

from dataclasses import dataclass, field
from functools import cache

from fondsgraph.model.description import Owner

TYPE = "rdf:type"


class Name(str):
    """A term of a vocabulary, as `compact` gives it: `rico:Record`, or a whole IRI in angle brackets."""

    __slots__ = ()


@dataclass(slots=True, unsafe_hash=True)
class Literal:
    text: str
    language: str = ""
    datatype: str = ""
    spelling: str = field(default="", init=False, compare=False, repr=False)
    """Kept here by what writes it, as most literals stand in several statements."""


Value = str | Name | Literal | int | tuple[str, ...]
"""A plain string is an IRI, which may be relative to the base. A tuple is several IRIs or names."""
Statement = tuple[str, Value]
"""A property's name and its value."""


@dataclass(slots=True)
class Block:
    """All that is said of one subject, and where in the source it came from."""

    subject: str
    statements: list[Statement]
    line: int = 0
    owner: Owner | None = None


@cache
def is_a(*classes: str) -> Statement:
    return TYPE, Name(classes[0]) if len(classes) == 1 else tuple(map(Name, classes))
