"""Chooses the pairs to propose."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from fondsgraph.linking.candidates import candidates
from fondsgraph.linking.scoring import Score, contradict
from fondsgraph.model.parties import Party

Pair = tuple[str, str]
DEFAULT_THRESHOLD = 0.8
_HIGHEST_SCORE = 0.99


@dataclass(frozen=True)
class Proposal:
    """Two agents, places or terms that may be one, for a person to judge."""

    iri: str
    other_iri: str
    name: str
    other_name: str
    source: str
    other_source: str
    score: float
    reason: str


def proposal(one: Party, other: Party, score: Score) -> Proposal:
    return Proposal(one.iri, other.iri, one.names[0], other.names[0], one.source, other.source, *score)


def pair(one: str, other: str) -> Pair:
    return (one, other) if one < other else (other, one)


class Clusters:
    """The IRIs that links have joined."""

    def __init__(self, pairs: Iterable[Pair] = ()) -> None:
        self._above: dict[str, str] = {}
        for one, other in pairs:
            self.join(one, other)

    def top(self, iri: str) -> str:
        while (above := self._above.get(iri, iri)) != iri:
            self._above[iri] = self._above.get(above, above)
            iri = above
        return iri

    def join(self, one: str, other: str) -> None:
        self._above[self.top(one)] = self.top(other)


class _Group(NamedTuple):
    """What is known of parties that are linked, or proposed as one."""

    type: str = ""
    born: int | None = None
    died: int | None = None
    schemes: frozenset[str] = frozenset()
    """The authorities that give it a number."""
    apart: frozenset[str] = frozenset()
    """The IRIs of those that it is not."""

    def __or__(self, other: "_Group") -> "_Group":
        return _Group(
            type=self.type or other.type,
            born=self.born or other.born,
            died=self.died or other.died,
            schemes=self.schemes | other.schemes,
            apart=self.apart | other.apart,
        )


class _Groups:
    """Joins no two that are known to differ, also by way of a third."""

    def __init__(self, parties: Mapping[str, Party], linked: Iterable[Pair], rejected: Collection[Pair]) -> None:
        stated = ((party.iri, iri) for party in parties.values() for iri in party.same_as)
        self._clusters, self._known = Clusters((*linked, *stated)), dict[str, _Group]()
        for party in parties.values():
            schemes = frozenset(scheme for scheme, _ in party.numbers)
            self._add(party.iri, _Group(party.type, party.born, party.died, schemes, party.distinct_from))
        for one, other in rejected:
            self._add(one, _Group(apart=frozenset({other})))

    def _add(self, iri: str, group: _Group) -> None:
        top = self._clusters.top(iri)
        self._known[top] = self._known[top] | group if top in self._known else group

    def join(self, one: str, other: str) -> bool:
        """Whether they were two, and could be joined."""
        top = self._clusters.top
        one, other = top(one), top(other)
        first, second = self._known[one], self._known[other]
        if one == other or contradict(first, second) or first.schemes & second.schemes:
            return False
        if other in map(top, first.apart) or one in map(top, second.apart):
            return False
        self._clusters.join(one, other)
        self._add(other, self._known.pop(one))
        return True


def propose(
    parties: Mapping[str, Party], linked: Iterable[Pair], rejected: Collection[Pair], threshold: float
) -> list[Proposal]:
    """The likeliest first. Of several that may all be one, only enough pairs to join them are proposed."""
    ours = (party for party in parties.values() if party.names and party.kind != "concept")
    found = candidates(ours, threshold, in_rejections={iri for both in rejected for iri in both})
    groups = _Groups(parties, linked, rejected)
    return [
        proposal(one, other, score._replace(points=min(score.points, _HIGHEST_SCORE)))
        for score, one, other in sorted(found, key=lambda each: (-each.score.points, each.one.iri, each.other.iri))
        if groups.join(one.iri, other.iri)
    ]
