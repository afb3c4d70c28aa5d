"""Reads `arkivstruktur.xml` while it is parsed. A unit is described and leaves the tree when it is finished."""

from collections import defaultdict
from dataclasses import replace

from fondsgraph.files.source import Source
from fondsgraph.files.xml import parser
from fondsgraph.files.xml.parser import Element, line_of
from fondsgraph.model.description import Description, Entry, FindingAid, Unit, main_text, of_kind, text_of, walk_units
from fondsgraph.model.errors import SourceError
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.prose import text_entry
from fondsgraph.rules.audience.marking import mark
from fondsgraph.sources.noark5.classes import classify
from fondsgraph.sources.noark5.doubts import Doubts
from fondsgraph.sources.noark5.elements import DOCUMENT_LEVELS, LEVELS
from fondsgraph.sources.noark5.fields import NAMES, fields_of
from fondsgraph.sources.noark5.links import aim_links, inherit_screening, links_of, settle_links
from fondsgraph.sources.noark5.notes import headed
from fondsgraph.sources.noark5.parties import Parties
from fondsgraph.sources.noark5.units import Describer
from fondsgraph.sources.reading import Reading
from fondsgraph.sources.streaming.stored_units import UnitStore
from fondsgraph.sources.streaming.xml_pieces import Pieces, read_in_pieces

_PAGES_OF_CASES = 64
"""Cases are few beside their documents, and every step looks at them."""
_COUNTED = {"file": ("mappe", "mapper"), "item": ("registrering", "registreringer")}


def read_noark5(source: Source, reading: Reading) -> list[Description]:
    def attempt(pieces: Pieces) -> list[Description]:
        return _Extraction(replace(reading, log=pieces.log)).read(pieces)

    if not (read := read_in_pieces(source, "arkiv", attempt, reading.log, reading.limits)):
        message = "The <arkiv> has neither a <systemID> nor an <arkivdel>, and so is not that of Noark 5."
        raise SourceError("unknown-format", message, "Give the extraction's arkivstruktur.xml.", 1)
    return read


class _Extraction:
    def __init__(self, reading: Reading) -> None:
        self.reading, self.doubts, self.parties = reading, Doubts(), Parties(reading.creator, reading.log)
        self.describer = Describer(reading.audience, self.parties, self.doubts)
        # Apart, so that a look at all the cases does not fetch their documents.
        self.documents, self.holders = UnitStore(), UnitStore(_PAGES_OF_CASES)
        self.linking: list[Unit] = []
        self._parts_read = defaultdict[Element, list[Unit]](list)
        """Of the elements that are not finished."""

    def read(self, pieces: Pieces) -> list[Description]:
        root = None
        for root in pieces.roots():
            self._read_finished(root)
        if root is None:
            return []
        fonds = self._unit(parser.settle_instructions(root), (), depth=0)
        if not fonds.id and not fonds.parts:
            return []
        descriptions = self._settle(fonds)
        self.doubts.hand_over(self.reading.log)
        return descriptions

    def _read_finished(self, holder: Element) -> None:
        """Goes down by the last children, which are all that is unfinished."""
        series_ids, depth = tuple[str, ...](), 0
        while len(holder):
            series_ids, depth, last = _with_own_id(series_ids, holder), depth + 1, holder[-1]
            for child in holder[:-1]:
                if NAMES[child.tag] in LEVELS:
                    self._parts_read[holder].append(self._unit(parser.settle_instructions(child), series_ids, depth))
                    _take_out(child, holder)
            if NAMES[last.tag] not in LEVELS:
                return
            holder = last

    def _unit(self, element: Element, series_ids: tuple[str, ...], depth: int) -> Unit:
        if depth > self.reading.limits.nesting:
            raise self.reading.limits.exceeded("nesting", "The nesting of units", line_of(element))
        parts, inner_ids = self._parts_read.pop(element, []), _with_own_id(series_ids, element)
        fields = fields_of(element, unread := list[Element]())
        parts += [self._unit(child, inner_ids, depth + 1) for child in unread]
        unit = self.describer.unit(fields, parts, series_ids, is_fonds=not depth)
        if depth:
            unit = (self.documents if unit.level in DOCUMENT_LEVELS else self.holders).stored(unit)
        self.parties.note(unit)
        if links_of(unit):
            self.linking.append(unit)
        return unit

    def _settle(self, fonds: Unit) -> list[Description]:
        """What depends on other units than those that hold it."""
        units = walk_units(fonds)
        classify(fonds, self.doubts)
        _hand_down_marks(units)
        aim_links(self.linking, units)
        inherit_screening(self.linking, units)
        _hand_down_marks(units)
        settle_links(self.linking, units, self.doubts)
        fonds.level = "fonds"
        fonds.entries += _extent(units)
        self._as_profile_says(fonds)
        control = [Entry("record_id", code)] if (code := text_of(fonds.entries, "identifier")) else []
        aid = FindingAid(control, fonds.internal, line=fonds.line, fonds=fonds, may_point=False)
        if self.reading.audience.withholds_more:
            mark(aid, self.reading.audience)  # so that a creator is withheld with all that names it
        return [aid, *self.parties.settle(units)]

    def _as_profile_says(self, fonds: Unit) -> None:
        given = self.reading.fonds
        if given.identifier:
            fonds.entries = [Entry("identifier", given.identifier)] + [
                each for each in fonds.entries if each.kind != "identifier"
            ]
        if given.title and given.title != main_text(fonds.entries, "title"):
            for title in of_kind(fonds.entries, "title"):
                title.kind, title.details, title.internal = "odd", headed("Tittel i uttrekket"), True
            fonds.entries.append(Entry("title", given.title))
        if given.description and not of_kind(fonds.entries, "scopecontent"):
            fonds.entries.append(text_entry("scopecontent", given.description))


def _with_own_id(series_ids: tuple[str, ...], element: Element) -> tuple[str, ...]:
    if NAMES[element.tag] != "arkivdel":
        return series_ids
    return (*series_ids, *(squeeze(child.text or "") for child in element if NAMES[child.tag] == "systemID"))


def _take_out(child: Element, holder: Element) -> None:
    """Stray text after it stays with the holder."""
    if child.tail and not child.tail.isspace():
        holder.text = f"{holder.text or ''} {child.tail}"
    child.clear()
    holder.remove(child)


def _hand_down_marks(units: list[Unit]) -> None:
    """The units are in document order."""
    for unit in units:
        for part in unit.parts if unit.internal else ():
            part.internal = True


def _extent(units: list[Unit]) -> list[Entry]:
    """The number of cases, or of records where there are none."""
    for level, (one, several) in _COUNTED.items():
        if count := sum(unit.level == level for unit in units):
            name = one if count == 1 else several
            details = {"quantity": str(count), "unit": name, "extent_type": "materialtype"}
            return [Entry("extent", f"{count} {name}", details)]
    return []
