"""A plan as the sheet where an archivist sets levels and titles."""

from collections.abc import Mapping
from pathlib import Path

from fondsgraph.files.csv_text import to_csv
from fondsgraph.files.sheets import Sheet, read_sheets
from fondsgraph.files.workbooks.cells import cell_name
from fondsgraph.model.errors import SourceError, UsageError
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.model.terms import level_named
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.keys import name_key
from fondsgraph.rules.plan import TOP_FOLDER, PlanRow, is_unit_key

CHOICE_COLUMNS = ("level", "title", "leave_out", "internal")
_YES = {"x", "yes", "y", "true", "1", "ja", "j", "sann", "sand"}
_NO = {"", "no", "n", "false", "0", "nei", "nej", "usann", "falsk", "-"}


def rows_as_csv(plan: Mapping[str, PlanRow]) -> bytes:
    rows = [
        [key if is_unit_key(key) else f"./{key}", row.level, row.title, _cross(row.leave_out), _cross(row.internal)]
        for key, row in sorted(plan.items())
    ]
    return to_csv([["path", *CHOICE_COLUMNS], *rows]).encode("utf-8-sig")


def _cross(is_chosen: bool) -> str:
    return "x" if is_chosen else ""


def read_plan(path: Path, limits: Limits, log: Log) -> dict[str, PlanRow]:
    """By each folder's path under the archive, or each unit's IRI in angle brackets."""
    try:
        return _parse(path.read_bytes(), limits, log)
    except OSError as error:
        raise UsageError(f"{path}: The plan cannot be read: {error.strerror}.") from None
    except SourceError as error:
        raise UsageError(f"{path}:{error.line}: {error.message} {error.remedy}") from None


def _parse(data: bytes, limits: Limits, log: Log) -> dict[str, PlanRow]:
    wanted = {"path", *map(name_key, CHOICE_COLUMNS)}
    sheets = read_sheets(data, lambda keys, _: wanted <= keys, limits, log)
    if not sheets:
        message = f"The plan lacks one of the columns path, {', '.join(CHOICE_COLUMNS)}."
        raise SourceError("wrong-plan", message, "Make it again with `fondsgraph plan`.", 1)
    for other in sheets[1:]:
        message = f"The sheet '{other.name}' is a plan too, and was not read."
        log.warn("wrong-plan", message, f"Move its rows to the sheet '{sheets[0].name}', or delete it.")
    plan, header = dict[str, PlanRow](), [name_key(name) for name in sheets[0].header]
    _refuse_doubtful_cells(sheets[0], header)
    no_value = {place for place, cell in sheets[0].cells.items() if cell.has_no_value}
    for line, cells in sheets[0].rows:
        values = ("" if (line, position) in no_value else cell for position, cell in enumerate(cells))
        row = dict(zip(header, values, strict=False))
        given, level, title, leave_out, internal = (row.get(name_key(name), "") for name in ("path", *CHOICE_COLUMNS))
        path = given.strip().replace("\\", "/").removeprefix("./").strip("/")
        path = path or TOP_FOLDER
        if not given.strip() or path in plan or any(cell.strip() for cell in cells[len(header) :]):
            message = "The row has no path, repeats an earlier one, or has more cells than the header."
            raise SourceError("wrong-plan", message, "Keep one row for each folder.", line)
        plan[path] = PlanRow(
            line, level_named(squeeze(level)), squeeze(title), _is_yes(leave_out, line), _is_yes(internal, line)
        )
    return plan


def _refuse_doubtful_cells(sheet: Sheet, header: list[str]) -> None:
    """A mark that is lost, or that misses its folder, would publish it."""
    for place, cell in sheet.cells.items():
        is_deciding = header[place[1]] in {"path", "leaveout", "internal"}
        if is_deciding and (cell.has_no_value or cell.sort == "date without year"):
            message = f"The {cell_name(sheet.name, place)} is an error, a formula with no result, or a date."
            raise SourceError("wrong-plan", message, "Format it as text, and type it again.", place[0])


def _is_yes(cell: str, line: int) -> bool:
    word = cell.strip().casefold()
    if word not in _YES | _NO:
        raise SourceError("wrong-plan", f"'{cell}' is neither yes nor no.", "Write x, or leave the cell empty.", line)
    return word in _YES
