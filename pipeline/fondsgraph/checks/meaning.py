"""What SHACL Core cannot ask of a graph: the order of dates and of siblings, and words whatever their language."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from fondsgraph.checks.engines import Result
from fondsgraph.checks.generated_shapes import SHAPES
from fondsgraph.checks.known_terms import OWN_PREFIXES, known_terms
from fondsgraph.model.dates.normal import OPEN, Point, parse_point
from fondsgraph.model.errors import did_you_mean
from fondsgraph.rdf.namespaces import PREFIXES, expand
from fondsgraph.rdf.ntriples import statements_with
from fondsgraph.rico.vocabulary import terms

_BOUNDS = ("rico:beginningDate", "rico:endDate")
_SPANS = (_BOUNDS, ("rico:birthDate", "rico:deathDate"), ("rico:usedFromDate", "rico:usedToDate"))
_NORMAL, _RANK, _NEXT = "rico:normalizedDateValue", "rico:rankInSequence", "rico:directlyPrecedesInSequence"
_PARTS = ("rico:directlyIncludes", "rico:hasDirectConstituent")
_TITLE, _WORDS, _LABEL = "rico:hasOrHadTitle", "rico:textualValue", "rdfs:label"
_DAY = re.compile(r"-?\d{4}-\d\d-\d\d")
_WHOLE_NUMBER = re.compile(r"[+-]?\d{1,18}")


_Index = dict[str, dict[str, list[str]]]
"""By property and subject: the resources in N-Triples syntax, and the literals as their bare text."""
_point = lru_cache(maxsize=16384)(parse_point)


class Fault(NamedTuple):
    kind: str
    resource: str
    message: str
    """What is wrong, then how to mend it."""


def meaning_results(ntriples: bytes, is_own: bool) -> list[Result]:
    """Another tool's graph is a source, where a faulty date is a warning and the rest is its own affair."""
    dates = [_NORMAL, *(name for span in _SPANS for name in span)]
    others = [*_links_to_dates(), *_PARTS, _RANK, _NEXT, _TITLE, _WORDS, _LABEL] if is_own else []
    index = _index(ntriples, dates + others)
    faults = [*_backward_spans(index), *_faulty_normal_forms(index)]
    if is_own:
        faults += [*_stray_bounds(index), *_disordered_parts(index), *_stray_labels(index), *_unknown_terms(ntriples)]
    severity = "Violation" if is_own else "Warning"
    return sorted(
        Result(resource, f"<{SHAPES}{kind}>", "NodeConstraintComponent", "", "", severity, message)
        for kind, resource, message in set(faults)
    )


def _index(ntriples: bytes, names: list[str]) -> _Index:
    """The lines are as pyoxigraph wrote them. Parsing them again would take as long as all the shapes do."""
    index: _Index = {name: {} for name in names}
    by_iri = {f"<{expand(name)}>": index[name] for name in names}
    for line in ntriples.decode().split("\n")[:-1]:
        subject, iri, rest = line.split(" ", 2)
        if iri in by_iri:
            by_iri[iri].setdefault(subject, []).append(rest[1 : rest.rindex('"')] if rest[0] == '"' else rest[:-2])
    return index


def _links_to_dates() -> list[str]:
    """A unit's `hasEndDate` repeats its `endDate`, and so cannot vouch for it."""
    return [name for name, term in terms().items() if term.range == ("rico:Date",) and name != "rico:hasEndDate"]


def _backward_spans(index: _Index) -> Iterator[Fault]:
    """A year holds its months and days, so May 1950 to 1950 runs forwards."""
    for beginning, end in _SPANS:
        for subject, ends in index[end].items():
            first = min(filter(None, map(_point, index[beginning].get(subject, ()))), default=None)
            last = max(filter(None, map(_point, ends)), key=Point.last, default=None)
            if first and last and first > last.last():
                message = f"The {beginning} {first} is after the {end} {last}. Correct one of them, or swap them."
                yield Fault("backward-dates", subject, message)


def _periods(normals: Iterable[str]) -> list[list[str]]:
    return [period.split("/") for normal in normals for period in normal.split(",")]


def _faulty_normal_forms(index: _Index) -> Iterator[Fault]:
    for date, normals in index[_NORMAL].items():
        for ends in _periods(normals):
            for end in ends:
                if not _point(end) and _DAY.fullmatch(end):
                    yield Fault("no-such-day", date, f"There is no day {end}. Correct it, or give the month alone.")
            first, last = _point(ends[0]), _point(ends[-1])
            if first and last and first > last.last():
                message = f"The range {'/'.join(ends)} ends before it begins. Correct one of its ends, or swap them."
                yield Fault("backward-dates", date, message)


def _stray_bounds(index: _Index) -> Iterator[Fault]:
    """A search by period goes by the bounds, and a reader by the dates."""
    normals = defaultdict[str, set[str]](set)
    for link in _links_to_dates():
        for subject, dates in index[link].items():
            for date in dates:
                normals[subject].update(index[_NORMAL].get(date, ()))
    for name, side in zip(_BOUNDS, (0, -1), strict=True):
        for subject, bounds in index[name].items():
            ends = {period[side] for period in _periods(normals[subject])}
            for bound in bounds:
                if ends and bound not in ends:
                    given = ", ".join(sorted(end if end != OPEN else "an open end" for end in ends))
                    message = f"The {name} is {bound}, but its dates have {given}. Change the rico:Date and it alike."
                    yield Fault("date-forms", subject, message)


def _disordered_parts(index: _Index) -> Iterator[Fault]:
    """Ranks may have gaps, and version 1 has no links of sequence."""
    for parts in (parts for name in _PARTS for parts in index[name].values()):
        ranks = {part: rank for part in parts for rank in index[_RANK].get(part, ()) if _WHOLE_NUMBER.fullmatch(rank)}
        for (rank, part), (next_rank, next_part) in pairwise(sorted((int(rank), part) for part, rank in ranks.items())):
            if rank == next_rank:
                message = f"The unit has the rank {rank}, as {part} has. Give each part of a unit its own {_RANK}."
                yield Fault("equal-ranks", next_part, message)
            elif set(index[_NEXT].get(part, ())) - {next_part}:
                message = f"The next unit by rank is {next_part}, but {_NEXT} names another. Change both alike."
                yield Fault("next-by-rank", part, message)


def _stray_labels(index: _Index) -> Iterator[Fault]:
    for subject, nodes in index[_TITLE].items():
        titles = {words for node in nodes for words in index[_WORDS].get(node, ())}
        if titles and (labels := index[_LABEL].get(subject)) and titles.isdisjoint(labels):
            yield Fault("label-forms", subject, f"The {_LABEL} is none of the titles. Change label and title alike.")


def _unknown_terms(ntriples: bytes) -> Iterator[Fault]:
    """A mistyped `fg:audience` would withhold nothing."""
    for prefix in ("ricset", *OWN_PREFIXES):
        namespace, known = re.escape(PREFIXES[prefix]), known_terms()[prefix]
        for word in {found.decode() for found in re.findall(rf"{namespace}(\w+)>".encode(), ntriples)} - known:
            iri = PREFIXES[prefix] + word
            for quad in statements_with(ntriples, f"{namespace}{word}>"):
                if f"<{iri}>" in {str(quad.predicate), str(quad.object)}:
                    advice = did_you_mean(f"{prefix}:{word}", (f"{prefix}:{name}" for name in sorted(known)))
                    yield Fault("unknown-term", str(quad.subject), f"There is no {prefix}:{word}.{advice}")
                    break
