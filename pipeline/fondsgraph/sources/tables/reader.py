"""Reads CSV and workbooks, driven by crosswalk files."""

from collections.abc import Collection, Sequence

from fondsgraph.files.csv_text import without_point
from fondsgraph.files.sheets import Sheet, read_sheets
from fondsgraph.model.atom.terms import ENGLISH_LEVELS, STATUS_NOTE
from fondsgraph.model.description import STANDARD_LEVELS, Description, Entry, FindingAid, Unit, walk_units
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.model.terms import level_named
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.keys import name_key
from fondsgraph.rules.audience.statuses import Status, warn_of_doubts
from fondsgraph.rules.table_crosswalk import TableCrosswalk
from fondsgraph.sources.archival_xml.languages import hand_down
from fondsgraph.sources.references import WITHHELD_KEY
from fondsgraph.sources.tables.agent_rows import authority_records
from fondsgraph.sources.tables.languages import declaration, in_english
from fondsgraph.sources.tables.sheet_rows import TableRow, known_columns, read_rows, with_translations_joined


def _fit(crosswalk: TableCrosswalk, keys: set[str], sheet_name: str) -> int:
    """By how many columns the header is known as the crosswalk's, if it is."""
    present = {name for key, name in known_columns(crosswalk, sheet_name).items() if key in keys}
    return max((len(names) for names in crosswalk.recognised_by if present.issuperset(names)), default=0)


def _crosswalk_of(sheet: Sheet, crosswalks: Sequence[TableCrosswalk]) -> TableCrosswalk:
    return max(crosswalks, key=lambda each: _fit(each, set(map(name_key, sheet.header)), sheet.name))


def recognised_sheets(data: bytes, crosswalks: Sequence[TableCrosswalk], limits: Limits, log: Log) -> list[Sheet]:
    return read_sheets(data, lambda keys, name: any(_fit(each, keys, name) for each in crosswalks), limits, log)


def read_table(
    data: bytes, crosswalks: Sequence[TableCrosswalk], neighbours: Collection[str], limits: Limits, log: Log
) -> list[Description]:
    """`neighbours` has the names from the tables in the same folder."""
    sheets, descriptions = recognised_sheets(data, crosswalks, limits, log), list[Description]()
    if not sheets:
        wanted = "; ".join(" and ".join(each.recognised_by[0]) for each in crosswalks)
        remedy = "Give a crosswalk file of your own with --as FILE.toml."
        if len(crosswalks) == 1:
            remedy = "Give the columns the same names in the table and in the crosswalk."
        raise SourceError(
            "unknown-format", f"The table has no known header. One of these is needed: {wanted}.", remedy, 1
        )
    for crosswalk in crosswalks:
        own = [sheet for sheet in sheets if _crosswalk_of(sheet, crosswalks) is crosswalk]
        rows = [row for sheet in own for row in read_rows(sheet, crosswalk, log)]
        descriptions += (
            _finding_aids(rows, crosswalk, neighbours, limits, log)
            if crosswalk.describes == "units"
            else authority_records(rows, crosswalk, log)
        )
        warn_of_doubts(((row.line, row.status) for row in rows), crosswalk, log)
    if not descriptions:
        raise SourceError(
            "empty-file", "The table has a header and no rows.", "Fill it in, or take it out of the folder.", 1
        )
    return descriptions


def _key(cell: str) -> str:
    return without_point(squeeze(cell))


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
    rows = with_translations_joined(rows, lambda row: _key(row.cells.get(crosswalk.key, "")), log)
    for row in rows:
        line, cells, unit = row.line, row.cells, _unit(row, crosswalk)
        unit.internal = unit.id in drafts or row.status.withholds
        if crosswalk.parent_elsewhere in cells and crosswalk.parent not in cells:
            message = f"The {crosswalk.parent_elsewhere} is no row of the table. The row was made a fonds of its own."
            log.warn("unknown-parent", message, f"Add the parent's row, and give its {crosswalk.parent}.", line)
        units.append((unit, _key(cells.get(crosswalk.parent, ""))))
        by_key.setdefault(unit.id, unit)
    parents, tops = dict[int, Unit](), list[Unit]()
    for unit, parent_key in units:
        parent = by_key.get(parent_key) if parent_key else None
        if parent is not None and not _lies_in(parent, unit, parents, limits):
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
    _withhold_strays(units, parents)
    languages = {id(unit): row.language for (unit, _), row in zip(units, rows, strict=True)}
    return [_finding_aid(top, languages, limits) for top in tops]


def _withhold_strays(units: list[tuple[Unit, str]], parents: dict[int, Unit]) -> None:
    """A row whose parent `a1` was not found is surely meant to lie in the withheld `A1`."""
    strays: dict[str, list[Unit]] = {}
    for unit, parent_key in units:
        if parent_key and id(unit) not in parents:
            strays.setdefault(parent_key.casefold(), []).append(unit)
    waiting, seen = [unit for unit, _ in units if unit.internal and strays], set[int]()
    while waiting:
        if id(unit := waiting.pop()) not in seen:
            seen.add(id(unit))
            for stray in (found := strays.pop(unit.id.casefold(), [])):
                stray.internal = True
            waiting += [*unit.parts, *found]


def _lies_in(inner: Unit, unit: Unit, parents: dict[int, Unit], limits: Limits) -> bool:
    """A column of parents that was filled down makes one chain of all the rows, which is not followed to its end."""
    for _ in range(limits.nesting + 1):
        if inner is unit or id(inner) not in parents:
            return inner is unit
        inner = parents[id(inner)]
    raise limits.exceeded("nesting", "The nesting of rows", unit.line)


def _unit(row: TableRow, crosswalk: TableCrosswalk) -> Unit:
    cells, line = row.cells, row.line
    written = squeeze(cells.get(crosswalk.level, ""))
    level = level_named(squeeze(in_english(crosswalk.level, cells, crosswalk)))
    if level in STANDARD_LEVELS and name_key(written) not in ENGLISH_LEVELS:
        row.entries.append(Entry("level_name", written, line=line))
    if crosswalk.status in crosswalk.terms and cells.get(crosswalk.status) == "Draft":
        row.entries.append(Entry("odd", "Draft", {"type": STATUS_NOTE}, line=line))  # as in AtoM's EAD
    return Unit(level, _key(cells.get(crosswalk.key, "")), entries=row.entries, line=line)


def _finding_aid(top: Unit, languages: dict[int, str], limits: Limits) -> FindingAid:
    """It is in the language of its top row. `languages` has that of each unit, by its `id()`."""
    _check_depth(top, limits.nesting, limits)
    language = languages[id(top)]
    for unit in walk_units(top):
        if languages[id(unit)] != language:
            hand_down(languages[id(unit)], unit.entries)
    return FindingAid(declaration(language, top.line), internal=top.internal, line=top.line, fonds=top)


def _check_depth(unit: Unit, levels_left: int, limits: Limits) -> None:
    if levels_left < 0:
        raise limits.exceeded("nesting", "The nesting of rows", unit.line)
    for part in unit.parts:
        _check_depth(part, levels_left - 1, limits)
