"""AtoM's tables and EAD, in any of its languages."""

from pathlib import Path

import pytest

import fondsgraph
from fondsgraph.model.atom.terms import TAXONOMIES, term_named
from support import BASE, component, convert_text, ead, kinds, parse_xml, read_rdf, triples, write

CASES = Path(__file__).parent / "atom_cases"
RICO = "https://www.ica.org/standards/RiC/ontology#"
UNITS = "legacyId,identifier,title,"


def converted(folder, *tables, **options):
    """Each is the name of a case, or a table's text. They lie in one folder."""
    for number, table in enumerate(tables):
        write(folder / "in" / f"{number}.csv", table if "," in table else (CASES / f"atom-{table}.csv").read_bytes())
    report = fondsgraph.convert(folder / "in", folder / "rdf", **options)
    assert report.ok, report.findings
    return report, {quad for path in (folder / "rdf").glob("*.ttl") for quad in read_rdf(path)}


def values(graph, subject, name):
    start = subject if "://" in subject else BASE + subject
    return sorted(
        quad.object.value for quad in graph if (quad.subject.value, quad.predicate.value) == (start, RICO + name)
    )


def names(graph, subject, name):
    return [each for thing in values(graph, subject, name) for each in values(graph, thing, "name")]


def of_class(graph, name):
    return sorted(quad.subject.value for quad in graph if quad.object.value == RICO + name)


@pytest.mark.parametrize(("languages", "scripts", "paired"), [("ru", "Cyrl", True), ("ru|en", "Latn|Cyrl", False)])
def test_a_script_is_a_languages_only_if_there_is_one_of_each(tmp_path, languages, scripts, paired):
    _, graph = converted(tmp_path, f"{UNITS}language,script\n1,F,T,{languages},{scripts}")
    with_script = {quad.subject.value for quad in graph if quad.predicate.value.endswith("#scriptCode")}
    assert any("#language-" in node for node in with_script) == paired
    fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "atom", to="atom-csv")
    assert f",{languages},{scripts}," in (tmp_path / "atom" / "descriptions.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize("taxonomy", TAXONOMIES)
def test_each_word_is_read_as_its_term(taxonomy):
    table = TAXONOMIES[taxonomy]
    for culture, words in table.items():
        for term, word in zip(table["en"], words, strict=True):
            assert not word or term_named(taxonomy, word.lower(), culture) == term


def test_no_word_for_a_draft_is_public_in_a_table_or_in_ead(tmp_path):
    drafts = {words[0] for words in TAXONOMIES["statuses"].values() if words[0]} | {"Opublicerad"}
    published = {words[1] for words in TAXONOMIES["statuses"].values() if words[1]}
    words = sorted(drafts | published)
    rows = (f"{number},1,{word},{word}" for number, word in enumerate(words, 2))
    _, graph = converted(tmp_path, "\n".join(["legacyId,parentId,title,publicationStatus", "1,,Fonds,", *rows]))
    parts = (component(word, f'<odd localtype="publicationStatus"><p>{word}</p></odd>') for word in words)
    for each in (graph, triples(convert_text(tmp_path / "ead", ead(f"<dsc>{''.join(parts)}</dsc>"))[1])):
        assert {quad.object.value for quad in each}.intersection(words) == published


def test_published_in_spanish_and_dutch(tmp_path):
    report, graph = converted(tmp_path, "published-in-spanish-withheld")
    assert not report.withheld
    assert triples('<record/F1> rico:title "Fondo Ruiz"@es . <record/F2> rico:title "Archief Smit"@nl .') <= graph


def test_a_shifted_row_with_a_dutch_draft_is_withheld(tmp_path):
    report, _ = converted(tmp_path, f"{UNITS}publicationStatus\n1,A,Open,Gepubliceerd\n2,B,Brieven,,Concept")
    assert report.withheld["units"] == 1


def test_creation_in_other_languages(tmp_path):
    _, graph = converted(tmp_path, "event-type-not-english")
    for code, creator in {"F1": "Roux, Paul", "F2": "Berg, Jon", "F3": "Ruiz, Ana"}.items():
        assert names(graph, f"record/{code}", "hasCreator") == [creator]
        assert values(graph, f"record/{code}", "beginningDate") == ["1900"]


def test_a_spanish_export_with_event_types_of_its_own(tmp_path):
    _, graph = converted(tmp_path, "csv-translated-status-and-event-types")
    assert triples("<record/F9> rico:hasRecordSetType ricset:Fonds . <record/F9/2> a rico:Record .") <= graph
    assert names(graph, "record/F9", "hasCreator") == names(graph, "record/F9/2", "hasSender") == ["Inés Quiroga Lemos"]
    assert names(graph, "record/F9/2", "hasAddressee") == ["Tomás Valdivia Ruiz"]
    assert values(graph, "record/F9/2", "beginningDate") == ["1826-04-04"]
    assert "BORRADORSECRETO" not in str(graph)


def test_an_item_in_french(tmp_path):
    _, graph = converted(tmp_path, "item-in-french-becomes-record-set")
    assert triples("<record/P1> a rico:Record .") <= graph
    assert of_class(graph, "RecordSet") == []


@pytest.mark.parametrize(("culture", "wanted"), [("pt", "RecordSet"), ("es", "Record")])
def test_a_word_that_is_two_levels_goes_by_the_culture(tmp_path, culture, wanted):
    _, graph = converted(tmp_path, f"{UNITS}levelOfDescription,culture\n1,D,T,Documento,{culture}")
    assert triples(f"<record/D> a rico:{wanted} .") <= graph


@pytest.mark.parametrize("level", ["Pièce", "Record group"])
def test_a_profile_withholds_a_level_by_the_tables_word(tmp_path, level):
    profile = write(tmp_path / "profile.toml", f'[audience]\nlevels = ["{level}"]')
    report, _ = converted(tmp_path, f"{UNITS}levelOfDescription\n1,A,Open,Fonds\n2,B,Shut,{level}", profile=profile)
    assert report.withheld["units"] == 1


def test_a_record_group_is_eads_own_level(tmp_path):
    converted(tmp_path, "record-group-becomes-otherlevel")
    fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "ead", to="ead2002")
    [path] = (tmp_path / "ead").glob("*.xml")
    assert parse_xml(path).find("archdesc").get("level") == "recordgrp"
    assert "otherlevel" not in path.read_text(encoding="utf-8")


