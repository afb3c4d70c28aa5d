"""Correcting in the workbench: from findings to a clean download in Chromium, and a source that changes under it."""

import re
import shlex

import pytest
from lxml import etree

import fondsgraph
from accessibility import violations
from fondsgraph.rules.corrections.fields import Value
from support import all_bytes, component, ead, independent_check, parse_xml, run, write
from web.test_workbench import step, workbench
from web.workbench.benches import Bench

TYPED = "=1+1 <b>&amp;</b> \"a|b\" 'c' {{ x }} \\n [internal] </textarea><script>alert(1)</script>"


def select(page, title):
    page.locator(".tree").get_by_role("link", name=title).first.click()
    page.locator(".tree [aria-current]", has_text=title).wait_for()


def press(page, name, then):
    with page.expect_navigation():
        page.get_by_role("button", name=name).first.click()
    page.get_by_text(then).first.wait_for(timeout=60_000)


def download_ead(page, tmp_path):
    """Its path, once the commands that are shown have made the same bytes."""
    step(page, "Deliver", "[name=what] >> nth=0")
    page.locator("[name=what][value=ead3]").click()
    page.locator("#result .ok").wait_for(timeout=60_000)
    with page.expect_download() as started:
        page.locator("#result").get_by_role("link", name="Download").click()
    content = started.value.path().read_bytes()
    commands = [
        shlex.split(line.replace("\\", "/"))[1:] for line in page.locator("#command").text_content().splitlines()
    ]
    fresh = {words[words.index("-o") + 1]: tmp_path / f"again-{number}" for number, words in enumerate(commands)}
    assert [run(*(fresh.get(word, word) for word in words)).exit_code for words in commands] == [0, 0]
    assert [path.read_bytes() for path in (tmp_path / "again-1").glob("*.xml")] == [content]
    return write(tmp_path / "download.xml", content)


def test_from_findings_to_a_clean_ead(page, tmp_path):
    parts = component("Møtebok", did="<unitid>1</unitid><unitdate>31.02.1920</unitdate>")
    did = "<unittitle>Laget</unittitle><unitid>A-1</unitid><unitdate>1920-1930</unitdate>"
    source = write(tmp_path / "in" / "laget.xml", ead(parts, did=did))
    before = source.read_bytes()
    with workbench(source.parent) as address:
        page.goto(address)
        press(page, "Use laget.xml", "Recognised")
        step(page, "Check", "#findings")
        page.locator("#findings").get_by_role("link", name="Møtebok: Dates").click()
        date = page.locator("#field-date input:focus")
        assert "does not exist" in page.locator("#field-date").inner_text()
        date.fill("30.02.1920")
        page.get_by_role("textbox", name="Scope and content").fill(f"{TYPED}\n\nAndre avsnitt.")
        press(page, "Save", "Nothing is saved yet")
        assert "“30.02.1920” does not exist" in page.locator("#field-date [role=alert]").inner_text()
        assert page.get_by_role("textbox", name="Scope and content").input_value().startswith(TYPED)
        assert violations(page) == []
        date.fill("28.02.1920")
        date.press("Enter")
        page.get_by_role("status").wait_for()
        assert "does not exist" not in page.locator("#field-date").inner_text()

        step(page, "Check", "#findings")
        assert page.locator("#findings li a").all_inner_texts() == ["A-1 Laget: Scope and content"]
        page.locator("#findings li a").click()
        page.locator("#field-scopecontent textarea:focus").fill("Protokoller.")
        press(page, "Save", "Saved.")
        page.get_by_text("The creator", exact=True).click()
        page.get_by_label("The creator's name").fill("Fiskarlaget")
        page.get_by_label("The creator's history").fill("Stiftet i 1919.")
        page.locator("#creator").get_by_role("button").click()
        page.get_by_text("The creator: Fiskarlaget").wait_for()
        step(page, "Check", "#findings")
        assert "Nothing needs mending" in page.locator("#findings").inner_text()
        downloaded = download_ead(page, tmp_path)
    aid = parse_xml(downloaded)
    assert aid.find(".//c/did/unitdate").get("normal") == "1920-02-28"
    assert [each.text for each in aid.findall(".//c/scopecontent/p")] == [TYPED, "Andre avsnitt."]
    assert aid.findtext("archdesc/scopecontent/p") == "Protokoller."
    assert (aid.findtext(".//origination//part"), aid.findtext(".//bioghist/p")) == ("Fiskarlaget", "Stiftet i 1919.")
    assert (fondsgraph.convert(downloaded, tmp_path / "clean").findings, source.read_bytes()) == ([], before)
    assert independent_check("check_schema")(downloaded) == []


