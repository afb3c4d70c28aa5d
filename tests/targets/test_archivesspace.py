"""Each test is a rule of the importers of ArchivesSpace."""

import pytest

import fondsgraph
from fondsgraph.targets.archivesspace.extents import amount_of
from support import SAMPLE_PROFILE, SAMPLES, all_bytes, component, eac, independent_check, kinds
from targets.importing import INTERNAL, ead2002, rebuilt, texts, without_namespaces, written

TITLE, CODE, DATE = "<unittitle>Laget</unittitle>", "<unitid>A-1</unitid>", "<unitdate>1920-1930</unitdate>"
EXTENT = "<physdesc><extent>2 boxes</extent></physdesc>"
WHOLE = TITLE + CODE + DATE + EXTENT


def imported(source, profile=""):
    content, log = written("archivesspace", source, profile)
    return without_namespaces(content), log


def with_part(did="", body="", attributes='level="file"'):
    return imported(ead2002(WHOLE, f"<dsc>{component('Brev', body, attributes, did)}</dsc>"))[0].find(".//c")


def test_the_samples_give_valid_files_for_two_import_jobs_and_nothing_for_our_own_reader(tmp_path):
    fondsgraph.convert(SAMPLES, tmp_path / "rdf", audience="all", profile=SAMPLE_PROFILE)
    assert fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "out", to="archivesspace", profile=SAMPLE_PROFILE).ok
    files = {name: content for name, content in all_bytes(tmp_path / "out").items() if name.endswith(".xml")}
    assert files.keys() == {"NVB-A-1001.xml", "NVB-A-1002.xml", "eac-cpf-NVB-O-0001.xml", "eac-cpf-NVB-P-0007.xml"}
    assert not any(b"fondsgraph:" in content or b"<?fondsgraph" in content for content in files.values())
    assert [independent_check("check_schema")(tmp_path / "out" / name) for name in files] == [[]] * 4


@pytest.mark.parametrize(
    ("did", "key", "profile", "element", "value"),
    [
        (CODE + DATE + EXTENT, "fonds.title", '[fonds]\ntitle = "Arkivet"', "unittitle", "Arkivet"),
        (TITLE + DATE + EXTENT, "fonds.identifier", '[fonds]\nidentifier = "7"', "unitid", "7"),
        (TITLE + CODE + EXTENT, "archivesspace.date", '[archivesspace]\ndate = "udatert"', "unitdate", "udatert"),
        (TITLE + CODE + DATE, "archivesspace.extent", '[archivesspace]\nextent = "1 arkiv"', "extent", "1 arkiv"),
    ],
)
def test_what_a_collection_lacks_comes_from_the_profile_or_is_reported_with_its_key(did, key, profile, element, value):
    source = ead2002(did, header="")
    [finding] = imported(source)[1].findings
    assert (finding.severity, key in finding.remedy) == ("violation", True)
    root, log = imported(source, profile)
    assert (texts(root, f"//archdesc//{element}"), log.findings) == ([value], [])
    assert value not in texts(imported(ead2002(WHOLE), profile)[0], f"//{element}")


def test_a_collection_takes_what_it_lacks_from_its_finding_aid_and_its_public_parts():
    parts = [("1920-05-01", ""), ("1950", ""), ("1999", INTERNAL)]
    body = "".join(component("Brev", "", mark, f"<unitdate>{day}</unitdate>") for day, mark in parts)
    header = "<eadid>A-7</eadid><filedesc><titlestmt><titleproper>Katalog</titleproper></titlestmt></filedesc>"
    root, log = imported(ead2002("<physdesc>3 bokser</physdesc>", f"<dsc>{body}</dsc>", header))
    assert texts(root, "archdesc/did/*[not(self::physdesc)] | //extent") == ["Katalog", "A-7", "1920–1950", "3 bokser"]
    assert log.findings == []


@pytest.mark.parametrize(
    ("text", "amount"),
    [
        ("4.5 hyllemeter", "4.5 hyllemeter"),
        ("0,6 hyllemeter", "0.6 hyllemeter"),
        ("0,125 m", "0.125 m"),
        ("1,200 items", "1200 items"),
        ("12 000 sider", "12000 sider"),
        ("ca. 3m", "3 m"),
        ("2.5 linear ft. (6 boxes)", "2.5 linear ft."),
        ("7 boxes and 2 folders", "7 boxes"),
        ("24 x 30 cm", ""),
        ("1920-1930", ""),
        ("Box 3 of 4", ""),
        ("12", ""),
    ],
)
def test_an_extent_is_a_number_a_space_and_a_unit(text, amount):
    assert amount_of(text) == amount


