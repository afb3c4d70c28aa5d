"""Runs a user's shapes on an engine that has all that they need."""

import re
from contextlib import suppress
from functools import lru_cache

import pyoxigraph as ox

from fondsgraph.checks.engines import Result, run_advanced, run_engine
from fondsgraph.checks.generated_shapes import SHAPES
from fondsgraph.model.errors import FondsgraphError, SourceError, UsageError
from fondsgraph.model.findings import Log, Rule
from fondsgraph.rdf.syntaxes import parse_turtle

PROBE = f"{SHAPES}probe-"
"""A probe has the targets of one of the user's shapes, and fails on all of them. So it tells that there were some."""

_SH = "http://www.w3.org/ns/shacl#"
# Core, but for its comparisons: the fast engine cannot order years.
_FAST_ENGINE_HAS = re.compile(
    "target(Class|Node|SubjectsOf|ObjectsOf)|path|(inverse|alternative|zeroOrMore|oneOrMore|zeroOrOne)Path"
    "|class|datatype|nodeKind|(min|max)(Count|Length)|pattern|flags|languageIn|uniqueLang|equals|disjoint"
    "|not|and|or|xone|node|property|qualified(ValueShape|MinCount|MaxCount)|closed|ignoredProperties|hasValue|in"
    "|message|severity|deactivated|name|description|order|group|defaultValue"
)


def reached(probe_or_node: str) -> Rule:
    """What the log is told of a probe that had a target, or of a `sh:targetNode` that the graph has."""
    return "shapes", probe_or_node


@lru_cache(maxsize=4)
def _needs(shapes: str) -> tuple[bool, frozenset[str]]:
    """Whether the fast engine will do, and the nodes that are targets by name."""
    quads = [quad for quad in parse_turtle(shapes) if quad.predicate.value.startswith(_SH)]
    is_plain = all(_FAST_ENGINE_HAS.fullmatch(quad.predicate.value.removeprefix(_SH)) for quad in quads)
    return is_plain, frozenset(str(quad.object) for quad in quads if quad.predicate == ox.NamedNode(f"{_SH}targetNode"))


def own_results(shapes: str, turtle: str, engine: str, log: Log) -> list[Result]:
    """`shapes` are the `ntriples` of `OwnShapes`, and `turtle` must have the `class_hierarchy`."""
    is_plain, nodes = _needs(shapes)
    results = _run(shapes, turtle, is_fast=is_plain and engine == "fast")
    probes = {result.shape for result in results if result.shape.startswith(f"<{PROBE}")}
    log.matched_rules.update(map(reached, probes))
    if nodes:
        terms = (str(term) for quad in parse_turtle(turtle) for term in (quad.subject, quad.object))
        log.matched_rules.update(map(reached, nodes.intersection(terms)))
    return [result for result in results if result.shape not in probes]


def _run(shapes: str, turtle: str, is_fast: bool) -> list[Result]:
    if is_fast:
        with suppress(UsageError, SourceError):  # such as a pattern that looks ahead
            return run_engine("fast", shapes, turtle)
    try:
        return run_advanced(shapes, turtle)
    except (FondsgraphError, MemoryError):
        raise
    except Exception as error:  # pyshacl lets through whatever a query or a pattern raises
        raise SourceError("not-checked", f"The SHACL engine failed: {error}.", "Mend the shapes.") from None
