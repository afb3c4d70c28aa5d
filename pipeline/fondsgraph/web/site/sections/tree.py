"""The part of a fonds' tree that is around one unit."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from fondsgraph.search.documents import Hit
from fondsgraph.web.serving.served_store import View
from fondsgraph.web.site.listing import PAGE_SIZE
from fondsgraph.web.site.sections.remembering import remembered

_BESIDE_THE_UNIT, _BESIDE_THOSE_ABOVE, _PARTS = 3, 1, 8


class Branch(NamedTuple):
    """Some of a unit's parts, in a row."""

    parent: Hit
    shown: list[Hit]
    before: int
    after: int

    @property
    def page_before(self) -> int:
        """Of the parent's list, with the last part that is not shown."""
        return (self.before - 1) // PAGE_SIZE + 1

    @property
    def page_after(self) -> int:
        return (self.before + len(self.shown)) // PAGE_SIZE + 1


class Tree(NamedTuple):
    branches: dict[str, Branch]
    """By the parent's IRI."""
    previous: Hit | None
    next: Hit | None


def tree_around(view: View, way: Sequence[Hit]) -> Tree:
    """`way` runs from the fonds down to the unit."""
    unit, branches = way[-1], dict[str, Branch]()
    for parent, part in pairwise(way):
        reach = _BESIDE_THE_UNIT if part is unit else _BESIDE_THOSE_ABOVE
        branches[parent.iri] = _branch(view, parent, max(part.rank - 1 - reach, 0), 2 * reach + 1)
    if unit.has_parts:
        branches[unit.iri] = _branch(view, unit, 0, _PARTS)
    row = [None, *(branches[unit.parent].shown if unit.parent in branches else ()), None]
    place = next((place for place, each in enumerate(row) if each and each.iri == unit.iri), None)
    return Tree(branches, *((row[place - 1], row[place + 1]) if place else (None, None)))


def _branch(view: View, parent: Hit, start: int, count: int) -> Branch:
    shown, total = _parts(view, parent.iri, start, count)
    return Branch(parent, shown, start, total - start - len(shown))


@remembered(2048)
def _parts(view: View, parent: str, start: int, count: int) -> tuple[list[Hit], int]:
    found = view.search.having(start, count, parent=[parent])
    return found.hits, found.total
