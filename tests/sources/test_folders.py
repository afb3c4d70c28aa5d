import csv
import hashlib
import io
import os
import sys

import pyoxigraph as ox
import pytest

import fondsgraph
from fondsgraph.rdf.namespaces import PREFIXES
from support import all_bytes, component, ead, independent_check, kinds, parse_xml, read_rdf, run, write

JANUARY_2010, MARCH_2011 = 1263300000, 1299150000
UNITS = """SELECT ?title ?level { ?unit rico:title ?title ; rico:isDirectlyIncludedIn [] ; rico:hasRecordSetType ?type
    OPTIONAL { ?type rdfs:label ?label } BIND (COALESCE(?label, LCASE(STRAFTER(STR(?type), "#"))) AS ?level) }"""


@pytest.fixture
def tree(tmp_path):
    files = {"01 Styret/2010/a.txt": JANUARY_2010, "01 Styret/2011/b.PDF": MARCH_2011, "=Kurs/c.docx": MARCH_2011}
    for name, modified in files.items():
        os.utime(write(tmp_path / "disk" / name, "abc"), (modified, modified))
    return tmp_path / "disk"


def described(tree, profile="", **options):
    """The report, and a function that gives a query's rows."""
    options = {
        "source_format": "folder",
        "audience": "all",
        "profile": write(tree.parent / "p.toml", profile),
    } | options
    report, store = fondsgraph.convert(tree, tree.parent / "rdf", **options), ox.Store()
    assert report.ok, report.findings
    store.extend(read_rdf(tree.parent / "rdf" / "disk.ttl"))
    return report, lambda query: {tuple(term.value for term in row) for row in store.query(query, prefixes=PREFIXES)}


@pytest.mark.parametrize(
    ("profile", "levels"),
    [
        ("", {"01 Styret": "series", "2010": "file", "2011": "file", "=Kurs": "file"}),
        (
            '[folders]\nlevels = ["Serie", "stykke"]',
            {"01 Styret": "series", "2010": "stykke", "2011": "stykke", "=Kurs": "series"},
        ),
        (
            '[folders]\npatterns = { "20?0" = "subseries" }',
            {"01 Styret": "series", "2010": "subseries", "2011": "file", "=Kurs": "file"},
        ),
    ],
)
def test_levels(tree, profile, levels):
    assert dict(described(tree, profile)[1](UNITS)) == levels


def test_a_leading_code_is_the_classification_and_a_year_is_not(tree):
    write(tree / "01 Styret" / "011_Møter" / "d", "")
    write(tree / "2012 Bilder" / "e", "")
    rows = described(tree, "[folders]\nleading_code = true")[1]
    assert rows("SELECT ?title ?code { [] rico:title ?title ; fg:classifiedAs/skos:notation ?code }") == {
        ("Styret", "01"),
        ("Møter", "011"),
    }
    assert rows("SELECT ?code { [] skos:broader/skos:notation ?code }") == {("01",)}


def test_files_are_records_and_roll_up(tree):
    before, rows = all_bytes(tree), described(tree, checksums=True)[1]
    assert rows("""SELECT ?size ?type ?sum ?day { [] a rico:Record ; rico:title "b.PDF" ; rico:endDate ?day ;
        rico:hasOrHadDigitalInstantiation [ fg:byteSize ?size ; dc:format ?type ; fg:sha256 ?sum ] }""") == {
        ("3", "application/pdf", hashlib.sha256(b"abc").hexdigest(), "2011-03-03")
    }
    assert rows("""SELECT ?dates ?doubt ?count ?size { [] rico:title "01 Styret" ;
        rico:hasCreationDate [ rico:normalizedDateValue ?dates ; rico:dateQualifier ?doubt ] ;
        rico:hasOrHadInstantiation/rico:hasExtent [ rico:quantity ?count ; fg:byteSize ?size ] }""") == {
        ("2010-01-12/2011-03-03", "uncertain", "2", "6")
    }
    assert all_bytes(tree) == before
    assert described(tree)[1]("SELECT ?sum { [] fg:sha256 ?sum }") == set()


