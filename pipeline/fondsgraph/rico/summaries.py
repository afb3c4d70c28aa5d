"""What search and lists need to know of each unit, agent, place and subject in a graph, read from plain RiC-O."""

import re
from collections.abc import Iterable, Iterator

import pyoxigraph as ox

from fondsgraph.model.dates.normal import bounds, normalise_code
from fondsgraph.model.description import CatalogueRecord, of_kind, text_of
from fondsgraph.model.dublin_core import DCMI_TYPES, ELEMENTS, element_kind, years_between
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.tree import plain_text
from fondsgraph.rico.crosswalk.mapping import Mapping
from fondsgraph.rico.crosswalk.rows import ROW_BY_KIND
from fondsgraph.rico.graph import Graph, Text
from fondsgraph.rico.html import from_html
from fondsgraph.rico.iris import all_dates_iri, base_of, holder_of, scope_of_bare_name, segment, unit_key
from fondsgraph.rico.lower.biographies import has_own_history
from fondsgraph.rico.lower.descriptions import level_of, lower_record
from fondsgraph.rico.lower.entries import EntryLowerer, is_internal
from fondsgraph.rico.lower.hierarchy import SEQUENCE, Hierarchy
from fondsgraph.rico.lower.naming import label_of
from fondsgraph.rico.summary import Ancestor, Summary, alphabetical_rank
from fondsgraph.rico.things.facts import ABOUT, is_named_scheme, names_of, numbers_of, topics, translations_of
from fondsgraph.rico.vocabulary import UNIT_CLASSES, agent_type_of, terms

_CREATORS = ("rico:hasCreator", "rico:hasOrganicProvenance", "rico:hasAuthor", "dcterms:creator")
# These tell what a provenance did, which was not to create.
_OTHER_PARTS = ("rico:hasCollector", "rico:hasAddressee", "rico:hasSender", "rico:hasPublisher", "rico:isRelatedTo")
_FOR_DESCRIPTION = {"rico:performsOrPerformed", "rico:isPublisherOf"}
_DATES = ROW_BY_KIND["date"].properties
_SUBJECTS = (*ABOUT, "rico:documents", "fg:classifiedAs")
_CONTRIBUTORS = [name for kind in ("provenance", "sender", "addressee") for name in ROW_BY_KIND[kind].properties]
_LANGUAGES = ROW_BY_KIND["language"].properties
_GENRES = ROW_BY_KIND["genre"].properties
_FORMATS = {
    name
    for kind in ("extent", "physical_description", "physical_facet", "dimensions", "materialspec")
    for name in ROW_BY_KIND[kind].properties
}
_WEB_ADDRESS = re.compile("https?://", re.IGNORECASE)
_TOPIC_WORDS = ("skos:definition", "skos:scopeNote", "skos:notation", "skos:hiddenLabel")
_NOT_WORDS = {"rdfs:label", "rico:rankInSequence", "rico:beginningDate", "rico:endDate", "rico:type", "ac:source"}
_NOT_WORDS |= {"rico:birthDate", "rico:deathDate"}
_NOT_TOPICS = {"rdf:type", "rico:isOrWasDescribedBy", "rico:thingIsSourceOfRelation", "rico:thingIsTargetOfRelation"}
_NOT_TOPICS |= {"fg:historyFrom", *SEQUENCE}
_NOT_TOPICS |= {name for name in terms() if "includ" in name.lower() or "Constituent" in name}


def summaries(quads: Iterable[ox.Quad]) -> Iterator[Summary]:
    graph = Graph(quads)
    try:
        hierarchy: Hierarchy | None = Hierarchy(graph, Log(), whole=False)
    except SourceError:
        hierarchy = None  # its units can still be found, each by itself
    classes = {iri: graph.classes(iri) for iri in graph.having("rdf:type") if not iri.startswith("_:")}
    units = {iri for iri in classes if _is_unit(graph, iri, classes[iri], hierarchy)}
    parents = hierarchy.parents if hierarchy else {}
    waiting: list[tuple[str, int, Summary | None]] = [
        (iri, 0, None) for iri in sorted(units) if parents.get(iri) not in units
    ]
    source = ""
    while waiting:
        iri, rank, above = waiting.pop()
        unit = _summary(graph, iri, "unit", level_of(graph, iri))
        parts = [part for part in hierarchy.parts(iri) if part in units] if hierarchy else []
        unit.parent, unit.rank, unit.has_parts = parents.get(iri, ""), rank or _alphabetical(unit), bool(parts)
        if above:
            unit.above = [*above.above, Ancestor(above.iri, above.title, above.code)]
        unit.languages = _languages_of(graph, iri) or (above.languages if above else [""])
        unit.is_online = _has_web_address(graph, iri)
        catalogue = graph.text(iri, "ac:source")
        unit.source = source = above.source if above else catalogue or unit.title or unit.code
        unit.set = above.set if above else _set_name(catalogue or _fonds_key(graph, iri) or iri)
        unit.creators, unit.sector = unit.creators or (above.creators if above else []), "archive"
        unit.elements = _elements_of(graph, unit)
        waiting += [(part, number, unit) for number, part in enumerate(parts, 1)]
        yield unit
    lowerer = EntryLowerer(graph, Mapping(), Log())
    for iri in classes:
        if "fg:CatalogueRecord" in classes[iri]:
            record = _record_summary(graph, lower_record(lowerer, iri))
            source = source or record.source  # a finding aid may have a catalogue record wrapped in it
            yield record
    things = [_agent_summary(graph, iri) for iri in classes if "rico:Agent" in classes[iri]]
    things += [_topic_summary(graph, iri, sort) for iri, sort in topics(graph).items()]
    for thing in things:
        if thing.title and not (thing.sort == "name" and _only_worked_on_description(graph, thing.iri)):
            thing.source, thing.set = ("", "agents") if thing.sort == "agent" else (source, "")
            thing.names, thing.numbers = names_of(graph, thing.iri) or [thing.title], numbers_of(graph, thing.iri)
            thing.rank, thing.languages = _alphabetical(thing), _languages_of(graph, thing.iri) or [""]
            yield thing


