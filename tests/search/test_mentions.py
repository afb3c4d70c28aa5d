"""A thing has one entry, whatever sources name it and in whatever order they come and go."""

import pytest

import fondsgraph
from fondsgraph.web.serving.served_store import View
from support import BASE, TURTLE_HEAD, eac, ead, write


def about(subject, record_id):
    heading = (
        f'<controlaccess><subject source="lcsh" identifier="sh85128"><part>{subject}</part></subject></controlaccess>'
    )
    return ead(heading, did=f"<unittitle>Arkiv {record_id}</unittitle>", record_id=record_id)


def publish(folder, **sources):
    """These alone are then in the store."""
    paths = [
        write(folder / f"{name}.{'xml' if text.startswith('<e') else 'ttl'}", text) for name, text in sources.items()
    ]
    assert fondsgraph.publish(paths, folder / "store", base_iri=BASE, prune=True, validate=False, jobs=1).ok
    return View(folder / "store").search


def titles(search, words, level="subject"):
    found = search.find(words, {"level": [level]}, 0, 10)
    assert found.total == len(found.hits)
    return [hit.title for hit in found.hits]


@pytest.mark.parametrize("order", ["abc", "cba"])
def test_the_title_is_the_commonest_wording_whichever_came_last(tmp_path, order):
    wordings = {"a": "Streiker", "b": "Streiker", "c": "Arbeidskamp"}
    for count in (1, 2, 3):
        search = publish(tmp_path, **{key: about(wordings[key], key) for key in order[:count]})
    assert titles(search, "streiker") == titles(search, "arbeidskamp") == ["Streiker"]


def test_a_thing_stays_while_a_source_names_it_and_a_wording_goes_with_its_source(tmp_path):
    publish(tmp_path, a=about("Streiker", "a"), b=about("Arbeidskamp", "b"))
    search = publish(tmp_path, a=about("Streiker", "a"))
    assert (titles(search, "streiker"), titles(search, "arbeidskamp")) == (["Streiker"], [])
    assert titles(publish(tmp_path, a=ead(record_id="a")), "streiker") == []


def test_a_headings_case_and_full_stop_make_no_second_facet(tmp_path):
    search = publish(tmp_path, a=about("Streiker.", "a"), b=about("streiker", "b"))
    assert search.find("arkiv", {"subject": ["streiker"]}, 0, 10).facets["subject"] == [("Streiker", 2)]


def test_an_agent_is_one_hit_and_is_only_named_when_its_record_goes(tmp_path):
    creator = '<origination><corpname identifier="laget"><part>Laget i Vik</part></corpname></origination>'
    fonds = {key: ead(did=f"<unittitle>Arkiv</unittitle>{creator}", record_id=key) for key in "ab"}
    search = publish(tmp_path, **fonds, record=eac(record_id="laget", name="Vik arbeiderlag"))
    assert titles(search, "laget", "corporateBody") == ["Vik arbeiderlag"]
    search = publish(tmp_path, **fonds)
    assert (titles(search, "vik", "corporateBody"), search.one(f"{BASE}agent/laget").sort) == (["Laget i Vik"], "name")
    assert titles(search, "arbeiderlag", "corporateBody") == []


def test_things_are_one_hit_for_as_long_as_they_are_linked(tmp_path):
    names = {"a": "Oslo by", "b": "Kristiania by"}
    places = {key: f'{TURTLE_HEAD}<place/{key}> a rico:Place ; rdfs:label "{name}" .' for key, name in names.items()}
    assert len(titles(publish(tmp_path, **places), "by", "place")) == 2
    search = publish(tmp_path, **places, same=f"{TURTLE_HEAD}<place/b> owl:sameAs <place/a> .")
    assert titles(search, "by", "place") == titles(search, "kristiania", "place") == ["Oslo by"]
    assert search.one(f"{BASE}place/b").title == "Kristiania by"
    assert titles(publish(tmp_path, **places), "kristiania", "place") == ["Kristiania by"]
