"""Edit a triple, and the EAD changes."""

import pyoxigraph as ox
import pytest

import fondsgraph
from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rdf.syntaxes import to_ntriples
from support import BASE, TURTLE_HEAD, component, convert_text, ead, kinds, lifted, parse_xml, rebuild_text, write

A, B, LETTERS = "<record/f/a>", "<record/f/b>", "<record/f/x>"
DID = "<unitid>X</unitid><unitdate>1920-1930</unitdate><origination><persname>Eikemo</persname></origination>"
FILES = component("Brev", "<bioghist><head>Om</head><p>Før</p></bioghist>", 'id="x" level="file"', DID) + component(
    "Lister", "", 'id="y"'
)
SERIES = component("A", FILES, 'id="a"') + component("B", component("Kart", "", 'id="z"'), 'id="b"')
SOURCE = ead(f"<dsc>{SERIES}</dsc>")


def replace(name, value, via=""):
    holder = f"{LETTERS} {via} ?node . ?node" if via else LETTERS
    subject = "?node" if via else LETTERS
    return f"DELETE {{ {subject} {name} ?old }} INSERT {{ {subject} {name} {value} }} WHERE {{ {holder} {name} ?old }}"


def edited(folder, *updates):
    store = ox.Store()
    store.extend(lifted(folder, SOURCE))
    store.update(" ; ".join(updates), base_iri=BASE, prefixes=PREFIXES)
    return rebuild_text(folder, to_ntriples(store).decode())


def tree(root):
    return {
        unit.findtext("did/unittitle"): [part.findtext("did/unittitle") for part in unit.findall("c")]
        for unit in root.findall("*/dsc/c")
    }


TITLE_LITERAL, TITLE_NODE = replace("rico:title", '"Ny"'), replace("rico:textualValue", '"Ny"', "rico:hasOrHadTitle")
LABEL = replace("rdfs:label", '"Ny"')


@pytest.mark.parametrize(
    ("update", "path", "expected"),
    [
        (TITLE_LITERAL, "did/unittitle", "Ny"),
        (TITLE_NODE, "did/unittitle", "Ny"),
        (LABEL, "did/unittitle", "Ny"),
        (replace("rico:hasOrHadTitle", '[ a rico:Title ; rico:textualValue "Ny" ]'), "did/unittitle", "Ny"),
        (replace("rico:identifier", '"Ny"'), "did/unitid", "Ny"),
        (replace("rico:textualValue", '"Ny"', "rico:hasOrHadIdentifier"), "did/unitid", "Ny"),
        (replace("rico:history", '"Ny"'), "bioghist/p", "Ny"),
        (replace("rdf:value", '"Ny"', "fg:hasNote"), "bioghist/p", "Ny"),
        (replace("rico:endDate", '"1935"^^xsd:gYear'), "did/unitdate", "1920–1935"),
        (replace("rico:normalizedDateValue", '"1935"', "rico:hasEndDate"), "did/unitdate", "1920–1935"),
        (replace("rico:normalizedDateValue", '"1921/1935"', "rico:hasCreationDate"), "did/unitdate", "1921–1935"),
        (replace("rico:expressedDate", '"1921 til 1935"', "rico:hasCreationDate"), "did/unitdate", "1921 til 1935"),
        (replace("rico:name", '"Ny"', "rico:hasCreator"), "did/origination/persname/part", "Ny"),
        (replace("rico:hasCreator", '[ a rico:Family ; rico:name "Ny" ]'), "did/origination/*/part", "Ny"),
    ],
)
def test_the_edited_form_wins_with_a_warning(tmp_path, update, path, expected):
    report, root = edited(tmp_path, update)
    assert [element.text for element in root.findall(f".//c[@id='x']/{path}")] == [expected]
    assert set(kinds(report)) == {"forms-disagree"}


def test_forms_that_agree_need_no_warning(tmp_path):
    report, root = edited(tmp_path, TITLE_LITERAL, TITLE_NODE, LABEL)
    assert (tree(root)["A"], kinds(report)) == (["Ny", "Lister"], [])


def test_where_both_were_edited_the_node_wins(tmp_path):
    report, root = edited(tmp_path, replace("rico:title", '"Annen"'), TITLE_NODE)
    assert tree(root)["A"] == ["Ny", "Lister"]
    assert "'Ny' was used, not 'Annen'" in report.findings[0].message


MOVE_UP = replace("rico:isDirectlyIncludedIn", B)
MOVE_DOWN = (
    f"DELETE DATA {{ {A} rico:directlyIncludes {LETTERS} }} ; INSERT DATA {{ {B} rico:directlyIncludes {LETTERS} }}"
)


@pytest.mark.parametrize("updates", [[MOVE_UP], [MOVE_DOWN], [MOVE_UP, MOVE_DOWN]])
def test_moving_a_file_to_another_series(tmp_path, updates):
    report, root = edited(tmp_path, *updates)
    assert tree(root) == {"A": ["Lister"], "B": ["Brev", "Kart"]}
    assert kinds(report) == ["forms-disagree"] * (len(updates) == 1)


@pytest.mark.parametrize(
    "link",
    [f"<new> rico:isDirectlyIncludedIn {B}", f"{B} rico:directlyIncludes <new>", f"<new> rico:isOrWasIncludedIn {B}"],
)
@pytest.mark.parametrize("title", ['rico:title "Ny"', 'rico:hasOrHadTitle [ a rico:Title ; rico:textualValue "Ny" ]'])
def test_adding_a_unit_in_plain_rico(tmp_path, link, title):
    unit = f'<new> a rico:RecordSet ; rico:hasRecordSetType ricset:File ; {title} ; rico:beginningDate "1950" . {link}'
    report, root = edited(tmp_path, f"INSERT DATA {{ {unit} }}")
    assert (tree(root)["B"], kinds(report), report.sources[0].not_carried) == (["Kart", "Ny"], [], [])
    assert root.find(".//c[@id='b']/c[@level='file']/did/unitdate").get("normal") == "1950/.."


def test_an_addition_in_a_file_or_graph_of_its_own(tmp_path):
    convert_text(tmp_path, SOURCE)
    fondsgraph.convert(write(tmp_path / "g.xml", ead(record_id="g")), tmp_path / "rdf")
    write(
        tmp_path / "rdf" / "more.ttl",
        f'{TURTLE_HEAD} <new> a rico:Record ; rico:title "Ny" ; rico:isDirectlyIncludedIn {B} .',
    )
    assert fondsgraph.publish(tmp_path / "rdf", tmp_path / "store").ok
    for name, inputs, store in (("files", tmp_path / "rdf", None), ("from-store", None, tmp_path / "store")):
        report = fondsgraph.rebuild(inputs, tmp_path / name, to="ead3", store=store)
        assert (report.findings, len(report.sources)) == ([], 2)
        assert tree(parse_xml(tmp_path / name / "f.xml"))["B"] == ["Kart", "Ny"]


def test_changing_the_order(tmp_path):
    assert tree(edited(tmp_path, replace("rico:rankInSequence", "9"))[1])["A"] == ["Lister", "Brev"]
