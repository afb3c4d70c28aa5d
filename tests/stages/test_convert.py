import gc
import json
import shutil

import pyoxigraph as ox
import pytest
import rdflib

import fondsgraph
from fondsgraph.model.description import Entry, Unit
from fondsgraph.rdf.syntaxes import SYNTAXES
from support import BASE, ROOT, SAMPLES, all_bytes, component, convert_text, ead, kinds, read_rdf, write


def test_the_same_bytes_whatever_the_path_and_workers(tmp_path, monkeypatch):
    monkeypatch.setattr("fondsgraph.runs.processes._can_fork", lambda: False)  # as on Windows and macOS
    fondsgraph.convert(SAMPLES, tmp_path / "one", jobs=1)
    fondsgraph.convert(shutil.copytree(SAMPLES, tmp_path / "på et annet sted"), tmp_path / "two", jobs=2)
    assert all_bytes(tmp_path / "one") == all_bytes(tmp_path / "two")
    assert len(all_bytes(tmp_path / "one")) == 7


@pytest.mark.parametrize("syntax", SYNTAXES)
def test_every_syntax_holds_the_same_graph_and_is_read_back(tmp_path, syntax):
    source = SAMPLES / "solveig-myrvang.xml"
    for name in ("turtle", syntax):
        report = fondsgraph.convert(source, tmp_path / name, format=name)
        fondsgraph.rebuild(tmp_path / name, tmp_path / f"{name}-xml", to="ead3")
    graph = read_rdf(tmp_path / syntax / report.sources[0].outputs[0])
    assert graph == read_rdf(tmp_path / "turtle" / "solveig-myrvang.ttl")
    assert not any(isinstance(term, ox.BlankNode) for quad in graph for term in quad.triple)
    assert len({(tmp_path / f"{name}-xml" / "NVB-A-1002.xml").read_bytes() for name in ("turtle", syntax)}) == 1


def test_the_output_mirrors_the_input_and_nothing_is_overwritten(tmp_path):
    paths = [write(tmp_path / name, ead(record_id=name)) for name in ("in/a/b.xml", "in/c.xml", "x/c.xml", "y/C.ead")]
    report = fondsgraph.convert([tmp_path / "in", *paths[1:]], tmp_path / "in" / "out")
    assert [source.outputs for source in report.sources] == [["c.ttl"], ["a/b.ttl"], ["c-2.ttl"], ["C-3.ttl"]]


def test_two_sources_with_one_record_id_are_pointed_out(tmp_path):
    report = fondsgraph.convert([write(tmp_path / name, ead()) for name in ("a.xml", "b.xml")], tmp_path / "out")
    assert kinds(report) == ["shared-record-id"]


def test_turtle_is_in_document_order(tmp_path):
    units = "".join(component(title, attributes=f'id="{title}"') for title in "zam")
    _, turtle = convert_text(tmp_path, ead(f"<dsc>{units}</dsc>"))
    subjects = [line.split()[0] for line in turtle.splitlines() if line.startswith("<") and "#" not in line]
    assert subjects == ["<finding-aid/f>", "<record/f>", "<record/f/z>", "<record/f/a>", "<record/f/m>"]


def test_the_result_hands_over_an_rdflib_graph(tmp_path):
    title = 'Et "sitat" \\ med """ og <tegn>'
    report, turtle = convert_text(tmp_path, ead(did=f"<unittitle><![CDATA[{title}]]></unittitle>"))
    assert report.graph().value(rdflib.URIRef(f"{BASE}record/f"), rdflib.RDFS.label) == rdflib.Literal(title)
    assert report.graph().isomorphic(rdflib.Graph().parse(data=turtle))


def test_the_report_files(tmp_path):
    hostile = "&lt;script&gt;alert(1)&lt;/script&gt;"
    convert_text(tmp_path, ead(did=f'<unittitle>{hostile}</unittitle><unitdate farge="x">{hostile}</unitdate>'))
    report = json.loads((tmp_path / "rdf" / "report.json").read_bytes())
    assert (report["format_version"], report["ok"], report["summary"]["not_carried"]) == (1, True, 1)
    [finding] = report["sources"][0]["findings"]
    assert (finding["source"], finding["line"], finding["unit"]) == ("in.xml", 4, "<script>alert(1)</script>")
    page = (tmp_path / "rdf" / "report.html").read_text(encoding="utf-8")
    assert hostile in page
    assert "@farge" in page
    assert page.count("<script") == 1  # the filter
    assert "http" not in page.replace("http-equiv", "")


def test_progress_is_told(tmp_path):
    calls = []
    fondsgraph.convert(SAMPLES, tmp_path, validate=False, progress=lambda *call: calls.append(call))
    assert calls == [(done, 4) for done in range(5)]


def test_pieces_give_the_same_bytes_and_findings(tmp_path, monkeypatch):
    source = write(tmp_path / "in.xml", ead(f"<dsc>{component('A', component('B') + '<c/>') * 3}<c/></dsc>"))
    outcomes = []
    for size in (1, 7, 10**6):
        monkeypatch.setattr("fondsgraph.stages.steps.lifting.PIECE_SIZE", size)
        report = fondsgraph.convert([SAMPLES, ROOT / "data" / "sakarkiv", source], tmp_path / str(size), audience="all")
        assert (report.ok, kinds(report).count("named")) == (True, 4)
        outcomes.append(
            (set(report.findings), [(report.output / each.outputs[0]).read_bytes() for each in report.sources])
        )
    assert outcomes[0] == outcomes[1] == outcomes[2]


def test_an_archive_leaves_no_cycles_since_none_are_collected_while_it_is_read(tmp_path):
    gc.collect()
    gc.set_debug(gc.DEBUG_SAVEALL)
    try:
        assert fondsgraph.convert(ROOT / "data" / "sakarkiv", tmp_path, audience="all").ok
        gc.collect()
        assert [each for each in gc.garbage if isinstance(each, Entry | Unit | fondsgraph.FondsgraphError)] == []
    finally:
        gc.set_debug(0)
        gc.garbage.clear()
