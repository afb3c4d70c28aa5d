"""An index that is opened at a letter."""

from typing import NamedTuple

from tantivy import Query

from fondsgraph.rico.summary import alphabetical_rank
from fondsgraph.search.documents import FOLLOWER, NAMESAKE, Hit, all_of, but_not
from fondsgraph.search.things import Things
from fondsgraph.web.serving.served_store import View
from fondsgraph.web.serving.visit import Visit
from fondsgraph.web.site.listing import Listing
from fondsgraph.web.site.sections.remembering import remembered

_LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZÆØÅ"
_AFTER_ALL = "\N{CJK UNIFIED IDEOGRAPH-20000}"
Keys = tuple[tuple[str, tuple[str, ...]], ...]


class Index(NamedTuple):
    listing: Listing
    letters: list[str]
    """Those that something begins with. None for an index that fits on one page."""
    letter: str
    typed: str = ""


def index_of(visit: Visit, size: int, **keys: tuple[str, ...]) -> Index:
    """By `letter` and `page`, or by the beginnings of words in `q` where the keys have a `level`."""
    view, wanted, number = visit.view, tuple(keys.items()), visit.page_number()
    letters = _letters(view, wanted) if count_of(view, wanted) > size else []
    if (typed := visit.parameters.get("q", "").strip()) and "level" in keys:
        hits = Things(view.search, keys["level"]).beginning(typed, (number - 1) * size, size + 1)
        return Index(Listing(hits[:size], (number - 1) * size + len(hits), number, size=size), letters, "", typed)
    letter = given if (given := visit.parameters.get("letter", "")) in letters else ""
    hits, total = _page(view, wanted, letter, (number - 1) * size, size)
    return Index(Listing(hits, total, number, size=size), letters, letter)


@remembered(64)
def count_of(view: View, keys: Keys) -> int:
    return view.search.hits(_query(view, keys, ""), 0, 1).total


@remembered(256)
def _page(view: View, keys: Keys, letter: str, offset: int, size: int) -> tuple[list[Hit], int]:
    found = view.search.hits(_query(view, keys, letter), offset, size, "alphabetical")
    return found.hits, found.total


@remembered(64)
def _letters(view: View, keys: Keys) -> list[str]:
    return [letter for letter in _LETTERS if view.search.hits(_query(view, keys, letter), 0, 1).total]


def _query(view: View, keys: Keys, letter: str) -> Query:
    search = view.search
    needed = [search.among(**dict(keys))]
    if letter:
        needed.append(search.between("rank", alphabetical_rank(letter), alphabetical_rank(letter + _AFTER_ALL)))
    return but_not(all_of(needed), search.among(graph=[FOLLOWER, NAMESAKE]))
