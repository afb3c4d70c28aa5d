"""What a graph holds, told from the few statements that matter: its units and agents, and terms that RiC-O lacks."""

import re
from functools import cache
from itertools import chain

import pyoxigraph as ox

from fondsgraph.rdf.namespaces import PREFIXES, expand
from fondsgraph.rdf.ntriples import NTriples, contains, size_of, statements_with
from fondsgraph.rico.lower.stored_graph import graph_of
from fondsgraph.rico.vocabulary import ANY_UNIT, UNIT_CLASSES, ancestors, terms

_RICO = re.escape(PREFIXES["rico"])
_RICO_TERM = re.compile(rf"{_RICO}([^>\n]*> .)".encode())


def with_doubtful_terms(ntriples: bytes) -> list[ox.Quad]:
    """The statements that may use a term which RiC-O lacks, or a class as a property or the other way."""
    doubtful = []
    for found in set(_RICO_TERM.findall(ntriples)):
        word, _, after = found.decode(errors="ignore").partition("> ")
        if not (term := terms().get(f"rico:{word}")) or (term.sort == "class") != (after == "."):
            doubtful.append(re.escape(word))
    return list(statements_with(ntriples, f"{_RICO}(?:{'|'.join(doubtful)})> ")) if doubtful else []


@cache
def _counted_terms() -> str:
    classes = [name for name in terms() if not ancestors(name).isdisjoint({*UNIT_CLASSES, "rico:Agent"})]
    names = (*classes, "rico:describesOrDescribed", "rico:isOrWasDescribedBy", ANY_UNIT, "rico:rankInSequence")
    return f"{_RICO}(?:{'|'.join(name.removeprefix('rico:') for name in names)})> "


def count_described(ntriples: NTriples) -> tuple[int, int, int]:
    """Units, agents and catalogue records. Documents are no units, and an agent that is only named is no agent."""
    record = expand("fg:CatalogueRecord")
    records = statements_with(ntriples, re.escape(record)) if contains(ntriples, record.encode()) else ()
    graph = graph_of(chain(statements_with(ntriples, _counted_terms()), records), size_of(ntriples))
    units = set[str]().union(*map(graph.of_class, UNIT_CLASSES))
    # With no narrower class and no place in a description, it is only linked to.
    bare = graph.of_class(ANY_UNIT) - units
    units |= {
        iri for iri in bare if graph.text(iri, "rico:rankInSequence") or graph.links(iri, "rico:isOrWasDescribedBy")
    }
    return (
        sum(not graph.links(unit, "rico:describesOrDescribed") for unit in units),
        sum(bool(graph.links(agent, "rico:isOrWasDescribedBy")) for agent in graph.of_class("rico:Agent")),
        len(graph.of_class("fg:CatalogueRecord")),
    )
