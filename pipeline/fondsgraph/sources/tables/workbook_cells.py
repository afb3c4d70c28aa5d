"""What a workbook's errors, dates and formatted numbers mean in the columns that a crosswalk knows."""

from collections.abc import Sequence

from fondsgraph.files.sheets import Row, Sheet
from fondsgraph.files.workbooks.cells import warn_if_code_is_date
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import DATE_KINDS, Kind
from fondsgraph.rules.table_crosswalk import TableCrosswalk

_CODE_KINDS: set[Kind] = {"identifier", "agent_identifier", "record_id", "classification", "container", "location"}


def settled_rows(sheet: Sheet, columns: Sequence[str], crosswalk: TableCrosswalk, log: Log) -> list[Row]:
    """`columns` has the crosswalk's name for each position, or nothing."""
    if not sheet.cells:
        return sheet.rows
    rows = {line: list(cells) for line, cells in sheet.rows}
    keys = {crosswalk.key, crosswalk.parent}
    codes = (keys | {rule.text for rule in crosswalk.fields if rule.kind in _CODE_KINDS}) - {""}
    # An error is no value. But where it may decide what is withheld, it must not pass for an empty cell.
    described = {column for rule in crosswalk.fields for column in rule.columns()}
    dates = {column for rule in crosswalk.fields if rule.kind in DATE_KINDS for column in rule.columns()}
    only_described = described - dates - keys - {crosswalk.status}
    for (line, position), cell in sheet.cells.items():
        if columns[position] in codes:
            warn_if_code_is_date(cell, sheet.name, (line, position), log)
        if cell.has_no_value and columns[position] in only_described:
            rows[line][position] = ""
    if "" not in keys and keys <= set(columns):
        _spell_parents_as_keys(rows, sheet, columns.index(crosswalk.key), columns.index(crosswalk.parent))
    return list(rows.items())


def _spell_parents_as_keys(rows: dict[int, list[str]], sheet: Sheet, key: int, parent: int) -> None:
    """The parent `12` is the row `0012`, where only the columns' formats differ."""

    def stored(line: int, position: int) -> str:
        cell = sheet.cells.get((line, position))
        return cell.stored if cell and cell.stored else rows[line][position].strip()

    shown = {cells[key].strip() for cells in rows.values()}
    by_number = {stored(line, key): rows[line][key] for line in reversed(rows) if rows[line][key].strip()}
    for line, cells in rows.items():
        if cells[parent].strip() not in shown:
            cells[parent] = by_number.get(stored(line, parent), cells[parent])
