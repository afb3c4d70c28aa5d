"""One thing is one node in every file, and two things are never one."""

import html
import re
from collections import defaultdict
from pathlib import Path

import pyoxigraph as ox
import pytest

import fondsgraph
from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rdf.syntaxes import to_ntriples
from support import BASE, ROOT, all_bytes, component, eac, ead, kinds, read_rdf, rebuild_text, shared, write

INPUTS = Path(__file__).with_name("identity")


class Joined:
    """The graphs of some sources, taken together. Each source must also come back whole."""

    def __init__(self, folder, *sources, comes_back=True, **options):
        inputs = [
            each if isinstance(each, Path) else write(folder / "in" / f"{number}.xml", each)
            for number, each in enumerate(sources)
        ]
        self.folder, self.store = folder, ox.Store()
        self.report = fondsgraph.convert(inputs, folder / "rdf", **options)
        assert self.report.ok, self.report.findings
        for path in (folder / "rdf").rglob("*.ttl"):
            self.store.extend(read_rdf(path))
        if comes_back:
            back = fondsgraph.roundtrip(inputs, profile=options.get("profile"))
            assert back.ok, back.findings
            assert "forms-disagree" not in kinds(back)
            assert [each.what for source in back.sources for each in source.not_carried] == []

    def values(self, pattern):
        rows = self.store.query(f"SELECT DISTINCT ?x {{ {pattern} }}", base_iri=BASE, prefixes=PREFIXES)
        return sorted(row[0].value.removeprefix(BASE) for row in rows)

    def all(self, class_name):
        return self.values(f"?x a {class_name}")

    def rebuilt(self, update):
        self.store.update(update, base_iri=BASE, prefixes=PREFIXES)
        return rebuild_text(self.folder, to_ntriples(self.store).decode())


def about(*access_points):
    """A finding aid for each."""
    return [ead(f"<controlaccess>{each}</controlaccess>", record_id=f"f{n}") for n, each in enumerate(access_points)]


def term(words, attributes="", element="subject"):
    parts = "".join(f"<part>{part}</part>" for part in words.split("|"))
    return f"<{element} {attributes}>{parts}</{element}>"


def held_by(name, code="", record_id="f", country=""):
    agency = f"<maintenanceagency {country}><agencycode>{code}</agencycode></maintenanceagency>" if code else ""
    return ead(control=agency, did=f"<repository>{term(name, element='corpname')}</repository>", record_id=record_id)


def relation(href, words, kind="identity", attributes=""):
    return (
        f'<cpfRelation cpfRelationType="{kind}" xlink:href="{href}" {attributes}>'
        f"<relationEntry>{words}</relationEntry></cpfRelation>"
    )


def test_two_finding_aids_share_their_holder_and_headings(tmp_path):
    said = Joined(tmp_path, INPUTS / "islands")
    for name in ("rico:CorporateBody", "rico:Concept", "rico:Place", "rico:DocumentaryFormType"):
        assert said.values(f"?one a {name} . ?x a rico:RecordSet ; ?links ?one") == ["record/I1", "record/I2"]
        assert len(said.all(name)) == 1
    assert said.values("?term a skos:Concept ; skos:prefLabel [] ; skos:inScheme/rdfs:label ?x") == ["aat", "lcsh"]
    assert said.all("skos:ConceptScheme") == ["scheme/aat", "scheme/lcsh"]


def test_an_iri_of_the_first_release_is_the_same_as_its_successor(tmp_path):
    said = Joined(tmp_path, INPUTS / "islands")
    for earlier, class_name in {
        "finding-aid/I1/corporate-body/oslo-byarkiv-5a3aac592cb2": "rico:CorporateBody",
        "finding-aid/I2/subject/world-war-1939-1945-a4038edc0e4c": "rico:Concept",
        "finding-aid/I1/place/norway-960ae3593b44": "rico:Place",
    }.items():
        assert said.values(f"<{earlier}> owl:sameAs ?x") == said.all(class_name)


def test_a_term_is_known_by_the_identifier_in_its_vocabulary_source(tmp_path):
    translated = (INPUTS / "term-id" / "b.xml").read_text(encoding="utf-8").replace("ministry", "ministère")
    said = Joined(tmp_path, INPUTS / "term-id", translated.replace("C2", "C3").replace("community", "rural"))
    assert said.all("rico:LegalStatus") == ["legal-status/d5blonaxbw"]
    assert said.values("[] rico:performsOrPerformed ?x") == ["activity/aat/300055433"]
    assert said.values("<activity/aat/300055433> owl:sameAs ?x") == ["http://vocab.getty.edu/aat/300055433"]


