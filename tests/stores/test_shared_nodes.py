"""The named queries on every store, where files share holders, subjects and places, and word them differently."""

import pytest

import fondsgraph
from servers import ROUTES, any_store
from support import BASE, TURTLE_HEAD, write


def fonds(code, holder, subject, more=""):
    return f"""
<finding-aid/{code}> rico:hasDocumentaryFormType ricform:FindingAid ; rico:describesOrDescribed <record/{code}> .
<record/{code}> a rico:RecordResource , rico:RecordSet ; rico:identifier "{code}" ; rdfs:label "Fonds {code}" ;
    rico:isOrWasDescribedBy <finding-aid/{code}> ; rico:hasOrHadHolder <agent/town> ; rico:hasCreator <agent/berg> ;
    rico:hasOrHadSubject <subject/ferries> , <place/nordvik> .
<agent/town> a rico:Agent ; rdfs:label "{holder}" .
<subject/ferries> a rico:Concept , skos:Concept ; rdfs:label "{subject}" .
<place/nordvik> a rico:Place ; rdfs:label "Nordvik" .
<agent/berg> a rico:Agent , rico:Person ; rdfs:label "Berg, Anna" .
{more}"""


def catalogued(sector, subject, place):
    return f"""
<catalogue/{sector}> a fg:CatalogueRecord ; ac:source "The {sector}" ; fg:sector "{sector}" ;
    rdfs:label "In a {sector}" ; dcterms:subject "Text" , <subject/{subject}> ; dcterms:spatial <place/{place}> .
<subject/{subject}> a rico:Concept , skos:Concept ; rdfs:label "{subject.title()}" .
<place/{place}> a rico:Place ; rdfs:label "{place.title()}" ."""


FILES = {
    "a": fonds("A", "Town Archive", "Ferries.", """
        <old/ferries> owl:sameAs <subject/ferries> . <old/nordvik> owl:sameAs <place/nordvik> .
        <old/berg> owl:sameAs <agent/berg> . <old/town> owl:sameAs <agent/town> .
        <agent/berg> rico:beginningDate "1900"^^xsd:gYear ."""),
    "b": fonds("B", "Town archive", "Ferries", """
        <record/B> rico:directlyIncludes <record/B/1> , <record/B/2> .
        <record/B/1> rico:isDirectlyIncludedIn <record/B> ; rdfs:label "Here" ; rico:hasOrHadHolder <agent/town> .
        <record/B/2> rico:isDirectlyIncludedIn <record/B> ; rdfs:label "On loan" ; rico:hasOrHadHolder <agent/county> .
        <agent/county> a rico:Agent ; rdfs:label "County Archive" ."""),
    "berg": """
        <authority-record/berg> rico:hasDocumentaryFormType ricform:AuthorityRecord ;
            rico:describesOrDescribed <agent/berg> .
        <agent/berg> a rico:Agent , rico:Person ; rico:beginningDate "1900-05-17"^^xsd:date ;
            rico:hasOrHadAgentName <berg-name> .
        <berg-name> rico:textualValue "Berg, Anna" .""",
    "two-with-one-number": """
        <old/P12> owl:sameAs <agent/museum/P12> , <agent/parish/P12> .
        <agent/museum/P12> a rico:Agent ; rdfs:label "Dahl, Ola" ; owl:sameAs <agent/dahl> .
        <agent/parish/P12> a rico:Agent ; rdfs:label "Eide, Kari" .
        <record/C> rdfs:label "Dahl's" ; rico:hasCreator <agent/dahl> ; rico:documents <agent/museum/P12> .
        <record/D> rdfs:label "Eide's" ; rico:hasCreator <agent/parish/P12> ; rico:documents <agent/parish/P12> .""",
    "library": catalogued("library", "ferries", "nordvik"),
    "museum": catalogued("museum", "ferjer", "nordvig"),
    "links": """
        <subject/ferjer> owl:sameAs <subject/ferries> . <place/nordvig> owl:sameAs <place/nordvik> .
        <subject/ferries> skos:exactMatch <sea/ferry> .""",
    "sea": """
        <sea> a skos:ConceptScheme ; skos:prefLabel "Sea words"@en , "Sjøord"@nb .
        <sea/transport> a skos:Concept ; skos:inScheme <sea> ; skos:prefLabel "Transport"@en ;
            skos:narrower <sea/boat> .
        <sea/boat> a skos:Concept ; skos:inScheme <sea> ; skos:prefLabel "Boats"@en .
        <sea/ferry> a skos:Concept ; skos:inScheme <sea> ; skos:altLabel "Fähren"@de ; skos:broader <sea/boat> .
        <sea/cable> a skos:Concept ; skos:inScheme <sea> ; skos:prefLabel "Cable"@en ; skos:broader <sea/ferry> .""",
}  # fmt: skip
EVERYTHING = ["Fonds A", "Fonds B", "In a library", "In a museum"]


