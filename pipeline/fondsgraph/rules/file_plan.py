"""A creator's whole file plan, from the table that a profile names."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from fondsgraph.files.sheets import Sheet, read_sheets
from fondsgraph.model.errors import ProfileError, SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.keys import name_key

_CODE = ("code", "kode", "arkivkode", "klasseid", "notation", "arkivnøkkel", "klasse", "nummer", "nr")
_TITLE = ("title", "tittel", "betegnelse", "name", "navn", "emne", "tekst")
_PARENT = ("parent", "broader", "overordnet", "overordnetkode")


class PlanClass(NamedTuple):
    title: str
    parent: str


FilePlan = Mapping[str, PlanClass]
"""By code, in the table's order."""


def read_file_plan(path: Path, limits: Limits) -> FilePlan:
    try:
        # Windows-1252 is usual here, and no cause for a warning.
        sheets = read_sheets(path.read_bytes(), lambda keys, _: _is_header(keys), limits, Log())
        if not any(sheet.rows for sheet in sheets):
            message = "The file plan has no rows under a header."
            raise SourceError("wrong-plan", message, "Name its columns code and title, or kode and tittel.", 1)
        return _classes(sheets)
    except OSError as error:
        raise ProfileError(f"{path}: The file plan cannot be read: {error.strerror}.") from None
    except SourceError as error:
        raise ProfileError(f"{path}:{error.line}: {error.message} {error.remedy}") from None


def _is_header(keys: set[str]) -> bool:
    return not keys.isdisjoint(_CODE) and not keys.isdisjoint(_TITLE)


def _classes(sheets: list[Sheet]) -> FilePlan:
    given, lines = dict[str, PlanClass](), dict[str, int]()
    for sheet in sheets:
        for line, cells in sheet.rows:
            row = dict(zip(map(name_key, sheet.header), map(squeeze, cells), strict=False))
            code, title, parent = (
                next((row[name] for name in names if name in row), "") for names in (_CODE, _TITLE, _PARENT)
            )
            if not code or not title or code in given or any(cell.strip() for cell in cells[len(sheet.header) :]):
                message = "The row lacks its code or title, repeats an earlier one, or has more cells than the header."
                raise SourceError("wrong-plan", message, "Keep one row for each class.", line)
            given[code], lines[code] = PlanClass(title, parent), line
    has_points = any("." in code.strip(".") for code in given)
    plan = {
        code: PlanClass(title, parent or _longest_start(code, given, has_points))
        for code, (title, parent) in given.items()
    }
    for code in plan:
        _check_parents(code, plan, lines)
    return plan


def _longest_start(code: str, plan: FilePlan, has_points: bool) -> str:
    """In a plan with points, `1` is above `1.2` and not above `10`."""
    ends = [end for end in range(len(code) - 1, 0, -1) if not has_points or "." in code[end - 1 : end + 1]]
    return next((code[:end] for end in ends if code[:end] in plan), "")


def _check_parents(code: str, plan: FilePlan, lines: Mapping[str, int]) -> None:
    seen = {code}
    while parent := plan[code].parent:
        if parent not in plan or parent in seen:
            message = f"The parent '{parent}' of {code} is not in the file plan, or lies under it."
            raise SourceError("wrong-plan", message, "Correct it, or leave the cell empty.", lines[code])
        seen.add(code := parent)
