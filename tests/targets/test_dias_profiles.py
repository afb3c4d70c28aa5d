"""DIAS as its two profile documents have it, and as Arkade 5 checks it."""

from pathlib import Path

import pytest

import fondsgraph
from fondsgraph.model.description import FindingAid
from fondsgraph.model.findings import Log
from fondsgraph.sources.reading import Reading
from fondsgraph.sources.xml_registry import read_descriptions
from fondsgraph.targets.dias.writers import write_authority_record, write_finding_aid
from support import SAMPLE_PROFILE, SAMPLES, eac, ead, independent_check, kinds, parse_xml, write
from targets.importing import rebuilt

TO_THE_LETTER = Path(__file__).with_name("to_the_letter")


def faults_for_arkade(paths):
    check = independent_check("check_schema")
    return [check(path, "arkade") + check(path) for path in paths]


@pytest.mark.parametrize(("name", "files"), [("", 3), ("ead.xml", 2)])
def test_files_made_to_the_letter_draw_no_finding(tmp_path, name, files):
    assert fondsgraph.validate(TO_THE_LETTER / name, shapes="dias").findings == []
    assert fondsgraph.convert(TO_THE_LETTER / name, tmp_path / "rdf", audience="all").findings == []
    assert fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "dias", to="dias").findings == []
    [creator] = (tmp_path / "dias").rglob("eac-cpf.xml")
    assert (parse_xml(creator).findtext(".//entityType"), b"supplied" in creator.read_bytes()) == (
        "corporateBody",
        False,
    )
    assert faults_for_arkade(creator.parent.iterdir()) == [[]] * files


def test_only_the_fonds_may_have_a_quantity_alone(tmp_path):
    source = (TO_THE_LETTER / "ead.xml").read_text(encoding="utf-8").replace("<unittype>hyllemeter</unittype>", "")
    assert kinds(fondsgraph.validate(write(tmp_path / "ead.xml", source), shapes="dias")) == ["dias-extent-amount"]


def test_the_samples_pass_arkades_schemas(tmp_path):
    fondsgraph.convert(SAMPLES, tmp_path / "rdf", audience="all", profile=SAMPLE_PROFILE)
    fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "dias", to="dias", profile=SAMPLE_PROFILE)
    assert faults_for_arkade((tmp_path / "dias").rglob("*.xml")) == [[]] * 6


NEWER_EAC = eac(
    '<existDates><dateRange><fromDate localType="stiftet">1918</fromDate></dateRange></existDates>'
    '<place><placeEntry accuracy="1">Nordvik</placeEntry></place>',
    relations="<cpfRelation><relationEntry>B</relationEntry><placeEntry>Øst</placeEntry><placeEntry>Vest</placeEntry>"
    "</cpfRelation>",
    control="<maintenanceStatus>deletedMerged</maintenanceStatus><publicationStatus>published</publicationStatus>"
    "<maintenanceAgency><otherAgencyCode>NVB 1</otherAgencyCode></maintenanceAgency>"
    "<rightsDeclaration><citation>CC0</citation></rightsDeclaration><maintenanceHistory><maintenanceEvent>"
    "<agent>Eva</agent><eventDescription>Først</eventDescription><eventDescription>Så</eventDescription>"
    "</maintenanceEvent></maintenanceHistory>"
    "<sources><source><sourceEntry>Bok</sourceEntry><sourceEntry>Hefte</sourceEntry></source></sources>",
)
NEWER_EAD = ead(
    '<odd><p><quote render="bold">Sitat</quote> <ref href="a"><foreign>ibid</foreign></ref></p></odd>',
    '<conventiondeclaration localtype="x"><citation>ISAD</citation></conventiondeclaration>'
    "<rightsdeclaration><citation>CC0</citation></rightsdeclaration>",
    '<container containerid="1 2">Boks</container>',
)


@pytest.mark.parametrize("source", [NEWER_EAC, NEWER_EAD], ids=["eac", "ead"])
def test_what_arkades_schemas_lack_is_written_in_another_way(tmp_path, source):
    [description] = read_descriptions(source.encode(), Reading(Log()))
    content = (write_finding_aid if isinstance(description, FindingAid) else write_authority_record)(description, Log())
    words = parse_xml(write(tmp_path / "in.xml", source)).xpath("//text()[normalize-space()]")
    assert [word for word in words if word.encode() not in content] == []
    assert faults_for_arkade([write(tmp_path / "out.xml", content)]) == [[]]


def test_an_event_of_no_known_type_is_still_that_when_it_is_read_back():
    [record] = read_descriptions(NEWER_EAC.encode(), Reading(Log()))
    [again] = read_descriptions(write_authority_record(record, Log()), Reading(Log()))
    assert [event.details for event in again.entries if event.kind == "maintenance_event"] == [{}]


def origination(label, name, role=""):
    relator = f' relator="{role}"' if role else ""
    person = f'<persname identifier="{name}"{relator}><part>{name}</part></persname>'
    return f'<origination label="{label}">{person}</origination>'


@pytest.mark.parametrize(
    ("did", "profile", "creators"),
    [
        (origination("Collector", "Berg"), "", []),
        (origination("creator", "Berg", "col"), "", []),
        (origination("Collector", "Berg") + origination("Arkivskaper", "Lie"), "", ["Lie"]),
        (origination("Collector", "Berg"), '[creator]\nname = "Lie"\ntype = "person"\nidentifier = "7"', ["Lie"]),
        (origination("samlar", "Berg"), '[roles]\nsamlar = "collector"', []),
        (origination("Accumulator", "Berg"), "", ["Berg"]),
    ],
)
def test_a_collector_is_not_taken_for_the_creator(tmp_path, did, profile, creators):
    report = rebuilt(tmp_path, "dias", ead(did=did), profile=write(tmp_path / "profile.toml", profile))
    files = {path.name: parse_xml(path) for path in (tmp_path / "dias").rglob("*.xml")}
    assert "Berg" in files["ead.xml"].xpath("//origination//part/text()")
    assert files["ead.xml"].xpath("//origination[@label='creator']//part/text()") == creators
    claims = {name: root.xpath("/*[.//@resourceRelationType='creatorOf']//part/text()") for name, root in files.items()}
    assert {name: claim for name, claim in claims.items() if claim} == ({"eac-cpf.xml": creators} if creators else {})
    assert [kind for kind in kinds(report) if kind.startswith("dias-creator")] == ([] if creators else ["dias-creator"])