@pytest.fixture(scope="module", params=["embedded", *ROUTES])
def ask(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("shared")
    for name, turtle in FILES.items():
        write(folder / "in" / f"{name}.ttl", TURTLE_HEAD + turtle)
    with any_store(request.param, folder) as (to_write, to_read):
        assert fondsgraph.publish(folder / "in", **to_write, validate=False).ok
        yield lambda name, **values: fondsgraph.query(name, **to_read, values=values).rows


def cells(rows, *columns):
    return [tuple(row[column] for column in columns) for row in rows]


def titles(rows):
    return sorted(row["title"] for row in rows)


@pytest.mark.parametrize(
    "subject", ["ferjer", "nordvik", "fähren", f"{BASE}subject/ferries", f"{BASE}old/ferries", f"<{BASE}sea/ferry>"]
)
def test_a_subject_or_place_leads_to_records_books_and_objects_once_each(ask, subject):
    rows = ask("by-subject", subject=subject)
    assert titles(rows) == EVERYTHING
    assert list(rows[0]) == ["code", "title", "from", "to", "about", "unit"]


def test_the_wording_that_is_shown_is_the_same_in_every_store(ask):
    assert {row["about"] for row in ask("by-subject", subject="ferries")} == {"Ferries", "Ferjer"}
    assert {row["source"] for row in ask("all-by", creator="berg")} == {"Town Archive"}


def test_narrower_concepts_count_when_asked_for_and_broader_ones_never(ask):
    assert titles(ask("by-subject", subject="transport", narrower="Yes")) == EVERYTHING
    assert ask("by-subject", subject="transport") == ask("by-subject", subject="cable", narrower="yes") == []


@pytest.mark.parametrize("place", ["nordvig", f"{BASE}place/nordvik", f"{BASE}old/nordvik"])
def test_a_place_is_followed_through_its_links(ask, place):
    assert titles(ask("all-from", place=place)) == EVERYTHING


@pytest.mark.parametrize("name", ["by-creator", "all-by"])
def test_an_earlier_iri_finds_a_creator_and_a_part_of_it_does_not(ask, name):
    assert {"Fonds A", "Fonds B"} <= set(titles(ask(name, creator=f"{BASE}old/berg")))
    assert ask(name, creator="old/berg") == []


@pytest.mark.parametrize(("name", "key"), [("by-creator", "creator"), ("all-by", "creator"), ("by-subject", "subject")])
def test_two_people_who_once_had_one_iri_stay_two(ask, name, key):
    assert titles(ask(name, **{key: "dahl, ola"})) == ["Dahl's"]
    assert titles(ask(name, **{key: f"{BASE}old/P12"})) == ["Dahl's", "Eide's"]


def test_a_subject_with_two_wordings_is_one_row(ask):
    assert cells(ask("subjects"), "subject", "units", "books_and_objects") == [
        ("Ferries", "2", "1"), ("Nordvik", "2", "1"), ("Ferjer", "0", "1"), ("Nordvig", "0", "1"),
    ]  # fmt: skip


def test_a_holder_with_two_wordings_is_one_source_and_a_vocabulary_another(ask):
    assert cells(ask("sources"), "sector", "source", "descriptions") == [
        ("archive", "Town Archive", "2"),
        ("library", "The library", "1"),
        ("museum", "The museum", "1"),
        ("vocabulary", f"Sea words <{BASE}sea>", "4"),
    ]


def test_an_agent_that_two_files_date_is_one_row(ask):
    assert cells(ask("agents"), "name", "type", "from") == [("Berg, Anna", "Person", "1900-05-17")]


def test_what_each_archive_holds(ask):
    town = [("Town Archive", "Fonds A"), ("Town Archive", "Fonds B")]
    assert cells(ask("by-holder"), "holder", "title") == [("County Archive", "On loan"), *town]
    for holder in ("town", f"{BASE}agent/town", f"{BASE}old/town"):
        assert cells(ask("by-holder", holder=holder), "holder", "title") == town
    assert cells(ask("holdings"), "code", "creator") == [("A", "Berg, Anna"), ("B", "Berg, Anna")]
