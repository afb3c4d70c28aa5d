"""Names as other systems leave them: in old code pages, and of folders that are no part of an archive."""

import struct
import zipfile
import zlib

import pytest

import fondsgraph
from fondsgraph.model.limits import Limits
from fondsgraph.web.workbench.uploads import unpack
from support import all_bytes, ead, kinds, write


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
