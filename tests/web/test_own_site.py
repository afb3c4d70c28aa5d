"""The archive's own site: its profile, its public address, and what it tells search engines."""

import asyncio
import json
import re
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from types import SimpleNamespace

import httpx
import pytest
from lxml import etree, html

import fondsgraph
from fondsgraph.model.errors import ProfileError
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.rules.profile.reading import read_profile
from fondsgraph.web.app import make_app
from fondsgraph.web.branding.brand import Brand, read_brand
from fondsgraph.web.branding.colours import stylesheet
from fondsgraph.web.protocols import sitemap
from fondsgraph.web.serving.served_store import Site
from fondsgraph.web.serving.worker_pool import QueryLimits, WorkerPool
from servers import serving
from support import BASE, ROOT, component, eac, ead, write

PUBLIC = "https://www.vik.example/arkiv/"
LOGO = '<?xml version="1.0"?>\n<!-- drawn -->\n<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>'
PROFILE = f"""[site]
name = "Vik arkiv"
logo = "logo.svg"
colour = "#ffd400"
address = "{PUBLIC.rstrip("/")}"
introduction = {{ nb = "Første.\\n\\nAndre\\nlinje." }}
request_link = "mailto:sal@vik.example?subject=Innsyn i {{reference}}&body={{title}}"
source_link = "https://katalog.example/søk?kode={{reference}}"
[site.sources]
"Vik bibliotek" = {{ source_link = "https://bibliotek.example/post/{{identifier}}" }}
"""
HOSTILE = "</script><!--<script>alert(1)</script> & \u2028'\""
HOLDER = "<repository><corpname><part>Vik arkiv</part></corpname></repository>"
FONDS = ead(
    "<accessrestrict><p>Fritt.</p></accessrestrict><controlaccess><geogname><part>Vikneset</part></geogname>"
    "<subject><part>Fiske</part></subject></controlaccess>"
    "<dsc>"
    + component(
        HOSTILE.replace("&", "&amp;").replace("<", "&lt;"),
        attributes='level="item" id="brev"',
        did='<unitid>7</unitid><unitdate normal="1921-03-04">4.3.1921</unitdate>'
        '<dao daotype="derived" href="javascript:alert(1)"/><dao daotype="derived" href="https://bilder.example/1"/>',
    )
    + "".join(component(f"Mappe {n}", attributes=f'level="file" id="ø{n}"') for n in range(40))
    + component("Hemmelig", attributes='audience="internal" id="hemmelig"')
    + "</dsc>",
    did=f'<unittitle>Notlaget</unittitle><unitid>A-1</unitid><unitdate normal="1900/1990">1900-90</unitdate>{HOLDER}'
    '<origination><persname identifier="a"><part>Ek, Ada</part></persname></origination>',
)
PERSON = eac(
    '<existDates><dateRange><fromDate standardDate="1880">1880</fromDate><toDate standardDate="1960">1960</toDate>'
    "</dateRange></existDates>",
    agent_type="person",
    name="Ek, Ada",
)
BOOK = """<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 a 4500</leader>
<controlfield tag="001">1</controlfield><controlfield tag="003">Vik</controlfield>
<datafield tag="020" ind1=" " ind2=" "><subfield code="a">9780306406157</subfield></datafield>
<datafield tag="100" ind1="1" ind2=" "><subfield code="a">Lie, Bo</subfield></datafield>
<datafield tag="245" ind1="1" ind2="0"><subfield code="a">Silda</subfield></datafield>
<datafield tag="856" ind1="4" ind2="0"><subfield code="u">https://example.org/silda</subfield></datafield></record>"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("own")
    for name, content in {"fonds": FONDS, "person": PERSON, "book": BOOK}.items():
        write(folder / "in" / f"{name}.xml", content)
    write(folder / "logo.svg", LOGO)
    write(folder / "profile.toml", PROFILE)
    assert fondsgraph.publish(folder / "in", folder / "store", base_iri=BASE, validate=False, jobs=1).ok
    return folder


@pytest.fixture(scope="module")
def site(folder):
    with (
        serving(folder / "store", "--profile", folder / "profile.toml") as address,
        httpx.Client(base_url=address) as site,
    ):
        yield site


def without_profile(store, audience="public"):
    site = Site(store, audience, WorkerPool(QueryLimits(30, 1024, 64)), frozenset(), "fondsgraph", "a@b.example")
    client = httpx.AsyncClient(transport=httpx.ASGITransport(make_app(site, Brand(), only_local=False)), base_url=BASE)

    def get(path, **options):
        with ThreadPoolExecutor(1) as thread:  # Playwright keeps an event loop running in this one
            return thread.submit(asyncio.run, client.get(path, **options)).result()

    return SimpleNamespace(get=get)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ('colour = "red; background: url(x)"', r":2: site.colour: .* is not a colour such as"),
        ('color = "#123456"', "Did you mean 'colour'"),
        ('address = "vik.example"', ":2: site.address: 'vik.example' is not a web address"),
        ('address = "https://vik.example:port/"', "site.address"),
        ('request_link = "javascript:alert({reference})"', ":2: site.request_link: .* is not an address"),
        ('request_link = "mailto:{reference}@vik.example"', "is not an address"),
        ('source_link = "https://vik.example{reference}"', "is not an address"),
        ('source_link = "https://vik.example/{referense}"', "cannot carry {referense}. Did you mean 'reference'"),
        ('source_link = "https://vik.example/{reference"', "A brace stands alone"),
        ('sources = { Vik = { source_link = "vik" } }', "site.sources.Vik.source_link"),
        ('introduction = { no = "Hei" }', "site.introduction.no: There is no such key"),
        ('logo = "none.png"', r"site.logo: '.*none.png' cannot be read"),
        ('logo = "profile.toml"', "is not an SVG, PNG, JPEG, WebP or GIF image"),
    ],
)
def test_a_wrong_choice_stops_serve_with_its_place_and_cause(folder, tmp_path, line, expected):
    with pytest.raises(ProfileError, match=expected):
        fondsgraph.serve(folder / "store", port=0, profile=write(tmp_path / "profile.toml", f"[site]\n{line}\n"))


def test_a_records_link_to_the_resource_is_shown_once(site):
    assert site.get("catalogue/Vik/1").text.count('href="https://example.org/silda"') == 1


def test_links_carry_the_reference_as_text(folder):
    brand = read_brand(folder / "profile.toml", "")
    unit = {"reference": "A-1/7&x=#", "identifier": "7", "title": "Brev\r\nbcc: å", "iri": f"{BASE}record/1"}
    assert brand.links(**unit, names=["Notlaget"]) == (
        "mailto:sal@vik.example?subject=Innsyn%20i%20A-1%2F7%26x%3D%23&body=Brev%20bcc%3A%20%C3%A5",
        "https://katalog.example/s%C3%B8k?kode=A-1%2F7%26x%3D%23",
    )
    assert brand.links(**unit, names=["vik  bibliotek"]) == ("", "https://bibliotek.example/post/7")
    request, source = brand.links(**unit | {"reference": ""})
    assert ("archive.example%2Frecord%2F1" in request, source) == (True, "")


def test_an_introduction_in_one_language_stands_in_both(folder):
    brand = read_brand(folder / "profile.toml", "Given")
    assert (brand.name, brand.introduction_language("en")) == ("Given", "nb")
    assert brand.introduction("en") == ["Første.", "Andre linje."]


def test_the_site_table_is_not_among_the_settings_that_make_a_source_be_converted_again(folder):
    assert ascii(read_profile(folder / "profile.toml")) == ascii(Profile())


def contrast(*colours):
    def luminance(colour):
        digits = colour[1:] if len(colour) == 7 else re.sub(".", r"\g<0>\g<0>", colour[1:])
        linear = [c / 3294.6 if c < 11 else ((c / 255 + 0.055) / 1.055) ** 2.4 for c in bytes.fromhex(digits)]
        return 0.05 + 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]

    return max(map(luminance, colours)) / min(map(luminance, colours))


def test_any_colour_can_be_read_on_the_sites_light_and_dark_grounds():
    def variables(css):
        return [
            dict(re.findall(r"--([\w-]+): (#\w+)", block))
            for block in re.findall(r":root \{(.*?)\}", css, re.DOTALL)[:2]
        ]

    base = variables((ROOT / "pipeline/fondsgraph/web/static/site.css").read_text(encoding="utf-8"))
    for digits in product("048cf", repeat=3):
        own = variables(stylesheet("#" + "".join(digits)))
        assert contrast(own[0]["brand"], own[0]["on-brand"]) >= 4.5
        for colours in (base[0] | own[0], base[1] | own[1]):
            for ink, ground in product(("accent", "ink", "soft"), ("paper", "card", "tint")):
                assert contrast(colours[ink], colours[ground]) >= 4.5, (digits, ink, ground)
    assert "--accent: #8a1c2b" in stylesheet("#8a1c2b")


def test_the_logo_and_colours_are_served_by_the_site_itself(site):
    logo, colours = site.get("static/own-logo"), site.get("static/own-colours.css")
    assert (logo.text, logo.headers["content-type"]) == (LOGO, "image/svg+xml")
    assert logo.headers["content-security-policy"].endswith("sandbox")
    assert colours.text.startswith(":root { --brand: #ffd400;")
    assert "unsafe" not in site.get("").headers["content-security-policy"]


@pytest.mark.parametrize("prefix", ["", "arkiv/"])
def test_the_protocols_give_the_public_address(site, prefix):
    def text(path):
        response = site.get(prefix + path, headers={"X-Forwarded-Host": "other.example"})
        assert not re.search("127.0.0.1|other.example", response.text)
        return response.text

    assert f"<repositoryName>Vik arkiv</repositoryName><baseURL>{PUBLIC}oai<" in re.sub(
        r">\s+<", "><", text("oai?verb=Identify")
    )
    server = etree.fromstring(text("sru").encode()).find(".//{*}serverInfo")
    assert [server.get("transport"), *(each.text for each in server)] == [
        "https",
        "www.vik.example",
        "443",
        "arkiv/sru",
    ]
    assert f"{PUBLIC}sparql" in text(".well-known/void?format=application/n-triples")
    assert json.loads(text("reconcile"))["logo"] == f"{PUBLIC}static/own-logo"
    assert "Disallow: /arkiv/search?\n" in (robots := text("robots.txt"))
    assert robots.endswith(f"Sitemap: {PUBLIC}sitemap.xml\n")
    assert f"<loc>{PUBLIC}record/f/brev</loc>" in text("sitemap.xml")


@pytest.mark.parametrize(
    ("headers", "expected"),
    [
        ({"Host": "archive.example"}, BASE),
        ({"Host": "127.0.0.1:8000", "X-Forwarded-Host": "archive.example, inner"}, BASE),
        ({"Host": "127.0.0.1:8000", "X-Forwarded-Host": "other.example"}, "https://127.0.0.1:8000/"),
    ],
)
def test_a_proxy_at_the_base_iri_needs_no_profile(folder, headers, expected):
    assert (
        f"<baseURL>{expected}oai<" in without_profile(folder / "store").get("/oai?verb=Identify", headers=headers).text
    )


def locations(response):
    return [each.text for each in etree.fromstring(response.content).iter("{*}loc")]


def test_a_large_sitemap_is_in_parts_that_have_each_page_once(folder, monkeypatch):
    site = without_profile(folder / "store")
    whole = locations(site.get("/sitemap.xml"))
    assert sum("/record/f" in each for each in whole) == 42
    assert all(each.isascii() and site.get(each).status_code == 200 for each in whole)
    monkeypatch.setattr(sitemap, "_PAGES_IN_A_PART", 10)
    index = site.get("/sitemap.xml")
    assert etree.fromstring(index.content).tag == "{http://www.sitemaps.org/schemas/sitemap/0.9}sitemapindex"
    assert [each for part in locations(index) for each in locations(site.get(part))] == whole
    assert site.get(f"/sitemap.xml?part={len(locations(index)) + 1}").status_code == 404


def described(site, path):
    page = html.fromstring(site.get(path).text)
    return [json.loads(script.text) for script in page.xpath("//script[@type='application/ld+json']")]


def names(things):
    return [(each["@type"], each["name"]) for each in things]


def test_a_unit_is_an_archive_component_with_what_it_inherits(site):
    (item,), (fonds,) = described(site, "record/f/brev"), described(site, "record/f")
    assert (item["@type"], item["identifier"], item["dateCreated"]) == ("ArchiveComponent", "A-1/7", "1921-03-04")
    assert (item["@id"], item["url"]) == (f"{BASE}record/f/brev", f"{PUBLIC}record/f/brev")
    assert names(item["isPartOf"] + item["creator"] + item["holdingArchive"]) == [
        (["ArchiveComponent", "Collection"], "Notlaget"), ("Person", "Ek, Ada"), ("ArchiveOrganization", "Vik arkiv"),
    ]  # fmt: skip
    assert item["conditionsOfAccess"] == ["Fritt."]
    assert item["associatedMedia"] == [{"@type": "MediaObject", "url": "https://bilder.example/1"}]
    assert fonds["temporalCoverage"] == "1900/1990"
    assert names(fonds["about"] + fonds["spatialCoverage"]) == [("DefinedTerm", "Fiske"), ("Place", "Vikneset")]


def test_each_other_page_has_its_own_type(site):
    pages = (each.removeprefix(PUBLIC) for each in locations(site.get("sitemap.xml")) if "/record/f/" not in each)
    things = {(str(thing["@type"]), thing["name"]): thing for page in pages for thing in described(site, page)}
    assert things.keys() >= {("ArchiveOrganization", "Vik arkiv"), ("Place", "Vikneset"), ("DefinedTerm", "Fiske")}
    assert things["WebSite", "Vik arkiv"]["potentialAction"]["target"] == f"{PUBLIC}search?q={{words}}"
    assert [things["Person", "Ek, Ada"][name] for name in ("birthDate", "deathDate")] == ["1880", "1960"]
    book = things["Book", "Silda"]
    assert (book["isbn"], names(book["author"])) == (["9780306406157"], [("Person", "Lie, Bo")])


def test_source_text_cannot_leave_the_json(page, site):
    page.goto(f"{site.base_url}record/f/brev")
    assert page.locator("script").count() == 1
    assert page.evaluate("JSON.parse(document.scripts[0].text).name").split() == HOSTILE.split()


def test_crawlers_are_told_nothing_of_a_store_that_is_not_public(folder, tmp_path):
    fondsgraph.publish(folder / "in" / "fonds.xml", tmp_path / "store", audience="all", validate=False, jobs=1)
    site = without_profile(tmp_path / "store", audience="all")
    assert site.get("/robots.txt").text == "User-agent: *\nDisallow: /\n"
    assert (site.get("/sitemap.xml").status_code, site.get("/record/f").status_code) == (404, 200)
    assert described(site, "/record/f") == []
