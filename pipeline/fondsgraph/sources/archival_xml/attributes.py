"""Which detail each attribute of EAD and EAC-CPF becomes, in every version."""

import re
from functools import lru_cache
from itertools import chain

from lxml import etree

from fondsgraph.files.xml import extra_details
from fondsgraph.files.xml.parser import LOCAL_NAMES, Element, line_of, local
from fondsgraph.model.findings import ONLY_ENCODING, ONLY_LAYOUT, Log
from fondsgraph.model.text.grammar import squeeze

_ATTRIBUTES_BY_DETAIL = {
    "id": "id",
    "label": "label",
    "type": "type localtype placetype",
    "language": "lang languageofelement",
    "script": "script scriptcode scriptofelement",
    "code": "langcode languagecode",
    "authority": "authfilenumber identifier valueuri",
    "vocabulary": "source vocabularysource",
    "vocabulary_iri": "vocabularysourceuri",
    "rules": "rules",
    "convention": "conventiondeclarationreference",
    "normal": "normal standarddate standarddatetime",
    "role": "role relator",
    "href": "href url instanceurl",
    "link_title": "title linktitle daodesc",
    "link_role": "linkrole",
    "arcrole": "arcrole",
    "verified": "lastdatetimeverified",
    "country": "countrycode",
    "repository_code": "repositorycode",
    "date_type": "unitdatetype",
    "character": "datechar",
    "certainty": "certainty",
    "calendar": "calendar",
    "era": "era",
    "not_before": "notbefore",
    "not_after": "notafter",
    "status": "status",
    "unit": "unit",
    "approximate": "approximate",
    "extent_type": "physdescstructuredtype",
    "coverage": "coverage",
    "parallel": "parallel",
    "inside": "parent",
    "barcode": "containerid",
    "digital_type": "daotype",
    "latitude": "latitude",
    "longitude": "longitude",
    "altitude": "altitude",
    "accuracy": "accuracy",
    "coordinate_system": "coordinatesystem",
    "transliteration": "transliteration",
    "preferred": "preferredform",
    "line_type": "addresslinetype contactlinetype",
    "audience": "audience",
    "extra_details": "altrender",
}
_DETAILS = {name: detail for detail, names in _ATTRIBUTES_BY_DETAIL.items() for name in names.split()}
_IMPLIED = {"calendar": "gregorian", "era": "ce", "audience": "external"}
_NAMED_ELSEWHERE = {"othersource", "othertype"}
"""In EAD 1.0 such a value is the name of the attribute that has the real one."""
_MARKUP_ONLY = {"schemalocation", "nonamespaceschemalocation", "linktype"}
_XLINK_TYPES = {"simple", "extended", "locator"}
_LINK_ELEMENTS = {"dao", "daogrp", "daoloc", "ref", "extref", "ptr", "extptr", "archref", "bibref", "targetentity"}
_NEEDS_A_LOOK = {"", "extra_details", *_IMPLIED}
_USUAL = {"id", "type", "label", "normal"}
_LAYOUT = {"altrender", "show", "actuate", "frame", "colsep", "rowsep", "align", "valign", "colname", "render"}
_LAYOUT |= {"colnum", "colwidth", "char", "charoff", "pgwide", "tpattern", "style"}
_NEVER_OMITTED = {"audience", "extra_details"}
_HANDED_DOWN = {*_NEVER_OMITTED, "language"}
_HIGHEST_MARKED = etree.XPath("descendant-or-self::*[@audience][not(ancestor::*[@audience])]")


class _DetailNames(dict[str, str]):
    def __missing__(self, attribute: str) -> str:
        name = LOCAL_NAMES[attribute]
        is_xlink_role = name == "role" and attribute.startswith("{")
        detail = self[attribute] = "link_role" if is_xlink_role else _DETAILS.get(name, "")
        return detail


_DETAIL_NAMES = _DetailNames()


