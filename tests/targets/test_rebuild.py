import pytest

import fondsgraph
from support import (
    SAMPLES,
    all_bytes,
    component,
    eac,
    ead,
    independent_check,
    kinds,
    parse_xml,
    rebuild_text,
    run,
    shared,
    write,
)


def titles(root):
    return [(len(list(title.iterancestors("c"))), title.text) for title in root.iter("unittitle")]


def units(names):
    return " ".join(f'<{name}> a rico:RecordSet ; rico:title "{name}" .' for name in names)


@pytest.mark.parametrize(
    "links",
    [
        "<f> rico:directlyIncludes <b>, <a> . <b> rico:rankInSequence 2 ."
        " <a> rico:rankInSequence 10 . <a> rico:hasDirectPart <c> .",
        "<a> rico:isOrWasIncludedIn <f> ."
        "<b> rico:isOrWasPartOf <f> ; rico:precedesOrPreceded <a> . <c> rico:isOrWasPartOf <a> .",
        "<f> rico:includesTransitive <a>, <b>, <c> ."
        "<a> rico:directlyIncludes <c> ; rico:directlyFollowsInSequence <b> .",
    ],
)
def test_other_tools_hierarchy_and_order(tmp_path, links):
    report, root = rebuild_text(tmp_path, units("fabc") + links)
    assert (report.findings, titles(root)) == ([], [(0, "f"), (1, "b"), (1, "a"), (2, "c")])


def test_other_tools_values_and_what_has_no_place(tmp_path):
    report, root = rebuild_text(
        tmp_path,
        """<f> a rico:RecordSet ; rico:hasRecordSetType ricset:Fonds ;
            rico:hasOrHadTitle [ rdfs:label "Lang\\n   tittel" ] ;
            rico:hasBeginningDate [ rico:normalizedDateValue "1901" ] ; rico:endDate "1950-05-01"^^xsd:date ;
            rico:scopeAndContent '<div xmlns="http://www.w3.org/1999/xhtml"><b>her</b></div>'^^rdf:XMLLiteral ;
            rico:hasOrHadInstantiation [ a rico:Instantiation ; rico:identifier "F 1" ] ; <urn:example:farge> "rød" .
        <p> a rico:Person ; rico:hasOrHadAgentName [ rico:textualValue "Eikemo" ] ; rico:isCreatorOf <f> .""",
    )
    paths = ("did/unittitle", "did/unitid", "did/origination/persname/part", "scopecontent/p/emph")
    assert [root.findtext(f"archdesc[@level='fonds']/{path}") for path in paths] == [
        "Lang tittel",
        "F 1",
        "Eikemo",
        "her",
    ]
    assert root.find(".//unitdate").get("normal") == "1901/1950-05-01"
    assert [omission.what for omission in report.sources[0].not_carried] == [
        "<urn:example:farge>, as of <https://archive.example/f>"
    ]


@pytest.mark.parametrize(
    ("graph", "kind", "named"),
    [
        (units("fab") + "<a> rico:directlyIncludes <b> . <b> rico:directlyIncludes <a> .", "cycle", "ab"),
        (units("a") + "<a> rico:isOrWasPartOf <a> .", "cycle", "a"),
        (units("fgc") + "<f> rico:directlyIncludes <c> . <g> rico:directlyIncludes <c> .", "two-parents", "cfg"),
        ('<p> a rico:Place ; rico:name "Nordvik" .', "no-fonds", "p"),
        ('<p> a rico:Person ; rico:history "Levde" .', "no-fonds", "p"),
    ],
)
def test_a_faulty_graph_is_named_and_leaves_no_file(tmp_path, graph, kind, named):
    report, _ = rebuild_text(tmp_path, graph)
    assert (report.ok, kinds(report)) == (False, [kind])
    assert all(f"<https://archive.example/{name}" in report.findings[0].message for name in named)
    assert sorted(all_bytes(tmp_path / "xml")) == [".fondsgraph-journal", "report.html", "report.json"]


