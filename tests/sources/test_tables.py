import csv
import datetime
import io

import openpyxl
import pytest

import fondsgraph
from support import SAMPLES, independent_check, kinds, parse_xml, read_rdf, shared, triples, write

ROWS = [
    ["legacyId", "parentId", "identifier", "title", "levelOfDescription", "eventStartDates", "scopeAndContent"],
    ["2", "1", "A", 'Brev; «nye», "gamle"', "Series", "", "To\n\navsnitt"],
    ["1", "", "F", "Blåbær", "Fonds", "1920-05-01", ""],
]


def as_csv(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def workbook(sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def lifted(folder, content, name="in.csv", **options):
    report = fondsgraph.convert(write(folder / name, content), folder / "rdf", audience="all", **options)
    assert report.ok, report.findings
    return report, read_rdf(folder / "rdf" / "in.ttl")


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("merged_down", [["", ""], ["legacyId", "title"]])
def test_a_second_row_of_headings_is_no_unit(tmp_path, merged_down):
    rows = [["legacyId", "title", "Period", ""], [*merged_down, "eventStartDates", "To"], ["1", "Title", "1920", ""]]
    report, _ = lifted(tmp_path, as_csv(rows))
    assert (report.sources[0].units, kinds(report)[0], report.findings[0].line) == (1, "two-header-rows", 2)


def test_one_who_named_a_crosswalk_is_not_told_to_name_one(tmp_path):
    source = write(tmp_path / "in.csv", "Nummer,Navn\n1,Laget")
    [finding] = fondsgraph.convert(source, tmp_path / "rdf", source_format="atom-isad").findings
    assert "same names" in finding.remedy


def test_a_header_that_is_typed_again_is_no_unit(tmp_path):
    report, _ = lifted(
        tmp_path, "identifier,title,levelOfDescription\nF,Laget,Fonds\nIdentifier,TITLE ,Level of description,"
    )
    assert (report.sources[0].units, report.findings) == (1, [])


def test_a_sheet_that_is_called_closed_is_withheld(tmp_path):
    book = workbook({"Liste": [ROWS[0], ROWS[2]], "Unntatt offentlighet": ROWS[:2]})
    report = fondsgraph.convert(write(tmp_path / "in.xlsx", book), tmp_path / "rdf")
    turtle = (tmp_path / "rdf" / "in.ttl").read_text(encoding="utf-8")
    assert (kinds(report), "Blåbær" in turtle, "Brev" in turtle) == (["closed-sheet"], True, False)


def test_rows_become_a_tree(tmp_path):
    report, graph = lifted(tmp_path, as_csv(ROWS))
    assert report.findings == []
    assert (
        triples("""<record/F> rico:hasRecordSetType ricset:Fonds ; rico:beginningDate "1920-05-01"^^xsd:date ;
        rico:directlyIncludes <record/F/2> . <record/F/2> rico:scopeAndContent "To\\n\\navsnitt" .""")
        <= graph
    )


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("in.csv", as_csv(ROWS, ";").encode("cp1252")),
        ("in.csv", as_csv(ROWS).replace("2,1,", "2,1.0,").replace("Blåbær", "Blåbær\0")),
        ("in.txt", as_csv(ROWS, "\t").encode("utf-16")),
        ("in.csv", ("sep=;\r\n" + as_csv([["Eksport"], [], *ROWS, [""] * 7], ";")).encode("utf-8-sig")),
        ("in.csv", as_csv([[f" {name.upper()} " for name in ROWS[0]], *ROWS[1:]])),
        (
            "in.xlsx",
            workbook(
                {
                    "Data": [
                        ROWS[0],
                        [2, 1.0, *ROWS[1][2:]],
                        [1, None, "F", "Blåbær", "Fonds", datetime.date(1920, 5, 1)],
                    ]
                }
            ),
        ),
    ],
    ids=range(6),
)
def test_however_the_table_was_saved(tmp_path, name, content):
    assert lifted(tmp_path, content, name)[1] == lifted(tmp_path, as_csv(ROWS))[1]


@pytest.mark.parametrize(("parents", "line"), [(["", "9", "1"], 3), (["", "3", "2"], 4)])
def test_a_row_with_an_unknown_parent_is_a_finding_and_is_kept(tmp_path, parents, line):
    rows = [
        ["legacyId", "parentId", "identifier", "title"],
        *([key, parent, key, f"T{key}"] for key, parent in zip("123", parents, strict=True)),
    ]
    report, _ = lifted(tmp_path, as_csv(rows))
    assert ([(each.kind, each.line) for each in report.findings], report.sources[0].units) == (
        [("unknown-parent", line)],
        3,
    )


