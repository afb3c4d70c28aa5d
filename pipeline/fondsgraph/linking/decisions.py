"""The file in the store that keeps a person's judgements of proposals."""

import json
from collections.abc import Collection, Mapping
from itertools import product
from pathlib import Path

from fondsgraph.files.writing import write_whole
from fondsgraph.linking.matching import Pair, pair
from fondsgraph.model.errors import StoreError

FORMAT_VERSION = 1
DECISIONS_FILE = "decisions.json"


def read_kept(path: Path) -> dict[Pair, bool]:
    try:
        content = json.loads(path.read_bytes())
        if content["format_version"] != FORMAT_VERSION:
            raise StoreError(f"'{path}' is from a later release. Upgrade fondsgraph.")
        return {pair(*each): word == "accepted" for word in ("accepted", "rejected") for each in content[word]}
    except FileNotFoundError:
        return {}
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise StoreError(f"The decisions in '{path}' cannot be read: {error}.") from None


class Succession:
    """Carries what was decided about an IRI over to the one that has taken its place."""

    def __init__(self, successors: Mapping[str, Collection[str]]) -> None:
        self._successors = successors

    def _pairs(self, both: Pair) -> list[Pair]:
        """Two that have become one leave nothing to decide, and stay as they are."""
        ends = (self._successors.get(iri) or [iri] for iri in both)
        return sorted({pair(one, other) for one, other in product(*ends) if one != other}) or [both]

    def present(self, both: Pair) -> Pair:
        pairs = self._pairs(both)
        return pairs[0] if len(pairs) == 1 else both

    def carried(self, decisions: Mapping[Pair, bool | None]) -> dict[Pair, bool | None]:
        """An IRI that became several was not one thing, so only a rejection holds for them all.

        Where decisions meet on one pair, one about the present IRIs counts most, and then a rejection.
        """
        found: dict[Pair, bool | None] = {}
        for both in sorted(decisions, key=lambda both: (self._pairs(both) == [both], decisions[both] is False)):
            same = decisions[both]
            found |= dict.fromkeys([self.present(both)] if same else self._pairs(both), same)
        return found


def keep(path: Path, decisions: Mapping[Pair, bool]) -> None:
    lists = {
        word: sorted(each for each in decisions if decisions[each] == (word == "accepted"))
        for word in ("accepted", "rejected")
    }
    write_whole(path, json.dumps({"format_version": FORMAT_VERSION, **lists}, indent=1).encode())
