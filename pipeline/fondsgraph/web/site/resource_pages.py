"""The page of anything that has no page of its own kind."""

from typing import NamedTuple

import pyoxigraph as ox
from starlette.responses import Response

from fondsgraph.rdf.namespaces import compact
from fondsgraph.rico.resources import Resource, label_in
from fondsgraph.rico.things.connections import aliases
from fondsgraph.search.documents import Hit
from fondsgraph.web.serving.visit import Visit
from fondsgraph.web.site.listing import listed
from fondsgraph.web.site.sections.company import hits_at
from fondsgraph.web.site.sections.fields import grouped
from fondsgraph.web.site.topic_page import topic_page

_MOST_STATEMENTS = 200


class Statement(NamedTuple):
    name: str
    text: str
    target: str = ""


def other_page(visit: Visit, resource: Resource) -> Response:
    view, described, title = visit.view, resource.described(), resource.label()
    if title and (level := resource.kind_of_term()):
        return topic_page(visit, resource, Hit(resource.iri, "term", title, level=level))
    return visit.page(
        "resource", iri=resource.iri, title=title, statements=[] if described else _statements(visit, resource),
        fields=grouped(resource.entries("document")) if described else [], described=hits_at(view, described),
        linked=listed(visit, "page", links=aliases(view.dataset, resource.iri)),
    )  # fmt: skip


def _statements(visit: Visit, resource: Resource) -> list[Statement]:
    own = {quad.triple for quad in resource.quads if quad.subject == ox.NamedNode(resource.iri)}
    statements = []
    for triple in sorted(own, key=str)[:_MOST_STATEMENTS]:
        name, value = compact(triple.predicate.value), triple.object
        if isinstance(value, ox.NamedNode):
            statements.append(Statement(name, label_in(visit.view.dataset, value.value), value.value))
        elif isinstance(value, ox.Literal):
            statements.append(Statement(name, value.value))
    return statements
