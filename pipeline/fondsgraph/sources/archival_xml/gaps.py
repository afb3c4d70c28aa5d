"""Parts the words of elements that a source sets side by side, trusting a stylesheet to part them."""

from fondsgraph.files.xml.parser import Element, local
from fondsgraph.model.terms import NAME_ELEMENTS
from fondsgraph.model.text.tree import Node, Rich, plain_text

# Emphasis and links are not here, as they may begin in the middle of a word.
_VALUES = NAME_ELEMENTS | {
    "num", "date", "unitdate", "subarea", "imprint", "publisher", "edition", "bibseries", "extent", "physfacet",
    "dimensions", "language", "repository", "origination", "unitid", "container", "physloc",
}  # fmt: skip
_CODES = {"unitid", "container", "unitdate", "eadid", "recordid"}
_LISTS_OF_NAMES = {"repository", "origination"}


def with_gaps(parent: Element, children: list[Element | None], rich: Rich) -> Rich:
    """`rich` is the parent's text, and then a node and its tail for each child. A child taken out is `None`."""
    name = local(parent)
    if name in _CODES:
        return rich
    is_list = name in _LISTS_OF_NAMES and any(local(child) in NAME_ELEMENTS for child in parent)
    for number, child in enumerate(children):
        position = 2 * number + 1
        node, before, after = rich[position], rich[position - 1], rich[position + 1]
        if child is None or not (is_list or local(child) in _VALUES):
            continue
        assert isinstance(node, Node) and isinstance(before, str) and isinstance(after, str)
        words, sides = plain_text(node.children), []
        earlier = _words_of(rich[position - 2]) if number else ""
        if is_list and earlier.strip() and words.strip() and not before.strip():
            rich[position - 1] = " " if earlier.rstrip()[-1] in ",.;:" else ", "
        elif _run_together(before or earlier, words):
            rich[position - 1] = before + _gap(child, before or earlier)
            sides.append("before")
        # An ending in lower case belongs to the word, as in 1920s.
        if _run_together(words, after) and not after[0].islower():
            rich[position + 1] = _gap(child, words) + after
            sides.append("after")
        if sides and name == "unittitle":  # an IRI may be made from the title as written
            node.attributes["spacing"] = " ".join(sides)
    return rich


def _gap(element: Element, words_before: str) -> str:
    return ", " if local(element) == "subarea" and words_before[-1].isalnum() else " "


def _words_of(child: Node | str) -> str:
    return child if isinstance(child, str) else plain_text(child.children)


def _run_together(first: str, second: str) -> bool:
    if not first or not second:
        return False
    ends_word = _is_spaced(first[-1]) or (first[-1] in ",;" and not first[-2:-1].isdigit())
    return ends_word and _is_spaced(second[0])


def _is_spaced(character: str) -> bool:
    """Whether it is a digit, or a letter of a script that has capitals. Chinese has no spaces between words."""
    return character.isdigit() or character.lower() != character.upper()
