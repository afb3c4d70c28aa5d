"""Names that are tagged in a title or note."""

import re
from collections.abc import Iterator

from fondsgraph.model.description import Entry
from fondsgraph.model.roles.meanings import meanings_of
from fondsgraph.model.terms import ACCESS_POINT_BY_ELEMENT, AGENT_TYPE_BY_ELEMENT
from fondsgraph.model.text.tree import Node, Rich, plain_text
from fondsgraph.rico.crosswalk.mapping import Mapping
from fondsgraph.rico.crosswalk.senses import RELATED, role_properties

_OF_CONTENT = {"title", "scopecontent", "abstract", "index", "controlaccess"}
# A role in these is played for other material, or for the description.
_OF_OTHER_THINGS = {
    "bibliography", "relatedmaterial", "separatedmaterial", "otherfindaid", "originalsloc", "altformavail", "bioghist",
    "processinfo", "prefercite",
}  # fmt: skip
_WITHIN_CITATION = re.compile(r"\W*(s|by|av|af|par|de|von|door|por|di)?\W*")


def mentions(entry: Entry, unit_class: str, mapping: Mapping) -> Iterator[tuple[Entry, tuple[str, ...]]]:
    """Each name, as an access point, with the properties that lead to it from the unit."""
    for node, is_cited in _names(entry.rich or []):
        element = node.attributes.get("kind", "")
        if element in ACCESS_POINT_BY_ELEMENT and element != "title" and (text := plain_text(node.children)):
            details = node.attributes | {"agent_type": AGENT_TYPE_BY_ELEMENT.get(element, "")}
            internal = entry.internal or node.internal
            name = Entry(ACCESS_POINT_BY_ELEMENT[element], text, details, internal=internal, line=entry.line)
            yield name, _properties(name, entry, is_cited, unit_class, mapping) or (RELATED,)


def _properties(name: Entry, holder: Entry, is_cited: bool, unit_class: str, mapping: Mapping) -> tuple[str, ...]:
    if name.kind == "genre":
        placement = mapping.place("genre", "unit", unit_class)
        return (placement.property,) if placement and holder.kind == "title" else ()
    if "role" in name.details and holder.kind not in _OF_OTHER_THINGS:
        meanings = meanings_of(name.details["role"], mapping.roles)
        if name.kind == "subject_agent" or meanings == ("subject",):
            return role_properties(meanings, unit_class, name.details["agent_type"])
        return ()
    is_subject = holder.kind in _OF_CONTENT and not (is_cited and name.kind == "subject_agent")
    return ("rico:hasOrHadSubject",) if is_subject else ()


def _names(rich: Rich) -> Iterator[tuple[Node, bool]]:
    """Each with whether it stands beside the title of a work, as its author does."""
    for position, child in enumerate(rich):
        if isinstance(child, Node):
            if child.tag == "span.name":
                yield (
                    child,
                    _starts_with_work(rich[position + 1 : position + 3]) or _starts_with_work(rich[:position][:-3:-1]),
                )
            yield from _names(child.children)


def _starts_with_work(rich: Rich) -> bool:
    for child in rich:
        if isinstance(child, Node):
            return child.attributes.get("kind") == "title"
        if not _WITHIN_CITATION.fullmatch(child):
            break
    return False