@pytest.mark.parametrize(
    ("physdesc", "expected"),
    [
        ('<extent unit="hyllemeter">4,5</extent>', ["4.5 hyllemeter"]),
        ("<extent>ca. 2 m (9 boxes)</extent>", ["2 m", "ca. 2 m (9 boxes)"]),
        ("<extent>2 m</extent><extent>9 boxes (1 large)</extent>", ["2 m", "9 boxes (1 large)"]),
    ],
)
def test_the_other_words_of_an_extent_follow_its_amount(physdesc, expected):
    assert texts(with_part(f"<physdesc>{physdesc}</physdesc>"), "did/physdesc[1]/extent") == expected


def test_a_digital_object_has_a_title_and_an_address():
    part = with_part(
        '<dao xlink:href="a" xlink:title="Skann"/><dao xlink:href="b"><daodesc><p>Avskrift</p></daodesc></dao>'
        '<daogrp><daoloc xlink:href="c"/><daoloc xlink:href="d"/></daogrp><dao xlink:title="Uten lenke"/>'
    )
    titles = {dao.get("href"): dao.get("title") for dao in part.iter("dao")}
    assert titles == {"a": "Skann", "b": "Avskrift", "c": "Brev", "d": "Brev"}
    assert texts(part, "altformavail/p") == ["Uten lenke"]


def test_a_part_has_a_named_level_and_a_title_or_a_date():
    parts = '<c id="æ"><did><unitid>7</unitid></did></c><c level="otherlevel"><did><physloc>H</physloc></did></c>'
    root, log = imported(ead2002(WHOLE, f"<dsc>{parts}</dsc>"))
    assert [dict(part.attrib) for part in root.iter("c")] == [{"level": "otherlevel", "otherlevel": "unspecified"}] * 2
    assert (texts(root, "//c//unittitle"), kinds(log)) == (["7", "Untitled"], ["value-supplied"])


def test_every_record_and_note_under_an_internal_unit_is_unpublished_by_itself():
    inner = component("Inni", "<odd><p>Merknad</p></odd>", did='<dao xlink:href="a"/>')
    part = with_part("<origination><persname>Berg, Ola</persname></origination>", inner, INTERNAL)
    assert [each.tag for each in part.xpath("descendant-or-self::*[@audience='internal']")] == ["c", "c", "dao", "odd"]
    assert part.xpath(".//@audience[. = 'external']") == []


def test_an_internal_note_is_kept_unpublished_and_any_other_internal_value_is_left_out():
    did = f"{WHOLE}<container {INTERNAL}>Hemmelig</container><physloc {INTERNAL}>Hvelvet</physloc>"
    body = f"<acqinfo {INTERNAL}><p>Kjøpt</p></acqinfo><odd><p>Åpent</p><p {INTERNAL}>Hemmelig</p></odd>"
    body += f"<accessrestrict><legalstatus {INTERNAL}>Privat</legalstatus></accessrestrict>"
    root, log = imported(ead2002(did, body))
    assert texts(root, "//*[@audience='internal']") == ["Hvelvet", "Kjøpt", "Legal status Privat"]
    assert "Hemmelig" not in "".join(root.itertext())
    assert [(finding.kind, "2 values" in finding.message) for finding in log.findings] == [("internal-left-out", True)]


def test_a_name_has_a_type_and_only_those_who_made_the_records_are_creators():
    names = ['<persname role="col">Berg, Ola</persname>', "Lie, Eva", "Losvesenet", '<famname role="fmo">Aas</famname>']
    did = "".join(f"<origination>{name}</origination>" for name in names)
    did += '<origination label="source"><persname>Dahl, Per</persname></origination>'
    body = '<controlaccess><name>Tor</name><name role="recipient">Ragna Tindvik</name></controlaccess>'
    root, log = imported(ead2002(WHOLE + did, body))
    assert [
        (name.tag, name.text, name.get("role"), name.get("audience")) for name in root.xpath("//origination/*")
    ] == [
        ("persname", "Berg, Ola", "col", "external"),
        ("persname", "Lie, Eva", None, "external"),
        ("corpname", "Losvesenet", None, "external"),
    ]
    assert texts(root, "//custodhist | //acqinfo") == ["Aas (fmo)", "Dahl, Per (source)"]
    assert texts(root, "//controlaccess/subject | //odd") == ["Tor", "Recipient Ragna Tindvik"]
    assert kinds(log) == ["value-supplied"]


def test_a_date_is_one_of_creation_and_has_its_normal_form():
    part = with_part(
        '<unitdate>1921-</unitdate><unitdate>mai 1950</unitdate><unitdate datechar="digitized">2015</unitdate>'
    )
    assert [dict(date.attrib) for date in part.iter("unitdate")] == [
        {"normal": "1921", "type": "inclusive"},
        {"normal": "1950-05"},
    ]
    assert texts(part, "odd") == ["Date (digitized) 2015"]


