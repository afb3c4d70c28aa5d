"""The crosswalk's specification: for each row, a small input and exactly the triples that it adds."""

import pytest

import fondsgraph
from crosswalk_cases import CASES, FRAMES
from fondsgraph.model.dublin_core import RECORD_KINDS
from fondsgraph.rico.crosswalk.rows import ROW_BY_KIND
from support import lifted, triples, write


def frame_triples(folder, frame):
    return set() if frame == "whole" else lifted(folder, FRAMES[frame].format(""), validate=False)


def test_every_row_has_a_case():
    """Dublin Core's rows all follow one rule, and are in test_dublin_core.py."""
    assert CASES.keys() == ROW_BY_KIND.keys() - RECORD_KINDS


@pytest.mark.parametrize("kind", CASES)
def test_row_is_lifted(tmp_path, kind):
    case = CASES[kind]
    whole = lifted(tmp_path, FRAMES[case["frame"]].format(case["input"]), audience="all")
    assert whole - frame_triples(tmp_path, case["frame"]) == triples(case["adds"]) != set()


@pytest.mark.parametrize("kind", CASES)
def test_row_comes_back(tmp_path, kind):
    source = write(tmp_path / "in.xml", FRAMES[CASES[kind]["frame"]].format(CASES[kind]["input"]))
    report = fondsgraph.roundtrip(source)
    assert report.ok, report.findings
    assert report.sources[0].not_carried == []
