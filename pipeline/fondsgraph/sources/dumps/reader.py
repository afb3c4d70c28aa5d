"""Reads a dump of a museum's or archive's database, by a crosswalk file."""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from fondsgraph.files.source import Source
from fondsgraph.model.archival_records import as_finding_aid
from fondsgraph.model.description import CatalogueRecord, Description, Entry
from fondsgraph.model.dublin_core import as_record, period
from fondsgraph.model.errors import SourceError
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.keys import name_key
from fondsgraph.model.text.prose import text_entry
from fondsgraph.rules.table_crosswalk import JoinRule, TableCrosswalk
from fondsgraph.sources.dumps.closed_rows import COLUMN, closed_rows, lacks_its_guard
from fondsgraph.sources.dumps.joins import Cells, Database
from fondsgraph.sources.dumps.known_tables import table_key
from fondsgraph.sources.dumps.tables import crosswalk_for, load_tables
from fondsgraph.sources.reading import Reading

_Way = list[tuple[str, Cells]]
"""The tables and rows from a record's own to the one that a rule ends at."""
_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)|^-?\d{1,5}$")
_NO_END = 9999
_key, _table_key = cache(name_key), cache(table_key)


def read_dump(source: Source, reading: Reading) -> list[Description]:
    tables = load_tables(source, reading)
    crosswalk = crosswalk_for([table.name for table in tables], reading)
    reader = crosswalk and _Reader(Database(tables, crosswalk.keys), crosswalk, reading)
    records = list(reader.records()) if reader else []
    if not reader or not records:
        raise SourceError("empty-file", "The dump has no rows in any table of records.", "Dump it again.", 1)
    reader.report_unused()
    level = reader.crosswalk.collection_level
    return [as_finding_aid(record, level) if level else record for record in records]


