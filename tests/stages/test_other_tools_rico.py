"""RiC-O that fondsgraph did not write: earlier versions, looser types, missing parents and other syntaxes."""

import json
from pathlib import Path

import pytest

import fondsgraph
from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rico.other_tools import earlier_names
from fondsgraph.rico.vocabulary import terms
from support import TURTLE_HEAD, convert_text, ead, kinds, parse_xml, rebuild_text, write

CASES = Path(__file__).parent / "other_tools"
RICO = PREFIXES["rico"]
FONDS = '<f> a rico:RecordSet ; rico:title "Fonds" .\n'


def rebuilt(folder, source):
    report = fondsgraph.rebuild(source, folder / "xml", to="ead3")
    return report, [parse_xml(path) for path in sorted((folder / "xml").glob("*.xml"))]


def test_the_provenance_of_version_0_2_is_an_origination(tmp_path):
    report, [root] = rebuilt(tmp_path, CASES / "rico-0.2-hasProvenance-dropped.ttl")
    assert root.findtext("archdesc/did/origination/corpname/part") == "Canal Board"
    assert (kinds(report), report.sources[0].not_carried) == ([], [])


@pytest.mark.parametrize(
    ("graph", "path", "text"),
    [
        ('<p> a rico:Person ; rico:name "Eikemo" ; rico:isProvenanceOf <f> .', "did//persname/part", "Eikemo"),
        (
            '<f> rico:recordResourceOrInstantiationIsSourceOfAgentOriginationRelation <r> . <p> rico:name "Eikemo" .'
            "<r> a rico:AgentOriginationRelation ; rico:agentOriginationRelationHasTarget <p> .",
            "did/origination/name/part",
            "Eikemo",
        ),
        ('<i> rico:isInstantiationOf <f> ; rico:physicalCharacteristics "Damp" .', "did/physdesc", "Damp"),
        ('<f> rico:descriptiveNote "Unsorted" .', "odd/p", "Unsorted"),
        ('<f> rico:accrual "None expected" .', "accruals/p", "None expected"),
        ('<c> a rico:Record ; rico:title "Letter" ; rico:includedIn <f> .', "dsc/c/did/unittitle", "Letter"),
        (f'<f> <{RICO.replace("https", "http")}scopeAndContent> "Minutes" .', "scopecontent/p", "Minutes"),
    ],
)  # fmt: skip
def test_an_earlier_name_is_read_as_the_present_one(tmp_path, graph, path, text):
    report, root = rebuild_text(tmp_path, FONDS + graph)
    assert (root.findtext(f"archdesc/{path}"), report.sources[0].not_carried) == (text, [])


def test_each_earlier_name_is_gone_and_each_present_one_exists():
    renamed = earlier_names._RENAMED
    assert [name for name in renamed if f"rico:{name}" in terms()] == []
    assert [
        name
        for name in [*renamed.values(), *earlier_names._ENDS_OF_RELATIONS.values()]
        if f"rico:{name}" not in terms()
    ] == []


def test_a_form_and_a_level_may_be_stated_as_any_type(tmp_path):
    report, [root] = rebuilt(tmp_path, CASES / "rico-form-and-level-by-hasOrHadType.ttl")
    assert root.findtext("archdesc[@level='fonds']/did/unittitle") == "Terpstra papers"
    assert root.findtext(".//titleproper") == "Guide to the Terpstra papers"
    assert (root.find(".//genreform"), kinds(report), report.sources[0].not_carried) == (None, [], [])


@pytest.mark.parametrize(
    ("graph", "level", "genres"),
    [
        ("ricset:Series rico:isOrWasTypeOf <f> .", "series", []),
        ("<f> rico:hasOrHadCategory ricset:Collection .", "collection", []),
        ('<f> rico:hasOrHadType <t> . <t> a rico:RecordSetType ; rdfs:label "Sub-series" .', "subseries", []),
        ('<f> rico:hasOrHadType <t>, <g> . <t> skos:prefLabel "Fonds" . <g> rdfs:label "Maps" .', "fonds", ["Maps"]),
        ('<f> rico:hasOrHadType <g> . <g> a rico:DocumentaryFormType ; rdfs:label "File" .', "otherlevel", ["File"]),
    ],
)
def test_a_level_is_told_from_other_types(tmp_path, graph, level, genres):
    _, root = rebuild_text(tmp_path, FONDS + graph)
    assert (root.find("archdesc").get("level"), root.xpath("//genreform/part/text()")) == (level, genres)


@pytest.mark.parametrize(
    ("form", "count"),
    [
        ("", 1),
        ('<g> rico:hasOrHadType <t> . <t> rdfs:label "Finding aid" .', 1),
        ('<g> rico:hasDocumentaryFormType <t> . <t> rdfs:label "Essay" .', 2),
    ],
)
def test_a_record_that_describes_the_fonds_is_its_finding_aid_unless_it_is_something_else(tmp_path, form, count):
    guide = '<g> a rico:Record ; rico:title "Guide" ; rico:describesOrDescribed <f> .'
    _, roots = rebuilt(tmp_path, write(tmp_path / "in.ttl", TURTLE_HEAD + FONDS + guide + form))
    assert len(roots) == count


