"""Finding aids, authority records and catalogue records.

Everything said about a unit, an agent or a document is an `Entry`. Its `kind` names a row of the
crosswalk, so that selecting, lifting, lowering and comparing are each written once.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from fondsgraph.model.kinds import Kind
from fondsgraph.model.text.name_order import surname_first
from fondsgraph.model.text.standing import Standing, standing_of_code, standing_of_name, standing_of_title
from fondsgraph.model.text.tree import Rich, plain_text, walk, without_internal
from fondsgraph.model.text.words import Words

STANDARD_LEVELS = (
    "fonds", "subfonds", "collection", "recordgrp", "subgrp", "class", "series", "subseries", "file", "item",
    "otherlevel",
)  # fmt: skip
AGENT_TYPES = ("person", "corporateBody", "family")
UNKNOWN_AGENT_TYPE = "agent"


@dataclass(slots=True)
class Entry:
    """One statement: a title, a date, a note, a creator, a maintenance event."""

    kind: Kind
    text: str = ""
    """A blank line parts paragraphs, and a newline is a line break."""
    details: dict[str, str] = field(default_factory=dict)
    """Qualifiers such as `label`, `type` and `role`; the crosswalk lists them all."""
    children: list["Entry"] = field(default_factory=list)
    rich: Rich | None = None
    """The same words as `text`, when they have more structure than paragraphs and line breaks."""
    internal: bool = False
    line: int = field(default=0, compare=False)
    target: str = field(default="", compare=False)
    """The IRI of what it names, when it came from a graph."""


@dataclass(slots=True)
class Unit:
    """A fonds or any part of it."""

    level: str = ""
    id: str = ""
    entries: list[Entry] = field(default_factory=list)
    parts: list["Unit"] = field(default_factory=list)
    internal: bool = False
    line: int = field(default=0, compare=False)
    iri: str = field(default="", compare=False)
    """Set when the unit came from a graph."""
    path: str = field(default="", compare=False)
    """The file or folder under the source that it was described from."""
    key: str = field(default="", compare=False)
    """What a plan calls it."""
    words: tuple[Words, ...] = field(default=(), compare=False)
    """Of the documents that it describes. They are for searching, and no part of the description."""

    def change_entries(self, change: Callable[[list[Entry]], None]) -> None:
        """Where the entries are on disk, the change waits until they are next looked at, which may be never."""
        change(self.entries)

    def read_entries(self) -> Sequence[Entry]:
        """For one who changes nothing, so that entries from disk need not be written back."""
        return self.entries

    @property
    def name(self) -> str:
        """How a message refers to the unit."""
        code, title = main_text(self.entries, "identifier"), main_text(self.entries, "title")
        is_its_path = code.rpartition("/")[2] == title
        return " ".join((code if is_its_path else f"{code} {title}").split())[:120] or self.id


@dataclass(slots=True)
class Agent:
    """A person, corporate body or family, as an authority record describes it."""

    type: str = UNKNOWN_AGENT_TYPE
    entries: list[Entry] = field(default_factory=list)
    internal: bool = False
    line: int = field(default=0, compare=False)
    iri: str = field(default="", compare=False)

    @property
    def name(self) -> str:
        return main_text(self.entries, "name")


@dataclass(slots=True)
class Document:
    """What finding aids and authority records share: the control section."""

    entries: list[Entry] = field(default_factory=list)
    internal: bool = False
    partial: bool = False
    """Something was withheld."""
    line: int = field(default=0, compare=False)
    iri: str = field(default="", compare=False)
    language: str = field(default="", compare=False)
    """That of the graph it came from."""

    @property
    def record_id(self) -> str:
        return text_of(self.entries, "record_id")


@dataclass(slots=True)
class FindingAid(Document):
    fonds: Unit = field(default_factory=Unit)
    may_point: bool = field(default=True, compare=False)
    """False where the reader saw no empty pointer in any unit, which saves a pass over them."""


@dataclass(slots=True)
class AuthorityRecord(Document):
    agents: list[Agent] = field(default_factory=list)
    """One agent, or several identities of one."""


@dataclass(slots=True)
class CatalogueRecord(Document):
    """A library's or museum's record. Its entries are Dublin Core, and describe the book or object itself."""

    @property
    def record_id(self) -> str:
        return text_of(self.entries, "ac_identifier")

    @property
    def name(self) -> str:
        return " ".join(f"{self.record_id} {text_of(self.entries, 'dc_title')}".split())[:120]


Description = FindingAid | AuthorityRecord | CatalogueRecord
Owner = Unit | Agent | Document


@lru_cache(maxsize=4096)
def shared_details(**details: str) -> dict[str, str]:
    """One dictionary for the many entries of a large archive that have the same. It must not be changed."""
    return {key: value for key, value in details.items() if value}


def of_kind(entries: Iterable[Entry], *kinds: Kind) -> list[Entry]:
    return [entry for entry in entries if entry.kind in kinds]


def shows_with(part: "Entry | Owner", holder: "Entry | Owner") -> bool:
    """Whether everyone who sees the holder sees the part too."""
    return holder.internal or not part.internal


def text_of(entries: Iterable[Entry], kind: Kind) -> str:
    """The first text of a kind."""
    for entry in entries:
        if entry.kind == kind and entry.text:
            return entry.text
    return ""


def precedence(entry: Entry) -> tuple[bool, bool, tuple[Standing, ...]]:
    """Sorts titles, codes or names so that the main one is first. Equals keep the source's order."""
    standing: tuple[Standing, ...] = ()
    if entry.kind == "identifier":
        standing = (standing_of_code(entry.text, entry.details),)
    elif entry.kind in {"title", "document_title"}:
        standing = (standing_of_title(entry.text, entry.details),)
    elif entry.kind == "name":
        standing = standing_of_name(entry.details)
    return not entry.text, entry.internal, standing


