"""Writes a finding aid for the EAD importer of ArchivesSpace."""

from itertools import count
from typing import ClassVar

from fondsgraph.model.dates.normal import bounds
from fondsgraph.model.description import Entry, Owner, main_of, of_kind, text_of, walk_units
from fondsgraph.model.kinds import Kind
from fondsgraph.model.terms import NOTE_KINDS
from fondsgraph.model.text.grammar import PARAGRAPHS, Grammar, Tags
from fondsgraph.model.text.tree import LISTS, Rich
from fondsgraph.targets.archivesspace.containers import chain_containers
from fondsgraph.targets.archivesspace.demands import complete_collection, title_untitled, type_names
from fondsgraph.targets.archivesspace.fields import cut, fit_fields, shorten
from fondsgraph.targets.ead.dialect import EadDialect
from fondsgraph.targets.ead.simplifying import simplify, turn_into_control_note
from fondsgraph.targets.xml.builder import Details, Element, child_of, name_of

_HIDEABLE: frozenset[Kind] = frozenset(
    {*NOTE_KINDS, "abstract", "didnote", "materialspec", "location", "digital_object"}
)
"""What has a Publish flag of its own."""
_NOTES = {*NOTE_KINDS, "abstract", "materialspec", "physloc", "physdesc"}
_WITH_A_FLAG = _NOTES | {"archdesc", "c", "langmaterial", "dao", "list", "chronlist"}
_AGENTS = ("{*}persname", "{*}corpname", "{*}famname")
_CERTAINTIES = {"approximate", "inferred", "questionable"}
_LINE = EadDialect.grammar.inside["p"]


class ArchivesSpaceEad(EadDialect):
    format_name = "ArchivesSpace"
    hides_owners = True
    # The importer cuts lists out of a note's text, and takes any date in a chronology for that of the event.
    grammar = Grammar({**EadDialect.grammar.inside, "li": _LINE, "td": _LINE, "dd": _LINE - {"time"}})
    citations: ClassVar[dict[str, set[str]]] = EadDialect.citations | {"bibliography": {"bibref"}}

    @staticmethod
    def can_hide(entry: Entry, owner: Owner) -> bool:
        return owner.internal or entry.kind in _HIDEABLE

    def adapt(self) -> None:
        units, new_ids = walk_units(self.aid.fonds), (f"container.{number}" for number in count(1))
        simplify(self.aid)
        for what, key in complete_collection(self.aid, self.profile):
            self.demand(what, key, self.aid.fonds.name)
        type_names(self.aid.fonds, self.profile.creator, self.log)
        title_untitled(self.aid.fonds, self.log)
        for unit in units:
            chain_containers(unit, new_ids)
            fit_fields(unit)
            for digital in of_kind(unit.entries, "digital_object"):
                title = text_of(unit.entries, "title") or digital.details["href"]
                digital.details = {"link_title": title} | digital.details
        self._fit_header(self.aid.entries)

    def _fit_header(self, entries: list[Entry]) -> None:
        """The importer keeps the last title that it meets, even that of a series of publications."""
        title = main_of(entries, "document_title")
        titles = [each for each in of_kind(entries, "document_title") if each.details.get("type") != "filing"]
        for entry in (*titles, *of_kind(entries, "series_title"), *of_kind(entries, "subtitle")[1:]):
            if entry is not title:
                turn_into_control_note(entry)
        for entry in of_kind(entries, "record_id", "publication_date", "convention"):
            entry.rich = None
            entries += shorten(entry, "control_note")

    def change(self, revisions: Element, event: Entry) -> None:
        """A revision must have a date, and has one text."""
        self.count_as_written(event)
        dates = of_kind(event.children, "event_date")
        words = [event.details.get("event_type", "revised").capitalize()]
        words += [part.text for part in event.children if part.kind != "event_date" and part.text]
        change = child_of(revisions, "change")
        when = next((date.text or date.details.get("normal", "") for date in dates), "")
        self.add(change, "date", text=cut(when) or "undated")
        self.add(change, "item", text=" – ".join(words))

    def unit_date(self, did: Element, date: Entry, more: Details) -> None:
        """A range with no end is one that is inclusive, and has only its beginning."""
        first, last = bounds(date.details["normal"]) if "normal" in date.details else ("", "")
        if first and not last:
            more = more | {"normal": first, "date_type": date.details.get("date_type", "inclusive")}
        super().unit_date(did, date, more)
        if did[-1].get("certainty", "approximate") not in _CERTAINTIES:
            del did[-1].attrib["certainty"]
            self.leave_out("a date's certainty in other words than approximate, inferred or questionable")

    def measure(self, physdesc: Element, entry: Entry, details: Details) -> None:
        if details.pop("coverage", "") == "part":
            physdesc.set("altrender", "part")
        super().measure(physdesc, entry, details)
        for summary in of_kind(entry.children, "extent"):
            self.worded(physdesc, "extent", summary)

    def digital_object(self, parent: Element, digital: Entry, details: Details) -> None:
        self.described(self.single_dao(parent, digital, details), "daodesc", digital)

    def fit(self, rich: Rich, allowed: Tags, owner: Element) -> Rich:
        """A note inside a note would be imported twice, and a list is taken only from the usual notes."""
        has_lists = name_of(owner) in NOTE_KINDS and name_of(owner) != "bibliography"
        if "p" in allowed:
            allowed = allowed - {"section", "blockquote"} if has_lists else PARAGRAPHS
        return super().fit(rich, allowed if has_lists else allowed - LISTS, owner)

    def amend(self, root: Element) -> None:
        self._mend_empty(root)
        for element in root.xpath("//*[@audience]//*"):  # no record or note takes the flag from the one above it
            if name_of(element) in _WITH_A_FLAG:
                element.set("audience", "internal")
        for agent in root.iter(*_AGENTS):
            is_linked = agent.xpath("parent::*[local-name() = 'origination' or local-name() = 'controlaccess']")
            if is_linked and not agent.xpath("ancestor-or-self::*[@audience]"):
                agent.set("audience", "external")  # or else the agent is not published
        for unit in root.iter("{*}archdesc", "{*}c"):
            if unit.get("level", "otherlevel") == "otherlevel":
                unit.attrib.update({"level": "otherlevel", "otherlevel": unit.get("otherlevel", "unspecified")})

    def _mend_empty(self, root: Element) -> None:
        """A note with no text, or half a definition, makes the importer refuse the file."""
        for half in root.xpath("//*[local-name() = 'defitem']/*[not(normalize-space())]"):
            half.text = "–"
        for holder in list(root.iter("{*}archdesc", "{*}c", "{*}did")):
            for note in holder.xpath("*[not(normalize-space(text()) or *[local-name() != 'head'][normalize-space()])]"):
                if name_of(note) in {"accessrestrict", "userestrict"} and (heading := note.findtext("{*}head")):
                    note[-1].text = heading
                elif name_of(note) in _NOTES:
                    holder.remove(note)
                    self.leave_out("a note with no text")
