import re

import pyoxigraph as ox
import pytest
from lxml import etree

import fondsgraph
from fondsgraph.model.dublin_core import ELEMENTS
from fondsgraph.targets.dublin_core.dkabm import CURRENT
from support import (
    ROOT,
    SAMPLE_PROFILE,
    SAMPLES,
    as_dkabm,
    dkabm_values,
    ead,
    independent_check,
    read_rdf,
    run,
    shared,
    write,
)

NAMESPACES = " ".join(f'xmlns:{prefix}="{name}"' for prefix, name in CURRENT.items())
EVERY_ELEMENT = [
    (name, f"{kind} {number}")
    for kind, (_, name, _) in ELEMENTS.items()
    for number in ((2, 1) if "dc_" in kind else (1,))
]


def dkabm(body):
    return f"<dkabm:record {NAMESPACES}>{body}</dkabm:record>"


def test_every_element_is_lifted_and_comes_back(tmp_path):
    prefixes = [ELEMENTS[text.split()[0]].prefix for _, text in EVERY_ELEMENT]
    body = "".join(
        f"<{prefix}:{name}>{text}</{prefix}:{name}>"
        for prefix, (name, text) in zip(prefixes, EVERY_ELEMENT, strict=True)
    )
    report, records = as_dkabm(tmp_path, write(tmp_path / "in.xml", dkabm(body)))
    assert (report.findings, report.sources[0].not_carried, records) == ([], [], {"ac_identifier 1": EVERY_ELEMENT})
    stated = {
        (quad.predicate.value.rpartition("/")[2], type(quad.object)) for quad in read_rdf(tmp_path / "rdf" / "in.ttl")
    }
    resources = {"creator", "contributor", "spatial"}
    assert {
        (name, ox.NamedNode if name in resources else ox.Literal)
        for name, _ in EVERY_ELEMENT
        if name != "preferredName"
    } <= stated


def test_an_edited_triple_changes_the_record(tmp_path):
    as_dkabm(
        tmp_path,
        write(
            tmp_path / "in.xml",
            dkabm("<ac:identifier>1</ac:identifier><dc:title>Før</dc:title><dc:subject>A</dc:subject>"),
        ),
    )
    turtle = (tmp_path / "rdf" / "in.ttl").read_text(encoding="utf-8")
    write(tmp_path / "rdf" / "in.ttl", turtle.replace('"Før"', '"Etter"').replace('subject "A"', 'subject "A", "B"'))
    fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "again", to="dkabm")
    assert dkabm_values(tmp_path / "again" / "unnamed.xml")["1"][1:] == [
        ("title", "Etter"),
        ("subject", "A"),
        ("subject", "B"),
    ]


def test_the_namespace_of_2006_is_written_and_read(tmp_path):
    first = fondsgraph.convert(ROOT / "data" / "bibliotek", tmp_path / "rdf")
    fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "old", to="dkabm-2006")
    fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "new", to="dkabm")
    assert (
        etree.parse(tmp_path / "old" / "DanBib" / "1001.xml").getroot().tag
        == "{http://www.bs.dk/standards/#dkabm}metadata"
    )
    report, records = as_dkabm(tmp_path / "second", tmp_path / "old")
    assert report.summary()["records"] == first.summary()["records"] == 4
    assert records == dkabm_values(tmp_path / "new" / "DanBib.xml")


def test_units_become_records(tmp_path):
    _, records = as_dkabm(tmp_path, SAMPLES, profile=SAMPLE_PROFILE)
    fonds = "https://nordvik.example/record/NVB-A-1001"
    assert {
        ("source", "Nordvik byarkiv"), ("preferredName", "Nordvik Havnearbeiderforening"), ("actPeriod", "1918-2012"),
        ("type", "Collection"), ("temporal", "start=1918; end=2012-12-31"), ("hasPart", f"{fonds}/enheter"),
    } <= set(records[fonds])  # fmt: skip
    assert any(tag == "alternativeName" for tag, _ in records[fonds])
    assert {("type", "Text"), ("isPartOf", f"{fonds}/d-1"), ("preferredName", "Nordvik Havnearbeiderforening")} <= set(
        records[f"{fonds}/d-1-1"]
    )


DC = 'xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"'
NAMED = "<dc:identifier>1</dc:identifier><dc:title>Kaia</dc:title>"


