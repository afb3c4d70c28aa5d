"""Finds the tree of units in a graph, whichever way its links are stated."""

import re
from collections import Counter
from collections.abc import Callable, Collection
from functools import cache, partial
from itertools import pairwise

from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log, and_more
from fondsgraph.rico.graph import Graph
from fondsgraph.rico.iris import order_checksum, parts_checksum
from fondsgraph.rico.vocabulary import terms

DIRECT_PARTS = ("rico:directlyIncludes", "rico:hasDirectConstituent", "rico:hasDirectPart")
# These may skip levels, so they count only for a unit with no direct parent.
LOOSE_PARTS = (
    "rico:includesOrIncluded", "rico:hasOrHadConstituent", "rico:hasOrHadPart",
    "rico:includesTransitive", "rico:hasConstituentTransitive", "rico:hasPartTransitive",
)  # fmt: skip
_PRECEDES = ("rico:directlyPrecedesInSequence", "rico:precedesOrPreceded", "rico:precedesInSequenceTransitive")
SEQUENCE = _NEXT, _PREVIOUS = "rico:directlyPrecedesInSequence", "rico:directlyFollowsInSequence"
_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?")
_Parents = dict[str, frozenset[str]]
_NONE = frozenset[str]()
_REMEDY = "Mend the links between these units, so that each has one parent."


def _named(iris: Collection[str]) -> str:
    return " and ".join(f"<{iri}>" for iri in sorted(iris)[:10])


