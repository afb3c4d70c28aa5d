"""Places and terms: proposed across fonds, and tied to the concepts of a vocabulary."""

import csv

import pyoxigraph as ox
import pytest

import fondsgraph
from fondsgraph.linking.matching import DEFAULT_THRESHOLD, propose
from fondsgraph.linking.vocabularies import Vocabularies
from fondsgraph.model.parties import Label, Party
from fondsgraph.rico.parties.concepts import concepts
from support import TURTLE_HEAD, ead, shared, write

SEA = "https://words.example/sea/"
VOCABULARY = f"""{TURTLE_HEAD} @prefix : <{SEA}> .
:scheme a skos:ConceptScheme ; skos:prefLabel "Sea words"@en .
:boats a skos:Concept ; skos:inScheme :scheme ; skos:prefLabel "Boats"@en , "Båter"@nb ; skos:altLabel "Vessels"@en .
:pilots skos:inScheme :scheme ; skos:prefLabel "Pilots"@en ; skos:broader :boats .
:people a skos:Concept ; skos:inScheme :scheme ; skos:prefLabel "Pilots"@en .
:nets a skos:Concept ; skos:prefLabel "Nets"@en ; owl:deprecated true .
:quays a skos:Concept ; skos:prefLabel "Quays"@en .
"""
LINKS = "SELECT * { GRAPH <https://w3id.org/fondsgraph/links> { ?one ?link ?other } }"


def proposed(kind, *names):
    known = {name + str(n): Party(name + str(n), [name], kind=kind) for n, name in enumerate(names)}
    return [each.reason for each in propose(known, [], set(), DEFAULT_THRESHOLD)]


@pytest.mark.parametrize(
    ("kind", "one", "other", "reason"),
    [
        ("place", "Nordvik", "NORDVIK.", "same place name"),
        ("place", "Nordvik (Norge)", "Nordvik, Norge", "same place name"),
        ("place", "Nordvik (Norge)", "Nordvik", "same place name, with more words beside one"),
        ("place", "Christianvik", "Kristianvik", "same place name in another spelling"),
        ("term", "Music, Folk", "Folk music", "same term"),
        ("term", "Fiske--Historie", "Fiske -- historie.", "same term"),
    ],
)
def test_what_is_proposed(kind, one, other, reason):
    assert proposed(kind, one, other) == [reason]


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        ("place", ("Nordvik", "Nordvik--Historie", "Norge--Nordvik", "Nordvik (Norge)--Kart", "Nordvik (Norge)--Foto")),
        ("place", ("Nordvik (Norge)", "Nordvik (Sverige)", "Nordvik")),
        ("place", ("Nordvik", "Nordvik, havna", "Nordvik, Hôtel de ville de", "Nordvik (kommune)")),
        ("place", ("Nordvik, Os, Norge", "Nordvik, Vik, Norge")),
        ("term", ("Fiske", "Fiske--Historie", "Fiske, kystnært")),
        ("term", ("Streik, 1921-1922", "Streik, 1931-1932", "Streik")),
        ("term", ("Mercury (Planet)", "Mercury")),
        ("term", ("Tak", "Takk")),
        ("term", ("School music", "Music school")),
    ],
)
def test_what_is_not(kind, names):
    assert proposed(kind, *names) == []


def ties(ours, *concepts, kind="term", decided=None):
    """Each concept is its labels. Gives the numbers of those that are sure, and of those that are proposed."""
    parties = {"t": Party("t", [ours.text], "subject" if kind == "term" else "", kind=kind, labels=(ours,))}
    for number, labels in enumerate(concepts):
        parties[str(number)] = Party(str(number), [labels[0].text], kind="concept", scope="v", labels=tuple(labels))
    found = Vocabularies(parties).ties(decided or {}, DEFAULT_THRESHOLD)
    return tuple("".join(each.other_iri for each in part) for part in found)


BOATS = [Label("Båter", "nb"), Label("Fartøy", "nb", "alternative"), Label("Skuter", "nb", "hidden"), Label("*", "en")]


@pytest.mark.parametrize(
    ("ours", "expected"),
    [
        (Label("BÅTER.", "no"), ("0", "")),
        (Label("Båter"), ("0", "")),
        (Label("Båter", "sv"), ("", "0")),
        (Label("Baater", "nb"), ("", "0")),
        (Label("Fartøy", "nb"), ("", "0")),
        (Label("Skuter", "nb"), ("", "0")),
        (Label("Båter--Historie", "nb"), ("", "")),
        (Label("*"), ("", "")),
    ],
)
def test_only_a_preferred_label_is_sure(ours, expected):
    assert ties(ours, BOATS) == expected


def test_a_label_of_several_concepts():
    gift, poison = [Label("Gift", "en")], [Label("Gift", "nb")]
    assert ties(Label("Gift", "nb"), gift, poison) == ("1", "")
    assert ties(Label("Gift", "nb"), gift, poison, decided={("1", "t"): False}) == ("", "0")
    assert ties(Label("Gift"), gift, poison) == ("", "01")
    assert ties(Label("Gift"), gift, poison, decided={("0", "t"): False}) == ("", "1")
    assert ties(Label("Gift"), gift, poison, decided={("0", "t"): True}) == ("", "")
    assert ties(Label("Skuter", "nb"), BOATS, [Label("Skuter", "nb")]) == ("1", "")


