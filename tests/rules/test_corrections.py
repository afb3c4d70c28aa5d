"""A plan corrects fields, moves units and adds series, and publishes nothing that was withheld."""

import csv
import io
import os

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fondsgraph
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.rules.corrections.fields import FIELDS, Value, tidy
from fondsgraph.rules.plan import PlanRow
from fondsgraph.rules.plan_sheet import read_plan, rows_as_csv
from support import (
    ROOT,
    SAMPLES,
    all_bytes,
    component,
    convert_text,
    ead,
    independent_check,
    kinds,
    parse_xml,
    rebuild_text,
    write,
)

SECRET = "Tindvik"


def unit(code, *parts, attributes="", did="", level="file"):
    """Known by its code, which is then part of the IRIs below it."""
    return component(f"Om {code}", "".join(parts), f'level="{level}" {attributes}', f"<unitid>{code}</unitid>{did}")


def plan_of(folder, *rows):
    columns = list(dict.fromkeys(["path", "move_to", *(name for row in rows for name in row)]))
    text = io.StringIO()
    writer = csv.DictWriter(text, columns)
    writer.writeheader()
    writer.writerows(rows)
    return write(folder / "plan.csv", text.getvalue())


def corrected(folder, source, *rows, **options):
    report, turtle = convert_text(folder, source, plan=plan_of(folder, *rows), **options)
    assert report.ok, report.findings
    return turtle


def outline(element):
    """The titles under an element of EAD, with a list after each that has parts."""
    parts = element.findall("c") + element.findall("dsc/c")
    return [each for part in parts for each in (part.findtext("did/unittitle"), outline(part)) if each]


def test_fields_are_set_added_and_removed(tmp_path):
    notes = "<odd><head>Første</head><p>Står</p></odd><odd><head>Andre</head><p>Feil</p></odd>"
    notes += "<custodhist><p>Borte</p></custodhist>"
    source = ead(unit("A", notes, did="<unitdate>31.02.1920</unitdate>"))
    row = {"path": "<record/f/A>", "date": "28.02.1920", "odd": "Står | Rett", "custodhist": "-"}
    row |= {"subject": "Fiske|Fangst", "scopecontent": "Ett.\n\nTo || tre."}
    report, turtle = convert_text(tmp_path, source, plan=plan_of(tmp_path, row))
    assert (kinds(report), "31.02" in turtle, "Borte" in turtle) == ([], False, False)
    assert [(each.what, each.count) for each in report.sources[0].not_carried] == [("a value of a field", 3)]
    rebuilt = rebuild_text(tmp_path, turtle)[1]
    part = rebuilt.find(".//c")
    assert part.find("did/unitdate").get("normal") == "1920-02-28"
    assert [(each.findtext("head"), each.findtext("p")) for each in part.iter("odd")] == [
        ("Første", "Står"),
        ("Andre", "Rett"),
    ]
    assert [each.text for each in part.findall("scopecontent/p")] == ["Ett.", "To | tre."]
    assert [each.findtext("part") for each in part.iter("subject")] == ["Fiske", "Fangst"]
    assert "was corrected by a plan" in rebuilt.findtext(".//controlnote/p")


def test_a_date_with_a_faulty_code_is_read_anew_from_its_words(tmp_path):
    source = ead(unit("A", did='<unitdate normal="1920-13">1920</unitdate>'))
    assert kinds(convert_text(tmp_path, source)[0]) == ["bad-coded-date"]
    assert (
        kinds(convert_text(tmp_path, source, plan=plan_of(tmp_path, {"path": "<record/f/A>", "date": "1920"}))[0]) == []
    )


def test_every_field_reaches_valid_ead(tmp_path):
    values = {kind: "1920" if "date" in kind else f"zq{kind}" for kind in FIELDS if not kind.startswith("dc_")}
    turtle = corrected(tmp_path, ead(unit("A")), {"path": "<record/f/A>", **values})
    assert [kind for kind, text in values.items() if text not in turtle] == []
    for target in ("ead3", "ead2002"):
        assert rebuild_text(tmp_path / target, turtle, target)[0].ok
        (path,) = (tmp_path / target / "xml").glob("*.xml")
        assert independent_check("check_schema")(path) == []


