"""No command overwrites or prunes a file that is the user's, that was edited, or that holds another archive."""

import json
import os
import zipfile

import pytest

import fondsgraph
from fondsgraph.runs.output_folder import output_folder
from support import all_bytes, kinds, run, write
from weeks import INTERNAL, archive, export, files_with, nightly, results, titles


def edit(path, old, new):
    return write(path, path.read_bytes().replace(old.encode(), new.encode())).read_bytes()


def test_an_edited_result_is_kept_and_published_until_its_source_changes(tmp_path):
    export(tmp_path, "a.xml", archive("A1", "Sanglaget", "Klagesak"))
    nightly(tmp_path)
    edited = edit(tmp_path / "rdf" / "a.ttl", "Sanglaget", "Fjellvik Sanglag")
    for _ in range(2):
        assert [kinds(report) for report in nightly(tmp_path)] == [["kept-both"], ["edited-copy"]]
        assert titles(tmp_path / "store") == ["Fjellvik Sanglag", "Klagesak"]
    export(tmp_path, "a.xml", archive("A1", "Sanglaget", "!Klagesak"))
    assert [kinds(report) for report in nightly(tmp_path)] == [["kept-both", "kept-unpublished"], ["outdated"]]
    assert (titles(tmp_path / "store"), (tmp_path / "rdf" / "a.ttl").read_bytes()) == (["Sanglaget"], edited)


@pytest.mark.parametrize("change", ["withheld", "deleted"])
def test_an_edited_result_outlives_its_source_but_is_not_published(tmp_path, change):
    source = export(tmp_path, "a.xml", archive("A1", "Dagbøker"))
    nightly(tmp_path)
    edited = edit(tmp_path / "rdf" / "a.ttl", "Dagbøker", "Karis dagbøker")
    source.unlink()
    if change == "withheld":
        write(source, archive("A1", "Dagbøker", root=INTERNAL))
    nightly(tmp_path)
    assert (titles(tmp_path / "store"), (tmp_path / "rdf" / "a.ttl").read_bytes()) == ([], edited)


@pytest.mark.parametrize("name", ["a.ttl", "report.json", "report.html"])
def test_a_file_of_the_users_keeps_its_name_and_content(tmp_path, name):
    export(tmp_path, "a.xml", archive("A1", "Sanglaget"))
    own = write(tmp_path / "rdf" / name, "Mine notater")
    for _ in range(2):
        assert kinds(fondsgraph.convert(tmp_path / "exports", own.parent, prune=True)) == ["kept-both"]
    assert sorted(all_bytes(own.parent)) == sorted(
        [".fondsgraph-journal", "a.ttl", "report.html", "report.json", name.replace(".", "-2.")]
    )
    assert own.read_bytes() == b"Mine notater"


def test_an_edited_report_is_kept_and_the_command_names_the_new_one(tmp_path):
    source = export(tmp_path, "a.xml", archive("A1", "Sanglaget"))
    fondsgraph.validate(source, tmp_path / "out")
    edited = edit(tmp_path / "out" / "report.html", "<title>", "<title>Sett: ")
    assert "report-2.html" in run("roundtrip", source, "-o", tmp_path / "out").stdout.splitlines()[-1]
    assert (tmp_path / "out" / "report.html").read_bytes() == edited


@pytest.mark.parametrize("prune", [False, True])
def test_an_earlier_delivery_with_the_same_file_name_is_kept(tmp_path, prune):
    for number, title in enumerate(["Sanglaget", "Idrettslaget"]):
        delivery = write(tmp_path / f"delivery-{number}" / "ead.xml", archive(f"A{number}", title))
        report = fondsgraph.convert(delivery, tmp_path / "rdf", prune=prune)
    assert "kept-both" in kinds(report)
    assert [files_with(word, tmp_path / "rdf") for word in ("Sanglaget", "Idrettslaget")] == [
        ["ead.ttl"],
        ["ead-2.ttl"],
    ]


