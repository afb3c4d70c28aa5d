"""The crosswalk with an archivist's choices applied."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cache, cached_property

from fondsgraph.model.description import Entry
from fondsgraph.model.kinds import Kind
from fondsgraph.model.roles.meanings import OwnRoles
from fondsgraph.rico.crosswalk.columns import FROM_SUBJECT, Form, Row
from fondsgraph.rico.crosswalk.details import DETAIL_ROWS, RICO_DETAILS
from fondsgraph.rico.crosswalk.rows import ROWS
from fondsgraph.rico.crosswalk.senses import RELATED, RELATIONS, SENSES, Link, Sense
from fondsgraph.rico.vocabulary import AGENT_CLASSES, ANY_UNIT, FORMAT_VERSION, UNIT_CLASSES, fits, terms

DEFAULT_BASE_IRI = "https://archive.example/"
NO_LEVEL = "none"
"""What a profile calls the level of a unit that has neither level nor parts."""
_ITEMS = frozenset({
    "item", "dokument", "enkeltdokument", "document", "pièce", "einzelstück", "stuk", "documento",
    "unidad documental simple", "unità documentaria",
})  # fmt: skip
# The dates that tell when something began and ended. Any other has a literal of its own, or none.
_SPANNING = re.compile(r"CreationDate$")
SCOPE_CLASSES = {
    "document": ("rico:Record",),
    "unit": UNIT_CLASSES,
    "agent": ("rico:Agent", *AGENT_CLASSES.values()),
    "part": ("rico:Relation",),
    "record": ("fg:CatalogueRecord",),
}

# These build the tree, the order and the dates' bounds, so no field may be mapped to them.
_STRUCTURAL = re.compile(
    r"(?i:includ|constituent|Sequence|describ|Instantiation)|Part(Of|Transitive|OfTransitive)?$|Relation$|precede|follow"
    r"|:(has)?([bB]eginning|[eE]nd|[bB]irth|[dD]eath)Date$|:(creationDate|date|name)$|(RecordSet|DocumentaryForm)Type$"
)
_ATTACHING = {scope: {row.attach for row in ROWS if scope in row.scopes} for scope in SCOPE_CLASSES}

_SEQUENCES = list(dict.fromkeys(row.sequence or row.kind for row in ROWS))
SEQUENCE_OF = {row.kind: _SEQUENCES.index(row.sequence or row.kind) for row in ROWS}


def in_order(entries: Iterable[Entry]) -> list[Entry]:
    """Entries in the crosswalk's order. Those of one kind, or of one sequence, keep their own."""
    return sorted(entries, key=lambda entry: SEQUENCE_OF.get(entry.kind, -1))


def detail_properties(row: Row) -> dict[str, str]:
    return {detail: name for detail, (name, _) in DETAIL_ROWS.items()} | RICO_DETAILS.get(row.node_class, {})


@dataclass(frozen=True, slots=True)
class Placement:
    """How a row is written on a subject of some class."""

    row: Row
    property: str
    """The direct property. Empty for a row that has only a node."""
    attach: str
    implied: bool
    """The property or the node's class tells the kind, so `fg:kind` can be left out."""
    sequence: int
    on_instantiation: bool


