"""Case archives. The tables are those of Arbark's report: 1 and 2 list the fields, 3 and 4 their EAD, 5 their RiC-O."""

import pyoxigraph as ox
import pytest

import fondsgraph
from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rules.arrangement import CaseRules
from fondsgraph.sources.cases.agents import split_names
from fondsgraph.sources.cases.text import parse_case_file, parse_documents
from support import BASE, ROOT, all_bytes, kinds, parse_xml, read_rdf, run, write

CASE = """Saksnr: 07-00005
Tittel: Verving på kaia
Opprettet: 05.03.2007
Siste aktivitet: 12.02.2008
Status: Avsluttet
Møtedato: 01.04.2007
Saksbehandler: Turid Eikemo
Alternativ saksbehandler: Jostein Havsund
Arkivnøkkel: 050 MEDLEMSBEVEGELSE
Type: (0) Administrative saker
Lesetilgang: åpen
"""
EMAIL = """Saksnr: 07-00005
Journalnr: 008-00215
Type: epost (inngående)
Fra: Ragna Tindvik
Emne: Løpeseddel
Innhold: Svar innen fredag
Status: Besvart
Saksbehandler: Turid Eikemo
Alternativ saksbehandler: Jostein Havsund
Vedlegg: utkast.doc
Fra e-post: ragna@trykk.example
Til e-post: Turid Eikemo <turid@havn.example>
Kopi til e-post: styret@havn.example

Hei!
"""
FILES = {"07-00005/sak.txt": CASE, "07-00005/epost.txt": EMAIL, "07-00005/utkast.pdf": "%PDF"}
C, D = "<record/arkiv/07-00005>", "<record/arkiv/07-00005/008-00215>"
IN_CASE, IN_DOCUMENT = "//c[@level='file']/", "//c[@level='file']/c[@level='item']/"


def note(kind, text):
    return f'rico:generalDescription "{text}" ; fg:hasNote [ rdf:value "{text}" ; fg:localType "{kind}" ]'


def agent(link, name, role):
    relation = f'rico:relationHasTarget ?agent ; (rico:creationWithRole/rdfs:label)|fg:role "{role}"'
    return (
        f'rico:thingIsSourceOfRelation [ {relation} ] ; rico:{link} ?agent . ?agent a rico:Agent ; rico:name "{name}"'
    )


def identifier(text, kind):
    return f'rico:identifier "{text}" ; rico:hasOrHadIdentifier/rico:hasIdentifierType/rdfs:label "{kind}"'


def code(text, notation):
    return f'rico:classification "{text}" ; fg:classifiedAs [ a skos:Concept ; skos:notation "{notation}" ]'


def titled(text):
    return f'rico:title "{text}" ; rico:hasOrHadTitle [ a rico:Title ; rico:textualValue "{text}" ]'


