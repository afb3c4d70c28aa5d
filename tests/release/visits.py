"""Requests to the site and the workbench, and a provider to harvest."""

import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import httpx
import pyoxigraph as ox
from lxml import etree

from servers import mock, started

PATIENCE = 60


def send(client, visit):
    method, path = visit["request"].split(" ", 1)
    content = Path(visit["file"]).read_bytes() if "file" in visit else visit.get("body")
    return client.request(method, path, data=visit.get("form"), content=content, headers=visit.get("headers"))


def outcome(visit, response):
    """`says` is there only if the answer has those words."""
    media_type = response.headers.get("content-type", "").partition(";")[0]
    found = {"says": visit["says"]} if visit["says"] in response.text else {}
    return {"status": response.status_code, "media_type": media_type, **found}


def outcome_when_ready(client, visit):
    """The workbench shows a waiting page while a job runs."""
    response, deadline = send(client, visit), time.monotonic() + PATIENCE
    while response.status_code == 200 and visit["says"] not in response.text and time.monotonic() < deadline:
        time.sleep(0.1)
        response = client.get(response.url)
    return outcome(visit, response)


def client_of(address):
    return httpx.Client(base_url=address.partition("?")[0], follow_redirects=True, timeout=PATIENCE)


@contextmanager
def workbench(*arguments, **options):
    with started("workbench", *arguments, "--no-browser", **options) as address, client_of(address) as client:
        client.get(address).raise_for_status()
        yield client


def oai_headers(client):
    response = client.get("/oai", params={"verb": "ListIdentifiers", "metadataPrefix": "oai_dc"})
    return [
        {etree.QName(each).localname: each.text for each in header} | dict(header.attrib)
        for header in etree.fromstring(response.content).iter("{*}header")
    ]


def terms_of(client, vocabulary):
    turtle = client.get(f"/{vocabulary}", headers={"Accept": "text/turtle"}).content
    start = f"https://w3id.org/fondsgraph/{vocabulary}#"
    subjects = {quad.subject.value for quad in ox.parse(turtle, ox.RdfFormat.TURTLE)}
    return sorted(iri.removeprefix(start) for iri in subjects if iri.startswith(start))


def oai_record(identifier, title=None, creator="Ukjent"):
    """With no title, it is deleted."""
    header = f"<identifier>oai:museum:{identifier}</identifier><datestamp>2023-01-01</datestamp>"
    if title is None:
        return f'<record><header status="deleted">{header}</header></record>'
    return (
        f'<record><header>{header}</header><metadata><dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/" '
        f'xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{title}</dc:title>'
        f"<dc:creator>{creator}</dc:creator></dc></metadata></record>"
    )


@contextmanager
def provider(pages):
    """`pages` has the records by set or resumption token. Gives its address, and what lists it was asked for."""
    asked = []

    def answer(_method, path, _headers, _body):
        given = dict(parse_qsl(urlsplit(path).query))
        content = "<granularity>YYYY-MM-DD</granularity>"
        if given["verb"] == "ListRecords":
            asked.append(given)
            content = pages.get(given.get("resumptionToken") or given.get("set"))
        if content is None:
            return 404, {}, b"Closed for today."
        document = (
            '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><responseDate>2023-11-14T12:00:00Z</responseDate>'
            f"<{given['verb']}>{content}</{given['verb']}></OAI-PMH>"
        )
        return 200, {"Content-Type": "text/xml"}, document.encode()

    with mock(answer) as address:
        yield address, asked
