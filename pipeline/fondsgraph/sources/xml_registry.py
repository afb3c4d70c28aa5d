"""The registry of XML formats, and how each is told from its content."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from fondsgraph.files.decoding import decode, roughly_decoded
from fondsgraph.files.source import Source
from fondsgraph.files.xml import parser
from fondsgraph.files.xml.parser import Element, attribute, line_of, local
from fondsgraph.files.xml.sniffing import HEAD_BYTES, root_name
from fondsgraph.model.derivation import was_rebuilt_from_partial
from fondsgraph.model.description import CatalogueRecord, Description, Entry, FindingAid
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import MEBIBYTE, Limits
from fondsgraph.model.text.keys import name_segment
from fondsgraph.sources import dublin_core
from fondsgraph.sources.archival_xml.attributes import may_have_marks, spread_audience
from fondsgraph.sources.archival_xml.markup import words_of
from fondsgraph.sources.eac import read_eac
from fondsgraph.sources.ead.reader import read_ead
from fondsgraph.sources.ead.version4 import is_ead4, read_ead4
from fondsgraph.sources.lido import read_lido
from fondsgraph.sources.marc.records import from_xml, is_xml_record
from fondsgraph.sources.noark5.reader import read_noark5
from fondsgraph.sources.reading import Reading
from fondsgraph.sources.unread_formats import refuse_unread_xml

LARGE_BYTES = 16 * MEBIBYTE
"""A larger finding aid is read in pieces."""


class XmlFormat(NamedTuple):
    matches: Callable[[Element], bool]
    read: Callable[[Element, Reading], Sequence[Description]]


class StreamedFormat(NamedTuple):
    """One that is never parsed whole. Its reader gets the source, and has `sources/streaming/` to help it."""

    root: str
    read: Callable[[Source, Reading], list[Description]]
    delivered_as: str = ""
    """The name of its file in a delivery. The folders beside such a file hold content, and no sources."""


def _archival(read: Callable[[Element, Log, Limits], Description]) -> Callable[[Element, Reading], list[Description]]:
    return lambda element, reading: [read(element, reading.log, reading.limits)]


def _marc(element: Element, reading: Reading) -> list[Description]:
    from fondsgraph.sources.marc.reader import read_marc

    dialect = reading.format_name if reading.format_name in MARC_DIALECTS else ""
    return read_marc([from_xml(element)], reading.catalogue, reading.log, dialect)


MARC_DIALECTS = ("danmarc2", "marc21")
FORMATS = {
    "ead4": XmlFormat(lambda root: local(root) == "ead" and is_ead4(root), _archival(read_ead4)),
    "ead": XmlFormat(lambda root: local(root) == "ead", _archival(read_ead)),
    "eac-cpf": XmlFormat(lambda root: local(root) in {"eac-cpf", "eac"}, _archival(read_eac)),
}
"""Those that `--as` can name, for a file whose root is called something else."""
STREAMED = {
    "noark5": StreamedFormat("arkiv", read_noark5, delivered_as="arkivstruktur.xml"),
}
_KNOWN = (
    *FORMATS.values(),
    XmlFormat(is_xml_record, _marc),
    XmlFormat(dublin_core.is_record, lambda element, _: [dublin_core.read_record(element)]),
    XmlFormat(lambda element: local(element) == "lido", lambda element, reading: [read_lido(element, reading.log)]),
)
OWN_ROOTS = {"ead", "eac", "eac-cpf", "oai-pmh", "lido", "lidowrap", "dc", *(each.root for each in STREAMED.values())}
_TELLING = re.compile(r"<(\w+:)?(archdesc|cpfDescription|datafield|lido)[\s>]|xmlns[:\w]*=.[^>]*(dkabm|oai_dc/)")


def heads_delivery(file_name: str) -> bool:
    return any(each.delivered_as == file_name.casefold() for each in STREAMED.values())


def is_description(head: bytes) -> bool:
    name = root_name(head)
    if name in OWN_ROOTS or name in {"", "schema", "stylesheet", "rdf"}:
        return name in OWN_ROOTS
    return bool(_TELLING.search(roughly_decoded(head)))


def read_xml(source: Source, reading: Reading) -> list[Description]:
    limits, may_be_ead = reading.limits, reading.format_name == "ead" or reading.format_name not in FORMATS
    root = root_name(next(source.pieces(limits, HEAD_BYTES), b""))
    for streamed in STREAMED.values() if reading.format_name not in FORMATS else ():
        if streamed.root == root:
            return streamed.read(source, reading)
    if source.size > LARGE_BYTES and may_be_ead and root == "ead":
        from fondsgraph.sources.ead.large import read_large_ead

        if aid := read_large_ead(source, reading.log, limits):
            return _noting_partial([aid])
    return read_descriptions(source.read(limits), reading)


def read_descriptions(data: bytes, reading: Reading) -> list[Description]:
    """Every description in an XML file, which may be an envelope such as an OAI-PMH response."""
    log, forced = reading.log, FORMATS.get(reading.format_name)
    if (root := parser.parse_if_plain(data)) is None:
        text = decode(data, log)
        root, data = parser.parse(text, log), text.encode()
    found = [(forced, root)] if forced and local(root) != "oai-pmh" else list(_find(root))
    if not found and not any(map(_is_deleted, root.iter("{*}header"))):
        refuse_unread_xml(root)
    if local(root) == "oai-pmh":
        _check_response(root, bool(found), log)
    elif not found:
        message = f"The root element <{local(root)}> belongs to no format that fondsgraph reads."
        raise SourceError("unknown-format", message, "Give EAD, EAC-CPF, MARC, LIDO or Dublin Core.", line_of(root))
    for group in root.iter("{*}archdescgrp") if local(root) == "eadgrp" else ():
        log.omit("the description of an <eadgrp>", "Only the finding aids in it are read.", line_of(group))
    if may_have_marks(data):
        for _, element in found:
            spread_audience(element, log)
    descriptions = [each for source_format, element in found for each in source_format.read(element, reading)]
    if any(isinstance(each, FindingAid) for each in descriptions):
        _number_companions(descriptions, log)
    return _noting_partial(descriptions)


def _number_companions(descriptions: list[Description], log: Log) -> None:
    """A record beside a finding aid, as in METS, may never have been in a catalogue, and must not keep it out."""
    for record in descriptions:
        if isinstance(record, CatalogueRecord) and not record.record_id:
            message = "The catalogue record has no identifier, so it got one from its title."
            log.warn("no-record-id", message, "Give it one, such as field 001.", record.line, record.name)
            record.entries.insert(0, Entry("ac_identifier", name_segment(record.name)))


def _noting_partial(descriptions: list[Description]) -> list[Description]:
    for description in descriptions:
        description.partial = was_rebuilt_from_partial(description)
    return descriptions


def _find(element: Element) -> Iterator[tuple[XmlFormat, Element]]:
    waiting = [element]
    while waiting:
        element = waiting.pop()
        if source_format := next((known for known in _KNOWN if known.matches(element)), None):
            yield source_format, element
        elif not any(_is_deleted(child) for child in element):
            waiting += reversed(element)


def _is_deleted(element: Element) -> bool:
    return local(element) == "header" and attribute(element, "status") == "deleted"


def _check_response(response: Element, has_descriptions: bool, log: Log) -> None:
    deleted = [header for header in response.iter("{*}header") if _is_deleted(header)]
    for header in deleted:
        log.omit("a deleted OAI-PMH record", "The provider has withdrawn it.", line_of(header))
    for error in response.iterchildren("{*}error"):
        if attribute(error, "code") == "noRecordsMatch":
            continue
        message = f"The OAI-PMH response is an error: {attribute(error, 'code')} {words_of(error)}"
        raise SourceError("unknown-format", message, "Harvest again.", line_of(error))
    for metadata in response.iter("{*}metadata") if has_descriptions else ():
        if len(metadata) and not any(_find(metadata)):
            log.omit("an OAI-PMH record", "It is in no format that fondsgraph reads.", line_of(metadata))
    if not has_descriptions and not deleted and response.find(".//{*}metadata") is None:
        log.warn("no-records", "The OAI-PMH response holds no records.", "Ask with the verb ListRecords.", 1)
    elif not has_descriptions and not deleted:
        message = "The OAI-PMH response holds no record in a format that fondsgraph reads."
        raise SourceError(
            "unknown-format", message, "Harvest with a prefix such as oai_dc or oai_ead.", line_of(response)
        )
