"""Each shape is broken on purpose, and both engines must say so alike."""

import re

import pyoxigraph as ox
import pytest
import rdflib

import fondsgraph
from fondsgraph.checks.engines import run_engine
from fondsgraph.checks.generated_shapes import SHAPES, class_hierarchy, ontology_shapes, screening_shapes
from fondsgraph.checks.validation import bundled_shapes
from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rdf.syntaxes import to_ntriples
from fondsgraph.rico.crosswalk.columns import Form
from fondsgraph.rico.crosswalk.rows import ROWS
from fondsgraph.rico.vocabulary import ancestors, terms
from support import (
    BASE,
    DIAS_SAMPLE,
    ROOT,
    TURTLE_HEAD,
    component,
    convert_text,
    ead,
    kinds,
    read_rdf,
    run,
    triples,
    write,
)

FONDS, AID, GROUP = "<record/NVB-A-1001>", "<finding-aid/NVB-A-1001>", "<record/NVB-A-1001/enheter>"
SERIES, FILE, ITEM = "<record/NVB-A-1001/serie-d>", "<record/NVB-A-1001/d-1>", "<record/NVB-A-1001/d-1-1>"
BODY, PERSON = "<agent/NVB-O-0001>", "<agent/NVB-P-0007>"


def drop(name, subject="?s"):
    return f"DELETE WHERE {{ {subject} {name} ?o }}"


def change(name, value):
    return f"DELETE {{ ?s {name} ?o }} INSERT {{ ?s {name} {value} }} WHERE {{ ?s {name} ?o }}"


def add(statements):
    return f"INSERT DATA {{ {statements} }}"


def add_beside(name, value):
    return f"INSERT {{ ?s {name} {value} }} WHERE {{ ?s {name} ?o }}"


def two_notes(subject, kind):
    return add(f"{subject} fg:hasNote <x>, <y> . <x> fg:kind field:{kind} . <y> fg:kind field:{kind}")


