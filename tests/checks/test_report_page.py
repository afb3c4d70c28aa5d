"""report.html, in Chromium."""

import json

import pytest

import fondsgraph
from accessibility import violations
from fondsgraph.checks.report import Report, SourceReport
from fondsgraph.checks.report_page import to_html
from support import ROOT, component, ead, write


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    date = '<unitdate farge="blå" altrender="kursiv" encodinganalog="245">31.02.1920</unitdate>'
    dated = component("Møtebok", did=date)
    write(folder / "in" / "laget.xml", ead(dated, record_id="a"))
    write(folder / "in" / "koret.xml", ead(component("Noter", component("Sanger", attributes='level="fonds"'))))
    return fondsgraph.convert(folder / "in", folder / "rdf")


def rows(page):
    return [" ".join(text.split()) for text in page.locator("tbody tr:visible").all_inner_texts()]


def test_layout_is_set_apart_and_still_counted_in_the_json(page, report):
    summary = json.loads((report.output / "report.json").read_bytes())["summary"]
    assert (summary["not_carried"], summary["layout"]) == (3, 2)
    page.set_content((report.output / "report.html").read_text(encoding="utf-8"))
    assert page.locator("dl div", has_text="Details not carried").locator("dd").inner_text() == "1"
    assert "@altrender" not in page.locator("#not-carried").text_content()
    assert "@altrender" in page.locator("#layout").text_content()


def test_the_filter_in_both_languages(page, report):
    page.set_content(to_html(report))
    before, field = rows(page), page.get_by_role("searchbox")
    field.fill("KORET level")
    assert rows(page) == ["Sanger koret.xml, line 5 The level fonds stands under file, which is a lower one."]
    assert not page.locator("#not-carried").is_visible()
    field.fill("farge")
    assert rows(page) == ["laget.xml @farge on <unitdate> 1 5"]
    field.fill("nivået")
    assert (rows(page), page.get_by_role("status").inner_text()) == ([], "Rows found: 0")
    page.get_by_role("button", name="Norsk").click()
    assert rows(page) == ["Sanger koret.xml, linje 5 Nivået arkiv står under mappe, som er et lavere nivå."]
    page.get_by_role("button", name="English").click()
    field.fill("")
    assert rows(page) == before


def test_a_norwegian_browser_gets_norwegian_and_one_without_scripts_english(browser, report):
    for options, words in (
        ({}, "Ferdig, med 2 ting å se på"),
        ({"java_script_enabled": False}, "Done, with 2 things to look at"),
    ):
        with browser.new_context(locale="nn-NO", **options) as context:
            page = context.new_page()
            page.goto((report.output / "report.html").as_uri())
            assert page.locator("h1").inner_text() == words
            assert page.get_by_role("searchbox").count() == (0 if options else 1)


def test_rows_past_the_limit_are_owned_up_to_while_filtering(page):
    findings = [fondsgraph.Finding("warning", "empty-file", "The file is empty.", "", f"{n}.xml") for n in range(1002)]
    page.set_content(to_html(Report("convert", sources=[SourceReport("a", findings=findings)])))
    page.get_by_role("searchbox").fill("1001.xml")
    assert page.locator(".cut").inner_text().startswith("2 more are only in report.json")


def test_the_first_releases_findings_are_shown(page):
    sources = []
    for path in sorted((ROOT / "tests" / "release" / "4acd03b").rglob("report.json")):
        for source in json.loads(path.read_bytes())["sources"]:
            source["findings"] = [fondsgraph.Finding(**each) for each in source["findings"]]
            source["not_carried"] = [fondsgraph.Omission(**each) for each in source["not_carried"]]
            sources.append(SourceReport(**source))
    report = Report("convert", sources=sources)
    page.set_content(to_html(report))
    assert page.locator("#findings tbody tr").count() == len(report.findings) > 0
    assert violations(page) == []
