import shutil

import pytest

import fondsgraph
from support import (
    DIAS_SAMPLE,
    SAMPLE_PROFILE,
    SAMPLES,
    all_bytes,
    component,
    eac,
    ead,
    independent_check,
    kinds,
    parse_xml,
    shared,
    write,
)

PACKAGE = "NVB-A-1001/descriptive_metadata"


def to_dias(folder, sources, **options):
    assert fondsgraph.convert(sources, folder / "rdf", audience="all").ok
    return fondsgraph.rebuild(folder / "rdf", folder / "dias", to="dias", **options)


def fields(path):
    """Every text and attribute, with the names that lead to it and the id of its unit."""
    found = set()
    for element in parse_xml(path).iter("*"):
        line = [element, *element.iterancestors()]
        place = (next((each.get("id") for each in line if each.tag == "c"), ""), *(each.tag for each in line))
        texts = [" ".join(text.split()) for text in (element.text, *(child.tail for child in element)) if text]
        found |= {(place, "", text) for text in texts if text} | {(place, *item) for item in element.items()}
    return found


def test_the_sample_passes_and_comes_back_field_for_field(tmp_path):
    assert fondsgraph.validate(DIAS_SAMPLE, shapes="dias").findings == []
    assert to_dias(tmp_path, DIAS_SAMPLE).ok
    assert fondsgraph.validate(tmp_path / "rdf", shapes="dias").findings == []
    assert fondsgraph.validate(tmp_path / "dias", shapes="dias").findings == []
    assert all_bytes(tmp_path / "dias" / PACKAGE).keys() == all_bytes(DIAS_SAMPLE).keys()
    for path in DIAS_SAMPLE.iterdir():
        assert fields(path) - fields(tmp_path / "dias" / PACKAGE / path.name) == set()


def test_the_documents_own_spellings_are_read(tmp_path):
    package = shutil.copytree(DIAS_SAMPLE, tmp_path / "in" / "descriptive_metadata")
    spellings = {
        "physloc": "physlock",
        "addressLine": "adressLine",
        "recordId": "recordid",
        "<c id=": "<c ID=",
        '"Latn"': '"ISO 8859-1"',
        'level="series"': 'level="Serie"',
        ' standarddate="1918"': "",
        '<maintenancestatus value="revised"/>': "<maintenanceStatus>revised</maintenanceStatus>",
        '<eventtype value="created"/>': "<eventType>created</eventType>",
        'xmlns="http://ead3.archivists.org/schema/"': 'xmlns="urn:isbn:1-931666-33-4"',
        ' localType="agenttype"><term>Annet</term>': '><list localType="agenttype">Annet</list>',
    }
    for path in package.iterdir():
        text = path.read_text(encoding="utf-8")
        for official, documented in spellings.items():
            text = text.replace(official, documented)
        write(path, text)
    assert to_dias(tmp_path / "a", package).ok
    to_dias(tmp_path / "b", DIAS_SAMPLE)
    assert all_bytes(tmp_path / "a" / "dias" / PACKAGE) == all_bytes(tmp_path / "b" / "dias" / PACKAGE)


BARE = ead(
    f"<dsc>{component('Brev', did='<unitid>B</unitid>')}</dsc>",
    did="<unitid>A &amp; B/1</unitid><unittitle>Laget</unittitle><unitdate>1920-1930</unitdate>"
    "<physdesc><extent>2 m</extent></physdesc>",
)
CREATOR = '[creator]\nname = "Laget"\ntype = "corporateBody"\nidentifier = "7"\nidentifier_type = "LOKAL"\n'


def test_a_missing_value_is_reported_with_its_key_and_never_invented(tmp_path):
    report = to_dias(tmp_path, write(tmp_path / "in.xml", BARE))
    remedies = " ".join(finding.remedy for finding in report.findings)
    assert not report.ok
    for key in ("institution.code", "institution.name", "institution.country", "creator.name"):
        assert key in remedies
    for key in ("language", "repository_code", "location", "extent_type"):
        assert f"dias.{key}" in remedies
    root = parse_xml(tmp_path / "dias" / "f" / "descriptive_metadata" / "ead.xml")
    assert root.xpath("//physloc | //agencycode | //origination | //languagedeclaration") == []


