"""Closed cases, documents and folders, and what is made from them."""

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
