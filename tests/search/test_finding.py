import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fondsgraph
from fondsgraph.search.cql import to_query
from fondsgraph.search.finding import Bounds, Search
from fondsgraph.stores.embedded import EmbeddedStore
from fondsgraph.web.serving.served_store import View
from searched import published
from support import BASE, component, ead, write


def test_a_base_iri_may_have_the_segments_that_ours_have(tmp_path):
    source = write(tmp_path / "in.xml", ead(f"<dsc>{component('Streiken')}</dsc>", record_id="A1"))
    fondsgraph.publish(source, tmp_path / "store", base_iri="https://x.example/catalogue/record/language/")
    [hit] = Search(EmbeddedStore(tmp_path / "store").state_folder(1) / "search").find("streik", {}, 0, 10).hits
    assert (hit.title, hit.sort, hit.set) == ("Streiken", "unit", "A1")


@pytest.fixture(scope="module")
def search(tmp_path_factory):
    return View(published(tmp_path_factory.mktemp("searched"))).search


def titles(search, words, order="", **bounds):
    found = search.find(words, {}, 0, 50, Bounds(**bounds), order)
    assert found.total == len(found.hits)
    return [hit.title for hit in found.hits]


def iri_of(search, title):
    return next(hit.iri for hit in search.find(f'"{title}"', {}, 0, 9).hits if hit.title == title)


@pytest.mark.parametrize(
    ("words", "found"),
    [
        ("hôpital", ["Hôpital militaire", "Plan des hôpitaux", "Comptes"]),
        ("hopital", ["Comptes", "Hôpital militaire", "Plan des hôpitaux"]),
        ("ho\u0302pital militaire", ["Hôpital militaire"]),
        ('"hopital militaire"', ["Hôpital militaire"]),
        ("activite", ["Activités du château"]),
        ("chat*", ["Activités du château"]),
        ("oeuvre", ["Œuvres"]),
        ("blaabaertur", ["Blåbærtur"]),
        ("blabartur", ["Blåbærtur"]),
        ("ålesund", ["Vår i Aalesund"]),
    ],
)
def test_accents_are_optional_and_the_exact_spelling_comes_first(search, words, found):
    assert titles(search, words) == found


def test_each_text_is_stemmed_in_its_own_language(search):
    assert titles(search, "diary")[:2] == ["Diaries", "Glass ware"]
    assert titles(search, "ware") == ["Glass ware"]
    assert "Glass ware" not in titles(search, "war")


def test_a_language_that_is_not_declared_is_guessed(search):
    assert titles(search, "rekening") == ["Rekeningen"]
    assert [hit.title for hit in search.having(0, 9, language=["nl"], parent=["none"]).hits] == ["Archief van de Veer"]


@pytest.mark.parametrize(
    ("words", "found"),
    [
        ("avtaler", ["Avtalen med verftet", "Tariffavtaler"]),
        ("tariff", ["Tariffavtaler"]),
        ("bok", ["Sangbok"]),
        ("ring", ["Ringer"]),
        ("litaire", []),
    ],
)
def test_a_compound_is_found_by_its_parts_but_not_by_any_letters(search, words, found):
    assert titles(search, words) == found


@pytest.mark.parametrize(
    ("words", "found"),
    [
        ("india OR peru", {"India", "Peru"}),
        ("india ELLER peru", {"India", "Peru"}),
        ("india AND peru", set()),
        ("diaries AND india", {"India"}),
        ("diaries india OR ware", {"India", "Glass ware"}),
        ("(diaries india) OR (civil maps)", {"India", "Civil war maps"}),
        ("war -civil", {"From the war"}),
        ("war NOT civil", {"From the war"}),
        ('war -"civil war"', {"From the war", "War, civil and other"}),
        ("war -(maps OR from)", {"War, civil and other"}),
        ("civil - war", {"Civil war maps", "War, civil and other"}),
        ("civil-war", {"Civil war maps", "War, civil and other"}),
        ("“civil war”", {"Civil war maps"}),
        ('"civil war', {"Civil war maps", "War, civil and other"}),
        ("the maps of the war", {"Civil war maps"}),
        ("p?ru", {"Peru"}),
        ("?!", set()),
    ],
)
def test_operators(search, words, found):
    assert set(titles(search, words)) == found


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.lists(
        st.sampled_from([*'()"-*? İß²\0\u0301', " OR ", " AND ", " NOT ", "war", "é", "1931"]) | st.text(max_size=2)
    )
)
def test_nothing_that_is_typed_is_an_error(search, pieces):
    words = "".join(pieces)
    found = search.find(words, {}, 0, 5)
    assert len(found.hits) == min(found.total, 5)
    assert not (mended := search.correction(words, {}, Bounds())) or titles(search, mended)


