"""The page that finds, and the one that lists all values of a facet."""

import re
from functools import partial
from typing import Any, NamedTuple

from starlette.responses import RedirectResponse, Response

from fondsgraph.rico.summary import alphabetical_key
from fondsgraph.search.documents import FACETS, Hit
from fondsgraph.search.finding import FACET_VALUES, ORDERS, Bounds, Hits
from fondsgraph.search.names import name_words
from fondsgraph.web.safe_html import highlighted, snippet
from fondsgraph.web.serving.visit import Visit
from fondsgraph.web.site.listing import Listing

_HITS = 20
_DEEPEST_PAGE = 500
_VALUES, _MOST_VALUES = 100, 50_000
_LONGEST_STEP = 70


class _Step(NamedTuple):
    """A unit on the way down to a hit."""

    hit: Hit
    address: str
    title: str


def search(visit: Visit) -> Response:
    given, index = visit.parameters, visit.view.search
    words, bounds = given.get("q", ""), _bounds(visit)
    chosen = {name: list(dict.fromkeys(given.getlist(name))) for name in FACETS}
    if given.get("facet") in FACETS:
        return _all_values(visit, words, chosen, bounds)
    is_narrowed = bounds != Bounds() or any(chosen.values())
    if not is_narrowed and "page" not in given and (unit := index.with_code(words)):
        return RedirectResponse(visit.link(unit.iri), 303)
    order, number = given.get("sort", ""), min(visit.page_number(), _DEEPEST_PAGE)
    found = index.find(words, chosen, (number - 1) * _HITS, _HITS, bounds, order)
    return visit.page(
        "search", words=words, chosen=chosen, bounds=bounds, is_narrowed=is_narrowed, order=order, orders=ORDERS,
        within=index.one(bounds.within) if bounds.within else None, no_years=_no_years(visit),
        total=found.total, hits=Listing(found.hits, min(found.total, _DEEPEST_PAGE * _HITS), number, size=_HITS),
        correction="" if found.total else index.correction(words, chosen, bounds),
        facets=_facets(found, chosen), ways=_ways(visit, found), passages=_passages(found),
        highlighted=partial(highlighted, words=found.highlight),
        snippets={hit.iri: _snippet(hit, found.highlight) for hit in found.hits},
    )  # fmt: skip


def _year(visit: Visit, name: str) -> int | None:
    given = visit.parameters.get(name, "").strip()
    return int(given) if re.fullmatch(r"-?[0-9]{1,4}", given) else None


def _no_years(visit: Visit) -> list[str]:
    """What was given as a year, and is none."""
    given = {name: visit.parameters.get(name, "").strip() for name in ("from", "to")}
    return [text for name, text in given.items() if text and _year(visit, name) is None]


def _bounds(visit: Visit) -> Bounds:
    first, last = _year(visit, "from"), _year(visit, "to")
    if first is not None and last is not None and first > last:
        first, last = last, first
    return Bounds(visit.parameters.get("within", ""), first, last, online=bool(visit.parameters.get("online")))


def _in_time(value: tuple[str, int]) -> int:
    return int(value[0])


def _facets(found: Hits, chosen: dict[str, list[str]]) -> dict[str, dict[str, Any]]:
    """Those with a value that would narrow the search."""
    facets = {}
    for name, counted in found.facets.items():
        values = [(value, count) for value, count in counted[:FACET_VALUES] if value not in chosen[name]]
        has_more = len(counted) > FACET_VALUES
        if has_more or any(count < found.total for _, count in values):
            facets[name] = {"shown": sorted(values, key=_in_time) if name == "period" else values, "has_more": has_more}
    return facets


def _ways(visit: Visit, found: Hits) -> dict[str, list[_Step]]:
    """By a hit's parent. Hits share most of their steps, so each is made once."""
    ways = {hit.parent: visit.view.search.above(hit) for hit in found.hits}
    units = {unit.iri: unit for way in ways.values() for unit in way}
    steps = {
        iri: _Step(unit, visit.link(iri), highlighted(_shortened(unit.title), found.highlight))
        for iri, unit in units.items()
    }
    return {parent: [steps[unit.iri] for unit in way] for parent, way in ways.items()}


def _shortened(title: str) -> str:
    start = title[:_LONGEST_STEP]
    return title if start == title else f"{start.rpartition(' ')[0] or start} …"


def _snippet(hit: Hit, words: re.Pattern[str] | None) -> str:
    """A lone word such as `Open` says nothing without its field, and is shown only if it was searched for."""
    lines = [line for line in hit.text.split("\n") if line not in (hit.code, hit.dates)]
    return snippet("\n".join(line for line in lines if " " in line or (words and words.search(line))), words)


def _passages(found: Hits) -> dict[str, str]:
    """From the documents that have one of the words."""
    words, texts = found.highlight, ((hit.iri, found.words_of(hit)) for hit in found.hits)
    return {iri: snippet(text, words) for iri, text in texts if words and words.search(text)}


def _all_values(visit: Visit, words: str, chosen: dict[str, list[str]], bounds: Bounds) -> Response:
    name, typed, number = visit.parameters["facet"], visit.parameters.get("having", ""), visit.page_number()
    values = visit.view.search.facet(name, _MOST_VALUES, words, chosen, bounds)
    if wanted := name_words(typed):
        folded = ((value, " ".join(name_words(value[0]))) for value in values)
        values = [value for value, text in folded if all(word in text for word in wanted)]
    is_by_name = visit.parameters.get("by") == "name"
    if name == "period":
        values.sort(key=_in_time)
    elif is_by_name:
        values.sort(key=lambda value: alphabetical_key(value[0]))
    kept = [pair for pair in visit.parameters.multi_items() if pair[0] not in {"having", "page", "lang"}]
    return visit.page(
        "facet", name=name, words=words, typed=typed, is_by_name=is_by_name, kept=kept,
        values=values[(number - 1) * _VALUES : number * _VALUES], pages=Listing([], len(values), number, size=_VALUES),
    )  # fmt: skip