@pytest.mark.parametrize(
    ("containers", "chains"),
    [
        ("box 1, folder 2, box 3, folder 4", ["box 1 > folder 2", "box 3 > folder 4"]),
        ("box 1, folder 2, folder 3", ["box 1 > folder 2", "box 1 > folder 3"]),
        ("box 1, folder 2, sleeve 3, leaf 4", ["box 1 > folder 2 > sleeve 3, leaf 4"]),
    ],
)
def test_containers_say_what_they_are_inside(containers, chains):
    did = "".join('<container type="{}">{}</container>'.format(*each.split()) for each in containers.split(", "))
    found = {}
    for container in with_part(did).iter("container"):
        outer = [found.pop(container.get("parent"))] if container.get("parent") else []
        found[container.get("id")] = " > ".join([*outer, f"{container.get('type')} {container.text}"])
    assert list(found.values()) == chains


def test_what_the_importer_would_drop_or_refuse_becomes_a_note():
    long = "Brev & kort " * 30
    did = "<unittitle>Letters</unittitle><unitid>1</unitid><unitid>2</unitid>"
    body = f"<controlaccess><subject>{long}</subject></controlaccess><bioghist><head>Tom</head></bioghist>"
    part = with_part(did, body.replace("&", "&amp;") + "<accessrestrict><head>Sperret</head></accessrestrict>")
    assert texts(part, "odd") == ["Other title Letters", f"Subject in full {long.strip()}"]
    assert len(part.findtext(".//subject").replace("&", "&amp;")) <= 255
    assert (part.xpath("did/unitid/@type"), texts(part, "accessrestrict/p | bioghist")) == (["other"], ["Sperret"])


def test_a_note_holds_no_note_and_a_list_no_list():
    inner = "<scopecontent><head>Del</head><list><item>A<list><item>B</item></list></item></list></scopecontent>"
    part = with_part(body=f"<scopecontent><p>Om</p>{inner}</scopecontent>")
    assert [each.tag for each in part.find("scopecontent").iter()] == ["scopecontent", "p", "p", "list", "item", "lb"]


def test_a_place_of_an_agent_has_a_place_entry():
    address = "<address><addressLine>Kaia 1</addressLine></address>"
    root, _ = imported(eac(f"<place>{address}</place><place><placeEntry>Nordvik</placeEntry>{address}</place>"))
    assert [texts(place, "*") for place in root.iter("place")] == [["Nordvik", "Kaia 1"]]
    assert texts(root, "//generalContext") == ["Place: Kaia 1"]


def test_an_agent_has_one_authorised_name_and_keeps_all_its_parts():
    rules = "<authorizedForm>local</authorizedForm>"
    other = f"<nameEntry><part>Staten</part><part>Losvesenet</part>{rules}</nameEntry>"
    root, _ = imported(eac(identity=other).replace("Laget</part>", f"Laget</part>{rules}"))
    assert [texts(name, "*") for name in root.iter("nameEntry")] == [["Laget", "local"], ["Staten, Losvesenet"]]


def test_what_the_importer_of_agents_would_drop_or_refuse_is_said_in_words():
    description = (
        "<existDates><dateRange><toDate>1950</toDate></dateRange></existDates>"
        "<legalStatus><term>Stiftelse</term></legalStatus>"
        "<biogHist><chronList><chronItem><date>1920</date><event>Stiftet</event></chronItem></chronList></biogHist>"
    )
    relation = '<cpfRelation cpfRelationType="temporal-later"><relationEntry>Forbundet</relationEntry></cpfRelation>'
    root, _ = imported(eac(description, relations=relation))
    assert texts(root, "//existDates/date") == ["–1950"]
    assert texts(root, "//generalContext") == ["Legal status: Stiftelse", "Successor: Forbundet"]
    assert [block.tag for block in root.find(".//biogHist")] == ["chronList", "p"]


def test_a_persons_address_and_an_internal_agent_are_left_out(tmp_path):
    address = '<place><address localType="postalAddress"><addressLine>Kaia 1</addressLine></address></place>'
    content, log = written("archivesspace", eac(address, agent_type="person"))
    assert (b"Kaia" in content, kinds(log)) == (False, ["internal-left-out"])
    report = rebuilt(tmp_path, "archivesspace", eac().replace("<cpfDescription", f"<cpfDescription {INTERNAL}"))
    assert (report.ok, report.sources[0].outputs, kinds(report)) == (True, [], ["internal-left-out"])
