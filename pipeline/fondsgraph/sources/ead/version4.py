"""Reads EAD 4.0 and its drafts, by giving their elements the names and shapes that EAD3 has for the same things."""

from collections.abc import Callable, Iterator

from fondsgraph.files.xml.parser import LOCAL_NAMES, Element, attribute, line_of, local
from fondsgraph.model.description import FindingAid
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.model.limits import Limits
from fondsgraph.model.terms import NAME_ELEMENTS, NOTE_KINDS
from fondsgraph.sources.archival_xml.elements import ElementReader
from fondsgraph.sources.archival_xml.markup import holds_internal, words_of
from fondsgraph.sources.ead.ead4 import entities, forms, header
from fondsgraph.sources.ead.ead4.notes import DATES, promote_heading, rewrite_note
from fondsgraph.sources.ead.ead4.rewriting import named, set_attributes, take, take_attribute
from fondsgraph.sources.ead.reader import read_ead

_EAD3_NAMES = {
    "identificationdata": "did",
    "descriptionofcomponents": "dsc",
    "accessconditions": "accessrestrict",
    "useconditions": "userestrict",
    "sourceofacquisition": "acqinfo",
    "physicalortechnicalrequirements": "phystech",
    "publicationnote": "bibliography",
    "otherdescription": "otherfindaid",
    "otherdescriptiveinfo": "odd",
    "otheridentificationdata": "didnote",
    "recordtypespecificstatement": "materialspec",
    "languageofmaterial": "langmaterial",
    "subjectheadings": "controlaccess",
    "unitofmeasurement": "unittype",
    "physicalfacet": "physfacet",
}
_EAD3_ATTRIBUTES = {
    "extenttype": "physdescstructuredtype",
    "normalizedform": "normal",
    "referredentityrelationship": "relator",
}
_EAD3_VALUES = {
    ("level", "recordGroup"): "recordgrp",
    ("level", "subgroup"): "subgrp",
    ("extenttype", "materialType"): "materialtype",
    ("extenttype", "spaceOccupied"): "spaceoccupied",
}
_LISTS: dict[str, Kind] = {"agents": "odd", "functions": "odd", "places": "odd", "formsavailable": "altformavail"}
"""Each with the note that its description becomes."""
_ENTITIES: dict[str, Callable[[Element, Log], None]] = {
    "agent": entities.rewrite_agent,
    "function": entities.rewrite_function,
    "place": entities.rewrite_place,
}
_FOREIGN = {"objectxmlwrap", "formattingextension"}
_DRAFTS_ONLY = {"agentname", "agentrole", "agenttype", "provenanceevent", "physfacet", "unitdatestructured"}


def is_ead4(root: Element) -> bool:
    return "/ead/v4" in str(root.tag) or any(local(child) == "identificationdata" for part in root for child in part)


def read_ead4(root: Element, log: Log, limits: Limits) -> FindingAid:
    elements = list(_own_elements(root))
    if "/ead/v4" not in str(root.tag) or not _DRAFTS_ONLY.isdisjoint(map(local, elements)):
        message = "The file follows a draft of EAD 4, or lacks its namespace."
        log.warn("draft-format", message, "Compare the result with the source.", line_of(root))
    for element in elements:
        _rename(element)
    for element in reversed(elements):  # what an element holds is rewritten before the element is
        _reshape(element, log)
    return read_ead(root, log, limits)


def _own_elements(top: Element) -> Iterator[Element]:
    """In document order. XHTML and wrapped records may use the same names for other things."""
    waiting = [top]
    while waiting:
        yield (element := waiting.pop())
        if local(element) not in _FOREIGN:
            waiting += reversed(element)


def _rename(element: Element) -> None:
    name = local(element)
    if name in _EAD3_NAMES:
        element.tag = _EAD3_NAMES[name]
    elif name == "extent" and named(element, "quantity", "unitofmeasurement"):
        element.tag = "physdescstructured"
    elif name == "referringstring":
        key = "referredentitytype" if attribute(element, "referredentitytype") else "localtype"
        is_known = attribute(element, key).lower() in NAME_ELEMENTS
        element.tag = take_attribute(element, key).lower() if is_known else name
    for key, value in element.items():
        if (own := LOCAL_NAMES[key]) in _EAD3_ATTRIBUTES or (own, value) in _EAD3_VALUES:
            del element.attrib[key]
            element.set(_EAD3_ATTRIBUTES.get(own, own), _EAD3_VALUES.get((own, value), value))


def _reshape(element: Element, log: Log) -> None:
    name = local(element)
    if name in _LISTS:
        _list(element, log)
    elif name == "formavailable":
        forms.rewrite_form(element, log)
    elif name == "controlaccess":
        for subject in named(element, "subject"):
            entities.rewrite_subject(subject, log)
    elif name in NOTE_KINDS or name == "materialspec" or (name == "descriptivenote" and named(element, *_FOREIGN)):
        rewrite_note(element, log)
    elif name == "formattingextension":
        if not any(local(outer) in {"findaiddesc", "materialspec"} for outer in element.iterancestors()):
            promote_heading(element)
    elif name == "did":
        for note in named(element, "descriptivenote"):
            note.tag = "didnote"
    elif name == "langmaterial":
        for script in named(element, "writingsystem"):
            script.tag = "language"
    elif name == "unitdate" and named(element, *DATES, "textualdate"):
        _unit_date(element)
    elif name == "control":
        header.rewrite_control(element, log)
    elif name == "findaiddesc":
        header.rewrite_description(element, log)


def _list(element: Element, log: Log) -> None:
    name = local(element)
    for entity in named(element, *_ENTITIES):
        _ENTITIES[local(entity)](entity, log)
    for note in named(element, "descriptivenote"):
        note.tag = _LISTS[name]
        note.set("localtype", name)
    element.tag = "relations"  # the reader looks through it


def _unit_date(wrapper: Element) -> None:
    """A date in words says the same as the coded one beside it, and replaces one that has only its codes."""
    wrapper.tag = "unitdatestructured"
    coded = named(wrapper, *DATES)
    for worded in named(wrapper, "textualdate"):
        worded.tag = "date"
        if len(coded) != 1 or holds_internal(coded[0]) != holds_internal(worded):
            continue
        normal = ElementReader(Log(), [], "odd").date("date", coded[0]).details.get("normal", "")
        set_attributes(worded, standarddate=normal)
        attributes = {LOCAL_NAMES[key] for inner in coded[0].iter() for key, _ in inner.items()}
        if normal and words_of(worded) and not words_of(coded[0]) and attributes <= {"standarddate", "audience"}:
            take(wrapper, *DATES)
            wrapper.append(worded)