BREAKS = {
    "rico": {
        "one-kind-of-agent": add(f"{PERSON} a rico:CorporateBody"),
        "no-cycle": add(f"{FILE} rico:directlyIncludes {FONDS}"),
        "named": add("<x> a rico:RecordSet"),
    },
    "mapping": {
        "record-title": add('<x> a fg:CatalogueRecord ; ac:identifier "1"'),
        "record-identifier": add('<x> a fg:CatalogueRecord ; dcterms:title "Bok"'),
        "document-form": drop("rico:hasDocumentaryFormType"),
        "document-describes": drop("rico:describesOrDescribed"),
        "no-blank-nodes": add("[] a rico:Place"),
        "audience": change("fg:audience", '"secret"'),
        "unit-class": add(f"{FILE} a rico:Record"),
        "one-level": add(f"{FILE} rico:hasRecordSetType ricset:Series"),
        "one-parent": add(f"{FILE} rico:isDirectlyIncludedIn {FONDS}"),
        "included-both-ways": drop("rico:directlyIncludes", SERIES),
        "constituent-both-ways": add(f"<x> rico:isDirectConstituentOf {ITEM}"),
        "rank": drop("rico:rankInSequence", FILE),
        "title-label": drop("rdfs:label", FILE),
        "one-text": add_beside("rico:textualValue", '"x"'),
        "identifier-type": change("rico:hasIdentifierType", "<x>"),
        "instantiation": add(f"{FILE} rico:hasOrHadInstantiation <x>"),
        "on-instantiation": add(f'{FILE} fg:container "1"'),
        "normal-date": change("rico:normalizedDateValue", '"1920-13"'),
        "beginning-date": change("rico:beginningDate", '"1920"'),
        "end-date": add_beside("rico:endDate", '"1800"^^xsd:gYear'),
        "date-node": add(f"{FILE} rico:hasCreationDate <x>"),
        "agent-described": add(f"{FILE} rico:hasCreator <x>"),
        "relation-ends": add_beside("rico:relationHasSource", "<x>"),
        "creation-role": add("<x> rico:creationWithRole <y>"),
        "note-kind": drop("fg:kind"),
        "markup": add_beside("fg:markup", '"x"'),
    },
    "fields": {
        "title-forms": change("rico:title", '"x"'),
        "identifier-forms": drop("rico:identifier", FILE),
        "name-forms": drop("rico:name", PERSON),
    },
    "dias": {
        "dias-record-id": drop("rico:identifier", AID),
        "dias-status": change("fg:maintenanceStatus", '"ny"'),
        "dias-agency-code": drop("fg:agencyCode"),
        "dias-agency-code-form": change("fg:agencyCode", '"Byarkivet i Nordvik"'),
        "dias-agency-name": drop("rico:hasOrHadManager"),
        "dias-one-language": drop("rico:thingIsSourceOfRelation", AID),
        "dias-language-code": change("fg:languageCode", '"eng"'),
        "dias-script-code": change("fg:scriptCode", '"Cyrl"'),
        "dias-language-note": drop("rico:note"),
        "dias-local-types": drop("skos:notation"),
        "dias-event-type": change("fg:eventType", '"revised"'),
        "dias-event-date": drop("rico:occurredAtDate"),
        "dias-performer-type": change("fg:performerType", '"unknown"'),
        "dias-performer": drop("fg:performer"),
        "dias-performer-id": drop("fg:elementId"),
        "dias-document-title": drop("rico:hasOrHadTitle", AID),
        "dias-edition": add_beside("fg:edition", '"2"'),
        "dias-fonds-level": change("rico:hasRecordSetType", "ricset:Collection"),
        "dias-creator": drop("rico:hasCreator"),
        "dias-creator-id": drop("fg:authorityNumber"),
        "dias-fonds-title": add(f"{FONDS} rico:hasOrHadTitle <x>"),
        "dias-fonds-code": drop("rico:hasOrHadIdentifier", FONDS),
        "dias-country": change("fg:countryCode", '"Norge"'),
        "dias-repository-code": change("fg:repositoryCode", '"Bodø"'),
        "dias-fonds-date": drop("rico:hasCreationDate", FONDS),
        "dias-fonds-extent": drop("rico:hasExtent"),
        "dias-fonds-notes": two_notes(FONDS, "appraisal"),
        "dias-one-description": two_notes(FILE, "scopecontent"),
        "dias-one-decision": two_notes(FONDS, "legalstatus"),
        "dias-one-range": add_beside("rico:hasBeginningDate", "<x>"),
        "dias-range-start": drop("rico:hasBeginningDate"),
        "dias-date-form": change("rico:normalizedDateValue", '"1920-05"'),
        "dias-extent-amount": drop("rico:unitOfMeasurement"),
        "dias-extent-type": drop("fg:extentType"),
        "dias-extent-coverage": change("fg:coverage", '"part"'),
        "dias-parallel": drop("fg:parallel"),
        "dias-digital-object": drop("fg:displayLabel"),
        "dias-object-id": drop("fg:elementId", FILE),
        "dias-unit-level": drop("rico:hasRecordSetType", FILE),
        "dias-unit-code": drop("rico:hasOrHadIdentifier", FILE),
        "dias-unit-title": add(f"{FILE} rico:hasOrHadTitle <x>"),
        "dias-location": drop("fg:location"),
        "dias-one-copyright": two_notes(ITEM, "userestrict"),
        "dias-one-extent": add_beside("rico:hasExtent", "<x>"),
        "dias-structure-title": drop("rico:hasOrHadTitle", GROUP),
        "dias-structure-code": change("rico:identifier", '"1a"'),
        "dias-structure-version": drop("fg:displayLabel"),
        "dias-decision-date": change("fg:markup", '"<p><time>1975</time></p>"'),
        "dias-structure-link": drop("fg:targetId"),
        "dias-group-code": change("rico:identifier", '"1"'),
        "dias-group-on-top": change("rico:isDirectlyIncludedIn", SERIES),
        "dias-one-agent": add_beside("rico:describesOrDescribed", PERSON),
        "dias-agent-type": drop("a", PERSON),
        "dias-organisation-id": drop("rico:hasOrHadIdentifier", BODY),
        "dias-organisation-id-type": drop("rico:hasIdentifierType"),
        "dias-one-agent-id": add(f"{PERSON} rico:hasOrHadIdentifier <x>"),
        "dias-address-type": change("fg:addressType", '"gate"'),
        "dias-sector": change("rdfs:label", '"Privat"'),
        "dias-agent-category": change("rdfs:label", '"Klubb"'),
        "dias-one-sector": add(f"{BODY} rico:thingIsTargetOfRelation <x> . <x> fg:kind field:sector"),
        "dias-one-administration": change("fg:localType", '"forvaltningsnivaa"'),
        "dias-relation-link": drop("fg:authorityNumber"),
        "dias-relation-name": f"{drop('rdfs:label')} ; {drop('rdf:value')}",
        "dias-relation-start": drop("rico:hasBeginningDate"),
        "dias-resource-type": add("<x> a rico:Relation ; fg:kind field:related_resource"),
        "dias-resource-code": drop("fg:elementId"),
        "dias-resource-name": f"{drop('rdfs:label')} ; {drop('rdf:value')}",
    },
}


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    folder = tmp_path_factory.mktemp("rdf")
    fondsgraph.convert(DIAS_SAMPLE, folder, audience="all")
    return {quad for path in folder.glob("*.ttl") for quad in read_rdf(path)}


