"""Finds levels and finding aids where another tool states them more loosely than RiC-O could."""

from collections.abc import Collection

from fondsgraph.model.description import STANDARD_LEVELS
from fondsgraph.model.terms import level_named
from fondsgraph.model.text.keys import name_key
from fondsgraph.rdf.namespaces import PREFIXES, expand
from fondsgraph.rico.graph import Graph
from fondsgraph.rico.lower.naming import label_of

_ANY_TYPE = "rico:hasOrHadType"
_FORMS = {"findingaid": expand("ricform:FindingAid"), "authorityrecord": expand("ricform:AuthorityRecord")}


def narrow_types(graph: Graph) -> None:
    """Restates `hasOrHadType` with the property for a level or a form, where the type is plainly one."""
    for subject in sorted(graph.of_class("rico:RecordResource")) if graph.uses(_ANY_TYPE) else ():
        for type_iri in _unread_links(graph, subject, _ANY_TYPE):
            if narrower := _property_for(graph, type_iri):
                graph.restate(subject, _ANY_TYPE, type_iri, narrower)


def _property_for(graph: Graph, type_iri: str) -> str:
    classes = graph.classes(type_iri)
    if type_iri.startswith(PREFIXES["ricset"]) or "rico:RecordSetType" in classes:
        return "rico:hasRecordSetType"
    if type_iri.startswith(PREFIXES["ricform"]) or _is_form_of_description(graph, type_iri):
        return "rico:hasDocumentaryFormType"
    is_level = "rico:DocumentaryFormType" not in classes and level_named(label_of(graph, type_iri)) in STANDARD_LEVELS
    return "rico:hasRecordSetType" if is_level else ""


def _is_form_of_description(graph: Graph, type_iri: str) -> bool:
    return type_iri in _FORMS.values() or name_key(label_of(graph, type_iri)) in _FORMS


def descriptions_in(graph: Graph, parts: Collection[str]) -> set[str]:
    """The records that are finding aids or authority records, and so are no units.

    They have ICA's form for that. Or they are no part of anything, and either describe something and have a form
    of that name, or describe a top unit and have no form.
    """
    found = {record for form in _FORMS.values() for record in graph.links(form, "rico:isDocumentaryFormTypeOf")}
    for record in graph.of_class("rico:Record").difference(found, parts):
        if described := _unread_links(graph, record, "rico:describesOrDescribed"):
            forms = _unread_links(graph, record, "rico:hasDocumentaryFormType")
            tops = (each for each in described if each not in parts)
            describes_top = any("rico:RecordResource" in graph.classes(each) for each in tops)
            if any(_is_form_of_description(graph, form) for form in forms) or (describes_top and not forms):
                found.add(record)
    return found


def _unread_links(graph: Graph, subject: str, name: str) -> list[str]:
    """Without counting them as read, so that they are reported if nothing comes of them."""
    stated = graph.stated[subject].get(name, [])
    return [*(value for value in stated if isinstance(value, str)), *graph.implied_links(subject, name)]
