"""The embedded store's default graph has each statement of its sources once, whatever is published or removed."""

import json
import shutil

import httpx
import pyoxigraph as ox
import pytest

import fondsgraph
from release.frozen import releases, unpack
from servers import serving
from support import BASE, TURTLE_HEAD, eac, ead, run, write

SHARED = '<harbour> a rico:Place ; rico:name "Harbour" .'


def place(folder, name, shared=SHARED):
    return write(folder / f"{name}.ttl", f'{TURTLE_HEAD} {shared} <{name}> a rico:Place ; rico:name "{name}" .')


def names(store):
    return sorted(row["name"] for row in fondsgraph.query("SELECT ?name { ?place rico:name ?name }", store).rows)


def assert_each_once(store):
    merged, stated = (
        sorted(json.dumps(row) for row in fondsgraph.query(sparql, store).rows)
        for sparql in ("SELECT ?s ?p ?o { ?s ?p ?o }", "SELECT DISTINCT ?s ?p ?o { GRAPH ?graph { ?s ?p ?o } }")
    )
    assert merged == stated != []


@pytest.fixture
def store(tmp_path):
    assert fondsgraph.publish([place(tmp_path / "in", name) for name in "ab"], tmp_path / "store").ok
    return tmp_path / "store"


def test_a_statement_counts_once_and_its_graphs_tell_the_sources(store):
    counted = run("query", "SELECT (COUNT(*) AS ?n) { ?s a rico:Place }", "--store", store, "--format", "csv")
    assert counted.stdout.split() == ["n", "3"]
    rows = fondsgraph.query("SELECT ?graph { GRAPH ?graph { ?s rico:name 'Harbour' } } ORDER BY ?graph", store).rows
    assert [row["graph"] for row in rows] == [f"{BASE}other-rdf/{name}.ttl" for name in "ab"]


def test_the_endpoint_counts_so_too(store):
    with serving(store) as address:
        asked = {"query": "SELECT (COUNT(*) AS ?n) { ?s a rico:Place }"}
        assert httpx.get(f"{address}sparql", params=asked, headers={"Accept": "text/csv"}).text.split() == ["n", "3"]


def test_a_shared_statement_goes_with_its_last_source(store, tmp_path):
    (tmp_path / "in" / "a.ttl").unlink()
    fondsgraph.publish(tmp_path / "in", store, prune=True)
    assert names(store) == ["Harbour", "b"]
    fondsgraph.publish(place(tmp_path / "in", "b", shared=""), store)
    assert names(store) == ["b"]


@pytest.mark.parametrize(("shared", "left"), [("", []), (SHARED, ["Harbour"])])
def test_all_its_sources_may_change_in_one_run(store, tmp_path, shared, left):
    place(tmp_path / "in", "a", shared=f"{shared} <a> rdfs:label 'A' .")
    place(tmp_path / "in", "b", shared="")
    fondsgraph.publish(tmp_path / "in", store)
    assert names(store) == [*left, "a", "b"]


def test_blank_nodes_and_numbers_are_the_same_in_both_and_leave_both(store, tmp_path):
    fondsgraph.publish(place(tmp_path / "in", "a", '[] rdfs:label "Blank" ; rdf:value "01"^^xsd:int .'), store)
    assert_each_once(store)
    fondsgraph.publish(place(tmp_path / "in", "a"), store)
    assert_each_once(store)


def test_a_scrubbed_store_counts_the_same(store):
    fondsgraph.publish([], store, scrub=True)
    assert names(store) == ["Harbour", "a", "b"]


def test_a_link_leaves_with_what_it_links(tmp_path):
    creator = "<unittitle>Fonds</unittitle><origination><corpname><part>Laget</part></corpname></origination>"
    sources, store = [write(tmp_path / "f.xml", ead(did=creator)), write(tmp_path / "a.xml", eac())], tmp_path / "store"
    fondsgraph.publish(sources, store)
    agents = tuple(row["agent"] for row in fondsgraph.query("SELECT ?agent { ?agent a rico:Agent }", store).rows)
    fondsgraph.link(store, decisions={agents: True})
    is_linked = "ASK {{ <{}> owl:sameAs|^owl:sameAs <{}> }}".format(*agents)
    assert fondsgraph.query(is_linked, store).rows == [{"answer": "true"}]
    fondsgraph.publish(sources[1], store, prune=True)
    assert fondsgraph.query(is_linked, store).rows == [{"answer": "false"}]


def test_a_store_of_format_2_is_read_and_an_unchanged_publish_merges_it(store, tmp_path):
    database = ox.Store(store / "state-1" / "graphs")
    database.clear_graph(ox.DefaultGraph())
    database.flush()
    del database
    write(store / "store.json", json.dumps(json.loads((store / "store.json").read_bytes()) | {"format_version": 2}))
    assert set(names(store)) == {"Harbour", "a", "b"}
    assert {source.change for source in fondsgraph.publish(tmp_path / "in", store).sources} == {"unchanged"}
    assert names(store) == ["Harbour", "a", "b"]


@pytest.mark.parametrize("release", releases(), ids=lambda release: release.name)
def test_a_released_store_takes_a_new_publish_and_then_counts_right(release, tmp_path):
    store = unpack(release.folder / "store.zip", tmp_path) / "store"
    assert fondsgraph.publish(place(tmp_path, "a"), store).ok
    assert_each_once(store)
    sources = shutil.copytree(release.folder / "sources", tmp_path / "sources")
    assert fondsgraph.publish(sources / "descriptions", store, profile=sources / "profile.toml", prune=True).ok
    assert_each_once(store)
