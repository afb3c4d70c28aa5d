"""What the readers of EAD and EAC-CPF take an element to mean."""

import pyoxigraph as ox
import pytest

import fondsgraph
from fondsgraph.model.identity_numbers import holds_identity_number
from fondsgraph.model.text.keys import name_segment
from fondsgraph.rdf.namespaces import expand
from support import (
    BASE,
    component,
    convert_text,
    eac,
    ead,
    kinds,
    lifted,
    parse_xml,
    read_rdf,
    rebuild_text,
    triples,
    write,
)

PROFILE = f'base_iri = "{BASE}"'
TITLE = "<unittitle>Fonds</unittitle>"


def there_and_back(folder, source, targets=("ead3", "ead2002")):
    """The graph, which must be the same by way of each target."""
    graph = lifted(folder, source, profile=PROFILE)
    for target in targets:
        assert fondsgraph.roundtrip(folder / "in.xml", to=target).findings == []
    return graph


def values(graph, name):
    return sorted(quad.object.value for quad in graph if quad.predicate.value == expand(name))


def of_class(graph, name):
    return [quad.subject for quad in graph if quad.object == ox.NamedNode(expand(name))]


def tags(graph):
    return {quad.object.value: quad.object.language for quad in graph if getattr(quad.object, "language", None)}


def test_a_text_has_the_language_of_the_nearest_element_that_declares_one(tmp_path):
    parts = component("Welsh", attributes='lang="wel"') + component("Czech")
    parts += '<c><did lang="dan"><unittitle>Danish</unittitle><abstract lang="ice">Icelandic</abstract></did>'
    parts += "<odd><p>Also Czech</p></odd></c>"
    body = '<scopecontent><p lang="fre">French</p></scopecontent><odd><p>Root</p></odd>'
    body += (
        f'<descgrp lang="ita"><p>Italian</p><acqinfo><p>Italian</p></acqinfo></descgrp><dsc lang="ces">{parts}</dsc>'
    )
    source = ead(body, did=f"{TITLE}<unitid>A 1</unitid>").replace("<ead ", '<ead xml:lang="nb" ')
    assert tags(there_and_back(tmp_path, source)) == {
        "Fonds": "nb", "Root": "nb", "French": "fr", "Italian": "it", "Welsh": "cy", "Czech": "cs", "Danish": "da",
        "Icelandic": "is", "Also Czech": "cs",
    }  # fmt: skip
    assert fondsgraph.validate(tmp_path / "in.xml").sources[0].not_carried == []


def test_an_agents_texts_inherit_their_language(tmp_path):
    source = eac("<biogHist><p>Life</p></biogHist>", '<nameEntry xml:lang="de"><part>Verein</part></nameEntry>')
    source = source.replace("<cpfDescription>", '<cpfDescription xml:lang="en">')
    found = tags(there_and_back(tmp_path, source, ["eac-cpf", "eac2"]))
    assert (found["Life"], found["Laget"], found["Verein"]) == ("en", "en", "de")


def test_a_viewers_parameters_are_no_digital_objects(tmp_path):
    locators = {"dossier": "/reg/127", "extension": "jpg", "nombre": "51"}
    group = "".join(f'<daoloc role="{role}" href="{value}"/>' for role, value in locators.items())
    graph = there_and_back(tmp_path, ead(f"<daogrp>{group}</daogrp>"))
    assert len(values(graph, "rico:hasOrHadDigitalInstantiation")) == 1
    assert values(graph, "fg:link") == ["/reg/127"]
    fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "xml", to="ead2002")
    [path] = (tmp_path / "xml").rglob("*.xml")
    xlink = "{http://www.w3.org/1999/xlink}"
    assert {each.get(f"{xlink}role"): each.get(f"{xlink}href") for each in parse_xml(path).iter("daoloc")} == locators


def test_the_first_and_last_image_stay_two_objects(tmp_path):
    group = '<daoloc role="first" href="r1_001.jpg"/><daoloc role="last" href="r1_505.jpg"/>'
    graph = there_and_back(tmp_path, ead(f"<daogrp>{group}</daogrp>"))
    assert values(graph, "fg:link") == ["r1_001.jpg", "r1_505.jpg"]


RUSSIAN, CYRILLIC = '<language langcode="rus">Russian</language>', '<language scriptcode="Cyrl">Cyrillic</language>'


