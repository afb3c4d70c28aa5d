"""The crosswalk with an archivist's choices applied."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cache, cached_property

from fondsgraph.model.description import Entry
from fondsgraph.model.kinds import Kind
from fondsgraph.rico.crosswalk.columns import Form, Row
from fondsgraph.rico.crosswalk.details import DETAIL_ROWS, RICO_DETAILS
from fondsgraph.rico.crosswalk.rows import ROWS
from fondsgraph.rico.vocabulary import AGENT_CLASSES, UNIT_CLASSES, fits, terms

DEFAULT_BASE_IRI = "https://archive.example/"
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

    def __hash__(self) -> int:
        return hash(self.base_iri)

    @cached_property
    def rows(self) -> dict[str, Row]:
        def chosen(row: Row) -> Row:
            name = self.properties.get(row.kind)
            return replace(row, properties=(name, *row.properties), default=False) if name else row

        return {row.kind: chosen(row) for row in ROWS}

    @cached_property
    def readings(self) -> dict[str, dict[str, list[Row]]]:
        """For each scope and property, the rows that it may stand for, the likeliest first."""
        table: dict[str, dict[str, list[Row]]] = {scope: {} for scope in SCOPE_CLASSES}
        for row in sorted(self.rows.values(), key=lambda row: (not row.default, row.kind in self.properties)):
            for scope in row.scopes:
                for name in dict.fromkeys((*row.properties, row.attach)):
                    table[scope].setdefault(name, []).append(row)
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

    def unit_class(self, level: str, parent_class: str) -> str:
        """RiC-O lets a record hold only records and their parts, and a record set only records and sets."""
        wanted = self.classes.get(level) or ("rico:Record" if level == "item" else "rico:RecordSet")
        if parent_class in {"", "rico:RecordSet"}:
            return "rico:Record" if wanted == "rico:RecordPart" else wanted
        return "rico:RecordPart" if wanted == "rico:RecordSet" else wanted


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
