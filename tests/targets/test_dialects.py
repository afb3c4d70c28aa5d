"""What holds for every file that is meant for an importer, and for plain EAD 2002 beside them."""

from copy import deepcopy

import pytest

import fondsgraph
from fondsgraph.model.findings import Log
from fondsgraph.model.terms import NOTE_KINDS
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.sources.reading import Reading
from fondsgraph.sources.xml_registry import read_descriptions
from fondsgraph.targets.registry import DIALECTS
from support import kinds, parse_xml, write
from targets.importing import INTERNAL, ead2002, rebuilt, texts, without_namespaces
from targets.test_marks import SECRET, SOURCES, places, plant

HIDDEN_BY = {
    "apeead": (),
    "archivesspace": ("c", "archdesc", "abstract", "materialspec", "physloc", "dao", *NOTE_KINDS),
}
"""The elements on which each system heeds `audience`."""


def shown(content, to):
    root = without_namespaces(content)
    for element in root.xpath("//*[@audience='internal']"):
        if element.tag in HIDDEN_BY[to]:
            element.clear(keep_tail=True)
    return " ".join(root.xpath("//text() | //@*"))


@pytest.mark.parametrize("to", HIDDEN_BY)
def test_no_internal_value_is_shown_wherever_it_stands(to):
    leaks, tried = [], 0
    for source in (source for name, source in SOURCES.items() if not name.endswith(".xml")):
        [original] = read_descriptions(source, Reading(Log()))
        for position in range(len(list(places(original)))) if type(original) in DIALECTS[to] else ():
            description, tried = deepcopy(original), tried + 1
            place, holder = list(places(description))[position]
            plant(place, holder)
            if SECRET in shown(DIALECTS[to][type(description)](description, Profile(), Log()), to):
                leaks.append((holder and holder.kind, getattr(place, "tag", None) or place.kind))
    assert (leaks, tried > 200) == ([], True)


@pytest.mark.parametrize(("mark", "expected"), [(INTERNAL, ["unmarked-internal"]), ("", [])])
def test_plain_ead_2002_warns_of_what_importers_will_show(tmp_path, mark, expected):
    report = rebuilt(tmp_path, "ead2002", ead2002(f"<unittitle>Laget</unittitle><physloc {mark}>Hvelvet</physloc>"))
    assert kinds(report) == expected


MEASURES = (
    "<unittitle>Slekten Tolvik</unittitle><physdesc><physfacet>ink</physfacet><dimensions>1 m</dimensions></physdesc>"
    "<physdesc><extent>4 maps</extent></physdesc>"
    "<physdesc><extent>12 prints</extent><physfacet>sepia</physfacet><dimensions>10 cm</dimensions></physdesc>"
)


@pytest.mark.parametrize("to", ["ead2002", "archivesspace", "apeead"])
def test_a_facet_and_dimensions_stay_with_their_extent(tmp_path, to):
    rebuilt(tmp_path, to, ead2002(MEASURES))
    groups = [texts(physdesc, "*") for physdesc in parse_xml(tmp_path / to / "f.xml").iter("physdesc")]
    assert groups == [["4 maps"], ["ink", "1 m"], ["12 prints", "sepia", "10 cm"]]


@pytest.mark.parametrize("to", ["ead2002", "ead3"])
def test_they_come_back_in_the_same_groups(tmp_path, to):
    assert fondsgraph.roundtrip(write(tmp_path / "in.xml", ead2002(MEASURES)), to=to).findings == []
