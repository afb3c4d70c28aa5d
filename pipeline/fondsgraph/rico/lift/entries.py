"""Lifts entries, each by its row of the crosswalk."""

import re
from collections.abc import Callable
from functools import lru_cache
from operator import attrgetter

from fondsgraph.model.dates.entries import overall_normal
from fondsgraph.model.dates.normal import bounds
from fondsgraph.model.description import Entry
from fondsgraph.model.findings import Log
from fondsgraph.model.languages import language_tag
from fondsgraph.model.terms import ACCESS_POINT_BY_ELEMENT, AGENT_TYPE_BY_ELEMENT
from fondsgraph.model.text.tree import plain_text, walk
from fondsgraph.rdf.statements import Block, Literal, Statement, is_a
from fondsgraph.rdf.terms import date_literal, web_address
from fondsgraph.rico.crosswalk.columns import FROM_SUBJECT, Form, Row
from fondsgraph.rico.crosswalk.mapping import Mapping, detail_properties
from fondsgraph.rico.crosswalk.rows import ROW_BY_KIND, ROWS, STRUCTURE_LINKS
from fondsgraph.rico.html import to_html
from fondsgraph.rico.iris import checksum, date_checksum, end_date_iri, instantiation_iri, node_iri
from fondsgraph.rico.lift.linked_things import LinkedThings
from fondsgraph.rico.lift.plans import Step, planner

INTERNAL: Statement = "fg:audience", Literal("internal")
_DETAIL_PROPERTIES = {row.kind: detail_properties(row) for row in ROWS}
_KIND_OF = attrgetter("kind")
_DATE, _TEXT = Form.DATE, Form.TEXT  # looking up a member of an enum is slow
# "1,500" and "1.500" are left alone: they mean different amounts in different countries.
_NUMBER = re.compile(r"\d+([.,](\d{1,2}|\d{4,}))?", re.ASCII)


