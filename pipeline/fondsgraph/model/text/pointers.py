"""Gives an empty pointer the name of what it points at, so that the plain text does not read "See ."."""

from collections.abc import Iterable
from itertools import pairwise

from fondsgraph.model.description import Description, Entry, FindingAid, Unit, main_of, owners, walk_entries
from fondsgraph.model.kinds import Kind
from fondsgraph.model.terms import content_of
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.prose import set_prose
from fondsgraph.model.text.tree import Node, Rich, as_written, plain_text, walk, without_internal

_NAMING: tuple[Kind, ...] = ("title", "identifier", "date")


def name_pointers(description: Description) -> None:
    """To be done after withholding. Only public words are used, and those supplied earlier are replaced."""
    if not isinstance(description, FindingAid):
        return
    # Found first, since a large finding aid's entries must be changed before others are looked at.
    pointing = [
        owner
        for owner in (owners(description) if description.may_point else [description])
        if has_pointers(owner.entries)
    ]
    if pointing:
        names = _names(description)
        for owner in pointing:
            for entry in walk_entries(owner.entries):
                _name_in(entry, names)


def has_pointers(entries: Iterable[Entry]) -> bool:
    return any(_pointers(entry) for entry in walk_entries(entries) if entry.rich)


def _pointers(entry: Entry) -> list[Node]:
    """Those in running text. In a code or a name, a pointer only makes it a link."""
    if "p" not in content_of(entry.kind) and entry.kind not in {"title", "abstract", "didnote"}:
        return []
    links = (node for node in walk(entry.rich or []) if node.tag == "a")
    return [link for link in links if not link.children or "supplied" in link.attributes]


def _name_in(entry: Entry, names: dict[str, str]) -> None:
    pointers = _pointers(entry) if entry.rich else []
    after_words = _straight_after_words(entry.rich or []) if pointers and entry.kind != "title" else set()
    for pointer in pointers:
        address, title = pointer.attributes.get("href", ""), pointer.attributes.get("link_title", "")
        if address.startswith("#"):
            name = names.get(address[1:]) or title
        else:
            name = (title or address) if address and entry.kind != "title" else ""
        gap = " " if id(pointer) in after_words else ""
        pointer.children = [gap + name] if name else []
        pointer.attributes.pop("supplied", None)
        if name:
            pointer.attributes["supplied"] = "yes"
    if pointers and entry.rich:
        set_prose(entry, entry.rich)


def _straight_after_words(rich: Rich) -> set[int]:
    """The identities of the nodes that follow a word with no space."""
    pairs = (pair for parent in (Node("", rich), *walk(rich)) for pair in pairwise(parent.children))
    return {id(node) for before, node in pairs if plain_text([before])[-1:].isalnum()}


def _names(aid: FindingAid) -> dict[str, str]:
    """Of each public unit, note and section that has an id."""
    names: dict[str, str] = {}
    for owner in owners(aid):
        shown = [] if owner.internal else [entry for entry in owner.entries if not entry.internal]
        if isinstance(owner, Unit) and owner.id:
            words = (_public_words(main) for kind in _NAMING if (main := main_of(shown, kind)))
            names.setdefault(owner.id, next(filter(None, words), ""))
        for entry in shown:
            if "id" in entry.details:
                own = "" if "p" in content_of(entry.kind) else _public_words(entry)
                names.setdefault(entry.details["id"], entry.details.get("heading", own))
            for node in walk(without_internal(entry.rich)) if entry.rich else ():
                if "id" in node.attributes:
                    names.setdefault(node.attributes["id"], node.attributes.get("heading", ""))
    return names


def _public_words(entry: Entry) -> str:
    if any(part.internal for part in entry.children):
        return ""
    return squeeze(plain_text(without_internal(as_written(entry.rich))) if entry.rich else entry.text)
