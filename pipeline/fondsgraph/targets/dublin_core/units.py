"""Says in Dublin Core what a unit's description says, as the ABM report does for Daisy and Arkibas."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from urllib.parse import urlsplit

from fondsgraph.model.dates.normal import bounds
from fondsgraph.model.description import Agent, CatalogueRecord, Entry, FindingAid, Unit, main_first, of_kind, text_of
from fondsgraph.model.dublin_core import RECORD_KINDS, as_record, period, years_between
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.model.roles.meanings import creators_among, kind_by_role

_UNIT_KINDS: dict[Kind, tuple[Kind, ...]] = {
    "dc_title": ("title",),
    "dc_subject": ("subject", "subject_function", "subject_occupation", "subject_work", "classification"),
    "dc_subject_agent": ("subject_agent",),
    "dc_description": ("scopecontent", "odd", "didnote", "bioghist", "custodhist"),
    "dc_abstract": ("abstract",),
    "dc_contributor": ("provenance", "sender", "addressee"),
    "dc_date": ("date",),
    "dc_type": ("genre",),
    "dc_format": ("extent", "physical_description", "physical_facet", "dimensions", "materialspec"),
    "dc_identifier": ("identifier",),
    "dc_bibliographic_citation": ("prefercite",),
    "dc_language": ("language",),
    "dc_relation": ("relatedmaterial", "linked_resource"),
    "dc_has_format": ("digital_object",),
    "dc_spatial": ("subject_place",),
    "dc_rights": ("accessrestrict", "userestrict"),
}
_DUBLIN_CORE: dict[Kind, Kind] = {kind: target for target, kinds in _UNIT_KINDS.items() for kind in kinds}
_BY_MEDIA_TYPE = {"image": "StillImage", "audio": "Sound", "video": "MovingImage"}

Authorities = Callable[[str], Agent | None]
"""From an agent's IRI to its own description."""


@dataclass(frozen=True)
class Surroundings:
    source: str
    parent: str = ""
    parts: Sequence[str] = ()
    creators: Sequence[Entry] = ()
    """Those of the nearest unit above that names any."""


def source_of(control: Sequence[Entry], fonds: Sequence[Entry], iri: str) -> str:
    return (
        text_of(control, "agency_name")
        or text_of(fonds, "repository")
        or text_of(control, "agency_code")
        or urlsplit(iri).netloc
    )


def records_of(aid: FindingAid, authorities: Authorities, log: Log) -> Iterator[CatalogueRecord]:
    waiting = [(aid.fonds, Surroundings(source_of(aid.entries, aid.fonds.entries, aid.iri)))]
    while waiting:
        unit, around = waiting.pop()
        yield unit_record(unit, replace(around, parts=[part.iri for part in unit.parts]), authorities, log)
        below = replace(around, parent=unit.iri, creators=creators_among(unit.entries) or around.creators)
        waiting += [(part, below) for part in reversed(unit.parts)]


def unit_record(unit: Unit, around: Surroundings, authorities: Authorities, log: Log) -> CatalogueRecord:
    """A unit is known by its IRI. One that came from a catalogue has its record already."""
    entries = [entry for entry in unit.entries if entry.kind in RECORD_KINDS]
    if not of_kind(entries, "ac_identifier"):
        entries += [Entry("ac_identifier", unit.iri), Entry("ac_source", around.source), *_own_entries(unit, log)]
        for creator in creators_among(unit.entries) or around.creators:
            entries += _creator(creator, authorities(creator.target))
        media = (
            each.details.get("media_type", "").partition("/")[0] for each in of_kind(unit.entries, "digital_object")
        )
        kind = "Collection" if around.parts or unit.level != "item" else _BY_MEDIA_TYPE.get(next(media, ""), "Text")
        entries += [
            Entry("dc_type", kind, {"vocabulary": "DCMIType"}),
            Entry("dc_identifier", unit.iri, {"vocabulary": "URI"}),
        ]
        entries += [Entry("dc_is_part_of", around.parent), *(Entry("dc_has_part", part) for part in around.parts)]
        if not text_of(entries, "dc_title"):
            entries.append(
                Entry("dc_title", f"[{unit.name or text_of(entries, 'dc_date') or unit.level or 'untitled'}]")
            )
    return replace(as_record(entries, unit.line), iri=unit.iri, internal=unit.internal)


def _own_entries(unit: Unit, log: Log) -> Iterator[Entry]:
    for entry in main_first(unit.entries):
        details, kind = entry.details, kind_by_role(entry)
        if kind != entry.kind and kind != "creator" and kind not in _DUBLIN_CORE:
            kind = "linked_resource"  # all that Dublin Core can say of an owner, say
        if kind in _DUBLIN_CORE:
            text = entry.text or details.get("href") or details.get("code") or details.get("normal", "")
            kept: dict[str, str] = {key: details[key] for key in ("language", "code") if key in details}
            yield Entry(_DUBLIN_CORE[kind], text, kept, internal=entry.internal)
        elif kind != "creator" and kind not in RECORD_KINDS:
            log.omit(f"a unit's {entry.kind}", "Dublin Core has no place for it.")
        if entry.kind == "date" and "normal" in details:
            yield Entry("dc_temporal", period(*bounds(details["normal"])), {"vocabulary": "Period"})


def _creator(creator: Entry, agent: Agent | None) -> list[Entry]:
    if not agent or not agent.name:
        return [Entry("dc_creator", creator.text)]
    others = [name.text for name in of_kind(agent.entries, "name") if name.text != agent.name]
    spans = [bounds(date.details["normal"]) for date in of_kind(agent.entries, "existence") if "normal" in date.details]
    years = ["-".join(str((years_between(end, "") or [""])[0]) for end in span) for span in spans]
    return [
        Entry("dc_preferred_name", agent.name),
        *(Entry("dc_alternative_name", name) for name in others),
        *(Entry("dc_act_period", span) for span in years),
    ]
