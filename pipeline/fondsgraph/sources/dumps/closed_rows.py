"""Finds the rows of a dump that are not public."""

import re
from collections.abc import Iterator
from dataclasses import replace

from fondsgraph.model.findings import Log
from fondsgraph.model.text.keys import name_key
from fondsgraph.rules.audience.status_words import names_internal_values, names_status
from fondsgraph.rules.audience.statuses import StatusCells, statuses_of, warn_of_doubts
from fondsgraph.rules.table_crosswalk import JoinRule, TableCrosswalk
from fondsgraph.sources.dumps.joins import Database
from fondsgraph.sources.dumps.known_tables import table_key

COLUMN = re.compile(r"\{([^{}]*)\}")


def closed_rows(database: Database, crosswalk: TableCrosswalk, log: Log) -> set[int]:
    """By their `id()`. The crosswalk's status is asked of each table of records, and of any other that has it."""
    rules = [rule for entity in crosswalk.entities for rule in crosswalk.rules_of(entity)]
    status, of_records = name_key(crosswalk.status), {table_key(entity.table) for entity in crosswalk.entities}
    known = {status, *(_bare(name) for rule in rules for name in _columns_of(rule))}
    closed = set[int]()
    for name, table in database.tables.items():
        has_status = bool(status) and status in table.columns
        asked = crosswalk if has_status or name in of_records else replace(crosswalk, status="")
        unknown = [column for column in table.columns if column not in known]
        cells = [
            StatusCells(
                row.get(status, "") if has_status else None,
                [(column, row[column]) for column in unknown if column in row],
            )
            for _, row in table.rows
        ]
        judged = list(zip(table.rows, statuses_of(cells, asked), strict=True))
        closed.update(id(row) for (_, row), found in judged if found.withholds)
        warn_of_doubts(((line, found) for (line, _), found in judged), asked, log, table.file)
        database.used.add((name, status))
    return closed


def lacks_its_guard(rule: JoinRule, database: Database, own_table: str) -> str:
    """The column, if the rule passes over rows by one that says what is not public, and the dump lacks it."""
    for names in rule.unless:
        columns = names.split("|")
        if any(names_status(_bare(each), lacks_status=True) or names_internal_values(_bare(each)) for each in columns):
            last = rule.through[-1].rstrip("?") if rule.through else own_table
            tables = [database.tables.get(table_key(each.rpartition(".")[0] or last)) for each in columns]
            if not any(not table or _bare(each) in table.columns for each, table in zip(columns, tables, strict=True)):
                return names
    return ""


def _columns_of(rule: JoinRule) -> Iterator[str]:
    templates = " ".join([*rule.text, rule.start, rule.end, *rule.details.values()])
    for names in (*COLUMN.findall(templates), *rule.when, *rule.unless):
        yield from names.split("|")


def _bare(column: str) -> str:
    return name_key(column.rpartition(".")[2])
