"""Lifts entries, each by its row of the crosswalk."""

import re
from collections.abc import Callable
from functools import lru_cache

from fondsgraph.model.dates.normal import bounds
from fondsgraph.model.description import Entry
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.model.terms import ACCESS_POINT_BY_ELEMENT, AGENT_TYPE_BY_ELEMENT
from fondsgraph.model.text.tree import plain_text, walk
from fondsgraph.rdf.turtle import AND, Block, Written, date_literal, language_suffix, literal, web_address
from fondsgraph.rico.crosswalk.columns import FROM_SUBJECT, Form, Row
from fondsgraph.rico.crosswalk.mapping import Mapping, detail_properties
from fondsgraph.rico.crosswalk.rows import ROW_BY_KIND, ROWS
from fondsgraph.rico.html import to_html
from fondsgraph.rico.iris import date_checksum, node_iri
from fondsgraph.rico.lift.linked_things import Referents
from fondsgraph.rico.lift.plans import Step, known_plans, make_plan

INTERNAL = 'fg:audience "internal"'
STRUCTURE_LINKS = frozenset(row.kind for row in ROWS if row.sequence == "structure_link")
_DETAIL_PROPERTIES = {row.kind: detail_properties(row) for row in ROWS}
_DATE, _TEXT = Form.DATE, Form.TEXT  # looking up a member of an enum is slow
_MOST_PLANS = 5000
# "1,500" and "1.500" are left alone: they mean different amounts in different countries.
_NUMBER = re.compile(r"\d+([.,](\d{1,2}|\d{4,}))?", re.ASCII)


def overall_bounds(dates: list[Entry]) -> tuple[str, str]:
    """The earliest beginning and latest end."""
    return bounds(_overall_normal(dates))


def _overall_normal(dates: list[Entry]) -> str:
    """Bulk dates count only when there are no others."""
    dates = [date for date in dates if date.details.get("date_type") != "bulk"] or dates
    return ",".join([date.details["normal"] for date in dates])


@lru_cache(maxsize=16384)
def _bound_statements(kind: Kind, normal: str) -> tuple[tuple[str, ...], str]:
    """Those of the subject, and of the node for its end if it has one."""
    first, last = bounds(normal)
    points = zip(ROW_BY_KIND[kind].bounds, (first, last), strict=False)
    end = f'a rico:Date{AND}rico:normalizedDateValue "{last}"' if last and last != first else ""
    return tuple(f"{name} {date_literal(point)}" for name, point in points if point), end


@lru_cache(maxsize=16384)
def _date_node(kind: Kind, text: str, normal: str) -> tuple[str, str]:
    """The end of its IRI, and its first statements."""
    ending = f"{kind}-{date_checksum(Entry(kind, text, {'normal': normal}))}"
    return ending, f"a rico:Date{AND}rico:expressedDate {literal(text)}" if text else "a rico:Date"


def _unused(iri: str, taken: set[str]) -> str:
    unique, number = iri, 1
    while unique in taken:
        number += 1
        unique = f"{iri}-{number}"
    taken.add(unique)
    return unique