def test_a_messy_folder_through_moves_a_bulk_change_undo_and_a_rename(page, tmp_path):
    disk = tmp_path / "in" / "disk"
    for path in ("Diverse/Referat 2010", "Diverse/Referat 2011", "Personal/Tindvik 2011", "Styret/Vedtekter"):
        write(disk / path / "a.txt", "x")
    with workbench(disk.parent) as address:
        page.goto(address)
        press(page, "Use disk", "Recognised")
        step(page, "Arrange", ".tree")
        select(page, "Personal")
        page.get_by_label("Internal:").check()
        press(page, "Save", "Saved.")

        select(page, "Diverse")
        page.get_by_text("Group, move or sort").click()
        for year in (2010, 2011):
            page.get_by_label(f"Referat {year}").check()
        page.get_by_label("Name of a new series").fill("Referater")
        press(page, "Make the series", "Saved.")
        page.get_by_role("link", name="Move elsewhere").click()
        select(page, "Referat 2010")
        press(page, "Move into", "cannot be moved into itself")
        select(page, "Styret")
        press(page, "Move into", "Saved.")
        press(page, "Up", "Saved.")
        select(page, "Diverse")
        page.get_by_label("Left out:").check()
        press(page, "Save", "Saved.")

        page.get_by_text("Change many at once").click()
        page.get_by_label("All units with this").fill("2011")
        press(page, "Show what", "This changes 2 units")
        assert page.locator("#touched li").all_inner_texts() == [
            "Styret › Referater › Referat 2011",
            "Personal › Tindvik 2011",
        ]
        press(page, "Apply", "2 units matched")
    (disk / "Personal").rename(disk / "Ansatte")
    with workbench(disk.parent) as address:
        page.goto(address)
        step(page, "Deliver", "#misfits")
        assert page.locator("#misfits h2").all_inner_texts() == ["Personal", "Personal/Tindvik 2011"]
        assert violations(page) == []
        press(page, "Save", "Saved.")
        assert "Tindvik" not in download_ead(page, tmp_path / "first").read_text(encoding="utf-8")
        press(page, "Undo: Fitting", "would make something public")
        assert "Ansatte" in page.locator("#exposure").inner_text()
        page.get_by_role("link", name="No, go back").click()
        (disk / "Ansatte").rename(disk / "Personal")
        step(page, "Arrange", "#misfits")
        press(page, "Undo: Fitting", "Undone")
        press(page, "Undo: Change of all", "would make something public")
        assert "Tindvik" not in page.locator("#exposure").inner_text()
        press(page, "Yes, make it public", "Undone")
        page.get_by_role("link", name="All changes").click()
        assert (page.locator("#done .card").count(), violations(page)) == (5, [])
        aid = parse_xml(download_ead(page, tmp_path))
    assert [each.text for each in aid.iter("unittitle")] == [
        "disk", "Styret", "Referater", "Referat 2010", "Referat 2011", "Vedtekter",
    ]  # fmt: skip
    assert re.findall("Tindvik|Personal|Diverse", etree.tostring(aid, encoding="unicode")) == []


def answer(page):
    return {"confirmed": re.search(r'name="confirmed" value="(\w+)"', page)[1]}