@pytest.mark.parametrize(
    ("languages", "count", "scripts"),
    [
        (f"{RUSSIAN} {CYRILLIC}", 1, ["Cyrillic"]),
        (f"In {RUSSIAN}, written in {CYRILLIC}.", 1, ["Cyrillic"]),
        (f'{RUSSIAN}<language langcode="eng">English</language>{CYRILLIC}', 2, []),
        (CYRILLIC, 0, []),
        (f'{RUSSIAN}<language scriptcode="Latn">English</language>', 2, []),
    ],
)
def test_a_script_is_no_language(tmp_path, languages, count, scripts):
    graph = there_and_back(tmp_path, ead(did=f"{TITLE}<langmaterial>{languages}</langmaterial>"))
    assert (len(of_class(graph, "rico:Language")), values(graph, "fg:scriptName")) == (count, scripts)
    assert any("Cyrillic" in quad.object.value for quad in graph) == ("Cyrillic" in languages)


@pytest.mark.parametrize(("entity_type", "found"), [("concept", ["unknown-entity-type"]), ("Corporate body", [])])
def test_an_entity_that_is_no_agent_draws_a_warning(tmp_path, entity_type, found):
    assert kinds(convert_text(tmp_path, eac(agent_type=entity_type))[0]) == found


def named(*parts):
    entry = "".join(f'<part localType="{part_type}">{text}</part>' for part_type, text in parts)
    return eac(agent_type="person").replace("<part>Laget</part>", entry)


@pytest.mark.parametrize(
    ("parts", "name"),
    [
        ([("forename", "Ingrid"), ("surname", "Tolvik")], "Tolvik, Ingrid"),
        ([("surname", "Tolvik"), ("forename", "Ingrid")], "Tolvik, Ingrid"),
        (
            [("prénom", "Ingrid"), ("prénom", "Marie"), ("nom", "Tolvik"), ("dates", "1901-")],
            "Tolvik, Ingrid Marie, 1901-",
        ),
    ],
)
def test_the_surname_comes_first(tmp_path, parts, name):
    graph = there_and_back(tmp_path, named(*parts), ["eac-cpf", "eac2"])
    assert triples(f'<agent/a> rdfs:label "{name}" .') <= graph


def test_a_name_that_was_joined_in_the_sources_order_keeps_its_parts(tmp_path):
    _, turtle = convert_text(tmp_path, named(("one", "Ingrid"), ("two", "Tolvik")))
    report, root = rebuild_text(
        tmp_path, turtle.replace('"one"', '"forename"').replace('"two"', '"surname"'), "eac-cpf"
    )
    assert ([part.text for part in root.iter("part")], kinds(report)) == (["Ingrid", "Tolvik"], [])


def test_a_number_does_not_run_into_the_title(tmp_path):
    control = "<filedesc><titlestmt><titleproper>Tolvik papers<num>MS 70</num></titleproper></titlestmt></filedesc>"
    assert "Tolvik papers MS 70" in values(there_and_back(tmp_path, ead(control=control)), "rico:title")


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("Papers<date>1953</date>Copies", "Papers 1953 Copies"),
        ("<persname>Tolvik</persname><date>1953</date>", "Tolvik 1953"),
        ("The <date>1920</date>s", "The 1920s"),
        ("1<emph>st</emph> draft", "1st draft"),
        ("東京<date>1920</date>", "東京1920"),
    ],
)
def test_words_are_parted_and_the_iri_from_a_title_stays(tmp_path, written, read):
    def parts(folder, title):
        graph = there_and_back(folder, ead(f"<dsc>{component(title)}</dsc>"), ["ead3"])
        return values(graph, "rico:directlyIncludes"), values(graph, "rico:title")

    iris, titles = parts(tmp_path / "tagged", written)
    assert read in titles
    bare = "".join(piece.rpartition(">")[2] for piece in written.split("<"))
    assert iris == parts(tmp_path / "bare", bare)[0]


