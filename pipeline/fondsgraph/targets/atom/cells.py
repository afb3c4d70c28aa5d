"""Spells rows as CSV that AtoM's PHP reads as it was meant."""

import re
from collections.abc import Iterable

from fondsgraph.files.csv_text import to_csv
from fondsgraph.model.findings import Log
from fondsgraph.rules.table_crosswalk import TableCrosswalk
from fondsgraph.targets.atom.columns import Columns

_READS_NULL = re.compile("event.*|actorOccupationNotes")
"""In any other column, NULL is a word like the rest."""
_ESCAPES_A_QUOTE = re.compile(r'\\(?="|\Z)')
_LONG_ROW = 29_000
"""In bytes, with room for doubled quotation marks."""
_LIST_ITEM = re.compile(r"- +[^\W\d]")


def without_separators(columns: Columns, crosswalk: TableCrosswalk, log: Log) -> None:
    """A bar parts values, and makes a bulleted list of any other text. What a table gave unparted stays so."""
    for column in set(crosswalk.columns()).intersection(columns) - {"accessionNumber"}:
        if count := sum(crosswalk.separator in value for value in columns[column]):
            log.omit(
                f"a {crosswalk.separator} inside a value", "It parts values there, and was written as ¦.", 0, count
            )
            columns[column] = [value.replace(crosswalk.separator, "¦") for value in columns[column]]


def as_csv(rows: list[Columns], crosswalk: TableCrosswalk) -> bytes:
    """UTF-8 with no mark and with Unix line ends, as AtoM asks."""
    filled = (column for row in rows for column, values in row.items() if any(values))
    header = list(dict.fromkeys([*crosswalk.order, *filled]))
    lines = (_breakable([_cell(column, row.get(column, ()), crosswalk) for column in header]) for row in rows)
    return to_csv([header, *lines], line_end="\n").encode()


def _breakable(cells: list[str]) -> list[str]:
    """AtoM cuts a row's first line at 60,000 bytes, and reads any further lines whole."""
    is_long = sum(len(cell.encode()) for cell in cells) > _LONG_ROW
    return [f"{cells[0]}\n", *cells[1:]] if is_long else cells


def _cell(column: str, given: Iterable[str], crosswalk: TableCrosswalk) -> str:
    """AtoM trims the spaces that are added here."""
    values = [value or crosswalk.nothing for value in given] if _READS_NULL.fullmatch(column) else list(given)
    cell = _ESCAPES_A_QUOTE.sub(r"\\ ", crosswalk.separator.join(values) if any(values) else "")
    # A space keeps a spreadsheet from taking a list for a formula. AtoM would show the usual apostrophe.
    return f" {cell}" if _LIST_ITEM.match(cell) else cell
