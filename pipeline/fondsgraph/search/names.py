"""Names and codes as the index has them, so that the way they are written does not hide them."""

import re
import unicodedata

_LETTERS = str.maketrans({"æ": "a", "ø": "o", "œ": "o", "ð": "d", "đ": "d", "ł": "l", "ŋ": "n", "ŧ": "t", "þ": "th"})
_ACCENTS = re.compile("[\\u0300-\\u036f\\ufe20-\\ufe2f]")
_WRITTEN_OUT = re.compile("a[ae]|oe|ue")
_PIECE_OF_A_CODE = re.compile(r"[^\W\d_]+|[1-9]\d*|0(?!\d)")
_LONGEST_CODE = 200


def name_words(name: str) -> list[str]:
    """Without accents, and however æ, ø and å are spelled."""
    plain = _ACCENTS.sub("", unicodedata.normalize("NFKD", name.casefold())).translate(_LETTERS)
    return re.findall(r"[^\W_]+", _WRITTEN_OUT.sub(lambda found: found[0][0], plain))


def code_key(code: str) -> str:
    """Without case, punctuation and leading zeros. Empty for an address."""
    return "" if len(code) > _LONGEST_CODE or "://" in code else " ".join(_PIECE_OF_A_CODE.findall(code.casefold()))
