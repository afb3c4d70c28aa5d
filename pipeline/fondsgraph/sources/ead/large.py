"""Reads a very large finding aid while it is parsed, so that neither its text nor its tree is ever held whole.

After each piece, the components that are finished are read and put away. An empty one stays in place of each run.
"""

from dataclasses import replace

from fondsgraph.files.source import Source
from fondsgraph.files.xml import parser
from fondsgraph.files.xml.parser import Element, local
from fondsgraph.model.description import FindingAid, Unit
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.sources.archival_xml.attributes import may_have_marks, spread_audience
from fondsgraph.sources.archival_xml.languages import language_at
from fondsgraph.sources.ead.reader import COMPONENTS, EadReader
from fondsgraph.sources.ead.version4 import is_ead4
from fondsgraph.sources.streaming.stored_units import UnitStore
from fondsgraph.sources.streaming.xml_pieces import Pieces, read_in_pieces


def read_large_ead(source: Source, log: Log, limits: Limits) -> FindingAid | None:
    """Nothing, if it turns out to be EAD 4, which is read whole."""
    return read_in_pieces(source, "ead", lambda pieces: _Attempt(pieces.log, limits).read(pieces), log, limits)


class _Attempt:
    def __init__(self, log: Log, limits: Limits) -> None:
        self.log, self.limits, self.reader, self.store = log, limits, EadReader(log, limits), UnitStore()
        self.has_marks = False
        self._passed: dict[Element, Element] = {}
        """For each unfinished element, the last child that has been dealt with."""

    def read(self, pieces: Pieces) -> FindingAid | None:
        root = None
        for root in replace(pieces, texts=map(self._noted, pieces.texts)).roots():
            if is_ead4(root):
                return None
            self._read_finished(root)
        if root is None:
            return None
        parser.settle_instructions(root)
        if self.has_marks:
            spread_audience(root, self.log)
        return self.reader.finding_aid(root)

    def _noted(self, text: str) -> str:
        self.has_marks = self.has_marks or may_have_marks(text.encode())
        return text

    def _read_finished(self, root: Element) -> None:
        """Goes down by the last children, which are all that is unfinished."""
        holder, depth = next((child for child in root if local(child) == "archdesc"), None), 1
        while holder is not None and (last := next(reversed(holder), None)) is not None:
            if depth > self.limits.nesting + 1:
                raise self.limits.exceeded("nesting", "The nesting of components", parser.line_of(holder))
            self._settle_instruction_before(holder)
            self._read_children(holder, last, depth)
            depth += local(last) in COMPONENTS
            holder = last if local(last) == "dsc" or local(last) in COMPONENTS else None

    def _read_children(self, holder: Element, last: Element, depth: int) -> None:
        passed, language = self._passed.get(holder), language_at(holder)
        for child in list(holder if passed is None else passed.itersiblings()):
            if child is last:
                break
            if local(child) in COMPONENTS:
                self._settle_instruction_before(child)
                parser.settle_instructions(child)
                if self.has_marks:
                    spread_audience(child, self.log)
                if self._joins_run(child, self.store.stored(self.reader.unit(child, depth, language))):
                    continue
            if local(child):
                self._passed[holder] = child

    @staticmethod
    def _settle_instruction_before(element: Element) -> None:
        instruction, parent = element.getprevious(), element.getparent()
        if instruction is not None and parent is not None and not local(instruction):
            parser.move_extra_details(instruction)
            if not (instruction.tail or "").strip():
                parent.remove(instruction)

    def _joins_run(self, component: Element, unit: Unit) -> bool:
        """Empties the component, or takes it out if the one before can stand for it."""
        before, parent = component.getprevious(), component.getparent()
        self._passed.pop(component, None)
        component.clear(keep_tail=True)
        if before is None or parent is None or before not in self.reader.read_ahead or (before.tail or "").strip():
            self.reader.read_ahead[component] = [unit]
            return False
        self.reader.read_ahead[before].append(unit)
        before.tail = (before.tail or "")[:1] + (component.tail or "")
        parent.remove(component)
        return True
