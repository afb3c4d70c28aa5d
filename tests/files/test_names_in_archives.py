"""Names as other systems leave them: in old code pages, and of folders that are no part of an archive."""

import shutil
import struct
import zipfile
import zlib

import pytest

import fondsgraph
from fondsgraph.model.limits import Limits
from fondsgraph.web.workbench.uploads import unpack, uploaded
from support import all_bytes, ead, kinds, write

SYSTEM_FOLDERS = ["@eaDir", "$RECYCLE.BIN", "RECYCLER", "#recycle", "#snapshot", "lost+found", "@Recycle", "~snapshot"]


def zip_with_name(path, name, extra=b"", flags=0):
    """`name` is the bytes that are written."""

    class Unmarked(zipfile.ZipInfo):
        def _encodeFilenameFlags(self):
            return name, self.flag_bits | flags

    member = Unmarked("stand-in")
    member.extra = extra
    with zipfile.ZipFile(path, "w") as packed:
        packed.writestr(member, ead())
    return path


def outputs(path):
    report = fondsgraph.convert(path, path.parent / "rdf")
    assert report.ok, report.findings
    return [name for source in report.sources for name in source.outputs]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *(("Sørøya/Årsmøte", each) for each in ("cp850", "cp865", "utf-8", "cp1252")),
        ("ØST/Blåbær på Ærø", "cp865"),
        ("Växjö/Möten för Åmål", "cp437"),
        ("Stamps/5¢", "cp437"),
        ("Ávjovárri/Þórður", "cp850"),
        ("Kárášjohka/Čoahkkin", "utf-8"),
    ],
)
def test_a_name_in_a_code_page_is_read(tmp_path, name, encoding):
    assert outputs(zip_with_name(tmp_path / "lev.zip", f"{name}.xml".encode(encoding))) == [f"lev/{name}.ttl"]


@pytest.mark.parametrize(("written_for", "expected"), [(b"Coahkkin.xml", "Čoahkkin"), (b"earlier.xml", "Coahkkin")])
def test_the_unicode_name_counts_unless_it_is_outdated(tmp_path, written_for, expected):
    field = struct.pack("<BL", 1, zlib.crc32(written_for)) + "Čoahkkin.xml".encode()
    extra = struct.pack("<HH", 0xCAFE, 0) + struct.pack("<HH", 0x7075, len(field)) + field
    assert outputs(zip_with_name(tmp_path / "lev.zip", b"Coahkkin.xml", extra)) == [f"lev/{expected}.ttl"]


def test_a_name_that_is_wrongly_marked_fails_its_zip_file_alone(tmp_path):
    packed = zip_with_name(tmp_path / "lev.zip", b"m\x9bte.xml", flags=0x800)
    report = fondsgraph.convert([packed, write(tmp_path / "a.xml", ead())], tmp_path / "rdf")
    assert (kinds(report), (tmp_path / "rdf" / "a.ttl").exists()) == (["unreadable"], True)


def test_an_upload_is_unpacked_with_its_names(tmp_path):
    unpack(zip_with_name(tmp_path / "lev.zip", "Sørøya\\Årsmøte.xml".encode("cp865")), Limits())
    assert list(all_bytes(tmp_path)) == ["lev/Sørøya/Årsmøte.xml"]


@pytest.mark.parametrize("packing", ["", "zip", "gztar"])
def test_descriptions_in_system_folders_are_passed_over(tmp_path, packing):
    top = write(tmp_path / "in" / "a.xml", ead()).parent
    for number, name in enumerate(SYSTEM_FOLDERS):
        write(top / "eldre" / name / "a.xml", ead(record_id=f"slettet{number}"))
    given = shutil.make_archive(str(top), packing, top) if packing else top
    report = fondsgraph.convert(given, tmp_path / "rdf")
    assert (len(report.sources), len(report.passed_over)) == (1, len(SYSTEM_FOLDERS))


@pytest.mark.parametrize("source_format", [None, "cases", "folder"])
def test_an_archive_is_described_without_its_system_folders(tmp_path, source_format):
    write(tmp_path / "in" / "07-00001" / "sak.txt", "Saksnr: 07-00001\nLesetilgang: åpen")

    def described(output):
        return set(fondsgraph.convert(tmp_path / "in", tmp_path / output, source_format=source_format).graph())

    before = described("before")
    for name in SYSTEM_FOLDERS:
        write(tmp_path / "in" / name / "07-00002" / "sak.txt", "Saksnr: 07-00002\nLesetilgang: åpen")
        write(tmp_path / "in" / "07-00001" / name / "brev.txt", "x")
    assert described("after") == before != set()


def test_a_system_folder_does_not_hide_the_one_folder_of_an_upload(tmp_path):
    for name in ("arkiv", "@eaDir"):
        write(tmp_path / "lev" / name / "a.txt", "x")
    assert uploaded(tmp_path) == [tmp_path / "lev" / "arkiv"]


def test_a_new_disk_is_empty_enough_for_a_store(tmp_path):
    (tmp_path / "store" / "lost+found").mkdir(parents=True)
    assert fondsgraph.publish(write(tmp_path / "a.xml", ead()), tmp_path / "store").ok
