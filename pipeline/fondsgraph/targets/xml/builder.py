"""What the XML writers share: attributes that the schema accepts, unique ids, and an account of what was written."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import ClassVar

from lxml import etree

from fondsgraph.files.xml import extra_details
from fondsgraph.model.dates.entries import compose, is_composed, is_worked_out
from fondsgraph.model.dates.normal import normalise_code
from fondsgraph.model.dates.written import read_date
from fondsgraph.model.description import (
    Description,
    Entry,
    Unit,
    is_name_from,
    name_from_parts,
    of_kind,
    owners,
    walk_entries,
)
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.model.text.grammar import Grammar, Tags
from fondsgraph.model.text.tree import Node, Rich, walk
from fondsgraph.targets.xml import datatypes
from fondsgraph.targets.xml.datatypes import FORBIDDEN, Check

Element = etree._Element
Attributes = Mapping[str, tuple[str, Check]]
"""For each detail, the attribute that holds it and the check of its value."""
Details = dict[str, str]

XLINK = "http://www.w3.org/1999/xlink"
SUPPLIED = {"supplied": "yes"}
"""Marks an element that only the schema asks for."""
_XSI = "http://www.w3.org/2001/XMLSchema-instance"
_CUT = b"<!--cut-->"
"""Text cannot be taken for it, since `<` is escaped there."""
_IN_ONE_TEXT: tuple[Kind, ...] = ("name_part", "date_from", "date_to", "date_member")


def attributes(check: Check = datatypes.text, **names: str) -> dict[str, tuple[str, Check]]:
    return {detail: (name, check) for detail, name in names.items()}


def child_of(parent: Element, name: str) -> Element:
    """A new child, in its parent's namespace."""
    return etree.SubElement(parent, _tag_beside(str(parent.tag), name))


@cache
def _tag_beside(other_tag: str, name: str) -> bytes:
    return f"{other_tag.partition('}')[0]}}}{name}".encode()


def name_of(element: Element) -> str:
    return str(element.tag).partition("}")[2]


