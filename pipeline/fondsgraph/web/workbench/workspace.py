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
from fondsgraph.model.errors import ProfileError, UsageError
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.rules.plan import PlanRow
from fondsgraph.rules.plan_sheet import read_plan, rows_as_csv
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.rules.profile.reading import parse_profile
from fondsgraph.web.workbench.jobs import Jobs
from fondsgraph.web.workbench.keeping import keep_copy, kept_in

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


class Workspace:
    def __init__(self, root: Path, work: Path, upload_mib: float) -> None:
        self.root, self.work, self.upload_mib, self.jobs = root, work, upload_mib, Jobs()
        self.uploads, self.store, self._state = work / "uploads", work / "store", work / "workbench.json"
        self.notice: tuple[str, str] | None = None
        """For the next page: whether it is a `problem` or `done`, and its words."""
        self.readings = 0
        self._plan: tuple[bytes, dict[str, PlanRow]] = b"", {}
        make_folder(work)
        self.choices = self._read_choices(self._state)

    def _read_choices(self, path: Path) -> Choices:
        try:
            content = json.loads(path.read_bytes())
            if content.pop("format_version") != FORMAT_VERSION:
                raise UsageError(f"'{path}' is from a later release. Upgrade fondsgraph.")
            return Choices(**content)
        except FileNotFoundError:
            return Choices()
        except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
            raise UsageError(f"'{path}' cannot be read: {error}. Delete it, and choose the archive again.") from None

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
            self.choices = self._read_choices(self.folder / self._state.name)
        if not self.profile_path.exists():
            self._save({"format_version": 1} | {key: earlier[key] for key in _CARRIED_OVER if key in earlier})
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

    def profile_text(self) -> str:
        return read_settings_file(self.profile_path, "profile") if self.profile_path.exists() else ""

    def profile(self) -> Profile:
        return parse_profile(self.profile_text(), str(self.profile_path))

    def table(self) -> dict[str, Any]:
        self.profile()
        return tomllib.loads(self.profile_text())

    def change(self, values: Mapping[str, object]) -> None:
        """By keys such as `creator.name`. An empty value takes its key out."""
        table = self.table()
        for key, value in values.items():
            name, _, inner = key.partition(".")
            holder = table.setdefault(name, {}) if inner else table
            holder.pop(inner or name, None)
            holder |= {inner or name: value} if value else {}
        self._save({name: value for name, value in table.items() if value != {}})

    def _save(self, table: Mapping[str, Any]) -> None:
        """Comments would not outlast it."""
        earlier = self.profile_text()
        self._write_profile(tomli_w.dumps(table), keeps_earlier=earlier != tomli_w.dumps(tomllib.loads(earlier)))

    def replace_profile(self, text: str) -> None:
        earlier = self.profile_path.read_bytes() if self.profile_path.exists() else _NO_CHOICES
        self._write_profile(text, keeps_earlier=earlier not in {text.encode(), _NO_CHOICES})

    def _write_profile(self, text: str, keeps_earlier: bool) -> None:
        try:
            parse_profile(text, "")
        except ProfileError as error:
            raise UsageError(str(error).partition(": ")[2]) from None
        if keeps_earlier:
            keep_copy(self.profile_path)
        write_whole(self.profile_path, text.encode())

    def kept(self) -> list[str]:
        """The archivist's own work that was put aside, and not written over."""
        return kept_in(self.folder)

    def plan(self) -> dict[str, PlanRow]:
        content = self.plan_path.read_bytes() if self.plan_path.exists() else b""
        if content != self._plan[0]:
            self._plan = content, read_plan(self.plan_path, Limits(), Log()) if content else {}
        return self._plan[1]

    def change_plan(self, rows: Mapping[str, PlanRow]) -> None:
        plan = {key: row for key, row in (self.plan() | dict(rows)).items() if replace(row, line=0) != PlanRow()}
        content, earlier = self._plan
        if content and content != rows_as_csv(earlier):  # it has been edited, and may have columns of its own
            keep_copy(self.plan_path)
        write_whole(self.plan_path, content := rows_as_csv(plan))
        self._plan = content, plan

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
