"""Reads CSV and workbooks, driven by crosswalk files."""

import re
from collections.abc import Collection, Iterator, Sequence

from fondsgraph.files.sheets import Sheet, read_sheets
from fondsgraph.model.description import (
    STANDARD_LEVELS,
    Agent,
    AuthorityRecord,
    Description,
    Entry,
    FindingAid,
    Unit,
    of_kind,
)
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.identity_numbers import is_personal_field
from fondsgraph.model.kinds import KINDS_BY_SCOPE, Kind
from fondsgraph.model.limits import Limits
from fondsgraph.model.terms import AGENT_RELATIONS, level_named, means_draft
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.keys import name_key
from fondsgraph.model.text.prose import text_entry
from fondsgraph.rules.table_crosswalk import TableCrosswalk
from fondsgraph.sources.references import WITHHELD_KEY
from fondsgraph.sources.tables.rows import row_entries

_Row = tuple[int, dict[str, str], list[Entry]]
"""The line, the cells by the crosswalk's columns, and the entries."""


def _columns(crosswalk: TableCrosswalk, sheet_name: str) -> dict[str, str]:
    """By key. On a sheet called `Aktører`, the column `Id` is `Aktører: Id`."""
    columns = {name_key(name): name for name in crosswalk.columns()}
    columns |= {name_key(alias): name for alias, name in crosswalk.aliases.items()}
    prefix = f"{sheet_name.casefold()}: "
    return columns | {
        name_key(name[len(prefix) :]): name for name in crosswalk.columns() if name.casefold().startswith(prefix)
    }


def _fits(crosswalk: TableCrosswalk, keys: set[str], sheet_name: str) -> bool:
    present = {name for key, name in _columns(crosswalk, sheet_name).items() if key in keys}
    return any(present.issuperset(names) for names in crosswalk.recognised_by)


def recognised_sheets(data: bytes, crosswalks: Sequence[TableCrosswalk], limits: Limits, log: Log) -> list[Sheet]:
    return read_sheets(data, lambda keys, name: any(_fits(each, keys, name) for each in crosswalks), limits, log)


def read_table(
    data: bytes, crosswalks: Sequence[TableCrosswalk], neighbours: Collection[str], limits: Limits, log: Log
) -> list[Description]:
    """`neighbours` has the names from the tables in the same folder."""
    sheets, descriptions = recognised_sheets(data, crosswalks, limits, log), list[Description]()
    if not sheets:
        wanted = "; ".join(" and ".join(each.recognised_by[0]) for each in crosswalks)
        remedy = "Give a crosswalk file of your own with --as FILE.toml."
        raise SourceError(
            "unknown-format", f"The table has no known header. One of these is needed: {wanted}.", remedy, 1
        )
    for crosswalk in crosswalks:
        own = [sheet for sheet in sheets if _fits(crosswalk, set(map(name_key, sheet.header)), sheet.name)]
        sheets = [sheet for sheet in sheets if not any(sheet is each for each in own)]
        rows = [row for sheet in own for row in _rows(sheet, crosswalk, log)]
        descriptions += (
            _finding_aids(rows, crosswalk, neighbours, limits, log)
            if crosswalk.describes == "units"
            else _records(rows, crosswalk, log)
        )
    if not descriptions:
        raise SourceError(
            "empty-file", "The table has a header and no rows.", "Fill it in, or take it out of the folder.", 1
        )
    return descriptions


def _rows(sheet: Sheet, crosswalk: TableCrosswalk, log: Log) -> Iterator[_Row]:
    known = _columns(crosswalk, sheet.name)
    note_kind: Kind = "odd" if crosswalk.describes == "units" else "general_context"
    columns = [known.get(name_key(name), "") for name in sheet.header]
    for line, given in sheet.rows:
        cells, others = dict[str, str](), list[Entry]()
        is_shifted = any(cell.strip() for cell in given[len(columns) :])
        for position, cell in enumerate(given):
            column = columns[position] if position < len(columns) else ""
            if column and column not in cells and cell.strip():
                cells[column] = cell
            elif cell.strip():
                name = squeeze(sheet.header[position] if position < len(columns) else "") or f"column {position + 1}"
                others.append(text_entry(note_kind, cell, line))
                others[-1].details = {"column": name, "heading": name}
                others[-1].internal = is_personal_field(name, cell)
        if is_shifted or (len(given) < len(columns) and crosswalk.status in columns[len(given) :] and crosswalk.status):
            message = (
                f"The row has {len(given)} cells and the header {len(columns)}, so values may be in the wrong columns."
            )
            log.warn("uneven-row", message, "Put quotation marks around cells that hold the delimiter.", line)
            if crosswalk.status and (draft := next(filter(means_draft, given), "")):
                cells[crosswalk.status] = draft
        yield line, cells, row_entries(cells, line, crosswalk) + others


