"""EAD3 and EAC-CPF 2010 that also pass Arkade 5's schemas, which are older and stricter than the official ones."""

from collections.abc import Iterable
from typing import ClassVar

from fondsgraph.model.description import AuthorityRecord, Entry, FindingAid
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.model.text.grammar import MODEL, Grammar
from fondsgraph.targets.eac.eac2010 import Eac2010Writer
from fondsgraph.targets.ead.ead3 import Ead3Writer
from fondsgraph.targets.xml import datatypes as check
from fondsgraph.targets.xml.builder import XLINK, Attributes, Element, attributes, name_of


def write_finding_aid(aid: FindingAid, log: Log) -> bytes:
    writer = _DiasEad(aid, log)
    return writer.document(writer.root("ead", {}, "ead.xsd"))


def write_authority_record(record: AuthorityRecord, log: Log) -> bytes:
    writer = _DiasEac(record, log)
    return writer.document(writer.root("eac-cpf", {"xlink": XLINK}, "eac-cpf.xsd"))


def _without(allowed: Attributes, detail: str) -> Attributes:
    return {key: attribute for key, attribute in allowed.items() if key != detail}


class _DiasEad(Ead3Writer):
    grammar = Grammar({**MODEL.inside, "a": MODEL.inside["a"] - {"span.foreign"}})
    declarations: ClassVar[dict[Kind, str]] = {
        kind: name for kind, name in Ead3Writer.declarations.items() if kind != "rights"
    }
    allowed = Ead3Writer.allowed | {
        "conventiondeclaration": {},
        "quote": _without(Ead3Writer.allowed["quote"], "render"),
        "container": {**Ead3Writer.allowed["container"], **attributes(check.exact_token, barcode="containerid")},
    }


class _DiasEac(Eac2010Writer):
    declarations: ClassVar[dict[Kind, str]] = {
        kind: name for kind, name in Eac2010Writer.declarations.items() if kind != "rights"
    }
    allowed = Eac2010Writer.allowed | {
        "fromDate": _without(Eac2010Writer.allowed["fromDate"], "type"),
        "toDate": _without(Eac2010Writer.allowed["toDate"], "type"),
        "placeEntry": _without(Eac2010Writer.allowed["placeEntry"], "accuracy"),
    }
    # There is no `unknown`. Whatever else an event did, it updated the record.
    stand_ins: ClassVar[dict[str, dict[str, str]]] = {
        "eventType": {"unknown": "updated"},
        "agentType": {"unknown": "human"},
        "maintenanceStatus": {"deletedMerged": "deleted"},
        "publicationStatus": {"published": "approved"},
    }

    def each(self, parent: Element, name: str, entries: Iterable[Entry], kind: Kind, most: int | None = None) -> None:
        """What may not repeat is left for a descriptive note."""
        if name == "sourceEntry":
            most = 0
        elif name == "eventDescription" or (name == "placeEntry" and name_of(parent).endswith("Relation")):
            most = 1
        super().each(parent, name, entries, kind, most)

    def token(self, text: str) -> str:
        return check.name_token(self.clean(text))