def broken_shapes(shapes, quads):
    turtle = to_ntriples(quads).decode() + class_hierarchy()
    fast, reference = (run_engine(engine, shapes, turtle) for engine in ("fast", "pyshacl"))
    assert re.sub(r"_:\w+", "[]", str(fast)) == re.sub(r"_:\w+", "[]", str(reference))
    return {result.shape.removeprefix(f"<{SHAPES}").removesuffix(">") for result in fast}


def shape_names(shapes):
    return set(re.findall(r"^shape:(\S+) a ", shapes, re.MULTILINE))


@pytest.mark.parametrize("file", BREAKS)
def test_the_sample_breaks_no_shape_and_every_shape_has_a_case(sample, file):
    assert broken_shapes(bundled_shapes(file), sample) == set()
    assert {name for name in shape_names(bundled_shapes(file)) if not name.startswith("field-")} == BREAKS[file].keys()


@pytest.mark.parametrize(("file", "shape"), [(file, shape) for file in BREAKS for shape in BREAKS[file]])
def test_shape_is_broken(sample, file, shape):
    store = ox.Store()
    store.extend(sample)
    store.update(BREAKS[file][shape], base_iri=BASE, prefixes=PREFIXES)
    assert shape in broken_shapes(bundled_shapes(file), store)


def test_each_fields_shape_is_broken_by_a_wrong_class_and_by_a_missing_plain_form():
    expected = {f"field-{row.kind}" for row in ROWS}
    misclassed = "".join(f"<s> {row.attach} <{row.kind}> . <{row.kind}> fg:kind field:{row.kind} ." for row in ROWS)
    assert broken_shapes(bundled_shapes("fields"), triples(misclassed)) >= expected
    alone = "".join(
        (f"<s> {row.attach} <{row.kind}> ." if row.properties and row.form is not Form.DATE else "")
        + f'<{row.kind}> a {row.node_class} ; fg:kind field:{row.kind} ; {row.node_text} "x" ;'
        + "rico:relationHasSource <x> ; rico:relationHasTarget <y> ."
        for row in ROWS
    )
    assert broken_shapes(bundled_shapes("fields"), triples(alone)) >= expected


def test_each_domain_and_range_is_broken():
    properties = {name: term for name, term in terms().items() if term.sort != "class"}
    statements = []
    for name, term in properties.items():
        classes = ("rico:Date", "rico:Person", "rico:Record", "rico:Coordinates")
        misfit = next((each for each in classes if ancestors(each).isdisjoint(term.domain)), "rico:Thing")
        statements.append(f"<{name[5:]}> a {misfit} ; {name} {'<x>' if term.sort == 'literal' else 1} .")
    shapes = ontology_shapes(properties)
    assert broken_shapes(shapes, triples("".join(statements))) == shape_names(shapes)


def test_the_screen_lets_nothing_pass_that_a_domain_or_range_forbids():
    properties = [name for name, term in terms().items() if term.sort != "class"]
    screening, exact = screening_shapes(), ontology_shapes(properties)
    for name in (name for name, term in terms().items() if term.sort == "class"):
        uses = (
            f"<s{number}> a {name} ; {each} <o{number}> . <o{number}> a {name} . <t{number}> {each} {number} ."
            for number, each in enumerate(properties)
        )
        turtle = TURTLE_HEAD + "".join(uses) + class_hierarchy()
        screened = {result.focus for result in run_engine("fast", screening, turtle)}
        faults = {result.value or result.focus for result in run_engine("fast", exact, turtle)}
        assert set() < faults <= screened


