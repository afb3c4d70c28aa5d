"""Compares two graphs of one description, unit by unit."""

from fondsgraph.model.findings import Finding, Log
from fondsgraph.rdf.namespaces import compact
from fondsgraph.rdf.syntaxes import parse_turtle
from fondsgraph.rico.lift.pieces import Lifted

_MOST_SHOWN = 6
_REMEDY = (
    "Keep the source as well as the graph. If the way back was EAD3 or the source's own version, please report this."
)


def report_differences(before: Lifted, after: Lifted, log: Log) -> None:
    if before.turtle == after.turtle:
        return
    old, new = (set(parse_turtle(lifted.turtle)) for lifted in (before, after))
    changes: dict[str, list[str]] = {}
    for verb, quads in (("Lost", old - new), ("Gained", new - old)):
        for quad in sorted(quads, key=lambda quad: (not str(quad.object).startswith('"'), str(quad))):
            resource, _, node = str(quad.subject).strip("<>").partition("#")
            value = str(quad.object).replace(before.mapping.base_iri, "")[:160]
            where = f" on #{node}" if node else ""
            changes.setdefault(resource, []).append(f"{verb} {compact(quad.predicate.value)} {value}{where}.")
    findings = []
    for resource, lines in changes.items():
        line, unit = before.origin(resource)
        more = f" And {len(lines) - _MOST_SHOWN} more." if len(lines) > _MOST_SHOWN else ""
        message = " ".join(lines[:_MOST_SHOWN]) + more
        findings.append(Finding("violation", "differs", message, _REMEDY, log.source, line, unit or resource))
    log.findings += sorted(findings, key=lambda finding: finding.line)
