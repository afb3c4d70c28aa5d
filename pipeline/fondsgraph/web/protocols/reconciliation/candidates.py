"""Scores the things that a query may mean, and tells when one of them is certain."""

import re
import unicodedata
from enum import IntEnum
from itertools import product
from typing import NamedTuple

from rapidfuzz import fuzz

from fondsgraph.linking.evidence import Evidence, comparable, evidence_of
from fondsgraph.linking.names import Name, personal_name
from fondsgraph.linking.scoring import are_namesakes, contradict, score
from fondsgraph.model.authorities import SCHEME_NAMES
from fondsgraph.model.description import UNKNOWN_AGENT_TYPE
from fondsgraph.model.parties import Party
from fondsgraph.rico.things.facts import AGENT_SORTS, number_key
from fondsgraph.search.documents import Hit
from fondsgraph.search.finding import Search
from fondsgraph.search.names import name_words
from fondsgraph.search.things import Things
from fondsgraph.web.protocols.reconciliation.queries import MOST_CANDIDATES, Question

_CERTAIN = 100
_SAME_WORDING = 95
_OTHER_SPELLING = 85
_BUT_FOR_A_QUALIFIER = 75
_MOST_FOR_LIKENESS = 60
_MOST_IF_RULED_OUT = 40
_LEAST = 30


class _Proof(IntEnum):
    NONE = 0
    NAMESAKE = 1
    """Not enough for a match, but enough to stand in the way of another's by name."""
    NAME = 2
    NAME_AND_YEAR = 3
    NUMBER = 4


class Candidate(NamedTuple):
    hit: Hit
    score: int
    is_match: bool


class _Judged(NamedTuple):
    score: int
    proof: _Proof = _Proof.NONE


def candidates(search: Search, question: Question) -> list[Candidate]:
    """The best first. Rivals are judged also past the limit, so that a limit of 1 makes nothing certain."""
    things, numbers = Things(search, question.levels), [*question.numbers, number_key(question.name)]
    identified = [hit for iri in (question.name, *question.numbers) for hit in things.at(iri)]
    found = [*identified, *(hit for number in numbers for hit in things.numbered(number, MOST_CANDIDATES))]
    found += things.named_like(question.name, _years(question), MOST_CANDIDATES)
    hits = {hit.iri: hit for hit in found}
    judged = {iri: _judge(question, hit, numbers) for iri, hit in hits.items()}
    judged |= {hit.iri: _Judged(_CERTAIN, _Proof.NUMBER) for hit in identified}
    match = _only_certain(judged)
    ranked = sorted(hits, key=lambda iri: (iri == match, judged[iri], hits[iri].sort == "agent"), reverse=True)
    best = judged[match].score if match else _CERTAIN
    kept = [iri for iri in ranked if judged[iri].score >= _LEAST][: question.limit]
    return [Candidate(hits[iri], min(judged[iri].score, best), iri == match) for iri in kept]


def _years(question: Question) -> list[int]:
    name = personal_name(question.name)
    return [year for year in (question.born or name.born, question.died or name.died) if year]


def _only_certain(judged: dict[str, _Judged]) -> str:
    strongest = max((each.proof for each in judged.values()), default=_Proof.NONE)
    rivalling = _Proof.NAMESAKE if strongest == _Proof.NAME else strongest
    contenders = [iri for iri, each in judged.items() if each.proof >= rivalling]
    return contenders[0] if strongest >= _Proof.NAME and len(contenders) == 1 else ""


def _judge(question: Question, hit: Hit, numbers: list[str]) -> _Judged:
    compare = _as_agents if hit.sort in AGENT_SORTS else _as_topics
    by_name = max(compare(question, hit, name) for name in hit.names)
    shared = set(numbers) & set(hit.numbers)
    if _schemes(shared):
        return _Judged(_CERTAIN, _Proof.NUMBER)
    if _schemes(set(numbers)) & _schemes(set(hit.numbers)):
        return _Judged(min(by_name.score, _MOST_IF_RULED_OUT))
    # Another institution may use the same number for something else, so ours needs the name beside it.
    if shared:
        return _Judged(_CERTAIN, _Proof.NUMBER) if by_name.proof else _Judged(max(by_name.score, _OTHER_SPELLING))
    return by_name


def _schemes(numbers: set[str]) -> set[str]:
    return {number.partition(" ")[0] for number in numbers} & SCHEME_NAMES


def _as_agents(question: Question, hit: Hit, name: str) -> _Judged:
    """By the rules that `link` has."""
    agent_type = "" if hit.level == UNKNOWN_AGENT_TYPE else hit.level
    asked = evidence_of(question.name, Party("", type=agent_type, born=question.born, died=question.died))
    known = evidence_of(name, Party(hit.iri, type=agent_type, born=hit.born, died=hit.died))
    return max((_by_evidence(*pair) for pair in product(asked, known)), default=_Judged(_likeness(question.name, name)))


def _by_evidence(theirs: Evidence, ours: Evidence) -> _Judged:
    likeness = _likeness(" ".join(theirs.name.words), " ".join(ours.name.words))
    if contradict(theirs, ours):
        return _Judged(min(likeness, _MOST_IF_RULED_OUT))
    found, names = score(theirs, ours), comparable(theirs, ours)
    if not found or not names:
        return _Judged(likeness)
    return _Judged(min(round(100 * found.points), _CERTAIN - 1), _proof(theirs, ours, *names))


def _proof(theirs: Evidence, ours: Evidence, asked: Name, known: Name) -> _Proof:
    """Many people share a name, so a person needs a year too."""
    if sorted(asked.folded) != sorted(known.folded):
        return _Proof.NONE
    years = [pair for pair in ((theirs.born, ours.born), (theirs.died, ours.died)) if None not in pair]
    if any(one != other for one, other in years) or asked.doubts != known.doubts or are_namesakes(theirs, ours):
        return _Proof.NAMESAKE
    if years and (asked.reading != "person" or sum(len(word) > 1 for word in asked.words) > 1):
        return _Proof.NAME_AND_YEAR
    is_enough = ours.type == "corporateBody" and (asked.words, asked.aside) == (known.words, known.aside)
    return _Proof.NAME if is_enough else _Proof.NAMESAKE


def _as_topics(question: Question, _: Hit, name: str) -> _Judged:
    if _wording(question.name) and _wording(question.name) == _wording(name):
        return _Judged(_SAME_WORDING, _Proof.NAME)
    if name_words(question.name) == name_words(name):
        return _Judged(_OTHER_SPELLING)
    # "Nes (Akershus)" may be the Nes that is asked for.
    if name_words(question.name) == name_words(re.split(r"[(,]", name)[0]):
        return _Judged(_BUT_FOR_A_QUALIFIER, _Proof.NAMESAKE)
    return _Judged(_likeness(question.name, name))


def _wording(name: str) -> list[str]:
    return re.findall(r"[\w+#]+", unicodedata.normalize("NFC", name).casefold())


def _likeness(one: str, other: str) -> int:
    """Halfway between that of the wholes, and that of the words that they share."""
    one, other = (" ".join(name_words(each)) for each in (one, other))
    return round(_MOST_FOR_LIKENESS * (fuzz.token_sort_ratio(one, other) + fuzz.token_set_ratio(one, other)) / 200)
