"""Names for output files that every system accepts."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from itertools import count
from pathlib import PurePosixPath

from fondsgraph.model.description import (
    Agent,
    AuthorityRecord,
    Description,
    Entry,
    FindingAid,
    Unit,
    copy_of,
    shows_with,
)
from fondsgraph.model.kinds import Kind

_FORBIDDEN = re.compile(r'[\x00-\x1f<>:"\\|?*]|[. ]$')
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
_LONGEST_NAME = 100
_OF_A_NAME: tuple[Kind, ...] = ("identifier", "title")


def name_from_identifier(identifier: str) -> str:
    name = re.sub(r"[^\w.-]+", "_", identifier.removesuffix(".xml")).strip("._-")
    return name.encode()[:_LONGEST_NAME].decode(errors="ignore").rstrip(".") or "unnamed"


def numbered(stem: str, suffix: str = "") -> Iterator[str]:
    """The name, and those to try when it is taken."""
    yield stem + suffix
    yield from (f"{stem}-{number}{suffix}" for number in count(2))


class OutputNames:
    """Hands out names that differ even where the file system ignores letter case."""

    def __init__(self, *reserved: str) -> None:
        self._taken = set(reserved)

    def claim(self, stem: str, suffix: str = "", fits: Callable[[str], bool] = lambda _: True) -> str:
        parts = (_FORBIDDEN.sub("_", part) for part in PurePosixPath(stem).parts)
        stem = "/".join(f"_{part}" if _DEVICE.match(part) else part for part in parts)
        name = next(name for name in numbered(stem, suffix) if not self.is_taken(name) and fits(name))
        self._taken.add(_folded(name))
        return name

    def is_taken(self, name: str) -> bool:
        return _folded(name) in self._taken


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def file_stem(description: Description) -> str:
    """Of public words, unless all of it is internal."""

    def shown(entries: list[Entry], kind: Kind) -> str:
        copy = copy_of(entries, kind)
        return copy.text if shows_with(copy, description) else ""

    record_id, name = shown(description.entries, "record_id"), ""
    if isinstance(description, FindingAid):
        fonds = description.fonds
        name = Unit(id=fonds.id, entries=[Entry(kind, shown(fonds.entries, kind)) for kind in _OF_A_NAME]).name
    elif isinstance(description, AuthorityRecord):
        agent = next((each for each in description.agents if shows_with(each, description)), Agent())
        name = shown([entry for entry in agent.entries if entry.text == agent.name], "name")
    return name_from_identifier((record_id.partition("://")[2].partition("/")[2] or record_id) or name)
