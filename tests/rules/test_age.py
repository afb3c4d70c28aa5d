"""`younger_than` publishes only what is known to be old enough."""

import pytest

import fondsgraph
from support import ROOT, component, convert_text, ead, kinds, write

PROFILE = "[audience]\nyounger_than = 60"
SECRET = "Klientmappe"


def unitdate(text, attributes=""):
    return f"<unitdate {attributes}>{text}</unitdate>"


def structured(inner):
    return f"<unitdatestructured>{inner}</unitdatestructured>"


def in_fonds(*components, dates=""):
    return ead(f"<dsc>{''.join(components)}</dsc>", did=f"<unittitle>Sosialkontoret</unittitle>{dates}")


def public(tmp_path, source):
    """The report and the Turtle. Publishing the unmarked graph under the rule must withhold the same."""
    report, turtle = convert_text(tmp_path, source, profile=PROFILE)
    assert (report.ok, "Sosialkontoret" in turtle) == (True, True)
    convert_text(tmp_path / "unmarked", source)
    published = fondsgraph.publish(tmp_path / "unmarked" / "rdf", tmp_path / "store", profile=tmp_path / "profile.toml")
    assert published.withheld == report.withheld
    return report, turtle


IN_DOUBT = [
    *map(unitdate, ["1950-", "1950-present", "1950 til d.d.", "[199-?]", "03.04.05", "1900-tallet", "fra 1950"]),
    *map(unitdate, ["etter krigen", "1950 og senere", "nittenåtti", "1950 ff.", "udatert"]),
    *map(unitdate, ["1931 - n.d.", "May 4, 1932-undated", "1931-?", "1900-after 1931", "9/13/26", "[189-?]"]),
    *map(unitdate, ["1931 (with additions)", "desde 1931", "from March 1931", "vanaf 1931", "n.d. (recent)"]),
    unitdate("1931 - n.d.", 'normal="1931"'),
    unitdate("Jan 31, 1950", 'normal="1950-01-31/"'),
    unitdate("1920") + unitdate("2015", 'label="digitized"'),
    structured("<daterange><fromdate>1920</fromdate><todate>unknown</todate></daterange>"),
    unitdate("1950-", 'normal="1950"'),
    unitdate("1950 bis heute", 'normal="1950"'),
    unitdate("1950", 'normal="1950/9999"'),
    unitdate("1420", 'calendar="hijri"'),
    unitdate("1900-present") + unitdate("1920-1930", 'unitdatetype="bulk" normal="1920/1930"'),
    unitdate("2020", 'datechar="record_keeping" normal="2020"'),
    unitdate("1920") + unitdate("2020", 'datechar="record_keeping"'),
    unitdate("1920") + unitdate("senest i fjor"),
    structured("<daterange><fromdate>1920</fromdate></daterange>"),
    structured("<daterange><fromdate>1920</fromdate><todate>i fjor</todate></daterange>"),
    structured("<dateset><datesingle>1920</datesingle><datesingle>03.04.05</datesingle></dateset>"),
    structured('<datesingle notbefore="1920">1920</datesingle>'),
    "",
]
RECENT = [
    unitdate("1950-98 (med hull)"),
    unitdate("1950-98 (med hull)", 'normal="1950"'),
    unitdate("1950-2020", 'normal="1950"'),
    *map(unitdate, ["1950 (copied 2019)", "1950 (2019)", "early 20th century"]),
    structured('<datesingle notafter="2020">1920</datesingle>'),
]
OLD = [
    *map(unitdate, ["1920", "03/04/1920", "7/1922", "1914-18", "1800-tallet", "fra 1920 til 1930"]),
    *map(unitdate, ["March 1948 (2)", "Winter 1958", "late 19th century", "n.d.-1931", "before 1931", "4 mei 1771"]),
    unitdate("19de eeuw", 'normal="1801/1900"'),
    unitdate("1884 (2 of 2)", 'normal="1884"'),
    unitdate("1901-05", 'normal="1901/1905"'),
    unitdate("1920", 'datechar="record_keeping"'),
    unitdate("1920") + unitdate("udatert"),
    structured("<daterange><fromdate>før krigen</fromdate><todate>1940</todate></daterange>"),
]


@pytest.mark.parametrize("dates", IN_DOUBT)
def test_a_unit_of_unknown_age_is_withheld_with_a_reason(tmp_path, dates):
    report, turtle = public(tmp_path, in_fonds(component(SECRET, did=dates)))
    assert SECRET not in turtle + report.to_json()
    assert [(each.kind, each.line) for each in report.findings] == [("unknown-age", 5)]