def edited_plan(tree, changes, delimiter=",", encoding="utf-8-sig"):
    assert run("plan", tree, "-o", tree.parent / "new.csv").exit_code == 0
    rows = list(csv.DictReader(io.StringIO((tree.parent / "new.csv").read_text(encoding="utf-8-sig"))))
    text = io.StringIO()
    writer = csv.DictWriter(text, rows[0], delimiter=delimiter)
    writer.writeheader()
    writer.writerows(row | changes.get(row["path"], {}) for row in rows)
    return write(tree.parent / "plan.csv", text.getvalue().encode(encoding))


def test_an_unedited_plan_changes_nothing_and_holds_no_formula(tree):
    plan = edited_plan(tree, {})
    assert "./=Kurs,file,'=Kurs," in plan.read_text(encoding="utf-8")
    assert described(tree)[0].graph().isomorphic(described(tree, plan=plan)[0].graph())
    assert run("plan", tree, "-o", plan).exit_code == run("plan", tree, "-o", tree / "plan.csv").exit_code == 2


@pytest.mark.parametrize(("delimiter", "encoding"), [(",", "utf-8"), (";", "cp1252"), ("\t", "utf-16")])
def test_a_plan_sets_level_and_title_and_leaves_out(tree, delimiter, encoding):
    changes = {"./01 Styret": {"level": "Arkiv", "title": "Møter"}, "./01 Styret/2010": {"leave_out": "X"}}
    report, rows = described(tree, plan=edited_plan(tree, changes, delimiter, encoding))
    assert dict(rows(UNITS)) == {"Møter": "fonds", "2011": "file", "=Kurs": "file"}
    assert rows('SELECT ?from { [] rico:title "Møter" ; rico:beginningDate ?from }') == {("2011-03-03",)}
    assert kinds(report) == ["encoding-assumed"] * (encoding == "cp1252")
    assert [each.reason for each in report.sources[0].not_carried] == ["The plan leaves it out."]


def test_a_faulty_plan_never_publishes_by_accident(tree):
    plan = edited_plan(tree, {"./=Kurs": {"internal": "ja"}})
    (tree / "=Kurs").rename(tree / "Kurs")
    assert kinds(fondsgraph.convert(tree, tree.parent / "rdf", plan=plan)) == ["wrong-plan"]
    assert not (tree.parent / "rdf" / "disk.ttl").exists()
    with pytest.raises(fondsgraph.UsageError, match=r"plan\.csv:6: 'kanskje' is neither"):
        fondsgraph.convert(
            tree, tree.parent / "rdf", plan=write(plan, plan.read_bytes().replace(b",ja,", b",kanskje,"))
        )


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such names, or links without special rights")
def test_links_pipes_and_bad_names_are_findings(tree):
    (tree / "loop").symlink_to(tree)
    (tree / "out").symlink_to(write(tree.parent / "outside" / "hemmelig.txt", "").parent)
    os.mkfifo(tree / "pipe")
    write(tree / os.fsdecode(b"bl\xe5") / "ny\nlinje\x01.txt", "")
    report, rows = described(tree, checksums=True)
    assert sorted((finding.source, finding.kind) for finding in report.findings) == [
        ("disk/bl%E5", "bad-name"),
        ("disk/loop", "not-followed"),
        ("disk/out", "not-followed"),
        ("disk/pipe", "not-followed"),
    ]
    titles = rows("SELECT ?title { [] rico:title ?title }")
    assert {("bl%E5",), ("ny linje\x01.txt",), ("a.txt",), ("loop",)} <= titles
    assert ("hemmelig.txt",) not in titles


def test_an_unreadable_folder_is_a_finding(tree, monkeypatch):
    def scandir(path, original=os.scandir):
        if str(path).endswith("2010"):
            raise PermissionError(13, "Permission denied")
        return original(path)

    monkeypatch.setattr(os, "scandir", scandir)
    report, rows = described(tree)
    assert [(finding.source, finding.kind) for finding in report.findings] == [("disk/01 Styret/2010", "unreadable")]
    assert len(rows(UNITS)) == 4


FUNCTIONS = """
folders = { leading_code = true }
creator = { name = "Laget", type = "corporateBody", functions = ["members"] }
[functions]
govern = { codes = ["0"] }
train = { codes = ["01"], description = "Egne ord" }
cabins = { name = "Drive hytter", parent = "members" }
"""


