"""Writes a question as SPARQL that a person can read and change. Only IRIs, numbers and escaped literals get into it.

Each step is a subquery that begins with `VALUES` and follows links from there, so its time goes by what it finds and
not by the size of the store. The engine plans no joins inside `EXISTS`, where a second pattern or a sequence `a/b`
would read the whole store for each row. So each `EXISTS` has one path, which is an alternative or a repetition.
"""

from collections.abc import Callable, Sequence
from textwrap import indent

import pyoxigraph as ox

from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rdf.sparql_text import with_prefixes
from fondsgraph.web.questions.question import Kind, Question, Step

Comment = Callable[[str], str]
"""Gives the words that explain a part of the query, by its name."""

_PROVENANCE = "rico:hasOrganicProvenance|^rico:isCreatorOf"
_SUBJECT = "rico:hasOrHadSubject|rico:hasOrHadMainSubject"
PATHS: dict[Step, str] = {
    "creator": f"{_PROVENANCE}|rico:hasCreator|rico:hasSender|dcterms:creator|dcterms:contributor",
    "function": "rico:performsOrPerformed|rico:hasOrHadOccupationOfType",
    "about": f"{_SUBJECT}|^rico:isOrWasSubjectOf|rico:documents|fg:classifiedAs|dcterms:subject",
    "place": f"{_SUBJECT}|rico:isAssociatedWithPlace|dcterms:spatial",
    "genre": "rico:hasDocumentaryFormType|rico:hasOrHadSomeMembersWithDocumentaryFormType|rico:hasOrHadType",
    "holder": "rico:hasOrHadHolder",
    "within": "rico:isDirectlyIncludedIn|rico:isDirectConstituentOf",
}
"""For each step, the properties that lead to what is chosen in it."""
_MADE_BY = PATHS["creator"]
_DOWN, _UP = "(rico:directlyIncludes|rico:hasDirectConstituent)", f"({PATHS['within']})"
_IN_AN_ARCHIVE = f"{PATHS['within']}|rico:isOrWasDescribedBy"
_NARROWER = "skos:narrower|^skos:broader"
_SAME = "skos:exactMatch|^skos:exactMatch|owl:sameAs|^owl:sameAs"
_DATES = ("hasCreationDate", "hasAccumulationDate", "hasOrHadMostMembersWithCreationDate", "hasPublicationDate")
_MOST_SPANS = 16


def for_records(question: Question) -> str:
    """Only what the page needs to put them in order, which the engine is slow to do."""
    return _declared(f"SELECT ?record ?from WHERE {_braced(_pattern(question, str))}")


def for_table(question: Question, comment: Comment) -> str:
    """The same records, with their codes, titles and years."""
    where = _braced(
        _pattern(question, comment),
        "OPTIONAL { ?record fg:mainIdentifier ?main }",
        "OPTIONAL { ?record rico:identifier|ac:identifier ?codes }",
        "OPTIONAL { ?record rdfs:label ?titles }",
    )
    columns = "(MIN(COALESCE(?main, ?codes)) AS ?code) (MIN(?titles) AS ?title) ?from ?to ?record"
    order = "ORDER BY (!BOUND(?from)) STR(?from) ?record"
    return _declared(f"SELECT {columns} WHERE {where}\nGROUP BY ?record ?from ?to\n{order}\n")


def _declared(sparql: str) -> str:
    declarations = with_prefixes(sparql, PREFIXES).removesuffix(sparql)
    return declarations.replace("> ", ">\n") + "\n" + sparql


def _braced(*lines: str) -> str:
    pattern = "\n".join(lines)
    return f"{{\n{indent(pattern, '  ')}\n}}" if "\n" in pattern else f"{{ {pattern} }}"


def _records(*lines: str) -> str:
    return f"{{ SELECT DISTINCT ?record WHERE {_braced(*lines)} }}"


def _values(name: str, iris: Sequence[str]) -> str:
    return f"VALUES ?{name} {_braced(*(str(ox.NamedNode(iri)) for iri in iris))}"


