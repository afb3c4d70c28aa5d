"""A user's own shapes find what they say, or are refused by name. They never pass in silence."""

from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from threading import Thread

import pytest
from rdflib.plugins import sparql

import fondsgraph
from fondsgraph.checks.engines import ENGINES, run_advanced
from fondsgraph.model.errors import UsageError
from support import ROOT, TURTLE_HEAD, eac, kinds, run, write

CASES = Path(__file__).parent / "cases"
SOURCE = CASES / "set-dates.xml"
HEAD = f"{TURTLE_HEAD} @prefix sh: <http://www.w3.org/ns/shacl#> . @prefix ex: <http://example.org/s#> .\n"
SETS = "ex:S a sh:NodeShape ; sh:targetClass rico:RecordSet ;"
HOLDER = "sh:property [ sh:path rico:hasOrHadHolder ; sh:minCount 1 ]"
TITLE = "sh:property [ sh:path rico:title ; sh:minCount 1 ]"

each_engine = pytest.mark.parametrize("engine", ENGINES)


def validate(folder, shapes, engine="fast", source=SOURCE):
    return fondsgraph.validate(source, shapes=write(folder / "own.ttl", HEAD + shapes), engine=engine)


def select(pattern):
    return f'sh:sparql [ sh:select """SELECT $this WHERE {{ {pattern} }}""" ]'


@each_engine
@pytest.mark.parametrize(
    ("case", "status", "words"),
    [
        ("implicit-class-target", 1, "violation: [Berg papers] The constraint MinCount of rico:hasOrHadHolder"),
        ("sparql-target", 1, "violation: [Berg papers] The constraint MinCount of rico:hasOrHadHolder"),
        ("expression", 1, "violation: [Berg papers] The constraint Expression"),
        ("less-than-years", 1, "violation: [Berg papers] The constraint LessThan of rico:endDate"),
        ("years-should-pass", 0, "0 errors, 0 violations, 0 warnings"),
        ("mistyped-constraint", 2, "sh:mincount is unknown. Did you mean 'sh:minCount'?"),
        ("wrong-namespace", 2, "<http://www.ica.org/standards/RiC/ontology#RecordSet> has a mistyped namespace"),
        ("no-shapes", 2, "Nothing was checked"),
    ],
)
def test_case(engine, case, status, words):
    result = run("validate", SOURCE, "--shapes", CASES / f"{case}.ttl", "--engine", engine)
    assert words in " ".join(result.output.split())
    assert result.exit_code == status


BITING = {
    "an untyped shape with a SPARQL target": (
        f'ex:S sh:target [ a sh:SPARQLTarget ; sh:select "SELECT ?this {{ ?this a rico:RecordSet }}" ] ; {HOLDER} .'
    ),
    "a class of a class of one's own": f"ex:K rdfs:subClassOf rdfs:Class . rico:RecordSet a ex:K ; {HOLDER} .",
    "a wider class": f"ex:S sh:targetClass rico:Thing ; {HOLDER} .",
    "a shape with no name": f"[] sh:targetClass rico:RecordSet ; {HOLDER} .",
    "a pattern that looks ahead": f'{SETS} sh:property [ sh:path rico:title ; sh:pattern "^(?!Berg)" ] .',
    "a rule": (
        f"{SETS} sh:rule [ a sh:TripleRule ; sh:subject sh:this ; sh:predicate ex:p ; sh:object 1 ] ;"
        " sh:property [ sh:path ex:p ; sh:maxCount 0 ] ."
    ),
    "a component": (
        "ex:C a sh:ConstraintComponent ; sh:parameter [ sh:path ex:unlike ] ; sh:validator"
        ' [ a sh:SPARQLAskValidator ; sh:ask "ASK { FILTER (STR($value) != $unlike) }" ] .'
        f'{SETS} sh:property [ sh:path rico:title ; ex:unlike "Berg papers" ] .'
    ),
    "years in SPARQL": f"{SETS} {select('$this rico:beginningDate ?a ; rico:endDate ?b FILTER (?a < ?b)')} .",
    "a year in SPARQL": f"""{SETS} {select("$this rico:endDate ?b FILTER ('1949'^^xsd:gYear < ?b)")} .""",
    "a number in SPARQL": f"{SETS} {select('FILTER EXISTS { $this rico:endDate ?b FILTER (1950 = ?b) }')} .",
    "a function": (
        "<urn:twice> a sh:SPARQLFunction ; sh:parameter [ sh:path ex:n ] ; sh:select 'SELECT ($n * 2 AS ?m) {}' ."
        f"{SETS} {select('FILTER (<urn:twice>(2) = 4)')} ."
    ),
    "YEAR in SPARQL": f"{SETS} {select('$this rico:endDate ?b FILTER (year(?b) = 1950)')} .",
}


