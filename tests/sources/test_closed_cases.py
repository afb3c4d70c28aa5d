"""Closed cases, documents and folders, and what is made from them."""

import os

import pytest

import fondsgraph
from support import all_bytes, kinds, write

SECRET = "Tindvik"
OPEN, CLOSED = "Lesetilgang: åpen\n", "Lesetilgang: ledelsen\n"
DOCUMENTS = "[audience]\npublish_documents = true\n"
PLAN = "path,level,title,leave_out,internal\n"


def archive(folder, files):
    for name, content in files.items():
        write(folder / name, content)
    return folder


def public(tmp_path, inputs, profile="", plan="", **options):
    """The report, and all the Turtle."""
    options["profile"] = write(tmp_path / "profile.toml", profile)
    if plan:
        options["plan"] = write(tmp_path / "plan.csv", PLAN + plan)
    report = fondsgraph.convert(inputs, tmp_path / "rdf", **options)
    assert report.ok, report.findings
    return report, "".join(text.decode() for name, text in all_bytes(tmp_path / "rdf").items() if name.endswith(".ttl"))


def test_a_rule_finds_a_case_by_its_number_and_a_document_by_its_code(tmp_path):
    files = {
        "07-00001/sak.txt": f"{OPEN}Tittel: Kurs",
        "07-00001/notater.txt": f"Journalnr: 007-00001\nEmne: {SECRET}\nArkivnøkkel: 661 Klager",
        f"07-00002 {SECRET}/sak.txt": OPEN,
    }
    profile = f'{DOCUMENTS}codes = ["66"]\nsubtrees = ["07-00002"]'
    report, turtle = public(tmp_path, archive(tmp_path / "saker", files), profile)
    assert (kinds(report), "Kurs" in turtle, SECRET in turtle) == ([], True, False)


@pytest.mark.parametrize(
    "files",
    [
        {"notater.txt": f"Journalnr: 007-00001\nEmne: {SECRET}\n{CLOSED}\nJournalnr: 007-00002\nEmne: Møte\n"},
        {"brev.txt": f"Emne: Sykmelding\n{CLOSED}Vedlegg: {SECRET}.doc", f"{SECRET}.pdf": ""},
        {"brev.txt": f"Emne: Sykmelding\n{CLOSED}Vedlegg: {SECRET}.doc", f"{SECRET}.pdf": "", f"{SECRET}.rtf": ""},
        {"brev.txt": f"Emne: {SECRET}\nDato: 01.02.2007\n\nHei,\n\n{CLOSED}"},
        {f"{SECRET}.txt": f"{CLOSED}\nHei,"},
        {"Under/sak.txt": f"Tittel: Klage\n{CLOSED}", f"Under/{SECRET}.pdf": ""},
        {"sak.txt": f"{OPEN}Tittel: Kurs\n\nJournalnr: 007-00001\nEmne: {SECRET}\n{CLOSED}"},
    ],
    ids=["record", "attachment", "either attachment", "after the body", "no record", "inner case", "in the case file"],
)
def test_a_closed_document_is_withheld_where_documents_are_published(tmp_path, files):
    usual = {"sak.txt": f"{OPEN}Tittel: Kurs", "referat.txt": f"Journalnr: 007-00009\nEmne: Referat\n{OPEN}"}
    cases = archive(tmp_path / "saker" / "07-00001", usual | files).parent
    report, turtle = public(tmp_path, cases, DOCUMENTS)
    assert ("Referat" in turtle, SECRET in turtle + report.to_json()) == (True, False)
    assert SECRET in public(tmp_path, cases, DOCUMENTS, audience="all")[1]


def in_store(store):
    return str(fondsgraph.query("SELECT * { GRAPH ?g { ?s ?p ?o } }", store).rows)


@pytest.mark.parametrize("case", [f"08-00001 Oppsigelse av {SECRET}", f"Personalsak {SECRET}/08-00001"])
@pytest.mark.parametrize("profile", ["", '[fonds]\nidentifier = "A-1"', '[fonds]\ntitle = "Saker"'])
def test_the_name_of_a_folder_with_only_closed_cases_is_withheld(tmp_path, case, profile):
    files = {f"{case}/sak.txt": CLOSED}
    given = archive(tmp_path / "arkiv", files) / case.partition("/")[0]
    report, turtle = public(tmp_path, given, profile)
    assert (kinds(report), turtle, report.withheld) == (["no-public-case"], "", {"documents": 1, "units": 2})
    assert SECRET in public(tmp_path, given, profile, audience="all")[1]
    assert fondsgraph.publish(tmp_path / "rdf", tmp_path / "store").summary()["units"] == 0


