import re

import pytest

import fondsgraph
from crosswalk_cases import CASES, FRAMES
from fondsgraph.rico.crosswalk.mapping import fitting_properties, is_remappable
from fondsgraph.rico.crosswalk.rows import ROWS
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.rules.profile.reading import parse_profile, read_profile
from support import component, ead, lifted, run, triples, write


def test_the_template_changes_nothing_and_its_examples_are_valid(tmp_path):
    assert parse_profile(run("profile").stdout, "") == Profile()
    uncommented = re.sub(r"^# (\w+ = )", r"\1", fondsgraph.profile_template(), flags=re.MULTILINE)
    assert parse_profile(uncommented, "").crosswalk["abstract"] == "dcterms:abstract"


def test_the_command_does_not_overwrite_a_profile(tmp_path):
    assert run("profile", "-o", tmp_path / "p.toml").exit_code == 0
    assert run("profile", "-o", write(tmp_path / "p.toml", "# mine")).exit_code == 2
    assert (tmp_path / "p.toml").read_text() == "# mine"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_profile_from_notepad_is_read(tmp_path, encoding):
    path = write(tmp_path / "p.toml", '[institution]\r\nname = "Bodø"\r\n'.encode(encoding))
    assert read_profile(path).institution.name == "Bodø"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('\nbase_iry = "x"', "p.toml:2: base_iry: There is no such key. Did you mean 'base_iri'?"),
        ('[dias]\nbase_iri = "x"', "It belongs at the top"),
        ('[crosswalk]\nscopecontnet = "rico:note"', "Did you mean 'scopecontent'?"),
        ('[crosswalk]\nodd = "rico:generalDescripton"', "is not in RiC-O 1.1. Did you mean 'rico:generalDescription'?"),
        ('[crosswalk]\nodd = "rico:hasCreator"', "does not fit this field"),
        ('[crosswalk]\nodd = "ex:note"', "neither a whole IRI"),
        ('[levels]\nfile = "rico:Recrod"', "Did you mean 'rico:Record'?"),
        ('[audience]\nfields = ["physloc"]', "audience.fields: 'physloc' is not allowed"),
        ('[audience]\nlevels = "item"', "a list in square brackets"),
        ("[limits]\nnesting = true", "a whole number"),
        ('base_iri = "my archive"', "not a web address"),
        ('language = "norsk bokmål"', "not a language tag"),
        ("format_version = 2", "Upgrade fondsgraph"),
        ("name = Bodø", "line 1"),
    ],
)
def test_a_mistake_is_explained(text, message):
    with pytest.raises(fondsgraph.ProfileError, match=re.escape(message)):
        parse_profile(text, "p.toml")


def test_choices_reach_the_graph(tmp_path):
    profile = """
        base_iri = "https://data.example.org/arkiv"
        language = "nb"
        identify_by = "unitid"
        institution = { name = "Byarkivet" }
        levels = { file = "Record" }
        crosswalk = { odd = "rico:note" }
    """
    unit = component("Brev", "<odd><p>Åpen</p></odd>", 'id="x" level="file"', "<unitid>B</unitid>")
    graph = lifted(tmp_path, ead(f"<dsc>{unit}</dsc>"), profile=profile)
    assert triples('<https://data.example.org/arkiv/record/f/B> a rico:Record ; rico:note "Åpen"@nb .') <= graph
    assert {quad.predicate.value.partition("#")[2] for quad in graph} & {"hasOrHadHolder", "generalDescription"} == {
        "hasOrHadHolder"
    }


@pytest.mark.parametrize("row", [row for row in ROWS if is_remappable(row)], ids=lambda row: row.kind)
def test_any_field_can_be_mapped_elsewhere_and_come_back(tmp_path, row):
    source = write(tmp_path / "in.xml", FRAMES[CASES[row.kind]["frame"]].format(CASES[row.kind]["input"]))
    others = [name for name in fitting_properties(row) if name not in row.properties]
    for name in ("https://example.org/vocabulary#field", others[len(row.kind) % len(others)]):
        profile = write(tmp_path / "p.toml", f'[crosswalk]\n{row.kind} = "{name}"')
        for report in (
            fondsgraph.convert(source, tmp_path, profile=profile),
            fondsgraph.roundtrip(source, profile=profile),
        ):
            assert report.ok, (name, report.findings)
    assert fondsgraph.validate(tmp_path / "in.ttl").ok
