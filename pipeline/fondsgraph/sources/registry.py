"""The registry of sources: which reader each kind has. A run imports only those that it uses."""

from fondsgraph.files.source import Source
from fondsgraph.model.description import CatalogueRecord, Description, Entry, of_kind
from fondsgraph.model.errors import SourceError
from fondsgraph.rules.crosswalk_files import bundled_crosswalks
from fondsgraph.rules.defaults import CatalogueRules
from fondsgraph.sources.marc.records import from_iso2709, from_lines
from fondsgraph.sources.reading import Reading
from fondsgraph.sources.unread_formats import refuse_mnemonic_marc, refuse_table_in_markup
from fondsgraph.sources.xml_registry import FORMATS, MARC_DIALECTS, STREAMED, read_xml

ARCHIVE_FORMATS = ("cases", "folder")


def format_names() -> list[str]:
    return [*FORMATS, *STREAMED, *MARC_DIALECTS, *ARCHIVE_FORMATS, *bundled_crosswalks()]


def _table(source: Source, reading: Reading) -> list[Description]:
    from fondsgraph.sources.tables.reader import read_table

    data = source.read(reading.limits)
    refuse_table_in_markup(data)
    return read_table(data, reading.table_crosswalks(), source.references, reading.limits, reading.log)


def _dump(source: Source, reading: Reading) -> list[Description]:
    from fondsgraph.sources.dumps.reader import read_dump

    return read_dump(source, reading)


def _marc(source: Source, reading: Reading) -> list[Description]:
    from fondsgraph.sources.marc.reader import read_marc

    data = source.read(reading.limits)
    refuse_mnemonic_marc(data)
    if not (records := list((from_iso2709 if b"\x1e" in data else from_lines)(data, reading.log))):
        raise SourceError("unknown-format", "The file holds no whole MARC record.", "Export it again.", 1)
    dialect = reading.format_name if reading.format_name in MARC_DIALECTS else "" if b"\x1e" in data else "danmarc2"
    return read_marc(records, reading.catalogue, reading.log, dialect)


def _cases(source: Source, reading: Reading) -> list[Description]:
    from fondsgraph.sources.cases.reader import read_cases

    return read_cases(source.path, reading)


def _folder(source: Source, reading: Reading) -> list[Description]:
    from fondsgraph.sources.folders.reader import read_folder

    return read_folder(source.path, reading)


def _format_report(source: Source, reading: Reading) -> list[Description]:
    from fondsgraph.sources.folders.reader import read_format_report

    return read_format_report(source, reading)


_READERS = {
    "xml": read_xml,
    "table": _table,
    "dump": _dump,
    "marc": _marc,
    "cases": _cases,
    "folder": _folder,
    "format report": _format_report,
}


def read_source(source: Source, reading: Reading) -> list[Description]:
    try:
        descriptions = _READERS[source.kind](source, reading)
    except RecursionError:
        raise reading.limits.exceeded("nesting", "The nesting of elements") from None
    records = [each for each in descriptions if isinstance(each, CatalogueRecord)]
    for record in records:
        _apply(reading.catalogue, record)
    if unnamed := [record for record in records if source.kind == "dump" and not of_kind(record.entries, "ac_source")]:
        message = "Some records do not say whose they are, so another catalogue's may replace them in a store."
        reading.log.warn("unnamed-catalogue", message, "Set catalogue.source in the profile.", unnamed[0].line)
    return descriptions


def _apply(rules: CatalogueRules, record: CatalogueRecord) -> None:
    if rules.source:
        record.entries = [
            Entry("ac_source", rules.source),
            *(each for each in record.entries if each.kind != "ac_source"),
        ]
    if rules.sector and not of_kind(record.entries, "ac_sector"):
        record.entries.append(Entry("ac_sector", rules.sector))