class Builder:
    namespace: ClassVar[str]
    format_name: ClassVar[str]
    grammar: ClassVar[Grammar]
    common: ClassVar[Attributes] = {}
    allowed: ClassVar[Mapping[str, Attributes]]
    """The attributes of each element, beyond the common ones."""
    bare: ClassVar[frozenset[str]] = frozenset()
    """Elements that lack the common attributes."""

    def __init__(self, description: Description, log: Log) -> None:
        self.log, self._is_all_internal = log, description.internal
        self._written: dict[int, Entry] = {}
        """By identity. Holding each keeps another from getting the same."""
        self._under_internal: set[int] = set()
        """The parts of internal entries, which may be written far from them."""
        self._reported: set[str] = set()
        self._marked: list[Element] = []
        self._marked_above: set[Element] = set()
        """Of the elements that were unfinished when the last piece was cut off."""
        self._has_begun = False
        self.find_ids(description)

    def find_ids(self, description: Description) -> None:
        self._unused_ids = self._valid_ids(description)
        self.ids = dict(self._unused_ids)
        """Each id of the description, and the valid one that is written for it."""

    def _valid_ids(self, description: Description) -> dict[str, str]:
        ids: dict[str, None] = {}
        for owner in owners(description):
            ids[owner.id if isinstance(owner, Unit) else ""] = None
            _gather_ids(owner.entries, ids)
        valid, taken = {}, set(ids)
        for given in filter(None, ids):
            name = first = datatypes.xml_id(self.clean(given))
            number = 1
            while name != given and name in taken:
                number += 1
                name = f"{first}-{number}"
            valid[given] = name
            taken.add(name)
        return valid

    def root(self, name: str, prefixes: Mapping[str, str], schema_file: str) -> Element:
        namespaces: dict[str | None, str] = {None: self.namespace}
        namespaces.update([*prefixes.items(), *([("xsi", _XSI)] if schema_file else [])])
        root = etree.Element(f"{{{self.namespace}}}{name}", nsmap=namespaces)
        if schema_file:
            root.set(f"{{{_XSI}}}schemaLocation", f"{self.namespace} {schema_file}")
        return root

    def warn_once(self, kind: str, message: str, remedy: str) -> None:
        """Also where one source gives many files."""
        if message not in self._reported:
            self._reported.add(message)
            if all(each.message != message for each in self.log.findings):
                self.log.warn(kind, message, remedy)

    def clean(self, text: str) -> str:
        if text.isprintable() or not (found := FORBIDDEN.search(text)):
            return text
        cleaned = FORBIDDEN.sub("\ufffd", text)
        message = f"XML forbids the character U+{ord(found[0]):04X}, which was replaced in '{cleaned[:80]}'."
        self.warn_once("forbidden-character", message, "Take it out of the graph.")
        return cleaned

    def take(self, entry: Entry) -> Details:
        """Counts an entry as written, and hands over its details to be placed."""
        self._written[id(entry)] = entry
        details = dict(entry.details)
        if entry.internal or id(entry) in self._under_internal or (entry.children and _tells_internal_part(entry)):
            details["audience"] = "internal"
            self._under_internal.update(id(part) for part in walk_entries(entry.children))
        for number in of_kind(entry.children, "identity_number")[:1] if entry.children else ():
            self._written[id(number)] = number
            details["authority"] = number.text
            if "audience" not in details:
                self._warn_of_unmarked("an identity number in an attribute")
        return details

    def put_back(self, entry: Entry) -> None:
        self._written.pop(id(entry), None)

    def count_as_written(self, entry: Entry) -> None:
        self._written.update((id(part), part) for part in walk_entries([entry]))

    def unwritten(self, entries: Iterable[Entry]) -> Iterator[Entry]:
        """Lazily, so that the caller can write each before its parts are looked at."""
        for entry in entries:
            if id(entry) not in self._written:
                yield entry
            if entry.children:
                yield from self.unwritten(entry.children)

    def merge_parts(self, entry: Entry) -> None:
        """For a place that holds a name or a range as one text, which has the words of its parts."""
        if not entry.children:
            return
        parts = of_kind(entry.children, *_IN_ONE_TEXT)
        self._written.update((id(part), part) for part in walk_entries(parts))
        if parts:
            self.log.omit(f"the division of a {entry.kind} into parts", f"{self.format_name} holds it as one text.")

    def name_parts(self, entry: Entry) -> list[Entry]:
        parts = of_kind(entry.children, "name_part")
        return parts if is_name_from(parts, entry.text) else []

    def date_details(self, date: Entry, element_name: str) -> Details:
        """A date's details, less the normal form where a reader will work it out again."""
        details = self.take(date)
        written, normal = details.get("normal_as_written", ""), details.get("normal", "")
        _, check = self.allowed.get(element_name, {}).get("normal", ("", lambda _: ""))
        if is_worked_out(date) and check(written) == written:
            details.pop("normal_as_written", None)
            details.pop("normal", None)
            details |= {"normal": written} if written else {}
        elif ":" in written and normalise_code(written) and check(written) == written:
            details["normal"] = details.pop("normal_as_written")
        elif normal and not check(normal) and (is_composed(date) or read_date(date.text).normal == normal):
            del details["normal"]
        return details

    def add(self, parent: Element, name: str, details: Details | None = None, text: str | None = None) -> Element:
        """A child that takes all the given details, as attributes or else as extra details."""
        element = child_of(parent, name)
        if text is not None:
            element.text = self.clean(text)
        if details:
            self.finish(element, details)
        return element

    def finish(self, element: Element, details: Details) -> None:
        if details:
            self.place(element, details)
        if details:
            self.write_extra_details(element, self.clean(extra_details.encode(details)))

    def place(self, element: Element, details: Details) -> None:
        """Moves to attributes the details that the element can hold exactly. The others stay in `details`."""
        name = name_of(element)
        allowed = self.allowed.get(name, {})
        common = {} if name in self.bare else self.common
        for key, value in list(details.items()):
            attribute, check = allowed.get(key) or common.get(key) or ("", datatypes.text)
            if key == "audience":
                self._marked.append(element)
                del details[key]
            elif attribute and value and element.get(attribute) is None:
                if written := self._checked(key, value := self.clean(value), check):
                    element.set(attribute, written)
                if written == value:
                    del details[key]

    def _checked(self, key: str, value: str, check: Check) -> str:
        if key == "id":
            return self._unused_ids.pop(value, "")
        if key in {"inside", "convention"}:
            return value if all(self.ids.get(reference) == reference for reference in value.split()) else ""
        return self.ids.get(value, "") if key == "target" else check(value)

    def require(self, element: Element, details: Details, key: str, fallback: str) -> None:
        """Sets an attribute that the schema demands, and has a reader disregard it if it was not given."""
        attribute, check = self.allowed[name_of(element)][key]
        if not check(details.get(key, "")):
            element.set(attribute, fallback)
            details.setdefault(key, "")

    def write_extra_details(self, element: Element, text: str) -> None:
        element.addprevious(etree.ProcessingInstruction(extra_details.NAME, text))

    def can_mark(self, element: Element) -> bool:
        return name_of(element) not in self.bare

    def fit(self, rich: Rich, allowed: Tags, owner: Element) -> Rich:
        fitted = self.grammar.fit(rich, allowed)
        if fitted.internal:
            self._marked.append(owner)
        kept = {node.tag for node in walk(fitted.children)}
        for tag in sorted({node.tag for node in walk(rich)} - kept - {"p", "br"}):
            self.log.omit(
                f"the markup <{tag}> in <{name_of(owner)}>", f"{self.format_name} has none there; the words were kept."
            )
        return fitted.children

    def append_text(self, element: Element, text: str) -> None:
        if len(element):
            element[-1].tail = (element[-1].tail or "") + self.clean(text)
        else:
            element.text = (element.text or "") + self.clean(text)

    def amend(self, root: Element) -> None:
        """For a dialect to change the finished tree."""

    def serialise(self, root: Element) -> bytes:
        """The file, or what is left of it if pieces have been cut off."""
        marked = self._marked_above.union(self._marked)
        for element in dict.fromkeys(self._marked):
            if marked.isdisjoint(element.iterancestors()):
                self._mark(element)
        self.amend(root)
        _indent(root, b"\n")
        content = b'<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(root, encoding="utf-8") + b"\n"
        return content.partition(_CUT)[2] if self._has_begun else content

    def cut_off(self, root: Element, unfinished: Element) -> bytes:
        """The next piece of the file, up to the last child of `unfinished`. All before that place is forgotten."""
        unfinished.append(cut := etree.Comment("cut"))
        around = list(cut.iterancestors())
        texts, piece = [element.text for element in around], self.serialise(root).rpartition(_CUT)[0].rstrip()
        for element, text in zip(around, texts, strict=True):
            element.text = text
            del element[:-1]
        self._marked_above = self._marked_above.union(self._marked).intersection(around)
        self._written, self._under_internal, self._marked, self._has_begun = {}, set(), [], True
        return piece

    def _warn_of_unmarked(self, what: str) -> None:
        what = "a whole record" if self._is_all_internal else what
        message = f"{self.format_name} cannot mark {what} as internal, so other tools will show it."
        self.warn_once("unmarked-internal", message, "Keep the file private, or rebuild from the public graph.")

    def _mark(self, element: Element) -> None:
        earlier = element.getprevious()
        if self.can_mark(element):
            if isinstance(earlier, etree._ProcessingInstruction) and not earlier.tail:
                self._warn_of_unmarked(f"the details before <{name_of(element)}>")
            return element.set("audience", "internal")
        self._warn_of_unmarked(f"<{name_of(element)}>")
        if isinstance(earlier, etree._ProcessingInstruction) and not earlier.tail:
            earlier.text = f"audience=internal; {earlier.text}"
        elif "altrender" in element.attrib:
            element.set("altrender", f"{element.get('altrender')}; audience=internal")
        else:
            self.write_extra_details(element, "audience=internal")
        return None


