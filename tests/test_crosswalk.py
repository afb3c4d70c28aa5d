"""The crosswalk's specification: for each row, a small input and exactly the triples that it adds."""

import tomllib
from pathlib import Path

import pytest

import fondsgraph
from fondsgraph.model.dublin_core import RECORD_KINDS
from fondsgraph.rico.crosswalk.rows import ROW_BY_KIND
from support import lifted, triples, write

CASES = {
    kind: case
    for path in sorted(Path(__file__).with_name("crosswalk").glob("*.toml"))
    for kind, case in tomllib.loads(path.read_text(encoding="utf-8")).items()
}
_EAD = "<ead><control><recordid>f</recordid>%s</control><archdesc %s>%s</archdesc></ead>"
_EAC = (
    "<%s><control><recordId>a</recordId>%s</control>"
    "<cpfDescription><identity><entityType>corporateBody</entityType></identity>%s</cpfDescription></%s>"
)
FRAMES = {
    "whole": "{}",
    "control": _EAD % ("{}", "", ""),
    "attributes": _EAD % ("", "{}", ""),
    "body": _EAD % ("", "", "{}"),
    "did": _EAD % ("", "", "<did>{}</did>"),
    "agent": _EAC % ("eac-cpf", "", "{}", "eac-cpf"),
    **{
        name: _EAC % ("eac-cpf", "", f"<{name}>{{}}</{name}>", "eac-cpf")
        for name in ("identity", "description", "relations")
    },
    "eac2-control": _EAC % ("eac", "{}", "", "eac"),
    "eac2-agent": _EAC % ("eac", "", "{}", "eac"),
}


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
