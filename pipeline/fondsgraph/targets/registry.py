"""The registry of formats that one description can be written in."""

from collections.abc import Callable
from typing import Any, NamedTuple

from fondsgraph.model.description import AuthorityRecord, Description, FindingAid
from fondsgraph.model.findings import Log
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.targets.apeead.finding_aids import ApeEad
from fondsgraph.targets.archivesspace.agents import ArchivesSpaceEac
from fondsgraph.targets.archivesspace.finding_aids import ArchivesSpaceEad
from fondsgraph.targets.atom.ead import AtomEad
from fondsgraph.targets.eac.eac2 import write_eac2
from fondsgraph.targets.eac.eac2010 import write_eac2010
from fondsgraph.targets.ead.ead3 import write_ead3
from fondsgraph.targets.ead.ead2002 import write_ead2002


class XmlTarget(NamedTuple):
    takes: type[FindingAid] | type[AuthorityRecord]
    write: Callable[[Any, Log], bytes]


XML_TARGETS = {
    "ead3": XmlTarget(FindingAid, write_ead3),
    "ead2002": XmlTarget(FindingAid, write_ead2002),
    "eac-cpf": XmlTarget(AuthorityRecord, write_eac2010),
    "eac2": XmlTarget(AuthorityRecord, write_eac2),
}

DIALECTS: dict[str, dict[type[Description], Callable[[Description, Profile, Log], bytes | None]]] = {
    "atom-ead": {FindingAid: AtomEad.write},
    "archivesspace": {FindingAid: ArchivesSpaceEad.write, AuthorityRecord: ArchivesSpaceEac.write},
    "apeead": {FindingAid: ApeEad.write},
}
"""For each system that imports XML, its writer of each kind of description."""
