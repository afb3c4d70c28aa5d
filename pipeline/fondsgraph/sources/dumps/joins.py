"""Follows a row to the rows of other tables. No dump's foreign keys are documented, so they are told by their names."""

from collections.abc import Mapping, Sequence
from functools import cache

from fondsgraph.model.text.keys import name_key
from fondsgraph.sources.dumps.known_tables import Table, table_key

Cells = dict[str, str]


class Database:
    def __init__(self, tables: Sequence[Table], keys: Mapping[str, Sequence[str]]) -> None:
        self.tables = {table_key(table.name): table for table in tables}
        self.keys = {table_key(name): list(map(name_key, columns)) for name, columns in keys.items()}
        self.used: set[tuple[str, str]] = set()
        self.reached: set[int] = set()
        """The rows that some join has led to."""
        self._numbers = {text: number for table in tables for text, number in table.numbers.items()}
        self._index = cache(self._make_index)
        self._links = cache(self._link_tables)

    def names_for(self, table: str) -> list[str]:
        """The columns by which rows of other tables name this one's."""
        return [f"{table}id", *self.keys.get(table, ())]

    def id_of(self, table: str, row: Cells) -> str:
        self.used.update(((table, f"{table}id"), (table, "id")))
        return row.get(f"{table}id") or row.get("id", "")

    def _make_index(self, table: str, column: str, by_number: bool) -> dict[str, list[Cells]]:
        index: dict[str, list[Cells]] = {}
        self.used.add((table, column))
        for _, row in self.tables[table].rows if table in self.tables else ():
            if column in row:
                key = self._numbers.get(row[column], row[column]) if by_number else row[column]
                index.setdefault(key, []).append(row)
        return index

    def _having(self, table: str, column: str, value: str) -> list[Cells]:
        """In a workbook `12` also finds `0012`, where only the columns' formats differ."""
        found = self._index(table, column, False).get(value, [])
        if found or not self._numbers:
            return found
        return self._index(table, column, True).get(self._numbers.get(value, value), [])

    def _link_tables(self, one: str, other: str) -> list[str]:
        return [name for name in self.tables if name.removeprefix("r") in {one + other, other + one}]

    def named_by(self, table: str, row: Cells, target: str) -> list[Cells]:
        """A row that the dump lacks is still known by its key."""
        for column in self.names_for(target):
            if value := row.get(column):
                self.used.add((table, column))
                found = (self._having(target, own, value) for own in (column, "id", *self.names_for(target), "kode"))
                return next(filter(None, found), [{column: value, "": value}])
        return []

    def _naming(self, table: str, row: Cells, target: str) -> list[Cells]:
        for column in self.names_for(table):
            value = self.id_of(table, row) if column == f"{table}id" else row.get(column, "")
            if found := self._having(target, column, value):
                return found
        return []

    def related(self, table: str, row: Cells, target: str) -> list[Cells]:
        links = [(name, link) for name in self._links(table, target) for link in self._naming(table, row, name)]
        linked = [found for name, link in links for found in self.named_by(name, link, target)]
        naming = [] if (named := self.named_by(table, row, target)) else self._naming(table, row, target)
        rows = [*named, *naming, *linked]
        self.reached.update(id(each) for each in (*rows, *(link for _, link in links)) if "" not in each)
        return rows
