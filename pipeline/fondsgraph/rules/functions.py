"""Gives a creator its functions, and ties units to them by classification code or by title."""

from collections.abc import Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from unicodedata import normalize

from fondsgraph.model.authorities import recognise
from fondsgraph.model.description import (
    UNKNOWN_AGENT_TYPE,
    Agent,
    AuthorityRecord,
    Description,
    Entry,
    FindingAid,
    Unit,
    identifiers_of,
    of_kind,
    public_words,
    shows_with,
    walk_units,
)
from fondsgraph.model.kinds import Kind
from fondsgraph.model.terms import FUNCTION_HISTORY, FUNCTION_MANDATE
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.prose import text_entry
from fondsgraph.rules.defaults import Creator


@dataclass(frozen=True)
class Function:
    name: str = ""
    description: str = ""
    parent: str = ""
    codes: tuple[str, ...] = ()
    mandate: str = ""
    history: str = ""
    titles: tuple[str, ...] = ()
    """Of the units that document it, with `*` and `?` as in file names."""


def function_authority(creator: Creator, key: str) -> str:
    """Two unions that negotiate are two activities."""
    return f"{creator.name}/{key}"


def creator_record(creator: Creator) -> AuthorityRecord:
    agent = Agent(creator.type or UNKNOWN_AGENT_TYPE, [Entry("name", creator.name)])
    if creator.identifier:
        details = {"type": creator.identifier_type} if creator.identifier_type else {}
        agent.entries.append(Entry("agent_identifier", creator.identifier, details))
    if creator.history:
        agent.entries.append(text_entry("biography", creator.history))
    return AuthorityRecord([Entry("record_id", creator.identifier or creator.name)], agents=[agent])


def creator_entry(creator: Creator) -> Entry:
    details = {"authority": creator.identifier or creator.name, "label": "creator", "agent_type": creator.type}
    if recognise(creator.identifier, creator.identifier_type):
        details["vocabulary"] = creator.identifier_type
    return Entry("creator", creator.name, {key: value for key, value in details.items() if value})


def attach_functions(description: Description, creator: Creator, functions: Mapping[str, Function]) -> None:
    """What a description already has, as after the way back, is not added again."""

    def add(entries: list[Entry], kind: Kind, key: str) -> Entry | None:
        entry = Entry(kind, functions[key].name, {"authority": function_authority(creator, key)})
        if any(other.details.get("authority") == entry.details["authority"] for other in of_kind(entries, kind)):
            return None
        entries.append(entry)
        return entry

    if isinstance(description, FindingAid):
        patterns = [(_folded(title).replace("[", "[[]"), key) for key in functions for title in functions[key].titles]
        for unit in walk_units(description.fonds):
            for code in of_kind(unit.entries, "classification")[-1:]:
                for key in _functions_of(code.details.get("notation", ""), functions):
                    add(unit.entries, "subject_function", key)
            for title in _titles(unit) if patterns else ():
                for key in (key for pattern, key in patterns if fnmatchcase(title, pattern)):
                    add(unit.entries, "subject_function", key)
    elif isinstance(description, AuthorityRecord) and (
        creator.identifier in {description.record_id, *identifiers_of(description)} - {""}
        or description.agents[0].name == creator.name
    ):
        for key, function in functions.items():
            if entry := add(description.agents[0].entries, "function", key):
                entry.children += _parts(function)
                if function.parent in functions:
                    entry.details["broader"] = function_authority(creator, function.parent)
                if function.mandate:
                    _add_mandate(description.agents[0], squeeze(function.mandate))


def _titles(unit: Unit) -> list[str]:
    """A function is shown with its unit, and must not tell of a title that is not."""
    titles = [title for title in of_kind(unit.entries, "title") if shows_with(title, unit)]
    return [_folded(title.text if unit.internal else public_words(title)) for title in titles]


def _folded(title: str) -> str:
    return normalize("NFC", squeeze(title)).casefold()


def _parts(function: Function) -> list[Entry]:
    history = text_entry("remark", function.history)
    history.details["type"] = FUNCTION_HISTORY
    mandate = Entry("citation", squeeze(function.mandate), {"type": FUNCTION_MANDATE})
    return [part for part in (text_entry("remark", function.description), history, mandate) if part.text]


def _add_mandate(agent: Agent, words: str) -> None:
    """One may stand behind several functions."""
    if all(mandate.text != words for mandate in of_kind(agent.entries, "mandate")):
        agent.entries.append(Entry("mandate", words))


def _functions_of(code: str, functions: Mapping[str, Function]) -> list[str]:
    """A code covers all that begin with it, and the longest that fits decides."""
    fitting = [
        (len(start), key) for key, function in functions.items() for start in function.codes if code.startswith(start)
    ]
    return [key for length, key in fitting if length == max(fitting)[0]]
