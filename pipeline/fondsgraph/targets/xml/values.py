"""Value lists and small forms that several XML formats share."""

import re

from lxml import etree

from fondsgraph.targets.xml.builder import Element
from fondsgraph.targets.xml.datatypes import one_of

MAINTENANCE_STATUS = one_of("revised deleted new deletedSplit deletedMerged deletedReplaced cancelled derived")
PUBLICATION_STATUS = one_of("inProcess approved published")
EVENT_TYPE = one_of("created revised deleted cancelled derived updated unknown")
PERFORMER_TYPE = one_of("human machine unknown")
RENDER = one_of(
    "altrender bold bolddoublequote bolditalic boldsinglequote boldsmcaps boldunderline doublequote italic "
    "nonproport singlequote smcaps sub super underline"
)
_XHTML = "http://www.w3.org/1999/xhtml"


def embed(wrapper: Element, text: str, xml: str) -> None:
    """An embedded record. With words alone it is XHTML, since the wrapper must hold an element of another standard."""
    if (record := _parsed(xml)) is not None and etree.QName(record).namespace != etree.QName(wrapper).namespace:
        wrapper.text = ""
        return wrapper.append(record)
    division = etree.SubElement(wrapper, f"{{{_XHTML}}}div", nsmap={None: _XHTML})
    for paragraph in text.split("\n\n"):
        etree.SubElement(division, f"{{{_XHTML}}}p").text = paragraph
    return None


def _parsed(xml: str) -> Element | None:
    if not (start := re.match(r"<([\w.:-]+)[^>]*", xml)):
        return None
    if " xmlns=" not in start[0]:
        # Elements in no namespace must not fall into that of the file around them.
        xml = f'<{start[1]} xmlns=""{xml[start.end(1) :]}'
    parser = etree.XMLParser(resolve_entities=False, recover=True)
    record: Element | None = etree.fromstring(xml.encode(), parser)
    return None if any(fault.level == etree.ErrorLevels.FATAL for fault in parser.error_log) else record