class EntryLifter:
    def __init__(self, mapping: Mapping, log: Log) -> None:
        self.mapping, self.log = mapping, log
        self.language = language_tag(mapping.language)
        self.things = LinkedThings(log)
        self.blocks: list[Block] = []
        self.document = ""
        self.units_by_id: Callable[[], dict[str, str]] = dict
        self._plan_for = planner(mapping)
        self._known_details: dict[tuple[object, ...], list[Statement]] = {}

    def next_piece(self) -> list[Block]:
        """Gives the classes of what the last piece linked to."""
        self._known_details.clear()
        return self.things.take_used()

    def lift(self, entries: list[Entry], subject: Block, scope: str, subject_class: str) -> bool:
        """Adds to the subject's statements, and adds a block for each node. Tells whether any may be there twice."""
        plan = self._plan_for(scope, subject_class, *map(_KIND_OF, entries))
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
                words = self._words(entry, row) if entry.text else None
                if words and step.property:
                    holder.statements.append((step.property, words))
                if step.is_note:
                    notes.append((entry, step, holder, words))
                else:
                    iri = node_iri(holder.subject, row.kind, checksum(entry.text))
                    self._node(entry, step, holder, iri, taken, [(row.node_text, words)] if words else [])
            elif row.form is _DATE:
                ending, said = _date_node(entry.text, entry.details.get("normal", ""))
                self._node(entry, step, holder, node_iri(holder.subject, row.kind, ending), taken, said)
                if row.bounds and "normal" in entry.details:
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

    def _words(self, entry: Entry, row: Row) -> Literal:
        if row.coded:
            return Literal(entry.text)
        if "language" in entry.details:
            return Literal(entry.text, language_tag(entry.details["language"]))
        return Literal(entry.text, self.language)

    def _note_node(
        self, entry: Entry, step: Step, holder: Block, words: Literal | None, taken: set[str] | None
    ) -> None:
        if entry.kind == "classification":
            holder.statements.append(("fg:classifiedAs", self.things.file_plan_class(entry, self.document)))
        if not step.needs_no_node or entry.details or entry.children or entry.rich or entry.internal:
            iri = node_iri(holder.subject, entry.kind, checksum(entry.text))
            self._node(
                entry, step, holder, iri, taken, [(step.row.node_text, words)] if words and not entry.rich else []
            )

    def _link(self, entry: Entry, step: Step, holder: Block, taken: set[str] | None) -> None:
        row, iri, implied = step.row, node_iri(holder.subject, entry.kind, checksum(entry.text)), ""
        if taken is not None:
            iri = _unused(iri, taken)
        if row.kind in STRUCTURE_LINKS and "authority" not in entry.details:
            target, label = self.units_by_id().get(entry.details.get("target", ""), ""), ""
        else:
            thing = self.things.find(entry, row.target, self.document, iri)
            target, label = thing.iri, "" if thing.iri in self.things.described else thing.label
            implied = "" if thing.shared or "authority" in entry.details else "agent_type"
        near, far = "rico:relationHasSource", "rico:relationHasTarget"
        if row.attach != FROM_SUBJECT:
            near, far = far, near
        said: list[Statement] = [(near, holder.subject)]
        if target:
            holder.statements.append((step.property, target))
            said.append((far, target))
        if entry.text and entry.text != label:
            said.append((row.node_text, self._words(entry, row)))
        self._node(entry, step, holder, iri, None, said, implied)

    def _node(
        self,
        entry: Entry,
        step: Step,
        holder: Block,
        iri: str,
        taken: set[str] | None,
        said: list[Statement],
        implied_detail: str = "",
    ) -> None:
        """`taken` has the IRIs of the holder's other nodes, where two may be alike."""
        if taken is not None:
            iri = _unused(iri, taken)
        holder.statements.append((step.attach, iri))
        statements = [step.node_class, *said]
        if step.kind:
            statements.append(step.kind)
        if entry.details:
            statements += self._details(entry, step.row, implied_detail)
        if entry.rich:
            statements.append(("fg:markup", Literal(to_html(entry.rich), datatype="rdf:HTML")))
        if step.rank:
            statements.append(step.rank)
        if entry.internal:
            statements.append(INTERNAL)
        node = Block(iri, statements, entry.line, holder.owner)
        self.blocks.append(node)
        if entry.children:
            self.lift(entry.children, node, "part", step.row.node_class)

    def _details(self, entry: Entry, row: Row, implied: str) -> list[Statement]:
        known_as = (entry.kind, implied, *entry.details.items())
        if known := self._known_details.get(known_as):
            return known
        properties, statements, is_whole = _DETAIL_PROPERTIES[row.kind], list[Statement](), True
        for key, value in sorted(entry.details.items()):
            if type_link := row.type_links.get(key):
                statements.append((type_link.property, self.things.type(type_link.type_class, value)))
            elif key not in properties:
                self.log.omit(f"the {key} of a {row.kind}", "The mapping has no place for it.", entry.line)
                is_whole = False
            elif key != implied:
                statements += _detail(row, key, properties[key], value)
        if is_whole:  # else each is to be reported
            self._known_details[known_as] = statements
        return statements

    def _instantiation(self, unit: Block) -> Block:
        statements = [is_a("rico:Instantiation"), ("rico:isOrWasInstantiationOf", unit.subject)]
        block = Block(instantiation_iri(unit.subject), statements, unit.line, unit.owner)
        self.blocks.append(block)
        unit.statements.append(("rico:hasOrHadInstantiation", block.subject))
        return block

    def _bounds(self, dates: list[Entry], subject: Block, scope: str) -> None:
        normal = dates[0].details["normal"] if len(dates) == 1 else overall_normal(dates)
        of_subject, of_end = _bound_statements(ROW_BY_KIND[dates[0].kind].bounds, normal)
        subject.statements += of_subject
        if of_end and scope == "unit":
            end = Block(end_date_iri(subject.subject), of_end, dates[0].line, subject.owner)
            subject.statements.append(("rico:hasEndDate", end.subject))
            self.blocks.append(end)

    def _mentions(self, entry: Entry, unit: Block) -> None:
        """A name tagged in a title or note is a subject of the unit too."""
        for node in walk(entry.rich or []):
            element = node.attributes.get("kind", "") if node.tag == "span.name" else ""
            if element in ACCESS_POINT_BY_ELEMENT and element != "title" and (text := plain_text(node.children)):
                details = node.attributes | {"agent_type": AGENT_TYPE_BY_ELEMENT.get(element, "")}
                mention = Entry("", text, details, internal=entry.internal or node.internal, line=entry.line)
                target = self.mapping.rows[ACCESS_POINT_BY_ELEMENT[element]].target
                iri = self.things.find(mention, target, self.document, "").iri
                unit.statements += ("rico:hasOrHadSubject", iri), ("fg:mentions", iri)


def _detail(row: Row, key: str, name: str, value: str) -> list[Statement]:
    """As written, and also in the form that RiC-O or RDFS has for it."""
    if key == "size" and value.isascii() and value.isdecimal():
        return [(name, int(value))]
    statements: list[Statement] = [(name, Literal(value))]
    if key == "href" and (address := web_address(value)):
        statements.append(("rdfs:seeAlso", address))
    elif key == "quantity" and row.kind == "extent" and _NUMBER.fullmatch(value):
        statements.append(("rico:quantity", Literal(value.replace(",", "."), datatype="xsd:decimal")))
    return statements


@lru_cache(maxsize=16384)
def _bound_statements(names: tuple[str, ...], normal: str) -> tuple[list[Statement], list[Statement]]:
    """Those of the subject, and of the node for its end if it has one."""
    first, last = bounds(normal)
    points = zip(names, (first, last), strict=False)
    of_end = [is_a("rico:Date"), ("rico:normalizedDateValue", Literal(last))] if last and last != first else []
    return [(name, date_literal(point)) for name, point in points if point], of_end


@lru_cache(maxsize=16384)
def _date_node(text: str, normal: str) -> tuple[str, list[Statement]]:
    """Its checksum, and what it says first."""
    return date_checksum(text, normal), [("rico:expressedDate", Literal(text))] if text else []


def _unused(iri: str, taken: set[str]) -> str:
    unique, number = iri, 1
    while unique in taken:
        number += 1
        unique = f"{iri}-{number}"
    taken.add(unique)
    return unique
