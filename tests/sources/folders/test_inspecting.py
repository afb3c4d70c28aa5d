import os
import time
from importlib.util import find_spec

import pytest

import fondsgraph
from fondsgraph.sources.folders.name_dates import date_in
from inspecting import DATES, FORMATS, LINKS, OPEN, PEOPLE, PLAN, TITLES, case, described, tree
from made_documents import docx, jpeg, mail, pdf
from support import all_bytes, independent_check, kinds, read_rdf, run, shared, write

LETTER = (
    "From: Kari Berg <kari@example.org>\nTo: Per Lie <per@example.org>, post@example.org\n"
    'Cc: "siv@example.org" <root@localhost>, Ola Dahl <ola@example.org>\nBcc: Gro Skjult <gro@example.org>\n'
    "Subject: Lønnskrav\nDate: Tue, 3 Mar 2009 10:00:00 +0100"
)


def public_output(folder):
    return b"".join(all_bytes(folder / "rdf").values()).decode().lower()


def test_real_documents_get_their_formats_dates_and_correspondents(tmp_path):
    report, rows = described(shared("corpus", "documents"), tmp_path)
    assert report.findings == []
    assert rows(FORMATS) == {
        ("Club-Report.doc", "fmt/40"), ("FRPEnForm.pdf", "fmt/20"), ("MS-OfficeOpenXML-samples.zip", "x-fmt/263"),
        ("complex.mbox", "fmt/720"), ("testMSG_att_doc.msg", "x-fmt/430"), ("testGroupWiseEml.eml", "fmt/950"),
        ("testLotusEml.eml", "fmt/950"), ("testRFC822_multipart_attachments.eml", "fmt/950"),
        ("SOURCE.txt", "x-fmt/111"), ("droid-gui-m.csv", "x-fmt/18"), ("sf.csv", "x-fmt/18"),
    }  # fmt: skip
    thread, outlook = "Re: question about when shuffle/sort start working", "test pièce jointe 1"
    assert {row for row in rows(DATES) if row[2] not in {"file system", "what it holds"}} == {
        ("Club-Report.doc", "2011-05-24", "Office metadata"),
        ("FRPEnForm.pdf", "2003-06-18", "PDF metadata"),
        ("MS-OfficeOpenXML-samples.zip", "2007-08-14", "zip listing, last saved"),
        (thread, "2009-05-31", "e-mail header"),
        (thread, "2009-06-01", "e-mail header"),
        (outlook, "2009-04-22", "e-mail header"),
        ("test333", "2013-06-27", "e-mail header"),
        ("testLotusEml.eml", "2012-10-04", "e-mail header"),
    }
    assert rows(PEOPLE.format("hasSender")) == {
        (thread, "Jothi Padmanabhan"), (thread, "Jianmin Woo"), (outlook, "Nicolas1 23456"), ("EML 1", "Bugs Bunny"),
        ("test333", "Novell GroupWise"), ("testLotusEml.eml", "xxx.xxx@xxxx.de"),
    }  # fmt: skip
    assert rows(PEOPLE.format("hasAddressee")) == {
        (thread, "core-user@hadoop.apache.org"), (outlook, "Nicolas1 23456"), ("EML 1", "Bugs Bunny"),
        ("testLotusEml.eml", "xxxx@alfresco.com"),
    }  # fmt: skip
    attached = 'SELECT ?name { [] fg:displayLabel ?name ; fg:link ?link FILTER CONTAINS(?link, "#attachment") }'
    assert {name for (name,) in rows(attached)} == {
        "test-unicode.doc", "pj1.txt", "Test TxtA.txt", "Test TxtB.txt", "test.eml", "Neues Textdokument.txt",
    }  # fmt: skip
    assert not independent_check("check_rico")(read_rdf(tmp_path / "rdf" / "documents.ttl"))[0]


