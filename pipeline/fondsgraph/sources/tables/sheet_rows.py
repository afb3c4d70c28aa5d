"""Matches a sheet's columns to a crosswalk's, and reads its rows with what they say of being public."""

from collections.abc import Callable
from dataclasses import dataclass

from fondsgraph.files.sheets import Sheet
from fondsgraph.model.description import Entry
from fondsgraph.model.findings import Log
from fondsgraph.model.identity_numbers import is_personal_field
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.keys import name_key
from fondsgraph.model.text.prose import text_entry
from fondsgraph.rules.audience.status_words import means_closed, names_internal_values
from fondsgraph.rules.audience.statuses import Status, StatusCells, says_closed, statuses_of
from fondsgraph.rules.table_crosswalk import TableCrosswalk
from fondsgraph.sources.tables.languages import in_english, join_translation, language_of_row
from fondsgraph.sources.tables.rows import row_entries
from fondsgraph.sources.tables.workbook_cells import settled_rows


@dataclass(slots=True)
class TableRow:
    line: int
    cells: dict[str, str]
    """By the crosswalk's columns."""
    unknown: list[tuple[str, str]]
    """The other filled cells, each after its column's name."""
    entries: list[Entry]
    status: Status = Status.UNSTATED
    language: str = ""


def known_columns(crosswalk: TableCrosswalk, sheet_name: str) -> dict[str, str]:
    """By key. On a sheet called `Aktører`, the column `Id` is `Aktører: Id`."""
    columns = {name_key(name): name for name in crosswalk.columns()}
    columns |= {name_key(alias): name for alias, name in crosswalk.aliases.items()}
    prefix = f"{sheet_name.casefold()}: "
    return columns | {
        name_key(name[len(prefix) :]): name for name in crosswalk.columns() if name.casefold().startswith(prefix)
    }


def read_rows(sheet: Sheet, crosswalk: TableCrosswalk, log: Log) -> list[TableRow]:
    reader = _RowReader(sheet, crosswalk, log)
    given_rows = settled_rows(sheet, reader.columns, crosswalk, log)
    if given_rows and reader.is_second_heading(given_rows[0][1]):
        (line, _), *given_rows = given_rows
        message = "The headings have a second row, which was not used. Columns that only it names are kept as notes."
        log.warn("two-header-rows", message, "Put each column's name in the first row, and delete the second.", line)
    rows = [reader.row(line, given) for line, given in given_rows]
    no_status = "" if crosswalk.status in reader.columns else None
    judged = [StatusCells(row.cells.get(crosswalk.status, no_status), row.unknown) for row in rows]
    for row, status in zip(rows, statuses_of(judged, crosswalk), strict=True):
        if not row.status.withholds:
            row.status = status
    if rows and means_closed(sheet.name):
        for row in rows:
            row.status = Status.CLOSED
        message = f"The sheet is called '{sheet.name}', so its rows are withheld."
        log.warn("closed-sheet", message, "If they are public, rename the sheet.", rows[0].line)
    if reader.lacking and (lines := [row.line for row in rows if row.unknown]):
        message = (
            f"The table lacks the internal column {', '.join(reader.lacking)}."
            " It may have been renamed, so the columns that the crosswalk does not know are withheld."
        )
        log.warn("no-internal-column", message, "Add it, or give its new name in the crosswalk.", lines[0])
    return rows


def with_translations_joined(rows: list[TableRow], key_of: Callable[[TableRow], str], log: Log) -> list[TableRow]:
    """A row translates an earlier one that has the same key, and is not yet in its language."""
    originals: dict[str, TableRow] = {}
    translated, kept = set[tuple[str, str]](), list[TableRow]()
    for row in rows:
        key = key_of(row)
        original = originals.setdefault(key, row) if key else row
        if row.language in {"", original.language} or (key, row.language) in translated:
            kept.append(row)
            continue
        translated.add((key, row.language))
        join_translation(original.entries, row.entries, row.language, log)
        original.cells = row.cells | original.cells
        original.status = row.status if row.status.withholds else original.status
    return kept


class _RowReader:
    def __init__(self, sheet: Sheet, crosswalk: TableCrosswalk, log: Log) -> None:
        self.header, self.crosswalk, self.log = sheet.header, crosswalk, log
        self.known = known_columns(crosswalk, sheet.name)
        self.columns = [self.known.get(name_key(name), "") for name in sheet.header]
        self.internal = {column for rule in crosswalk.fields for column in rule.internal_columns()}
        self.lacking = sorted(self.internal.difference(self.columns))

    def is_second_heading(self, given: list[str]) -> bool:
        """As `Fra` and `Til` are under a merged `Tidsrom`. A heading that is merged over both rows comes again."""
        under = [
            (name_key(cell), name_key(name)) for cell, name in zip(given, self.header, strict=False) if cell.strip()
        ]
        has_values = any(cell != name and name in self.known for cell, name in under)
        return not has_values and any(cell in self.known for cell, _ in under)

    def row(self, line: int, given: list[str]) -> TableRow:
        row, status = TableRow(line, {}, [], []), self.crosswalk.status
        for position, cell in enumerate(given):
            column, name = (self.columns[position], self.header[position]) if position < len(self.header) else ("", "")
            if column and column not in row.cells and cell.strip():
                row.cells[column] = cell
            elif cell.strip():
                row.unknown.append((squeeze(name) or f"column {position + 1}", cell))
                row.entries.append(self._note(*row.unknown[-1], line))
                row.entries[-1].internal |= column in self.internal
        is_shifted = any(cell.strip() for cell in given[len(self.header) :])
        if is_shifted or (status and status in self.columns[len(given) :]):
            self._doubt_columns(row, given, is_shifted)
        row.language = language_of_row(row.cells, self.crosswalk)
        if self.crosswalk.language in row.cells and not row.language:
            self.log.omit("the language of a row", "It is no language code.", line)
        # A level's own word is kept beside the level.
        for column in (self.crosswalk.terms.keys() & row.cells.keys()) - {self.crosswalk.level}:
            row.cells[column] = in_english(column, row.cells, self.crosswalk)
        row.entries[:0] = row_entries(row.cells, line, self.crosswalk, self.log)
        return row

    def _note(self, name: str, cell: str, line: int) -> Entry:
        note = text_entry("odd" if self.crosswalk.describes == "units" else "general_context", cell, line)
        note.details = {"column": name, "heading": name}
        note.internal = bool(self.lacking) or is_personal_field(name, cell) or names_internal_values(name)
        return note

    def _doubt_columns(self, row: TableRow, given: list[str], is_shifted: bool) -> None:
        message = (
            f"The row has {len(given)} cells and the header {len(self.header)}, so values may be in the wrong columns."
        )
        is_closed = any(says_closed(cell, self.crosswalk) for cell in given)
        if (self.crosswalk.status and is_closed) or (is_shifted and self.internal):
            row.status = Status.CLOSED
            message += " It is withheld."
        self.log.warn("uneven-row", message, "Put quotation marks around cells that hold the delimiter.", row.line)
