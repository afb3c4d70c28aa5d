"""The question form: what each step finds, what it suggests, and its SPARQL."""

import csv
import io
import zipfile

import httpx
import pytest
from lxml import html

import fondsgraph
from accessibility import violations
from servers import serving
from support import BASE, ROOT, TURTLE_HEAD, component, eac, ead, write

client = httpx.Client(timeout=60)
HOSTILE = '"> <img src=x onerror=alert(1)> } #'
VOCABULARY = """@prefix : <https://words.example/list#> .
:all a skos:ConceptScheme ; dcterms:title "Word list" .
:trade skos:prefLabel "Næring"@nb, "Trade"@en ; skos:inScheme :all ; skos:narrower :fishing .
:fishing skos:prefLabel "Fiske"@nb ; skos:inScheme :all .
:herring skos:prefLabel "Sildefiske"@nb ; skos:inScheme :all ; skos:broader :fishing .
"""
ITEM, SERIES = 'level="item"', 'level="series"'


def named(element, name, attributes=""):
    return f"<{element} {attributes}><part>{name}</part></{element}>"


def origination(element, name, attributes=""):
    return f"<origination>{named(element, name, attributes)}</origination>"


def holder(name):
    return f"<repository>{named('corpname', name)}</repository>"


def headings(*elements):
    return f"<controlaccess>{''.join(elements)}</controlaccess>"


def dates(*spans):
    return "".join(f'<unitdate normal="{span}">{span}</unitdate>' for span in spans)


def fonds(title, did, body):
    return ead(body, did=f"<unittitle>{title}</unittitle><unitid>A-{len(title)}</unitid>{did}", record_id=title)


VIK = named("geogname", "Vikneset")
FUNCTION = named("function", "Ekspedere")
PHOTOGRAPH = '<dao href="https://pictures.example/1" daotype="derived"/>'
UNION = fonds(
    "Notlaget",
    origination("corpname", "Vik notlag", 'identifier="a"') + holder("Vik arkiv") + dates("1900/1990"),
    "<dsc>"
    + component(
        "Fangst",
        headings(named("subject", "Sildefiske"), VIK)
        + component("Dagbok", did=dates("1921-03-04"))
        + component("Udatert", component("Lapp", attributes=ITEM)),
        SERIES,
        dates("1920/1925"),
    )
    + component("Regnskap", did=dates("1900/1905", "1950/1952", "1990"))
    + component(
        "Deponert",
        component("Brev", headings(named("genreform", "Fotografier"), FUNCTION), ITEM, PHOTOGRAPH),
        SERIES,
        origination("persname", "Ek, Ada") + holder("Nes museum"),
    )
    + "</dsc>",
)
BARRELS = component("Tønner", headings(named("subject", HOSTILE.replace("<", "&lt;"))), did=dates("1960/.."))
SALTERY = fonds(
    "Salteriet",
    origination("corpname", "Vik salteri") + holder("Vik arkiv"),
    headings(
        named("subject", "Fiske"), VIK, named("persname", "Lie, Bo", 'relator="pht"'), named("persname", "Omtalt, Ola")
    )
    + f"<dsc>{BARRELS}</dsc>",
)
PIECES = "".join(component(f"Mappe {n}", attributes='level="stykke"') for n in range(60))
LONG = fonds("Lang", "", f"<dsc>{PIECES}</dsc>")
AUTHORITIES = {
    "a": eac("<function><term>Forhandle om priser</term></function>", name="Vik notlag"),
    # Only `link` joins this one to the creator of Salteriet.
    "b": eac("<function><term>Salte sild</term></function>", record_id="b", name="Vik salteri"),
}
BOOK = """<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 a 4500</leader>
<controlfield tag="001">1</controlfield><controlfield tag="003">Vik</controlfield>
<datafield tag="100" ind1="1" ind2=" "><subfield code="a">Ek, Ada</subfield></datafield>
<datafield tag="245" ind1="1" ind2="0"><subfield code="a">Silda</subfield></datafield>
<datafield tag="260" ind1=" " ind2=" "><subfield code="c">1923</subfield></datafield>
<datafield tag="651" ind1=" " ind2="4"><subfield code="a">Vikneset</subfield></datafield></record>"""
FANGST = {"Fangst", "Dagbok", "Udatert", "Lapp"}
OWN = {"Notlaget", "Regnskap", *FANGST}


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("questions")
    for name, content in {"union": UNION, "saltery": SALTERY, "long": LONG, "book": BOOK, **AUTHORITIES}.items():
        write(folder / "in" / f"{name}.xml", content)
    write(folder / "in" / "words.ttl", TURTLE_HEAD + VOCABULARY)
    store = folder / "store"
    assert fondsgraph.publish(folder / "in", store, base_iri=BASE, validate=False, jobs=1).ok
    pairs = [(each.iri, each.other_iri) for each in fondsgraph.link(store).proposals]
    fondsgraph.link(store, decisions={pair: True for pair in pairs if "vikneset" not in pair[0].lower()})
    with serving(store) as address:
        yield address


