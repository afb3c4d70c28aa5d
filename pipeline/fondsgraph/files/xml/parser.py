"""The one XML parser. It never opens the network or another file."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain
from typing import Any

from lxml import etree

from fondsgraph.files.decoding import is_plain_utf8
from fondsgraph.files.xml import extra_details
from fondsgraph.files.xml.repairs import Repairs
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.text.grammar import squeeze

Element = etree._Element

# Identifiers are the readers' business, and a namespace name is only a name.
_HARMLESS = {"DTD_XMLID_VALUE", "DTD_ID_REDEFINED", "WAR_NS_URI"}
_OPTIONS: dict[str, Any] = {
    "encoding": "utf-8",
    "resolve_entities": "internal",
    "load_dtd": False,
    "no_network": True,
    "huge_tree": True,
    "remove_comments": True,
    "recover": True,
}


class _LocalNames(dict[object, str]):
    def __missing__(self, tag: object) -> str:
        name = self[tag] = tag.rpartition("}")[2].lower() if isinstance(tag, str) else ""
        return name


LOCAL_NAMES = _LocalNames()
"""A tag's name without namespace and in lower case, since real files get both wrong."""


class _NoOtherFile(etree.Resolver):
    """Some parser options make libxml2 ask for the DTD in spite of `load_dtd`. It gets nothing."""

    def resolve(self, system_url: str | None, public_id: str | None, context: Any, /) -> Any:
        return self.resolve_string("", context)


def local(element: Element) -> str:
    return LOCAL_NAMES[element.tag]


def line_of(element: Element) -> int:
    return element.sourceline or 0


def parse(text: str, log: Log) -> Element:
    if not text or text.isspace():
        raise SourceError("empty-file", "The file is empty.", "Export it again, or take it out of the folder.", 1)
    repairs = Repairs(text)
    while True:
        attempt = Log(log.source)
        root, faults = _try_parse(repairs.apply(text, attempt).encode())
        if root is not None:
            log.add(attempt)
            return root
        if not repairs.learn(faults):
            raise _explain(faults[0])


def parse_if_plain(data: bytes) -> Element | None:
    """Most files can be parsed as they are, which saves decoding them. Nothing, for one that needs `parse`."""
    return _try_parse(data)[0] if is_plain_utf8(data) and b"<!ENTITY" not in data else None


def _try_parse(utf8: bytes) -> tuple[Element | None, list[etree._LogEntry]]:
    has_extra_details, root = f"<?{extra_details.NAME} ".encode() in utf8, None
    parser = etree.XMLParser(remove_pis=not has_extra_details, **_OPTIONS)
    parser.resolvers.add(_NoOtherFile())
    with suppress(etree.XMLSyntaxError):
        root = etree.fromstring(utf8, parser)
    if (faults := _faults(parser.error_log)) or root is None:
        return None, faults or list(parser.error_log)
    return settle_instructions(root) if has_extra_details else root, []


class RepairableError(Exception):
    """The repairs have learnt from a fault, and the file is to be parsed again."""


def parse_in_pieces(texts: Iterable[str], root_tag: str, repairs: Repairs, log: Log) -> Iterator[Element]:
    """Gives the root after each piece. Until the last, an element's last child is unfinished and must be left alone.

    Processing instructions are still in the tree.
    """
    parser, lines_before, root = etree.XMLPullParser(("start",), tag=root_tag, **_OPTIONS), None, None
    parser.resolvers.add(_NoOtherFile())
    for text in chain(texts, [None]):
        with suppress(etree.XMLSyntaxError):
            if text is None:
                parser.close()
            else:
                parser.feed(repairs.apply(text, log, lines_before).encode())
                lines_before = (lines_before or 0) + text.count("\n")
        if faults := _faults(parser.feed_error_log):
            raise RepairableError if repairs.learn(faults) else _explain(faults[0])
        for _, element in parser.read_events():
            root = element if root is None else root
        if root is not None:
            yield root


def _faults(entries: etree._ListErrorLog) -> list[etree._LogEntry]:
    """Recovery only lets the harmless faults pass: any other still refuses the file."""
    return [
        fault
        for fault in entries
        if (fault.level >= etree.ErrorLevels.ERROR or "UNDECLARED_ENTITY" in fault.type_name)
        and fault.type_name not in _HARMLESS
    ]


def settle_instructions(element: Element) -> Element:
    """Takes them out. What a rebuilt file says in them becomes attributes."""
    for instruction in element.iter(etree.ProcessingInstruction):
        move_extra_details(instruction)
    etree.strip_tags(element, etree.ProcessingInstruction)
    return element


def move_extra_details(instruction: Element) -> None:
    following = instruction.getnext()
    if getattr(instruction, "target", "") == extra_details.NAME and following is not None and local(following):
        following.set("altrender", extra_details.PREFIX + (instruction.text or ""))


def _explain(fault: etree._LogEntry) -> SourceError:
    cause, line = fault.message.strip(), max(fault.line, 1)
    if "amplification" in cause or "ENTITY_LOOP" in fault.type_name:
        message = "The file's entities expand without bound (an entity bomb)."
        return SourceError("past-limit", message, "Replace the entities with their text.", line)
    if "depth" in cause:
        return SourceError("past-limit", "Elements are past the limit of 2048 levels.", "Flatten the file.", line)
    if "Premature end" in cause or "TAG_NOT_FINISHED" in fault.type_name:
        message = f"The file ends too early: {cause}."
        return SourceError("malformed-xml", message, "Copy or export the whole file again.", line)
    if fault.type_name == "ERR_DOCUMENT_EMPTY":
        return SourceError(
            "unknown-format", "The file is not XML.", "Give a file in one of the formats that the guide lists.", line
        )
    message = f"The XML is not well formed at column {fault.column}: {cause}."
    return SourceError("malformed-xml", message, "Mend that place in an XML editor, or export the file again.", line)


def attribute(element: Element, name: str) -> str:
    """An attribute's value, whatever its prefix or letter case."""
    for key, value in element.items():
        if LOCAL_NAMES[key] == name:
            return squeeze(value)
    return ""
