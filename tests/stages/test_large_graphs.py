"""A graph that is lowered and written in pieces gives what it gives when held whole."""

import pytest

import fondsgraph
from fondsgraph.rico.lower.stored_graph import StoredGraph
from fondsgraph.web.serving.served_store import View
from support import BASE, SAMPLE_PROFILE, SAMPLES, component, ead, shared, write

INTERNAL = 'audience="internal"'
FILES = "".join(component(f"Mappe {number} på Øya", attributes=f'id="m{number}"') for number in range(5))
NESTED = ead(
    f"<dsc><head>Liste</head>{component('Skjult', FILES + component('Del', '<c/>'), INTERNAL)}"
    + component("Åpen", f"<odd {INTERNAL}><p>Se <ref target='m1'>her</ref></p></odd><c {INTERNAL}/><c/>")
    + "</dsc>"
)
SMALLEST = {
    "rdf.ntriples._PIECE_BYTES": 300,
    "rico.lower.stored_graph.MOST_STATEMENTS_HELD": 40,
    "rico.lower.stored_graph._STATEMENTS_AT_ONCE": 7,
    "rico.lower.stored_graph._OPEN_SUBJECTS": 2,
    "sources.streaming.stored_units.PAGE_UNITS": 1,
    "sources.streaming.stored_units._OPEN_PAGES": 1,
    "sources.xml_registry.LARGE_BYTES": 0,
    "stages.steps.lifting.PIECE_SIZE": 5,
    "stages.steps.rdf_files.LARGE_BYTES": 0,
    "stages.steps.rdf_files.PIECE_BYTES": 4097,
    "stores.content._PIECE_LINES": 3,
    "stores.content._SORTED_AT_ONCE": 2000,
    "targets.ead.units.UNITS_IN_A_PIECE": 1,
}


@pytest.fixture
def both_ways(tmp_path, monkeypatch):
    def outcome(stage, inputs, name, options):
        report = stage(inputs, tmp_path / name, **options)
        return [
            (
                [(report.output / name).read_bytes() for name in source.outputs],
                source.units,
                sorted(source.findings, key=repr),
                {each.what: each.count for each in source.not_carried},
            )
            for source in report.sources
        ]

    def compare(stage, inputs, **options):
        whole, stored, make = outcome(stage, inputs, "whole", options), [], StoredGraph.__init__
        with monkeypatch.context() as patch:
            patch.setattr(StoredGraph, "__init__", lambda *given: stored.append(True) or make(*given))
            for name, value in SMALLEST.items():
                patch.setattr(f"fondsgraph.{name}", value)
            assert outcome(stage, inputs, "pieces", options) == whole
        assert stored
        return whole

    return compare


def converted(folder, source):
    report = fondsgraph.convert(write(folder / "a.xml", source), folder / "rdf", audience="all")
    return report.output / report.sources[0].outputs[0]


@pytest.mark.parametrize("to", ["ead3", "ead2002", "eac-cpf", "archivesspace"])
def test_the_samples(both_ways, tmp_path, to):
    fondsgraph.convert(SAMPLES, tmp_path / "rdf", profile=SAMPLE_PROFILE, audience="all")
    both_ways(fondsgraph.rebuild, tmp_path / "rdf", to=to)


@pytest.mark.parametrize("to", ["ead3", "ead2002"])
def test_marks_inside_marks(both_ways, tmp_path, to):
    [([content], units, _, _)] = both_ways(fondsgraph.rebuild, converted(tmp_path, NESTED), to=to)
    assert (units, content.count(INTERNAL.encode())) == (12, 3)


def test_edits_and_what_has_no_place(both_ways, tmp_path):
    graph = converted(tmp_path, NESTED)
    edits = f"""
        <{BASE}record/f/m1> <https://example.org/colour> "blue" ; rico:scopeAndContent "Lagt til" .
        <{BASE}record/f/m2> <https://example.org/colour> _:red . _:red a <https://example.org/Colour> .
        <{BASE}record/f/new> a rico:Record ; rico:title "Ny" ; rico:isDirectlyIncludedIn <{BASE}record/f/m3> .
    """
    write(graph, graph.read_text(encoding="utf-8") + edits)
    [([content], _, _, not_carried)] = both_ways(fondsgraph.rebuild, graph, to="ead3")
    assert b"Lagt til" in content
    assert b">Ny<" in content
    assert sorted(not_carried.values()) == [1, 2]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_however_it_was_saved(both_ways, tmp_path, encoding):
    graph = converted(tmp_path, NESTED)
    write(graph, graph.read_text(encoding="utf-8").replace("\n", "\r\n").encode(encoding))
    [([content], *_)] = both_ways(fondsgraph.rebuild, graph, to="ead3")
    assert "Mappe 4 på Øya".encode() in content