def test_a_copied_tree_is_dated_by_its_files(tmp_path):
    disk = tree(
        tmp_path,
        {
            "a.pdf": pdf(info="/CreationDate (D:20080102) /ModDate (D:20090101)"),
            "b.jpg": jpeg("2011:05:01 11:30:00"),
            "template.docx": docx(created="2006-09-16T00:00:00Z", modified="2010-02-03T10:00:00Z"),
            "Referat 17.03.2009.pdf": pdf(info="/CreationDate (D:19700101) /ModDate (D:29990101)"),
            "undated.txt": "text",
        },
    )
    report, _ = described(disk, tmp_path, inspect=False)
    assert (kinds(report), "--inspect" in report.findings[0].remedy) == (["day-of-copying"], True)
    report, rows = described(disk, tmp_path)
    assert rows(DATES) == {
        ("disk", "2008-01-02/2011-05-01", "what it holds"),
        ("a.pdf", "2008-01-02", "PDF metadata"),
        ("b.jpg", "2011-05-01", "EXIF"),
        ("template.docx", "2010-02-03", "Office metadata, last saved"),
        ("Referat 17.03.2009.pdf", "2009-03-17", "file name"),
    }
    changed = "SELECT ?title ?source { [] rico:title ?title ; rico:hasModificationDate/fg:dateSource ?source }"
    assert rows(changed) == {("a.pdf", "PDF metadata"), ("undated.txt", "file system")}
    assert report.findings == []
    assert {each.what: each.count for each in report.sources[0].not_carried}["a date inside a file"] == 3


def test_a_year_in_a_name_gives_way_to_an_earlier_day_of_change(tmp_path):
    os.utime(write(tmp_path / "disk" / "Budsjett 2012.txt", "x"), (1299150000, 1299150000))
    assert ("Budsjett 2012.txt", "2011-03-03", "file system") in described(tmp_path / "disk", tmp_path)[1](DATES)


@pytest.mark.parametrize("days_ago", [(4000, 4000), (0, 9)])
def test_an_old_day_or_several_get_no_warning(tmp_path, days_ago):
    for name, days in zip("ab", days_ago, strict=True):
        os.utime(write(tmp_path / "disk" / name, name), (time.time() - days * 86400,) * 2)
    assert described(tmp_path / "disk", tmp_path, inspect=False)[0].findings == []


@pytest.mark.parametrize(
    ("name", "normal"),
    {
        "Referat 2009-03-17.doc": "2009-03-17", "IMG_20090317_101500.jpg": "2009-03-17", "brev_17.3.2009": "2009-03-17",
        "03.04.2009.txt": "2009-04-03", "03-17-2009.txt": "2009-03-17", "03-04-2009.txt": "2009",
        "Tale 1. mai 2009.doc": "2009-05-01", "Minutes March 17, 2009": "2009-03-17", "referat_mars_2009": "2009-03",
        "Årsmelding 2009.pdf": "2009", "Avtale 2008-2010.pdf": "2008/2010", "Sesong 2008-09.xls": "2008",
        "IMG_2009.jpg": "", "DSC02009.jpg": "", "Sak nr. 2009.doc": "", "Streiken i 1921.doc": "",
        "Kari f. 17.03.1985.doc": "", "17038512345.pdf": "", "20091345.txt": "", "v1.2009.3.zip": "",
    }.items(),
)  # fmt: skip
def test_dates_in_names(name, normal):
    assert date_in(name) == normal


def test_a_message_is_a_record_whose_addresses_stay_closed(tmp_path):
    disk = tree(tmp_path, {"post/a.eml": mail(LETTER, attachments=[("Krav.pdf", pdf())])})
    _, rows = described(disk, tmp_path, OPEN, audience="public")
    assert rows(PEOPLE.format("hasSender")) == {("Lønnskrav", "Kari Berg")}
    assert rows(PEOPLE.format("hasAddressee")) == {("Lønnskrav", "Per Lie"), ("Lønnskrav", "Ola Dahl")}
    assert rows(LINKS) == {("Lønnskrav", "post/a.eml"), ("Lønnskrav", "post/a.eml#attachment-1")}
    assert [
        word for word in ("example.org", "example-org", "localhost", "skjult") if word in public_output(tmp_path)
    ] == []
    compared = fondsgraph.roundtrip(disk, source_format="folder", inspect=True)
    assert (compared.ok, compared.findings) == (True, [])