def test_a_place_is_sure_only_if_its_name_says_where_it_is():
    assert ties(Label("Ski"), [Label("Ski")], kind="place") == ("", "0")
    assert ties(Label("Ski (Akershus)"), [Label("Ski (Akershus)")], kind="place") == ("0", "")


def point(element, words, attributes=""):
    return f"<{element} {attributes}><part>{words}</part></{element}>"


def publish(tmp_path, key, *points):
    body = f"<controlaccess>{''.join(points)}</controlaccess>" if points else ""
    path = write(tmp_path / "in" / f"{key}.xml", ead(body, record_id=key))
    assert fondsgraph.publish(path, tmp_path / "store", validate=False, jobs=1).ok
    return tmp_path / "store"


def links_in(store):
    return sorted((row["link"].rpartition("#")[2], row["other"]) for row in fondsgraph.query(LINKS, store).rows)


def judge(sheet, other_iri, word):
    with sheet.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    assert other_iri in [row[-1] for row in rows]
    with sheet.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([word, *row[1:]] if row[-1] == other_iri else row for row in rows)


def test_places_are_the_same_and_terms_match_once_accepted(tmp_path):
    publish(tmp_path, "a", point("geogname", "Nordvik"), point("subject", "Fiske", 'source="emneord"'))
    others = point("subject", "Fiske", 'source="humord"'), point("genreform", "Fiske"), point("corpname", "Nordvik")
    store = publish(tmp_path, "b", point("geogname", "Nordvik"), *others)
    found = {each.name: each for each in fondsgraph.link(store).proposals}
    assert (sorted(each.reason for each in found.values()), links_in(store)) == (["same place name", "same term"], [])
    result = fondsgraph.link(store, decisions={(each.iri, each.other_iri): True for each in found.values()})
    assert (result.accepted, result.proposals) == (2, [])
    assert links_in(store) == [("exactMatch", found["Fiske"].other_iri), ("sameAs", found["Nordvik"].other_iri)]
    with pytest.raises(fondsgraph.UsageError, match="cannot be accepted as one"):
        fondsgraph.link(store, decisions={(found["Fiske"].iri, found["Nordvik"].iri): True})
    assert fondsgraph.link(store).accepted == 2


def test_two_bare_places_in_one_fonds_are_not_proposed(tmp_path):
    store = publish(tmp_path, "a", point("geogname", "Nordvik"), point("geogname", "Nordvik (Norge)"))
    assert fondsgraph.link(store).proposals == []
    found = fondsgraph.link(publish(tmp_path, "b", point("geogname", "Nordvik"))).proposals
    assert [sorted((each.source, each.other_source)) for each in found] == [["a", "b"], ["a", "b"]]


def test_a_tie_is_rejected_and_undone_and_goes_with_either_end(tmp_path):
    subjects = [point("subject", words) for words in ("boats.", "Vessels", "Pilots", "Nets")]
    store = publish(tmp_path, "a", *subjects, point("subject", "Kaier", f'identifier="{SEA}quays"'))
    fondsgraph.publish(vocabulary := write(tmp_path / "sea.ttl", VOCABULARY), store)
    result, tied = fondsgraph.link(store), [("exactMatch", f"{SEA}boats"), ("exactMatch", f"{SEA}quays")]
    assert (result.tied, links_in(store)) == (2, tied)
    assert [(each.name, each.other_name, each.other_source) for each in result.proposals] == [
        ("Pilots", "Pilots", "Sea words"),
        ("Pilots", "Pilots", "Sea words: Boats"),
        ("Vessels", "Boats", "Sea words"),
    ]
    assert result.proposals[-1].reason == "the concept's alternative label 'Vessels'"
    for word, expected in (("reject", tied[:1]), ("undo", tied)):
        judge(result.sheet, f"{SEA}quays", word)
        fondsgraph.link(store)
        assert links_in(store) == expected
    fondsgraph.publish(write(vocabulary, VOCABULARY.replace(":quays", ":piers")), store)
    assert links_in(store) == tied[:1]
    assert links_in(publish(tmp_path, "a")) == []


def test_a_real_vocabulary(tmp_path):
    store = publish(tmp_path, "a", point("subject", "Barnehageplass"), point("subject", "Sjømannsstreik"))
    fondsgraph.publish(shared("corpus", "vocabularies", "los", "los.rdf"), store)
    assert fondsgraph.link(store).proposals == []
    assert links_in(store) == [("exactMatch", "https://psi.norge.no/los/ord/barnehageplass")]


@pytest.mark.parametrize(("language", "name"), [("de", "Boote"), ("nb", "Ships"), ("", "Ships")])
def test_a_concept_is_named_in_the_wanted_language_or_else_in_english(language, name):
    store, boats = ox.Store(), f'<{SEA}boats> a skos:Concept ; skos:prefLabel "Boote"@de , "Ships"@en .'
    store.load(TURTLE_HEAD + boats, ox.RdfFormat.TURTLE, to_graph=ox.NamedNode(SEA))
    assert [concept.names for concept in concepts(store, language)] == [[name]]