def test_units_are_moved_grouped_and_ordered_and_keep_their_iris(tmp_path):
    source = ead(unit("A", unit("1"), unit("2"), unit("3"), level="series") + unit("B", unit("1"), level="series"))
    rows = [
        {"path": "<new/1>", "title": "Ny", "move_to": "<record/f>", "order": "1"},
        {"path": "<record/f/A/1>", "move_to": "<record/f/B>", "order": "1"},
        {"path": "<record/f/A/3>", "move_to": "<new/1>"},
    ]
    turtle = corrected(tmp_path, source, *rows)
    assert outline(rebuild_text(tmp_path, turtle)[1].find("archdesc")) == [
        "Ny", ["Om 3"], "Om A", ["Om 2"], "Om B", ["Om 1", "Om 1"],
    ]  # fmt: skip
    assert "rico:directlyIncludes <record/f/A/1>, <record/f/B/1>" in " ".join(turtle.split())
    assert fondsgraph.validate(tmp_path / "rdf").ok


CLOSED = {
    "its own mark": (
        unit(SECRET, unit("1", did=f"<abstract>{SECRET}</abstract>"), attributes='audience="internal"'),
        "",
    ),
    "a rule": (unit(SECRET, unit("1", did=f"<abstract>{SECRET}</abstract>")), f'subtrees = ["{SECRET}"]'),
    "its age": (
        unit(SECRET, unit("1", did=f"<abstract>{SECRET}</abstract>"), did="<unitdate>2020</unitdate>"),
        "younger_than = 60",
    ),
}


@pytest.mark.parametrize("why", CLOSED)
def test_what_is_moved_out_of_a_withheld_unit_stays_withheld(tmp_path, why):
    body, rule = CLOSED[why]
    source = ead(body + unit("B", unit("9"), did="<unitdate>1900</unitdate>"))
    row = {"path": f"<record/f/{SECRET}/1>", "move_to": "<record/f/B>"}
    turtle = corrected(tmp_path, source, row, profile=f"[audience]\n{rule}")
    assert ("Om B" in turtle, SECRET in turtle, "corrected" in turtle) == (True, False, False)


@pytest.mark.parametrize("change", [{"internal": "rest"}, {"leave_out": "rest"}, {"move_to": "<record/f/L>"}])
def test_a_moved_unit_keeps_no_words_of_a_former_parent_that_is_withheld(tmp_path, change):
    source = ead(unit(SECRET, unit("1", unit("a")), unit("2")) + unit("L", attributes='audience="internal"'))
    rows = {"path": f"<record/f/{SECRET}/1>", "move_to": "<record/f>"}, {"path": f"<record/f/{SECRET}>", **change}
    turtle = corrected(tmp_path, source, *rows)
    assert ("Om 1" in turtle, "Om a" in turtle, "Om 2" in turtle, SECRET in turtle) == (True, True, False, False)


@pytest.mark.parametrize(
    "row",
    [
        {"odd": f"{SECRET}, rettet"},
        {"odd": f"{SECRET} | {SECRET}"},
        {"scopecontent": f"Åpent og {SECRET}, rettet"},
        {"abstract": f"[internal] {SECRET}"},
        {"identifier": f"[internal] {SECRET}"},
    ],
)
def test_a_withheld_value_stays_so_when_it_is_corrected(tmp_path, row):
    notes = f'<odd audience="internal"><p>{SECRET}</p></odd>'
    notes += f'<scopecontent><p>Åpent</p><p audience="internal">{SECRET}</p></scopecontent>'
    arguments = tmp_path, ead(unit("A", notes)), {"path": "<record/f/A>", **row}
    assert SECRET not in corrected(*arguments)
    assert next(iter(row.values())).removeprefix("[internal] ").split(" |")[0] in corrected(*arguments, audience="all")


def test_a_corrected_code_leaves_the_iris_and_lifts_no_rule(tmp_path):
    source = ead(unit(SECRET, unit("1")) + unit("P", unit("Personal")))
    rows = (
        {"path": f"<record/f/{SECRET}>", "identifier": "A", "title": "Sak"},
        {"path": "<record/f/P>", "identifier": "Q"},
    )
    turtle = corrected(tmp_path, source, *rows, profile='[audience]\nsubtrees = ["P"]')
    assert ("<record/f/A/1>" in turtle, SECRET in turtle, "Personal" in turtle) == (True, False, False)


def test_a_new_series_of_withheld_units_is_withheld(tmp_path):
    source = ead(unit("A", attributes='audience="internal"'))
    rows = {"path": "<new/1>", "title": SECRET, "move_to": "<record/f>"}, {"path": "<record/f/A>", "move_to": "<new/1>"}
    assert SECRET not in corrected(tmp_path, source, *rows)


