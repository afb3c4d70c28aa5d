"""The page that finds."""

from functools import partial

from starlette.responses import Response

from fondsgraph.search.documents import FACETS
from fondsgraph.search.finding import Hits
from fondsgraph.web.safe_html import highlighted, snippet
from fondsgraph.web.serving.visit import Visit
from fondsgraph.web.site.listing import Listing

_HITS = 20
_DEEPEST_PAGE = 500


def _passages(visit: Visit, found: Hits) -> dict[str, str]:
    """From the documents that have one of the words."""
    if not found.highlight:
        return {}
    texts = ((hit.iri, visit.view.search.words_of(hit)) for hit in found.hits)
    return {iri: snippet(text, found.highlight) for iri, text in texts if found.highlight.search(text)}


def search(visit: Visit) -> Response:
    words, number = visit.parameters.get("q", ""), min(visit.page_number(), _DEEPEST_PAGE)
    chosen = {name: visit.parameters.getlist(name) for name in FACETS}
    found = visit.view.search.find(words, chosen, (number - 1) * _HITS, _HITS)
    facets = {name: dict.fromkeys(chosen[name], 0) | dict(found.facets.get(name, ())) for name in FACETS}
    facets["period"] = dict(sorted(facets["period"].items(), key=lambda each: each[0].zfill(5)))
    return visit.page(
        "search", words=words, chosen=chosen, facets=facets, total=found.total,
        hits=Listing(found.hits, min(found.total, _DEEPEST_PAGE * _HITS), number, size=_HITS),
        highlighted=partial(highlighted, words=found.highlight), snippet=partial(snippet, words=found.highlight),
        passages=_passages(visit, found),
    )  # fmt: skip
