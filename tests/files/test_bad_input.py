import gzip
import json
import tarfile
import zipfile
import zlib

import pytest

import fondsgraph
from support import convert_text, ead, kinds, run, write

BOMB = "".join(f'<!ENTITY e{number + 1} "{f"&e{number};" * 10}">' for number in range(10))
BAD = {
    "malformed": (ead("<odd><p>a & b</p></odd>"), "malformed-xml", 5),
    "empty": ("", "empty-file", 1),
    "truncated": (ead()[:-12], "malformed-xml", 6),
    "not-xml": ("Saksnr: 07-00005", "unknown-format", 1),
    "other-xml": ("\n<html/>", "unknown-format", 2),
    "cut-utf-8": (ead("ø\nå").encode().replace("å".encode(), b"\xc3"), "bad-encoding", 6),
    "bomb": (f'<!DOCTYPE ead [<!ENTITY e0 "ha">{BOMB}]>{ead("&e10;")}', "past-limit", None),
    "too-deep": (ead("<c>" * 251 + "</c>" * 251), "past-limit", 5),
    "far-too-deep": (ead("<odd>" + "<emph>" * 5000 + "</emph>" * 5000 + "</odd>"), "past-limit", None),
}


@pytest.mark.parametrize("fault", BAD)
def test_a_bad_file_is_named_and_the_others_are_converted(tmp_path, fault):
    content, kind, line = BAD[fault]
    result = run(
        "convert", write(tmp_path / "bad.xml", content), write(tmp_path / "good.xml", ead()), "-o", tmp_path / "out"
    )
    assert result.exit_code == 1
    assert f"bad.xml:{line or ''}" in result.stderr
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == [
        ".fondsgraph-journal",
        "good.ttl",
        "report.html",
        "report.json",
    ]
    [finding] = json.loads((tmp_path / "out" / "report.json").read_bytes())["sources"][0]["findings"]
    assert (finding["severity"], finding["kind"]) == ("error", kind)


def test_damaged_files_in_a_folder_are_not_passed_over(tmp_path):
    for name, content in {"a.xml": "", "b.xml": "<ead><arch", "c.zip": "PK", "d.pdf": "%PDF", ".e.xml": ead()}.items():
        write(tmp_path / "in" / name, content)
    report = fondsgraph.convert(tmp_path / "in", tmp_path / "out")
    assert kinds(report) == ["empty-file", "malformed-xml", "unreadable"]
    assert report.passed_over == [".e.xml", "d.pdf"]


def test_the_deepest_allowed_nesting_goes_there_and_back(tmp_path):
    source = write(tmp_path / "in.xml", ead("<c><did><unittitle>x</unittitle></did>" * 250 + "</c>" * 250))
    assert fondsgraph.convert(source, tmp_path / "out").ok
    assert fondsgraph.roundtrip(source).ok


@pytest.mark.parametrize("declaration", ['[<!ENTITY x SYSTEM "{}">]', '[<!ENTITY % p SYSTEM "{}"> %p;]', 'SYSTEM "{}"'])
def test_no_other_file_is_read(tmp_path, declaration):
    other = write(tmp_path / "other.txt", "hemmelig" if "x SYSTEM" in declaration else '<!ENTITY x "hemmelig">')
    report, turtle = convert_text(
        tmp_path, f"<!DOCTYPE ead {declaration.format(other.as_uri())}>{ead('<odd>a &x;</odd>')}"
    )
    assert "hemmelig" not in turtle + report.to_json()
    assert kinds(report) in (["external-entity"], ["malformed-xml"])


def test_an_entity_bomb_in_rdf_is_refused(tmp_path):
    root = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">&e10;</rdf:RDF>'
    bomb = write(tmp_path / "in.rdf", f'<!DOCTYPE rdf:RDF [<!ENTITY e0 "ha">{BOMB}]>{root}')
    assert kinds(fondsgraph.validate(bomb)) == ["past-limit"]