def test_a_broken_or_wrong_file_does_not_stop_the_others(tmp_path):
    fondsgraph.convert(write(tmp_path / "in.xml", ead()), tmp_path / "rdf")
    write(tmp_path / "rdf" / "broken.ttl", "\n<a> <b> .")
    result = run("rebuild", tmp_path / "rdf", tmp_path / "in.xml", "-o", tmp_path / "xml", "--to", "ead3")
    assert result.exit_code == 1
    assert "broken.ttl:2: error" in result.stderr
    assert "in.xml: error: The file is not RDF" in result.stderr
    assert (tmp_path / "xml" / "f.xml").exists()


def test_a_character_that_xml_forbids_is_reported(tmp_path):
    report, root = rebuild_text(tmp_path, '<f> a rico:RecordSet ; rico:title "a\\u0001b" .')
    assert (kinds(report), titles(root)) == (["forbidden-character"], [(0, "a\ufffdb")])
    assert "U+0001" in report.findings[0].message


@pytest.mark.parametrize(
    ("record_id", "name"), [("A&amp;B 1/2", "A_B_1_2.xml"), ("../..", "unnamed.xml"), ("NUL", "_NUL.xml")]
)
def test_awkward_identifiers_give_safe_names_and_valid_ids(tmp_path, record_id, name):
    parts = "".join(component("x", attributes=f'id="{unit_id}"') for unit_id in ("1 &amp; 2/3", "1_2_3"))
    source = write(tmp_path / "in.xml", ead(f"<dsc>{parts}</dsc>", record_id=record_id))
    fondsgraph.convert(source, tmp_path / "rdf")
    assert fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "xml", to="ead3").sources[0].outputs == [name]
    assert [unit.get("id") for unit in parse_xml(tmp_path / "xml" / name).iter("c")] == ["id_1_2_3", "id_1_2_3-2"]
    assert fondsgraph.roundtrip(source).ok


@pytest.mark.parametrize("target", ["ead3", "ead2002", "eac-cpf", "eac2"])
def test_files_and_store_give_the_same_bytes_with_a_derivation_event(tmp_path, target):
    fondsgraph.convert(SAMPLES, tmp_path / "rdf")
    fondsgraph.publish(tmp_path / "rdf", tmp_path / "store")
    fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "a", to=target, jobs=2)
    fondsgraph.rebuild(None, tmp_path / "b", to=target, store=tmp_path / "store")
    from_files, from_store = (
        {path.name: path.read_bytes() for path in (tmp_path / name).glob("*.xml")} for name in "ab"
    )
    assert from_files == from_store
    assert len(from_files) == 2
    assert all(b"2023-11-14" in content and b"fondsgraph 0." in content for content in from_files.values())


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("<ead><archdesc/></ead>", "ead3"),
        ("<ead><archdesc/></ead>", "ead2002"),
        (eac(name=""), "eac-cpf"),
        (eac(name=""), "eac2"),
    ],
)
def test_the_result_is_valid_where_the_source_was_not(tmp_path, source, target):
    fondsgraph.convert(write(tmp_path / "in.xml", source), tmp_path / "rdf")
    report = fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "xml", to=target, schemas=shared("standards"))
    assert report.ok
    assert independent_check("check_schema")(tmp_path / "xml" / report.sources[0].outputs[0]) == []


def test_roundtrip_shows_per_unit_what_differs(tmp_path):
    parts = component("Lik") + "\n" + component("Om <foreign>Hafen</foreign>")
    source = write(tmp_path / "in.xml", ead(f"<dsc>{parts}</dsc>"))
    same, other = run("roundtrip", source), run("roundtrip", source, "--to", "ead2002")
    assert (same.exit_code, other.exit_code) == (0, 1)
    assert "No differences" in same.stdout
    assert "in.xml:6: violation: [Om Hafen] Lost fg:markup" in other.stdout
    assert "[Lik]" not in other.stdout


def test_several_dates_where_the_schema_has_room_for_one(tmp_path):
    dates = "<date>1901</date><dateRange><fromDate>1905</fromDate><toDate>1910</toDate></dateRange>"
    assert fondsgraph.roundtrip(write(tmp_path / "in.xml", eac(f"<function><term>Kurs</term>{dates}</function>"))).ok


def test_the_language_of_another_tools_text_is_kept(tmp_path):
    _, xml = rebuild_text(tmp_path, '<f> a rico:RecordSet ; rico:title "Papers"@en, "Papirer"@nb .')
    assert {title.get("lang"): title.text for title in xml.iter("unittitle")} == {"eng": "Papers", "nob": "Papirer"}
