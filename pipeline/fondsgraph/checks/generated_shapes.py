"""Shapes that follow from tables: one for each row of the crosswalk, and RiC-O's own domains and ranges."""

from collections.abc import Iterable
from functools import cache

from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rico.crosswalk.columns import FROM_SUBJECT, TO_SUBJECT, Form, Row
from fondsgraph.rico.crosswalk.mapping import Mapping
from fondsgraph.rico.crosswalk.restatements import RESTATED_CLASSES
from fondsgraph.rico.crosswalk.rows import ROW_BY_KIND, ROWS
from fondsgraph.rico.crosswalk.senses import RELATIONS, SENSES
from fondsgraph.rico.vocabulary import AGENT_CLASSES, UNIT_CLASSES, ancestors, terms

SHAPES = "https://w3id.org/fondsgraph/shapes#"
SCREEN = f"<{SHAPES}screen-"
_OWN_CLASSES = ("fg:CatalogueRecord", "fg:Note", "skos:Concept")
_HEAD = "".join(
    f"@prefix {prefix}: <{iri}> .\n"
    for prefix, iri in (PREFIXES | {"sh": "http://www.w3.org/ns/shacl#", "shape": SHAPES}).items()
)
_NOT_A_UNIT = "[ sh:class rico:Agent ] [ sh:path fg:formatVersion ; sh:minCount 1 ] "
_WORDLESS = 'sh:not [ sh:pattern "(^|>) *[^< ]" ]'
_CONVERT_AGAIN = "Add the missing form, or convert the source again."


def _shape(name: str, sort: str, message: str, *statements: str) -> str:
    return " ;\n    ".join((f"\nshape:{name} a sh:{sort}", *statements, f'sh:message "{message}" .\n'))


def _any_of(paths: Iterable[str]) -> str:
    names = list(dict.fromkeys(paths))
    return names[0] if len(names) == 1 else f"[ sh:alternativePath ( {' '.join(names)} ) ]"


def field_shapes(mapping: Mapping) -> str:
    """Each field's node has its class, and its value is also stated plainly, by the property that the mapping gives."""
    return _HEAD + "".join(_field_shape(row) for row in mapping.rows.values()) + _same_text_shapes(mapping)


def _field_shape(row: Row) -> str:
    """A node may have the class that version 1 gave it, which was always the crosswalk's own."""
    senses = SENSES.get(row.kind)
    classes = {row.node_class, ROW_BY_KIND[row.kind].node_class, *(senses.relations if senses else ())}
    widest = sorted(name for name in classes if classes.isdisjoint(ancestors(name) - {name}))
    attaching = [*row.properties, "rico:isAssociatedWithDate"] if row.form is Form.DATE else [row.attach]
    if senses and senses.turns_round:
        attaching = [FROM_SUBJECT, TO_SUBJECT]
    back = _any_of(f"[ sh:inversePath {name} ]" for name in attaching)
    path, what = back, f"the {row.node_class} of a subject"
    if row.properties and row.form is not Form.DATE:
        names = (*row.properties, *(senses.properties if senses else ()))
        path, what = f"( {back} {_any_of(names)} )", f"a {row.node_class} with {row.properties[0]} beside it"
    stated = f"[ sh:path {path} ; sh:minCount 1 ]"
    if row.form is Form.LINK:
        far = "rico:relationHasTarget" if row.attach == FROM_SUBJECT else "rico:relationHasSource"
        constraint = f"sh:or ( {stated} [ sh:path {far} ; sh:maxCount 0 ] )"
    elif row.form is Form.TEXT:
        constraint = f"sh:or ( {stated} [ sh:path {_any_of([row.node_text, 'fg:markup'])} ; {_WORDLESS} ] )"
    else:
        constraint = f"sh:node [ sh:property {stated} ]"
    of_classes = " ".join(f"[ sh:class {name} ]" for name in widest)
    return _shape(
        f"field-{row.kind}",
        "PropertyShape",
        f"The {row.kind} is not {what}. {_CONVERT_AGAIN}",
        f"sh:targetNode field:{row.kind}",
        "sh:path [ sh:inversePath fg:kind ]",
        f"sh:class {widest[0]}" if len(widest) == 1 else f"sh:or ( {of_classes} )",
        constraint,
    )


def _same_text_shapes(mapping: Mapping) -> str:
    """Titles, identifiers and names have nodes that say what the literals say."""
    shapes = []
    for kind in ("title", "identifier", "name"):
        row = mapping.rows[kind]
        nodes = f"( {row.attach} {row.node_text} )"
        # Core can only ask for equality, which holds when the property is this field's alone.
        shared = any(row.properties[0] == name and other != kind for other, name in mapping.properties.items())
        if kind != "name" and kind not in mapping.properties and not shared:
            constraint = f"sh:property [ sh:path {nodes} ; sh:equals {row.properties[0]} ]"
        else:
            constraint = f"sh:property [ sh:path {_any_of(row.properties)} ; sh:minCount 1 ]"
        exempt = "" if kind == "name" else _NOT_A_UNIT
        shapes.append(
            _shape(
                f"{kind}-forms",
                "NodeShape",
                f"The {row.properties[0]} and the text of the {row.node_class} disagree. Change both forms alike.",
                f"sh:targetSubjectsOf {row.attach}",
                f"sh:or ( [ {constraint} ] [ sh:path {nodes} ; sh:maxCount 0 ] {exempt})",
            )
        )
    return "".join(shapes)


