"""Reads DKABM, in the namespace of 2006 or today's, `oai_dc`, and other Dublin Core in XML."""

import re
from urllib.parse import urlsplit

from fondsgraph.files.xml.parser import Element, attribute, line_of, local
from fondsgraph.model.description import CatalogueRecord, Entry, of_kind, text_of
from fondsgraph.model.dublin_core import AGENT_KINDS, ELEMENTS, PROSE_KINDS, as_record
from fondsgraph.model.kinds import Kind
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.prose import text_entry, unwrapped

_KINDS = {(each.prefix == "ac", each.name.lower()): kind for kind, each in ELEMENTS.items()}
_ADMINISTRATIVE = ("/ac/namespace/", "#ac}")
# Dublin Core has no root element, so each system picks a name.
_WRAPPERS = ("record", "metadata", "dublincore", "simpledc")
_BY_IDENTIFIER: set[Kind] = {"dc_is_part_of", "dc_has_part", "dc_references", "dc_is_referenced_by"}


def is_record(element: Element) -> bool:
    name = local(element)
    if name in {"record", "metadata"} and "dkabm" in str(element.tag):
        return True
    own = (local(child) for child in element if "purl.org/dc/" in str(child.tag))
    if name in {"dc", "qualifieddc"}:
        return any(own)
    # One that has more than plain values may be the envelope of another description.
    return name.endswith(_WRAPPERS) and "title" in own and not any(map(len, element))


def read_record(element: Element) -> CatalogueRecord:
    # Bare links go last, since the first identifier may give the record its IRI.
    entries = [_entry(child) for child in sorted(element, key=lambda child: not _text(child).strip())]
    for position, entry in enumerate(entries):
        if entry.details.get("role") == "sort":
            _join_sort_form(entry, entries[:position])
    if not of_kind(entries, "ac_identifier"):
        entries += _harvested_as(element, entries)
    marks = {entry.text.replace(" ", "") for entry in of_kind(entries, "dc_type")}
    marks |= {entry.details.get("vocabulary", "") for entry in entries}
    sector = "museum" if "PhysicalObject" in marks else ""
    if marks & {"BibDK-Type", "ISBN", "DBCF", "DBCS"}:
        sector = "library"
    return as_record([*entries, Entry("ac_sector", sector)], line_of(element))


def _text(element: Element) -> str:
    return " ".join(map(str, element.itertext()))


def _entry(element: Element) -> Entry:
    is_administrative = any(mark in str(element.tag) for mark in _ADMINISTRATIVE)
    kind, written = _KINDS.get((is_administrative, local(element)), "dc_other"), _text(element)
    if not written.strip():
        written = attribute(element, "resource") or attribute(element, "href")
    entry = text_entry(kind, unwrapped(written) if kind in PROSE_KINDS else squeeze(written), line_of(element))
    scheme = attribute(element, "type").rpartition(":")[2].replace("SKRM", "SRKM")
    details = {"role" if kind in AGENT_KINDS else "vocabulary": scheme, "language": attribute(element, "lang")}
    if kind == "dc_other":
        details["heading"] = local(element)
    if kind in _BY_IDENTIFIER and not scheme and re.fullmatch(r"\S*\d\S*|\w+://\S+", entry.text):
        details["refers_to"] = entry.text
    entry.details = {key: value for key, value in details.items() if value}
    return entry


def _join_sort_form(form: Entry, earlier: list[Entry]) -> None:
    """DBC gives a name again with the surname first."""
    del form.details["role"]
    words = sorted(re.findall(r"\w+", form.text))
    for entry in of_kind(earlier, form.kind):
        if sorted(re.findall(r"\w+", entry.text)) == words:
            entry.details |= {"normal": form.text} if form.text != entry.text else {}
            form.text = ""
            return


def _harvested_as(element: Element, entries: list[Entry]) -> list[Entry]:
    """Simple Dublin Core has no identifier of the record, but OAI-PMH gives it one."""
    above = list(element.iterancestors())
    headers = (header.findtext("{*}identifier") for each in above[:2] for header in each.iterchildren("{*}header"))
    identifier = squeeze(next(headers, "") or "") or text_of(entries, "dc_identifier")
    repository = re.match(r"oai:([^:]+):", identifier)
    address = identifier if "://" in identifier else (above[-1].findtext("{*}request") if above else "") or ""
    try:
        host = urlsplit(address.strip()).hostname or ""
    except ValueError:
        host = ""
    source = [] if of_kind(entries, "ac_source") else [Entry("ac_source", repository[1] if repository else host)]
    return [Entry("ac_identifier", identifier), *source]