def test_the_creator_is_known_as_a_sender(tmp_path):
    profile = '[creator]\nname = "Kari Berg"\ntype = "person"\nidentifier = "P-7"'
    _, rows = described(tree(tmp_path, {"a.eml": mail(LETTER)}), tmp_path, profile)
    assert rows('SELECT ?t { [] rico:hasSender ?a ; rico:title ?t . [] rico:title "disk" ; rico:hasCreator ?a }') == {
        ("Lønnskrav",)
    }


def test_a_message_keeps_its_iri_when_the_mailbox_loses_another(tmp_path):
    messages = [b"From - Mon Jun  1 05:00:00 2009\n" + mail(f"Subject: {each}\nMessage-ID: <{each}>") for each in "ab"]
    query = 'SELECT ?iri { ?iri rico:title "b" ; a rico:Record ; rico:isDirectlyIncludedIn/rico:title "Inbox" }'
    iris = [
        described(tree(tmp_path, {"Inbox": b"".join(kept)}), tmp_path)[1](query) for kept in (messages, messages[1:])
    ]
    assert (len(iris[0]), iris[0]) == (1, iris[1])


@pytest.mark.parametrize("how", ["by default", "by the plan"])
def test_nothing_from_a_withheld_file_is_public(tmp_path, how):
    closed = {
        "a.eml": mail(LETTER, attachments=[("Diagnose.pdf", b"x")]),
        "Hemmelig.pdf": b"%PDF-",
        "Tvilling.txt": "same",
    }
    disk = tree(tmp_path, {f"Personal/{name}": content for name, content in closed.items()} | {"Kopi.txt": "same"})
    plan = write(tmp_path / "plan.csv", f"{PLAN}./Personal,,,,x\n")
    options = {} if how == "by default" else {"profile": OPEN, "plan": plan}
    report, _ = described(disk, tmp_path, audience="public", **options)
    assert sorted(kinds(report)) == ["damaged", "duplicate-files"]
    planted = ("kari", "per lie", "example.org", "nnskrav", "diagnose", "hemmelig", "tvilling")
    assert [word for word in planted if word in public_output(tmp_path)] == []
    (duplicates,) = (
        each for each in described(disk, tmp_path, **options)[0].findings if each.kind == "duplicate-files"
    )
    assert (duplicates.source, duplicates.message) == (
        "disk/Kopi.txt",
        "The same 4 bytes are in 'Personal/Tvilling.txt'.",
    )


def test_a_retitled_folder_is_named_by_no_link_or_finding(tmp_path):
    disk = tree(tmp_path, {"Brattbakk/a.eml": mail(LETTER, attachments=[("b.txt", b"x")]), "Brattbakk/c.pdf": b"%PDF-"})
    plan = write(tmp_path / "plan.csv", f"{PLAN}./Brattbakk,,Personsak,,\n")
    report, rows = described(disk, tmp_path, OPEN, audience="public", plan=plan)
    assert (kinds(report), rows(TITLES)) == (["damaged"], {("Lønnskrav",), ("c.pdf",)})
    assert "brattbakk" not in public_output(tmp_path)


