"""A plan's row that hides something does so everywhere, or fails."""

import pytest

import fondsgraph
from support import convert_text, ead, kinds, write

PLAN = "path,level,title,leave_out,internal\n"


@pytest.mark.parametrize(("path", "given"), [("./Borte", "disk"), ("<record/f/borte>", "in.xml")])
def test_a_row_that_gives_a_withheld_level_must_find_its_unit(tmp_path, path, given):
    write(tmp_path / "disk" / "Nytt navn" / "a.txt", "")
    write(tmp_path / "in.xml", ead())
    plan = write(tmp_path / "plan.csv", f"{PLAN}{path},personal,,,")
    profile = write(tmp_path / "profile.toml", '[audience]\nlevels = ["personal"]')
    report = fondsgraph.convert(tmp_path / given, tmp_path / "rdf", plan=plan, profile=profile)
    assert (report.ok, kinds(report)[0], list((tmp_path / "rdf").glob("*.ttl"))) == (False, "wrong-plan", [])


def test_a_new_title_hides_the_old_in_the_finding_aids_own(tmp_path):
    control = "<filedesc><titlestmt><titleproper>Katalog over Tindvik-saken</titleproper></titlestmt></filedesc>"
    source = ead(control=control, did="<unittitle>Tindvik-saken</unittitle>")
    report, turtle = convert_text(tmp_path, source, plan=write(tmp_path / "plan.csv", f"{PLAN}<record/f>,,Klagesak,,"))
    assert (report.ok, "Klagesak" in turtle, "Tindvik" in turtle) == (True, True, False)


def test_a_new_title_hides_the_old_in_dublin_core(tmp_path):
    write(tmp_path / "dump" / "He.csv", "Id;PubBem\n17;")
    write(tmp_path / "dump" / "HeNavn.csv", "HeId;Navn\n17;Tindvik-saken")
    plan = write(tmp_path / "plan.csv", f"{PLAN}<record/SA-17>,,Klagesak,,")
    report = fondsgraph.convert(tmp_path / "dump", tmp_path / "rdf", plan=plan)
    turtle = report.graph().serialize()
    assert (report.ok, "Klagesak" in turtle, "Tindvik" in turtle) == (True, True, False)
