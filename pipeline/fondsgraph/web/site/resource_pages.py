"""The page of a unit, and of anything that has no page of its own kind."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

import pyoxigraph as ox
from starlette.responses import Response

from fondsgraph.model.description import Entry, of_kind
from fondsgraph.model.dublin_core import RECORD_KINDS, RELATION_KINDS
from fondsgraph.model.roles.meanings import kind_by_role
from fondsgraph.rdf.namespaces import compact
from fondsgraph.rico.iris import segment
from fondsgraph.rico.resources import Resource, label_in
from fondsgraph.rico.things.connections import aliases
from fondsgraph.search.documents import Hit
from fondsgraph.web.serving.visit import Visit
from fondsgraph.web.site.listing import listed

_MOST_STATEMENTS = 200
_NOT_SHOWN = {"identification_heading", "description_type", "binary"}


class Statement(NamedTuple):
    name: str
    text: str
    target: str = ""


def grouped(entries: Iterable[Entry]) -> list[tuple[str, str, list[Entry]]]:
    """Each field with its entries, under the source's own heading where it has one."""
    groups: dict[tuple[str, str], list[Entry]] = {}
    for entry in entries:
        if entry.kind not in _NOT_SHOWN:
            groups.setdefault((kind_by_role(entry), entry.details.get("heading", "")), []).append(entry)
    return [(kind, heading, members) for (kind, heading), members in groups.items()]


def unit_page(visit: Visit, resource: Resource, unit: Hit) -> Response:
    """Also of a library's or museum's record."""
    is_record, entries = unit.sort == "record", resource.entries(unit.sort)
    hidden = RECORD_KINDS if not is_record and of_kind(entries, "ac_identifier") else {"ac_sector"}
    own = [
        each for each in entries if each.kind not in hidden and (each.text != unit.title or "title" not in each.kind)
    ]
    parts = listed(visit, "page", parent=[unit.iri]) if unit.has_parts or is_record else None
    same = aliases(visit.view.dataset, unit.iri)[1:] if is_record else []
    return visit.page(
        "unit", unit=unit, above=visit.view.search.above(unit), fields=grouped(_with_records(visit, unit, own)),
        parts=parts, others=visit.view.search.having(0, 50, iri=same).hits if same else [],
    )  # fmt: skip


def _with_records(visit: Visit, unit: Hit, entries: list[Entry]) -> Iterator[Entry]:
    """Shows another record by its title, where the store has it."""
    for entry in entries:
        number = entry.details.get("refers_to") if entry.kind in RELATION_KINDS else ""
        other = visit.view.search.one(f"{unit.iri.rpartition('/')[0]}/{segment(number)}") if number else None
        yield replace(entry, text=other.title, target=other.iri) if other else entry


def other_page(visit: Visit, resource: Resource) -> Response:
    described = resource.described()
    return visit.page(
        "resource", iri=resource.iri, title=resource.label(),
        statements=[] if described else statements_of(visit, resource),
        fields=grouped(resource.entries("document")) if described else [],
        described=visit.view.search.having(0, 50, iri=described).hits if described else [],
        linked=listed(visit, "page", links=aliases(visit.view.dataset, resource.iri)),
    )  # fmt: skip


def statements_of(visit: Visit, resource: Resource) -> list[Statement]:
    own = {quad.triple for quad in resource.quads if quad.subject == ox.NamedNode(resource.iri)}
    statements = []
    for triple in sorted(own, key=str)[:_MOST_STATEMENTS]:
        name, value = compact(triple.predicate.value), triple.object
        if isinstance(value, ox.NamedNode):
            statements.append(Statement(name, label_in(visit.view.dataset, value.value), value.value))
        elif isinstance(value, ox.Literal):
            statements.append(Statement(name, value.value))
    return statements
