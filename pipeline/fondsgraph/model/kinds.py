"""The kinds of entry, and the details that an entry may have. The crosswalk says what each is in RiC-O.

A misspelt kind fails the type check. Details share their dictionaries with attributes, so a test holds those.
"""

from typing import Literal, cast, get_args

DocumentKind = Literal[
    "record_id", "other_record_id", "representation", "document_title", "subtitle", "author", "sponsor", "edition",
    "edition_note", "publisher", "publication_address", "publication_date", "publication_number",
    "publication_note", "series_title", "series_number", "series_note", "control_note", "maintenance_status",
    "publication_status", "agency_country", "agency_code", "other_agency_code", "agency_name", "agency_note",
    "document_language", "convention", "rights", "local_types", "local_control", "maintenance_event", "source",
    "sources_note",
]  # fmt: skip
"""Said of a finding aid or authority record itself."""
UnitKind = Literal[
    "identification_heading", "identifier", "title", "date", "other_date", "level_name", "description_type",
    "creator", "provenance", "sender", "repository", "replaces", "replaced_by", "related_unit", "language",
    "language_note", "abstract", "didnote", "extent", "physical_description", "physical_facet", "dimensions",
    "materialspec", "container", "location", "digital_object", "digital_set_note", "bioghist", "custodhist",
    "acqinfo", "scopecontent", "appraisal", "accruals", "arrangement", "fileplan", "classification", "legalstatus",
    "accessrestrict", "userestrict", "phystech", "otherfindaid", "originalsloc", "altformavail", "relatedmaterial",
    "separatedmaterial", "bibliography", "prefercite", "processinfo", "odd", "index", "controlaccess", "parts_note",
    "subject", "subject_agent", "addressee", "subject_place", "subject_occupation", "subject_work",
    "subject_function", "genre", "linked_resource", "linked_agent", "donor", "linked_function",
]  # fmt: skip
AgentKind = Literal[
    "description_type", "name", "agent_identifier", "identity_type", "identity_note", "existence", "place",
    "category", "legal_status", "sector", "agent_category", "other_entity_type", "demographic_group",
    "local_description", "function", "occupation", "mandate", "agent_language", "area_note", "structure",
    "general_context", "biography", "associative", "identity_relation", "hierarchical_parent", "hierarchical_child",
    "temporal_earlier", "temporal_later", "family_relation", "hierarchical_relation", "temporal_relation",
    "related_agent", "creator_of", "subject_of", "other_resource", "related_resource", "performs", "controls",
    "owns", "related_function", "alternative_record",
]  # fmt: skip
PartKind = Literal[
    "physical_facet", "dimensions", "place", "name_part", "term", "caption", "abbreviation", "script",
    "identity_number", "relation_type", "target_role", "place_role", "place_name", "coordinates", "address_line",
    "period", "name_period", "event_date", "date_from", "date_to", "date_member", "performer", "event_description",
    "citation", "cited_range", "remark", "embedded", "binary",
]  # fmt: skip
"""Said of another entry."""
RecordKind = Literal[
    "ac_identifier", "ac_source", "dc_title", "dc_alternative", "dc_creator", "dc_preferred_name",
    "dc_alternative_name", "dc_act_period", "dc_subject", "dc_description", "dc_abstract", "dc_table_of_contents",
    "dc_version", "dc_publisher", "dc_contributor", "dc_date", "dc_created", "dc_valid", "dc_available",
    "dc_issued", "dc_modified", "dc_date_accepted", "dc_date_copyrighted", "dc_date_submitted", "dc_type",
    "dc_format", "dc_extent", "dc_medium", "dc_identifier", "dc_bibliographic_citation", "dc_source", "dc_language",
    "dc_relation", "dc_is_part_of", "dc_has_part", "dc_is_version_of", "dc_has_version", "dc_is_replaced_by",
    "dc_replaces", "dc_is_required_by", "dc_requires", "dc_is_referenced_by", "dc_references", "dc_is_format_of",
    "dc_has_format", "dc_conforms_to", "dc_coverage", "dc_spatial", "dc_temporal", "dc_rights", "dc_access_rights",
    "dc_audience", "dc_subject_agent", "dc_other", "ac_sector",
]  # fmt: skip
"""Dublin Core, which a unit has too where its source is a catalogue."""
Kind = DocumentKind | UnitKind | AgentKind | PartKind | RecordKind | Literal[""]
"""Empty for an entry that only carries a text or details to another."""

Scope = Literal["record", "document", "unit", "agent", "part"]
"""Whose entry it is."""
KINDS_BY_SCOPE: dict[Scope, tuple[Kind, ...]] = {
    "record": get_args(RecordKind),
    "document": get_args(DocumentKind),
    "unit": (*get_args(UnitKind), *get_args(RecordKind)),
    "agent": get_args(AgentKind),
    "part": get_args(PartKind),
}
KINDS: frozenset[Kind] = frozenset().union(*KINDS_BY_SCOPE.values())
DATE_KINDS: frozenset[Kind] = frozenset({
    "publication_date", "date", "other_date", "existence", "period", "name_period", "event_date", "date_from",
    "date_to", "date_member",
})  # fmt: skip

Detail = Literal[
    "id", "heading", "label", "type", "language", "script", "code", "transliteration", "authority", "refers_to",
    "target", "vocabulary", "vocabulary_iri", "rules", "convention", "normal", "normal_as_written", "role", "life",
    "agent_type", "href", "link_title", "link_role", "arcrole", "verified", "country", "repository_code",
    "date_type", "character", "certainty", "calendar", "era", "not_before", "not_after", "status", "quantity",
    "unit", "approximate", "extent_type", "coverage", "set_coverage", "parallel", "group", "inside", "barcode",
    "digital_type", "latitude", "longitude", "altitude", "accuracy", "coordinate_system", "address_type",
    "line_type", "authorized_by", "alternative_by", "preferred_by", "preferred", "area", "xml", "notation",
    "broader", "size", "media_type", "sha256", "column", "spacing", "wording", "event_type", "event_type_wording",
    "performer_type", "performer_type_wording",
    "checksum", "puid", "format_name", "format_basis", "date_source",
]  # fmt: skip
DETAILS: tuple[Detail, ...] = get_args(Detail)


def kind_named(word: str) -> Kind:
    """For a kind that a file names. One that does not exist is reported when lifting finds no row for it."""
    return cast(Kind, word)
