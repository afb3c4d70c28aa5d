"""The pages of what sources share: holders, subjects, places and the concepts of a vocabulary."""

import zipfile

import httpx
import pyoxigraph as ox
import pytest

import fondsgraph
from fondsgraph.rico.links import LINKS_GRAPH
from fondsgraph.rico.things.connections import aliases, successors
from fondsgraph.web.serving.served_store import View
from servers import serving
from support import BASE, ROOT, TURTLE_HEAD, component, ead, triples, write

WORDS = "https://words.example/list#"
VOCABULARY = f"""@prefix : <{WORDS}> .
:all a skos:ConceptScheme ; dcterms:title "Word list" ; skos:hasTopConcept :trade .
:trade skos:prefLabel "Næring"@nb, "Trade"@en ; skos:inScheme :all ; skos:narrower :fishing ;
    skos:definition "Alt som selges."@nb, "All that is sold."@en .
:fishing skos:prefLabel "Fiske"@nb, "Fishing"@en ; skos:inScheme :all .
:herring skos:prefLabel "Sildefiske"@nb ; skos:inScheme :all ; skos:broader :fishing ; skos:narrower :trade .
"""
HOLDER = "<repository><corpname><part>Vik arkiv</part></corpname></repository>"


def fonds(title, subject):
    headings = f"<subject><part>{subject}</part></subject><geogname><part>Vikneset</part></geogname>"
    body = f"<controlaccess>{headings}</controlaccess><dsc>{component('Del', did=HOLDER)}</dsc>"
    return ead(body, did=f"<unittitle>{title}</unittitle>{HOLDER}", record_id=title)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("topics")
    for title, subject in {"Notlaget": "Sildefiske", "Salteriet": "sildefiske.", "Mottaket": "Fiske"}.items():
        write(folder / "in" / f"{title}.xml", fonds(title, subject))
    write(folder / "in" / "words.ttl", TURTLE_HEAD + VOCABULARY)
    store = folder / "store"
    assert fondsgraph.publish(folder / "in", store, base_iri=BASE, validate=False, jobs=1).ok
    fondsgraph.link(store, decisions={(each.iri, each.other_iri): True for each in fondsgraph.link(store).proposals})
    with serving(store) as address:
        yield address


def follow(page, *names):
    for name in names:
        page.locator("main").get_by_role("link", name=name, exact=True).first.click()


def listed(page, name="archive"):
    page.wait_for_load_state()
    return page.locator(f"#list-{name} li a").all_inner_texts()


def test_a_holders_page_has_what_it_holds_without_the_parts(page, address):
    page.goto(f"{address}record/Notlaget")
    follow(page, "Vik arkiv")
    assert (listed(page, "held"), listed(page, "named")) == (["Mottaket", "Notlaget", "Salteriet"], [])


def test_each_fonds_keeps_its_wording_and_leads_to_the_one_subject(page, address):
    page.goto(f"{address}record/Salteriet")
    follow(page, "sildefiske.")
    assert (listed(page), page.locator("h1").inner_text()) == (["Notlaget", "Salteriet"], "Sildefiske")


def test_linked_places_are_one_hit_whose_page_has_the_records_of_all(page, address):
    page.goto(f"{address}search?q=vikneset&level=place")
    assert page.locator(".hits a").all_inner_texts() == ["Vikneset"]
    follow(page, "Vikneset")
    assert listed(page) == ["Mottaket", "Notlaget", "Salteriet"]


