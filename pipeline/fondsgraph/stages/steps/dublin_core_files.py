"""Gathers Dublin Core records into the files of a rebuild: one for each fonds or catalogue."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from fondsgraph.files.names import file_stem, name_from_identifier
from fondsgraph.model.archival_records import is_also_record
from fondsgraph.model.description import AuthorityRecord, CatalogueRecord, Description, FindingAid, text_of
from fondsgraph.model.findings import Log
from fondsgraph.rico.iris import base_of, unit_key
from fondsgraph.rules.selection import Selection
from fondsgraph.runs.settings import today
from fondsgraph.stages.steps.rebuilt_files import Contents, contents_of
from fondsgraph.targets.dublin_core.dkabm import dkabm_collection, dkabm_record, oai_dc_record
from fondsgraph.targets.dublin_core.units import records_of
from fondsgraph.targets.xml.envelopes import child, document, oai_header, oai_response

DUBLIN_CORE_TARGETS = ("dkabm", "dkabm-2006", "oai-dc")


@dataclass
class Dataset:
    key: str
    stem: str
    base_iri: str
    """Empty for another tool's graph."""
    fonds: Description | None = None
    records: dict[str, CatalogueRecord] = field(default_factory=dict)
    inputs: Counter[int] = field(default_factory=Counter)
    """The positions of those that it has records from, and how many."""

    def contents(self) -> Contents:
        """A catalogue is known by its name, whichever of its records are there."""
        return contents_of([self.fonds]) if self.fonds else Contents([self.key])

    def files(self, to: str, log: Log) -> Iterator[tuple[str, bytes]]:
        """The schemas of 2006 and of `oai_dc` have no element for several records."""
        records, day = self.records.values(), today().isoformat()
        if to == "dkabm":
            yield self.stem, document(dkabm_collection(records, log), indented=True)
        elif to == "dkabm-2006":
            for record in records:
                is_unit = "://" in record.record_id
                name = name_from_identifier(
                    unit_key(record.iri, self.base_iri) or record.iri if is_unit else record.record_id
                )
                yield f"{self.stem}/{name}", document(dkabm_record(record, log, of_2006=True), indented=True)
        else:
            address = self.base_iri or min(self.records)
            root = oai_response(address, f"{day}T00:00:00Z", {"verb": "ListRecords", "metadataPrefix": "oai_dc"})
            listing = child(root, "ListRecords")
            for record in records:
                oai_header(item := child(listing, "record"), record.iri, day)
                child(item, "metadata").append(oai_dc_record(record, log))
            yield self.stem, document(root, indented=True)


def gather(inputs: Sequence[tuple[Sequence[Description], Log]], selection: Selection) -> list[Dataset]:
    described = (each for descriptions, _ in inputs for each in descriptions if isinstance(each, AuthorityRecord))
    agents, datasets = {agent.iri: agent for record in described for agent in record.agents}, dict[str, Dataset]()
    for position, (descriptions, log) in enumerate(inputs):
        for description in descriptions:
            records = [description] if isinstance(description, CatalogueRecord) else []
            records += records_of(description, agents.get, log) if isinstance(description, FindingAid) else []
            is_fonds = isinstance(description, FindingAid) and not is_also_record(description)
            for record in filter(selection.takes, records):
                key = description.iri if is_fonds else text_of(record.entries, "ac_source")
                stem = file_stem(description) if is_fonds else name_from_identifier(key)
                dataset = datasets.setdefault(
                    key, Dataset(key, stem, base_of(description.iri), description if is_fonds else None)
                )
                dataset.records[record.iri] = record
                dataset.inputs[position] += 1
    return list(datasets.values())
