"""Corrects one field of a unit. No entry is changed in place, so a copy of a unit may share the source's."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from fondsgraph.model.archival_records import ARCHIVAL_KINDS
from fondsgraph.model.dates.entries import normalise
from fondsgraph.model.dates.normal import normalise_code
from fondsgraph.model.dates.written import read_date
from fondsgraph.model.description import Entry, Unit, of_kind, walk_entries
from fondsgraph.model.dublin_core import RECORD_KINDS
from fondsgraph.model.kinds import DATE_KINDS, KINDS_BY_SCOPE, Kind
from fondsgraph.model.languages import code_from_table, language_tag
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.prose import text_entry
from fondsgraph.model.text.tree import walk

# The title has rules of its own, and the others say what the unit is and whose.
_FIXED = {"title", "description_type", "ac_identifier", "ac_source", "ac_sector"}
FIELDS: tuple[Kind, ...] = tuple(kind for kind in KINDS_BY_SCOPE["unit"] if kind not in _FIXED)

# They tell what sort of value it is, and stay true when its words are corrected.
_OF_THE_PLACE = {
    "id", "heading", "label", "type", "role", "agent_type", "language", "date_type", "character", "country",
    "repository_code", "extent_type", "coverage", "digital_type", "target",
}  # fmt: skip
_NO_TEXT = re.compile("[\x00-\x09\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


class Value(NamedTuple):
    text: str
    internal: bool = False


def tidy(text: str) -> str:
    """As a value is kept and compared: with single spaces, and nothing that XML cannot hold."""
    lines = _NO_TEXT.sub(" ", re.sub(r"\r\n?", "\n", text)).split("\n")
    return "\n".join(map(squeeze, lines)).strip()


def is_marked(entry: Entry) -> bool:
    """Whether all or a part of it is internal."""
    if not (entry.rich or entry.children):
        return entry.internal
    return any(each.internal or any(node.internal for node in walk(each.rich or [])) for each in walk_entries([entry]))


def words_of(entry: Entry) -> str:
    """What stands for it in a cell or a form."""
    details = entry.details
    if entry.kind == "digital_object":
        return tidy(details.get("href", entry.text))
    return tidy(entry.text or details.get("normal") or details.get("code") or details.get("href", ""))


def values_of(entries: Iterable[Entry], kind: Kind) -> tuple[Value, ...]:
    described = (each for each in of_kind(entries, kind) if not (is_path(each) or is_count(each)))
    return tuple(Value(words, is_marked(each)) for each in described if (words := words_of(each)))


def is_path(entry: Entry) -> bool:
    """It stands in for the reference code of a file or folder."""
    return entry.kind == "identifier" and entry.details.get("type") == "path"


def is_count(entry: Entry) -> bool:
    """It stands in for the extent of a folder."""
    return entry.kind == "extent" and "size" in entry.details


def is_impossible_date(kind: Kind, text: str) -> bool:
    """Figures that give no date are a slip. Words alone, such as `wartime`, are kept as written."""
    if kind not in DATE_KINDS or not any(map(str.isdigit, text)):
        return False
    reading = read_date(squeeze(text))
    return not (reading.normal or reading.undated)


def has_faulty_code(date: Entry) -> bool:
    """Such a date is mended by giving its words again."""
    code = date.details.get("normal_as_written", "")
    return bool(code and not normalise_code(code) and "era" not in date.details and read_date(date.text).normal)


def correct_field(unit: Unit, kind: Kind, values: Sequence[Value]) -> int:
    """Makes these its values, and counts those that go. One in the source's own words stays as the source has it."""
    old = [each for each in of_kind(unit.entries, kind) if words_of(each) or not values]
    unused, new = dict(enumerate(old)), dict[int, Entry]()
    for place, value in enumerate(values):
        same = next((key for key, each in unused.items() if words_of(each) == value.text), None)
        if same is not None and not has_faulty_code(unused[same]):
            entry = unused.pop(same)
            new[place] = replace(entry, internal=True) if value.internal and not is_marked(entry) else entry
    typed = {place: value for place, value in enumerate(values) if place not in new}
    # Any of them may be a withheld value in other words.
    hides = sum(each.internal for each in values_of(unused.values(), kind)) > sum(
        each.internal for each in typed.values()
    )
    withheld = {words_of(each) for each in old if is_marked(each)}
    for place, value in typed.items():
        new[place] = _entry(kind, value.text, unused.get(place), unit.line)
        new[place].internal = value.internal or hides or value.text in withheld
    gone = list(unused.values())
    kept = [replace(each, internal=True) for each in gone if _is_needed_by_rules(each, bool(values))]
    _put(unit, old, [new[place] for place in sorted(new)] + kept)
    _follow_in_dublin_core(
        unit, kind, gone, [new[place] for place in typed], [each for each in values if each.internal]
    )
    return len(gone)


def _entry(kind: Kind, text: str, replaced: Entry | None, line: int) -> Entry:
    entry = Entry(kind, line=line) if kind == "digital_object" else text_entry(kind, text, line)
    if replaced and not is_path(replaced):
        stays = _OF_THE_PLACE - {"label"} if kind == "digital_object" else _OF_THE_PLACE  # it is the file's name
        entry.details = {key: value for key, value in replaced.details.items() if key in stays}
    if kind == "digital_object":
        entry.details["href"] = squeeze(text)
    elif kind == "language" and text.islower() and language_tag(text):
        entry.text, entry.details["code"] = "", code_from_table(text)
    elif kind in DATE_KINDS:
        normalise(entry)
    return entry


def _is_needed_by_rules(entry: Entry, is_replaced: bool) -> bool:
    """By these a unit is known as a folder or a case, whose dates are kept out of the public ones above it."""
    return is_count(entry) or (entry.details.get("type") == "saksnummer" and not is_replaced)


def _put(unit: Unit, old: list[Entry], new: list[Entry]) -> None:
    """Where the first of the old ones stood."""
    gone = set(map(id, old))
    place = next((place for place, each in enumerate(unit.entries) if id(each) in gone), len(unit.entries))
    others = [each for each in unit.entries if id(each) not in gone]
    unit.entries = others[:place] + new + others[place:]


def _follow_in_dublin_core(unit: Unit, kind: Kind, gone: list[Entry], typed: list[Entry], hidden: list[Value]) -> None:
    """A unit from a dump says each thing twice."""
    twins = [each for each in unit.entries if each.kind in RECORD_KINDS and ARCHIVAL_KINDS.get(each.kind) == kind]
    texts = {each.text for each in gone} | {value.text for value in hidden}
    # A date is coded there, and not in the same words.
    if outdated := [each for each in twins if each.text in texts or (kind == "date" and texts)]:
        renewed = of_kind(unit.entries, kind) if kind == "date" else typed
        _put(unit, outdated, [Entry(outdated[0].kind, each.text, internal=each.internal) for each in renewed])
