"""The languages whose words can be stemmed, and which of them a text is in when nothing says so."""

import re
from functools import cache, lru_cache

from tantivy import Filter, TextAnalyzer, TextAnalyzerBuilder, Tokenizer

from fondsgraph.model.languages import language_tag
from fondsgraph.search.words.spelling import words_in

_WITH_STOP_WORDS = {
    "da": "danish", "de": "german", "en": "english", "es": "spanish", "fi": "finnish", "fr": "french",
    "hu": "hungarian", "it": "italian", "nl": "dutch", "no": "norwegian", "pt": "portuguese", "ru": "russian",
    "sv": "swedish",
}  # fmt: skip
_STEMMERS = _WITH_STOP_WORDS | {"ar": "arabic", "el": "greek", "ro": "romanian", "ta": "tamil", "tr": "turkish"}
_FORMS_OF_NORWEGIAN = {"nb": "no", "nn": "no"}
# The Swedish stemmer leaves these on: kyrkan, huset.
_SWEDISH_ARTICLE = re.compile(r"(?:(?<=\w{3}a)n|(?<=\w{3})(?<!h)et)s?$")
COMPOUNDING = ("da", "de", "nl", "no", "sv")
_LIKELIEST = ("da", "en", "no")
"""For a text that is too short to tell."""
_FEWEST_TO_TELL, _NEARLY_AS_MANY = 3, 0.8


@lru_cache(maxsize=256)
def stemmed_as(*codes: str) -> list[str]:
    """Those of the languages that have a stemmer."""
    languages = (language_tag(code).partition("-")[0] for code in codes)
    return sorted({_FORMS_OF_NORWEGIAN.get(each, each) for each in languages} & _STEMMERS.keys())


def guessed(text: str) -> list[str]:
    """By its commonest small words. Near relations, such as Danish and Norwegian, may both be given."""
    words = words_in(text)
    joined = " ".join(words)
    counts = {each: len(words) - len(_without_stop_words(each).analyze(joined)) for each in _WITH_STOP_WORDS}
    most = max(counts.values())
    best = [language for language, count in counts.items() if count and count >= _NEARLY_AS_MANY * most]
    return best if most >= _FEWEST_TO_TELL else list(_LIKELIEST)


@lru_cache(maxsize=50_000)
def stem(word: str, language: str) -> str:
    return "".join(_stemmer(language).analyze(_SWEDISH_ARTICLE.sub("", word) if language == "sv" else word)) or word


@cache
def _stemmer(language: str) -> TextAnalyzer:
    return TextAnalyzerBuilder(Tokenizer.raw()).filter(Filter.stemmer(_STEMMERS[language])).build()


@lru_cache(maxsize=1024)
def is_stop_word(word: str, language: str) -> bool:
    return language in _WITH_STOP_WORDS and not _without_stop_words(language).analyze(word)


@cache
def _without_stop_words(language: str) -> TextAnalyzer:
    return TextAnalyzerBuilder(Tokenizer.whitespace()).filter(Filter.stopword(_WITH_STOP_WORDS[language])).build()
