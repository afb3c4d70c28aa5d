"""A second run does only what has changed, and leaves what a first run would have."""

import os
import shutil
import zipfile

import pytest

import fondsgraph
from support import ROOT, all_bytes, component, ead, kinds, run, write

JOURNAL = ".fondsgraph-journal"


@pytest.fixture
def sources(tmp_path):
    for name in "abc":
        body = f"<dsc>{component('Hemmelig', attributes=f'id={name * 9!r}')}</dsc>"
        write(tmp_path / "in" / f"{name}.xml", ead(body, did="<unitdate x='y'>?</unitdate>", record_id=name))
    return tmp_path / "in"


def again(sources, **options):
    """How many sources were not converted again."""
    report = fondsgraph.convert(sources, sources.parent / "out", **options)
    fresh = fondsgraph.convert(sources, sources.parent / "fresh", **options | {"full": True})
    assert report.sources == fresh.sources
    assert all_bytes(report.output) == all_bytes(fresh.output)
    return report.unchanged


def test_nothing_is_written_when_nothing_has_changed(sources):
    assert again(sources) == 0
    for path in (output := sources.parent / "out").iterdir():
        os.utime(path, (0, 0))
    os.utime(sources / "a.xml", (0, 0))
    assert again(sources) == 3
    assert {path.stat().st_mtime for path in output.iterdir()} == {0}
    assert again(sources, full=True) == 0


def test_a_change_is_seen_even_with_the_same_size_and_time(sources):
    again(sources)
    before = (path := sources / "b.xml").stat()
    write(path, path.read_bytes().replace(b"Hemmelig", b"Offentli"))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert again(sources) == 2


@pytest.mark.parametrize(
    "options",
    [{"audience": "all"}, {"validate": False}, {"base_iri": "https://x.example/"}, {"engine": "pyshacl"}],
    ids=str,
)
def test_other_options_convert_everything(sources, options):
    again(sources)
    assert again(sources, **options) == 0


def test_another_profile_or_program_converts_everything(sources, monkeypatch):
    profile = write(sources.parent / "profile.toml", 'language = "nob"')
    again(sources, profile=profile)
    write(profile, 'language = "dan"')
    assert [again(sources, profile=profile) for _ in range(2)] == [0, 3]
    monkeypatch.setattr("fondsgraph.runs.digests.program_digest", lambda: "another")
    assert again(sources, profile=profile) == 0


def test_a_result_that_was_edited_or_deleted_is_made_again(sources):
    again(sources)
    output = sources.parent / "out"
    (output / "a.ttl").unlink()
    write(output / "b.ttl", "edited")
    report = fondsgraph.convert(sources, output)
    assert (report.unchanged, [each.outputs for each in report.sources]) == (1, [["a.ttl"], ["b-2.ttl"], ["c.ttl"]])
    assert (output / "b.ttl").read_bytes() == b"edited"
    (output / "b.ttl").unlink()
    assert again(sources) == 3


@pytest.mark.parametrize(
    ("damage", "kept"),
    [(lambda text: text[: text.index(b"c.ttl") + 9], 2), (lambda _: b"\xff\0[1]\n{}\nnull", 0)],
    ids=["cut", "junk"],
)
def test_a_damaged_journal_costs_only_time(sources, damage, kept):
    again(sources)
    write(path := sources.parent / "out" / JOURNAL, damage(path.read_bytes()))
    assert again(sources) == kept


def test_a_source_that_failed_is_tried_again(sources):
    write(sources / "b.xml", "<ead>")
    assert [again(sources) for _ in range(2)] == [0, 2]


def test_an_interrupted_run_resumes(sources):
    def interrupt(done, _):
        if done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        fondsgraph.convert(sources, sources.parent / "out", progress=interrupt)
    assert again(sources) == 2


def test_a_rule_still_counts_as_matched_and_is_not_named(sources):
    profile = write(sources.parent / "profile.toml", '[audience]\nsubtrees = ["bbbbbbbbb", "none"]')
    again(sources, profile=profile)
    assert again(sources, profile=profile) == 3
    assert kinds(fondsgraph.convert(sources, sources.parent / "out", profile=profile)).count("idle-rule") == 1
    assert not any(b"bbbbbbbbb" in content for content in all_bytes(sources.parent / "out").values())


def test_changes_are_seen_in_a_zip_file_and_a_case_archive(tmp_path):
    cases = shutil.copytree(ROOT / "data" / "sakarkiv", tmp_path / "in" / "sakarkiv")
    counts = []
    for title in ("A", "A", "B"):
        with zipfile.ZipFile(tmp_path / "in" / "both.zip", "w") as packed:
            packed.writestr("a.xml", ead(record_id="a"))
            packed.writestr("b.xml", ead(did=f"<unittitle>{title}</unittitle>"))
        if title == "B":
            write(cases / "08-00001" / "ny.pdf", "%PDF")
        counts.append(again(tmp_path / "in"))
    assert counts == [0, 3, 1]


def test_the_command_says_how_many_were_unchanged(sources):
    results = [run("convert", sources, "-o", sources.parent / "out", *more) for more in ([], [], ["--full"])]
    assert ["Unchanged" in result.output for result in results] == [False, True, False]


def left_over(report):
    return [finding.source for finding in report.findings if finding.kind == "left-over"]


def test_what_is_not_public_is_not_left_in_a_public_folder_in_silence(sources):
    output = fondsgraph.convert(sources, sources.parent / "out", audience="all").output
    assert left_over(fondsgraph.convert(sources, output, format="nquads")) == ["a.ttl", "b.ttl", "c.ttl"]
    write(sources / "a.xml", "<ead>")
    (sources / "b.xml").unlink()
    assert left_over(fondsgraph.convert(sources, output)) == ["a.ttl", "b.ttl"]
    report = fondsgraph.convert(sources, output, prune=True)
    assert (report.pruned, left_over(report)) == (["b.nq", "b.ttl", "c.nq"], ["a.ttl"])


def test_a_renamed_source_is_pointed_out_and_pruning_takes_only_our_own(sources):
    output = fondsgraph.convert(sources, sources.parent / "out").output
    (sources / "a.xml").rename(sources / "z.xml")
    (sources / "b.xml").unlink()
    assert left_over(fondsgraph.convert(sources, output)) == ["a.ttl"]
    for name in ("b.ttl", "mine.ttl"):
        write(output / name, "edited")
    assert "sources are gone: 1 file." in run("convert", sources, "-o", output, "--prune").output
    assert sorted(path.name for path in output.glob("*.ttl")) == ["b.ttl", "c.ttl", "mine.ttl", "z.ttl"]


def test_the_command_says_when_a_source_gives_nothing(sources):
    write(sources / "a.xml", ead(attributes='audience="internal"'))
    assert "Nothing was written for 1 of them" in run("convert", sources, "-o", sources.parent / "out").output
