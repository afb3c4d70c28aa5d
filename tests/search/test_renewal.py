"""The first release's store gets today's search: in memory when it is served, and for good when it is published to."""

import zipfile

import pytest

import fondsgraph
from fondsgraph.search.finding import Search
from fondsgraph.search.renewal import is_current
from fondsgraph.search.things import Things
from fondsgraph.stores.embedded import EmbeddedStore
from fondsgraph.web.serving.served_store import View
from support import ROOT, all_bytes, ead, run, write


@pytest.fixture
def store(tmp_path):
    with zipfile.ZipFile(ROOT / "tests" / "release" / "4acd03b" / "store.zip") as packed:
        packed.extractall(tmp_path)
    return tmp_path / "store"


def index_of(store):
    return EmbeddedStore(store).state_folder(EmbeddedStore(store).catalogue().state) / "search"


def items(search):
    found = search.items(range(100), -1, 1000, offered_as=["dc", "rdf"])
    return {(hit.iri, hit.sort, hit.state, hit.set) for hit in found.hits}


def answers(search):
    return [hit.title for hit in search.find("losbat OR xyzzy", {}, 0, 9).hits], sorted(
        hit.iri for hit in Things(search, ["place", "person"]).beginning("l", 0, 50)
    )


def test_it_is_served_with_the_new_search_and_one_step_keeps_that(store, caplog):
    released, before = items(Search(index_of(store))), all_bytes(store)
    served = View(store).search
    assert "deleted" in {sort for _, sort, *_ in released}
    assert (items(served), answers(served)[0][0], all_bytes(store)) == (released, "Losbåt", before)
    assert answers(served)[1]
    assert "fondsgraph publish --store" in caplog.text

    caplog.clear()
    assert run("publish", "--store", store).exit_code == 0
    assert is_current(index_of(store))
    assert sorted(path.name for path in index_of(store).parent.glob("search*")) == ["search"]
    renewed = View(store).search
    assert (items(renewed), answers(renewed), caplog.text) == (released, answers(served), "")


def test_any_publish_renews_it_too(store, tmp_path):
    released = items(Search(index_of(store)))
    assert fondsgraph.publish(write(tmp_path / "new.xml", ead()), store, validate=False).ok
    assert is_current(index_of(store))
    assert released < items(View(store).search)
