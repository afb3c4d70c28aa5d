"""What a historian asks in plain RiC-O, with no reasoner, against what XPath finds in the real file."""

from dataclasses import dataclass

import pyoxigraph as ox
import pytest
from lxml import etree

import fondsgraph
from support import shared

# The extension is not declared, so no question can use it. RiC-O has no property for an address on the web.
PREFIXES = """
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX rico: <https://www.ica.org/standards/RiC/ontology#>
PREFIX ricset: <https://www.ica.org/standards/RiC/vocabularies/recordSetTypes#>
PREFIX ricform: <https://www.ica.org/standards/RiC/vocabularies/documentaryFormTypes#>
"""
FONDS = "[] rico:hasDocumentaryFormType ricform:FindingAid ; rico:describesOrDescribed ?fonds ."
AGENT = "[] rico:hasDocumentaryFormType ricform:AuthorityRecord ; rico:describesOrDescribed ?agent ."
NAME = "*[self::persname or self::corpname or self::famname]"
UNIT = "*[did]"
TITLE = "did/unittitle"


@dataclass(frozen=True)
class Question:
    asked: str
    sparql: str
    rows: str
    """The XPath of what gives a row of the answer."""
    columns: tuple[str, ...]
    """From there, the XPath of each value."""
    files: tuple[str, ...]


QUESTIONS = [
    Question(
        "whose papers are these",
        f"SELECT ?name {{ {FONDS} ?fonds rico:hasOrganicProvenance/rico:name ?name }}",
        f"//archdesc/did/origination/{NAME}", (".",),
        ("fr-anf-ead/FRAN_IR_055604", "us-emory/raoul548", "atom/Interviews_with_George_Wyllie"),
    ),
    Question(
        "who holds them",
        f"SELECT ?name {{ {FONDS} ?fonds rico:hasOrHadHolder/rico:name ?name }}",
        "//archdesc/did/repository/corpname", (".",),
        ("archivesspace-imports/hornstein", "atom/GMAVSG_oral_history_project", "ead3-saa/mc00022"),
    ),
    Question(
        "who made them, and is not just named in them",
        f"SELECT ?name {{ {FONDS} ?fonds rico:hasCreator/rico:name ?name }}",
        f"//archdesc/did/origination/{NAME} | //archdesc/controlaccess//{NAME}[@role = 'creator' or @role = 'cmp']",
        (".",),
        ("loc/eadmss.ms008024.2", "loc/eadmus.mu009016.2"),
    ),
    Question(
        "when was she born",
        f"SELECT (STR(?born) AS ?day) {{ {AGENT} ?agent a rico:Person ; rico:birthDate ?born }}",
        "//existDates//fromDate/@standardDate", (".",),
        ("fr-anf-eac/FRAN_NP_050095", "eac2010-saa/11850391X", "eac2-saa/118540238"),
    ),
    Question(
        "when did she die",
        f"SELECT (STR(?died) AS ?day) {{ {AGENT} ?agent a rico:Person ; rico:deathDate ?died }}",
        "//existDates//toDate/@standardDate", (".",),
        ("eac2010-saa/SIA_Charles_Walcott_EAC", "eac2010-saa/11850391X", "eac2-saa/118540238"),
    ),
    Question(
        "where was she born",
        f"SELECT ?place {{ {AGENT} ?agent rico:hasBirthPlace/rico:name ?place }}",
        "//place[placeRole = 'Geburtsort' or placeRole = 'Birth']/*[self::placeEntry or self::placeName]", (".",),
        ("eac2010-saa/11850391X", "eac2-saa/118540238"),
    ),
    Question(
        "what was her occupation",
        f"SELECT ?name {{ {AGENT} ?agent rico:hasOrHadOccupationOfType/rico:name ?name }}",
        "//occupation/term", (".",),
        ("fr-anf-eac/FRAN_NP_050789", "eac2010-saa/118540238"),
    ),
    Question(
        "how does the creator's biography begin",
        f"SELECT (SUBSTR(?life, 1, 40) AS ?start) {{ {FONDS} ?fonds rico:hasCreator/rico:history ?life }}",
        "//archdesc/bioghist/p[1]", ("substring(normalize-space(), 1, 40)",),
        ("us-emory/adams465", "arclight/ncaids544-id-test", "fr-anf-ead/FRAN_IR_054352"),
    ),
    Question(
        "which genres are there",
        f"SELECT ?name {{ {FONDS} ?fonds rico:hasOrHadSomeMembersWithDocumentaryFormType/rico:name ?name }}",
        "//archdesc/controlaccess//genreform", (".",),
        ("us-emory/raoul548", "archivesspace-imports/hornstein", "loc/eadafc.af005004.4"),
    ),
    Question(
        "which unit is about which place",
        "SELECT ?title ?name { ?unit rico:title ?title ; rico:hasOrHadSubject [ a rico:Place ; rico:name ?name ] }",
        "//controlaccess//geogname", (f"ancestor::{UNIT}[1]/{TITLE}", "."),
        ("atom/GMAVSG_oral_history_project", "fr-francearchives/FRAD034_194EDT"),
    ),
    Question(
        "which people are they about",
        f"SELECT ?name {{ {FONDS} ?fonds rico:hasOrHadSubject [ a rico:Person ; rico:name ?name ] }}",
        "//archdesc/controlaccess//persname[not(@role) or @role = 'subject']", (".",),
        ("us-emory/pittsfreeman1036", "archivesspace-imports/hornstein", "loc/eadmss.ms008024.2"),
    ),
    Question(
        "what was begun in the 1970s",
        """SELECT ?title { ?unit a rico:RecordResource ; rico:title ?title ; rico:beginningDate ?from
           FILTER (STR(?from) >= "1970" && STR(?from) < "1980") }""",
        f"//{UNIT}[starts-with((did//unitdate/@normal)[1], '197')]", (TITLE,),
        ("fr-anf-ead/FRAN_IR_054335", "archivesspace-imports/hornstein"),
    ),
    Question(
        "from when is most of it",
        f"SELECT ?span {{ {FONDS} ?fonds rico:hasOrHadMostMembersWithCreationDate/rico:normalizedDateValue ?span }}",
        "//archdesc/did//unitdate[@type = 'bulk']/@normal", (".",),
        ("archivesspace-imports/ferris", "loc/eadmss.ms008024.2"),
    ),
    Question(
        "what comes next",
        "SELECT ?title ?next { ?unit rico:title ?title ; rico:directlyPrecedesInSequence/rico:title ?next }",
        f"//dsc//{UNIT}[{TITLE}][following-sibling::{UNIT}[1]/{TITLE}]",
        (TITLE, f"following-sibling::{UNIT}[1]/{TITLE}"),
        ("fr-anf-ead/FRAN_IR_054352", "ead3-saa/mc00042", "archivesspace-imports/ferris"),
    ),
    Question(
        "what is each unit a part of",
        """SELECT ?title ?whole { ?unit rico:title ?title ;
           (rico:isDirectlyIncludedIn|rico:isDirectConstituentOf)/rico:title ?whole }""",
        f"//dsc//{UNIT}[{TITLE}]", (TITLE, f"ancestor::{UNIT}[1]/{TITLE}"),
        ("fr-anf-ead/FRAN_IR_054639", "atom/George_Wyllie_papers_reduced"),
    ),
    Question(
        "which series are there",
        "SELECT ?title { ?unit rico:hasRecordSetType ricset:Series ; rico:title ?title }",
        f"//{UNIT}[@level = 'series']", (TITLE,),
        ("ead3-saa/EAD3test", "archivesspace-imports/hornstein"),
    ),
    Question(
        "which are single records",
        "SELECT ?title { ?unit a rico:Record ; rico:rankInSequence [] ; rico:title ?title }",
        f"//dsc//{UNIT}[@level = 'item']", (TITLE,),
        ("atom/George_Wyllie_papers_reduced", "fr-francearchives/FRAD040_000020FI__fiche_img"),
    ),
    Question(
        "what is online, and where",
        """SELECT ?title (STR(?link) AS ?at) { ?unit rico:title ?title ;
           rico:hasOrHadDigitalInstantiation/rdfs:seeAlso ?link MINUS { ?unit rico:describesOrDescribed [] } }""",
        "//dao[starts-with(@href, 'http')]", (f"ancestor::{UNIT}[1]/{TITLE}", "@href"),
        ("ead3-saa/mc00062", "arclight/alphaomegaalpha"),
    ),
    Question(
        "in which languages are they",
        f"""SELECT (STRAFTER(STR(?language), "iso639-2/") AS ?code)
            {{ {FONDS} ?fonds rico:hasOrHadSomeMembersWithLanguage/rdfs:seeAlso ?language }}""",
        "//archdesc/did/langmaterial/language/@langcode", (".",),
        ("us-emory/raoul548", "fr-anf-ead/FRAN_IR_041661"),
    ),
    Question(
        "what do I ask for in the reading room",
        "SELECT ?title ?code { ?unit rico:isDirectlyIncludedIn [] ; rico:title ?title ; rico:identifier ?code }",
        "//dsc//did[unittitle]/unitid", ("../unittitle", "."),
        ("fr-anf-ead/FRAN_IR_054352", "atom/George_Wyllie_papers_reduced"),
    ),
]  # fmt: skip


