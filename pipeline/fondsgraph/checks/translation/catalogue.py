"""Says a finding in Norwegian.

The code writes English, and reports and journals keep only that. So the files in `nb/` are looked up by the English
itself, a sentence or phrase at a time, with `{}` where a value stands. In the Norwegian, `{}` repeats the value,
`{:words}` translates it too, and `{:list}` translates each of its items. What has no entry stays in English.
"""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path
from string import Formatter
from typing import Any, NamedTuple

from fondsgraph.model.findings import Finding

_BETWEEN_SENTENCES = re.compile(r"(?<=[.?]) ")
_BETWEEN_ITEMS = re.compile(r"([,;] )")
_MOST_SENTENCES = 6


class _Wording(NamedTuple):
    fixed: list[str]
    """The English between its values."""
    norwegian: str
    is_sentence: bool


class _Reading(NamedTuple):
    text: str
    known: int
    """How many letters of the English the entries account for. The reading with most is the right one."""


class _Filler(Formatter):
    def format_field(self, value: str, format_spec: str) -> str:
        if format_spec == "list":
            return "".join(_by_one_entry(piece).text for piece in _BETWEEN_ITEMS.split(value))
        return _in_norwegian(value) if format_spec == "words" else value


def translate(text: str, language: str) -> str:
    """A finding's message or remedy, or what was not carried and why."""
    return _in_norwegian(text) if language == "nb" else text


def heading(finding: Finding, language: str) -> str:
    """What the findings of its kind have in common. A shape's message is its own heading."""
    if finding.kind in headings():
        english, norwegian = headings()[finding.kind]
        return norwegian if language == "nb" else english
    return translate(finding.message.partition(" See <")[0], language).removesuffix(".")


@cache
def _files() -> list[dict[str, Any]]:
    return [tomllib.loads(path.read_text(encoding="utf-8")) for path in sorted(Path(__file__).parent.glob("nb/*.toml"))]


@cache
def headings() -> dict[str, list[str]]:
    """By kind, in English and Norwegian."""
    return {kind: words for file in _files() for kind, words in file.get("headings", {}).items()}


def entries() -> dict[str, str]:
    """The Norwegian, by the English."""
    return {english: norwegian for file in _files() for english, norwegian in file.items() if english != "headings"}


@cache
def _wordings() -> dict[str, list[_Wording]]:
    """By their first letter, or by none if a value comes first."""
    wordings: dict[str, list[_Wording]] = {}
    for english, norwegian in entries().items():
        fixed = english.split("{}")
        wordings.setdefault(fixed[0][:1], []).append(
            _Wording(fixed, norwegian, english[0].isupper() or english[-1] in ".?")
        )
    return wordings


@lru_cache(maxsize=4096)
def _in_norwegian(text: str) -> str:
    """A full stop may end a sentence or stand in a value, as in 'ca. 1950', so each way to part the text is tried."""
    pieces = _BETWEEN_SENTENCES.split(text)
    if len(pieces) > 2 * _MOST_SENTENCES:  # a long list of values
        pieces[_MOST_SENTENCES:-_MOST_SENTENCES] = [" ".join(pieces[_MOST_SENTENCES:-_MOST_SENTENCES])]
    best_up_to = [_Reading("", known=0)]
    for end in range(1, len(pieces) + 1):
        readings = []
        for start, before in enumerate(best_up_to):
            last = _by_one_entry(" ".join(pieces[start:end]), only_sentences=text.endswith((".", "?")))
            readings.append(_Reading(f"{before.text} {last.text}" if start else last.text, before.known + last.known))
        best_up_to.append(max(readings, key=lambda reading: reading.known))
    return best_up_to[-1].text


@lru_cache(maxsize=4096)
def _by_one_entry(text: str, only_sentences: bool = False) -> _Reading:
    best = _Reading(text, known=0)
    for fixed, norwegian, is_sentence in (*_wordings().get(text[:1], ()), *_wordings()[""]):
        if only_sentences and not is_sentence:
            continue
        if (values := _values_in(text, fixed)) is not None and (known := sum(map(len, fixed))) > best.known:
            best = _Reading(_Filler().format(norwegian, *values), known)
    return best


def _values_in(text: str, fixed: list[str]) -> list[str] | None:
    """Nothing if the text is not of this wording."""
    if len(fixed) == 1:
        return [] if text == fixed[0] else None
    if not text.startswith(fixed[0]) or not text.endswith(fixed[-1], len(fixed[0])):
        return None
    values, rest = [], text.removeprefix(fixed[0]).removesuffix(fixed[-1])
    for between in fixed[1:-1]:
        value, found, rest = rest.partition(between)
        if not found:
            return None
        values.append(value)
    return [*values, rest]
