"""The arguments that several stages share, checked once."""

import os
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, date, datetime
from pathlib import Path

from fondsgraph.checks.engines import ENGINES, default_engine
from fondsgraph.files.paths import AnyPath
from fondsgraph.model.errors import UsageError, did_you_mean
from fondsgraph.model.findings import Finding, Log
from fondsgraph.rules.crosswalk_files import bundled_crosswalks, read_crosswalk
from fondsgraph.rules.plan import PlanRow, is_unit_key
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.rules.table_crosswalk import TableCrosswalk
from fondsgraph.sources.reading import Reading
from fondsgraph.sources.registry import format_names

Progress = Callable[[int, int], None]
"""Called with the number of sources done, and the number in all."""

AUDIENCES = ("public", "all")


@dataclass(frozen=True)
class Settings:
    profile: Profile
    audience: str = "public"
    engine: str = ""
    """Empty when nothing is to be validated."""
    format_name: str = ""
    crosswalk: TableCrosswalk | None = None
    plan: Mapping[str, PlanRow] = field(default_factory=dict)
    plan_findings: tuple[Finding, ...] = ()

    def reading(self, log: Log) -> Reading:
        chosen = self.profile
        return Reading(
            log, self.format_name, self.crosswalk, chosen.limits, chosen.language, chosen.fonds, chosen.creator,
            chosen.cases, chosen.folders, chosen.audience, self.plan, chosen.catalogue,
        )  # fmt: skip


def settings_from(
    profile: AnyPath | None,
    base_iri: str | None = None,
    audience: str = "public",
    source_format: AnyPath | None = None,
    validate: bool = False,
    engine: str | None = None,
    plan: AnyPath | None = None,
    checksums: bool = False,
) -> Settings:
    chosen = Profile() if profile is None and base_iri is None else _profile(profile, base_iri)
    one_of("audience", audience, AUDIENCES)
    one_of("engine", engine or ENGINES[0], ENGINES)
    if checksums:
        chosen = replace(chosen, folders=replace(chosen.folders, checksums=True))
    plan_log = Log(Path(plan or "").name)
    rows = _plan(Path(plan), chosen, plan_log) if plan else {}
    has_folders = not all(map(is_unit_key, rows))
    format_name = str(source_format or ("folder" if has_folders else ""))
    if has_folders and format_name != "folder":
        raise UsageError("The plan is for a folder tree, so it cannot go with that format.")
    engine = "" if not validate else "pyshacl" if engine == "pyshacl" else default_engine()
    return Settings(chosen, audience, engine, format_name, _crosswalk(format_name), rows, tuple(plan_log.findings))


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


def today() -> date:
    """SOURCE_DATE_EPOCH, where it is set, makes a rebuilt file the same on any day."""
    seconds = os.environ.get("SOURCE_DATE_EPOCH", "")
    return (
        datetime.fromtimestamp(int(seconds), UTC).date() if seconds.isdecimal() and len(seconds) < 12 else date.today()
    )


def one_of(what: str, value: str, allowed: Collection[str]) -> None:
    if value not in allowed:
        raise UsageError(f"There is no {what} '{value}'.{did_you_mean(value, allowed)}")
