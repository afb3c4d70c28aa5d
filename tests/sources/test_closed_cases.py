"""Closed cases, documents and folders, and what is made from them."""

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
