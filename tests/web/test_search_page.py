"""The search page in Chromium, with scripts off."""

import httpx
import pytest

from accessibility import violations
from searched import published
from servers import serving
from support import BASE

PHONE = {"width": 360, "height": 740}


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with serving(published(tmp_path_factory.mktemp("searched"))) as address:
        yield address


@pytest.fixture
def page_without_scripts(browser):
    with browser.new_context(java_script_enabled=False, viewport=PHONE) as context:
        yield context.new_page()


def titles(page):
    return page.locator(".hits > li > a").all_inner_texts()


def test_a_search_is_mended_narrowed_sorted_and_widened(address, page_without_scripts):
    page = page_without_scripts
    page.goto(f"{address}search?q=dairies")
    page.locator(".correction a").click()
    page.get_by_label("From year").fill("1920")
    page.get_by_label("To year").fill("1940")
    page.get_by_label("To year").press("Enter")
    page.get_by_role("link", name="Newest").click()
    assert titles(page) == ["India", "Greece"]
    assert page.locator(".way mark").all_inner_texts() == ["Diaries", "Diaries"]
    page.get_by_role("checkbox").check()
    page.locator("main").get_by_role("button", name="Search").click()
    page.wait_for_url("**online=1*")
    assert titles(page) == ["India"]
    page.get_by_label("Remove Online only").click()
    page.get_by_label("Remove 1920–1940").click()
    assert titles(page)[:3] == ["Peru", "India", "Greece"]


def test_a_facet_opens_to_all_its_values_and_keeps_the_search(address, page_without_scripts):
    page = page_without_scripts
    page.goto(f"{address}search?q=mappe&within={BASE}record/no&lang=nb")
    assert page.locator(".chips a").inner_text().startswith("Innenfor: Fjærlaget")
    page.get_by_role("link", name="Alle emner").click()
    assert page.locator(".all-values li").count() == 25
    page.get_by_label("Bare de med").fill("2")
    page.get_by_role("button", name="Vis").click()
    page.get_by_role("link", name="Etter navn").click()
    assert page.locator(".all-values a").all_inner_texts()[:3] == ["Emne 2", "Emne 12", "Emne 20"]
    page.get_by_role("link", name="Emne 12").click()
    assert (titles(page), page.locator(".chips a").count()) == (["Mappe 12"], 2)


def test_a_reference_code_goes_straight_to_its_unit(address):
    answer = httpx.get(f"{address}search", params={"q": "MS 12/D/1"}, follow_redirects=True)
    assert ([each.status_code for each in answer.history], "India" in answer.text) == ([303], True)
    assert answer.url.path.startswith("/record/en/")


@pytest.mark.parametrize("name", ["q", "from", "within", "subject", "period", "sort", "facet", "having", "by", "page"])
@pytest.mark.parametrize("facet", ["", "period", "subject"])
def test_any_value_is_answered_and_stays_text(address, name, facet):
    answer = httpx.get(f"{address}search", params={"facet": facet} | {name: '"><img src=x>{0}'})
    assert (answer.status_code, "<img src=x" in answer.text) == (200, False)


def test_what_is_no_year_is_told_of(address):
    assert "“1920s” is not a year" in httpx.get(f"{address}search?q=diaries&from=1920s").text


@pytest.mark.parametrize(
    "asked",
    [
        "q=myrvang+OR+mappe+OR+india&lang=nb",
        f"q=dairies&from=1900&to=x&online=1&within={BASE}record/en",
        "q=mappe&facet=subject",
    ],
)
def test_it_fits_a_phone_and_breaks_no_rule_of_axe(address, page, asked):
    page.set_viewport_size(PHONE)
    page.goto(f"{address}search?{asked}")
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert violations(page) == []
