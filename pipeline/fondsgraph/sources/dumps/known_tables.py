"""A table of a dump, and the names of those that the crosswalks know, however a dump spells them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from fondsgraph.model.text.keys import name_key
from fondsgraph.rules.table_crosswalk import TableCrosswalk


@dataclass(slots=True)
class Table:
    name: str
    columns: dict[str, str] = field(default_factory=dict)
    """By key, as they are written."""
    rows: list[tuple[int, dict[str, str]]] = field(default_factory=list)
    """Each with its line, and its filled cells by key."""
    file: str = ""
    numbers: dict[str, str] = field(default_factory=dict)
    """In a workbook, the number behind each text that a format has made."""


def table_key(name: str) -> str:
    """Without the letter for the kind of table, as in `p_Sag`, and without a schema such as `dbo.`."""
    return name_key(re.sub(r"(?i)^(dbo\.)?[pahs]_|^dbo\.", "", name.strip()))


def spelling_key(name: str) -> str:
    """With that letter, which tells Regin's `p_Sag` from any other system's cases."""
    return name_key(name.removeprefix("dbo."))


class TableNames:
    def __init__(self, crosswalks: Iterable[TableCrosswalk]) -> None:
        rules = [(entity, crosswalk.rules_of(entity)) for crosswalk in crosswalks for entity in crosswalk.entities]
        self.of_records = {table_key(entity.table): entity.table for entity, _ in rules}
        joined = (hop.rstrip("?") for _, own in rules for rule in own for hop in rule.through)
        self.spellings = {table_key(name): name for name in joined} | self.of_records
        self._links = {one + other for one in self.spellings for other in self.spellings}

    def __contains__(self, name: str) -> bool:
        """A table between two others counts too."""
        key = table_key(name)
        return key in self.spellings or key.removeprefix("r") in self._links or key in self._links
