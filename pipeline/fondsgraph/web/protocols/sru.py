"""SRU 1.2, also in its SOAP form SRW: explain and searchRetrieve."""

from collections.abc import Mapping
from functools import partial
from urllib.parse import urlsplit

from lxml import etree
from starlette.responses import Response

from fondsgraph.model.findings import Log
from fondsgraph.search.cql import CONTEXT_SETS, INDEXES, DiagnosticError, to_query
from fondsgraph.targets.dublin_core.dkabm import CURRENT, dkabm_record, oai_dc_record
from fondsgraph.targets.xml.envelopes import Element, child, document
from fondsgraph.web.protocols import soap
from fondsgraph.web.protocols.records import record_of
from fondsgraph.web.refusal import RefusalError
from fondsgraph.web.serving.visit import Visit

_SRW = "http://www.loc.gov/zing/srw/"
_DIAGNOSTICS = "http://www.loc.gov/zing/srw/diagnostic/"
_EXPLAIN = "http://explain.z3950.org/dtd/2.0/"
_SCHEMAS = {"dc": "info:srw/schema/1/dc-v1.1", "dkabm": CURRENT["dkabm"]}
_KNOWN = {
    "operation",
    "version",
    "query",
    "startRecord",
    "maximumRecords",
    "recordPacking",
    "recordSchema",
    "resultSetTTL",
}
_UNSUPPORTED = {
    "sortKeys": (80, "Sort not supported"),
    "recordXPath": (72, "XPath retrieval unsupported"),
    "stylesheet": (110, "Stylesheets not supported"),
}
_SOAP_REQUESTS = {"searchRetrieveRequest", "explainRequest", "scanRequest"}
_USUAL_RECORDS, _MOST_RECORDS = 10, 100


def service(visit: Visit) -> Response:
    if visit.request.method == "POST" and visit.content_type in soap.MEDIA_TYPES:
        return soap.exchange(visit, partial(_soap_answer, visit))
    if visit.body and not visit.is_form:
        raise RefusalError(415, "Send the request as application/x-www-form-urlencoded, or by SOAP as text/xml.")
    return Response(document(_answer(visit, visit.parameters)), media_type="text/xml")


def _soap_answer(visit: Visit, request: Element) -> Element:
    name = etree.QName(request)
    if name.namespace != _SRW or name.localname not in _SOAP_REQUESTS:
        raise soap.FaultError(f"{name.localname} is not a request of SRW 1.1 or 1.2, whose namespace is {_SRW}.")
    given = {etree.QName(each).localname: (each.text or "").strip() for each in request}
    given.pop("extraRequestData", None)
    return _answer(visit, given | {"operation": name.localname.removesuffix("Request")})


def _answer(visit: Visit, given: Mapping[str, str]) -> Element:
    operation = given.get("operation") or ("searchRetrieve" if "query" in given else "explain")
    is_search, version = operation == "searchRetrieve", given.get("version", "1.2")
    answered = operation if is_search or operation == "scan" else "explain"
    root = etree.Element(f"{{{_SRW}}}{answered}Response", nsmap={"srw": _SRW})
    child(root, "version", "1.1" if version == "1.1" else "1.2")
    if is_search:
        child(root, "numberOfRecords", 0)
    elif answered == "explain":
        _add_record(root, _EXPLAIN, _explanation(visit), given.get("recordPacking") == "string")
    try:
        if version not in {"1.1", "1.2"}:
            raise DiagnosticError(5, "Unsupported version", "1.2")
        if operation not in {"searchRetrieve", "explain"}:
            raise DiagnosticError(4, "Unsupported operation", operation)
        for name in sorted(name for name in given if name not in _KNOWN and not name.startswith("x-") and given[name]):
            raise DiagnosticError(*_UNSUPPORTED.get(name, (8, "Unsupported parameter")), name)
        if given.get("recordPacking", "xml") not in {"xml", "string"}:
            raise DiagnosticError(71, "Unsupported record packing", given["recordPacking"])
        if is_search:
            _search(visit, given, root)
    except DiagnosticError as error:
        diagnostic = etree.SubElement(
            child(root, "diagnostics"), f"{{{_DIAGNOSTICS}}}diagnostic", nsmap={"diag": _DIAGNOSTICS}
        )
        for name, text in (
            ("uri", f"info:srw/diagnostic/1/{error.number}"),
            ("details", error.details),
            ("message", error.message),
        ):
            child(diagnostic, name, text)
    return root