def test_the_profile_fills_the_gaps(tmp_path):
    profile = write(tmp_path / "p.toml", SAMPLE_PROFILE.read_text(encoding="utf-8") + CREATOR)
    source = write(tmp_path / "in.xml", BARE)
    assert fondsgraph.validate(source, shapes="dias", profile=profile).findings == []
    assert to_dias(tmp_path, source, profile=profile).findings == []
    aid, record = (parse_xml(tmp_path / "dias/f/descriptive_metadata" / name) for name in ("ead.xml", "eac-cpf.xml"))
    assert aid.xpath("//origination[@label='creator']/corpname/@identifier") == ["LOKAL:7"]
    assert aid.xpath("//physloc/text() | //fromdate/text() | //quantity/text()") == ["1920", "2", "Magasin 1"]
    assert record.xpath("//entityId[@localType='LOKAL']/text()") == ["7"]
    again = fondsgraph.convert(tmp_path / "dias", tmp_path / "again").graph()
    assert again.query(
        "ASK { ?fonds rico:hasCreator ?agent . ?agent rico:isCreatorOf ?fonds ; rico:isOrWasDescribedBy [] }"
    )


def test_further_agents_get_files_and_links_both_ways(tmp_path):
    link = '<cpfRelation cpfRelationType="temporal-earlier" xlink:href="old/1"/>'
    sources = {
        "f.xml": ead(did='<unitid>1</unitid><origination><corpname identifier="a">Laget</corpname></origination>'),
        "a.xml": eac(relations=link),
        "old.xml": eac(record_id="old/1", name="Før"),
        "unrelated.xml": eac(record_id="u"),
    }
    earlier = sources | {"a.xml": eac(relations=link.replace("old/1", "u"))}
    stale = tmp_path / "dias/f/descriptive_metadata/eac-cpf-u.xml"
    for contents in (earlier, sources):
        to_dias(tmp_path, [write(tmp_path / name, content) for name, content in contents.items()])
        assert stale.exists() == (contents is earlier)
    links = {
        path.name: parse_xml(path).xpath("//relations/*/@*[local-name()='href']") for path in stale.parent.iterdir()
    }
    assert links == {
        "ead.xml": ["eac-cpf.xml"],
        "eac-cpf.xml": ["eac-cpf-old_1.xml", "ead.xml"],
        "eac-cpf-old_1.xml": ["eac-cpf.xml"],
    }
    assert parse_xml(stale.with_name("eac-cpf-old_1.xml")).xpath("//@cpfRelationType") == ["temporal-later"]


@pytest.mark.parametrize("with_imports", [True, False])
def test_the_users_schemas_validate_and_are_put_beside_the_files(tmp_path, with_imports):
    schemas = shared("standards")
    if not with_imports:
        for name in ("ead/ead3.xsd", "eac/cpf.xsd"):
            write(tmp_path / "xsd" / name, (schemas / name).read_bytes())
    report = to_dias(tmp_path, SAMPLES, profile=SAMPLE_PROFILE, schemas=schemas if with_imports else tmp_path / "xsd")
    assert report.ok
    assert (tmp_path / "dias" / PACKAGE / "ead.xsd").read_bytes() == (schemas / "ead" / "ead3.xsd").read_bytes()
    assert (tmp_path / "dias" / PACKAGE / "eac-cpf.xsd").read_bytes() == (schemas / "eac" / "cpf.xsd").read_bytes()
    assert [independent_check("check_schema")(path) for path in (tmp_path / "dias").rglob("*.xml")] == [[]] * 6


def test_a_schema_that_disagrees_or_is_missing_is_reported(tmp_path):
    def schema(namespace):
        return f'<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="{namespace}"/>'

    write(tmp_path / "xsd" / "a.xsd", schema("http://ead3.archivists.org/schema/"))
    with pytest.raises(fondsgraph.UsageError, match="urn:isbn:1-931666-33-4"):
        to_dias(tmp_path, DIAS_SAMPLE, schemas=tmp_path / "xsd")
    write(tmp_path / "xsd" / "b.xsd", schema("urn:isbn:1-931666-33-4"))
    assert kinds(to_dias(tmp_path, DIAS_SAMPLE, schemas=tmp_path / "xsd")).count("schema") == 3
