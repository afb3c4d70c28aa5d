"""Rich text as an HTML literal, and back. Other tools' XHTML is read too."""

from html import escape
from html.parser import HTMLParser

from fondsgraph.model.text.tree import BLOCK_PARTS, BLOCKS, INLINE, LISTS, Node, Rich

_HTML_ATTRIBUTES = {
    "href": "href",
    "link_title": "title",
    "language": "lang",
    "datetime": "datetime",
    "colspan": "colspan",
    "rowspan": "rowspan",
}
_MODEL_ATTRIBUTES = {html: model for model, html in _HTML_ATTRIBUTES.items()}
_RENDER_TAGS = {"italic": "i", "bold": "b", "underline": "u", "super": "sup", "sub": "sub"}
_RENDERINGS = {tag: render for render, tag in _RENDER_TAGS.items()} | {"strong": "bold"}
_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6", "caption"}
_VOID = {"br", "hr", "img", "col"}
_KNOWN = BLOCKS | BLOCK_PARTS | INLINE


def to_html(rich: Rich) -> str:
    return "".join([escape(child, quote=False) if isinstance(child, str) else _element(child) for child in rich])


def _element(node: Node) -> str:
    if node.tag == "br":
        return "<br/>"
    tag, _, class_name = node.tag.partition(".")
    if not node.attributes and not class_name:
        return f"<{tag}>{to_html(node.children)}</{tag}>"
    attributes = dict(node.attributes)
    heading = f"<h4>{escape(attributes.pop('heading'), quote=False)}</h4>" if "heading" in attributes else ""
    if tag == "em" and attributes.get("render") in _RENDER_TAGS:
        tag = _RENDER_TAGS[attributes.pop("render")]
    start = tag + (f' class="{class_name}"' if class_name else "")
    for key, value in sorted(attributes.items()):
        start += f' {_HTML_ATTRIBUTES.get(key) or "data-" + key.replace("_", "-")}="{escape(value)}"'
    before, inside = ("", heading) if tag == "section" else (heading, "")
    return f"{before}<{start}>{inside}{to_html(node.children)}</{tag}>"


def from_html(markup: str) -> Rich:
    parser = _Parser()
    parser.feed(markup)
    parser.close()
    return _with_headings(parser.open[0][1]).children


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open = [("", Node(""))]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        name, given = tag.rpartition(":")[2], {key: value for key, value in attrs if value}
        attributes = {_MODEL_ATTRIBUTES[key]: value for key, value in given.items() if key in _MODEL_ATTRIBUTES}
        attributes |= {key[5:].replace("-", "_"): value for key, value in given.items() if key.startswith("data-")}
        model_tag = f"{name}.{given.get('class')}"
        if name in _RENDERINGS:
            model_tag, attributes["render"] = "em", _RENDERINGS[name]
        elif model_tag not in _KNOWN:
            model_tag = "td" if name == "th" else name
        node = Node(model_tag, [], attributes)
        self.open[-1][1].children.append(node)
        if name not in _VOID:
            self.open.append((tag, node))

    def handle_endtag(self, tag: str) -> None:
        for depth in range(len(self.open) - 1, 0, -1):
            if self.open[depth][0] == tag:
                del self.open[depth:]
                return

    def handle_data(self, data: str) -> None:
        self.open[-1][1].children.append(data)


def _with_headings(node: Node) -> Node:
    """A heading belongs to the section it opens or the list after it. Any other becomes a bold paragraph."""
    children: Rich = []
    for position, child in enumerate(node.children):
        if isinstance(child, str):
            children.append(child)
        elif child.tag in {"thead", "tbody"}:
            children += _with_headings(child).children
        elif child.tag in _HEADINGS:
            following = next(iter(node.children[position + 1 :]), "")
            owner = node if node.tag in {"section", "table"} and position == 0 else following
            takes_heading = isinstance(owner, Node) and (
                owner is node or owner.tag in LISTS | {"table", "dl.chronology"}
            )
            if isinstance(owner, Node) and takes_heading and not child.nodes():
                owner.attributes["heading"] = "".join(map(str, child.children))
            else:
                children.append(Node("p", [Node("em", child.children, {"render": "bold"})]))
        else:
            children.append(_with_headings(child))
    node.children = children
    return node
