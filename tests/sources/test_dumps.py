# ruff: noqa: E501
"""Regin, Daisy and Arkibas. The expected records are the ABM report's examples, with descriptions of our own."""

import csv
import io
import sqlite3
import zipfile

import openpyxl
import pytest

import fondsgraph
from support import as_dkabm, independent_check, kinds, parse_xml, read_rdf, triples, write

REGIN = {
    "p_Sag": "sagId;museumId;nummer;betegnelse;eksternNote;internNote;periodeId\nC123;xxx;10/00;Div. porcelæn og bøger;Fra et dødsbo.;zqintern;1",
    "p_Genstand": "genstandId;museumId;sagId;nummer;betegnelse;eksternNote;periodeId;stedregistrantKlassifikationId\nI123;Museumsnummer;C123;10/00x1;Glas og kande;Med rød kant.;2;7",
    "a_Museum": "museumId;navn\nxxx;Århus Bymuseum",
    "s_Stedregistrant": "stedregistrantId;sagId;lokalitetsnummer;stedregistrantKlassifikationId\n1;C123;2114;7",
    "h_StedregistrantKlassifikation": "stedregistrantKlassifikationId;tekst\n7;Bordstel og borddækning",
    "h_Periode": "periodeId;tekst;startAar;slutAar\n1;;1850;1900\n2;;1850;1859",
}
DAISY = {
    "He": "Id;PubBem\n17;",
    "HeNavn": "HeId;Navn;ArtID\n17;Justitsprotokol;officielt navn\n17;Tingbog;officielt navn",
    "HeTid": "HeId;Fra;Til\n17;1549-01-01;1700\n17;1701;1920-12-31",
    "HeVersion": "HeId;Medietype;AntalEnheder\n17;Original, papir mm.;105",
    "HeNg": "HeId;NgId\n17;1\n17;2",
    "NG": "Id;PrefixNavn;Fra;Til\n1;;1800;1919\n2;Helsingør;1549;1799",
    "NgNavn": "NgId;Navn;Fra\n1;Dommeren i Helsingør;1800\n1;Retten i Helsingør;1850\n2;ret;1549\n2;byfoged;1600",
}
UNION = "Dansk Arbejdsmands- og Specialarbejder Forbund, Vårst Afdeling"
ARKIBAS = {
    "Registrering": f"Id;InstitutionId;RegType;Regnr;Betegnelse;Arkivskaber;Stiftet;Nedlagt;Fra;Til;IaltBind;IaltLaeg;Klausul\nA 699;1;A;A 699;{UNION};{UNION};1918;1973;1918;1973;5;0;Almindelige regler",
    "Institution": "Id;LHAnr\n1;851-01",
    "Henvisning": "Id;RegistreringId;Decimal;Stedkode\n1;A 699;33.129;851-10-0",
    "Decimal": "Decimal;DecimalTxt\n33.129;Fagforeninger",
    "Emneord": f"HenvisningId;Emneord\n1;{UNION}\n1;Vårst og Omegns Landarbejderforening",
    "RefKategori": "RegistreringId;Kategori\nA 699;F-22-42-",
    "Kategori": "Kategori;KategoriTxt\nF-22-42-;Lønmdt.org. uden særligt branchetilhørsforhold",
    "ArkivFondIndhold": "RegistreringId;Indhold\nA 699;Fire protokoller\nA 699;En kassebog",
    "Sted": "Stedkode;StedTxt;KommuneNr\n851-10-0;Gunderup Sogn;851",
    "Kommune": "KommuneNr;KommuneNavn;AmtNr\n851;Aalborg Kommune;80",
    "Amt": "AmtNr;AmtNavn\n80;Nordjyllands Amt",
}
NAMES = ["Retten i Helsingør", "Helsingør byfoged", "Dommeren i Helsingør", "Helsingør ret"]
EXAMPLES = {
    "C123": (REGIN, [
        ("identifier", "C123"), ("source", "xxx"), ("title", "Div. porcelæn og bøger"), ("creator", "Århus Bymuseum"),
        ("subject", "Bordstel og borddækning"), ("description", "Fra et dødsbo."), ("type", "Collection"),
        ("identifier", "10/00"), ("hasPart", "I123"), ("spatial", "2114"), ("temporal", "start=1850; end=1900"),
    ]),
    "I123": (REGIN, [
        ("identifier", "I123"), ("source", "Museumsnummer"), ("title", "Glas og kande"),
        ("subject", "Bordstel og borddækning"), ("description", "Med rød kant."), ("type", "PhysicalObject"),
        ("identifier", "10/00x1"), ("isPartOf", "C123"), ("temporal", "start=1850; end=1859"),
    ]),
    "17": (DAISY, [
        ("identifier", "17"), ("source", "SA"), ("title", "Justitsprotokol"), ("title", "Tingbog"),
        *zip(["preferredName"] * 2 + ["alternativeName"] * 2, NAMES, strict=True), ("actPeriod", "1549-1919"),
        ("subject", "Justitsprotokol"), ("subject", "Tingbog"), ("date", "1549-1920"), ("type", "Collection"),
        ("format", "Original, papir mm."), ("format", "105 fysiske enheder"), *(("spatial", name) for name in NAMES),
        ("temporal", "start=1549; end=1920"),
    ]),
    "A 699": (ARKIBAS, [
        ("identifier", "A 699"), ("source", "851-01"), ("title", UNION), ("preferredName", UNION),
        ("actPeriod", "1918-1973"), ("subject", "33.129"), ("subject", "Fagforeninger"), ("subject", UNION),
        ("subject", "Vårst og Omegns Landarbejderforening"),
        ("subject", "F-22-42- Lønmdt.org. uden særligt branchetilhørsforhold"),
        ("description", "Fire protokoller\nEn kassebog"), ("type", "Collection"), ("format", "5 bind"),
        ("identifier", "A 699"), ("spatial", "Nordjyllands Amt"), ("spatial", "Aalborg Kommune"),
        ("spatial", "851-10-0 Gunderup Sogn"), ("temporal", "start=1918; end=1973"),
        ("rights", "Klausul: Almindelige regler"),
    ]),
}  # fmt: skip


