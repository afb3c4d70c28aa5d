"""Measures name matching on real agents whose authority numbers tell the truth, with those numbers hidden.

The agents are in two halves. Change the rules by what `-k tuning` prints. The other half gives figures and no names.
"""

import re
from hashlib import sha256
from itertools import combinations

import pyoxigraph as ox
import pytest

import fondsgraph
from fondsgraph.linking.matching import DEFAULT_THRESHOLD, Clusters, propose
from fondsgraph.model.parties import Party
from fondsgraph.rico.parties.reading import parties
from fondsgraph.rico.thing_iris import is_shared_agent
from support import shared


def authority_of(iri):
    """The scheme, the host, or the letters before the number."""
    return re.match(r"https?:,,[^,]*|\D*?(?=[/\d]|$)", iri.partition("/agent/")[2])[0]


def is_held_out(iris):
    """By the identifier alone, so that all mentions of an agent are in one half, however IRIs are spelled."""
    return sha256(min(iri.rpartition("/")[2] for iri in iris).encode()).digest()[0] % 2 == 1


class Trial:
    """Each file is read by itself and its agents get blank keys, so no evidence has passed through an identifier."""

    def __init__(self, folder):
        self.mentions, iri_of, same, authorities = {}, {}, Clusters(), {}
        for path in sorted(folder.rglob("*.ttl")):
            dataset = ox.Store()
            dataset.load(path=path, to_graph=ox.NamedNode(path.as_uri()))
            for iri, party in sorted(parties(dataset).items()):
                if party.kind == "agent" and party.names and not (party.scope or is_shared_agent(iri)):
                    key = f"{len(self.mentions):05}"
                    self.mentions[key] = Party(
                        key, party.names, party.type, party.born, party.died, scope=str(path), company=party.company
                    )
                    iri_of[key] = iri
                    authorities.setdefault(iri, {authority_of(iri)}).update(scheme for scheme, _ in party.numbers)
                    for number in party.numbers:
                        same.join(iri, str(number))
        self.agent_of = {key: same.top(iri) for key, iri in iri_of.items()}
        self.agents, self.authorities = {}, {}
        for key, agent in self.agent_of.items():
            self.agents.setdefault(agent, []).append(key)
            self.authorities.setdefault(agent, set()).update(authorities[iri_of[key]])
        self.held_out = {agent for agent, keys in self.agents.items() if is_held_out(map(iri_of.get, keys))}
        self.proposals = propose(self.mentions, [], set(), DEFAULT_THRESHOLD)

    def judged(self, held_out):
        """Each proposal with whether it is right. One that joins the two halves counts as held out."""
        for each in self.proposals:
            one, other = self.agent_of[each.iri], self.agent_of[each.other_iri]
            # Numbers from two different authorities say nothing of whether the agents are one.
            if self.authorities[one] & self.authorities[other] and held_out == bool({one, other} & self.held_out):
                yield each, one == other

    def pairs(self, held_out):
        """Each two mentions of one agent, with whether the proposals join them."""
        found = Clusters((each.iri, each.other_iri) for each in self.proposals)
        for agent, keys in self.agents.items():
            for one, other in combinations(keys, 2) if held_out == (agent in self.held_out) else ():
                yield self.mentions[one], self.mentions[other], found.top(one) == found.top(other)

    def measure(self, held_out):
        """Prints the counts, and gives precision and recall."""
        sizes = [len(keys) for agent, keys in self.agents.items() if held_out == (agent in self.held_out)]
        right, pairs = [is_right for _, is_right in self.judged(held_out)], list(self.pairs(held_out))
        found = [is_found for _, _, is_found in pairs]
        unlike = [is_found for one, other, is_found in pairs if set(one.names).isdisjoint(other.names)]
        print(f"{sum(sizes)} mentions of {len(sizes)} agents, {sum(size > 1 for size in sizes)} of them in two files")
        for name, those in (("precision", right), ("recall", found), ("recall, with no name in common", unlike)):
            print(f"{name}: {sum(those)} of {len(those)}, {sum(those) / len(those):.3f}")
        return sum(right) / len(right), sum(found) / len(found)


@pytest.fixture(scope="module")
def trial(tmp_path_factory):
    folder = tmp_path_factory.mktemp("corpus")
    fondsgraph.convert([shared("corpus", "archives"), shared("corpus", "abm")], folder, validate=False, jobs=2)
    return Trial(folder)


def test_the_half_for_tuning(trial):
    precision, recall = trial.measure(held_out=False)
    print(*(each for each, is_right in trial.judged(held_out=False) if not is_right), sep="\n")
    assert precision >= 0.98
    assert recall >= 0.75


def test_the_held_out_half(trial):
    precision, recall = trial.measure(held_out=True)
    assert precision >= 0.98
    assert recall >= 0.75


def test_enough_proposals_can_be_judged(trial):
    assert len([*trial.judged(held_out=False), *trial.judged(held_out=True)]) > 200