class _Reader:
    def __init__(self, database: Database, crosswalk: TableCrosswalk, reading: Reading) -> None:
        self.database, self.crosswalk, self.log = database, crosswalk, reading.log
        self.missing: set[tuple[str, str]] = set()
        self.closed = closed_rows(database, crosswalk, self.log)

    def records(self) -> Iterator[CatalogueRecord]:
        for entity in self.crosswalk.entities:
            name, rules = _table_key(entity.table), self.crosswalk.rules_of(entity)
            unguarded = [rule for rule in rules if self._is_unguarded(rule, entity.table)]
            for line, row in self.database.tables[name].rows if name in self.database.tables else ():
                if not self.database.id_of(name, row):
                    message, path = (
                        f"The row of {entity.table} has no id, and was left out.",
                        self.database.tables[name].file,
                    )
                    self.log.warn("broken-record", message, "Give it one, or delete it.", line, path=path)
                    continue
                entries = [
                    Entry("ac_identifier", self._identifier(name, row)),
                    Entry("ac_sector", self.crosswalk.sector),
                ]
                for rule in rules:
                    for entry in self._entries(rule, self._ways([(name, row)], rule.through, rule, line), line):
                        entry.internal |= rule in unguarded
                        entries.append(entry)
                named = [entry for entry in entries if entry.kind == "ac_source" and entry.text]
                record = as_record([each for each in entries if each.kind != "ac_source" or each in named[:1]], line)
                record.internal = id(row) in self.closed
                yield record

    def _is_unguarded(self, rule: JoinRule, table: str) -> bool:
        if column := lacks_its_guard(rule, self.database, table):
            message = f"The dump lacks the column {column}, so every {rule.kind} that it would sort out is withheld."
            self.log.warn("no-internal-column", message, "Add it, or give its new name in the crosswalk.")
        return bool(column)

    def _identifier(self, table: str, row: Cells) -> str:
        """Several tables may each count from 1."""
        number = self.database.id_of(table, row)
        return f"{table}:{number}" if number.isdecimal() and len(self.crosswalk.entities) > 1 else number

    def _ways(self, way: _Way, hops: Sequence[str], rule: JoinRule, line: int) -> list[_Way]:
        if not hops:
            return [way] if self._holds(rule, way) else []
        target = _table_key(hops[0].rstrip("?"))
        rows = self.database.related(*way[-1], target)
        for row in rows:
            if "" in row and target in self.database.tables and (target, row[""]) not in self.missing:
                self.missing.add((target, row[""]))
                table = self.database.tables[way[0][0]]
                message = f"{table.name}: No row of {hops[0].rstrip('?')} has the key {row['']}."
                self.log.warn("unknown-key", message, "Dump all its rows.", line, path=table.file)
        ways = [each for row in rows for each in self._ways([*way, (target, row)], hops[1:], rule, line)]
        if rule.pick and len(hops) == 1:
            ways.sort(key=lambda each: (-(self._year(each, "{Til}") or _NO_END), -(self._year(each, "{Fra}") or 0)))
            ways = ways[:1] if rule.pick == "youngest" else ways[1:]
        return ways + (self._ways(way, hops[1:], rule, line) if hops[0].endswith("?") else [])

    def _cell(self, way: _Way, names: str) -> str:
        """`a|b` is the first that is filled. A column is the last row's, unless `Table.` stands before it."""
        for name in names.split("|"):
            table, _, column = name.rpartition(".")
            for own, row in way if table else way[-1:]:
                if not table or own == _table_key(table):
                    self.database.used.add((own, _key(column)))
                    if value := self.database.id_of(own, row) if column == "Id" else row.get(_key(column)):
                        return value
        return ""

    def _filled(self, way: _Way, template: str) -> str:
        cells = [self._cell(way, names) for names in COLUMN.findall(template)]
        is_empty = bool(cells) and (not any(cells) or (cells == ["0"] and template[-1] != "}"))
        return "" if is_empty else COLUMN.sub(lambda _: cells.pop(0), template).strip()

    def _year(self, way: _Way, template: str) -> int | None:
        found = _YEAR.search(self._filled(way, template))
        return int(found[0]) if found else None

    def _holds(self, rule: JoinRule, way: _Way) -> bool:
        return all(
            bool(re.fullmatch(pattern, self._cell(way, names), re.IGNORECASE)) == wanted
            for conditions, wanted in ((rule.when, True), (rule.unless, False))
            for names, pattern in conditions.items()
        )

    def _entries(self, rule: JoinRule, ways: list[_Way], line: int) -> Iterator[Entry]:
        for group in [ways] if rule.gather and ways else [[way] for way in ways]:
            details = {key: self._filled(group[0], template) for key, template in rule.details.items()}
            for text in self._texts(rule, group):
                entry = text_entry(rule.kind, rule.values.get(text.casefold(), text), line)
                entry.details = {key: squeeze(value) for key, value in details.items() if value}
                entry.details |= {"refers_to": entry.text} if rule.refers else {}
                # The catalogue's name is in every IRI, and tells nothing of the row that gave it.
                rows = (row for way in group for _, row in way[1:] if rule.kind != "ac_source")
                entry.internal = any(id(row) in self.closed for row in rows)
                yield entry

    def _texts(self, rule: JoinRule, ways: list[_Way]) -> list[str]:
        if rule.refers:
            return [self._identifier(*ways[0][-1])]
        texts = [text for way in ways for template in rule.text if (text := self._filled(way, template))]
        if rule.start:
            first, last = self._span(rule, ways)
            if rule.details.get("vocabulary") == "Period":
                return [period(first, last, "".join(texts[:1]))]
            return [first if first == last else f"{first}-{last}"]
        if not texts and "" in ways[0][-1][1] and rule.kind != "dc_creator":
            return [ways[0][-1][1][""]]  # a code with no row to resolve it
        return [(rule.glue or "\n").join(texts)] if rule.glue or rule.gather else texts

    def _span(self, rule: JoinRule, ways: list[_Way]) -> tuple[str, str]:
        """One row that has begun and not ended leaves the whole span open."""
        spans = [(self._year(way, rule.start), self._year(way, rule.end)) for way in ways]
        starts, ends = ([year for year in years if year is not None] for years in zip(*spans, strict=True))
        is_open = any(end == _NO_END or (end is None and start is not None) for start, end in spans)
        return str(min(starts, default="")), "" if is_open else str(max(ends, default=""))

    def report_unused(self) -> None:
        own = {_table_key(entity.table) for entity in self.crosswalk.entities}
        for name, table in self.database.tables.items():
            for line in (line for line, row in table.rows if name not in own and id(row) not in self.database.reached):
                self.log.omit(f"a row of {table.name}", "No record leads to it.", line)
            self.database.used.update(((name, "id"), (name, f"{name}id")))
            for column in (column for column in table.columns if (name, column) not in self.database.used):
                for line in (line for line, row in table.rows if column in row):
                    self.log.omit(
                        f"the column {table.columns[column]} of {table.name}", "The crosswalk leaves it out.", line
                    )