@pytest.mark.parametrize(
    ("name", "content", "kind"),
    [
        ("in.csv", 'legacyId,title\n1,"Åpen\n2,B', "malformed-table"),
        ("in.csv", "a,b\n1,2", "unknown-format"),
        ("in.csv", "legacyId,title\n", "empty-file"),
        ("in.xlsx", workbook({"A": ROWS})[:-40], "unreadable"),
    ],
    ids=range(4),
)
def test_a_bad_table_is_an_error(tmp_path, name, content, kind):
    assert kinds(fondsgraph.convert(write(tmp_path / name, content), tmp_path / "rdf")) == [kind]


def test_a_folders_other_tables_are_passed_over(tmp_path):
    write(tmp_path / "in" / "a.csv", as_csv(ROWS))
    write(tmp_path / "in" / "budget.csv", "a,b\n1,2")
    assert fondsgraph.convert(tmp_path / "in", tmp_path / "rdf").passed_over == ["budget.csv"]


def test_formulas_and_unknown_columns_come_back_as_they_were(tmp_path):
    cells = ["=SUM(A1)", "+47", "-x", "@her", "'=sitert", "'t Veld", "-5"]
    rows = [
        ["legacyId", "identifier", "title", "Eget felt"],
        *([number, number, cell, "Ø"] for number, cell in enumerate(cells)),
    ]
    rows[5][2] = "''=sitert"
    _, graph = lifted(tmp_path, as_csv(rows))
    fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "csv", to="atom-csv")
    written = rows_of(tmp_path / "csv" / "descriptions.csv")
    assert [row["title"] for row in written] == ["'=SUM(A1)", "'+47", "'-x", "'@her", "''=sitert", "'t Veld", "-5"]
    assert {row["Eget felt"] for row in written} == {"Ø"}
    assert lifted(tmp_path / "again", (tmp_path / "csv" / "descriptions.csv").read_bytes())[1] == graph
    assert {quad.object.value for quad in graph} >= set(cells)


def test_any_description_is_written_for_atom_with_parents_first(tmp_path):
    fondsgraph.convert(SAMPLES, tmp_path / "rdf", audience="all")
    report = fondsgraph.rebuild(tmp_path / "rdf", tmp_path, to="atom-csv")
    rows = rows_of(tmp_path / "descriptions.csv")
    assert (report.ok, set(kinds(report)), len({row["legacyId"] for row in rows})) == (True, {"internal-left-out"}, 16)
    assert all(
        row["parentId"] in {"", *(above["legacyId"] for above in rows[:position])} for position, row in enumerate(rows)
    )
    assert [row["identifier"] for row in rows if row["publicationStatus"] == "Draft"] == ["D-0002"]
    fonds = next(row for row in rows if row["identifier"] == "A-1002")
    expected = {
        "levelOfDescription": "Fonds",
        "eventTypes": "Creation",
        "eventActors": "Myrvang, Solveig",
        "eventEndDates": "2005",
        "language": "nb",
    }
    assert fonds.items() >= expected.items()
    assert "Bevaringsvedtak 2019/14" in next(row for row in rows if row["identifier"] == "A-1001")["generalNote"]
    assert [(row["relationType"], row["startDate"]) for row in rows_of(tmp_path / "relationships.csv")] == [
        ("is the associate of", "1968")
    ]


EXAMPLES = {
    "example_information_objects_isad.csv": "descriptions.csv",
    "example_authority_records.csv": "authority_records.csv",
    "example_authority_record_relationships.csv": "relationships.csv",
}


@pytest.mark.parametrize("names", [*([name] for name in EXAMPLES), list(EXAMPLES)], ids=[*EXAMPLES, "all"])
def test_atoms_examples_come_back_with_every_filled_cell(tmp_path, names):
    paths = [shared("corpus", "atom-csv", name) for name in names]
    assert fondsgraph.convert(paths, tmp_path / "rdf", audience="all").ok
    assert not independent_check("check_rico")(
        quad for path in (tmp_path / "rdf").glob("*.ttl") for quad in read_rdf(path)
    )[0]
    report = fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "csv", to="atom-csv")
    assert [omission for source in report.sources for omission in source.not_carried] == []
    for path in paths:
        before, after = rows_of(path), rows_of(tmp_path / "csv" / EXAMPLES[path.name])
        assert list(before[0]) == list(after[0])
        for old, new in zip(before, after, strict=True):
            assert {column: new[column] for column in old if old[column]} == {
                column: cell for column, cell in old.items() if cell
            }


