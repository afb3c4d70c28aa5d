"""The page of a unit, and of a library's or museum's record."""

from collections.abc import Iterator
from dataclasses import replace

from starlette.responses import Response

from fondsgraph.model.description import Entry, of_kind, text_of
from fondsgraph.model.dublin_core import RECORD_KINDS, RELATION_KINDS
from fondsgraph.model.identity.headings import heading_key
from fondsgraph.rico.iris import segment
from fondsgraph.rico.resources import Resource
from fondsgraph.rico.things.connections import aliases, linked
from fondsgraph.rico.things.documents import origin_of
from fondsgraph.search.documents import Hit
from fondsgraph.web.serving.served_store import View
from fondsgraph.web.serving.visit import Visit
from fondsgraph.web.site.listing import PAGE_SIZE, Listing, listed
from fondsgraph.web.site.sections.citation import cite_record, cite_unit
from fondsgraph.web.site.sections.company import hits_at
from fondsgraph.web.site.sections.context import context_of
from fondsgraph.web.site.sections.fields import grouped, laid_out
from fondsgraph.web.site.sections.headings import beyond_heading, heading_dates
from fondsgraph.web.site.sections.tree import tree_around


def unit_page(visit: Visit, resource: Resource, unit: Hit) -> Response:
    entries = resource.entries(unit.sort)
    if unit.sort == "record":
        return _record_page(visit, unit, entries)
    hidden = RECORD_KINDS if of_kind(entries, "ac_identifier") else {"ac_sector"}
    own = grouped(beyond_heading([each for each in entries if each.kind not in hidden], unit.title, unit.code))
    way = [*visit.view.search.above(unit), unit]
    context, dates = context_of(visit.view, way, entries), heading_dates(entries)
    links = visit.brand.links(
        reference=context.reference, identifier=unit.code, title=unit.title, iri=unit.iri,
        names=[unit.source, context.holder or context.origin.agency],
    )  # fmt: skip
    return visit.page(
        "unit", unit=unit, way=way, dates=dates, context=context, layout=laid_out([*own, *context.inherited]),
        tree=tree_around(visit.view, way), parts=_parts(visit, unit), links=links,
        typed=visit.parameters.get("filter", "").strip(),
        citation=cite_unit(way, dates, entries, context), address=visit.address_of(unit.iri),
    )  # fmt: skip


def _parts(visit: Visit, unit: Hit) -> Listing | None:
    if not unit.has_parts:
        return None
    if not (typed := visit.parameters.get("filter", "").strip()):
        return listed(visit, "page", parent=[unit.iri])
    number = visit.page_number()
    found = visit.view.search.parts(unit.iri, typed, (number - 1) * PAGE_SIZE, PAGE_SIZE)
    return Listing(found.hits, found.total, number)


def _record_page(visit: Visit, record: Hit, entries: list[Entry]) -> Response:
    view, number, dates = visit.view, text_of(entries, "ac_identifier"), heading_dates(entries)
    own = [each for each in beyond_heading(entries, record.title, "") if each.kind not in {"ac_sector", "ac_source"}]
    # MARC's link to the resource is its identifier too.
    forms = {each.text for each in of_kind(own, "dc_has_format")}
    own = [each for each in own if each.kind != "dc_identifier" or each.text not in forms]
    return visit.page(
        "record", record=record, above=view.search.above(record), dates=dates,
        layout=laid_out(grouped(_with_targets(view, record, own))), parts=listed(visit, "page", parent=[record.iri]),
        others=hits_at(view, aliases(view.dataset, record.iri)[1:]), origin=origin_of(view.dataset, record.iri),
        links=visit.brand.links(
            reference=number, identifier=number, title=record.title, iri=record.iri, names=[record.source]
        ),
        citation=cite_record(record, dates, entries), address=visit.address_of(record.iri),
    )  # fmt: skip


def _with_targets(view: View, record: Hit, entries: list[Entry]) -> Iterator[Entry]:
    """A record has its subjects and other records as text. Each leads to its page, where the store has one."""
    about = hits_at(view, linked(view.dataset, record.iri, "dcterms:subject"))
    subjects = {heading_key(name): hit.iri for hit in about for name in (*hit.names, hit.title)}
    for entry in entries:
        number = entry.details.get("refers_to") if entry.kind in RELATION_KINDS else ""
        if other := number and view.search.one(f"{record.iri.rpartition('/')[0]}/{segment(number)}"):
            yield replace(entry, text=other.title, target=other.iri)
        elif entry.kind == "dc_subject":
            yield replace(entry, target=entry.target or subjects.get(heading_key(entry.text), ""))
        else:
            yield entry