def test_functions_become_activities_that_units_document(tree):
    rows = described(tree, FUNCTIONS)[1]
    assert rows("""SELECT ?title ?name ?above { [] rico:title ?title ; rico:documents ?activity .
        [] rico:name "Laget" ; rico:performsOrPerformed ?activity .
        ?activity a rico:Activity ; rico:name ?name ; rico:isDirectSubeventOf/rico:name ?above }""") == {
        ("Styret", "Skolere tillitsvalgte og medlemmer", "Ta hånd om medlemskapet")
    }
    fondsgraph.rebuild(tree.parent / "rdf", tree.parent / "eac", to="eac-cpf")
    functions = {
        each.findtext("term"): each.findtext("*/p")
        for each in parse_xml(tree.parent / "eac" / "Laget.xml").find(".//functions")
        if each.tag == "function"
    }
    assert (len(functions), functions["Skolere tillitsvalgte og medlemmer"], functions["Drive hytter"]) == (
        8,
        "Egne ord",
        None,
    )
    with pytest.raises(fondsgraph.ProfileError, match="Did you mean 'govern'"):
        described(tree, FUNCTIONS.replace("govern", "goven"))


def test_two_archives_of_one_creator_stay_apart_in_a_store(tree, tmp_path):
    profile = write(tmp_path / "p.toml", FUNCTIONS)
    for folder in (tree, tree / "01 Styret"):
        assert fondsgraph.publish(folder, tmp_path / "store", profile=profile, source_format="folder").ok
    assert len(fondsgraph.query("holdings", tmp_path / "store").rows) == 2


def test_the_demo_makes_valid_dias_folders(tmp_path):
    assert fondsgraph.demo(tmp_path).ok
    assert {"A-1003", "A-1004"} < {path.name for path in (tmp_path / "dias").iterdir()}
    assert fondsgraph.validate(tmp_path / "dias", shapes="dias").ok
    assert [
        fault for path in (tmp_path / "dias").rglob("*.xml") for fault in independent_check("check_schema")(path)
    ] == []
    faults, _ = independent_check("check_rico")(
        quad for path in tmp_path.glob("p*/**/*.ttl") for quad in read_rdf(path)
    )
    assert not faults


def test_a_new_title_for_a_folder_that_is_gone_fails(tree):
    plan = write(tree.parent / "plan.csv", "path,level,title,leave_out,internal\n./Hansen,,Personsak,,")
    report = fondsgraph.convert(tree, tree.parent / "rdf", plan=plan)
    assert (report.ok, kinds(report)) == (False, ["wrong-plan"])


def test_a_hyphen_may_follow_a_leading_code(tree):
    write(tree / "056-Personsaker" / "a.txt", "x")
    _, ask = described(tree, "[folders]\nleading_code = true")
    assert ask("SELECT ?code { [] skos:notation ?code }") == {("01",), ("056",)}


def test_a_plan_names_a_described_unit_by_its_iri(tmp_path):
    parts = [component(title, attributes=f'id="{title}"') for title in ("ute", "intern", "Hansen")]
    source = write(tmp_path / "in.xml", ead("".join(parts)))
    rows = "path,level,title,leave_out,internal\n<record/f/ute>,,,x,\n<record/f/intern>,,,,x\n"
    rows += "<record/f/Hansen>,Serie,Personsak,,\n"
    titles = {}
    for audience in ("public", "all"):
        fondsgraph.publish(source, tmp_path / audience, plan=write(tmp_path / "plan.csv", rows), audience=audience)
        titles[audience] = {
            row["title"] for row in fondsgraph.query("SELECT * { [] rico:title ?title }", tmp_path / audience).rows
        }
    assert titles == {"public": {"Fonds", "Personsak"}, "all": {"Fonds", "Personsak", "Hansen", "intern"}}
    for row, kind, is_ok in (
        ("<record/f/borte>,,,,x", "wrong-plan", False),
        ("<record/annet>,,,,x", "idle-rule", True),
    ):
        report = fondsgraph.convert(source, tmp_path / "rdf", plan=write(tmp_path / "plan.csv", rows + row))
        assert (kinds(report), report.ok) == ([kind], is_ok)
