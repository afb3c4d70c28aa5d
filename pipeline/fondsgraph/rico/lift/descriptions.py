"""Lifts documents, units and agents: their classes and their hierarchy. What is said of them is in `entries.py`."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial

from fondsgraph.model.description import (
    STANDARD_LEVELS,
    Agent,
    AuthorityRecord,
    CatalogueRecord,
    Description,
    Entry,
    FindingAid,
    Owner,
    Unit,
    main_of_several,
    main_text,
    of_kind,
    owners,
    shows_with,
    text_of,
    walk_units,
)
from fondsgraph.model.dublin_core import RELATION_KINDS, span_of
from fondsgraph.model.findings import Log
from fondsgraph.model.languages import language_tag
from fondsgraph.model.terms import DIAS_LEVELS
from fondsgraph.rdf.statements import Block, Literal, Name, Statement, Value, is_a
from fondsgraph.rdf.terms import date_literal
from fondsgraph.rico.crosswalk.mapping import NO_LEVEL, Mapping
from fondsgraph.rico.crosswalk.rows import ROW_BY_KIND
from fondsgraph.rico.iris import (
    catalogue_of,
    order_checksum,
    parts_checksum,
    record_iri,
    segment,
)
from fondsgraph.rico.lift.entries import INTERNAL, EntryLifter
from fondsgraph.rico.lift.identities import agency_of, same_as
from fondsgraph.rico.lift.pieces import Lifted
from fondsgraph.rico.vocabulary import AGENT_CLASSES, FORMAT_VERSION, LEVEL_TYPES, classes_of

_IN_SET = ("rico:directlyIncludes", "rico:isDirectlyIncludedIn")
_IN_RECORD = ("rico:hasDirectConstituent", "rico:isDirectConstituentOf")
_NO_ONE_LANGUAGE = {"", "und", "mul", "zxx", "mis"}


def document_iris(descriptions: Sequence[Description], mapping: Mapping) -> list[str]:
    return [mapping.absolute(description.iri) for description in descriptions]


def lift(descriptions: Sequence[Description], mapping: Mapping, log: Log) -> Lifted:
    """The descriptions have their IRIs already, from the `Minter` or from the graph they were lowered from."""
    pieces: list[Lifted] = []
    lift_in_pieces(descriptions, mapping, log, pieces.append, sys.maxsize)
    return pieces[0]


def lift_in_pieces(
    descriptions: Sequence[Description], mapping: Mapping, log: Log, take: Callable[[Lifted], None], size: int
) -> None:
    """Hands over a piece whenever it has `size` subjects, so that a large graph is never held whole."""
    lifter = _Lifter(mapping, log, take, size)
    for description in descriptions:
        lifter.document(description)
    for block in lifter.things.blocks():
        if len(lifter.blocks) >= 2 * size:
            lifter.hand_over()
        lifter.blocks.append(block)
    lifter.hand_over(is_last=True)


@cache
def _classes_of_unit(class_name: str) -> Statement:
    return is_a(*classes_of(class_name))


def _declared_language(document: Description, usual: str) -> str:
    """The one language that a description says it is written in, unless the `usual` one is that or a form of it."""
    declared = of_kind(document.entries, "document_language")
    tags = {language_tag(entry.details.get("code", "")) for entry in declared if not entry.internal}
    tag = tags.pop() if len(tags) == 1 else ""
    is_usual = tag in {usual, usual.partition("-")[0]} or (tag == "no" and usual.partition("-")[0] in {"nb", "nn"})
    return "" if tag in _NO_ONE_LANGUAGE or is_usual else tag


def _main_entries(document: Description) -> list[Entry]:
    """Those of the document and of what it describes, without the parts of a fonds."""
    tops: list[Owner] = [document, document.fonds] if isinstance(document, FindingAid) else owners(document)
    return [entry for top in tops if shows_with(top, document) for entry in top.entries]


def _units_by_id(fonds: Unit) -> dict[str, str]:
    return {unit.id: unit.iri for unit in walk_units(fonds) if unit.id}


@dataclass(slots=True)
class _OpenUnit:
    """A unit whose parts are being lifted."""

    unit: Unit
    block: Block
    class_name: str
    down: str
    up: str
    piece_number: int
    parts_begun: int = 0

    def as_far_as_begun(self) -> Block:
        begun = tuple(part.iri for part in self.unit.parts[: self.parts_begun])
        statements = [(name, begun if name == self.down else value) for name, value in self.block.statements]
        return Block(self.block.subject, statements)


class _Lifter:
    def __init__(self, mapping: Mapping, log: Log, take: Callable[[Lifted], None], size: int) -> None:
        self.mapping, self.take, self.size = mapping, take, size
        self.entries = EntryLifter(mapping, log)
        self.blocks, self.things = self.entries.blocks, self.entries.things
        self.surroundings: list[Block] = []
        self.piece_number = 0
        self.open_units: list[_OpenUnit] = []

    def hand_over(self, is_last: bool = False) -> None:
        begun_here = [above for above in self.open_units if above.piece_number == self.piece_number]
        unfinished = {above.unit.iri: above.as_far_as_begun() for above in begun_here}
        used = self.entries.next_piece()
        is_whole = is_last and not self.piece_number
        self.take(Lifted(self.blocks[:], self.mapping, [] if is_whole else self.surroundings + used, unfinished))
        self.blocks.clear()
        self.surroundings, self.piece_number = [], self.piece_number + 1

    def document(self, document: Description) -> None:
        if len(self.blocks) >= self.size:
            self.hand_over()
        usual = language_tag(self.mapping.language)
        self.entries.use_language(_declared_language(document, usual) or usual)
        # A catalogue keeps its names in order, so a bare name is the same in all its records.
        self.entries.document = (
            catalogue_of(document.entries) if isinstance(document, CatalogueRecord) else document.iri
        )
        self.things.begin(agency_of(document), _main_entries(document), self.entries.document)
        if isinstance(document, CatalogueRecord):
            self._record(document)
        elif isinstance(document, FindingAid):
            self.entries.units_by_id = cache(partial(_units_by_id, document.fonds))
            self._control(document, "ricform:FindingAid", {document.fonds.iri: "rico:RecordResource"})
            self._unit(document.fonds, "", [("rico:isOrWasDescribedBy", document.iri)])
        else:
            classes = {agent.iri: AGENT_CLASSES.get(agent.type, "rico:Agent") for agent in document.agents}
            self._control(document, "ricform:AuthorityRecord", classes)
            for agent in document.agents:
                self._agent(agent, classes[agent.iri], document)

    def _control(self, document: Description, form: str, described: dict[str, str]) -> None:
        """`described` has the class of each thing that the document describes."""
        self.things.described |= described
        statements = [is_a("rico:Record"), ("rico:hasDocumentaryFormType", Name(form))]
        statements += [("rico:describesOrDescribed", iri) for iri in described]
        block = self._begin(document, statements + self._standing(document))
        self._choices(block)
        self._describe(
            block, document.entries, "document", "rico:Record", main_text(document.entries, "document_title")
        )

    def _record(self, record: CatalogueRecord) -> None:
        block = self._begin(record, [is_a("fg:CatalogueRecord")])
        self._describe(block, record.entries, "record", "fg:CatalogueRecord", text_of(record.entries, "dc_title"))
        for entry in record.entries:
            if entry.kind in RELATION_KINDS and "refers_to" in entry.details:
                other = record_iri(record.entries, entry.details["refers_to"])
                block.statements.append((ROW_BY_KIND[entry.kind].properties[0], other))
        span = zip(("rico:beginningDate", "rico:endDate"), span_of(record.entries), strict=True)
        block.statements += [(name, date_literal(point)) for name, point in span if point]
        block.statements += self._standing(record)

    def _standing(self, document: Description) -> list[Statement]:
        statements: list[Statement] = [("fg:formatVersion", FORMAT_VERSION)]
        if document.internal:
            statements.append(INTERNAL)
        if document.partial:
            statements.append(("fg:isPartial", True))
        if self.mapping.language:
            statements.append(("fg:defaultLanguage", Literal(self.mapping.language)))
        if self.entries.language != language_tag(self.mapping.language):
            statements.append(("fg:declaredLanguage", Literal(self.entries.language)))
        return statements

    def _choices(self, document: Block) -> None:
        """The way back needs the profile's choices, and must find them in the graph."""
        choices: list[tuple[str, Statement, str]] = []
        for kind, name in sorted(self.mapping.properties.items()):
            choices.append((kind, ("fg:field", Name(f"field:{kind}")), name))
        for level, name in sorted(self.mapping.classes.items()):
            choices.append((f"level-{segment(level)}", ("fg:level", self._level(level)), name))
        said = {key: [what, ("fg:mappedTo", Name(name))] for key, what, name in choices}
        for role, meaning in self.mapping.roles:
            said[f"role-{segment(role)}"] = [("fg:role", Literal(role)), ("fg:meaning", Literal(meaning))]
        for key, statements in said.items():
            choice = Block(f"{document.subject}#choice-{key}", [is_a("fg:Choice"), *statements])
            document.statements.append(("fg:hasChoice", choice.subject))
            self.blocks.append(choice)

    def _level(self, level: str) -> Value:
        if level in STANDARD_LEVELS or level in DIAS_LEVELS or level == NO_LEVEL:
            return Name(LEVEL_TYPES.get(level) or f"level:{level}")
        return self.things.type("rico:RecordSetType", level)

    def _begin(self, owner: Owner, statements: list[Statement]) -> Block:
        block = Block(owner.iri, statements, owner.line, owner)
        self.blocks.append(block)
        return block

    def _describe(self, block: Block, entries: list[Entry], scope: str, class_name: str, label: str) -> None:
        if label:
            block.statements.insert(1, ("rdfs:label", Literal(label, self._language_of(label, entries))))
        is_file = isinstance(block.owner, Unit) and block.owner.level == "file"
        if self.entries.lift(entries, block, scope, class_name, is_file) or scope != "unit":
            block.statements[:] = dict.fromkeys(block.statements)

    def _language_of(self, label: str, entries: list[Entry]) -> str:
        for entry in entries:
            if entry.text == label:
                return language_tag(entry.details["language"]) if "language" in entry.details else self.entries.language
        return self.entries.language

    def _unit(self, unit: Unit, parent_class: str, place: list[Statement]) -> None:
        class_name = self.mapping.unit_class(unit.level, parent_class, bool(unit.parts))
        is_set = class_name == "rico:RecordSet"
        statements = [_classes_of_unit(class_name)]
        block = self._begin(unit, statements)
        if unit.level and (unit.level, class_name) != ("item", "rico:Record"):
            statements.append(("rico:hasRecordSetType" if is_set else "fg:level", self._level(unit.level)))
        self._describe(block, unit.entries, "unit", class_name, main_text(unit.entries, "title"))
        if code := main_of_several(unit.entries, "identifier"):
            statements.append(("fg:mainIdentifier", Literal(code)))
        if unit.id:
            statements.append(("fg:elementId", Literal(unit.id)))
        if unit.internal:
            statements.append(INTERNAL)
        statements += place
        if unit.parts:
            down, up = _IN_SET if is_set else _IN_RECORD
            parts = tuple([part.iri for part in unit.parts])
            statements.append((down, parts))
            whole_iris = list(map(self.mapping.absolute, parts))
            statements.append(("fg:partsChecksum", Literal(parts_checksum(whole_iris))))
            if len(parts) > 1:
                statements.append(("fg:orderChecksum", Literal(order_checksum(whole_iris))))
            self._parts(_OpenUnit(unit, block, class_name, down, up, self.piece_number))

    def _parts(self, above: _OpenUnit) -> None:
        self.open_units.append(above)
        parts = above.unit.parts
        for rank, part in enumerate(parts, 1):
            if len(self.blocks) >= self.size and rank > 1:
                self.hand_over()
            if above.piece_number != self.piece_number:
                self.surroundings.append(Block(above.unit.iri, [is_a(above.class_name), (above.down, part.iri)]))
            above.parts_begun = rank
            place: list[Statement] = [(above.up, above.unit.iri), ("rico:rankInSequence", rank)]
            if rank > 1:
                place.append(("rico:directlyFollowsInSequence", parts[rank - 2].iri))
            if rank < len(parts):
                place.append(("rico:directlyPrecedesInSequence", parts[rank].iri))
            self._unit(part, above.class_name, place)
        self.open_units.pop()

    def _agent(self, agent: Agent, class_name: str, record: AuthorityRecord) -> None:
        statements = [is_a(*classes_of(class_name)), ("rico:isOrWasDescribedBy", record.iri)]
        if agent.internal:
            statements.append(INTERNAL)
        statements += same_as(agent, record.entries if agent is record.agents[0] else [], self.mapping.base_iri)
        self._describe(self._begin(agent, statements), agent.entries, "agent", class_name, agent.name)
