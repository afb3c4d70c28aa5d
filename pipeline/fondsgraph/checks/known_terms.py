"""The terms of RiC-O, of its two vocabularies and of fondsgraph's own extension."""

from functools import cache

from fondsgraph._bundle import bundled
from fondsgraph.rdf.namespaces import PREFIXES, expand
from fondsgraph.rdf.syntaxes import parse_turtle
from fondsgraph.rico.vocabulary import LEVEL_TYPES, terms

OWN_PREFIXES = ("fg", "field", "level")


@cache
def known_terms() -> dict[str, frozenset[str]]:
    """By prefix, the names in each namespace."""
    files = (bundled("ontologies", name).read_bytes() for name in ("fondsgraph.ttl", "fields.ttl"))
    iris = {str(quad.subject)[1:-1] for turtle in files for quad in parse_turtle(turtle)}
    iris.update(map(expand, (*terms(), *LEVEL_TYPES.values(), "ricform:FindingAid", "ricform:AuthorityRecord")))
    return {
        prefix: frozenset(iri.removeprefix(PREFIXES[prefix]) for iri in iris if iri.startswith(PREFIXES[prefix]))
        for prefix in ("rico", "ricset", "ricform", *OWN_PREFIXES)
    }
