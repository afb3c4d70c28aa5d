"""Who wrote to whom, by the senders and addressees of records."""

from collections.abc import Iterator, Sequence

import pyoxigraph as ox

from fondsgraph.rico.things.connections import linked

_SENDER, _ADDRESSEE = ("rico:hasSender", "rico:isSenderOf"), ("rico:hasAddressee", "rico:isAddresseeOf")
_CREATOR = ("rico:hasCreator", "rico:isCreatorOf")
_MOST_RECORDS = 1000


def correspondents(dataset: ox.Store, same: Sequence[str]) -> Iterator[str]:
    """The other party of each record, among the first thousand. One that names no sender is from its creator."""
    records = {
        record for agent in same for name, inverse in (_SENDER, _ADDRESSEE, _CREATOR)
        for record in linked(dataset, agent, inverse, name)[:_MOST_RECORDS]
    }  # fmt: skip
    for record in records:
        if addressees := set(linked(dataset, record, *_ADDRESSEE)):
            senders = set(linked(dataset, record, *_SENDER) or linked(dataset, record, *_CREATOR))
            for one_side, other_side in ((senders, addressees), (addressees, senders)):
                if not one_side.isdisjoint(same):
                    yield from other_side.difference(same)