def test_bookkeeping_is_no_record(tmp_path):
    mets = '<mets xmlns="http://www.loc.gov/METS/"/>'
    of_bag = dict.fromkeys(["bagit.txt", "bag-info.txt", "manifest-sha256.txt", "tagmanifest-md5.txt"], "x")
    of_package = {"data/METS.xml": mets, "data/mets.xsd": "x", "data/administrative_metadata/dias-premis.xml": "x"}
    records = {
        "data/brev.txt": "x",
        "data/a/manifest-1.txt": "x",
        "data/a/mets.xml": "<lag/>",
        "data/a/premis.xml": "x",
    }
    report, rows = described(tree(tmp_path, of_bag | of_package | records), tmp_path, inspect=False)
    assert {link for _, link in rows(LINKS)} == set(records)
    assert {each.what: each.count for each in report.sources[0].not_carried} == {"a BagIt file": 4, "a METS file": 3}


def test_attachments_that_conversion_renamed(tmp_path):
    names = {"Listed": "Krav.doc", "Inside": "Tilbud.doc", "Numbered": "Protokoll.doc", "Lost": "Borte.doc"}
    notes = "".join(
        f"Journalnr: 008-0000{number}\nEmne: {title}\nVedlegg: {name}\n\n"
        for number, (title, name) in enumerate(names.items(), 1)
    )
    files = {
        "a1.pdf": pdf("1", "/CreationDate (D:20230101)"),
        "a2.pdf": pdf("2", "/Title (Microsoft Word - Tilbud.doc) /CreationDate (D:20080506)"),
        "008-00003_1.pdf": pdf("3"),
        "svar.eml": mail(LETTER),
    }
    write(
        tmp_path / "renamed.csv",
        "Før;Etter\r\nD:\\07-00009\\Borte.doc;a1.pdf\r\nD:\\08-00001\\KRAV.DOC;a1.pdf\r\n".encode("cp1252"),
    )
    profile = '[cases]\nrenamed = "renamed.csv"'
    report, rows = described(tree(tmp_path, case(notes, files)), tmp_path, profile, source_format=None)
    paired = {(title, link.removeprefix("08-00001/")) for title, link in rows(LINKS) if link.endswith(".pdf")}
    assert paired == {("Listed", "a1.pdf"), ("Inside", "a2.pdf"), ("Numbered", "008-00003_1.pdf")}
    assert kinds(report) == ["missing-attachment"]
    assert rows(DATES) == {("Inside", "2008-05-06", "PDF metadata"), ("Lønnskrav", "2009-03-03", "e-mail header")}


def test_a_closed_document_whose_attachment_is_missing_closes_the_loose_files(tmp_path):
    notes = "Journalnr: 008-00001\nLesetilgang: lukket\nVedlegg: Diagnose.doc\n\n"
    notes += "Journalnr: 008-00002\nEmne: Krav\nVedlegg: b.pdf"
    disk = tree(tmp_path, case(notes, {"0001.pdf": "x", "b.pdf": "y"}))
    _, rows = described(disk, tmp_path, OPEN, source_format=None, inspect=False, audience="public")
    assert {link for _, link in rows(LINKS)} == {"08-00001/notater.txt", "08-00001/b.pdf"}


@pytest.mark.parametrize(("content", "told"), [(None, "cannot be read"), ("one column", "No row has two cells")])
def test_a_faulty_list_of_renamed_files_stops_the_run(tmp_path, content, told):
    if content:
        write(tmp_path / "renamed.csv", content)
    with pytest.raises(fondsgraph.ProfileError, match=f"renamed.csv: .*{told}"):
        described(tree(tmp_path, case("", {})), tmp_path, '[cases]\nrenamed = "renamed.csv"')


@pytest.mark.parametrize("command", ["convert", "validate", "roundtrip", "publish"])
def test_a_missing_extra_gives_one_line(tmp_path, monkeypatch, command):
    monkeypatch.setattr("fondsgraph.runs.arguments.find_spec", lambda name: name != "pygfried" and find_spec(name))
    result = run(command, tree(tmp_path, {"a": "x"}), "--as", "folder", "--inspect", "-o", tmp_path / "out")
    assert (result.exit_code, result.output.count("\n")) == (2, 1)
    assert 'pip install ".[inspect]"' in result.output
    assert not (tmp_path / "out").exists()