def asked(address, **steps):
    response = client.get(f"{address}ask", params={name.rstrip("_"): value for name, value in steps.items()})
    assert response.status_code == 200
    return html.fromstring(response.text)


def texts(page, path):
    return [each.text_content().strip() for each in page.xpath(path)]


def found(page):
    return texts(page, "//*[@id='answer']//ul[contains(@class, 'rows')]/li/a[1]")


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        ({"creator": "Vik notlag"}, OWN),
        ({"creator": "Vik notlag", "own": 1}, {"Notlaget"}),
        ({"creator": "ada ek"}, {"Deponert", "Brev", "Silda"}),
        ({"creator": "Lie, Bo"}, {"Salteriet"}),
        ({"function": "Forhandle om priser"}, OWN),
        ({"function": "salte"}, {"Salteriet", "Tønner"}),
        ({"about": "Fiske"}, {"Salteriet", "Tønner", *FANGST}),
        ({"about": "Fiske", "exact": 1}, {"Salteriet", "Tønner"}),
        ({"about": "Trade", "own": 1}, {"Salteriet", "Fangst"}),
        ({"about": "Ola Omtalt", "own": 1}, {"Salteriet"}),
        ({"about": HOSTILE}, {"Tønner"}),
        ({"place": "Vikneset"}, {"Salteriet", "Tønner", "Silda", *FANGST}),
        ({"about": "Ekspedere"}, {"Brev"}),
        ({"genre": "fotografier"}, {"Brev"}),
        ({"holder": "Vik arkiv"}, {"Salteriet", "Tønner", *OWN}),
        ({"holder": "Nes museum"}, {"Deponert", "Brev"}),
        ({"within": "Fangst"}, FANGST - {"Fangst"}),
        ({"within": "A-9"}, {"Tønner"}),
        ({"within": f"{BASE}record/Notlaget", "kind": "unit:series"}, {"Fangst", "Deponert"}),
        ({"online": 1}, {"Brev"}),
        ({"kind": "unit:item"}, {"Lapp", "Brev"}),
        ({"kind": "sector:library"}, {"Silda"}),
        ({"kind": "record:Text"}, {"Silda"}),
        ({"kind": "sector:archive", "creator": "Ek, Ada"}, {"Deponert", "Brev"}),
        ({"from_": 1920, "to": 1925}, {"Notlaget", "Silda", *FANGST}),
        ({"from_": 1920, "to": 1925, "own": 1}, {"Notlaget", "Silda", "Fangst", "Dagbok"}),
        ({"from_": 1921, "to": 1921}, {"Notlaget", "Fangst", "Dagbok"}),
        ({"from_": 1951, "to": 1951}, {"Notlaget", "Regnskap"}),
        ({"from_": 1991}, {"Tønner"}),
        ({"to": 1900}, {"Notlaget", "Regnskap"}),
        ({"to": 950}, set()),
        ({"kind": "unit:file", "function": "forhandle", "place": "Vikneset", "from_": 1921, "to": 1922}, {"Dagbok"}),
    ],
)
def test_the_page_and_its_sparql_find_the_right_records(address, steps, expected):
    page = asked(address, **steps)
    assert sorted(found(page)) == sorted(expected)
    answer = client.post(f"{address}sparql", data={"query": page.findtext(".//textarea")}).json()
    assert [row["title"]["value"] for row in answer["results"]["bindings"]] == found(page)


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        ({"creator": "vik"}, ["Vik notlag", "Vik salteri"]),  # not Vik arkiv, which made nothing
        ({"place": "Vikenset"}, ["Vikneset"]),
        ({"function": "forhandel"}, ["Forhandle om priser"]),
        ({"creator": "Omtalt"}, []),
        ({"about": "*"}, []),
        ({"within": f"{BASE}record/none"}, []),
    ],
)
def test_what_is_no_name_in_a_step_gets_suggestions_and_no_answer(address, steps, expected):
    page = asked(address, **steps)
    assert sorted(texts(page, "//*[@class='open-step']//li")) == expected
    assert [each.name for each in page.xpath("//*[@aria-invalid]")] == list(steps)
    assert page.find(".//textarea") is None


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        ({"from_": "192x"}, "Write each year in digits"),
        ({"to": "0"}, "Write each year in digits"),
        ({"from_": 1930, "to": 950}, "The first year is after the last"),
        ({"kind": 'unit:"}'}, "Nothing here is of that kind"),
    ],
)
def test_a_wrong_year_or_kind_is_told_at_its_step(address, steps, expected):
    (fault,) = texts(asked(address, **steps), "//*[@class='fault']")
    assert fault.startswith(expected)


