"""Writes a record as DKABM, today's or that of 2006, or as simple Dublin Core."""

import re
from collections.abc import Iterable

from lxml import etree

from fondsgraph.model.description import CatalogueRecord, Entry
from fondsgraph.model.dublin_core import AGENT_KINDS, DCMI_TYPES, ELEMENTS, element_kind
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.model.languages import TWO_LETTERS
from fondsgraph.targets.xml.datatypes import is_valid, xml_text

XSI = "http://www.w3.org/2001/XMLSchema-instance"
OAI_DC = "http://www.openarchives.org/OAI/2.0/oai_dc/"
_COMMON = {"dc": "http://purl.org/dc/elements/1.1/", "dcterms": "http://purl.org/dc/terms/", "xsi": XSI}
CURRENT = _COMMON | {
    "dkabm": "http://biblstandard.dk/abm/namespace/dkabm/",
    "ac": "http://biblstandard.dk/ac/namespace/",
    "dkdcplus": "http://biblstandard.dk/abm/namespace/dkdcplus/",
}
_OF_2006 = _COMMON | {name: f"http://www.bs.dk/standards/#{name}" for name in ("dkabm", "ac", "dkdcplus")}
# The types that the schemas know, and that take any such value.
# They spell the museums' SRKM as SKRM.
_DCTERMS_TYPES = "LCSH MESH DDC LCC UDC Period DCMIType IMT URI ISO639-2 Point ISO3166 Box TGN"
_DANISH_TYPES_2006 = "DK5 DBCS DBCF DBCM SRKM"
_DANISH_TYPES = (
    "DK5-Text DBCL DBCN DBCO DBCP EAN FAUST ISBN ISMN ISRC ISSN UPC BibDK-Type age medieraad pegi full series"
    " spoken subtitles track act aft anm ant arr art aud aui aus aut ccp chr cli cll cmm cmp cnd cng com cre ctb"
    " ctg dkani dkbea dkdes dkfig dkfvl dkind dkmdt dkmed dkmon dkops dkref dktek dnc drm drt dte edt ill inv itr ive"
    " ivr lbt ltg lyr mus nrt orm oth pht prf prg pro rce res rev scl sng stl trl wdc"
)
_TYPES_2006 = {name: f"dcterms:{name}" for name in _DCTERMS_TYPES.split()}
_TYPES_2006 |= {name: f"dkdcplus:{name.replace('SRKM', 'SKRM')}" for name in _DANISH_TYPES_2006.split()}
_TYPES = _TYPES_2006 | {name: f"dkdcplus:{name}" for name in _DANISH_TYPES.split()}
_PATTERNS = {"DCMIType": "|".join(DCMI_TYPES), "ISBN": "([0-9]{9}|[-0-9]{12})[0-9Xx]", "ISSN": "[-0-9]{8}[0-9Xx]"}
_ORDER = {kind: position for position, kind in enumerate(ELEMENTS)}
# As creators of their own, these would mislead.
_NOT_SIMPLE: set[Kind] = {"dc_alternative_name", "dc_act_period"}


def _in_order(record: CatalogueRecord, log: Log) -> Iterable[tuple[Kind, Entry]]:
    kinds = [(element_kind(entry.kind), entry) for entry in record.entries]
    for _, entry in kinds:
        if entry.kind == "dc_other":
            log.omit(f"the element {entry.details.get('heading', '')}", "The format has no such element.")
    return sorted(
        ((kind, entry) for kind, entry in kinds if kind in _ORDER and entry.text), key=lambda each: _ORDER[each[0]]
    )


def _add(parent: etree._Element, tag: str, text: str, language: str, log: Log) -> etree._Element:
    element = etree.SubElement(parent, tag)
    element.text = xml_text(text)
    if element.text != text:
        log.warn(
            "forbidden-character", f"XML forbids a character in '{element.text[:80]}'.", "Take it out of the graph."
        )
    if language and is_valid(language := TWO_LETTERS.get(language, language), "language"):
        element.set("{http://www.w3.org/XML/1998/namespace}lang", language)
    return element


def _fits(scheme: str, text: str) -> bool:
    return is_valid(text, "anyURI") if scheme == "URI" else bool(re.fullmatch(_PATTERNS.get(scheme, "(?s).*"), text))


def dkabm_record(record: CatalogueRecord, log: Log, of_2006: bool = False) -> etree._Element:
    namespaces, types = (_OF_2006, _TYPES_2006) if of_2006 else (CURRENT, _TYPES)
    root = etree.Element(f"{{{namespaces['dkabm']}}}{'metadata' if of_2006 else 'record'}", nsmap=namespaces)
    for kind, entry in _in_order(record, log):
        prefix, name, _ = ELEMENTS[kind]
        key = "role" if entry.kind in AGENT_KINDS else "vocabulary"
        scheme = entry.details.get(key, "")
        is_typed = scheme in types and _fits(scheme, entry.text)
        element = _add(
            root,
            f"{{{namespaces[prefix]}}}{name}",
            entry.text,
            "" if is_typed else entry.details.get("language", ""),
            log,
        )
        if is_typed:
            element.set(f"{{{XSI}}}type", types[scheme])
        elif scheme:
            log.omit(f"the {key} of a {name}", "The schema has no type that it fits.")
    return root


def dkabm_collection(records: Iterable[CatalogueRecord], log: Log) -> etree._Element:
    root = etree.Element(f"{{{CURRENT['dkabm']}}}collection", nsmap=CURRENT)
    root.extend(dkabm_record(record, log) for record in records)
    return root


def oai_dc_record(record: CatalogueRecord, log: Log) -> etree._Element:
    root = etree.Element(f"{{{OAI_DC}}}dc", nsmap={"oai_dc": OAI_DC, "dc": _COMMON["dc"], "xsi": XSI})
    root.set(f"{{{XSI}}}schemaLocation", f"{OAI_DC} http://www.openarchives.org/OAI/2.0/oai_dc.xsd")
    values = []
    for kind, entry in _in_order(record, log):
        if ELEMENTS[kind].refines and kind not in _NOT_SIMPLE:
            text = entry.details.get("code", entry.text) if kind == "dc_language" else entry.text
            values.append((ELEMENTS[kind].refines, text, entry.details.get("language", "")))
        elif ELEMENTS[kind].prefix != "ac":
            log.omit(f"a record's {ELEMENTS[kind].name}", "Simple Dublin Core has no place for it.")
    for name, text, language in dict.fromkeys(values):
        _add(root, f"{{{_COMMON['dc']}}}{name}", text, language, log)
    return root
