"""The columns of the crosswalk, and the three forms that a row can have."""

from dataclasses import dataclass, field
from enum import Enum
from typing import Literal, NamedTuple

from fondsgraph.model.kinds import KINDS_BY_SCOPE, Kind, Scope

Sequence = Literal["origination", "structure_link", "access_point", "relation", "cpf", "resource", "activity"]
FROM_SUBJECT, TO_SUBJECT = "rico:thingIsSourceOfRelation", "rico:thingIsTargetOfRelation"


class Form(Enum):
    TEXT = "text"
    """A literal on the subject, and a node for whatever more there is to say."""
    DATE = "date"
    """A `Date` node, and the earliest and latest day as literals on the subject."""
    LINK = "link"
    """A link to an agent, place or term, and a relation node that holds the role and the like."""


class TextNode(NamedTuple):
    """The node that holds a text."""

    attach: str
    node_class: str
    node_text: str


class TypeLink(NamedTuple):
    """How a detail is said where RiC-O has a class of types for it."""

    property: str
    type_class: str


NOTE = TextNode(attach="fg:hasNote", node_class="fg:Note", node_text="rdf:value")
_TYPE_LINKS: dict[str, dict[str, TypeLink]] = {
    "rico:Identifier": {"type": TypeLink("rico:hasIdentifierType", "rico:IdentifierType")},
    "rico:CreationRelation": {"role": TypeLink("rico:creationWithRole", "rico:RoleType")},
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Row:
    kind: Kind
    source: str
    """Where it stands in a source, in words for the docs."""
    form: Form
    properties: tuple[str, ...]
    """The first one whose domain and range fit is written. All are read."""
    attach: str
    """The property that leads from the subject to the node."""
    node_class: str
    node_text: str = "rdf:value"
    target: str = ""
    """The class of what a link leads to."""
    bounds: tuple[str, ...] = ()
    """The properties for a date's earliest and latest day."""
    sequence: Sequence | None = None
    """Rows that share this name keep one order among their entries."""
    physical: bool = False
    """Said of a unit's instantiation, not of the unit."""
    default: bool = False
    """This row is what its property means when no node says otherwise."""
    coded: bool = False
    """Its text is in no language."""
    scopes: tuple[Scope, ...] = field(init=False)
    type_links: dict[str, TypeLink] = field(init=False)

    def __post_init__(self) -> None:
        scopes = tuple(scope for scope, kinds in KINDS_BY_SCOPE.items() if self.kind in kinds)
        object.__setattr__(self, "scopes", scopes)
        object.__setattr__(self, "type_links", _TYPE_LINKS.get(self.node_class, {}))


def text(
    kind: Kind,
    *properties: str,
    source: str,
    node: TextNode = NOTE,
    physical: bool = False,
    default: bool = False,
    coded: bool = False,
) -> Row:
    return Row(
        kind=kind,
        source=source,
        form=Form.TEXT,
        properties=properties,
        attach=node.attach,
        node_class=node.node_class,
        node_text=node.node_text,
        physical=physical,
        default=default,
        coded=coded,
    )


def date(kind: Kind, *properties: str, source: str, bounds: tuple[str, ...] = ()) -> Row:
    return Row(
        kind=kind,
        source=source,
        form=Form.DATE,
        properties=properties,
        attach=properties[0],
        node_class="rico:Date",
        node_text="rico:expressedDate",
        bounds=bounds,
    )


def link(
    kind: Kind,
    *properties: str,
    to: str,
    source: str,
    relation: str = "rico:Relation",
    subject_is: Literal["source", "target"] = "source",
    sequence: Sequence | None = None,
) -> Row:
    """`subject_is` tells which end of the relation the subject is, by RiC-O's definition of its class."""
    return Row(
        kind=kind,
        source=source,
        form=Form.LINK,
        properties=properties,
        attach=FROM_SUBJECT if subject_is == "source" else TO_SUBJECT,
        node_class=relation,
        target=to,
        sequence=sequence,
    )
