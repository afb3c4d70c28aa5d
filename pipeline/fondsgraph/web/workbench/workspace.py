"""What the archivist has chosen. It is all in files, so it outlasts a reload and a restart."""

import json
import os
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from hashlib import blake2b
from pathlib import Path
from typing import Any

import tomli_w

from fondsgraph.files.decoding import read_settings_file
from fondsgraph.files.names import name_from_identifier
from fondsgraph.files.writing import make_folder, write_whole
from fondsgraph.model.errors import FondsgraphError, ProfileError, UsageError
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.rules.plan import Plan, PlanRow
from fondsgraph.rules.plan_sheet import read_plan, rows_as_csv
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.rules.profile.reading import parse_profile
from fondsgraph.web.workbench.jobs import Jobs
from fondsgraph.web.workbench.keeping import keep_copy, kept_in
from fondsgraph.web.workbench.mending.arranged import Arranged
from fondsgraph.web.workbench.mending.exposure import Memory
from fondsgraph.web.workbench.mending.history import Change, Done, History

FORMAT_VERSION = 1
# These are the institution's, and go with it to the next archive.
_CARRIED_OVER = ("base_iri", "language", "institution", "dias", "archivesspace", "crosswalk", "levels", "limits")
_NO_CHOICES = b"format_version = 1\n"


@dataclass(frozen=True)
class Choices:
    inputs: list[str] = field(default_factory=list)
    source_format: str = ""
    source: str = ""
    """The one that is being looked at."""
    audience: str = "public"
    graph_store: str = ""


def read_choices(path: Path) -> Choices:
    try:
        content = json.loads(path.read_bytes())
        if content.pop("format_version") != FORMAT_VERSION:
            raise UsageError(f"'{path}' is from a later release. Upgrade fondsgraph.")
        return Choices(**content)
    except FileNotFoundError:
        return Choices()
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise UsageError(f"'{path}' cannot be read: {error}. Delete it, and choose the archive again.") from None


def checked_profile(text: str) -> Profile:
    try:
        return parse_profile(text, "")
    except ProfileError as error:
        raise UsageError(str(error).partition(": ")[2]) from None


