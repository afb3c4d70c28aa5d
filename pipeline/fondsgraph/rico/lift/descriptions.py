"""Lifts descriptions to RiC-O."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property, partial

from fondsgraph.model.description import (
    STANDARD_LEVELS,
    Agent,
    AuthorityRecord,
    CatalogueRecord,
    Description,
    Entry,
    FindingAid,
    Unit,
    text_of,
    walk_units,
)
from fondsgraph.model.dublin_core import RELATION_KINDS, span_of
from fondsgraph.model.findings import Log
from fondsgraph.model.terms import DIAS_LEVELS
from fondsgraph.rdf.turtle import AND, Block, Written, as_block, date_literal, literal, turtle_body, turtle_head
from fondsgraph.rico.crosswalk.mapping import Mapping
from fondsgraph.rico.crosswalk.rows import ROW_BY_KIND
from fondsgraph.rico.iris import (
    authorities_of,
    catalogue_of,
    parts_checksum,
    record_iri,
    segment,
)
from fondsgraph.rico.lift.entries import INTERNAL, EntryLifter
from fondsgraph.rico.lift.plain import PlainLifter
from fondsgraph.rico.vocabulary import AGENT_CLASSES, FORMAT_VERSION, LEVEL_TYPES

_HIERARCHY = {
    True: ("rico:directlyIncludes", "rico:isDirectlyIncludedIn"),
    False: ("rico:hasDirectConstituent", "rico:isDirectConstituentOf"),
}


@dataclass
class Lifted:
    """The graph of one source, or a piece of it."""

    content: list[Block | Written]
    mapping: Mapping
    surroundings: list[Block] = field(default_factory=list)
    """What a check of a piece must know of the resources in other pieces that it links to."""
    shortened: dict[str, str] = field(default_factory=dict)
    """Links to parts, and the same without those that later pieces hold and are checked with."""

    @cached_property
    def blocks(self) -> list[Block]:
        return list(map(as_block, self.content))

    @cached_property
    def body(self) -> bytes:
        return turtle_body(self.content)

    @property
    def turtle(self) -> bytes:
        return turtle_head(self.mapping.base_iri) + self.body

    def turtle_to_check(self, more: bytes) -> str:
        body = self.body
        for whole, part in self.shortened.items():
            body = body.replace(whole.encode(), part.encode(), 1)
        return b"".join([turtle_head(self.mapping.base_iri), body, turtle_body(self.surroundings), more]).decode()

    def is_elsewhere(self, iri: str) -> bool:
        """Whether another piece has the resource, and answers for it."""
        relative = iri.removeprefix(self.mapping.base_iri)
        return iri in self._surrounding and not {iri.encode(), relative.encode()} & self._subjects

    @cached_property
    def _surrounding(self) -> set[str]:
        return {self.mapping.absolute(block.subject) for block in self.surroundings}

    @cached_property
    def _subjects(self) -> set[bytes]:
        return {
            each.subject.encode() if isinstance(each, Block) else each[0][2 : each[0].index(b">")]
            for each in self.content
        }

    def _block(self, iri: str) -> Block | None:
        return self._by_subject.get(iri.removeprefix(self.mapping.base_iri)) or self._by_subject.get(iri)

    def origin(self, iri: str) -> tuple[int, str]:
        """The source line behind a resource, and the name of its unit or agent."""
        block = self._block(iri)
        if not block:
            return 0, ""
        return block.line, block.owner.name if isinstance(block.owner, Unit | Agent | CatalogueRecord) else ""

    @cached_property
    def _by_subject(self) -> dict[str, Block]:
        return {block.subject: block for block in self.blocks}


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
    for block in lifter.entries.referents.blocks(lifter.entries.language):
        if len(lifter.blocks) >= 2 * size:
            lifter.hand_over()
        lifter.blocks.append(block)
    lifter.hand_over(is_last=True)


def _units_by_id(fonds: Unit) -> dict[str, str]:
    return {unit.id: unit.iri for unit in walk_units(fonds) if unit.id}


def _links(name: str, parts: list[Unit]) -> str:
    return f"{name} " + ",\n        ".join([f"<{part.iri}>" for part in parts])


@dataclass(slots=True)
class _OpenUnit:
    """A unit whose parts are being lifted."""

    unit: Unit
    class_name: str
    down: str
    up: str
    piece_number: int
    parts_begun: int = 0


class _Lifter:
    def __init__(self, mapping: Mapping, log: Log, take: Callable[[Lifted], None], size: int) -> None:
        self.mapping, self.entries, self.take, self.size = mapping, EntryLifter(mapping, log), take, size
        self.blocks, self.plain = self.entries.blocks, PlainLifter(self.entries)
        self.surroundings: list[Block] = []
        self.piece_number = 0
        self.open_units: list[_OpenUnit] = []

    def hand_over(self, is_last: bool = False) -> None:
        unfinished = [above for above in self.open_units if above.piece_number == self.piece_number]
        shortened = {
            _links(above.down, above.unit.parts): _links(above.down, above.unit.parts[: above.parts_begun])
            for above in unfinished
        }
        used = self.entries.next_piece()
        is_whole = is_last and not self.piece_number
        self.take(Lifted(self.blocks[:], self.mapping, [] if is_whole else self.surroundings + used, shortened))
        self.blocks.clear()
        self.surroundings, self.piece_number = [], self.piece_number + 1

    def document(self, document: Description) -> None:
        if len(self.blocks) >= self.size:
            self.hand_over()
        if isinstance(document, CatalogueRecord):
            return self._record(document)
        self.entries.document = document.iri
        if isinstance(document, FindingAid):
            described, form = [document.fonds.iri], "FindingAid"
            self.entries.units_by_id = cache(partial(_units_by_id, document.fonds))
            self.entries.referents.described[document.fonds.iri] = "rico:RecordResource"
        else:
            described, form = [agent.iri for agent in document.agents], "AuthorityRecord"
            for agent in document.agents:
                self.entries.referents.described[agent.iri] = AGENT_CLASSES.get(agent.type, "rico:Agent")
        statements = [
            "a rico:Record",
            f"rico:hasDocumentaryFormType ricform:{form}",
            *(f"rico:describesOrDescribed <{iri}>" for iri in described),
            f"fg:formatVersion {FORMAT_VERSION}",
        ]
        statements += [INTERNAL] * document.internal + ["fg:isPartial true"] * document.partial
        block = Block(document.iri, statements, document.line, document)
        self.blocks.append(block)
        self._choices(block)
        self._describe(block, document.entries, "document", "rico:Record", text_of(document.entries, "document_title"))
        if isinstance(document, FindingAid):
            self._unit(document.fonds, "", [f"rico:isOrWasDescribedBy <{document.iri}>"])
        else:
            for agent in document.agents:
                self._agent(agent, document)
        return None

    def _record(self, record: CatalogueRecord) -> None:
        """A catalogue keeps its names in order, so a bare name is the same in all its records."""
        self.entries.document = catalogue_of(record.entries)
        block = Block(record.iri, ["a fg:CatalogueRecord"], record.line, record)
        self.blocks.append(block)
        self._describe(block, record.entries, "record", "fg:CatalogueRecord", text_of(record.entries, "dc_title"))
        for entry in record.entries:
            if entry.kind in RELATION_KINDS and "refers_to" in entry.details:
                other = record_iri(record.entries, entry.details["refers_to"])
                block.statements.append(f"{ROW_BY_KIND[entry.kind].properties[0]} <{other}>")
        span = zip(("rico:beginningDate", "rico:endDate"), span_of(record.entries), strict=True)
        block.statements += [f"{name} {date_literal(point)}" for name, point in span if point]
        block.statements += [f"fg:formatVersion {FORMAT_VERSION}", *[INTERNAL] * record.internal]
        block.statements += ["fg:isPartial true"] * record.partial
        if self.mapping.language:
            block.statements.append(f"fg:defaultLanguage {literal(self.mapping.language)}")

    def _choices(self, document: Block) -> None:
        """The way back needs the profile's choices, and must find them in the graph."""
        mapping = self.mapping
        if mapping.language:
            document.statements.append(f"fg:defaultLanguage {literal(mapping.language)}")
        choices = [(kind, f"fg:field field:{kind}", name) for kind, name in sorted(mapping.properties.items())]
        for level, name in sorted(mapping.classes.items()):
            choices.append((f"level-{segment(level)}", f"fg:level {self._level(level)}", name))
        for key, what, name in choices:
            document.statements.append(f"fg:hasChoice <{document.subject}#choice-{key}>")
            self.blocks.append(Block(f"{document.subject}#choice-{key}", ["a fg:Choice", what, f"fg:mappedTo {name}"]))

    def _level(self, level: str) -> str:
        if level in STANDARD_LEVELS or level in DIAS_LEVELS:
            return LEVEL_TYPES.get(level) or f"level:{level}"
        return f"<{self.entries.referents.type('rico:RecordSetType', level)}>"

    def _describe(self, block: Block, entries: list[Entry], scope: str, class_name: str, label: str) -> None:
        if label:
            block.statements.insert(1, f"rdfs:label {literal(label)}{self.entries.language}")
        if self.entries.lift(entries, block, scope, class_name) or scope != "unit":
            block.statements[:] = dict.fromkeys(block.statements)

    def _unit(self, unit: Unit, parent_class: str, last: list[str]) -> None:
        """`last` says where it stands."""
        class_name, level = self.mapping.unit_class(unit.level, parent_class), ""
        is_set = class_name == "rico:RecordSet"
        if unit.level and (unit.level, class_name) != ("item", "rico:Record"):
            level = f"{'rico:hasRecordSetType' if is_set else 'fg:level'} {self._level(unit.level)}"
        if unit.internal:
            last.insert(0, INTERNAL)
        if unit.id:
            last.insert(0, f"fg:elementId {literal(unit.id)}")
        down, up = _HIERARCHY[is_set]
        if unit.parts:
            checksum = parts_checksum([self.mapping.absolute(part.iri) for part in unit.parts])
            last += _links(down, unit.parts), f'fg:partsChecksum "{checksum}"'
        if not self.plain.lift(unit, class_name, level and AND + level, last):
            block = Block(unit.iri, [f"a {class_name}", *[level] * bool(level)], unit.line, unit)
            self.blocks.append(block)
            self._describe(block, unit.entries, "unit", class_name, text_of(unit.entries, "title"))
            block.statements += last
        if unit.parts:
            self._parts(_OpenUnit(unit, class_name, down, up, self.piece_number))

    def _parts(self, above: _OpenUnit) -> None:
        self.open_units.append(above)
        for rank, part in enumerate(above.unit.parts, 1):
            if len(self.blocks) >= self.size and rank > 1:
                self.hand_over()
            if above.piece_number != self.piece_number:
                self.surroundings.append(Block(above.unit.iri, [f"a {above.class_name}", f"{above.down} <{part.iri}>"]))
            above.parts_begun = rank
            self._unit(part, above.class_name, [f"{above.up} <{above.unit.iri}>", f"rico:rankInSequence {rank}"])
        self.open_units.pop()

    def _agent(self, agent: Agent, record: AuthorityRecord) -> None:
        class_name = AGENT_CLASSES.get(agent.type, "rico:Agent")
        statements = [f"a {class_name}" + ", rico:Agent" * (class_name != "rico:Agent")]
        statements += [f"rico:isOrWasDescribedBy <{record.iri}>", *[INTERNAL] * agent.internal]
        for known in authorities_of(agent.entries + (record.entries if agent is record.agents[0] else [])):
            statements.append(f"owl:sameAs <{known.link}>")
            # A finding aid that gives this number mints the second IRI.
            if (by_number := f"agent/{known.scheme}/{known.number}") != agent.iri:
                statements.append(f"owl:sameAs <{by_number}>")
        block = Block(agent.iri, statements, agent.line, agent)
        self.blocks.append(block)
        self._describe(block, agent.entries, "agent", class_name, agent.name)