def _pattern(question: Question, comment: Comment) -> str:
    """The first part finds records. Years and kinds fit many, so they are only checked if another part can find."""
    parts = {str(step): _records(*_step(step, iris, question)) for step, iris in question.steps.items()}
    has_years = bool(question.first_year or question.last_year)
    if question.only_online:
        parts["online"] = _records("?record rico:hasOrHadDigitalInstantiation/fg:link [] .", *_described("?record"))
    if has_years and not parts:
        parts["near"] = _records(_near_years(question))
    if question.kind:
        kind = _of_kind(question.kind)
        parts["kind"] = f"FILTER EXISTS {_braced(kind)}" if parts else _records(kind)
    parts["dates"] = "OPTIONAL { ?record rico:beginningDate ?from }\nOPTIONAL { ?record rico:endDate ?to }"
    if has_years:
        parts["years"] = _in_years(question)
    return "\n".join(f"# {comment(name)}\n{part}" for name, part in parts.items())


def _described(name: str) -> list[str]:
    """Agents have places and dates too, and an authority record names records that are described elsewhere."""
    return [f"{name} {_IN_AN_ARCHIVE}|ac:identifier [] .", f"FILTER NOT EXISTS {{ {name} a rico:Agent }}"]


def _step(step: Step, iris: Sequence[str], question: Question) -> list[str]:
    if step == "creator":
        return _from_agents([_values("agent", iris)], question.inherits)
    if step == "function":
        return _from_performers(iris, question.inherits)
    if step == "holder":
        nearer = f"MINUS {{ ?nearer rico:hasOrHadHolder [] ; {_UP}+ ?whole ; {_DOWN}* ?record }}"
        return [_values("holder", iris), f"?whole rico:hasOrHadHolder ?holder ; {_DOWN}* ?record .", nearer]
    if step == "within":
        return [_values("whole", iris), f"?whole {_DOWN}+ ?record ."]
    narrower = f"?chosen (({_NARROWER})/({_NARROWER}|{_SAME})*)? ?topic ."
    topics = [_values("chosen", iris), narrower] if question.with_narrower else [_values("topic", iris)]
    if question.inherits:
        return [*topics, f"?whole {PATHS[step]} ?topic .", *_described("?whole"), f"?whole {_DOWN}* ?record ."]
    return [*topics, f"?record {PATHS[step]} ?topic .", *_described("?record")]


def _from_performers(functions: Sequence[str], inherits: bool) -> list[str]:
    """Agents that are linked to them count too. But an IRI that has given way to two agents does not make them one."""
    agents = [
        _values("function", functions),
        f"?body {PATHS['function']} ?function .",
        "?body (owl:sameAs|^owl:sameAs)* ?agent .",
    ]
    only_shared_an_iri = _braced(
        "?earlier owl:sameAs ?body , ?agent .",
        "FILTER (NOT EXISTS { ?earlier a [] } && NOT EXISTS { ?body owl:sameAs|^owl:sameAs ?agent })",
    )
    return [*_from_agents(agents, inherits), f"FILTER (IF(?agent = ?body, true, NOT EXISTS {only_shared_an_iri}))"]


def _from_agents(agents: list[str], inherits: bool) -> list[str]:
    """Provenance holds down to a unit with a creator of its own. A case handler or a name in the index is neither."""
    if not inherits:
        return [*agents, f"?record {_MADE_BY} ?agent .", *_described("?record")]
    of_others = _braced(
        *agents,
        f"?whole {_MADE_BY} ?agent .",
        f"?whole {_DOWN}+ ?nearer .",
        "?nearer rico:hasCreator ?other .",
        f"?nearer {_DOWN}* ?record .",
        f"FILTER ({_is_provenance('?nearer', '?other')})",
    )
    return [
        *agents,
        f"?whole {_MADE_BY} ?agent .",
        *_described("?whole"),
        f"?whole {_DOWN}* ?record .",
        f"MINUS {of_others}",
        f"FILTER (?record = ?whole || {_is_provenance('?whole', '?agent')})",
    ]


def _is_provenance(unit: str, agent: str) -> str:
    """A graph of version 1 states neither provenance nor `RecordResource`, so there each creator counts."""
    return f"IF(EXISTS {{ {unit} {_PROVENANCE} {agent} }}, true, NOT EXISTS {{ {unit} a rico:RecordResource }})"


