"""The words of a name, whatever their accents and spelling."""

import re
import unicodedata
from functools import lru_cache

_LETTERS = str.maketrans(
    {
        "å": "aa",
        "ꜳ": "aa",
        "æ": "ae",
        "ä": "ae",
        "ø": "oe",
        "ö": "oe",
        "ü": "ue",
        "ß": "ss",
        "ð": "d",
        "þ": "th",
        "œ": "oe",
    }
)
_SPELLINGS = (
    ("aa", "a"),
    ("ae", "e"),
    ("oe", "o"),
    ("ue", "u"),
    ("ph", "f"),
    ("th", "t"),
    ("ch", "k"),
    ("ck", "k"),
    ("c", "k"),
    ("w", "v"),
    ("z", "s"),
    ("j", "i"),
    ("y", "i"),
)


def words_of(text: str) -> list[str]:
    text = text.casefold()
    if not text.isascii():
        decomposed = unicodedata.normalize("NFKD", unicodedata.normalize("NFC", text).translate(_LETTERS))
        text = "".join(letter for letter in decomposed if not unicodedata.combining(letter))
    return re.findall(r"[^\W_]+", text)


@lru_cache(maxsize=262144)
def folded(word: str) -> str:
    for spelling, plain in _SPELLINGS:
        word = word.replace(spelling, plain)
    return re.sub(r"(\D)\1+", r"\1", word)
