import pytest

from fondsgraph.model.dates.normal import normalise_code
from fondsgraph.model.dates.written import read_date
from support import convert_text, ead, kinds


@pytest.mark.parametrize(
    ("text", "normal"),
    [
        ("17. mai 1914", "1914-05-17"),
        ("3.-5. mai 1920", "1920-05-03/1920-05-05"),
        ("1960-årene", "1960/1969"),
        ("1800-tallet", "1800/1899"),
        ("24.12.1931", "1931-12-24"),
        ("marts 1848 til maj 1849", "1848-03/1849-05"),
        ("1920'erne", "1920/1929"),
        ("den 6 augusti 1901", "1901-08-06"),
        ("3/4 1920", "1920-04-03"),
        ("March 3rd, 1920", "1920-03-03"),
        ("1914-18", "1914/1918"),
        ("1901, 1905-1910", "1901,1905/1910"),
        ("1er février 1790", "1790-02-01"),
        ("XVIIIe siècle", "1701/1800"),
        ("5. März 1933 bis Juli 1934", "1933-03-05/1934-07"),
        ("1950-", "1950/.."),
        ("44 BC", "-0043"),
        ("25/12/1920", "1920-12-25"),
        *[(unsure, "") for unsure in ("1901-05", "31.02.1920", "1930-1920", "1900-tallet", "snart")],
    ],
)
def test_written_dates(text, normal):
    assert read_date(text).normal == normal


@pytest.mark.parametrize(
    ("code", "normal"),
    [
        ("15770716/15770808", "1577-07-16/1577-08-08"),
        ("157811", "1578-11"),
        ("1950-01-31/ ", "1950-01-31/.."),
        ("1923-XX-XX", "1923"),
        ("0950", "0950"),
        *[(bad, "") for bad in ("0/9999", "1826/26", "1928/13302", "195u/1960-01-01", "unknown/open", "1930/1920")],
    ],
)
def test_coded_dates(code, normal):
    assert normalise_code(code) == normal


def test_a_year_never_becomes_a_day_and_doubt_is_kept(tmp_path):
    _, turtle = convert_text(tmp_path, ead(did="<unitdate>ca. 1920</unitdate>"))
    assert 'rico:beginningDate "1920"^^xsd:gYear' in turtle
    assert 'rico:dateQualifier "approximate"' in turtle


def test_a_faulty_date_is_a_warning_and_is_kept(tmp_path):
    report, turtle = convert_text(tmp_path, ead(did='<unitdate normal="1928/13302">en gang</unitdate>'))
    assert report.ok
    assert [(finding.kind, finding.line) for finding in report.findings] == [("bad-coded-date", 4)]
    assert "1928/13302" in turtle
    assert "en gang" in turtle


def test_undated_is_no_fault(tmp_path):
    assert kinds(convert_text(tmp_path, ead(did="<unitdate>udatert</unitdate>"))[0]) == []
