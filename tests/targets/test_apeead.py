"""Files for Archives Portal Europe."""

import pytest
from lxml import etree

from fondsgraph.model.description import FindingAid
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.sources.reading import Reading
from fondsgraph.sources.xml_registry import read_descriptions
from fondsgraph.targets.apeead import codes
from fondsgraph.targets.apeead.finding_aids import ApeEad
from support import component, independent_check, kinds, rebuild_text, shared, write
from targets.importing import INTERNAL, ead2002, rebuilt, texts, without_namespaces, written

PROFILE = '[institution]\ncode = "NO-LYN"\ncountry = "NO"'
TITLE = "<unittitle>Laget</unittitle>"


def uploaded(source, profile=PROFILE):
    content, log = written("apeead", source, profile)
    return without_namespaces(content), log


def test_every_finding_aid_of_the_corpus_is_valid(tmp_path):
    check, faults = independent_check("check_schema"), []
    for path in shared("corpus", "archives").rglob("*.[xX][mM][lL]"):
        try:
            descriptions = read_descriptions(path.read_bytes(), Reading(Log()))
        except SourceError:
            continue
        for aid in (each for each in descriptions if isinstance(each, FindingAid) and not each.internal):
            faults.append(check(write(tmp_path / path.name, ApeEad.write(aid, Profile(), Log())), "apeead"))
    assert len(faults) > 100
    assert list(filter(None, faults)) == []


@pytest.mark.parametrize(
    ("name", "check"), [("countrycode", codes.COUNTRY), ("langcode", codes.LANGUAGE), ("scriptcode", codes.SCRIPT)]
)
def test_every_code_of_the_schema_is_known(name, check):
    listed = etree.parse(shared("importers", "apeead", "apeEAD.xsd")).xpath(f"//*[@name='{name}']//@value")
    assert (list(map(check, listed)), check("UK")) == (listed, "")


@pytest.mark.parametrize(
    ("attributes", "profile", "country", "agency", "keys"),
    [
        ('countrycode="se" mainagencycode="SE-RA"', PROFILE, "SE", "SE-RA", []),
        ('countrycode="US" mainagencycode="ctY"', "", "US", "US-ctY", []),
        ('mainagencycode="fr-FRAN"', "", "FR", "FR-FRAN", []),
        ("", PROFILE, "NO", "NO-LYN", []),
        ('countrycode="NO"', "", "NO", "NO-unknown", ["institution.code"]),
        ('countrycode="UK"', "", "XX", "XX-unknown", ["institution.country", "institution.code"]),
    ],
)
def test_the_institution_comes_from_the_graph_or_the_profile_or_is_reported(attributes, profile, country, agency, keys):
    root, log = uploaded(ead2002(TITLE, header=f"<eadid {attributes}>f</eadid>"), profile)
    assert root.find(".//eadid").attrib == {
        "countrycode": country,
        "mainagencycode": agency,
        "identifier": f"{agency}_f",
    }
    assert [finding.remedy.split()[1] for finding in log.findings] == keys


def test_what_is_internal_is_left_out_with_a_warning():
    closed = component("Hemmelig", attributes=f'id="h" {INTERNAL}')
    body = (
        f'<odd><p>Se <ptr target="h"/> <emph {INTERNAL}>Hemmelig</emph></p></odd><dsc>{closed}{component("Brev")}</dsc>'
    )
    content, log = written("apeead", ead2002(f"{TITLE}<physloc {INTERNAL}>Hemmelig</physloc>", body), PROFILE)
    assert (b"Hemmelig" in content, b"audience" in content, b"Brev" in content) == (False, False, True)
    assert [(finding.kind, "1 unit, 3 values" in finding.message) for finding in log.findings] == [
        ("internal-left-out", True)
    ]


def test_an_internal_fonds_gives_no_file_and_is_no_failure(tmp_path):
    report = rebuilt(tmp_path, "apeead", ead2002(TITLE, attributes=f'level="fonds" {INTERNAL}'))
    assert (report.ok, kinds(report), list(tmp_path.glob("apeead/*.xml"))) == (True, ["internal-left-out"], [])


def test_so_does_a_fonds_that_was_marked_in_the_graph_alone(tmp_path):
    graph = '<a> a rico:RecordSet ; rico:title "Laget" ; fg:audience "internal" .'
    report, root = rebuild_text(tmp_path, graph, to="apeead")
    assert (kinds(report), root) == (["internal-left-out"], None)


def test_what_has_no_element_keeps_its_words_and_what_has_no_place_is_reported():
    did = (
        '<unitid type="local">A-1<extptr xlink:href="https://a.example/1"/></unitid><abstract>Kort</abstract>'
        '<unitdate>1900-1990</unitdate><unitdate type="bulk">1920-1930</unitdate>'
        '<origination><persname role="collector" source="viaf">Berg, Ola</persname></origination>'
    )
    body = (
        "<bioghist><chronlist><chronitem><date>1920</date><event>Født</event></chronitem></chronlist></bioghist>"
        "<accessrestrict><legalstatus>Privat</legalstatus></accessrestrict>"
    )
    root, log = uploaded(ead2002(did, body, attributes='level="collection"'))
    assert root.find("archdesc").attrib == {"level": "fonds", "otherlevel": "collection"}
    assert root.xpath("//unitid/@type | //unitid/text() | //unitid/extptr/@href | //origination/@label") == [
        "call number", "A-1", "https://a.example/1", "collector",
    ]  # fmt: skip
    assert texts(root, "archdesc/*[not(self::did)]") == [
        "Abstract Kort", "Bulk dates 1920-1930", "1920: Født", "Legal status Privat",
    ]  # fmt: skip
    assert {what for what, _ in log.omissions} == {
        "a level other than fonds for the whole, which stands in @otherlevel",
        "the vocabulary of <persname>",
        "the markup <time> in <bioghist>",
    }