class Workspace:
    def __init__(self, root: Path, work: Path, upload_mib: float) -> None:
        self.root, self.work, self.upload_mib, self.jobs = root, work, upload_mib, Jobs()
        self.uploads, self.store, self._state = work / "uploads", work / "store", work / "workbench.json"
        self.notice: tuple[str, str] | None = None
        """For the next page: whether it is a `problem` or `done`, and its words."""
        self.readings = 0
        self._plan: tuple[bytes, dict[str, PlanRow]] = b"", {}
        self._written = b""
        self.is_rereading = False
        self.arranged: Arranged | None = None
        self.accepted: Arranged | None = None
        """The latest about which there is nothing to ask."""
        self.examined: dict[str, object] = {}
        """By source, the circumstances in which there was nothing to ask."""
        self._memory = Memory(work)
        make_folder(work)
        self.choices = read_choices(self._state)

    def choose(self, **changes: Any) -> None:
        self.choices = replace(self.choices, **changes)
        for path in (self._state, self.folder / self._state.name):
            write_whole(path, json.dumps({"format_version": FORMAT_VERSION, **asdict(self.choices)}, indent=1).encode())

    def open(self, inputs: Sequence[Path]) -> None:
        """Each choice of inputs has a folder of its own, so that going back to one finds its work."""
        for path in inputs:
            self.check_input(path)
        earlier = self.table() if self.choices.inputs else {}
        self.choices = Choices([str(path) for path in inputs], graph_store=self.choices.graph_store)
        if (self.folder / self._state.name).exists():
            self.choices = read_choices(self.folder / self._state.name)
        if not self.profile_path.exists():
            carried = {key: earlier[key] for key in _CARRIED_OVER if key in earlier}
            write_whole(self.profile_path, tomli_w.dumps({"format_version": 1} | carried).encode())
        self.readings += 1
        self.choose()

    def inside(self, path: Path) -> Path:
        try:
            found = (self.root / path).resolve()
        except (OSError, ValueError, RuntimeError):
            found = None
        if not found or not (found.is_relative_to(self.root) or found.is_relative_to(self.uploads)):
            raise PermissionError(f"That is outside '{self.root}', which the workbench was started for.")
        return found

    def check_input(self, path: Path) -> None:
        if not self.inside(path).exists():
            raise UsageError(f"There is no file or folder '{path}'.")
        if self.work.is_relative_to(path):
            raise UsageError(f"'{path}' holds the workbench's own folder. Choose a folder inside it.")

    @property
    def folder(self) -> Path:
        digest = blake2b(os.fsencode("|".join(self.choices.inputs)), digest_size=3).hexdigest()
        return self.work / f"{name_from_identifier(self.title)}-{digest}"

    @property
    def title(self) -> str:
        return ", ".join(Path(each).name for each in self.choices.inputs)

    @property
    def profile_path(self) -> Path:
        return self.folder / "profile.toml"

    @property
    def plan_path(self) -> Path:
        return self.folder / "plan.csv"

    @property
    def history(self) -> History:
        return History(self.folder / "changes")

    @property
    def memory(self) -> Memory:
        if self._memory.folder != (folder := self.folder / "withheld"):
            self._memory = Memory(folder)
        return self._memory

    def profile_text(self) -> str:
        return read_settings_file(self.profile_path, "profile") if self.profile_path.exists() else ""

    def profile(self) -> Profile:
        return parse_profile(self.profile_text(), str(self.profile_path))

    def table(self) -> dict[str, Any]:
        self.profile()
        return tomllib.loads(self.profile_text())

    def profile_with(self, values: Mapping[str, object]) -> str:
        """By keys such as `creator.name`. An empty value takes its key out."""
        table = self.table()
        for key, value in values.items():
            name, _, inner = key.partition(".")
            holder = table.setdefault(name, {}) if inner else table
            holder.pop(inner or name, None)
            holder |= {inner or name: value} if value else {}
        table = {name: value for name, value in table.items() if value != {}}
        return self.profile_text() if table == self.table() else tomli_w.dumps(table)

    def change(self, values: Mapping[str, object]) -> None:
        """For keys that withhold nothing. Any other change goes through `committing`."""
        self.apply(Change("settings", profile=self.profile_with(values)))

    def replace_profile(self, text: str) -> None:
        self.apply(Change("profile", profile=text))

    def kept(self) -> list[str]:
        """The archivist's own work that was put aside, and not written over."""
        return kept_in(self.folder)

    def plan(self) -> dict[str, PlanRow]:
        content = self.plan_path.read_bytes() if self.plan_path.exists() else b""
        if content != self._plan[0]:
            self._plan = content, read_plan(self.plan_path, Limits(), Log()) if content else {}
        return self._plan[1]

    def plan_with(self, rows: Plan) -> dict[str, PlanRow]:
        return {key: row for key, row in {**self.plan(), **rows}.items() if not row.is_empty}

    def apply(self, change: Change) -> None:
        """It is noted first, so that nothing is done that cannot be undone."""
        plan, text = self.plan(), self.profile_text()
        rows = {key: PlanRow() if row.is_empty else row for key, row in change.rows.items()}
        rows = {key: row for key, row in rows.items() if row != plan.get(key, PlanRow())}
        change = replace(change, rows=rows, profile=None if change.profile == text else change.profile)
        if change.profile is not None:
            checked_profile(change.profile)
            is_replaced = change.what == "profile" and text.encode() != _NO_CHOICES
            if is_replaced or text != tomli_w.dumps(tomllib.loads(text)):  # comments would not outlast it
                keep_copy(self.profile_path)
        elif not rows:
            return
        done = self.history.add(change, self.choices.source, plan, text)
        try:
            self._write(change)
        except FondsgraphError:  # as when the plan is open in a spreadsheet
            self.history.remove(done)
            raise

    def undo(self, done: Done) -> None:
        """What has been edited by hand since is kept beside it."""
        if done.profile and self.profile_text() != done.profile[1]:
            keep_copy(self.profile_path)
        is_edited = any(self.plan().get(key, PlanRow()) != row for key, row in done.rows_at(1).items())
        self._write(done.reversed(), keeps_plan=is_edited)
        self.history.remove(done)

    def _write(self, change: Change, keeps_plan: bool = False) -> None:
        if change.rows:
            plan = self.plan_with(change.rows)
            content, earlier = self._plan
            is_own = content == self._written or content == rows_as_csv(earlier)
            if content and (keeps_plan or not is_own):  # it may have columns of its own
                keep_copy(self.plan_path)
            write_whole(self.plan_path, content := rows_as_csv(plan))
            self._plan, self._written = (content, plan), content
        if change.profile is not None:
            write_whole(self.profile_path, change.profile.encode())

    def arguments(self) -> dict[str, Any]:
        """What every run of the API is given."""
        chosen = {"source_format": self.choices.source_format or None, "plan": self.plan_path if self.plan() else None}
        return {
            "inputs": [self.inside(Path(each)) for each in self.choices.inputs],
            "profile": self.profile_path,
            **chosen,
        }

    def fingerprint(self) -> tuple[object, ...]:
        """Of all that a result depends on."""
        return self.folder, self.choices.source_format, self.profile_text(), rows_as_csv(self.plan()), self.readings