def _alphabetical(summary: Summary) -> int:
    return alphabetical_rank(summary.title or summary.code)


def _languages_of(graph: Graph, iri: str) -> list[str]:
    tags = {value.language for values in graph.stated[iri].values() for value in values if isinstance(value, Text)}
    return sorted(tags - {""})


def _has_web_address(graph: Graph, unit: str) -> bool:
    forms = graph.links(unit, "rico:hasOrHadDigitalInstantiation")
    return any(graph.stated_links(form, "rdfs:seeAlso") for form in forms)


def _agent_summary(graph: Graph, iri: str) -> Summary:
    is_described = graph.links(iri, "rico:isOrWasDescribedBy") or has_own_history(graph, iri)
    agent = _summary(graph, iri, "agent" if is_described else "name", agent_type_of(graph.classes(iri)))
    agent.born = _year(graph.text(iri, "rico:birthDate", "rico:beginningDate"))
    agent.died = _year(graph.text(iri, "rico:deathDate", "rico:endDate"))
    return agent


def _year(date: str) -> int | None:
    return int(year[0]) if (year := re.match(r"-?\d{4}", date)) else None


def _topic_summary(graph: Graph, iri: str, sort: str) -> Summary:
    title = label_of(graph, iri) or squeeze(graph.text(iri, "dcterms:title", "dc:title"))
    notes = [text.value for name in _TOPIC_WORDS for text in graph.texts(iri, name)]
    schemes = list(filter(is_named_scheme, graph.stated_links(iri, "skos:inScheme")))
    vocabulary = label_of(graph, schemes[0]) if schemes and sort != "concept" else ""
    return Summary(
        iri, sort, title, level=sort, code=vocabulary, text="\n".join(notes), links=schemes,
        is_internal=is_internal(graph, iri), translations=translations_of(graph, iri),
    )  # fmt: skip


def _only_worked_on_description(graph: Graph, agent: str) -> bool:
    """Its publisher, or the staff who revised it."""
    leading_here = set(graph.properties(agent)) - graph.stated[agent].keys()
    return bool(leading_here and scope_of_bare_name(agent)) and leading_here <= _FOR_DESCRIPTION


def _fonds_key(graph: Graph, iri: str) -> str:
    return unit_key(iri, base_of("".join(graph.links(iri, "rico:isOrWasDescribedBy")[:1])))


def _set_name(source: str) -> str:
    return re.sub(r"[^A-Za-z0-9_.~-]", "_", segment(source or "unnamed"))


def _elements_of(graph: Graph, unit: Summary) -> dict[str, list[str]]:
    said = graph.stated[unit.iri]

    def texts(*names: str) -> list[str]:
        return [_plain(text) for name in names if name in said for text in graph.texts(unit.iri, name)]

    def led_by(main: str, *names: str) -> list[str]:
        return sorted(texts(*names), key=lambda text: text != main)

    def labels(*names: str) -> list[str]:
        return [label_of(graph, other) for name in names for other in graph.links(unit.iri, name)]

    created = labels("rico:hasCreator")
    languages = [iri for name in _LANGUAGES for iri in graph.links(unit.iri, name) if _is_language(graph, name, iri)]
    holders = unit.iri, *graph.links(unit.iri, "rico:hasOrHadInstantiation")
    return {
        "contributor": [name for name in dict.fromkeys(labels(*_CONTRIBUTORS)) if name not in created],
        "format": [text.value for each in holders for name in _FORMATS for text in graph.texts(each, name)],
        "title": led_by(unit.title, "rico:title") or [unit.title], "creator": unit.creators, "subject": unit.subjects,
        "description": texts("rico:scopeAndContent", "rico:generalDescription", "rico:history"), "date": [unit.dates],
        "type": [unit.level, "Collection" if unit.has_parts or unit.level != "item" else "Text", *labels(*_GENRES)],
        "identifier": [*led_by(unit.code, "rico:identifier", "ac:identifier"), unit.iri], "coverage": unit.places,
        "rights": texts("rico:conditionsOfAccess", "rico:conditionsOfUse"), "relation": [unit.parent],
        "language": [iri.rpartition("/")[2] for iri in languages],
    }  # fmt: skip


