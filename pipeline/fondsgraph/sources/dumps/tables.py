"""Finds and loads the tables of a database dump: CSV files named after them, a workbook, or SQLite."""

import re
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

from fondsgraph.files.sheets import WORKBOOK_STARTS, WORKBOOK_SUFFIXES, Grid, csv_rows, warn_of_cells, workbook_grids
from fondsgraph.files.source import Source
from fondsgraph.files.workbooks.cells import cell_text, warn_if_code_is_date
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.text.keys import name_key
from fondsgraph.rules.table_crosswalk import TableCrosswalk
from fondsgraph.sources.reading import Reading

_SQLITE = b"SQLite format 3\0"
_NOTHING = {"NULL", "\\N"}
_CODE_COLUMN = re.compile(r"(?<!t)id$|nr$|nummer$|kode$")  # `tid` is a time


@dataclass(slots=True)
class Table:
    name: str
    columns: dict[str, str]
    """By key, as they are written."""
    rows: list[tuple[int, dict[str, str]]]
    """Each with its line, and its filled cells by key."""
    file: str = ""
    numbers: dict[str, str] = field(default_factory=dict)
    """In a workbook, the number behind each text that a format has made."""


def table_key(name: str) -> str:
    """Without the letter for the kind of table, as in `p_Sag`, and without a schema such as `dbo.`."""
    return name_key(re.sub(r"(?i)^(dbo\.)?[pahs]_|^dbo\.", "", name.strip()))


def _is_csv(source: Source) -> bool:
    return source.name.lower().endswith((".csv", ".tsv"))


def _name_of(source: Source) -> str:
    return PurePosixPath(source.name).stem


def crosswalk_for(names: Sequence[str], reading: Reading) -> TableCrosswalk | None:
    given = {name_key(name.removeprefix("dbo.")) for name in names}
    known = reading.table_crosswalks(for_dumps=True)
    return next((each for each in known if any(name_key(entity.table) in given for entity in each.entities)), None)


def is_dump_part(source: Source, head: bytes, reading: Reading) -> bool:
    """A CSV file is known by its name, until it shows whether its folder has a table of records."""
    if _is_csv(source):
        key = table_key(_name_of(source))
        named = {
            table_key(table.rstrip("?"))
            for crosswalk in reading.table_crosswalks(for_dumps=True)
            for entity in crosswalk.entities
            for table in (entity.table, *(hop for rule in crosswalk.rules_of(entity) for hop in rule.through))
        }
        is_link = any(key.removeprefix("r") in {one + other, other + one} for one in named for other in named)
        return (key in named or is_link) and not re.search(rb"(?i)legacyId|levelOfDescription", head)
    if not (head.startswith(_SQLITE) or source.name.lower().endswith(WORKBOOK_SUFFIXES)):
        return False
    try:
        return crosswalk_for([grid.name for grid in _sheets(source, reading, Log())], reading) is not None
    except SourceError:
        return head.startswith(_SQLITE)


def gather_dumps(sources: Sequence[Source], reading: Reading) -> tuple[list[Source], list[str]]:
    """Makes one source of the CSV files in a folder. Also gives the names of those that are no dump after all."""
    gathered, groups, left_over = list[Source](), dict[tuple[str, str], list[Source]](), list[str]()
    for source in sources:
        if source.kind == "dump" and _is_csv(source):
            place = str(source.path if source.member else source.path.resolve().parent)
            groups.setdefault((place, str(PurePosixPath(source.member).parent)), []).append(source)
        else:
            gathered.append(source)
    for parts in groups.values():
        folder = str(PurePosixPath(parts[0].name).parent)
        if crosswalk_for([_name_of(part) for part in parts], reading):
            name = parts[0].path.resolve().parent.name if folder == "." else folder
            gathered.append(replace(parts[0], name=name, parts=tuple(parts), size=sum(part.size for part in parts)))
        else:
            left_over += [part.name for part in parts]
    return gathered, left_over


def load_tables(source: Source, reading: Reading) -> list[Table]:
    tables = []
    for part in source.parts or [source]:
        file, log = PurePosixPath(part.name).name if source.parts else "", Log(part.name)
        try:
            tables += [table for grid in _sheets(part, reading, log) if (table := _table(grid, file, log))]
        except SourceError as error:
            raise SourceError(error.kind, f"{file}: {error.message}".lstrip(": "), error.remedy, error.line) from None
        reading.log.findings += log.findings
    return tables


def _sheets(source: Source, reading: Reading, log: Log) -> Iterator[Grid]:
    data = source.read(reading.limits)
    if data.startswith(_SQLITE):
        return _sqlite(data)
    if data.startswith(WORKBOOK_STARTS):
        return workbook_grids(data, reading.limits)
    return iter([Grid(_name_of(source), csv_rows(data, log), {})])


def _sqlite(data: bytes) -> Iterator[Grid]:
    """From a copy in memory, so that the file gets no journal beside it."""
    try:
        with closing(sqlite3.connect(":memory:")) as database:
            database.deserialize(data[:18] + b"\1\1" + data[20:])  # these two bytes may ask for a write-ahead log
            for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall():
                cursor = database.execute('SELECT * FROM "{}"'.format(name.replace('"', '""')))
                rows = (
                    [("" if cell is None or isinstance(cell, bytes) else cell_text(cell)) for cell in row]
                    for row in cursor
                )
                yield Grid(name, list(enumerate([[column[0] for column in cursor.description], *rows])), {})
    except sqlite3.Error as error:
        raise SourceError("unreadable", f"The database cannot be read: {error}.", "Copy or dump it again.") from None


def _table(grid: Grid, file: str, log: Log) -> Table | None:
    filled = [(line, cells) for line, cells in grid.rows if any(cell.strip() for cell in cells)]
    widths = [sum(bool(cell.strip()) for cell in cells) for _, cells in filled[:20]]
    # A title may stand above the header.
    start = next((position for position, width in enumerate(widths) if width > 1), 0)
    if not filled:
        return None
    header = filled[start][1]
    keys = list(map(name_key, header))
    table = Table(grid.name, dict(zip(keys, header, strict=True)), [], file)
    _settle_cells(grid, filled[start][0], keys, table, log)
    for line, cells in filled[start + 1 :]:
        if any(cell.strip() for cell in cells[len(keys) :]):
            message = f"The row of {grid.name} has more cells than the header, and was left out."
            log.warn("broken-record", message, "Put quotation marks around cells that hold the delimiter.", line)
        elif cells != header:
            own = zip(keys, map(str.strip, cells), strict=False)
            table.rows.append(
                (line, {key: re.sub(r"^(\d+)\.0$", r"\1", cell) for key, cell in own if cell and cell not in _NOTHING})
            )
    return table


def _settle_cells(grid: Grid, header_line: int, keys: Sequence[str], table: Table, log: Log) -> None:
    """Names a workbook's doubtful cells, and empties those that have no value."""
    warn_of_cells(grid, header_line, log)
    for (line, position), cell in grid.cells.items():
        if line <= header_line:
            continue
        if _CODE_COLUMN.search(keys[position]):
            warn_if_code_is_date(cell, grid.name, (line, position), log)
        if cell.has_no_value:
            grid.rows[line - 1][1][position] = ""
        elif cell.stored not in {"", cell.text}:
            table.numbers[cell.text] = cell.stored