def read_details(element: Element, log: Log, handled: tuple[str, ...] = (), levels: bool = False) -> dict[str, str]:
    """The element's attributes as details. Those with no place, and not `handled` by the caller, are reported."""
    details: dict[str, str] = {}
    for key, value in element.items():
        if (handled and LOCAL_NAMES[key] in handled) or (key in _NAMED_ELSEWHERE and key in element.values()):
            continue
        detail = _DETAIL_NAMES[key]
        if value in _NAMED_ELSEWHERE:
            value = element.get(value, "")
        if detail in _NEEDS_A_LOOK:
            if _IMPLIED.get(detail) == value.lower():
                continue
            if levels and LOCAL_NAMES[key] in {"level", "otherlevel"}:
                detail = LOCAL_NAMES[key]
            elif not detail or (detail == "extra_details" and not value.startswith(extra_details.PREFIX)):
                omit_attribute(element, LOCAL_NAMES[key], log)
                continue
        elif detail == "type" and value in _XLINK_TYPES and (key[0] == "{" or local(element) in _LINK_ELEMENTS):
            continue
        elif detail == "role" and local(element) in _LINK_ELEMENTS:
            detail = "link_role"
        if detail in details:
            omit_attribute(element, LOCAL_NAMES[key], log)
        elif value := squeeze(value) if " " in value or not value.isprintable() else value:
            details[detail] = value
    return details


@lru_cache(maxsize=4096)
def usual_details(*attributes: tuple[str, str]) -> dict[str, str] | None:
    """As `read_details`, for the commonest attributes, which mark nothing and all have a place. Nothing for others.

    The caller must copy it.
    """
    details: dict[str, str] = {}
    for key, value in attributes:
        detail = _DETAIL_NAMES[key]
        if detail in _USUAL and squeeze(value) and value not in _XLINK_TYPES and detail not in details:
            details[detail] = squeeze(value) if " " in value or not value.isprintable() else value
        elif _IMPLIED.get(detail) != value:
            return None
    return details


def omit_attribute(element: Element, name: str, log: Log) -> None:
    if name not in _MARKUP_ONLY:
        log.omit(f"@{name} on <{local(element)}>", _why_omitted(name), line_of(element))


def _why_omitted(attribute: str) -> str:
    if attribute in _LAYOUT:
        return ONLY_LAYOUT
    if attribute == "encodinganalog" or attribute.endswith("encoding"):
        return ONLY_ENCODING
    return "The mapping has no place for it."


def omit_details(element: Element, details: dict[str, str], log: Log) -> None:
    """Reports the attributes behind details that found no place."""
    placed = _HANDED_DOWN if len(element) else _NEVER_OMITTED
    for key, _ in element.items():
        if _DETAIL_NAMES[key] in details and _DETAIL_NAMES[key] not in placed:
            omit_attribute(element, LOCAL_NAMES[key], log)


def restore_extra_details(details: dict[str, str]) -> None:
    """Restores what a rebuilt file could not hold in attributes of its own."""
    for key, value in extra_details.decode(details.pop("extra_details")).items():
        if key == "audience":
            continue  # `spread_audience` has made it an attribute
        if value:
            details[key] = value
        else:
            details.pop(key, None)


def may_have_marks(utf8: bytes) -> bool:
    """Most files have none, and it is much quicker to see that in the text."""
    return any(word in utf8 and re.search(word + rb"\s*=", utf8) for word in (b"udience", b"UDIENCE"))


def spread_audience(top: Element, log: Log) -> None:
    """Marks every element under an internal one, so that no wrapper's mark is missed."""
    above = list(top.iterancestors())
    for element in chain(above, top.iter()):
        if keys := element.keys():
            _settle_audience(element, [key for key in keys if LOCAL_NAMES[key] == "audience"], log)
    for element in [top] if any("audience" in each.attrib for each in above) else _HIGHEST_MARKED(top):
        for inner in element.iter():
            inner.set("audience", "internal")


def _settle_audience(element: Element, names: list[str], log: Log) -> None:
    audiences = {element.attrib.pop(name).strip().lower() for name in names} - {"", "external"}
    if audiences - {"internal"}:
        message = "An audience is neither 'internal' nor 'external', and was taken as internal."
        log.warn("unknown-audience", message, "Write one of the two.", line_of(element))
    is_marked = audiences or "audience=internal" in element.get("altrender", "")
    if is_marked and local(element) not in {"eadheader", "control"}:
        element.set("audience", "internal")
