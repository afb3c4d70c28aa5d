"""Tells crawlers which pages there are, and which to leave alone."""

from collections.abc import Callable
from urllib.parse import urlsplit

from lxml import etree
from starlette.responses import PlainTextResponse, Response

from fondsgraph.rico.things.facts import THING_SORTS
from fondsgraph.search.documents import FOLLOWER
from fondsgraph.search.finding import Hits
from fondsgraph.targets.xml.envelopes import Element, child, document
from fondsgraph.web.refusal import RefusalError
from fondsgraph.web.serving.visit import Visit

_NAMESPACE = "http://www.sitemaps.org/schemas/sitemap/0.9"
_PAGES_IN_A_PART, _LONGEST_ADDRESS = 10_000, 2047
"""So a part keeps within the protocol's 50,000 addresses and 50 MB."""
_ENDLESS = ("search?", "ask?", "query?", "sparql", "oai", "sru", "reconcile", "finding-aid", "*download=", "*format=")


def _robots(visit: Visit) -> Response:
    if visit.view.has_internal:
        return PlainTextResponse("User-agent: *\nDisallow: /\n")
    rules = "".join(f"Disallow: {urlsplit(visit.address).path}{path}\n" for path in _ENDLESS)
    return PlainTextResponse(f"User-agent: *\n{rules}\nSitemap: {visit.address}sitemap.xml\n")


def _sitemap(visit: Visit) -> Response:
    if visit.view.has_internal:
        raise RefusalError(404, "A store that holds what is not public has no sitemap.")
    parts = -(-_pages(visit, 0, 1).total // _PAGES_IN_A_PART) or 1
    if parts > 1 and "part" not in visit.parameters:
        root = _root("sitemapindex")
        for number in range(1, parts + 1):
            child(child(root, "sitemap"), "loc", f"{visit.address}sitemap.xml?part={number}")
    elif visit.page_number("part") <= parts:
        root = _part(visit, visit.page_number("part"))
    else:
        raise RefusalError(404, "The sitemap has no such part.")
    return Response(document(root), media_type="application/xml")


def _root(name: str) -> Element:
    return etree.Element(f"{{{_NAMESPACE}}}{name}", nsmap={None: _NAMESPACE})


def _pages(visit: Visit, offset: int, limit: int) -> Hits:
    """What is linked to another as the same has that one's page."""
    return visit.view.search.having(offset, limit, {"graph": [FOLLOWER]}, sort=("unit", "record", *THING_SORTS))


def _part(visit: Visit, number: int) -> Element:
    root = _root("urlset")
    if number == 1:
        child(child(root, "url"), "loc", visit.address)
    for hit in _pages(visit, (number - 1) * _PAGES_IN_A_PART, _PAGES_IN_A_PART).hits:
        address = visit.address_of(hit.iri)
        if "#" not in address and len(address) <= _LONGEST_ADDRESS:
            child(entry := child(root, "url"), "loc", address)
            if hit.sort not in THING_SORTS:  # the page of a shared thing changes with any source that names it
                child(entry, "lastmod", visit.view.catalogue.times[hit.state])
    return root


ROUTES: dict[str, Callable[[Visit], Response]] = {"/robots.txt": _robots, "/sitemap.xml": _sitemap}