def _key(cells: dict[str, str], column: str) -> str:
    """Some tools write a column of whole numbers as `1.0` when it has gaps, as one of parents does."""
    return re.sub(r"^(\d+)[.,]0$", r"\1", squeeze(cells.get(column, "")))


def _is_withheld(cells: dict[str, str], crosswalk: TableCrosswalk) -> bool:
    status = name_key(cells.get(crosswalk.status, ""))
    return bool(status) and status not in map(name_key, crosswalk.public)


def _finding_aids(
    rows: list[_Row], crosswalk: TableCrosswalk, neighbours: Collection[str], limits: Limits, log: Log
) -> list[Description]:
    """Parents may come after their parts. A row whose parent cannot be found starts a fonds of its own."""
    units, by_key = list[tuple[Unit, str]](), dict[str, Unit]()
    # A row that translates a draft has its key, and no status.
    drafts = {_key(cells, crosswalk.key) for _, cells, _ in rows if _is_withheld(cells, crosswalk)} - {""}
    for line, cells, entries in rows:
        written = squeeze(cells.get(crosswalk.level, ""))
        unit = Unit(level_named(written), _key(cells, crosswalk.key), entries=entries, line=line)
        unit.internal = unit.id in drafts or _is_withheld(cells, crosswalk)
        if crosswalk.parent_elsewhere in cells and crosswalk.parent not in cells:
            message = f"The {crosswalk.parent_elsewhere} is no row of the table. The row was made a fonds of its own."
            log.warn("unknown-parent", message, f"Add the parent's row, and give its {crosswalk.parent}.", line)
        if unit.level in STANDARD_LEVELS and unit.level != written.lower():
            unit.entries.append(Entry("level_name", written, line=line))
        units.append((unit, _key(cells, crosswalk.parent)))
        by_key.setdefault(unit.id, unit)
    parents, tops = dict[int, Unit](), list[Unit]()
    for unit, parent_key in units:
        parent = by_key.get(parent_key) if parent_key else None
        above = parent
        while above is not None and above is not unit:
            above = parents.get(id(above))
        if parent is not None and above is None:
            parents[id(unit)] = parent
            parent.parts.append(unit)
            continue
        tops.append(unit)
        if parent_key:
            problem = "leads back to the row itself" if parent else "is no row of the table"
            message = f"The {crosswalk.parent} {problem}. The row was made a fonds of its own."
            log.warn("unknown-parent", message, f"Correct the {crosswalk.parent}, or add the parent's row.", unit.line)
            unit.entries.append(Entry("odd", parent_key, {"column": crosswalk.parent, "heading": crosswalk.parent}))
            if not parent and f"{WITHHELD_KEY}{parent_key}" in neighbours:
                unit.internal = True
    for top in tops:
        _check_depth(top, limits.nesting, limits)
    return [FindingAid(internal=top.internal, line=top.line, fonds=top) for top in tops]


def _check_depth(unit: Unit, levels_left: int, limits: Limits) -> None:
    if levels_left < 0:
        raise limits.exceeded("nesting", "The nesting of rows", unit.line)
    for part in unit.parts:
        _check_depth(part, levels_left - 1, limits)


def _records(rows: list[_Row], crosswalk: TableCrosswalk, log: Log) -> list[Description]:
    records: dict[str | int, AuthorityRecord] = {}
    types = {name_key(word): agent_type for word, agent_type in crosswalk.agent_types.items()}
    for position, (line, cells, entries) in enumerate(rows):
        key = squeeze(cells.get(crosswalk.key, "")) or position
        record = records.setdefault(key, AuthorityRecord(line=line, agents=[Agent(line=line)]))
        agent, word = record.agents[0], squeeze(cells.get(crosswalk.agent_type, ""))
        record.internal |= _is_withheld(cells, crosswalk)
        agent.type = types.get(name_key(word), agent.type)
        if word and name_key(word) not in types:
            entries.append(Entry("other_entity_type", word, line=line))
        for entry in entries:
            into = record.entries if entry.kind in KINDS_BY_SCOPE["document"] else agent.entries
            if entry not in into:
                into.append(entry)
    for record in records.values() if crosswalk.by_name else ():
        entries = record.agents[0].entries
        own_name = [] if record.record_id else of_kind(entries, "name")[:1]
        for entry in (*own_name, *of_kind(entries, *AGENT_RELATIONS["cpfRelation"].values())):
            entry.details |= {"refers_to": entry.text} if entry.text else {}
    return list(records.values())
