"""Regin and Daisy as XML. Each shape must give the graph that the same tables give as CSV."""

import pytest

import fondsgraph
from support import as_dkabm, kinds, read_rdf, write

REGIN = {
    "p_Sag": [{"sagId": "C1", "museumId": "m", "betegnelse": "Et dødsbo", "internNote": "zqintern", "periodeId": "1"}],
    "p_Genstand": [
        {"genstandId": "I1", "sagId": "C1", "betegnelse": "Skjorte", "stedregistrantKlassifikationId": "7"},
        {"genstandId": "I2", "sagId": "C1", "betegnelse": "Kande", "periodeId": "1"},
    ],
    "h_StedregistrantKlassifikation": [{"stedregistrantKlassifikationId": "7", "tekst": "Dragt"}],
    "h_Periode": [{"periodeId": "1", "startAar": "1850", "slutAar": "1900"}],
}
DAISY = {
    "He": [{"Id": "17"}, {"Id": "18"}],
    "HeNavn": [{"HeId": "17", "Navn": "Tingbog"}, {"HeId": "18", "Navn": "Skøder"}],
    "HeNg": [{"HeId": "17", "NgId": "1"}, {"HeId": "18", "NgId": "1"}],
    "NG": [{"Id": "1", "Fra": "1800"}],
    "NgNavn": [{"NgId": "1", "Navn": "Retten i Lyngby"}],
}


def cells(row, shape="<{0}>{1}</{0}>"):
    return "".join(shape.format(*cell) for cell in row.items())


def as_csv(rows):
    columns = list(dict.fromkeys(column for row in rows for column in row))
    return "\n".join(";".join(line) for line in (columns, *([row.get(each, "") for each in columns] for row in rows)))


def named_rows(table, rows):
    return "".join(f"<{table}>{cells(row)}</{table}>\n" for row in rows)


def attribute_rows(table, rows):
    return "".join(f"<{table}" + cells(row, ' {}="{}"') + "/>" for row in rows)


def wrapped_rows(table, rows):
    return f'<{table} antal="{len(rows)}">{named_rows("row", rows)}</{table}>'


def named_by_attributes(table, rows):
    content = "".join("<row>" + cells(row, '<field name="{}">{}</field>') + "</row>" for row in rows)
    return f'<table_structure name="{table}"><field Field="x"/></table_structure><table_data name="{table}">{content}</table_data>'  # noqa: E501


def export(tables, shape=named_rows):
    return f'<eksport xmlns="urn:example" dato="2005">{"".join(shape(*table) for table in tables.items())}</eksport>'


def graph_of(folder, files, **options):
    for name, content in files.items():
        write(folder / "in" / name, content)
    report = fondsgraph.convert(folder / "in", folder / "rdf", **options)
    assert (report.findings, report.passed_over) == ([], [])
    return {quad for path in (folder / "rdf").glob("*.ttl") for quad in read_rdf(path)}


@pytest.fixture(scope="module")
def from_csv(tmp_path_factory):
    return {
        name: graph_of(tmp_path_factory.mktemp(name), {f"{table}.csv": as_csv(rows) for table, rows in tables.items()})
        for name, tables in (("regin", REGIN), ("daisy", DAISY))
    }


@pytest.mark.parametrize("shape", [named_rows, attribute_rows, wrapped_rows, named_by_attributes])
@pytest.mark.parametrize(("name", "tables"), [("regin", REGIN), ("daisy", DAISY)])
def test_an_export_gives_the_graph_of_its_tables(tmp_path, from_csv, name, tables, shape):
    assert graph_of(tmp_path, {"eksport.xml": export(tables, shape)}) == from_csv[name]


def test_each_table_may_have_a_file_in_any_encoding(tmp_path, from_csv):
    files = {
        f"{table}.xml": f"<data>{named_rows('Table', rows)}</data>".encode("utf-16") for table, rows in DAISY.items()
    }
    assert graph_of(tmp_path, files) == from_csv["daisy"]


@pytest.mark.parametrize("as_one_file", [True, False])
def test_the_vocabularies_that_an_export_refers_to_may_lie_beside_it(tmp_path, from_csv, as_one_file):
    words = {table: rows for table, rows in REGIN.items() if table.startswith("h_")}
    files = {"ord.xml": export(words)} if as_one_file else {f"{key}.csv": as_csv(rows) for key, rows in words.items()}
    files["eksport.xml"] = export({table: rows for table, rows in REGIN.items() if table not in words})
    assert graph_of(tmp_path, files) == from_csv["regin"]


