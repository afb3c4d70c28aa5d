"""Chooses the words of documents that an audience may search. They have the audience of their document."""

from collections.abc import Iterable

from fondsgraph.model.description import Description, FindingAid, walk_units
from fondsgraph.model.findings import Log
from fondsgraph.model.identity_numbers import holds_identity_number
from fondsgraph.model.text.words import WordsByUnit


def searchable_words(descriptions: Iterable[Description], is_public: bool, log: Log) -> WordsByUnit:
    """For descriptions that are marked, and from which nothing has been taken yet."""
    aids = (each for each in descriptions if isinstance(each, FindingAid))
    units = [unit for aid in aids for unit in walk_units(aid.fonds) if unit.words]
    # A file that an open and a closed document both name is closed.
    closed = {words.origin for unit in units for words in unit.words if unit.internal or words.internal}
    shown = {}
    for unit in units:
        if kept := [words for words in unit.words if not is_public or words.origin not in closed]:
            shown[unit.iri] = [words.packed for words in kept]
        if is_public and any(holds_identity_number(words.text) for words in kept):
            message = "Its text holds what looks like a national identity number, and is public."
            log.warn("identity-number", message, "Mark the document as internal.", unit.line, path=unit.path)
    return shown
