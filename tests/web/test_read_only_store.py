"""`serve` needs no right to write in the store."""

import ctypes
import os
import shutil
import stat
import subprocess
import sys
from pathlib import Path

import httpx
import pytest

import fondsgraph
from fondsgraph.search.finding import Search
from servers import started
from support import ead, write

_PR_CAPBSET_DROP, _CAP_DAC_OVERRIDE = 24, 1


def as_anyone():
    """Options for a process that must obey the rights of files, also under root."""
    if sys.platform != "linux" or os.geteuid():
        return {}
    prctl = ctypes.CDLL(None).prctl
    return {"preexec_fn": lambda: prctl(_PR_CAPBSET_DROP, _CAP_DAC_OVERRIDE, 0, 0, 0)}


def snapshot(folder):
    return {path: (path.stat().st_mtime_ns, path.is_file() and path.read_bytes()) for path in folder.rglob("*")}


@pytest.fixture
def store(tmp_path):
    source = write(tmp_path / "a.xml", ead(did="<unittitle>Sanglaget</unittitle>"))
    assert fondsgraph.publish(source, tmp_path / "store").ok
    yield tmp_path / "store"
    for path in (tmp_path / "store", *(tmp_path / "store").rglob("*")):
        path.chmod(path.stat().st_mode | stat.S_IWUSR)


def test_all_is_served_from_a_store_that_cannot_be_written(store, tmp_path):
    for path in (store, *store.rglob("*")):
        path.chmod(path.stat().st_mode & ~0o222)
    attempt = [sys.executable, "-c", "import sys; open(sys.argv[1], 'ab')", store / "store.json"]
    assert b"PermissionError" in subprocess.run(attempt, capture_output=True, **as_anyone()).stderr
    before, temporary = snapshot(store), tmp_path / "temporary"
    temporary.mkdir()
    asked = [
        "",
        "record/f",
        "record/f?download=ead3",
        "search?q=sanglaget",
        "sparql?query=SELECT * {?unit rico:title ?title}",
        "oai?verb=ListRecords&metadataPrefix=oai_dc",
        "sru?version=1.2&operation=searchRetrieve&query=sanglaget",
    ]
    with started("serve", "--store", store, env=os.environ | {"TMPDIR": str(temporary)}, **as_anyone()) as address:
        answers = {path: httpx.get(address + path, timeout=60) for path in asked}
    assert [path for path, answer in answers.items() if not answer.is_success or "Sanglaget" not in answer.text] == []
    assert snapshot(store) == before
    assert os.name == "nt" or list(temporary.iterdir()) == []


@pytest.mark.parametrize("can_link", [True, False])
def test_a_copy_without_the_lock_gets_none(store, monkeypatch, can_link):
    def refuse(*_):
        raise OSError("A required privilege is not held")

    if not can_link:
        monkeypatch.setattr(Path, "symlink_to", refuse)
    (store / "state-1" / "search" / ".tantivy-meta.lock").unlink()
    before = snapshot(store)
    assert Search(store / "state-1" / "search").find("sanglaget", {}, 0, 10).total == 1
    assert snapshot(store) == before


def test_whoever_may_read_the_catalogue_may_read_the_index(store):
    modes = {stat.S_IMODE(path.stat().st_mode) for path in (store / "state-1" / "search").iterdir()}
    assert modes == {stat.S_IMODE((store / "store.json").stat().st_mode)}


def test_a_lost_index_is_explained(store):
    shutil.rmtree(store / "state-1" / "search")
    with pytest.raises(fondsgraph.StoreError, match="search index"):
        fondsgraph.serve(store, port=0)
