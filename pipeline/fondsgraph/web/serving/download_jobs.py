"""What a worker does for whole descriptions, which may be large."""

from collections.abc import Sequence
from contextlib import suppress
from copy import deepcopy
from datetime import date
from functools import lru_cache

import pyoxigraph as ox

from fondsgraph.files.names import file_stem
from fondsgraph.model.archival_records import drop_dublin_core
from fondsgraph.model.derivation import record_derivation
from fondsgraph.model.description import Description, owners
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.rdf import syntaxes
from fondsgraph.rico.crosswalk.mapping import Mapping
from fondsgraph.rico.graph import Graph
from fondsgraph.rico.iris import base_of, is_own_graph_name
from fondsgraph.rico.lift.descriptions import lift
from fondsgraph.rico.lower.descriptions import lower
from fondsgraph.rico.resources import Resource
from fondsgraph.runs.settings import today
from fondsgraph.targets.registry import XML_TARGETS
from fondsgraph.web.refusal import RefusalError

_RDF_TYPES = {"turtle": "text/turtle", "rdfxml": "application/rdf+xml"}


def _statements(dataset: ox.Store, graph_name: str) -> list[ox.Quad]:
    return list(dataset.quads_for_pattern(None, None, None, ox.NamedNode(graph_name)))


@lru_cache(maxsize=1)
def _lowered(dataset: ox.Store, graph_name: str) -> tuple[dict[str, Description], Mapping]:
    lowered = lower(Graph(_statements(dataset, graph_name)), Log(), Limits())
    return {owner.iri: each for each in lowered.descriptions for owner in owners(each)}, lowered.mapping


def whole_description(
    graph_name: str, iri: str, to: str, dataset: ox.Store, day: date | None = None
) -> tuple[str, bytes]:
    """The name and content of a file with the description that a unit, agent or record is in."""
    if to in _RDF_TYPES and (resource := Resource(dataset, iri)).is_record():
        record = resource.record()
        return "record.ttl", _as_rdf(record, Mapping(base_of(iri), record.language), to)
    if to in _RDF_TYPES and not is_own_graph_name(graph_name):
        return "graph.ttl", syntaxes.serialised(_statements(dataset, graph_name), _RDF_TYPES[to])
    descriptions, mapping = _lowered(dataset, graph_name)
    if iri in descriptions and to in _RDF_TYPES:
        return f"{file_stem(descriptions[iri])}.ttl", _as_rdf(descriptions[iri], mapping, to)
    if to in _RDF_TYPES or not isinstance(descriptions.get(iri), XML_TARGETS[to].takes):
        raise RefusalError(404, f"There is nothing to write as {to} at this address.")
    description = deepcopy(descriptions[iri])
    drop_dublin_core(description, Log())
    record_derivation(description, day or today())
    return f"{file_stem(description)}.xml", XML_TARGETS[to].write(description, Log())


def _as_rdf(description: Description, mapping: Mapping, to: str) -> bytes:
    turtle = lift([description], mapping, Log()).turtle
    return turtle if to == "turtle" else syntaxes.serialised(syntaxes.parse_turtle(turtle), _RDF_TYPES[to])


def whole_descriptions(wanted: Sequence[tuple[str, str, date]], to: str, dataset: ox.Store) -> dict[str, bytes]:
    """By IRI, without those that cannot be written so."""
    contents = {}
    for graph_name, iri, day in sorted(wanted):
        with suppress(RefusalError, SourceError):
            contents[iri] = whole_description(graph_name, iri, to, dataset, day)[1]
    return contents
