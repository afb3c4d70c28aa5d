"""The SPARQL protocol and linked data, against a running `serve`."""

from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest
import rdflib
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from SPARQLWrapper import JSON, POST, POSTDIRECTLY, XML, SPARQLWrapper

import fondsgraph
from servers import mock, serving
from support import SAMPLE_PROFILE, SAMPLES, ead, run, write

BASE = "https://nordvik.example/"
TITLE = f"SELECT ?title {{ <{BASE}record/NVB-A-1002> <https://www.ica.org/standards/RiC/ontology#title> ?title }}"
CROSS_JOIN = "{ ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"
EMPTY_ANSWER = b'{"head": {"vars": []}, "results": {"bindings": [{}]}}'


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    folder = tmp_path_factory.mktemp("store")
    assert fondsgraph.publish(SAMPLES, folder, profile=SAMPLE_PROFILE).ok
    return folder


@pytest.fixture(scope="module")
def site(store):
    limits = ("--query-seconds", 4, "--query-mib", 100, "--result-mib", 1)
    with serving(store, *limits) as address, httpx.Client(base_url=address, timeout=60) as client:
        yield client


def ask(site, query, accept="*/*", **more):
    return site.get("sparql", params={"query": query, **more}, headers={"Accept": accept})


def test_sparqlwrapper_works_unchanged(site):
    client = SPARQLWrapper(f"{site.base_url}sparql", returnFormat=JSON)
    client.setQuery(TITLE)
    for change in (lambda: None, lambda: client.setMethod(POST), lambda: client.setRequestMethod(POSTDIRECTLY)):
        change()
        assert client.queryAndConvert()["results"]["bindings"][0]["title"]["value"] == "Solveig Myrvang"
    client.setReturnFormat(XML)
    assert "Solveig Myrvang" in client.queryAndConvert().toxml()
    client.setQuery(f"DESCRIBE <{BASE}record/NVB-A-1002>")
    assert len(client.queryAndConvert()) > 10


def test_rdflibs_store_works_unchanged(site):
    graph = rdflib.Graph(SPARQLStore(f"{site.base_url}sparql"), rdflib.URIRef(f"{BASE}finding-aid/NVB-A-1002#graph"))
    assert [str(row.title) for row in graph.query(TITLE)] == ["Solveig Myrvang"]
    labels = [graph.value(rdflib.URIRef(f"{BASE}record/NVB-A-{number}"), rdflib.RDFS.label) for number in (1001, 1002)]
    assert labels == [None, rdflib.Literal("Solveig Myrvang", lang="nb")]


@pytest.mark.parametrize(
    ("query", "accept", "media_type"),
    [
        (TITLE, "*/*", "application/sparql-results+json"),
        (TITLE, "text/csv;q=0.2, application/sparql-results+xml", "application/sparql-results+xml"),
        (TITLE, "text/csv", "text/csv"),
        (TITLE, "text/tab-separated-values", "text/tab-separated-values"),
        *(
            (f"DESCRIBE <{BASE}record/NVB-A-1002>", each, each)
            for each in ("application/ld+json", "application/rdf+xml")
        ),
        (f"DESCRIBE <{BASE}record/NVB-A-1002>", "*/*", "text/turtle"),
    ],
)
def test_formats_are_negotiated(site, query, accept, media_type):
    response = ask(site, query, accept)
    assert response.headers["content-type"].partition(";")[0] == media_type
    assert "Solveig Myrvang" in response.text
    assert response.headers["access-control-allow-origin"] == "*"


def test_what_is_refused(site):
    wrong = ask(site, "SELECT *\n{ ?s ?p }")
    assert (wrong.status_code, "line 2, column" in wrong.text) == (400, True)
    assert ask(site, "SELECT (<urn:f>(1) AS ?x) {}").status_code == 400
    update = "DROP ALL"
    assert ask(site, update).status_code == site.post("sparql", data={"update": update}).status_code == 403
    assert site.post("sparql", content=update, headers={"Content-Type": "application/sparql-update"}).status_code == 403
    assert site.post("sparql", content=TITLE, headers={"Content-Type": "text/plain"}).status_code == 415
    assert site.post("sparql", data={"query": "#" * 2_000_000}).status_code == 413
    assert ask(site, TITLE, "image/png").status_code == 406
    assert site.put("sparql").status_code == site.delete("record/NVB-A-1002").status_code == 405
    assert site.options("sparql").status_code == 204
    assert "Solveig" in ask(site, TITLE).text


def test_the_service_describes_itself(site):
    for path in ("sparql", ".well-known/void"):
        graph = rdflib.Graph().parse(data=site.get(path).text)
        assert rdflib.URIRef(f"{site.base_url}sparql") in graph.objects(None, rdflib.VOID.sparqlEndpoint)
    total = ask(site, "SELECT (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } }").json()["results"]["bindings"][0]["n"][
        "value"
    ]
    assert max(map(int, graph.objects(None, rdflib.VOID.triples))) == int(total)


def test_a_runaway_query_is_stopped_while_others_are_answered(site):
    with ThreadPoolExecutor() as pool:
        runaway, answered = pool.submit(ask, site, f"SELECT (COUNT(*) AS ?n) {CROSS_JOIN}"), 0
        while not runaway.done():
            assert "Solveig" in ask(site, TITLE).text
            answered += 1
    assert answered > 2
    assert (runaway.result().status_code, "time limit of 4" in runaway.result().text) == (503, True)


