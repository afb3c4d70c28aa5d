import json

import pytest

import fondsgraph
from inspecting import DATES, FORMATS, LINKS, case, described, tree
from support import kinds, shared, write

MD5 = "a" * 32
DROID = f"""URI,FILE_PATH,METHOD,STATUS,SIZE,TYPE,LAST_MODIFIED,MD5_HASH,PUID,MIME_TYPE,FORMAT_NAME,FORMAT_VERSION
file:/D:/Disk/,D:\\Disk,,Done,,Folder,2015-08-30T21:43:29,,,,,
file:/D:/Disk/x,D:\\Disk\\Møter\\a.doc,Container,Done,320,File,2009-01-21T03:13:44,{MD5},fmt/40,,Word,97
file:/D:/Disk/b.zip,D:\\Disk\\b.zip,Extension,Done,9,Container,2010-02-03T03:13:44,,x-fmt/263,,ZIP,,fmt/1,,Other,
zip:file:/D:/Disk/b.zip!/c.txt,,Extension,Done,9,File,2010-02-03T03:13:44,,x-fmt/111,,Text,
"""
SIEGFRIED_CSV = f"""filename,filesize,modified,errors,md5,namespace,id,format,version,mime,basis,warning
Disk/Møter/a.doc,320,2009-01-21T03:13:44+11:00,,{MD5},pronom,fmt/40,Word,97,application/msword,container name x,
Disk/b.zip,9,2010-02-03T03:13:44Z,,,pronom,UNKNOWN,,,,,no match
Disk/b.zip#c.txt,9,2010-02-03T03:13:44Z,,,pronom,x-fmt/111,Text,,,text match ASCII,
"""
SIEGFRIED_JSON = """{"siegfried":"1.11.0","files":[
{"filename":"/mnt/Disk/Møter/a.doc","filesize":320,"modified":"2009-01-21T03:13:44Z","errors":"","md5":"#",
 "matches":[{"ns":"pronom","id":"fmt/40","format":"Word","version":"97","basis":"container name x"}]},
{"filename":"/mnt/Disk/b.zip","filesize":9,"modified":"2010-02-03T03:13:44Z","errors":"","matches":[]}]}
""".replace("#", MD5)
SIEGFRIED_YAML = f"""---
siegfried   : 1.11.0
identifiers :
  - name    : 'pronom'
---
filename : 'Disk\\Møter\\a.doc'
filesize : 320
modified : 2009-01-21T03:13:44+01:00
errors   :
md5      : {MD5}
matches  :
  - ns      : 'pronom'
    id      : 'fmt/40'
    format  : 'Word'
    version : '97'
    basis   : 'container name x'
---
filename : 'Disk\\b.zip'
filesize : 9
modified : 2010-02-03T03:13:44+01:00
"""


@pytest.mark.parametrize(
    "content", [DROID, SIEGFRIED_CSV, SIEGFRIED_JSON, SIEGFRIED_YAML], ids=["droid", "csv", "json", "yaml"]
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_report_serves_in_place_of_the_files(tmp_path, content, encoding):
    report = write(tmp_path / "report.txt", content.encode(encoding))
    done, rows = described(report, tmp_path, source_format=None, inspect=False, checksums=True)
    assert (done.findings, rows(LINKS)) == ([], {("a.doc", "Møter/a.doc"), ("b.zip", "b.zip")})
    facts = "SELECT * { [] fg:byteSize ?a ; fg:checksum ?b ; fg:formatName ?c ; fg:formatBasis ?d ; fg:puid ?e }"
    assert rows(facts) == {("320", f"md5:{MD5}", "Word 97", "content", "fmt/40")}
    assert rows(FORMATS) == {("a.doc", "fmt/40")}
    assert ("Disk", "2009-01-21/2010-02-03", "what it holds") in rows(DATES)


def test_a_report_that_a_spreadsheet_has_saved(tmp_path):
    saved = DROID.replace(",", ";").replace("2009-01-21T03:13:44", "21.01.2009 03:13").replace(";320;", ";1 320;")
    saved = saved.replace("2010-02-03T03:13:44", "40212") + ";;;Done;;Folder\n"
    report, rows = described(write(tmp_path / "droid.csv", saved.encode("cp1252")), tmp_path, inspect=False)
    assert ("Møter", "2009-01-21", "what it holds") in rows(DATES)
    assert ("1320",) in rows("SELECT ?size { [] fg:byteSize ?size }")
    assert ("the date of a file", [4]) in [(each.what, each.lines) for each in report.sources[0].not_carried]
    assert [(each.kind, each.line) for each in report.findings] == [("encoding-assumed", 3), ("no-path", 6)]


@pytest.mark.parametrize(
    ("content", "warned"),
    [
        (json.dumps(json.loads(SIEGFRIED_JSON), sort_keys=True, indent=2), []),
        (f"# From the shared disk\n{SIEGFRIED_YAML}", []),
        (f"{SIEGFRIED_CSV}Total,338,,,,,,,,,,\n", ["no-path"]),
    ],
    ids=["sorted keys", "a comment", "a sum"],
)
def test_a_report_that_has_been_edited(tmp_path, content, warned):
    report, rows = described(write(tmp_path / "report.txt", content), tmp_path, source_format=None, inspect=False)
    assert (kinds(report), rows(LINKS)) == (warned, {("a.doc", "Møter/a.doc"), ("b.zip", "b.zip")})


def test_a_file_whose_size_a_spreadsheet_has_rounded_is_still_counted(tmp_path):
    _, rows = described(write(tmp_path / "droid.csv", DROID.replace(",320,", ",3.2E+11,")), tmp_path, inspect=False)
    assert rows("SELECT ?extent { [] rico:instantiationExtent ?extent }") == {("2 files",), ("1 file",)}
    assert rows("SELECT ?size { [] fg:byteSize ?size }") == {("9",)}


def test_a_report_takes_a_plan_and_is_passed_over_beside_descriptions(tmp_path):
    report = write(tmp_path / "in" / "droid.csv", DROID)
    plan = fondsgraph.plan(report, tmp_path / "plan.csv")
    write(plan, plan.read_bytes().replace("Møter,,".encode(), b"Styret,,"))
    assert ("Styret",) in described(report, tmp_path, plan=plan, inspect=False)[1]("SELECT ?t { [] rico:title ?t }")
    assert fondsgraph.validate(tmp_path / "in").sources[0].name == "droid.csv"
    tree(tmp_path / "in", case("", {}))
    assert fondsgraph.validate(tmp_path / "in").passed_over == ["droid.csv"]


@pytest.mark.parametrize("name", ["droid-gui-m.csv", "sf.csv"])
def test_real_reports(tmp_path, name):
    source = shared("corpus", "documents", "format-reports", name)
    report, rows = described(source, tmp_path, inspect=False, validate=False)
    assert (report.findings, report.sources[0].units) == ([], 2191)
    assert {("Beach Scene.psp", "x-fmt/233"), ("0000008.bmp", "fmt/116")} <= rows(FORMATS)
    assert ("20130316_164846.jpg", "2013-03-16", "file name") in rows(DATES)
