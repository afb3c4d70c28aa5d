"""What the versions of EAC-CPF have no element for, and the version that is untried."""

from pathlib import Path

import pytest

import fondsgraph
from support import convert_text, eac, independent_check, kinds, parse_xml, triples, write

CASES = Path(__file__).parent / "cases"


@pytest.mark.parametrize("namespace", ["https://archivists.org/ns", "https://standards.openpreservation.org"])
def test_version_3_is_read_with_a_warning(tmp_path, namespace):
    content = (CASES / "eac-cpf-3-namespace.xml").read_text().replace("https://archivists.org/ns", namespace)
    report, turtle = convert_text(tmp_path, content)
    assert kinds(report) == ["untried-format"]
    assert triples('<agent/E5> a rico:Person ; rico:name "Reed, Ann" .') <= triples(turtle)


@pytest.mark.parametrize("to", ["eac-cpf", "eac2"])
def test_a_line_break_comes_back_and_is_a_space_to_other_tools(tmp_path, to):
    source = CASES / "eac-line-break-roundtrip.xml"
    assert kinds(fondsgraph.roundtrip(source, to=to)) == []
    fondsgraph.convert(source, tmp_path / "rdf")
    fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "xml", to=to)
    assert parse_xml(tmp_path / "xml" / "E3.xml").xpath("string(.//biogHist/p)") == "Larch House 4 Mill Lane"
    assert independent_check("check_schema")(tmp_path / "xml" / "E3.xml") == []


def test_a_line_break_comes_back_in_lists_and_abstracts(tmp_path):
    notes = "<biogHist><abstract>a<lb/>b</abstract><list><item>c<br/>d</item></list></biogHist>"
    assert kinds(fondsgraph.roundtrip(write(tmp_path / "in.xml", eac(notes)))) == []