def test_a_finding_gives_file_line_unit_and_remedy(tmp_path):
    shapes = write(
        tmp_path / "own.ttl",
        f"{TURTLE_HEAD} @prefix sh: <http://www.w3.org/ns/shacl#> . <needs-code> "
        "sh:targetSubjectsOf rico:rankInSequence ; sh:property [ sh:path rico:identifier ; sh:minCount 1 ] .",
    )
    source = write(tmp_path / "in.xml", ead(f"<dsc>\n\n{component('Brev')}</dsc>"))
    for engine in ("fast", "pyshacl"):
        [finding] = fondsgraph.validate(source, shapes=shapes, engine=engine).findings
        assert (finding.source, finding.line, finding.unit, finding.kind) == ("in.xml", 7, "Brev", "needs-code")
        assert "MinCount of rico:identifier" in finding.message
        assert finding.remedy


def test_an_edited_file_is_judged_by_the_mapping(tmp_path):
    _, turtle = convert_text(tmp_path, ead())
    result = run("validate", write(tmp_path / "edited.ttl", turtle.replace('rico:title "Fonds"', 'rico:title "Annet"')))
    line = turtle.splitlines().index("<record/f> a rico:RecordSet, rico:RecordResource ;") + 1
    assert result.exit_code == 1
    assert f"edited.ttl:{line}: violation:" in result.stdout
    assert "Change both forms alike." in result.stdout


def test_other_tools_rico_is_judged_by_rico_alone(tmp_path):
    sound = (
        '[] a rico:RecordSet ; rico:title "A" ; rico:directlyIncludes [ a rico:RecordResource ] ; rico:hasCreator <x> .'
    )
    assert fondsgraph.validate(write(tmp_path / "sound.ttl", TURTLE_HEAD + sound)).findings == []
    faulty = '<a> a rico:Record ; rico:titel "A" ; rico:hasCreator <b> ; rico:directlyIncludes <c> . <b> a rico:Date .'
    report = fondsgraph.validate(
        write(tmp_path / "faulty.ttl", TURTLE_HEAD + faulty), shacl_report=tmp_path / "shacl.ttl"
    )
    assert sorted(kinds(report)) == ["domain-directlyIncludes", "range-hasCreator", "unknown-term"]
    assert report.findings[0].remedy == "Did you mean 'rico:title'?"
    standard = rdflib.Graph().parse(tmp_path / "shacl.ttl")
    assert list(standard.objects(None, rdflib.SH.conforms)) == [rdflib.Literal(False)]
    assert list(standard.objects(None, rdflib.SH.focusNode)) == [rdflib.URIRef(f"{BASE}a")] * 3
    assert report.graph().isomorphic(standard)


def test_without_the_native_engine_pyshacl_does_the_work(tmp_path, monkeypatch):
    monkeypatch.setattr("fondsgraph.checks.engines.find_spec", lambda _: None)
    monkeypatch.delattr("fondsgraph.checks.engines._fast")
    report = fondsgraph.validate(write(tmp_path / "in.ttl", f'{TURTLE_HEAD} <a> rico:hasCreator "x" .'))
    assert kinds(report) == ["range-hasCreator"]


def test_a_source_that_cannot_be_read_does_not_conform(tmp_path):
    graph = fondsgraph.validate(write(tmp_path / "in.ttl", "<a> <b")).graph()
    assert [value.value for value in graph.objects(None, rdflib.SH.conforms)] == [False]


@pytest.mark.parametrize("engine", ["fast", "pyshacl"])
def test_shapes_with_a_severity_of_their_own_or_forbidden_sparql(tmp_path, engine):
    def validate(constraint):
        shape = (
            f"{TURTLE_HEAD}@prefix sh: <{rdflib.SH}> . <s> a sh:NodeShape ; sh:targetClass rico:Record ; {constraint} ."
        )
        return fondsgraph.validate(
            write(tmp_path / "in.xml", ead()), shapes=write(tmp_path / "s.ttl", shape), engine=engine
        )

    assert str(
        next(validate("sh:class <X> ; sh:severity <Fatal>").graph().objects(None, rdflib.SH.resultSeverity))
    ).endswith("Fatal")
    forbidden = 'sh:sparql [ sh:select "SELECT $this WHERE { $this ?p ?o MINUS { $this ?p 1 } }" ]'
    assert [finding.kind for finding in validate(forbidden).findings] == ["not-checked"]


def test_the_short_hierarchy_has_every_class_that_lifting_names():
    lifting = (ROOT / "pipeline" / "fondsgraph" / "rico" / "lift").glob("*.py")
    named = {name for path in lifting for name in re.findall(r"rico:([A-Z]\w+)", path.read_text(encoding="utf-8"))}
    assert {name for name in named if f"#{name}> " not in class_hierarchy(only_lifted=True)} == set()
    assert "Date" in named
