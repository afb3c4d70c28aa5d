"""What turns internal, is renamed or is deleted leaves the store, and no older copy brings it back."""

import os

import httpx
import pytest

import fondsgraph
from servers import serving
from support import kinds, run, write
from weeks import INTERNAL, archive, export, files_with, nightly, results, titles

OPEN, CLOSED = archive("A1", "Sanglaget", "Noter", "Klagesak"), archive("A1", "Sanglaget", "Noter", "!Klagesak")
WITHHELD = archive("A1", "Sanglaget", "Noter", "Klagesak", root=INTERNAL)


def in_one_step(folder):
    assert fondsgraph.publish(folder / "exports", folder / "store", prune=True, validate=False).ok


@pytest.mark.parametrize("job", [nightly, in_one_step])
@pytest.mark.parametrize("others", [[], ["Annet"]], ids=["last", "not-last"])
@pytest.mark.parametrize(
    ("name", "content", "left"),
    [
        ("a.xml", CLOSED, ["Noter", "Sanglaget"]),
        ("a.xml", WITHHELD, []),
        ("b.xml", CLOSED, ["Noter", "Sanglaget"]),
        ("b.xml", WITHHELD, []),
        ("b.xml", CLOSED.replace("A1", "B2"), ["Noter", "Sanglaget"]),
        ("a.xml.bak", OPEN, []),
    ],
    ids=["unit", "source", "renamed-unit", "renamed-source", "new-identifier", "only-a-backup"],
)
def test_the_nightly_job_takes_it_out(tmp_path, job, others, name, content, left):
    for title in others:
        export(tmp_path, "z.xml", archive("Z", title))
    source = export(tmp_path, "a.xml", OPEN)
    job(tmp_path)
    source.unlink()
    export(tmp_path, name, content)
    for _ in range(2):
        job(tmp_path)
        assert titles(tmp_path / "store") == others + left
    assert files_with("Klagesak", tmp_path / "rdf") == []


def test_a_withheld_source_leaves_the_store_also_without_pruning(tmp_path):
    for content in (OPEN, WITHHELD):
        fondsgraph.convert(export(tmp_path, "a.xml", content), tmp_path / "rdf")
        fondsgraph.publish(tmp_path / "rdf", tmp_path / "store")
    assert titles(tmp_path / "store") == []


def test_a_mistyped_input_does_not_empty_a_store(tmp_path):
    fondsgraph.publish(export(tmp_path, "a.xml", OPEN).parent, tmp_path / "store")
    (tmp_path / "export").mkdir()
    with pytest.raises(fondsgraph.UsageError, match="no description"):
        fondsgraph.publish(tmp_path / "export", tmp_path / "store", prune=True)


@pytest.mark.parametrize("job", [nightly, in_one_step])
@pytest.mark.parametrize("copy", ["a.xml.bak", "a.xml~", "a - Kopi.xml", "old/a.xml", "b.xml"])
@pytest.mark.parametrize(
    ("content", "left"), [(CLOSED, ["Noter", "Sanglaget"]), (WITHHELD, [])], ids=["unit", "source"]
)
def test_an_older_copy_does_not_publish_it_whatever_its_name_and_time(tmp_path, job, copy, content, left):
    export(tmp_path, "a.xml", OPEN)
    export(tmp_path, copy, OPEN)
    job(tmp_path)
    os.utime(export(tmp_path, "a.xml", content), (0, 0))
    for _ in range(2):
        job(tmp_path)
        assert (titles(tmp_path / "store"), files_with("Klagesak", tmp_path / "rdf")) == (left, [])


def test_two_copies_that_each_show_what_the_other_withholds_are_both_left_out(tmp_path):
    fondsgraph.publish(export(tmp_path, "a.xml", OPEN), tmp_path / "store")
    export(tmp_path, "a.xml", CLOSED)
    export(tmp_path, "b.xml", archive("A1", "Sanglaget", "!Noter", "Klagesak"))
    report = fondsgraph.publish(tmp_path / "exports", tmp_path / "store")
    assert (report.ok, kinds(report), titles(tmp_path / "store")) == (False, ["older-copy"] * 2, [])


@pytest.mark.parametrize("has_journal", [True, False])
def test_an_earlier_format_does_not_publish_it(tmp_path, has_journal):
    fondsgraph.convert(export(tmp_path, "a.xml", OPEN), tmp_path / "rdf", format="jsonld")
    if not has_journal:
        (tmp_path / "rdf" / ".fondsgraph-journal").unlink()
    fondsgraph.convert(export(tmp_path, "a.xml", CLOSED), tmp_path / "rdf")
    assert fondsgraph.publish(tmp_path / "rdf", tmp_path / "store").ok
    assert titles(tmp_path / "store") == ["Noter", "Sanglaget"]


