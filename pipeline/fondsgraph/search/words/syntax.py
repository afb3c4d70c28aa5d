"""Reads what is typed in the search box. Nothing is an error: what is no operator is a word."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from fondsgraph.search.words.spelling import composed, words_in

_QUOTES = str.maketrans(dict.fromkeys("“”„«»", '"'))
_TOKEN = re.compile(r'(?<![^\s(])-(?=[\w"(])|"[^"]*"|[()]|[^\s"()]+')
_WORD = re.compile(r"[^\W_]+(?:[*?]+[^\W_]*)*")
_OPERATORS = {"AND": "and", "OG": "and", "OR": "or", "ELLER": "or", "NOT": "not", "IKKE": "not", "-": "not"}
_LONGEST, _MOST_WORDS, _LONGEST_PATTERN = 1000, 24, 60


@dataclass(frozen=True)
class Word:
    text: str


@dataclass(frozen=True)
class Pattern:
    """`*` stands for any letters, and `?` for one."""

    text: str


@dataclass(frozen=True)
class Phrase:
    words: tuple[str, ...]


@dataclass(frozen=True)
class Not:
    part: "Asked"


@dataclass(frozen=True)
class AllOf:
    parts: tuple["Asked", ...]


@dataclass(frozen=True)
class AnyOf:
    parts: tuple["Asked", ...]


Asked = Word | Pattern | Phrase | Not | AllOf | AnyOf


def parse(typed: str) -> AllOf:
    """OR binds closer than AND, so `letters 1914 OR 1915` asks for letters."""
    tokens = [
        found[0]
        for found in _TOKEN.finditer(composed(typed[:_LONGEST]).translate(_QUOTES))
        # A dash between spaces is punctuation.
        if found[0] != "-" or found.string[found.end() : found.end() + 1].strip()
    ]
    return _Parser(tokens[: 4 * _MOST_WORDS]).all_of(is_inner=False)


def wanted_words(asked: Asked) -> Iterator[str]:
    """In their order, without patterns and what is ruled out."""
    if isinstance(asked, Word):
        yield asked.text
    elif isinstance(asked, Phrase):
        yield from asked.words
    elif isinstance(asked, AllOf | AnyOf):
        yield from (word for part in asked.parts for word in wanted_words(part))


class _Parser:
    def __init__(self, tokens: list[str]) -> None:
        self._tokens, self._words_left = tokens[::-1], _MOST_WORDS

    def all_of(self, is_inner: bool) -> AllOf:
        parts: list[Asked] = []
        while self._tokens and not (is_inner and self._tokens[-1] == ")"):
            if parts and self._takes("and"):
                continue
            choices = self._one()
            while choices and self._takes("or"):
                choices += self._one()
            if len(choices) > 1:
                parts.append(AnyOf(tuple(choices)))
            elif choices:
                parts += choices[0].parts if isinstance(choices[0], AllOf) else choices
        return AllOf(tuple(parts))

    def _takes(self, operator: str) -> bool:
        """One that nothing follows is a word."""
        if len(self._tokens) < 2 or self._tokens[-2] == ")" or _OPERATORS.get(self._tokens[-1]) != operator:
            return False
        self._tokens.pop()
        return True

    def _one(self) -> list[Asked]:
        """Or none, for a token without words."""
        if self._takes("not"):
            return [Not(part) for part in self._one()]
        token = self._tokens.pop()
        if token == "(":
            parts = self.all_of(is_inner=True).parts
            del self._tokens[-1:]
        else:
            parts = self._words(token)
        return [AllOf(parts)] if len(parts) > 1 else list(parts)

    def _words(self, token: str) -> tuple[Asked, ...]:
        parts = [part for piece in _WORD.findall(token) for part in _word_or_pattern(piece)][: self._words_left]
        self._words_left -= len(parts)
        words = tuple(part.text for part in parts if isinstance(part, Word))
        return (Phrase(words),) if token.startswith('"') and words and len(words) == len(parts) else tuple(parts)


def _word_or_pattern(piece: str) -> list[Word | Pattern]:
    if "*" not in piece and "?" not in piece:
        return [Word(word) for word in words_in(piece)]
    # At the end, ? truncates, as in Danish library search.
    return [Pattern(re.sub(r"[*?]*\*[*?]*|\?+$", "*", piece.lower()[:_LONGEST_PATTERN]))]