HANDLER = agent("hasCreator", "Turid Eikemo", "saksbehandler")
ALTERNATE = agent("hasOrganicProvenance", "Jostein Havsund", "alternativ saksbehandler")
ROWS = {
    "case: level": (f"{C} a rico:RecordSet ; rico:hasRecordSetType ricset:File", IN_CASE + "@level", "file"),
    "case: Saksnr": (
        f"{C} {identifier('07-00005', 'saksnummer')}",
        IN_CASE + "did/unitid[@localtype='saksnummer']",
        "07-00005",
    ),
    "case: Tittel": (f"{C} {titled('Verving på kaia')}", IN_CASE + "did/unittitle", "Verving på kaia"),
    "case: Opprettet": (
        f'{C} rico:beginningDate "2007-03-05"^^xsd:date ; rico:hasCreationDate [ a rico:Date ]',
        IN_CASE + "did/unitdatestructured[@unitdatetype='inclusive']/daterange/fromdate/@standarddate",
        "2007-03-05",
    ),
    "case: Siste aktivitet": (
        f'{C} rico:hasEndDate/rico:normalizedDateValue "2008-02-12"',
        IN_CASE + "did/*/*/todate",
        "12.02.2008",
    ),
    "case: Status": (f"{C} {note('status', 'Avsluttet')}", IN_CASE + "odd[@localtype='status']/p", "Avsluttet"),
    "case: Møtedato": (
        f'{C} rico:isAssociatedWithDate/rico:normalizedDateValue "2007-04-01"',
        IN_CASE + "did/unitdate[@datechar='møtedato']",
        "01.04.2007",
    ),
    "case: Saksbehandler": (
        f"{C} {HANDLER}",
        IN_CASE + "did/origination/persname[@relator='saksbehandler']/part",
        "Turid Eikemo",
    ),
    "case: Alternativ saksbehandler": (
        f"{C} {ALTERNATE}",
        IN_CASE + "did/*/*[@relator='alternativ saksbehandler']/part",
        "Jostein Havsund",
    ),
    "case: Arkivnøkkel": (
        f"{C} {code('050 MEDLEMSBEVEGELSE', '050')}",
        IN_CASE + "odd[@localtype='arkivnøkkel']/p",
        "050 MEDLEMSBEVEGELSE",
    ),
    "case: Type": (
        f"{C} {code('(0) Administrative saker', '0')}",
        IN_CASE + "odd[@localtype='type']/p",
        "(0) Administrative saker",
    ),
    "case: file plan": (
        '[] skos:notation "050" ; skos:broader/skos:notation "0"',
        "//fileplan/list/item/list/item",
        "050 MEDLEMSBEVEGELSE",
    ),
    "case: Lesetilgang": (f"{C} {note('lesetilgang', 'åpen')}", IN_CASE + "odd[@localtype='lesetilgang']/p", "åpen"),
    "document: Saksnr": (
        f"{D} a rico:Record ; rico:isDirectlyIncludedIn {C}",
        IN_DOCUMENT + "../did/unitid",
        "07-00005",
    ),
    "document: Journalnr": (f"{D} {identifier('008-00215', 'journalnummer')}", IN_DOCUMENT + "did/unitid", "008-00215"),
    "document: year": (f'{D} rico:beginningDate "2008"^^xsd:gYear', IN_DOCUMENT + "did/unitdate", "2008"),
    "document: Type": (
        f"{D} {note('type', 'epost (inngående)')}",
        IN_DOCUMENT + "odd[@localtype='type']/p",
        "epost (inngående)",
    ),
    "document: Fra": (
        f"{D} {agent('hasSender', 'Ragna Tindvik', 'avsender')}",
        IN_DOCUMENT + "did/*/*[@relator='avsender']/part",
        "Ragna Tindvik",
    ),
    "document: Emne": (f"{D} {titled('Løpeseddel')}", IN_DOCUMENT + "did/unittitle", "Løpeseddel"),
    "document: Innhold": (
        f"{D} {note('innhold', 'Svar innen fredag')}",
        IN_DOCUMENT + "odd[@localtype='innhold']/p",
        "Svar innen fredag",
    ),
    "document: Status": (f"{D} {note('status', 'Besvart')}", IN_DOCUMENT + "odd[@localtype='status']/p", "Besvart"),
    "document: Saksbehandler": (
        f"{D} {HANDLER} . {C} rico:hasCreator ?agent",
        IN_DOCUMENT + "did/*/*[@relator='saksbehandler']/part",
        "Turid Eikemo",
    ),
    "document: Alternativ saksbehandler": (
        f"{D} {ALTERNATE}",
        IN_DOCUMENT + "did/*/*[@relator='alternativ saksbehandler']/part",
        "Jostein Havsund",
    ),
    "document: Vedlegg": (
        f'{D} rico:hasOrHadDigitalInstantiation [ fg:link "07-00005/utkast.pdf" ; dc:format "application/pdf" ]',
        IN_DOCUMENT + "odd[@localtype='vedlegg']/p/ref[.='utkast.doc']/@href",
        "07-00005/utkast.pdf",
    ),
    "document: Fra e-post": (
        f"{D} {note('fra e-post', 'ragna@trykk.example')}",
        IN_DOCUMENT + "odd[@localtype='fra e-post']/p",
        "ragna@trykk.example",
    ),
    "document: Til e-post": (
        f"{D} {agent('hasAddressee', 'Turid Eikemo', 'mottaker')} . {C} rico:hasCreator ?agent",
        IN_DOCUMENT + "controlaccess/persname[@relator='mottaker']/part",
        "Turid Eikemo",
    ),
    "document: Kopi til e-post": (
        f"{D} {agent('hasAddressee', 'styret@havn.example', 'kopimottaker')}",
        IN_DOCUMENT + "controlaccess/name[@relator='kopimottaker']/part",
        "styret@havn.example",
    ),
}


def converted(folder, files, profile="", audience="all"):
    """The report, and a function that asks the graph."""
    for name, content in files.items():
        write(folder / "arkiv" / name, content)
    report = fondsgraph.convert(
        folder / "arkiv", folder / "rdf", audience=audience, profile=write(folder / "p.toml", profile)
    )
    assert report.ok, report.findings
    store = ox.Store()
    store.extend(read_rdf(folder / "rdf" / "arkiv.ttl"))
    return report, lambda pattern: bool(store.query(f"ASK {{ {pattern} }}", base_iri=BASE, prefixes=PREFIXES))


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cases")
    report, holds = converted(folder, FILES)
    assert report.findings == []
    fondsgraph.rebuild(folder / "rdf", folder / "ead", to="ead3")
    return holds, parse_xml(folder / "ead" / "arkiv.xml")


