"""Turns the prose of EAD and EAC-CPF into rich text."""

from collections.abc import Callable, Iterable

from fondsgraph.files.xml import extra_details
from fondsgraph.files.xml.parser import Element, attribute, local
from fondsgraph.model.findings import Log
from fondsgraph.model.terms import NAME_ELEMENTS
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.name_order import starts_with_forename
from fondsgraph.model.text.tree import Node, Rich
from fondsgraph.sources.archival_xml.attributes import omit_details, read_details, restore_extra_details
from fondsgraph.sources.archival_xml.gaps import with_gaps

_ELEMENTS_BY_TAG = {
    "p": "p",
    "br": "lb br",
    "blockquote": "blockquote",
    "li": "li",
    "ul": "ul",
    "ol": "ol",
    "tr": "tr",
    "q": "quote q",
    "span.foreign": "foreign",
    "span.number": "num",
    "small.footnote": "footnote",
    "a": "ref extref ptr extptr reference a refloc extrefloc ptrloc extptrloc dao daoloc",
    "time": "date unitdate datesingle fromdate todate eventdatetime",
    # These part lines, and dissolve into paragraphs.
    "dd": "note div xhtml formattingextension addressline item event provenanceevent descriptivenote daodesc label "
    "titleproper subtitle author sponsor head h1 h2 h3 h4 h5 h6 relation unittitle",
}
_TAGS = {name: tag for tag, names in _ELEMENTS_BY_TAG.items() for name in names.split()}
_RENDERINGS = {
    "i": "italic", "em": "italic", "b": "bold", "strong": "bold", "u": "underline", "sup": "super", "sub": "sub",
    "font-style:italic": "italic", "font-weight:bold": "bold", "text-decoration:underline": "underline",
}  # fmt: skip
_LINE_BREAK = extra_details.PREFIX + extra_details.encode({"kind": "br"})
"""EAC-CPF has no element for one, so a rebuilt file has a marked `span` around a space."""
_CITATIONS = {"bibref", "archref", "citation", "abstract"}
_NUMERATIONS = {"arabic": "decimal", "upperalpha": "upper-alpha", "loweralpha": "lower-alpha",
                "upperroman": "upper-roman", "lowerroman": "lower-roman"}  # fmt: skip

Claim = Callable[[Element], bool]
"""Lets the caller take an element out of the prose, by returning true."""


def words_of(element: Element) -> str:
    """All the text in an element, on one line."""
    if not len(element):
        return squeeze(element.text or "")
    parts = [element.text or ""]
    for child in element:
        parts += [" " if local(child) in {"lb", "part", "p"} else "", *child.itertext(), child.tail or ""]
    return squeeze("".join(parts))


def has_words(text: str | None) -> bool:
    return bool(text and not text.isspace() and any(character.isalnum() for character in text))


def loose_text(element: Element) -> str:
    """The text between an element's children."""
    text = " ".join([element.text or "", *[child.tail or "" for child in element]])
    return squeeze(text) if has_words(text) else ""


def holds_internal(element: Element) -> bool:
    return any(inner.get("audience") for inner in element.iter())