def aid_with(*titles, record_id="f", closed="", note=""):
    """The ids go by place, as in an export that numbers its units anew each time."""
    marks = {closed: 'audience="internal"'}
    parts = (component(each, note, f'id="c{place}" {marks.get(each, "")}') for place, each in enumerate(titles))
    return ead("".join(parts), record_id=record_id)


def test_typed_text_stays_text_in_the_plan_the_pages_and_every_export(tmp_path):
    with Bench(tmp_path, write(tmp_path / "in" / "a.xml", aid_with("Brev"))) as bench:
        pages = [bench.post("/arrange/group", {"unit": "<record/f>", "series_title": TYPED, "part": "<record/f/c0>"})]
        form = {"unit": "<record/f/c0>", "title": TYPED, "field subject": [TYPED, "-"], "field odd": f"{TYPED}\x0b"}
        pages += [bench.post("/arrange/unit", form), bench.get("/arrange/changes"), bench.get("/check")]
        pages += [bench.post("/arrange/undo", {"number": 2})]
        assert [("&lt;script&gt;" in page, "<script>alert" in page) for page in pages] == [(True, False)] * 5
        arguments = bench.workspace.arguments()
    with Bench(tmp_path, tmp_path / "in" / "a.xml") as again:
        assert again.workspace.plan()["<record/f/c0>"].fields["subject"] == (Value(TYPED), Value("-"))
    assert b",\"'=1+1" in arguments["plan"].read_bytes()
    assert fondsgraph.convert(**arguments, output=tmp_path / "rdf").ok
    for target in ("ead3", "ead2002", "dias", "archivesspace", "apeead", "dkabm", "atom-csv"):
        fondsgraph.rebuild(tmp_path / "rdf", tmp_path / target, to=target)
        texts = [text for path in (tmp_path / target).rglob("*.xml") for text in parse_xml(path).itertext()]
        cells = all_bytes(tmp_path / target).get("descriptions.csv", b"").decode()
        assert TYPED in texts or "'=1+1 <b>" in cells, target


def test_an_answer_holds_only_for_what_was_shown(tmp_path):
    with Bench(tmp_path, write(tmp_path / "in" / "a.xml", aid_with("Sak 1", "Sak 2"))) as bench:
        bench.post("/arrange/unit", {"unit": "<record/f/c0>", "audience": "internal"})
        unmark = {"pattern": "Sak", "action": "reset"}
        asked = bench.post("/arrange/rule", unmark)
        bench.post("/arrange/unit", {"unit": "<record/f/c1>", "audience": "internal"})
        assert "2 units that were withheld" in bench.post("/arrange/rule", unmark | answer(asked))
        assert "no longer the latest" in bench.post("/arrange/undo", {"number": 1})
        assert [row.internal for row in bench.workspace.plan().values()] == [True, True]
        bench.post("/arrange/profile", {"younger_than": 60, "codes": "05"})
        lifted = bench.post("/arrange/profile", {"younger_than": 60})
        assert ("begin with 05 are no longer" in lifted, bench.workspace.profile().audience.codes) == (True, ("05",))


NOTE = '<odd audience="internal"><p>Tindvik</p></odd>'


@pytest.mark.parametrize(
    ("changed", "says"),
    [
        (aid_with("Brev", "Klage", note=NOTE), "1 unit that was withheld"),
        (
            aid_with("Brev", "Klage", closed="Klage", note="<odd><p>Tindvik</p></odd>"),
            "1 value that the public did not",
        ),
        (aid_with("Brev", "Klage", note=NOTE).replace("c1", "c7"), "may be a withheld one under another name"),
    ],
    ids=["mark", "value", "id"],
)
def test_nothing_is_delivered_from_a_source_that_withholds_less_until_it_is_answered(tmp_path, changed, says):
    source = write(tmp_path / "in" / "a.xml", aid_with("Brev", "Klage", closed="Klage", note=NOTE))
    with Bench(tmp_path, source) as bench:
        write(source, changed)
        assert says in bench.post("/deliver", {"what": "turtle", "audience": "public"})
        assert "deliver" not in bench.workspace.jobs.latest
        bench.post("/arrange/exposed", {"keep": ""})
        bench.post("/deliver", {"what": "turtle", "audience": "public"})
        assert re.findall("Fonds|Klage|Tindvik", bench.get("/deliver/file"))[-1:] == ["Fonds"]


