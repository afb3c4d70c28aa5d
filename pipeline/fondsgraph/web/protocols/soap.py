"""The SOAP envelope, of version 1.1 or 1.2, around a request and its answer."""

from collections.abc import Callable
from email.message import Message
from typing import NamedTuple

from lxml import etree
from starlette.responses import Response

from fondsgraph.targets.xml.datatypes import xml_text
from fondsgraph.targets.xml.envelopes import Element, child, document
from fondsgraph.web.serving.visit import Visit


class _Version(NamedTuple):
    namespace: str
    media_type: str
    role: str
    """The attribute that says whom a header is for."""
    our_roles: tuple[str, ...]


_ENVELOPE = "http://www.w3.org/2003/05/soap-envelope"
_FIRST = _Version(
    "http://schemas.xmlsoap.org/soap/envelope/", "text/xml", "actor", ("http://schemas.xmlsoap.org/soap/actor/next",)
)
_SECOND = _Version(
    _ENVELOPE, "application/soap+xml", "role", (f"{_ENVELOPE}/role/next", f"{_ENVELOPE}/role/ultimateReceiver")
)
MEDIA_TYPES = (_FIRST.media_type, _SECOND.media_type, "application/xml")


class FaultError(Exception):
    def __init__(self, message: str, code: str = "Client") -> None:
        super().__init__(message)
        self.message, self.code = message, code


def exchange(visit: Visit, answer: Callable[[Element], Element]) -> Response:
    """`answer` takes what the request's body holds. The reply is in the request's version."""
    version = _SECOND if visit.content_type == _SECOND.media_type else _FIRST
    try:
        envelope = _parsed(visit)
        version = _version_of(envelope)
        return _enveloped(answer(_request_in(envelope, version)), version)
    except FaultError as fault:
        is_senders = version is _SECOND and fault.code == "Client"
        return _enveloped(_fault(fault, version), version, status=400 if is_senders else 500)


def _parsed(visit: Visit) -> Element:
    header = Message()
    header["Content-Type"] = visit.request.headers["content-type"]
    try:
        # Stricter than for sources: no entity is expanded, nothing is repaired, and libxml2's limits stand.
        parser = etree.XMLParser(
            encoding=header.get_content_charset(), resolve_entities=False, remove_comments=True, remove_pis=True
        )
        root = etree.fromstring(visit.body, parser)
    except (LookupError, ValueError):
        raise FaultError("The request's character set is unknown.") from None
    except etree.XMLSyntaxError as error:
        raise FaultError(f"The request is not well-formed XML: {error.msg}") from None
    if root.getroottree().docinfo.doctype:
        raise FaultError("A SOAP message must not have a document type declaration.")
    return root


def _version_of(envelope: Element) -> _Version:
    for version in (_FIRST, _SECOND):
        if envelope.tag == f"{{{version.namespace}}}Envelope":
            return version
    raise FaultError("The request is not in an envelope of SOAP 1.1 or 1.2.", "VersionMismatch")


def _request_in(envelope: Element, version: _Version) -> Element:
    soap = f"{{{version.namespace}}}"
    for header in envelope.iterfind(f"{soap}Header/*"):
        is_for_us = header.get(soap + version.role) in {None, *version.our_roles}
        if is_for_us and header.get(f"{soap}mustUnderstand") in {"1", "true"}:
            raise FaultError(f"The header {etree.QName(header).localname} is not understood.", "MustUnderstand")
    requests = envelope.findall(f"{soap}Body/*")
    if len(requests) != 1:
        raise FaultError("The envelope's Body must hold exactly one request.")
    return requests[0]


def _fault(fault: FaultError, version: _Version) -> Element:
    element = etree.Element(f"{{{version.namespace}}}Fault", nsmap={"soap": version.namespace})
    if version is _FIRST:
        etree.SubElement(element, "faultcode").text = f"soap:{fault.code}"
        etree.SubElement(element, "faultstring").text = xml_text(fault.message)
    else:
        child(child(element, "Code"), "Value", "soap:Sender" if fault.code == "Client" else f"soap:{fault.code}")
        child(child(element, "Reason"), "Text", fault.message).set("{http://www.w3.org/XML/1998/namespace}lang", "en")
    return element


def _enveloped(content: Element, version: _Version, status: int = 200) -> Response:
    envelope = etree.Element(f"{{{version.namespace}}}Envelope", nsmap={"soap": version.namespace})
    child(envelope, "Body").append(content)
    return Response(document(envelope), status, media_type=version.media_type)