class EntryLifter:
    def __init__(self, mapping: Mapping, log: Log) -> None:
        self.mapping, self.log = mapping, log
        self.language = language_suffix(mapping.language)
        self.referents = Referents(log)
        self.blocks: list[Block | Written] = []
        self.document = ""
        self.units_by_id: Callable[[], dict[str, str]] = dict
        self._plans = known_plans(tuple(mapping.properties.items()))
        self._stated: dict[tuple[object, ...], str] = {}
        """The statements of details that have been met in this piece."""

    def next_piece(self) -> list[Block]:
        """Gives the classes of what the last piece linked to."""
        self._stated.clear()
        if len(self._plans) > _MOST_PLANS:
            self._plans.clear()
        return self.referents.take_used()

    def lift(self, entries: list[Entry], subject: Block, scope: str, subject_class: str) -> bool:
        """Adds to the subject's statements, and adds a block for each node. Tells whether any may be there twice."""
        kinds = (scope, subject_class, *[entry.kind for entry in entries])
        plan = self._plans.get(kinds) or self._plans.setdefault(
            kinds, make_plan(self.mapping, scope, subject_class, *[entry.kind for entry in entries])
        )
        instantiation, dates, notes, may_repeat = None, [], [], plan.repeats_property
        taken = set[str]() if plan.repeats_kind else None
        for position in plan.unplaced:
            entry = entries[position]
            self.log.omit(f"a {entry.kind} of a {scope}", "The mapping has no place for it there.", entry.line)
        for step in plan.steps:
            entry, row, holder = entries[step.position], step.row, subject
            if step.on_instantiation:
                holder = instantiation = instantiation or self._instantiation(subject)
            if row.form is _TEXT:
                words = ""
                if entry.text:
                    is_usual = not row.coded and "language" not in entry.details
                    words = literal(entry.text) + self.language if is_usual else self._words(entry, row)
                    if step.property:
                        holder.statements.append(f"{step.property} {words}")
                if step.is_note:
                    notes.append((entry, step, holder, words))
                else:
                    head = step.before_text + words if words else step.class_statement
                    self._node(entry, step, holder, node_iri(holder.subject, row.kind, entry.text), taken, head)
            elif row.form is _DATE:
                normal = entry.details.get("normal")
                ending, head = _date_node(row.kind, entry.text, normal or "")
                iri = f"{holder.subject}{'.' if '#' in holder.subject else '#'}{ending}"
                self._node(entry, step, holder, iri, taken, head)
                if row.bounds and normal is not None:
                    dates.append(entry)
            else:
                self._link(entry, step, holder, taken)
            if entry.rich and scope == "unit":
                self._mentions(entry, subject)
                may_repeat = True
        if dates:
            self._bounds(dates, subject, scope)
        for note in notes:
            self._note_node(*note, taken)
        return may_repeat

    def _words(self, entry: Entry, row: Row) -> str:
        if row.coded:
            return literal(entry.text)
        if "language" in entry.details:
            return literal(entry.text) + language_suffix(entry.details["language"])
        return literal(entry.text) + self.language

    def _note_node(self, entry: Entry, step: Step, holder: Block, words: str, taken: set[str] | None) -> None:
        """A note needs no node when its literal says it all."""
        if entry.kind == "classification":
            holder.statements.append(f"fg:classifiedAs <{self.referents.file_plan_class(entry, self.document)}>")
        if not step.says_all or entry.details or entry.children or entry.rich or entry.internal:
            head = step.before_text + words if words and not entry.rich else step.class_statement
            self._node(entry, step, holder, node_iri(holder.subject, entry.kind, entry.text), taken, head)

    def _link(self, entry: Entry, step: Step, holder: Block, taken: set[str] | None) -> None:
        row, iri, skip = step.row, node_iri(holder.subject, entry.kind, entry.text), ""
        iri = iri if taken is None else _unused(iri, taken)
        if row.kind in STRUCTURE_LINKS and "authority" not in entry.details:
            target, label = self.units_by_id().get(entry.details.get("target", ""), ""), ""
        else:
            referent = self.referents.find(entry, row.target, self.document, iri)
            target, label = referent.iri, "" if referent.iri in self.referents.described else referent.label
            skip = "" if referent.shared or "authority" in entry.details else "agent_type"
        near, far = ("Source", "Target") if row.attach == FROM_SUBJECT else ("Target", "Source")
        statements = [step.class_statement, f"rico:relationHas{near} <{holder.subject}>"]
        if target:
            holder.statements.append(f"{step.property} <{target}>")
            statements.append(f"rico:relationHas{far} <{target}>")
        if entry.text and entry.text != label:
            statements.append(f"rdf:value {self._words(entry, row)}")
        self._node(entry, step, holder, iri, None, AND.join(statements), skip)

    def _node(
        self, entry: Entry, step: Step, holder: Block, iri: str, taken: set[str] | None, head: str, skip: str = ""
    ) -> None:
        if taken is not None:
            iri = _unused(iri, taken)
        holder.statements.append(f"{step.attach} <{iri}>")
        said = self.details(entry, step.row, skip) if entry.details else ""
        if entry.rich:
            said += f"{AND}fg:markup {literal(to_html(entry.rich))}^^rdf:HTML"
        mark = AND + INTERNAL if entry.internal else ""
        if not entry.children:
            turtle = f"\n<{iri}> {head}{step.kind_statement}{said}{step.rank_statement}{mark} .\n"
            return self.blocks.append((turtle.encode(), entry.line, holder.owner))
        node = Block(iri, [f"{head}{step.kind_statement}{said}{step.rank_statement}{mark}"], entry.line, holder.owner)
        self.blocks.append(node)
        self.lift(entry.children, node, "part", step.row.node_class)
        return None

    def details(self, entry: Entry, row: Row, skip: str = "") -> str:
        known_as: tuple[object, ...] = (entry.kind, skip, *entry.details.items())
        if said := self._stated.get(known_as):
            return said
        properties, statements = _DETAIL_PROPERTIES[row.kind], [""]
        for key, value in sorted(entry.details.items()):
            if key in row.type_links:
                name, type_class = row.type_links[key]
                statements.append(f"{name} <{self.referents.type(type_class, value)}>")
            elif key not in properties:
                self.log.omit(f"the {key} of a {row.kind}", "The mapping has no place for it.", entry.line)
                known_as = ()  # each is to be reported
            elif key != skip:
                is_number = key == "size" and value.isascii() and value.isdecimal()
                statements.append(f"{properties[key]} {int(value) if is_number else literal(value)}")
                if key == "href" and (address := web_address(value)):
                    statements.append(f"rdfs:seeAlso {address}")
                elif key == "quantity" and row.kind == "extent" and _NUMBER.fullmatch(value):
                    statements.append(f'rico:quantity "{value.replace(",", ".")}"^^xsd:decimal')
        self._stated[known_as] = AND.join(statements)
        return self._stated[known_as]

    def _instantiation(self, unit: Block) -> Block:
        statements = ["a rico:Instantiation", f"rico:isOrWasInstantiationOf <{unit.subject}>"]
        block = Block(f"{unit.subject}#instantiation", statements, unit.line, unit.owner)
        self.blocks.append(block)
        unit.statements.append(f"rico:hasOrHadInstantiation <{unit.subject}#instantiation>")
        return block

    def _bounds(self, dates: list[Entry], subject: Block, scope: str) -> None:
        normal = dates[0].details["normal"] if len(dates) == 1 else _overall_normal(dates)
        statements, end = _bound_statements(dates[0].kind, normal)
        subject.statements += statements
        if end and scope == "unit":
            subject.statements.append(f"rico:hasEndDate <{subject.subject}#end>")
            self.blocks.append((f"\n<{subject.subject}#end> {end} .\n".encode(), dates[0].line, subject.owner))

    def _mentions(self, entry: Entry, unit: Block) -> None:
        """A name tagged in a title or note is a subject of the unit too."""
        for node in walk(entry.rich or []):
            element = node.attributes.get("kind", "") if node.tag == "span.name" else ""
            if element in ACCESS_POINT_BY_ELEMENT and element != "title" and (text := plain_text(node.children)):
                details = node.attributes | {"agent_type": AGENT_TYPE_BY_ELEMENT.get(element, "")}
                mention = Entry("", text, details, internal=entry.internal or node.internal, line=entry.line)
                target = self.mapping.rows[ACCESS_POINT_BY_ELEMENT[element]].target
                iri = self.referents.find(mention, target, self.document, "").iri
                unit.statements.extend((f"rico:hasOrHadSubject <{iri}>", f"fg:mentions <{iri}>"))
