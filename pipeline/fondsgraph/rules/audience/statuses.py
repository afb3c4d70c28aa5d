"""Decides which rows of a table are public, also where its status column is missing, empty or renamed."""

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

from fondsgraph.model.atom.terms import term_named
from fondsgraph.model.findings import Log
from fondsgraph.model.text.keys import name_key
from fondsgraph.rules.audience.status_words import means_closed, means_open, names_publication, names_status
from fondsgraph.rules.table_crosswalk import TableCrosswalk


class Status(Enum):
    PUBLIC = auto()
    UNSTATED = auto()
    """The row need not have a status, and is public."""
    CLOSED = auto()
    NO_COLUMN = auto()
    EMPTY = auto()
    CLOSED_ELSEWHERE = auto()
    """A column that the crosswalk does not know says so."""

    @property
    def withholds(self) -> bool:
        return self not in {Status.PUBLIC, Status.UNSTATED}


class StatusCells(NamedTuple):
    own: str | None
    """Nothing if the table lacks the column."""
    unknown: Sequence[tuple[str, str]]
    """The filled cells that the crosswalk has no rule for, each after its column's name."""


def statuses_of(rows: Sequence[StatusCells], crosswalk: TableCrosswalk) -> list[Status]:
    """For the rows of one sheet."""
    public = {_word(each) for each in crosswalk.public}
    may_be_empty = crosswalk.status_optional or not public or "" in public
    lacks_status = bool(crosswalk.status) and not any(row.own for row in rows)
    is_status = cache(names_status)
    to_be_crossed = set(filter(names_publication, {column for row in rows for column, _ in row.unknown}))

    def closes(column: str, cell: str, has_own: bool) -> bool:
        if has_own:
            return is_status(column, True) and _is_closed_beside_status(column, cell, crosswalk)
        if is_status(column, lacks_status):
            return _word(cell) not in public and not means_open(cell, column)
        return says_closed(cell, crosswalk)

    def status_of(row: StatusCells) -> Status:
        own = _word(row.own or "")
        if own and own not in public:
            return Status.CLOSED
        if crosswalk.status and row.own is None and not crosswalk.status_optional:
            return Status.NO_COLUMN
        if crosswalk.status and not own and not may_be_empty:
            return Status.EMPTY
        lacks_cross = not own and to_be_crossed.difference(column for column, _ in row.unknown)
        if lacks_cross or any(closes(column, cell, bool(own)) for column, cell in row.unknown):
            return Status.CLOSED_ELSEWHERE
        return Status.PUBLIC if own else Status.UNSTATED

    return [status_of(row) for row in rows]


def says_closed(cell: str, crosswalk: TableCrosswalk) -> bool:
    """Some of AtoM's words for a draft, such as `Concept`, mean something else in other tables."""
    return means_closed(cell) or (crosswalk.status in crosswalk.terms and term_named("statuses", cell) == "Draft")


def _is_closed_beside_status(column: str, cell: str, crosswalk: TableCrosswalk) -> bool:
    return says_closed(cell, crosswalk) or (names_status(column) and not means_open(cell, column))


def _word(cell: str) -> str:
    """A sign alone, such as `?`, is a status too."""
    return name_key(cell) or cell.strip()


def warn_of_doubts(rows: Iterable[tuple[int, Status]], crosswalk: TableCrosswalk, log: Log, path: str = "") -> None:
    """One warning for each reason, at the first of the lines. It quotes no cell."""
    lines: dict[Status, list[int]] = {}
    for line, status in rows:
        lines.setdefault(status, []).append(line)
    column = crosswalk.status
    findings = {
        Status.NO_COLUMN: (
            "no-status-column",
            f"The table lacks the column {column}, which says what is public.",
            f"Call it {column}, or give its new name in the crosswalk.",
        ),
        Status.EMPTY: (
            "empty-status",
            f"The column {column} is not filled in.",
            'Fill it in, or add "" to `public` in the crosswalk.',
        ),
        Status.CLOSED_ELSEWHERE: (
            "unknown-status-column",
            "A column that the crosswalk does not know looks like a status, and does not say that all is public.",
            f"If it is the status, {f'call it {column}' if column else 'name it as `status` in the crosswalk'}."
            " If not, rename it, or give it a field in a crosswalk of your own.",
        ),
    }
    for status, (kind, problem, remedy) in findings.items():
        if found := lines.get(status):
            outcome = "The row is" if len(found) == 1 else f"{len(found)} rows are"
            log.warn(kind, f"{problem} {outcome} withheld.", remedy, found[0], path=path)
