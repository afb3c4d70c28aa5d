"""Writes a finding aid for Archives Portal Europe, which shows all that it is given."""

import re
from typing import ClassVar

from fondsgraph.model.dates.entries import is_bulk
from fondsgraph.model.description import Entry, Unit, main_first, main_text, of_kind, text_of, walk_units
from fondsgraph.model.kinds import Kind
from fondsgraph.model.text.grammar import NOTHING, PARAGRAPHS, Tags
from fondsgraph.model.text.tree import Node, Rich, plain_text
from fondsgraph.targets.apeead.codes import COUNTRY
from fondsgraph.targets.apeead.elements import ALLOWED, CONTENT, GRAMMAR
from fondsgraph.targets.ead.dialect import EadDialect
from fondsgraph.targets.ead.simplifying import simplify, turn_into_control_note, turn_into_note
from fondsgraph.targets.xml.builder import XLINK, Details, Element, attributes, name_of

_NO_COUNTRY = "XX"
_AGENCY_CODE = re.compile(r"(?P<prefix>[A-Za-z]{1,4})-[A-Za-z0-9:/-]{1,11}")
_NOT_IN_THE_HEADER: tuple[Kind, ...] = (
    "sponsor", "edition", "edition_note", "publication_number", "series_number", "series_note", "other_record_id",
    "local_control",
)  # fmt: skip
_WITH_PARAGRAPHS_ONLY = {"note", "phystech", "controlaccess"}
_BLOCKS = frozenset({"p", "ul", "ol", "table"})


class ApeEad(EadDialect):
    format_name = "Archives Portal Europe"
    grammar = GRAMMAR
    common = attributes()
    allowed = ALLOWED
    content = CONTENT
    default_content = NOTHING
    list_types: ClassVar[dict[str, str]] = {"ul": "marked", "ol": "ordered"}
    citations: ClassVar[dict[str, set[str]]] = {}

    def adapt(self) -> None:
        self._identify(self.aid.entries)
        for entry in of_kind(self.aid.entries, *_NOT_IN_THE_HEADER):
            turn_into_control_note(entry)
        simplify(self.aid)
        for unit in walk_units(self.aid.fonds):
            _fit_unit(unit)
        fonds = self.aid.fonds
        if fonds.level not in {"fonds", ""}:
            self.leave_out("a level other than fonds for the whole, which stands in @otherlevel")
            if fonds.level != "otherlevel" and not of_kind(fonds.entries, "level_name"):
                fonds.entries.append(Entry("level_name", fonds.level))
        fonds.level = "fonds"

    def _identify(self, entries: list[Entry]) -> None:
        """The portal knows a finding aid by its country, the ISIL code of its institution, and its own identifier."""
        institution, fonds = self.profile.institution, self.aid.fonds
        country, code = COUNTRY(text_of(entries, "agency_country")), text_of(entries, "agency_code")
        codes = (code, f"{country}-{code}", institution.code, f"{institution.country.upper()}-{institution.code}")
        isil = next(filter(None, map(_isil, codes)), "")
        country = country or COUNTRY(isil.partition("-")[0]) or COUNTRY(institution.country)
        if not country:
            self._warn_of_placeholder("country code", _NO_COUNTRY, "institution.country")
        if not isil:
            isil = f"{country or _NO_COUNTRY}-unknown"
            self._warn_of_placeholder("ISIL code of the institution", isil, "institution.code")
        for entry in of_kind(entries, "agency_code", "agency_country"):
            if entry.text not in {isil, country, isil.partition("-")[2]}:
                turn_into_control_note(entry)
        if not text_of(entries, "record_id"):
            words = main_text(fonds.entries, "identifier") or main_text(fonds.entries, "title")
            entries[:] = [Entry("record_id", words), *(each for each in entries if each.kind != "record_id")]
        self._eadid = {"countrycode": country or _NO_COUNTRY, "mainagencycode": isil}
        self._eadid["identifier"] = self.clean(f"{isil}_{text_of(entries, 'record_id')}")
        entries[:] = [each for each in entries if each.kind not in {"agency_code", "agency_country"}]

    def _warn_of_placeholder(self, what: str, placeholder: str, key: str) -> None:
        message = f"<{self.aid.iri}> has no valid {what}, which apeEAD demands. It was written as {placeholder}."
        self.log.warn("value-supplied", message, f"Set {key} in the profile before you upload the file.")

    def fit(self, rich: Rich, allowed: Tags, owner: Element) -> Rich:
        if "p" in allowed:
            allowed &= PARAGRAPHS if name_of(owner) in _WITH_PARAGRAPHS_ONLY else _BLOCKS
        return super().fit([_with_plain_lists(child) for child in rich], allowed, owner)

    def link(self, parent: Element, details: Details, content: Rich) -> None:
        """A reference code may have one empty pointer, and anywhere else a link must have words."""
        if name_of(parent) != "unitid":
            words = details.get("link_title") or details.get("href", "")
            return super().link(parent, details, content or [words])
        self.append_text(parent, plain_text(content))
        if "href" in details and not len(parent):
            return super().link(parent, details, [])
        return self.leave_out("a further link in <unitid>")

    def digital_object(self, parent: Element, digital: Entry, details: Details) -> None:
        """Any remark that is not its title becomes a note on the unit."""
        title = self.single_dao(parent, digital, details).get(f"{{{XLINK}}}title")
        for remark in of_kind(digital.children, "remark"):
            if " ".join(remark.text.split()) == title:
                self.count_as_written(remark)

    def amend(self, root: Element) -> None:
        next(root.iter("{*}eadid")).attrib.update(self._eadid)
        for parts in root.iter("{*}dsc"):
            parts.set("type", "othertype")


def _isil(code: str) -> str:
    if not (found := _AGENCY_CODE.fullmatch(code)):
        return ""
    prefix = COUNTRY(found["prefix"]) if len(found["prefix"]) == 2 else found["prefix"]
    return prefix and prefix + code[len(prefix) :]


def _fit_unit(unit: Unit) -> None:
    unit.entries = main_first(unit.entries)
    for code in of_kind(unit.entries, "identifier")[:1]:  # the portal shows and searches no other as the reference code
        code.details = code.details | {"type": "call number"}
    for name in of_kind(unit.entries, "creator", "provenance", "sender"):
        if "role" in name.details:
            name.details = dict(name.details)
            name.details["label"] = name.details.pop("role")
    for abstract in of_kind(unit.entries, "abstract"):
        turn_into_note(abstract, "scopecontent", abstract.details.get("label", "Abstract"))
    dates = of_kind(unit.entries, "date")
    for bulk in list(filter(is_bulk, dates)) if not all(map(is_bulk, dates)) else ():
        turn_into_note(bulk, "odd", "Bulk dates")
    for note in of_kind(unit.entries, "parts_note") if not unit.parts else ():
        turn_into_note(note, "odd", note.details.get("heading", ""))


def _with_plain_lists(child: Node | str) -> Node | str:
    """A chronology or a list of definitions becomes a list with an item for each date or term."""
    if isinstance(child, str):
        return child
    children = [_with_plain_lists(each) for each in child.children]
    if child.tag in {"div", "div.head"}:
        cells = [cell for cell in children if isinstance(cell, Node) and cell.children]
        words: Rich = []
        for position, cell in enumerate(cells):
            words += [*([] if not position else [": " if position == 1 else "; "]), *cell.children]
        return Node("li", words, child.attributes)
    return Node("ul" if child.tag in {"dl", "dl.chronology"} else child.tag, children, child.attributes)
