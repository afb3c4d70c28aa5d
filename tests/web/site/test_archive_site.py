"""The site as a historian uses it, in Chromium."""

import httpx
import pypdfium2
import pytest

from accessibility import violations
from fondsgraph.model.description import Entry, FindingAid, Unit
from fondsgraph.web.site.finding_aid import finding_aid_html

BASE = "https://nordvik.example/"
FINDING_AID = f"finding-aid?iri={BASE}record/NVB-A-1001"
EVERY_KIND = [
    "", "agents", "agents?q=berg", "places", "subjects", "functions", "holders", "holders?catalogue=Nordvik+bibliotek",
    "record/NVB-A-1001", "record/NVB-A-1001/d-1-1", "record/brev/inn?page=3", "record/brev/inn?filter=11",
    "agent/NVB-P-0007", "agent/B1", "finding-aid/NVB-A-1001", FINDING_AID, "ontology", "search?q=streik",
    "search?q=xyzzy", "query", "query?name=holdings", "ask",
]  # fmt: skip
FROM_A_LIST = [
    ("subjects", "Streik"), ("places?letter=N", "Nordvik"), ("functions", "Tarifforhandlinger"),
    ("holders", "Vik arkiv"), ("agents", "Dahl, Ola"), ("record/NVB-A-1001", "Møtebøker"),
    ("search?q=streikefane", "Streikefane"),
]  # fmt: skip


def follow(page, name, within="main"):
    page.locator(within).get_by_role("link", name=name, exact=True).first.click()
    page.wait_for_load_state()


def texts(page, selector):
    return [" ".join(text.split()) for text in page.locator(selector).all_inner_texts()]


def field(page, name):
    return texts(page, f".fields > div:has(> dt:text-is('{name}')) > dd")


def test_from_a_search_to_a_unit_its_creator_a_subject_and_a_book(page, site):
    page.goto(site)
    page.get_by_role("searchbox").fill("streikevaktene")
    page.keyboard.press("Enter")
    follow(page, "Fotografi av streikevaktene på Kullkaia")
    assert field(page, "Creator") == ["Nordvik Havnearbeiderforening Inherited from Nordvik Havnearbeiderforening"]
    follow(page, "Nordvik Havnearbeiderforening", ".fields > div:has(> dt:text-is('Creator'))")
    assert texts(page, ".kicker") == ["ORGANISATION"]
    follow(page, "Streik", "#with-subjects")
    follow(page, "Den store havnestreiken : Nordvik 1924-1925", "#list-library")
    assert (texts(page, ".kicker"), field(page, "Catalogue")) == (["LIBRARY · TEXT"], ["Nordvik bibliotek"])
    page.locator(".terms").get_by_role("link", name="streik").first.click()
    page.locator("#list-museum").get_by_text("Streikefane").wait_for()


def test_the_home_page_is_the_archives_own_and_leads_with_its_archives(page, site):
    page.goto(site)
    assert (page.title(), texts(page, ".brand")) == ("Archives · Nordvik byarkiv", ["Nordvik byarkiv"])
    assert page.evaluate("document.querySelector('.brand img').naturalWidth") > 0
    assert page.evaluate("getComputedStyle(document.querySelector('.menu')).backgroundColor") == "rgb(242, 194, 0)"
    assert texts(page, ".lead") == ["The town's records since 1850."]
    assert texts(page, "main h2")[0] == "Archives"
    assert texts(page, "#list-page .cards a")[:2] == ["Anna Bergs brev", "Nordvik Havnearbeiderforening"]


def test_a_unit_has_what_it_inherits_a_citation_and_links_that_carry_its_reference(page, site):
    page.goto(f"{site}record/brev/inn?page=2")
    follow(page, "Brev 60", "#list-page")
    assert field(page, "Reference code") == ["PA 7/B/60"]
    assert field(page, "Held by") == ["Vik arkiv Inherited from Anna Bergs brev"]
    assert field(page, "Conditions of access") == [
        "Bare på lesesalen. Inherited from Innkomne brev", "Krever tillatelse. Inherited from Anna Bergs brev",
    ]  # fmt: skip
    assert texts(page, ".buttons a")[:2] == ["Request this", "See it in the source catalogue"]
    assert [each.get_attribute("href") for each in page.locator(".buttons a").all()[:2]] == [
        f"{BASE}bestill?ref=PA%207%2FB%2F60", f"{BASE}asta?id=60",
    ]  # fmt: skip
    page.locator(".citation").click()
    copied = page.evaluate("getSelection().toString()").strip()
    assert copied == f"Brev 60, 1915. Anna Bergs brev, PA 7/B/60, eske 6. Vik arkiv. {page.url}"
    assert (texts(page, ".dates"), field(page, "Dates"), texts(page, ".withheld")) == (["1915"], [], [])


def test_a_units_own_creator_stands_alone_with_the_role_in_words(page, site):
    page.goto(f"{site}record/brev/bilde")
    assert field(page, "Creator") == ["Vold, Per (photographer)"]
    assert field(page, "Reference code") == ["PA 7 Inherited from Anna Bergs brev"]


def test_the_tree_is_around_the_unit_and_a_long_series_is_filtered(page, site):
    page.goto(f"{site}record/brev/inn")
    page.get_by_label("Title, code or year").fill("brev 11")
    page.keyboard.press("Enter")
    page.get_by_text("11 match").wait_for()
    assert texts(page, "#list-page li a") == [f"Brev {number}" for number in (11, *range(110, 120))]
    follow(page, "Brev 110", "#list-page")
    assert texts(page, ".around a") == [
        "Anna Bergs brev", "Innkomne brev", "106 before", *(f"Brev {number}" for number in range(107, 114)), "7 more",
        "Portrett",
    ]  # fmt: skip
    assert texts(page, ".neighbours a") == ["Previous Brev 109", "Next Brev 111"]
    follow(page, "7 more")
    follow(page, "Brev 120", "#list-page")
    assert texts(page, ".neighbours a") == ["Previous Brev 119"]


