"""Archives that are described with --inspect, and questions about them."""

import pyoxigraph as ox

import fondsgraph
from fondsgraph.rdf.namespaces import PREFIXES
from support import read_rdf, write

DATES = """SELECT ?title ?day ?source { [] a rico:RecordResource ; rico:title ?title ;
    rico:hasCreationDate [ rico:normalizedDateValue ?day ; fg:dateSource ?source ] }"""
FORMATS = "SELECT ?name ?puid { [] fg:displayLabel ?name ; fg:puid ?puid }"
PEOPLE = "SELECT ?title ?name {{ [] rico:title ?title ; rico:{}/rico:name ?name }}"
LINKS = "SELECT ?title ?link { [] rico:title ?title ; rico:hasOrHadDigitalInstantiation/fg:link ?link }"
TITLES = "SELECT ?title { [] a rico:Record ; rico:title ?title ; rico:isDirectlyIncludedIn [] }"
OPEN = "[audience]\npublish_documents = true\n"
PLAN = "path,level,title,leave_out,internal\n"


def described(source, folder, profile="", **options):
    """The report, and a function that gives a query's rows."""
    options = {"source_format": "folder", "audience": "all", "inspect": True} | options
    report, store = (
        fondsgraph.convert(source, folder / "rdf", profile=write(folder / "p.toml", profile), **options),
        ox.Store(),
    )
    assert report.ok, report.findings
    store.extend(read_rdf(folder / "rdf" / report.sources[0].outputs[0]))
    return report, lambda query: {tuple(term.value for term in row) for row in store.query(query, prefixes=PREFIXES)}


def tree(folder, files):
    for name, content in files.items():
        write(folder / "disk" / name, content)
    return folder / "disk"


def case(notes, files):
    head = {"sak.txt": "Saksnr: 08-00001\nTittel: Tariff\nLesetilgang: åpen\n", "notater.txt": notes}
    return {f"08-00001/{name}": content for name, content in (head | files).items()}
