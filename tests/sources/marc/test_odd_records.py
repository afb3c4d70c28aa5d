"""MARC 21 as library systems really export it."""

import pymarc
import pytest

import fondsgraph
from fondsgraph.model.description import of_kind
from fondsgraph.model.findings import Log
from fondsgraph.rules.defaults import CatalogueRules
from fondsgraph.sources.marc.reader import read_marc
from fondsgraph.sources.marc.records import from_iso2709
from support import convert_text, write

TITLE = "245 00 $aKaia"


def record(*lines, sort="a", fixed=""):
    made = pymarc.Record(leader=f"00000n{sort}m a2200000 a 4500", force_utf8=True)
    made.add_field(pymarc.Field("001", data="1"), pymarc.Field("008", data=fixed))
    for line in lines:
        subfields = [pymarc.Subfield(part[0], part[1:]) for part in line.split("$")[1:]]
        made.add_field(pymarc.Field(line[:3], pymarc.Indicators(*line[4:6]), subfields))
    return made.as_marc()


def texts(data, kind):
    log = Log()
    [read] = read_marc(from_iso2709(data, log), CatalogueRules(), log)
    return [entry.text for entry in of_kind(read.entries, kind)]


def test_an_element_that_is_no_field_is_reported(tmp_path):
    fields = '<controlfield tag="001">1</controlfield>'
    fields += '<datafield tag="245"><subfield code="a">Kaia</subfield></datafield>'
    strays = '<datestamp>2016</datestamp><datafield><subfield code="a">Havn</subfield></datafield>'
    report, turtle = convert_text(tmp_path, f"<record>{fields}{strays}</record>")
    assert report.ok and "Kaia" in turtle
    assert [each.what for each in report.sources[0].not_carried] == ["field <datestamp>", "field <datafield> *a"]


@pytest.mark.parametrize(("position", "byte"), [(9, 0x14), (22, 0x02), (23, 0), (19, 0xA0)])
def test_a_stray_byte_in_the_leader_does_not_break_the_record(position, byte):
    data = bytearray(record(TITLE))
    data[position] = byte
    assert texts(bytes(data), "dc_title") == ["Kaia"]


def test_a_letter_of_two_bytes_does_not_shift_the_codes_in_008():
    assert texts(record(TITLE, fixed="200101s1950    sø".ljust(35) + "nob d"), "dc_language") == ["nob"]


@pytest.mark.parametrize("address", ["https://example.org/kaia/", "https://example.org/?id=a2FpYQ=="])
def test_a_web_address_keeps_its_end(address):
    assert texts(record(TITLE, f"856 42 $u{address}", f"856 42 $u{address}a."), "dc_identifier") == [
        address,
        f"{address}a",
    ]


@pytest.mark.parametrize(
    ("start", "is_the_resource"),
    [
        ("40 ", True),
        ("41 $3Tocqueville in full", True),
        ("4  $zCoverage from 1950", True),
        ("4  $3(paper)", False),
        ("42 ", False),
        ("43 ", False),
        ("41 $3Table of contents only", False),
        ("40 $yOmslagsbilde", False),
        ("41 $3Inhaltsverzeichnis", False),
    ],
)
def test_only_a_link_to_the_resource_is_another_form_of_it(start, is_the_resource):
    forms = texts(record(TITLE, f"856 {start}$uhttps://example.org/kaia"), "dc_has_format")
    assert forms == (["https://example.org/kaia"] if is_the_resource else [])


@pytest.mark.parametrize(("sort", "field"), [("x", "852 0  $bMagasin"), ("z", "150    $aHavner")])
def test_a_record_that_describes_no_resource_is_reported_and_breaks_no_shape(tmp_path, sort, field):
    report = fondsgraph.convert(write(tmp_path / "in.mrc", record(TITLE) + record(field, sort=sort)), tmp_path / "rdf")
    assert not report.findings
    assert [(each.what, each.lines) for each in report.sources[0].not_carried] == [
        ("a record of holdings, a subject or a class", [2])
    ]


@pytest.mark.parametrize(("code", "types"), [("a", ["Dataset"]), ("b", ["Software"]), ("d", ["Text"]), ("u", [])])
def test_a_computer_file_is_software_only_if_it_says_so(code, types):
    assert texts(record(TITLE, sort="m", fixed=code.rjust(27)), "dc_type") == types


def test_unimarc_is_not_read_as_marc21():
    log = Log()
    data = record("100    $a20050527d2001    m  y0frey50      ba", "200 1  $aLe quai")
    assert read_marc(from_iso2709(data, log), CatalogueRules(), log) == []
    assert ["UNIMARC" in finding.message for finding in log.findings] == [True]


def test_a_title_in_its_original_script_is_an_alternative_title():
    originals = ["880 10 $6245-01/(N$aПричал :$bповесть /$cАда Вик.", "880 3  $6246-02$aПорт", "880 1  $6100-03$aВик"]
    data = record("245 10 $6880-01$aPrichal", *originals)
    assert texts(data, "dc_title") == ["Prichal"]
    assert texts(data, "dc_alternative") == ["Причал : повесть", "Порт"]
