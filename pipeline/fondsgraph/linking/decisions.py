"""The file in the store that keeps a person's judgements of proposals."""

import json
from collections.abc import Mapping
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


def keep(path: Path, decisions: Mapping[Pair, bool]) -> None:
    lists = {
        word: sorted(each for each in decisions if decisions[each] == (word == "accepted"))
        for word in ("accepted", "rejected")
    }
    write_whole(path, json.dumps({"format_version": FORMAT_VERSION, **lists}, indent=1).encode())