def test_digital_objects_have_names_and_what_is_withheld_has_a_line(page, site):
    page.goto(f"{site}record/NVB-A-1001/a-1")
    assert texts(page, ".objects a") == ["Skannet protokoll", "Avskrift"]
    assert "not public" in page.locator(".withheld").inner_text()
    assert page.locator(".withheld a").get_attribute("href").startswith(f"{BASE}bestill?ref=A-1001")


def test_a_finding_aid_is_printed_whole(page, site):
    page.goto(f"{site}record/brev/bilde")
    follow(page, "Whole finding aid")
    pages = [each.get_textpage().get_text_range() for each in pypdfium2.PdfDocument(page.pdf(format="A4"))]
    printed = " ".join(" ".join(pages).split())
    assert len(pages) > 3
    assert all("Reference code" in each for each in pages[1:])
    assert all(f"{number} Brev {number} " in printed for number in range(1, 121))
    assert "Krever tillatelse." in pages[0]
    assert "Download" not in printed


def test_the_downloaded_finding_aid_needs_no_other_file_and_has_nothing_withheld(page, site):
    answer = httpx.get(f"{site}{FINDING_AID}&download=html")
    assert "NVB-A-1001.html" in answer.headers["content-disposition"]
    page.set_content(answer.text)
    assert page.evaluate("getComputedStyle(document.querySelector('.cover')).textAlign") == "center"
    assert all(each.get_attribute("href").startswith(("#", "https://")) for each in page.locator("[href]").all())
    assert "Havnestreiken" in answer.text
    assert "Halvard" not in answer.text
    assert httpx.get(f"{site}finding-aid?iri={BASE}agent/B1").status_code == 404


def test_source_text_in_a_finding_aid_stays_text():
    hostile = [Entry(kind, "<img src=x>") for kind in ("title", "identifier", "date", "container", "odd")]
    content = finding_aid_html(FindingAid(fonds=Unit(entries=hostile, parts=[Unit(entries=hostile, internal=True)])))
    assert ("<img" in content, "&lt;img src=x&gt;" in content, "not public" in content) == (False, True, True)


def test_linked_agents_are_one_page_with_what_goes_together(page, site):
    page.goto(f"{site}agent/B2")
    assert page.url == f"{site}agent/B1"
    assert all(words in page.locator("main").inner_text() for words in ("Drev salteriet.", "Satt i skolestyret."))
    assert texts(page, "#correspondents li") == ["Dahl, Ola 4", "Lien, Kari 2"]
    assert texts(page, "#with-subjects li") == ["Sild 4", "Salt 2"]
    assert texts(page, ".decades li") == ["39 1900", "40 1910", "40 1920", "1 1930"]
    follow(page, "Lien, Kari", "#correspondents")
    assert texts(page, "#correspondents li") == ["Berg, Anna 2"]
    page.goto(f"{site}agents?q=berg")
    assert texts(page, ".names a") == ["Berg, Anna"]


def test_a_long_index_is_opened_at_a_letter(page, site):
    page.goto(f"{site}places")
    follow(page, "Ø", ".letters")
    assert texts(page, ".names a") == ["Øya 2", "Øya 10"]
    follow(page, "E", ".letters")
    assert texts(page, ".names a") == ["Eide", "Étretat"]


def test_a_subjects_decades_narrow_its_lists(page, site):
    page.goto(f"{site}subjects")
    follow(page, "Streik")
    assert "rdf:type" not in page.locator("main").inner_text()
    assert "Havnestreiken" in texts(page, "#list-archive li a")
    page.locator(".decades a", has_text="1990").click()
    page.get_by_text("reaches into the 1990s").wait_for()
    assert texts(page, "#list-archive li a") == ["Nordvik Havnearbeiderforening"]


def test_a_function_leads_to_those_who_had_it_and_to_their_records(page, site):
    page.goto(f"{site}functions")
    follow(page, "Tarifforhandlinger")
    assert texts(page, "#list-agents li a") == ["Nordvik Havnearbeiderforening"]
    assert "Nordvik Havnearbeiderforening" in texts(page, "#list-by_performers li a")


def test_the_holders_are_of_all_three_sectors(page, site):
    page.goto(f"{site}holders")
    assert {"Vik arkiv", "Nordvik bibliotek", "Nordvik sjøfartsmuseum"} <= set(texts(page, ".cards a"))
    follow(page, "Nordvik sjøfartsmuseum", "#list-catalogues")
    assert "Streikefane" in texts(page, "#list-page li a")


@pytest.mark.parametrize(
    ("language", "width", "colours", "step"),
    [("en", 1280, "light", 1), ("nb", 360, "dark", 4)],
    ids=["laptop", "phone"],
)
def test_every_kind_of_page_is_accessible_and_fits(page, site, language, width, colours, step):
    """axe-core is slow, so on a phone it sees only every fourth page."""
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(color_scheme=colours)
    page.goto(f"{site}?lang={language}")
    faults = []
    for number, (path, name) in enumerate([*((path, "") for path in EVERY_KIND), *FROM_A_LIST]):
        page.goto(site + path)
        if name:
            follow(page, name)
        faults += [] if number % step else violations(page)
        if page.evaluate("document.documentElement.scrollWidth") > width:
            faults.append(f"{page.url} is too wide")
    assert faults == [], "\n".join(faults)


def test_the_page_for_a_wrong_address_is_accessible(browser, site):
    with browser.new_page() as page:
        assert page.goto(f"{site}record/none").status == 404
        assert violations(page) == []
