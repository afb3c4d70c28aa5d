"""What is withheld is counted once, from a source and from its preservation copy."""

import pytest

import fondsgraph
from support import component, convert_text, ead

INTERNAL = 'audience="internal"'


def in_fonds(*components):
    return ead(f"<dsc>{''.join(components)}</dsc>")


@pytest.mark.parametrize(
    ("source", "counts"),
    [
        (in_fonds(component("a", component("b", component("c", component("d"))), INTERNAL)), {"units": 4}),
        (
            in_fonds(component("a", component("b", component("c"), INTERNAL) + component("d", "", INTERNAL))),
            {"units": 3},
        ),
        (in_fonds(component("a", f"<odd {INTERNAL}><p>x</p></odd>", INTERNAL)), {"units": 1}),
        (in_fonds(component("a", component("b"))).replace("<ead ", f"<ead {INTERNAL} "), {"documents": 1, "units": 3}),
        (ead(f"<odd><p>Åpent</p><p {INTERNAL}>Om <persname>Eva <emph>Lund</emph></persname></p></odd>"), {"values": 1}),
        (
            in_fonds(
                component("a", f'<odd><p>Åpent</p><p {INTERNAL}><ref target="b">Se</ref></p></odd>'),
                component("b", attributes=f'id="b" {INTERNAL}'),
            ),
            {"units": 1, "values": 1},
        ),
    ],
    ids=["chain", "siblings", "value in a unit", "whole file", "nested markup", "link in a passage"],
)
def test_each_thing_is_counted_once(tmp_path, source, counts):
    assert convert_text(tmp_path, source)[0].withheld == counts
    convert_text(tmp_path, source, audience="all")
    assert fondsgraph.publish(tmp_path / "rdf", tmp_path / "store").withheld == counts