def test_a_malformed_file_is_refused_at_its_line(both_ways, tmp_path):
    graph = converted(tmp_path, NESTED)
    text = graph.read_text(encoding="utf-8")
    write(graph, text + "no turtle\n")
    [(_, _, [finding], _)] = both_ways(fondsgraph.rebuild, graph, to="ead3")
    assert (finding.kind, finding.line) == ("malformed-rdf", text.count("\n") + 1)


@pytest.mark.parametrize("to", ["ead3", "ead2002"])
def test_the_round_trip(both_ways, to):
    outcomes = both_ways(fondsgraph.roundtrip, SAMPLES, to=to, profile=SAMPLE_PROFILE)
    assert any(finding.kind == "differs" for _, _, findings, _ in outcomes for finding in findings) == (to != "ead3")


def test_real_files(both_ways, tmp_path):
    folders = sorted(shared("corpus", "archives").iterdir())
    smallest = [
        min(files, key=lambda path: path.stat().st_size) for each in folders if (files := [*each.glob("*.xml")])
    ]
    fondsgraph.convert(smallest, tmp_path / "rdf", audience="all", validate=False)
    assert len(both_ways(fondsgraph.rebuild, tmp_path / "rdf", to="ead3")) > 5


@pytest.fixture
def publish_both_ways(tmp_path, monkeypatch):
    def outcome(inputs, name, options):
        report, view = fondsgraph.publish(inputs, tmp_path / name, **options), View(tmp_path / name)
        hits = sorted(view.search.having(0, 100, sort=["unit"]).hits)
        return [hit.title for hit in hits], report.to_json(), set(view.dataset), view.catalogue.graphs, hits

    def compare(inputs, **options):
        whole = outcome(inputs, "whole", options)
        for name, value in SMALLEST.items():
            monkeypatch.setattr(f"fondsgraph.{name}", value)
        assert outcome(inputs, "pieces", options) == whole
        return whole[0]

    return compare


def test_publishing(publish_both_ways, tmp_path):
    assert len(publish_both_ways(write(tmp_path / "a.xml", ead(f"<dsc>{component('Serie', FILES)}</dsc>")))) == 7


@pytest.mark.parametrize(("audience", "count"), [("all", 12), ("public", 3)])
@pytest.mark.parametrize("validate", [True, False])
def test_publishing_turtle(publish_both_ways, tmp_path, audience, count, validate):
    titles = publish_both_ways(converted(tmp_path, NESTED), audience=audience, validate=validate)
    assert (len(titles), "Skjult" in titles) == (count, audience == "all")


@pytest.mark.parametrize("rules", ["", 'younger_than = 75\nfields = ["scopecontent"]'])
def test_the_public_part_of_the_preserved_samples(publish_both_ways, tmp_path, rules):
    fondsgraph.convert([SAMPLES, SAMPLES.parent / "sakarkiv"], tmp_path / "rdf", audience="all", validate=False)
    assert publish_both_ways(tmp_path / "rdf", profile=write(tmp_path / "profile.toml", f"[audience]\n{rules}"))


def test_a_rule_withholds_from_turtle(publish_both_ways, tmp_path):
    series = component("Serie", FILES, 'level="series"', "<unitid>S</unitid>")
    profile = write(tmp_path / "profile.toml", '[audience]\nsubtrees = ["S"]')
    graph = converted(tmp_path, ead(f"<dsc>{series}{component('Åpen')}</dsc>"))
    assert len(publish_both_ways(graph, profile=profile)) == 2


def test_a_finding_in_turtle_has_its_line_and_the_encoding_is_told_once(publish_both_ways, tmp_path):
    graph = converted(tmp_path, NESTED)
    edit = f'<{BASE}record/f/m1> rico:beginningDate "1990"^^xsd:gYear ; rico:endDate "1950"^^xsd:gYear .'
    write(graph, (graph.read_text(encoding="utf-8") + edit).encode("cp1252"))
    assert publish_both_ways(graph, audience="all") == []


@pytest.mark.parametrize("options", [{"audience": "public"}, {"audience": "all", "validate": False}])
def test_large_turtle_is_not_read_whole(tmp_path, monkeypatch, options):
    graph = converted(tmp_path, NESTED)
    monkeypatch.setattr("fondsgraph.stages.steps.rdf_files.LARGE_BYTES", 0)
    monkeypatch.delattr("fondsgraph.files.source.Source.read")
    assert fondsgraph.publish(graph, tmp_path / "store", **options).ok