@pytest.mark.parametrize("link", ["isDirectlyIncludedIn", "isOrWasIncludedIn", "isOrWasPartOf"])
def test_parts_whose_parent_is_in_no_file_are_top_units(tmp_path, link):
    graph = (
        f'<a> a rico:RecordSet ; rico:title "A" ; rico:{link} <x> ; rico:directlyIncludes <c> .'
        f'<b> a rico:RecordResource ; rico:title "B" ; rico:{link} <x> . <c> a rico:Record ; rico:title "C" .'
    )
    report, roots = rebuilt(tmp_path, write(tmp_path / "in.ttl", TURTLE_HEAD + graph))
    assert [root.xpath("//unittitle/text()") for root in roots] == [["A", "C"], ["B"]]
    assert (report.ok, kinds(report)) == (True, ["missing-parent"])
    assert all(f"<https://archive.example/{name}>" in report.findings[0].message for name in "abx")


def test_a_part_goes_under_the_nearest_unit_that_is_described(tmp_path):
    _, root = rebuild_text(tmp_path, FONDS + '<c> a rico:Record ; rico:title "C" ; rico:isOrWasIncludedIn <x>, <f> .')
    assert root.xpath("//unittitle/text()") == ["Fonds", "C"]


def test_a_missing_parent_in_an_edited_graph_is_an_error(tmp_path):
    _, turtle = convert_text(tmp_path, ead())
    report, root = rebuild_text(tmp_path, turtle + "<c> a rico:Record ; rico:isDirectlyIncludedIn <record/typo> .")
    assert (report.ok, kinds(report), root) == (False, ["missing-parent"], None)


def test_the_number_of_a_digital_copy_is_no_identity_number(tmp_path):
    copy = '<f> rico:hasOrHadDigitalInstantiation <i> . <i> a rico:Instantiation ; rico:identifier "SCAN 3" .'
    report, root = rebuild_text(tmp_path, FONDS + copy)
    assert (kinds(report), root.find(".//dao").get("identifier")) == ([], "SCAN 3")


@pytest.mark.parametrize(
    ("name", "content", "syntax"),
    [
        ("a.xml", '<TriX xmlns="http://www.w3.org/2004/03/trix/trix-1/"><graph/></TriX>', "TriX"),
        ("a.rdf", '<TriX xmlns="http://www.w3.org/2004/03/trix/trix-1/"><graph/></TriX>', "TriX"),
        ("a.owl", '<Ontology xmlns="http://www.w3.org/2002/07/owl#"><Declaration/></Ontology>', "OWL/XML"),
        ("a.hdt", b"$HDT\x01<http://purl.org/HDT/hdt#HDTv1>\x00", "HDT"),
        ("a.json", '{"urn:f": {"urn:p": [{"type": "literal", "value": "x"}]}}', "RDF/JSON"),
        ("a.html", '<html><body vocab="urn:v"><p typeof="RecordSet">x</p></body></html>', "RDFa"),
        ("a.n3", "{ ?a <urn:p> ?b } => { ?b <urn:q> ?a } .", "Notation3 with rules"),
        ("a.jsonld", '{"@context": "https://context.invalid/c", "@id": "urn:f"}', "JSON-LD whose context is in"),
    ],
)
def test_a_syntax_that_is_not_read_is_named(tmp_path, name, content, syntax):
    report, _ = rebuilt(tmp_path, write(tmp_path / name, content))
    assert kinds(report) == ["unread-syntax"]
    assert report.findings[0].message.startswith(f"The file is {syntax}")


JSON_LD = json.dumps({"@context": {"r": RICO}, "@id": "urn:f", "@type": "r:RecordSet", "r:title": "Fonds"})
RDF_XML = (
    f'<rdf:RDF xmlns:rdf="{PREFIXES["rdf"]}" xmlns="{RICO}">'
    '<RecordSet rdf:about="urn:f"><title>Fonds</title></RecordSet></rdf:RDF>'
)


@pytest.mark.parametrize(
    ("name", "content"),
    [("a.rdf", TURTLE_HEAD + FONDS), ("a.txt", TURTLE_HEAD + FONDS), ("a.json", JSON_LD), ("a.ttl", RDF_XML)],
    ids=["turtle as rdf", "turtle as txt", "json", "xml as ttl"],
)
def test_a_syntax_that_is_read_may_have_another_suffix(tmp_path, name, content):
    report, [root] = rebuilt(tmp_path, write(tmp_path / name, content))
    assert (kinds(report), root.findtext(".//unittitle")) == ([], "Fonds")