def test_memory_and_size_are_bounded(site):
    assert "memory limit of 100" in ask(site, f"SELECT * {CROSS_JOIN} ORDER BY ?a").text
    assert ask(site, f"SELECT * {CROSS_JOIN}").status_code == 413
    assert ask(site, "SELECT * " + "{" * 20_000).status_code in {400, 503}
    assert "Solveig" in ask(site, TITLE).text


def test_service_is_off_but_for_allowed_hosts(site, store):
    asked = []

    def answer(_method, path, *_):
        asked.append(path)
        return 200, {"Content-Type": "application/sparql-results+json"}, EMPTY_ANSWER

    with mock(answer) as allowed, mock(answer) as other:
        ways = (
            "SERVICE <{}/no>",
            "service silent<{}/no>",
            "S\\u0045RVICE <{}/no>",
            "SERVICE other:no",
            "SERVICEother:no",
        )
        queries = [f"PREFIX other: <{other}/> ASK {{ {way.format(other)} {{}} }}" for way in ways]
        queries.append(f"ASK {{ SERVICE #SERVICE <{allowed}/>\n<{other}/no> {{}} }}")
        assert {ask(site, query).status_code for query in queries} <= {400, 403}
        assert ask(site, f"ASK {{ SERVICE <{allowed}/no> {{}} }}").status_code == 403
        assert ask(site, 'ASK { BIND ("SERVICE <x>" AS ?service) }').json()["boolean"]
        with (
            serving(store, "--allow-service", allowed.removeprefix("http://")) as address,
            httpx.Client(base_url=address) as open_site,
        ):
            assert {ask(open_site, query).status_code for query in queries} <= {400, 403}
            assert ask(open_site, f"ASK {{ SERVICE <{allowed}/yes> {{}} }}").json()["boolean"]
    assert asked == ["/yes"]


def test_every_minted_iri_resolves(site, store):
    terms = fondsgraph.query(
        "SELECT DISTINCT ?iri { { ?iri ?p ?o } UNION { ?s ?iri ?o } UNION { ?s ?p ?iri } }", store
    ).rows
    for start in (BASE, "https://w3id.org/fondsgraph/"):
        paths = {row["iri"].removeprefix(start).partition("#")[0] for row in terms if row["iri"].startswith(start)}
        assert len(paths) > 1
        for path in paths:
            for accept in ("text/html", "text/turtle"):
                response = site.get(path, headers={"Accept": accept}, follow_redirects=True)
                assert (response.status_code, response.headers["content-type"].partition(";")[0]) == (200, accept), path
    graph = rdflib.Graph().parse(data=site.get("record/NVB-A-1002", headers={"Accept": "text/turtle"}).text)
    assert rdflib.Literal("Solveig Myrvang", lang="nb") in graph.objects(
        None, rdflib.URIRef("https://www.ica.org/standards/RiC/ontology#textualValue")
    )
    for path in (
        "record/absent",
        "record/a b<",
        "resource?iri=x",
        "static/../app.py",
        "record/NVB-A-1002?download=pdf",
    ):
        assert site.get(path).status_code == 404


def test_a_download_is_what_rebuild_writes(site, store, tmp_path):
    fondsgraph.rebuild(None, tmp_path, to="ead3", store=store)
    response = site.get("record/NVB-A-1002?download=ead3")
    assert "NVB-A-1002.xml" in response.headers["content-disposition"]
    written = (tmp_path / "NVB-A-1002.xml").read_text(encoding="utf-8")
    assert response.text.partition("<archdesc")[2] == written.partition("<archdesc")[2]


def test_readers_see_the_old_or_the_new_while_it_is_published(tmp_path):
    def publish(word):
        sources = [
            write(tmp_path / f"{name}.xml", ead(did=f"<unittitle>{word}</unittitle>", record_id=name)) for name in "ab"
        ]
        assert fondsgraph.publish(sources, tmp_path / "store", base_iri="https://x.example/arkiv/", validate=False).ok

    publish("w0")
    with serving(tmp_path / "store") as address, httpx.Client(base_url=address) as site, ThreadPoolExecutor() as pool:
        publishing = pool.submit(lambda: [publish(f"w{number}") for number in range(1, 6)])
        while not publishing.done():
            rows = ask(site, "SELECT ?title { ?unit rico:title ?title }", "text/csv").text.split()[1:]
            assert rows == [rows[0]] * 2
            assert "2 results" in site.get("search?q=w*").text
        publishing.result()
        assert "w5" in site.get("record/a").text
        assert 'href="../search"' in site.get("arkiv/record/a").text.replace("action=", "href=")


def test_what_is_not_public_is_served_only_on_request(tmp_path):
    fondsgraph.publish(SAMPLES, tmp_path)
    with serving(tmp_path) as address:
        fondsgraph.publish(SAMPLES, tmp_path, audience="all")
        assert httpx.get(address).status_code == 503
    assert "holds what is not public" in run("serve", "--store", tmp_path).stderr
    with serving(tmp_path, "--audience", "all") as address:
        assert "access-control-allow-origin" not in httpx.get(address).raise_for_status().headers
        assert httpx.get(address, headers={"Host": "other.example"}).status_code == 403
        assert (
            "cannot be used"
            in run("serve", "--store", tmp_path, "--audience", "all", "--port", httpx.URL(address).port).stderr
        )