@each_engine
@pytest.mark.parametrize("shapes", BITING)
def test_shapes_bite(tmp_path, engine, shapes):
    report = validate(tmp_path, BITING[shapes], engine)
    assert {finding.severity for finding in report.findings} == {"violation"}
    assert "Berg papers" in {finding.unit for finding in report.findings}


@each_engine
@pytest.mark.parametrize(
    ("value", "constraint", "holds"),
    [
        ('"1850"^^xsd:gYear', 'sh:minInclusive "1900"^^xsd:gYear', False),
        ('"1900"^^xsd:gYear', 'sh:minInclusive "1900"^^xsd:gYear', True),
        ('"1900"^^xsd:gYear', 'sh:minExclusive "1900"^^xsd:gYear', False),
        ('"1950-12-31"^^xsd:date', 'sh:maxInclusive "1950"^^xsd:gYear', True),
        ('"1951-01"^^xsd:gYearMonth', 'sh:maxInclusive "1950-12-31"^^xsd:date', False),
        ('"-0300"^^xsd:gYear', 'sh:maxExclusive "-0100"^^xsd:gYear', True),
        ('"-0120-06-02"^^xsd:date', 'sh:maxExclusive "0001-01-01"^^xsd:date', True),
        ('"-0120-06-02"^^xsd:date', "sh:datatype xsd:date", True),
        ('"-0120-02-30"^^xsd:date', "sh:datatype xsd:date", False),
        ('"1950"^^xsd:gYear', "sh:minInclusive 1900", True),
        ('"1850"^^xsd:gYear', "sh:minInclusive 1900", False),
        ('"1950-05"^^xsd:gYearMonth ; ex:end "1950"^^xsd:gYear', "sh:lessThanOrEquals ex:end", True),
        ('"1950-05"^^xsd:gYearMonth ; ex:end "1950"^^xsd:gYear', "sh:lessThan ex:end", False),
        ('"1951"^^xsd:gYear ; ex:end "1950-05-01"^^xsd:date', "sh:lessThanOrEquals ex:end", False),
    ],
)
def test_dates_compare_by_the_calendar(tmp_path, engine, value, constraint, holds):
    data = write(tmp_path / "in.ttl", f"{HEAD} <a> a rico:Record ; ex:start {value} .")
    report = validate(tmp_path, f"ex:S sh:targetClass rico:Record ; sh:path ex:start ; {constraint} .", engine, data)
    assert kinds(report) == ([] if holds else ["S"])