class MarkupReader:
    def __init__(self, log: Log, claim: Claim | None = None) -> None:
        self.log, self.claim = log, claim

    def content(self, element: Element, without: Element | None = None) -> Rich:
        rich: Rich = [element.text or ""]
        if not len(element):
            return rich
        children: list[Element | None] = []
        for child in element:
            is_taken = child is without or bool(self.claim and self.claim(child))
            children.append(None if is_taken else child)
            rich += ["" if is_taken else self.node(child, element), child.tail or ""]
        return with_gaps(element, children, rich)

    def node(self, element: Element, parent: Element) -> Node:
        name = local(element)
        if name in _CITATIONS:
            return self._citation(element, name, parent)
        if name in NAME_ELEMENTS:
            return self._name(element, name)
        if special := _SPECIAL.get(name):
            return special(self, element)
        if name == "note" and local(parent) in {"p", "item", "entry", "event"}:
            return self._plain("small.footnote", element)
        if name == local(parent) and name not in _TAGS:
            return self._headed("section", element, self.content(element, heading_of(element)))
        if name in _RENDERINGS:
            return self._plain("em", element, render=_RENDERINGS[name])
        tag = _TAGS.get(name, "span")
        if tag == "a":
            return self._link(element)
        node = self._plain(tag, element)
        if tag == "time" and "normal" in node.attributes:
            node.attributes["datetime"] = node.attributes.pop("normal")
        return node

    def _start(self, tag: str, element: Element, handled: tuple[str, ...] = (), **given: str) -> Node:
        attributes = {key: value for key, value in given.items() if value} | read_details(element, self.log, handled)
        if "extra_details" in attributes:
            restore_extra_details(attributes)
        parent = element.getparent()
        if parent is not None and parent.get("audience"):
            attributes.pop("audience", None)
        return Node(tag, [], attributes)

    def _plain(self, tag: str, element: Element, handled: tuple[str, ...] = (), **given: str) -> Node:
        node = self._start(tag, element, handled, **given)
        node.children = self.content(element)
        return node

    def _headed(self, tag: str, element: Element, content: Rich, handled: tuple[str, ...] = (), **given: str) -> Node:
        node, head = self._start(tag, element, handled, **given), heading_of(element)
        node.children = content
        if head is not None and words_of(head):
            node.attributes["heading"] = words_of(head)
            omit_details(head, read_details(head, self.log), self.log)
            if holds_internal(head) and not element.get("audience"):
                node.attributes["audience"] = "internal"
        return node

    def _link(self, element: Element) -> Node:
        target = attribute(element, "target")
        link = self._plain("a", element, ("target",))
        if target and "href" not in link.attributes:
            link.attributes["href"] = f"#{target}"
        return link

    def _emphasis(self, element: Element) -> Node:
        if element.get("altrender") == _LINE_BREAK:
            return Node("br")
        style = attribute(element, "render") or attribute(element, "style")
        render = _RENDERINGS.get(style.replace(" ", "").rstrip(";"), style)
        return self._plain("em", element, ("render", "style"), render=render)

    def _abbreviation(self, element: Element) -> Node:
        tag, other = ("abbr", "expan") if local(element) == "abbr" else ("span.expansion", "abbr")
        return self._plain(tag, element, (other,), link_title=attribute(element, other))

    def _name(self, element: Element, name: str) -> Node:
        node = self._start("span.name", element, ("render",), kind=name, render=attribute(element, "render"))
        parts = [child for child in element if local(child) == "part"]
        if parts and len(parts) == len(element) and not loose_text(element):
            is_direct = starts_with_forename([attribute(part, "localtype") for part in parts])
            node.children = _separated((self._plain("span", part) for part in parts), " " if is_direct else ", ")
        else:
            node.children = self.content(element)
        return _inside_link(node, node.tag) if "href" in node.attributes else node

    def _citation(self, element: Element, name: str, parent: Element) -> Node:
        in_text = local(parent) in {"p", "item", "entry", "ref", "extref", "descrules", "bibref", "archref"}
        node = self._plain("span", element) if in_text else self._plain("p", element, kind=name)
        if "href" not in node.attributes:
            return node
        link = _inside_link(node, "span")
        if not in_text:
            link.children, node.children = node.children, [link]
        return link if in_text else node

    def _address(self, element: Element) -> Node:
        node = self._start("p", element)
        lines = [self._plain("span", line) for line in element]
        node.children = [loose_text(element), *_separated(lines, Node("br"))]
        return node

    def _list(self, element: Element) -> Node:
        style = attribute(element, "listtype") or attribute(element, "type")
        numeration = attribute(element, "numeration")
        tag = "dl" if any(local(child) == "defitem" for child in element) else "ol" if style == "ordered" else "ul"
        handled = ("type", "listtype", "numeration", "mark")
        given = {"numeration": _NUMERATIONS.get(numeration, numeration), "mark": attribute(element, "mark")}
        return self._headed(tag, element, self._items(element), handled, **given)

    def _items(self, element: Element) -> Rich:
        items: Rich = [loose_text(element)]
        for child in element:
            name = local(child)
            if name in {"item", "level"}:
                items.append(self._plain("li", child) if name == "item" else self._level(child))
            elif name == "list" and isinstance(items[-1], Node):
                items[-1].children.append(self._list(child))
            elif child is not heading_of(element):
                items.append(self.node(child, element))
        return items

    def _level(self, level: Element) -> Node:
        """A level of an outline: an item, then the levels below it."""
        item, below = self._start("li", level), Node("ul")
        item.children.append(loose_text(level))
        for child in level:
            if local(child) == "level":
                below.children.append(self._level(child))
            else:
                item.children.append(self._plain("span", child))
        item.children.append(below)
        return item

    def _pair(self, element: Element) -> Node:
        pair = self._start("div.head" if local(element) == "listhead" else "div", element)
        pair.children = [loose_text(element)]
        pair.children += (self._plain("dd" if position else "dt", child) for position, child in enumerate(element))
        return pair

    def _chronology(self, element: Element) -> Node:
        return self._headed("dl.chronology", element, self._items(element))

    def _chronology_item(self, element: Element) -> Node:
        item, when = self._start("div", element), Node("dt")
        places: Rich = []
        events: Rich = [Node("dd", [loose_text(element)])]
        for child in _through(element, {"eventgrp", "chronitemset"}):
            name = local(child)
            if name in {"date", "datesingle", "daterange", "dateset"}:
                when.children += self._when(child)
            elif name in {"geogname", "placeentry", "place"}:
                place = self._start("dd.place", child)
                place.children = _separated((self._plain("span", part) for part in child), ", ") or self.content(child)
                places.append(place)
            else:
                events.append(self._plain("dd", child) if name == "event" else Node("dd", [self.node(child, element)]))
        item.children = [when, *places, *events]
        return item

    def _when(self, element: Element) -> Rich:
        name = local(element)
        if name not in {"daterange", "dateset"}:
            return [self.node(element, element)]
        omit_details(element, read_details(element, self.log), self.log)
        members = [Node("span", self._when(child)) for child in element]
        for child, member in zip(element, members, strict=True):
            if local(child) in {"fromdate", "todate"}:
                member.nodes()[0].attributes["end"] = local(child).removesuffix("date")
        return [loose_text(element), *_separated(members, "–" if name == "daterange" else ", ")]

    def _range(self, element: Element) -> Node:
        return Node("dd", self._when(element))

    def _table(self, element: Element) -> Node:
        columns = [attribute(spec, "colname") for spec in element.iter() if local(spec) == "colspec"]
        rows: Rich = [loose_text(element)]
        for row in _through(element, {"tgroup", "thead", "tbody"}):
            if local(row) in {"row", "tr"}:
                parent = row.getparent()
                heads = (parent is not None and local(parent) == "thead") or all(local(cell) == "th" for cell in row)
                only_heads = all(isinstance(other, str) or other.tag == "tr.head" for other in rows)
                node = self._start("tr.head" if heads and only_heads else "tr", row)
                node.children = [loose_text(row), *(self._cell(cell, columns) for cell in row)]
                rows.append(node)
            elif local(row) != "colspec" and row is not heading_of(element):
                rows.append(self.node(row, element))
        return self._headed("table", element, rows)

    def _cell(self, cell: Element, columns: list[str]) -> Node:
        first, last, more = (attribute(cell, name) for name in ("namest", "nameend", "morerows"))
        width = columns.index(last) - columns.index(first) + 1 if first and {first, last} <= {*columns} else 1
        spans = {
            "colspan": str(width) if width > 1 else attribute(cell, "colspan"),
            "rowspan": str(int(more) + 1) if more.isdecimal() and int(more) else attribute(cell, "rowspan"),
        }
        return self._plain("td", cell, ("namest", "nameend", "morerows", "colspan", "rowspan"), **spans)

    def _index_entry(self, element: Element) -> Node:
        members = [child for child in _through(element, {"namegrp", "ptrgrp"}) if local(child) != "indexentry"]
        item = self._start("li", element)
        item.children = [loose_text(element), *_separated((self.node(member, element) for member in members), ", ")]
        item.children.append(self.index(element))
        return item

    def index(self, element: Element) -> Node:
        """The index entries directly in an element, as one list."""
        entries: Rich = [self._index_entry(child) for child in element if local(child) == "indexentry"]
        return Node("ul", entries, {"kind": "index"})