def rows(table):
    return list(csv.reader(io.StringIO(table), delimiter=";"))


def as_csv_files(folder, tables):
    for name, table in tables.items():
        write(folder / "dump" / f"{name}.csv", table.encode("utf-16"))
    return folder / "dump"


def as_zip(folder, tables):
    with zipfile.ZipFile(folder / "dump.zip", "w") as packed:
        for name, table in tables.items():
            packed.writestr(f"dbo.{name}.csv", table)
    return folder / "dump.zip"


def as_workbook(folder, tables):
    book = openpyxl.Workbook()
    for name, table in tables.items():
        sheet = book.create_sheet(name)
        for row in rows(table):
            sheet.append([int(cell) if cell.isdecimal() else cell for cell in row])
    book.save(folder / "dump.xlsx")
    return folder / "dump.xlsx"


def as_sqlite(folder, tables):
    database = sqlite3.connect(folder / "dump.db")
    for name, table in tables.items():
        header, *others = rows(table)
        database.execute(f"CREATE TABLE {name} ({', '.join(header)})")
        database.executemany(
            f"INSERT INTO {name} VALUES ({', '.join('?' * len(header))})",
            [[cell or None for cell in row] for row in others],
        )
    database.commit()
    database.close()
    return folder / "dump.db"


@pytest.mark.parametrize("saved", [as_csv_files, as_zip, as_workbook, as_sqlite])
@pytest.mark.parametrize("identifier", EXAMPLES)
def test_the_reports_example_comes_out_field_for_field(tmp_path, identifier, saved):
    tables, expected = EXAMPLES[identifier]
    report, records = as_dkabm(tmp_path, saved(tmp_path, tables))
    assert (report.findings, report.passed_over) == ([], [])
    assert records[identifier] == expected


