"""What the graph says of a date, and that it comes back."""

import re

import pytest

import fondsgraph
from fondsgraph.rico.iris import date_checksum
from support import component, convert_text, eac, ead, kinds, rebuild_text, shared, write


def values(turtle, name):
    return re.findall(rf'rico:{name} "([^"]*)"', turtle)


def structured(inner):
    return f"<unitdatestructured>{inner}</unitdatestructured>"


def from_1900(end):
    return structured(f'<daterange><fromdate standarddate="1900">1900</fromdate>{end}</daterange>')


def convert_and_come_back(tmp_path, source):
    report, turtle = convert_text(tmp_path, source)
    assert report.ok, report.findings
    back = fondsgraph.roundtrip(tmp_path / "in.xml")
    assert back.ok, back.findings
    return report, turtle


def span(turtle):
    return "".join(values(turtle, "beginningDate")[:1]), "".join(values(turtle, "endDate")[:1])


@pytest.mark.parametrize(
    ("name", "normals"),
    [
        ("date-folder-number-read-as-day", "1948-03"),
        ("date-false-open-ends", "1931 1932-05-04 1968 1951-03-03/1951-03-09"),
        (
            "date-common-spellings-unread",
            "1771-05-04 1771-03-04 1701/1800 1831,1833 1826-04-04 1925-03 1952 1768/1800 1950/1959 1601/1800 1921",
        ),
        ("unreadable-end-becomes-open-range", "1900/1906"),
        ("era-bce-read-as-common-era", "-0299"),
        ("notbefore-notafter-ignored", "1900/1910"),
        ("digitized-date-becomes-creation-date", "1900 2015"),
        ("existdates-birth-year-becomes-death-year", "1961/.."),
        ("existdates-active-becomes-lifespan", "1840/.."),
    ],
)
def test_the_shared_cases(tmp_path, name, normals):
    report, turtle = convert_and_come_back(tmp_path, shared("cases", "meaning", f"{name}.xml").read_bytes())
    assert set(normals.split()) <= set(values(turtle, "normalizedDateValue"))
    assert kinds(report) == []


@pytest.mark.parametrize(
    ("dates", "first", "last"),
    [
        ('<unitdate era="bce" normal="0300">300 BCE</unitdate>', "-0299", "-0299"),
        ('<unitdate era="bce" normal="0300/0200">Hellenistic</unitdate>', "-0299", "-0199"),
        ('<unitdate era="BC" normal="-0299">300</unitdate>', "-0299", "-0299"),
        ('<unitdate era="bce">300-200</unitdate>', "-0299", "-0199"),
        ('<unitdate normal="0300">300 BC</unitdate>', "-0299", "-0299"),
        ('<unitdate era="AD" calendar="grégorien">1900</unitdate>', "1900", "1900"),
        ('<unitdate normal="1950-01-31/ ">Jan 31, 1950</unitdate>', "1950-01-31", "1950-01-31"),
        ('<unitdate normal="1950/">1950-</unitdate>', "1950", ""),
        ('<unitdate normal="0">Sans date</unitdate>', "", ""),
        (structured('<datesingle notbefore="1900" notafter="1910">Edwardian</datesingle>'), "1900", "1910"),
        (structured('<datesingle notafter="1910"/>'), "", "1910"),
        (structured('<datesingle standarddate="1905" notbefore="1900" notafter="1910"/>'), "1905", "1905"),
        (from_1900('<todate notbefore="1905" notafter="1906">that winter</todate>'), "1900", "1906"),
        (from_1900("<todate>present</todate>"), "1900", ""),
        (from_1900('<todate standarddate="9999"/>'), "1900", ""),
        (from_1900("<todate>n.d.</todate>"), "1900", "1900"),
        (from_1900(""), "1900", ""),
        ('<unitdate>1900</unitdate><unitdate label="digitized" normal="2015">2015</unitdate>', "1900", "1900"),
        ('<unitdate label="Dates">1900</unitdate><unitdate label="Date of accession">2015</unitdate>', "1900", "1900"),
    ],
)
def test_a_unit_begins_and_ends_where_its_source_says(tmp_path, dates, first, last):
    report, turtle = convert_and_come_back(tmp_path, ead(did=f"<unittitle>Fonds</unittitle>{dates}"))
    assert (span(turtle), kinds(report)) == ((first, last), [])


