"""The OAI-PMH 2.0 provider. An item is a unit, a catalogue record or an agent, and its identifier is its IRI."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Container, Sequence
from datetime import datetime
from functools import partial
from typing import NamedTuple

from lxml import etree
from starlette.responses import Response

from fondsgraph.model.findings import Log
from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.search.documents import Hit
from fondsgraph.stores.embedded import now
from fondsgraph.targets.dublin_core.dkabm import CURRENT, OAI_DC, XSI, dkabm_record, oai_dc_record
from fondsgraph.targets.xml.datatypes import is_valid, xml_text
from fondsgraph.targets.xml.envelopes import Element, child, document, oai_header, oai_response
from fondsgraph.web.protocols.records import record_of
from fondsgraph.web.serving.download_jobs import whole_descriptions
from fondsgraph.web.serving.visit import Visit


class _Format(NamedTuple):
    offered_as: str
    page_size: int
    namespace: str
    schema: str


_FORMATS = {
    "oai_dc": _Format("dc", 100, OAI_DC, "http://www.openarchives.org/OAI/2.0/oai_dc.xsd"),
    "dkabm": _Format("dc", 100, CURRENT["dkabm"], "http://biblstandard.dk/abm/schemas/dkabm.xsd"),
    # Two finding aids may use the same @id, which one XML document must not.
    "oai_ead": _Format("ead", 1, "http://ead3.archivists.org/schema/", "https://www.loc.gov/ead/ead3.xsd"),
    "rico": _Format("rdf", 20, PREFIXES["rdf"], PREFIXES["rico"]),
}
_SELECTIVE = ("metadataPrefix", "set", "from", "until")
_ARGUMENTS = {
    "Identify": ((), ()),
    "ListMetadataFormats": ((), ("identifier",)),
    "ListSets": ((), ()),
    "GetRecord": (("identifier", "metadataPrefix"), ()),
    "ListIdentifiers": (_SELECTIVE[:1], _SELECTIVE[1:]),
    "ListRecords": (_SELECTIVE[:1], _SELECTIVE[1:]),
}
"""For each verb, those that it needs and those that it allows."""
_MOMENT = r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?"
_SYNTAX = {
    "metadataPrefix": r"[\w.!~*'()-]+",
    "set": r"[\w.!~*'()-]+(:[\w.!~*'()-]+)*",
    "from": _MOMENT,
    "until": _MOMENT,
}
_MOST_SETS = 60_000


class _OaiError(Exception):
    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


def provider(visit: Visit) -> Response:
    moment, arguments = now(), dict[str, str]()
    try:
        arguments = _checked(visit.parameters.multi_items())
        root = oai_response(f"{visit.address}oai", moment, arguments)
        _VERBS[arguments["verb"]](visit, arguments, child(root, arguments["verb"]))
    except _OaiError as error:
        root = oai_response(f"{visit.address}oai", moment, arguments)
        child(root, "error", str(error), code=error.code)
    return Response(document(root), media_type="text/xml")


def _checked(pairs: Sequence[tuple[str, str]]) -> dict[str, str]:
    given = dict(pairs)
    if given.get("verb") not in _ARGUMENTS or sum(name == "verb" for name, _ in pairs) > 1:
        raise _OaiError("badVerb", f"The verb must be one of {', '.join(_ARGUMENTS)}.")
    needed, allowed = _ARGUMENTS[given["verb"]]
    names = given.keys() - {"verb"}
    is_resumed = names == {"resumptionToken"} and given["verb"] in {"ListSets", "ListIdentifiers", "ListRecords"}
    if len(given) < len(pairs) or not (is_resumed or {*needed} <= names <= {*needed, *allowed}):
        raise _OaiError(
            "badArgument", f"{given['verb']} takes {', '.join((*needed, *allowed)) or 'no arguments'}, once."
        )
    if problem := _fault_in(given):
        raise _OaiError("badArgument", problem)
    return given


def _fault_in(given: dict[str, str]) -> str:
    for name, value in given.items():
        if not re.fullmatch(_SYNTAX.get(name, ".+"), value, re.ASCII) or (
            name == "identifier" and not is_valid(xml_text(value), "anyURI")
        ):
            return f"The value of {name} is malformed."
    moments = [given[name] for name in ("from", "until") if name in given]
    try:
        list(map(datetime.fromisoformat, moments))
    except ValueError:
        return "There is no such date."
    if len(set(map(len, moments))) > 1 or moments != sorted(moments):
        return "from and until must be equally precise, and in order."
    return ""


def _identify(visit: Visit, _: dict[str, str], answer: Element) -> None:
    facts = {
        "repositoryName": visit.site.name, "baseURL": f"{visit.address}oai", "protocolVersion": "2.0",
        "adminEmail": visit.site.admin_email, "earliestDatestamp": visit.view.catalogue.times[0],
        "deletedRecord": "transient" if visit.view.catalogue.was_scrubbed else "persistent",
        "granularity": "YYYY-MM-DDThh:mm:ssZ",
    }  # fmt: skip
    for name, text in facts.items():
        child(answer, name, text)


def _item(visit: Visit, identifier: str) -> dict[str, Hit]:
    """By prefix. A top unit that has become a part is deleted in the formats that only top units have."""
    states = range(visit.view.catalogue.state + 1)
    hits = {
        prefix: hit
        for prefix, known in _FORMATS.items()
        for hit in visit.view.search.items(states, -1, 1, item=[identifier], offered_as=[known.offered_as]).hits
    }
    if not hits:
        raise _OaiError("idDoesNotExist", "No item has that identifier.")
    return hits


def _list_formats(visit: Visit, given: dict[str, str], answer: Element) -> None:
    item = _item(visit, given["identifier"]) if "identifier" in given else {}
    offered = [prefix for prefix, hit in item.items() if hit.sort != "deleted"] or item or _FORMATS
    for prefix, known in _FORMATS.items():
        if prefix in offered:
            entry = child(answer, "metadataFormat")
            for name, text in (
                ("metadataPrefix", prefix),
                ("schema", known.schema),
                ("metadataNamespace", known.namespace),
            ):
                child(entry, name, text)


def _list_sets(visit: Visit, given: dict[str, str], answer: Element) -> None:
    if "resumptionToken" in given:
        raise _OaiError("badResumptionToken", "The list of sets comes whole.")
    named = visit.view.search.counts("named_set", _MOST_SETS, offered_as=("dc", "rdf"))
    sets = {spec: name for spec, _, name in sorted(each.partition(" ") for each, _ in named)}
    if not sets:
        raise _OaiError("noSetHierarchy", "There is nothing in the store yet.")
    for spec, name in sets.items():
        entry = child(answer, "set")
        child(entry, "setSpec", spec)
        child(entry, "setName", name or spec)


def _format(prefix: str, offered: Container[str] = _FORMATS) -> _Format:
    if prefix not in offered:
        raise _OaiError("cannotDisseminateFormat", "That format is not offered for this. See ListMetadataFormats.")
    return _FORMATS[prefix]


def _get_record(visit: Visit, given: dict[str, str], answer: Element) -> None:
    _format(given["metadataPrefix"], item := _item(visit, given["identifier"]))
    _add_records(visit, [item[given["metadataPrefix"]]], given["metadataPrefix"], answer)
    if not len(answer):
        raise _OaiError("cannotDisseminateFormat", "The item cannot be written in that format.")


def _list(visit: Visit, given: dict[str, str], answer: Element) -> None:
    """A token holds the request and the last key, so it never expires, and a publish meanwhile skips no other item."""
    chosen, after = {name: given.get(name, "") for name in _SELECTIVE}, "-1"
    if token := given.get("resumptionToken"):
        *values, after = token.split("/")
        chosen = dict(zip(_SELECTIVE, values, strict=False))
        is_sound = len(values) == len(_SELECTIVE) and values[0] in _FORMATS and re.fullmatch("[0-9]{1,18}", after)
        if not is_sound or _fault_in({name: value for name, value in chosen.items() if value}):
            raise _OaiError("badResumptionToken", "This server has not given that token.")
    known, times = _format(chosen["metadataPrefix"]), visit.view.catalogue.times
    states = range(bisect_left(times, chosen["from"]), bisect_right(times, f"{chosen['until']}~"))
    keys = {"offered_as": [known.offered_as]} | ({"set": [chosen["set"]]} if chosen["set"] else {})
    size = known.page_size if given["verb"] == "ListRecords" else 500
    while True:
        found = visit.view.search.items(states, int(after), size, **keys)
        if given["verb"] == "ListRecords":
            _add_records(visit, found.hits, chosen["metadataPrefix"], answer)
        else:
            for hit in found.hits:
                oai_header(answer, hit.iri, times[hit.state], hit.set, hit.sort == "deleted")
        if len(answer) or found.total <= size:
            break
        after = str(found.hits[-1].key)  # none of these can be written, which must not end the list
    if not len(answer):
        raise _OaiError("noRecordsMatch", "No item has changed in that time and set.")
    if found.total > size:
        child(answer, "resumptionToken", "/".join([*chosen.values(), str(found.hits[-1].key)]))
    elif token:
        child(answer, "resumptionToken", "")


def _add_records(visit: Visit, hits: Sequence[Hit], prefix: str, answer: Element) -> None:
    known, times = _FORMATS[prefix], visit.view.catalogue.times
    present = [hit for hit in hits if hit.sort != "deleted"]
    if known.offered_as == "dc":
        write = dkabm_record if prefix == "dkabm" else oai_dc_record
        contents = {hit.iri: write(record_of(visit.view, hit), Log()) for hit in present}
    else:
        wanted = [(hit.graph, hit.iri, datetime.fromisoformat(times[hit.state]).date()) for hit in present]
        job = partial(whole_descriptions, wanted, "ead3" if prefix == "oai_ead" else "rdfxml")
        parser = etree.XMLParser(huge_tree=True)
        contents = {
            iri: etree.fromstring(xml_text(content.decode()).encode(), parser)
            for iri, content in visit.in_worker(job).items()
        }
    for hit in hits:
        if hit.sort == "deleted" or hit.iri in contents:
            record = child(answer, "record")
            oai_header(record, hit.iri, times[hit.state], hit.set, hit.sort == "deleted")
            if hit.iri in contents:
                if prefix != "rico":  # RDF/XML would take it for a statement
                    contents[hit.iri].set(f"{{{XSI}}}schemaLocation", f"{known.namespace} {known.schema}")
                child(record, "metadata").append(contents[hit.iri])


_VERBS: dict[str, Callable[[Visit, dict[str, str], Element], None]] = {
    "Identify": _identify,
    "ListMetadataFormats": _list_formats,
    "ListSets": _list_sets,
    "GetRecord": _get_record,
    "ListIdentifiers": _list,
    "ListRecords": _list,
}
