"""A SKOS file in a store: a graph of its own, and never a description."""

import pyoxigraph as ox
import pytest

import fondsgraph
from fondsgraph.rdf.syntaxes import SYNTAXES
from support import BASE, TURTLE_HEAD, component, ead, kinds, shared, write

SCHEME = "https://words.example/sea"
SEA = f"""@prefix : <{SCHEME}/> .
<{SCHEME}> a skos:ConceptScheme ; skos:prefLabel "Sea words"@en .
:boats a skos:Concept ; skos:inScheme <{SCHEME}> ; skos:prefLabel "Boats"@en , "Båter"@nb .
:ferries a skos:Concept ; skos:inScheme <{SCHEME}> ; skos:prefLabel "Ferries"@en ; skos:broader :boats .
"""
LABELS = "SELECT ?label { ?concept a skos:Concept ; skos:prefLabel ?label FILTER (LANG(?label) = 'en') }"


def vocabulary(path, turtle=SEA):
    return write(path, TURTLE_HEAD + turtle)


def labels(store):
    return sorted(row["label"] for row in fondsgraph.query(LABELS, store).rows)


def changes(report):
    return [source.change for source in report.sources]


def test_a_real_vocabulary_draws_no_finding_and_is_listed(tmp_path):
    path = shared("corpus", "vocabularies", "los", "los.rdf")
    assert fondsgraph.publish(path, tmp_path).findings == fondsgraph.validate(path).findings == []
    rows = fondsgraph.query("sources", tmp_path).rows
    assert [(row["sector"], row["descriptions"]) for row in rows] == [("vocabulary", n) for n in ("7", "427", "92")]


@pytest.mark.parametrize("syntax", SYNTAXES.values(), ids=SYNTAXES)
def test_it_is_the_same_graph_in_any_syntax_and_under_any_name(tmp_path, syntax):
    first = vocabulary(tmp_path / "sea.ttl")
    fondsgraph.publish(first, tmp_path / "store")
    other = write(tmp_path / f"other{syntax.suffix}", ox.serialize(ox.parse(path=first), format=syntax.format))
    report = fondsgraph.publish(other, tmp_path / "store", base_iri="https://other.example/")
    assert (changes(report), report.findings) == (["unchanged"], [])


@pytest.mark.parametrize(
    "more", ["", "<a:first> a skos:ConceptScheme . :boats skos:inScheme <a:first> ."], ids=["same", "another scheme"]
)
def test_a_new_edition_replaces_the_whole(tmp_path, more):
    fondsgraph.publish(vocabulary(tmp_path / "sea.ttl"), tmp_path / "store")
    edition = vocabulary(tmp_path / "sea.ttl", SEA.replace("erries", "jordboats") + more)
    report = fondsgraph.publish(edition, tmp_path / "store")
    assert (changes(report), report.findings) == (["replaced"], [])
    assert labels(tmp_path / "store") == ["Boats", "Fjordboats"]


def test_vocabularies_with_one_file_name_or_a_borrowed_scheme_stay_apart(tmp_path):
    land = SEA.replace("/sea", "/land").replace("Boats", "Carts").replace("Ferries", "Wagons")
    local = f'<local/prams> a skos:Concept ; skos:inScheme <{SCHEME}> ; skos:prefLabel "Prams"@en .'
    for folder, turtle in (("sea", SEA), ("land", land), ("local", local)):
        fondsgraph.publish(vocabulary(tmp_path / folder / "words.ttl", turtle), tmp_path / "store")
    assert labels(tmp_path / "store") == ["Boats", "Carts", "Ferries", "Prams", "Wagons"]


def test_parts_of_one_vocabulary_go_in_together_and_one_alone_is_warned_of(tmp_path):
    parts = [vocabulary(tmp_path / "a.ttl"), vocabulary(tmp_path / "b.ttl", SEA.replace("erries", "loats"))]
    assert fondsgraph.publish(parts, tmp_path / "store").findings == []
    assert {"Ferries", "Floats"} < set(labels(tmp_path / "store"))
    assert kinds(fondsgraph.publish(parts[1], tmp_path / "store")) == ["same-scheme"]
    assert labels(tmp_path / "store") == ["Boats", "Floats"]


