"""What is spelled is what a strict parser reads back."""

import pyoxigraph as ox
from hypothesis import given
from hypothesis import strategies as st

from fondsgraph.rdf.statements import Block, Literal, Name, is_a
from fondsgraph.rdf.turtle import spell, turtle_head
from support import BASE, triples


def parsed(*statements):
    return set(ox.parse(turtle_head(BASE) + b"".join(spell([Block("s", list(statements))])), ox.RdfFormat.TURTLE))


@given(st.text() | st.text('"\\\n\r\t\x00 aø'))
def test_any_text_stays_text(text):
    [quad] = parsed(("rico:title", Literal(text, "nb")))
    assert (quad.object.value, quad.object.language) == (text, "nb")


def test_each_sort_of_value():
    assert parsed(
        is_a("rico:Person", "rico:Agent"),
        ("fg:kind", Name("field:title")),
        ("fg:rank", 1),
        ("fg:isPartial", True),
        ("rico:endDate", Literal("1920", datatype="xsd:gYear")),
        ("rico:directlyIncludes", ("a", "https://other.example/b")),
        ("rdfs:seeAlso", "c"),
    ) == triples(
        "<s> a rico:Person, rico:Agent ; fg:kind field:title ; fg:rank 1 ; fg:isPartial true ;"
        ' rico:endDate "1920"^^xsd:gYear ; rico:directlyIncludes <a>, <https://other.example/b> ; rdfs:seeAlso <c> .'
    )
