"""A hit as the Dublin Core record that `rebuild` would write."""

from fondsgraph.model.description import Agent, CatalogueRecord, Unit
from fondsgraph.model.findings import Log
from fondsgraph.model.roles.meanings import creators_among
from fondsgraph.search.documents import Hit
from fondsgraph.targets.dublin_core.units import Surroundings, source_of, unit_record
from fondsgraph.web.serving.served_store import View


def record_of(view: View, hit: Hit) -> CatalogueRecord:
    if hit.sort == "record":
        return CatalogueRecord(view.resource(hit.iri).entries("record"), iri=hit.iri)

    def authority(iri: str) -> Agent | None:
        found = view.search.one(iri) if iri else None
        return Agent(entries=view.resource(iri).entries("agent")) if found and found.sort == "agent" else None

    above = [view.resource(each.iri) for each in view.search.above(hit)]
    top = above[0] if above else view.resource(hit.iri)
    control = view.resource(top.document()).entries("document") if top.document() else []
    creators = (creators_among(each.entries("unit")) for each in reversed(above))
    parts = view.search.having(0, view.search.searcher.num_docs, parent=[hit.iri]).hits if hit.has_parts else []
    around = Surroundings(
        source_of(control, top.entries("unit"), top.iri),
        hit.parent,
        [part.iri for part in parts],
        next(filter(None, creators), []),
    )
    return unit_record(
        Unit(hit.level, entries=view.resource(hit.iri).entries("unit"), iri=hit.iri), around, authority, Log()
    )
