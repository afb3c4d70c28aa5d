"""The registry of formats that one description can be written in."""

from collections.abc import Callable, Iterable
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
from fondsgraph.targets.ead.ead3 import ead3_pieces
from fondsgraph.targets.ead.ead2002 import ead2002_pieces


class XmlTarget(NamedTuple):
    takes: type[FindingAid] | type[AuthorityRecord]
    pieces: Callable[[Any, Log], Iterable[bytes]]

    def write(self, description: Description, log: Log) -> bytes:
        return b"".join(self.pieces(description, log))


XML_TARGETS = {
    "ead3": XmlTarget(FindingAid, ead3_pieces),
    "ead2002": XmlTarget(FindingAid, ead2002_pieces),
    "eac-cpf": XmlTarget(AuthorityRecord, lambda record, log: [write_eac2010(record, log)]),
    "eac2": XmlTarget(AuthorityRecord, lambda record, log: [write_eac2(record, log)]),
}

DIALECTS: dict[str, dict[type[Description], Callable[[Description, Profile, Log], bytes | None]]] = {
    "atom-ead": {FindingAid: AtomEad.write},
    "archivesspace": {FindingAid: ArchivesSpaceEad.write, AuthorityRecord: ArchivesSpaceEac.write},
    "apeead": {FindingAid: ApeEad.write},
}
"""For each system that imports XML, its writer of each kind of description."""
