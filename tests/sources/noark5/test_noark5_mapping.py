"""What each element of Noark 5 becomes."""

import re
from itertools import count

import pytest
from extractions import DOCUMENTS, Graph, convert, element, extraction, unit
from lxml import etree

import fondsgraph
from fondsgraph.sources.noark5.elements import KNOWN, LEVELS
from support import ROOT, SAMPLE_PROFILE, independent_check, kinds, parse_xml, shared

VERSIONS = ("v3.1", "v4.0", "v5.0")
XS = {"xs": "http://www.w3.org/2001/XMLSchema"}
FILE = element(
    "dokumentobjekt", variantformat="Arkivformat", format="fmt/95", referanseDokumentfil="dokumenter\\1.pdf",
    sjekksum="ab12", sjekksumAlgoritme="SHA-256", filstoerrelse="90",
)  # fmt: skip
ENTRY = unit(
    "registrering", "j",
    unit("dokumentbeskrivelse", "d", FILE, dokumenttype="Brev", forfatter="Turid Eikemo"),
    element("korrespondansepart", korrespondanseparttype="Avsender", korrespondansepartNavn="Ragna Tindvik"),
    element("korrespondansepart", korrespondanseparttype="EK", korrespondansepartNavn="NORDVIK KOMMUNE"),
    element("korrespondansepart", korrespondanseparttype="Intern mottaker", korrespondansepartNavn="Turid Eikemo"),
    registreringsID="12-1", journalaar="2011", journalsekvensnummer="340", journalposttype="Inngående dokument",
    journaldato="2011-03-04+01:00", dokumentetsDato="01.03.2011", sendtDato="0001-01-01T00:00:00",
)  # fmt: skip
CASE = unit(
    "mappe", "m", ENTRY,
    element("kryssreferanse", referanseTilMappe="m2"),
    element("kassasjon", kassasjonsvedtak="Bevares", bevaringstid="10"),
    element("sakspart", sakspartID="999 999 999", sakspartNavn="Kaibygg AS", sakspartRolle="Eier"),
    element("saksansvarlig", "Turid Eikemo"),
    mappeID="2011/12", saksaar="2011", sakssekvensnummer="12", opprettetDato="2011-03-04T09:15:00",
    avsluttetDato="2012-01-09T10:00:00", opprettetAv="Jostein Havsund", saksstatus="Avsluttet",
    administrativEnhet="Teknisk etat", referanseArkivdel="s",
)  # fmt: skip
CLASSES = unit("klasse", "k1", unit("klasse", "k2", CASE, klasseID="L42", tittel="Byggesak"), klasseID="L")
SAMPLE = extraction(
    unit("klassifikasjonssystem", "ks", CLASSES),
    unit("klassifikasjonssystem", "other", unit("klasse", "k3", klasseID="L42", tittel="Lån")),
    beside=unit("arkivdel", "s2", unit("mappe", "m2"), referanseForloeper="s"),
)
MEANINGS = {
    "[] rico:hasRecordSetType ricset:Fonds ; rico:hasCreator ?x . ?x a rico:CorporateBody": {"agent/orgnr/974760673"},
    "<../a> rico:hasOrHadInstantiation/rico:instantiationExtent ?x": {"2 mapper"},
    "?x rico:hasRecordSetType ricset:Series": {"s", "s2"},
    "<s2> rico:followsInTime ?x": {"s"},
    "?x rico:hasRecordSetType level:class": {"k1", "k2", "k3"},
    "<m> rico:classification ?x": {"L Tittel k1", "L42 Byggesak"},
    "<m> fg:classifiedAs/skos:broader/skos:notation ?x": {"L"},
    '[] skos:notation "L42" ; skos:prefLabel ?x ; ^fg:classifiedAs <k3>': {"L42 Lån"},
    "?x rico:hasRecordSetType ricset:File": {"m", "m2"},
    "<m> rico:hasOrHadIdentifier/rico:hasIdentifierType/rdfs:label ?x": {"saksnummer"},
    "<m> rico:identifier|rico:beginningDate|rico:endDate ?x": {"2011/12", "2011-03-04", "2012-01-09"},
    "<m> rico:hasCreationDate/rico:hasBeginningDate/fg:normalAsWritten ?x": {"2011-03-04T09:15:00"},
    "<m> rico:hasCreator [ a rico:Person ; rico:name ?x ]": {"Turid Eikemo"},
    "<m> rico:thingIsSourceOfRelation/rico:creationWithRole/rdfs:label ?x": {"saksansvarlig"},
    "<m> rico:hasOrganicProvenance/rico:name ?x": {"Teknisk etat"},
    "<m> rico:isRelatedTo|rico:hasOrHadOwner ?x": {"agent/orgnr/999999999"},
    "<m> rico:generalDescription ?x": {"Avsluttet"},
    "<m> rico:history ?x": {"Opprettet av: Jostein Havsund", "Kassasjonsvedtak: Bevares\nBevaringstid: 10"},
    "<m> rico:isRecordResourceAssociatedWithRecordResource ?x": {"m2"},
    "<j> a rico:Record ; rico:identifier ?x": {"2011/340", "12-1"},
    "<j> fg:mainIdentifier ?x": {"2011/340"},
    "<j> rico:hasCreationDate/rico:normalizedDateValue ?x": {"2011-03-01"},
    "<j> rico:isAssociatedWithDate/rico:normalizedDateValue ?x": {"2011-03-04"},
    "<j> rico:hasSender/rico:name ?x": {"Ragna Tindvik"},
    "<j> rico:hasAddressee ?x . ?x a rico:CorporateBody": {"agent/orgnr/974760673"},
    "?x rico:hasAddressee/^rico:hasCreator <m>": {"j"},
    "<j> rico:hasDirectConstituent ?x . ?x a rico:Record ; rico:hasAuthor/^rico:hasCreator <m>": {"d"},
    "<d> rico:hasDocumentaryFormType/rdfs:label ?x": {"Brev"},
    "<d> rico:hasOrHadDigitalInstantiation/(fg:link|fg:puid|fg:sha256|fg:byteSize|dc:format) ?x": {
        "dokumenter/1.pdf", "fmt/95", "ab12", "90", "application/pdf"
    },
}  # fmt: skip


