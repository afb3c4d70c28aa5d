"""The arguments that several commands share, said and checked once."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, fields, replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Self

from fondsgraph.checks.engines import ENGINES, default_engine
from fondsgraph.files.paths import AnyPath
from fondsgraph.model.errors import UsageError, did_you_mean
from fondsgraph.model.findings import Log
from fondsgraph.rules.crosswalk_files import bundled_crosswalks, read_crosswalk
from fondsgraph.rules.file_plan import FilePlan, read_file_plan
from fondsgraph.rules.plan import PlanRow, is_unit_key
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.rules.table_crosswalk import TableCrosswalk
from fondsgraph.runs.settings import Progress, Settings
from fondsgraph.runs.workers import Workers
from fondsgraph.sources.folders.opening import Opening, Renamings
from fondsgraph.sources.folders.renamed import read_renamings
from fondsgraph.sources.registry import format_names

AUDIENCES = ("public", "all")


@dataclass(frozen=True, kw_only=True)
class SharedArguments:
    profile: AnyPath | None = None
    base_iri: str | None = None
    audience: str = "public"
    source_format: AnyPath | None = None
    plan: AnyPath | None = None
    checksums: bool = False
    inspect: bool = False
    full_text: bool = False
    validate: bool = False
    engine: str | None = None
    jobs: int = 1
    scheduler: str | None = None
    progress: Progress | None = None

    @classmethod
    def among(cls, arguments: Mapping[str, Any]) -> Self:
        """Picks them by name from all that a command was given."""
        return cls(**{each.name: arguments[each.name] for each in fields(cls) if each.name in arguments})

    def workers(self) -> Workers:
        return Workers(self.jobs, self.scheduler, self.progress)

    def settings(self) -> Settings:
        profile = Profile() if self.profile is None and self.base_iri is None else _profile(self.profile, self.base_iri)
        one_of("audience", self.audience, AUDIENCES)
        one_of("engine", self.engine or ENGINES[0], ENGINES)
        if self.checksums:
            profile = replace(profile, folders=replace(profile.folders, checksums=True))
        if self.inspect:
            profile = replace(profile, folders=replace(profile.folders, inspect=True))
        if profile.folders.inspect and not all(map(find_spec, ("pygfried", "PIL"))):
            raise UsageError('--inspect needs pygfried and Pillow. In the clone, run: pip install ".[inspect]"')
        plan_log = Log(Path(self.plan or "").name)
        plan = _plan(Path(self.plan), profile, plan_log) if self.plan else {}
        has_folders = not all(map(is_unit_key, plan))
        format_name = str(self.source_format or ("folder" if has_folders else ""))
        if has_folders and format_name != "folder":
            raise UsageError("The plan is for a folder tree, so it cannot go with that format.")
        engine = "pyshacl" if self.engine == "pyshacl" else default_engine()
        return Settings(
            profile,
            self.audience,
            engine=engine if self.validate else "",
            format_name=format_name,
            crosswalk=_crosswalk(format_name),
            plan=plan,
            plan_findings=tuple(plan_log.findings),
            file_plan=self._file_plan(profile),
            opening=Opening(with_words=self.full_text, renamed=self._renamings(profile), processes=self.jobs),
        )

    def _file_plan(self, profile: Profile) -> FilePlan:
        if not (self.profile and profile.cases.file_plan):
            return {}
        return read_file_plan(Path(self.profile).parent / profile.cases.file_plan, profile.limits)

    def _renamings(self, profile: Profile) -> Renamings:
        if not (self.profile and profile.cases.renamed):
            return {}
        return read_renamings(Path(self.profile).parent / profile.cases.renamed)


def _profile(path: AnyPath | None, base_iri: str | None) -> Profile:
    from fondsgraph.rules.profile.checking import base_iri_problem, with_final_slash
    from fondsgraph.rules.profile.reading import read_profile

    chosen = Profile() if path is None else read_profile(Path(path))
    if base_iri is None:
        return chosen
    if problem := base_iri_problem(base_iri):
        raise UsageError(f"The base IRI {problem}")
    return replace(chosen, base_iri=with_final_slash(base_iri))


def _plan(path: Path, profile: Profile, log: Log) -> dict[str, PlanRow]:
    from fondsgraph.rules.plan_sheet import read_plan

    return read_plan(path, profile.limits, log)


def _crosswalk(format_name: str) -> TableCrosswalk | None:
    if format_name.lower().endswith(".toml"):
        return read_crosswalk(Path(format_name))
    if format_name:
        one_of("source format", format_name, format_names())
    return bundled_crosswalks().get(format_name) if format_name else None


def one_of(what: str, value: str, allowed: Collection[str]) -> None:
    if value not in allowed:
        raise UsageError(f"There is no {what} '{value}'.{did_you_mean(value, allowed)}")