@pytest.mark.parametrize("row", ROWS)
def test_row_has_its_triple_and_its_element(whole, row):
    (holds, root), (pattern, path, expected) = whole, ROWS[row]
    assert holds(pattern)
    assert [getattr(found, "text", found) for found in root.xpath(path)] == [expected]


@pytest.mark.parametrize(
    "saved",
    [
        CASE.replace("\n", "\r\n").encode("cp1252"),
        CASE.encode("utf-16"),
        CASE.encode("utf-16-le"),
        CASE.replace("\n", "\r"),
        CASE.replace(": ", "\t"),
        CASE.replace(": ", " = "),
        CASE.replace(": ", " :\n  ").replace("\n", "\n\n"),
        CASE.replace("Verving på", "Verving\n    på"),
        CASE.replace("Saksnr", "SAKSNR.").replace("Siste aktivitet", "siste_aktivitet"),
    ],
)
def test_however_the_case_file_was_saved(tmp_path, saved):
    converted(tmp_path / "a", {"07-00005/Sak.TXT": saved})
    converted(tmp_path / "b", {"07-00005/sak.txt": CASE})
    first, second = (
        {quad for quad in read_rdf(tmp_path / name / "rdf/arkiv.ttl") if "byteSize" not in str(quad)} for name in "ab"
    )
    assert first == second


def fields_of(text, is_notes=False):
    records = parse_documents(text, CaseRules().meanings(), is_notes)
    return [({field.name: field.value for field in record.fields}, record.has_body) for record in records]


ONE, TWO = {"Journalnr": "1", "Emne": "A"}, {"Journalnr": "2", "Emne": "B"}


@pytest.mark.parametrize(
    ("text", "is_notes", "expected"),
    [
        ("Journalnr: 1\nEmne: A", False, [(ONE, False)]),
        ("Journalnr: 1\nEmne: A\nHei!\nMer", False, [(ONE, True)]),
        ("Journalnr: 1\nEmne: A\n\nHei!\nStatus: uklar\n\nFra: X\nEmne: Sitert", False, [(ONE, True)]),
        ("Journalnr: 1\nEmne: A\n\nHei!\n\nJournalnr: 2\nEmne: B\n\nHei!", False, [(ONE, True), (TWO, True)]),
        ("Journalnr: 1\nEmne: A\nJournalnr: 2\nEmne: B", True, [(ONE, False), (TWO, False)]),
        (
            "Emne: A\nFra: X\n-----\nFra: Y\nEmne: B",
            True,
            [({"Emne": "A", "Fra": "X"}, False), ({"Emne": "B", "Fra": "Y"}, False)],
        ),
        (
            "Fra: X\nEmne: A\nFra: Y\nEmne: B",
            True,
            [({"Emne": "A", "Fra": "X"}, False), ({"Emne": "B", "Fra": "Y"}, False)],
        ),
        ("Journalnr: 1\n\nEmne: A\n\nJournalnr: 2\n\nEmne: B", True, [(ONE, False), (TWO, False)]),
        (
            "Innhold: En\nto kl. 12:30\n\nTre\nStatus: Ok",
            True,
            [({"Innhold": "En\nto kl. 12:30\n\nTre", "Status": "Ok"}, False)],
        ),
        ("Journalnr: 1\nEmne: A\nGradering: Ingen\n\nHei", False, [(ONE | {"Gradering": "Ingen"}, True)]),
        ("Uttrekk 2015\n\nJournalnr: 1\nEmne: A", False, [(ONE, False)]),
        ("Til klubben\n\nStatus: vi venter.\n", False, []),
        ("", True, []),
    ],
)
def test_records_and_bodies(text, is_notes, expected):
    assert fields_of(text, is_notes) == expected


def test_nothing_in_a_case_file_is_lost():
    record = parse_case_file("Uttrekk\nTittel: Se\nhttp://example.org/a\nEget felt: 1", CaseRules().meanings())
    assert [(field.name, field.value) for field in record.fields] == [
        ("", "Uttrekk"),
        ("Tittel", "Se\nhttp://example.org/a"),
        ("Eget felt", "1"),
    ]


