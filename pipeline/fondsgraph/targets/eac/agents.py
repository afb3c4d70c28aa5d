"""Writes authority records, in what EAC-CPF 2010 and 2.0 have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import ClassVar

from fondsgraph.model.dates.entries import RANGE_ENDS
from fondsgraph.model.description import AGENT_TYPES, Agent, AuthorityRecord, Entry, of_kind, shows_with
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.model.terms import AGENT_RELATIONS, CATEGORY_TYPES
from fondsgraph.model.text.grammar import NOTHING, PARAGRAPHS, Tags
from fondsgraph.model.text.tree import Node, Rich, lines, paragraphs
from fondsgraph.targets.xml.builder import (
    SUPPLIED,
    Builder,
    Details,
    Element,
    child_of,
    chronology_dates,
    mark_of,
    name_of,
    time_details,
)
from fondsgraph.targets.xml.values import embed

RELATIONS = {
    kind: (name, relation_type) for name, kinds in AGENT_RELATIONS.items() for relation_type, kind in kinds.items()
}
DECLARATIONS: dict[Kind, str] = {
    "convention": "conventionDeclaration",
    "rights": "rightsDeclaration",
    "local_types": "localTypeDeclaration",
}
NOTES: dict[Kind, str] = {
    "structure": "structureOrGenealogy",
    "general_context": "generalContext",
    "biography": "biogHist",
}
_AS_ATTRIBUTES: dict[Kind, str] = {"description_type": "type", "identity_type": "identity_type"}
LISTS = frozenset({"p", "ul", "ol"})
_STYLES = {"italic": "font-style:italic", "bold": "font-weight:bold", "underline": "text-decoration:underline"}


def first(entries: Iterable[Entry], kind: Kind) -> Entry:
    """The first entry of a kind, or an empty one for an element that the schema demands."""
    return next(iter(of_kind(entries, kind)), Entry(kind))


class EacWriter(Builder, ABC):
    content: ClassVar[dict[str, Tags]]
    """The markup that each element holds. Any other holds words alone."""
    has_date_sets_in_chronologies: ClassVar[bool]

    def __init__(self, record: AuthorityRecord, log: Log) -> None:
        super().__init__(record, log)
        self.record = record

    def document(self, root: Element) -> bytes:
        self.control(child_of(root, "control"), self.record.entries)
        holder = child_of(root, "multipleIdentities") if len(self.record.agents) > 1 else root
        for agent in self.record.agents:
            mark = {"audience": "internal"} if agent.internal or self.record.internal else None
            self.agent(self.add(holder, "cpfDescription", mark), agent)
        for element in list(root.iter("{*}description", "{*}relations", "{*}alternativeSet", "{*}sources")):
            if not len(element) and (parent := element.getparent()) is not None:
                parent.remove(element)
        return self.serialise(root)

    def worded(self, parent: Element, name: str, entry: Entry, details: Details | None = None) -> Element:
        element = self.add(parent, name, self.take(entry) if details is None else details)
        self.fitted(element, entry.rich or lines(entry.text))
        return element

    def each(self, parent: Element, name: str, entries: Iterable[Entry], kind: Kind, most: int | None = None) -> None:
        for entry in of_kind(entries, kind)[:most]:
            self.worded(parent, name, entry)

    def with_main(self, element: Element, name: str, entry: Entry, details: Details, required: bool = False) -> None:
        """The entry's details are shared between an element and the child that holds its text."""
        self.merge_parts(entry)
        # On the outer element, the language would pass to parts that have none.
        inner = {"language": details.pop("language")} if entry.text and entry.children and "language" in details else {}
        self.place(element, details)
        details |= inner
        if required or entry.text or details.keys() & self.allowed.get(name, {}).keys():
            self.worded(element, name, entry, details)
        else:
            self.finish(element, details)

    def fitted(self, element: Element, rich: Rich) -> None:
        self.inline(element, self.fit(rich, self.content.get(name_of(element), NOTHING), element))

    def inline(self, element: Element, rich: Rich) -> None:
        element.text = element.text or ""
        for child in rich:
            if isinstance(child, str):
                self.append_text(element, child)
            elif child.tag == "br":
                self.add(element, "span", {"kind": "br"}, " ")
            elif child.tag in {"em", "a"}:
                details = dict(child.attributes)
                if "render" in details:
                    details["render"] = _STYLES.get(details["render"], details["render"])
                self.inline(self.add(element, "span" if child.tag == "em" else "reference", details), child.children)

    def note(self, parent: Element, name: str, entry: Entry, details: Details) -> Element:
        element, rich = child_of(parent, name), entry.rich or paragraphs(entry.text)
        allowed = (
            PARAGRAPHS if name == "descriptiveNote" else LISTS | {"dl.chronology"} if name == "biogHist" else LISTS
        )
        if "heading" in details and name != "descriptiveNote":
            rich = self.heading(element, details.pop("heading")) + rich
        self.finish(element, details)
        blocks = Node("", self.fit(rich, allowed, element)).nodes()
        if not blocks and name == "descriptiveNote":
            blocks = [Node("p")]
        for position, block in enumerate(blocks):
            own = dict(block.attributes)
            if block.tag == "dl.chronology":
                self._chronology(element, block)
            elif block.tag != "p":
                self.write_list(element, block)
            elif own.get("kind") == "abstract" and name == "biogHist" and position == 0:
                del own["kind"]
                self.fitted(self.add(element, "abstract", own), block.children)
            else:
                self.paragraph(element, block)
        return element

    def paragraph(self, parent: Element, block: Node) -> None:
        self.fitted(self.add(parent, "p", dict(block.attributes)), block.children)

    def _chronology(self, parent: Element, block: Node) -> None:
        details = dict(block.attributes)
        if "heading" in details:
            self.add(parent, "p", mark_of(block), details.pop("heading"))
        element = self.add(parent, "chronList", details)
        for pair in block.nodes():
            item, when = self.add(element, "chronItem", dict(pair.attributes)), next(iter(pair.nodes("dt")), Node("dt"))
            dates = chronology_dates(when)
            if len(dates) > 1 and not self.has_date_sets_in_chronologies:
                dates = [[Node("time", when.children, mark_of(when))]]
            holder = child_of(item, "dateSet") if len(dates) > 1 else item
            for ends in dates:
                wrapper = child_of(holder, "dateRange") if ends[0].attributes.get("end") in {"from", "to"} else holder
                for time in ends:
                    name = "date" if wrapper is holder else f"{time.attributes['end']}Date"
                    self.fitted(self.add(wrapper, name, time_details(time)), time.children)
            self.happenings(item, pair.nodes("dd.place"), [*pair.nodes("dt")[1:], *pair.nodes("dd")] or [Node("dd")])

    def date(self, parent: Element, date: Entry, sets: bool = True) -> None:
        members = [
            member for member in of_kind(date.children, "date_member") if not of_kind(member.children, "date_member")
        ]
        name = (
            "dateSet"
            if len(members) > 1 and sets
            else "dateRange"
            if of_kind(date.children, "date_from", "date_to")
            else "date"
        )
        if name == "date":
            return self.plain_date(parent, name, date)
        element = self.add(parent, name, self.date_details(date, name))
        for member in members if name == "dateSet" else ():
            self.date(element, member)
        for kind, end in zip(RANGE_ENDS, ("fromDate", "toDate"), strict=True) if name == "dateRange" else ():
            for member in of_kind(date.children, kind)[:1]:
                self.plain_date(element, end, member)
        return None

    def plain_date(self, parent: Element, name: str, date: Entry) -> None:
        self.merge_parts(date)
        self.worded(parent, name, date, self.date_details(date, name))

    def period(self, parent: Element, entry: Entry, sets: bool = True) -> None:
        for period in of_kind(entry.children, "period")[:1]:
            self.date(parent, period, sets)

    def exist_dates(self, description: Element, existence: Entry) -> None:
        element = child_of(description, "existDates")
        self.date(element, existence)
        self.described(element, existence)

    def embedded(self, parent: Element, entry: Entry) -> None:
        for embedded in of_kind(entry.children, "embedded")[:1]:
            details = self.take(embedded)
            xml = details.pop("xml", "")
            embed(self.add(parent, "objectXMLWrap", details), self.clean(embedded.text), xml)

    def described(self, parent: Element, entry: Entry, later: tuple[Kind, ...] = ()) -> None:
        """The entry's descriptive note, which also takes the parts that found no element."""
        remarks = of_kind(entry.children, "remark")[:1]
        note = self.note(parent, "descriptiveNote", remarks[0], self.take(remarks[0])) if remarks else None
        waiting = [part for kind in later for part in of_kind(entry.children, kind)[:1]]
        for part in self.unwritten([part for part in entry.children if not any(part is other for other in waiting)]):
            note = child_of(parent, "descriptiveNote") if note is None else note
            self.merge_parts(part)
            self.worded(note, "p", part, self.take(part) | {"part": part.kind})

    def parts(self, element: Element, entry: Entry, fallback: str = "") -> None:
        for part in self.name_parts(entry):
            self.worded(element, "part", part)
        if not self.name_parts(entry):
            self.merge_parts(entry)
            self.add(element, "part", None if entry.text or not fallback else dict(SUPPLIED), entry.text or fallback)

    def identity(self, parent: Element, agent: Agent) -> Element:
        details = {}
        for kind, key in _AS_ATTRIBUTES.items():
            for entry in of_kind(agent.entries, kind)[:1]:
                if (
                    not entry.details
                    and shows_with(entry, agent)
                    and self.allowed["identity"][key][1](entry.text) == entry.text
                ):
                    self.take(entry)
                    details[key] = entry.text
        if agent.type not in AGENT_TYPES:
            message = f"'{agent.name}' has no type, which {self.format_name} demands. It was written as corporateBody."
            self.warn_once(
                "value-supplied", message, "Give it the class rico:Person, rico:Family or rico:CorporateBody."
            )
        return self.add(parent, "identity", details)

    def local_controls(self, control: Element, entries: list[Entry]) -> None:
        """Local controls, and whatever else the control section has no element for."""
        for entry in self.unwritten(entries):
            details, element = self.take(entry), child_of(control, "localControl")
            if entry.kind != "local_control":
                details["kind"] = entry.kind
            self.require(element, details, "type", entry.kind)
            self.with_main(element, "term", entry, details, required=True)
            self.period(element, entry, sets=False)

    def category(self, description: Element, entry: Entry) -> bool:
        """Writes a DIAS category as a typed list, and tells whether it is one."""
        is_listed = CATEGORY_TYPES.get(entry.details.get("type", "")) == entry.kind == "category"
        if is_listed:
            details = self.take(entry)
            self.worded(
                self.add(child_of(description, "generalContext"), "list", {"type": details.pop("type")}),
                "item",
                entry,
                details,
            )
        return is_listed

    def term_details(self, entry: Entry, own_kind: str) -> Details:
        """The details of a term that is written with the element of another kind."""
        details = self.take(entry)
        if entry.kind == "sector" and "vocabulary" not in details:
            details["vocabulary"] = "sector"
        elif entry.kind == "agent_category" and "type" not in details:
            details["type"] = "agenttype"
        elif entry.kind != own_kind:
            details["kind"] = entry.kind
        return details

    def other_notes(self, description: Element, agent: Agent) -> None:
        """What the schema has no element for becomes general context that says what it is."""
        for entry in self.unwritten(agent.entries):
            self.merge_parts(entry)
            self.note(description, "generalContext", entry, self.take(entry) | {"kind": entry.kind})

    @abstractmethod
    def control(self, control: Element, entries: list[Entry]) -> None: ...

    @abstractmethod
    def agent(self, element: Element, agent: Agent) -> None: ...

    @abstractmethod
    def heading(self, note: Element, heading: str) -> Rich:
        """Writes a note's heading, or returns it as a block."""

    @abstractmethod
    def write_list(self, parent: Element, block: Node) -> None: ...

    @abstractmethod
    def happenings(self, item: Element, places: list[Node], events: list[Node]) -> None: ...
