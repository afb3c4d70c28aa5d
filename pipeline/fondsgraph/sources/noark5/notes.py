"""Keeps as notes the values that RiC-O has no property for, with a line for each."""

import re
from collections.abc import Collection
from functools import lru_cache

from fondsgraph.model.description import Entry, shared_details
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.sources.noark5.doubts import Doubt, Doubts
from fondsgraph.sources.noark5.elements import KNOWN, PRIVATE, Note
from fondsgraph.sources.noark5.fields import Fields
from fondsgraph.sources.noark5.screening import is_personal

_PRIVATE_HEADING = "Ikke offentlige opplysninger"


@lru_cache(maxsize=1024)
def label_of(name: str) -> str:
    """`utlaantTil` as `Utlånt til`."""
    if name not in KNOWN or name.endswith("ID"):
        return name
    words = re.sub("(?=[A-Z])", " ", name).lower()
    return words.replace("aa", "å").replace("oe", "ø").capitalize()


def headed(heading: str) -> dict[str, str]:
    return shared_details(type=heading.lower(), heading=heading)


class Notes:
    """Those of one unit."""

    def __init__(self, doubts: Doubts) -> None:
        self._doubts = doubts
        self._private: list[str] = []

    def entries(self, note: Note, fields: Fields) -> list[Entry]:
        text = self.lines(fields, note.names)
        return [Entry(note.kind, text, headed(note.heading), line=fields.line)] if text else []

    def lines(self, fields: Fields, names: Collection[str]) -> str:
        """A value with an e-mail address or an identity number in it goes to the private note instead."""
        lines: list[str] = []
        for name in [name for name in fields.values if name in names]:
            for value in fields.take(name):
                (self._private if is_personal(value) else lines).append(f"{label_of(name)}: {squeeze(value)}")
        return "\n".join(lines)

    def keep_rest(self, fields: Fields, whose: str = "") -> None:
        """Nothing says that what is left over may be shown."""
        if not fields.values and not fields.groups:
            return
        for name in (*fields.values, *(group.name for group in fields.groups)):
            if name not in PRIVATE:
                message = f"<{name}> is not expected so in <{fields.name}>. It was kept in a note that is not public."
                self._doubts.add(Doubt("unexpected-element", message, "See it with --audience all."), fields.line)
        if lines := _all_lines(fields):
            self._private.append("\n".join([whose, *lines] if whose else lines))

    def private_entries(self, line: int) -> list[Entry]:
        text = "\n\n".join(self._private)
        return [Entry("odd", text, headed(_PRIVATE_HEADING), internal=True, line=line)] if text else []


def _all_lines(fields: Fields) -> list[str]:
    lines = [f"{label_of(name)}: {squeeze(value)}" for name, values in fields.values.items() for value in values]
    for group in fields.groups:
        if inner := _all_lines(group):
            lines += [f"{label_of(group.name)}:", *inner]
    return lines
