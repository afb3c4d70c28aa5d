"""The files that a release wrote or read open whole, and its output folders can be written to again."""

import json
import re
import tomllib
from pathlib import Path

import pyoxigraph as ox
import pytest

import fondsgraph
from release.frozen import (
    SECRET,
    lost_statements,
    lost_values,
    read_json,
    rebuilt_values,
    releases,
    replace_in,
    statements_in,
    statements_of,
)
from support import all_bytes, run, write

# The first release counted a withheld unit once for each withheld unit above it.
CORRECTED_COUNTS = {("0.1.0", "fellesdisk"): {"units": 2}}
# A case archive's senders and addressees get EAC-CPF files too, which are counted.
ADDED_AGENTS = {("0.1.0", "eac-cpf", "sakarkiv.ttl"): 2}


def for_each(part):
    cases = [
        pytest.param(release, name, arguments, id=f"{release.name}-{name}")
        for release in releases()
        for name, arguments in release.snapshot[part].items()
    ]
    return pytest.mark.parametrize(("release", "name", "arguments"), cases)


def succeed(line):
    result = run(*line.split())
    assert result.exit_code == 0, result.output


def lost_from_report(before, now):
    """Later releases may warn of more and carry more, so of those counts only the keys must stay."""
    old, new = read_json(before / "report.json"), read_json(now / "report.json")
    for counts in (old, *old["sources"]):
        counts["withheld"] |= CORRECTED_COUNTS.get((old["fondsgraph"], before.name), {})
    for source in old["sources"]:
        for counts in (source, old["summary"]):
            counts["agents"] += ADDED_AGENTS.get((old["fondsgraph"], before.name, source["name"]), 0)
    for report in (old, new):
        report |= {key: type(report[key]) for key in ("fondsgraph", "format_version")}
        report["summary"] |= {key: type(report["summary"][key]) for key in ("warnings", "not_carried")}
        for source in report["sources"]:
            source |= {key: type(source[key]) for key in ("findings", "not_carried")}
    return lost_values(old, new)


def in_no_graph(quads):
    return {ox.Quad(*quad.triple) for quad in quads}


def has_secret(folder):
    return any(SECRET.lower().encode() in content.lower() for content in all_bytes(Path(folder)).values())


@for_each("readings")
def test_profiles_plans_and_crosswalks_give_the_same_statements_and_iris(release, copy, name, arguments):
    succeed(f"convert {arguments} -o public")
    succeed(f"convert {arguments} -o whole --audience all")
    before = copy / "converted" / name
    assert lost_statements(statements_in(before), statements_in("public")) == []
    assert lost_from_report(before, copy / "public") == []
    assert (has_secret("public"), has_secret("whole")) == (False, True)


def test_the_plan_still_leaves_out_and_retitles(release, copy):
    succeed(f"convert {release.snapshot['readings']['fellesdisk']} -o whole --audience all")
    turtle = Path("whole/fellesdisk.ttl").read_text(encoding="utf-8")
    assert ("Utkast" in turtle, "Styrets møter" in turtle, "Sang" in turtle) == (False, True, True)


def test_every_key_of_the_profile_template_is_taken(copy):
    text = re.sub(r"(?m)^# (?=[\w-]+ = )", "", Path("template.toml").read_text(encoding="utf-8"))
    report = fondsgraph.convert("sources/sakarkiv", "rdf", profile=write(copy / "filled.toml", text), audience="all")
    assert report.ok, report.findings
    assert tomllib.loads(text)["fonds"]["title"] in map(str, report.graph().objects())


def test_a_finding_and_an_omission_keep_their_keys_in_the_report(release, tmp_path):
    source = release.folder / "sources" / "descriptions"
    report = json.loads(fondsgraph.validate([source, write(tmp_path / "cut.xml", "<ead><")]).to_json())
    for key, name in (("findings", "Finding"), ("not_carried", "Omission")):
        first = next(each for source in report["sources"] for each in source[key])
        assert lost_values(release.snapshot["classes"][name]["attributes"], list(first)) == []


@pytest.mark.parametrize("folder", ["converted", "preserved"])
def test_turtle_keeps_to_the_shapes_and_is_published_whole(copy, folder):
    assert fondsgraph.validate(folder, audience="all").ok
    report = fondsgraph.publish(folder, "new", audience="all")
    assert report.ok, report.findings
    assert lost_statements(statements_in(folder), in_no_graph(statements_of("new"))) == []


