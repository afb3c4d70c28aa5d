"""A quicker way to the same bytes, for the usual unit: a few texts and a date, with no markup, link or mark.

It fills in templates, where `EntryLifter` decides anew for each entry. A test holds the two against each other.
"""

from binascii import hexlify
from functools import lru_cache
from typing import NamedTuple
from zlib import crc32

from fondsgraph.model.description import Entry, Unit
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.rdf.turtle import AND, Block, Written, literal_of_utf8, turtle_body
from fondsgraph.rico.crosswalk.columns import Form, Row
from fondsgraph.rico.crosswalk.mapping import Mapping
from fondsgraph.rico.lift.entries import EntryLifter
from fondsgraph.rico.lift.plans import Step, make_plan

_AND = AND.encode()
_UNIT = "\0"
"""Stands for the unit's IRI. No literal has it unescaped."""


class _Template(NamedTuple):
    position: int
    row: Row
    of_unit: bytes
    """Empty for a date."""
    of_node: bytes
    """Empty for a date, and for a note that needs no node."""


class _Date(NamedTuple):
    """Each is to be joined by the unit's IRI."""

    link: list[bytes]
    bounds: list[bytes]
    node: list[bytes]
    end_node: list[bytes]


def _template(step: Step) -> _Template | None:
    row, name = step.row, step.property.replace("%", "%%")
    if row.kind == "date":
        return _Template(step.position, row, b"", b"")
    if row.form is not Form.TEXT or step.on_instantiation or not name or row.kind == "classification":
        return None
    if step.is_note:
        return _Template(step.position, row, f"{AND}{name} %b".encode(), b"") if step.says_all else None
    node = f"<%b#{row.kind}-%b>"
    of_node = f"\n{node} {step.before_text}%b{step.kind_statement}%b{step.rank_statement} .\n"
    return _Template(step.position, row, f"{AND}{name} %b{AND}{step.attach} {node}".encode(), of_node.encode())


class _Templates:
    def __init__(self, mapping: Mapping) -> None:
        self.mapping = mapping
        self.of_kinds, self.of_date = lru_cache(4096)(self._of_kinds), lru_cache(16384)(self._of_date)

    def _of_kinds(self, class_name: str, *kinds: Kind) -> list[_Template]:
        """Empty if such a unit is not plain."""
        plan = make_plan(self.mapping, "unit", class_name, *kinds)
        templates = list(filter(None, map(_template, plan.steps)))
        return [] if len(templates) < len(kinds) or plan.repeats_kind or plan.repeats_property else templates

    def _of_date(self, class_name: str, text: str, normal: str) -> _Date:
        lifter, unit = EntryLifter(self.mapping, Log()), Block(_UNIT, [])
        lifter.lift([Entry("date", text, {"normal": normal})], unit, "unit", class_name)
        link, *bounds = (f"{AND}{statement}".encode() for statement in unit.statements)
        texts = link, b"".join(bounds), turtle_body(lifter.blocks[:1]), turtle_body(lifter.blocks[1:])
        return _Date(*(each.split(_UNIT.encode()) if each else [] for each in texts))


@lru_cache(maxsize=4)
def _templates_for(properties: tuple[tuple[str, str], ...]) -> _Templates:
    return _Templates(Mapping(properties=dict(properties)))


class PlainLifter:
    def __init__(self, entries: EntryLifter) -> None:
        self.entries, self.language = entries, entries.language.encode()
        self.templates = _templates_for(tuple(entries.mapping.properties.items()))

    def lift(self, unit: Unit, class_name: str, level: str, last: list[str]) -> bool:
        """Tells whether the unit is plain. `level` and `last` are the statements before and after its entries'."""
        entries, kinds = unit.entries, []
        for entry in entries:
            if entry.rich or entry.children or entry.internal or not entry.text:
                return False
            kinds.append(kind := entry.kind)
            if kind == "date":
                if len(entry.details) != 1 or "normal" not in entry.details:
                    return False
            elif entry.details and (kind != "identifier" or "language" in entry.details):
                return False
        if "#" in unit.iri or not (templates := self.templates.of_kinds(class_name, *kinds)):
            return False
        iri, label, said, date = unit.iri.encode(), b"", [], None
        nodes: list[Written] = []
        for position, row, of_unit, of_node in templates:
            entry = entries[position]
            if not of_unit:
                date, date_line = self.templates.of_date(class_name, entry.text, entry.details["normal"]), entry.line
                said.append(iri.join(date.link))
                nodes.append((iri.join(date.node), date_line, unit))
                continue
            words = literal_of_utf8(utf8 := entry.text.encode()) + (b"" if row.coded else self.language)
            if row.kind == "title":
                label = b"%brdfs:label %b" % (_AND, words)
            if of_node:
                checksum = hexlify(crc32(utf8).to_bytes(4))
                stated = self.entries.details(entry, row).encode() if entry.details else b""
                said.append(of_unit % (words, iri, checksum))
                nodes.append((of_node % (iri, checksum, words, stated), entry.line, unit))
            else:
                said.append(of_unit % words)
        if date:
            said.append(iri.join(date.bounds))
            nodes += [(iri.join(date.end_node), date_line, unit)] if date.end_node else []
        parts = (
            b"\n<",
            iri,
            b"> a ",
            class_name.encode(),
            label,
            level.encode(),
            *said,
            _AND,
            AND.join(last).encode(),
            b" .\n",
        )
        self.entries.blocks.append((b"".join(parts), unit.line, unit))
        self.entries.blocks += nodes
        return True
