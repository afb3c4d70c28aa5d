"""A shape for each link of the crosswalk: the plain link and its relation node lead to the same thing."""

from collections.abc import Iterable

from fondsgraph.checks.generated_shapes import SHAPES
from fondsgraph.rico.crosswalk.columns import FROM_SUBJECT, TO_SUBJECT, Form, Row
from fondsgraph.rico.crosswalk.mapping import Mapping
from fondsgraph.rico.crosswalk.senses import RELATIONS, SENSES

_FAR_ENDS = {FROM_SUBJECT: "rico:relationHasTarget", TO_SUBJECT: "rico:relationHasSource"}
_CREATION = "rico:CreationRelation"


def link_shapes(mapping: Mapping) -> str:
    """Turtle, to follow shapes that declare the prefixes."""
    return "".join(_link_shape(row) for row in mapping.rows.values() if row.form is Form.LINK)


def _agreeing(row: Row, names: Iterable[str]) -> str:
    """Core has no "is among", but one value is among others when the two are not disjoint.

    Either end may be the subject, as the field's own shape sees to that. The usual end is tried first.
    """
    return " ".join(
        f"[ sh:not [ sh:path ( [ sh:inversePath {attach} ] {name} ) ; sh:disjoint {_FAR_ENDS[attach]} ] ]"
        for name in dict.fromkeys(names)
        for attach in dict.fromkeys((row.attach, *_FAR_ENDS))
    )


def _link_shape(row: Row) -> str:
    by_role = SENSES[row.kind].properties if row.kind in SENSES else ()
    choices = [_agreeing(row, (*row.properties, *(name for name in by_role if RELATIONS.get(name) == _CREATION)))]
    if by_role:
        # A creator is also the provenance, but that link alone does not bear out a creation.
        choices.append(f"[ sh:not [ sh:class {_CREATION} ] ; sh:or ( {_agreeing(row, by_role)} ) ]")
    choices += [f"[ sh:path {end} ; sh:maxCount 0 ]" for end in _FAR_ENDS.values()]
    link = "the link for its role" if by_role else row.properties[0]
    message = (
        f"The relation for the {row.kind.replace('_', ' ')} leads to one thing, and {link} to another or to none."
        " See whether two links were swapped or one turned round, and let link and relation join the same two."
    )
    return f"""
<{SHAPES}link-{row.kind}> a sh:PropertyShape ;
    sh:targetNode field:{row.kind} ;
    sh:path [ sh:inversePath fg:kind ] ;
    sh:or ( {" ".join(choices)} ) ;
    sh:message "{message}" .
"""
