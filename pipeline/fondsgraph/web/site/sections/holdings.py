"""The lists of what names an agent or subject, which a visitor can narrow to one decade."""

from collections.abc import Mapping, Sequence

from fondsgraph.web.serving.visit import Visit
from fondsgraph.web.site.listing import Listing, listed

_SIZE = 20
SECTORS = ("archive", "library", "museum")
RECORD_SORTS = ("unit", "record")


def chosen_decade(visit: Visit) -> str:
    return visit.parameters.get("period", "")


def records(
    visit: Visit, parameter: str, but_not: Mapping[str, Sequence[str]] | None = None, **keys: Sequence[str]
) -> Listing:
    narrowed = {"period": [chosen_decade(visit)]} if chosen_decade(visit) else {}
    return listed(visit, parameter, but_not, _SIZE, **keys, **narrowed)
