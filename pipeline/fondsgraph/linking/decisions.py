"""The sheet where a person judges proposals, and the file in the store that keeps the judgements."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

from fondsgraph.files.csv_text import to_csv
from fondsgraph.files.sheets import read_sheets
from fondsgraph.files.writing import write_whole
from fondsgraph.linking.matching import Pair, Proposal, pair
from fondsgraph.model.errors import SourceError, StoreError, UsageError
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.model.parties import Party
from fondsgraph.model.text.keys import name_key

FORMAT_VERSION = 1
_COLUMNS = (
    "decision",
    "score",
    "reason",
    "name",
    "dates",
    "source",
    "other_name",
    "other_dates",
    "other_source",
    "iri",
    "other_iri",
)
_WORDS: dict[str, bool | None] = dict.fromkeys(("accept", "accepted", "yes", "y", "x", "ja", "j", "true"), True)
_WORDS |= dict.fromkeys(("reject", "rejected", "no", "n", "nei", "nej", "false"), False) | {"undo": None}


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


def read_sheet(path: Path) -> dict[Pair, bool | None]:
    """An empty cell decides nothing, and `undo` takes a decision back."""
    try:
        sheets = read_sheets(
            path.read_bytes(), lambda keys, _: {"decision", "iri", "otheriri"} <= keys, Limits(), Log()
        )
    except FileNotFoundError:
        return {}
    except (OSError, SourceError) as error:
        raise UsageError(f"{path}: The proposals cannot be read: {error}") from None
    if not sheets:
        raise UsageError(f"{path}:1: The columns decision, iri and other_iri are needed. The file was not changed.")
    decisions = {}
    for line, cells in sheets[0].rows:
        row = dict(zip(map(name_key, sheets[0].header), map(str.strip, cells), strict=False))
        if word := row.get("decision", "").casefold():
            if word not in _WORDS or not (row.get("iri") and row.get("otheriri")):
                raise UsageError(f"{path}:{line}: Write accept, reject or undo, in a row that has both its IRIs.")
            decisions[pair(row["iri"], row["otheriri"])] = _WORDS[word]
    return decisions


def write_sheet(
    path: Path, proposals: Sequence[Proposal], decisions: Mapping[Pair, bool], parties: Mapping[str, Party]
) -> None:
    def row(word: str, points: str, reason: str, *iris: str) -> list[str]:
        return [word, points, reason, *(fact for iri in iris for fact in _facts(parties[iri])), *iris]

    rows = [row("", f"{each.score:.0%}", each.reason, each.iri, each.other_iri) for each in proposals]
    rows += [
        row("accept" if same else "reject", "", "", *both)
        for both, same in sorted(decisions.items())
        if parties.keys() >= {*both}
    ]
    write_whole(path, to_csv([_COLUMNS, *rows]).encode("utf-8-sig"))


def _facts(party: Party) -> list[str]:
    dates = f"{party.born or ''}–{party.died or ''}" if party.born or party.died else ""
    return ["".join(party.names[:1]), dates, party.source]
