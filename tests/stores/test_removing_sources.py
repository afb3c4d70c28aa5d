"""Removing a source leaves what others share and takes what only it had: in queries, search, pages and harvests."""

import httpx
import pytest

import fondsgraph
from servers import serving
from support import TURTLE_HEAD, ead, write

HOLDER = "<repository><corpname><part>Byarkivet</part></corpname></repository>"
LABELLED = "SELECT ?thing ?label { ?thing rdfs:label ?label FILTER (!CONTAINS(STR(?thing), '#')) }"
VOCABULARY = "<sea/boats> a skos:Concept ; skos:prefLabel 'Boats' ."


def fonds(folder, name, *headings):
    index = "".join(f'<{tag} source="lcsh"><part>{words}</part></{tag}>' for tag, words in headings)
    content = ead(
        f"<controlaccess>{index}</controlaccess>", did=f"<unittitle>{name}</unittitle>{HOLDER}", record_id=name
    )
    return write(folder / f"{name}.xml", content)


@pytest.fixture(scope="module")
def removed(tmp_path_factory):
    """The store, and the IRI of each label that it had before."""
    folder, store = tmp_path_factory.mktemp("in"), tmp_path_factory.mktemp("store")
    fonds(folder, "Staying", ("subject", "Ferries"), ("persname", "Berg, Anna"))
    own = ("subject", "Smuggling"), ("persname", "Lurifax")
    going = fonds(folder, "Going", ("subject", "FERRIES"), ("persname", "Berg, Anna"), *own)
    write(folder / "sea.ttl", TURTLE_HEAD + VOCABULARY)
    assert fondsgraph.publish(folder, store).ok
    iris = {row["label"]: row["thing"] for row in fondsgraph.query(LABELLED, store).rows}
    going.unlink()
    assert len(fondsgraph.publish(folder, store, prune=True).pruned) == 1
    return store, iris


@pytest.fixture(scope="module")
def site(removed):
    with serving(removed[0]) as address, httpx.Client(base_url=address, follow_redirects=True) as client:
        yield client


def test_the_store_keeps_what_is_shared_in_the_wording_that_stays(removed):
    store, iris = removed
    assert iris["Ferries"] == iris["FERRIES"]
    labels = [row["label"] for row in fondsgraph.query(LABELLED, store).rows]
    assert [labels.count(each) for each in ("Byarkivet", "Ferries", "Berg, Anna")] == [1, 1, 1]
    assert {"FERRIES", "Smuggling", "Lurifax", "Going"}.isdisjoint(labels)


@pytest.mark.parametrize("label", ["Byarkivet", "Ferries", "Berg, Anna"])
def test_the_page_of_what_is_shared_stays(removed, site, label):
    page = site.get("resource", params={"iri": removed[1][label]}, headers={"Accept": "text/html"})
    assert (page.status_code, label in page.text, "Staying" in page.text) == (200, True, True)
    assert "Going" not in page.text
    assert "FERRIES" not in page.text


@pytest.mark.parametrize("label", ["Smuggling", "Lurifax", "Going"])
def test_what_only_it_had_has_no_page_and_is_not_found(removed, site, label):
    assert site.get("resource", params={"iri": removed[1][label]}).status_code == 404
    assert label not in site.get("search", params={"q": f"{label[:4]}*"}).text


def test_what_is_shared_is_still_found(site):
    assert "Staying" in site.get("search", params={"q": "ferries"}).text
    assert "Berg, Anna" in site.get("search", params={"q": "berg"}).text


def test_harvesters_get_nothing_of_a_vocabulary(site):
    listed = site.get("oai", params={"verb": "ListIdentifiers", "metadataPrefix": "oai_dc"}).text
    assert (listed.count("<header>"), listed.count('<header status="deleted">')) == (1, 1)
