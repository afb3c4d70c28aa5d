"""An agent, place or term, as far as linking needs to know it."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

PartyKind = Literal["agent", "place", "term", "concept"]
"""A term is one that a description uses. A concept is one of a vocabulary that was published beside them."""
Standing = Literal["preferred", "alternative", "hidden"]


class Label(NamedTuple):
    text: str
    language: str = ""
    standing: Standing = "preferred"


@dataclass(slots=True)
class Party:
    iri: str
    names: list[str] = field(default_factory=list)
    """The preferred one first."""
    type: str = ""
    """Which sort of agent or term it is, where that is known."""
    born: int | None = None
    died: int | None = None
    numbers: set[tuple[str, str]] = field(default_factory=set)
    """Each authority number, with its scheme."""
    scope: str = ""
    """The fonds or catalogue that knows it by name alone, or a concept's vocabulary. Empty if files share it."""
    is_described: bool = False
    source: str = ""
    kind: PartyKind = "agent"
    labels: tuple[Label, ...] = ()
    """The names of all but an agent, with their languages."""
    company: tuple[str, ...] = ()
    """The names of the agents that it is related to, or named beside."""
    distinct_from: frozenset[str] = frozenset()
    """The agents that a source relates it to, such as its successor or pseudonym."""
    same_as: frozenset[str] = frozenset()
    """What its sources say that it is."""
    addresses: frozenset[str] = frozenset()
    """Those that they only point to."""
