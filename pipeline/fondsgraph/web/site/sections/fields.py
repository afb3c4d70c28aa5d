"""Sorts what is said of a unit or agent into the fields of a page."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from fondsgraph.model.description import Entry, of_kind
from fondsgraph.model.languages import IN_DANISH
from fondsgraph.model.roles.meanings import kind_by_role
from fondsgraph.search.documents import Hit

_NOT_SHOWN = {"identification_heading", "description_type", "binary"}
_MAKERS = ("creator", "provenance", "sender", "addressee", "dc_creator", "dc_preferred_name", "dc_contributor")
_FACTS = (
    "name", "existence", *_MAKERS, "repository", "dc_publisher", "date", "other_date", "dc_date", "dc_created",
    "dc_issued", "extent", "dc_extent", "container", "location", "language", "dc_language", "function", "performs",
    "occupation", "place",
)  # fmt: skip
_TERMS = (
    "subject", "dc_subject", "subject_agent", "dc_subject_agent", "linked_agent", "subject_place", "dc_spatial",
    "subject_function", "subject_occupation", "subject_work", "genre",
)  # fmt: skip
_CONDITIONS = ("accessrestrict", "dc_access_rights", "userestrict", "dc_rights")
_STORY = (
    "abstract", "dc_abstract", "scopecontent", "dc_description", "dc_table_of_contents", "bioghist", "biography",
    "general_context", "structure", "custodhist", "arrangement", "parts_note",
)  # fmt: skip
_ONLINE = ("digital_object", "digital_set_note")


class Field(NamedTuple):
    kind: str
    heading: str
    """The source's own, where it has one."""
    entries: list[Entry]
    origin: Hit | None = None
    """The unit above that says it, if it is inherited."""


class Layout(NamedTuple):
    facts: list[Field]
    online: list[Field]
    story: list[Field]
    conditions: list[Field]
    terms: list[Field]
    details: list[Field]


def grouped(entries: Iterable[Entry], origin: Hit | None = None) -> list[Field]:
    groups: dict[tuple[str, str], list[Entry]] = {}
    for entry in entries:
        if entry.kind not in _NOT_SHOWN:
            groups.setdefault((_kind_shown(entry), entry.details.get("heading", "")), []).append(entry)
    return [Field(kind, heading, _each_once(members), origin) for (kind, heading), members in groups.items()]


def _each_once(entries: list[Entry]) -> list[Entry]:
    """Systems export a language twice: as a code and a word, or in a list and a sentence."""
    if entries[0].kind not in {"language", "dc_language"}:
        return entries
    coded = {IN_DANISH.get(entry.text) for entry in entries}
    by_words = {entry.text.casefold() or entry.details.get("code", ""): entry for entry in entries}
    return [entry for words, entry in by_words.items() if words not in coded]


def _kind_shown(entry: Entry) -> str:
    if entry.kind == "place" and not entry.text and of_kind(entry.children, "address_line"):
        return "address"
    kind = kind_by_role(entry)
    # An index may list hundreds who wrote a letter each. They did not create the fonds.
    return "linked_agent" if entry.kind == "subject_agent" and kind in {"creator", "provenance"} else kind


def laid_out(fields: Sequence[Field]) -> Layout:
    """What a reader looks for first stands first, in whatever order the source has it."""
    sections = (_FACTS, _ONLINE, _STORY, _CONDITIONS, _TERMS)
    placed = [[field for kind in kinds for field in fields if field.kind == kind] for kinds in sections]
    known = {field.kind for section in placed for field in section}
    return Layout._make([*placed, [field for field in fields if field.kind not in known]])
