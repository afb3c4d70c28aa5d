"""MARC 21 whose leader does not tell the truth about its text."""

from pathlib import Path

import pytest

import fondsgraph
from fondsgraph.model.findings import Log
from fondsgraph.sources.marc.records import from_iso2709
from support import kinds

MARC8, UTF8 = b" ", b"a"


def record(declared, *subfields):
    field = b"10" + b"".join(b"\x1fa" + each for each in subfields) + b"\x1e"
    return b"00000nam %b2200049 a 4500001000200000245%04d00002\x1e1\x1e%b\x1d" % (declared, len(field), field)


def read(*records):
    log = Log()
    texts = [text for each in from_iso2709(b"".join(records), log) for text in each.fields[1].values("a")]
    return texts, [finding.message for finding in log.findings]


def test_latin1_is_read_as_that_with_a_warning(tmp_path):
    report = fondsgraph.convert(Path(__file__).with_name("marc21-in-latin1.mrc"), tmp_path)
    turtle = (tmp_path / "marc21-in-latin1.ttl").read_text(encoding="utf-8")
    assert "Bjørnson, Bjørnstjerne" in turtle and "Blåbær på Røros, Göteborg" in turtle
    assert kinds(report) == ["encoding-assumed"]


@pytest.mark.parametrize("declared", [MARC8, UTF8])
@pytest.mark.parametrize(
    "text",
    ["Bjørnson", "Händel", "Müller", "Métro", "Université", "García", "Åse", "São Tomé", "“Ja” – nei", "gående på"],
)
def test_western_text_is_read_whatever_the_leader_says(declared, text):
    texts, [warning] = read(record(declared, text.encode("cp1252")))
    assert (texts, warning.endswith("read as Latin-1.")) == ([text], True)


@pytest.mark.parametrize(
    ("written", "text"),
    [
        (b"Bj\xb2rnson", "Bjørnson"),
        (b"M\xe8uller", "Müller"),
        (b"Dvo\xe9r\xe2ak", "Dvořák"),
        (b"\xc5Qu\xe2e?", "¿Qué?"),
        (b"Wa\xb1\xf1esa", "Wałęsa"),
        (b"H\x1bb2\x1bsO", "H₂O"),
    ],
)
def test_marc8_is_read_whatever_the_leader_says(written, text):
    assert read(record(MARC8, written)) == ([text], [])
    assert read(record(UTF8, written)) == (
        [text],
        ["Record 1: the leader says UTF-8, but the text was read as MARC-8."],
    )


def test_utf8_under_a_marc8_leader_is_one_warning_for_the_file():
    texts, warnings = read(record(MARC8, b"plain"), *[record(MARC8, "Røros".encode())] * 3)
    assert texts == ["plain", "Røros", "Røros", "Røros"]
    assert warnings == ["Record 2 and 2 more: the leader says MARC-8, but the text was read as UTF-8."]


def test_a_record_that_could_be_either_follows_its_file_and_then_its_leader():
    either = record(MARC8, b"P\xe9rez")
    assert read(either, record(MARC8, b"Caf\xe9"))[0] == ["Pérez", "Café"]
    assert read(either) == (["Přez"], [])


def test_joined_files_and_edited_records_mix_character_sets():
    edited = record(UTF8, "Røros".encode(), b"Bod\xf8", "Tromsø ".encode() + b"p\xe5 langs")
    texts, warnings = read(edited, record(MARC8, b"Caf\xe2e \xe1a Li\xe1ege"))
    assert (texts, len(warnings)) == (["Røros", "Bodø", "Tromsø på langs", "Café à Liège"], 1)
