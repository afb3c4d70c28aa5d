import re

import pymarc
import pytest
from lxml import etree

import fondsgraph
from fondsgraph.sources.marc.records import unescaped
from fondsgraph.sources.marc.rules import rules_by_tag
from support import ROOT, as_dkabm, kinds, parse_xml, read_rdf, shared, triples, write

# The ABM report's two examples from a library.
LINES = """001 00 *a43528076
004 00 *rn*ah
008 00 *a1992*leng
009 00 *aa*gxx
021 00 *a1-874045-01-1
100 00 *aWallace*hPatrick F.
245 00 *aThe ¤Viking Age build
    ings of Dublin*ePatrick F. Wallace
260 00 *aDublin*bRoyal Irish Academy*c1992
300 00 *a2 bind
440 00 *aMedieval Dublin Excavations 1982-81*vvol. 1
652 00 *m91.155
666 00 *fvikingetiden*fbygninger*farkæologi*eIrland*eDublin
$
001 00 *a43528092
004 00 *rn*ab
014 00 *a43528076
245 00 *gPart 2*aIllustrations
300 00 *avii, 215 sider
$
"""
EXAMPLES = {
    "43528076": [
        ("identifier", "43528076"), ("source", "DanBib"), ("title", "The Viking Age buildings of Dublin"),
        ("alternative", "Medieval Dublin Excavations 1982-81 ; vol. 1"), ("creator", "Patrick F. Wallace"),
        ("subject", "91.155"), ("subject", "vikingetiden"), ("subject", "bygninger"), ("subject", "arkæologi"),
        ("publisher", "Dublin : Royal Irish Academy"), ("date", "1992"), ("type", "Collection"), ("type", "tekst"),
        ("format", "papirform"), ("format", "2 bind"), ("identifier", "1-874045-01-1"), ("language", "engelsk"),
        ("spatial", "Irland"), ("spatial", "Dublin"),
    ],
    "43528092": [
        ("identifier", "43528092"), ("source", "DanBib"), ("title", "Part 2 : Illustrations"), ("type", "Text"),
        ("format", "vii, 215 sider"), ("isPartOf", "43528076"),
    ],
}  # fmt: skip


def fields_of(lines):
    records = [record.replace("\n    ", "").strip().splitlines() for record in lines.split("$") if record.strip()]
    return [
        [(line[:3], [(part[0], part[1:]) for part in line.split("*")[1:]]) for line in record] for record in records
    ]


def as_iso2709(lines):
    data = b""
    for record in fields_of(lines):
        contents = [
            ("00" + "".join(f"\x1f{code}{value}" for code, value in parts) + "\x1e").encode("latin-1")
            for _, parts in record
        ]
        directory = "".join(
            f"{tag}{len(contents[at]):04}{sum(map(len, contents[:at])):05}" for at, (tag, _) in enumerate(record)
        )
        body = f"{directory}\x1e".encode() + b"".join(contents) + b"\x1d"
        data += f"{len(body) + 24:05}n    22{len(directory) + 25:05}0 445  ".encode()[:24] + body
    return data + b"\x19" * 9


def as_xml(lines):
    def field(tag, parts):
        return (
            f'<datafield tag="{tag}">'
            + "".join(f'<subfield code="{code}">{value}</subfield>' for code, value in parts)
            + "</datafield>"
        )

    records = ("<record>" + "".join(field(*each) for each in record) + "</record>" for record in fields_of(lines))
    return f'<collection xmlns="info:lc/xmlns/marcxchange-v1">{"".join(records)}</collection>'


SAVED = {
    "Latin-1": lambda lines: lines.encode("latin-1"),
    "Windows": lambda lines: lines.replace("\n", "\r\n").encode("utf-16"),
    "spaced, with no $": lambda lines: re.sub(r" ?(\*.)", r" \1 ", lines).replace("$", ""),
    "mixed": lambda lines: lines.encode().replace("arkæ".encode(), b"ark\xe6") + "001 00 *aø\n004 00 *rd".encode(),
    "ISO 2709": as_iso2709,
    "MarcXchange": as_xml,
}