def _number(given: Mapping[str, str], name: str, default: int, lowest: int) -> int:
    digits = given.get(name) or str(default)
    if not digits.isdecimal() or len(digits) > 12 or int(digits) < lowest:
        raise DiagnosticError(6, "Unsupported parameter value", name)
    return int(digits)


def _search(visit: Visit, given: Mapping[str, str], root: Element) -> None:
    search = visit.view.search
    start, most = (
        _number(given, "startRecord", 1, 1),
        min(_number(given, "maximumRecords", _USUAL_RECORDS, 0), _MOST_RECORDS),
    )
    wanted = given.get("recordSchema") or "dc"
    schema = next((name for name, uri in _SCHEMAS.items() if wanted in {name, uri}), "")
    if not schema:
        raise DiagnosticError(66, "Unknown schema for retrieval", wanted)
    if not given.get("query"):
        raise DiagnosticError(7, "Mandatory parameter not supplied", "query")
    try:
        found = search.hits(to_query(given["query"], search), start - 1, most or 1)
    except ValueError:
        raise DiagnosticError(29, "Masked words too short") from None
    root[1].text = str(found.total)
    if start > max(found.total, 1):
        raise DiagnosticError(61, "First record position out of range", str(start))
    if most and found.hits:
        records = child(root, "records")
        for position, hit in enumerate(found.hits, start):
            record = record_of(visit.view, hit)
            content = (
                dkabm_record(record, Log()) if schema == "dkabm" else _in_sru_wrapper(oai_dc_record(record, Log()))
            )
            child(
                _add_record(records, _SCHEMAS[schema], content, given.get("recordPacking") == "string"),
                "recordPosition",
                position,
            )
        if start + most <= found.total:
            child(root, "nextRecordPosition", start + most)


def _in_sru_wrapper(simple: Element) -> Element:
    namespace = "info:srw/schema/1/dc-schema"
    wrapper = etree.Element(f"{{{namespace}}}dc", nsmap={"srw_dc": namespace, "dc": CURRENT["dc"]})
    wrapper.extend(simple)
    return wrapper


def _add_record(parent: Element, schema: str, content: Element, as_text: bool) -> Element:
    record = child(parent, "record")
    child(record, "recordSchema", schema)
    child(record, "recordPacking", "string" if as_text else "xml")
    data = child(record, "recordData", etree.tostring(content, encoding="unicode") if as_text else None)
    data.extend([] if as_text else [content])
    return record


def _explanation(visit: Visit) -> Element:
    root, address = etree.Element(f"{{{_EXPLAIN}}}explain", nsmap={"zr": _EXPLAIN}), urlsplit(visit.address)
    server = child(root, "serverInfo", protocol="SRU", version="1.2", transport=address.scheme)
    port = address.netloc.rpartition("]")[2].partition(":")[2] or {"http": 80, "https": 443}[address.scheme]
    for name, text in (("host", address.hostname), ("port", port), ("database", f"{address.path[1:]}sru")):
        child(server, name, text)
    child(child(root, "databaseInfo"), "title", visit.site.name)
    indexes, schemas, settings = (child(root, name) for name in ("indexInfo", "schemaInfo", "configInfo"))
    for prefix, uri in CONTEXT_SETS.items():
        child(indexes, "set", name=prefix, identifier=uri)
    for name in INDEXES:
        child(index := child(indexes, "index"), "title", name)
        child(child(index, "map"), "name", name.partition(".")[2], set=name.partition(".")[0])
    for name, uri in _SCHEMAS.items():
        child(child(schemas, "schema", name=name, identifier=uri, retrieve="true"), "title", name)
    child(settings, "default", _USUAL_RECORDS, type="numberOfRecords")
    child(settings, "setting", _MOST_RECORDS, type="maximumRecords")
    return root
