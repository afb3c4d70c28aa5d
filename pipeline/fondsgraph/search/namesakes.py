"""Decides which things of one name are one hit. A name in ten fonds is ten things until `link` has joined them."""

import re
from collections.abc import Sequence

from fondsgraph.model.description import UNKNOWN_AGENT_TYPE
from fondsgraph.rico.summary import Summary
from fondsgraph.rico.things.facts import AGENT_SORTS
from fondsgraph.search.documents import Hit
from fondsgraph.search.names import name_words

_YEAR = re.compile(r"\b[12]\d{3}\b")
_LONGEST_KEY = 200


def name_key(thing: Summary | Hit) -> str:
    """The same for namesakes, whatever their years and the order of an agent's names. Empty for a concept."""
    if thing.sort in AGENT_SORTS:
        sort, words = "agent", sorted(name_words(_YEAR.sub("", thing.title)))
    else:
        sort, words = thing.sort, name_words(thing.title)
    key = " ".join([sort, *words])
    return key if words and sort not in {"concept", "scheme"} and len(key) <= _LONGEST_KEY else ""


def shown_together(namesakes: Sequence[Summary]) -> list[list[Summary]]:
    """Each group is led by the first that was given. Two authority records are two hits.

    A name joins a group if that is the only one that it fits, or else those that are just as open.
    """
    groups = [[thing] for thing in namesakes if thing.sort == "agent"]
    alike: dict[tuple[str, tuple[int, ...]], list[Summary]] = {}
    for thing in namesakes:
        if thing.sort != "agent":
            alike.setdefault((thing.level, _years(thing)), []).append(thing)
    for same in sorted(alike.values(), key=lambda same: (-len(_years(same[0])), same[0].level == UNKNOWN_AGENT_TYPE)):
        fitting = [group for group in groups if _may_be(same[0], group[0])]
        if len(fitting) == 1:
            fitting[0] += same
        else:
            groups.append(same)
    return groups


def _years(thing: Summary) -> tuple[int, ...]:
    known = [year for year in (thing.born, thing.died) if year is not None]
    return tuple(sorted({*known, *map(int, _YEAR.findall(thing.title))}))


def _may_be(name: Summary, other: Summary) -> bool:
    fewer, more = sorted((set(_years(name)), set(_years(other))), key=len)
    return fewer <= more and len({name.level, other.level} - {UNKNOWN_AGENT_TYPE}) < 2
