"""What an element holds, by name. Each value is taken once, so that what is left over is known."""

from collections.abc import Iterator
from dataclasses import dataclass

from fondsgraph.files.xml.parser import LOCAL_NAMES, Element, line_of
from fondsgraph.sources.noark5.elements import KNOWN, LEVELS, NOTES

_SPELLINGS = {name.lower(): name for name in KNOWN}
_TELLING_WHEN_EMPTY = {name for name, note in NOTES.items() if note.kind == "accessrestrict"}


class _Names(dict[object, str]):
    def __missing__(self, tag: object) -> str:
        name = self[tag] = _SPELLINGS.get(LOCAL_NAMES[tag]) or (tag.rpartition("}")[2] if isinstance(tag, str) else "")
        return name


NAMES = _Names()
"""A tag's name as the schema spells it, whatever its namespace and letter case."""


@dataclass(slots=True)
class Fields:
    name: str
    line: int
    values: dict[str, list[str]]
    groups: list["Fields"]

    def first(self, name: str) -> str:
        return self.values[name][0] if name in self.values else ""

    def take(self, name: str) -> list[str]:
        return self.values.pop(name, [])

    def take_first(self, name: str) -> str:
        if name not in self.values:
            return ""
        return self.values[name].pop(0) if len(self.values[name]) > 1 else self.values.pop(name)[0]

    def take_groups(self, name: str) -> list["Fields"]:
        taken = [group for group in self.groups if group.name == name]
        if taken:
            self.groups = [group for group in self.groups if group.name != name]
        return taken

    def walk(self) -> Iterator["Fields"]:
        yield self
        for group in self.groups:
            yield from group.walk()


def fields_of(element: Element, parts: list[Element] | None = None) -> Fields:
    """Text that stands between its children is kept under its own name. `parts` gets the children that are units."""
    fields = Fields(NAMES[element.tag], line_of(element), {}, [])
    values, loose = fields.values, element.text or ""
    for child in element:
        name, text = NAMES[child.tag], child.text
        if name in LEVELS and parts is not None:
            parts.append(child)
            loose += " "
        elif len(child) or (name in _TELLING_WHEN_EMPTY and name != fields.name):
            fields.groups.append(fields_of(child))
        elif name and text and (text := text.strip()):
            values.setdefault(name, []).append(text)
        loose += child.tail or ""
    if loose := loose.strip():
        values.setdefault(fields.name, []).append(loose)
    return fields