def test_an_end_that_cannot_be_read_is_not_open(tmp_path):
    report, turtle = convert_and_come_back(tmp_path, ead(did=from_1900("<todate>the fire</todate>")))
    assert (values(turtle, "normalizedDateValue"), kinds(report)) == (["1900"], ["date-not-normalised"])


@pytest.mark.parametrize(
    "date", ["<unitdate>bulk 1920-1930</unitdate>", '<unitdate label="Bulk Dates">1925</unitdate>']
)
def test_a_bulk_date_is_known_by_its_words(tmp_path, date):
    _, turtle = convert_and_come_back(tmp_path, ead(did=date))
    assert rebuild_text(tmp_path, turtle)[1].find(".//unitdate").get("unitdatetype") == "bulk"


def test_a_label_that_names_another_event_changes_no_iri(tmp_path):
    def iris(label):
        part = component("Brev", did=f'<unitdate label="{label}">2015</unitdate>')
        turtle = convert_text(tmp_path / label, ead(f"<dsc>{part}</dsc>"))[1]
        return set(re.findall(r"record/f/\w{6,}(?=>)", turtle))

    assert iris("digitized") == iris("creation") != set()


@pytest.mark.parametrize(
    ("above", "normals"),
    [
        ("<unitdate>1950-1990</unitdate>", ["1950/1990", "1986-09-13"]),
        ('<unitdate normal="1850/1900"/>', ["1850/1900", "1886-09-13"]),
        ('<unitdate audience="internal">1950-1990</unitdate>', []),
        ("", []),
    ],
)
def test_a_two_digit_year_takes_its_century_from_above(tmp_path, above, normals):
    series = component("Serie", component("Brev", did="<unitdate>9/13/86</unitdate>"), 'level="series"')
    _, turtle = convert_and_come_back(tmp_path, ead(f"<dsc>{series}</dsc>", did=f"<unittitle>F</unittitle>{above}"))
    assert sorted(value for value in values(turtle, "normalizedDateValue") if value not in {"1990", "1900"}) == normals


BIRTH = '<date localType="birth" standardDate="1900">1900</date>'
DEATH = '<date localType="Sterbedatum" standardDate="1980">1980</date>'
ACTIVE = '<toDate localType="active" standardDate="1871">active 1871</toDate>'


@pytest.mark.parametrize(
    ("dates", "first", "last"),
    [
        (BIRTH, "1900", ""),
        (DEATH, "", "1980"),
        (BIRTH + DEATH, "1900", "1980"),
        (f"{BIRTH}</existDates><existDates>{DEATH}", "1900", "1980"),
        (f"<dateSet>{BIRTH}{DEATH}</dateSet>", "1900", "1980"),
        (f"<dateSet>{BIRTH}</dateSet>", "1900", ""),
        ("<date>born 1961</date>", "1961", ""),
        ("<date>f. 1961</date><date>død 1999</date>", "1961", "1999"),
        ("<date>d. 1871</date>", "", "1871"),
        ("<date>b. 1840-d. 1871</date>", "1840", "1871"),
        ("<date>1931-?</date>", "1931", ""),
        ("<date>?-1931</date>", "", "1931"),
        ("<date>fl. 1850-1870</date>", "", ""),
        ('<date standardDate="1923">active 1923</date>', "", ""),
        (f"<dateRange><fromDate>1840</fromDate>{ACTIVE}</dateRange>", "1840", ""),
        ("<dateRange><fromDate>active 1840</fromDate><toDate>1871</toDate></dateRange>", "", ""),
        ("<dateRange><fromDate>1840</fromDate><toDate>unknown</toDate></dateRange>", "1840", ""),
        ('<dateRange><fromDate>1961</fromDate><toDate standardDate="2099"/></dateRange>', "1961", ""),
        ('<dateRange><fromDate>1961</fromDate><toDate standardDate="2099-12-31">2099</toDate></dateRange>', "1961", ""),
    ],
)
def test_a_life_has_no_invented_beginning_or_end(tmp_path, dates, first, last):
    report, turtle = convert_and_come_back(tmp_path, eac(f"<existDates>{dates}</existDates>", agent_type="person"))
    assert (span(turtle), kinds(report)) == ((first, last), [])


