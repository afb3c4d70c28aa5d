"""Works out once how a list of kinds is lifted. Most units of a whole run share a few such plans."""

from collections import Counter
from dataclasses import dataclass
from functools import lru_cache

from fondsgraph.model.kinds import Kind
from fondsgraph.rdf.turtle import AND
from fondsgraph.rico.crosswalk.columns import Row
from fondsgraph.rico.crosswalk.mapping import SEQUENCE_OF, Mapping, Placement


@dataclass(slots=True)
class Step:
    """How the entry at one position is lifted, with all that is the same for each such entry spelled out."""

    position: int
    row: Row
    on_instantiation: bool
    is_note: bool
    property: str
    attach: str
    class_statement: str
    before_text: str
    kind_statement: str
    rank_statement: str
    says_all: bool = False
    """A note's literal tells its kind and its place, as nothing else has that property."""


@dataclass(slots=True)
class Plan:
    steps: list[Step]
    unplaced: list[int]
    repeats_kind: bool
    repeats_property: bool


def make_plan(mapping: Mapping, scope: str, subject_class: str, *kinds: Kind) -> Plan:
    """The steps are in the crosswalk's order."""
    placed: list[tuple[int, Placement]] = []
    unplaced: list[int] = []
    for position in sorted(range(len(kinds)), key=lambda position: SEQUENCE_OF.get(kinds[position], -1)):
        if placement := mapping.place(kinds[position], scope, subject_class):
            placed.append((position, placement))
        else:
            unplaced.append(position)
    notes = Counter(placement.property for _, placement in placed if placement.row.node_class == "fg:Note")
    steps, ranks = list[Step](), Counter[int]()
    for position, placement in placed:
        row, is_note = placement.row, placement.row.node_class == "fg:Note"
        ranks[placement.sequence] += 1
        kind = f"{AND}fg:kind field:{row.kind}" * (is_note or not placement.implied)
        rank = f"{AND}fg:rank {ranks[placement.sequence]}" * (ranks[placement.sequence] > 1)
        names = placement.property, placement.attach, f"a {row.node_class}", f"a {row.node_class}{AND}{row.node_text} "
        steps.append(Step(position, row, placement.on_instantiation, is_note, *names, kind, rank))
        steps[-1].says_all = placement.implied and notes[placement.property] == 1
    properties = [step.property or step.row.kind for step in steps]
    return Plan(steps, unplaced, len(set(kinds)) < len(kinds), len(set(properties)) < len(properties))


@lru_cache(maxsize=4)
def known_plans(_choices: tuple[tuple[str, str], ...]) -> dict[tuple[str, ...], Plan]:
    """For one choice of properties, by scope, class and kinds."""
    return {}