@pytest.mark.parametrize("dates", RECENT)
def test_the_latest_reading_counts(tmp_path, dates):
    assert SECRET not in public(tmp_path, in_fonds(component(SECRET, did=dates)))[1]


@pytest.mark.parametrize("dates", OLD)
def test_an_old_unit_is_public(tmp_path, dates):
    report, turtle = public(tmp_path, in_fonds(component(SECRET, did=dates)))
    assert (SECRET in turtle, "unknown-age" in kinds(report)) == (True, False)


@pytest.mark.parametrize(
    ("above", "own", "is_public"),
    [
        ("1900-1950", "", True),
        ("1900-1950", unitdate("udatert"), True),
        ("1900-1950", unitdate("03.04.05"), False),
        ("1900-1950", unitdate("9/13/26"), False),
        ("1900-2020", "", False),
        ("1900-present", "", False),
        ("1900-2020", unitdate("1920"), True),
        ("1900-2020", unitdate("1920", 'datechar="birth"'), False),
        ("1900-2020", unitdate("1920", 'unitdatetype="bulk"'), False),
    ],
)
def test_a_unit_that_does_not_tell_its_end_has_that_of_the_unit_above(tmp_path, above, own, is_public):
    source = in_fonds(component("Serie", component(SECRET, did=own), 'level="series"'), dates=unitdate(above))
    assert (SECRET in public(tmp_path, source)[1]) == is_public


@pytest.mark.parametrize(
    ("level", "own", "parts", "is_public"),
    [
        ("series", "", ["2019", "2020"], False),
        ("series", "", ["1920", "2020"], True),
        ("series", "", ["1920-2020"], True),
        ("series", unitdate("1920-2020"), ["2020"], True),
        ("series", unitdate("i fjor"), ["udatert"], False),
        ("file", unitdate("1920-2020"), ["udatert"], False),
        ("file", unitdate("1920-2020"), ["1920", "2020"], True),
        ("file", "", ["1920-2020"], False),
    ],
)
def test_a_unit_is_also_judged_by_its_parts(tmp_path, level, own, parts, is_public):
    items = "".join(component("Brev", attributes='level="item"', did=unitdate(text)) for text in parts)
    assert (SECRET in public(tmp_path, in_fonds(component(SECRET, items, f'level="{level}"', own)))[1]) == is_public


@pytest.mark.parametrize(("date", "is_public"), [("1920", True), ("2020", False), ("1920-", False), ("", False)])
def test_a_catalogue_record_has_an_age_too(tmp_path, date, is_public):
    record = (
        '<record xmlns="http://biblstandard.dk/abm/namespace/dkabm/" xmlns:dc="http://purl.org/dc/elements/1.1/"'
        ' xmlns:ac="http://biblstandard.dk/ac/namespace/"><ac:identifier>1</ac:identifier><ac:source>M</ac:source>'
        f"<dc:title>{SECRET}</dc:title><dc:date>{date}</dc:date></record>"
    )
    assert (SECRET in convert_text(tmp_path, record, profile=PROFILE)[1]) == is_public
    assert SECRET in convert_text(tmp_path, record, profile=PROFILE, audience="all")[1]
    assert fondsgraph.publish(tmp_path / "rdf", tmp_path / "store").summary()["records"] == is_public


@pytest.mark.parametrize(
    ("end", "is_public", "warnings"),
    [("01.01.1951", True, []), ("01.01.2020", False, []), ("i fjor", False, ["unknown-age"])],
)
def test_a_case_is_judged_by_its_end_whatever_files_it_has(tmp_path, end, is_public, warnings):
    case = "Lesetilgang: åpen\nTittel: {}\nOpprettet: 01.01.1950\nSiste aktivitet: {}"
    write(tmp_path / "saker" / "50-00001" / "sak.txt", case.format("Kurs", "01.01.1951"))
    write(tmp_path / "saker" / "50-00002" / "sak.txt", case.format(SECRET, end))
    write(tmp_path / "saker" / "50-00002" / "brev.pdf", "")
    report = fondsgraph.convert(tmp_path / "saker", tmp_path / "rdf", profile=write(tmp_path / "p.toml", PROFILE))
    assert (SECRET in report.graph().serialize(), kinds(report)) == (is_public, warnings)


def test_a_library_book_is_public_however_new(tmp_path):
    profile = write(tmp_path / "profile.toml", "[audience]\nyounger_than = 500")
    report = fondsgraph.convert(ROOT / "data" / "bibliotek", tmp_path / "rdf", profile=profile, validate=False)
    assert report.summary()["records"] > 0
    assert "documents" not in report.withheld
