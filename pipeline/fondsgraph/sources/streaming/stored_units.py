"""Units whose entries wait in a temporary file, so that a very large finding aid need not be held whole.

Only a few pages of them are in memory. So a change to a unit's entries must be made before many other units are
looked at, or it is lost.
"""

import pickle
import weakref
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields
from operator import attrgetter
from tempfile import TemporaryFile, gettempdir
from typing import Any

from fondsgraph.model.description import Entry, Unit
from fondsgraph.model.errors import SourceError

PAGE_UNITS = 500
_OPEN_PAGES = 8
_MANY_PARTS = 50
"""Units with so many are few and often looked at, so they stay in memory."""
_UNIT_VALUES = attrgetter(*(each.name for each in fields(Unit)))


@dataclass(slots=True)
class _Page:
    entries: list[list[Entry]] | None
    """By unit. Nothing while the page is only in the file."""
    start: int = 0
    size: int = 0
    digest: int = 0
    changes: list[tuple[int, Callable[[list[Entry]], None]]] = field(default_factory=list)
    """Those that wait for it to be loaded, each with its unit's position."""


class UnitStore:
    def __init__(self, more_open_pages: int = 0) -> None:
        self._most_open = _OPEN_PAGES + more_open_pages
        self._file, self._open = TemporaryFile(), deque[_Page]()  # noqa: SIM115
        self._filling: _Page | None = None
        self._copies: dict[int, list[list[Entry]]] = {}
        """Of the pages last read, by their place in the file."""
        weakref.finalize(self, self._file.close)

    def stored(self, unit: Unit) -> Unit:
        """The same, with all its parts."""
        if isinstance(unit, _StoredUnit):
            return unit
        if len(unit.parts) >= _MANY_PARTS:
            unit.parts = [self.stored(part) for part in unit.parts]
            return unit
        page = self._filling
        if page is None or page.entries is None or len(page.entries) >= PAGE_UNITS:
            page = self._filling = _Page([])
            self._add_open(page)
        assert page.entries is not None
        page.entries.append([])
        stored = _StoredUnit(self, page, len(page.entries) - 1, _UNIT_VALUES(unit))
        stored.parts = [self.stored(part) for part in unit.parts]
        return stored

    def load(self, page: _Page) -> list[list[Entry]]:
        page.entries, page.changes = self._from_file(page), []
        self._copies.pop(page.start, None)
        self._add_open(page)
        return page.entries

    def read(self, page: _Page) -> list[list[Entry]]:
        """A copy that is never written back."""
        if page.start not in self._copies:
            if len(self._copies) >= _OPEN_PAGES:
                del self._copies[next(iter(self._copies))]
            self._copies[page.start] = self._from_file(page)
        return self._copies[page.start]

    def change_later(self, page: _Page, position: int, change: Callable[[list[Entry]], None]) -> None:
        page.changes.append((position, change))
        self._copies.pop(page.start, None)

    def _from_file(self, page: _Page) -> list[list[Entry]]:
        self._file.seek(page.start)
        entries = list(map(_unpacked, pickle.loads(self._file.read(page.size))))
        for position, change in page.changes:
            change(entries[position])
        return entries

    def _add_open(self, page: _Page) -> None:
        self._open.append(page)
        if len(self._open) > self._most_open:
            self._put_away(self._open.popleft())

    def _put_away(self, page: _Page) -> None:
        content, page.entries = pickle.dumps(list(map(_packed, page.entries or ()))), None
        if (len(content), hash(content)) != (page.size, page.digest):
            try:
                page.start, page.size, page.digest = self._file.seek(0, 2), self._file.write(content), hash(content)
                self._file.flush()
            except OSError as error:
                message = f"A temporary file cannot be written: {error.strerror}."
                raise SourceError("unwritable", message, f"Make room in '{gettempdir()}'.") from None


def _packed(entries: list[Entry]) -> list[tuple[Any, ...]]:
    """Plain tuples with nothing empty in them are pickled twice as fast."""
    return [
        (
            each.kind, each.text, each.details or None, _packed(each.children) if each.children else None, each.rich,
            each.internal, each.line, each.target,
        )
        for each in entries
    ]  # fmt: skip


def _unpacked(values: list[tuple[Any, ...]]) -> list[Entry]:
    return [
        Entry(kind, text, details or {}, _unpacked(children) if children else [], rich, internal, line, target)
        for kind, text, details, children, rich, internal, line, target in values
    ]


class _StoredUnit(Unit):
    __slots__ = ("_page", "_position", "_store")

    def __init__(self, store: UnitStore, page: _Page, position: int, values: Sequence[Any]) -> None:
        self._store, self._page, self._position = store, page, position
        Unit.__init__(self, *values)

    @property
    def entries(self) -> list[Entry]:
        return (self._page.entries or self._store.load(self._page))[self._position]

    @entries.setter
    def entries(self, entries: list[Entry]) -> None:
        (self._page.entries or self._store.load(self._page))[self._position] = entries

    def change_entries(self, change: Callable[[list[Entry]], None]) -> None:
        if self._page.entries is None:
            self._store.change_later(self._page, self._position, change)
        else:
            change(self.entries)

    def read_entries(self) -> Sequence[Entry]:
        return (self._page.entries or self._store.read(self._page))[self._position]

    def __reduce__(self) -> tuple[type[Unit], tuple[Any, ...]]:
        """A copy is an ordinary unit."""
        return Unit, _UNIT_VALUES(self)