def test_a_date_that_lifts_the_rule_of_age_is_told(tmp_path):
    source, plan = (
        ead(unit("A", did="<unitdate>2020</unitdate>")),
        plan_of(tmp_path, {"path": "<record/f/A>", "date": "1920"}),
    )
    report, turtle = convert_text(tmp_path, source, "[audience]\nyounger_than = 60", plan=plan)
    assert (kinds(report), "Om A" in turtle) == (["plan-publishes"], True)


@pytest.mark.parametrize(
    ("row", "says"),
    [
        ({"path": "<record/f/A>", "move_to": "<record/f/A/1>"}, "into itself"),
        ({"path": "<record/f>", "move_to": "<record/f/A>"}, "into itself"),
        ({"path": "<record/f/A>", "move_to": "<record/f/Z>"}, "not there"),
        ({"path": "<record/f/Z>", "odd": "-"}, "not there"),
        ({"path": "<record/f/A>", "name": "A Noe annet", "internal": "x"}, "another code or title"),
        *(
            ({"path": "<record/f/A>", "date": text}, "does not exist")
            for text in ("31.02.1920", "1950-1940", "31. april 1920")
        ),
    ],
)
def test_a_row_that_cannot_be_followed_stops_the_source(tmp_path, row, says):
    report, turtle = convert_text(tmp_path, ead(unit("A", unit("1"))), plan=plan_of(tmp_path, row))
    assert (kinds(report), turtle, says in report.findings[0].message) == (["wrong-plan"], "", True)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("path,intrnal,date\n./A,x,", "lacks one of the columns"),
        ("path,date,Date\n./A,,", "two columns"),
        ("path,order\n./A,først", "no place in an order"),
        ("path,title,move_to\n<new/1>,,./", "lacks its title"),
        ("path,title,move_to\n<new/1>,A,<new/2>\n<new/2>,B,<new/1>", "into itself"),
    ],
)
def test_a_faulty_sheet_is_refused(tmp_path, text, says):
    with pytest.raises(fondsgraph.UsageError, match=says):
        read_plan(write(tmp_path / "plan.csv", text), Limits(), Log())


def test_a_misspelt_column_is_told_and_an_own_one_is_not(tmp_path):
    plan = write(tmp_path / "plan.csv", "path,level,title,leave_out,internal,scopeconent,Merknad\n<record/f>,,,,,a,b")
    (finding,) = convert_text(tmp_path, ead(), plan=plan)[0].findings
    assert "Did you mean 'scopecontent'?" in finding.message


PIECES = [
    "|",
    "||",
    " ",
    "-",
    "\\",
    "[internal]",
    "=1",
    "'",
    '"',
    ",",
    ";",
    "\n",
    "\r\n",
    "\t",
    "\x00",
    "æ",
    "<b>",
    "sep=",
]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=5).map("".join).map(tidy).filter(bool)


@given(
    st.lists(st.builds(Value, TEXTS, st.booleans()), max_size=3),
    st.sampled_from(["A", "A ", ".", "=1/2", "<record/f>"]),
)
def test_typed_text_comes_back_from_the_sheet(tmp_path_factory, values, key):
    plan = {key: PlanRow(fields={"odd": tuple(values)}, move_to=key, order=2, rest="internal", name="=A")}
    content = rows_as_csv(plan)
    assert read_plan(write(tmp_path_factory.getbasetemp() / "plan.csv", content), Limits(), Log()) == plan
    cells = [cell for row in csv.reader(io.StringIO(content.decode("utf-8-sig"))) for cell in row]
    assert [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))] == []


@pytest.fixture
def disk(tmp_path):
    for path, year in (("A/1/a.txt", 1990), ("A/2/b.txt", 1995), ("B/c.txt", 2000), (f"{SECRET}/3/d.txt", 2005)):
        seconds = (year - 1970) * 31_557_600 + 10_000_000
        os.utime(write(tmp_path / "disk" / path, "x"), (seconds, seconds))
    return tmp_path / "disk"


