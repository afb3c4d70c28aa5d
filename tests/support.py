"""Small inputs, and short ways through the pipeline."""

import importlib
import sys
from pathlib import Path

import pyoxigraph as ox
import pytest
from click.testing import CliRunner
from lxml import etree

import fondsgraph
from fondsgraph.cli.main import main
from fondsgraph.rdf.namespaces import PREFIXES

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
SAMPLES = ROOT / "data" / "descriptions"
SAMPLE_PROFILE = ROOT / "data" / "profile.toml"
DIAS_SAMPLE = SAMPLES / "havnearbeiderforeningen" / "descriptive_metadata"
BASE = "https://archive.example/"
TURTLE_HEAD = f"@base <{BASE}> . " + " ".join(f"@prefix {name}: <{iri}> ." for name, iri in PREFIXES.items()) + "\n"


def shared(*parts):
    path = SHARED.joinpath(*parts)
    if not path.exists():
        pytest.skip(f"needs ../shared/{'/'.join(parts)}, which is not part of the repository")
    return path


def independent_check(name):
    """The `check` of one of the tools that share no code with the product."""
    if (tools := str(shared("tools"))) not in sys.path:
        sys.path.append(tools)
    return importlib.import_module(name).check


def ead(body="", control="", did="<unittitle>Fonds</unittitle>", record_id="f", attributes='level="fonds"'):
    return (
        f'<ead xmlns="http://ead3.archivists.org/schema/">\n<control><recordid>{record_id}</recordid>{control}</control>\n'
        f"<archdesc {attributes}>\n<did>{did}</did>\n{body}\n</archdesc></ead>"
    )


def component(title, body="", attributes='level="file"', did=""):
    return f"<c {attributes}><did><unittitle>{title}</unittitle>{did}</did>{body}</c>"


def eac(description="", identity="", relations="", control="", record_id="a", agent_type="corporateBody", name="Laget"):
    return (
        '<eac-cpf xmlns="urn:isbn:1-931666-33-4" xmlns:xlink="http://www.w3.org/1999/xlink">\n'
        f"<control><recordId>{record_id}</recordId>{control}</control>\n<cpfDescription><identity>"
        f"<entityType>{agent_type}</entityType><nameEntry><part>{name}</part></nameEntry>{identity}</identity>\n"
        f"<description>{description}</description><relations>{relations}</relations></cpfDescription></eac-cpf>"
    )


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def triples(turtle):
    return set(ox.parse(TURTLE_HEAD + turtle, ox.RdfFormat.TURTLE))


def read_rdf(path):
    return {ox.Quad(*quad.triple) for quad in ox.parse(path=path)}


def convert_text(folder, content, profile=None, **options):
    """The report, and the Turtle if there is any."""
    if profile is not None:
        options["profile"] = write(folder / "profile.toml", profile)
    report = fondsgraph.convert(write(folder / "in.xml", content), folder / "rdf", **options)
    output = folder / "rdf" / "in.ttl"
    return report, output.read_text(encoding="utf-8") if output.exists() else ""


def lifted(folder, content, **options):
    report, turtle = convert_text(folder, content, **options)
    assert report.ok, report.findings
    return triples(turtle)


def rebuild_text(folder, turtle, to="ead3", **options):
    """The report, and the first file."""
    report = fondsgraph.rebuild(write(folder / "graph.ttl", TURTLE_HEAD + turtle), folder / "xml", to=to, **options)
    names = [name for source in report.sources for name in source.outputs]
    return report, parse_xml(folder / "xml" / names[0]) if names else None


def parse_xml(path):
    """Without namespaces, for short paths."""
    root = etree.parse(path).getroot()
    for element in root.iter(etree.Element):
        element.tag = etree.QName(element).localname
    return root


def kinds(report):
    return [finding.kind for finding in report.findings]


def run(*arguments):
    result = CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False)
    assert "Traceback" not in result.output
    return result


def all_bytes(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def dkabm_values(path):
    """Each record's elements and texts, by its identifier."""
    records = parse_xml(path).iter("record", "metadata")
    return {record.findtext("identifier"): [(each.tag, each.text) for each in record] for record in records}


def as_dkabm(folder, inputs, **options):
    """The report of converting, and the records after a rebuild."""
    report = fondsgraph.convert(inputs, folder / "rdf", **options)
    rebuilt = fondsgraph.rebuild(folder / "rdf", folder / "dkabm", to="dkabm")
    assert rebuilt.ok, rebuilt.findings
    return report, {
        key: values for path in (folder / "dkabm").glob("*.xml") for key, values in dkabm_values(path).items()
    }