@pytest.mark.parametrize(
    ("repository", "text"),
    [
        (
            '<corpname>Harbour Library</corpname><subarea>Maritime Room</subarea> <ref href="x">Home page</ref>',
            "Harbour Library, Maritime Room, Home page",
        ),
        ("<corpname><subarea>Maritime Room</subarea>Harbour Library</corpname>", "Maritime Room, Harbour Library"),
        ("Harbour Library<subarea>Maritime Room</subarea>", "Harbour Library, Maritime Room"),
    ],
)
def test_a_subarea_is_parted_from_its_repository(tmp_path, repository, text):
    graph = there_and_back(tmp_path, ead(did=f"{TITLE}<repository>{repository}</repository>"), ["ead3"])
    assert text in values(graph, "rico:note") + values(graph, "rico:name")


def pointing(pointer='<ptr target="c2"/>', attributes=""):
    note = f"<relatedmaterial><p>See {pointer}.</p></relatedmaterial>"
    parts = component("Letters", note) + component("Photographs", attributes=f'id="c2" {attributes}')
    return ead(f'<odd id="n"><head>Sources</head><p>Few.</p></odd><dsc>{parts}</dsc>')


@pytest.mark.parametrize(
    ("pointer", "name"),
    [
        ('<ptr target="c2"/>', "Photographs"),
        ('<ptr target="n"/>', "Sources"),
        ('<ptr href="https://example.org/a"/>', "https://example.org/a"),
        ('<ptr href="https://example.org/a" linktitle="the list"/>', "the list"),
    ],
)
def test_a_pointer_reads_as_its_targets_name_and_goes_back_empty(tmp_path, pointer, name):
    assert f"See {name}." in values(there_and_back(tmp_path, pointing(pointer)), "rico:generalDescription")
    _, root = rebuild_text(tmp_path, (tmp_path / "rdf" / "in.ttl").read_text(encoding="utf-8"))
    assert [(each.text, each.get("altrender")) for each in root.iter("ptr", "ref")] == [(None, None)]


@pytest.mark.parametrize("rule", ['subtrees = ["c2"]', 'fields = ["title"]'])
def test_a_pointer_does_not_name_what_is_withheld(tmp_path, rule):
    _, turtle = convert_text(tmp_path, pointing(), profile=f"[audience]\n{rule}")
    assert "See " in turtle
    assert "Photographs" not in turtle
    assert "Photographs" not in convert_text(tmp_path / "marked", pointing(attributes='audience="internal"'))[1]


def test_a_name_supplied_earlier_goes_when_its_unit_is_withheld(tmp_path):
    convert_text(tmp_path, pointing(), audience="all")
    assert "See Photographs." in values(read_rdf(tmp_path / "rdf" / "in.ttl"), "rico:generalDescription")
    profile = write(tmp_path / "later.toml", '[audience]\nsubtrees = ["c2"]')
    assert fondsgraph.publish(tmp_path / "rdf", tmp_path / "store", profile=profile).ok
    published = str(fondsgraph.query("SELECT ?o { ?s ?p ?o }", tmp_path / "store").rows)
    assert ("Letters" in published, "Photographs" in published) == (True, False)


@pytest.mark.parametrize(
    ("text", "is_personal"),
    [
        ("http://lccn.loc.gov/2011551206", False),
        ("LCCN: 2011551206", False),
        ("ORG:220918-8765", False),
        ("Org.nr. 220918-8765", False),
        ("Born 220918-8765", True),
        ("Borg 220918-8765", True),
        ("2011551206", True),
        ("https://example.org/?cpr=2011551206", True),
        ("https://example.org/220918-8765", True),
        ("ORG:220918-8765 and 220918-8765", True),
    ],
)
def test_a_number_of_another_scheme_is_no_identity_number(text, is_personal):
    assert holds_identity_number(text) == is_personal


@pytest.mark.parametrize(("element", "is_shown"), [("corpname", True), ("persname", False)])
def test_an_organisation_number_is_shown_only_for_a_corporate_body(tmp_path, element, is_shown):
    creator = f'<origination><{element} identifier="ORG:220918-8765">Tolvik</{element}></origination>'
    report, turtle = convert_text(tmp_path, ead("<odd><p>LCCN 2011551206</p></odd>", did=TITLE + creator))
    assert (kinds(report), "220918" in turtle) == ([], is_shown)


def test_a_name_that_is_turned_round_keeps_the_iri_of_the_first_release(tmp_path):
    parts = '<part localtype="forename">Ingrid</part><part localtype="surname">Tolvik</part>'
    graph = there_and_back(tmp_path, ead(did=f"<origination><persname>{parts}</persname></origination>"), ["ead3"])
    assert triples('<finding-aid/f/person/ingrid-tolvik-45c942f678a5> rdfs:label "Tolvik, Ingrid" .') <= graph