def test_a_value_may_be_a_link_with_no_text(tmp_path):
    link = '<dc:identifier rdf:resource="https://example.org/kaia"/>'
    source = write(tmp_path / "in.xml", f"<dc {DC}>{link}{NAMED}</dc>")
    assert ("identifier", "https://example.org/kaia") in as_dkabm(tmp_path, source)[1]["1"]


@pytest.mark.parametrize("root", ["record", "metadata", "dublincore"])
def test_dublin_core_is_read_under_the_usual_roots(tmp_path, root):
    source = write(tmp_path / "in.xml", f"<{root} {DC}>{NAMED}</{root}>")
    assert ("title", "Kaia") in as_dkabm(tmp_path, source)[1]["1"]


def test_an_envelope_with_a_title_does_not_hide_the_finding_aid_in_it(tmp_path):
    source = write(tmp_path / "in.xml", f"<record {DC}>{NAMED}{ead()}</record>")
    assert fondsgraph.convert(source, tmp_path / "rdf").sources[0].units == 1


def test_lido(tmp_path):
    report, records = as_dkabm(tmp_path, ROOT / "data" / "museum")
    assert records["NSM-7"][1:] == [
        ("source", "Nordvik sjøfartsmuseum"), ("title", "Streikefane"), ("creator", "Nordvik Havnearbeiderforening"),
        ("subject", "Streik"), ("description", "Båret foran toget fra Kullkaia under streiken."), ("date", "1924"),
        ("type", "PhysicalObject"), ("type", "Fane"),
        ("extent", "140 x 180 cm"), ("medium", "Malt silke"), ("spatial", "Nordvik"),
    ]  # fmt: skip
    assert [each.what for each in report.sources[0].not_carried] == ["<lidorecid> in <lido>"]


@pytest.mark.parametrize(
    ("options", "found"),
    [
        ("--place nordvik --period 1920/1929", {"1004", "NSM-7"}),
        ("--subject STREIK", {"1004", "NSM-7"}),
        ("--period 1991", {"1001", "1003"}),
        ("--place Bergen", set()),
    ],
)
def test_selection(tmp_path, options, found):
    fondsgraph.convert([ROOT / "data" / "bibliotek", ROOT / "data" / "museum"], tmp_path / "rdf")
    assert run("rebuild", tmp_path / "rdf", "-o", tmp_path / "out", "--to", "dkabm", *options.split()).exit_code == 0
    assert {key for path in (tmp_path / "out").glob("*.xml") for key in dkabm_values(path)} == found


def test_a_catalogue_has_no_ead_and_says_what_it_has(tmp_path):
    fondsgraph.convert(ROOT / "data" / "museum", tmp_path / "rdf")
    assert "--to dkabm" in fondsgraph.rebuild(tmp_path / "rdf", tmp_path / "out", to="ead3").findings[0].remedy


def test_every_record_of_the_corpus_is_read_and_written_valid(tmp_path):
    corpus = shared("corpus", "abm")
    report = fondsgraph.convert(corpus, tmp_path / "rdf")
    assert all(name.endswith(("SOURCE.txt", ".tsv")) for name in report.passed_over)
    for source in report.sources:
        content = (corpus / source.name).read_bytes()
        pattern = rb"<dkabm:record[ >]|<oai_dc:dc|<lido:lido>|<ead[ >]|<(?:\w+:)?leader|\x1d|(?m:^001 )"
        deleted = sum(each.count for each in source.not_carried if "marked as deleted" in each.what)
        assert source.records + source.agents + bool(source.units) + deleted == len(re.findall(pattern, content)), (
            source.name
        )
        assert b"<error" in content or {each.kind for each in source.findings if each.severity != "warning"} <= {
            "record-title",
            "record-identifier",
        }
    assert not independent_check("check_rico")(quad for path in tmp_path.rglob("*.ttl") for quad in read_rdf(path))[0]
    fondsgraph.convert(
        [SAMPLES, shared("corpus", "archives", "fr-anf-ead")], tmp_path / "rdf" / "archives", validate=False
    )
    for target in ("dkabm", "oai-dc"):
        rebuilt = fondsgraph.rebuild(tmp_path / "rdf", tmp_path / target, to=target)
        assert [each for each in rebuilt.findings if each.kind != "unmarked-internal"] == []
        assert [
            error for path in (tmp_path / target).glob("*.xml") for error in independent_check("check_schema")(path)
        ] == []