def test_a_corrected_identifier_replaces_the_result(tmp_path):
    for record_id in ("A1", "A-1"):
        export(tmp_path, "a.xml", archive(record_id, "Sanglaget", "Noter"))
        assert fondsgraph.convert(tmp_path / "exports", tmp_path / "rdf").findings == []
    assert results(tmp_path / "rdf") == ["a.ttl"]


def test_pruning_leaves_the_results_under_another_base_iri(tmp_path):
    for name in "ab":
        source = export(tmp_path, f"{name}.xml", archive(name, name))
        fondsgraph.convert(source, tmp_path / "rdf", base_iri=f"https://{name}.example/", prune=True)
    assert results(tmp_path / "rdf") == ["a.ttl", "b.ttl"]


def test_without_the_journal_an_earlier_result_is_set_aside(tmp_path):
    export(tmp_path, "a.xml", archive("A1", "Sanglaget", "Klagesak"))
    nightly(tmp_path)
    (tmp_path / "rdf" / ".fondsgraph-journal").unlink()
    export(tmp_path, "a.xml", archive("A1", "Sanglaget", "!Klagesak"))
    nightly(tmp_path)
    assert (titles(tmp_path / "store"), files_with("Klagesak", tmp_path / "rdf")) == (["Sanglaget"], ["a.ttl.earlier"])


def pack(folder):
    with zipfile.ZipFile(folder / "exports" / "lev.zip", "w") as packed:
        for number in "123":
            packed.writestr(f"{number}.xml", archive(number, f"Arkiv {number}"))
    return folder / "exports" / "lev.zip"


def test_nothing_of_a_broken_zip_is_pruned(tmp_path):
    export(tmp_path, "z.xml", archive("Z", "Annet"))
    packed = pack(tmp_path)
    nightly(tmp_path)
    write(packed, packed.read_bytes()[:200])
    report = fondsgraph.convert(tmp_path / "exports", tmp_path / "rdf", prune=True)
    assert (report.ok, report.pruned, len(results(tmp_path / "rdf"))) == (False, [], 4)


def test_nothing_is_pruned_for_a_source_that_was_renamed_and_broken(tmp_path):
    export(tmp_path, "a.xml", archive("A1", "Sanglaget")).rename(tmp_path / "exports" / "b.xml")
    nightly(tmp_path)
    (tmp_path / "exports" / "b.xml").unlink()
    export(tmp_path, "c.xml", "<ead>")
    assert fondsgraph.convert(tmp_path / "exports", tmp_path / "rdf", prune=True).pruned == []


@pytest.mark.parametrize(
    ("name", "content", "unknown"),
    [
        ("a.xml", archive("A1", "Sanglaget"), "<error>Try again later</error>"),
        ("a.csv", "legacyId,identifier,title\n1,A1,Sanglaget", "nr,navn\n1,Sanglaget"),
    ],
    ids=["xml", "table"],
)
def test_a_source_that_is_passed_over_is_not_gone(tmp_path, name, content, unknown):
    export(tmp_path, "z.xml", archive("Z", "Annet"))
    for text in (content, unknown):
        export(tmp_path, name, text)
        converted, _ = nightly(tmp_path)
        direct = fondsgraph.publish(tmp_path / "exports", tmp_path / "direct", prune=True)
    assert kinds(converted) == kinds(direct) == ["not-pruned"]
    assert titles(tmp_path / "store") == titles(tmp_path / "direct") == ["Annet", "Sanglaget"]


def test_rebuilding_among_the_sources_keeps_them(tmp_path):
    source = export(tmp_path, "A1.xml", content := archive("A1", "Sanglaget", "!Klagesak"))
    fondsgraph.convert(source, tmp_path / "rdf")
    for _ in range(2):
        report = fondsgraph.rebuild(tmp_path / "rdf", source.parent, to="ead2002")
        assert (report.sources[0].outputs, kinds(report)) == (["A1-2.xml"], ["partial-graph", "kept-both"])
    assert source.read_text(encoding="utf-8") == content


