"""Whatever is internal keeps its mark in every place that a writer puts its words."""

import csv
from copy import deepcopy

import pytest
from lxml import etree

import fondsgraph
from crosswalk_cases import CASES, FRAMES
from fondsgraph.model.description import of_kind, owners, walk_entries
from fondsgraph.model.findings import Log
from fondsgraph.model.text.tree import plain_text, walk
from fondsgraph.rules.audience.marking import AudienceRules, mark
from fondsgraph.rules.audience.withholding import withhold
from fondsgraph.sources.reading import Reading
from fondsgraph.sources.xml_registry import read_descriptions
from fondsgraph.targets.registry import XML_TARGETS
from support import SAMPLES, all_bytes, component, eac, ead, kinds, write

SECRET = "tindvik"
INTERNAL = 'audience="internal"'
EAD_PROSE = """<bioghist><head>Liv</head><p>Om <persname><part>Eva</part></persname> <ref href="a">se</ref>
<footnote><p>Note</p></footnote></p><list><head>Verv</head><item>A<list><item>B</item></list></item></list>
<list><listhead><head01>C</head01><head02>D</head02></listhead><defitem><label>E</label><item>F</item></defitem></list>
<chronlist><head>År</head><chronitem><datesingle>1920</datesingle><geogname><part>Nordvik</part></geogname>
<event>Født</event></chronitem><chronitem><daterange><fromdate>1930</fromdate><todate>1940</todate></daterange>
<event>Gift</event></chronitem></chronlist><blockquote><p>Sitat</p></blockquote>
<table><head>T</head><tgroup cols="1"><tbody><row><entry>G</entry></row></tbody></tgroup></table></bioghist>"""
EAC_PROSE = """<biogHist><abstract>Kort</abstract><p>Om <span>Eva</span></p><list><head>Verv</head><item>A</item></list>
<outline><level><item>B</item><level><item>C</item></level></level></outline><citation xlink:href="a">Se</citation>
<chronList><head>År</head><chronItem><date>1920</date><placeEntry>Nordvik</placeEntry><event>Født</event></chronItem>
<chronItem><dateRange><fromDate>1930</fromDate><toDate>1940</toDate></dateRange><event>Gift</event></chronItem>
</chronList></biogHist>"""
SOURCES = {kind: FRAMES[case["frame"]].format(case["input"]).encode() for kind, case in CASES.items()}
SOURCES |= {path.name: path.read_bytes() for path in SAMPLES.rglob("*.xml")}
SOURCES |= {"ead prose": ead(EAD_PROSE).encode(), "eac prose": eac(EAC_PROSE).encode()}


def places(description):
    """Each entry and each node of markup, with the entry that holds it."""
    for owner in owners(description):
        yield from ((entry, None) for entry in owner.entries)
        for entry in walk_entries(owner.entries):
            yield from ((part, entry) for part in (*entry.children, *walk(entry.rich or [])))


def plant_in_nodes(nodes):
    for node in nodes:
        node.children = [f"{child}{SECRET}" if isinstance(child, str) else child for child in node.children]
        node.attributes |= {"heading": SECRET} if "heading" in node.attributes else {}


def plant(place, holder):
    """Only the place itself is marked, as by an edit of the graph."""
    if hasattr(place, "tag"):
        place.attributes["audience"] = "internal"
        plant_in_nodes(walk([place]))
        holder.text = plain_text(holder.rich)
        return
    place.internal = True
    for entry in walk_entries([place]):
        entry.text += SECRET if entry.text else ""
        entry.details = entry.details | {key: SECRET for key in ("heading", "label") if key in entry.details}
        plant_in_nodes(walk(entry.rich or []))
    if holder and of_kind([place], "name_part", "date_from", "date_to", "date_member"):
        holder.text += SECRET


def seen_by_us(content):
    [description] = read_descriptions(content, Reading(Log()))
    mark(description, AudienceRules())
    withhold(description)
    return "" if description.internal else repr(description)


