"""Dates and addresses as terms of RDF."""

import re
from urllib.parse import quote

from pyoxigraph import NamedNode

from fondsgraph.rdf.statements import Literal

_DATE_TYPES = ("xsd:gYear", "xsd:gYearMonth", "xsd:date")
_WEB_ADDRESS = re.compile(r"(https?|ftp)://", re.IGNORECASE)


def date_literal(point: str) -> Literal:
    """Typed by its precision, so that a year never becomes 1 January."""
    return Literal(point, datatype=_DATE_TYPES[point.count("-", 1)])


def web_address(address: str) -> str:
    """A link as an IRI, or nothing if it is not a web address."""
    if not _WEB_ADDRESS.match(address):
        return ""
    try:
        return NamedNode(quote(address, safe="%/:?#@!$&'()*+,;=~")).value
    except ValueError:
        return ""
