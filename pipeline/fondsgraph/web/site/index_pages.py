"""The home page, and the lists of what the site has."""

from collections import Counter
from typing import NamedTuple

from starlette.responses import Response

from fondsgraph.model.description import AGENT_TYPES, UNKNOWN_AGENT_TYPE
from fondsgraph.rico.things.connections import held_by
from fondsgraph.rico.things.documents import summary_of
from fondsgraph.rico.things.facts import AGENT_SORTS
from fondsgraph.search.documents import Hit
from fondsgraph.web.refusal import RefusalError
from fondsgraph.web.serving.served_store import View
from fondsgraph.web.serving.visit import Visit
from fondsgraph.web.site import finding_aid
from fondsgraph.web.site.listing import listed
from fondsgraph.web.site.sections.alphabet import count_of, index_of
from fondsgraph.web.site.sections.company import Companion, Company, all_holders, company_of, hits_at
from fondsgraph.web.site.sections.holdings import RECORD_SORTS, SECTORS, chosen_decade, records
from fondsgraph.web.site.sections.remembering import remembered

_ARCHIVES, _NAMES, _VOCABULARIES, _MOST_CATALOGUES = 12, 90, 12, 200
_ANY_AGENT = (*AGENT_TYPES, UNKNOWN_AGENT_TYPE)
_INDEXES: dict[str, dict[str, tuple[str, ...]]] = {
    "agents": {"sort": AGENT_SORTS, "level": _ANY_AGENT},
    "places": {"sort": ("place",), "level": ("place",)},
    "subjects": {"sort": ("subject",), "level": ("subject",)},
    "functions": {"sort": ("function",), "level": ("function",)},
}


class Catalogue(NamedTuple):
    name: str
    sector: str
    records: int


def home(visit: Visit) -> Response:
    view, archives = visit.view, index_of(visit, _ARCHIVES, parent=("none",))
    counts = {"archives": count_of(view, (("parent", ("none",)),)), "units": count_of(view, (("sort", ("unit",)),))}
    ways = {name: count_of(view, tuple(keys.items())) for name, keys in _INDEXES.items()}
    ways["holders"] = len(_holders(view)) + len(_catalogues(view))
    return visit.page(
        "home", archives=archives, counts=counts, ways={name: count for name, count in ways.items() if count},
        summaries={hit.iri: _summary(view, hit.iri) for hit in archives.listing.hits}, catalogues=_catalogues(view),
    )  # fmt: skip


def agents(visit: Visit) -> Response:
    kind = visit.parameters.get("kind", "")
    choices = {"": _INDEXES["agents"], "described": {"sort": ("agent",), "level": _ANY_AGENT}}
    choices |= {level: {"sort": AGENT_SORTS, "level": (level,)} for level in AGENT_TYPES}
    counts = {name: count_of(visit.view, tuple(keys.items())) for name, keys in choices.items()}
    index = index_of(visit, _NAMES, **choices.get(kind, choices[""]))
    return visit.page("index", name="agents", index=index, kinds=counts, kind=kind, commonest=_commonest(visit.view))


def topics(visit: Visit) -> Response:
    name = visit.path[1:]
    return visit.page(
        "index", name=name, index=index_of(visit, _NAMES, **_INDEXES[name]), commonest=_commonest(visit.view),
        schemes=listed(visit, "scheme", None, _VOCABULARIES, sort=["scheme"]) if name == "subjects" else None,
    )  # fmt: skip


def institutions(visit: Visit) -> Response:
    """The archives that hold something, and the libraries and museums. Those have a `catalogue`, and no IRI."""
    view = visit.view
    if not (name := visit.parameters.get("catalogue")):
        return visit.page("holders", holders=_holders(view), catalogues=_catalogues(view))
    if not (catalogue := next((each for each in _catalogues(view) if each.name == name), None)):
        raise RefusalError(404, "There is no such catalogue.")
    return visit.page(
        "catalogue", catalogue=catalogue, company=_company_in(view, name), decade=chosen_decade(visit),
        listing=records(visit, "page", sort=["record"], source=[name]),
    )  # fmt: skip


@remembered(1)
def _holders(view: View) -> list[Companion]:
    """Each with how much it holds, not counting the parts of those."""
    counts = Counter[str]()
    for holder in hits_at(view, all_holders(view)):
        held = held_by(view.dataset, holder.iri)
        counts[holder.leader or holder.iri] += view.search.having(0, 1, {"parent": held}, iri=held).total
    found: list[Hit] = sorted(hits_at(view, +counts), key=lambda hit: (hit.rank, hit.title))
    return [Companion(hit, counts[hit.iri]) for hit in found]


@remembered(1)
def _catalogues(view: View) -> list[Catalogue]:
    def counted(**keys: list[str]) -> dict[str, int]:
        return dict(view.search.counts("source", _MOST_CATALOGUES, sort=["record"], **keys))

    sectors = {name: sector for sector in SECTORS for name in counted(sector=[sector])}
    return [Catalogue(name, sectors.get(name, ""), count) for name, count in counted().items()]


@remembered(1)
def _commonest(view: View) -> dict[str, list[Companion]]:
    return company_of(view, view.search.among(sort=RECORD_SORTS), (), looked_at=2000).groups


@remembered(64)
def _company_in(view: View, catalogue: str) -> Company:
    return company_of(view, view.search.among(sort=["record"], source=[catalogue]), ())


@remembered(2048)
def _summary(view: View, iri: str) -> str:
    return summary_of(view.dataset, iri)


ROUTES = {
    "/": home, "/agents": agents, "/places": topics, "/subjects": topics, "/functions": topics,
    "/holders": institutions, "/finding-aid": finding_aid.page,
}  # fmt: skip