@pytest.mark.parametrize(
    ("written", "names"),
    [
        ("Eikemo, Turid", ["Eikemo, Turid"]),
        ("Eikemo, Turid Marie", ["Eikemo, Turid Marie"]),
        ("Turid Eikemo, Jostein Havsund", ["Turid Eikemo", "Jostein Havsund"]),
        ('"Eikemo, Turid" <t@a.example>, j@a.example; Klubben', ["Eikemo, Turid", "", "Klubben"]),
        ("CN=Turid Eikemo/OU=Styret/O=Havn, Jostein Havsund/Havn@Havn", ["Turid Eikemo", "Jostein Havsund"]),
        ("Nordvik Trykk A/S", ["Nordvik Trykk A/S"]),
    ],
)
def test_lists_of_names(written, names):
    assert [named.name for named in split_names(written)] == names


def test_one_agent_for_each_person(tmp_path):
    heads = [
        "Fra: EIKEMO, TURID",
        "Fra: Turid Eikemo/Havn",
        "Fra: turid  eikemo <t@a.example>",
        "Fra e-post: T@a.example",
    ]
    files = {f"07-00005/{number}.txt": f"Emne: A\n{head}" for number, head in enumerate(heads)}
    _, holds = converted(tmp_path, files | {"07-00005/sak.txt": CASE})
    assert holds(f"{{ SELECT (COUNT(*) AS ?n) {{ {C} rico:hasCreator ?a . ?d rico:hasSender ?a }} }} FILTER (?n = 4)")


@pytest.mark.parametrize(
    ("present", "found", "findings"),
    [
        (["UTKAST.PDF"], "UTKAST.PDF", []),
        (["utkast.doc.pdf", "utkast.xls.pdf"], "utkast.doc.pdf", []),
        (["vedlegg/utkast_PDFA.pdf"], "vedlegg/utkast_PDFA.pdf", []),
        (["utkast.doc", "utkast.pdf"], "utkast.doc", []),
        (["utkast.pdf", "utkast.tif"], None, ["ambiguous-attachment"]),
        (["annet.pdf"], None, ["missing-attachment"]),
    ],
)
def test_attachments_are_found_by_stem(tmp_path, present, found, findings):
    files = {"07-00005/sak.txt": CASE, "07-00005/epost.txt": EMAIL} | {f"07-00005/{name}": "" for name in present}
    report, holds = converted(tmp_path, files)
    assert [(each.kind, each.source, each.line) for each in report.findings] == [
        (kind, "arkiv/07-00005/epost.txt", 10) for kind in findings
    ]
    for name in present:
        assert holds(f'{D} rico:hasOrHadDigitalInstantiation/fg:link "07-00005/{name}"') == (name == found)
        assert holds(f'[] rico:hasOrHadDigitalInstantiation/fg:link "07-00005/{name}"')


@pytest.mark.parametrize(
    ("written", "day"),
    [
        ("5.3.07", "2007-03-05"),
        ("05/03/98", "1998-03-05"),
        ("05.03.2007 14:22:05", "2007-03-05"),
        ("2007-03-05", "2007-03-05"),
    ],
)
def test_dates_are_read_day_first(tmp_path, written, day):
    _, holds = converted(tmp_path, {"07-00005/sak.txt": CASE.replace("05.03.2007", written)})
    assert holds(f'{C} rico:beginningDate "{day}"^^xsd:date')


@pytest.mark.parametrize(("grouping", "title"), [("top-code", "(0) Administrative saker"), ("year", "2007")])
def test_cases_are_grouped_and_keep_their_iris(tmp_path, grouping, title):
    _, holds = converted(tmp_path, FILES, f'[cases]\ngroup_by = "{grouping}"')
    assert holds(f'{C} rico:isDirectlyIncludedIn [ rico:hasRecordSetType ricset:Series ; rico:title "{title}" ]')


def test_another_vendors_export_needs_only_a_profile(tmp_path):
    profile = """[cases]
        case_file = "ärende.txt"
        open_access = ["offentlig"]
        fields = { "Rubrik" = "title", "Handläggare" = "handler", "Åtkomst" = "read_access" }"""
    files = {"07-00005/Ärende.txt": "Rubrik: Avtal\nHandläggare: Märta Sjölund\nÅtkomst: Offentlig\nEnhet: Norr"}
    _, holds = converted(tmp_path, files, profile, audience="public")
    assert holds(f'{C} rico:title "Avtal" ; rico:hasCreator/rico:name "Märta Sjölund" ; {note("enhet", "Norr")}')


