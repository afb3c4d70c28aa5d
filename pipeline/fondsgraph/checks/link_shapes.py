"""A shape for each link of the crosswalk: the plain link and its relation node lead to the same thing."""

from fondsgraph.checks.generated_shapes import SHAPES
from fondsgraph.rico.crosswalk.columns import FROM_SUBJECT, Form, Row
from fondsgraph.rico.crosswalk.mapping import Mapping


def link_shapes(mapping: Mapping) -> str:
    """Turtle, to follow shapes that declare the prefixes."""
    return "".join(_link_shape(row) for row in mapping.rows.values() if row.form is Form.LINK)


def _link_shape(row: Row) -> str:
    far = "rico:relationHasTarget" if row.attach == FROM_SUBJECT else "rico:relationHasSource"
    # Core has no "is among", but one value is among others when the two are not disjoint.
    agreeing = " ".join(
        f"[ sh:not [ sh:path ( [ sh:inversePath {row.attach} ] {name} ) ; sh:disjoint {far} ] ]"
        for name in dict.fromkeys(row.properties)
    )
    return f"""
<{SHAPES}link-{row.kind}> a sh:PropertyShape ;
    sh:targetNode field:{row.kind} ;
    sh:path [ sh:inversePath fg:kind ] ;
    sh:or ( {agreeing} [ sh:path {far} ; sh:maxCount 0 ] ) ;
    sh:message "The relation for the {row.kind.replace("_", " ")} leads to one thing, and {row.properties[0]} to \
another or to none. See whether two links were swapped or one turned round, and make it agree with {far}." .
"""
