"""Real stores on loopback, and a mock for the faults that they will not show on request."""

import base64
import time
from urllib.parse import parse_qs, urlsplit

import pyoxigraph as ox
import pytest

import fondsgraph
from fondsgraph.files import http
from release.interface import rows_of
from servers import ROUTES, free_port, mock
from support import SAMPLES, TURTLE_HEAD, all_bytes, component, ead, run, write

PASSWORD = "zq-hemmelig"
JSON = {"Content-Type": "application/sparql-results+json"}
ONE_ROW = b'{"head": {"vars": []}, "results": {"bindings": [{}]}}'


@pytest.fixture(scope="module", params=ROUTES, ids=lambda server: server.__name__)
def addresses(request, tmp_path_factory):
    with request.param(tmp_path_factory.mktemp("server")) as address:
        yield {name: address + path for name, path in ROUTES[request.param].items()}


@pytest.fixture(autouse=True)
def login(monkeypatch):
    monkeypatch.setenv("FONDSGRAPH_USER", "dba")
    monkeypatch.setenv("FONDSGRAPH_PASSWORD", "dba")
    monkeypatch.setattr(http, "_PAUSES", (0, 0, 0))


def large(word, files):
    parts = (
        component(
            f'{word} «{number}» \\ "ø"',
            "<odd><p>To</p><p>avsnitt</p></odd>",
            did=f"<unitid>{number}</unitid><unitdate>1920-05/1931</unitdate>",
        )
        for number in range(files)
    )
    return ead(f"<dsc>{''.join(parts)}</dsc>")


@pytest.mark.parametrize("route", ["graph_store", "update_endpoint"])
def test_a_large_graph_is_published_replaced_and_rebuilt(tmp_path, addresses, route):
    target, folder = {route: addresses[route], "validate": False}, tmp_path / "in"
    write(folder / "small.xml", ead(record_id=f"small-{route}"))
    for word, files in (("Gammel", 2200), ("Ny", 2100)):
        write(folder / "large.xml", large(word, files))
        report = fondsgraph.publish([folder, SAMPLES], prune=True, **target)
    assert [source.change for source in report.sources[:2]] == ["replaced", "unchanged"]
    count = f"SELECT (COUNT(*) AS ?n) {{ GRAPH <{report.sources[0].outputs[0]}> {{ ?s ?p ?o }} }}"
    assert int(fondsgraph.query(count, endpoint=addresses["endpoint"]).rows[0]["n"]) > 50_000

    fondsgraph.convert([folder, SAMPLES], tmp_path / "rdf", validate=False)
    assert fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "file", to="ead3").ok
    assert fondsgraph.rebuild(None, tmp_path / "store", to="ead3", endpoint=addresses["endpoint"]).ok
    from_file, from_store = (
        {name: content for name, content in all_bytes(tmp_path / each).items() if name.endswith(".xml")}
        for each in ("file", "store")
    )
    assert len(from_file) == 4
    assert from_store == from_file

    answer = fondsgraph.query("SELECT ?s ?o { ?s ?p ?o FILTER isLiteral(?o) }", endpoint=addresses["endpoint"])
    assert answer.is_cut_off == (len(answer.rows) == 10_000)
    assert len(answer.rows) >= 10_000
    graph = fondsgraph.query("CONSTRUCT WHERE { ?s rico:textualValue ?o }", endpoint=addresses["endpoint"])
    whole = fondsgraph.query("CONSTRUCT WHERE { ?s a ?o }", endpoint=addresses["endpoint"])
    assert (graph.is_cut_off, whole.is_cut_off) == (False, answer.is_cut_off)