@pytest.fixture(scope="module")
def graph(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sample")
    assert convert(folder, SAMPLE, DOCUMENTS).findings == []
    return Graph(folder / "rdf")


@pytest.mark.parametrize("pattern", MEANINGS)
def test_meaning(graph, pattern):
    assert graph.values(pattern) == MEANINGS[pattern]


def test_the_profile_names_the_fonds(tmp_path):
    convert(tmp_path, SAMPLE, '[fonds]\nidentifier = "A-7"\ntitle = "Sakarkivet"')
    assert Graph(tmp_path / "rdf").values("<../A-7> rico:identifier|rico:title|fg:elementId ?x") == {
        "A-7", "Sakarkivet", "a"
    }  # fmt: skip


def test_two_systems_local_creator_codes_are_two_agents(tmp_path):
    creators = set()
    for name in ("Nordvik", "Sørvik"):
        convert(tmp_path / name, extraction(creator_id="1").replace("Nordvik", name))
        creators |= Graph(tmp_path / name / "rdf").values('<../a> rico:hasCreator ?x . ?x rico:identifier "1"')
    assert len(creators) == 2


def schema(version):
    return etree.parse(shared("standards", "noark5", version, "arkivstruktur.xsd"))


def test_the_docs_and_the_reader_have_each_element_of_the_schemas():
    elements = {name for version in VERSIONS for name in schema(version).xpath("//xs:element/@name", namespaces=XS)}
    page = (ROOT / "docs" / "noark5.md").read_text(encoding="utf-8").partition("## The mapping")[2]
    first_cells = " ".join(re.findall(r"^\| (.*?) \|", page, re.MULTILINE))
    assert set(re.findall(r"`(\w+)`", first_cells)) == elements
    assert KNOWN - LEVELS.keys() - {""} == elements - LEVELS.keys()


def filled(tree, type_name, words, above=()):
    """Each element of a type, with a word of its own, and each subtype where the type may stand."""
    [definition] = tree.xpath("//xs:complexType[@name=$name]", name=type_name, namespaces=XS)
    content = [filled(tree, base, words, above) for base in definition.xpath(".//xs:extension/@base", namespaces=XS)]
    for child in definition.iterfind(".//xs:element", XS):
        name, own_type = child.get("name"), child.get("type")
        if ":" in own_type:
            content.append(element(name, f"w{next(words)}w"))
        elif name not in above:
            content += [element(name, filled(tree, each, words, (*above, name))) for each in subtypes(tree, own_type)]
    return "".join(content)


def subtypes(tree, name):
    derived = tree.xpath("//xs:complexType[.//xs:extension/@base=$name]/@name", name=name, namespaces=XS)
    return [leaf for each in derived for leaf in subtypes(tree, each)] or [name]


@pytest.mark.parametrize("version", VERSIONS)
def test_each_element_of_a_schema_reaches_the_graph(tmp_path, version):
    content = element("arkiv", filled(schema(version), "arkiv", count(), above=("arkiv",)))
    report = convert(tmp_path, content, audience="all", validate=False)
    turtle = (tmp_path / "rdf" / "arkivstruktur.ttl").read_text(encoding="utf-8")
    assert set(re.findall(r"w\d+w", content)) - set(re.findall(r"w\d+w", turtle)) == set()
    assert "unexpected-element" not in kinds(report)
    assert report.sources[0].not_carried == []


@pytest.mark.parametrize("audience", ["public", "all"])
@pytest.mark.parametrize("name", ["arkade/small", "arkade/classes", "noark5-tester/enkel"])
def test_a_real_extraction_converts_and_rebuilds_as_dias(tmp_path, name, audience):
    source = shared("corpus", "noark5", name)
    report = fondsgraph.convert(source, tmp_path / "rdf", audience=audience, profile=SAMPLE_PROFILE)
    assert (report.ok, len(report.sources)) == (True, 1)
    rebuilt = fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "dias", to="dias", profile=SAMPLE_PROFILE)
    assert (rebuilt.ok, rebuilt.sources[0].not_carried) == (True, [])
    files = list((tmp_path / "dias").rglob("*.xml"))
    assert {"ead.xml", "eac-cpf.xml"} <= {path.name for path in files}
    check = independent_check("check_schema")
    assert [fault for path in files for fault in check(path) + check(path, "arkade")] == []
    items = parse_xml(next(path for path in files if path.name == "ead.xml")).xpath("//c[@level='item']")
    assert bool(items) == (audience == "all")


def test_the_rebuilt_finding_aid_reads_back_the_same(tmp_path):
    convert(tmp_path, SAMPLE, audience="all")
    fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "ead", to="ead3")
    convert(tmp_path / "again", (tmp_path / "ead" / "a.xml").read_bytes(), audience="all")
    said = "[ fg:elementId [] ] rico:title|rico:identifier|rico:history|rico:classification|fg:classifiedAs ?x"
    first, again = (Graph(folder / "rdf").values(said) for folder in (tmp_path, tmp_path / "again"))
    assert (again, "L42 Byggesak" in first) == (first, True)
