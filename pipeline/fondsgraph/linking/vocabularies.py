"""Ties terms and places to the concepts of a vocabulary, where that is sure, and proposes the rest."""

import unicodedata
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

from fondsgraph.linking.composites import is_subdivided
from fondsgraph.linking.matching import Pair, Proposal, pair, proposal
from fondsgraph.linking.names import place_name
from fondsgraph.linking.scoring import Score
from fondsgraph.linking.words import words_of
from fondsgraph.model.parties import Label, Party, Standing

_BY_STANDING: dict[Standing, Score] = {
    "preferred": Score(0.95, "the concept's preferred label"),
    "alternative": Score(0.9, "the concept's alternative label"),
    "hidden": Score(0.85, "the concept's hidden label"),
}
_FOR_A_DOUBT = 0.05
_MOST_CHOICES = 10
_NORWEGIAN = {"nb": "no", "nn": "no"}


class Ties(NamedTuple):
    sure: list[Proposal]
    proposed: list[Proposal]


class _Fit(NamedTuple):
    score: Score
    concept: Party
    is_sure: bool


class Vocabularies:
    def __init__(self, parties: Mapping[str, Party]) -> None:
        self._parties = parties
        self._concepts = {iri: party for iri, party in parties.items() if party.kind == "concept"}
        self._by_number = {number: each for each in self._concepts.values() for number in each.numbers}
        self._by_words: dict[tuple[str, ...], list[tuple[Party, Label]]] = {}
        for concept in self._concepts.values():
            for label in concept.labels:
                if words := tuple(words_of(label.text)):
                    self._by_words.setdefault(words, []).append((concept, label))

    def ties(self, decided: Mapping[Pair, bool], threshold: float) -> Ties:
        """A term gets one concept in each vocabulary. So a sure or accepted tie ends the proposals there."""
        found, settled = Ties([], []), set(self._settled(both for both, same in decided.items() if same))
        for party in (each for _, each in sorted(self._parties.items()) if each.kind in {"term", "place"}):
            for vocabulary, fits in self._fits_by_vocabulary(party).items():
                open_fits = [fit for fit in fits if pair(party.iri, fit.concept.iri) not in decided]
                if (party.iri, vocabulary) in settled or not open_fits:
                    continue
                if open_fits[0].is_sure:
                    reason = f"tied: {open_fits[0].score.reason}"
                    found.sure.append(proposal(party, open_fits[0].concept, Score(1, reason)))
                else:
                    likely = [fit for fit in open_fits[:_MOST_CHOICES] if fit.score.points >= threshold]
                    found.proposed.extend(proposal(party, fit.concept, fit.score) for fit in likely)
        return found

    def _settled(self, accepted: Iterable[Pair]) -> Iterator[tuple[str, str]]:
        for both in accepted:
            for ours, theirs in (both, both[::-1]):
                if theirs in self._concepts:
                    yield ours, self._concepts[theirs].scope

    def _fits_by_vocabulary(self, party: Party) -> dict[str, list[_Fit]]:
        """Each concept once, and the best first."""
        best: dict[str, dict[str, _Fit]] = {}
        fits = (*self._by_identifier(party), *self._by_label(party))
        for fit in sorted(fits, key=lambda fit: (-fit.score.points, fit.concept.iri)):
            best.setdefault(fit.concept.scope, {}).setdefault(fit.concept.iri, fit)
        return {vocabulary: _with_rivals(fits.values()) for vocabulary, fits in best.items()}

    def _by_identifier(self, party: Party) -> Iterator[_Fit]:
        named = [self._concepts.get(iri) for iri in party.same_as | party.addresses]
        for concept in filter(None, (*named, *map(self._by_number.get, party.numbers))):
            yield _Fit(Score(1, "the source gives the concept's identifier"), concept, is_sure=True)

    def _by_label(self, party: Party) -> Iterator[_Fit]:
        schemes = {scheme for scheme, _ in party.numbers}
        for ours in party.labels:
            for concept, theirs in self._by_words.get(tuple(words_of(ours.text)), ()):
                if schemes.isdisjoint(scheme for scheme, _ in concept.numbers):  # else the numbers have decided
                    score, doubts = _BY_STANDING[theirs.standing], list(_doubts(party, ours, theirs))
                    if theirs.text != concept.names[0]:
                        score = score.plus(0, f" '{theirs.text}'")
                    for doubt in doubts:
                        score = score.plus(-_FOR_A_DOUBT, f"; {doubt}")
                    yield _Fit(score, concept, is_sure=theirs.standing == "preferred" and not doubts)


def _doubts(party: Party, ours: Label, theirs: Label) -> Iterator[str]:
    if _wording(ours.text) != _wording(theirs.text):
        yield "in another spelling"
    if ours.language and theirs.language and _language(ours) != _language(theirs):
        yield "in another language"
    if party.kind == "place" and not (place_name(ours.text).aside or is_subdivided(ours.text)):
        yield "other places may have this name"
    if party.kind == "term" and party.type != "subject":
        yield f"its use is as {party.type}, not as subject"


def _with_rivals(fits: Collection[_Fit]) -> list[_Fit]:
    """Only the one that fits best can be sure. So rejecting a concept never ties another."""
    best, *rest = fits
    if rest and rest[0].score.points == best.score.points:
        doubt = f"; it fits {len(fits)} concepts"
        return [_Fit(fit.score.plus(-_FOR_A_DOUBT, doubt), fit.concept, is_sure=False) for fit in fits]
    return [best, *(fit._replace(is_sure=False) for fit in rest)]


def _wording(text: str) -> str:
    """But for case, spacing and a closing full stop."""
    return "".join(unicodedata.normalize("NFC", text).casefold().split()).removesuffix(".")


def _language(label: Label) -> str:
    code = label.language.partition("-")[0]
    return _NORWEGIAN.get(code, code)