@pytest.mark.parametrize(
    ("shapes", "words"),
    [
        (f"{SETS} sh:property [ sh:path rico:titel ; sh:maxCount 1 ] .", "Did you mean 'rico:title'"),
        (f"{SETS} sh:property [ sh:path rico:Title ; sh:maxCount 1 ] .", "rico:Title is not a property"),
        (f"{SETS} sh:property [ sh:path ( rico:Title rico:name ) ; sh:maxCount 1 ] .", "rico:Title is not a property"),
        (f"ex:S sh:targetClass rico:title ; {TITLE} .", "rico:title is not a class"),
        (f"ex:S sh:targetClass rico:Recordset ; {TITLE} .", "Did you mean 'rico:RecordSet'"),
        (f"rico:Recordset a owl:Class ; {TITLE} .", "Did you mean 'rico:RecordSet'"),
        (f"{SETS} sh:NodeKind sh:IRI .", "sh:NodeKind is not a property"),
        (f"{SETS} {TITLE} ; sh:severity sh:warning .", "Did you mean 'sh:Warning'"),
        (f"{SETS} sh:property [ sh:path fg:audiance ; sh:maxCount 0 ] .", "Did you mean 'fg:audience'"),
        (f"{SETS} sh:property [ sh:path rdfs:lable ; sh:maxCount 1 ] .", "Did you mean 'rdfs:label'"),
        (f"ex:S sh:targetNode field:odds ; {TITLE} .", "Did you mean 'field:odd'"),
        (f"{SETS} sh:not [ sh:hasValue ricset:Fond ] .", "Did you mean 'ricset:Fonds'"),
        (f'{SETS} sh:not [ sh:hasValue "1900"^^xsd:gyear ] .', "Did you mean 'xsd:gYear'"),
        (f"{SETS} {TITLE} ; <https://www.w3.org/ns/shacl#closed> true .", "Did you mean sh:closed"),
        (f"ex:S sh:targetClass <https://www.ica.org/standards/RiC/ontology/Record> ; {TITLE} .", "mean rico:Record,"),
        (f"ex:S sh:targetClass <https://ica.org/standard/ric/ontology#Record> ; {TITLE} .", "mean rico:Record,"),
        (f"{SETS} {select('$this rico:titel ?t')} .", "rico:titel is unknown"),
        (f"{SETS} {select('$this rico:title')} .", "not valid SPARQL"),
        (f"{SETS} {select('FILTER (<urn:f>($this))')} .", "calls <urn:f>, which neither engine has"),
        (f"{SETS} {select('GRAPH ?g { $this rico:title ?t }')} .", "has GRAPH"),
        (f"{SETS} sh:node ex:Titeld . ex:Titled {TITLE} .", "<http://example.org/s#Titeld> is used, and is not in"),
        (f"{SETS} sh:property [ sh:path rico:title ; sh:qualifiedMinCount 1 ] .", "needs sh:qualifiedValueShape"),
        (f'{SETS} sh:property [ sh:path rico:title ; sh:minCount "one" ] .', "sh:minCount that SHACL does not allow"),
        (f"{SETS} sh:property [ sh:minCount 1 ] .", "SHACL does not allow"),
        (f"{SETS} sh:in 5 .", "sh:in that SHACL does not allow"),
        (f'{SETS} sh:pattern "(" .', "is not a regular expression"),
        (f'{SETS} sh:js [ sh:jsFunctionName "check" ] .', "sh:js needs JavaScript"),
        (f"{SETS} {TITLE} . <> sh:entailment <http://www.w3.org/ns/entailment/RDFS> .", "sh:entailment needs"),
        (f"ex:C a sh:ConstraintComponent ; sh:parameter [ sh:path ex:p ] . {SETS} ex:p 1 .", "has no validator"),
        (f"ex:S a sh:NodeShape ; {TITLE} .", "Nothing was checked"),
        (f"{SETS} {HOLDER} ; sh:deactivated true .", "Nothing was checked"),
        (f'{SETS} sh:message "Mend it." .', "Nothing was checked"),
    ],
)
def test_shapes_are_refused_by_name(tmp_path, shapes, words):
    with pytest.raises(UsageError) as refusal:
        validate(tmp_path, shapes)
    assert words in str(refusal.value)