def test_a_unit_is_found_by_the_titles_above_it_after_those_that_have_the_words(search):
    assert titles(search, "quill diary india") == ["India"]
    assert titles(search, "letters")[0] == "Letters"
    assert set(titles(search, "letters")[1:]) == {"From the war", "Glass ware"}


@pytest.mark.parametrize(
    ("typed", "title"),
    [
        ("QP-0077", "War, civil and other"),
        ("qp 77", "War, civil and other"),
        ("MS 12", "Quill papers"),
        ("MS 12/D/1", "India"),
        ("ms12/l/1", "From the war"),
        ("MS 12/10", "Peru"),
        ("MS 12/1", None),
        ("10", None),
        ("Maps", None),
        ('"QP-0077"', None),
    ],
)
def test_a_reference_code_leads_to_its_one_unit(search, typed, title):
    hit = search.with_code(typed)
    assert (hit and hit.title) == title
    assert not title or titles(search, typed)[0] == title


def test_a_person_is_one_hit_and_the_authority_record_comes_before_names(search):
    first, second = search.find("myrvang", {"level": ["person"]}, 0, 9).hits
    assert (first.sort, second.title) == ("agent", "Myrvang, Tor")
    assert {source for _, source in first.namesakes} == {"Quill papers", "Fonds Plume"}
    assert search.find("myrvang", {}, 0, 1).hits == [first]
    assert all(search.one(iri).sort == "name" for iri, _ in first.namesakes)


def test_namesakes_with_other_years_are_other_hits(search):
    found = search.find("ole berg", {"level": ["person"]}, 0, 9).hits
    assert {hit.title: len(hit.namesakes) for hit in found} == {"Berg, Ole, 1900-1970": 1, "Berg, Ole, 1850-1910": 0}


def test_namesakes_are_gathered_anew_as_their_sources_come_and_go(tmp_path):
    def solveig(*names):
        [hit] = View(published(tmp_path, names)).search.find("solveig", {"level": ["person"]}, 0, 9).hits
        return hit.sort, len(hit.namesakes)

    steps = [["fr"], ["fr", "en"], ["fr", "en", "myrvang"], ["fr", "en"], ["fr"]]
    assert [solveig(*names) for names in steps] == [("name", 0), ("name", 1), ("agent", 2), ("name", 1), ("name", 0)]


def test_years_a_series_and_online_narrow_a_search(search):
    diaries = iri_of(search, "Diaries")
    assert titles(search, "", "oldest", first_year=1928, last_year=1931) == ["Greece", "India"]
    assert titles(search, "", first_year=1932) == ["Peru"]
    assert titles(search, "diaries", last_year=1930) == titles(search, "diaries 1926") == ["Greece"]
    assert titles(search, "", online=True) == ["India"]
    assert titles(search, "", "title", within=diaries) == ["Greece", "India", "Peru"]
    assert titles(search, "india", within=f"{BASE}record/en") == ["India"]
    assert titles(search, "india", within=f"{BASE}record/fr") == []


def test_what_has_no_date_is_last_in_either_order_and_numbers_count_as_numbers(search):
    assert titles(search, "diaries", "oldest")[:3] == ["Greece", "India", "Peru"]
    assert titles(search, "diaries", "newest")[:3] == ["Peru", "India", "Greece"]
    assert titles(search, "", "title", within=iri_of(search, "Mapper")) == [f"Mappe {n}" for n in range(1, 26)]


def test_a_units_parts_are_filtered_by_beginnings_and_keep_their_order(search):
    found = search.parts(iri_of(search, "Mapper"), "map 2", 0, 3)
    assert (found.total, [(hit.title, hit.rank) for hit in found.hits]) == (
        7,
        [("Mappe 2", 2), ("Mappe 20", 20), ("Mappe 21", 21)],
    )


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("Quill dairies", "Quill diaries"), ("militiare", "militaire"), ("xylophone", ""), ("dairies plume", "")],
)
def test_a_slip_is_mended_if_that_finds_something(search, typed, meant):
    assert search.correction(typed, {}, Bounds()) == meant


def test_no_word_of_a_withdrawn_source_is_offered(tmp_path):
    assert View(published(tmp_path, ["en", "fr"])).search.correction("militiare", {}, Bounds()) == "militaire"
    assert View(published(tmp_path, ["en"])).search.correction("militiare", {}, Bounds()) == ""


def test_sru_finds_a_unit_by_its_iri_and_its_parts_by_that_as_their_relation(search):
    def found(query):
        return {hit.title for hit in search.hits(to_query(query, search), 0, 9).hits}

    diaries = iri_of(search, "Diaries")
    assert found(f'dc.identifier == "{diaries}"') == {"Diaries"}
    assert found(f'dc.relation = "{diaries}"') == {"India", "Greece", "Peru"}
