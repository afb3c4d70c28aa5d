"""What the named queries find that no single statement says: periods with gaps, and what holds from above."""

import pytest

import fondsgraph
from fondsgraph.rdf.namespaces import expand
from servers import ROUTES, any_store
from support import BASE, TURTLE_HEAD, component, ead, write


def dated(title, *normals):
    return component(title, did="".join(f'<unitdate normal="{normal}">{normal}</unitdate>' for normal in normals))


def written(title, words):
    return component(title, did=f"<unitdate>{words}</unitdate>")


def by(name, role=""):
    return f'<origination><persname relator="{role}"><part>{name}</part></persname></origination>'


def conditions(words):
    return f"<accessrestrict><p>{words}</p></accessrestrict>"


CODES = '<unitid localtype="former">1-OLD</unitid><unitid>MS 70</unitid>'
INDEX = """<controlaccess><persname relator="pht"><part>Linse, Per</part></persname>
<geogname relator="pup"><part>Nordvik</part></geogname></controlaccess>"""
PERIODS = [
    dated("two dates", "1900/1905", "1990/1995"),
    dated("one span", "1900/1995"),
    dated("days", "1939-12-31", "1950-12-31/1951-01-02"),
    dated("before Christ", "-0299/-0200"),
    written("a list", "1900-1905, 1945, 1990"),
    written("a list with a gap", "1900-1905, 1939, 1951-1990"),
    written("a long list", ", ".join(map(str, [*range(1901, 1940, 2), 1942]))),
    written("open", "1960-"),
]
TREE = [
    component("Letters", component("A letter", attributes='level="item"') + component("A plan", attributes="")),
    component("Her own", conditions("By leave.") + component("A poem"), did=by("Ulvik, Marit")),
    component("Shells", component("A label"), did=by("Samler, Nils", "col")),
]


@pytest.fixture(scope="module", params=["embedded", *ROUTES])
def ask(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("queries")
    did = f"<unittitle>Papers</unittitle>{CODES}{by('Tolvik, Ingrid')}"
    write(
        folder / "in" / "tree.xml", ead(f"{INDEX}{conditions('Closed until 2080.')}<dsc>{''.join(TREE)}</dsc>", did=did)
    )
    write(folder / "in" / "periods.xml", ead(f"<dsc>{''.join(PERIODS)}</dsc>", record_id="periods"))
    many, did = "".join(component(f"Box {n}") for n in range(11)), "<unittitle>Many</unittitle><unitid>A 1</unitid>"
    write(folder / "in" / "with-many.xml", ead(f"<dsc>{many}</dsc>", did=did, record_id="many"))
    write(folder / "in" / "alone.ttl", f'{TURTLE_HEAD} <alone> a rico:Place ; rico:name "Utvær"@nb .')
    write(folder / "in" / "other.ttl", f'{TURTLE_HEAD} <other> a rico:RecordSet ; rico:identifier "F 1"@fr .')
    with any_store(request.param, folder) as (to_write, to_read):
        assert fondsgraph.publish(folder / "in", **to_write).ok
        yield lambda name, values=None: fondsgraph.query(name, **to_read, values=values).rows


@pytest.mark.parametrize(
    ("first", "last", "titles"),
    [
        (1940, 1950, {"one span", "days", "a list", "a long list"}),
        (1940, 1944, {"one span", "a long list"}),
        (1902, 1902, {"two dates", "one span", "a list", "a list with a gap"}),
        (1995, 2020, {"two dates", "one span", "open"}),
        (-250, 100, {"before Christ"}),
    ],
)
def test_a_period_in_a_gap_between_dates_is_not_found(ask, first, last, titles):
    assert {row["title"] for row in ask("by-period", {"from": first, "to": last})} == titles


def test_conditions_of_access_hold_for_all_below(ask):
    below = ["Letters", "A letter", "A plan", "Her own", "A poem", "Shells", "A label"]
    assert sorted(
        (row["title"], row["conditions"], row["inherited_from"]) for row in ask("access-conditions")
    ) == sorted(
        [("Papers", "Closed until 2080.", ""), ("Her own", "By leave.", ""), ("A poem", "By leave.", "Her own")]
        + [(title, "Closed until 2080.", "Papers") for title in below]
    )


@pytest.mark.parametrize(
    ("creator", "made"),
    [
        ("Tolvik", {"Papers": "", "Letters": "Papers", "A letter": "Papers", "A plan": "Papers"}),
        ("Ulvik", {"Her own": "", "A poem": "Her own"}),
        ("Samler", {}),
        ("Linse", {"Papers": ""}),
    ],
)
def test_a_unit_without_a_creator_has_the_nearest_above(ask, creator, made):
    assert {row["title"]: row["inherited_from"] for row in ask("by-creator", {"creator": creator})} == made


def test_a_unit_without_a_level_is_found(ask):
    assert [row["title"] for row in ask("by-words", {"words": "plan"})] == ["A plan"]


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("holdings", {}),
        ("tree", {"fonds": "1-OLD"}),
        ("by-words", {"words": "papers"}),
        ("by-creator", {"creator": "Tolvik"}),
    ],
)
def test_the_code_that_is_shown_is_the_main_one(ask, name, values):
    assert [row["code"] for row in ask(name, values) if row["title"] == "Papers"] == ["MS 70"]


def test_a_tree_comes_in_its_order_with_each_units_own_iri(ask):
    rows = ask("tree", {"fonds": "MS 70"})
    assert [row["position"] for row in rows] == ["", "1", "1.1", "1.2", "2", "2.1", "3", "3.1"]
    assert len({row["unit"] for row in rows}) == len(rows)


def test_the_tenth_part_comes_after_the_ninth(ask):
    assert [row["position"] for row in ask("tree", {"fonds": "Many"})] == ["", *map(str, range(1, 12))]


@pytest.mark.parametrize("fonds", ["F 1", f"{BASE}other"])
def test_another_tools_fonds_is_found_by_its_iri_or_a_code_with_a_language(ask, fonds):
    assert [row["unit"] for row in ask("tree", {"fonds": fonds})] == [f"{BASE}other"]


def test_holdings_come_by_code(ask):
    assert [row["code"] for row in ask("holdings")] == ["", "A 1", "MS 70"]


@pytest.mark.parametrize(("title", "answer"), [("Papers", "true"), ("Nothing", "false")])
def test_ask_is_answered_with_true_or_false(ask, title, answer):
    assert ask(f"ASK {{ SELECT * {{ ?unit rico:title '{title}' }} }}") == [{"answer": answer}]


def test_construct_is_answered_with_statements(ask):
    rows = ask("CONSTRUCT { ?unit rdfs:comment ?title } { ?unit rico:title ?title ; rico:identifier 'MS 70' }")
    assert rows == [{"subject": f"{BASE}record/f", "predicate": expand("rdfs:comment"), "object": "Papers"}]
    assert ask("CONSTRUCT WHERE { ?unit rico:title 'Nothing' }") == []


@pytest.mark.parametrize("path", ["record/f", "alone"])
def test_describe_gives_what_is_said_of_it_though_nothing_leads_to_it(ask, path):
    stated = ask(
        f"SELECT ?subject ?predicate ?object {{ ?subject ?predicate ?object VALUES ?subject {{ <{BASE}{path}> }} }}"
    )
    assert sorted(map(str, ask(f"DESCRIBE <{BASE}{path}>"))) == sorted(map(str, stated)) != []


def test_a_place_with_a_role_is_still_a_place_that_records_are_from(ask):
    assert [row["title"] for row in ask("all-from", {"place": "Nordvik"})] == ["Papers"]