def test_it_is_pruned_only_from_the_folder_that_it_has_left(tmp_path):
    store, words = tmp_path / "store", vocabulary(tmp_path / "words" / "sea.ttl")
    fonds = write(tmp_path / "in" / "f.xml", ead())
    for inputs in (words.parent, fonds.parent, words.parent):
        assert fondsgraph.publish(inputs, store, prune=True).pruned == []
    words.unlink()
    assert len(fondsgraph.publish([words.parent, fonds.parent], store, prune=True).pruned) == 1
    assert [row["sector"] for row in fondsgraph.query("sources", store).rows] == ["archive"]


def test_it_takes_the_place_of_the_same_file_published_as_other_rdf(tmp_path):
    fondsgraph.publish(vocabulary(tmp_path / "sea.ttl", f"{SEA} <place/1> rico:name 'Nordvik' ."), tmp_path / "store")
    assert changes(fondsgraph.publish(vocabulary(tmp_path / "sea.ttl"), tmp_path / "store")) == ["replaced"]
    assert len(fondsgraph.query("SELECT DISTINCT ?graph { GRAPH ?graph { ?s ?p ?o } }", tmp_path / "store").rows) == 1


def test_it_spares_other_rdf_that_only_has_the_same_file_name(tmp_path):
    fondsgraph.publish(vocabulary(tmp_path / "places" / "sea.ttl", "<place/1> a rico:Place ."), tmp_path / "store")
    assert changes(fondsgraph.publish(vocabulary(tmp_path / "sea.ttl"), tmp_path / "store")) == ["added"]
    assert len(fondsgraph.query("SELECT * { ?place a rico:Place }", tmp_path / "store").rows) == 1


@pytest.fixture
def preserved(tmp_path):
    """A preservation copy with a closed file, whose fonds has a concept of the vocabulary as its subject."""
    closed = component("Closed", attributes='id="closed" audience="internal"')
    subject = f'<controlaccess><subject identifier="{SCHEME}/ferries"><part>Ferries</part></subject></controlaccess>'
    fondsgraph.convert(
        write(tmp_path / "f.xml", ead(f"{subject}<dsc>{closed}</dsc>")), tmp_path / "rdf", audience="all"
    )
    return tmp_path / "rdf"


def test_it_is_no_edit_of_a_graph_that_uses_it(tmp_path, preserved):
    vocabulary(preserved / "sea.ttl")
    report = fondsgraph.publish(preserved, tmp_path / "store")
    assert report.findings == []
    graph = f"SELECT * FROM <{report.sources[1].outputs[0]}> {{ ?s ?p ?o }}"
    assert len(fondsgraph.query(graph, tmp_path / "store").rows) == 10


def test_rebuild_passes_it_over_in_a_folder_and_in_a_store(tmp_path, preserved):
    fondsgraph.rebuild(preserved, tmp_path / "alone", to="ead3")
    vocabulary(preserved / "sea.ttl")
    fondsgraph.publish(preserved, tmp_path / "store", audience="all")
    for inputs, store in ((preserved, None), (None, tmp_path / "store")):
        report = fondsgraph.rebuild(inputs, tmp_path / "with", to="ead3", store=store)
        assert [(source.findings, source.not_carried) for source in report.sources] == [([], [])]
        assert (tmp_path / "with" / "f.xml").read_bytes() == (tmp_path / "alone" / "f.xml").read_bytes()


def test_rebuild_takes_from_it_the_label_that_other_rdf_lacks(tmp_path):
    fonds = '<f> a rico:RecordSet ; rico:title "Fonds" ; rico:hasOrHadSubject <https://words.example/sea/ferries> .'
    inputs = [vocabulary(tmp_path / "sea.ttl"), write(tmp_path / "f.ttl", TURTLE_HEAD + fonds)]
    report = fondsgraph.rebuild(inputs, tmp_path / "ead", to="ead3")
    assert ">Ferries<" in (tmp_path / "ead" / report.sources[0].outputs[0]).read_text(encoding="utf-8")


@pytest.mark.parametrize("said", ["rico:hasOrHadSubject :boats", "rdfs:comment 'Secret'"])
def test_what_it_says_of_a_withheld_unit_is_withheld(tmp_path, preserved, said):
    vocabulary(preserved / "sea.ttl", f"{SEA} <record/f/closed> {said} .")
    assert fondsgraph.publish(preserved, tmp_path / "store").ok
    assert fondsgraph.query(f"SELECT * {{ <{BASE}record/f/closed> ?p ?o }}", tmp_path / "store").rows == []
