"""Recognises Norwegian and Danish national identity numbers."""

import re
from functools import lru_cache

from fondsgraph.model.dates.normal import Point

_CANDIDATE = re.compile(r"[0-7][0-9]{5}[ -]?[0-9]{4,5}")
_AS_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_NORWEGIAN_WEIGHTS = ((3, 7, 6, 1, 8, 9, 4, 5, 2, 1), (5, 4, 3, 2, 7, 6, 5, 4, 3, 2, 1))
_DANISH_WEIGHTS = (4, 3, 2, 7, 6, 5, 4, 3, 2, 1)
_LABEL = re.compile(r"\b(fnr|f\.nr|f(ø|oe?)dselsn(umme)?r|d-?n(umme)?r|cpr|personn(umme)?r|pnr|ssn)\b", re.IGNORECASE)
_PERSONAL = re.compile(r"add?ress|\badr\b|bosted|telefon|\btlf|mobil|phone|fa(x|ks)\b|e-?post|mail", re.IGNORECASE)
_OTHER_SCHEME = re.compile(
    r"(?<![\w.])(lccn|isbn(-1[03])?|issn|oclc|ocolc|viaf|gnd|ppn|doi|org|orgnr|organi[sz]a[st][ij]on\w*|cvr|barcode"
    r"|strekkode)([ .-]{0,2}(no|nr|number|nummer))?[\s.:#=()/-]{0,4}$",
    re.IGNORECASE,
)
_ADDRESS = re.compile(r"(://|\bwww\.)\S*$")
_CONTEXT = 200
_E_MAIL = re.compile(r"\w@[\w-]+\.\w")


def holds_identity_number(text: str, in_any_context: bool = False) -> bool:
    """A number that the words or the address before it give to another scheme counts only `in_any_context`."""
    # Far quicker than the pattern.
    if len(text) < 10 or text.encode("utf-8", "replace").translate(_AS_ZEROS).find(b"000000") < 0:
        return False
    end = 0
    while match := _CANDIDATE.search(text, end):
        start, end = match.span()
        if not text[start - 1 : start].isalnum() and not text[end : end + 1].isalnum() and _is_valid(match[0]):
            before = text[max(start - _CONTEXT, 0) : start]
            if in_any_context or not _is_of_other_scheme(before, match[0]):
                return True
    return False


def _is_of_other_scheme(before: str, number: str) -> bool:
    if _OTHER_SCHEME.search(before):
        return True
    # One in eleven numbers of ten bare digits that begin like a date passes the Danish check.
    address = _ADDRESS.search(before) if len(number) == 10 else None
    return address is not None and not names_identity_number(address[0])


@lru_cache(maxsize=4096)
def names_identity_number(label: str) -> bool:
    """Whether a type or prefix such as `fnr` or `CPR` announces one."""
    return bool(_LABEL.search(label))


def is_personal_field(name: str, value: str = "") -> bool:
    """Whether a field that no crosswalk knows looks like an identity number, address, telephone or e-mail."""
    return names_identity_number(name) or bool(_PERSONAL.search(name) or _E_MAIL.search(value))


def _is_valid(number: str) -> bool:
    digits = [int(character) for character in number if character.isdigit()]
    day, month = int(number[:2]), int(number[2:4])
    if len(digits) == 11:
        # D-numbers add 40 to the day, and H-numbers to the month.
        return _is_birthday(day % 40, month % 40) and all(_checks(digits, weights) for weights in _NORWEGIAN_WEIGHTS)
    # Since 2007 Danish numbers need not pass the check, so the hyphen is evidence enough.
    return _is_birthday(day, month) and ("-" in number or _checks(digits, _DANISH_WEIGHTS))


def _is_birthday(day: int, month: int) -> bool:
    return bool(day and month) and Point(2000, month, day).exists()


def _checks(digits: list[int], weights: tuple[int, ...]) -> bool:
    return sum(digit * weight for digit, weight in zip(digits, weights, strict=False)) % 11 == 0