def seen_by_others(content):
    root = etree.fromstring(content)
    for element in root.xpath("//*[@audience]"):
        element.clear(keep_tail=True)
    return etree.tostring(root).decode()


@pytest.mark.parametrize("name", SOURCES)
def test_no_xml_writer_drops_a_mark(name):
    [original], leaks = read_descriptions(SOURCES[name], Reading(Log())), []
    for position in range(len(list(places(original)))):
        description = deepcopy(original)
        place, holder = list(places(description))[position]
        plant(place, holder)
        for to, target in XML_TARGETS.items():
            if isinstance(description, target.takes):
                content = target.write(deepcopy(description), log := Log())
                is_warned = "unmarked-internal" in kinds(log)
                if SECRET in seen_by_us(content) + ("" if is_warned else seen_by_others(content)):
                    leaks.append((to, holder and holder.kind, getattr(place, "tag", None) or place.kind))
    assert not leaks, leaks


def rebuilt(tmp_path, to, *sources, edit=""):
    for number, source in enumerate(sources):
        write(tmp_path / "in" / f"{number}.xml", source)
    assert fondsgraph.convert(tmp_path / "in", tmp_path / "all", audience="all").ok
    turtle = tmp_path / "all" / "0.ttl"
    write(turtle, turtle.read_bytes() + edit.encode())
    return fondsgraph.rebuild(tmp_path / "all", tmp_path / to, to=to)


def fonds(did="<unittitle>Brev</unittitle>", body="", creator="<persname>Berg, Ola</persname>", record_id="f"):
    return ead(body, did=f"{did}<origination>{creator}</origination>", record_id=record_id)


def eac2(names="<nameEntry><part>Berg, Ola</part></nameEntry>", relations="", record_id="<recordId>a</recordId>"):
    return (
        f'<eac xmlns="https://archivists.org/ns/eac/v2"><control>{record_id}</control><cpfDescription><identity>'
        f'<entityType value="person"/>{names}<identityId>77</identityId></identity>'
        f"<relations>{relations}</relations></cpfDescription></eac>"
    )


def relation(target, kind, attributes=""):
    kinds_of_target = {"creatorOf": "resource", "associative": "agent"}
    return (
        f'<relation {attributes}><targetEntity targetType="{kinds_of_target[kind]}" valueURI="{target}"><part>N</part>'
        f"</targetEntity><relationType>{kind}</relationType></relation>"
    )


HIDDEN_NAME = f"<nameEntry {INTERNAL}><part>{SECRET}</part></nameEntry>"
NUMBERED = '<persname identifier="a">Berg, Ola</persname>'
COPIED = {
    "name in the title": [fonds(f"<unittitle>Brev til <persname {INTERNAL}>{SECRET}</persname></unittitle>")],
    "title": [fonds(f"<unittitle {INTERNAL}>{SECRET}</unittitle><unittitle>Brev</unittitle>")],
    "only title": [fonds(f"<unittitle {INTERNAL}>{SECRET}</unittitle><unitid>A</unitid>")],
    "code": [fonds(f"<unitid {INTERNAL}>{SECRET}</unitid><unittitle>Brev</unittitle>", record_id="")],
    "note on a file": [
        fonds(f'<unitid>A</unitid><dao href="a"><descriptivenote {INTERNAL}><p>{SECRET}</p></descriptivenote></dao>')
    ],
    "creator": [fonds(creator=f"<persname>Berg, Ola</persname><persname {INTERNAL}>{SECRET}</persname>")],
    "part of a creator": [fonds(creator=f"<persname>Berg, Ola <emph {INTERNAL}>{SECRET}</emph></persname>")],
    "real name": [fonds(creator=f'<persname identifier="a" {INTERNAL}>{SECRET}</persname>{NUMBERED}')],
    "an agent's only name": [fonds(creator=NUMBERED), eac2(HIDDEN_NAME)],
    "creator by its record": [ead(), eac2(HIDDEN_NAME, relation("f", "creatorOf"))],
    "an agent's number": [
        fonds(),
        eac2(relations=relation("f", "creatorOf"), record_id=f"<recordId {INTERNAL}>{SECRET}</recordId>"),
    ],
    "related agent": [
        fonds(creator=NUMBERED),
        eac2(HIDDEN_NAME, relation("b", "associative")),
        eac2(record_id="<recordId>b</recordId>"),
    ],
}


