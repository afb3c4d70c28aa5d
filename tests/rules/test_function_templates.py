"""The sets of function templates, on made-up folder trees."""

import pytest

import fondsgraph
from fondsgraph.rules.profile.function_templates import template_sets
from support import component, convert_text, ead, read_rdf, write

TREES = {
    "association": {
        "Årsmøte 2019": "meet", "Styremøter": "manage", "Medlemslister": "enrol", "Korbladet": "inform",
        "75-årsjubileum": "honour", "Øvelser": "practise", "Konserter": "events", "Korforbundet": "represent",
        "Tilskudd": "raise", "Regnskap": "account", "Uniformer [nye]": "property", "Dirigent": "staff",
    },
    "business": {
        "Generalforsamling": "own", "Styret": "direct", "Konsesjon": "comply", "Tegninger": "develop",
        "Leverandører": "buy", "Nybygg 41": "operate", "Brosjyrer": "advertise", "Anbud": "sell", "Lønn": "employ",
        "Klubben": "negotiate", "HMS": "protect", "Regnskap": "finance", "Slippen": "property", "Presse": "represent",
    },
    "political-party": {
        "Årsmøter": "convene", "Styret": "manage", "Fylkeslaget": "branches", "Program 2019": "policy",
        "Nominasjon": "nominate", "Valgkamp": "campaign", "Kommunestyregruppa": "represent", "1. mai": "influence",
        "Medlemmer": "enrol", "Studiering": "train", "Faglig utvalg": "cooperate", "Regnskap": "finance",
    },
    "person": {
        "Attester": "status", "Brev fra mor": "relate", "Huset": "household", "Ferier": "leisure", "Studier": "learn",
        "Jobb": "work", "Manus": "compose", "Forlaget": "publish", "Velforeningen": "serve", "Taler": "debate",
        "Dagbøker": "remember", "Slekt": "collect",
    },
}  # fmt: skip


def documented(path):
    """Each function's name, by the title of the unit that documents it."""
    quads = read_rdf(path)
    titles = {quad.subject: quad.object.value for quad in quads if quad.predicate.value.endswith("#label")}
    return {titles[quad.subject]: titles[quad.object] for quad in quads if quad.predicate.value.endswith("#documents")}


@pytest.mark.parametrize("name", TREES)
def test_each_folder_of_a_tree_finds_its_function(tmp_path, name):
    keys = {title: f"{name.rpartition('-')[2]}-{key}" for title, key in TREES[name].items()}
    for title in (*keys, "Diverse"):
        write(tmp_path / "disk" / title / "a.txt", title)
    ties = "".join(f'{key} = {{ titles = ["{title[:-1].upper()}?"] }}\n' for title, key in keys.items())
    text = f'format_version = 1\n[creator]\nname = "Nordvik"\nfunctions = ["{name}"]\n[functions]\n{ties}'
    profile = write(tmp_path / "profile.toml", text)
    report = fondsgraph.convert(tmp_path / "disk", tmp_path / "rdf", source_format="folder", profile=profile)
    functions = template_sets(in_norwegian=True)[name]
    assert report.ok
    assert documented(tmp_path / "rdf" / "disk.ttl") == {title: functions[key].name for title, key in keys.items()}
    fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "eac", to="eac-cpf")
    [record] = [path.read_text(encoding="utf-8") for path in (tmp_path / "eac").glob("*.xml")]
    assert [each.name for each in functions.values() if each.description not in record] == []


@pytest.mark.parametrize("in_norwegian", [True, False])
def test_a_key_is_in_one_set_and_has_two_levels_at_most(in_norwegian):
    sets = template_sets(in_norwegian)
    keys = [key for functions in sets.values() for key in functions]
    assert len({*keys, *sets}) == len(keys) + len(sets)
    for functions in sets.values():
        assert len({each.name for each in functions.values()}) == len(functions)
        assert not any(functions[each.parent].parent for each in functions.values() if each.parent)


def test_a_title_that_is_withheld_ties_no_function(tmp_path):
    parts = component("Åpen", did='<unittitle audience="internal">Helse</unittitle>') + component("Helse")
    profile = 'format_version = 1\n[creator]\nname = "Åse"\n[functions]\nperson-status = { titles = ["Helse"] }'
    convert_text(tmp_path, ead(parts), profile)
    assert list(documented(tmp_path / "rdf" / "in.ttl")) == ["Helse"]