def test_a_publisher_has_its_role_and_its_date_is_found(tmp_path):
    _, graph = converted(tmp_path, "printer-becomes-subject")
    assert (names(graph, "record/P1", "hasPublisher"), values(graph, "record/P1", "hasOrHadSubject")) == (
        ["Printer, Paul"],
        [],
    )
    fondsgraph.publish(tmp_path / "rdf", tmp_path / "store")
    found = fondsgraph.query("by-period", tmp_path / "store", values={"from": 1920, "to": 1920})
    assert [row["title"] for row in found.rows] == ["Poster"]


def test_a_publishers_history_is_not_the_creators(tmp_path):
    header = f"{UNITS}eventTypes,eventActors,eventActorHistories,eventPlaces,eventDescriptions"
    _, graph = converted(
        tmp_path, f"{header}\n1,P,T,Creation|Publication,Ann|Mill,NULL|Went bust,NULL|Larchton,NULL|NULL"
    )
    [creator] = values(graph, "record/P", "hasCreator")
    assert (values(graph, creator, "history"), names(graph, "record/P", "isAssociatedWithPlace")) == ([], ["Larchton"])
    assert "Went bust" in str(graph)
    assert "NULL" not in str(graph)


def test_events_and_roles_in_atoms_ead_in_other_languages(tmp_path):
    did = '<unitdate datechar="acumulación">1900</unitdate><unitdate datechar="útgáfa">1950</unitdate>'
    did += '<unitdate datechar="reproduction">1990</unitdate>'
    body = '<controlaccess><corpname relator="Wydawca"><part>Mill</part></corpname></controlaccess>'
    graph = triples(convert_text(tmp_path, ead(body, did=did))[1])
    [published] = values(graph, "record/f", "hasPublicationDate")
    assert (values(graph, "record/f", "endDate"), values(graph, published, "expressedDate")) == (["1900"], ["1950"])
    assert names(graph, "record/f", "hasPublisher") == ["Mill"]


def test_a_single_day(tmp_path):
    _, graph = converted(tmp_path, "single-day-becomes-open-range")
    assert values(graph, *values(graph, "record/L1", "hasCreationDate"), "normalizedDateValue") == ["1910-05-03"]


def test_a_start_with_no_end_ends_where_its_text_does(tmp_path):
    dates = {",1910": "1910/..", "1910-,1910": "1910/..", "1910,1910-01-01": "1910", "1910-1920,1910": "1910/1920"}
    rows = (f"{number},{number},T,{cells}" for number, cells in enumerate(dates, 1))
    _, graph = converted(tmp_path, "\n".join([f"{UNITS}eventDates,eventStartDates", *rows]))
    for number, normal in enumerate(dates.values(), 1):
        assert values(graph, *values(graph, f"record/{number}", "hasCreationDate"), "normalizedDateValue") == [normal]