@pytest.mark.parametrize(
    ("date", "place", "event", "ends"),
    [("P50121", "P50119", "Birth", ("1950", "")), ("P50120", "P50118", "Death", ("", "1950"))],
)
def test_a_birth_or_death_may_be_typed_by_its_address_in_rda(tmp_path, date, place, event, ends):
    rda = "http://rdaregistry.info/Elements/a/"
    said = f'<existDates><dateSet><date localType="{rda}{date}" standardDate="1950"/></dateSet></existDates>'
    said += f'<place localType="{rda}{place}"><placeEntry>Kotka</placeEntry></place>'
    _, turtle = convert_and_come_back(tmp_path, eac(said, agent_type="person"))
    assert (span(turtle), values(turtle, f"{event.lower()}Date")) == (ends, ["1950"])
    assert re.findall("rico:has(Birth|Death)Place", turtle) == [event]


def test_the_code_of_the_source_comes_back_in_its_place(tmp_path):
    _, turtle = convert_text(tmp_path / "a", eac(f"<existDates>{BIRTH}</existDates>", agent_type="person"))
    date = rebuild_text(tmp_path / "a", turtle, "eac-cpf")[1].find(".//existDates/date")
    assert date.attrib == {"localType": "birth", "standardDate": "1900"}
    _, turtle = convert_text(tmp_path / "b", ead(did='<unitdate era="bce" normal="0300">300</unitdate>'))
    assert rebuild_text(tmp_path / "b", turtle)[1].find(".//unitdate").attrib == {"era": "bce", "normal": "0300"}


def test_a_range_of_version_1_is_lowered_as_it_was_lifted(tmp_path):
    """That version ended a life with its last year of activity."""
    source = eac("<existDates><dateRange><fromDate>1840</fromDate><toDate>1871</toDate></dateRange></existDates>")
    source = source.replace("<toDate>", '<toDate localType="XXX">')
    turtle = convert_text(tmp_path, source)[1].replace('"XXX"', '"active"')
    assert date_checksum("1840–1871", "1840/1871") in turtle
    report, root = rebuild_text(tmp_path, turtle, "eac-cpf")
    assert (kinds(report), root.findtext(".//toDate")) == ([], "1871")


@pytest.mark.parametrize(
    ("dates", "first"),
    [
        ("<unitdate>-</unitdate>", ""),
        ("<unitdate>1900</unitdate><unitdate>--/--</unitdate>", "1900"),
        (from_1900("<todate>–</todate>"), "1900"),
    ],
)
def test_a_dash_is_no_fault_and_shows_no_unit_to_be_old(tmp_path, dates, first):
    source = ead(f"<dsc>{component('Sak', did=dates)}</dsc>")
    report, turtle = convert_text(tmp_path / "all", source)
    assert (span(turtle)[0], kinds(report)) == (first, [])
    source = source.replace("Fonds</unittitle>", "Fonds</unittitle><unitdate>1900</unitdate>")
    turtle = convert_text(tmp_path / "old", source, profile="[audience]\nyounger_than = 60")[1]
    assert values(turtle, "title") == ["Fonds"]


def test_many_faults_of_one_kind_are_one_finding_that_names_them_all(tmp_path):
    texts = ["snart", "snart", "en gang", "i fjor"]
    parts = "\n".join(component(f"Sak {n}", did=f"<unitdate>{text}</unitdate>") for n, text in enumerate(texts))
    [finding] = fondsgraph.validate(write(tmp_path / "a.xml", ead(f"<dsc>{parts}</dsc>"))).findings
    assert (finding.kind, finding.line) == ("date-not-normalised", 5)
    assert finding.message.endswith(
        "'snart' at line 5 (Sak 0), line 6 (Sak 1); 'en gang' at line 7 (Sak 2); 'i fjor' at line 8 (Sak 3)."
    )
