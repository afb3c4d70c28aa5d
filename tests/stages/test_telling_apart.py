"""Two fonds or two agents with one identifier never become one, and an edited fonds stays itself."""

import json

import pytest

import fondsgraph
from fondsgraph.model.findings import Log
from fondsgraph.rdf.syntaxes import parse_turtle, to_ntriples
from fondsgraph.rico.lift.descriptions import lift
from fondsgraph.rico.traits import traits_in_ntriples, traits_of
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.runs.settings import Settings
from fondsgraph.stages.steps import lifting
from support import SAMPLES, eac, kinds, run, write
from weeks import INTERNAL, archive, export, files_with, nightly, titles


def created_by(element, name):
    return f'<origination><{element} source="local" authfilenumber="17">{name}</{element}></origination>'


TOLVIK, SHIPPING = created_by("persname", "Tolvik, Ingrid"), created_by("corpname", "Berg Shipping")
TWO = {
    "title": (archive("1", "Nord"), archive("1", "Sør"), "another-archive"),
    "agency": (archive("1", "Nord", agency="NO-N"), archive("1", "Nord", agency="NO-S"), "another-archive"),
    "units": (archive("1", "Nord", "Noter", "Brev"), archive("1", "Nord", "Kamper", "Lag"), "another-archive"),
    "common-units": (
        archive("1", "Nord", "Brev", agency="NO-N"),
        archive("1", "Sør", "Brev", agency="NO-S"),
        "another-archive",
    ),
    "withheld": (archive("1", "Nord", "Noter"), archive("1", "Sør", "Kamper", root=INTERNAL), "another-archive"),
    "agent-kind": (archive("1", "Nord", did=TOLVIK), archive("2", "Sør", did=SHIPPING), "another-agent"),
    "agent-agency": (
        archive("1", "Nord", agency="NO-N", did=TOLVIK),
        archive("2", "Sør", agency="NO-S", did=created_by("persname", "Berg, Ola")),
        "another-agent",
    ),
    "authority-record": (archive("1", "Nord", did=TOLVIK), eac(record_id="17", name="Berg Shipping"), "another-agent"),
}
EDITS = {
    "retitled": archive("1", "Koret", "Noter", "Brev", agency="NO-N"),
    "other-units": archive("1", "Sanglaget", "Partiturer", "Korrespondanse", agency="NO-N"),
    "other-agency": archive("1", "Sanglaget", "Noter", "Brev", agency="NO-S"),
    "retitled-and-emptied": archive("1", "Koret", agency="NO-N"),
    "agency-spelled-otherwise": archive("1", "Koret", "Noter", "Brev", agency="N"),
    "other-creator": archive("1", "Sanglaget", "Noter", "Brev", agency="NO-N", did=SHIPPING),
}


@pytest.mark.parametrize("name", TWO)
def test_the_later_one_is_refused_by_name_across_runs(tmp_path, name):
    first, second = export(tmp_path, "z.xml", TWO[name][0]), export(tmp_path, "a.xml", TWO[name][1])
    for stage, target in ((fondsgraph.publish, tmp_path / "store"), (fondsgraph.convert, tmp_path / "rdf")):
        assert stage(first, target).ok
        for inputs in (second, first.parent):
            errors = [each for each in stage(inputs, target).findings if each.severity == "error"]
            assert [(each.source, each.kind) for each in errors] == [("a.xml", TWO[name][2])]
    assert files_with("Nord", tmp_path / "rdf") == ["z.ttl"]
    assert "Nord" in titles(tmp_path / "store") and {"Sør", "Kamper"}.isdisjoint(titles(tmp_path / "store"))


@pytest.mark.parametrize("name", TWO)
@pytest.mark.parametrize("stage", [fondsgraph.publish, fondsgraph.convert])
def test_the_later_one_is_refused_by_name_within_a_run(tmp_path, name, stage):
    for file_name, content in zip(("a.xml", "b.xml"), TWO[name], strict=False):
        export(tmp_path, file_name, content)
    report = stage(tmp_path / "exports", tmp_path / "out")
    [finding] = report.findings
    assert (finding.source, finding.kind, finding.message[:5]) == ("b.xml", TWO[name][2], "a.xml")
    assert [bool(each.outputs) for each in report.sources] == [True, False]


