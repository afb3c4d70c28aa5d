"""A finding aid that is read in pieces gives what it gives when read whole."""

import copy
import pickle
import tarfile
import zipfile

import pytest

import fondsgraph
from fondsgraph.model.description import Entry, Unit
from fondsgraph.sources.ead import large as large_ead
from fondsgraph.sources.streaming.stored_units import UnitStore
from support import SAMPLE_PROFILE, SAMPLES, component, ead, shared, write

INTERNAL = 'audience="internal"'
FILES = "\n".join(component(f"Mappe {number}", attributes=f'id="m{number}"') for number in range(12))
DOCTYPE = '<!DOCTYPE ead [\n<!ENTITY sted "Nordvik">\n<!ENTITY ute SYSTEM "ute.xml">]>'


def with_files(odd, attributes='id="s"'):
    series = component("Serie", FILES.replace('"m', '"n') + odd, attributes)
    return ead(f"<dsc>{FILES}{series}{odd}<c/></dsc>")


ACCENTS = with_files(component("Blåbær på Øya"))
CASES = {
    "plain": with_files(""),
    "internal-series": with_files("", INTERNAL),
    "external-above-internal": with_files(component("Skjult", attributes=INTERNAL), 'audience="external"'),
    "odd-mark": with_files("", 'AUDIENCE=" privat"'),
    "internal-dsc": ead(f"<dsc {INTERNAL}>{FILES}</dsc><dsc><c/></dsc>"),
    "link-to-a-later-hidden-unit": ead(
        f"<dsc><c><odd><p><ref target='x'>se</ref></p></odd></c>{FILES}<c id='x' {INTERNAL}/></dsc>"
    ),
    "did-after-the-parts": ead(f"<dsc><c>{FILES}<did><unitid>7</unitid></did></c></dsc>"),
    "text-between-components": with_files("løs<c/> <c/>tekst<c/><c/>"),
    "dsc-with-heading": ead(f"<dsc><head>Liste</head>før<c/> <c/><c/>etter{FILES}<p>Slutt</p></dsc>"),
    "components-in-a-note": with_files(f"<odd><p>Se</p>{FILES}</odd>"),
    "second-archdesc": with_files("").replace("</ead>", f"<archdesc>{FILES}</archdesc></ead>"),
    "comments-and-cdata": with_files(
        "<!-- <c> &x; --><c><did><unittitle><![CDATA[<c> &eacute;]]></unittitle></did></c>"
    ),
    "instructions": with_files(
        "<?fondsgraph level=mappe?>\n<c><?annet?><did/></c><?fondsgraph audience=internal?><c/>"
    ),
    "entities": DOCTYPE + with_files(component("&sted; &eacute; &ute;")),
    "slips": with_files('<c id="a"level="item" id="b"><dao xlink:href="a.pdf" x:title="A"/></c>'),
    "decomposed": with_files(component("pa\u030a")) + "\x1a",
    "utf-16": ACCENTS.encode("utf-16"),
    "utf-8-sig": ACCENTS.encode("utf-8-sig"),
    "undeclared-cp1252": ACCENTS.encode("cp1252"),
    "wrongly-declared": '<?xml version="1.0" encoding="ISO-8859-1"?>' + ACCENTS,
    "mixed-encodings": ACCENTS.encode().replace(b"</ead>", b"\xe5</ead>"),
    "malformed": with_files("<c><did></c>"),
    "too-deep": with_files("<c>" * 260 + "</c>" * 260),
    "ead4": with_files("").replace("did>", "identificationData>"),
}