@dataclass(frozen=True)
class Mapping:
    base_iri: str = DEFAULT_BASE_IRI
    language: str = ""
    identify_by: str = "id"
    properties: dict[str, str] = field(default_factory=dict)
    """Kind of entry to property, where it differs from the crosswalk."""
    classes: dict[str, str] = field(default_factory=dict)
    """Level to class, likewise."""
    roles: OwnRoles = ()
    declared_language: str = ""
    """On the way back: the tag that a document's texts got in place of `language`."""
    version: int = FORMAT_VERSION
    """On the way back: that of the graph."""

    def __hash__(self) -> int:
        return hash(self.base_iri)

    @cached_property
    def rows(self) -> dict[str, Row]:
        def chosen(row: Row) -> Row:
            name = self.properties.get(row.kind)
            if not name:
                return row
            overridden = replace(row, properties=(name, *row.properties), default=False)
            return overridden if self.version == 1 or name == row.properties[0] else _following(overridden)

        return {row.kind: chosen(row) for row in ROWS}

    @cached_property
    def readings(self) -> dict[str, dict[str, list[Row]]]:
        """For each scope and property, the rows that it may stand for, the likeliest first."""
        table: dict[str, dict[str, list[Row]]] = {scope: {} for scope in SCOPE_CLASSES}
        for row in sorted(self.rows.values(), key=lambda row: (not row.default, row.kind in self.properties)):
            for scope in row.scopes:
                for name in dict.fromkeys((*row.properties, row.attach)):
                    table[scope].setdefault(name, []).append(row)
        # A language is said so only for want of anything narrower.
        table["unit"][RELATED].sort(key=lambda row: row.kind == "language")
        return table

    def absolute(self, iri: str) -> str:
        return iri if ":" in iri and ":" in iri.partition("/")[0] else self.base_iri + iri

    @cached_property
    def place(self) -> Callable[[str, str, str], Placement | None]:
        """From a kind, a scope and the subject's class. Nothing, if the crosswalk has no such row in that scope."""
        return cache(self._place)

    def _place(self, kind: Kind, scope: str, subject_class: str) -> Placement | None:
        row = self.rows.get(kind)
        if not row or scope not in row.scopes:
            return None
        if row.physical and scope == "unit":
            subject_class = "rico:Instantiation"
        object_class = row.node_class if row.form is Form.DATE else row.target
        name = next((name for name in row.properties if fits(name, subject_class, object_class)), "")
        if (row.properties and not name) or (not fits(row.attach, subject_class) and row.form is Form.TEXT):
            return None
        attach = name if row.form is Form.DATE else row.attach
        telling = name if row.node_class == "fg:Note" else attach
        implied = row.form is not Form.LINK and self.readings[scope][telling][0].kind == kind
        return Placement(
            row,
            "" if row.form is Form.DATE else name,
            attach,
            implied,
            SEQUENCE_OF[kind],
            row.physical and scope == "unit",
        )

    def sense(self, entry: Entry, usual_property: str, subject_class: str) -> Sense:
        """How a link is said, given the property that its row has for the subject's class."""
        link = Link(entry, self.rows[entry.kind], usual_property, subject_class, self.roles)
        return SENSES[entry.kind].find(link) if entry.kind in SENSES and self.version > 1 else link.adding()

    def unit_class(self, level: str, parent_class: str, has_parts: bool) -> str:
        """RiC-O lets a record hold only records and their parts, and a record set only records and sets."""
        if level in self.classes:
            wanted = self.classes[level]
        elif level in {"", "otherlevel"} and not has_parts:
            wanted = self.classes.get(NO_LEVEL, ANY_UNIT)
        else:
            wanted = "rico:Record" if level.lower() in _ITEMS else "rico:RecordSet"
        if parent_class in {"", "rico:RecordSet"}:
            return "rico:Record" if wanted == "rico:RecordPart" else wanted
        return "rico:RecordPart" if wanted in {"rico:RecordSet", ANY_UNIT} else wanted


def _following(row: Row) -> Row:
    """The row, with the node and the bounds that go with the property which a profile has put first."""
    name = row.properties[0]
    if row.form is Form.LINK and name in RELATIONS and row.attach == FROM_SUBJECT:
        return replace(row, node_class=RELATIONS[name])
    if row.form is Form.LINK and (name in RELATIONS or name not in row.properties[1:]):
        return replace(row, node_class="rico:Relation")
    if row.kind in {"date", "publication_date"} and not (row.kind == "date" and _SPANNING.search(name)):
        word = name.removeprefix("rico:hasOrHad").removeprefix("rico:has")
        literal = f"rico:{word[:1].lower()}{word[1:]}"
        return replace(row, bounds=(literal,) if literal in terms() else ())
    return row


def is_remappable(row: Row) -> bool:
    return bool(row.properties) and row.scopes[0] not in {"part", "record"}


def fitting_properties(row: Row) -> list[str]:
    """The RiC-O properties that a profile may choose for a row. Where one misfits a class, the default is used."""
    scope = row.scopes[0]
    subjects = ("rico:Instantiation",) if row.physical else SCOPE_CLASSES[scope]
    sort, target = "literal" if row.form is Form.TEXT else "link", row.target or row.node_class
    return [
        name
        for name, term in terms().items()
        if term.sort == sort
        and (name in row.properties or not _STRUCTURAL.search(name))
        and (name in row.properties or name not in _ATTACHING[scope])
        and (row.form is not Form.DATE or "rico:Date" in term.range)
        and any(fits(name, subject, target) for subject in subjects)
    ]
