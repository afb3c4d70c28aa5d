"""The workbench's last step, and its page of functions, in Chromium."""

import shlex

import httpx
import psutil
import pytest

from accessibility import violations
from servers import started
from support import all_bytes, component, ead, run, write

HOSTILE = '<b>Lag</b> & "Co"'
AID = ead(
    component("Møtebok", did='<unitdate farge="blå">1951</unitdate>')
    + component("Zqhemmelig", attributes='level="file" audience="internal"'),
    did="<unittitle>Laget</unittitle><unitid>A-1</unitid>",
)


def workbench(root):
    return started("workbench", root, "--work", root.parent / "work", "--no-browser")


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    root = tmp_path_factory.mktemp("deliver") / "mine arkiver"
    write(root / "laget.xml", AID)
    for path in ("Styret/referat.txt", "Årsmøte 2019/melding.txt", "Årsmøte 2020/melding.txt", "Bilder/tur.txt"):
        write(root / "koret" / path, "x")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SOURCE_DATE_EPOCH", "1700000000")
        with workbench(root) as address:
            yield address


def open_step(page, address, name, path):
    page.goto(address)
    page.get_by_role("button", name=f"Use {name}").click()
    page.locator("#recognised").wait_for(timeout=60_000)
    page.goto(address.partition("?")[0] + path)


def make(page, button, heading):
    page.get_by_role("button", name=button).click()
    page.locator("#result h2", has_text=heading).wait_for(timeout=120_000)


def download_as_the_commands_give_it(page, folder):
    with page.expect_download() as made:
        page.locator("#result a.button").click()
    content = made.value.path().read_bytes()
    converting, writing = (
        shlex.split(line.replace("\\", "/"))[1:] for line in page.locator("#command").inner_text().splitlines()
    )
    converting[converting.index("-o") + 1] = writing[1] = folder / "rdf"
    writing[writing.index("-o") + 1] = folder / "again"
    assert [run(*command).exit_code for command in (converting, writing)] == [0, 0]
    again = {name: each for name, each in all_bytes(folder / "again").items() if not name.startswith(("report.", "."))}
    assert list(again.values()) == [content]
    return content.decode()


def test_what_archivesspace_demands_is_filled_in_on_the_page(page, address, tmp_path):
    open_step(page, address, "laget.xml", "deliver")
    make(page, "Make EAD for ArchivesSpace", "something needs mending")
    result = page.locator("#result")
    assert "without an extent that begins with a number and a unit. Fill it in below." in result.inner_text()
    assert violations(page) == []
    page.get_by_role("link", name="Norsk").click()
    assert "ArchivesSpace avviser en fil uten et omfang" in result.inner_text()
    page.get_by_role("link", name="English").click()
    page.get_by_label("The archive's extent").fill(f"2 esker {HOSTILE}")
    make(page, "Save and make it again", "ArchivesSpace: done")
    page.locator("#left-out summary").click()
    assert "@farge on <unitdate>" in page.locator("#left-out").inner_text()
    assert page.get_by_label("The archive's extent").input_value() == f"2 esker {HOSTILE}"
    text = download_as_the_commands_give_it(page, tmp_path)
    assert ("esker &lt;b&gt;Lag&lt;/b&gt; &amp;" in text, "Zqhemmelig" in text) == (True, False)


def test_the_portals_codes_are_filled_in_on_the_page(page, address, tmp_path):
    open_step(page, address, "laget.xml", "deliver")
    make(page, "Make EAD for the portal", "Archives Portal Europe: done")
    page.get_by_label("The institution's code").fill("NO-NVB")
    page.get_by_label("The institution's country").fill("NO")
    page.get_by_role("button", name="Save and make it again").click()
    page.get_by_text("Values that are used where").wait_for(timeout=120_000)
    assert 'mainagencycode="NO-NVB"' in download_as_the_commands_give_it(page, tmp_path)


@pytest.mark.parametrize(
    ("button", "heading", "mark"),
    [
        ("Make EAD for AtoM", "AtoM: done", "<archdesc"),
        ("Make EAD3", "EAD3: done", "ead3.archivists.org"),
        ("Make the finding aid", "to print: done", "<!doctype html>"),
    ],
)
def test_a_download_has_only_what_is_public(page, address, tmp_path, button, heading, mark):
    open_step(page, address, "laget.xml", "deliver")
    make(page, button, heading)
    text = download_as_the_commands_give_it(page, tmp_path)
    assert (mark in text, "Møtebok" in text, "Zqhemmelig" in text) == (True, True, False)


def is_up(address):
    port = httpx.URL(address).port
    return [each.laddr.ip for each in psutil.net_connections() if each.laddr.port == port and each.status == "LISTEN"]


def test_the_site_is_public_whatever_is_chosen_and_ends_with_the_workbench(page, tmp_path):
    root = write(tmp_path / "arkiver" / "laget.xml", AID).parent
    with workbench(root) as address:
        open_step(page, address, "laget.xml", "deliver")
        page.get_by_label("Preservation").check()
        make(page, "Take a look", "The public site: done")
        first = page.get_by_role("link", name="Open it").get_attribute("href")
        answer = httpx.get(f"{first}sparql", params={"query": "CONSTRUCT WHERE { ?s ?p ?o }"}, timeout=120).text
        assert ("Møtebok" in answer, "Zqhemmelig" in answer, is_up(first)) == (True, False, ["127.0.0.1"])

        page.request.post(address.partition("?")[0] + "check", form={"dias.location": "Depot"}, max_redirects=0)
        page.reload()
        page.get_by_role("button", name="Take a look").wait_for()
        assert (page.locator("#site").count(), is_up(first)) == (0, [])

        make(page, "Take a look", "The public site: done")
        second = page.get_by_role("link", name="Open it").get_attribute("href")
        assert "Laget" in httpx.get(second, timeout=60).text
        assert page.locator("#kept").count() == 0
        [server] = {
            psutil.Process(each.pid)
            for each in psutil.net_connections()
            if each.laddr.port == httpx.URL(second).port and each.pid
        }
    assert psutil.wait_procs([server], timeout=20)[1] == []


def test_functions_are_chosen_and_tied_to_folders(page, address):
    open_step(page, address, "koret", "arrange/functions")
    page.get_by_label("The creator's name").fill("Koret")
    page.get_by_text("A club or association").click()
    meetings = page.locator("#function-association-meet")
    meetings.get_by_role("checkbox").check()
    meetings.get_by_label("Titles").fill("årsmøte *; Stiftelse")
    page.get_by_text("Functions of your own").click()
    page.get_by_label("Add a function").fill(HOSTILE)
    page.locator("#set-own").get_by_role("button").click()
    meetings.get_by_text("2 units").wait_for(timeout=60_000)
    assert page.locator("#function-association-govern").get_by_role("checkbox").is_checked()
    assert page.locator("#set-own b").inner_text() == HOSTILE
    assert violations(page) == []
    page.get_by_role("button", name="Use all of these").first.click()
    page.get_by_text("16 chosen").wait_for(timeout=60_000)
    assert meetings.get_by_label("Titles").input_value() == "årsmøte *; Stiftelse"
    assert page.locator("#set-own b").inner_text() == HOSTILE
