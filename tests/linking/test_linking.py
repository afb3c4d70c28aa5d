import csv

import openpyxl
import pytest

import fondsgraph
from fondsgraph.linking.forgetting import forget_others
from fondsgraph.linking.identifiers import isbn_13
from fondsgraph.linking.matching import DEFAULT_THRESHOLD, propose
from fondsgraph.model.parties import Party
from fondsgraph.stores.embedded import EmbeddedStore
from support import all_bytes, ead, run, write

LINKS = "SELECT * { GRAPH <https://w3id.org/fondsgraph/links> { ?one owl:sameAs ?other } }"


def proposed(*names, agent_type="person", threshold=DEFAULT_THRESHOLD):
    known = {str(number): Party(str(number), [name], agent_type) for number, name in enumerate(names)}
    return propose(known, [], set(), threshold)


@pytest.mark.parametrize(
    ("one", "other", "reason"),
    [
        ("Tangstad, Håvard", "Haavard Tangstad", "same name"),
        ("Tangstad Håvard", "Håvard Tangstad", "same name in another order"),
        ("Christine Møllvig", "Kristine Molvig", "same name in another spelling"),
        ("Myrvang, Solveig K.", "Solveig Karin Myrvang", "a middle name as an initial"),
        (
            "Myrvang, S. (1927-2009)",
            "Solveig Myrvang, 1927-2009",
            "same surname and initials; same year of birth; same year of death",
        ),
        ("Myrvang, Solveig (f. 1927)", "Solveig Karin Myrvang (1927-)", "a middle name more; same year of birth"),
    ],
)
def test_what_is_proposed(one, other, reason):
    assert [each.reason for each in proposed(one, other)] == [reason]


@pytest.mark.parametrize(
    "names",
    [
        ("Myrvang, Solveig (1927-2009)", "Myrvang, Solveig (1957-)"),
        ("Myrvang, Solveig (d. 1900)", "Myrvang, Solveig (f. 1927)"),
        ("Myrvang, S.", "Myrvang, Solveig"),
        ("Myrvang, Solveig A.", "Myrvang, Solveig B."),
        ("Tangstad, Håvard, jr.", "Tangstad, Håvard"),
        ("Myrvang", "Myrvang"),
        ("Solveig Myrvang", "Solveig Myrvang (1927-2009)", "Solveig Myrvang (1851-1902)"),
    ],
)
def test_what_is_not(names):
    assert proposed(*names) == []


def test_bodies_are_told_apart_by_numbers_and_places():
    assert proposed("Havnelaget A/S", "HAVNELAGET", agent_type="corporateBody", threshold=0.7)
    assert not proposed(
        "Havnelaget avd. 3",
        "Havnelaget avd. 4",
        "Folkets hus (Nordvik)",
        "Folkets hus (Sørvik)",
        agent_type="corporateBody",
    )


def test_isbns_of_both_lengths_are_one():
    assert isbn_13("0-306-40615-2 (ib.)") == isbn_13("urn:isbn:9780306406157") == "9780306406157"
    assert isbn_13("0-306-40615-3") == isbn_13("1234567890128") == ""


@pytest.fixture
def store(tmp_path):
    creators = {"a": "Myrvang, Solveig", "b": "Solveig Myrvang", "c": "=Havnelaget Nord", "d": "=Havnelaget Nord"}
    for key, name in creators.items():
        write(
            tmp_path / "in" / f"{key}.xml",
            ead(did=f"<unittitle>{key}</unittitle><origination>{name}</origination>", record_id=key),
        )
    assert fondsgraph.publish(tmp_path / "in", tmp_path / "store").ok
    return tmp_path / "store"


def judge(sheet, words):
    """As a spreadsheet in a Nordic country saves it."""
    with sheet.open(encoding="utf-8-sig", newline="") as file:
        header, *rows = csv.reader(file)
    with sheet.open("w", encoding="cp1252", newline="") as file:
        csv.writer(file, delimiter=";").writerows(
            [header, *([word, *row[1:]] for word, row in zip(words, rows, strict=True))]
        )
    return rows