def test_size_limits_are_named(tmp_path):
    profile = write(tmp_path / "profile.toml", "[limits]\nfile_mib = 1\nunpacked_mib = 1")
    large = write(tmp_path / "large.xml", ead(" " * 2**20))
    with zipfile.ZipFile(tmp_path / "packed.zip", "w", zipfile.ZIP_DEFLATED) as packed:
        packed.write(large, "large.xml")
    report = fondsgraph.convert([large, tmp_path / "packed.zip"], tmp_path / "out", profile=profile)
    assert [finding.remedy.split()[-4] for finding in report.findings] == ["limits.file_mib", "limits.unpacked_mib"]


def test_an_output_that_cannot_be_written_leaves_no_half_file(tmp_path):
    write(tmp_path / "rdf" / "part", "a file where a folder is needed")
    write(tmp_path / "in" / "part" / "in.xml", ead())
    report = fondsgraph.convert(tmp_path / "in", tmp_path / "rdf")
    assert kinds(report) == ["unwritable"]
    assert sorted(path.name for path in (tmp_path / "rdf").glob("[!.]*")) == ["part", "report.html", "report.json"]
    assert [path.name for path in (tmp_path / "rdf").glob(".*")] == [".fondsgraph-journal"]


def test_a_tar_bomb_is_refused_before_it_is_unpacked(tmp_path):
    """Its end is broken, which would be the complaint if it were reached."""
    header = tarfile.TarInfo("a.xml")
    header.size = 2**30
    member = gzip.compress(header.tobuf()) + gzip.compress(bytes(2**24)) * 64
    report = fondsgraph.convert(write(tmp_path / "bomb.tgz", member * 4 + b"\xff" * len(member) * 6), tmp_path / "out")
    assert kinds(report) == ["past-limit"]


def test_a_compressed_tar_file_is_not_unpacked_again_for_each_member(tmp_path, monkeypatch):
    with tarfile.open(tmp_path / "all.tgz", "w:gz") as tar:
        for number in range(30):
            tar.add(write(tmp_path / "in.xml", ead(f"<!--{' ' * 20_000}-->", record_id=f"f{number}")), f"{number}.xml")
    starts, start = [], zlib.decompressobj
    monkeypatch.setattr(zlib, "decompressobj", lambda **given: starts.append(1) or start(**given))
    report = fondsgraph.convert(tmp_path / "all.tgz", tmp_path / "out")
    assert (report.summary()["units"], report.findings, len(starts) < 10) == (30, [], True)


def test_a_zip_file_is_not_listed_again_for_each_member(tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as packed:
        for number in range(30):
            packed.writestr(f"{number}.xml", ead(record_id=f"f{number}"))
    listings, start = [], zipfile.ZipFile.__init__
    monkeypatch.setattr(zipfile.ZipFile, "__init__", lambda *given: listings.append(1) or start(*given))
    assert (fondsgraph.convert(tmp_path / "all.zip", tmp_path / "out").summary()["units"], len(listings)) == (30, 2)


MNEMONIC = "=LDR  00000nam  2200000 a 4500\r\n=245  00$aKaia\r\n"
MODS = '<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>Kaia</title></titleInfo></mods>'


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.mrk", MNEMONIC, "MarcEdit"),
        ("a.mrc", f"\ufeff{MNEMONIC}", "MarcEdit"),
        ("a.xml", f"<modsCollection>{MODS}</modsCollection>", "are MODS"),
        ("a.xml", f"<OAI-PMH><record><metadata>{MODS}</metadata></record></OAI-PMH>", "are MODS"),
        ("a.xml", f"<mets><dmdSec>{MODS}</dmdSec></mets>", "is METS"),
        ("a.xls", "<html><table border=1><tr><td>Nr", "web page"),
        ("a.xml", '<?mso-application progid="Excel.Sheet"?><Workbook/>', "Excel's XML"),
        ("a.rdf", '<RDF><ProvidedCHO xmlns="http://www.europeana.eu/schemas/edm/"/></RDF>', "are EDM"),
    ],
)
def test_a_well_known_format_that_is_not_read_is_named(tmp_path, name, content, words):
    [finding] = fondsgraph.convert(write(tmp_path / name, content), tmp_path / "rdf").findings
    assert (finding.kind, words in finding.message) == ("unknown-format", True)