def test_what_a_preservation_copy_marks_is_still_withheld(copy):
    assert has_secret("preserved")
    assert fondsgraph.publish("preserved", "new").ok
    published = in_no_graph(statements_of("new"))
    assert lost_statements(statements_in("converted"), published) == []
    assert [quad for quad in published if SECRET.lower() in str(quad).lower()] == []


@for_each("readings")
def test_convert_runs_again_over_its_results(release, copy, name, arguments):
    before, folder = release.folder / "converted" / name, copy / "converted" / name
    succeed(f"convert {arguments} -o converted/{name}")
    assert {*all_bytes(before)} <= {*all_bytes(folder)}
    assert lost_statements(statements_in(before), statements_in(folder)) == []
    assert lost_from_report(before, folder) == []


def test_convert_runs_again_over_a_folder_that_gathers_several_runs(release, copy):
    for arguments in release.snapshot["readings"].values():
        succeed(f"convert {arguments} -o preserved --audience all --full")
    assert lost_statements(statements_in(release.folder / "preserved"), statements_in("preserved")) == []


def test_an_edited_source_replaces_its_earlier_results(release, copy):
    replace_in("sources/descriptions/papers.xml", "Stormen", "Orkanen")
    succeed(f"convert {release.snapshot['readings']['descriptions']} -o converted/descriptions")
    succeed(f"convert {release.snapshot['readings']['descriptions']} -o preserved --audience all")
    for name in ("ead3", "ead2002", "atom-csv", "dkabm"):
        succeed(f"rebuild {release.snapshot['rebuilds'][name]} -o rebuilt/{name}")
    old = [name for name, content in all_bytes(release.folder).items() if b"Stormen" in content]
    results = [name for name in old if name.startswith(("converted/", "preserved/", "rebuilt/"))]
    assert len(results) >= 6
    assert [name for name in results if b"Orkanen" not in Path(name).read_bytes()] == []


def test_an_edited_case_replaces_its_dias_package(release, copy):
    replace_in("sources/sakarkiv/09-00001/sak.txt", "Losavgiften", "Havneavgiften")
    succeed(f"convert {release.snapshot['readings']['sakarkiv']} -o preserved --audience all")
    succeed(f"rebuild {release.snapshot['rebuilds']['dias']} -o rebuilt/dias")
    assert [b"Havneavgiften" in path.read_bytes() for path in Path("rebuilt/dias").rglob("ead.xml")] == [True]


def test_the_journal_still_tells_what_to_prune(copy):
    Path("sources/descriptions/books.lin").unlink()
    own = write(copy / "converted" / "descriptions" / "own.ttl", "# Not from a run.")
    report = fondsgraph.convert("sources/descriptions", own.parent, profile="sources/profile.toml", prune=True)
    assert (report.ok, report.pruned) == (True, ["books.ttl"])
    assert sorted(path.name for path in own.parent.glob("*.ttl")) == ["keeper.ttl", "own.ttl", "papers.ttl"]


HISTORY = "Hun skrev i Lyngvær Tidende."
# AtoM crashed on that culture, took NULL for a place, and made a second actor for a second history.
CORRECTED_CELLS = {
    ("culture", "nb"): ("culture", "en"),
    ("physicalObjectLocation", "NULL"): ("physicalObjectName", "1"),
    ("eventActorHistories", HISTORY): ("eventActorHistories", "NULL"),
    ("generalNote", "Ordnet etter emne."): ("generalNote", f"Ordnet etter emne.|History of Tøftøy, Ingrid: {HISTORY}"),
}


@for_each("rebuilds")
def test_turtle_is_rebuilt_whole_also_over_earlier_results(release, copy, name, arguments):
    before = release.folder / "rebuilt" / name
    wanted = {
        file: [CORRECTED_CELLS.get(value, value) for value in values] for file, values in rebuilt_values(before).items()
    }
    assert wanted
    for folder in ("new", f"rebuilt/{name}"):
        succeed(f"rebuild {arguments} -o {folder}")
        assert lost_values(wanted, rebuilt_values(folder)) == []
        assert lost_from_report(before, copy / folder) == []