@pytest.mark.parametrize(
    "vocabulary",
    ["iso639-2b", "marc21relators", "FRAN_RI_011", "http://id.loc.gov/vocabulary/iso639-2", "https://t.example/2011"],
)
def test_a_vocabulary_is_not_taken_for_an_identifier(tmp_path, vocabulary):
    terms = (f'<function><term vocabularySource="{vocabulary}">{word}</term></function>' for word in ("Los", "Toll"))
    said = Joined(tmp_path, *(eac(each, record_id=f"a{number}") for number, each in enumerate(terms)))
    assert len(said.all("rico:Activity")) == 2


def test_one_number_in_two_vocabularies_is_two_people(tmp_path):
    said = Joined(tmp_path, INPUTS / "number-in-two-vocabularies.xml")
    assert said.all("rico:Person") == ["agent/museum-db/P12", "agent/parish-db/P12"]
    assert said.values("<agent/P12> owl:sameAs ?x") == ["agent/museum-db/P12"]


def test_a_creator_with_an_organisation_number_is_one_agent(tmp_path):
    profile = INPUTS / "creator-with-organisation-number.toml"
    said = Joined(tmp_path, ROOT / "data" / "sakarkiv", profile=profile, comes_back=False)
    creator = "agent/orgnr/999999999"
    assert said.values("?x a rico:Agent FILTER CONTAINS(STR(?x), '999999999')") == [creator]
    assert said.values("[] rico:hasRecordSetType ricset:Fonds ; rico:hasCreator ?x") == [creator]
    assert said.values(f"<{creator}> owl:sameAs ?x . FILTER STRSTARTS(STR(?x), '{BASE}')") == ["agent/999999999"]


def test_a_relation_leads_to_the_agent_with_that_entity_id(tmp_path):
    for number, source in enumerate(["eac-relation-by-entityid-split", "eac-relation-by-entityid-split/E1.xml"]):
        said = Joined(tmp_path / str(number), INPUTS / source)
        assert said.values("<agent/E1> rico:hasSuccessor ?x") == ["agent/E2"]


@pytest.mark.parametrize("entity_id", ["https://n.example/ark:/1/x7?a=1&amp;b=2", "urn:nbn:no-77", "K 77"])
def test_the_entity_id_need_not_look_like_the_record_id(tmp_path, entity_id):
    first = eac(relations=relation(entity_id, "Det andre", "temporal-later"))
    said = Joined(tmp_path, first, eac(identity=f"<entityId>{entity_id}</entityId>", record_id="b", name="Andre"))
    assert said.all("rico:Agent") == ["agent/a", "agent/b"]


def test_a_withheld_record_does_not_lend_its_identifier(tmp_path):
    first = eac(relations=relation("urn:x:77", "Det andre", "temporal-later"))
    closed = eac(identity="<entityId>urn:x:77</entityId>", record_id="hemmelig")
    said = Joined(tmp_path, first, closed.replace("<eac-cpf ", '<eac-cpf audience="internal" '), comes_back=False)
    assert said.values("<agent/a> rico:hasSuccessor ?x") == ["agent/urn:x:77"]
    assert b"hemmelig" not in to_ntriples(said.store)


def test_a_pseudonym_is_equivalent_and_an_article_is_a_page(tmp_path):
    said = Joined(tmp_path, INPUTS / "pseudonym.xml")
    assert said.values("<agent/P2> rico:isEquivalentTo ?x") == ["agent/viaf/50566653"]
    assert said.values("<agent/P2> owl:sameAs|^owl:sameAs ?x") == []
    assert said.values("<agent/P2> rdfs:seeAlso ?x") == ["https://en.wikipedia.org/wiki/Mark_Twain"]
    assert not any("wikipedia" in agent for agent in said.all("rico:Agent"))


