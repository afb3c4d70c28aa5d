"""Finds what the words in a step of the form mean, and what else they may."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import pyoxigraph as ox
from rapidfuzz import fuzz, process

from fondsgraph.model.description import UNKNOWN_AGENT_TYPE
from fondsgraph.rdf.namespaces import expand
from fondsgraph.rico.links import stated
from fondsgraph.rico.resources import is_known, label_in
from fondsgraph.rico.things import connections
from fondsgraph.rico.vocabulary import AGENT_CLASSES
from fondsgraph.search.documents import Hit
from fondsgraph.search.names import name_words
from fondsgraph.search.things import Things
from fondsgraph.web.questions.query_text import PATHS
from fondsgraph.web.questions.question import Step
from fondsgraph.web.questions.stock import Choice, stock_of
from fondsgraph.web.serving.visit import Visit

_AGENTS = (*AGENT_CLASSES, UNKNOWN_AGENT_TYPE)
_LEVELS: dict[Step, tuple[str, ...]] = {
    "creator": _AGENTS,
    "about": ("subject", "concept", "function", "place", *_AGENTS),
    "place": ("place", "concept"),
}
_MOST_FOUND, _MOST_WEIGHED, _MOST_SUGGESTED = 1000, 150, 8
_ACTIVITY_TYPE = ox.NamedNode(expand("rico:hasActivityType"))


class Filling(NamedTuple):
    """What a step was given, and what came of it."""

    given: str = ""
    chosen: tuple[Choice, ...] = ()
    """One for an IRI. A name stands for all that have it, since a place is often one thing in each fonds."""
    suggested: tuple[str, ...] = ()

    @property
    def is_by_iri(self) -> bool:
        return any(choice.iri == self.given for choice in self.chosen)


def fill(visit: Visit, step: Step, given: str) -> Filling:
    """Words that are no whole name choose nothing, unless they can only be the beginning of one."""
    if is_known(visit.view.dataset, given):
        hit = visit.view.search.one(given)
        choice = _choice(visit, hit) if hit else Choice(given, label_in(visit.view.dataset, given) or given)
        return Filling(given, (choice,))
    if not (words := _key(given)):
        return Filling(given)
    found = _beginning(visit, step, given)
    named_so = (each for each in found if words in map(_key, (each.name, *each.other_names)))
    exact = list(_of_use(visit, step, named_so))
    rest = _of_use(visit, step, [each for each in found if each not in exact][:_MOST_WEIGHED])
    if exact:
        return Filling(given, tuple(exact), _names(each for each in rest if _key(each.name) != words))
    names = _names(rest)
    if len(names) == 1 and len(found) <= _MOST_WEIGHED:
        return Filling(given, tuple(_of_use(visit, step, found)))
    return Filling(given, (), names or _names(_of_use(visit, step, _resembling(visit, step, given))))


def iris_of(visit: Visit, step: Step, chosen: Iterable[Choice], with_narrower: bool) -> list[str]:
    """With all that is linked to them as the same, as far as it adds to the answer."""
    iris = [choice.iri for choice in chosen]
    same = {other for iri in iris for other in _equals(visit.view.dataset, step, iri, with_narrower)}
    return sorted(iri for iri in same if _is_used(visit.view.dataset, step, iri)) or iris


def _key(name: str) -> list[str]:
    """The same for `Myrvang, Solveig` and `solveig myrvang`."""
    return sorted(name_words(name))


def _names(choices: Iterable[Choice]) -> tuple[str, ...]:
    names: dict[str, str] = {}
    for choice in choices:
        if len(names) == _MOST_SUGGESTED:
            break
        names.setdefault(" ".join(_key(choice.name)), choice.name)
    return tuple(names.values())


def _choice(visit: Visit, hit: Hit) -> Choice:
    name = hit.title_in(visit.language) or hit.code or hit.dates or hit.iri
    detail = " · ".join(filter(None, (hit.dates, hit.source if hit.source != name else "")))
    return Choice(hit.iri, name, detail, (*hit.names, *([hit.code] if hit.sort == "unit" else [])))


def _beginning(visit: Visit, step: Step, typed: str) -> list[Choice]:
    if step in _LEVELS:
        hits = Things(visit.view.search, _LEVELS[step]).beginning(typed, 0, _MOST_FOUND)
        return [_choice(visit, hit) for hit in hits]
    if step == "within":
        plain = " ".join(re.findall(r"[^\W_]+", typed.lower()))
        searches = (visit.view.search.find(words, {}, 0, _MOST_FOUND).hits for words in (typed, plain, f"{plain}*"))
        wholes = {hit.iri: _choice(visit, hit) for hits in searches for hit in hits if hit.has_parts}
        return [choice for choice in wholes.values() if _begins(typed, choice)]
    return [choice for choice in stock_of(visit).listed(step) if _begins(typed, choice)]


def _begins(typed: str, choice: Choice) -> bool:
    words = name_words(" ".join((choice.name, *choice.other_names)))
    return all(any(word.startswith(start) for word in words) for start in name_words(typed))


def _resembling(visit: Visit, step: Step, typed: str) -> list[Choice]:
    """For a name that is misspelt."""
    if step in _LEVELS:
        hits = Things(visit.view.search, _LEVELS[step]).named_like(typed, (), _MOST_WEIGHED)
        return [_choice(visit, hit) for hit in hits]
    names = {choice.name: choice for choice in ([] if step == "within" else stock_of(visit).listed(step))}
    near = process.extract(typed, list(names), scorer=fuzz.partial_ratio, processor=str.casefold, score_cutoff=75)
    return [names[name] for name, _, _ in near]


def _of_use(visit: Visit, step: Step, choices: Iterable[Choice]) -> Iterator[Choice]:
    """Someone who is only written about is no creator."""
    dataset = visit.view.dataset
    for choice in choices:
        if any(_is_used(dataset, step, iri) for iri in connections.aliases(dataset, choice.iri)):
            yield choice


def _is_used(dataset: ox.Store, step: Step, iri: str) -> bool:
    node = ox.NamedNode(iri)
    for name in PATHS[step].split("|"):
        link = ox.NamedNode(expand(name.removeprefix("^")))
        if any(stated(dataset, node, link) if name.startswith("^") else stated(dataset, None, link, node)):
            return True
    return step in {"about", "place", "genre"} and bool(connections.narrower(dataset, iri))


def _equals(dataset: ox.Store, step: Step, iri: str, with_narrower: bool) -> list[str]:
    """Functions are linked by their types."""
    same = connections.aliases(dataset, iri)
    if step != "function":
        return same
    types = [quad.object for quad in stated(dataset, ox.NamedNode(iri), _ACTIVITY_TYPE)]
    for each in types:
        same += connections.aliases(dataset, each.value) if isinstance(each, ox.NamedNode) else []
    same = connections.with_narrower(dataset, same) if with_narrower else same
    activities = (quad.subject for each in same for quad in stated(dataset, None, _ACTIVITY_TYPE, ox.NamedNode(each)))
    return [*same, *(each.value for each in activities if isinstance(each, ox.NamedNode))]