def test_a_translation_joins_its_unit(tmp_path):
    report, graph = converted(tmp_path, "translation-row-becomes-second-fonds")
    assert (report.findings, of_class(graph, "RecordSet")) == ([], [f"{BASE}record/F1"])
    assert triples('<record/F1> rico:title "Roux fonds"@en, "Fonds Roux"@fr .') <= graph


def test_a_translation_adds_texts_and_no_second_creator(tmp_path):
    rows = ["1,F,Port,Letters,Harbour board,en", "1,F,Port,Lettres,Conseil du port,fr"]
    report, graph = converted(tmp_path, "\n".join([f"{UNITS}scopeAndContent,eventActors,culture", *rows]))
    assert triples('<record/F> rico:scopeAndContent "Letters"@en, "Lettres"@fr .') <= graph
    assert names(graph, "record/F", "hasCreator") == ["Harbour board"]
    assert [omission.what for omission in report.sources[0].not_carried] == ["the creator of a translation"]


def test_an_agents_translation_type_and_relationship_in_french(tmp_path):
    agents = (
        "legacyId,culture,typeOfEntity,authorizedFormOfName\n7,fr,Collectivité,Conseil\n7,en,,Board\n8,fr,Personne,Roux"
    )
    links = (
        "subjectAuthorizedFormOfName,relationType,objectAuthorizedFormOfName,culture\nRoux,est contrôlé par,Conseil,fr"
    )
    _, graph = converted(tmp_path, agents, links)
    assert len(of_class(graph, "Agent")) == 2
    assert (
        triples("""<agent/Conseil> a rico:CorporateBody ; rico:name "Conseil"@fr, "Board"@en .
        <agent/Roux> a rico:Person ; rico:isOrWasSubordinateTo <agent/Conseil> .""")
        <= graph
    )


@pytest.mark.parametrize(
    ("case", "name", "wanted"),
    [
        ("namesakes-merged", "history", [["A bishop."], ["A harbour pilot."]]),
        ("namesakes-with-dates-refused", "birthDate", [["1800"], ["1840"]]),
    ],
)
def test_namesakes_are_two_people_in_any_order(tmp_path, case, name, wanted):
    report, graph = converted(tmp_path, case)
    assert sorted(values(graph, person, name) for person in of_class(graph, "Person")) == wanted
    assert kinds(report) == ["namesakes"]
    header, *rows = (CASES / f"atom-{case}.csv").read_text(encoding="utf-8").splitlines()
    assert converted(tmp_path / "reversed", "\n".join([header, *rows[::-1]]))[1] == graph


@pytest.mark.parametrize("numbers", [("", ""), ("P1", "P2")])
def test_a_name_that_two_have_leads_to_neither(tmp_path, numbers):
    agents = (
        "authorizedFormOfName,typeOfEntity,history,descriptionIdentifier\nBerg,Person,Pilot,{}\nBerg,Person,Bishop,{}"
    )
    _, graph = converted(tmp_path, agents.format(*numbers), f"{UNITS}eventActors\n1,F,T,Berg")
    [creator] = values(graph, "record/F", "hasCreator")
    assert (len(of_class(graph, "Person")), values(graph, creator, "history")) == (2, [])


@pytest.mark.parametrize("number", ["", "C1"])
def test_the_repositories_template_gives_holders(tmp_path, number):
    creator = f"authorizedFormOfName,typeOfEntity,descriptionIdentifier\nBay Archive,Corporate body,{number}"
    units = f"{UNITS}repository\n1,F,T,Bay Archive"
    _, graph = converted(tmp_path, "repositories-read-as-authority-records", units, creator)
    [holder] = values(graph, "record/F", "hasOrHadHolder")
    assert holder in of_class(graph, "CorporateBody")
    assert values(graph, holder, "identifier") == ["BAY"]


@pytest.mark.parametrize("stated_as", ["rico:note", "rico:history"])
def test_control_fields_are_no_history_and_come_back_also_from_an_earlier_graph(tmp_path, stated_as):
    table = f"{UNITS}archivalHistory,accessionNumber,levelOfDetail,languageOfDescription\n1,F,T,Found,A7,Full,en|fr"
    _, graph = converted(tmp_path, table)
    assert values(graph, "record/F", "history") == ["Found"]
    assert values(graph, "record/F", "note") == ["A7", "Full", "en|fr"]
    turtle = (tmp_path / "rdf" / "0.ttl").read_text(encoding="utf-8").replace("rico:note", stated_as)
    report = fondsgraph.rebuild(write(tmp_path / "graph.ttl", turtle), tmp_path / "atom", to="atom-csv")
    written = (tmp_path / "atom" / "descriptions.csv").read_text(encoding="utf-8")
    assert report.findings == []
    assert [written.count(cell) for cell in (",A7,", ",Full,", ",en|fr,", "Full")] == [1, 1, 1, 1]