def heading_of(element: Element) -> Element | None:
    return next((child for child in element if local(child) in {"head", "caption"}), None)


def _through(element: Element, wrappers: set[str]) -> Iterable[Element]:
    for child in element:
        if local(child) in wrappers and not loose_text(child):
            yield from _through(child, wrappers)
        else:
            yield child


def _separated(nodes: Iterable[Node], separator: Node | str) -> Rich:
    rich: Rich = []
    for node in nodes:
        rich += [separator, node] if rich else [node]
    return rich


def _inside_link(node: Node, tag: str) -> Node:
    """Moves a node's link to an `a` around it."""
    keys = [key for key in ("href", "link_title", "link_role", "arcrole") if key in node.attributes]
    link = Node("a", [], {key: node.attributes.pop(key) for key in keys})
    link.children = [Node(tag, node.children, node.attributes)]
    return link


_SPECIAL: dict[str, Callable[[MarkupReader, Element], Node]] = {
    "emph": MarkupReader._emphasis,
    "span": MarkupReader._emphasis,
    "abbr": MarkupReader._abbreviation,
    "expan": MarkupReader._abbreviation,
    "address": MarkupReader._address,
    "list": MarkupReader._list,
    "outline": MarkupReader._list,
    "defitem": MarkupReader._pair,
    "listhead": MarkupReader._pair,
    "chronlist": MarkupReader._chronology,
    "chronitem": MarkupReader._chronology_item,
    "daterange": MarkupReader._range,
    "table": MarkupReader._table,
}
