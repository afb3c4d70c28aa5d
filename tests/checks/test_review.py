"""Faults in a source's own data, and the unit and field that each leads to."""

import json

import pytest

import fondsgraph
from fondsgraph.checks.places import FIELD_OF_SHAPE, LEVEL
from fondsgraph.checks.review import review, review_owner
from fondsgraph.checks.validation import bundled_shapes
from fondsgraph.model.description import Entry, FindingAid, Unit
from fondsgraph.model.findings import Log
from fondsgraph.rico.crosswalk.rows import ROWS
from fondsgraph.runs.arguments import SharedArguments
from fondsgraph.runs.failures import one_source
from fondsgraph.stages.steps import lifting
from support import component, convert_text, ead, shared, write


def nested(*levels):
    return Unit(levels[0], entries=[Entry("title", levels[0])], parts=[nested(*levels[1:])] if levels[1:] else [])


def out_of_order(description):
    review(description, log := Log())
    return [finding for finding in log.findings if finding.kind == "level-out-of-order"]


@pytest.mark.parametrize(
    ("levels", "misplaced"),
    [
        (("fonds", "series", "subseries", "fonds"), ["fonds"]),
        (("fonds", "series", "fonds", "subfonds", "series"), ["fonds"]),
        (("fonds", "file", "otherlevel", "", "subseries"), ["subseries"]),
        (("item", "series"), ["series"]),
        (("fonds", "subseries", "series", "subfonds"), ["series", "subfonds"]),
        (("fonds", "subfonds", "series", "subseries", "file", "item"), []),
        (("fonds", "fonds", "subseries", "subseries", "item", "file", "file"), []),
        (("collection", "fonds", "series", "recordgrp", "collection", "class", "stykke"), []),
    ],
)
def test_a_level_out_of_order(levels, misplaced):
    assert [finding.unit for finding in out_of_order(FindingAid(fonds=nested(*levels)))] == misplaced


def test_the_levels_of_real_archives_raise_no_false_alarm():
    """The one that is found is a test file, which does have a series in a file."""
    settings, found = SharedArguments(audience="all").settings(), []
    folders = [shared("corpus", name) for name in ("archives", "one-institution", "atom-csv", "noark5")]
    sources = lifting.find_sources(folders, settings).sources
    for source in (each for each in sources if each.path.stat().st_size < 400_000):
        with one_source(Log(), settings.profile.limits):
            for description in lifting.describe(source, settings, Log()):
                found += [(source.path.name, finding.message) for finding in out_of_order(description)]
    assert found == [("at-tracer.xml", "The level series stands under file, which is a lower one.")]


def places(findings):
    return [(finding.kind, finding.iri, finding.field) for finding in findings]


def test_a_finding_tells_its_field_and_unit_among_namesakes_on_one_line(tmp_path):
    faults = {
        "a": {"did": "<unitdatestructured><daterange><fromdate>31.02.1920</fromdate></daterange></unitdatestructured>"},
        "b": {"body": "<scopecontent><p>Gjelder 01010112377.</p></scopecontent>"},
        "c": {"body": component("Brev", attributes='id="d" level="fonds"')},
    }
    parts = "".join(component("Brev", attributes=f'id="{key}" level="file"', **faults[key]) for key in faults)
    report, _ = convert_text(tmp_path, ead(parts + '<c id="e" level="file"><did/></c>'))
    expected = [
        ("identity-number", "record/f/b", "scopecontent"),
        ("date-not-normalised", "record/f/a", "date"),
        ("level-out-of-order", "record/f/d", "level"),
        ("named", "record/f/e", "title"),
    ]
    assert places(report.findings) == expected
    again = fondsgraph.convert(tmp_path / "in.xml", tmp_path / "rdf")
    assert (again.unchanged, places(again.findings)) == (1, expected)
    assert json.loads(again.to_json())["sources"][0]["findings"][1]["field"] == "date"


def test_what_dias_lacks_tells_its_field(tmp_path):
    convert_text(tmp_path, ead(component("Brev", attributes='id="a" level="file"')))
    found = places(fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "dias", to="dias").findings)
    assert {("dias-fonds-date", "record/f", "date"), ("dias-unit-code", "record/f/a", "identifier")} <= set(found)


@pytest.mark.parametrize(
    ("part", "field"), [({"did": "<unitdate>31.02.1920</unitdate>"}, "date"), ({}, "level")], ids=["dates", "levels"]
)
def test_a_habit_is_one_finding_that_knows_each_place(tmp_path, part, field):
    level = "file" if part else "fonds"
    parts = "".join(component("Brev", attributes=f'id="{key}" level="{level}"', **part) for key in "abcd")
    sources = [write(tmp_path / f"{key}.xml", ead(parts, record_id=key, attributes='level="series"')) for key in "fg"]
    first, _ = fondsgraph.convert(sources, tmp_path / "rdf", jobs=2).findings
    assert first.message.startswith("4 ")
    assert [(each.iri, each.field) for each in first.singly()] == [(f"record/f/{key}", field) for key in "abcd"]


def test_one_unit_is_reviewed_alone():
    unit = Unit("series", entries=[Entry("date", f"3{day}.02.1920") for day in range(4)])
    assert [each.field for each in review_owner(unit, [Unit("file"), Unit("otherlevel")])] == [*["date"] * 4, "level"]
    assert review_owner(Unit("series"), [Unit("fonds")]) == []


def test_a_withheld_unit_is_in_no_finding(tmp_path):
    source = ead(component("Brev", component("Skjult", attributes='level="fonds" audience="internal"')))
    assert convert_text(tmp_path, source)[0].findings == []


def test_the_fields_of_shapes_exist():
    shapes = bundled_shapes("dias") + bundled_shapes("rico")
    assert [name for name in FIELD_OF_SHAPE if f"shape:{name} a " not in shapes] == []
    assert set(FIELD_OF_SHAPE.values()) <= {LEVEL, *(row.kind for row in ROWS)}
