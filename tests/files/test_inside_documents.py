import errno
import io
from datetime import datetime

import pytest
import xlwt
from compressed_rtf import compress
from openpyxl import Workbook

from fondsgraph.files.inspection.contents import read_contents
from fondsgraph.files.inspection.facts import Wish
from fondsgraph.files.inspection.mail import is_mailbox, spans_of_messages
from fondsgraph.model.limits import Limits
from fondsgraph.model.text.words import unpack
from made_documents import compound, doc, docx, jpeg, locked_pdf, mail, odt, outlook_item, pdf, ppt, zipped
from support import shared, write

NORDIC = "Blåbær og øl på Ålesund kai"
RUSSIAN = "Протокол общего собрания членов профсоюза портовых рабочих, которое состоялось в марте этого года."


def read(data, name="file", **limits):
    return read_contents(io.BytesIO(data), name, Wish(details=True, words=True), Limits(**limits))


def words(data, name="file"):
    contents = read(data, name)
    assert contents.faults == []
    return unpack(contents.packed_words)


def saved(workbook):
    data = io.BytesIO()
    workbook.save(data)
    return data.getvalue()


INFO = "/CreationDate (D:20080102030405+01'00') /ModDate (D:20090101)"
XMP = b'%<x:xmpmeta xmlns:pdf="http://ns.adobe.com/pdf/1.3/" xmp:CreateDate="2011-02-03T04:05:06Z"></x:xmpmeta>\n'
DATED = {
    "pdf": (pdf(info=INFO), "2008-01-02T03:04", "2009-01-01T00:00"),
    "pdf with XMP alone": (pdf(more=XMP), "2011-02-03T04:05", ""),
    "docx": (docx("", "2010-05-06T07:08:00Z", "2010-06-01T00:00:00Z"), "2010-05-06T07:08", "2010-06-01T00:00"),
    "odt": (odt(created="2009-10-11T12:13:14.15"), "2009-10-11T12:13", ""),
    "doc": (doc(), "2003-04-05T06:07", ""),
    "rtf": (rb"{\rtf1{\info{\creatim\yr1999\mo3\dy4\hr5\min6}}}", "1999-03-04T05:06", ""),
    "jpeg": (jpeg("2008:05:01 11:30:00"), "2008-05-01T11:30", ""),
    "jpeg with an empty clock": (jpeg("0000:00:00 00:00:00"), "", ""),
    "zip": (zipped({"a.txt": "a"}), "", "2007-08-14T12:00"),
}  # fmt: skip


@pytest.mark.parametrize("case", DATED)
def test_the_dates_inside_are_read_whatever_the_name(case):
    data, created, modified = DATED[case]
    contents = read(data)
    assert (contents.created, contents.modified, contents.faults) == (created, modified, [])


ENCODINGS = ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "cp865", "cp850", "mac_roman")
WORDED = {
    "pdf": pdf(NORDIC),
    "docx": docx(
        "<p><r><t>Blå</t></r><r><t>bær</t><tab/><t>og øl</t></r><delText>strøket</delText></p>"
        "<p><instrText>PAGE</instrText><t>på Ålesund kai</t></p>"
    ),
    "pptx": docx(f"<p><t>{NORDIC}</t></p>", part="ppt/slides/slide1.xml"),
    "odt": odt("<h>Blå<span>bær</span><s/>og øl</h><p>på Ålesund kai</p>"),
    "doc": doc("Blå\x1fbær og \x13 HYPERLINK x \x14øl\x15\r", "på Ålesund\x07kai"),
    "ppt": ppt(NORDIC, master="Klikk for å redigere"),
    "rtf": rb"{\rtf1\ansi{\fonttbl{\f0 Arial;}}Bl\'e5b\'e6r og \u248?l\par p\'e5 \'c5lesund kai}",
    "html": "<html><style>p {}</style><p>Bl&aring;<b>bær</b> og øl<br>på</p><td>Ålesund</td>kai".encode("cp1252"),
    "xml": "<?xml version='1.0'?><brev><til>Blåbær og øl</til><![CDATA[på Ålesund kai]]></brev>".encode(),
    "decomposed": NORDIC.replace("å", "a\u030a").encode(),
} | {name: NORDIC.encode(name) for name in ENCODINGS}


@pytest.mark.parametrize("case", WORDED)
def test_words_are_read_as_a_reader_sees_them(case):
    assert words(WORDED[case]) == NORDIC


@pytest.mark.parametrize("encoding", ["cp1251", "koi8-r"])
def test_text_in_another_script(encoding):
    assert words(RUSSIAN.encode(encoding)) == RUSSIAN


def test_the_cells_of_workbooks_old_and_new():
    old, new = xlwt.Workbook(), Workbook()
    old.add_sheet("Sheet").write(0, 0, NORDIC)
    new.active.append([NORDIC])
    assert words(saved(old)) == words(saved(new)) == f"Sheet {NORDIC}"


