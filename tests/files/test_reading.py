"""Ordinary files, however they were saved or packed."""

import shutil
import tarfile
import zipfile

import pytest

import fondsgraph
from support import DIAS_SAMPLE, component, convert_text, eac, ead, kinds, lifted, read_rdf, triples, write

PLAIN = ead(did="<unittitle>Blåbær café</unittitle>")


def declared(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n{PLAIN}'


SAVED_AS = {
    "byte-order mark": PLAIN.encode("utf-8-sig"),
    "utf-16": declared("UTF-16").encode("utf-16"),
    "utf-16 that says utf-8": declared("UTF-8").encode("utf-16"),
    "utf-16 without mark": declared("UTF-16").encode("utf-16-be"),
    "latin-1": declared("ISO-8859-1").encode("latin-1"),
    "undeclared windows-1252": PLAIN.encode("cp1252"),
    "decomposed letters": PLAIN.replace("å", "a\u030a"),
    "blank line first": f"\r\n{declared('UTF-8')}",
    "absent DTD": f'<!DOCTYPE ead SYSTEM "ead.dtd">{PLAIN.replace("é", "&eacute;")}',
    "DTD with no file name": f'<!DOCTYPE EAD PUBLIC "+//Kai//DTD\nead.dtd//EN">{PLAIN}',
    "entities with no file name": (
        '<!DOCTYPE ead PUBLIC "-//Kai//DTD//EN" [<!ENTITY % more PUBLIC "-//Kai//ENTITIES//EN"> %more;'
        f"<!ENTITY seal PUBLIC '-//Kai//NONSGML//EN' NDATA GIF>]>{PLAIN}"
    ),
    "internal entity": f'<!DOCTYPE ead [<!ENTITY b "Blåbær">]>{PLAIN.replace("Blåbær", "&b;")}',
    "cdata": PLAIN.replace("Blåbær", "<![CDATA[Blåbær]]>"),
    "no namespace": PLAIN.replace(' xmlns="http://ead3.archivists.org/schema/"', ""),
    "swedish namespace": PLAIN.replace("http://ead3.archivists.org/schema/", "http://xml.ra.se/EAD"),
    "wrapped lines": PLAIN.replace("Blåbær ", "\n\t Blåbær\n\t "),
    "undeclared prefix": PLAIN.replace("<unittitle>", '<unittitle xlink:type="simple">'),
    "attribute twice": PLAIN.replace('level="fonds"', 'level="fonds" level="file"'),
    "no space between attributes": PLAIN.replace('level="fonds"', 'level="fonds"audience="external"'),
}


@pytest.mark.parametrize("way", SAVED_AS)
def test_however_it_was_saved(tmp_path, way):
    assert lifted(tmp_path, SAVED_AS[way]) == lifted(tmp_path, PLAIN)


def test_oai_response_with_several_and_deleted_records(tmp_path):
    records = [f"<record><header/><metadata>{ead(record_id=name)}</metadata></record>" for name in "ab"]
    deleted = '<record><header status="deleted"/></record>'
    response = f"<OAI-PMH><ListRecords>{records[0]}{deleted}{records[1]}</ListRecords></OAI-PMH>"
    report, turtle = convert_text(tmp_path, response)
    assert triples("<record/a> a rico:RecordSet . <record/b> a rico:RecordSet .") <= triples(turtle)
    assert [omission.what for omission in report.sources[0].not_carried] == ["a deleted OAI-PMH record"]


@pytest.mark.parametrize("packing", ["zip", "tar", "gztar"])
def test_packed_dias_package(tmp_path, packing):
    packed = shutil.make_archive(tmp_path / "aip", packing, DIAS_SAMPLE.parent)
    report = fondsgraph.convert(packed, tmp_path / "packed")
    fondsgraph.convert(DIAS_SAMPLE, tmp_path / "plain")
    assert report.ok
    assert len(report.sources) == 3
    assert (tmp_path / "packed/aip/descriptive_metadata/ead.ttl").read_bytes() == (
        tmp_path / "plain/ead.ttl"
    ).read_bytes()


def test_files_of_a_package_meet_by_number_and_file_name(tmp_path):
    fondsgraph.convert(DIAS_SAMPLE, tmp_path)
    assert triples("<record/NVB-A-1001> rico:hasCreator <agent/NVB-O-0001> .") <= read_rdf(tmp_path / "ead.ttl")
    back = (
        "<agent/NVB-O-0001> rico:isCreatorOf <record/NVB-A-1001> ; rico:isAgentAssociatedWithAgent <agent/NVB-P-0007> ."
    )
    assert triples(back) <= read_rdf(tmp_path / "eac-cpf.ttl")


def test_a_creator_meets_its_authority_record(tmp_path):
    origination = '<origination><corpname identifier="L 7/a"><part>Laget</part></corpname></origination>'
    assert triples("<record/f> rico:hasCreator <agent/L+7,a> .") <= lifted(tmp_path, ead(did=origination))
    assert triples("<agent/L+7,a> a rico:CorporateBody .") <= lifted(tmp_path, eac(record_id="L 7/a"))


@pytest.mark.parametrize(
    ("attributes", "link"),
    [
        ('source="viaf" identifier="123"', "http://viaf.org/viaf/123"),
        ('identifier="https://www.wikidata.org/wiki/Q42"', "http://www.wikidata.org/entity/Q42"),
        ('identifier="(DE-588)1234-5"', "https://d-nb.info/gnd/1234-5"),
        ('source="lcnaf" identifier="n 12345678"', "http://id.loc.gov/authorities/names/n12345678"),
        ('identifier="ISNI 0000 0001 2345 6789"', "https://isni.org/isni/0000000123456789"),
    ],
)
def test_authority_numbers_become_links(tmp_path, attributes, link):
    _, turtle = convert_text(tmp_path, ead(f"<controlaccess><persname {attributes}>Navn</persname></controlaccess>"))
    assert f"owl:sameAs <{link}>" in turtle


def test_names_in_a_packed_file_cannot_lead_out(tmp_path):
    with zipfile.ZipFile(tmp_path / "in.zip", "w") as packed:
        packed.writestr("../../out.xml", PLAIN)
    with tarfile.open(tmp_path / "in2.tar", "w") as tar:
        tar.add(write(tmp_path / "a.xml", PLAIN), "../C:/con.xml")
    report = fondsgraph.convert([tmp_path / "in.zip", tmp_path / "in2.tar"], tmp_path / "rdf")
    assert [source.outputs for source in report.sources] == [["in/out.ttl"], ["in2/C_/_con.ttl"]]


def test_a_unit_keeps_its_iri_when_its_siblings_change(tmp_path):
    kept = component("Brev", did="<unitid>B 1/2</unitid>")
    expected = triples('<record/f/B+1,2> rico:title "Brev" .')
    assert expected <= lifted(tmp_path, ead(f"<dsc>{kept}</dsc>"))
    assert expected <= lifted(tmp_path, ead(f"<dsc>{component('Ny')}{kept}</dsc>"))


def test_units_with_one_id_or_none_are_kept_apart(tmp_path):
    units = component("A", attributes='id="x"') + component("B", attributes='id="x"') + component("C") * 2
    report, turtle = convert_text(tmp_path, ead(f"<dsc>{units}</dsc>"))
    assert turtle.count("rico:isDirectlyIncludedIn") == 4
    assert (report.ok, kinds(report)) == (True, ["repeated-identifier"])


def test_many_units_with_one_code_are_one_finding_that_names_them_all(tmp_path):
    units = "\n".join(component(title, did="<unitid>Box 1</unitid>") for title in "ABCDE")
    [finding] = convert_text(tmp_path, ead(f"<dsc>{units}</dsc>"))[0].findings
    assert (finding.kind, finding.line, len(finding.singly())) == ("repeated-identifier", 6, 4)
    assert finding.message.endswith(": line 6 (B), line 7 (C), line 8 (D), line 9 (E).")


def test_what_is_inside_an_item_is_its_constituent(tmp_path):
    item = component("Brev", component("Vedlegg", attributes='id="v"'), 'id="b" level="item"')
    expected = "<record/f/b> a rico:Record ; rico:hasDirectConstituent <record/f/v> . <record/f/v> a rico:RecordPart ."
    assert triples(expected) <= lifted(tmp_path, ead(f"<dsc>{item}</dsc>"))


def test_unknown_elements_are_kept_and_unknown_attributes_named(tmp_path):
    report, turtle = convert_text(tmp_path, ead('<hylleplan>Øverst</hylleplan><odd farge="rød"><p>x</p></odd>'))
    assert "Øverst" in turtle
    assert kinds(report) == ["unexpected-element"]
    assert [(each.what, each.lines) for each in report.sources[0].not_carried] == [("@farge on <odd>", [5])]


def test_ead4_is_read_and_marked_as_a_draft(tmp_path):
    body = "<archDesc><identificationData><unitTitle>Utkast</unitTitle></identificationData></archDesc>"
    report, turtle = convert_text(tmp_path, f"<ead><control><recordId>f</recordId></control>{body}</ead>")
    assert triples('<record/f> rico:title "Utkast" .') <= triples(turtle)
    assert kinds(report) == ["draft-format"]
