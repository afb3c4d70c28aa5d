"""The changes that can be undone: a file for each, with the rows and the profile before and after it."""

import json
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from fondsgraph.files.writing import write_whole
from fondsgraph.model.errors import UsageError
from fondsgraph.rules.plan import Plan, PlanRow
from fondsgraph.rules.plan_sheet import cells_of, row_from

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Change:
    """One action of the archivist's."""

    what: str
    """A key of the words' table `changes`."""
    about: str = ""
    rows: Plan = field(default_factory=dict)
    """An empty row takes the unit's out."""
    profile: str | None = None
    """Its new text."""


class Difference(NamedTuple):
    unit: str
    """Empty for the profile."""
    name: str
    before: str
    after: str


@dataclass(frozen=True)
class Done:
    number: int
    when: str
    what: str
    about: str
    source: str
    rows: dict[str, list[dict[str, str]]]
    """By key, the cells before and after."""
    profile: list[str]
    """Its text before and after, if it changed."""

    def rows_at(self, side: int) -> dict[str, PlanRow]:
        return {key: row_from(cells[side])[1] for key, cells in self.rows.items()}

    def reversed(self) -> Change:
        return Change(self.what, self.about, self.rows_at(0), self.profile[0] if self.profile else None)

    def differences(self) -> Iterator[Difference]:
        for key, (before, after) in self.rows.items():
            unit = after.get("name") or before.get("name") or key
            yield from _differences(unit, *({**cells, "path": "", "name": ""} for cells in (before, after)))
        if self.profile:
            yield from _differences("", *(dict(_flat(tomllib.loads(text))) for text in self.profile))


def _differences(unit: str, before: Mapping[str, str], after: Mapping[str, str]) -> Iterator[Difference]:
    pairs = (Difference(unit, name, before.get(name, ""), after.get(name, "")) for name in {**before, **after})
    return (each for each in pairs if each.before != each.after)


def _flat(table: Mapping[str, Any], above: str = "") -> Iterator[tuple[str, str]]:
    for name, value in table.items():
        if isinstance(value, dict) and value:
            yield from _flat(value, f"{above}{name}.")
        else:
            words = ", ".join(value) if isinstance(value, list) else "x" if value is True or value == {} else str(value)
            yield above + name, words


class History:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def _path(self, number: int) -> Path:
        return self.folder / f"{number:06}.json"

    def numbers(self) -> list[int]:
        """The latest first."""
        return sorted((int(path.stem) for path in self.folder.glob("*.json") if path.stem.isdecimal()), reverse=True)

    def read(self, number: int) -> Done:
        try:
            content = json.loads(self._path(number).read_bytes())
            if content.pop("format_version") != FORMAT_VERSION:
                raise UsageError(f"'{self._path(number)}' is from a later release. Upgrade fondsgraph.")
            return Done(number, **content)
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            message = f"'{self._path(number)}' cannot be read: {error}. Delete it; that change then stays."
            raise UsageError(message) from None

    def latest(self) -> Done | None:
        return next(map(self.read, self.numbers()), None)

    def add(self, change: Change, source: str, plan: Plan, profile: str) -> Done:
        """With the plan and the profile as they are before it."""
        done = Done(
            number=max(self.numbers(), default=0) + 1,
            when=datetime.now().isoformat(" ", "minutes"),
            what=change.what,
            about=change.about,
            source=source,
            rows={
                key: [cells_of(key, each) for each in (plan.get(key, PlanRow()), row)]
                for key, row in change.rows.items()
            },
            profile=[] if change.profile is None else [profile, change.profile],
        )
        content = {"format_version": FORMAT_VERSION} | {
            key: each for key, each in vars(done).items() if key != "number"
        }
        write_whole(self._path(done.number), json.dumps(content).encode())
        return done

    def remove(self, done: Done) -> None:
        self._path(done.number).unlink()
