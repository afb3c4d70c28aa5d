"""EAD 1.0 and 4.0, which are read as the versions between them."""

from pathlib import Path

import pytest
from lxml import etree

import fondsgraph
from fondsgraph.model.description import owners, public_words, walk_entries
from fondsgraph.model.findings import Log
from fondsgraph.sources.reading import Reading
from fondsgraph.sources.xml_registry import read_descriptions
from support import convert_text, independent_check, kinds, lifted, shared, triples, write

CASES = Path(__file__).parent / "cases"
EVERY_ELEMENT = CASES / "ead4-every-element.xml"


def read(content):
    log = Log()
    [aid] = read_descriptions(content if isinstance(content, bytes) else content.encode(), Reading(log))
    return aid, log


def said(owner):
    return [(entry.kind, entry.text) for entry in owner.entries]


def ead1(body="", attributes=""):
    return (
        f'<ead><eadheader><eadid>f</eadid></eadheader><archdesc level="fonds" {attributes}>'
        f"<did><unittitle>Fonds</unittitle></did>{body}</archdesc></ead>"
    )


@pytest.fixture(scope="module")
def every_element():
    aid, log = read(EVERY_ELEMENT.read_bytes())
    assert log.findings == []
    return aid


def test_a_restriction_in_admininfo_is_a_restriction(tmp_path):
    report, turtle = convert_text(tmp_path, (CASES / "ead1-admininfo-flattened.xml").read_bytes())
    assert kinds(report) == []
    assert triples(turtle) >= triples(
        '<record/V1> rico:conditionsOfAccess "Closed until 2050." ; rico:history "Kept by a niece." ;'
        ' rico:recordResourceStructure "By year." .'
    )
    assert "generalDescription" not in turtle


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("<add><relatedmaterial><p>Elsewhere</p></relatedmaterial></add>", [("relatedmaterial", "Elsewhere")]),
        ("<admininfo><admininfo><acqinfo><p>Gift</p></acqinfo></admininfo></admininfo>", [("acqinfo", "Gift")]),
        ("<admininfo><p>Ask</p><accruals><p>None</p></accruals></admininfo>", [("odd", "Ask"), ("accruals", "None")]),
        (
            "<scopecontent><p>Letters</p><organization><p>By year</p></organization></scopecontent>",
            [("scopecontent", "Letters"), ("arrangement", "By year")],
        ),
    ],
)
def test_the_groups_of_ead1_give_up_their_notes(body, expected):
    aid, log = read(ead1(body))
    assert (said(aid.fonds)[1:], log.findings) == (expected, [])


def test_an_internal_group_hides_its_notes(tmp_path):
    body = '<admininfo audience="internal"><acqinfo><p>zqprice</p></acqinfo></admininfo>'
    assert "zqprice" not in convert_text(tmp_path, ead1(body))[1]


def test_the_attributes_of_ead1_are_read_as_the_later_elements():
    aid, log = read(ead1(attributes='langmaterial="eng FRE" legalstatus="otherlegalstatus" otherlegalstatus="Crown"'))
    assert [entry.details.get("code") or entry.text for entry in aid.fonds.entries] == ["eng", "fre", "Crown", "Fonds"]
    assert not log.omissions


@pytest.mark.parametrize(
    ("written", "entries"),
    [
        ("en français et en anglais", [("language_note", "en français et en anglais")]),
        ("English and Sami", [("language_note", "English and Sami")]),
        ("English, Sami", [("language", "English"), ("language", "Sami")]),
        ("eng, Sami", [("language", ""), ("language", "Sami")]),
    ],
)
def test_the_small_words_of_a_sentence_are_no_language_codes(written, entries):
    aid, _ = read(ead1(attributes=f'langmaterial="{written}"'))
    assert said(aid.fonds) == [*entries, ("title", "Fonds")]


def test_a_row_of_ead1s_tables_identifies_its_component():
    row = "<drow><dentry><container>3</container></dentry><dentry><unittitle>Maps</unittitle></dentry></drow>"
    aid, log = read(ead1(f"<dsc><c01>{row}</c01></dsc>"))
    assert (said(aid.fonds.parts[0]), log.findings) == ([("container", "3"), ("title", "Maps")], [])


