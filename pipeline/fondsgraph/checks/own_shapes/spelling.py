"""Finds mistyped terms and namespaces in a user's shapes. An engine takes them for terms that it need not know."""

import re
from collections.abc import Iterator
from functools import cache

from rapidfuzz.distance import Levenshtein
from rdflib import DC, DCTERMS, OWL, RDF, RDFS, SH, SKOS, XSD, Graph, Literal, URIRef

from fondsgraph.checks.known_terms import known_terms
from fondsgraph.model.errors import did_you_mean
from fondsgraph.rdf.namespaces import PREFIXES

NAMESPACES = PREFIXES | {"sh": str(SH)}
_STANDARD = {"sh": SH, "rdf": RDF, "rdfs": RDFS, "owl": OWL, "xsd": XSD, "skos": SKOS, "dc": DC, "dcterms": DCTERMS}
_TAKE_CLASSES = (SH.targetClass, SH["class"])
_TAKE_PROPERTIES = (
    SH.path, SH.inversePath, SH.zeroOrMorePath, SH.oneOrMorePath, SH.zeroOrOnePath, SH.targetSubjectsOf,
    SH.targetObjectsOf, SH.equals, SH.disjoint, SH.lessThan, SH.lessThanOrEquals,
)  # fmt: skip
_MOST_SLIPS = 2


@cache
def _vocabularies() -> dict[str, frozenset[str]]:
    standard = {
        prefix: frozenset(str(iri).removeprefix(NAMESPACES[prefix]) for iri in dir(namespace))
        for prefix, namespace in _STANDARD.items()
    }
    standard["sh"] |= {"and", "class", "in", "not", "or"}  # rdflib does not list those that Python has as keywords
    return standard | known_terms()


def short(iri: object) -> str:
    prefix, word = _split(str(iri))
    return f"{prefix}:{word}" if prefix else f"<{iri}>"


def _split(iri: str) -> tuple[str, str]:
    prefix = next((prefix for prefix, namespace in NAMESPACES.items() if iri.startswith(namespace)), "")
    return prefix, iri.removeprefix(NAMESPACES.get(prefix, ""))


def misspellings(shapes: Graph, in_queries: set[str]) -> Iterator[str]:
    terms = (term.datatype if isinstance(term, Literal) else term for triple in shapes for term in triple)
    # A shape may have any name, but one that is also a class stands for that class.
    names = {str(subject) for subject, name, _ in shapes if str(name).startswith(str(SH))}
    names -= {str(each) for each in shapes.objects(None, SH.targetClass)}
    for iri in sorted({str(term) for term in terms if isinstance(term, URIRef)} - names | in_queries):
        prefix, word = _split(iri)
        if not prefix:
            if meant := _in_a_near_namespace(iri):
                yield f"<{iri}> has a mistyped namespace. Did you mean {short(meant)}, which is <{meant}>?"
        elif word and word not in (known := _vocabularies().get(prefix, {word})):
            advice = did_you_mean(f"{prefix}:{word}", (f"{prefix}:{name}" for name in sorted(known)))
            yield f"The term {prefix}:{word} is unknown.{advice}"
    yield from _of_the_wrong_sort(shapes)


def _letters(address: str) -> str:
    return re.sub(r"^https?://(www\.)?|[^a-z]", "", address.lower())


def _in_a_near_namespace(iri: str) -> str:
    """The known term that differs by its scheme, case, version or separator, or by a slip of the hand."""
    return max(
        (
            NAMESPACES[prefix] + word
            for prefix, words in _vocabularies().items()
            for word in words
            if iri.endswith(word)
            and Levenshtein.distance(_letters(iri.removesuffix(word)), _letters(NAMESPACES[prefix])) <= _MOST_SLIPS
        ),
        key=lambda term: (len(term), term),
        default="",
    )


def _of_the_wrong_sort(shapes: Graph) -> Iterator[str]:
    """`rico:Title` and `rico:title` both exist. In these vocabularies a capital tells a class."""
    classes = {term for name in (*_TAKE_CLASSES, RDF.type) for term in shapes.objects(None, name)}
    paths = [term for name in (*_TAKE_PROPERTIES, SH.alternativePath) for term in shapes.objects(None, name)]
    steps = {step for path in paths if not isinstance(path, URIRef) for step in shapes.items(path)}
    for terms, sort in ((classes, "class"), ({*paths, *steps, *shapes.predicates()}, "property")):
        for prefix, word in sorted(_split(str(term)) for term in terms if isinstance(term, URIRef)):
            is_known = prefix in {"sh", "rico", "fg"} and word in _vocabularies()[prefix]
            if is_known and word[0].isupper() != (sort == "class"):
                others = (name for name in _vocabularies()[prefix] if name[0].isupper() != word[0].isupper())
                advice = did_you_mean(f"{prefix}:{word}", sorted(f"{prefix}:{name}" for name in others))
                yield f"{prefix}:{word} is not a {sort}.{advice}"
