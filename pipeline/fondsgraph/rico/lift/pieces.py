"""What lifting gives: the graph of one source, or a piece of it."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from fondsgraph.model.description import Agent, CatalogueRecord, Unit
from fondsgraph.rdf.statements import Block
from fondsgraph.rdf.turtle import spell, turtle_head
from fondsgraph.rico.crosswalk.mapping import Mapping


class Origin(NamedTuple):
    """The source line behind a resource, and the name and IRI of its unit or agent."""

    line: int = 0
    unit: str = ""
    iri: str = ""


@dataclass
class Lifted:
    blocks: list[Block]
    mapping: Mapping
    surroundings: list[Block] = field(default_factory=list)
    """What a check of a piece must know of the resources in other pieces that it links to."""
    unfinished: dict[str, Block] = field(default_factory=dict)
    """By subject: the units whose later parts are in other pieces, without their links to those."""

    @cached_property
    def _spelled(self) -> list[bytes]:
        return spell(self.blocks)

    @property
    def body(self) -> bytes:
        return b"".join(self._spelled)

    @property
    def turtle(self) -> bytes:
        return turtle_head(self.mapping.base_iri) + self.body

    def turtle_to_check(self, more: bytes) -> str:
        own = [
            spelled
            for block, spelled in zip(self.blocks, self._spelled, strict=True)
            if block.subject not in self.unfinished
        ]
        others = spell([*self.unfinished.values(), *self.surroundings])
        return b"".join([turtle_head(self.mapping.base_iri), *own, *others, more]).decode()

    def is_elsewhere(self, iri: str) -> bool:
        """Whether another piece has the resource, and answers for it."""
        return iri in self._surrounding and not self._block(iri)

    def origin(self, iri: str) -> Origin:
        block = self._block(iri)
        if block and isinstance(block.owner, Unit | Agent | CatalogueRecord):
            return Origin(block.line, block.owner.name, block.owner.iri.removeprefix(self.mapping.base_iri))
        return Origin(block.line if block else 0)

    def _block(self, iri: str) -> Block | None:
        return self._by_subject.get(iri.removeprefix(self.mapping.base_iri)) or self._by_subject.get(iri)

    @cached_property
    def _by_subject(self) -> dict[str, Block]:
        return {block.subject: block for block in self.blocks}

    @cached_property
    def _surrounding(self) -> set[str]:
        return {self.mapping.absolute(block.subject) for block in self.surroundings}