class Hierarchy:
    def __init__(self, graph: Graph, log: Log, whole: bool = True) -> None:
        """Unless the graph must be `whole`, a parent may be described elsewhere."""
        self.graph, self.log = graph, log
        self.parents: dict[str, str] = {}
        self._has_sequences = graph.uses(*_PRECEDES)
        self._parts: dict[str, list[str]] = {}
        down, up = self._links(DIRECT_PARTS)
        for unit in sorted(down.keys() | up.keys()):
            self.parents[unit] = self._direct_parent(unit, down, up)
        down, up = self._links(LOOSE_PARTS)
        above = {unit: down.get(unit, _NONE) | up.get(unit, _NONE) for unit in down.keys() | up.keys()}
        for unit in sorted(above.keys() - self.parents.keys()):
            self.parents[unit] = self._nearest(unit, above)
        for unit, parent in self.parents.items():
            if whole and parent not in graph.stated:
                message = f"<{unit}> is part of <{parent}>, which the graph does not describe."
                raise SourceError("missing-parent", message, "Give the file that describes it too, or mend the link.")
            self._parts.setdefault(parent, []).append(unit)
        self._refuse_cycles()

    def cut_missing_parents(self) -> set[str]:
        """Makes top units of those whose parent the graph does not describe, and gives them."""
        orphans: set[str] = set()
        for parent in sorted(each for each in self._parts if each not in self.graph.stated):
            parts = self._parts.pop(parent)
            message = f"{_named(parts)}{and_more(10, len(parts))}: the parent <{parent}> is in no file."
            remedy = "Give the file that describes it too, or each part stays the top unit of a finding aid."
            self.log.warn("missing-parent", message, remedy)
            orphans.update(parts)
        self.parents = {unit: parent for unit, parent in self.parents.items() if unit not in orphans}
        return orphans

    def _links(self, names: tuple[str, ...]) -> tuple[_Parents, _Parents]:
        """Each unit's parents, as they state it and as the unit does. Siblings share one set, to save memory."""
        graph, down, up = self.graph, _Parents(), _Parents()
        with_more = cache(lambda known, *more: known.union(more))
        for name in names:
            for parent in filter(self._may_be_unit, graph.having(name)):
                for unit in filter(self._may_be_unit, graph.stated_links(parent, name)):
                    down[unit] = with_more(down.get(unit, _NONE), parent)
            for unit in filter(self._may_be_unit, graph.having(inverse := terms()[name].inverse)):
                up[unit] = with_more(up.get(unit, _NONE), *graph.stated_links(unit, inverse))
        return down, {unit: parents for unit, parents in up.items() if parents}

    def _may_be_unit(self, iri: str) -> bool:
        classes = self.graph.classes(iri)
        return "rico:RecordResource" in classes or "rico:Thing" not in classes

    def _direct_parent(self, unit: str, down: _Parents, up: _Parents) -> str:
        listing, named = down.get(unit, _NONE), up.get(unit, _NONE)
        parents = listing | named
        if len(parents) == 1:
            return next(iter(parents))
        moved_to = {parent for parent in parents if not self._was_lifted_in(unit, parent, down, up)}
        if len(listing) > 1 or len(named) > 1 or len(moved_to) != 1:
            raise SourceError("two-parents", f"<{unit}> has more than one parent: {_named(parents)}.", _REMEDY)
        message = f"<{unit}> is linked to {_named(parents)}. The edited link was followed, to {_named(moved_to)}."
        self.log.warn("forms-disagree", message, "Change the link in both directions.")
        return next(iter(moved_to))

    def _was_lifted_in(self, unit: str, parent: str, *directions: _Parents) -> bool:
        """Whether the parent's parts, in a direction that has this unit, are still those it was lifted with."""
        original = self.graph.text(parent, "fg:partsChecksum")
        for direction in directions:
            if original and parent in direction.get(unit, ()):
                parts = [part for part, parents in direction.items() if parent in parents]
                lifted = [part for part in parts if "rico:rankInSequence" in self.graph.stated.get(part, ())]
                if original in {parts_checksum(parts), parts_checksum(lifted)}:
                    return True
        return False

    def _nearest(self, unit: str, above: _Parents) -> str:
        further: set[str] = set()
        waiting = list(above[unit])
        while waiting:
            current = waiting.pop()
            new = (above.get(current, _NONE) | {self.parents.get(current, "")}) - further - {""}
            further |= new
            waiting += new
        lowest = sorted(above[unit] - further)
        nearest = [parent for parent in lowest if parent in self.graph.stated] or lowest[:1]
        if not nearest:
            raise SourceError("cycle", f"{_named(above[unit] | {unit})} are parts of each other.", _REMEDY)
        if len(nearest) > 1:
            raise SourceError("two-parents", f"<{unit}> has more than one parent: {_named(nearest)}.", _REMEDY)
        return nearest.pop()

    def _refuse_cycles(self) -> None:
        rooted: set[str] = set()
        for unit in self.parents:
            path: dict[str, None] = {}
            while unit in self.parents and unit not in rooted:
                if unit in path:
                    cycle = list(path)[list(path).index(unit) :]
                    raise SourceError("cycle", f"{_named(cycle)}: the hierarchy runs in a circle here.", _REMEDY)
                path[unit] = None
                unit = self.parents[unit]
            rooted.update(path)

    def has_parts(self, unit: str) -> bool:
        return unit in self._parts

    def parts(self, unit: str) -> list[str]:
        """In order of rank, then as `precedes` and `follows` have it, then by IRI."""
        self.graph.skip(unit, "fg:partsChecksum", "fg:orderChecksum", _NEXT, _PREVIOUS)
        if unit not in self._parts:
            return []
        parts = self._parts[unit]
        ranks = {part: self._rank(part) for part in parts}
        lifted_order, by_rank = self.graph.text(unit, "fg:orderChecksum"), sorted(parts, key=ranks.__getitem__)
        has_ties = len(set(ranks.values())) < len(parts)
        if lifted_order and not has_ties:
            return self._as_linked(unit, by_rank) if order_checksum(by_rank) == lifted_order else by_rank
        if len(parts) > 1 and (self._has_sequences or has_ties):
            parts = self._in_sequence(sorted(parts, key=_natural), self._later)
        return sorted(parts, key=ranks.__getitem__)

    def _as_linked(self, unit: str, parts: list[str]) -> list[str]:
        """The ranks are as they were lifted, so links that give another order were edited."""
        for name, chain in ((_NEXT, parts), (_PREVIOUS, parts[::-1])):
            stated = self.graph.stated
            if all(stated.get(part, {}).get(name) == [after] for part, after in pairwise(chain)):
                continue
            linked = self._in_sequence(chain, partial(self.graph.stated_links, name=name))
            if linked != chain:
                message = f"The ranks and the links of sequence in <{unit}> disagree. The edited links were followed."
                self.log.warn("forms-disagree", message, "Change rico:rankInSequence and the links alike.")
                return linked if name == _NEXT else linked[::-1]
        return parts

    def _later(self, part: str) -> list[str]:
        return [other for name in _PRECEDES for other in self.graph.links(part, name)]

    def _rank(self, unit: str) -> float:
        rank = self.graph.text(unit, "rico:rankInSequence")
        return float(rank) if _NUMBER.fullmatch(rank) else float("inf")

    def _in_sequence(self, parts: list[str], after: Callable[[str], list[str]]) -> list[str]:
        siblings = set(parts)
        later = {part: [other for other in after(part) if other in siblings] for part in parts}
        waiting_for = Counter(other for others in later.values() for other in others)
        ready, ordered = [part for part in reversed(parts) if not waiting_for[part]], []
        while ready:
            ordered.append(ready.pop())
            for other in later[ordered[-1]]:
                waiting_for[other] -= 1
                ready += [] if waiting_for[other] else [other]
        if circular := [part for part in parts if waiting_for[part]]:
            message = f"{_named(circular)} precede each other, and were put in the order of their IRIs."
            self.log.warn("circular-order", message, "Mend the links of sequence.")
        return ordered + circular


def _natural(iri: str) -> list[tuple[int, str]]:
    """Puts `file-2` before `file-10`."""
    return [(len(piece) if piece.isdecimal() else 0, piece) for piece in re.split(r"(\d+)", iri)]
