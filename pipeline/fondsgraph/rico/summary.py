"""What search and lists know of one unit, record, agent, place or subject."""

from dataclasses import dataclass, field


@dataclass
class Summary:
    iri: str
    sort: str
    """`unit`, `record`, or one of the `THING_SORTS`."""
    title: str
    level: str
    code: str = ""
    """A unit's reference code, or the vocabulary of a place or subject."""
    dates: str = ""
    years: tuple[int, int] | None = None
    text: str = ""
    source: str = ""
    parent: str = ""
    rank: int = 0
    """Its place among its siblings, or else in the alphabet."""
    has_parts: bool = False
    creators: list[str] = field(default_factory=list)
    """By name. A unit that names none has those of the nearest unit above."""
    places: list[str] = field(default_factory=list)
    subjects: list[str] = field(default_factory=list)
    made_by: list[str] = field(default_factory=list)
    links: list[str] = field(default_factory=list)
    sector: str = ""
    set: str = ""
    """The source, as OAI-PMH names it."""
    is_internal: bool = False
    elements: dict[str, list[str]] = field(default_factory=dict)
    """Its values by element of simple Dublin Core."""
    names: list[str] = field(default_factory=list)
    numbers: list[str] = field(default_factory=list)
    translations: dict[str, str] = field(default_factory=dict)
    """Of the title, by language."""
    born: int | None = None
    died: int | None = None


def alphabetical_rank(title: str) -> int:
    return int.from_bytes((title or "\uffff").casefold().encode()[:7].ljust(7))
