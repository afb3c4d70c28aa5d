"""The forms of a word that an index has: with other accents, with other endings, and as part of a compound.

Texts are indexed once, as they are spelled. Beside them each graph lists its words, as `LANGUAGE STEM WORD`, and those
with accents also as `= PLAIN WORD`. So a word is stemmed once and not wherever it stands, and search looks it up here.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from fnmatch import fnmatchcase
from functools import cached_property, lru_cache
from typing import NamedTuple

from tantivy import Searcher

from fondsgraph.search.words.languages import COMPOUNDING, stem
from fondsgraph.search.words.spelling import plain_spellings, words_in

_RESPELLED = "="
_SHORTEST_PART, _TELLING_END, _TELLING_PART = 3, 4, 5
# Words that are far more often an ending: regjering is no kind of ring.
_ENDINGS = ("else", "heid", "heit", "ling", "ning", "ring", "skab", "skap", "sjon", "ting", "tion")
_JOINTS = ("", "s", "e", "en")
_MOST_COMPOUNDS = 3000


class FormLister:
    """Gives each of a graph's words once."""

    def __init__(self) -> None:
        self._seen = defaultdict[str, set[str]](set)

    def new_in(self, text: str, languages: Iterable[str]) -> list[str]:
        pieces, listed = set(text.split()), list[str]()
        for language in languages or [_RESPELLED]:
            seen = self._seen[language]
            if new := pieces - seen:
                words = set(words_in(" ".join(new))) - seen
                seen.update(new, words)
                listed += [line for word in words for line in _lines(word, language)]
        return listed


@lru_cache(maxsize=30_000)
def _lines(word: str, language: str) -> list[str]:
    keys = _stems(word, language) if language != _RESPELLED and word.isalpha() else ()
    respelled = [f"{_RESPELLED} {plain} {word}" for plain in plain_spellings(word) if plain != word]
    return respelled + [f"{language} {key} {word}" for key in keys]


def _stems(word: str, language: str) -> set[str]:
    """A stemmer knows an ending by its accents, and so stems `activités` and `activite` apart. Both ways are kept."""
    if word.isascii():
        return {stem(word, language)}
    return {plain_spellings(stem(word, language))[0], *(stem(plain, language) for plain in plain_spellings(word))}


class Forms(NamedTuple):
    """Some of the words that answer to one that was typed."""

    words: tuple[str, ...]
    kind: str
    """`same`, `inflected` or `compound`."""
    is_as_spelled: bool
    language: str = ""
    """The one in whose texts they do."""


class _Vocabulary(NamedTuple):
    lines: str
    """`STEM WORD`, each between line ends."""
    stems: frozenset[str]


class WordForms:
    """Those of one index. Words of withdrawn texts may be among them, and then find nothing."""

    def __init__(self, searcher: Searcher) -> None:
        self._searcher = searcher
        self._vocabularies: dict[str, _Vocabulary] = {}

    @cached_property
    def languages(self) -> list[str]:
        return [language for language, _ in self._searcher.terms_with_prefix("language", "")]

    def respellings(self, word: str) -> list[str]:
        plain = plain_spellings(word)
        return sorted({*plain, *(other for each in plain for other in self._under(f"{_RESPELLED} {each} "))} - {word})

    def respelled_like(self, pattern: str) -> list[str]:
        """The words with accents that fit a pattern of `*` and `?` when written without."""
        start = re.split("[*?]", pattern)[0]
        lines = (line.split(" ") for line, _ in self._searcher.terms_with_prefix("forms", f"{_RESPELLED} {start}"))
        return [word for _, plain, word in lines if fnmatchcase(plain, pattern)]

    def of(self, word: str, with_compounds: bool) -> list[Forms]:
        respellings = self.respellings(word)
        found = [Forms((word,), "same", is_as_spelled=True), Forms(tuple(respellings), "same", is_as_spelled=False)]
        for language in self.languages if word.isalpha() else ():
            keys, own = _stems(word, language), stem(word, language)
            inflected = {form for key in keys for form in self._under(f"{language} {key} ")} - {word, *respellings}
            compounds = set[str]()
            if with_compounds and language in COMPOUNDING:
                compounds = {form for key in keys for form in self._compounds(word, key, language)} - inflected
            for kind, words in (("inflected", inflected), ("compound", compounds - {word, *respellings})):
                spelled = {form for form in words if own in form or own == stem(form, language)}
                found.append(Forms(tuple(sorted(spelled)), kind, True, language))
                found.append(Forms(tuple(sorted(words - spelled)), kind, False, language))
        return [forms for forms in found if forms.words]

    def _under(self, start: str) -> list[str]:
        return [line[len(start) :] for line, _ in self._searcher.terms_with_prefix("forms", start)]

    def _vocabulary(self, language: str) -> _Vocabulary:
        if language not in self._vocabularies:
            lines = self._under(f"{language} ")
            stems = frozenset(line.partition(" ")[0] for line in lines)
            self._vocabularies[language] = _Vocabulary("\n".join(["", *lines, ""]), stems)
        return self._vocabularies[language]

    def _compounds(self, word: str, key: str, language: str) -> list[str]:
        """There is no dictionary, so a short part counts only if the rest is a word of the index too."""
        if len(key) < _SHORTEST_PART:
            return []
        lines, stems = self._vocabulary(language)

        def is_word(parts: Iterable[str]) -> bool:
            return any(
                len(part) >= _SHORTEST_PART and (part in stems or stem(part, language) in stems) for part in parts
            )

        compounds = []
        for found in _in_a_stem(key).finditer(lines):
            before, after, form = lines[lines.rfind("\n", 0, found.start()) + 1 : found.start()], found[1], found[2]
            if 0 < len(before) < _SHORTEST_PART or 0 < len(after) < _SHORTEST_PART:
                continue
            is_telling = len(key) >= _TELLING_PART or (len(word) >= _TELLING_PART and form.startswith(word))
            if not after:
                is_telling = len(key) >= _TELLING_END and key not in _ENDINGS
            starts_well = not before or is_word(before.removesuffix(joint) for joint in _JOINTS)
            if is_telling or (starts_well and (not after or is_word(after.removeprefix(joint) for joint in _JOINTS))):
                compounds.append(form)
        return sorted(compounds, key=len)[:_MOST_COMPOUNDS]


@lru_cache(maxsize=256)
def _in_a_stem(key: str) -> re.Pattern[str]:
    return re.compile(rf"{re.escape(key)}(\S*) (\S+)")