@pytest.mark.parametrize(
    ("href", "words", "attributes", "same"),
    [
        ("http://catalogue.bnf.fr/ark:/12148/cb12345678x", "Eikemo, Åse (1901-1980)", "",
         "http://data.bnf.fr/ark:/12148/cb12345678x#about"),
        ("https://www.idref.fr/123456789", "Åse Eikemo", "", "http://www.idref.fr/123456789/id"),
        ("http://id.loc.gov/rwo/agents/n123", "LCNAF", "", "http://id.loc.gov/authorities/names/n123"),
        ("http://viaf.org/viaf/1", "Eikemo, Sol", "", None),
        ("http://viaf.org/viaf/1", "Eikemo, Åse", 'xlink:arcrole="http://t.example/mayBeSameAs"', None),
    ],
)  # fmt: skip
def test_only_the_agent_itself_is_the_same(tmp_path, href, words, attributes, same):
    person = eac(relations=relation(href, words, attributes=attributes), agent_type="person", name="Eikemo, Åse")
    outside = Joined(tmp_path, person).values(f"<agent/a> owl:sameAs ?x FILTER (!STRSTARTS(STR(?x), '{BASE}'))")
    assert outside == ([same] if same else [])


@pytest.mark.parametrize(
    ("source", "link"),
    [
        ("identifier-on-name-part-not-linked.xml", "http://viaf.org/viaf/1234567"),
        ("sudoc-number-not-linked-to-idref.xml", "http://www.idref.fr/123456789/id"),
    ],
)
def test_a_number_links_to_its_authority(tmp_path, source, link):
    assert Joined(tmp_path, INPUTS / source).values("[] a rico:Person ; owl:sameAs ?x") == [link]


def test_the_number_of_one_part_is_not_that_of_a_longer_heading(tmp_path):
    parts = '<part source="viaf" identifier="1">Eikemo, Åse</part><part localtype="t">Dikt</part>'
    said = Joined(tmp_path, *about(f"<persname>{parts}</persname>", f"<corpname>{parts}</corpname>"))
    assert said.values("[] owl:sameAs ?x") == []


def test_a_language_is_one_node_with_its_standard_name(tmp_path):
    said = Joined(
        tmp_path, INPUTS / "german-splits-in-two-languages.xml", INPUTS / "language-shared-label-from-mention.xml"
    )
    assert said.all("rico:Language") == ["language/eng", "language/ger", "language/sio"]
    assert said.values("[] a rico:Language ; rdfs:label ?x") == ["English", "German", "Siouan languages"]
    assert said.values("<language/deu> owl:sameAs ?x") == ["language/ger"]


@pytest.mark.parametrize(
    ("one", "other", "count"),
    [
        (term("Fiske"), term("FISKE."), 1),
        (term("Fiske"), term("Fiske", 'source="local"'), 1),
        (term("Ships -- Norway.", 'source="LCSH"'), term("Ships|Norway", 'source="lcsh"'), 1),
        (term("Ships", 'source="http://id.loc.gov/authorities/subjects"'), term("Ships", 'source="lcsh"'), 1),
        (term("Ships", 'source="lcsh"'), term("Ships", 'source="mesh"'), 2),
        (term("Ships", 'source="lcsh"'), term("Ships"), 2),
        (term("Art, Modern"), term("Art--Modern"), 2),
        (term("Mål"), term("Mal"), 2),
        (term("Bergen", 'source="naf"', "geogname"), term("Bergen.", 'source="lcsh"', "geogname"), 1),
        (term("Bergen", "", "geogname"), term("Bergen", "", "geogname"), 2),
        (term("Berg, Anna", 'source="lcnaf"', "persname"), term("Berg, Anna.", 'source="naf"', "persname"), 1),
        (term("Berg, Anna", 'source="local"', "persname"), term("Berg, Anna", 'source="local"', "persname"), 2),
        (term("Berg, Anna", 'source="aacr2"', "persname"), term("Berg, Anna", 'source="aacr2"', "persname"), 2),
        (term("A", 'source="Kulturnav" identifier="7"'), term("B", 'source="kulturnav" identifier="7"'), 1),
        (term("A", 'source="x" identifier="7"'), term("A", 'source="y" identifier="7"'), 2),
    ],
)
def test_when_two_files_name_one_thing(tmp_path, one, other, count):
    assert len(Joined(tmp_path, *about(one, other)).values("[] rico:hasOrHadSubject ?x")) == count


