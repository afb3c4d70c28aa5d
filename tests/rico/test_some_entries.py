"""A few of a unit's entries, read from a store without the rest."""

import pyoxigraph as ox
import pytest

from fondsgraph.rico.resources import Resource, some_entries
from support import BASE, convert_text, ead

KINDS = ("creator", "provenance", "repository", "accessrestrict", "identifier")
DID = """<unitid>A 1</unitid><unittitle>Laget</unittitle>
<repository><corpname><part>Vik arkiv</part></corpname></repository>
<origination><persname relator="col"><part>Dahl, Ola</part></persname><corpname><part>Laget</part></corpname>
</origination>"""
BODY = """<accessrestrict><p>Bare på <emph render="bold">lesesalen</emph>.</p></accessrestrict>
<bioghist><p>Stiftet 1920.</p></bioghist><controlaccess><subject><part>Sild</part></subject>
<persname relator="ctb"><part>Lien, Kari</part></persname></controlaccess>"""


@pytest.mark.parametrize("profile", ["", '[crosswalk]\naccessrestrict = "rico:note"'], ids=["usual", "overridden"])
def test_they_are_as_among_all_its_entries(tmp_path, profile):
    _, turtle = convert_text(tmp_path, ead(BODY, did=DID), profile=profile)
    dataset, graph_name, unit = ox.Store(), f"{BASE}finding-aid/f#graph", f"{BASE}record/f"
    dataset.load(turtle, ox.RdfFormat.TURTLE, to_graph=ox.NamedNode(graph_name))
    wanted = [each for each in Resource(dataset, unit).entries("unit") if each.kind in KINDS]
    assert len(wanted) == 5
    assert some_entries(dataset, unit, graph_name, KINDS) == wanted