def test_a_fonds_that_the_profile_names_is_public_without_its_cases(tmp_path):
    given = archive(tmp_path / SECRET, {"08-00001/sak.txt": CLOSED})
    report, turtle = public(tmp_path, given, '[fonds]\nidentifier = "A-1"\ntitle = "Saker"')
    assert (kinds(report), "<record/A-1>" in turtle, SECRET in turtle) == ([], True, False)


def test_a_fonds_leaves_the_store_when_its_last_case_is_closed(tmp_path):
    files = {f"{SECRET}/08-00001/sak.txt": OPEN, "2007/07-00001/sak.txt": f"{OPEN}Tittel: Kurs"}
    fondsgraph.publish(archive(tmp_path / "arkiv", files), tmp_path / "store")
    assert f"record/{SECRET}/08-00001" in in_store(tmp_path / "store")
    fondsgraph.publish(archive(tmp_path / "arkiv", {f"{SECRET}/08-00001/sak.txt": CLOSED}), tmp_path / "store")
    assert ("Kurs" in in_store(tmp_path / "store"), SECRET in in_store(tmp_path / "store")) == (True, False)


@pytest.fixture(params=["internal", "leave_out", "graph"])
def hiding(request, tmp_path):
    """What the public gets when a case is hidden after the archive was read."""

    def hide(cases, number, profile=""):
        if request.param != "graph":
            crosses = ",x" if request.param == "internal" else "x,"
            return public(tmp_path, cases, profile, f"<record/{cases.name}/{number}>,,,{crosses}")[1]
        public(tmp_path, cases, profile, audience="all")
        rule = write(tmp_path / "rule.toml", f'[audience]\nsubtrees = ["{number}"]')
        assert fondsgraph.publish(tmp_path / "rdf", tmp_path / "store", profile=rule).ok
        return in_store(tmp_path / "store")

    return hide


def test_the_folders_name_goes_with_the_last_case_however_it_is_hidden(tmp_path, hiding):
    assert SECRET not in hiding(archive(tmp_path / SECRET, {"08-00001/sak.txt": OPEN}), "08-00001")


def test_spans_and_series_titles_follow_a_case_that_is_hidden_later(tmp_path, hiding):
    files = {
        "07-00001/sak.txt": f"{OPEN}Type: (6) {SECRET}\nOpprettet: 03.02.1987\nSiste aktivitet: 04.05.2019",
        "07-00002/sak.txt": f"{OPEN}Type: (6) Medlemmer\nOpprettet: 01.01.2007\nSiste aktivitet: 01.01.2008",
    }
    shown = hiding(archive(tmp_path / "saker", files), "07-00001", '[cases]\ngroup_by = "top-code"')
    assert [word for word in (SECRET, "1987-02", "2019-05") if word in shown] == []
    assert "2007-01-01–2008-01-01" in shown


@pytest.mark.parametrize(("profile", "plan"), [("", "./Styret/Klager,,,,x"), ('subtrees = ["Styret/Klager"]', "")])
def test_a_folders_dates_are_those_of_its_public_folders(tmp_path, profile, plan):
    disk = archive(tmp_path / "disk", {"Styret/Referat/a.txt": "", "Styret/Klager/b.txt": ""})
    os.utime(disk / "Styret" / "Referat" / "a.txt", (1e9, 1e9))
    os.utime(disk / "Styret" / "Klager" / "b.txt", (1.5e9, 1.5e9))
    turtle = public(tmp_path, disk, f"[audience]\n{profile}", plan, source_format="folder")[1]
    assert ("2017-07-14" in turtle, turtle.count('rico:endDate "2001-09-09"')) == (False, 3)


def test_an_internal_note_of_an_open_case_is_withheld(tmp_path):
    files = {"07-00001/sak.txt": f"{OPEN}Merknad: Flyttet\nIntern merknad: {SECRET}"}
    _, turtle = public(tmp_path, archive(tmp_path / "saker", files))
    assert ("Flyttet" in turtle, SECRET in turtle) == (True, False)


@pytest.mark.parametrize("mark", ["Gradering: Unntatt offentlighet", "Skjermet: Ja", "Offentlig: Nei"])
def test_another_field_may_close_a_case_or_a_document(tmp_path, mark):
    files = {
        "07-00001/sak.txt": f"{OPEN}Tittel: Kurs\nGradering: Ugradert\nSkjermet: Nei\nStatus: Lukket",
        "07-00001/notater.txt": f"Journalnr: 007-00001\nEmne: {SECRET}\n{mark}",
        "07-00002/sak.txt": f"{OPEN}Tittel: {SECRET}\n{mark}",
    }
    _, turtle = public(tmp_path, archive(tmp_path / "saker", files), DOCUMENTS)
    assert ("Kurs" in turtle, SECRET in turtle) == (True, False)