def test_the_named_queries_answer_as_the_embedded_store_does(tmp_path, addresses):
    did = "<unittitle>Held</unittitle><repository><corpname><part>Byarkivet</part></corpname></repository>"
    sources, store = [SAMPLES, write(tmp_path / "held.xml", ead(did=did))], tmp_path / "store"
    fondsgraph.publish(sources, graph_store=addresses["graph_store"], prune=True)
    fondsgraph.publish(sources, store)
    values = {"agent": "myrvang", "creator": "myrvang", "code": "D", "from": "1925", "to": "1930"}
    values |= {
        "subject": "streik",
        "words": "lønn",
        "fonds": "A-1001",
        "place": "nordvik",
        "holder": "",
        "narrower": "yes",
    }
    for name, query in fondsgraph.named_queries().items():
        given = {key: values[key] for key in query.parameters}
        here, there = (
            fondsgraph.query(name, store, values=given),
            fondsgraph.query(name, endpoint=addresses["endpoint"], values=given),
        )
        assert rows_of(there) == rows_of(here) != [], name


class GraphStore:
    """Keeps graphs as they are sent. `fault` may answer in its place."""

    def __init__(self, fault=lambda *_: None):
        self.graphs, self.fault, self.puts = {}, fault, []

    def __call__(self, method, path, headers, body):
        name = parse_qs(urlsplit(path).query)["graph"][0]
        if answer := self.fault(method, name, headers):
            return answer
        if method == "PUT":
            self.graphs[name] = body
            self.puts.append(name)
        elif name not in self.graphs:
            return 404, {}, b""
        return 200, {}, self.graphs.pop(name) if method == "DELETE" else self.graphs[name] * (method == "GET")

    def fonds(self):
        return sorted(name.removesuffix("#graph")[-1] for name in self.graphs if "finding-aid" in name)


@pytest.fixture
def sources(tmp_path):
    return [write(tmp_path / "in" / f"{name}.xml", ead(record_id=name)) for name in "abc"]


def test_pruning_takes_only_our_own_and_a_dry_run_nothing(sources):
    store = GraphStore()
    store.graphs["https://archive.example/finding-aid/x#graph"] = b""
    with mock(store) as url:
        fondsgraph.publish(sources, graph_store=url)
        fondsgraph.publish(sources[2], graph_store=url, base_iri="https://other.example/")
        store.puts.clear()
        plan = run("publish", sources[0], "--graph-store", url, "--prune", "--dry-run")
        assert "1 unchanged, 2 removed" in plan.stdout.replace("2 removed, 1 unchanged", "1 unchanged, 2 removed")
        assert (store.fonds(), store.puts) == (list("abccx"), [])
        assert len(fondsgraph.publish(sources[0], graph_store=url, prune=True).pruned) == 2
    assert store.fonds() == list("acx")


def test_a_store_that_fails_midway_is_completed_by_the_next_run(sources):
    store = GraphStore(lambda method, name, _: name.endswith("b#graph") and (500, {}, b"disk\nfull"))
    with mock(store) as url:
        result = run("publish", *sources, "--graph-store", url)
        assert (result.exit_code, result.stderr) == (1, f"Error: {url} answered 500: disk full\n")
        store.fault = lambda *_: None
        report = fondsgraph.publish(sources, graph_store=url)
    assert ([source.change for source in report.sources], store.fonds()) == (
        ["unchanged", "replaced", "replaced"],
        list("abc"),
    )


def test_an_upload_is_counted(sources):
    store = GraphStore(lambda method, name, _: method == "GET" and name.endswith("#graph") and (200, {}, b""))
    with mock(store) as url, pytest.raises(fondsgraph.StoreError, match="holds 0 of the"):
        fondsgraph.publish(sources, graph_store=url)


def test_retries_are_few_and_wait_as_asked(sources, monkeypatch):
    waits = []
    monkeypatch.setattr(time, "sleep", waits.append)
    with mock(GraphStore(lambda *_: len(waits) < 2 and (503, {"Retry-After": 7}, b""))) as url:
        assert fondsgraph.publish(sources, graph_store=url).ok
    assert waits == [7, 7]
    with mock(lambda *_: (429, {}, b"")) as url, pytest.raises(fondsgraph.StoreError, match="answers 429"):
        fondsgraph.publish(sources, graph_store=url)
    assert len(waits) == 5