@pytest.fixture
def both_ways(tmp_path, monkeypatch):
    def outcome(inputs, name, options):
        report = fondsgraph.convert(inputs, tmp_path / name, full=True, **options)
        return [
            (
                [(report.output / name).read_bytes() for name in source.outputs],
                (source.units, source.withheld, sorted(source.findings, key=repr)),
                {each.what: (each.count, sorted(set(each.lines))) for each in source.not_carried},
            )
            for source in report.sources
        ]

    def compare(inputs, piece_bytes=64, **options):
        whole, begun, read = outcome(inputs, "whole", options), [], large_ead.read_large_ead
        with monkeypatch.context() as patch:
            patch.setattr(large_ead, "read_large_ead", lambda *given: begun.append(given) or read(*given))
            patch.setattr("fondsgraph.sources.streaming.xml_pieces.PIECE_BYTES", piece_bytes)
            patch.setattr("fondsgraph.sources.xml_registry.LARGE_BYTES", 0)
            patch.setattr("fondsgraph.sources.streaming.stored_units.PAGE_UNITS", 1)
            patch.setattr("fondsgraph.sources.streaming.stored_units._OPEN_PAGES", 1)
            assert outcome(inputs, "pieces", options) == whole
        assert begun

    return compare


@pytest.mark.parametrize("audience", ["public", "all"])
@pytest.mark.parametrize("name", CASES)
def test_odd_files(both_ways, tmp_path, name, audience):
    for piece_bytes in (45, 701):
        both_ways(write(tmp_path / "in.xml", CASES[name]), piece_bytes, audience=audience, validate=False)


def test_a_file_that_is_cut_short_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("fondsgraph.sources.xml_registry.LARGE_BYTES", 0)
    for end in (-3, -6, -400):
        [finding] = fondsgraph.convert(write(tmp_path / "in.xml", CASES["plain"][:end]), tmp_path / "out").findings
        assert (finding.kind, finding.line > 20) == ("malformed-xml", True)


def test_rules_plans_and_packages(both_ways, tmp_path):
    rules = SAMPLE_PROFILE.read_text(encoding="utf-8") + '\n[audience]\nfields = ["date"]\nsubtrees = ["m3"]'
    plan = write(
        tmp_path / "plan.csv", "path,level,title,leave_out,internal\n<record/f/m1>,,Ny,,\n<record/f/n2>,,,,yes"
    )
    inputs = [SAMPLES, write(tmp_path / "in.xml", CASES["plain"])]
    both_ways(inputs, profile=write(tmp_path / "profile.toml", rules), plan=plan)


def test_packed_files(both_ways, tmp_path):
    source = write(tmp_path / "in.xml", CASES["plain"])
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as packed, tarfile.open(tmp_path / "b.tgz", "w:gz") as tar:
        packed.write(source, "in.xml")
        for name in ("first.xml", "second.xml"):
            tar.add(source, name)
    both_ways([tmp_path / "a.zip", tmp_path / "b.tgz"])


def test_the_corpus(both_ways):
    both_ways(shared("corpus", "archives"), 3000, validate=False)


def test_a_copy_of_a_stored_unit_is_an_ordinary_one():
    unit = Unit("file", "a", [Entry("title", "A")], [Unit(entries=[Entry("title", "B")])])
    stored = UnitStore().stored(copy.deepcopy(unit))
    assert copy.deepcopy(stored) == pickle.loads(pickle.dumps(stored)) == unit


def test_a_change_that_waits_is_seen_by_every_later_look(monkeypatch):
    monkeypatch.setattr("fondsgraph.sources.streaming.stored_units.PAGE_UNITS", 1)
    monkeypatch.setattr("fondsgraph.sources.streaming.stored_units._OPEN_PAGES", 1)
    store = UnitStore()
    first, second = (store.stored(Unit(entries=[Entry("title", title)])) for title in "AB")

    def texts():
        return [entry.text for entry in first.read_entries()]

    assert texts() == ["A"]
    first.change_entries(lambda entries: entries.append(Entry("title", "later")))
    assert texts() == ["A", "later"]
    first.entries.append(Entry("title", "at once"))
    assert second.entries == [Entry("title", "B")]
    assert texts() == [entry.text for entry in first.entries] == ["A", "later", "at once"]
