"""A source that the embedded store has is not read again, and the run tells the same as if it had been."""

import pytest

import fondsgraph
from support import BASE, SAMPLE_PROFILE, SAMPLES, TURTLE_HEAD, all_bytes, component, ead, kinds, write

TITLES = "SELECT ?title { GRAPH ?graph { ?unit a rico:RecordResource ; rico:title ?title } } ORDER BY ?title"


def titled(path, title, record_id="f", more=""):
    return write(path, ead(more, did=f"<unittitle>{title}</unittitle>", record_id=record_id))


def titles(store):
    return [row["title"] for row in fondsgraph.query(TITLES, store).rows]


def publish(*arguments, **options):
    """The report, and how many sources were read."""
    done = []
    report = fondsgraph.publish(*arguments, progress=lambda count, _: done.append(count), **options)
    return report, len(list(filter(None, done)))


@pytest.fixture
def store(tmp_path):
    return tmp_path / "store"


def test_nothing_is_read_and_the_report_is_that_of_a_full_run(tmp_path, store):
    vocabulary = write(tmp_path / "sea.ttl", f"{TURTLE_HEAD}<boats> a skos:Concept ; skos:prefLabel 'Boats' .")
    doubtful = write(tmp_path / "d.xml", ead(did="<unittitle>D</unittitle><unitdate normal='1990/1900'>x</unitdate>"))
    inputs = [SAMPLES, vocabulary, doubtful]
    first, read_first = publish(inputs, store, profile=SAMPLE_PROFILE)
    (skipping, read), (full, read_in_full) = (
        publish(inputs, store, profile=SAMPLE_PROFILE, full=full) for full in (False, True)
    )
    assert (read, read_in_full) == (0, read_first)
    assert skipping.to_json() == full.to_json()
    assert skipping.findings == first.findings != []
    assert skipping.withheld == first.withheld != {}


def test_only_what_has_changed_is_read(tmp_path, store):
    for name in "abc":
        titled(tmp_path / "in" / f"{name}.xml", name, name)
    publish(tmp_path / "in", store)
    titled(tmp_path / "in" / "b.xml", "B", "b")
    (tmp_path / "in" / "c.xml").unlink()
    report, read = publish(tmp_path / "in", store, prune=True)
    assert (read, [source.change for source in report.sources]) == (1, ["unchanged", "replaced"])
    assert titles(store) == ["B", "a"]


def test_another_audience_reads_it_again(tmp_path, store):
    closed = component("Closed", attributes='level="file" audience="internal"')
    source = titled(tmp_path / "a.xml", "Open", more=f"<dsc>{closed}</dsc>")
    for audience, shown in (("public", ["Open"]), ("all", ["Closed", "Open"]), ("public", ["Open"])):
        assert publish(source, store, audience=audience)[1] == 1
        assert titles(store) == shown


def test_it_is_read_again_when_the_store_has_lost_or_changed_its_graph(tmp_path, store):
    source = titled(tmp_path / "a.xml", "Fonds")
    publish(source, store)
    publish(titled(tmp_path / "b.xml", "Fonds", more=f"<dsc>{component('Part')}</dsc>"), store)
    assert publish(source, store)[0].sources[0].change == "replaced"
    publish(titled(tmp_path / "c.xml", "Other", "other"), store, prune=True)
    assert publish(source, store)[0].sources[0].change == "added"
    assert titles(store) == ["Fonds", "Other"]


def test_one_that_must_give_its_graphs_name_to_a_newcomer_keeps_its_statements(tmp_path, store):
    titled(tmp_path / "in" / "b.xml", "Fonds")
    publish(tmp_path / "in", store)
    titled(tmp_path / "in" / "a.xml", "Fonds", more=f"<dsc>{component('Part')}</dsc>")
    assert publish(tmp_path / "in", store)[0].ok
    assert titles(store) == ["Fonds", "Fonds", "Part"]


def test_a_source_that_fails_is_reported_every_time(tmp_path, store):
    source = write(tmp_path / "a.ttl", f"{TURTLE_HEAD} <a> a")
    assert [kinds(publish(source, store)[0]) for _ in range(2)] == [["malformed-rdf"]] * 2


@pytest.mark.parametrize("content", ["", "[]", '{"format_version": 1, "sources": {"a": [1, 2]}}'])
def test_a_damaged_memory_costs_one_full_run(tmp_path, store, content):
    source = titled(tmp_path / "a.xml", "Fonds")
    publish(source, store)
    write(store / "sources.json", content)
    assert [publish(source, store)[1] for _ in range(2)] == [1, 0]


def test_the_store_keeps_no_file_name_and_no_finding_of_a_source_that_has_gone(tmp_path, store):
    def kept():
        return b"".join(content for name, content in all_bytes(store).items() if name.endswith(".json"))

    did = "<unittitle>Lurifax</unittitle><unitdate normal='1990/1900'>x</unitdate>"
    report, _ = publish(write(tmp_path / "Tindvik.xml", ead(did=did)), store)
    assert report.findings[0].kind.encode() in kept()
    assert b"Tindvik" not in kept()
    publish(titled(tmp_path / "a.xml", "Other", "other"), store, prune=True)
    assert report.findings[0].kind.encode() not in kept()
    assert b"Lurifax" not in kept()


def test_a_second_base_iri_is_warned_of_when_it_comes(tmp_path, store):
    sources = [titled(tmp_path / f"{name}.xml", name, name) for name in "ab"]
    assert kinds(publish(sources, store)[0]) == []
    [finding] = publish(sources, store, base_iri="https://other.example/")[0].findings
    assert finding.kind == "second-base-iri"
    assert f"<https://other.example/> is new to the store, whose other sources have <{BASE}>" in finding.message
    assert kinds(publish(sources, store, base_iri="https://other.example/")[0]) == []
