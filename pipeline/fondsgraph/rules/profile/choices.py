"""A profile, as the stages use it."""

from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from fondsgraph.model.limits import Limits
from fondsgraph.model.roles.meanings import MEANINGS, OwnRoles
from fondsgraph.rico.crosswalk.mapping import DEFAULT_BASE_IRI, Mapping
from fondsgraph.rules.arrangement import CaseRules, FolderRules, Fonds
from fondsgraph.rules.audience.marking import AudienceRules
from fondsgraph.rules.defaults import ArchivesSpaceDefaults, CatalogueRules, Creator, DiasDefaults, Institution
from fondsgraph.rules.functions import Function
from fondsgraph.rules.profile.site import SiteChoices

FORMAT_VERSION = 1
_Pairs = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Profile:
    """Each field is a key or a table of the TOML file."""

    format_version: int = FORMAT_VERSION
    base_iri: str = DEFAULT_BASE_IRI
    language: str = ""
    identify_by: str = "id"
    institution: Institution = field(default_factory=Institution)
    creator: Creator = field(default_factory=Creator)
    functions: dict[str, Function] = field(default_factory=dict)
    fonds: Fonds = field(default_factory=Fonds)
    cases: CaseRules = field(default_factory=CaseRules)
    folders: FolderRules = field(default_factory=FolderRules)
    catalogue: CatalogueRules = field(default_factory=CatalogueRules)
    levels: dict[str, str] = field(default_factory=dict)
    crosswalk: dict[str, str] = field(default_factory=dict)
    roles: dict[str, str] = field(default_factory=dict)
    audience: AudienceRules = field(default_factory=AudienceRules)
    dias: DiasDefaults = field(default_factory=DiasDefaults)
    limits: Limits = field(default_factory=Limits)
    archivesspace: ArchivesSpaceDefaults = field(default_factory=ArchivesSpaceDefaults)
    site: SiteChoices = field(default_factory=SiteChoices, repr=False)
    """It changes no result, so it stays out of the spelling by which a run knows its settings again."""

    def mapping(self) -> Mapping:
        roles = tuple((role, each) for role, name in sorted(self.roles.items()) for each in MEANINGS if each == name)
        properties, classes = tuple(self.crosswalk.items()), tuple(self.levels.items())
        return _mapping(self.base_iri, self.language, self.identify_by, properties, classes, roles)


@lru_cache(maxsize=4)
def _mapping(
    base_iri: str, language: str, identify_by: str, properties: _Pairs, classes: _Pairs, roles: OwnRoles
) -> Mapping:
    """One for all the sources of a run, since it works out tables."""
    return Mapping(base_iri, language, identify_by, dict(properties), dict(classes), roles)


def profile_template() -> str:
    """A commented profile that changes nothing until a line is uncommented."""
    return Path(__file__).with_name("template.toml").read_text(encoding="utf-8")