def test_a_workbook_is_read_as_shown_and_joined_whatever_the_formats(tmp_path):
    book = openpyxl.load_workbook(path := as_workbook(tmp_path, REGIN))
    things = book["p_Genstand"]
    things["D2"], things["D2"].number_format, things["F2"] = 12, "0000", "#REF!"
    book["h_Periode"]["A3"].number_format = "000"
    book["p_Sag"]["C2"].value, book["p_Sag"]["C2"].number_format = 36800, "mmm-yy"
    book.save(path)
    report, records = as_dkabm(tmp_path, path)
    assert {("identifier", "0012"), ("temporal", "start=1850; end=1859")} <= set(records["I123"])
    assert "description" not in dict(records["I123"])
    assert kinds(report) == ["code-became-date", "error-cell"]
    assert "cell F2 of the sheet 'p_Genstand'" in report.findings[1].message


def test_a_column_that_no_rule_takes_is_named_and_not_published(tmp_path):
    report = fondsgraph.convert(as_csv_files(tmp_path, REGIN), tmp_path / "rdf")
    assert [each.what for each in report.sources[0].not_carried] == ["the column internNote of p_Sag"]
    assert "zqintern" not in report.graph().serialize()


def test_regins_other_entities_with_their_look_ups(tmp_path):
    tables = {
        "p_Sag": "sagId;museumId;betegnelse\n1;9;Havnen",
        "p_Arkivfond": "arkivfondId;museumId;betegnelse;bindantal;laegantal;oprettelsesdato\n1;9;Værftet;3;0;1901",
        "p_Skib": "skibId;museumId;sagId;navn;kendingsbogstaver;skibTypeId;byggeaar\n1;9;1;Terne;OXQZ;4;1921",
        "p_FotoFilm": "fotoFilmId;museumId;beskrivelse;fotoFilmTypeId;spilletid\n1;9;Stabelafløbning;1;4 min\n2;9;Kajen;2;",
        "p_Storformat": "storformatId;museumId;beskrivelse;storformatTypeId\n1;9;Linjetegning;99",
        "p_Litteratur": "litteraturId;museumId;titel;forlag;udgivelsessted;isbn\n1;9;Om værftet;Bølgen;Nordvig;87-00-00000-0",
        "p_Rapport": "rapportId;museumId;sagId;beskrivelse;udfaerdigelsesdato\n1;9;1;Opmåling;1999-02-03",
        "p_Magnetmedium": "magnetmediumId;museumId;beskrivelse;magnetmediumTypeId\n1;9;Interview;1",
        "r_Sag_Arkivfond": "sagId;arkivfondId\n1;1",
        "r_Arkivfond_Litteratur": "arkivfondId;litteraturId\n1;1",
        "s_Stedregistrant": "skibId;topografinummer\n1;0101",
        "s_MIMEtypeobjekt": "fotoFilmId;filename\n2;kaj.tif",
        "h_Topografinummer": "topografinummer;sogn;herred;gammel Amt\n0101;Nordvig Sogn;Strand Herred;Vester Amt",
        "h_SkibType": "skibTypeId;tekst\n4;Kutter",
        "h_FotoFilmType": "fotoFilmTypeId;kode;tekst\n1;FLM;Smalfilm\n2;NEG;Negativ",
        "h_StorformatType": "storformatTypeId;tekst\n1;Kort",
        "h_MagnetmediumType": "magnetmediumTypeId;tekst\n1;Spolebånd",
    }
    report, records = as_dkabm(tmp_path, as_csv_files(tmp_path, tables))
    assert (kinds(report), [each.what for each in report.sources[0].not_carried]) == (
        ["unknown-key"],
        ["a row of h_StorformatType"],
    )
    expected = {
        "sag:1": {("hasPart", "skib:1"), ("hasPart", "arkivfond:1"), ("hasPart", "rapport:1")},
        "arkivfond:1": {
            ("format", "3 bind"),
            ("isPartOf", "sag:1"),
            ("isReferencedBy", "litteratur:1"),
            ("date", "1901"),
        },
        "skib:1": {
            ("alternative", "OXQZ"),
            ("description", "Kutter"),
            ("spatial", "Nordvig Sogn, Strand Herred, Vester Amt"),
        },
        "fotofilm:1": {("type", "MovingImage"), ("type", "Smalfilm"), ("extent", "4 min")},
        "fotofilm:2": {("type", "StillImage"), ("hasPart", "kaj.tif")},
        "storformat:1": {("type", "StillImage"), ("format", "99")},
        "litteratur:1": {
            ("publisher", "Nordvig : Bølgen"),
            ("references", "arkivfond:1"),
            ("identifier", "87-00-00000-0"),
        },
        "rapport:1": {("date", "1999-02-03"), ("type", "Text")},
        "magnetmedium:1": {("medium", "Spolebånd")},
    }
    assert {key: expected[key] & set(values) for key, values in records.items()} == expected