def main_of(entries: Iterable[Entry], kind: Kind) -> Entry | None:
    """The title, reference code or name that stands for all of its kind."""
    main = None
    for entry in entries:
        if entry.kind == kind and entry.text and (main is None or precedence(entry) < precedence(main)):
            main = entry
    return main


def main_text(entries: Iterable[Entry], kind: Kind) -> str:
    return main.text if (main := main_of(entries, kind)) else ""


def main_of_several(entries: list[Entry], kind: Kind) -> str:
    """Empty where there is nothing to choose between."""
    first = None
    for entry in entries:
        if entry.kind == kind and entry.text:
            if first is not None:
                return main_text(entries, kind)
            first = entry
    return ""


def main_first(entries: Iterable[Entry]) -> list[Entry]:
    """For a format that takes the first title and code as the main ones. Other entries keep their places."""
    ordered = list(entries)
    kinds: tuple[Kind, ...] = ("identifier", "title")
    for kind in kinds:
        ranked = iter(sorted(of_kind(ordered, kind), key=precedence))
        ordered = [next(ranked) if entry.kind == kind else entry for entry in ordered]
    return ordered


def walk_units(top: Unit) -> list[Unit]:
    """A unit and all under it, in document order."""
    units = [top]
    _gather(top.parts, units)
    return units


def _gather(parts: list[Unit], units: list[Unit]) -> None:
    for part in parts:
        units.append(part)
        if part.parts:
            _gather(part.parts, units)


def walk_entries(entries: Iterable[Entry]) -> Iterator[Entry]:
    for entry in entries:
        yield entry
        if entry.children:
            yield from walk_entries(entry.children)


def owners(description: Description) -> list[Owner]:
    """The document, then its units or agents."""
    if isinstance(description, FindingAid):
        return [description, *walk_units(description.fonds)]
    return [description, *(description.agents if isinstance(description, AuthorityRecord) else ())]


def identifiers_of(description: Description) -> list[str]:
    """The numbers of the fonds or agent described, bare and with their type in front, as DIAS writes them."""
    holders = [description.fonds] if isinstance(description, FindingAid) else owners(description)[1:]
    found = [entry for holder in holders for entry in of_kind(holder.entries, "identifier", "agent_identifier")]
    typed = [f"{entry.details['type']}:{entry.text}" for entry in found if "type" in entry.details]
    return [entry.text for entry in found if entry.text] + typed


def name_from_parts(parts: Iterable[Entry]) -> str:
    """A name's public parts as one line, with the surname before the forenames."""
    return _joined(
        surname_first(
            [(part.details.get("type", ""), part.text) for part in of_kind(parts, "name_part") if not part.internal]
        )
    )


def whole_name_among(parts: Iterable[Entry]) -> str:
    """The first part, if the others only divide it into surname and forenames once more."""
    texts = [part.text for part in of_kind(parts, "name_part")]
    return texts[0] if len(texts) > 2 and texts[0] == _joined(texts[1:]) else ""


def name_as_written(name: Entry) -> str:
    """With its parts in the source's order. An IRI is made from this, however the name is shown."""
    parts = [part.text for part in of_kind(name.children, "name_part") if not part.internal]
    return _joined(parts) if parts and name.text == name_from_parts(name.children) else name.text


def is_name_from(parts: list[Entry], name: str) -> bool:
    """Whether the parts give the name. A graph of format version 1 has them in the source's order."""
    typed = [(part.details.get("type", ""), part.text) for part in of_kind(parts, "name_part")]
    spellings = {_joined(surname_first(typed)), _joined(text for _, text in typed)}
    return name in spellings or (bool(name) and name == whole_name_among(parts))


def _joined(texts: Iterable[str]) -> str:
    """With a comma wherever the parts bring no punctuation of their own."""
    name = ""
    for text in texts:
        name += text if not name else f" {text}" if name[-1] in ",.;:-" else f", {text}"
    return name


def extent_from_details(details: dict[str, str]) -> str:
    return f"{details.get('quantity', '')} {details.get('unit', '')}".strip()


def public_words(entry: Entry) -> str:
    """Its text, less the passages and parts of a name that are internal."""
    if any(part.internal for part in of_kind(entry.children, "name_part")):
        return name_from_parts(entry.children)
    return entry.text if entry.rich is None else plain_text(without_internal(entry.rich)).strip()


def copy_of(entries: Iterable[Entry], kind: Kind) -> Entry:
    """The words of the main one of a kind, to be repeated elsewhere: public ones if there are any, or else marked."""
    found = sorted((entry for entry in of_kind(entries, kind) if entry.text), key=precedence)
    public = next((words for entry in found if not entry.internal and (words := public_words(entry))), "")
    return Entry(kind, public or text_of(found, kind), internal=bool(found) and not public)


def has_marks(owner: Owner) -> bool:
    """Whether it, or anything that is said of it, is internal."""
    return owner.internal or any(
        entry.internal or any(node.internal for node in walk(entry.rich or [])) for entry in walk_entries(owner.entries)
    )