def ontology_shapes(names: Iterable[str]) -> str:
    """For the given RiC-O properties."""
    shapes = [_HEAD]
    for name in sorted(names):
        term, word = terms()[name], name.removeprefix("rico:")
        target, remedy = f"sh:targetSubjectsOf {name}", "Use another property, or correct the class."
        if term.domain and "rico:Thing" not in term.domain:
            message = f"RiC-O allows {name} only on {' or '.join(term.domain)}. {remedy}"
            shapes.append(_shape(f"domain-{word}", "NodeShape", message, target, _of_class(term.domain)))
        if term.sort == "literal":
            message, constraints = (
                f"{name} takes a text or value. Give one in place of the link.",
                ["sh:nodeKind sh:Literal"],
            )
        else:
            message = f"{name} takes a link to a {' or '.join(term.range) or 'resource'}. {remedy}"
            constraints = ["sh:nodeKind sh:BlankNodeOrIRI"]
            constraints += [_of_class(term.range)] if term.range and "rico:Thing" not in term.range else []
        shapes.append(_shape(f"range-{word}", "PropertyShape", message, target, f"sh:path {name}", *constraints))
    return "".join(shapes)


def screening_shapes() -> str:
    """A graph that passes these passes `ontology_shapes` for every property, and the engine takes a fifth of the time.

    They ask that each class of a resource fits, where one would do, and do not tell which property is at fault.
    """
    subjects, objects = dict[str, list[str]](), dict[str, list[str]]()
    for name, term in terms().items():
        if term.sort == "literal":
            objects.setdefault("sh:nodeKind sh:Literal", []).append(name)
        elif term.sort == "link":
            objects.setdefault(f"sh:nodeKind sh:BlankNodeOrIRI ; {_only_fitting(term.range)}", []).append(name)
        if term.sort != "class" and (constraint := _only_fitting(term.domain)):
            subjects.setdefault(constraint, []).append(name)
    bodies = [
        f"{target} {', '.join(names)} ; {constraint}"
        for target, groups in (("sh:targetSubjectsOf", subjects), ("sh:targetObjectsOf", objects))
        for constraint, names in groups.items()
    ]
    return _HEAD + "".join(f"{SCREEN}{number}> a sh:NodeShape ; {body} .\n" for number, body in enumerate(bodies))


@cache
def _only_fitting(names: tuple[str, ...]) -> str:
    if not names or "rico:Thing" in names:
        return ""
    narrower = (name for name in _classes() if not ancestors(name).isdisjoint(names))
    fitting = sorted({*narrower, *(wider for name in names for wider in ancestors(name)), *_OWN_CLASSES})
    return f"sh:property [ sh:path rdf:type ; sh:in ( {' '.join(fitting)} ) ]"


@cache
def _classes() -> list[str]:
    return [name for name, term in terms().items() if term.sort == "class"]


def _of_class(names: tuple[str, ...]) -> str:
    """A resource with only a wider class, or with none from RiC-O, may still be of the class, and is not judged."""
    wider = " ".join(sorted(frozenset[str]().union(*map(ancestors, names))))
    foreign = f'[ sh:not [ sh:pattern "^{PREFIXES["rico"]}" ] ]'
    unjudged = f"[ sh:path rdf:type ; sh:or ( [ sh:in ( {wider} ) ] {foreign} ) ]"
    return f"sh:or ( {' '.join(f'[ sh:class {name} ]' for name in names)} {unjudged} )"


@cache
def class_hierarchy(only_lifted: bool = False) -> str:
    """As N-Triples, to go with the data, since `sh:class` looks for subclasses there.

    It is parsed with each piece, so what has just been lifted gets only the classes that lifting gives.
    """
    rico, is_subclass = PREFIXES["rico"], f"<{PREFIXES['rdfs']}subClassOf>"
    wanted = set[str]().union(*map(ancestors, _lifted_classes() if only_lifted else _classes()))
    return "".join(
        f"<{rico}{name[5:]}> {is_subclass} <{rico}{parent[5:]}> .\n"
        for name in sorted(wanted)
        for parent in terms()[name].domain
    )


def _lifted_classes() -> set[str]:
    of_rows = (
        name for row in ROWS for name in (row.node_class, row.target, *(each for _, each in row.type_links.values()))
    )
    of_senses = (name for senses in SENSES.values() for name in senses.relations)
    return {
        *of_rows,
        *of_senses,
        *RESTATED_CLASSES,
        *RELATIONS.values(),
        *UNIT_CLASSES,
        *AGENT_CLASSES.values(),
        "rico:RecordSetType",
        "rico:Instantiation",
    }