def test_only_a_language_of_iso_639_2_links_to_that_list(tmp_path):
    languages = "".join(f'<language langcode="{code}"/>' for code in ("deu", "smi", "fkv", "xxx"))
    graph = lifted(tmp_path, ead(did=f"{TITLE}<langmaterial>{languages}</langmaterial>"))
    assert values(graph, "rdfs:seeAlso") == [f"http://id.loc.gov/vocabulary/iso639-2/{code}" for code in ("ger", "smi")]


def test_a_place_is_named_in_the_language_of_its_name(tmp_path):
    place = (
        '<place xml:lang="sv" localType="seat"><placeEntry xml:lang="fi" localType="seat">Turku</placeEntry></place>'
    )
    assert tags(there_and_back(tmp_path, eac(place), ("eac-cpf", "eac2"))) == {"Turku": "fi"}
    assert fondsgraph.validate(tmp_path / "in.xml").sources[0].not_carried == []


@pytest.mark.parametrize(
    "holder",
    [
        "<physdesc>{}</physdesc>",
        '<physdescstructured physdescstructuredtype="carrier" coverage="whole"><quantity>1</quantity>'
        "<unittype>map</unittype>{}</physdescstructured>",
    ],
)
def test_a_height_and_a_width_keep_their_types_and_units(tmp_path, holder):
    sides = (
        '<dimensions localtype="height" unit="cm">20</dimensions><dimensions localtype="width" unit="m">3</dimensions>'
    )
    secret = '<dimensions audience="internal"><dimensions unit="kg">99</dimensions></dimensions>'
    source = ead(did=TITLE + holder.format(f"<dimensions>{sides}</dimensions>{secret}"))
    graph = there_and_back(tmp_path, source, ("ead3",))
    assert (values(graph, "rico:measure"), values(graph, "fg:localType")) == (["20", "3"], ["height", "width"])
    assert {"cm", "m", "kg"} & {quad.object.value for quad in graph} == {"cm", "m"}


@pytest.mark.parametrize(
    ("parts", "label"), [(["Rantala, Aino", "Rantala", "Aino"], "Rantala, Aino"), (["Ola", "Ola"], "Ola, Ola")]
)
def test_a_name_that_is_given_whole_and_in_parts_is_said_once(tmp_path, parts, label):
    source = eac(name="</part><part>".join(parts), record_id="", agent_type="person")
    graph = lifted(tmp_path, source, profile=PROFILE)
    [person] = of_class(graph, "rico:Person")
    assert values(graph, "rdfs:label") == [label]
    assert person.value == f"{BASE}agent/{name_segment(', '.join(parts))}"
    for target in ("eac-cpf", "eac2"):
        assert kinds(fondsgraph.roundtrip(tmp_path / "in.xml", to=target)) == ["no-record-id"]


def test_a_pointer_in_an_address_comes_back_in_ead_2002(tmp_path):
    address = '<address><addressline>URL: <extptr href="https://kai.example/"/></addressline></address>'
    there_and_back(tmp_path, ead(did=f"{TITLE}<repository><corpname>Kaiarkivet</corpname>{address}</repository>"))
    turtle = (tmp_path / "rdf" / "in.ttl").read_text(encoding="utf-8")
    _, root = rebuild_text(tmp_path / "whole", turtle, "ead2002")
    assert "https://kai.example/" in root.find(".//addressline/extptr").attrib.values()
    _, root = rebuild_text(tmp_path / "import", turtle, "archivesspace")
    assert root.findtext(".//addressline") == "URL: https://kai.example/"


def test_the_first_of_two_agency_codes_is_still_the_holders_on_the_way_back(tmp_path):
    agency = "<maintenanceagency><agencycode>NO-B</agencycode></maintenanceagency>"
    source = ead(control=agency, did=f"{TITLE}<repository><corpname>Kaiarkivet</corpname></repository>")
    source = source.replace("<control>", '<eadheader><eadid mainagencycode="NO-A"/></eadheader><control>')
    [holder] = values(there_and_back(tmp_path, source, ("ead3",)), "rico:hasOrHadHolder")
    assert holder.startswith(f"{BASE}holder/NO-A/")
