"""Tells whether two descriptions with one identifier are of one thing, by their agency, title, units and kind.

Traits are kept beside results and in stores, so they hold digests and no words.
"""

import re
from collections.abc import Iterable
from heapq import nsmallest
from typing import Literal, NamedTuple
from zlib import crc32

from fondsgraph.model.description import AGENT_TYPES

Nearness = Literal["same place", "same name", "same name elsewhere", "elsewhere"]
"""Where two sources lie. An edited file stays in its place. A new export or another delivery may have its name."""
Verdict = Literal["same", "doubtful", "different"]
_SAMPLE = 32
_NAME_WORD = re.compile(r"[^\W\d_]{2,}")


class Traits(NamedTuple):
    """Each is empty where it is not known."""

    agency_code: str = ""
    agency_name: str = ""
    kind: str = ""
    """An agent's type. Empty for a fonds."""
    titles: str = ""
    parts: str = ""
    """A sample of a fonds's titles, or of the words in an agent's names: those with the smallest digests."""


def _sample(texts: Iterable[str]) -> str:
    digests = {crc32(text.casefold().encode(errors="replace")) for text in texts if text}
    return " ".join(f"{digest:08x}" for digest in nsmallest(_SAMPLE, digests))


def _code(agency_code: str) -> str:
    """One export writes `SE-KrA` where another writes `KrA`."""
    return _sample([re.sub("^[A-Z]{2}-", "", agency_code)])


def fonds_traits(agency: tuple[str, str], identifier: str, titles: Iterable[str], parts: Iterable[str]) -> Traits:
    """`agency` is a code and a name. A title that only repeats the identifier, as a folder's does, tells nothing."""
    own_titles = _sample(title for title in titles if title != identifier)
    return Traits(_code(agency[0]), _sample(agency[1:]), "", own_titles, _sample(parts))


def agent_traits(agency: tuple[str, str], kind: str, names: list[str]) -> Traits:
    words = _NAME_WORD.findall(" ".join(names))
    return Traits(_code(agency[0]), _sample(agency[1:]), kind, _sample(names), _sample(words))


class _Evidence:
    def __init__(self, one: Traits, other: Traits) -> None:
        titles, other_titles = set(one.titles.split()), set(other.titles.split())
        self.same_title = bool(titles & other_titles)
        self.other_title = bool(titles and other_titles) and not self.same_title
        self.other_kind = one.kind != other.kind and one.kind in AGENT_TYPES and other.kind in AGENT_TYPES
        pairs = (one.agency_code, other.agency_code), (one.agency_name, other.agency_name)
        agencies = next((pair for pair in pairs if all(pair)), ("", ""))
        self.other_agency = agencies[0] != agencies[1]
        self.same_agency = bool(agencies[0]) and not self.other_agency
        samples = one.parts.split(), other.parts.split()
        # A full sample says nothing of the digests above its last.
        limit = min((sample[-1] for sample in samples if len(sample) == _SAMPLE), default="g")
        parts, other_parts = ({digest for digest in sample if digest <= limit} for sample in samples)
        self.compared = min(len(parts), len(other_parts))
        common = len(parts & other_parts)
        self.same_parts = 2 * common > self.compared
        self.other_parts = bool(self.compared) and 5 * common <= self.compared


def are_different(one: Traits, other: Traits, nearness: Nearness) -> bool:
    """Of two documents. The nearer their sources lie, the more it takes to show that one is no edit of the other."""
    seen = _Evidence(one, other)
    if seen.other_agency and seen.other_title and not one.kind:
        return True
    if nearness in {"elsewhere", "same name elsewhere"}:
        if seen.other_agency or seen.other_kind:
            return not seen.same_parts
        if seen.same_title:
            return nearness == "elsewhere" and seen.other_parts and seen.compared > 1
        return seen.other_parts or (seen.other_title and not seen.same_parts)
    if seen.same_parts:
        return False
    if seen.other_agency or seen.other_kind:
        return nearness == "same name" or not seen.same_title
    if seen.same_title or not seen.other_parts:
        return False
    return nearness == "same name" or (seen.other_title and seen.compared > 1 and not one.kind)


def look_alike(one: Traits, other: Traits) -> bool:
    """Whether two fonds with different identifiers may be one, whose identifier was changed."""
    seen = _Evidence(one, other)
    return not seen.other_agency and (seen.same_parts or (seen.same_title and not seen.other_parts))


def have_one_title(one: Traits, other: Traits) -> bool:
    return _Evidence(one, other).same_title


def compare_agents(one: Traits, other: Traits) -> Verdict:
    """Of two that have one local number. Within one agency, another name for a number is a variant."""
    seen = _Evidence(one, other)
    if seen.same_title or seen.same_parts:
        return "same"
    if seen.other_kind or (seen.other_agency and seen.other_parts):
        return "different"
    return "doubtful" if seen.compared and not seen.same_agency else "same"
