"""What the readers of EAD and EAC-CPF share: an element becomes an entry, and no text is passed over."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from fondsgraph.files.xml.parser import LOCAL_NAMES, Element, attribute, line_of, local
from fondsgraph.model.dates.entries import as_kind, compose, join_dates, normalise
from fondsgraph.model.description import Entry, name_from_parts, of_kind
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind, kind_named
from fondsgraph.model.terms import content_of
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.prose import prose_of, set_prose
from fondsgraph.model.text.tree import Node, Rich, walk
from fondsgraph.sources.archival_xml.attributes import omit_details, read_details, restore_extra_details
from fondsgraph.sources.archival_xml.languages import hand_down, own_language, take_up
from fondsgraph.sources.archival_xml.markup import (
    Claim,
    MarkupReader,
    has_words,
    heading_of,
    holds_internal,
    loose_text,
    words_of,
)
from fondsgraph.sources.archival_xml.wrapped_records import read_embedded

DATE_ELEMENTS = {"date", "datesingle", "daterange", "dateset"}
_DATE_PARTS: dict[str, Kind] = {
    "fromdate": "date_from",
    "todate": "date_to",
    **dict.fromkeys(DATE_ELEMENTS, "date_member"),
}
_ELEMENTS_BY_PART: dict[Kind, str] = {
    "remark": "descriptivenote daodesc",
    "term": "term label",
    "place_name": "placeentry placename",
    "place_role": "placerole",
    "coordinates": "geographiccoordinates",
    "citation": "citation reference",
    "caption": "sourceentry componententry relationentry",
    "cited_range": "citedrange",
    "abbreviation": "abbr abbreviation shortcode",
    "event_description": "eventdescription",
    "script": "script writingsystem",
    "physical_facet": "physfacet",
    "dimensions": "dimensions",
    "relation_type": "relationtype",
    "target_role": "targetrole",
    "binary": "objectbinwrap",
}
_PARTS = {name: kind for kind, names in _ELEMENTS_BY_PART.items() for name in names.split()}
# An entry with no text is still worth keeping for one of these.
_SUBSTANCE = frozenset(
    {"href", "authority", "normal", "normal_as_written", "code", "script", "heading", "not_before", "not_after",
     "status", "latitude", "barcode", "link_title", "event_type", "refers_to", "target"}
)  # fmt: skip
_ALWAYS_KEPT = {"audience", "heading", "href", "kind", "end", "spacing"}


class ElementReader:
    def __init__(self, log: Log, strays: list[Entry], stray_kind: Kind) -> None:
        self.log = log
        self.strays, self.stray_kind = strays, stray_kind
        """Where text goes that stands in a place its schema does not allow."""

    def start(self, kind: Kind, element: Element, handled: tuple[str, ...] = ()) -> Entry:
        details = read_details(element, self.log, handled)
        internal = "audience" in details and bool(details.pop("audience"))
        return Entry(kind, details=details, internal=internal, line=element.sourceline or 0)

    def absorb(self, entry: Entry, element: Element, handled: tuple[str, ...] = ()) -> None:
        """Adds the attributes of an element that has no entry of its own."""
        details = read_details(element, self.log, handled)
        entry.internal |= details.pop("audience", None) is not None
        if "extra_details" in details and "extra_details" in entry.details:
            entry.details["extra_details"] += ";" + details.pop("extra_details").partition(":")[2]
        others = {key: value for key, value in details.items() if entry.details.get(key, value) != value}
        omit_details(element, others, self.log)
        entry.details = details | entry.details

    def keep(self, entry: Entry, into: list[Entry]) -> None:
        details = entry.details
        if "extra_details" in details:
            restore_extra_details(details)
            entry.kind, entry.text = kind_named(details.pop("kind", entry.kind)), details.pop("text", entry.text)
            if "supplied" in details:
                return
        if entry.text or entry.children or entry.rich or not _SUBSTANCE.isdisjoint(details):
            into.append(entry)
        elif details.keys() - {"agent_type", "group", "language"}:
            self.log.omit(
                f"the attributes of an empty {entry.kind}", "There is no value for them to qualify.", entry.line
            )

    def keep_relation(self, relation: Entry, into: list[Entry]) -> None:
        """A relation's link is what identifies its other end."""
        self.keep(relation, into)
        if "href" in relation.details and "authority" not in relation.details:
            relation.details["authority"] = relation.details.pop("href")

    def worded(self, kind: Kind, element: Element, handled: tuple[str, ...] = ()) -> Entry:
        entry = self.start(kind, element, handled)
        if len(element):
            self.words(entry, element)
        elif text := element.text:
            entry.text = squeeze(text)
        return entry

    def words(self, entry: Entry, element: Element, claim: Claim | None = None) -> None:
        if len(element):
            self.prose(entry, MarkupReader(self.log, claim).content(element))
        else:
            entry.text = squeeze(element.text or "")

    def value(self, entry: Entry, element: Element) -> str:
        """An element's text, as a detail of the entry."""
        entry.internal |= holds_internal(element)
        omit_details(element, read_details(element, self.log, ("value",)), self.log)
        return words_of(element)

    def note(self, kind: Kind, element: Element, claim: Claim | None = None) -> Entry:
        """An element of paragraphs and other blocks, with or without a heading."""
        entry = self.start(kind, element)
        if (text := plain_paragraphs(element)) is not None:
            entry.text = text
            return entry
        head = heading_of(element)
        if head is not None and (heading := self.value(entry, head)):
            entry.details["heading"] = heading
        markup = MarkupReader(self.log, lambda child: local(child) == "indexentry" or bool(claim and claim(child)))
        self.prose(entry, [*markup.content(element, head), markup.index(element)])
        return entry

    def prose(self, entry: Entry, rich: Rich) -> None:
        set_prose(entry, rich)
        if entry.rich and all(isinstance(child, Node) for child in entry.rich):
            take_up(entry, [node.attributes for node in Node("", entry.rich).nodes()])
        given = {item for node in walk(rich) for item in node.attributes.items() if item[0] not in _ALWAYS_KEPT}
        for node in walk(entry.rich) if given and entry.rich else ():
            given.difference_update(node.attributes.items())
        for key in sorted({key for key, _ in given}) if given else ():
            reason = "EAD3 does not allow that element there, so only its text was kept."
            self.log.omit(f"the {key} of an element inside the field {entry.kind}", reason, entry.line)

    def members(self, wrapper: Element, handled: tuple[str, ...] | None = ()) -> Iterator[tuple[str, Element]]:
        """The children of an element, each with its name. With `handled=None` its attributes are the caller's."""
        if handled is not None and wrapper.keys():
            omit_details(wrapper, read_details(wrapper, self.log, handled), self.log)
        loose = (text := wrapper.text) and not text.isspace()
        for child in wrapper:
            yield LOCAL_NAMES[child.tag], child
            if (text := child.tail) and not text.isspace():
                loose = True
        if loose:
            self.keep_loose_text(wrapper)

    def keep_loose_text(self, wrapper: Element) -> None:
        if text := loose_text(wrapper):
            self._keep_stray(wrapper, [text], f"Text stands directly in <{local(wrapper)}>")

    def stray(self, element: Element) -> None:
        if has_words(words_of(element)) or any(attribute(inner, "href") for inner in element.iter()):
            parts: Rich = [
                Node("dd", [MarkupReader(self.log).node(child, element), child.tail or ""]) for child in element
            ]
            own = [Node("a", [], {"href": address})] if (address := attribute(element, "href")) else []
            self._keep_stray(element, [element.text or "", *parts, *own], f"<{local(element)}> is not expected here")
        omit_details(element, read_details(element, self.log, ("href",)), self.log)

    def _keep_stray(self, element: Element, rich: Rich, problem: str) -> None:
        entry = Entry(self.stray_kind, details={"type": local(element)}, line=line_of(element))
        entry.internal = bool(element.get("audience"))
        self.prose(entry, rich)
        self.keep(entry, self.strays)
        remedy = "Move the text to an element that the schema allows there."
        problem = "Something that is not public is not expected here" if entry.internal else problem
        self.log.warn("unexpected-element", f"{problem}. Its text was kept as a note.", remedy, entry.line)

    def structured(
        self, kind: Kind, element: Element, main: tuple[str, ...] = (), handled: tuple[str, ...] = ()
    ) -> Entry:
        """An element made of parts. The first part named in `main` gives the entry its text."""
        entry = self.start(kind, element, handled)
        first = next((child for child in element if local(child) in main), None)
        for child in element:
            if child is first:
                if "language" in entry.details and own_language(child):
                    del entry.details["language"]  # the nearest one counts
                self.absorb(entry, child)
                self.words(entry, child)
            else:
                self.part(entry, child)
        if text := loose_text(element):
            if entry.text:
                self.add_remark(entry, Entry("remark", text, line=entry.line))
            else:
                entry.text = text
        return entry

    def part(self, entry: Entry, element: Element) -> None:
        name = local(element)
        kind = _PARTS.get(name)
        if kind == "remark" or name in {"p", "list"}:
            self._take_lodged_parts(entry, element)
            self.add_remark(entry, self.note("remark", element) if kind else self.block("remark", element))
        elif kind:
            self.keep(self.worded(kind, element), entry.children)
        elif name in DATE_ELEMENTS:
            self.keep(self.date("period", element), entry.children)
            join_dates(entry.children, "period")
        elif name in {"address", "contact"}:
            self.address(element, entry.children)
        elif name == "geogname":
            self.keep(self.name("place_name", element), entry.children)
        elif name == "place":
            place = self.structured("place", element, ("placename", "placeentry"))
            place.kind = "place" if place.children else "place_name"
            self.keep(place, entry.children)
        elif name == "objectxmlwrap":
            self.keep(read_embedded(self.start("embedded", element), element, self.log), entry.children)
        else:
            self.stray(element)

    def _take_lodged_parts(self, entry: Entry, note: Element) -> None:
        """A rebuilt file lodges in the descriptive note the parts that its schema has no element for."""
        for paragraph in note:
            if "part=" in paragraph.get("altrender", ""):
                part = self.start("", paragraph)
                restore_extra_details(part.details)
                part.kind = kind_named(part.details.pop("part", "remark"))
                self.words(part, paragraph)
                self.keep(part, entry.children)
                paragraph.clear(keep_tail=True)

    def block(self, kind: Kind, element: Element) -> Entry:
        """One paragraph or list that stands outside any note."""
        entry = Entry(kind, internal=bool(element.get("audience")), line=line_of(element))
        node = MarkupReader(self.log).node(element, element.makeelement("outside"))
        node.attributes.pop("audience", None)
        if kind != "remark" and "language" in node.attributes:  # remarks are joined, and each keeps its own
            entry.details["language"] = node.attributes.pop("language")
        self.prose(entry, [node])
        return entry

    def add_remark(self, entry: Entry, remark: Entry) -> None:
        """An element has room for one descriptive note, so a second joins the first."""
        if heading := remark.details.pop("heading", ""):
            set_prose(remark, [Node("p", [heading]), *prose_of(remark)])
        for earlier in of_kind(entry.children, "remark"):
            earlier.internal |= remark.internal
            return set_prose(earlier, [*prose_of(earlier), *prose_of(remark)])
        return self.keep(remark, entry.children)

    def address(self, element: Element, into: list[Entry]) -> None:
        address_type = attribute(element, "localtype")
        for _, child in self.members(element, ("localtype",)) if len(element) else [("", element)]:
            line = self.worded("address_line", child)
            if address_type:
                line.details["address_type"] = address_type
            hand_down(own_language(element), [line])
            self.keep(line, into)

    def name(self, kind: Kind, element: Element) -> Entry:
        """A name or term, whole as in EAD 2002 or in parts as in EAD3."""
        entry = self.start(kind, element)
        if not any(local(child) in {"part", "term"} for child in element) or loose_text(element):
            self.words(entry, element)
            return entry
        self.name_parts(entry, [child for child in element if local(child) in {"part", "term"}])
        for child in element:
            if local(child) not in {"part", "term"}:
                self.part(entry, child)
        return entry

    def name_parts(self, entry: Entry, elements: list[Element]) -> None:
        if len(elements) == 1 and not elements[0].attrib.keys():
            return self.words(entry, elements[0])
        parts: list[Entry] = []
        for element in elements:
            part = self.worded("name_part", element)
            entry.internal |= part.internal
            part.internal = False
            if part.text:
                self.keep(part, parts)
        entry.text = name_from_parts(parts)
        take_up(entry, [part.details for part in parts])
        if len(parts) > 1 or (parts and parts[0].details):
            entry.children += parts
        elif parts and content_of(entry.kind):
            self.words(entry, next(element for element in elements if words_of(element)))
        return None

    def date(self, kind: Kind, element: Element, wrapper: Element | None = None) -> Entry:
        """A date, range or set. The attributes of the element that wraps it count as its own."""
        entry = self.start(kind, element)
        if wrapper is not None:
            self.absorb(entry, wrapper)
        if "extra_details" in entry.details:
            restore_extra_details(entry.details)
        if local(element) in {"daterange", "dateset"} and len(element):
            for child in element:
                if part := _DATE_PARTS.get(local(child)):
                    self.keep(self.date(part, child), entry.children)
                else:
                    self.stray(child)
            self.keep_loose_text(element)
            if [child.kind for child in entry.children] == ["date_member"]:
                only = entry.children[0]
                return as_kind(replace(only, details=entry.details | only.details), kind)
            compose(entry)
        else:
            self.words(entry, element)
            normalise(entry)
        return entry

    def wrapped_dates(self, kind: Kind, wrapper: Element, into: list[Entry]) -> None:
        """`existDates`, `useDates` and `unitdatestructured`."""
        dates = [self.date(kind, child, wrapper) for child in wrapper if local(child) in DATE_ELEMENTS]
        if (text := loose_text(wrapper)) or not dates:
            dates.append(self.start(kind, wrapper))
            dates[-1].text = text
            normalise(dates[-1])
        for child in wrapper:
            if local(child) not in DATE_ELEMENTS:
                self.part(dates[0], child)
        for date in dates:
            self.keep(date, into)


def forget_attributes(elements: Iterable[Element]) -> None:
    """For elements that have become entries, and are read once more as the words of a sentence."""
    for element in elements:
        for key in element.keys():  # noqa: SIM118
            if key != "audience":
                del element.attrib[key]


def plain_paragraphs(element: Element) -> str | None:
    """The text of the commonest kind of note, read quickly: bare paragraphs and nothing else."""
    texts = []
    for child in element[:]:
        if LOCAL_NAMES[child.tag] != "p" or len(child) or child.keys() or ((tail := child.tail) and not tail.isspace()):
            return None
        if text := squeeze(child.text or ""):
            texts.append(text)
    return None if element.text and not element.text.isspace() else "\n\n".join(texts)
