"""Follows a plan in one finding aid, in two halves with marking and minting between them.

So a unit is moved with the IRI and the marks that it got where the source has it, and then gets those of its new
place too. A move can withhold, and never publishes.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace

from fondsgraph.model.description import FindingAid, Unit, main_text, of_kind, walk_units
from fondsgraph.model.findings import Log
from fondsgraph.model.text.keys import short_digest
from fondsgraph.rico.iris import part_iri
from fondsgraph.rules.audience.marking import AudienceRules, mark_owners
from fondsgraph.rules.audience.summaries import is_grouping
from fondsgraph.rules.corrections.fields import values_of
from fondsgraph.rules.corrections.fitting import SourceTree, way_up
from fondsgraph.rules.corrections.sums import as_summing, count_anew, span_anew
from fondsgraph.rules.plan import TOP_FOLDER, Plan, PlanRow, apply_row, is_new_key, is_retitling

Marker = Callable[[FindingAid, AudienceRules], object]


class Correction:
    def __init__(self, aid: FindingAid, tree: SourceTree, rows: Plan, rules: AudienceRules, log: Log) -> None:
        """The rows are those that fit."""
        self.aid, self.tree, self.rows, self.rules, self.log = aid, tree, rows, rules, log
        self.units, self.parents = dict(tree.units), dict(tree.parents)
        """By key, as they are now."""
        self.changed: list[Unit] = []
        self.left_out: set[str] = set()
        self._dated = {key for key, row in rows.items() if "date" in row.fields}

    def correct_units(self) -> None:
        if any(not {"identifier", "classification", "odd"}.isdisjoint(row.fields) for row in self.rows.values()):
            # What a rule withholds by its code stays so under another.
            by_code = AudienceRules(subtrees=self.rules.subtrees, codes=self.rules.codes)
            self.log.matched_rules |= mark_owners(self.aid, by_code)
        if self.aid.fonds.key in self.rows:
            self._hide_old_title(self.rows[self.aid.fonds.key])
        for key, row in self.rows.items():
            if is_new_key(key):
                self.units[key] = Unit("series", f"n{short_digest(key)}", as_summing(self.aid.fonds), key=key)
            self._correct(self.units[key], row)
        for holder in self._lowest_first(above for key in self._dated for above in self._way_up(key)):
            span_anew(holder, self.aid.fonds, self._dated)
        self._leave_out(key for key, row in self.rows.items() if row.leave_out)
        self.aid.internal |= self.aid.fonds.internal

    def _correct(self, unit: Unit, row: PlanRow) -> None:
        is_reworded = any(values != values_of(unit.entries, kind) for kind, values in row.fields.items())
        is_renamed = is_retitling(row, unit) or row.level not in {"", unit.level}
        if gone := apply_row(unit, row):
            self.log.omit("a value of a field", "The plan corrects or removes it.", unit.line, gone)
        if is_reworded or is_renamed or gone:
            self.changed.append(unit)

    def _hide_old_title(self, row: PlanRow) -> None:
        """A finding aid's own title often quotes that of its fonds."""
        old = main_text(self.aid.fonds.entries, "title").casefold()
        if old and is_retitling(row, self.aid.fonds):
            titles = of_kind(self.aid.entries, "document_title", "subtitle")
            quoting = {id(each) for each in titles if old in each.text.casefold()}
            self.aid.entries = [
                replace(each, internal=True) if id(each) in quoting else each for each in self.aid.entries
            ]

    def _leave_out(self, keys: Iterable[str]) -> None:
        for key in keys:
            if key not in self.left_out and key != self.aid.fonds.key:
                for unit in walk_units(self.units[key]):
                    unit.internal = True
                    self.left_out.add(unit.key)

    def remove_left_out(self) -> None:
        for unit in self.units.values() if self.left_out else ():
            kept = [part for part in unit.parts if part.key not in self.left_out]
            if unit.key not in self.left_out and (gone := len(unit.parts) - len(kept)):
                unit.parts = kept
                self.log.omit("a unit, with all that it holds", "The plan leaves it out.", count=gone)

    def rearrange(self, mark: Marker) -> None:
        """For units that have their marks and IRIs."""
        if not any(row.move_to or row.order or row.rest for row in self.rows.values()):
            return
        touched = self._move()
        self._leave_out(
            [key for key, row in self.rows.items() if row.rest == "left_out" or self._lies_in_left_out(key)]
        )
        for key, row in self.rows.items():
            self.units[key].internal |= bool(row.rest)
        self.aid.internal |= self.aid.fonds.internal
        for key in {self.parents.get(key, "") for key, row in self.rows.items() if row.order} - {""}:
            self._put_in_order(self.units[key])
        if touched or any(row.rest for row in self.rows.values()):
            mark(self.aid, self.rules)
        # A series that was made for its parts is known only from them.
        for holder in touched:
            is_made = is_grouping(holder) or (is_new_key(holder.key) and holder.parts)
            if is_made and not holder.internal and all(part.internal for part in holder.parts):
                holder.internal = True
                holder.entries = [replace(each, internal=True) for each in holder.entries]

    def _move(self) -> list[Unit]:
        """Gives those that hold something else than they did, from the lowest up."""
        moves = {
            key: row.move_to
            for key in self.units
            if (row := self.rows.get(key)) and row.move_to not in {"", self.parents.get(key)}
            if key not in self.left_out or is_new_key(key)
        }
        closed = {key for key in moves if key in self.parents and self.units[self.parents[key]].internal}
        before = {key: set(self._way_up(key)) for key in moves}
        for former in {self.parents[key] for key in moves if key in self.parents}:
            self.units[former].parts = [part for part in self.units[former].parts if part.key not in moves]
        for key, target in moves.items():
            self.units[target].parts.append(self.units[key])
            self.changed.append(self.units[key])
        self.parents |= moves
        added = list(filter(is_new_key, moves))
        for key in added:
            self.units[key].iri = part_iri(self.aid.fonds.iri, self.units[key].id)
        touched = {above for key in moves for above in before[key].symmetric_difference(self._way_up(key))}
        holders = self._lowest_first(touched.union(added) - {self.aid.fonds.key})
        for holder in holders:
            span_anew(holder, self.aid.fonds, self._dated, closed)
            if self.aid.fonds.key == TOP_FOLDER:
                count_anew(holder)
        return holders

    def _lies_in_left_out(self, key: str) -> bool:
        return bool(self.left_out) and not self.left_out.isdisjoint(self._way_up(key))

    def _put_in_order(self, holder: Unit) -> None:
        """Those with a number take that place, and the others fill the rest. What is left out takes no place."""
        kept = [part for part in holder.parts if part.key not in self.left_out]
        numbers = {part.key: row.order for part in kept if (row := self.rows.get(part.key)) and row.order}
        ordered = [part for part in kept if part.key not in numbers]
        place = -1
        for key in sorted(numbers, key=numbers.__getitem__):
            place = max(numbers[key] - 1, place + 1)
            ordered.insert(place, self.units[key])
        self.changed += [
            part for part, was in zip(ordered, kept, strict=True) if part is not was and part.key in numbers
        ]
        holder.parts = ordered + [part for part in holder.parts if part.key in self.left_out]

    def _way_up(self, key: str) -> list[str]:
        return way_up(key, self.parents)

    def _lowest_first(self, keys: Iterable[str]) -> list[Unit]:
        return [self.units[key] for key in sorted(set(keys), key=lambda key: (-len(self._way_up(key)), key))]
