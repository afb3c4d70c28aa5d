"""SRW, which is SRU in a SOAP envelope."""

import subprocess

import httpx
import pytest
from lxml import etree

import fondsgraph
from servers import program, serving
from support import component, ead, independent_check, write

SOAP_11, SOAP_12 = "http://schemas.xmlsoap.org/soap/envelope/", "http://www.w3.org/2003/05/soap-envelope"


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("soap")
    files = "".join(component(title) for title in ("Møtebok 1931", "Møtebok 1932", "Kassabok"))
    assert fondsgraph.publish(write(folder / "in.xml", ead(f"<dsc>{files}</dsc>")), folder / "store").ok
    with serving(folder / "store") as address:
        yield f"{address}sru"


def request(operation="searchRetrieve", **given):
    values = "".join(f"<{name}>{value}</{name}>" for name, value in ({"version": "1.2"} | given).items())
    return f'<{operation}Request xmlns="http://www.loc.gov/zing/srw/">{values}</{operation}Request>'


def envelope(body, header="", namespace=SOAP_11):
    return f'<s:Envelope xmlns:s="{namespace}"><s:Header>{header}</s:Header><s:Body>{body}</s:Body></s:Envelope>'


def post(address, content, content_type="text/xml"):
    return httpx.post(address, content=content, headers={"Content-Type": content_type, "SOAPAction": '""'})


def body_of(response):
    return etree.fromstring(response.content).find("{*}Body")[0]


def test_yaz_client_finds_and_shows_records_with_its_defaults(address, tmp_path):
    commands = f"open {address}\nquerytype cql\nfind dc.title=kassabok\nshow 1\nexplain\nquit\n"
    command = [program("yaz-client", "Debian's yaz")]
    said = subprocess.run(command, input=commands, cwd=tmp_path, capture_output=True, encoding="utf-8", timeout=60)
    assert "Number of hits: 1" in said.stdout
    assert "<dc:title>Kassabok</dc:title>" in said.stdout
    assert "indexInfo" in said.stdout


@pytest.mark.parametrize(
    ("operation", "given", "diagnostic"),
    [
        ("searchRetrieve", {"query": "møtebok", "startRecord": 2}, None),
        ("searchRetrieve", {"query": "møtebok", "recordSchema": "dkabm", "recordPacking": "string"}, None),
        ("searchRetrieve", {"query": "møtebok", "sortKeys": "title"}, "info:srw/diagnostic/1/80"),
        ("searchRetrieve", {}, "info:srw/diagnostic/1/7"),
        ("explain", {}, None),
        ("scan", {"scanClause": "dc.title=m"}, "info:srw/diagnostic/1/4"),
    ],
)
def test_the_answer_is_that_of_sru(address, tmp_path, operation, given, diagnostic):
    answer = body_of(post(address, envelope(request(operation, **given))))
    plain = etree.fromstring(httpx.get(address, params={"operation": operation, **given}).content)
    assert [(each.tag, each.text) for each in answer.iter()] == [(each.tag, each.text) for each in plain.iter()]
    assert (etree.QName(answer).localname, answer.findtext(".//{*}uri")) == (f"{operation}Response", diagnostic)
    assert independent_check("check_schema")(write(tmp_path / "answer.xml", etree.tostring(answer))) == []


@pytest.mark.parametrize(
    ("namespace", "media_type", "encoding"),
    [(SOAP_11, "text/xml", "iso-8859-1"), (SOAP_11, "text/xml", "utf-16"), (SOAP_12, "application/soap+xml", "utf-8")],
)
def test_both_versions_are_answered_in_kind(address, namespace, media_type, encoding):
    asked = request(query="\n  møte<!-- -->bok\n", extraRequestData="<x>1</x>")
    content = envelope(asked, '<trace s:mustUnderstand="0"/>', namespace).encode(encoding)
    response = post(address, content, f"{media_type}; charset={encoding}")
    assert response.headers["content-type"].startswith(media_type)
    assert etree.fromstring(response.content).tag == f"{{{namespace}}}Envelope"
    assert body_of(response).findtext("{*}numberOfRecords") == "2"


@pytest.mark.parametrize(
    ("content", "code", "says"),
    [
        ("", "Client", "not well-formed"),
        (envelope(request(query="a"))[:-5], "Client", "not well-formed"),
        (envelope("<a>" * 300 + "</a>" * 300), "Client", "depth"),
        (envelope(""), "Client", "exactly one"),
        (envelope(request("update")), "Client", "updateRequest is not"),
        (request(query="a"), "VersionMismatch", "envelope"),
        (envelope(request(query="a"), '<login s:mustUnderstand="1"/>'), "MustUnderstand", "login"),
    ],
    ids=["empty", "cut", "deep", "no request", "other request", "no envelope", "header"],
)
def test_a_bad_message_gets_a_fault(address, content, code, says):
    response = post(address, content)
    assert (response.status_code, body_of(response).findtext("faultcode")) == (500, f"soap:{code}")
    assert says in body_of(response).findtext("faultstring")


def test_a_fault_of_the_second_version_has_its_form(address):
    response = post(address, envelope("", namespace=SOAP_12), "application/soap+xml")
    assert (response.status_code, body_of(response).findtext("{*}Code/{*}Value")) == (400, "soap:Sender")


def test_no_entity_is_read(address, tmp_path):
    declaration = f'<!DOCTYPE s:Envelope [<!ENTITY e SYSTEM "{write(tmp_path / "word.txt", "kassabok").as_uri()}">]>'
    response = post(address, declaration + envelope(request(query="&e;")))
    assert "document type" in body_of(response).findtext("faultstring")
    assert "kassabok" not in response.text.lower()


def test_other_bodies_are_refused(address):
    assert post(address, envelope(request(query="a" * 2**20))).status_code == 413
    assert post(address, "{}", "application/json").status_code == 415
    assert "character set" in post(address, envelope(request()), "text/xml; charset=runes").text
