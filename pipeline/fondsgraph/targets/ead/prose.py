"""Writes rich text as EAD, in what EAD 2002 and EAD3 have in common."""

from abc import ABC, abstractmethod
from typing import ClassVar

from fondsgraph.files.xml import extra_details
from fondsgraph.model.description import Entry
from fondsgraph.model.terms import NAME_ELEMENTS
from fondsgraph.model.text.grammar import PARAGRAPHS, Tags, squeeze
from fondsgraph.model.text.prose import prose_of
from fondsgraph.model.text.tree import BLOCKS, LISTS, Node, Rich, lines, paragraphs
from fondsgraph.targets.xml.builder import Builder, Details, Element, child_of, name_of

_INLINE = {"em": "emph", "q": "quote", "span.foreign": "foreign", "span.number": "num", "time": "date"}


class EadProse(Builder, ABC):
    content: ClassVar[dict[str, Tags]]
    """The markup that each element holds, where it is not `default_content`."""
    default_content: ClassVar[Tags]
    list_type_attribute: ClassVar[str]
    list_types: ClassVar[dict[str, str]]
    citations: ClassVar[dict[str, set[str]]] = {
        note: {"bibref", "archref"} for note in ("bibliography", "otherfindaid", "relatedmaterial", "separatedmaterial")
    }
    """The elements that a note has for a paragraph which cites something."""

    def write_extra_details(self, element: Element, text: str) -> None:
        if name_of(element) == "eadid":
            super().write_extra_details(element, text)
        else:
            element.set("altrender", extra_details.PREFIX + text)

    def worded(self, parent: Element, name: str, entry: Entry, details: Details | None = None) -> Element:
        element = self.add(parent, name, self.take(entry) if details is None else details)
        self.words(element, entry)
        return element

    def words(self, element: Element, entry: Entry) -> None:
        if entry.rich is None and "\n" not in entry.text:
            element.text = self.clean(entry.text)
        else:
            self.fitted(element, prose_of(entry))

    def fitted(self, element: Element, rich: Rich) -> None:
        self.inline(element, self.fit(rich, self.content.get(name_of(element), self.default_content), element))

    def note(self, parent: Element, name: str, entry: Entry, details: Details, allowed: Tags = BLOCKS) -> Element:
        element = child_of(parent, name)
        if details.get("heading") and ("section" in allowed or name == "dsc"):
            self.add(element, "head", text=details.pop("heading"))
        self.finish(element, details)
        texts = entry.text.split("\n\n")
        if entry.rich or "p" not in allowed or not all(text and squeeze(text) == text for text in texts):
            self.blocks(element, self.fit(entry.rich or paragraphs(entry.text), allowed, element))
        else:  # bare paragraphs fit as they are
            for text in texts:
                self.add(element, "p", text=text)
        return element

    def paragraphs(self, parent: Element, name: str, entry: Entry) -> Element:
        return self.note(parent, name, entry, self.take(entry), PARAGRAPHS)

    def blocks(self, parent: Element, rich: Rich) -> None:
        for block in Node("", rich).nodes() or [Node("p")]:
            details = dict(block.attributes)
            if block.tag == "p":
                is_citation = details.get("kind") in self.citations.get(name_of(parent), ())
                element = self.add(parent, details.pop("kind") if is_citation else "p", details)
                (self.fitted if is_citation else self.inline)(element, block.children)
            elif block.tag in {"section", "blockquote"}:
                name = name_of(parent) if block.tag == "section" else "blockquote"
                self.blocks(self._headed(parent, name, details), block.children)
            elif block.tag == "table":
                self._table(self._headed(parent, "table", details), block)
            elif block.tag == "dl.chronology":
                self._pairs(self._headed(parent, "chronlist", details), block)
            else:
                self._list(parent, block)

    def _headed(self, parent: Element, name: str, details: Details) -> Element:
        element = child_of(parent, name)
        if "heading" in details and name != "blockquote":
            self.add(element, "head", text=details.pop("heading"))
        self.finish(element, details)
        return element

    def _list(self, parent: Element, block: Node) -> None:
        element = self._headed(parent, "list", dict(block.attributes))
        element.set(self.list_type_attribute, self.list_types[block.tag])
        if block.tag == "dl":
            self._pairs(element, block)
        for item in block.nodes("li"):
            self.inline(self.add(element, "item", dict(item.attributes)), item.children)

    def _pairs(self, element: Element, block: Node) -> None:
        pairs = block.nodes()
        if len(pairs) > 1 and pairs[0].tag == "div.head" and len(pairs[0].children) <= 2:
            head = self.add(element, "listhead", dict(pairs[0].attributes))
            for cell in pairs.pop(0).nodes():
                name = "head01" if cell.tag == "dt" and not len(head) else "head02"
                self.fitted(self.add(head, name, dict(cell.attributes)), cell.children)
        for pair in pairs:
            terms, others = pair.nodes("dt"), pair.nodes("dd", "dd.place")
            term = terms[0] if len(terms) == 1 else _joined("dt", terms)
            if name_of(element) == "chronlist":
                item = self.add(element, "chronitem", dict(pair.attributes))
                self.chronology_item(item, term, pair.nodes("dd.place"), pair.nodes("dd") or [Node("dd")])
            else:
                item, definition = self.add(element, "defitem", dict(pair.attributes)), _joined("dd", others)
                self.fitted(self.add(item, "label", dict(term.attributes)), term.children)
                self.inline(self.add(item, "item", dict(definition.attributes)), definition.children)

    def _table(self, table: Element, block: Node) -> None:
        rows = block.nodes()
        width = max(sum(_span(cell, "colspan") for cell in row.nodes()) for row in rows)
        group = child_of(table, "tgroup")
        group.set("cols", str(width))
        if any(_span(cell, "colspan") > 1 for row in rows for cell in row.nodes()):
            for number in range(1, width + 1):
                child_of(group, "colspec").set("colname", f"c{number}")
        body_start = next((position for position, row in enumerate(rows) if row.tag == "tr"), len(rows))
        for name, members in (("thead", rows[:body_start]), ("tbody", rows[body_start:] or [Node("tr", [Node("td")])])):
            section = child_of(group, name) if members else group
            for row in members:
                self._row(self.add(section, "row", dict(row.attributes)), row)

    def _row(self, element: Element, row: Node) -> None:
        column = 1
        for cell in row.nodes():
            details = {key: value for key, value in cell.attributes.items() if key not in {"colspan", "rowspan"}}
            entry, width = self.add(element, "entry", details), _span(cell, "colspan")
            if width > 1:
                entry.set("namest", f"c{column}")
                entry.set("nameend", f"c{column + width - 1}")
            if _span(cell, "rowspan") > 1:
                entry.set("morerows", str(_span(cell, "rowspan") - 1))
            column += width
            self.inline(entry, cell.children)

    def inline(self, element: Element, rich: Rich) -> None:
        element.text = element.text or ""
        for child in rich:
            if isinstance(child, str):
                self.append_text(element, child)
            else:
                self.span(element, child)

    def span(self, parent: Element, node: Node) -> None:
        details = {"normal" if key == "datetime" else key: value for key, value in node.attributes.items()}
        if node.tag == "br":
            child_of(parent, "lb")
        elif node.tag in LISTS:
            self._list(parent, node)
        elif node.tag == "a":
            if details.get("href", "").startswith("#") and self.ids.get(details["href"][1:]) == details["href"][1:]:
                details["target"] = details.pop("href")[1:]
            self.link(parent, details, [] if details.pop("supplied", "") else node.children)
        elif node.tag == "span.name":
            name = details.pop("kind") if details.get("kind") in NAME_ELEMENTS else "name"
            self.inline(self.name_text(self.add(parent, name, details)), node.children)
        elif node.tag == "small.footnote":
            self.inline(child_of(self.add(parent, "footnote", details, ""), "p"), node.children)
        elif node.tag in {"abbr", "span.expansion"}:
            self.inline(self.add(parent, "abbr" if node.tag == "abbr" else "expan", details), node.children)
        else:
            self.inline(self.add(parent, _INLINE[node.tag], details), node.children)

    def index(self, parent: Element, entry: Entry) -> bool:
        """Writes an index as one, and tells whether its text still has the form of one."""
        *before, entries = Node("", entry.rich or [Node("p")]).nodes()
        if not _is_index(entries) or any(block.tag == "section" for block in before):
            return False
        element = self._headed(parent, "index", self.take(entry))
        if before:
            self.blocks(element, self.fit(list(before), BLOCKS, element))
        self._index_entries(element, entries)
        return True

    def _index_entries(self, parent: Element, entries: Node) -> None:
        for item in entries.nodes():
            element = self.add(parent, "indexentry", dict(item.attributes))
            for group, tag in (("namegrp", "span.name"), ("ptrgrp", "a")):
                members = Node("", self.fit(list(item.nodes(tag)), frozenset({tag}), element)).nodes()
                holder = child_of(element, group) if len(members) > 1 else element
                for member in members:
                    self.span(holder, member)
            for below in item.nodes("ul"):
                self._index_entries(element, below)

    def lodge(self, note: Element, part: Entry) -> None:
        """A part that has no element of its own goes in the descriptive note, and says what it is."""
        self.merge_parts(part)
        paragraph = self.add(note, "p", self.take(part) | {"part": part.kind})
        self.fitted(paragraph, part.rich or lines(part.text))

    def name_text(self, name: Element) -> Element:
        """The element that holds a name's words."""
        return name

    @abstractmethod
    def link(self, parent: Element, details: Details, content: Rich) -> None: ...

    @abstractmethod
    def chronology_item(self, item: Element, when: Node, places: list[Node], events: list[Node]) -> None: ...


def _joined(tag: str, nodes: list[Node]) -> Node:
    joined = Node(tag)
    for node in nodes:
        joined.children += [Node("br"), *node.children] if joined.children else node.children
        joined.attributes |= node.attributes
    return joined


def _span(cell: Node, key: str) -> int:
    value = cell.attributes.get(key, "")
    return min(int(value), 1000) if value.isdecimal() and int(value) else 1


def _is_index(entries: Node) -> bool:
    def is_entry(item: Node) -> bool:
        tags = [node.tag for node in item.nodes()]
        in_order = tags == sorted(tags, key=lambda tag: {"span.name": 0, "a": 1}.get(tag, 2))
        only_commas = all(child == ", " for child in item.children if isinstance(child, str))
        below = [node for node in item.nodes() if node.tag not in {"span.name", "a"}]
        return tags[:1] == ["span.name"] and in_order and only_commas and len(below) < 2 and all(map(_is_index, below))

    return entries.tag == "ul" and entries.attributes == {"kind": "index"} and all(map(is_entry, entries.nodes()))
