"""Knows by sight the RDF syntaxes that fondsgraph does not read, so that a refusal can name them."""

import re
from pathlib import PurePosixPath

from fondsgraph.model.errors import SourceError

_BY_SUFFIX = {
    ".trix": "TriX",
    ".hdt": "HDT",
    ".jelly": "Jelly",
    ".brf": "binary RDF",
    ".rt": "RDF Thrift",
    ".trdf": "RDF Thrift",
    ".rj": "RDF/JSON",
    ".yamlld": "YAML-LD",
    ".owx": "OWL/XML",
    ".ofn": "OWL's functional syntax",
    ".omn": "OWL's Manchester syntax",
}
_BY_START = {
    r"\A\$HDT": "HDT",
    r"\ABRDF": "binary RDF",
    r"(?i)<(\w+:)?trix[\s>]": "TriX",
    r"<Ontology\s[^>]*(ontologyIRI|/07/owl#)": "OWL/XML",
    r"(?m)^(Prefix|Ontology)\(": "OWL's functional syntax",
    r"(?m)^(Prefix|Ontology): ": "OWL's Manchester syntax",
    r'\A\s*\{\s*"(\w+:[^"]+|_:\w+)"\s*:\s*\{\s*"\w+:[^"]+"\s*:\s*\[': "RDF/JSON",
    r"\A\s*\{\s*\"head\"\s*:|<sparql\s[^>]*sparql-results": "a table of SPARQL results",
    r"(?is)<html[\s>].*\s(typeof|vocab)=": "RDFa",
    r"(?is)<html[\s>].*application/ld\+json": "a web page with JSON-LD",
    r"\}\s*(=>|<=)\s*\{|(?m:^)@for(All|Some)\s": "Notation3 with rules",
    r'"@context"\s*:\s*(\[[^\]{]*)?"https?:': "JSON-LD whose context is in another file",
}
_LOOKED_AT = 65536


def refuse_unread_syntax(text: str, name: str) -> None:
    """For a file that could not be parsed, or was not taken for RDF."""
    start = text[:_LOOKED_AT]
    seen = (syntax for pattern, syntax in _BY_START.items() if re.search(pattern, start))
    if syntax := next(seen, _BY_SUFFIX.get(PurePosixPath(name).suffix.lower())):
        remedy = "Save it as Turtle, N-Triples, N-Quads, TriG, RDF/XML, or JSON-LD with its context inside."
        raise SourceError("unread-syntax", f"The file is {syntax}, which fondsgraph does not read.", remedy, 1)
