"""The home page, and the lists of what the site has."""

from starlette.responses import Response

from fondsgraph.search.documents import FOLLOWER
from fondsgraph.web.serving.visit import Visit
from fondsgraph.web.site.listing import listed

_MOST_CATALOGUES = 50


def home(visit: Visit) -> Response:
    counts = {sort: visit.view.search.having(0, 1, sort=[sort]).total for sort in ("unit", "agent", "record")}
    catalogues = visit.view.search.counts("source", _MOST_CATALOGUES, sort=["record"]) if counts["record"] else []
    return visit.page("home", holdings=listed(visit, "page", parent=["none"]), counts=counts, catalogues=catalogues)


def agents(visit: Visit) -> Response:
    return visit.page("agents", agents=listed(visit, "page", sort=["agent"]))


def topics(visit: Visit) -> Response:
    lists = {
        sort: listed(visit, sort, {"graph": [FOLLOWER]}, search=visit.view.things(), sort=[sort])
        for sort in ("scheme", "subject", "place")
    }
    return visit.page("topics", lists=lists)


ROUTES = {"/": home, "/agents": agents, "/subjects": topics}