def folders(disk, *rows, **options):
    """By title: the extent and the years of each unit that the audience sees."""
    work = disk.parent
    report = fondsgraph.convert(disk, work / "rdf", plan=plan_of(work, *rows), **options)
    assert report.ok, report.findings
    assert fondsgraph.rebuild(work / "rdf", work / "xml", to="ead3").ok
    return {
        did.findtext("unittitle"): (
            did.findtext(".//quantity"),
            [end[:4] for date in did.findall("unitdate") for end in date.get("normal").split("/")],
        )
        for did in parse_xml(work / "xml" / "disk.xml").iter("did")
    }


def test_a_folders_dates_and_count_follow_its_parts(disk):
    rows = [{"path": "<new/1>", "title": "Ny", "move_to": "./"}, {"path": "./A/2", "move_to": "<new/1>"}]
    rows += [{"path": "./B", "move_to": "<new/1>"}, {"path": f"./{SECRET}/3", "move_to": "<new/1>"}]
    shown = folders(disk, *rows, {"path": f"./{SECRET}", "internal": "x"}, {"path": "./A/1", "date": "1980"})
    assert (shown["A"], shown["Ny"]) == (("1", ["1980"]), ("3", ["1995", "2000"]))
    assert (shown["disk"], "3" in shown) == (("4", ["1980", "2000"]), False)


def test_an_emptied_folder_is_left_out_and_leaves_no_word(disk):
    write(disk / SECRET / "3" / "tom.txt", "")
    rows = {"path": f"./{SECRET}/3", "move_to": "./B"}, {"path": f"./{SECRET}", "leave_out": "rest"}
    profile = write(disk.parent / "profile.toml", "[audience]\npublish_documents = true")
    assert {"3", "d.txt"} <= folders(disk, *rows, profile=profile).keys()
    assert [name for name, content in all_bytes(disk.parent / "rdf").items() if SECRET.encode() in content] == []


def test_a_folder_that_is_left_out_takes_along_what_it_holds_and_is_given(disk):
    rows = [{"path": "./A", "leave_out": "x"}, {"path": "./A/1", "move_to": "./"}, {"path": "./B", "move_to": "./A/2"}]
    rows += [{"path": "<record/disk/p0>", "name": "A/1/a.txt", "internal": "x"}]
    assert folders(disk, *rows, audience="all").keys() == {"disk", SECRET, "3", "d.txt"}


@pytest.mark.parametrize(
    "source", [SAMPLES, SAMPLES / "solveig-myrvang.xml", ROOT / "data" / "sakarkiv"], ids=lambda p: p.name
)
def test_any_source_is_listed_and_its_unedited_plan_changes_nothing(tmp_path, source):
    plan = fondsgraph.plan(source, tmp_path / "plan.csv")
    before = fondsgraph.convert(source, tmp_path / "before", audience="all")
    after = fondsgraph.convert(source, tmp_path / "after", audience="all", plan=plan)
    assert len(read_plan(plan, Limits(), Log())) == before.summary()["units"]
    assert kinds(after) == kinds(before)
    graphs = [
        {name: each for name, each in all_bytes(run.output).items() if name.endswith(".ttl")} for run in (before, after)
    ]
    assert graphs[0] == graphs[1] != {}


CREATOR = '[creator]\nname = "Laget"\ntype = "corporateBody"\nhistory = "Stiftet i 1951."\nfunctions = ["negotiate"]'


@pytest.mark.parametrize(
    ("origination", "is_described"),
    [
        ("<origination><corpname><part>Laget</part></corpname></origination>", True),
        ('<origination><corpname identifier="123" source="viaf"><part>Laget</part></corpname></origination>', True),
        ('<origination audience="internal"><corpname><part>Laget</part></corpname></origination>', False),
        ("<origination><corpname><part>Et annet</part></corpname></origination>", False),
        ("", False),
    ],
)
def test_the_creator_that_a_finding_aid_names_gets_the_profiles_history(tmp_path, origination, is_described):
    report, turtle = convert_text(tmp_path, ead(did=f"<unittitle>F</unittitle>{origination}"), CREATOR)
    asked = """PREFIX rico: <https://www.ica.org/standards/RiC/ontology#>
        ASK { [] rico:hasCreator [ rico:history ?history ; rico:performsOrPerformed [] ] }"""
    assert (kinds(report), bool(report.graph().query(asked)), "Laget" in turtle) == ([], is_described, is_described)
    histories = [each.findtext("p") for each in rebuild_text(tmp_path, turtle)[1].iter("bioghist")]
    assert histories == (["Stiftet i 1951."] if is_described else [])
