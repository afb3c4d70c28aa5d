"""A state that is no longer current stays on disk only for a reader that has it open."""

import json

import fondsgraph
from fondsgraph.stores.embedded import EmbeddedStore
from support import component, ead, write

TITLES = "SELECT ?title { ?unit rico:title ?title }"


def publish(folder, title):
    fondsgraph.publish(write(folder / "f.xml", ead(did=f"<unittitle>{title}</unittitle>")), folder / "store")
    return sorted(path.name for path in (folder / "store").glob("state-*"))


def test_only_the_current_state_stays(tmp_path):
    assert [publish(tmp_path, title) for title in "AB"] == [["state-1"], ["state-2"]]


def test_an_edit_writes_little_more_than_itself(tmp_path):
    def size_with(title):
        parts = "".join(component(f"Box {number}") for number in range(300))
        source = write(tmp_path / "f.xml", ead(f"<dsc>{parts}</dsc>", did=f"<unittitle>{title}</unittitle>"))
        fondsgraph.publish(source, tmp_path / "store", validate=False)
        files = (tmp_path / "store").glob("state-*/graphs/*")
        return sum(path.stat().st_size for path in files if path.suffix in {".sst", ".log"})

    first = size_with("A")
    assert size_with("B") < 1.2 * first


def test_a_readers_state_stays_until_a_run_after_it_has_let_go(tmp_path):
    publish(tmp_path, "A")
    reader = EmbeddedStore(tmp_path / "store")
    reader.opened()
    assert [publish(tmp_path, title) for title in "BC"] == [["state-1", "state-2"], ["state-1", "state-3"]]
    assert reader.query(TITLES).rows == [{"title": "A"}]
    del reader
    assert publish(tmp_path, "C") == ["state-3"]


def test_a_reader_whose_state_goes_as_it_opens_takes_the_next(tmp_path, monkeypatch):
    publish(tmp_path, "A")
    reader = EmbeddedStore(tmp_path / "store")
    outdated, catalogue = [reader.catalogue()], reader.catalogue
    publish(tmp_path, "B")
    monkeypatch.setattr(reader, "catalogue", lambda: outdated.pop() if outdated else catalogue())
    assert reader.query(TITLES).rows == [{"title": "B"}]


def test_a_run_with_no_inputs_renews_an_earlier_index_and_nothing_else(tmp_path):
    def state_after_run():
        assert fondsgraph.publish([], tmp_path / "store").ok
        return json.loads((tmp_path / "store" / "store.json").read_bytes())["state"]

    publish(tmp_path, "A")
    assert state_after_run() == 1
    (tmp_path / "store" / "state-1" / "search" / "layout.json").unlink()
    assert [state_after_run(), state_after_run()] == [2, 2]
    assert fondsgraph.query(TITLES, tmp_path / "store").rows == [{"title": "A"}]