def test_they_are_told_apart_as_rdf_too(tmp_path):
    for name, content in zip("ab", TWO["title"], strict=False):
        fondsgraph.convert(export(tmp_path, f"{name}.xml", content), tmp_path / name)
        report = fondsgraph.publish(tmp_path / name, tmp_path / "store")
    assert (kinds(report), titles(tmp_path / "store")) == (["another-archive"], ["Nord"])


@pytest.mark.parametrize("stage", [fondsgraph.publish, fondsgraph.convert])
def test_two_folders_with_one_name(tmp_path, stage):
    for place, inner in (("a", "Noter"), ("b", "Kamper")):
        (tmp_path / place / "Dokumenter" / inner).mkdir(parents=True)
        report = stage(tmp_path / place / "Dokumenter", tmp_path / "out", source_format="folder")
    assert kinds(report) == ["another-archive"]


def test_replace_says_that_it_is_meant(tmp_path):
    first, second = export(tmp_path, "a.xml", TWO["title"][0]), export(tmp_path, "b.xml", TWO["title"][1])
    fondsgraph.publish(first, tmp_path / "store")
    assert "--replace" in run("publish", second, "--store", tmp_path / "store").stderr
    assert run("publish", second, "--store", tmp_path / "store", "--replace").exit_code == 0
    assert titles(tmp_path / "store") == ["Sør"]


def test_a_store_of_the_first_release_is_guarded_too(tmp_path):
    first, second = (
        export(tmp_path, f"{name}.xml", content) for name, content in zip("ab", TWO["agency"], strict=False)
    )
    fondsgraph.publish(first, tmp_path / "store")
    catalogue = json.loads((tmp_path / "store" / "store.json").read_bytes()) | {"format_version": 1}
    for record in catalogue["graphs"].values():
        del record["traits"], record["place"]
    write(tmp_path / "store" / "store.json", json.dumps(catalogue))
    assert kinds(fondsgraph.publish(second, tmp_path / "store")) == ["another-archive"]


@pytest.mark.parametrize("name", EDITS)
def test_an_edited_fonds_replaces_itself(tmp_path, name):
    for content in (archive("1", "Sanglaget", "Noter", "Brev", agency="NO-N", did=TOLVIK), EDITS[name]):
        source = export(tmp_path, "a.xml", content)
        reports = [fondsgraph.convert(source, tmp_path / "rdf"), fondsgraph.publish(source, tmp_path / "store")]
    assert [report.findings for report in reports] == [[], []]
    assert (reports[0].sources[0].outputs, reports[1].sources[0].change) == (["a.ttl"], "replaced")


def test_a_fonds_that_is_moved_and_retitled_is_known_by_its_units(tmp_path):
    fondsgraph.publish(export(tmp_path, "a.xml", archive("1", "Sanglaget", "Noter", "Brev")), tmp_path / "store")
    moved = export(tmp_path, "2026/b.xml", archive("1", "Koret", "Noter", "Brev", "Bilder"))
    assert [(each.change, each.findings) for each in fondsgraph.publish(moved, tmp_path / "store").sources] == [
        ("replaced", [])
    ]


@pytest.mark.parametrize(
    ("name", "agency", "found"),
    [("Ingrid Tolvik (1901-1980)", "", []), ("Fjellrosa", "NO-N", []), ("Berg, Ola", "", ["shared-agent-number"])],
)
def test_another_name_for_a_number_is_a_variant_or_a_warning(tmp_path, name, agency, found):
    export(tmp_path, "a.xml", archive("1", "Nord", agency=agency, did=TOLVIK))
    export(tmp_path, "b.xml", archive("2", "Sør", agency=agency, did=created_by("persname", name)))
    assert [kinds(report) for report in nightly(tmp_path)] == [found, found]


def test_a_description_and_its_graph_have_the_same_traits():
    settings = Settings(Profile(), "all")
    for source in lifting.find_sources(SAMPLES, settings).sources:
        descriptions, mapping = lifting.describe(source, settings, Log()), settings.profile.mapping()
        in_graph = traits_in_ntriples(to_ntriples(parse_turtle(lift(descriptions, mapping, Log()).turtle)))
        assert in_graph == traits_of(descriptions, mapping) != {}
