"""An argument of the wrong type is refused by name, and what Python lets stand for the right one is not."""

import inspect
from decimal import Decimal
from pathlib import Path

import pytest

import fondsgraph
from support import ead, write

FUNCTIONS = {name: each for name in fondsgraph.__all__ if inspect.isfunction(each := getattr(fondsgraph, name))}
PARAMETERS = [(name, parameter) for name, each in FUNCTIONS.items() for parameter in inspect.signature(each).parameters]


def call(name, /, **arguments):
    parameters = inspect.signature(FUNCTIONS[name]).parameters.values()
    return FUNCTIONS[name](**{each.name: "x" for each in parameters if each.default is each.empty} | arguments)


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(("name", "parameter"), PARAMETERS)
def test_every_argument_is_checked_before_anything_is_done(tmp_path, name, parameter):
    for wrong in (object(), b"x", [3], {1: 2}, 1j):
        with pytest.raises(fondsgraph.UsageError, match=f"The argument '{parameter}' must be"):
            call(name, **{parameter: wrong})
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("name", "parameter", "value", "said"),
    [
        ("convert", "inputs", None, "It is None"),
        ("convert", "inputs", ["a.xml", None], "a part that is None"),
        ("convert", "output", "a\0b", "null character"),
        ("convert", "output", Path("a\0b"), "null character"),
        ("convert", "jobs", "2", "a whole number"),
        ("convert", "jobs", 1.5, "a whole number"),
        ("convert", "prune", "no", "True or False"),
        ("convert", "profile", False, "a path or None"),
        ("convert", "progress", lambda done: None, "a function of 2 arguments"),
        ("link", "threshold", "0.8", "a number"),
        ("link", "decisions", {("a", "b"): "reject"}, "True or False"),
        ("link", "decisions", {"ab": True}, "a pair"),
        ("query", "values", {"from": None}, "text or a number"),
        ("query", "values", {"from": True}, "text or a number"),
        ("rebuild", "period", 1920, "text or None"),
    ],
)
def test_the_refusal_says_what_is_wanted(name, parameter, value, said):
    with pytest.raises(fondsgraph.UsageError, match=f"'{parameter}'.*{said}"):
        call(name, **{parameter: value})


def test_what_stands_for_the_right_type_works(tmp_path):
    write(tmp_path / "a.xml", ead())
    report = fondsgraph.convert(tmp_path.glob("*.xml"), Path("rdf"), validate=0, full=1, prune=None, jobs=1.0)
    assert [source.outputs for source in report.sources] == [["a.ttl"]]
    assert fondsgraph.publish({"a.xml"}, "store", progress=False, plan=False).ok
    assert fondsgraph.link("store", threshold=1, decisions={("urn:a", "urn:b"): 0}).rejected == 1
    assert fondsgraph.query("ASK {}", "store", values=[]).rows == [{"answer": "true"}]
    with pytest.raises(fondsgraph.UsageError, match="There is no store"):
        fondsgraph.serve("nowhere", allow_service="127.0.0.1", query_seconds=1.5, started=print)


def test_numbers_are_fine_in_values(tmp_path):
    write(tmp_path / "a.xml", ead(did="<unittitle>Sanglaget</unittitle><unitdate>1920</unitdate>"))
    fondsgraph.publish("a.xml", "store")
    first, last = fondsgraph.named_queries()["by-period"].parameters
    for year in (1920, 1920.0, Decimal(1920)):
        rows = fondsgraph.query("by-period", "store", values={first: year, last: 1930}).rows
        assert [row["title"] for row in rows] == ["Sanglaget"]
    with pytest.raises(fondsgraph.QueryError, match="must be a year"):
        fondsgraph.query("by-period", "store", values={first: 1920.5, last: 1930})
