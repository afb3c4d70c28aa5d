"""Measures name matching on real agents whose authority numbers tell the truth, with those numbers hidden."""

import re
from itertools import combinations

import pyoxigraph as ox

import fondsgraph
from fondsgraph.linking.matching import DEFAULT_THRESHOLD, Clusters, propose
from fondsgraph.model.parties import Party
from fondsgraph.rico.links import parties
from support import shared


def authority_of(iri):
    """The scheme, the host, or the letters before the number."""
    return re.match(r"https?:,,[^,]*|\D*?(?=[/\d]|$)", iri.partition("/agent/")[2])[0]


def test_precision_and_recall(tmp_path):
    fondsgraph.convert([shared("corpus", "archives"), shared("corpus", "abm")], tmp_path, validate=False, jobs=2)
    hidden, truth, schemes, same = {}, {}, {}, Clusters()
    for path in sorted(tmp_path.rglob("*.ttl")):
        dataset = ox.Store()
        dataset.load(path=path)
        for iri, party in parties(dataset).items():
            if party.names and not party.scope:
                key = f"{path.relative_to(tmp_path)} {iri}"
                hidden[key], truth[key] = (
                    Party(key, party.names, party.type, party.born, party.died, scope=path.name),
                    iri,
                )
                schemes.setdefault(iri, set()).update(scheme for scheme, _ in party.numbers)
                for number in party.numbers:
                    same.join(iri, str(number))
    proposals = propose(hidden, [], set(), DEFAULT_THRESHOLD)
    authorities = {}
    for iri in truth.values():
        authorities.setdefault(same.top(iri), set()).update({authority_of(iri), *schemes[iri]})
    ends = [(each, same.top(truth[each.iri]), same.top(truth[each.other_iri])) for each in proposals]
    # Numbers from two different authorities say nothing of whether the agents are one.
    judged = [(each, one == other) for each, one, other in ends if authorities[one] & authorities[other]]
    wrong = [each for each, is_right in judged if not is_right]
    found, groups = Clusters((each.iri, each.other_iri) for each in proposals), {}
    for key, iri in truth.items():
        groups.setdefault(same.top(iri), []).append(key)
    pairs = [both for keys in groups.values() for both in combinations(keys, 2)]
    unlike = [(one, other) for one, other in pairs if set(hidden[one].names).isdisjoint(hidden[other].names)]
    for name, those in (("all", pairs), ("written differently", unlike)):
        print(
            f"recall, {name}: {sum(found.top(one) == found.top(other) for one, other in those)} of {len(those)} pairs"
        )
    print(
        f"{len(hidden)} agents, {len(proposals)} proposals, {len(judged)} judged, {len(wrong)} wrong", *wrong, sep="\n"
    )
    assert len(judged) > 200
    assert len(wrong) <= 0.02 * len(judged)
