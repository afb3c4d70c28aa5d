"""Small Noark 5 extractions, and ways to look at what they give."""

import pyoxigraph as ox

import fondsgraph
from fondsgraph.rdf.namespaces import PREFIXES
from support import BASE, write

DOCUMENTS = "[audience]\npublish_documents = true\n"


def element(name, *inside, **values):
    own = "".join(f"<{key}>{value}</{key}>" for key, value in values.items())
    return f"<{name}>{own}{''.join(inside)}</{name}>\n"


def unit(name, system_id, *inside, **values):
    return element(name, *inside, **({"systemID": system_id, "tittel": f"Tittel {system_id}"} | values))


def extraction(*inside, beside="", creator_id="974760673"):
    """`inside` goes into its first series, and `beside` after that."""
    creator = element("arkivskaper", arkivskaperID=creator_id, arkivskaperNavn="Nordvik kommune")
    fonds = unit("arkiv", "a", creator, unit("arkivdel", "s", *inside), beside, opprettetDato="2010-01-04T08:00:00")
    return fonds.replace("<arkiv>", '<arkiv xmlns="http://www.arkivverket.no/standarder/noark5/arkivstruktur">', 1)


def screening(kind="Skjerming navn part i sak"):
    return element("skjerming", tilgangsrestriksjon="zqreason", skjermingshjemmel="zqlaw", skjermingMetadata=kind)


def convert(folder, content, profile="", output="rdf", **options):
    source = write(folder / "uttrekk" / "arkivstruktur.xml", content)
    report = fondsgraph.convert(source.parent, folder / output, profile=write(folder / "p.toml", profile), **options)
    assert report.ok, report.findings
    return report


class Graph:
    def __init__(self, folder):
        self.store = ox.Store()
        self.store.load(path=folder / "arkivstruktur.ttl")

    def values(self, pattern):
        """Of `?x`."""
        rows = self.store.query(f"SELECT ?x {{ {pattern} }}", prefixes=PREFIXES, base_iri=f"{BASE}record/a/")
        return {row["x"].value.removeprefix(f"{BASE}record/a/").removeprefix(BASE) for row in rows}
