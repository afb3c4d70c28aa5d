"""What the type, label and form of a title, code or name say about its claim to be the main one."""

import re
from collections.abc import Mapping
from enum import IntEnum
from functools import lru_cache


class Standing(IntEnum):
    """The best first."""

    PREFERRED = 0
    AUTHORIZED = 1
    PLAIN = 2
    """Nothing is said of it, or that it is the usual kind."""
    UNKNOWN = 3
    SECONDARY = 4
    FORMER = 5
    TECHNICAL = 6
    PLACEHOLDER = 7


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b({pattern})\b")


_FORMER = _words(
    r"former\w*|old|obsolete|previous\w*|prior|earlier|legacy|superseded|deprecated|cancell?ed|invalid|ancien\w*"
    r"|alte?[rs]?|(alt|vor)signatur\w*|früher\w*|oude?|oud(nummer|nr)|vervallen|gamm?el\w*|gamle|gammal\w*|tidl?igere"
    r"|tidigare|äldre|antigu[oa]|anterior|vecchi[oa]|precedente|antica"
)
_TECHNICAL = _words(
    r"ur[iln]|purl|handle|hdl|ark|doi|pid|[gu]uid|permalink|persistent|barcode|strekkode|aspace|archon|system\w*"
    r"|database|db|bib ?id|mms|oclc|catkey|path|sort\w*|filing"
)
_SECONDARY_CODE = _words(r"alternat\w*|other|autre|access?ion\w*|aksesjon\w*|acquisition|versement|microfi\w*|original")
_REFERENCE_CODE = _words(
    r"ref|r[eé]f[eé]ren\w*|refcode|call|callnumber|shelf ?mark|cotes?|\w*signatu\w*|segnatura|arkivreferanse|abs"
    r"|inventar\w*|current|actuelle|main|primary|preferred"
)
_SECONDARY_TITLE = _words(
    r"alt|alternat\w*|other\w*|autre|varia\w*|parall\w*|transl\w*|tradu\w*|übersetz\w*|overs[ae]t\w*|short|abbrev\w*"
    r"|abrégé|kurz\w*|kort\w*|sub ?title|sous titre|unter ?titel|under ?tit+el|ondertitel|bibseries|s[eé]ries?"
    r"|edition|imprint|stat ?rep|responsibility"
)
_OTHER_NAME = _words(r"alternat\w*|varia\w*|other|autre|parall\w*|transl\w*|pseudonym\w*|abbrev\w*|acronym\w*|x400")
_AUTHORIZED = _words(r"authori[sz]ed|autoris\w*|autorizad[oa]|offi[cs]i[ae]l\w*|main ?heading")
_SYSTEM_FORM = re.compile(
    r"\w+://|(ark|urn|hdl|doi):|/repositories/\d|[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$", re.IGNORECASE
)
# X, 0 and NA are not here: archives use them as real codes.
_NO_VALUE = re.compile(
    r"[\W_]*+(true|false|null|none|n/a|tb[ad]|unknown|unnumbered|no number|consult repository|sans cote|non coté"
    r"|ohne signatur|unbekannt|ukjent|ukendt|onbekend|zonder nummer|sin signatura|s\.n|s/n)?[\W_]*",
    re.IGNORECASE,
)
_FLAG = re.compile(r"(is|has) \w+|visible|published|public|blank|placeholder|flag")


@lru_cache(maxsize=1024)
def _spaced(wording: str) -> str:
    """`refCode` and `cote_ancienne` as words in lower case."""
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", wording).lower()))


def _said_of(details: Mapping[str, str]) -> str:
    return _spaced(f"{details.get('type', '')} {details.get('label', '')} {details.get('status', '')}")


def is_placeholder(code: str, details: Mapping[str, str]) -> bool:
    """Whether it only fills the place of a code, as `---` and a system's `true` do."""
    if code[-1:].isdigit() and len(code) > 1:  # as most are
        return False
    is_flag = "type" in details and code.lower() in {"0", "1", "y", "n", "yes", "no", "x"}
    return bool(_NO_VALUE.fullmatch(code) or (is_flag and _FLAG.fullmatch(_spaced(details["type"]))))


def standing_of_code(code: str, details: Mapping[str, str]) -> Standing:
    said = _said_of(details)
    if is_placeholder(code, details):
        return Standing.PLACEHOLDER
    if _SYSTEM_FORM.match(code):
        return Standing.TECHNICAL
    return _standing_by_words(said)


@lru_cache(maxsize=1024)
def _standing_by_words(said: str) -> Standing:
    if _FORMER.search(said):
        return Standing.FORMER
    if _TECHNICAL.search(said):
        return Standing.TECHNICAL
    if _SECONDARY_CODE.search(said):
        return Standing.SECONDARY
    return Standing.PLAIN if not said or _REFERENCE_CODE.search(said) else Standing.UNKNOWN


def standing_of_title(title: str, details: Mapping[str, str]) -> Standing:
    said = _said_of(details)
    if not any(character.isalnum() for character in title):
        return Standing.PLACEHOLDER
    if _SECONDARY_TITLE.search(said):
        return Standing.SECONDARY
    by_words = _standing_by_words(said)
    return by_words if by_words in {Standing.FORMER, Standing.TECHNICAL} else Standing.PLAIN


def standing_of_name(details: Mapping[str, str]) -> tuple[Standing, Standing]:
    """Among parallel names the preferred one leads, and then the authorized one."""
    said = _said_of(details)
    if _FORMER.search(said):
        form = Standing.FORMER
    elif "authorized_by" in details or _AUTHORIZED.search(said):
        form = Standing.AUTHORIZED
    else:
        form = Standing.SECONDARY if "alternative_by" in details or _OTHER_NAME.search(said) else Standing.PLAIN
    is_preferred = details.get("preferred") in {"true", "1"} or "preferred_by" in details or said == "preferred"
    return Standing.PREFERRED if is_preferred else form, form