@pytest.mark.parametrize("around", ["{}", "<Skabere>{}</Skabere>", "<HeNg>{}</HeNg>"])
def test_a_row_inside_others_is_joined_to_each(tmp_path, from_csv, around):
    creator = around.format('<NG Id="1"><Fra>1800</Fra><NgNavn><Navn>Retten i Lyngby</Navn></NgNavn></NG>')
    units = (
        f'<He Id="{row["HeId"]}"><HeNavn><Navn>{row["Navn"]}</Navn></HeNavn>{creator}</He>' for row in DAISY["HeNavn"]
    )
    assert graph_of(tmp_path, {"daisy.xml": f"<Daisy>{''.join(units)}</Daisy>"}) == from_csv["daisy"]


def test_references_may_repeat_and_one_with_no_row_is_kept(tmp_path):
    references = "".join(f'<h_StedregistrantKlassifikation ref="{number}"/>' for number in (7, 8))
    thing = f"<p_Genstand id='I1'><museumId>m</museumId><betegnelse>Skjorte</betegnelse>{references}</p_Genstand>"
    words = named_rows("h_StedregistrantKlassifikation", REGIN["h_StedregistrantKlassifikation"])
    report, records = as_dkabm(tmp_path, write(tmp_path / "regin.xml", f"<regin>{thing}{words}</regin>"))
    assert kinds(report) == ["unknown-key"]
    assert sorted(text for name, text in records["I1"] if name == "subject") == ["8", "Dragt"]


def test_what_no_rule_takes_is_named_and_not_carried(tmp_path):
    more = "<intern><betegnelse>zqintern</betegnelse></intern></p_Sag>\n<Udlaan><til>zqintern</til></Udlaan>"
    report = fondsgraph.convert(write(tmp_path / "r.xml", export(REGIN).replace("</p_Sag>", more)), tmp_path / "rdf")
    assert "zqintern" not in (tmp_path / "rdf" / "r.ttl").read_text(encoding="utf-8")
    assert {each.what: each.lines for each in report.sources[0].not_carried}.items() >= {
        "the column internNote of p_Sag": [1],
        "the column intern.betegnelse of p_Sag": [1],
        "a row of Udlaan": [2],
    }.items()


@pytest.mark.parametrize(
    "mark", ["<publicationStatus>Draft</publicationStatus>", "<adgang><status>Kladde</status></adgang>"]
)
def test_a_row_that_is_not_public_is_withheld(tmp_path, mark):
    content = export(REGIN).replace("<betegnelse>Kande", f"{mark}<betegnelse>Kande")
    fondsgraph.convert(write(tmp_path / "r.xml", content), tmp_path / "rdf")
    turtle = (tmp_path / "rdf" / "r.ttl").read_text(encoding="utf-8")
    assert ("Skjorte" in turtle, "Kande" in turtle) == (True, False)


def test_two_whole_exports_are_two_sources_and_other_xml_is_none(tmp_path):
    write(tmp_path / "in" / "a.xml", export(REGIN))
    write(tmp_path / "in" / "b.xml", export(DAISY))
    write(
        tmp_path / "in" / "c.xml", "<journal><sag id='1'><registrering><sted>Ribe</sted></registrering></sag></journal>"
    )
    report = fondsgraph.convert(tmp_path / "in", tmp_path / "rdf")
    assert ([source.name for source in report.sources], report.passed_over) == (["a.xml", "b.xml"], ["c.xml"])


def test_names_without_their_letter_are_read_when_the_crosswalk_is_named(tmp_path, from_csv):
    content = export({table[2:].lower(): rows for table, rows in REGIN.items()})
    assert graph_of(tmp_path, {"eksport.xml": content}, source_format="regin") == from_csv["regin"]


def test_a_broken_export_names_the_place(tmp_path):
    report = fondsgraph.convert(write(tmp_path / "r.xml", export(REGIN)[:-30]), tmp_path / "rdf")
    assert [(finding.kind, finding.line) for finding in report.findings] == [("malformed-xml", 5)]
