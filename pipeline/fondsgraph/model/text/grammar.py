"""Fits rich text to what a place can hold, keeping every word.

Readers fit all text to `MODEL`, which is what EAD3 allows, so that a rebuilt file reads back the same.
Writers of poorer formats fit it again to a grammar of their own.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import zip_longest

from fondsgraph.model.text.tree import BLOCK_PARTS, BLOCKS, INLINE, LISTS, Node, Rich

Tags = frozenset[str]
NOTHING: Tags = frozenset()
BASIC = frozenset({"a", "abbr", "br", "em", "span.expansion", "span.foreign"})
PARAGRAPHS = frozenset({"p"})

_SPACES = re.compile(r"[ \t\r\n]{2,}|[\t\r\n]")
_MEMBERS = {
    "ul": ("li",),
    "ol": ("li",),
    "dl": ("div", "div.head"),
    "dl.chronology": ("div", "div.head"),
    "table": ("tr", "tr.head"),
    "div": ("dt", "dd", "dd.place"),
    "div.head": ("dt", "dd"),
    "tr": ("td",),
    "tr.head": ("td",),
}


def squeeze(text: str) -> str:
    """Single spaces for XML white space. A no-break space is content, and stays."""
    if "\n" in text:
        text = " ".join([line.strip(" \t") for line in text.split("\n")])
    if "  " in text or "\t" in text or "\r" in text:
        text = _SPACES.sub(" ", text)
    return text.strip()


@dataclass(frozen=True)
class Grammar:
    inside: Mapping[str, Tags]
    """The tags allowed in each tag that holds text. A tag that is not listed holds words alone."""

    def fit(self, rich: Rich, allowed: Tags) -> Node:
        """The fitted content, in a node that is internal if an internal part had to be merged into it."""
        root = Node("")
        root.children = self._blocks(rich, allowed, root) if "p" in allowed else self._line(rich, allowed, root)
        return root

    def _blocks(self, rich: Rich, allowed: Tags, owner: Node) -> Rich:
        fitted: Rich = []
        run: Rich = []
        for child in (*rich, Node("p")):
            if isinstance(child, str) or (child.tag not in BLOCKS and child.tag not in BLOCK_PARTS):
                run.append(child)
                continue
            if len(run) == 1 and isinstance(run[0], str) and not run[0].strip():
                run = []
            elif run:
                paragraph = Node("p")
                paragraph.children = self._line(run, self.inside["p"], paragraph)
                fitted += [paragraph] if paragraph.children else []
                run = []
            if child.tag != "p" and child.tag in allowed:
                fitted += self._block(child, allowed, owner)
            elif child.children or child.attributes:
                fitted += self._dissolve(child, allowed, owner)
        return fitted

    def _dissolve(self, block: Node, allowed: Tags, owner: Node) -> Rich:
        """A paragraph, split around any block in it, or the paragraphs of a block that is not allowed."""
        heading: Rich = [Node("p", [block.attributes["heading"]])] if "heading" in block.attributes else []
        pieces = self._blocks(heading + block.children, allowed, owner)
        for piece in pieces:
            assert isinstance(piece, Node)
            if block.tag == piece.tag == "p":
                piece.attributes = block.attributes | piece.attributes
            elif block.internal:
                piece.attributes["audience"] = "internal"
        return pieces

    def _block(self, block: Node, allowed: Tags, owner: Node) -> Rich:
        fitted = Node(block.tag, [], dict(block.attributes))
        if block.tag == "section":
            fitted.children = self._blocks(block.children, allowed, fitted)
        elif block.tag == "blockquote":
            fitted.children = self._blocks(block.children, allowed - {"blockquote", "section"}, fitted)
        else:
            fitted.children = self._members(block)
        if fitted.children:
            return [fitted]
        return self._dissolve(fitted, allowed, owner) if "heading" in fitted.attributes and "p" in allowed else []

    def _members(self, block: Node) -> Rich:
        """The items, rows or cells of a block. Loose content becomes one more."""
        tags, members = _MEMBERS[block.tag], []
        for child in block.children:
            given = isinstance(child, Node) and child.tag in tags
            source = child if isinstance(child, Node) and given else Node(tags[0], [child])
            member = Node(source.tag, [], dict(source.attributes))
            if source.tag in _MEMBERS:
                member.children = self._members(source)
                filled = any(cell.children for cell in member.nodes())
            else:
                place = "dt.head" if block.tag == "div.head" else source.tag
                member.children = self._line(source.children, self.inside.get(place, NOTHING), member)
                filled = bool(member.children) or (given and source.tag == "td")
            if filled:
                members.append(member)
        return list(members)

    def _line(self, rich: Rich, allowed: Tags, owner: Node) -> Rich:
        if len(rich) == 1 and isinstance(rich[0], str):
            return [text] if (text := squeeze(rich[0])) else []
        return _trim(_join(self._inline(rich, allowed, owner)))

    def _inline(self, rich: Rich, allowed: Tags, owner: Node) -> Rich:
        fitted: Rich = []
        for child in rich:
            if isinstance(child, str):
                fitted.append(child)
            elif child.tag not in allowed:
                fitted += self._unwrap(child, allowed, owner)
            elif child.tag in LISTS:
                fitted += self._block(child, allowed, owner) or self._unwrap(child, allowed, owner)
            elif child.tag == "br":
                fitted.append(Node("br"))
            else:
                fitted += self._span(child)
        return fitted

    def _unwrap(self, node: Node, allowed: Tags, owner: Node) -> Rich:
        if node.internal:
            owner.attributes["audience"] = "internal"
        content = list(node.children)
        address = node.attributes.get("href", "")
        if address and not address.startswith("#") and content != [address]:
            content.append(f" ({address})" if content else address)
        if "heading" in node.attributes:
            content[:0] = [node.attributes["heading"], Node("br")]
        if node.tag == "small.footnote":
            content = [" [", *content, "]"]
        elif node.tag == "q":
            content = ["“", *content, "”"]
        fitted = self._inline(content, allowed, owner)
        if node.tag == "br" or node.tag in BLOCKS or node.tag in BLOCK_PARTS:
            gap = Node("br") if "br" in allowed else " "
            return [gap, *fitted, gap]
        return fitted

    def _span(self, node: Node) -> Rich:
        """An inline node, with the white space at its ends moved outside it."""
        span = Node(node.tag, [], dict(node.attributes))
        if len(node.children) == 1 and isinstance(text := node.children[0], str) and text and squeeze(text) == text:
            span.children = [text]
            return [span]
        content = _join(self._inline(node.children, self.inside.get(node.tag, NOTHING), span))
        span.children = _trim(content)
        before = " " if content[:1] != span.children[:1] and _is_gap(content[0], 0) else ""
        after = " " if content[-1:] != span.children[-1:] and _is_gap(content[-1], -1) else ""
        if span.children or "href" in span.attributes or "datetime" in span.attributes:
            return [before, span, after]
        return [before]


def _is_gap(child: Node | str, end: int) -> bool:
    return child[end].isspace() if isinstance(child, str) else child.tag == "br"


def _join(rich: Rich) -> Rich:
    joined: Rich = []
    for child in rich:
        if isinstance(child, Node):
            joined.append(child)
        elif joined and isinstance(joined[-1], str):
            joined[-1] = _single_spaced(joined[-1] + child)
        elif child:
            joined.append(_single_spaced(child))
    return joined


def _single_spaced(text: str) -> str:
    return squeeze(f"|{text}|")[1:-1] if "  " in text or "\n" in text or "\t" in text or "\r" in text else text


def _trim(rich: Rich) -> Rich:
    """No white space at the ends of a line, and no empty line."""
    trimmed: Rich = []
    for child, following in zip_longest(rich, rich[1:]):
        last = trimmed[-1] if trimmed else None
        if isinstance(child, str):
            text = child.lstrip() if _ends_line(last) else child
            if text := text.rstrip() if _ends_line(following) else text:
                trimmed.append(text)
        elif child.tag in LISTS and _is_break(last):
            trimmed[-1] = child
        elif child.tag != "br" or not _ends_line(last):
            trimmed.append(child)
    return trimmed[:-1] if trimmed and _is_break(trimmed[-1]) else trimmed


def _ends_line(child: Node | str | None) -> bool:
    return child is None or (not isinstance(child, str) and (child.tag == "br" or child.tag in LISTS))


def _is_break(child: Node | str | None) -> bool:
    return isinstance(child, Node) and child.tag == "br"


MODEL = Grammar(
    {"p": INLINE, "a": INLINE - {"a"}, "dt": BASIC | {"time"}, "small.footnote": INLINE}
    | dict.fromkeys(("li", "dd", "td"), INLINE | LISTS)
    | dict.fromkeys(("em", "q", "time", "span.name", "span.number", "dt.head", "dd.place"), BASIC)
)
