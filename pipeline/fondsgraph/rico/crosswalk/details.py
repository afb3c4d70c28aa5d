"""The property that each detail of an entry has on the entry's node."""

from typing import NamedTuple

from fondsgraph.model.kinds import Detail


class DetailRow(NamedTuple):
    property: str
    meaning: str


# fmt: off
DETAIL_ROWS: dict[Detail, DetailRow] = {
    "id": DetailRow("fg:elementId", "The @id that the element had."),
    "heading": DetailRow("fg:heading", "The heading of a note, or of a group of access points."),
    "label": DetailRow("fg:displayLabel", "The label to show before the value."),
    "type": DetailRow("fg:localType", "The source's own word for what kind of value this is."),
    "language": DetailRow("fg:textLanguage", "The language of the text, as the source codes it."),
    "script": DetailRow("fg:scriptCode", "An ISO 15924 script code."),
    "code": DetailRow("fg:languageCode", "An ISO 639 language code."),
    "transliteration": DetailRow("fg:transliteration", "The rules by which the text was transliterated."),
    "authority": DetailRow("fg:authorityNumber", "The number or address by which the source identifies what it names."),
    "refers_to": DetailRow("fg:refersTo", "The record identifier of what is named, where that differs from the number given."),
    "target": DetailRow("fg:targetId", "The @id of the unit that a link points at."),
    "vocabulary": DetailRow("fg:vocabulary", "The vocabulary or authority file that the value comes from."),
    "vocabulary_iri": DetailRow("fg:vocabularyAddress", "The address of that vocabulary."),
    "rules": DetailRow("fg:rules", "The rules by which a name was formed."),
    "convention": DetailRow("fg:conventionId", "The @id of the convention declaration that applies."),
    "normal": DetailRow("fg:normalForm", "The standard form of a name or title. A date has rico:normalizedDateValue."),
    "normal_as_written": DetailRow("fg:normalAsWritten", "A coded date that is faulty, or has a time of day."),
    "role": DetailRow("fg:role", "The part that an agent or term plays. A creator has rico:creationWithRole."),
    "life": DetailRow("fg:lifeDates", "The years of birth and death that a catalogue gives with a name."),
    "agent_type": DetailRow("fg:agentType", "Whether this mention names a person, a corporateBody or a family."),
    "href": DetailRow("fg:link", "A link, exactly as written. A web address is also given by rdfs:seeAlso."),
    "link_title": DetailRow("fg:linkTitle", "The title of a link."),
    "link_role": DetailRow("fg:linkRole", "What kind of thing a link leads to."),
    "arcrole": DetailRow("fg:arcRole", "What a link means."),
    "verified": DetailRow("fg:lastVerified", "When a link or term was last checked."),
    "country": DetailRow("fg:countryCode", "An ISO 3166 country code."),
    "repository_code": DetailRow("fg:repositoryCode", "The code of the repository that gave an identifier."),
    "date_type": DetailRow("fg:dateType", "Whether a date is inclusive or that of the bulk."),
    "character": DetailRow("fg:dateCharacter", "What a date is the date of."),
    "certainty": DetailRow("fg:certainty", "How sure a value is. A date has rico:dateQualifier."),
    "calendar": DetailRow("fg:calendar", "The calendar, when not the Gregorian."),
    "era": DetailRow("fg:era", "The era, when not the common one."),
    "not_before": DetailRow("fg:notBefore", "The earliest that an uncertain date can be."),
    "not_after": DetailRow("fg:notAfter", "The latest that an uncertain date can be."),
    "status": DetailRow("fg:status", "Whether a name or code is authorized, or a date unknown or ongoing."),
    "quantity": DetailRow("fg:quantityAsWritten", "An amount as written. A number is also given by rico:quantity."),
    "unit": DetailRow("fg:unit", "The unit of a measure. An extent has rico:unitOfMeasurement."),
    "approximate": DetailRow("fg:approximate", "Whether an amount is approximate."),
    "extent_type": DetailRow("fg:extentType", "What an extent measures: carrier, materialtype or spaceoccupied."),
    "coverage": DetailRow("fg:coverage", "Whether the whole unit is covered, or a part."),
    "set_coverage": DetailRow("fg:setCoverage", "The same, for the set that this belongs to."),
    "parallel": DetailRow("fg:parallel", "Whether the extents of a set measure the same material."),
    "group": DetailRow("fg:group", "A number shared by a set of digital objects, of parallel names or of measures."),
    "inside": DetailRow("fg:insideOf", "The @id of the container or location that holds this one."),
    "barcode": DetailRow("fg:containerId", "A container's barcode or other identifier."),
    "digital_type": DetailRow("fg:digitalType", "Whether a digital object is borndigital or derived."),
    "latitude": DetailRow("fg:latitude", "A place's latitude."),
    "longitude": DetailRow("fg:longitude", "A place's longitude."),
    "altitude": DetailRow("fg:altitude", "A place's altitude."),
    "accuracy": DetailRow("fg:accuracy", "How exact its position is."),
    "coordinate_system": DetailRow("fg:coordinateSystem", "The system of its coordinates."),
    "address_type": DetailRow("fg:addressType", "The type of the address that a line belongs to."),
    "line_type": DetailRow("fg:lineType", "The standard type of a line of an address."),
    "authorized_by": DetailRow("fg:authorizedBy", "The rules or institution under which a name is the authorized one."),
    "alternative_by": DetailRow("fg:alternativeBy", "The rules under which a name is a variant."),
    "preferred_by": DetailRow("fg:preferredBy", "The rules under which a name is preferred to its parallels."),
    "preferred": DetailRow("fg:preferred", "Whether a name is the preferred one."),
    "area": DetailRow("fg:area", "The area of an authority record that a note is about, such as functions."),
    "xml": DetailRow("fg:embeddedXml", "A record of another standard, such as MODS, that the source carried in objectXMLWrap."),
    "notation": DetailRow("fg:notation", "The code within a classification."),
    "broader": DetailRow("fg:broader", "The code of the class above, or the number of the function above."),
    "size": DetailRow("fg:byteSize", "The size of a file, or of all files in a unit, in bytes."),
    "media_type": DetailRow("dc:format", "A file's media type, by its PRONOM format or else its suffix."),
    "sha256": DetailRow("fg:sha256", "A file's checksum."),
    "checksum": DetailRow("fg:checksum", "A file's checksum of another kind than SHA-256, with that kind in front, as md5: or sha1:."),
    "puid": DetailRow("fg:puid", "The identifier of a file's format in PRONOM, such as fmt/40."),
    "format_name": DetailRow("fg:formatName", "The name and version of a file's format, or the PRONOM identifiers that it may have."),
    "format_basis": DetailRow("fg:formatBasis", "Whether a file's format is known by its content, or only by its suffix."),
    "date_source": DetailRow("fg:dateSource", "Where a file's date was read, such as EXIF, the file name or the file system."),
    "column": DetailRow("fg:column", "The column of a table that the value stood in, where no crosswalk knows it."),
    "spacing": DetailRow("fg:spacing", "A short cell of a table with its irregular spaces, percent-encoded."),
    "wording": DetailRow("fg:wording", "A status in the source's own words."),
    "event_type": DetailRow("fg:eventType", "What was done to the description: created, revised, derived and so on."),
    "event_type_wording": DetailRow("fg:eventTypeWording", "The same in the source's own words."),
    "performer_type": DetailRow("fg:performerType", "Whether a human or a machine did it."),
    "performer_type_wording": DetailRow("fg:performerTypeWording", "The same in the source's own words."),
}
# fmt: on

RICO_DETAILS: dict[str, dict[str, str]] = {
    "rico:Date": {"normal": "rico:normalizedDateValue", "certainty": "rico:dateQualifier"},
    "rico:Extent": {"unit": "rico:unitOfMeasurement"},
}
"""Where RiC-O has a property of its own for a detail."""
