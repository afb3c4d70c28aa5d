"""What search and lists know of one unit, record, agent, place or subject."""

import re
import unicodedata
from dataclasses import dataclass, field
from typing import NamedTuple

# The last three letters of the Norwegian and Danish alphabet, as the signs that follow z.
_AFTER_Z = str.maketrans({"æ": "{", "ø": "|", "å": "}", "œ": "oe", "ł": "l", "đ": "d"})
_UNSORTED = re.compile(r"[^\w {|}]+")
_NUMBER = re.compile(r"\d+")
_LETTERS_SORTED_BY = 64


class Ancestor(NamedTuple):
    iri: str
    title: str
    code: str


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
    is_online: bool = False
    """It has a digital form with a web address."""
    above: tuple[Ancestor, ...] = ()
    """From the top down."""
    languages: list[str] = field(default_factory=list)
    """Those of its texts. An empty one stands for texts that name none."""


def alphabetical_key(title: str) -> str:
    """Without case, accents and punctuation, and with box 9 before box 10. What has no title goes last."""
    start = unicodedata.normalize("NFC", title[:_LETTERS_SORTED_BY]).casefold()
    plain = start if start.isascii() else unicodedata.normalize("NFKD", start.translate(_AFTER_Z))
    return _NUMBER.sub(_with_length, _UNSORTED.sub("", plain)).strip() or "\uffff"


def _with_length(number: re.Match[str]) -> str:
    digits = number[0].lstrip("0")
    return f"{min(len(digits), 9)}{digits}"


def alphabetical_rank(title: str) -> int:
    return int.from_bytes(alphabetical_key(title).encode()[:7].ljust(7))