def _plain(text: Text) -> str:
    return plain_text(from_html(text.value)) if text.is_markup else text.value


def _is_language(graph: Graph, name: str, target: str) -> bool:
    return name != "rico:isRelatedTo" or "rico:Language" in graph.classes(target)


def _only_plays_another_part(graph: Graph, unit: str, agent: str) -> bool:
    said = graph.stated[unit]
    return agent not in said.get("rico:hasCreator", ()) and any(agent in said.get(name, ()) for name in _OTHER_PARTS)


def _record_summary(graph: Graph, record: CatalogueRecord) -> Summary:
    entries, summary = record.entries, _summary(graph, record.iri, "record", "")
    for entry in entries:
        element = ELEMENTS.get("dc_identifier" if entry.kind == "ac_identifier" else element_kind(entry.kind))
        if element and element.refines:
            bare = entry.text.replace("-", "") if element.refines == "identifier" else entry.details.get("code", "")
            summary.elements.setdefault(element.refines, []).extend({entry.text: None, bare: None})
    types = sorted(of_kind(entries, "dc_type"), key=lambda entry: entry.text not in DCMI_TYPES)
    summary.level, summary.dates = text_of(types, "dc_type"), text_of(entries, "dc_date") or summary.dates
    summary.source, summary.sector = text_of(entries, "ac_source"), text_of(entries, "ac_sector")
    summary.set, summary.parent = (
        _set_name(summary.source),
        "".join(graph.stated_links(record.iri, "dcterms:isPartOf")[:1]),
    )
    summary.subjects += [entry.text for entry in of_kind(entries, "dc_subject")]
    # A title is in the language of the work, and the notes are in the catalogue's.
    summary.languages = [*(_languages_of(graph, record.iri) or [""]), *summary.elements.get("language", ())]
    summary.is_online = any(_WEB_ADDRESS.match(entry.text) for entry in of_kind(entries, "dc_has_format"))
    summary.rank = _alphabetical(summary)
    return summary


def _is_unit(graph: Graph, iri: str, classes: frozenset[str], hierarchy: Hierarchy | None) -> bool:
    if "rico:RecordResource" not in classes or graph.links(iri, "rico:describesOrDescribed"):
        return False
    if not classes.isdisjoint(UNIT_CLASSES) or graph.links(iri, "rico:isOrWasDescribedBy"):
        return True
    return bool(hierarchy and (iri in hierarchy.parents or hierarchy.has_parts(iri)))


def _summary(graph: Graph, iri: str, sort: str, level: str) -> Summary:
    code = squeeze(graph.text(iri, "fg:mainIdentifier", "rico:identifier"))
    summary = Summary(iri, sort, label_of(graph, iri), level, code)
    for document in graph.links(iri, "rico:isOrWasDescribedBy"):
        summary.title = summary.title or label_of(graph, document)
    first, last = (
        bounds(normalise_code(graph.text(iri, name)))[end]
        for end, name in enumerate(("rico:beginningDate", "rico:endDate"))
    )
    said = graph.stated[iri]
    dates = [date for name in _DATES if name in said for date in graph.links(iri, name) if date != all_dates_iri(iri)]
    dates = list(dict.fromkeys(graph.links(iri, "rico:hasCreationDate") + dates))
    written = [graph.text(date, "rico:expressedDate") for date in dates]
    if not first and not last:  # as for a unit that has only a bulk date
        normals = [normalise_code(graph.text(date, "rico:normalizedDateValue")) for date in dates]
        first, last = bounds(",".join(filter(None, normals)))
    summary.dates = (
        ", ".join(dict.fromkeys(filter(None, written)))
        or graph.text(iri, "rico:date")
        or (first if first == last else f"{first}–{last}")
    )
    summary.years, summary.is_internal = years_between(first, last), is_internal(graph, iri)
    words: list[str] = []
    for name, values in sorted(graph.stated[iri].items()):
        for value in values:
            if isinstance(value, Text):
                if name not in _NOT_WORDS and not name.startswith("fg:"):
                    words.append(_plain(value))
            elif name not in _NOT_TOPICS and holder_of(value) != iri:
                _add_link(graph, summary, name, value, words)
    # The longest go first, as the likeliest to make a snippet.
    words = sorted(dict.fromkeys(words), key=len, reverse=True)
    summary.text = "\n".join(word for word in words if word and word != summary.title)
    return summary


def _add_link(graph: Graph, summary: Summary, name: str, target: str, words: list[str]) -> None:
    summary.links.append(target)
    classes = graph.classes(target)
    if "rico:RecordResource" in classes or name in {"rico:hasRecordSetType", "fg:level", "rico:hasOrHadHolder"}:
        return
    words.append(label := label_of(graph, target))
    if name in _CREATORS:
        if target in summary.made_by or _only_plays_another_part(graph, summary.iri, target):
            return
        summary.made_by.append(target)
        if label:
            summary.creators.append(label)
    elif label and "rico:Place" in classes:
        summary.places.append(label)
    elif label and name in _SUBJECTS:
        summary.subjects.append(label)