@pytest.mark.parametrize(
    ("variable", "wanted"),
    [
        ("FONDSGRAPH_PASSWORD", f"Basic {base64.b64encode(f'dba:{PASSWORD}'.encode()).decode()}"),
        ("FONDSGRAPH_TOKEN", f"Bearer {PASSWORD}"),
    ],
)
def test_a_login_is_used_and_never_shown(tmp_path, sources, monkeypatch, variable, wanted):
    def check(_method, _name, headers):
        return headers["Authorization"] != wanted and (
            401,
            {"WWW-Authenticate": 'Basic realm="x"'},
            str(headers).encode(),
        )

    with mock(GraphStore(check)) as url:
        monkeypatch.setenv(variable, f"{PASSWORD}-wrong")
        refused = run("publish", *sources, "--graph-store", url)
        monkeypatch.setenv(variable, PASSWORD)
        accepted = run("publish", *sources, "--graph-store", url, "-o", tmp_path / "report")
    assert (refused.exit_code, refused.stderr.count("\n"), accepted.exit_code) == (1, 1, 0)
    assert "refused the login" in refused.stderr
    assert PASSWORD not in refused.output + accepted.output + str(all_bytes(tmp_path / "report"))


@pytest.mark.parametrize(
    "command", ["publish {} --graph-store", "publish {} --update-endpoint", "query holdings --endpoint"]
)
def test_a_closed_port_is_one_line(sources, command):
    result = run(
        *(word.format(sources[0]) for word in command.split()), f"http://127.0.0.1:{free_port()}/x?key={PASSWORD}"
    )
    assert (result.exit_code, result.stderr.count("\n")) == (1, 1)
    assert "cannot be reached" in result.stderr
    assert PASSWORD not in result.stderr


def test_a_query_sees_all_graphs_in_both_ways(addresses):
    fondsgraph.publish(SAMPLES, graph_store=addresses["graph_store"], prune=True)
    mixed = 'SELECT * { ?s a rico:Person . GRAPH ?g { ?s rico:name ?n } FILTER (?n != "x"@from) }'
    assert fondsgraph.query(mixed, endpoint=addresses["endpoint"]).rows


def test_a_store_may_keep_two_spellings_of_a_number_as_one(tmp_path, addresses):
    source = write(tmp_path / "in.ttl", f"{TURTLE_HEAD}<x> a rico:Record ; <n> 1, 01 .")
    assert fondsgraph.publish(source, graph_store=addresses["graph_store"], base_iri="https://tall.example/").ok


def test_an_update_is_not_sent_as_a_query():
    bodies = []
    with (
        mock(lambda *request: bodies.append(request[3]) or (200, JSON, ONE_ROW)) as url,
        pytest.raises(fondsgraph.QueryError, match="an update"),
    ):
        fondsgraph.query("# x\nDELETE WHERE { GRAPH ?g { ?s ?p ?o } }", endpoint=url)
    assert not any(b"DELETE" in body for body in bodies)


def test_a_login_does_not_follow_a_redirect(monkeypatch):
    monkeypatch.setenv("FONDSGRAPH_TOKEN", f"GDB {PASSWORD}")
    logins = []

    def answering(*answer):
        return mock(lambda *request: logins.append(request[2]["Authorization"]) or answer)

    with (
        answering(200, JSON, ONE_ROW) as other,
        answering(301, {"Location": other}, b"") as url,
        pytest.raises(fondsgraph.StoreError, match="has moved"),
    ):
        fondsgraph.query("holdings", endpoint=url)
    assert logins == [f"GDB {PASSWORD}", None]


def test_a_move_whose_answer_is_lost_is_not_sent_again(sources):
    dataset, moves = ox.Store(), []

    def answer(_method, _path, headers, body):
        if "form" in headers["Content-Type"]:
            return (
                200,
                JSON,
                dataset.query(parse_qs(body.decode())["query"][0]).serialize(format=ox.QueryResultsFormat.JSON),
            )
        assert "charset=utf-8" in headers["Content-Type"]
        moves.extend([body] * (body.startswith(b"MOVE") and b"#graph" in body))
        dataset.update(body.decode())
        return 504 if moves[-1:] == [body] else 200, {}, b""

    with mock(answer) as url:
        assert fondsgraph.publish(sources[0], update_endpoint=url).ok
    assert len(moves) == 1
