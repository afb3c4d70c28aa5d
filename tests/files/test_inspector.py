import os
import pickle
import sqlite3
import sys
from contextlib import closing

import pytest

from fondsgraph.files.inspection import inspector
from fondsgraph.files.inspection.facts import Wish
from fondsgraph.files.tree import scan
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.model.text.words import unpack
from made_documents import mail, pdf
from support import all_bytes, write

# The real helper, with a library that misbehaves on certain words.
FAULTY_HELPER = """
import os, time
from fondsgraph.files.inspection import helper
read = helper.read_contents
def faulty(stream, *arguments):
    data = stream.read()
    stream.seek(0)
    if b"CRASH" in data:
        os._exit(139)
    held = b"x" * 200_000_000 if b"GREEDY" in data else b""
    time.sleep(600 if held or b"SLOW" in data else 0)
    return read(stream, *arguments)
helper.read_contents = faulty
helper.main()
"""


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("FONDSGRAPH_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def faulty_library(tmp_path, monkeypatch):
    write(tmp_path / "code" / "faulty_helper.py", FAULTY_HELPER)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "code") + os.pathsep + os.environ.get("PYTHONPATH", ""))
    monkeypatch.setattr(inspector, "HELPER", "faulty_helper")


@pytest.fixture
def opened(monkeypatch):
    names, inspect = [], inspector._Inspector.inspect
    monkeypatch.setattr(
        inspector._Inspector, "inspect", lambda self, file: names.append(file.name) or inspect(self, file)
    )
    return names


def inspected(archive, details=False, processes=1, **limits):
    files = scan(archive, 9, Log()).all_files()
    return inspector.inspect_files(archive, files, Wish(details, words=True), Limits(**limits), processes)


@pytest.mark.parametrize(
    ("word", "limits", "told"),
    [
        ("CRASH", {}, "the library that read it crashed"),
        ("SLOW", {"inspect_seconds": 3}, "limit of 3 seconds"),
        ("GREEDY", {"inspect_mib": 100}, "limit of 100 MiB"),
    ],
)
def test_a_file_that_stops_the_library_costs_only_itself(tmp_path, faulty_library, word, limits, told):
    write(tmp_path / "disk" / "a.txt", word)
    write(tmp_path / "disk" / "b.txt", "sound")
    found = inspected(tmp_path / "disk", **limits)
    assert [told in fault.message for fault in found["a.txt"].contents.faults] == [True]
    assert (found["b.txt"].contents.faults, unpack(found["b.txt"].contents.packed_words)) == ([], "sound")


def test_a_crash_costs_one_message_of_a_mailbox_and_not_the_format(tmp_path, faulty_library):
    separator = b"From a@example.org Mon Jun  1 04:28:28 2009\n"
    write(tmp_path / "disk" / "Inbox", b"".join(separator + mail(f"Subject: {each}") for each in ("CRASH", "Lønn")))
    write(tmp_path / "disk" / "a.pdf", pdf("CRASH"))
    found = inspected(tmp_path / "disk", details=True)
    assert [each.message and each.message.subject for each in found["Inbox"].mailbox] == [None, "Lønn"]
    assert [each.puid for each in found["a.pdf"].formats] == ["fmt/18"]


def test_several_processes_give_each_file_its_own(tmp_path, monkeypatch):
    monkeypatch.setattr(inspector, "_FILES_WORTH_A_PROCESS", 1)
    names = [f"word{number}" for number in range(20)]
    for name in names:
        write(tmp_path / "disk" / name, name)
    found = inspected(tmp_path / "disk", processes=2)
    assert [unpack(found[name].contents.packed_words) for name in names] == names


def test_a_second_run_opens_only_what_has_changed_or_met_a_limit_that_has(tmp_path, opened, cache):
    archive = tmp_path / "disk"
    for name, content in {"a": "same", "b": "before", "gone": "x", "huge": "x" * 1_100_000}.items():
        write(archive / name, content)
    before, first = all_bytes(archive), inspected(archive, file_mib=1)
    assert "limits.file_mib" in first["huge"].contents.faults[0].remedy
    assert (inspected(archive, file_mib=1), all_bytes(archive), opened) == (first, before, ["a", "b", "gone", "huge"])
    (archive / "gone").unlink()
    write(archive / "b", "afterwards")
    assert unpack(inspected(archive)["b"].contents.packed_words) == "afterwards"
    assert opened[4:] == ["b", "huge"]
    assert b"gone" not in b"".join(all_bytes(cache).values())
    assert sys.platform == "win32" or (cache / "inspected-1").stat().st_mode & 0o077 == 0


class Planted:
    def __init__(self, folder):
        self.folder = folder

    def __reduce__(self):
        return os.mkdir, (str(self.folder),)


def test_a_damaged_cache_only_costs_time(tmp_path, cache):
    archive = write(tmp_path / "disk" / "a", "word").parent
    first, (database,) = inspected(archive), cache.rglob("*.sqlite")
    with closing(sqlite3.connect(database)) as connection, connection:
        connection.execute("UPDATE files SET data = ?", [pickle.dumps(Planted(tmp_path / "ran"))])
    assert inspected(archive) == first
    assert not (tmp_path / "ran").exists()
    write(database, "no database" * 100)
    assert inspected(archive) == first
    assert database.read_bytes().startswith(b"SQLite")


@pytest.mark.parametrize("place", ["off", "disk/cache"])
def test_nothing_is_remembered_inside_the_archive_or_when_that_is_switched_off(tmp_path, monkeypatch, place):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("FONDSGRAPH_CACHE", place)
    inspected(write(tmp_path / "disk" / "a", "x" * 10).parent, file_mib=0)
    assert list(all_bytes(tmp_path)) == ["disk/a"]
