"""Reads CSV and workbooks, driven by crosswalk files."""

import re
from collections.abc import Collection, Sequence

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
from fondsgraph.model.kinds import KINDS_BY_SCOPE
from fondsgraph.model.limits import Limits
from fondsgraph.model.terms import AGENT_RELATIONS, level_named
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.keys import name_key
from fondsgraph.rules.audience.statuses import Status, warn_of_doubts
from fondsgraph.rules.table_crosswalk import TableCrosswalk
from fondsgraph.sources.references import WITHHELD_KEY
from fondsgraph.sources.tables.sheet_rows import TableRow, known_columns, read_rows


def _fits(crosswalk: TableCrosswalk, keys: set[str], sheet_name: str) -> bool:
    present = {name for key, name in known_columns(crosswalk, sheet_name).items() if key in keys}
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
        rows = [row for sheet in own for row in read_rows(sheet, crosswalk, log)]
        descriptions += (
            _finding_aids(rows, crosswalk, neighbours, limits, log)
            if crosswalk.describes == "units"
            else _records(rows, crosswalk, log)
        )
        warn_of_doubts(((row.line, row.status) for row in rows), crosswalk, log)
    if not descriptions:
        raise SourceError(
            "empty-file", "The table has a header and no rows.", "Fill it in, or take it out of the folder.", 1
        )
    return descriptions


def _key(cell: str) -> str:
    """Some tools write a column of whole numbers as `1.0` when it has gaps, as one of parents does."""
    return re.sub(r"^(\d+)[.,]0$", r"\1", squeeze(cell))


def _drafts(rows: list[TableRow], crosswalk: TableCrosswalk, log: Log) -> set[str]:
    """The keys of withheld rows. A row that translates a draft has its key, and no status."""
    drafts = {_key(row.cells.get(crosswalk.key, "")) for row in rows if row.status.withholds} - {""}
    if not drafts or not crosswalk.parent or any(crosswalk.parent in row.cells for row in rows):
        return drafts
    # A column that holds nothing but keys may be that of the parents, renamed.
    keys = {_key(row.cells.get(crosswalk.key, "")) for row in rows}
    others = {name for row in rows for name, cell in row.unknown if _key(cell) not in keys}
    parts: dict[str, list[TableRow]] = {}
    for row in rows:
        for cell in (cell for name, cell in row.unknown if name not in others):
            parts.setdefault(_key(cell), []).append(row)
    waiting, lines = sorted(drafts), list[int]()
    while waiting:
        for row in (row for row in parts.pop(waiting.pop(), ()) if not row.status.withholds):
            row.status = Status.CLOSED
            waiting.append(_key(row.cells.get(crosswalk.key, "")))
            lines.append(row.line)
    if lines:
        message = f"No row has a {crosswalk.parent}. Rows that name a withheld row in another column are withheld too."
        log.warn("unknown-parent", message, f"If that column has the parents, call it {crosswalk.parent}.", min(lines))
    return drafts


def _finding_aids(
    rows: list[TableRow], crosswalk: TableCrosswalk, neighbours: Collection[str], limits: Limits, log: Log
) -> list[Description]:
    """Parents may come after their parts. A row whose parent cannot be found starts a fonds of its own."""
    units, by_key = list[tuple[Unit, str]](), dict[str, Unit]()
    drafts = _drafts(rows, crosswalk, log)
    for row in rows:
        line, cells = row.line, row.cells
        written = squeeze(cells.get(crosswalk.level, ""))
        unit = Unit(level_named(written), _key(cells.get(crosswalk.key, "")), entries=row.entries, line=line)
        unit.internal = unit.id in drafts or row.status.withholds
        if crosswalk.parent_elsewhere in cells and crosswalk.parent not in cells:
            message = f"The {crosswalk.parent_elsewhere} is no row of the table. The row was made a fonds of its own."
            log.warn("unknown-parent", message, f"Add the parent's row, and give its {crosswalk.parent}.", line)
        if unit.level in STANDARD_LEVELS and unit.level != written.lower():
            unit.entries.append(Entry("level_name", written, line=line))
        units.append((unit, _key(cells.get(crosswalk.parent, ""))))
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


def _records(rows: list[TableRow], crosswalk: TableCrosswalk, log: Log) -> list[Description]:
    records: dict[str | int, AuthorityRecord] = {}
    types = {name_key(word): agent_type for word, agent_type in crosswalk.agent_types.items()}
    # An agent's further rows and sheets need not repeat its status.
    public = {squeeze(row.cells.get(crosswalk.key, "")) for row in rows if row.status is Status.PUBLIC} - {""}
    for position, row in enumerate(rows):
        line, cells, entries = row.line, row.cells, row.entries
        key = squeeze(cells.get(crosswalk.key, "")) or position
        if key in public and row.status in {Status.NO_COLUMN, Status.EMPTY}:
            row.status = Status.UNSTATED
        record = records.setdefault(key, AuthorityRecord(line=line, agents=[Agent(line=line)]))
        agent, word = record.agents[0], squeeze(cells.get(crosswalk.agent_type, ""))
        record.internal |= row.status.withholds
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