def test_atoms_tables_in_one_folder_meet_by_name(tmp_path):
    tables = {
        "agents.csv": "authorizedFormOfName,typeOfEntity,descriptionIdentifier\nLaget,Corporate body,L1\nTuva,Person,",
        "links.csv": "subjectAuthorizedFormOfName,relationType,objectAuthorizedFormOfName\nTuva,is controlled by,Laget",
        "units.csv": "legacyId,identifier,title,eventActors,eventTypes\n1,F,T,Laget|Tuva,Creation|Accumulation",
    }
    report = fondsgraph.convert([write(tmp_path / name, content) for name, content in tables.items()], tmp_path / "rdf")
    graph = {quad for path in (tmp_path / "rdf").glob("*.ttl") for quad in read_rdf(path)}
    assert report.findings == []
    assert (
        triples("""<record/F> rico:hasCreator <agent/L1> ; rico:hasOrganicProvenance <agent/Tuva> .
        <agent/Tuva> a rico:Person ; rico:isOrWasSubordinateTo <agent/L1> . <agent/L1> a rico:CorporateBody .""")
        <= graph
    )


def test_a_source_replaces_its_graph_when_its_first_row_goes(tmp_path):
    for rows in (["1,A,A", "2,B,B"], ["2,B,B"]):
        fondsgraph.publish(
            write(tmp_path / "in.csv", "\n".join(["legacyId,identifier,title", *rows])), tmp_path / "store"
        )
    assert [row["title"] for row in fondsgraph.query("holdings", tmp_path / "store").rows] == ["B"]


def test_a_crosswalk_of_ones_own(tmp_path):
    fields = 'fields = [{ kind = "identifier", text = "Nr" }, { kind = "title", text = "Navn" }]'
    crosswalk = f'recognised_by = [["Nr"]]\nkey = "Nr"\n{fields}'
    _, graph = lifted(tmp_path, "Nr;Navn\n7;Protokoll", source_format=write(tmp_path / "own.toml", crosswalk))
    assert triples('<record/7> rico:title "Protokoll" .') <= graph
    with pytest.raises(fondsgraph.ProfileError, match="Did you mean 'title'"):
        lifted(tmp_path, "", source_format=write(tmp_path / "own.toml", crosswalk.replace('"title"', '"titel"')))


def category(name):
    return f"//generalContext/list[@localType='{name}']/item"


def line(name):
    return f"//address/addressLine[@localType='{name}']"


def resource(kind):
    return f"//resourceRelation[@*[local-name()='arcrole']='{kind}']"


HREF, TITLE = "/@*[local-name()='href']", "/@*[local-name()='title']"
ALTERNATIVE, ARCHIVE = "//nameEntry[2]", "//resourceRelation[@resourceRelationType='creatorOf']"
ASTA = {
    "Hovedtype": ("Virksomhet", "//entityType", "corporateBody"),
    "Id": ("A7", "//recordId"),
    "Navn": ("Laget", "//nameEntry[1]/part"),
    "Periode": ("1918-2012", "//existDates/date"),
    "Presisjon periode": ("Omtrent", "//existDates/descriptiveNote/p"),
    "Historikk": ("Stiftet", "//biogHist/p"),
    "Depotinstitusjon": ("Byarkivet", "//agencyName"),
    "Samfunnsplassering": ("Frivillig", category("samfunnsplassering")),
    "Samfunnssektor": ("Privat", "//legalStatus/term[@vocabularySource='sector']"),
    "Aktørtype": ("Organisasjon", "//legalStatus[@localType='agenttype']/term"),
    "Forvaltningsnivå": ("Lokalt", category("forvaltningsnivaa")),
    "Aktørgruppe": ("Lag", category("aktoergruppe")),
    "Forvaltningsområde": ("Arbeid", category("forvaltningsomraade")),
    "Yrke": ("Sjauer", "//occupation/term"),
    "Kjønn": ("Kvinne", category("kjoenn")),
    "Aldersgruppe": ("Voksne", category("aldersgruppe")),
    "Næringskategori": ("Havn", category("naeringskategori")),
    "Organisasjonskategori": ("Fagforening", category("organisasjonskategori")),
    "Gateadresse": ("Kaia 2", line("gateadresse")),
    "Postnr.": ("0000", line("postnr")),
    "Poststed": ("Nordvik", line("poststed")),
    "Telefon": ("01", line("telefon")),
    "Telefax": ("02", line("telefax")),
    "Epostadresse": ("a@b.example", line("epost")),
    "Internettadresse": ("b.example", line("internett")),
    "Land": ("Norge", line("land")),
    "Område": ("Nord", "//place[@localType='omraade']/placeEntry"),
    "Gårds-/bruksnr.": ("207/86", "//place[@localType='gaardsbruksnr']/placeEntry"),
    "Kommune": ("Nordvik", "//place[@localType='kommune']/placeEntry"),
    "Alternativt navn": ("Bryggelaget", f"{ALTERNATIVE}/part"),
    "Fra dato": ("01.05.1918", f"{ALTERNATIVE}/useDates//fromDate/@standardDate", "1918-05-01"),
    "Til dato": ("1936", f"{ALTERNATIVE}/useDates//toDate"),
    "Offisielt": ("Nei", f"{ALTERNATIVE}/@localType", "uoffisielt"),
    "Aktører: Relasjon": ("Er underordnet", "//cpfRelation[@cpfRelationType='hierarchical-parent']" + TITLE),
    "Aktører: Id": ("A1", "//cpfRelation" + HREF),
    "Aktører: Navn": ("Forbundet", "//cpfRelation/relationEntry"),
    "Aktører: Periode": ("1920-1930", "//cpfRelation/date"),
    "Arkivenheter: Relasjon": ("Arkivskaper", ARCHIVE + TITLE),
    "Arkivenheter: Enhet": ("Arkiv", f"{ARCHIVE}/relationEntry/@localType"),
    "Arkivenheter: Id": ("F1", ARCHIVE + HREF),
    "Arkivenheter: Navn": ("Lagets arkiv", f"{ARCHIVE}/relationEntry"),
    "Arkivenheter: Periode": ("1918-2000", f"{ARCHIVE}/date"),
    "Aksesjoner: Relasjon": ("Giver", resource("aksesjon") + TITLE),
    "Aksesjoner: Id": ("2019-4", resource("aksesjon") + HREF),
    "Tilvekster: Relasjon": ("Omtalt", resource("tilvekst") + "/@resourceRelationType", "subjectOf"),
    "Tilvekster: Id": ("2020-1", resource("tilvekst") + HREF),
    "Filer": ("fane.jpg", resource("fil") + "/relationEntry"),
    "Prosjekt": ("Havna", "//localControl[@localType='prosjekt']/term"),
    "Ekstern id": ("X 12", "//entityId"),
    "Lokal id": ("77", "//otherRecordId"),
    "Tilgangskode": ("Åpen", "//localControl[@localType='tilgangskode']/term"),
    "Merknad": ("Se protokoll", "//identity/descriptiveNote/p"),
}


