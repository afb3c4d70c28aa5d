"""Checks a graph against the shapes, and words each result for an archivist."""

import re
from collections.abc import Callable, Iterable
from functools import cache, lru_cache

import pyoxigraph as ox

from fondsgraph._bundle import bundled
from fondsgraph.checks.engines import Result, run_engine
from fondsgraph.checks.generated_shapes import (
    SCREEN,
    SHAPES,
    class_hierarchy,
    field_shapes,
    ontology_shapes,
    screening_shapes,
)
from fondsgraph.checks.link_shapes import link_shapes
from fondsgraph.checks.meaning import meaning_results
from fondsgraph.checks.places import FIELD_OF_SHAPE
from fondsgraph.model.errors import did_you_mean
from fondsgraph.model.findings import Finding, Log, Severity
from fondsgraph.rdf.namespaces import PREFIXES, compact
from fondsgraph.rico.crosswalk.mapping import Mapping
from fondsgraph.rico.lift.pieces import Origin
from fondsgraph.rico.vocabulary import terms

_SH = "http://www.w3.org/ns/shacl#"
# A shape that starts from a field, level or form has the resource at fault as its value.
_TERMS = tuple(f"<{PREFIXES[prefix]}" for prefix in ("field", "level", "ricform"))
_PREFIXED_NAME = re.compile(r"rico:([a-z]\w*)")
_WHOLE_IRI = re.compile(r"RiC/ontology#([a-z]\w*)")
_screen = cache(screening_shapes)
_ontology_shapes = lru_cache(maxsize=8)(ontology_shapes)


@cache
def bundled_shapes(name: str) -> str:
    return bundled("shapes", f"{name}.ttl").read_text(encoding="utf-8")


def _ontology_shapes_for(turtle: str) -> str:
    names = _PREFIXED_NAME.findall(turtle) if turtle.startswith("@") else _WHOLE_IRI.findall(turtle)
    return _ontology_shapes(frozenset(name for word in set(names) if (name := f"rico:{word}") in terms()))


@lru_cache(maxsize=8)
def _mapping_shapes(properties: tuple[tuple[str, str], ...]) -> str:
    fields = field_shapes(Mapping(properties=dict(properties))) if properties else bundled_shapes("fields")
    return bundled_shapes("mapping") + fields


@lru_cache(maxsize=8)
def _joined(*shapes: str) -> str:
    """The same object each time, so that the engine's cache need not compare it."""
    return "".join(shapes)


def standard_results(turtle: str, mapping: Mapping | None, engine: str, more_shapes: str = "") -> list[Result]:
    """What holds for any RiC-O and, given the mapping that a graph of our own was lifted with, what holds for that.

    `turtle` must have the `class_hierarchy`.
    """
    own = _mapping_shapes(tuple(sorted(mapping.properties.items()))) if mapping else ""
    shapes = bundled_shapes("rico"), own, more_shapes
    if engine != "fast":
        return run_engine(engine, _joined(_ontology_shapes_for(turtle), *shapes), turtle)
    results = run_engine(engine, _joined(_screen(), *shapes), turtle)
    certain = [result for result in results if not result.shape.startswith(SCREEN)]
    if len(certain) == len(results):
        return results
    return sorted(certain + run_engine(engine, _ontology_shapes_for(turtle), turtle))


@lru_cache(maxsize=8)
def _edit_shapes(properties: tuple[tuple[str, str], ...]) -> str:
    return bundled_shapes("meaning") + link_shapes(Mapping(properties=dict(properties)))


def file_results(ntriples: bytes, mapping: Mapping | None, engine: str) -> list[Result]:
    """The standard results, and what only an edit can break: lifting makes the forms of a value from one entry."""
    edits = _edit_shapes(tuple(sorted(mapping.properties.items()))) if mapping else ""
    results = standard_results(ntriples.decode() + class_hierarchy(), mapping, engine, edits)
    return results + meaning_results(ntriples, is_own=mapping is not None)