def test_faults_are_findings_and_the_rest_is_described(tmp_path):
    files = {
        "07-00005/sak.txt": CASE.replace("05.03.2007", "31.02.2007"),
        "07-00006/sak.txt": CASE,
        "07-00006/epost.txt": EMAIL.replace("Vedlegg: utkast.doc\n", ""),
        "07-00007/brev.txt": "Hei",
        "07-00008/sak.txt": "Tittel: Uten tilgang",
    }
    report, holds = converted(tmp_path, files)
    assert sorted(
        (finding.source.removeprefix("arkiv/"), finding.line, finding.kind) for finding in report.findings
    ) == [
        ("07-00005/sak.txt", 3, "date-not-normalised"),
        ("07-00006/epost.txt", 1, "other-case"),
        ("07-00006/sak.txt", 1, "other-case"),
        ("07-00007", 0, "no-case-file"),
        ("07-00008", 0, "no-read-access"),
    ]
    assert holds(f'{C} rico:hasCreationDate/rico:hasBeginningDate/rico:expressedDate "31.02.2007"')
    assert holds(f"<record/arkiv/07-00006> {note('saksnr', '07-00005')}")
    assert holds('<record/arkiv/07-00007> fg:audience "internal" ; rico:directlyIncludes/rico:title "brev.txt"')


def test_an_unreadable_file_is_a_finding(tmp_path, monkeypatch):
    def refusing(path, *arguments, original=open, **options):
        if str(path).endswith("epost.txt"):
            raise PermissionError(13, "Permission denied")
        return original(path, *arguments, **options)

    monkeypatch.setattr("builtins.open", refusing)
    report, holds = converted(tmp_path, FILES)
    assert [(finding.kind, finding.source) for finding in report.findings] == [
        ("unreadable", "arkiv/07-00005/epost.txt")
    ]
    assert holds(f'{C} rico:directlyIncludes/rico:title "epost.txt", "utkast.pdf"')


def test_an_archive_is_found_inside_a_folder_and_never_written_to(tmp_path):
    converted(tmp_path / "in", FILES)
    before = all_bytes(tmp_path / "in" / "arkiv")
    assert fondsgraph.convert(tmp_path / "in", tmp_path / "out").sources[0].outputs == ["arkiv.ttl"]
    assert run("convert", tmp_path / "in", "-o", tmp_path / "in" / "arkiv" / "out").exit_code == 2
    assert all_bytes(tmp_path / "in" / "arkiv") == before


def test_the_samples_come_back_whole():
    for name, source_format in (("sakarkiv", None), ("fellesdisk", "folder")):
        report = fondsgraph.roundtrip(
            ROOT / "data" / name, profile=ROOT / "data" / f"{name}.toml", source_format=source_format
        )
        assert report.ok, report.findings
        assert {each.what for each in report.sources[0].not_carried} <= {"the body of a document"}


def test_a_stray_byte_costs_one_letter(tmp_path):
    report, holds = converted(tmp_path, {"07-00005/sak.txt": CASE.encode().replace(b"kaia", b"kai\xe5")})
    assert kinds(report) == ["bad-encoding"]
    assert holds(f'{C} rico:title "Verving på kai\ufffd" ; rico:hasCreator []')


@pytest.mark.parametrize(
    ("more", "profile"),
    [
        ("\nJournalnr: 007-00012\nEmne: zqhemmelig\n", ""),
        ("Journalnr: 007-00012\nFra: Per zqhemmelig\n", ""),
        ("Kontakt: zqhemmelig@havn.example\n", ""),
        ("Adr: zqhemmelig 1\n", ""),
        ("Arkivnøkkel: 310 TARIFF, 410 zqhemmelig\n", '[audience]\ncodes = ["41"]'),
        ("Arkivnøkkel: zqhemmelig (410)\n", '[audience]\ncodes = ["41"]'),
    ],
)
def test_what_a_case_file_holds_besides_the_case_is_withheld(tmp_path, more, profile):
    write(tmp_path / "arkiv" / "07-00005" / "sak.txt", CASE + more)
    for audience in ("public", "all"):
        options = {"audience": audience, "profile": write(tmp_path / "p.toml", profile)}
        assert fondsgraph.convert(tmp_path / "arkiv", tmp_path / audience, **options).ok
        assert ("zqhemmelig" in str(all_bytes(tmp_path / audience))) == (audience == "all")


def test_heads_as_mail_programs_save_them():
    text = "From: kari@x.example (Kari Lund)\nSent: 5 March 2007\nSubject: =?iso-8859-1?Q?M=F8te?=\n"
    text += "Hei!\nFrom: Per\nSubject: Før"
    [record] = parse_documents(text, CaseRules().meanings(), False)
    assert (record.value("title"), record.value("created"), record.has_body) == ("Møte", "5 March 2007", True)
    assert split_names(record.value("sender")) == (("Kari Lund", "kari@x.example"),)
