"""Finds shapes that are ill-formed, or that ask for what no engine here has. An engine would pass them over."""

import re
from collections.abc import Iterator
from importlib.resources import files

from rdflib import RDF, SH, Graph, URIRef
from rdflib.term import Node

from fondsgraph.checks.engines import run_engine
from fondsgraph.checks.own_shapes.spelling import short

_TAKE_A_SHAPE = (SH.node, SH.property, SH["not"], SH.qualifiedValueShape, SH.condition, SH.filterShape)
_TAKE_SHAPES = (SH["and"], SH["or"], SH.xone)
_LACKING = {SH.entailment: "entailment", SH.js: "JavaScript", SH.jsFunctionName: "JavaScript", SH.update: "updates"}
_NEEDS_ONE_OF = {
    SH.qualifiedMinCount: (SH.qualifiedValueShape,),
    SH.qualifiedMaxCount: (SH.qualifiedValueShape,),
    SH.qualifiedValueShape: (SH.qualifiedMinCount, SH.qualifiedMaxCount),
    SH.ignoredProperties: (SH.closed,),
    SH.flags: (SH.pattern,),
}


def name_of(shapes: Graph, shape: Node) -> str:
    """One with no IRI is told by its path or target."""
    if isinstance(shape, URIRef):
        return f"The shape {short(shape)}"
    told_by = (SH.path, SH.targetClass, SH.targetSubjectsOf, SH.targetObjectsOf, SH.targetNode)
    terms = [term for name in told_by for term in shapes.objects(shape, name) if isinstance(term, URIRef)]
    return f"The shape for {short(terms[0])}" if terms else "A shape with no name"


def referred_to(shapes: Graph) -> set[Node]:
    """The shapes that are used by others."""
    lists = (each for name in _TAKE_SHAPES for each in shapes.objects(None, name))
    members = {member for each in lists for member in shapes.items(each)}
    return members | {shape for name in _TAKE_A_SHAPE for shape in shapes.objects(None, name)}


def faults(shapes: Graph) -> Iterator[str]:
    for name, feature in _LACKING.items():
        if (None, name, None) in shapes:
            yield f"{short(name)} needs {feature}, which neither engine has here. Say it in SHACL Core or SPARQL."
    for name, partners in _NEEDS_ONE_OF.items():
        for shape in shapes.subjects(name):
            if not any((shape, partner, None) in shapes for partner in partners):
                yield f"{name_of(shapes, shape)} has {short(name)}, which needs {' or '.join(map(short, partners))}."
    for shape in referred_to(shapes):
        if isinstance(shape, URIRef) and (shape, None, None) not in shapes:
            yield f"{name_of(shapes, shape)} is used, and is not in the file. Correct its name, or add it."
    for component in shapes.subjects(RDF.type, SH.ConstraintComponent):
        if not any(
            (component, name, None) in shapes for name in (SH.validator, SH.nodeValidator, SH.propertyValidator)
        ):
            yield f"The constraint component {short(component)} has no validator. Give it a sh:validator."
    for pattern in shapes.objects(None, SH.pattern):
        yield from _pattern_faults(str(pattern))


def _pattern_faults(pattern: str) -> Iterator[str]:
    try:
        # Python lacks the Unicode classes, which the fast engine has.
        re.compile(re.sub(r"\\[pP]\{[^}]*\}", "x", pattern))
    except re.error as error:
        yield f"The sh:pattern '{pattern}' is not a regular expression: {error}."


def against_the_standard(shapes: Graph, ntriples: str) -> Iterator[str]:
    """By the shapes for shapes in the SHACL Recommendation, which come with pyshacl."""
    rules = files("pyshacl").joinpath("assets", "shacl-shacl.ttl").read_text(encoding="utf-8")
    subjects = {subject.n3(): subject for subject in shapes.subjects()}
    results = run_engine("pyshacl", rules, ntriples)
    for result in [result for result in results if result.path] or results:
        name = name_of(shapes, subjects[result.focus]) if result.focus in subjects else f"The value {result.focus}"
        if result.path:
            yield f"{name} has a {short(result.path[1:-1])} that SHACL does not allow: too many, or of the wrong kind."
        else:
            yield f"{name} is ill-formed. See that each list is in ( ), and that what counts or compares has a sh:path."