def test_the_released_elements_of_ead4_draw_no_finding(tmp_path):
    report, turtle = convert_text(tmp_path, (CASES / "ead4-released-elements.xml").read_bytes())
    assert (kinds(report), report.sources[0].not_carried) == ([], [])
    assert triples(turtle) >= triples(
        r'<record/R4> rico:conditionsOfAccess "–2050\n\nClosed." .'
        '<finding-aid/R4> rico:title "Guide to the Reed papers" .'
    )


@pytest.mark.parametrize(
    ("kind", "text", "details"),
    [
        ("performer", "Ida Marsh", {}),
        ("local_control", "extended", {"type": "detailLevel"}),
        ("subtitle", "A first list", {}),
        ("publisher", "Bay Press", {}),
        ("sponsor", "Tide Trust", {}),
        ("author", "Owen Pike", {}),
        ("publication_date", "August 2026", {"normal": "2026-08"}),
        ("control_note", "September 2026", {"type": "revision"}),
        ("publication_address", "Larchton\n2 Dock Road\nLT1 2AB\nFront desk", {}),
        ("representation", "", {"href": "https://example.org/guide.pdf"}),
        ("date", "From Victoria's death to mid-century", {"normal": "1901/1950"}),
        ("date", "Morrow of All Souls", {"normal": "1917-11-03"}),
        ("extent", "2 metres", {"extent_type": "spaceoccupied"}),
        ("legalstatus", "Private records\n\n1960–\n\nEngland", {}),
        ("didnote", "Listed in haste.\nNine\nAttic", {}),
        ("creator", "Reed, Ann", {"agent_type": "person"}),
        ("caption", "Reed, Nan", {}),
        ("period", "1901–1940", {"normal": "1901/1940"}),
        ("place_name", "Millbrook", {}),
        ("repository", "Bay Archive", {}),
        ("subject_agent", "Vale, Tom", {"role": "Copyright holder"}),
        ("subject_agent", "Thorn family", {"authority": "https://example.org/families/thorn"}),
        ("subject_agent", "Eel Company", {"agent_type": "corporateBody"}),
        ("subject_function", "Ferrying", {"type": "activity"}),
        ("subject_place", "Eelmouth", {}),
        ("odd", "1920\n\nSince lost to the sea.", {"heading": "Eelmouth"}),
        ("subject_place", "Fenwick", {"role": "Place of writing"}),
        ("location", "Shelf 27", {}),
        ("location", "Strongroom 2", {}),
        ("extent", "357 leaves", {}),
        ("dimensions", "20 x 30 cm", {}),
        ("altformavail", "1975\n\nMF 12\n\nReading copy\n\ndrawer: 5\n\n3 reels", {"heading": "Microfilm"}),
        ("accessrestrict", "Book a reader.", {"heading": "Microfilm"}),
        ("digital_object", "", {"href": "https://example.org/scans/rp", "link_title": "Scans"}),
        ("digital_object", "", {"href": "https://example.org/scans/rp/1.jpg", "digital_type": "derived"}),
        ("arrangement", "Diaries first\nLetters last", {"heading": "Order"}),
        ("custodhist", "Kept at home.\n\n1951: Oxbridge: Thorn, Eli\nHeir: Inherited.\n1958, 1959: Moved twice.", {}),
        ("otherfindaid", "A card index.", {}),
        ("bibliography", "Quoted in a town history.", {}),
        ("materialspec", "Scale 1:500.", {}),
        ("relatedmaterial", "Pike papers, 1951 (sequential)\n\nHer successor.", {}),
    ],
)
def test_each_element_of_ead4_has_its_field(every_element, kind, text, details):
    entries = [entry for owner in owners(every_element) for entry in walk_entries(owner.entries)]
    assert any((each.kind, each.text) == (kind, text) and details.items() <= each.details.items() for each in entries)


