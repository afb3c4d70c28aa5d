"""Makes a query of what was asked, and so decides what is found and what comes first."""

import math
import re
from collections.abc import Collection, Iterable, Sequence
from itertools import product

from tantivy import Query, Schema, Searcher

from fondsgraph.search.documents import (
    ABOVE,
    BOUNDARY,
    NOTES,
    TITLE,
    all_of,
    any_of,
    but_not,
    one_of,
    scored,
    years_touching,
)
from fondsgraph.search.words.forms import Forms, WordForms
from fondsgraph.search.words.languages import is_stop_word
from fondsgraph.search.words.spelling import plain_spellings
from fondsgraph.search.words.syntax import AllOf, AnyOf, Asked, Not, Pattern, Phrase, Word

# A word's score is its rarity, times these for where it stands and for its form.
_FOR_BEING_THERE = {TITLE: 1.5, **dict.fromkeys(NOTES, 0.7), **dict.fromkeys(ABOVE, 0.6)}
_FOR_ITS_SHARE = {TITLE: 1.5, **dict.fromkeys(NOTES, 0.5)}
"""Of the field's words, as BM25 has it."""
_FOR_ITS_FORM = {"same": 1.0, "inflected": 0.85, "compound": 0.7}
_FOR_A_YEAR_IN_THE_SPAN = 0.3
_AS_SPELLED = 200.0
"""Is added, and outweighs all of those."""
_FOR_THE_ORDER, _FOR_THE_WHOLE_TITLE = 0.5, 1.0
_RARITY_OF_A_PATTERN = 3.0
_MOST_SPELLINGS = 32
_ISBN, _YEAR = re.compile(r"(\d{3})?\d{9}[\dx]"), re.compile(r"[12]\d{3}")


