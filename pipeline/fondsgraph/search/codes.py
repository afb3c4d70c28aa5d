"""Reference codes as the index has them, so that case, punctuation and leading zeros do not hide one."""

import re

_PIECE = re.compile(r"[^\W\d_]+|\d+")
_NUMBER_OR_YEARS = re.compile(r"\d{1,4}|[12]\d{3} [12]\d{3}")
_LONGEST = 200


def code_key(code: str) -> str:
    """Empty for what is more likely meant as a year or a box number, and for an address."""
    if len(code) > _LONGEST or "://" in code:
        return ""
    key = " ".join(piece.lstrip("0") or "0" for piece in _PIECE.findall(code.casefold()))
    return "" if _NUMBER_OR_YEARS.fullmatch(key) else key


def is_surely_a_code(typed: str) -> bool:
    """A series may have the code `Letters`, and one who types that wants more than the series."""
    is_plain_search = re.search(r'["*?]|(^|\s)-\w', typed) or re.fullmatch(r"[^\W\d]+(\s+[^\W\d]+)*", typed.strip())
    return not is_plain_search and bool(code_key(typed))
