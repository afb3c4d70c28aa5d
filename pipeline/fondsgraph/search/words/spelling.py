"""What a word is to the index, and the ways to type it on a keyboard that lacks its letters."""

import unicodedata
from functools import cache, lru_cache

from tantivy import Filter, TextAnalyzer, TextAnalyzerBuilder, Tokenizer

_WITHOUT_MARKS = {
    "æ": "ae", "ø": "o", "œ": "oe", "ß": "ss", "ð": "d", "þ": "th", "đ": "d", "ł": "l", "ŋ": "n", "ŧ": "t", "ı": "i",
    "ς": "σ",
}  # fmt: skip
_WAYS = [
    str.maketrans(_WITHOUT_MARKS | more)
    for more in ({}, {"æ": "a"}, {"å": "aa", "ø": "oe", "ä": "ae", "ö": "oe", "ü": "ue"})
]
_LONGEST_WORD = 80


@cache
def word_analyser() -> TextAnalyzer:
    builder = TextAnalyzerBuilder(Tokenizer.simple()).filter(Filter.remove_long(_LONGEST_WORD))
    return builder.filter(Filter.lowercase()).build()


def composed(text: str) -> str:
    """An accent that stands by itself, as in file names from a Mac, would cut its word in two."""
    return unicodedata.normalize("NFC", text)


def words_in(text: str) -> list[str]:
    return word_analyser().analyze(composed(text))


@lru_cache(maxsize=20_000)
def plain_spellings(word: str) -> tuple[str, ...]:
    """`blåbær` is blabaer, blabar and blaabaer. The first has only lost its marks."""
    if word.isascii():
        return (word,)
    return tuple(dict.fromkeys(_unmarked(word.translate(way)) or word for way in _WAYS))


def _unmarked(word: str) -> str:
    return composed("".join(letter for letter in unicodedata.normalize("NFKD", word) if letter.isalnum()))
