"""What SHACL Core cannot ask of a graph: the order of dates and of siblings, and words whatever their language."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from fondsgraph.checks.engines import Result
from fondsgraph.checks.generated_shapes import SHAPES
from fondsgraph.checks.known_terms import OWN_PREFIXES, known_terms
from fondsgraph.model.dates.normal import OPEN, Point, parse_point
from fondsgraph.model.errors import did_you_mean
from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rdf.ntriples import statements_with, stating
from fondsgraph.rico.graph import Graph
from fondsgraph.rico.vocabulary import terms

_BOUNDS = ("rico:beginningDate", "rico:endDate")
_SPANS = (_BOUNDS, ("rico:birthDate", "rico:deathDate"), ("rico:usedFromDate", "rico:usedToDate"))
_NORMAL, _RANK, _NEXT = "rico:normalizedDateValue", "rico:rankInSequence", "rico:directlyPrecedesInSequence"
_PARTS = ("rico:directlyIncludes", "rico:hasDirectConstituent")
_TITLE, _WORDS, _LABEL = "rico:hasOrHadTitle", "rico:textualValue", "rdfs:label"
_DAY = re.compile(r"-?\d{4}-\d\d-\d\d")


class Fault(NamedTuple):
    kind: str
    resource: str
    message: str
    """What is wrong, then how to mend it."""


def meaning_results(ntriples: bytes, is_own: bool) -> list[Result]:
    """Another tool's graph is a source, where a faulty date is a warning and the rest is its own affair."""
    dates = [_NORMAL, *(name for span in _SPANS for name in span)]
    others = [*_links_to_dates(), *_PARTS, _RANK, _NEXT, _TITLE, _WORDS, _LABEL] if is_own else []
    graph = Graph(stating(ntriples, dates + others))
    faults = [*_backward_spans(graph), *_faulty_normal_forms(graph)]
    if is_own:
        faults += [*_stray_bounds(graph), *_disordered_parts(graph), *_stray_labels(graph), *_unknown_terms(ntriples)]
    severity = "Violation" if is_own else "Warning"
    return sorted(
        Result(_term(resource), f"<{SHAPES}{kind}>", "NodeConstraintComponent", "", "", severity, message)
        for kind, resource, message in set(faults)
    )


def _term(resource: str) -> str:
    return resource if resource.startswith("_:") else f"<{resource}>"


def _values(graph: Graph, subject: str, name: str) -> list[str]:
    return [text.value for text in graph.texts(subject, name)]


def _points(graph: Graph, subject: str, name: str) -> list[Point]:
    return [point for value in _values(graph, subject, name) if (point := parse_point(value))]


def _links_to_dates() -> list[str]:
    """A unit's `hasEndDate` repeats its `endDate`, and so cannot vouch for it."""
    return [name for name, term in terms().items() if term.range == ("rico:Date",) and name != "rico:hasEndDate"]


def _backward_spans(graph: Graph) -> Iterator[Fault]:
    """A year holds its months and days, so May 1950 to 1950 runs forwards."""
    for beginning, end in _SPANS:
        for subject in graph.having(end):
            firsts, lasts = _points(graph, subject, beginning), _points(graph, subject, end)
            if firsts and lasts and (first := min(firsts)) > (last := max(lasts, key=Point.last)).last():
                message = f"The {beginning} {first} is after the {end} {last}. Correct one of them, or swap them."
                yield Fault("backward-dates", subject, message)


def _periods(graph: Graph, date: str) -> list[list[str]]:
    return [period.split("/") for normal in _values(graph, date, _NORMAL) for period in normal.split(",")]


def _faulty_normal_forms(graph: Graph) -> Iterator[Fault]:
    for date in graph.having(_NORMAL):
        for ends in _periods(graph, date):
            points = [parse_point(end) for end in ends]
            for end, point in zip(ends, points, strict=True):
                if not point and _DAY.fullmatch(end):
                    yield Fault("no-such-day", date, f"There is no day {end}. Correct it, or give the month alone.")
            if points[0] and points[-1] and points[0] > points[-1].last():
                message = f"The range {'/'.join(ends)} ends before it begins. Correct one of its ends, or swap them."
                yield Fault("backward-dates", date, message)


def _stray_bounds(graph: Graph) -> Iterator[Fault]:
    """A search by period goes by the bounds, and a reader by the dates."""
    links = set(_links_to_dates())
    for name, side in zip(_BOUNDS, (0, -1), strict=True):
        for subject in graph.having(name):
            dates = {date for link in links & graph.stated[subject].keys() for date in graph.links(subject, link)}
            ends = {period[side] for date in dates for period in _periods(graph, date)}
            for bound in _values(graph, subject, name):
                if ends and bound not in ends:
                    given = ", ".join(sorted(end if end != OPEN else "an open end" for end in ends))
                    message = f"The {name} is {bound}, but its dates have {given}. Change the rico:Date and it alike."
                    yield Fault("date-forms", subject, message)


def _disordered_parts(graph: Graph) -> Iterator[Fault]:
    """Ranks may have gaps, and version 1 has no links of sequence."""
    for name in _PARTS:
        for parent in graph.having(name):
            ranks = {(part, rank) for part in graph.links(parent, name) for rank in _values(graph, part, _RANK)}
            ranked = sorted((int(rank), part) for part, rank in ranks if re.fullmatch(r"[+-]?\d{1,18}", rank))
            for (rank, part), (next_rank, next_part) in pairwise(ranked):
                if rank == next_rank:
                    message = (
                        f"The unit has the rank {rank}, as <{part}> has. Give each part of a unit its own {_RANK}."
                    )
                    yield Fault("equal-ranks", next_part, message)
                elif set(graph.links(part, _NEXT)) - {next_part}:
                    message = f"The next unit by rank is <{next_part}>, but {_NEXT} names another. Change both alike."
                    yield Fault("next-by-rank", part, message)


def _stray_labels(graph: Graph) -> Iterator[Fault]:
    for subject in graph.having(_TITLE):
        titles = {words for title in graph.links(subject, _TITLE) for words in _values(graph, title, _WORDS)}
        labels = _values(graph, subject, _LABEL)
        if titles and labels and titles.isdisjoint(labels):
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
                    yield Fault("unknown-term", str(quad.subject).strip("<>"), f"There is no {prefix}:{word}.{advice}")
                    break