def test_the_words_of_real_documents():
    office, messages = shared("corpus", "documents", "office"), shared("corpus", "documents", "mail")
    found = {path.name: words(path.read_bytes(), path.name) for path in (*office.iterdir(), *messages.iterdir())}
    assert "Hey Club Heads! Here are a few tips" in found["Club-Report.doc"]
    assert "APPLICATION FORM: page 5 of 5" in found["FRPEnForm.pdf"]
    assert all(each in found["MS-OfficeOpenXML-samples.zip"] for each in ("pptx Lorem", "docx Lorem", "ipsum 222"))
    assert found["testMSG_att_doc.msg"].startswith("contenu test-unicode.doc école")
    assert found["testGroupWiseEml.eml"].startswith("test test.eml test2 Neues Textdokument.txt sss")


@pytest.mark.parametrize(
    ("data", "name", "kind"),
    [
        (locked_pdf(), "a.pdf", "encrypted"),
        (doc("hemmelig", flags=0x100), "a.doc", "encrypted"),
        (compound({"EncryptedPackage": b"x"}), "a.docx", "encrypted"),
        (odt("hemmelig", manifest="<encryption-data/>"), "a.odt", "encrypted"),
        (b"From: a@example.org\nContent-Type: application/pkcs7-mime\n\nabc", "a.eml", "encrypted"),
        (pdf("a")[:40], "a.pdf", "damaged"),
        (docx("a")[:90], "a.docx", "damaged"),
        (doc("a")[:600], "a.doc", "damaged"),
        (b"\xff\xd8\xff\xe1", "a.jpg", "damaged"),
        (bytes(range(256)), "a.pdf", "damaged"),
        (b"No headers here.", "a.eml", "damaged"),
        (bytes(900), "a.doc", "damaged"),
        (bytes(900), "a.eml", "damaged"),
        (bytes(range(256)), "a.msg", "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_read_says_why(data, name, kind):
    contents = read(data, name)
    assert ([fault.kind for fault in contents.faults], contents.packed_words) == ([kind], b"")


@pytest.mark.parametrize(
    "name", ["mail/testMSG_att_doc.msg", "office/Club-Report.doc", "mail/testRFC822_multipart_attachments.eml"]
)
@pytest.mark.parametrize("with_words", [False, True])
def test_a_file_that_is_cut_short_loses_nothing_in_silence(name, with_words):
    def read_until(end):
        return read_contents(io.BytesIO(data[:end]), name, Wish(details=True, words=with_words), Limits())

    data = shared("corpus", "documents", name).read_bytes()
    whole = read_until(None)
    cut = [read_until(len(data) * percent // 100) for percent in range(50, 100, 2)]
    assert (whole.faults, [each for each in cut if each != whole and not each.faults]) == ([], [])


def test_a_finding_has_no_path_of_this_computer(tmp_path):
    with write(tmp_path / "a.jpg", b"\xff\xd8\xff\x00\x00").open("rb") as stream:
        (fault,) = read_contents(stream, "a.jpg", Wish(details=True, words=False), Limits()).faults
    assert fault.message.endswith("the head of the image cannot be read.")


def test_a_failing_disk_is_not_taken_for_a_damaged_file():
    class Failing(io.BytesIO):
        def read(self, size=-1):
            if size < 0:
                raise OSError(errno.EIO, "Input/output error")
            return super().read(size)

    with pytest.raises(OSError, match="Input/output"):
        read_contents(Failing(rb"{\rtf1}"), "a.rtf", Wish(details=True, words=False), Limits())


def test_a_fault_halfway_keeps_what_was_read():
    contents = read(docx("<p>", "2010-05-06T07:08:00Z"))
    assert (contents.created, contents.faults[0].kind) == ("2010-05-06T07:08", "damaged")


def test_no_entity_is_fetched(tmp_path):
    (secret := tmp_path / "secret.txt").write_text("hemmelig")
    part = f'<!DOCTYPE d [<!ENTITY e SYSTEM "{secret.as_uri()}">]><d><t>åpen &e;</t></d>'
    assert words(zipped({"[Content_Types].xml": "<a/>", "word/document.xml": part})) == "åpen"
    assert "hemmelig" not in words(part.encode(), "a.xml")


def test_words_past_the_limit_are_cut_off_with_a_finding():
    contents = read(b"ord " * 300_000, text_mib=1)
    assert "limits.text_mib" in contents.faults[0].remedy
    assert 1_000_000 < len(unpack(contents.packed_words)) < 1_100_000


def test_files_inside_files_have_a_limit():
    data = b"innerst"
    for _ in range(7):
        data = zipped({"a": data})
    assert [fault.kind for fault in read(data).faults] == ["past-limit"]


@pytest.mark.parametrize(
    ("header", "people"),
    [
        (b'"Lie, Per" <per@example.org>, ola@example.org', [("Lie, Per", "per@example.org"), ("", "ola@example.org")]),
        (b"Lie, Per <per@example.org>; Kari Berg", [("Lie, Per", "per@example.org"), ("Kari Berg", "")]),
        (b"per@example.org (Per Lie)", [("Per Lie", "per@example.org")]),
        (b"=?iso-8859-1?Q?L=F8ken,_=C5se?= <aase@example.org>", [("Løken, Åse", "aase@example.org")]),
        (b"=?utf-8?Q?=C3?=\n =?utf-8?B?hXNl?= <aase@example.org>", [("Åse", "aase@example.org")]),
        (b"\xc5se L\xf8ken <aase@example.org>", [("Åse Løken", "aase@example.org")]),
        (b"Styret: a@example.org, b@example.org;", [("", "a@example.org"), ("", "b@example.org")]),
        (b"Kari Berg/Oslo/Forbundet@Forbundet", [("Kari Berg/Oslo/Forbundet@Forbundet", "")]),
        (b"undisclosed-recipients:;", []),
    ],
)
def test_correspondents(header, people):
    assert read(b"Subject: x\nTo: " + header + b"\n\nHei", "a.eml").message.addressees == people


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_message_however_it_was_saved(encoding, line_end):
    text = mail("Subject: Lønn\nDate: 3 Mar 09 23:30 -0700", "Blåbær", [("Årsmøte.pdf", pdf("kai"))]).decode()
    contents = read(text.replace("\n", line_end).encode(encoding), "a.eml")
    assert (contents.message.subject, contents.created) == ("Lønn", "2009-03-03T23:30")
    assert [attachment.name for attachment in contents.message.attachments] == ["Årsmøte.pdf"]
    assert unpack(contents.packed_words) == "Blåbær Årsmøte.pdf kai"


def test_a_message_is_known_without_its_suffix_and_a_memo_is_not_one():
    assert read(mail("Message-ID: <1@example.org>\nSubject: Lønn"), "1234.host").message.subject == "Lønn"
    assert read(b"From: Kari\nTo: Per\nSubject: Notat\n\nHei", "notat.txt").message is None


@pytest.mark.parametrize(("whole", "attached"), [("related", []), ("mixed", ["kai.gif"])])
def test_a_picture_in_the_body_is_no_attachment(whole, attached):
    picture = "Content-Type: image/gif; name=kai.gif\nContent-ID: <1>\n\nGIF89a"
    text = f"Subject: x\nContent-Type: multipart/{whole}; boundary=x\n\n--x\n\nHei\n--x\n{picture}\n--x--"
    assert [each.name for each in read(text.encode(), "a.eml").message.attachments] == attached


def test_a_line_of_a_body_does_not_start_a_message():
    first = b"Subject: 1\n\nFrom here on it rains.\nNote: it does\n\n"
    data = b"From a@example.org Mon Jun  1 04:28:28 2009\n" + first + b"From - Mon Jun  1 05:00:00 2009\nSubject: 2\n"
    assert is_mailbox(data)
    assert [data[start:end] for start, end in spans_of_messages(io.BytesIO(data))] == [first, b"Subject: 2\n"]


def test_an_outlook_message_from_exchange():
    values = {0x0037: "Lønn".encode("cp1252"), 0x3FFD: 1252, 0x0C1A: "Kari Berg", 0x0C1F: "/O=FORBUNDET/CN=KARI"}
    values |= {0x0039: datetime(2004, 5, 6, 7, 8), 0x1009: compress(rb"{\rtf1 Bl\'e5b\'e6r}")}
    forwarded = outlook_item({0x0037: "Krav", 0x1000: "Overtid"}, header_bytes=24)
    parts = outlook_item(values, header_bytes=32) | {
        "__recip_version1.0_#00000000": outlook_item({0x3001: "Per", 0x39FE: "per@example.org", 0x0C15: 1}),
        "__recip_version1.0_#00000001": outlook_item({0x3001: "Ola", 0x0C15: 2}),
        "__recip_version1.0_#00000002": outlook_item({0x3001: "Siv", 0x0C15: 3}),
        "__attach_version1.0_#00000000": outlook_item({0x3707: "a.txt", 0x3701: b"kai"}),
        "__attach_version1.0_#00000001": outlook_item({}) | {"__substg1.0_3701000D": forwarded},
    }
    contents = read(compound(parts))
    message = contents.message
    assert (message.subject, contents.created, message.senders) == ("Lønn", "2004-05-06T07:08", [("Kari Berg", "")])
    assert (message.addressees, message.copies) == ([("Per", "per@example.org")], [("Ola", "")])
    assert message.blind_copies == [("Siv", "")]
    assert [(each.name, each.size) for each in message.attachments] == [("a.txt", 3), ("Krav", 0)]
    assert unpack(contents.packed_words) == "Blåbær a.txt kai Krav Krav Overtid"