def test_an_archives_record_is_rico_as_well(tmp_path):
    fondsgraph.convert(as_csv_files(tmp_path, DAISY), tmp_path / "rdf")
    assert triples("""<record/SA-17> a rico:RecordSet ; rico:hasRecordSetType ricset:Series ; ac:source "SA" ;
        rico:title "Tingbog" ; dcterms:title "Tingbog" ; rico:beginningDate "1549"^^xsd:gYear ;
        rico:hasCreator <agent/Daisy-NG-1> ; dcterms:creator <agent/Daisy-NG-1> .""") <= read_rdf(
        tmp_path / "rdf" / "dump.ttl"
    )
    report = fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "ead", to="ead3")
    assert (report.findings, report.sources[0].not_carried) == ([], [])
    assert [each.text for each in parse_xml(tmp_path / "ead" / "SA-17.xml").iter("unitdate")] == ["1549-1920"]
    assert not independent_check("check_rico")(read_rdf(tmp_path / "rdf" / "dump.ttl"))[0]


def test_a_row_with_no_id_is_reported_and_the_rest_read(tmp_path):
    report, records = as_dkabm(tmp_path, as_csv_files(tmp_path, DAISY | {"He": "Id;PubBem\n;I alt 1\n17;"}))
    assert ([(each.kind, each.source, each.line) for each in report.findings], list(records)) == (
        [("broken-record", "dump/He.csv", 2)],
        ["17"],
    )


@pytest.mark.parametrize("end", ["", "9999"])
def test_a_period_that_has_not_ended_is_open_and_young(tmp_path, end):
    dump = as_csv_files(tmp_path, DAISY | {"HeTid": f"HeId;Fra;Til\n17;1850;1900\n17;1910;{end}"})
    assert ("date", "1850-") in as_dkabm(tmp_path, dump)[1]["17"]
    profile = write(tmp_path / "profile.toml", "[audience]\nyounger_than = 100")
    assert fondsgraph.convert(dump, tmp_path / "public", profile=profile).withheld["units"] == 1


def test_a_picture_with_no_end_is_from_one_year_and_a_stray_row_is_named(tmp_path):
    tables = {
        "Registrering": "Id;RegType;Betegnelse;Fra\n1;B;Havnen;1930",
        "Henvisning": "Id;RegistreringId;Henvisning\n1;99;Løs",
    }
    report, records = as_dkabm(tmp_path, as_csv_files(tmp_path, tables))
    assert ("temporal", "start=1930; end=1930") in records["1"]
    assert ("a row of Henvisning", [2]) in [(each.what, each.lines) for each in report.sources[0].not_carried]


def test_an_object_belongs_to_the_museum_of_its_case(tmp_path):
    objects = "genstandId;sagId;betegnelse\n1;C123;Glas\n2;;Kande"
    report, records = as_dkabm(tmp_path, as_csv_files(tmp_path, REGIN | {"p_Genstand": objects}))
    assert (("source", "xxx") in records["genstand:1"], kinds(report)) == (True, ["unnamed-catalogue"])
