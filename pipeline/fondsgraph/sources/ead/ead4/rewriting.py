"""Small steps of rewriting a tree. What is made from an element keeps its line, and its mark if it is internal."""

from collections.abc import Iterable

from fondsgraph.files.xml.parser import LOCAL_NAMES, Element, local
from fondsgraph.sources.archival_xml.markup import holds_internal, words_of

Content = Iterable[Element | str]


def named(parent: Element, *names: str) -> list[Element]:
    return [child for child in parent if local(child) in names]


def take(parent: Element, *names: str) -> list[Element]:
    """Takes these children out."""
    children = named(parent, *names)
    for child in children:
        _remove(child, parent)
    return children


def take_all(parent: Element) -> list[Element]:
    return take(parent, *map(local, parent))


def _remove(child: Element, parent: Element) -> None:
    """The text after it stays."""
    if (previous := child.getprevious()) is not None:
        previous.tail = (previous.tail or "") + (child.tail or "")
    else:
        parent.text = (parent.text or "") + (child.tail or "")
    child.tail = None
    parent.remove(child)


def take_attribute(element: Element, name: str) -> str:
    """Whatever its letter case."""
    return "".join(element.attrib.pop(key) for key, _ in element.items() if LOCAL_NAMES[key] == name).strip()


def set_attributes(element: Element, **values: str) -> None:
    element.attrib.update({name: value for name, value in values.items() if value})


def made_from(source: Element, name: str, content: Content = ()) -> Element:
    element = source.makeelement(name)
    element.sourceline = source.sourceline  # type: ignore[misc]
    set_attributes(element, audience=source.get("audience", ""))
    return filled(element, content)


def filled(element: Element, content: Content) -> Element:
    for piece in content:
        if not isinstance(piece, str):
            element.append(piece)
        elif len(element):
            element[-1].tail = (element[-1].tail or "") + piece
        else:
            element.text = (element.text or "") + piece
    return element


def renamed(element: Element, name: str) -> Element:
    element.tag = name
    return element


def separated(pieces: Content, separator: str) -> list[Element | str]:
    return [each for piece in pieces for each in (separator, piece)][1:]


def words_for(owner: Element, elements: Iterable[Element]) -> str:
    """For words that the owner will repeat or hold in an attribute. If they are internal, so is the owner."""
    members = list(elements)
    if any(map(holds_internal, members)):
        mark_internal(owner)
    return ", ".join(filter(None, map(words_of, members)))


def mark_internal(element: Element) -> None:
    for inner in element.iter():
        inner.set("audience", "internal")


def put_after(element: Element, others: Iterable[Element]) -> None:
    for other in reversed(list(others)):
        element.addnext(other)
