"""What a reader is given."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.rules.arrangement import CaseRules, FolderRules, Fonds
from fondsgraph.rules.audience.marking import AudienceRules
from fondsgraph.rules.crosswalk_files import bundled_crosswalks
from fondsgraph.rules.defaults import CatalogueRules, Creator
from fondsgraph.rules.file_plan import FilePlan
from fondsgraph.rules.plan import PlanRow
from fondsgraph.rules.table_crosswalk import TableCrosswalk
from fondsgraph.sources.folders.opening import Examined, Opening
from fondsgraph.sources.placed_findings import PlacedFindings


@dataclass(frozen=True)
class Reading:
    log: Log
    format_name: str = ""
    crosswalk: TableCrosswalk | None = None
    """The one that tables are to be read by."""
    limits: Limits = field(default_factory=Limits)
    language: str = ""
    fonds: Fonds = field(default_factory=Fonds)
    creator: Creator = field(default_factory=Creator)
    cases: CaseRules = field(default_factory=CaseRules)
    folders: FolderRules = field(default_factory=FolderRules)
    audience: AudienceRules = field(default_factory=AudienceRules)
    plan: Mapping[str, PlanRow] = field(default_factory=dict)
    file_plan: FilePlan = field(default_factory=dict)
    catalogue: CatalogueRules = field(default_factory=CatalogueRules)
    opening: Opening = field(default_factory=Opening)
    examined: Examined = field(default_factory=Examined)
    findings: PlacedFindings = field(default_factory=PlacedFindings)

    def table_crosswalks(self, for_dumps: bool = False) -> list[TableCrosswalk]:
        known = [self.crosswalk] if self.crosswalk else bundled_crosswalks().values()
        return [each for each in known if bool(each.entities) == for_dumps]
