"""Values that are easily changed on the way there and back."""

from pathlib import Path

import pytest

import fondsgraph
from support import convert_text, eac, ead, kinds, parse_xml, triples, write

CASES = Path(__file__).parent / "cases"
POINTER = '<ptr href="https://example.org/x"/>'


@pytest.mark.parametrize("name", ["unitid-link-lost-on-rebuild", "langusage-und-roundtrip"])
def test_a_case_comes_back_the_same(name):
    assert kinds(fondsgraph.roundtrip(CASES / f"{name}.xml")) == []


def test_a_code_with_a_link_has_no_space_left_over_and_keeps_the_link(tmp_path):
    _, turtle = convert_text(tmp_path, (CASES / "unitid-link-lost-on-rebuild.xml").read_bytes())
    assert triples('<record/U1> rico:identifier "RP 1" .') <= triples(turtle)
    fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "xml", to="ead3")
    assert parse_xml(tmp_path / "xml" / "U1.xml").find(".//unitid/ptr").get("href").endswith("/rp1")


@pytest.mark.parametrize(
    "did",
    [
        f"<unitid>{POINTER} RP {POINTER} 1</unitid>",
        f"<unittitle>Maps {POINTER}</unittitle>",
        f"<container>3 {POINTER}<lb/>4</container>",
        f"<origination><persname><part>Reed {POINTER}</part></persname></origination>",
        '<abstract>From <date normal="1950"/> on</abstract>',
        '<langmaterial><languageset><language langcode="und"/><script scriptcode="Zzzz"/></languageset></langmaterial>',
        '<langmaterial><language langcode="und" scriptcode="Latn">Not known</language></langmaterial>',
    ],
)
def test_empty_links_and_unknown_languages_come_back_in_any_field(tmp_path, did):
    source = write(tmp_path / "in.xml", ead(did=f"<unittitle>Fonds</unittitle>{did}"))
    assert kinds(fondsgraph.roundtrip(source)) == []


def test_eac_cpf_2010_has_no_language_code_where_it_must_say_und(tmp_path):
    used = '<languageUsed><language languageCode="und">Rotwelsch</language><script scriptCode="Zzzz"/></languageUsed>'
    report, turtle = convert_text(tmp_path, eac(used))
    assert (report.ok, "Rotwelsch" in turtle, '"und"' in turtle, "Zzzz" in turtle) == (True, True, False, False)
