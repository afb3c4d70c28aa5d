"""Fills the cells of a row from entries: a crosswalk's rules, read backwards."""

from collections.abc import Iterable
from urllib.parse import unquote

from fondsgraph.model.dates.normal import bounds, normalise_code
from fondsgraph.model.description import Entry, of_kind
from fondsgraph.model.findings import Log
from fondsgraph.model.languages import TWO_LETTERS
from fondsgraph.model.terms import content_of
from fondsgraph.model.text.prose import text_entry
from fondsgraph.model.text.tree import BLOCKS
from fondsgraph.rules.table_crosswalk import FieldRule, TableCrosswalk

Cells = dict[str, str]
_DERIVED = {"normal", "normal_as_written", "group", "spacing", "refers_to", "agent_type", "column"}


class RowWriter:
    def __init__(self, crosswalk: TableCrosswalk, rest_column: str, log: Log) -> None:
        self.crosswalk, self.rest_column, self.log = crosswalk, rest_column, log

    def cells(self, entries: Iterable[Entry]) -> Cells:
        """What has no column goes to the rest column with its name in front, so that no words are lost."""
        slots: dict[int | str, list[Cells]] = {}
        cells: Cells = {}
        rest: list[str] = []
        for entry in sorted(entries, key=lambda entry: "group" not in entry.details):
            if "column" in entry.details:
                cells[entry.details["column"]] = entry.text
            elif not any(self._put(entry, rule, slots) for rule in self._rules_for(entry)):
                rest.append(_labelled(entry))
        for name, filled in slots.items():
            rules = [rule for rule in self.crosswalk.fields if name in {id(rule), rule.together}]
            for column in dict.fromkeys(column for rule in rules for column in rule.columns()):
                cells[column] = self._joined([slot.get(column, "") for slot in filled], rules[0]) or cells.get(
                    column, ""
                )
        if rest := list(filter(None, rest)):
            is_many = any(rule.many and rule.text == self.rest_column for rule in self.crosswalk.fields)
            notes = [self._without_separator(note) if is_many else note for note in rest]
            cells[self.rest_column] = (self.crosswalk.separator if is_many else "\n\n").join(
                filter(None, [cells.get(self.rest_column), *notes])
            )
        return cells

    def _rules_for(self, entry: Entry) -> list[FieldRule]:
        """The most particular first."""
        rules = [rule for rule in self.crosswalk.fields if entry.kind in {rule.kind, *rule.kinds.values()}]
        fitting = [rule for rule in rules if rule.fixed.items() <= entry.details.items()]
        # A rule that takes its kinds from a column makes its own kind only for words that it does not know.
        fitting.sort(key=lambda rule: (-len(rule.fixed), bool(rule.kind_from) != (rule.wording in entry.details)))
        return fitting + [rule for rule in rules if rule.takes_rest]

    def _put(self, entry: Entry, rule: FieldRule, slots: dict[int | str, list[Cells]]) -> bool:
        own, filled = self._own_cells(entry, rule), slots.setdefault(rule.together or id(rule), [])
        if not rule.many and filled:
            if content_of(entry.kind).isdisjoint(BLOCKS):
                return False
            filled[0][rule.text] += f"\n\n{own[rule.text]}"
            return True
        group = entry.details.get("group", "")
        first = int(group) - 1 if rule.together and group.isdecimal() and 0 < int(group) < 1000 else 0
        filled += [{} for _ in range(first + 1 - len(filled))]
        for slot in filled[first:]:
            if all(
                column not in slot or (column == rule.kind_from and slot[column] == value)
                for column, value in own.items()
            ):
                slot |= own
                return True
        filled.append(own)
        return True

    def _own_cells(self, entry: Entry, rule: FieldRule) -> Cells:
        details = entry.details
        cells = {
            rule.text: _as_written(entry)
            if rule.text != self.rest_column or rule.fixed
            else _labelled(entry, plain=True)
        }
        for detail, column in rule.details.items():
            value = details.get(detail, "")
            cells[column] = TWO_LETTERS.get(value, value) if detail in {"code", "language"} else value
        if rule.start:
            written, normal = details.get("normal_as_written", ""), details.get("normal", "")
            is_current = written.count("/") == 1 and normalise_code(written) in {"", normal}
            cells[rule.start], cells[rule.end] = written.split("/") if is_current else bounds(normal)
        cells[rule.kind_from] = details.get(rule.wording) or rule.word_for(entry.kind) or details.get("character", "")
        for part_rule in rule.parts:
            for part in of_kind(entry.children, part_rule.kind)[:1]:
                cells |= self._own_cells(part, part_rule)
        placed = {*rule.details, *rule.fixed, rule.wording, *_DERIVED}
        unplaced = [
            *(details.keys() - placed),
            *{part.kind for part in entry.children} - {each.kind for each in rule.parts},
        ]
        for name in sorted(unplaced) + (["markup"] if entry.rich else []):
            if name not in {"date_from", "date_to", "date_member", "name_part"}:
                self.log.omit(f"the {name} of a {entry.kind}", "The template has no column for it.")
        cells.pop("", None)
        return cells

    def _joined(self, values: list[str], rule: FieldRule) -> str:
        """Where columns match by position, a gap is written out."""
        if not rule.many:
            return "".join(values)
        is_positional = rule.together or (rule.text and len(set(rule.columns())) > 1)
        values = [
            self._without_separator(value) or self.crosswalk.nothing for value in values if value or is_positional
        ]
        return self.crosswalk.separator.join(values)

    def _without_separator(self, value: str) -> str:
        if self.crosswalk.separator in value:
            self.log.omit(
                f"a {self.crosswalk.separator} inside a value", "It parts values there, and was written as ¦."
            )
        return value.replace(self.crosswalk.separator, "¦")


def _as_written(entry: Entry) -> str:
    written = unquote(entry.details.get("spacing", ""))
    return written if written and text_entry(entry.kind, written).text == entry.text else entry.text


def _labelled(entry: Entry, plain: bool = False) -> str:
    label = entry.details.get("heading") or (
        "" if plain else entry.details.get("role") or entry.kind.replace("_", " ").capitalize()
    )
    parts = (part.text for part in entry.children if not plain and part.text not in entry.text)
    words = ", ".join(filter(None, (_as_written(entry) or entry.details.get("href", ""), *parts)))
    return f"{label}: {words}" if label and words else words
