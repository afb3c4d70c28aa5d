"""Finds which of AtoM's terms a word is, and a term's word in a language. A term goes by its English name."""

from functools import cache, lru_cache
from unicodedata import normalize

from fondsgraph.model.atom.agent_words import ENTITIES, RELATIONSHIPS, ROLES
from fondsgraph.model.atom.description_words import EVENTS, LEVELS, STATUSES, STORAGE
from fondsgraph.model.description import STANDARD_LEVELS, Agent, Entry, of_kind
from fondsgraph.model.languages import language_tag
from fondsgraph.model.text.keys import name_key

TAXONOMIES = {
    "statuses": STATUSES,
    "levels": LEVELS,
    "events": EVENTS,
    "storage": STORAGE,
    "entities": ENTITIES,
    "roles": ROLES,
    "relationships": RELATIONSHIPS,
}
LEVEL_TERMS = {level: level.capitalize() for level in STANDARD_LEVELS} | {
    "recordgrp": "Record group",
    "subgrp": "Subgroup",
}
"""What AtoM calls each of EAD's levels."""
ENGLISH_LEVELS = {name_key(name): level for level, term in LEVEL_TERMS.items() for name in (level, term)}
"""The other way, by a name's key."""
STATUS_NOTE = "publicationStatus"
"""The type of the note in which AtoM's EAD has a unit's status."""
HOLDER_CATEGORY = "Archival institution"
"""What AtoM calls an agent of its repositories template."""

_CONTROL_NOTES = {
    "descriptionIdentifier", "institutionIdentifier", "rules", "descriptionStatus", "levelOfDetail", "revisionHistory",
    "languageOfDescription", "scriptOfDescription", "sources", "qubitParentSlug", "accessionNumber",
}  # fmt: skip
# AtoM's word for a file in Portuguese, and the usual one for an item in Spanish and Italian.
_ONLY_IN_OWN_LANGUAGE = {"documento"}
# A culture that has these has words in every list that AtoM's importer searches. With any other, it may crash.
_BASIC_TERMS = {
    "statuses": ("Draft", "Published"),
    "levels": ("Fonds", "Series", "File", "Item"),
    "storage": ("Container", "Location"),
}


def is_holder(agent: Agent) -> bool:
    return any(category.text == HOLDER_CATEGORY for category in of_kind(agent.entries, "agent_category"))


def is_control_note(entry: Entry) -> bool:
    """It keeps one of AtoM's numbers or control fields, and tells nothing of the records' history."""
    return entry.kind in {"processinfo", "acqinfo"} and entry.details.get("type") in _CONTROL_NOTES


def _key(word: str) -> str:
    return name_key(normalize("NFC", word))


@cache
def _terms_by_word(taxonomy: str, culture: str) -> dict[str, str]:
    table = TAXONOMIES[taxonomy]
    return {_key(word): term for word, term in zip(table.get(culture, ()), table["en"], strict=False) if word}


@cache
def _terms_in_any_language(taxonomy: str) -> dict[str, str]:
    """Without the words that mean one thing here and another there."""
    meanings: dict[str, set[str]] = {}
    for culture in TAXONOMIES[taxonomy]:
        for word, term in _terms_by_word(taxonomy, culture).items():
            meanings.setdefault(word, set()).add(term)
    plain = {word: min(terms) for word, terms in meanings.items() if len(terms) == 1}
    return {word: plain[word] for word in plain.keys() - _ONLY_IN_OWN_LANGUAGE} | _terms_by_word(taxonomy, "en")


@lru_cache(maxsize=1024)
def term_named(taxonomy: str, word: str, culture: str = "") -> str:
    """Empty for a word that is not AtoM's. An export has its terms in the user's language, whatever its culture."""
    key = _key(word)
    return _terms_by_word(taxonomy, culture).get(key) or _terms_in_any_language(taxonomy).get(key, "")


def word_for(taxonomy: str, term: str, culture: str) -> str:
    """Empty where AtoM has no translation. What is no term of AtoM's stays as it is."""
    table = TAXONOMIES[taxonomy]
    if term not in table["en"]:
        return term
    return table[culture][table["en"].index(term)] if culture in table else ""


@lru_cache(maxsize=256)
def culture_for(language: str) -> str:
    """AtoM's code for a language, if it can import descriptions in it."""
    tag = language_tag(language)
    for culture in (tag.replace("-", "_"), tag.partition("-")[0]):
        if all(word_for(taxonomy, term, culture) for taxonomy, terms in _BASIC_TERMS.items() for term in terms):
            return culture
    return ""