@pytest.mark.parametrize("place", COPIED)
def test_a_dias_package_repeats_nothing_without_its_mark(tmp_path, place):
    rebuilt(tmp_path, "dias", *COPIED[place])
    package = {name: content for name, content in all_bytes(tmp_path / "dias").items() if name.endswith(".xml")}
    assert (SECRET in str(package.values()), SECRET in str(package.keys())) == (True, False)
    assert fondsgraph.convert(tmp_path / "dias", tmp_path / "public").summary()["units"] == 1
    assert SECRET not in str(all_bytes(tmp_path / "public"))


def test_a_creator_known_from_an_internal_relation_stays_internal(tmp_path):
    rebuilt(tmp_path, "dias", ead(), eac2(relations=relation("f", "creatorOf", INTERNAL)))
    [path] = (tmp_path / "dias").rglob("ead.xml")
    assert (b"Berg" in path.read_bytes(), "Berg" in seen_by_others(path.read_bytes())) == (True, False)


EDIT = '<record/f/closed> fg:audience "internal" .'
WITH_A_PART = ead(
    "<dsc>"
    + component("A", component("B", did=f"<origination><persname>{SECRET}</persname></origination>"), 'id="closed"')
    + "</dsc>"
)


@pytest.mark.parametrize("to", ["dias", "ead3", "ead2002", "atom-csv"])
def test_a_mark_that_was_added_to_the_graph_covers_all_under_it(tmp_path, to):
    rebuilt(tmp_path, to, WITH_A_PART, edit=EDIT)
    assert SECRET in str(all_bytes(tmp_path / to))
    assert fondsgraph.convert(tmp_path / to, tmp_path / "public").withheld["units"] == 2
    assert SECRET not in str(all_bytes(tmp_path / "public"))


def test_atom_gets_every_row_under_a_draft_as_a_draft(tmp_path):
    rebuilt(tmp_path, "atom-csv", WITH_A_PART, edit=EDIT)
    rows = csv.DictReader((tmp_path / "atom-csv" / "descriptions.csv").read_text(encoding="utf-8").splitlines())
    assert [row["publicationStatus"] for row in rows] == ["Published", "Draft", "Draft"]


@pytest.mark.parametrize("to", ["ead3", "ead2002", "dkabm", "dias"])
def test_a_files_name_has_only_public_words(tmp_path, to):
    did = f"<unitid {INTERNAL}>{SECRET}</unitid><unittitle>Brev <emph {INTERNAL}>{SECRET}</emph></unittitle>"
    outputs = rebuilt(tmp_path, to, ead(did=did, record_id="")).sources[0].outputs
    assert {name.partition("/")[0].removesuffix(".xml") for name in outputs} == {"Brev"}


@pytest.mark.parametrize(
    ("to", "sources"),
    [
        *((to, COPIED["name in the title"]) for to in ("dkabm", "dkabm-2006", "oai-dc")),
        ("ead3", [fonds(creator='<persname identifier="01010100131">N</persname>')]),
    ],
)
def test_a_format_that_cannot_mark_something_says_so(tmp_path, to, sources):
    assert "unmarked-internal" in kinds(rebuilt(tmp_path, to, *sources))


def test_records_that_are_all_internal_give_one_warning(tmp_path):
    fondsgraph.convert(SAMPLES.parent / "sakarkiv", tmp_path / "all", audience="all")
    report = fondsgraph.rebuild(tmp_path / "all", tmp_path / "eac", to="eac-cpf")
    assert sum(b"audience=internal" in path.read_bytes() for path in (tmp_path / "eac").glob("*.xml")) > 1
    assert [each.message for each in report.findings if each.kind == "unmarked-internal"] == [
        "EAC-CPF 2010 cannot mark a whole record as internal, so other tools will show it."
    ]