def test_namesakes_all_count_until_one_is_chosen(address):
    links = asked(address, place="Vikneset", own=1).xpath("//*[@id='step-place']//li/a/@href")
    answers = [found(html.fromstring(client.get(address + link).text)) for link in links]
    assert sorted(answers) == [["Fangst"], ["Salteriet"], ["Silda"]]


def test_a_long_answer_has_pages_and_a_whole_spreadsheet(address):
    pages = [found(asked(address, kind="unit:stykke", page=number)) for number in (1, 2)]
    sheet = client.get(f"{address}ask?kind=unit:stykke&format=csv").content.decode("utf-8-sig")
    assert list(map(len, pages)) == [50, 10]
    assert [row["title"] for row in csv.DictReader(io.StringIO(sheet))] == pages[0] + pages[1]


def test_an_iri_that_has_given_way_to_two_agents_does_not_join_them(tmp_path):
    def creator(key):
        return f"""<record/{key}> a rico:RecordResource, rico:RecordSet ; rdfs:label "{key}" ;
            rico:isOrWasDescribedBy <aid/{key}> ; rico:hasOrganicProvenance <{key}> .
            <{key}> a rico:Agent ; rdfs:label "{key}" . <earlier> owl:sameAs <{key}> ."""

    function = '<one> rico:performsOrPerformed <task> . <task> a rico:Activity ; rdfs:label "Lose" .'
    source = write(tmp_path / "in.ttl", TURTLE_HEAD + creator("one") + creator("two") + function)
    assert fondsgraph.publish(source, tmp_path / "store", validate=False, jobs=1).ok
    with serving(tmp_path / "store") as address:
        assert found(asked(address, function="Lose")) == ["one"]


def test_in_the_first_releases_store_a_creator_is_inherited_too(tmp_path):
    zipfile.ZipFile(ROOT / "tests" / "release" / "4acd03b" / "store.zip").extractall(tmp_path)
    store = next(tmp_path.rglob("store.json")).parent
    sparql = """SELECT ?agent (COUNT(DISTINCT ?unit) AS ?units) {
        ?fonds rico:isOrWasDescribedBy [] ; rico:hasCreator ?agent ; rico:directlyIncludes* ?unit
    } GROUP BY ?agent ORDER BY DESC(?units) LIMIT 1"""
    with serving(store) as address:
        (row,) = client.post(f"{address}sparql", data={"query": sparql}).json()["results"]["bindings"]
        assert (
            len(found(asked(address, creator=row["agent"]["value"], kind="sector:archive")))
            == int(row["units"]["value"])
            > 1
        )


