"""The company that a name keeps: two like names are likelier one agent's where the same others stand beside both."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache

from fondsgraph.linking.scoring import Score
from fondsgraph.linking.words import folded, words_of
from fondsgraph.model.parties import Party

_FOR_ONE, MOST_FOR_COMPANY = 0.1, 0.15
# A publisher or ministry that stands beside hundreds says nothing of any of them.
_MOST_COMPANIONS = 200

_Key = frozenset[str]


def _key(name: str) -> _Key:
    """Whatever its order, spelling and years."""
    return frozenset(folded(word) for word in words_of(name) if not word.isdecimal())


class Company:
    def __init__(self, parties: Sequence[Party]) -> None:
        self._key = cache(_key)
        self._met = Counter(name for party in parties for name in party.company)
        self._known: dict[str, frozenset[_Key]] = {}

    def _of(self, party: Party) -> frozenset[_Key]:
        """A name of one word, or the party's own, could be anyone's."""
        if party.iri not in self._known:
            own = set(map(self._key, party.names)) if party.company else set()
            keys = (self._key(name) for name in party.company if self._met[name] <= _MOST_COMPANIONS)
            self._known[party.iri] = frozenset(key for key in keys if len(key) > 1 and key not in own)
        return self._known[party.iri]

    def meetings(self, some: Sequence[Party], others: Sequence[Party]) -> Iterator[tuple[Party, Party]]:
        """Each of `others`, with the first of `some` that shares each of its companions."""
        first = {key: party for party in reversed(some) for key in self._of(party)}
        for other in others if first else ():
            met = {first[key].iri: first[key] for key in self._of(other) if key in first}
            yield from ((one, other) for one in met.values())

    def added_to(self, score: Score, one: Party, other: Party) -> Score:
        """The reason names nobody, since a sheet may outlast a name that is later withheld."""
        shared = len(self._of(one) & self._of(other))
        if shared > 1:
            return score.plus(MOST_FOR_COMPANY, f"; {shared} other names stand beside both")
        return score.plus(_FOR_ONE, "; another name stands beside both") if shared else score
