"""One page of a long list."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fondsgraph.search.documents import Hit
from fondsgraph.web.serving.visit import Visit

PAGE_SIZE = 50


class Listing(NamedTuple):
    hits: list[Hit]
    total: int
    number: int
    parameter: str = "page"
    size: int = PAGE_SIZE

    @property
    def pages(self) -> int:
        return -(-self.total // self.size)

    def numbers_shown(self) -> list[int]:
        near = range(self.number - 2, self.number + 3)
        return sorted({number for number in (1, *near, self.pages) if 1 <= number <= self.pages})


def listed(
    visit: Visit,
    parameter: str,
    but_not: Mapping[str, Sequence[str]] | None = None,
    size: int = PAGE_SIZE,
    /,
    **keys: Sequence[str],
) -> Listing:
    number = visit.page_number(parameter)
    found = visit.view.search.having((number - 1) * size, size, but_not, **keys)
    return Listing(found.hits, found.total, number, parameter, size)
