"""`publish --full-text`, from the files to the search page."""

import pytest

import fondsgraph
from fondsgraph.web.serving.served_store import View
from inspecting import OPEN, case, tree
from made_documents import docx, mail, pdf
from servers import serving
from support import SAMPLES, kinds, write

NOTES = "Journalnr: 008-00001\nEmne: Krav\nVedlegg: brev.txt\n\n"
NOTES += "Journalnr: 008-00002\nEmne: Attest\nLesetilgang: lukket\nVedlegg: attest.doc\n"
FILES = {
    "brev.txt": f"{'Innledning. ' * 30}Vi krever <b>høyere</b> skifttillegg for natten.".encode("cp1252"),
    "attest.pdf": pdf("ryggplager"),
    "svar.eml": mail("Subject: Tilbud", "Kranene står.", [("a.docx", docx("<t>akkordsatser</t>"))]),
}
WORDS = ("skifttillegg", "ryggplager", "kranene", "akkordsatser")


@pytest.fixture
def archive(tmp_path):
    return tree(tmp_path, case(NOTES, FILES))


def found(store, *searches):
    search = View(store).search
    return [[hit.title for hit in search.find(words, {}, 0, 10).hits] for words in searches]


def test_the_staff_find_words_that_are_in_no_statement(archive, tmp_path):
    report = fondsgraph.publish(archive, tmp_path / "store", audience="all", full_text=True, inspect=True)
    assert report.findings == []
    assert found(tmp_path / "store", *WORDS) == [["Krav"], ["Attest"], ["Tilbud"], ["Tilbud"]]
    searches = ("skifttilleggene", "skift*", '"for natten"', "tilbud kran", '"natten for"')
    assert found(tmp_path / "store", *searches) == [["Krav"], ["Krav"], ["Krav"], ["Tilbud"], []]
    plain = fondsgraph.publish(archive, tmp_path / "plain", audience="all", inspect=True)
    assert set(report.graph()) == set(plain.graph())


@pytest.mark.parametrize(
    ("profile", "titles", "told"),
    [("", [[], [], [], []], ["no-full-text"]), (OPEN, [["Krav"], [], ["svar.eml"], ["svar.eml"]], [])],
)
def test_the_public_finds_only_words_of_public_documents(archive, tmp_path, profile, titles, told):
    store = tmp_path / "store"
    report = fondsgraph.publish(archive, store, full_text=True, profile=write(tmp_path / "p.toml", profile))
    assert (found(store, *WORDS), kinds(report)) == (titles, told)


def test_words_follow_their_files_outlast_a_scrub_and_go_without_the_flag(archive, tmp_path):
    def published(**options):
        return fondsgraph.publish(archive, store, audience="all", **options).sources[0].change

    store = tmp_path / "store"
    assert [published(full_text=True), published(full_text=True)] == ["added", "unchanged"]
    write(archive / "08-00001" / "brev.txt", "overtid".ljust(len(FILES["brev.txt"])))
    assert published(full_text=True, scrub=True) == "replaced"
    assert found(store, "overtid", "skifttillegg", "ryggplager") == [["Krav"], [], ["Attest"]]
    assert published() == "replaced"
    assert found(store, "overtid", "ryggplager") == [[], []]


def test_it_needs_the_embedded_store_and_the_files(tmp_path):
    with pytest.raises(fondsgraph.UsageError, match="needs --store"):
        fondsgraph.publish(SAMPLES, graph_store="http://127.0.0.1:1/store", full_text=True)
    assert "no-full-text" in kinds(fondsgraph.publish(SAMPLES, tmp_path / "store", full_text=True, dry_run=True))


def test_a_hit_shows_the_passage(archive, tmp_path, page):
    fondsgraph.publish(archive, tmp_path / "store", audience="all", full_text=True)
    with serving(tmp_path / "store", "--audience", "all") as address:
        page.goto(f"{address}search?q=skifttillegg")
        passage = page.locator(".hits p", has_text="In the document:")
        assert passage.inner_text().endswith("Vi krever <b>høyere</b> skifttillegg for natten.")
        assert passage.locator("mark").all_inner_texts() == ["skifttillegg"]
