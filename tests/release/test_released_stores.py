"""The stores that a release filled open whole, and can be written to again."""

from pathlib import Path

import httpx
import pyoxigraph as ox
import pytest

import fondsgraph
from release import interface, visits
from release.frozen import (
    BASE,
    PROVIDER_PLACEHOLDER,
    SAME_AS,
    lost_statements,
    lost_values,
    rebuilt_values,
    replace_in,
    statements_of,
    unpack,
)
from servers import oxigraph

CATALOGUE = "https://w3id.org/fondsgraph/catalogue"
KEPT = {"unchanged", "replaced"}


def frozen_statements(name):
    return {quad for quad in ox.parse(path=name) if quad.graph_name.value != CATALOGUE}


def titles(quads):
    return {quad.object.value for quad in quads if quad.predicate.value.endswith("title")}


def harvest(address, store, set_spec):
    return fondsgraph.harvest(address, store, prefix="oai_dc", set_spec=set_spec, profile="sources/museum.toml")


def test_the_store_has_every_statement_in_its_graph(store):
    assert lost_statements(frozen_statements("statements.nq"), statements_of(store)) == []


def test_the_store_is_rebuilt_from(store):
    assert fondsgraph.rebuild(None, "new", to="ead2002", store=store).ok
    assert lost_values(rebuilt_values("rebuilt/ead2002"), rebuilt_values("new")) == []


def test_named_queries_keep_their_parameters_columns_and_rows(release, store):
    known, now = fondsgraph.named_queries(), {}
    for name, before in release.snapshot["queries"].items():
        answer = fondsgraph.query(name, store, values=before["values"])
        assert [column for column in answer.columns if column in before["columns"]] == before["columns"]
        declared = {"parameters": list(known[name].parameters), "defaults": known[name].defaults}
        now[name] = before | declared | {"rows": interface.rows_of(answer)}
    assert lost_values(release.snapshot["queries"], now) == []


def test_publishing_again_knows_the_graphs_and_spares_harvests_and_links(store):
    report = fondsgraph.publish("converted", store, prune=True)
    assert (report.ok, report.pruned) == (True, [])
    assert {source.change for source in report.sources} <= KEPT
    assert lost_statements(frozen_statements("statements.nq"), statements_of(store)) == []


def test_an_edited_source_replaces_its_graph_and_a_missing_one_is_pruned(store):
    replace_in("sources/descriptions/papers.xml", "Stormen", "Orkanen")
    report = fondsgraph.publish("sources/descriptions", store, profile="sources/profile.toml", prune=True)
    assert (report.ok, len(report.pruned)) == (True, 3)
    assert titles(statements_of(store)) & {"Stormen", "Orkanen", "Kassabøker", "Losbåt"} == {"Orkanen", "Losbåt"}


def test_a_whole_harvest_goes_on_from_its_date_and_knows_its_records(store):
    assert "Losbåt" in titles(statements_of(store))
    with visits.provider({"boats": visits.oai_record("boat")}) as (address, asked):
        replace_in(store / "store.json", PROVIDER_PLACEHOLDER, address)
        report = harvest(address, store, "boats")
    assert [each.get("from") for each in asked] == ["2023-11-14"]
    assert [source.change for source in report.sources] == ["removed"]
    assert "Losbåt" not in titles(statements_of(store))


def test_a_broken_harvest_goes_on_from_its_token(store):
    with visits.provider({"more-maps": visits.oai_record("chart", "Draft")}) as (address, asked):
        replace_in(store / "store.json", PROVIDER_PLACEHOLDER, address)
        assert harvest(address, store, "maps").ok
    assert [each.get("resumptionToken") for each in asked] == ["more-maps"]
    assert {"Sjøkart", "Draft"} <= titles(statements_of(store))


@pytest.mark.parametrize("removed", ["links.csv", "decisions.json"])
def test_link_decisions_hold_from_either_file(release, store, removed):
    (store / removed).unlink()
    links, before = fondsgraph.link(store), release.snapshot["links"]
    same = [{quad.subject.value, quad.object.value} for quad in statements_of(store) if quad.predicate.value == SAME_AS]
    proposed = [{each.iri, each.other_iri} for each in links.proposals]
    assert (links.accepted, links.rejected) == (len(before["accepted"]), len(before["rejected"]))
    for word, expected in (("accepted", (True, False)), ("rejected", (False, False)), ("proposed", (False, True))):
        assert {({*pair} in same, {*pair} in proposed) for pair in before[word]} == {expected}


@pytest.mark.parametrize(("argument", "path"), [("graph_store", "store"), ("update_endpoint", "update")])
def test_a_remote_store_is_read_and_its_catalogue_is_known(copy, argument, path):
    unpack("remote.zip", copy)
    with oxigraph(copy) as address:
        content, headers = Path("remote.nq").read_bytes(), {"Content-Type": "application/n-quads"}
        httpx.post(f"{address}/store", content=content, headers=headers).raise_for_status()
        endpoint, target = f"{address}/query", {argument: f"{address}/{path}"}
        assert fondsgraph.rebuild(None, "new", to="ead2002", endpoint=endpoint).ok
        assert lost_values(rebuilt_values("rebuilt/ead2002"), rebuilt_values("new")) == []

        again = fondsgraph.publish("converted/descriptions", **target)
        assert again.ok
        assert {source.change for source in again.sources} <= KEPT
        assert lost_statements(frozen_statements("remote.nq"), statements_of(endpoint=endpoint)) == []

        pruned = fondsgraph.publish("converted/descriptions/papers.ttl", prune=True, **target).pruned
        graphs = {quad.graph_name.value for quad in statements_of(endpoint=endpoint)}
    assert len(pruned) == 2
    assert len([graph for graph in graphs if graph.startswith(BASE)]) == 1
