"""Finds the pairs that are worth a score, without comparing every party with every other."""

from collections.abc import Container, Iterable, Iterator
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

from fondsgraph.linking.company import MOST_FOR_COMPANY, Company
from fondsgraph.linking.evidence import Evidence, evidence_of
from fondsgraph.linking.names import Name
from fondsgraph.linking.scoring import Score, are_namesakes, score
from fondsgraph.model.parties import Party

_FOR_NAMESAKES = 0.15
_FOR_TWO_VARIANTS = 0.1
# A name without the brackets that tell its namesakes apart still fits them.
_FITS_FROM = 0.78
# Past this, so many share a part of a name that only the dates can tell.
_LARGEST_BLOCK = 60


class Candidate(NamedTuple):
    score: Score
    one: Party
    other: Party


class _Match(NamedTuple):
    score: Score
    one: Evidence
    other: Evidence


def candidates(parties: Iterable[Party], threshold: float, in_rejections: Container[str]) -> Iterator[Candidate]:
    in_order = sorted(parties, key=lambda party: (not party.is_described, bool(party.scope), party.iri))
    holders, variants = _holders(in_order)
    likely = [(each, each) for each in holders if len(holders[each]) > 1] + list(_pairs_in_blocks(holders))
    matches = [_Match(found, one, other) for one, other in likely if (found := score(one, other))]
    ambiguous, company = _with_namesakes(matches, holders), Company(in_order)
    for found, one, other in matches:
        if one in ambiguous or other in ambiguous:
            found = found.plus(-_FOR_NAMESAKES, "; there are namesakes")
        if round(found.points + MOST_FOR_COMPANY, 2) < threshold:
            continue
        some, others = (_standing_for(holders[each], in_rejections) for each in (one, other))
        firsts = product(some, holders[other] if one is other else others)
        for first, second in (*firsts, *company.meetings(holders[one], holders[other])):
            whole = _by_variants(found, (first.iri, one) in variants, (second.iri, other) in variants)
            if _may_be_one(first, second) and (whole := company.added_to(whole, first, second)).points >= threshold:
                yield Candidate(whole, first, second)


def _holders(parties: list[Party]) -> tuple[dict[Evidence, list[Party]], set[tuple[str, Evidence]]]:
    """The parties that have each evidence, and which agents have it by a variant name only. Those come last."""
    holders: dict[Evidence, dict[str, Party]] = {}
    variants = set()
    for party in parties:
        for evidence in evidence_of(party.names[0], party):
            holders.setdefault(evidence, {})[party.iri] = party
    for party in parties:
        for evidence in (each for name in party.names[1:] for each in evidence_of(name, party)):
            if party.kind == "agent" and party.iri not in holders.get(evidence, ()):
                variants.add((party.iri, evidence))
            holders.setdefault(evidence, {})[party.iri] = party
    return {evidence: list(alike.values()) for evidence, alike in holders.items()}, variants


def _by_variants(found: Score, is_one: bool, is_other: bool) -> Score:
    """Short forms and former names are often shared."""
    if is_one and is_other:
        return found.plus(-_FOR_TWO_VARIANTS, "; by a variant name of each")
    return found.plus(0, "; by a variant name") if is_one or is_other else found


def _standing_for(alike: list[Party], in_rejections: Container[str]) -> list[Party]:
    """Those with the same evidence are joined among themselves, so two can stand for all, unless they are rejected."""
    return alike[: min(2 + sum(party.iri in in_rejections for party in alike), _LARGEST_BLOCK)]


def _may_be_one(one: Party, other: Party) -> bool:
    return one is not other and not (one.scope and one.scope == other.scope)


def _pairs_in_blocks(everyone: Iterable[Evidence]) -> Iterator[tuple[Evidence, Evidence]]:
    """Only names that share much are compared."""
    blocks: dict[object, list[Evidence]] = {}
    for each in everyone:
        for key in dict.fromkeys(key for name in each.readings() for key in _keys(name, each.born, each.died)):
            blocks.setdefault(key, []).append(each)
    small = (block for block in blocks.values() if 1 < len(block) <= _LARGEST_BLOCK)
    return iter(dict.fromkeys(two for block in small for two in combinations(block, 2)))


def _keys(name: Name, born: int | None, died: int | None) -> Iterator[object]:
    words = name.folded
    yield name.reading, frozenset(words)
    if name.aside:
        yield name.reading, frozenset(words), name.aside
    if name.units:
        yield "unit", name.units[-1]
    if name.reading == "person" and len(words) > 1:
        initial = words[-1], words[0][0]
        yield words[-1], words[0]
        yield "initial", *initial
        yield from ((year, *initial) for year in (born, died) if year)
        if born:
            yield born, words[0], words[-1][0]


def _with_namesakes(matches: list[_Match], holders: dict[Evidence, list[Party]]) -> set[Evidence]:
    """Those that fit two parties which cannot be one. Two names of one party are no namesakes."""
    fitting: dict[Evidence, list[Evidence]] = {}
    for found, one, other in matches:
        if found.points >= _FITS_FROM:
            fitting.setdefault(one, []).append(other)
            fitting.setdefault(other, []).append(one)
    iris = cache(lambda evidence: {party.iri for party in holders[evidence]})
    return {
        each
        for each, others in fitting.items()
        if any(are_namesakes(*two) and iris(two[0]).isdisjoint(iris(two[1])) for two in combinations(others, 2))
    }