def test_a_vocabulary_is_browsed_and_a_concept_takes_in_the_narrower(page, address):
    page.goto(f"{address}subjects")
    assert listed(page, "subjects") == ["Fiske", "Sildefiske"]
    follow(page, "Word list", "Trade")
    assert listed(page) == []
    assert "All that is sold." in page.locator("main").inner_text()
    follow(page, "Fishing")
    assert listed(page) == ["Mottaket"]
    follow(page, "Include narrower concepts")
    assert listed(page) == ["Mottaket", "Notlaget", "Salteriet"]
    page.set_viewport_size({"width": 360, "height": 700})
    page.get_by_role("link", name="Norsk").click()
    follow(page, "Næring")
    page.get_by_text("Alt som selges.").wait_for()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_subject_and_a_place_lead_to_records_books_and_objects(page, tmp_path):
    data, store = ROOT / "data", tmp_path / "store"
    for name, profile in {"descriptions": "profile", "museum": "profile", "bibliotek": "bibliotek"}.items():
        assert fondsgraph.publish(data / name, store, profile=data / f"{profile}.toml", validate=False, jobs=1).ok
    with serving(store) as address:
        for index, name in {"subjects": "Streik", "places": "Nordvik"}.items():
            page.goto(address + index)
            follow(page, name)
            assert "Nordvik Havnearbeiderforening" in listed(page, "archive")
            assert "Den store havnestreiken : Nordvik 1924-1925" in listed(page, "library")
            assert "Streikefane" in listed(page, "museum")
        follow(page, "Streikefane")
        page.wait_for_load_state()
        assert page.locator("dd").all_inner_texts().count("Streik") == 1


def test_the_first_releases_iris_lead_to_their_successors(tmp_path):
    release = ROOT / "tests" / "release" / "4acd03b"
    with zipfile.ZipFile(release / "store.zip") as packed:
        packed.extractall(tmp_path)
    sources, store = release / "sources", tmp_path / "store"
    assert fondsgraph.publish(sources / "descriptions", store, profile=sources / "profile.toml", jobs=1).ok
    question = "SELECT ?old ?new { ?old owl:sameAs ?new . ?new rdfs:label [] FILTER NOT EXISTS { ?old a [] } }"
    pairs = {(row["old"], row["new"]) for row in fondsgraph.query(question, store).rows}
    assert pairs
    with serving(store) as address, httpx.Client(base_url=address, follow_redirects=True) as client:
        for old, new in pairs:
            path = old.removeprefix(View(store).bases[0])
            assert f"<code>{new}</code>" in client.get(path, headers={"Accept": "text/html"}).text
            said = set(ox.parse(client.get(path, headers={"Accept": "text/turtle"}).content, ox.RdfFormat.TURTLE))
            assert triples(f"<{old}> owl:sameAs <{new}> .") < said


def test_an_iri_that_gave_way_to_two_things_does_not_join_them(tmp_path):
    for vocabulary, name in {"first": "Berg, Anna", "second": "Dahl, Ola"}.items():
        creator = f'<persname source="{vocabulary}" identifier="P12"><part>{name}</part></persname>'
        write(
            tmp_path / "in" / f"{vocabulary}.xml",
            ead(did=f"<origination>{creator}</origination>", record_id=vocabulary),
        )
    assert fondsgraph.publish(tmp_path / "in", tmp_path / "store", base_iri=BASE, validate=False, jobs=1).ok
    view = View(tmp_path / "store")
    assert len(successors(view.dataset, f"{BASE}agent/P12")) == 2
    assert view.search.find("", {"level": ["person"]}, 0, 10).total == 2


def test_a_link_holds_when_one_of_its_ends_has_given_way(tmp_path):
    store = tmp_path / "store"
    assert fondsgraph.publish(write(tmp_path / "a.xml", fonds("A", "Fiske")), store, base_iri=BASE, jobs=1).ok
    dataset = ox.Store()
    dataset.extend(View(store).dataset)
    [old] = [row["old"] for row in fondsgraph.query("SELECT ?old { ?old owl:sameAs [ a rico:Concept ] }", store).rows]
    [new] = successors(dataset, old)
    assert aliases(dataset, new) == [new]
    [link] = triples(f"<{WORDS}fishing> owl:sameAs <{old}> .")
    dataset.add(ox.Quad(*link.triple, ox.NamedNode(LINKS_GRAPH)))
    assert set(aliases(dataset, new)) == set(aliases(dataset, f"{WORDS}fishing")) == {new, old, f"{WORDS}fishing"}
