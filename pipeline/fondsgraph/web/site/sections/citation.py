"""A citation to copy: the thing first, and then where it is found."""

from collections.abc import Iterable, Sequence

from fondsgraph.model.description import Entry, of_kind, text_of
from fondsgraph.model.dublin_core import MAKER_KINDS
from fondsgraph.search.documents import Hit
from fondsgraph.web.site.sections.context import Context
from fondsgraph.web.wording import dates_beside

_MOST_MAKERS = 3


def cite_unit(way: Sequence[Hit], dates: str, entries: list[Entry], context: Context) -> str:
    unit, fonds = way[-1], way[0]
    title = unit.title or next((each.title for each in reversed(way[1:]) if each.title), "")
    containers = (f"{each.details.get('type', '')} {each.text}".strip() for each in of_kind(entries, "container"))
    return _sentences(
        _listed([title, dates_beside(dates, title)]),
        _listed([fonds.title if fonds is not unit else "", context.reference, *containers]),
        context.holder or context.origin.agency,
    )


def cite_record(record: Hit, dates: str, entries: list[Entry]) -> str:
    makers = "; ".join(each.text for each in of_kind(entries, *MAKER_KINDS)[:_MOST_MAKERS])
    published = _listed([text_of(entries, "dc_publisher"), dates_beside(dates, record.title)])
    return _sentences(makers, record.title, published, _listed([record.source, text_of(entries, "ac_identifier")]))


def _listed(parts: Iterable[str]) -> str:
    return ", ".join(part.rstrip(" ,") for part in parts if part)


def _sentences(*parts: str) -> str:
    return " ".join(part if part[-1] in ".?!" else f"{part}." for part in parts if part)