def test_a_name_links_only_when_accepted_and_decisions_last(store, tmp_path):
    assert "2 proposals" in run("link", "--store", store).stdout
    assert fondsgraph.query(LINKS, store).rows == []
    assert judge(store / "links.csv", ["Ja", "reject"])[1][3] == "'=Havnelaget Nord"
    for _ in range(2):
        links = fondsgraph.link(store)
        assert (links.accepted, links.rejected, links.proposals) == (1, 1, [])
        links.sheet.unlink()
    assert [row["title"] for row in fondsgraph.query("all-by", store, values={"creator": "Myrvang, S"}).rows] == [
        "a",
        "b",
    ]
    assert fondsgraph.publish(tmp_path / "in", store, prune=True).pruned == []
    assert fondsgraph.rebuild(None, tmp_path / "ead", to="ead3", store=store).findings == []
    judge(fondsgraph.link(store).sheet, ["undo", ""])
    assert (len(fondsgraph.link(store).proposals), fondsgraph.query(LINKS, store).rows) == (1, [])


def test_a_wrong_word_names_its_line_and_changes_nothing(store):
    sheet = fondsgraph.link(store).sheet
    judge(sheet, ["accept", "kanskje"])
    before, result = sheet.read_bytes(), run("link", "--store", store)
    assert (result.exit_code, "links.csv:3" in result.stderr, sheet.read_bytes()) == (2, True, before)


def test_a_link_goes_when_its_agent_is_withheld(store, tmp_path):
    judge(fondsgraph.link(store).sheet, ["accept", ""])
    fondsgraph.link(store)
    source = tmp_path / "in" / "b.xml"
    fondsgraph.publish(
        write(source, source.read_text(encoding="utf-8").replace("<origination", '<origination audience="internal"')),
        store,
    )
    assert fondsgraph.query(LINKS, store).rows == []


def read(sheet):
    with sheet.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def save(sheet, rows):
    with sheet.open("w", encoding="cp1252", newline="") as file:
        csv.writer(file, delimiter=";").writerows(rows)


def withdraw(store, key):
    fondsgraph.publish(write(store.parent / "in" / f"{key}.xml", ead(record_id=key)), store)


def test_own_columns_and_rows_stay(store):
    header, myrvang, laget = read(sheet := fondsgraph.link(store).sheet)
    rows = [["Spurt", *header], ["Åse", "reject", *laget[1:]], ["", *myrvang, "se brev"], ["Husk møtet"]]
    save(sheet, [["Høsten"], *rows])
    for _ in range(2):
        fondsgraph.link(store)
        assert read(sheet) == [
            ["Høsten"],
            ["Spurt", *header, ""],
            ["", *myrvang, "se brev"],
            ["Åse", "reject", "", "", *laget[3:], ""],
            ["Husk møtet"],
        ]


def test_a_note_outlasts_its_proposal_and_its_twin(store):
    header, myrvang, laget = read(sheet := fondsgraph.link(store).sheet)
    save(sheet, [[*header, "Merknad"], [*myrvang, "første"], [*laget, "andre"], ["accept", *laget[1:], "tredje"]])
    withdraw(store, "b")
    fondsgraph.link(store)
    assert [(row[0], row[-1]) for row in read(sheet)[1:]] == [("accept", "andre"), ("", "første"), ("accept", "tredje")]
    assert "Solveig Myrvang" not in sheet.read_text(encoding="utf-8")


def test_an_own_column_with_the_name_of_one_of_ours_stays(store):
    header, myrvang, _ = read(sheet := fondsgraph.link(store).sheet)
    save(sheet, [["Reason", *header], ["samme adresse", "accept", *myrvang[1:]]])
    assert fondsgraph.link(store).accepted == 1
    assert read(sheet)[-1][:2] == ["samme adresse", "accept"]


