"""Builds Turtle as text. Objects for each triple would cost more than all the rest of a conversion."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from urllib.parse import quote

from pyoxigraph import NamedNode

from fondsgraph.model.description import Owner
from fondsgraph.model.languages import TWO_LETTERS
from fondsgraph.rdf.namespaces import PREFIXES

_DATE_TYPES = {0: "gYear", 1: "gYearMonth", 2: "date"}
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f]")
_IS_CONTROL, _IS_ESCAPED, _NEWLINE = 1, 2, 10
_BYTE_KINDS = bytes(_IS_CONTROL if _CONTROL.match(chr(byte)) else _IS_ESCAPED * (byte in b'"\\') for byte in range(256))
_WEB_ADDRESS = re.compile(r"(https?|ftp)://", re.IGNORECASE)
LANGUAGE_TAG = re.compile(r"[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2})?")


@dataclass(slots=True)
class Block:
    """All that is said of one subject, and where in the source it came from."""

    subject: str
    statements: list[str]
    line: int = 0
    owner: Owner | None = None


Written = tuple[bytes, int, Owner | None]
"""A block to which nothing will be added, as Turtle. Most are such, and this costs half as much."""
AND = " ;\n    "
"""What parts two statements."""


def as_block(said: Block | Written) -> Block:
    if isinstance(said, Block):
        return said
    subject, _, statements = said[0].decode().removeprefix("\n<").removesuffix(" .\n").partition("> ")
    return Block(subject, [statements], *said[1:])


def literal(text: str) -> str:
    if "\\" in text or '"' in text:
        text = text.replace("\\", "\\\\").replace('"', '\\"')
    if text.isprintable():
        return f'"{text}"'
    if _IS_CONTROL in text.encode().translate(_BYTE_KINDS):
        text = _CONTROL.sub(lambda control: f"\\u{ord(control[0]):04X}", text)
    return f'"""{text}"""' if "\n" in text else f'"{text}"'


def literal_of_utf8(utf8: bytes) -> bytes:
    """As `literal`, and quicker where bytes are wanted."""
    kinds = utf8.translate(_BYTE_KINDS)
    if _IS_CONTROL in kinds or _IS_ESCAPED in kinds:
        return literal(utf8.decode()).encode()
    return (b'"""%b"""' if _NEWLINE in utf8 else b'"%b"') % utf8


@lru_cache(maxsize=256)
def language_suffix(code: str) -> str:
    tag = TWO_LETTERS.get(code.lower(), code)
    return f"@{tag}" if LANGUAGE_TAG.fullmatch(tag) else ""


def date_literal(point: str) -> str:
    """Typed by its precision, so that a year never becomes 1 January."""
    return f'"{point}"^^xsd:{_DATE_TYPES[point.count("-", 1)]}'


def web_address(address: str) -> str:
    """A link as an IRI term, or nothing if it is not a web address."""
    if not _WEB_ADDRESS.match(address):
        return ""
    try:
        return str(NamedNode(quote(address, safe="%/:?#@!$&'()*+,;=~")))
    except ValueError:
        return ""


@lru_cache(maxsize=4)
def turtle_head(base_iri: str) -> bytes:
    return "".join(
        [f"@base <{base_iri}> .\n", *(f"@prefix {name}: <{iri}> .\n" for name, iri in PREFIXES.items())]
    ).encode()


def turtle_body(blocks: Iterable[Block | Written]) -> bytes:
    """Encoded in small parts, since one letter outside ASCII slows the encoding of all the text that it is in."""
    parts, between = [], AND.encode()
    for each in blocks:
        if type(each) is tuple:
            parts.append(each[0])
        elif isinstance(each, Block):
            parts += f"\n<{each.subject}> ".encode(), between.join(map(str.encode, each.statements)), b" .\n"
    return b"".join(parts)
