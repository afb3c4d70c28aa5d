"""Lifts entries, each by its row of the crosswalk."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from operator import attrgetter

from fondsgraph.model.atom.terms import is_control_note
from fondsgraph.model.dates.entries import is_bulk, overall_normal
from fondsgraph.model.description import Entry, of_kind, public_words
from fondsgraph.model.findings import Log
from fondsgraph.model.identity.equivalents import page_of
from fondsgraph.model.identity.headings import heading_key
from fondsgraph.model.languages import language_tag
from fondsgraph.model.roles.meanings import origination_meanings
from fondsgraph.model.text.class_lists import classes_in
from fondsgraph.rdf.statements import Block, Literal, Name, Statement, is_a
from fondsgraph.rdf.terms import web_address
from fondsgraph.rico.crosswalk.columns import FROM_SUBJECT, Form, Row
from fondsgraph.rico.crosswalk.mapping import Mapping, detail_properties
from fondsgraph.rico.crosswalk.restatements import NAMINGS, SUBJECT, literal_for, type_for
from fondsgraph.rico.crosswalk.rows import ROWS, STRUCTURE_LINKS
from fondsgraph.rico.html import to_html
from fondsgraph.rico.iris import all_dates_iri, checksum, date_checksum, end_date_iri, instantiation_iri, node_iri
from fondsgraph.rico.lift.dates import OF_MEMBERS, SOME_DATE, birth_and_death, bound_statements, properties_by_character
from fondsgraph.rico.lift.linked_things import LinkedThings
from fondsgraph.rico.lift.mentions import mentions
from fondsgraph.rico.lift.plans import Step, planner

INTERNAL: Statement = "fg:audience", Literal("internal")
_DETAIL_PROPERTIES = {row.kind: detail_properties(row) for row in ROWS}
_NAMINGS = {**NAMINGS, "dc_subject": SUBJECT}
_IS_DATE: Statement = "fg:kind", Name("field:date")
_FORMING = {"creator", "author", "collector", "accumulator"}
_KIND_OF = attrgetter("kind")
_DATE, _TEXT = Form.DATE, Form.TEXT  # looking up a member of an enum is slow
# "1,500" and "1.500" are left alone: they mean different amounts in different countries.
_NUMBER = re.compile(r"\d+([.,](\d{1,2}|\d{4,}))?", re.ASCII)


class EntryLifter:
    def __init__(self, mapping: Mapping, log: Log) -> None:
        self.mapping, self.log = mapping, log
        self.language = language_tag(mapping.language)
        """That of the document being lifted."""
        self.things = LinkedThings(log, self.language)
        self.blocks: list[Block] = []
        self.document = ""
        self.units_by_id: Callable[[], dict[str, str]] = dict
        self._plan_for = planner(mapping)
        self._known_details: dict[tuple[object, ...], list[Statement]] = {}

    def use_language(self, language: str) -> None:
        self.language = self.things.language = language

    def next_piece(self) -> list[Block]:
        """Gives the classes of what the last piece linked to."""
        self._known_details.clear()
        return self.things.take_used()

    def lift(self, entries: list[Entry], subject: Block, scope: str, subject_class: str, is_file: bool = False) -> bool:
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
                    is_control = step.property == "rico:history" and is_control_note(entry)
                    holder.statements.append(("rico:note" if is_control else step.property, words))
                if step.is_note:
                    notes.append((entry, step, holder, words))
                else:
                    iri = node_iri(holder.subject, row.kind, checksum(entry.text))
                    self._node(entry, step, holder, iri, taken, [(row.node_text, words)] if words else [])
            elif row.form is _DATE:
                dates.append((entry, step))
            else:
                self._link(entry, step, holder, taken, subject_class)
            if entry.rich and scope == "unit":
                self._mentions(entry, subject, subject_class)
                may_repeat = True
        if dates:
            self._dates(dates, subject, subject_class, taken, is_file)
        if plan.lends_biography:
            self._lend_biography(entries, subject)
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
        elif entry.kind == "fileplan":
            for each in classes_in(entry):
                self.things.file_plan_class(each, self.document)
        elif (naming := _NAMINGS.get(entry.kind)) and (named := self.things.named_by(entry, naming, self.document)):
            holder.statements.append((naming.property, named))
        if not step.needs_no_node or entry.details or entry.children or entry.rich or entry.internal:
            iri = node_iri(holder.subject, entry.kind, checksum(entry.text))
            self._node(
                entry, step, holder, iri, taken, [(step.row.node_text, words)] if words and not entry.rich else []
            )

    def _link(self, entry: Entry, step: Step, holder: Block, taken: set[str] | None, subject_class: str) -> None:
        row, iri, implied = step.row, node_iri(holder.subject, entry.kind, checksum(entry.text)), ""
        names: tuple[str, ...] = (step.property,)
        if step.has_senses:
            names, relation, attach = self.mapping.sense(entry, step.property, subject_class)
            if relation != row.node_class or attach != row.attach:
                row = replace(row, node_class=relation, attach=attach)
                step = replace(step, row=row, node_class=is_a(relation), attach=attach)
        if taken is not None:
            iri = _unused(iri, taken)
        if row.kind in STRUCTURE_LINKS and "authority" not in entry.details:
            target, label = self.units_by_id().get(entry.details.get("target", ""), ""), ""
        elif entry.kind == "identity_relation" and (page := web_address(page_of(entry))):
            target, label = "", ""
            if not entry.internal:
                holder.statements.append(("rdfs:seeAlso", page))
                self.things.point_to_page(page_of(entry))
        else:
            thing = self.things.find(entry, row.target, self.document, iri)
            self.things.learn_from(entry, thing, self.document)
            target, label = thing.iri, "" if thing.iri in self.things.described else thing.label
            implied = "" if thing.shared or "authority" in entry.details else "agent_type"
        near, far = "rico:relationHasSource", "rico:relationHasTarget"
        if row.attach != FROM_SUBJECT:
            near, far = far, near
        said: list[Statement] = [(near, holder.subject)]
        if target:
            holder.statements += [(name, target) for name in names]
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
    ) -> str:
        """Gives its IRI. `taken` has those of the holder's other nodes, where two may be alike."""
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
        return iri

    def _details(self, entry: Entry, row: Row, implied: str) -> list[Statement]:
        known_as = (entry.kind, row.node_class, implied, *entry.details.items())
        if known := self._known_details.get(known_as):
            return known
        properties, statements, is_whole = _DETAIL_PROPERTIES[row.kind], list[Statement](), True
        for key, value in sorted(entry.details.items()):
            if type_link := row.type_links.get(key):
                statements.append((type_link.property, iri := self.things.type(type_link.type_class, value)))
                if key == "role" and not value == heading_key(value) == self.things.known[iri].label:
                    statements.append((properties[key], Literal(value)))  # the role has other spellings too
            elif key not in properties:
                self.log.omit(f"the {key} of a {row.kind}", "The mapping has no place for it.", entry.line)
                is_whole = False
            elif key != implied:
                statements += _detail(row, key, properties[key], value)
                if type_link := type_for(row, key):
                    statements.append((type_link.property, self.things.type(type_link.type_class, value)))
        if is_whole:  # else each is to be reported
            self._known_details[known_as] = statements
        return statements

    def _instantiation(self, unit: Block) -> Block:
        statements = [is_a("rico:Instantiation"), ("rico:isOrWasInstantiationOf", unit.subject)]
        block = Block(instantiation_iri(unit.subject), statements, unit.line, unit.owner)
        self.blocks.append(block)
        unit.statements.append(("rico:hasOrHadInstantiation", block.subject))
        return block

    def _dates(
        self, dates: list[tuple[Entry, Step]], subject: Block, subject_class: str, taken: set[str] | None, is_file: bool
    ) -> None:
        is_set, spanning = subject_class == "rico:RecordSet", list[tuple[Entry, Step, str]]()
        for entry, step in dates:
            ending, said = _date_node(entry.text, entry.details.get("normal", ""))
            is_whole = step.row.bounds or entry.kind == "date"
            if entry.kind == "date" and is_bulk(entry):
                name = OF_MEMBERS[step.attach]["Most"] if is_set and step.attach in OF_MEMBERS else SOME_DATE
                step, is_whole = replace(step, attach=name, kind=_IS_DATE), False
            iri = self._node(entry, step, subject, node_iri(subject.subject, entry.kind, ending), taken, said)
            if is_whole:
                spanning.append((entry, step, iri))
            elif entry.kind == "other_date":
                subject.statements += [(name, iri) for name in properties_by_character(entry) if name != step.attach]
        if not spanning:
            return
        if is_set and spanning[0][1].attach in OF_MEMBERS:
            self._dates_of_members(spanning, subject)
        if known := [entry for entry, _, _ in spanning if "normal" in entry.details]:
            normal = known[0].details["normal"] if len(known) == 1 else overall_normal(known)
            of_subject, of_end = bound_statements(spanning[0][1].row.bounds, normal)
            subject.statements += of_subject
            if of_end and is_file:
                end = Block(end_date_iri(subject.subject), of_end, known[0].line, subject.owner)
                subject.statements.append(("rico:hasEndDate", end.subject))
                self.blocks.append(end)
            elif subject_class == "rico:Person":
                subject.statements += birth_and_death(known, normal)

    def _dates_of_members(self, dates: list[tuple[Entry, Step, str]], unit: Block) -> None:
        """Each of several different dates holds for some of a set's members, and only together for all."""
        first, step, iri = dates[0]
        names = OF_MEMBERS[step.attach]
        if names["All"] == step.attach:
            return
        if len(dates) == 1:
            unit.statements.append((names["All"], iri))
            return
        normals = list(dict.fromkeys(entry.details.get("normal", "") for entry, _, _ in dates))
        share = "All" if len(normals) == 1 and normals[0] else "Some"
        unit.statements += [(names[share], iri) for _, _, iri in dates]
        if share == "Some" and any(normals) and not any(entry.internal for entry, _, _ in dates):
            written = ", ".join(dict.fromkeys(entry.text or entry.details.get("normal", "") for entry, _, _ in dates))
            said = [is_a("rico:Date"), ("rico:expressedDate", Literal(written))]
            if all(normals):
                said.append(("rico:normalizedDateValue", Literal(",".join(normals))))
            self.blocks.append(Block(all_dates_iri(unit.subject), said, first.line, unit.owner))
            unit.statements.append((names["All"], all_dates_iri(unit.subject)))

    def _mentions(self, entry: Entry, unit: Block, unit_class: str) -> None:
        for name, properties in mentions(entry, unit_class, self.mapping):
            iri = self.things.find(name, self.mapping.rows[name.kind].target, self.document, "").iri
            unit.statements += [(each, iri) for each in (*properties, "fg:mentions")]

    def _lend_biography(self, entries: list[Entry], unit: Block) -> None:
        """Where one agent made or gathered the records, the biography is that agent's. What is internal is not lent."""
        makers = of_kind(entries, "provenance")
        for entry in of_kind(entries, "creator"):
            meanings = origination_meanings(entry.details, self.mapping.roles)
            if not meanings or not _FORMING.isdisjoint(meanings):
                makers.append(entry)
        if not all(maker.text and not maker.internal for maker in makers):
            return
        agents = {(agent := self.things.find(maker, "rico:Agent", self.document, "")).iri: agent for maker in makers}
        for note in of_kind(entries, "bioghist") if len(agents) == 1 else ():
            if note.text and not note.internal and public_words(note) == note.text:
                source = node_iri(unit.subject, note.kind, checksum(note.text))
                agent.add(("rico:history", self._words(note, self.mapping.rows[note.kind])), ("fg:historyFrom", source))


def _detail(row: Row, key: str, name: str, value: str) -> list[Statement]:
    """As written, and also in the form that RiC-O or RDFS has for it."""
    if key == "size" and value.isascii() and value.isdecimal():
        return [(name, int(value))]
    statements: list[Statement] = [(name, Literal(value))]
    if also := literal_for(row, key):
        statements.append((also, Literal(value)))
    elif key == "href" and (address := web_address(value)):
        statements.append(("rdfs:seeAlso", address))
    elif key == "quantity" and row.kind == "extent" and _NUMBER.fullmatch(value):
        statements.append(("rico:quantity", Literal(value.replace(",", "."), datatype="xsd:decimal")))
    return statements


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