def log_results(results: list[Result], origin: Callable[[str], Origin], log: Log) -> list[Result]:
    findings = [_finding(result, origin, log.source) for result in results]
    log.findings += dict.fromkeys(sorted(findings, key=lambda finding: finding.line))
    return results


def _finding(result: Result, origin: Callable[[str], Origin], source: str) -> Finding:
    resource = result.value if result.value and result.focus.startswith(_TERMS) else result.focus
    line, unit, iri = origin(resource.strip("<>"))
    is_ours = result.shape.startswith(f"<{SHAPES}")
    kind = re.split("[#/]", result.shape.strip("<>"))[-1] or result.component
    problem, _, remedy = result.message.partition(". ") if is_ours else (result.message, "", "")
    if not problem:
        where = f" of {compact(result.path.strip('<>'))}" if result.path else ""
        problem = f"The constraint {result.component.removesuffix('ConstraintComponent')}{where} is broken"
    value = f", with the value {result.value[:160]}" if result.value not in {"", resource} else ""
    severity: Severity = "violation" if result.severity == "Violation" else "warning"
    message = f"{problem.rstrip('.')}. See {resource}{value}."
    remedy, field = remedy or "Mend the data, or the shape.", FIELD_OF_SHAPE.get(kind, "") if is_ours else ""
    return Finding(severity, kind, message, remedy, source, line, unit, field, iri)


def check_terms(quads: Iterable[ox.Quad], origin: Callable[[str], Origin], log: Log) -> list[Result]:
    """SHACL Core cannot close a namespace, so terms that RiC-O lacks are sought here."""
    users: dict[tuple[str, bool], str] = {}
    for quad in quads:
        is_class = quad.predicate.value == f"{PREFIXES['rdf']}type"
        term = quad.object if is_class else quad.predicate
        if isinstance(term, ox.NamedNode) and term.value.startswith(PREFIXES["rico"]):
            users.setdefault((f"rico:{term.value.removeprefix(PREFIXES['rico'])}", is_class), str(quad.subject))
    results = []
    for (name, is_class), subject in sorted(users.items()):
        if name not in terms() or (terms()[name].sort == "class") != is_class:
            known = [other for other, term in terms().items() if (term.sort == "class") == is_class]
            message = f"RiC-O 1.1 has no {'class' if is_class else 'property'} {name}.{did_you_mean(name, known)}"
            shape = f"<{SHAPES}unknown-term>"
            results.append(Result(subject, shape, "ClosedConstraintComponent", "", "", "Violation", message))
    log.findings += [_finding(result, origin, log.source) for result in results]
    return results


def failure(finding: Finding) -> Result:
    """So that a report never says of a source that could not be checked that it conforms."""
    focus, shape = str(ox.Literal(finding.source)), f"<{SHAPES}source-is-read>"
    return Result(focus, shape, "NodeConstraintComponent", "", "", "Violation", finding.message)


def _term(name: str) -> str:
    return f"<{name}>" if ":" in name else f"sh:{name}"


def standard_report(results: list[Result]) -> str:
    """The validation report that SHACL defines, as Turtle."""
    parts = [f"[] a sh:ValidationReport ;\n    sh:conforms {'false' if results else 'true'}"]
    for result in results:
        statements = {
            "a": "sh:ValidationResult",
            "sh:focusNode": result.focus,
            "sh:resultPath": result.path,
            "sh:value": result.value,
            "sh:sourceShape": result.shape,
            "sh:sourceConstraintComponent": _term(result.component),
            "sh:resultSeverity": _term(result.severity),
            "sh:resultMessage": result.message and str(ox.Literal(result.message)),
        }
        body = " ;\n        ".join(f"{name} {value}" for name, value in statements.items() if value)
        parts.append(f"sh:result [\n        {body}\n    ]")
    return f"@prefix sh: <{_SH}> .\n\n" + " ;\n    ".join(parts) + " .\n"