@pytest.mark.parametrize("mapping", ["full", "simple"])
@pytest.mark.parametrize("saved", SAVED)
def test_the_reports_examples_come_out_field_for_field(tmp_path, saved, mapping):
    write(tmp_path / "in" / "poster.dat", SAVED[saved](LINES))
    report, records = as_dkabm(
        tmp_path, tmp_path / "in", profile=write(tmp_path / "p.toml", f'[catalogue]\ndanmarc2 = "{mapping}"')
    )
    assert (report.findings, records) == ([], EXAMPLES)
    assert triples("<catalogue/DanBib/43528092> dcterms:isPartOf <catalogue/DanBib/43528076> .") <= read_rdf(
        tmp_path / "rdf" / "poster.ttl"
    )


def test_the_simple_mapping_names_what_it_leaves_out(tmp_path):
    source = write(tmp_path / "in.lin", "001 00 *a1\n245 00 *aBog*foversat af Ea Vig\n520 00 *aTidligere: 1901\n")
    assert as_dkabm(tmp_path, source)[1]["1"][3:] == [
        ("contributor", "oversat af Ea Vig"),
        ("source", "Tidligere: 1901"),
    ]
    report, records = as_dkabm(tmp_path, source, profile=write(tmp_path / "p.toml", '[catalogue]\ndanmarc2 = "simple"'))
    assert (records["1"][3:], [each.what for each in report.sources[0].not_carried]) == (
        [],
        ["field 245 *f", "field 520 *a"],
    )


def test_every_field_of_the_appendix_has_a_rule_or_a_reason():
    appendix = (
        shared("sources", "004_75453aea531e58e8.txt")
        .read_text(encoding="utf-8")
        .partition("Konvertering DanMARC2 ->")[2]
    )
    tags = set(re.findall(r"\t(\d{3})\b", appendix.partition("Bilag F")[0]))
    left_out = (ROOT / "docs" / "catalogues.md").read_text(encoding="utf-8").partition("## Left out")[2]
    assert len(tags) > 100
    assert {tag for tag in tags - rules_by_tag("danmarc2").keys() if tag not in left_out} == set()


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("a@*b@@c", "a*b@c"),
        ("@@0131", "@0131"),
        ("K@åberb@0301el", "Kꜳberbél"),
        ("Den ¤gode @¤", "Den gode ¤"),
        ("a@b.dk", "a@b.dk"),
    ],
)
def test_escapes_are_decoded_once(written, read):
    assert unescaped(written) == read


@pytest.mark.parametrize("content", [LINES.replace("245 00 *gPart", "rod\n245 00 *gPart"), as_iso2709(LINES)[:-30]])
def test_a_broken_record_is_reported_and_the_rest_read(tmp_path, content):
    report, records = as_dkabm(tmp_path, write(tmp_path / "in.dat", content))
    assert (kinds(report), list(records)) == (["broken-record"], ["43528076"])


def test_a_record_with_no_title_is_a_violation_and_is_not_published(tmp_path):
    source = write(tmp_path / "in.lin", LINES + "001 00 *a7\n300 00 *a9 sider\n$\n")
    assert kinds(fondsgraph.convert(source, tmp_path / "rdf")) == ["record-title"]
    for given in (source, tmp_path / "rdf"):
        assert not fondsgraph.publish(given, tmp_path / "store").ok
        assert fondsgraph.query("sources", tmp_path / "store").rows == [
            {"sector": "library", "source": "DanBib", "descriptions": "2"}
        ]


def test_marc21_is_the_same_from_xml_utf8_and_marc8(tmp_path):
    def field(tag, **parts):
        return pymarc.Field(tag, pymarc.Indicators("1", "0"), [pymarc.Subfield(*part) for part in parts.items()])

    record = pymarc.Record(leader="00000nam a2200000 a 4500", force_utf8=True)
    record.add_field(
        pymarc.Field("001", data="5"),
        pymarc.Field("003", data="NO-X"),
        field("100", a="Léger, Ada B.,", d="1901-1977,", e="author."),
    )
    record.add_field(
        field("245", a="Kaia :", b="en historie /"),
        field("264", a="Nordvik :", b="Kaikanten,", c="1950."),
        field("650", a="Docks", z="Norway."),
    )
    marc8 = record.as_marc().replace("é".encode(), b"\xe2e").replace(b"nam a", b"nam  ")
    for content in (pymarc.record_to_xml(record, namespace=True), record.as_marc(), marc8):
        assert as_dkabm(tmp_path, write(tmp_path / "in.dat", content))[1]["5"][1:] == [
            ("source", "NO-X"), ("title", "Kaia : en historie"), ("creator", "Léger, Ada B."),
            ("subject", "Docks--Norway"), ("publisher", "Nordvik : Kaikanten"), ("date", "1950"), ("type", "Text"),
        ]  # fmt: skip


