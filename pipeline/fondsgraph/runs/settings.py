"""What the work on one source depends on."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import UTC, date, datetime

from fondsgraph.model.findings import Finding, Log
from fondsgraph.rules.file_plan import FilePlan
from fondsgraph.rules.plan import PlanRow
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.rules.table_crosswalk import TableCrosswalk
from fondsgraph.sources.folders.opening import Opening
from fondsgraph.sources.reading import Reading

Progress = Callable[[int, int], None]
"""Called with the number of sources done, and the number in all."""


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
    file_plan: FilePlan = field(default_factory=dict)
    opening: Opening = field(default_factory=Opening)

    def reading(self, log: Log) -> Reading:
        chosen = self.profile
        return Reading(
            log,
            format_name=self.format_name,
            crosswalk=self.crosswalk,
            plan=self.plan,
            file_plan=self.file_plan,
            limits=chosen.limits,
            language=chosen.language,
            fonds=chosen.fonds,
            creator=chosen.creator,
            cases=chosen.cases,
            folders=chosen.folders,
            audience=chosen.audience,
            catalogue=chosen.catalogue,
            opening=self.opening,
        )


def today() -> date:
    """SOURCE_DATE_EPOCH, where it is set, makes a rebuilt file the same on any day."""
    seconds = os.environ.get("SOURCE_DATE_EPOCH", "")
    return (
        datetime.fromtimestamp(int(seconds), UTC).date() if seconds.isdecimal() and len(seconds) < 12 else date.today()
    )