@each_engine
@pytest.mark.parametrize(
    ("idle", "words"),
    [
        (f"ex:T sh:targetClass rico:Family ; {TITLE} .", "has no target in these sources"),
        (f"ex:T sh:targetSubjectsOf ex:p ; {TITLE} .", "has no target in these sources"),
        ("ex:T sh:targetNode <record/D2> ; sh:nodeKind sh:IRI .", "has no target in these sources"),
        (f'ex:T sh:target [ sh:select "SELECT ?this {{ ?this a rico:Family }}" ] ; {TITLE} .', "has no target in"),
        (f"ex:T a sh:NodeShape ; {HOLDER} .", "has no target, and no other uses it"),
        ("ex:T sh:targetClass rico:RecordSet .", "has no constraint"),
        ("ex:S <http://datashapes.org/dash#singleLine> true .", "dash#singleLine>, which no engine here checks"),
        ("<> owl:imports <more-shapes> .", "more-shapes> was not followed"),
    ],
)
def test_what_checks_nothing_is_a_warning(tmp_path, engine, idle, words):
    sound = f"{SETS} {TITLE} . ex:N sh:targetNode <record/D1> ; {TITLE} ."
    [finding] = validate(tmp_path, sound + idle, engine).findings
    assert (finding.severity, finding.kind, finding.source) == ("warning", "idle-shape", "own.ttl")
    assert words in finding.message


def test_a_shape_with_a_target_in_any_source_is_not_idle(tmp_path):
    sources = [write(tmp_path / "agent.xml", eac()), SOURCE]
    shapes = write(
        tmp_path / "own.ttl", f"{HEAD}{SETS} {TITLE} . ex:T sh:targetClass rico:Agent ; sh:nodeKind sh:IRI ."
    )
    report = fondsgraph.validate(sources, shapes=shapes, jobs=2)
    assert (len(report.sources), report.findings) == (2, [])
    assert "probe" not in report.graph().serialize()


@each_engine
def test_a_query_gives_its_own_message(tmp_path, engine):
    query = "SELECT $this ?t { $this rico:title ?t FILTER (STR(?t) = 'Berg papers') }"
    shapes = f'{SETS} sh:sparql [ sh:message "Rename {{?t}}" ; sh:select "{query}" ] .'
    [finding] = validate(tmp_path, shapes, engine).findings
    assert finding.message.startswith("Rename Berg papers.")


@pytest.mark.parametrize("name", ["rico", "mapping", "meaning", "dias"])
def test_the_bundled_shapes_will_do_as_ones_own(name):
    report = fondsgraph.validate(SOURCE, shapes=ROOT / "shapes" / f"{name}.ttl")
    assert report.sources[0].units == 3
    assert "error" not in {finding.severity for finding in report.findings}


@pytest.fixture
def endpoint():
    """Its address, and the requests that it got."""
    requests = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            self.send_error(404)

        do_POST = do_GET

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/sparql", requests
        server.shutdown()


@each_engine
@pytest.mark.parametrize(
    ("query", "word"),
    [
        ("SELECT ?this { SERVICE <ADDRESS> { ?this ?p ?o } }", "SERVICE"),
        ("SELECT ?this { ?this ?p ?o FILTER EXISTS { service silent<ADDRESS>{ ?this ?p ?o } } }", "SERVICE"),
        ("SELECT ?this FROM <ADDRESS> { ?this ?p ?o }", "FROM"),
        ("SELECT ?this FROM NAMED <ADDRESS> { ?this ?p ?o }", "FROM"),
    ],
)
def test_sparql_that_would_use_the_network_is_refused(tmp_path, endpoint, engine, query, word):
    address, requests = endpoint
    shapes = f'ex:S sh:target [ a sh:SPARQLTarget ; sh:select "{query.replace("ADDRESS", address)}" ] ; {TITLE} .'
    with pytest.raises(UsageError, match=word):
        validate(tmp_path, shapes, engine)
    assert requests == []


def test_the_engine_itself_stays_off_the_network(endpoint):
    address, requests = endpoint
    shapes = f'{HEAD} ex:S a sh:NodeShape ; sh:target [ sh:select "QUERY" ] ; {TITLE} .'
    data = f"{HEAD} <a> a rico:Record ."
    assert run_advanced(shapes.replace("QUERY", f"SELECT ?this FROM <{address}> {{ ?this ?p 1 }}"), data) == []
    with pytest.raises(UsageError, match="SERVICE"):
        run_advanced(shapes.replace("QUERY", f"SELECT ?this {{ SERVICE <{address}> {{ ?this ?p ?o }} }}"), data)
    assert requests == []
    assert sparql.SPARQL_LOAD_GRAPHS