def test_a_name_meets_its_authority_record(tmp_path):
    authority = "001 00 *a9*b870979\n025 00 *a123*2viaf\n046 00 *f1927\n100 00 *aMyrvang*hSolveig\n$\n"
    fondsgraph.convert(
        write(tmp_path / "in.lin", f"{authority}001 00 *a1\n100 00 *5870979*69\n245 00 *aBog"), tmp_path / "rdf"
    )
    assert triples("""<catalogue/DanBib/1> dcterms:creator <agent/870979:9> .
        <agent/870979:9> rico:name "Myrvang, Solveig" ; owl:sameAs <http://viaf.org/viaf/123> ;
        rico:beginningDate "1927"^^xsd:gYear .""") <= read_rdf(tmp_path / "rdf" / "in.ttl")


def test_the_74_records_give_one_graph_from_three_files(tmp_path):
    report = fondsgraph.convert(sorted(shared("corpus", "abm", "dbc-dataio-danmarc2").glob("*-74-*")), tmp_path)
    assert [source.records for source in report.sources] == [74] * 3
    assert len({path.read_bytes() for path in tmp_path.glob("*.ttl")}) == 1


@pytest.mark.parametrize(
    "name",
    ["example_common", "harrypotter_common", "koraan-empty-local-data_common", "vildheks_common", "vildheks_local"],
)
def test_we_agree_with_dbc(tmp_path, name):
    """DBC's title is the main title alone, and its publisher has no place. Appendix E takes more."""
    path = shared("corpus", "abm", "dbc-pairs-danmarc2-dkabm", f"{name}Data.xml")
    theirs = parse_xml(path).find("record")
    merged = etree.tostring(next(etree.parse(path).iter("{info:lc/xmlns/marcxchange-v1}record")))
    [values] = as_dkabm(tmp_path, write(tmp_path / "in.xml", merged))[1].values()
    ours = {
        tag: [text for each, text in values if each == tag]
        for tag in ("title", "creator", "date", "publisher", "identifier")
    }
    assert re.split(r"\. | : ", ours["title"][0])[0] == theirs.findtext("title")
    assert ours["creator"][:1] == [each.text for each in theirs.findall("creator")[:1]]
    assert ours["date"][0] == theirs.findtext("date")
    assert ours["publisher"][0].partition(" : ")[2] == theirs.findtext("publisher")
    assert ours["identifier"][1:] == [each.text for each in theirs.findall("identifier")[1:]]


def marc21(fields, status="n"):
    return (
        f'<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000{status}am a2200000 a 4500</leader>'
        '<controlfield tag="001">1</controlfield><controlfield tag="008">200101m19209999</controlfield>'
        f'<datafield tag="245" ind1="0" ind2="0"><subfield code="a">Aalesund</subfield></datafield>{fields}</record>'
    )


def test_a_private_field_is_withheld_and_an_open_span_kept(tmp_path):
    notes = "".join(
        f'<datafield tag="561" ind1="{flag}" ind2=" "><subfield code="a">Eier {flag}</subfield></datafield>'
        for flag in "01"
    )
    report, records = as_dkabm(tmp_path, write(tmp_path / "in.xml", marc21(notes)))
    assert [text for tag, text in records["1"] if tag in {"description", "date"}] == ["Eier 1", "1920-"]
    assert report.withheld == {"values": 1}


def test_a_file_of_deletions_says_that_it_takes_nothing_out(tmp_path):
    report = fondsgraph.publish(write(tmp_path / "in.xml", marc21("", status="d")), tmp_path / "store")
    assert kinds(report) == ["only-deletions"]
