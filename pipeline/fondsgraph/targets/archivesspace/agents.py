"""Writes an authority record for the EAC-CPF importer of ArchivesSpace, which cannot hide anything."""

import re

from fondsgraph.model.description import Agent, Entry, main_of, of_kind, text_of, walk_entries
from fondsgraph.model.kinds import Kind
from fondsgraph.model.languages import THREE_LETTERS
from fondsgraph.targets.archivesspace.fields import cut
from fondsgraph.targets.eac.agents import NOTES
from fondsgraph.targets.eac.eac2010 import Eac2010Writer
from fondsgraph.targets.xml.builder import XLINK, Element, name_of
from fondsgraph.targets.xml.dialect import Dialect

_WITH_A_TERM: tuple[Kind, ...] = ("place", "function", "occupation", "creator_of", "subject_of")
_IMPORTED: tuple[Kind, ...] = (
    "name", "agent_identifier", "existence", "agent_language", "biography", "general_context", "alternative_record",
    "description_type", "identity_type",
)  # fmt: skip
_PARTS_OF_A_NAME = {"surname", "forename", "prefix", "suffix", "title", "numeration", "dates", "qualifier"}
_HEADINGS: dict[Kind, str] = {
    "hierarchical_parent": "Part of", "hierarchical_child": "Has as a part", "temporal_earlier": "Predecessor",
    "temporal_later": "Successor", "associative": "Associated with", "identity_relation": "Same as",
    "area_note": "Note",
}  # fmt: skip
_DAY = re.compile(r"\d{4}(-\d\d){0,2}")


class ArchivesSpaceEac(Dialect, Eac2010Writer):
    format_name = "ArchivesSpace"

    def file(self) -> bytes:
        return self.document(self.root("eac-cpf", {"xlink": XLINK}, schema_file=""))

    def adapt(self) -> None:
        agent, *others = self.record.agents
        for other in others:  # the importer would give each identity the names and notes of all
            agent.entries += [entry for entry in other.entries if entry.kind != "existence"]
            self.leave_out("the division of a record into identities")
        self.record.agents = [agent]
        agent.entries = [entry for entry in agent.entries if entry.text or entry.kind not in NOTES]
        _fit_names(agent)
        for entry in agent.entries:
            if entry.kind in _WITH_A_TERM and entry.text:
                _fit_term(entry)
            elif entry.kind not in _IMPORTED and (entry.kind != "structure" or agent.type == "person"):
                _turn_into_context(entry)
        self.record.entries = [entry for entry in self.record.entries if self._is_taken(entry)]

    def _is_taken(self, entry: Entry) -> bool:
        if entry.kind == "maintenance_event":
            dates = of_kind(entry.children, "event_date")
            is_whole = bool(text_of(entry.children, "performer")) and any("normal" in date.details for date in dates)
        else:
            is_whole = entry.kind != "source" or bool(entry.text) or "href" in entry.details
        if not is_whole:
            self.leave_out(f"an incomplete {entry.kind.replace('_', ' ')}")
        return is_whole

    def amend(self, root: Element) -> None:
        for date in root.iter("{*}date", "{*}fromDate", "{*}toDate"):
            day = date.get("standardDate", "")
            date.attrib.clear()  # the importer would make a new term of each type or limit
            date.attrib.update({"standardDate": day} if _DAY.fullmatch(day) else {})
            date.text = cut(date.text or day or "?")
        for dates in root.iter("{*}dateRange"):
            _fit_range(dates)
        for citation in root.iter("{*}citation"):
            citation.text = citation.text or ("" if len(citation) else citation.get(f"{{{XLINK}}}href", ""))
        for biography in root.iter("{*}biogHist"):  # it must have text beside any abstract, chronology or citation
            if not any(name_of(block) in {"p", "list", "outline"} for block in biography):
                self.add(biography, "p", text="Biography or history.")


def _fit_names(agent: Agent) -> None:
    """The first name is the authorised one, and no other may be. Of parts that it does not know, it keeps the last."""
    main = main_of(agent.entries, "name")
    agent.entries.sort(key=lambda entry: entry is not main)
    for name in of_kind(agent.entries, "name"):
        name.details = {key: value for key, value in name.details.items() if key != "group"}
        name.details.pop("alternative_by" if name is main else "authorized_by", None)
        if language := THREE_LETTERS.get(name.details.get("language", "")):
            name.details["language"] = language
        types = [part.details.get("type") for part in of_kind(name.children, "name_part")]
        is_known = "surname" in types and len(types) == len(_PARTS_OF_A_NAME.intersection(types))
        if agent.type != "person" or not is_known:
            name.children = [part for part in name.children if part.kind != "name_part"]
        name.text = cut(name.text)


def _fit_term(entry: Entry) -> None:
    """An address is not imported, but a note is."""
    if address := [line.text for line in of_kind(entry.children, "address_line")]:
        entry.children = [part for part in entry.children if part.kind != "address_line"]
        entry.children.append(Entry("remark", ", ".join(address)))
    if entry.kind in {"place", "function", "occupation"} and cut(entry.text) != entry.text:
        entry.children.append(Entry("remark", entry.text))
        entry.text = cut(entry.text)


def _turn_into_context(entry: Entry) -> None:
    """For what the importer drops or refuses. Of a related agent it would make a second, empty record."""
    label = _HEADINGS.get(entry.kind) or entry.kind.replace("_", " ").capitalize()
    label += f" ({entry.details['type']})" if "type" in entry.details else ""
    parts = [part for part in walk_entries(entry.children) if part.kind not in {"date_from", "date_to", "date_member"}]
    words = (entry.text, *(part.text for part in parts if part.kind != "binary"), entry.details.get("href", ""))
    entry.text = f"{label}: {'; '.join(dict.fromkeys(filter(None, words)))}"
    entry.kind, entry.details, entry.children, entry.rich = "general_context", {}, [], None


def _fit_range(dates: Element) -> None:
    """A range needs a beginning, and in a chronology an end too. A coded end needs a coded beginning before it."""
    first, last = dates.find("{*}fromDate"), dates.find("{*}toDate")
    is_in_chronology = any(name_of(holder) == "chronItem" for holder in dates.iterancestors())
    if first is None or (last is None and is_in_chronology):
        words = f"{dates.findtext('{*}fromDate', '')}–{dates.findtext('{*}toDate', '')}"
        dates.clear(keep_tail=True)
        dates.tag, dates.text = str(dates.tag).removesuffix("Range"), words
    elif last is not None and not "" < first.get("standardDate", "") <= last.get("standardDate", ""):
        last.attrib.clear()
    dates.attrib.clear()