@pytest.mark.parametrize("to", ["ead3", "dias", "atom-csv", "dkabm", "dkabm-2006"])
def test_a_rebuilt_file_is_replaced_until_it_is_edited(tmp_path, to):
    def rebuilt(title):
        fondsgraph.convert(export(tmp_path, "a.xml", archive("A1", title, "Noter")), tmp_path / "rdf")
        return fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "out", to=to)

    rebuilt("Sanglaget")
    assert "kept-both" not in kinds(rebuilt("Koret"))
    assert files_with("Sanglaget", tmp_path / "out") == []
    path = tmp_path / "out" / files_with("Koret", tmp_path / "out")[0]
    edited = edit(path, "Koret", "Koret i Fjellvik")
    assert "kept-both" in kinds(rebuilt("Mannskoret"))
    assert (path.read_bytes(), bool(files_with("Mannskoret", tmp_path / "out"))) == (edited, True)


@pytest.mark.parametrize("to", ["ead3", "dias", "atom-csv", "dkabm"])
def test_another_archive_is_rebuilt_beside_the_first(tmp_path, to):
    for name, title in (("a", "Sanglaget"), ("b", "Idrettslaget")):
        source = export(tmp_path, "ead.xml", archive("1", title, agency=f"NO-{name}"))
        fondsgraph.convert(source, tmp_path / name, base_iri=f"https://{name}.example/")
        fondsgraph.rebuild(tmp_path / name, tmp_path / "out", to=to)
    assert files_with("Sanglaget", tmp_path / "out") and files_with("Idrettslaget", tmp_path / "out")


def test_a_whole_copy_is_not_replaced_by_its_public_part(tmp_path):
    source = export(tmp_path, "a.xml", archive("A1", "Sanglaget", "!Klagesak"))
    for audience in ("all", "public"):
        fondsgraph.convert(source, tmp_path / audience, audience=audience)
        fondsgraph.rebuild(tmp_path / audience, tmp_path / "out", to="ead3")
    assert (results(tmp_path / "out"), files_with("Klagesak", tmp_path / "out")) == (["A1-2.xml", "A1.xml"], ["A1.xml"])


def test_a_file_of_the_first_release_that_is_later_than_its_report_is_set_aside(tmp_path):
    fondsgraph.convert(export(tmp_path, "a.xml", archive("A1", "Sanglaget")), tmp_path / "rdf")
    fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "out", to="ead3")
    (tmp_path / "out" / ".fondsgraph-journal").unlink()
    os.utime(tmp_path / "out" / "report.json", (0, 0))
    edited = edit(tmp_path / "out" / "A1.xml", "Sanglaget", "Koret")
    assert kinds(fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "out", to="ead3")) == ["kept-both"]
    assert (tmp_path / "out" / "A1.xml.earlier").read_bytes() == edited


def test_a_shacl_report_replaces_only_an_unedited_one(tmp_path):
    source, report = export(tmp_path, "a.xml", archive("A1", "Sanglaget")), tmp_path / "report.ttl"
    for _ in range(2):
        assert fondsgraph.validate(source, shacl_report=report).ok
    edit(report, "true", "true # sett")
    for path in (report, source):
        before = path.read_bytes()
        with pytest.raises(fondsgraph.UsageError, match="Give another name"):
            fondsgraph.validate(source, shacl_report=path)
        assert path.read_bytes() == before


def test_two_runs_into_one_folder_get_a_clear_message(tmp_path):
    source = export(tmp_path, "a.xml", archive("A1", "Sanglaget"))
    with output_folder(tmp_path / "rdf"):
        result = run("convert", source, "-o", tmp_path / "rdf")
    assert (result.exit_code, "Another run is writing to" in result.stderr) == (1, True)
    assert fondsgraph.convert(source, tmp_path / "rdf").ok


def test_a_journal_cannot_lead_pruning_out_of_its_folder(tmp_path):
    export(tmp_path, "a.xml", archive("A1", "Sanglaget"))
    nightly(tmp_path)
    journal, outside = tmp_path / "rdf" / ".fondsgraph-journal", (tmp_path / "rdf" / "a.ttl").rename(tmp_path / "x.ttl")
    write(journal, json.dumps(json.loads(journal.read_bytes().splitlines()[0]) | {"file_name": "../x.ttl"}))
    nightly(tmp_path)
    assert outside.exists()