def _tells_internal_part(entry: Entry) -> bool:
    """Whether the whole text of a name or range says more than its public parts do."""
    if not any(part.internal for part in of_kind(entry.children, *_IN_ONE_TEXT)):
        return False
    public = Entry(entry.kind, name_from_parts(entry.children), children=entry.children)
    if is_composed(public):
        compose(public)
    return public.text != entry.text


def mark_of(node: Node | None) -> Details:
    """For what is written apart from the node that it belongs to."""
    return {"audience": "internal"} if node and node.internal else {}


def _gather_ids(entries: list[Entry], ids: dict[str, None]) -> None:
    for entry in entries:
        if "id" in entry.details:
            ids[entry.details["id"]] = None
        if entry.rich:
            ids |= dict.fromkeys(node.attributes.get("id", "") for node in walk(entry.rich))
        if entry.children:
            _gather_ids(entry.children, ids)


def _indent(element: Element, newline: bytes) -> None:
    """An element that has been given text, even an empty one, holds prose and is left as it is."""
    if element.text is None and len(element):
        element.text = deeper = newline + b"  "
        for child in element:
            child.tail = deeper
            if len(child):
                _indent(child, deeper)
        child.tail = newline


def chronology_dates(when: Node | None) -> list[list[Node]]:
    """The dates of an item in a chronology, each alone or as the ends of a range."""
    times = [Node(time.tag, time.children, time.attributes | mark_of(when)) for time in when.nodes()] if when else []
    loose = any(isinstance(child, str) and child.strip("–, ") for child in when.children) if when else False
    if loose or not times or any(node.tag != "time" for node in times):
        return [[Node("time", when.children if when else [], mark_of(when))]]
    dates: list[list[Node]] = []
    for time in times:
        ends_range = (
            time.attributes.get("end") == "to"
            and dates
            and [node.attributes.get("end") for node in dates[-1]] == ["from"]
        )
        if ends_range:
            dates[-1].append(time)
        else:
            dates.append([time])
    return dates


def time_details(time: Node) -> Details:
    return {"normal" if key == "datetime" else key: value for key, value in time.attributes.items() if key != "end"}
