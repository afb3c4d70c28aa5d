"""What a spreadsheet, or a slip in one, does to a table or a plan."""

import pytest

import fondsgraph
from support import component, convert_text, ead, write

HEADER = "legacyId,parentId,title,culture\n"
TWO_FILES = ead("<dsc>" + component("A", attributes='id="a"') + component("B", attributes='id="b"') + "</dsc>")


def test_parents_that_were_filled_down_are_refused_where_the_limit_is_passed(tmp_path):
    rows = "".join(f"{number},{number - 1 or ''},Rad,\n" for number in range(1, 20))
    profile = write(tmp_path / "p.toml", "limits.nesting = 5")
    [finding] = fondsgraph.convert(write(tmp_path / "a.csv", HEADER + rows), tmp_path / "rdf", profile=profile).findings
    assert (finding.kind, finding.line) == ("past-limit", 9)


def test_a_language_that_is_no_code_is_reported(tmp_path):
    [source] = fondsgraph.convert(write(tmp_path / "a.csv", f"{HEADER}1,,Laget,på norsk"), tmp_path / "rdf").sources
    assert [(each.what, each.lines) for each in source.not_carried] == [("the language of a row", [2])]


@pytest.mark.parametrize(
    ("header", "rows", "column"),
    [
        ("legacyId,title,eventTypes,eventDates", "1,A,Creation,1950\n2,B,Custody,", "eventTypes"),
        ("legacyId,title,eventTypes,eventActors", "1,A,NULL,\n2,B,Creation|Custody,Laget|NULL", "eventTypes"),
        ("legacyId,title,eventTypes,eventPlaces", "1,A,,Nordvik\n2,B,Custody,Nordvik", "eventTypes"),
        (
            "Hovedtype,Navn,Aktører: Relasjon,Aktører: Navn",
            "Person,Ada,family,Ola\nPerson,Ola,family,",
            "Aktører: Relasjon",
        ),
    ],
)
def test_a_type_with_nothing_beside_it_is_reported(tmp_path, header, rows, column):
    [source] = fondsgraph.convert(write(tmp_path / "a.csv", f"{header}\n{rows}"), tmp_path / "rdf").sources
    assert [(each.what, each.lines) for each in source.not_carried] == [(f"a value in the column {column}", [3])]


def test_an_order_may_have_a_decimal_point(tmp_path):
    _, turtle = convert_text(tmp_path, TWO_FILES, plan=write(tmp_path / "plan.csv", "path,order\n<record/f/b>,1.0"))
    assert "rico:directlyIncludes <record/f/b>, <record/f/a>" in " ".join(turtle.split())


def test_a_stray_row_in_a_plan_is_named(tmp_path):
    with pytest.raises(fondsgraph.UsageError, match="which the path in line 3 of the plan needs"):
        convert_text(tmp_path, TWO_FILES, plan=write(tmp_path / "plan.csv", "path,order\n<record/f/b>,1\nSum,1"))
