"""What one state of the store has to ask about. Each list is made when it is first needed."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache, partial
from pathlib import Path
from typing import NamedTuple
from weakref import WeakKeyDictionary

import pyoxigraph as ox

from fondsgraph.model.dublin_core import SECTORS
from fondsgraph.rdf.namespaces import expand
from fondsgraph.rico.graph import Graph
from fondsgraph.rico.links import stated, with_property
from fondsgraph.rico.lower.descriptions import level_of
from fondsgraph.rico.resources import label_in
from fondsgraph.web.pages import say
from fondsgraph.web.questions.query_text import PATHS
from fondsgraph.web.questions.question import Kind, Step
from fondsgraph.web.serving.query_jobs import QueryJob
from fondsgraph.web.serving.served_store import View
from fondsgraph.web.serving.visit import Visit
from fondsgraph.web.serving.worker_pool import WorkerPool

_FACETS: dict[Step, str] = {"creator": "creator", "about": "subject", "place": "place"}
_HOLDINGS = ("unit", "record")
_MOST_KINDS, _MOST_COMMON, _ANSWERS_KEPT = 40, 100, 8
_TYPE, _GENRE = ox.NamedNode(expand("rdf:type")), ox.NamedNode(expand("rico:DocumentaryFormType"))


class Choice(NamedTuple):
    iri: str
    name: str
    detail: str = ""
    """What tells it from a namesake."""
    other_names: tuple[str, ...] = ()


class Stock:
    def __init__(self, view: View, pool: WorkerPool) -> None:
        self._dataset, self._search = view.dataset, view.search
        self._listed: dict[Step, list[Choice]] = {}
        self._common: dict[Step, list[str]] = {}
        self.records: Callable[[str], list[str]] = lru_cache(_ANSWERS_KEPT)(partial(_records, pool, view.folder))
        """The IRIs that a query finds. The last answers are kept, for their next pages."""

    def listed(self, step: Step) -> list[Choice]:
        """All functions, genres or holders, which are few. The most used come first."""
        if step not in self._listed:
            uses = Counter(
                quad.object for name in PATHS[step].split("|") for quad in with_property(self._dataset, name)
            )
            nodes = [node for node, _ in uses.most_common() if isinstance(node, ox.NamedNode)]
            if step == "genre":  # an agent's type has one of these properties too
                nodes = [node for node in nodes if any(stated(self._dataset, node, _TYPE, _GENRE))]
            named = (Choice(node.value, label_in(self._dataset, node.value)) for node in nodes)
            self._listed[step] = [choice for choice in named if choice.name]
        return self._listed[step]

    def common_names(self, step: Step) -> list[str]:
        """For the browser to offer while one types, the commonest first."""
        if step not in self._common:
            if step in _FACETS:
                names = [name for name, _ in self._search.counts(_FACETS[step], _MOST_COMMON, sort=_HOLDINGS)]
            elif step == "within":
                tops = self._search.having(0, _MOST_COMMON, parent=["none"]).hits
                names = [hit.title for hit in tops if hit.has_parts and hit.title]
            else:
                names = [choice.name for choice in self.listed(step)[:_MOST_COMMON]]
            self._common[step] = list(dict.fromkeys(names))
        return self._common[step]

    @cached_property
    def kinds(self) -> list[Kind]:
        """Of each sort, the commonest first."""
        sectors, types = dict(self._search.counts("sector", _MOST_KINDS, sort=_HOLDINGS)), self._level_types()
        levels = (name for name, _ in self._search.counts("level", _MOST_KINDS, sort=["unit"]))
        return [
            *(Kind("sector", name) for name in SECTORS if name in sectors),
            *(Kind("unit", name, types.get(name, ())) for name in levels if name in types or name == "item"),
            *(Kind("record", words[0], tuple(words)) for words in self._record_types()),
        ]

    def kind(self, key: str) -> Kind | None:
        return next((kind for kind in self.kinds if kind.answers_to(key)), None)

    def _record_types(self) -> Iterable[list[str]]:
        """Those that are shown alike, such as `Text` and the Danish `tekst`, are one choice."""
        types: dict[str, list[str]] = {}
        for name, _ in self._search.counts("level", _MOST_KINDS, sort=["record"]):
            types.setdefault(say("en", f"levels.{name}"), []).append(name)
        return types.values()

    def _level_types(self) -> dict[str, tuple[str, ...]]:
        quads = (quad for name in ("rico:hasRecordSetType", "fg:level") for quad in with_property(self._dataset, name))
        types: dict[str, tuple[str, ...]] = {}
        for node, example in {quad.object: quad for quad in quads}.items():
            if isinstance(node, ox.NamedNode) and isinstance(example.subject, ox.NamedNode):
                name = level_of(Graph([example, *stated(self._dataset, node, None)]), example.subject.value)
                types[name] = tuple(sorted({*types.get(name, ()), node.value}))
        return types


def _records(pool: WorkerPool, folder: Path | None, sparql: str) -> list[str]:
    """The oldest first, and the undated last."""
    rows = pool.run(folder, QueryJob(sparql, frozenset(), pool.limits.result_mib).texts)
    return list(dict.fromkeys(iri for _, _, iri in sorted((not begins, begins, iri) for iri, begins in rows)))


_stocks: WeakKeyDictionary[View, Stock] = WeakKeyDictionary()


def stock_of(visit: Visit) -> Stock:
    """It goes with the view, so that an old state's files are let go."""
    return _stocks.get(visit.view) or _stocks.setdefault(visit.view, Stock(visit.view, visit.site.pool))