def test_units_that_are_numbered_anew_are_found_by_their_names(tmp_path):
    source = write(tmp_path / "in" / "a.xml", aid_with("Brev", "Klage", "Kart"))
    with Bench(tmp_path, source) as bench:
        bench.post("/arrange/unit", {"unit": "<record/f/c1>", "audience": "internal"})
        bench.post("/arrange/unit", {"unit": "<record/f/c2>", "field odd": "Slitt"})
        write(source, aid_with("Nytt", "Brev", "Klage"))
        page = bench.get("/check")
        offered = dict(re.findall(r'name="for &lt;(.*?)&gt;">.*?value="&lt;(.*?)&gt;"', page, re.DOTALL))
        assert offered["record/f/c1"] == "record/f/c2"
        form = {"for <record/f/c1>": "<record/f/c2>", "for <record/f/c2>": "drop"}
        asked = bench.post("/arrange/refit", form)
        assert "<li>Kart</li>" in asked
        bench.post("/arrange/refit", form | answer(asked))
        assert {key: (row.name, row.internal, row.fields) for key, row in bench.workspace.plan().items()} == {
            "<record/f/c2>": ("Klage", True, {})
        }


def test_work_follows_an_archive_whose_own_folder_is_renamed(tmp_path):
    for name in ("Personal", "Styret"):
        write(tmp_path / "in" / "disk" / name / "a.txt", "x")
    with Bench(tmp_path, tmp_path / "in" / "disk") as bench:
        bench.post("/arrange/unit", {"unit": "Personal", "audience": "internal"})
    with Bench(tmp_path, (tmp_path / "in" / "disk").rename(tmp_path / "in" / "ny")) as bench:
        assert "that you worked on as disk?" in bench.first_page
        assert "Undo: Correction of “Personal”" in bench.post("/arrange/earlier", {"take": ""})
        assert bench.view().state("Personal") == "internal"


def test_a_new_code_takes_the_corrections_along_and_asks_before_it_shows_the_fonds(tmp_path):
    write(tmp_path / "in" / "saker" / "07-00001" / "sak.txt", "Saksnr: 07-00001\nLesetilgang: lukket")
    with Bench(tmp_path, tmp_path / "in" / "saker") as bench:
        bench.post("/arrange/unit", {"unit": "<record/saker/07-00001>", "field odd": "Merknad"})
        form = {"what": "archivesspace", "audience": "public", "fonds.identifier": "A-1", "fonds.title": "Saker"}
        assert "1 unit that was withheld" in bench.post("/deliver", form)
        assert (list(bench.workspace.plan()), "deliver" in bench.workspace.jobs.latest) == (
            ["<record/A-1/07-00001>"],
            False,
        )
        bench.post("/arrange/undo", {"number": 2})
        assert (list(bench.workspace.plan()), bench.view().faults) == (["<record/saker/07-00001>"], {})


def test_the_switch_for_inspect_reaches_the_run(tmp_path):
    pytest.importorskip("pygfried", reason="needs the inspect extra")
    write(tmp_path / "in" / "disk" / "Referat 1998-05-17.txt", "x")
    with Bench(tmp_path, tmp_path / "in" / "disk") as bench:
        assert '1998-05-17"' not in bench.first_page
        assert 'value="1998-05-17"' in bench.post("/arrange/profile", {"offers_inspect": 1, "inspect": "on"})
        assert bench.workspace.profile().folders.inspect