def test_a_bare_name_follows_the_heading_in_its_own_finding_aid(tmp_path):
    creator = f"<origination>{term('Berg, Anna', element='persname')}</origination>"
    heading = term("Berg, Anna", 'source="lcnaf"', "persname")
    said = Joined(tmp_path, ead(f"<controlaccess>{heading}</controlaccess>", did=creator))
    assert [agent.startswith("name/lcnaf/") for agent in said.all("rico:Person")] == [True]


def test_a_role_is_one_whatever_its_case(tmp_path):
    names = [
        term(name, f'relator="{role}"', "persname")
        for name, role in zip("ABC", ["Author.", "author", "AUTHOR"], strict=True)
    ]
    said = Joined(tmp_path, *about(names[0] + names[1], names[1], names[2]))
    assert said.all("rico:RoleType") == ["role-type/author"]
    assert fondsgraph.publish(tmp_path / "rdf", tmp_path / "store").ok
    assert fondsgraph.rebuild(None, tmp_path / "ead", store=tmp_path / "store", to="ead3").ok
    roles = [
        re.findall('relator="(.*?)"', text.decode())
        for name, text in sorted(all_bytes(tmp_path / "ead").items())
        if name.endswith(".xml")
    ]
    assert roles == [["Author.", "author"], ["author"], ["AUTHOR"]]


@pytest.mark.parametrize(
    ("one", "other", "count"),
    [
        (held_by("Byarkivet"), held_by("BYARKIVET.", record_id="g"), 1),
        (held_by("Byarkivet", "NO-1"), held_by("Byarkivet", "1", "g", 'countrycode="NO"'), 1),
        (held_by("Byarkivet", "NO-1"), held_by("Byarkivet", "SE-1", "g"), 2),
        (held_by("Musikksamlingen", "NO-1"), held_by("Kartsamlingen", "NO-1", "g"), 2),
    ],
)
def test_a_holder_is_known_by_its_code_and_name(tmp_path, one, other, count):
    assert len(Joined(tmp_path, one, other).values("[] rico:hasOrHadHolder ?x")) == count


def test_the_profile_names_its_institution_whatever_code_a_file_has(tmp_path):
    profile = write(tmp_path / "profile.toml", '[institution]\nname = "Byarkivet"\ncode = "NO-1"')
    sources = held_by("Byarkivet", "GAMMEL"), held_by("Byarkivet", record_id="g"), ead(record_id="h"), eac()
    said = Joined(tmp_path, *sources, profile=profile)
    assert [
        each.startswith("holder/NO-1/") for each in said.values("[] rico:hasOrHadHolder|rico:hasOrHadManager ?x")
    ] == [True]


def test_what_is_withheld_shapes_nothing_that_is_shared(tmp_path):
    closed = term("FISKE.") + term("Hemmelig", 'source="lcsh"') + term("Berg", 'source="hemmelig"', "persname")
    body = f'<controlaccess audience="internal">{closed}</controlaccess><dsc>'
    body += component("Brev", f"<controlaccess>{term('Fiske')}{term('Berg', element='persname')}</controlaccess>")
    source = held_by("Byarkivet", "HEMMELIG").replace("<agencycode>", '<agencycode audience="internal">')
    source = source.replace("</archdesc>", f"{body}</dsc></archdesc>")
    public = Joined(tmp_path / "public", source, comes_back=False)
    assert public.values("[] a rico:Concept ; rdfs:label ?x") == ["Fiske"]
    assert b"hemmelig" not in to_ntriples(public.store).lower()
    Joined(tmp_path / "whole", source, audience="all")
    assert fondsgraph.publish(tmp_path / "whole" / "rdf", tmp_path / "store").ok
    published = fondsgraph.query("SELECT * { ?s ?p ?o }", tmp_path / "store").to_json()
    assert ("Fiske" in published, "FISKE" in published, "hemmelig" in published.lower()) == (True, False, False)


@pytest.mark.parametrize("name", ["rdfs:label", "skos:prefLabel"])
@pytest.mark.parametrize("wording", ["Fiske", "Fiske."])
def test_an_edited_heading_comes_back(tmp_path, name, wording):
    update = f'DELETE {{ ?s {name} "Fiske" }} INSERT {{ ?s {name} "Fangst" }} WHERE {{ ?s {name} "Fiske" }}'
    _, root = Joined(tmp_path, *about(term(wording))).rebuilt(update)
    assert root.findtext(".//subject/part") == "Fangst"


