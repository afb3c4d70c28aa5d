"""The language that an element hands down to what it holds, and scripts that are written as languages."""

import re
from collections.abc import Iterable

from fondsgraph.files.xml import extra_details
from fondsgraph.files.xml.parser import LOCAL_NAMES, Element
from fondsgraph.model.description import Entry
from fondsgraph.model.kinds import DATE_KINDS, Kind
from fondsgraph.sources.archival_xml.attributes import restore_extra_details

_ATTRIBUTES = {"lang", "languageofelement"}
# Codes, and what is written as an attribute or as a piece of something else.
_WITHOUT_LANGUAGE: frozenset[Kind] = DATE_KINDS | {
    "record_id", "other_record_id", "maintenance_status", "publication_status", "agency_country", "agency_code",
    "other_agency_code", "identifier", "container", "classification", "level_name", "description_type",
    "agent_identifier", "identity_type", "identity_number", "name_part", "abbreviation", "coordinates", "binary",
    "embedded", "relation_type", "script", "local_control", "performer",
}  # fmt: skip
_SCRIPT = re.compile(
    r"[ck][yi]r[ií]l|devanagari|fraktur|braille|runic|script|alphabet|alfabet|sc?h?rift|skrift|écriture", re.IGNORECASE
)
_LATIN = re.compile(r"lat[ieí]|roman\b|$", re.IGNORECASE)


def own_language(element: Element) -> str:
    for key, value in element.items():
        if LOCAL_NAMES[key] in _ATTRIBUTES:
            return value.strip()
    return ""


def language_of_sentence(element: Element) -> str:
    """EAD 2002 has no attribute for it, so a rebuilt file has it among the extra details."""
    return extra_details.decode(element.get("altrender", "")).get("language", "")


def language_at(element: Element) -> str:
    """Its own, or that of the nearest element above that has one."""
    return next(filter(None, map(own_language, (element, *element.iterancestors()))), "")


def hand_down(language: str, entries: Iterable[Entry]) -> None:
    """To the texts that have none yet, so the innermost element must come first."""
    for entry in entries if language else ():
        if entry.text and entry.kind not in _WITHOUT_LANGUAGE:
            entry.details.setdefault("language", language)
        hand_down(language, entry.children)


def take_up(entry: Entry, pieces: list[dict[str, str]]) -> None:
    """A text is in the language that all its paragraphs or parts declare."""
    languages = {details.get("language", "") for details in pieces}
    if len(languages) == 1 and (language := languages.pop()) and entry.kind not in _WITHOUT_LANGUAGE:
        entry.details.setdefault("language", language)


def settle_scripts(languages: list[Entry], note_kind: Kind) -> list[Entry]:
    """EAD 2002 has no element for a script, so AtoM and others name it in a `language` with only a script code.

    It becomes the script of the one language beside it. Among several it is a note, as nothing tells whose it is.
    """
    has_codes = any("code" in entry.details for entry in languages)
    scripts = [entry for entry in languages if _is_script(entry, has_codes)]
    others = [entry for entry in languages if not any(entry is script for script in scripts)]
    notes = []
    for script in scripts:
        owner = others[0] if len(others) == len(scripts) == 1 else None
        code = script.details["script"]
        if "extra_details" in script.details:
            restore_extra_details(script.details)
            script.details.pop("kind", None)
        if owner and owner.internal == script.internal and owner.details.setdefault("script", code) == code:
            del script.details["script"]
            script.kind = "script"
            owner.children += [script] if script.text else []
        else:
            script.kind, script.text = note_kind, script.text or code
            script.details.setdefault("type", "script")
            notes.append(script)
    return others + notes


def _is_script(language: Entry, beside_codes: bool) -> bool:
    details, marks = language.details, language.details.get("extra_details", "")
    if "code" in details or "script" not in details or (marks and "kind=script" not in marks):
        return False
    # Latn is also the default that some editors give every language.
    may_name_it = details["script"].lower() != "latn" or _LATIN.match(language.text)
    return bool(marks or _SCRIPT.search(language.text) or (beside_codes and may_name_it))
