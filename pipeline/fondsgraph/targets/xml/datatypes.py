"""What a schema accepts in an attribute. Each check gives the value to write, or nothing if there is none."""

import re
from collections.abc import Callable
from functools import cache, lru_cache
from urllib.parse import quote

from lxml import etree

Check = Callable[[str], str]
_LAST_YEAR = "2099"
_USUAL_ID = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]*")
FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@cache
def _schema() -> etree.XMLSchema:
    types = ("anyURI", "NCName", "NMTOKEN", "language", "date", "gYear", "gYearMonth", "dateTime", "base64Binary")
    elements = "".join(f'<element name="{name}" type="{name}"/>' for name in types)
    return etree.XMLSchema(etree.fromstring(f'<schema xmlns="http://www.w3.org/2001/XMLSchema">{elements}</schema>'))


@lru_cache(maxsize=16384)
def is_valid(value: str, *types: str) -> bool:
    """Asks libxml2, so that the answer is a validator's."""

    def as_element(name: str) -> etree._Element:
        element = etree.Element(name)
        element.text = value
        return element

    return any(_schema().validate(as_element(name)) for name in types)


def text(value: str) -> str:
    return value


def name_token(value: str) -> str:
    return value if is_valid(value, "NMTOKEN") else _underscored(value)


def exact_token(value: str) -> str:
    return value if is_valid(value, "NMTOKEN") else ""


def xml_id(value: str) -> str:
    if _USUAL_ID.fullmatch(value) or is_valid(value, "NCName"):
        return value
    name = _underscored(value).replace(":", "_")
    return name if is_valid(name, "NCName") else f"id_{name}"


def _underscored(value: str) -> str:
    return re.sub("_+", "_", "".join(letter if is_valid(f"a{letter}a", "NMTOKEN") else "_" for letter in value))


def uri(value: str) -> str:
    for candidate in (value, quote(value, safe=":/?#@&=+,;"), quote(value, safe="")):
        if is_valid(candidate, "anyURI"):
            return candidate
    return ""


def language(value: str) -> str:
    return value if is_valid(value, "language") else ""


def date(value: str) -> str:
    return value if is_valid(value, "date", "gYear", "gYearMonth") else ""


def date_time(value: str) -> str:
    return value if is_valid(value, "date", "gYear", "gYearMonth", "dateTime") and value[:4] < _LAST_YEAR else ""


def one_of(words: str) -> Check:
    """A value list. A value that differs in letter case is written as the list has it."""
    spellings = {word.lower(): word for word in words.split()}
    return lambda value: spellings.get(value.lower(), "")


def pattern(expression: str) -> Check:
    return lambda value: value if re.fullmatch(expression, value) else ""


boolean = one_of("true false")


def xml_text(value: str) -> str:
    return FORBIDDEN.sub("\ufffd", value)
