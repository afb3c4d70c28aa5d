"""An extraction as it arrives: in pieces, packed, oddly saved or damaged."""

import shutil
from dataclasses import astuple, fields

import pytest
from extractions import Graph, convert, element, extraction, screening, unit

import fondsgraph
from fondsgraph.model.description import Entry, Unit
from fondsgraph.model.text.tree import Node
from fondsgraph.sources.streaming import stored_units, xml_pieces
from support import all_bytes, ead, kinds, write


def case(number):
    sender = element("korrespondansepart", korrespondanseparttype="Avsender", korrespondansepartNavn="Åse Øvrebø")
    return unit(
        "mappe", f"m{number}", element("kryssreferanse", referanseTilMappe=f"m{5 - number}"),
        unit("registrering", f"j{number}", sender, unit("dokumentbeskrivelse", f"d{number}"), referanseArkivdel="s"),
        screening() if number == 2 else "", element("saksansvarlig", "Åse Øvrebø" if number == 5 else "Per Ås"),
    )  # fmt: skip


CONTENT = extraction(unit("klassifikasjonssystem", "ks", unit("klasse", "k", *map(case, range(6)), "løs tekst")))
SAVED = {
    "UTF-16": f'<?xml version="1.0" encoding="UTF-16"?>{CONTENT}'.encode("utf-16"),
    "Latin-1": f'<?xml version="1.0" encoding="ISO-8859-1"?>{CONTENT}'.encode("latin-1"),
    "one line": CONTENT.replace("\n", ""),
    "a prefix": CONTENT.replace("<", "<n:").replace("<n:/", "</n:").replace("xmlns", "xmlns:n"),
    "an undeclared prefix": CONTENT.replace("<mappe>", '<mappe xsi:type="saksmappe">'),
    "subtypes as elements": CONTENT.replace("mappe>", "saksmappe>").replace("registrering>", "journalpost>"),
    "other letter case": CONTENT.replace("systemID", "SystemId").replace("skjerming>", "Skjerming>"),
    "instructions and comments": CONTENT.replace("Tittel m", "Tittel<?x y?> <!-- z -->m"),
}


def turtle(folder, content):
    convert(folder, content, audience="all", validate=False)
    return (folder / "rdf" / "arkivstruktur.ttl").read_bytes()


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    return turtle(tmp_path_factory.mktemp("whole"), CONTENT)


@pytest.mark.parametrize("name", SAVED)
def test_however_it_is_saved_and_cut_the_graph_is_the_same(tmp_path, monkeypatch, expected, name):
    monkeypatch.setattr(xml_pieces, "PIECE_BYTES", 58)
    monkeypatch.setattr(stored_units, "PAGE_UNITS", 1)
    monkeypatch.setattr(stored_units, "_OPEN_PAGES", 1)
    assert "løs tekst".encode() in expected
    assert turtle(tmp_path, SAVED[name]) == expected


def test_a_paged_entry_keeps_all_that_it_has(monkeypatch):
    monkeypatch.setattr(stored_units, "PAGE_UNITS", 1)
    monkeypatch.setattr(stored_units, "_OPEN_PAGES", 1)
    entry = Entry("odd", "a", {"type": "b"}, [Entry("remark")], [Node("p", ["a"])], internal=True, line=3, target="c")
    assert all(getattr(entry, each.name) for each in fields(Entry))
    store = stored_units.UnitStore()
    first, _ = store.stored(Unit(entries=[entry])), store.stored(Unit())
    assert (first.entries[0] is entry, astuple(first.entries[0])) == (False, astuple(entry))


@pytest.mark.parametrize("packing", ["", "zip", "tar"])
def test_a_deliverys_documents_are_no_sources(tmp_path, packing):
    top = tmp_path / "in" / "levering"
    write(top / "content" / "arkivstruktur.xml", CONTENT)
    write(top / "content" / "arkivuttrekk.xml", "<addml/>")
    write(top / "content" / "DOKUMENT" / "2011" / "hemmelig.xml", ead())
    write(top / "content" / "DOKUMENT" / "hemmelig.pdf", "%PDF")
    write(top / "content" / "DOKUMENT" / ".hemmelig", "")
    write(top / "annet" / "other.xml", ead())
    given = shutil.make_archive(tmp_path / "levering", packing, top) if packing else top.parent
    report = fondsgraph.convert(given, tmp_path / "rdf", validate=False)
    assert sorted(each.name for each in report.sources) == [
        "levering/annet/other.xml", "levering/content/arkivstruktur.xml"
    ]  # fmt: skip
    assert sorted(report.passed_over) == ["levering/content/DOKUMENT/", "levering/content/arkivuttrekk.xml"]
    assert "hemmelig" not in str(all_bytes(tmp_path / "rdf"))


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (CONTENT[:-300], "malformed-xml"),
        ("<arkiv><navn>Noe annet</navn></arkiv>", "unknown-format"),
        (extraction("<mappe>" * 251 + "</mappe>" * 251), "past-limit"),
    ],
    ids=["cut short", "another format", "too deep"],
)
def test_a_file_that_cannot_be_read_is_refused(tmp_path, content, kind):
    report = fondsgraph.convert(write(tmp_path / "arkivstruktur.xml", content), tmp_path / "rdf")
    assert (kinds(report), report.sources[0].outputs) == ([kind], [])


def test_a_habit_is_one_warning_and_its_values_are_kept(tmp_path):
    content = extraction(*(unit("mappe", f"m{number}", farge=f"blå{number}") for number in range(3)))
    [finding] = convert(tmp_path, content, audience="all").findings
    assert finding.message.startswith("<farge> is not expected so in <mappe>.")
    assert (finding.line, "the first of 3 places" in finding.message) == (2, True)
    assert Graph(tmp_path / "rdf").values("<m2> rico:generalDescription ?x") == {"farge: blå2"}
