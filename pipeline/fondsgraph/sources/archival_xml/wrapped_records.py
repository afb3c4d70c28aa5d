"""Reads `objectXMLWrap`: a record of another standard, such as MODS, that a description carries along."""

from collections.abc import Iterator
from copy import deepcopy

from lxml import etree

from fondsgraph.files.xml.parser import Element, attribute, local
from fondsgraph.model.description import Entry
from fondsgraph.model.findings import Log
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.sources.archival_xml.markup import holds_internal, loose_text, words_of

_VALUE_ATTRIBUTES = ("href", "authfilenumber", "identifier", "valueuri", "langcode", "normal")
_EAD_NAMES = {"archdesc", "did", "dsc", "unittitle", "scopecontent"}
_EAC_NAMES = {"cpfdescription", "nameentry", "bioghist"}


def read_embedded(entry: Entry, wrapper: Element, log: Log) -> Entry:
    """Its words and links become the text. The record is a value that EAD and EAC-CPF do not look into, and is kept."""
    entry.internal |= holds_internal(wrapper)
    values = (attribute(inner, name) for inner in wrapper.iterdescendants() for name in _VALUE_ATTRIBUTES)
    entry.text = "\n\n".join([*_paragraphs(wrapper), *filter(None, values)])
    names = {local(inner) for inner in wrapper.iterdescendants()}
    if names <= {"div", "p"}:
        return entry
    if _is_foreign_record(wrapper, names):
        record = deepcopy(wrapper[0])
        record.tail = None
        if entry.internal:
            etree.strip_attributes(record, "audience")
        entry.details["xml"] = squeeze(etree.canonicalize(etree.tostring(record, encoding="unicode")))
    else:
        reason = "They are not one record of another standard. The text was kept."
        log.omit("the tags inside <objectxmlwrap>", reason, entry.line)
    return entry


def _paragraphs(element: Element) -> Iterator[str]:
    if loose_text(element):
        yield words_of(element)
    else:
        for child in element:
            yield from _paragraphs(child)


def _is_foreign_record(wrapper: Element, names: set[str]) -> bool:
    if len(wrapper) != 1 or loose_text(wrapper):
        return False
    is_ead = any(local(outer) == "ead" for outer in wrapper.iterancestors())
    namespace = etree.QName(wrapper[0]).namespace
    is_own = namespace == etree.QName(wrapper).namespace or (is_ead and not namespace)
    return not is_own and names.isdisjoint(_EAD_NAMES if is_ead else _EAC_NAMES)