def test_two_formats_of_one_unchanged_source_both_stay(tmp_path):
    source = export(tmp_path, "a.xml", CLOSED)
    for syntax in ("jsonld", "turtle"):
        assert fondsgraph.convert(source, tmp_path / "rdf", format=syntax).findings == []
    assert results(tmp_path / "rdf") == ["a.jsonld", "a.ttl"]


def test_a_preservation_copy_holds_back_an_older_public_one(tmp_path):
    fondsgraph.convert(export(tmp_path, "a.xml", OPEN), tmp_path / "rdf" / "public")
    fondsgraph.convert(export(tmp_path, "a.xml", CLOSED), tmp_path / "rdf" / "whole", audience="all")
    assert kinds(fondsgraph.publish(tmp_path / "rdf", tmp_path / "store")) == ["older-copy"]
    assert titles(tmp_path / "store") == ["Noter", "Sanglaget"]


@pytest.mark.parametrize(
    ("mark", "left"),
    [("x", ["Disk 2026", "Styret"]), ("", ["Disk", "Disk 2026", "Styret", "Varsling"])],
    ids=["withholds-more", "the-same"],
)
def test_a_renamed_folder_archive_does_not_leave_what_is_now_internal(tmp_path, mark, left):
    for name in ("Styret", "Varsling"):
        (tmp_path / "Disk" / name).mkdir(parents=True)
    fondsgraph.publish(tmp_path / "Disk", tmp_path / "store", source_format="folder")
    renamed = (tmp_path / "Disk").rename(tmp_path / "Disk 2026")
    plan = write(tmp_path / "plan.csv", f"path,level,title,leave_out,internal\n./Varsling,,,,{mark}\n")
    assert kinds(fondsgraph.publish(renamed, tmp_path / "store", plan=plan)) == ["renamed"]
    assert titles(tmp_path / "store") == left


def test_a_rule_that_matches_nothing_is_reported_on_every_route(tmp_path):
    source = export(tmp_path, "a.xml", archive("A1", "Sanglaget").replace("<dsc>", '<dsc><c id="P"/>'))
    profile = write(tmp_path / "profile.toml", '[audience]\nsubtrees = ["P", "Q"]')
    fondsgraph.convert(source, tmp_path / "whole", audience="all")
    reports = [
        *nightly(tmp_path, profile=profile),
        fondsgraph.publish(source, tmp_path / "store", profile=profile),
        fondsgraph.publish(tmp_path / "whole", tmp_path / "store", profile=profile),
        fondsgraph.validate(source, profile=profile),
        fondsgraph.validate(tmp_path / "whole", profile=profile),
        fondsgraph.roundtrip(source, profile=profile),
    ]
    idle = [[each.message[:3] for each in report.findings if each.kind == "idle-rule"] for report in reports]
    assert idle == [["'Q'"]] * len(reports)


def test_scrubbing_leaves_no_withdrawn_word_in_the_store(tmp_path):
    store, creator = tmp_path / "store", "<origination><persname>Tindvikdatter, Kari</persname></origination>"
    export(tmp_path, "a.xml", archive("Tindvikdatter-1", "Tindvikdatters dagbøker", did=creator))
    export(
        tmp_path,
        "b.xml",
        archive("B", "Sanglaget", "Noter", "Klage fra Tindvikdatter").replace(
            "<c><did><unittitle>K", f"<c><did>{creator}<unittitle>K"
        ),
    )
    nightly(tmp_path)
    [proposal] = fondsgraph.link(store).proposals
    fondsgraph.link(store, decisions={(proposal.iri, proposal.other_iri): True})
    export(tmp_path, "a.xml", archive("Tindvikdatter-1", "Dagbøker", root=INTERNAL))
    export(tmp_path, "b.xml", archive("B", "Sanglaget", "Noter"))
    nightly(tmp_path)
    assert {"links.csv", "decisions.json"} < {*files_with("Tindvikdatter", store)}
    assert "was scrubbed" in run("publish", "--store", store, "--scrub").stdout
    assert (files_with("Tindvikdatter", store), len(list(store.glob("state-*")))) == ([], 1)
    assert titles(store) == ["Noter", "Sanglaget"]
    with serving(store) as address:
        listed = httpx.get(f"{address}oai?verb=ListIdentifiers&metadataPrefix=oai_dc").text
        assert (listed.count("<header"), "deleted" in listed) == (2, False)
        assert "<deletedRecord>transient<" in httpx.get(f"{address}oai?verb=Identify").text
        assert "Noter" in httpx.get(f"{address}search?q=noter").text.partition("<main")[2]
    assert [each.change for each in nightly(tmp_path)[1].sources] == ["unchanged"]


@pytest.mark.parametrize("more", [["--graph-store", "http://127.0.0.1:9/"], ["--store", "store", "--dry-run"]])
def test_only_the_embedded_store_can_be_scrubbed(tmp_path, more):
    result = run("publish", export(tmp_path, "a.xml", OPEN), "--scrub", *more)
    assert (result.exit_code, "--scrub rewrites" in result.stderr) == (2, True)