def test_the_levels_of_ead4_are_the_standard_ones(every_element):
    assert [every_element.fonds.level, every_element.fonds.parts[0].level] == ["recordgrp", "subgrp"]


def test_roles_and_names_in_text_keep_their_meaning(tmp_path):
    graph = lifted(tmp_path, EVERY_ELEMENT.read_bytes())
    labels = {quad.subject: quad.object.value for quad in graph if quad.predicate.value.endswith("#label")}
    links = [(quad.predicate.value.partition("#")[2], labels.get(quad.object)) for quad in graph]
    assert {("hasOrHadOwner", "Thorn family"), ("isAssociatedWithPlace", "Fenwick")} <= set(links)
    assert ("hasCreator", "Reed, Ann") in links
    assert [label for name, label in links if name == "hasOrHadHolder"] == ["Bay Archive"]
    assert ("hasOrHadSubject", "Gull, Jon") in links
    assert sum(label == "Reed, Ann" and "#" not in subject.value for subject, label in labels.items()) == 1


def test_every_text_of_ead4_reaches_the_graph_and_comes_back(tmp_path):
    assert kinds(fondsgraph.roundtrip(EVERY_ELEMENT)) == []
    graph = lifted(tmp_path, EVERY_ELEMENT.read_bytes(), audience="all")
    assert independent_check("check_lifted")(EVERY_ELEMENT, list(graph))[0] == []


def test_the_sample_has_every_element_that_the_drafts_and_the_release_share():
    schema = etree.parse(shared("standards", "ead", "ead4-draft.xsd"))
    names = {each.get("name") for each in schema.iter("{*}element")} - {f"c{number:02}" for number in range(1, 13)}
    used = {etree.QName(each).localname for each in etree.parse(EVERY_ELEMENT).iter()}
    assert names - used == {"provenanceEvent", "physFacet"}


def public_values(entries):
    for entry in entries:
        if not entry.internal:
            yield from (public_words(entry), *entry.details.values(), *public_values(entry.children))


def test_whichever_element_of_ead4_is_internal_its_words_stay_marked():
    count, leaks = len(list(etree.parse(EVERY_ELEMENT).iter())), []
    for position in range(1, count):
        root = etree.parse(EVERY_ELEMENT).getroot()
        element = list(root.iter())[position]
        name = etree.QName(element).localname
        if name == "control":  # there the mark is boilerplate
            continue
        element.set("audience", "internal")
        for inner in element.iter():
            inner.text = inner.text if len(inner) else "zqsecret"
            inner.attrib.update({key: "https://zqsecret.example/" for key in ("valueURI", "href") if inner.get(key)})
        aid, _ = read(etree.tostring(root))
        shown = [] if aid.internal else [owner for owner in owners(aid) if not owner.internal]
        # A range of dates is composed again from its public ends when the rest is withheld.
        if name not in {"fromDate", "toDate"} and any(
            "zqsecret" in value for owner in shown for value in public_values(owner.entries)
        ):
            leaks.append((name, element.sourceline))
    assert leaks == []


@pytest.mark.parametrize("namespace", ["https://archivists.org/ns", "https://standards.openpreservation.org"])
def test_ead4_has_two_namespaces_and_only_a_draft_is_warned_of(tmp_path, namespace):
    draft = (CASES / "ead4-agent-placename-roundtrip.xml").read_text().replace("https://archivists.org/ns", namespace)
    released = draft.replace("agentName>", "label>").replace("agentRole>", "role>")
    assert kinds(fondsgraph.roundtrip(write(tmp_path / "draft.xml", draft))) == ["draft-format"]
    assert kinds(fondsgraph.roundtrip(write(tmp_path / "released.xml", released))) == []


def test_a_group_of_finding_aids_gives_each_and_names_what_it_says_of_itself():
    group = f"<archdescgrp><did><unittitle>All</unittitle></did><dscgrp>{ead1()}</dscgrp></archdescgrp>"
    aid, log = read(f"<eadgrp>{group}</eadgrp>")
    assert said(aid.fonds) == [("title", "Fonds")]
    assert [what for what, _ in log.omissions] == ["the description of an <eadgrp>"]
