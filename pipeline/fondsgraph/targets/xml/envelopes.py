"""The XML around records: OAI-PMH's, and the means to write others'."""

from collections.abc import Mapping

from lxml import etree

from fondsgraph.targets.dublin_core.dkabm import XSI
from fondsgraph.targets.xml.datatypes import xml_text

Element = etree._Element
OAI = "http://www.openarchives.org/OAI/2.0/"


def child(parent: Element, name: str, text: object = None, /, **attributes: str) -> Element:
    """In its parent's namespace."""
    element = etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, name))
    element.text = None if text is None else xml_text(str(text))
    element.attrib.update({key: xml_text(value) for key, value in attributes.items()})
    return element


def document(root: Element, indented: bool = False) -> bytes:
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=indented)


def oai_response(address: str, moment: str, arguments: Mapping[str, str]) -> Element:
    root = etree.Element(f"{{{OAI}}}OAI-PMH", nsmap={None: OAI, "xsi": XSI})
    root.set(f"{{{XSI}}}schemaLocation", f"{OAI} {OAI}OAI-PMH.xsd")
    child(root, "responseDate", moment)
    child(root, "request", address, **arguments)
    return root


def oai_header(parent: Element, identifier: str, moment: str, set_name: str = "", is_deleted: bool = False) -> None:
    header = child(parent, "header", **({"status": "deleted"} if is_deleted else {}))
    for name, text in (("identifier", identifier), ("datestamp", moment), ("setSpec", set_name)):
        if text:
            child(header, name, text)
