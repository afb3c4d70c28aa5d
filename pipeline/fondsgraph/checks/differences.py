"""Compares two graphs of one description, unit by unit. Only the units that differ are held."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping

import pyoxigraph as ox

from fondsgraph.model.findings import Finding, Log
from fondsgraph.rdf.namespaces import compact
from fondsgraph.rico.lift.pieces import Origin

_MOST_SHOWN = 6
_REMEDY = (
    "Keep the source as well as the graph. If the way back was EAD3 or the source's own version, please report this."
)
Statements = Callable[[], Iterable[ox.Quad]]
"""Gives them anew each time."""


def differences(before: Statements, after: Statements, base_iri: str) -> dict[str, list[str]]:
    """For each resource that differs, what it has lost and gained."""
    sums = Counter[str]()
    for sign, quads in ((1, before()), (-1, after())):
        for quad in quads:
            sums[_resource(quad)] += sign * hash(quad)
    old, new = ({quad for quad in quads() if sums[_resource(quad)]} for quads in (before, after))
    changes: dict[str, list[str]] = {}
    for verb, quads in (("Lost", old - new), ("Gained", new - old)):
        for quad in sorted(quads, key=lambda quad: (not str(quad.object).startswith('"'), str(quad))):
            resource, _, node = str(quad.subject).strip("<>").partition("#")
            value = str(quad.object).replace(base_iri, "")[:160]
            where = f" on #{node}" if node else ""
            changes.setdefault(resource, []).append(f"{verb} {compact(quad.predicate.value)} {value}{where}.")
    return changes


def _resource(quad: ox.Quad) -> str:
    return str(quad.subject).strip("<>").partition("#")[0]


def report_differences(changes: Mapping[str, list[str]], origins: Mapping[str, Origin], log: Log) -> None:
    findings = []
    for resource, lines in changes.items():
        line, unit, _ = origins.get(resource, Origin())
        more = f" And {len(lines) - _MOST_SHOWN} more." if len(lines) > _MOST_SHOWN else ""
        message = " ".join(lines[:_MOST_SHOWN]) + more
        findings.append(Finding("violation", "differs", message, _REMEDY, log.source, line, unit or resource))
    log.findings += sorted(findings, key=lambda finding: finding.line)
