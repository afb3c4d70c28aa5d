"""Turns one row of a table into entries, by a crosswalk's rules."""

from collections.abc import Mapping
from urllib.parse import quote

from fondsgraph.model.dates.entries import RANGE_ENDS, compose, normalise
from fondsgraph.model.dates.normal import between, bounds, normalise_code
from fondsgraph.model.dates.written import read_date
from fondsgraph.model.description import Entry, of_kind
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import DATE_KINDS
from fondsgraph.model.languages import code_from_table
from fondsgraph.model.roles.meanings import meanings_of
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.keys import name_key
from fondsgraph.model.text.prose import text_entry
from fondsgraph.rules.table_crosswalk import FieldRule, TableCrosswalk
from fondsgraph.sources.archival_xml.languages import settle_scripts

_LONGEST_WITH_SPACING = 200
_MAKING = {"creator", "author", "sender", "addressee"}


def row_entries(cells: Mapping[str, str], line: int, crosswalk: TableCrosswalk, log: Log) -> list[Entry]:
    def values(rule: FieldRule, column: str) -> list[str]:
        cell = cells.get(column, "")
        given = cell.split(crosswalk.separator) if rule.many else [cell]
        return ["" if value.strip() in {"", crosswalk.nothing} else value for value in given]

    entries: list[Entry] = []
    positions: dict[str, int] = {}
    taken: dict[int, set[str]] = {}
    filled = [rule for rule in crosswalk.fields if any(column in cells for column in rule.columns())]
    columns = [{column: values(rule, column) for column in rule.columns()} for rule in filled]
    for rule, own in zip(filled, columns, strict=True):
        positions[rule.together] = max(positions.get(rule.together, 0), *map(len, own.values()))
    for rule, own in zip(filled, columns, strict=True):
        for position in range(max(map(len, own.values()))):
            here = {column: given[position] for column, given in own.items() if position < len(given)}
            if entry := _entry(rule, here, line, taken.setdefault(position, set())):
                if rule.together and positions[rule.together] > 1:
                    entry.details["group"] = str(position + 1)
                entries.append(entry)
    present = {(column, at) for own in columns for column in own for at, value in enumerate(own[column]) if value}
    for column, position in sorted(present):
        if column not in taken[position] and column != crosswalk.language:
            log.omit(f"a value in the column {column}", "The columns that it goes with are empty.", line)
    languages = settle_scripts(of_kind(entries, "language"), "language_note")
    return [entry for entry in entries if entry.kind != "language"] + languages


def _entry(rule: FieldRule, cells: Mapping[str, str], line: int, taken: set[str]) -> Entry | None:
    """Adds to `taken` the columns that went into it."""

    def cell(column: str) -> str:
        return cells.get(column, "")

    word = squeeze(cell(rule.kind_from))
    kind = next((made for known, made in rule.kinds.items() if name_key(known) == name_key(word)), rule.kind)
    if rule.kind_from and not word:
        kind = next(iter(rule.kinds.values()), rule.kind)
    elif kind == "other_date" and not _MAKING.isdisjoint(meanings_of(word)):
        kind = "date"  # an event of the site's own, named after who wrote or got the records
    written = cell(rule.text)
    entry = text_entry(kind, written, line)
    entry.internal = rule.internal
    if written != entry.text and len(written) <= _LONGEST_WITH_SPACING:
        entry.details["spacing"] = quote(written)
    for detail, column in rule.details.items():
        if value := squeeze(cell(column)):
            value = code_from_table(value) if detail == "code" else value
            entry.details[detail] = rule.values.get(value.casefold(), value)
    entry.children = [part for part_rule in rule.parts if (part := _entry(part_rule, cells, line, taken))]
    if kind in DATE_KINDS:
        _date(entry, squeeze(cell(rule.start)), squeeze(cell(rule.end)), as_range=not rule.text)
        taken.update((rule.start, rule.end))
    if not (entry.text or entry.children or entry.details.keys() - {"language"}):
        return None
    taken.update((rule.text, rule.kind_from, *rule.details.values()))
    if word not in {"", rule.word_for(kind)}:
        entry.details[rule.wording] = rule.values.get(word.casefold(), word)
    entry.details = rule.fixed | entry.details
    return entry


def _date(date: Entry, start: str, end: str, as_range: bool) -> None:
    if as_range:
        ends = [Entry(kind, text, line=date.line) for kind, text in zip(RANGE_ENDS, (start, end), strict=True) if text]
        for each in ends:
            normalise(each)
        date.children += ends
        return compose(date) if ends else None
    first, last = (normalise_code(text) or read_date(text).normal for text in (start, end))
    if first and not end and date.kind in {"date", "other_date"} and (written := read_date(date.text).normal):
        date.details["normal"] = _ended_by_text(first, written)
        return None
    is_sound = bool(first) == bool(start) and bool(last) == bool(end)
    if normal := between(first, last) if is_sound else "":
        date.details["normal"] = normal
    else:
        normalise(date)
    if (start or end) and (not normal or bounds(normal) != (start, end)) and not (normal and "/" in start + end):
        is_code = not normal or normalise_code(f"{start}/{end}") == normal
        date.details |= {"normal_as_written": f"{start}/{end}"} if is_code else {}
    return None


def _ended_by_text(start: str, written: str) -> str:
    """A single date is typed as a start with no end, and only its text tells it from an open range."""
    is_single = "/" not in written and start.startswith(written)
    return written if is_single else between(start, written) or start
