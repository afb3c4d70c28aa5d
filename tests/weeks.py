"""Small archives, and the runs that an archivist makes with them."""

import fondsgraph
from support import all_bytes, write

INTERNAL = ' audience="internal"'
TITLES = "SELECT DISTINCT ?title { ?unit rico:title ?title } ORDER BY ?title"


def archive(record_id, title, *units, agency="", root="", did=""):
    """A unit whose title starts with ! is internal."""
    parts = "".join(
        f"<c{INTERNAL if unit.startswith('!') else ''}><did><unittitle>{unit.lstrip('!')}</unittitle></did></c>"
        for unit in units
    )
    code = f' mainagencycode="{agency}"' if agency else ""
    return (
        f'<ead{root}><eadheader><eadid{code}>{record_id}</eadid></eadheader><archdesc level="fonds">'
        f"<did><unittitle>{title}</unittitle>{did}</did><dsc>{parts}</dsc></archdesc></ead>"
    )


def titles(store):
    return [row["title"] for row in fondsgraph.query(TITLES, store).rows]


def nightly(folder, **options):
    """The job of the integrator's guide."""
    converted = fondsgraph.convert(folder / "exports", folder / "rdf", prune=True, validate=False, **options)
    assert converted.ok, converted.findings
    published = fondsgraph.publish(folder / "rdf", folder / "store", prune=True, validate=False, **options)
    assert published.ok, published.findings
    return converted, published


def export(folder, name, content):
    return write(folder / "exports" / name, content)


def files_with(word, folder):
    return sorted(name for name, content in all_bytes(folder).items() if word.lower().encode() in content.lower())


def results(folder):
    return sorted(name for name in all_bytes(folder) if not name.startswith((".", "report.")))
