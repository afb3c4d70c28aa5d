"""Dublin Core records that describe archives, as those of Daisy and Arkibas do. One unit holds both descriptions."""

from fondsgraph.model.description import (
    CatalogueRecord,
    Description,
    Entry,
    FindingAid,
    Unit,
    of_kind,
    text_of,
    walk_units,
)
from fondsgraph.model.dublin_core import RECORD_KINDS, normal_of
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind

ARCHIVAL_KINDS: dict[Kind, Kind] = {
    "dc_identifier": "identifier",
    "dc_title": "title",
    "dc_alternative": "title",
    "dc_creator": "creator",
    "dc_preferred_name": "creator",
    "dc_alternative_name": "bioghist",
    "dc_act_period": "bioghist",
    "dc_subject": "subject",
    "dc_description": "scopecontent",
    "dc_date": "date",
    "dc_temporal": "date",
    "dc_format": "extent",
    "dc_extent": "extent",
    "dc_type": "genre",
    "dc_has_part": "relatedmaterial",
    "dc_spatial": "subject_place",
    "dc_rights": "accessrestrict",
}
_HEADINGS: dict[Kind, str] = {
    "dc_alternative_name": "Andre navne",
    "dc_act_period": "Virkeperiode",
    "dc_has_part": "Bilag",
}


def as_finding_aid(record: CatalogueRecord, collection_level: str) -> FindingAid:
    """A subject or place that only repeats a title or name is there for Dublin Core's sake."""
    said = {entry.text for entry in of_kind(record.entries, "dc_title", "dc_preferred_name", "dc_alternative_name")}
    is_collection = any(entry.text == "Collection" for entry in of_kind(record.entries, "dc_type"))
    archival: list[Entry] = []
    for entry in of_kind(record.entries, *ARCHIVAL_KINDS):
        twin = Entry(ARCHIVAL_KINDS[entry.kind], entry.text, internal=entry.internal, line=entry.line)
        twin.details = {key: entry.details[key] for key in ("authority", "agent_type", "role") if key in entry.details}
        if entry.kind in _HEADINGS:
            twin.details = {"heading": _HEADINGS[entry.kind]}
        elif twin.kind == "date" and (normal := normal_of(entry.text)):
            twin.details["normal"] = normal
            twin.text = normal.replace("/", "-").replace("..", "") if "=" in entry.text else entry.text
        is_repeat = entry.text in said and entry.kind in {"dc_subject", "dc_spatial"}
        if not is_repeat and twin not in archival and entry.details.get("vocabulary") != "DCMIType":
            archival.append(twin)
    source = text_of(record.entries, "ac_source")
    control = [Entry("record_id", "-".join(filter(None, (source, record.record_id))))]
    control += [Entry("agency_code", source)] if source else []
    unit = Unit(collection_level if is_collection else "item", entries=archival + record.entries, line=record.line)
    unit.internal = record.internal
    return FindingAid(control, record.internal, line=record.line, fonds=unit)


def is_also_record(description: Description) -> bool:
    return isinstance(description, FindingAid) and bool(of_kind(description.fonds.entries, "ac_identifier"))


def drop_dublin_core(description: Description, log: Log) -> None:
    """For a target that takes the archival description."""
    is_restated = is_also_record(description)
    for unit in walk_units(description.fonds) if isinstance(description, FindingAid) else ():
        if dropped := [entry for entry in unit.entries if entry.kind in RECORD_KINDS]:
            unit.entries = [entry for entry in unit.entries if entry.kind not in RECORD_KINDS]
            for entry in () if is_restated else dropped:
                log.omit(f"a unit's {entry.kind}", "The format has no place for Dublin Core.")