def marc(*fields):
    def field(tag, indicator, *subfields):
        parts = "".join(f'<subfield code="{each[0]}">{each[1:]}</subfield>' for each in subfields)
        return f'<datafield tag="{tag}" ind1=" " ind2="{indicator}">{parts}</datafield>'

    body = "".join(field(*each) for each in [("245", "0", "aBok"), *fields])
    start = '<leader>00000nam a2200000 a 4500</leader><controlfield tag="001">1</controlfield>'
    return f'<record xmlns="http://www.loc.gov/MARC21/slim">{start}{body}</record>'


def test_a_book_and_a_fonds_share_their_headings(tmp_path):
    book = marc(
        ("650", "0", "aShips", "zNorway."),
        ("651", "0", "aBergen (Norway)"),
        ("600", "0", "aBerg, Anna,", "d1901-1980."),
        ("650", "7", "afiske", "2t", "0https://t.example/c/77"),
    )
    headings = term("Ships--Norway", 'source="lcsh"') + term("Bergen (Norway)", 'source="lcsh"', "geogname")
    headings += term("Berg, Anna, 1901-1980", 'source="lcnaf"', "persname")
    said = Joined(
        tmp_path, book, *about(headings + term("Fishing", 'identifier="https://t.example/c/77"')), comes_back=False
    )
    of_book = said.values("[] dcterms:subject|dcterms:spatial ?x FILTER isIRI(?x)")
    assert (of_book, len(of_book)) == (said.values("[] rico:hasOrHadSubject ?x"), 4)
    assert said.values("[] dcterms:subject ?x FILTER isLiteral(?x)") == ["Ships--Norway", "fiske"]


def test_a_books_place_with_a_number_keeps_its_earlier_iri(tmp_path):
    said = Joined(tmp_path, marc(("651", "7", "aNorway", "0https://t.example/p/77")), comes_back=False)
    assert said.values("<catalogue/MARC+21/place/norway-960ae3593b44> owl:sameAs ?x") == said.all("rico:Place") != []


def test_a_record_with_no_number_does_not_keep_out_the_finding_aid_beside_it(tmp_path):
    record = re.sub("<controlfield.*</controlfield>", "", marc())
    report = fondsgraph.publish(write(tmp_path / "mets.xml", f"<mets>{record}{ead()}</mets>"), tmp_path / "store")
    assert (report.ok, kinds(report), report.sources[0].units) == (True, ["no-record-id"], 1)


def test_the_number_of_a_work_is_not_its_authors(tmp_path):
    book = marc(("600", "0", "aBerg, Anna.", "tDikt.", "0http://id.loc.gov/authorities/names/n123"))
    said = Joined(tmp_path, book, comes_back=False)
    assert (len(said.all("rico:Person")), said.values("[] a rico:Person ; owl:sameAs ?x")) == (1, [])


def test_one_library_has_one_node_for_each_holder_and_heading(tmp_path):
    folder = shared("corpus", "one-institution", "loc")
    sources = sorted(folder.glob("ead*.xml"))
    said = Joined(tmp_path, folder, comes_back=False, validate=False, jobs=2)
    assert len(said.values("[] rico:hasOrHadHolder ?x")) == 5
    pattern = re.compile(r'<(subject|geogname)\b[^>]*source="lcsh"[^>]*>([^<]*)</')
    texts = (path.read_text(encoding="utf-8") for path in sources)
    written = {(element, _letters(words)) for text in texts for element, words in pattern.findall(text)}
    nodes = defaultdict(set)
    query = (
        "SELECT ?thing ?label { [] fg:vocabulary 'lcsh' ; rico:relationHasTarget ?thing . ?thing rdfs:label ?label }"
    )
    for thing, label in said.store.query(query, prefixes=PREFIXES):
        element = {"subject": "subject", "place": "geogname"}.get(thing.value.removeprefix(BASE).partition("/")[0])
        nodes[element, _letters(label.value)].add(thing)
    assert len(written) > 150
    assert {len(nodes[heading]) for heading in written} == {1}
    assert len(set().union(*(nodes[heading] for heading in written))) == len(written)

    fondsgraph.convert(sources[12::-2], tmp_path / "some", validate=False)
    some = {name: content for name, content in all_bytes(tmp_path / "some").items() if name.endswith(".ttl")}
    assert some and some.items() <= all_bytes(tmp_path / "rdf").items()


def _letters(words):
    return re.sub(r"\W", "", html.unescape(words).lower())
