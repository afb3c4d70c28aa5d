"""The words of a name as the index has them, so that accents and the spelling of æ, ø and å do not hide it."""

import re
import unicodedata

_LETTERS = str.maketrans({"æ": "a", "ø": "o", "œ": "o", "ð": "d", "đ": "d", "ł": "l", "ŋ": "n", "ŧ": "t", "þ": "th"})
_ACCENTS = re.compile("[\\u0300-\\u036f\\ufe20-\\ufe2f]")
_WRITTEN_OUT = re.compile("a[ae]|oe|ue")


def name_words(name: str) -> list[str]:
    plain = _ACCENTS.sub("", unicodedata.normalize("NFKD", name.casefold())).translate(_LETTERS)
    return re.findall(r"[^\W_]+", _WRITTEN_OUT.sub(lambda found: found[0][0], plain))