def real_file(name):
    return shared("corpus", "one-institution" if name.startswith("loc/") else "archives", f"{name}.xml")


def comparable(*values):
    """A subject that is shared between files has one wording, whatever the case and the closing full stop."""
    return tuple(" ".join(value.split()).casefold().removesuffix(".") for value in values)


def from_the_xml(question, path):
    tree = etree.parse(path, etree.XMLParser(resolve_entities="internal", no_network=True))
    for element in tree.iter(etree.Element):
        element.tag = etree.QName(element).localname
        element.attrib.update({etree.QName(key).localname: value for key, value in element.items()})
    return {
        comparable(*(row if isinstance(row, str) else row.xpath(f"string({column})") for column in question.columns))
        for row in tree.xpath(question.rows)
    }


def from_the_graph(question, path, folder):
    fondsgraph.convert(path, folder, validate=False)
    store = ox.Store()
    store.load(path=folder / f"{path.stem}.ttl")
    return {comparable(*(value.value for value in row)) for row in store.query(PREFIXES + question.sparql)}


@pytest.mark.parametrize(
    ("question", "name"),
    [pytest.param(question, name, id=f"{question.asked}: {name}") for question in QUESTIONS for name in question.files],
)
def test_the_graph_answers_as_the_file_does(tmp_path, question, name):
    expected = from_the_xml(question, real_file(name))
    assert expected
    assert from_the_graph(question, real_file(name), tmp_path) == expected
