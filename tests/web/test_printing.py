"""Finding aids to print, from files or a store."""

import pytest

import fondsgraph
from support import all_bytes, component, convert_text, eac, ead, kinds, run, write

AID = ead(component("Møtebok &lt;script&gt;") + component("Personsaker", attributes='level="file" audience="internal"'))


def test_files_and_a_store_give_the_same_page(tmp_path):
    convert_text(tmp_path, AID)
    fondsgraph.publish(tmp_path / "in.xml", tmp_path / "store")
    assert run("finding-aid", tmp_path / "rdf", "-o", tmp_path / "a", "--language", "nb").exit_code == 0
    [source] = fondsgraph.finding_aid(None, tmp_path / "b", store=tmp_path / "store", language="nb").sources
    page = all_bytes(tmp_path / "a")[source.outputs[0]].decode()
    assert page.encode() == all_bytes(tmp_path / "b")[source.outputs[0]]
    assert ('lang="nb"' in page, "Møtebok &lt;script&gt;" in page, "Personsaker" in page) == (True, True, False)


def test_an_edited_page_is_kept(tmp_path):
    convert_text(tmp_path, AID)
    [name] = fondsgraph.finding_aid(tmp_path / "rdf", tmp_path / "out").sources[0].outputs
    write(tmp_path / "out" / name, "rettet")
    assert kinds(fondsgraph.finding_aid(tmp_path / "rdf", tmp_path / "out")) == ["kept-both"]
    assert (tmp_path / "out" / name).read_bytes() == b"rettet"


def test_what_gives_no_page_is_explained(tmp_path):
    convert_text(tmp_path, eac())
    with pytest.raises(fondsgraph.UsageError, match="no fonds"):
        fondsgraph.finding_aid(tmp_path / "rdf", tmp_path / "out")
    [finding] = fondsgraph.finding_aid(write(tmp_path / "a.xml", AID), tmp_path / "out").findings
    assert "Convert it first" in finding.remedy