def table(address, **parameters):
    page = html.fromstring(client.get(f"{address}query", params=parameters).text)
    rows = [[(cell.text_content(), "".join(cell.xpath("a/@href"))) for cell in row] for row in page.xpath("//tbody/tr")]
    return texts(page, "//th"), rows


def test_a_title_takes_the_place_of_its_things_iri(address):
    query = "SELECT ?code ?unit ?title { ?unit rico:identifier ?code ; rdfs:label ?title FILTER (?code = 'A-8') }"
    assert table(address, query=query) == (["code", "title"], [[("A-8", ""), ("Notlaget", "./record/Notlaget")]])
    assert table(address, query=query, iris=1)[1][0][1] == (f"{BASE}record/Notlaget", "./record/Notlaget")
    columns, rows = table(address, name="holdings")
    assert "Title" in columns
    assert ("Notlaget", "./record/Notlaget") in rows[1]
    assert not any(BASE in text for row in rows for text, _ in row)


def test_an_iri_with_no_title_beside_it_is_shown_by_name(address):
    things = f"<{BASE}record/Notlaget> <https://words.example/list#trade> rico:title <https://else.example/>"
    _, rows = table(address, query=f"SELECT ?thing ?word {{ VALUES ?thing {{ {things} }} BIND ('Notlaget' AS ?word) }}")
    assert [thing for (thing, _), _ in rows] == ["Notlaget", "Trade", "rico:title", "https://else.example/"]
    assert {word for _, word in rows} == {("Notlaget", "")}


def test_a_question_is_built_shared_and_changed_as_sparql(page, address):
    page.goto(f"{address}ask")
    assert violations(page) == []
    page.get_by_label("Find", exact=True).select_option(label="File")
    page.get_by_label("From someone who had the function").fill("forhandle")
    page.get_by_label("About the place").fill("Vikenset")
    page.get_by_label("From", exact=True).fill("1920")
    page.get_by_label("To", exact=True).fill("1930")
    page.get_by_role("button", name="Ask").click()
    assert violations(page) == []
    page.locator(".open-step").get_by_role("link", name="Vikneset").click()
    page.goto(page.get_by_label("Link to share").input_value())
    assert page.locator(".rows li > a").all_inner_texts() == ["Dagbok", "Udatert"]
    page.get_by_text("See and change").click()
    assert violations(page) == []
    sparql = page.get_by_label("SPARQL", exact=True)
    sparql.fill(sparql.input_value().replace("recordSetTypes#File", "recordSetTypes#Series"))
    page.get_by_role("button", name="Run").click()
    assert violations(page) == []
    page.locator("td").get_by_role("link", name="Fangst").click()
    assert page.locator("h1").inner_text() == "Fangst"


def test_the_form_is_in_norwegian_fits_a_phone_and_keeps_text_inert(page, address):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(f"{address}ask?lang=nb&within={BASE}record/Salteriet")
    page.get_by_label("Om", exact=True).fill(HOSTILE)
    page.get_by_role("button", name="Spør").click()
    assert page.locator("#outcome").inner_text() == "1 treff"
    assert HOSTILE in page.locator(".conditions").inner_text()
    assert page.locator("main img").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert violations(page) == []


def test_types_that_are_shown_alike_are_one_choice(tmp_path):
    dublin_core = 'xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/"'
    danish = "<dc:identifier>2</dc:identifier><dc:title>Silden</dc:title><dc:type>tekst</dc:type>"
    sources = write(tmp_path / "a.xml", BOOK), write(tmp_path / "b.xml", f"<dc {dublin_core}>{danish}</dc>")
    assert fondsgraph.publish(sources, tmp_path / "store").ok
    with serving(tmp_path / "store") as address:
        for word in ("Text", "tekst"):
            page = asked(address, kind=f"record:{word}")
            assert texts(page, "//option[starts-with(@value, 'record:')][@selected]") == ["Text"]
            assert texts(page, "//option").count("Text") == 1
            assert sorted(found(page)) == ["Silda", "Silden"]
