"""Rows of text from CSV and workbooks, however they were saved."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import islice, zip_longest
from typing import NamedTuple

from fondsgraph.files.csv_text import unguarded
from fondsgraph.files.decoding import decode
from fondsgraph.files.workbooks.cells import Cell, Place, warn_of_cell
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.model.text.keys import name_key

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
TABLE_SUFFIXES = (".csv", ".tsv", *WORKBOOK_SUFFIXES)
WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_DELIMITERS = ",;\t|"
_FROM_A_DELIMITER = re.compile(f"[{_DELIMITERS}][^\r\n]*")
_ROWS_ABOVE_HEADER = 20
_NO_CELL_LIMIT = 2**31 - 1

Row = tuple[int, list[str]]
"""A line number and the cells."""
IsHeader = Callable[[set[str], str], bool]
"""From the keys of a row's cells and the sheet's name."""


@dataclass
class Sheet:
    name: str
    header: list[str]
    rows: list[Row]
    cells: dict[Place, Cell] = field(default_factory=dict)
    """In a workbook, those in these rows that are not text."""
    above: list[Row] = field(default_factory=list)
    """The rows above the header."""


class Grid(NamedTuple):
    """A sheet whose header is yet to be found."""

    name: str
    rows: list[Row]
    cells: dict[Place, Cell]


def read_sheets(data: bytes, is_header: IsHeader, limits: Limits, log: Log) -> list[Sheet]:
    """The sheets that have a header which is known."""
    sheets = []
    for grid in workbook_grids(data, limits) if data.startswith(WORKBOOK_STARTS) else _text(data, is_header, log):
        filled = [(line, cells) for line, cells in grid.rows if any(cell.strip() for cell in cells)]
        start = _header_position(filled, grid.name, is_header)
        if start is not None:
            omit_above_header(filled[:start], log)
            header_line, header = filled[start]
            rows = [row for row in filled[start + 1 :] if not _repeats(row[1], header)]
            warn_of_cells(grid, header_line, log)
            lines = {line for line, _ in rows}
            cells = {place: cell for place, cell in grid.cells.items() if place[0] in lines}
            sheets.append(Sheet(grid.name, [cell.strip() for cell in header], rows, cells, above=filled[:start]))
        elif filled and grid.name:
            log.omit("a sheet of the workbook", "Its columns are not those of any crosswalk.")
    return sheets


def _repeats(cells: list[str], header: list[str]) -> bool:
    """A long list has its header again on each page, perhaps typed anew."""
    return all(name_key(cell) == name_key(name) for cell, name in zip_longest(cells, header, fillvalue=""))


def omit_above_header(rows: list[Row], log: Log) -> None:
    for line, _ in rows:
        log.omit("a row above the header", "It is not part of the table.", line)


def warn_of_cells(grid: Grid, first_line: int, log: Log) -> None:
    for place in sorted(place for place in grid.cells if place[0] >= first_line):
        warn_of_cell(grid.cells[place], grid.name, place, log)


def _header_position(rows: list[Row], name: str, is_header: IsHeader) -> int | None:
    tops = enumerate(rows[:_ROWS_ABOVE_HEADER])
    return next((position for position, (_, cells) in tops if is_header(set(map(name_key, cells)), name)), None)


def _text(data: bytes, is_header: IsHeader, log: Log) -> Iterator[Grid]:
    """The delimiter is the one that makes a known header."""
    text = _csv_text(data, log)
    if not text.strip():
        raise SourceError("empty-file", "The file is empty.", "Export it again, or take it out of the folder.", 1)
    for delimiter in _DELIMITERS:
        top = list(islice(_rows(text, delimiter, strict=False), 5 * _ROWS_ABOVE_HEADER))
        if _header_position([row for row in top if any(row[1])], "", is_header) is not None:
            yield Grid("", list(_rows(text, delimiter, strict=True)), {})
            return


def csv_rows(data: bytes, log: Log) -> list[Row]:
    """For a table whose columns are not known beforehand. The first line with a delimiter tells which it is."""
    text = _csv_text(data, log)
    parted = _FROM_A_DELIMITER.search(text)
    return list(_rows(text, max(_DELIMITERS, key=(parted[0] if parted else "").count), strict=True))


def _csv_text(data: bytes, log: Log) -> str:
    """Without the line by which Excel is told the delimiter."""
    return re.sub(r"\A\"?sep=.\"?(?=[\r\n])", "", decode(data, log).replace("\0", ""))


def _rows(text: str, delimiter: str, strict: bool) -> Iterator[Row]:
    csv.field_size_limit(_NO_CELL_LIMIT)
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, strict=strict, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            yield line, [unguarded(cell) for cell in cells]
            line = reader.line_num + 1
    except csv.Error as error:
        message = f"The row that starts here has a quotation mark that is not closed where it should be: {error}."
        raise SourceError(
            "malformed-table", message, 'Double each " inside a cell, or save it again from a spreadsheet.', line
        ) from None


def workbook_grids(data: bytes, limits: Limits) -> Iterator[Grid]:
    from fondsgraph.files.workbooks.reading import sheets_of

    return (Grid(name, list(enumerate(rows, 1)), cells) for name, rows, cells in sheets_of(data, limits))
