"""The order of a personal name's parts, by the types that the source gives them."""

import re

from fondsgraph.model.text.keys import name_key

_FORENAME = re.compile(
    r"(fore|first|given|christian|middle)(names?)?|pr[eé]noms?|(for|mellom|mellem)navn|förnamn|vornamen?|voorna(am|men)"
    r"|initials|voorletters"
)
_SURNAME = re.compile(
    r"(s[ui]r|last|family)names?|last|family|nom(defamille)?|(etter|efter|slekts)navn|efternamn|(nach|familien)name"
    r"|achternaam|apellidos?|cognome"
)


def _role(part_type: str) -> str:
    """A type may be an address, which ends in the word."""
    key = name_key(re.split("[/#:]", part_type)[-1])
    return "forename" if _FORENAME.fullmatch(key) else "surname" if _SURNAME.fullmatch(key) else ""


def starts_with_forename(types: list[str]) -> bool:
    roles = [role for role in map(_role, types) if role] if len(types) > 1 else []
    return roles[:1] == ["forename"] and "surname" in roles


def surname_first(parts: list[tuple[str, str]]) -> list[str]:
    """From each part's type and text. A comma will stand between them, which says that the name is inverted."""
    if not starts_with_forename([part_type for part_type, _ in parts]):
        return [text for _, text in parts]
    by_role: dict[str, list[str]] = {"surname": [], "forename": [], "": []}
    for part_type, text in parts:
        by_role[_role(part_type)].append(text)
    return [" ".join(by_role["surname"]), " ".join(by_role["forename"]), *by_role[""]]
