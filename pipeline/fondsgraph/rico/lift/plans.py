"""Works out once how a list of kinds is lifted. Most units of a whole run share a few such plans."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, partial

from fondsgraph.model.kinds import Kind
from fondsgraph.rdf.statements import Name, Statement, is_a
from fondsgraph.rico.crosswalk.columns import NOTE, Row
from fondsgraph.rico.crosswalk.mapping import SEQUENCE_OF, Mapping, Placement
from fondsgraph.rico.crosswalk.senses import SENSES

_MOST_PLANS = 5000


@dataclass(slots=True, kw_only=True)
class Step:
    """How the entry at one position is lifted, with the statements that are the same for each such entry."""

    position: int
    row: Row
    on_instantiation: bool
    property: str
    attach: str
    is_note: bool
    has_senses: bool
    needs_no_node: bool
    """A note's literal tells its kind and its place, as nothing else has that property."""
    node_class: Statement
    kind: Statement | None
    rank: Statement | None


@dataclass(slots=True)
class Plan:
    steps: list[Step]
    unplaced: list[int]
    repeats_kind: bool
    repeats_property: bool
    lends_biography: bool


@lru_cache(maxsize=4)
def planner(mapping: Mapping) -> Callable[..., Plan]:
    """From a scope, the subject's class and the kinds of its entries."""
    return lru_cache(_MOST_PLANS)(partial(_plan, mapping))


def _plan(mapping: Mapping, scope: str, subject_class: str, *kinds: Kind) -> Plan:
    """The steps are in the crosswalk's order."""
    placed: list[tuple[int, Placement]] = []
    unplaced: list[int] = []
    for position in sorted(range(len(kinds)), key=lambda position: SEQUENCE_OF.get(kinds[position], -1)):
        if placement := mapping.place(kinds[position], scope, subject_class):
            placed.append((position, placement))
        else:
            unplaced.append(position)
    notes = Counter(placement.property for _, placement in placed if placement.row.node_class == NOTE.node_class)
    steps, ranks = list[Step](), Counter[int]()
    for position, placement in placed:
        row, is_note = placement.row, placement.row.node_class == NOTE.node_class
        rank = ranks[placement.sequence] = ranks[placement.sequence] + 1
        steps.append(
            Step(
                position=position,
                row=row,
                on_instantiation=placement.on_instantiation,
                property=placement.property,
                attach=placement.attach,
                is_note=is_note,
                has_senses=row.kind in SENSES,
                needs_no_node=placement.implied and notes[placement.property] == 1,
                node_class=is_a(row.node_class),
                kind=("fg:kind", Name(f"field:{row.kind}")) if is_note or not placement.implied else None,
                rank=("fg:rank", rank) if rank > 1 else None,
            )
        )
    properties = [step.property or step.row.kind for step in steps]
    return Plan(
        steps,
        unplaced,
        repeats_kind=len(set(kinds)) < len(kinds),
        repeats_property=len(set(properties)) < len(properties) or any(step.has_senses for step in steps),
        lends_biography="bioghist" in kinds and not {"creator", "provenance"}.isdisjoint(kinds),
    )