class Matcher:
    """For one search."""

    def __init__(self, searcher: Searcher, schema: Schema, forms: WordForms) -> None:
        self._searcher, self._schema, self._forms = searcher, schema, forms
        self.rarity = 0.0
        """Of all its words together: the unit for whatever else adds to a score."""
        self._marked_words: set[str] = set()
        self._marked_patterns: list[str] = []

    def query(self, asked: Asked) -> Query:
        match asked:
            case Word(text):
                return self._word(text)
            case Pattern(text):
                return self.pattern(text, _FOR_BEING_THERE)
            case Phrase(words):
                return self._phrase(words)
            case AnyOf(parts):
                return any_of([self.query(part) for part in parts])
            case Not():
                return self._all_of([asked])
            case AllOf(parts):
                return self._all_of(parts)

    def for_the_title(self, words: Sequence[str]) -> list[Query]:
        """More for one that has the words in their order, and more again if it has no others."""
        wholes = [[BOUNDARY, *each, BOUNDARY] for each in self._spellings_of(words)] if words else []
        in_order = [each[1:-1] for each in wholes if len(words) > 1]
        return [
            scored(any_of([self._in_a_row(TITLE, each) for each in phrases]), weight * self.rarity)
            for phrases, weight in ((in_order, _FOR_THE_ORDER), (wholes, _FOR_THE_WHOLE_TITLE))
        ]

    def in_the_title(self, words: Sequence[str]) -> Query:
        return all_of([self._among(TITLE, [word, *self._forms.respellings(word)]) for word in words])

    def highlight(self, shown: str) -> re.Pattern[str] | None:
        """Finds in the text that is shown what the query found."""
        shown = shown.lower()
        marks = [*self._marked_patterns, *(re.escape(word) for word in self._marked_words if word in shown)]
        return re.compile(rf"(?<![^\W_])(?:{'|'.join(marks)})(?![^\W_])", re.IGNORECASE) if marks else None

    def pattern(self, pattern: str, fields: Collection[str]) -> Query:
        self.rarity += _RARITY_OF_A_PATTERN
        pieces = re.split("([*?])", pattern)
        plain = {
            "".join(piece if piece in "*?" else plain_spellings(piece)[way] for piece in pieces) for way in (0, -1)
        }
        respelled = [word for each in plain for word in self._forms.respelled_like(each)]
        self._marked_words.update(respelled)
        # Going back over many stars would take too long.
        star = r"\w*+" if pattern.count("*") > 2 else r"\w*"
        self._marked_patterns += [each.replace("?", r"\w").replace("*", star) for each in {pattern, *plain}]
        choices = []
        for name in fields:
            score = _FOR_BEING_THERE[name] * _RARITY_OF_A_PATTERN
            others = [self._among(name, respelled), *(self._fitting(name, each) for each in plain - {pattern})]
            choices += [scored(self._fitting(name, pattern), score + _AS_SPELLED), scored(any_of(others), score)]
        return _best_of(choices)

    def _all_of(self, parts: Sequence[Asked]) -> Query:
        words = [part.text for part in parts if isinstance(part, Word)]
        wanted = [
            self._word(part.text, self._needless_in(part.text, words)) if isinstance(part, Word) else self.query(part)
            for part in parts
            if not isinstance(part, Not)
        ]
        unmarked = Matcher(self._searcher, self._schema, self._forms)
        unwanted = [unmarked.query(part.part) for part in parts if isinstance(part, Not)]
        return but_not(all_of(wanted or [scored(Query.all_query(), 0)]), *unwanted)

    def _needless_in(self, word: str, all_words: Sequence[str]) -> list[str]:
        """The languages in which it is a small word such as `of`, while another word is not."""
        languages = [language for language in self._forms.languages if is_stop_word(word, language)]
        return [language for language in languages if not all(is_stop_word(other, language) for other in all_words)]

    def _word(self, word: str, needless_in: Sequence[str] = ()) -> Query:
        every = self._forms.of(word, with_compounds=not needless_in)
        whole_words = {each for forms in every if forms.kind != "compound" for each in forms.words}
        rarity = self._rarity(sum(self._count(name, each) for name in _FOR_ITS_SHARE for each in whole_words))
        self.rarity += rarity
        self._marked_words.update(each for forms in every if not needless_in for each in forms.words)
        as_spelled = 0 if needless_in else _AS_SPELLED
        choices = [self._in_any_field(forms, rarity, as_spelled if forms.is_as_spelled else 0) for forms in every]
        if needless_in:
            choices.append(scored(self._among("language", needless_in), 0))
        if _ISBN.fullmatch(word):
            choices.append(scored(self._among("dc_identifier", [word]), as_spelled + rarity))
        if _YEAR.fullmatch(word):
            in_span = years_touching(self._schema, int(word), int(word))
            choices.append(scored(in_span, as_spelled + _FOR_A_YEAR_IN_THE_SPAN * rarity))
        return _best_of(choices)

    def _in_any_field(self, forms: Forms, rarity: float, extra: float) -> Query:
        weight, choices = rarity * _FOR_ITS_FORM[forms.kind], []
        for name, for_being_there in _FOR_BEING_THERE.items():
            base = extra + weight * for_being_there
            if forms.kind == "compound" or name not in _FOR_ITS_SHARE:
                if words := [word for word in forms.words if self._count(name, word)]:
                    choices.append(scored(self._among(name, words), base))
                continue
            for word in forms.words:
                if count := self._count(name, word):
                    term = Query.term_query(self._schema, name, word, "freq")
                    # The engine would favour a rare form of the word, or a field where it is rare.
                    share = Query.boost_query(term, weight * _FOR_ITS_SHARE[name] / self._rarity(count))
                    choices.append(all_of([scored(term, base), share]))
        found = _best_of(choices)
        return all_of([found, scored(self._among("language", [forms.language]), 0)]) if forms.language else found

    def _phrase(self, words: Sequence[str]) -> Query:
        rarity = sum(self._rarity(sum(self._count(name, word) for name in _FOR_ITS_SHARE)) for word in words)
        self.rarity += rarity
        choices = []
        for spelling in self._spellings_of(words):
            self._marked_patterns.append(r"[\W_]+".join(map(re.escape, spelling)))
            extra = _AS_SPELLED if spelling == tuple(words) else 0
            for name, weight in _FOR_BEING_THERE.items():
                choices.append(scored(self._in_a_row(name, spelling), extra + weight * rarity))
        return _best_of(choices)

    def _spellings_of(self, words: Sequence[str]) -> list[tuple[str, ...]]:
        """As typed, and with those other accents that the index has, the commonest first."""

        def commonness(word: str) -> int:
            return sum(self._count(name, word) for name in _FOR_BEING_THERE)

        each = [sorted(filter(commonness, [word, *self._forms.respellings(word)]), key=commonness) for word in words]
        likeliest = zip(range(_MOST_SPELLINGS), product(*(reversed(spellings) for spellings in each)), strict=False)
        return list(dict.fromkeys([tuple(words), *(spelling for _, spelling in likeliest)]))

    def _in_a_row(self, name: str, words: Sequence[str]) -> Query:
        return Query.phrase_query(self._schema, name, [*words]) if len(words) > 1 else self._among(name, words)

    def _fitting(self, name: str, pattern: str) -> Query:
        if (start := pattern.removesuffix("*")).isalnum():  # a regular expression takes long to compile
            return Query.fuzzy_term_query(self._schema, name, start, distance=0, prefix=True)
        try:
            return Query.regex_query(self._schema, name, pattern.replace("?", ".").replace("*", ".*"))
        except ValueError:  # too intricate for the index
            return Query.empty_query()

    def _among(self, name: str, words: Sequence[str]) -> Query:
        return one_of(self._schema, name, words)

    def _count(self, name: str, word: str) -> int:
        return self._searcher.doc_freq(name, word)

    def _rarity(self, count: int) -> float:
        """BM25's inverse document frequency."""
        return math.log(1 + (max(self._searcher.num_docs - count, 0) + 0.5) / (count + 0.5))


def _best_of(queries: Iterable[Query]) -> Query:
    return Query.disjunction_max_query(list(queries))