@pytest.fixture(scope="module")
def asta(tmp_path_factory):
    folder = tmp_path_factory.mktemp("asta")
    assert lifted(folder, as_csv([list(ASTA), [case[0] for case in ASTA.values()]], ";"))[0].findings == []
    assert fondsgraph.rebuild(folder / "rdf", folder, to="eac-cpf").ok
    return parse_xml(folder / "A7.xml")


@pytest.mark.parametrize("column", ASTA)
def test_astas_field(asta, column):
    cell, path, *expected = ASTA[column]
    assert [getattr(found, "text", found) for found in asta.xpath(path)] == (expected or [cell])


def test_astas_lists_as_further_rows_or_sheets(tmp_path):
    header, links = (
        ["Id", "Hovedtype", "Navn", "Aktører: Relasjon", "Aktører: Id"],
        [["Etterfølger", "A1"], ["Medlem", "A2"]],
    )
    _, in_one_row = lifted(tmp_path, as_csv([header, ["A7", "Person", "N", "Etterfølger|Medlem", "A1|A2"]]))
    _, in_rows = lifted(tmp_path, as_csv([header, *(["A7", "Person", "N", *link] for link in links)]))
    sheets = {
        "Aktør": [header[:3], ["A7", "Person", "N"]],
        "Aktører": [["Aktør id", "Relasjon", "Id"], *(["A7", *link] for link in links)],
    }
    assert in_one_row == in_rows == lifted(tmp_path, workbook(sheets), "in.xlsx")[1]
    assert triples("<agent/A7> rico:isSuccessorOf <agent/A1> ; rico:isAgentAssociatedWithAgent <agent/A2> .") <= in_rows


@pytest.mark.parametrize(
    "tables",
    [
        ["2,1,Utkast,Draft\n2,1,zqhemmelig,"],
        ["2,1,zqhemmelig,med komma,Draft"],
        ["2,zqhemmelig,Draft"],
        ["2,1,Utkast,Draft\n3,2,Under,", "4,3,zqhemmelig,Published"],
    ],
)
def test_a_row_that_belongs_to_a_draft_is_withheld(tmp_path, tables):
    for number, rows in enumerate(tables):
        write(
            tmp_path / "in" / f"{number}.csv", f"legacyId,parentId,title,publicationStatus\n1,,Åpen {number},\n{rows}"
        )
    report = fondsgraph.convert(tmp_path / "in", tmp_path / "rdf")
    public = report.graph().serialize() + report.to_json()
    assert "Åpen" in public
    assert "zqhemmelig" not in public


def test_a_parent_outside_the_table_is_a_warning(tmp_path):
    report, _ = lifted(tmp_path, "legacyId,identifier,title,qubitParentSlug\n1,A,Del,annet-arkiv")
    assert kinds(report) == ["unknown-parent"]
