import re

import pyoxigraph as ox
import pytest

from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rico.vocabulary import ancestors, terms
from generate import generated_files
from support import ROOT, independent_check, read_rdf, shared


@pytest.mark.parametrize("path", generated_files(), ids=lambda path: path.name)
def test_generated_files_are_current(path):
    assert path.read_text(encoding="utf-8") == generated_files()[path], "run python tools/generate.py"


def test_every_term_of_the_extension_is_defined():
    defined = {quad.subject.value for path in (ROOT / "ontologies").glob("*.ttl") for quad in read_rdf(path)}
    files = [*(ROOT / "pipeline").rglob("*.py"), *(ROOT / "shapes").iterdir(), *(ROOT / "queries").iterdir()]
    used = {name for path in files for name in re.findall(r"\bfg:(\w+)", path.read_text(encoding="utf-8"))}
    assert {name for name in used if PREFIXES["fg"] + name not in defined} == set()


def test_the_facts_are_those_of_rico():
    ontology = independent_check("check_rico").__globals__["Ontology"]()

    def names(iris):
        return {f"rico:{iri.partition('#')[2]}" for iri in iris if iri.startswith(PREFIXES["rico"])}

    sorts = {"Class": "class", "ObjectProperty": "link", "DatatypeProperty": "literal"}
    inverses = ontology.pairs("?a owl:inverseOf|^owl:inverseOf ?b")
    official = {
        name: (iri, sorts[kind.partition("#")[2]])
        for iri, kinds in ontology.kinds.items()
        for name in names([iri])
        for kind in kinds
        if kind.partition("#")[2] in sorts
    }
    assert official.keys() == terms().keys()
    for name, (iri, sort) in official.items():
        term = terms()[name]
        assert term.sort == sort
        if sort == "class":
            assert ancestors(name) == names(ontology.ancestors[iri])
        else:
            assert set(term.domain) == names(ontology.domains.get(iri, ()))
            assert set(term.range) == names(ontology.ranges.get(iri, ()))
            assert term.inverse in {"", name} or term.inverse in names(inverses[iri])


def test_the_docs_answer_each_row_of_icas_crosswalk():
    crosswalk = shared("standards", "rico", "ica-ead2002-crosswalk.txt").read_text(encoding="utf-8")
    page = (ROOT / "docs" / "mapping.md").read_text(encoding="utf-8")
    answered = re.findall(r"(?m)^\| ([\d, ]+) \| [^|]+ \| (?:yes|no|in part) \| [^|]+ \|$", page)
    assert sorted(", ".join(answered).split(", "), key=int) == re.findall(r"(?m)^(\d+) /ead", crosswalk)


def test_the_extension_uses_only_real_rico():
    faults, _ = independent_check("check_rico")(ox.parse(path=ROOT / "ontologies" / "fondsgraph.ttl"))
    assert not faults