def as_workbook(path, rows):
    book = openpyxl.Workbook()
    book.active.append(["Egne notater"])
    sheet = book.create_sheet("Lenker")
    for row in rows:
        sheet.append(row)
    book.save(path)
    return path


def test_a_workbook_is_read_and_never_written(store, tmp_path):
    header, myrvang, laget = read(fondsgraph.link(store).sheet)
    book = as_workbook(tmp_path / "mine.xlsx", [header, ["accept", *myrvang[1:]]])
    before, links = book.read_bytes(), fondsgraph.link(store, sheet=book)
    assert (links.accepted, links.sheet.name, read(links.sheet)) == (1, "mine-proposals.csv", [header, laget])
    judge(links.sheet, ["reject"])
    assert "1 accepted, 1 rejected" in run("link", "--store", store, "--sheet", book).stdout
    assert book.read_bytes() == before


def test_an_error_in_a_workbooks_decision_is_named(store, tmp_path):
    header, myrvang, _ = read(fondsgraph.link(store).sheet)
    with pytest.raises(fondsgraph.UsageError, match="cell K2 of the sheet 'Lenker'"):
        fondsgraph.link(store, sheet=as_workbook(tmp_path / "mine.xlsx", [header, ["accept", *myrvang[1:-1], "#REF!"]]))


def forget(store):
    return [(each.kind, each.source) for each in forget_others(store, EmbeddedStore(store).opened()[1])]


def test_what_the_store_no_longer_has_is_forgotten(store):
    judge(fondsgraph.link(store).sheet, ["accept", "reject"])
    sheet = fondsgraph.link(store).sheet
    header, _, laget = read(sheet)
    before = all_bytes(store)
    assert (forget(store), all_bytes(store)) == ([], before)
    withdraw(store, "b")
    assert (forget(store), read(sheet)) == ([], [header, laget])
    assert b"myrvang" in before["decisions.json"]
    assert b"myrvang" not in (store / "decisions.json").read_bytes()
    assert fondsgraph.link(store).rejected == 1


def test_forgetting_renews_names_and_tells_what_it_could_not_do(store):
    header, myrvang, laget = read(sheet := fondsgraph.link(store).sheet)
    earlier = ["reject", *laget[1:3], "zqtidligere", *laget[4:]]
    save(sheet, [[*header, "Merknad"], [*myrvang, "zqlukket"], [*earlier, "ulike"]])
    book = as_workbook(store / "mine.xlsx", [header, myrvang]).read_bytes()
    withdraw(store, "b")
    assert forget(store) == [
        ("notes-scrubbed", "links.csv"),
        ("sheet-not-scrubbed", "links.csv"),
        ("sheet-not-scrubbed", "mine.xlsx"),
    ]
    assert (read(sheet)[1:], (store / "mine.xlsx").read_bytes()) == ([["reject", *laget[1:], "ulike"]], book)


def test_a_shared_identifier_links_at_once(tmp_path):
    records = (
        "001 00 *a1*b870979\n025 00 *a123*2viaf\n100 00 *aEn\n$\n001 00 *a2\n021 00 *a0-306-40615-2\n245 00 *aBog\n$\n"
    )
    write(tmp_path / "in" / "a.lin", records + "001 00 *a3\n021 00 *e9780306406157\n245 00 *aBok")
    write(
        tmp_path / "in" / "b.xml",
        ead(did='<origination><persname source="viaf" identifier="123">Annen</persname></origination>'),
    )
    fondsgraph.publish(tmp_path / "in", tmp_path / "store")
    assert fondsgraph.link(tmp_path / "store").by_identifier == 2
    rows = fondsgraph.query(LINKS, tmp_path / "store").rows
    assert sorted(row["other"].removeprefix("https://archive.example/") for row in rows) == [
        "agent/viaf/123",
        "catalogue/DanBib/3",
    ]