def _of_kind(kind: Kind) -> str:
    if kind.of == "record":
        words = " || ".join(f"STR(?type) = {ox.Literal(word)}" for word in kind.types)
        return f"?record dcterms:type ?type FILTER ({words})"
    if kind.of == "sector":
        stated = f"?record fg:sector ?sector FILTER (STR(?sector) = {ox.Literal(kind.name)})"
        others = (f"FILTER NOT EXISTS {{ ?record a {name} }}" for name in ("rico:Agent", "fg:CatalogueRecord"))
        unit = "\n".join([f"?record {_IN_AN_ARCHIVE} []", *others])
        patterns = [stated, unit] if kind.name == "archive" else [stated]
    else:
        patterns = [f"?record fg:level|rico:hasRecordSetType {ox.NamedNode(iri)}" for iri in kind.types]
        if kind.name == "item":
            not_of_items = "fg:level|rico:hasRecordSetType|rico:describesOrDescribed"
            patterns.append(f"?record a rico:Record FILTER NOT EXISTS {{ ?record {not_of_items} [] }}")
    return patterns[0] if len(patterns) == 1 else "\nUNION ".join(map(_braced, patterns))


def _bounds(question: Question) -> tuple[str, str]:
    """The first year, and the one after the last. Dates compare as text, since they may be years, months or days."""
    first = f'"{question.first_year:04}"' if question.first_year else '"-"'
    return first, f'"{min((question.last_year or 9999) + 1, 9999):04}"'


def _near_years(question: Question) -> str:
    """More than are in the years, but found by reading lists of dates and not by asking of each record."""
    first, after = _bounds(question)
    dated = _braced(
        f"?record rico:beginningDate|rico:endDate|{'|'.join(f'rico:{name}' for name in _DATES[1:])} [] .",
        f"MINUS {{ ?record rico:beginningDate ?begins FILTER (STR(?begins) >= {after}) }}",
        f"MINUS {{ ?record rico:endDate ?ends FILTER (STR(?ends) < {first}) }}",
        "MINUS { ?record a rico:Agent }",
        f"?record {_IN_AN_ARCHIVE}|ac:identifier [] .",
    )
    wholes = _braced(
        "?whole rico:beginningDate ?begins ; rico:endDate ?ends .",
        f"FILTER (STR(?begins) >= {first} && STR(?ends) < {after})",
    )
    inside = _braced(f"{{ SELECT ?whole WHERE {wholes} }}", f"?whole {_DOWN}+ ?record .")
    return f"{dated} UNION {inside}" if question.inherits else dated


def _in_years(question: Question) -> str:
    """A record that begins before the years and ends after them may have a gap there, so its single dates decide.

    One with no dates counts only if a unit above it lies wholly inside the years. An open end, `..`, sorts first.
    """
    first, after = _bounds(question)
    dates = "\n  |".join(f"rico:{name}/rico:normalizedDateValue" for name in _DATES)
    is_dated = _braced(f"?record {dates} []")
    one_overlaps = _braced(
        f"?record {dates} ?list .",
        f"VALUES ?skipped {{ {' '.join(map(str, range(_MOST_SPANS)))} }}",
        'FILTER (?skipped <= STRLEN(REPLACE(?list, "[^,]", "")))',
        'BIND (IF(?skipped = 0, ?list, REPLACE(?list, CONCAT("^([^,]*,){", STR(?skipped), "}"), "")) AS ?rest)',
        f'BIND (IF(?skipped = {_MOST_SPANS - 1}, ?rest, STRBEFORE(CONCAT(?rest, ","), ",")) AS ?span)',
        f'FILTER (?span < {after} && (REPLACE(?span, ".*[,/]", "") >= {first} || STRENDS(?span, "..")))',
    )
    inside_one_above = (
        f"EXISTS {{ ?record ({_UP}+/rico:beginningDate)+ ?begins FILTER (STR(?begins) >= {first}) }}\n"
        f"  && EXISTS {{ ?record ({_UP}+/rico:endDate)+ ?ends FILTER (STR(?ends) < {after}) }}"
    )
    cases = [
        (f"COALESCE(STR(?from) >= {after} || STR(?to) < {first}, false)", "false"),
        (f"COALESCE(STR(?from) >= {first} || STR(?to) < {after}, false)", "true"),
        (f"EXISTS {is_dated}", f"EXISTS {one_overlaps}"),
        ("BOUND(?from) || BOUND(?to)", "true"),
    ]
    tests = "".join(f"IF({condition}, {outcome},\n" for condition, outcome in cases)
    return (
        f"FILTER (\n{indent(tests + (inside_one_above if question.inherits else 'false'), '  ')}\n{')' * len(cases)})"
    )
