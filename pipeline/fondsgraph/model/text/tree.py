"""Text with structure: a small tree whose tags are HTML's, with a class after a dot where HTML has no tag."""

from dataclasses import dataclass, field


@dataclass(slots=True)
class Node:
    tag: str
    children: "Rich" = field(default_factory=list)
    attributes: dict[str, str] = field(default_factory=dict)

    @property
    def internal(self) -> bool:
        return "audience" in self.attributes

    def nodes(self, *tags: str) -> list["Node"]:
        """The children that are nodes, and have one of the tags if any is given."""
        return [child for child in self.children if isinstance(child, Node) and (not tags or child.tag in tags)]


Rich = list[Node | str]

LISTS = frozenset({"ul", "ol", "dl"})
BLOCKS = LISTS | {"p", "dl.chronology", "table", "blockquote", "section"}
# What blocks are made of. A `div` pairs a term with its definition, or a date with its events.
BLOCK_PARTS = frozenset({"li", "div", "div.head", "dt", "dd", "dd.place", "tr", "tr.head", "td"})
INLINE = frozenset(
    {
        "a",
        "abbr",
        "br",
        "em",
        "q",
        "time",
        "small.footnote",
        "span.expansion",
        "span.foreign",
        "span.name",
        "span.number",
    }
)


def plain_text(rich: Rich) -> str:
    """The words alone, with a blank line between blocks and a line for each item or row."""
    if len(rich) == 1 and isinstance(rich[0], str):
        return rich[0]
    text, after_block = "", False
    for child in rich:
        if isinstance(child, str):
            words, is_block = child, False
        else:
            words, is_block = _words(child), child.tag in BLOCKS
        if words:
            text += f"\n\n{words}" if text and (is_block or after_block) else words
            after_block = is_block
    return text


def _words(node: Node) -> str:
    if node.tag == "br":
        return "\n"
    if node.tag in {"div", "div.head", "tr", "tr.head"}:
        return (" | " if node.tag.startswith("tr") else ": ").join(filter(None, map(_words, node.nodes())))
    if node.tag in LISTS or node.tag in {"dl.chronology", "table"}:
        words = "\n".join(filter(None, map(_words, node.nodes()))).replace("\n\n", "\n")
    else:
        words = plain_text(node.children)
    if node.tag == "small.footnote":
        return f" [{words}]"
    return "\n".join(filter(None, (node.attributes.get("heading"), words)))


def lines(text: str) -> Rich:
    """Plain text as inline content."""
    rich: Rich = []
    for line in text.split("\n"):
        rich += [Node("br"), line] if rich else [line]
    return rich


def paragraphs(text: str) -> Rich:
    """Plain text as blocks."""
    return [Node("p", lines(paragraph)) for paragraph in text.split("\n\n") if paragraph]


def is_plain(rich: Rich) -> bool:
    """Whether `plain_text` loses nothing."""
    for child in rich:
        if isinstance(child, Node) and (
            child.tag not in {"p", "br"} or child.attributes or not is_plain(child.children)
        ):
            return False
    return True


def walk(rich: Rich) -> list[Node]:
    nodes = []
    for child in rich:
        if isinstance(child, Node):
            nodes.append(child)
            if len(inner := child.children) != 1 or not isinstance(inner[0], str):
                nodes += walk(inner)
    return nodes


def without_internal(rich: Rich) -> Rich:
    return [
        child if isinstance(child, str) else Node(child.tag, without_internal(child.children), child.attributes)
        for child in rich
        if isinstance(child, str) or not child.internal
    ]


def as_written(rich: Rich) -> Rich:
    """Without what was supplied to make it readable: a space beside a node, and the words of an empty pointer."""
    written = list(rich)
    for position, child in enumerate(rich):
        if isinstance(child, Node):
            inside = [] if "supplied" in child.attributes else as_written(child.children)
            written[position], sides = Node(child.tag, inside, child.attributes), child.attributes.get("spacing", "")
            if "before" in sides and position and isinstance(before := written[position - 1], str):
                written[position - 1] = before.removesuffix(" ")
            if "after" in sides and position + 1 < len(rich) and isinstance(after := written[position + 1], str):
                written[position + 1] = after.removeprefix(" ")
    return written
