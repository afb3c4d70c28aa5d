"""What a page tells search engines of its subject, in schema.org's terms. `structured_data.html` makes it inert."""

from collections.abc import Iterable
from textwrap import shorten
from typing import Any

from fondsgraph.model.description import Entry, of_kind
from fondsgraph.model.dublin_core import DCMI_TYPES
from fondsgraph.model.kinds import Kind
from fondsgraph.model.languages import language_tag
from fondsgraph.model.roles.meanings import creators_among
from fondsgraph.model.text.references import full_reference
from fondsgraph.rico.graph import Graph
from fondsgraph.rico.resources import Resource
from fondsgraph.rico.things.connections import aliases, held_by
from fondsgraph.rico.things.facts import ABOUT, AGENT_SORTS, is_named_scheme
from fondsgraph.search.documents import Hit
from fondsgraph.web.safe_html import safe_address
from fondsgraph.web.serving.visit import Visit
from fondsgraph.web.site.sections.context import handed_down

Json = dict[str, Any]

_CONTEXT = {"@context": "https://schema.org"}
# schema.org has no family, and takes only a person or an organisation for a creator.
_THING_TYPES = {
    "person": "Person", "corporateBody": "Organization", "family": "Organization", "place": "Place",
    "subject": "DefinedTerm", "concept": "DefinedTerm", "function": "DefinedTerm", "scheme": "DefinedTermSet",
}  # fmt: skip
_RECORD_TYPES = {"Collection": "Collection", "Dataset": "Dataset", "Software": "SoftwareApplication"}
_MOST_VALUES, _LONGEST_TEXT = 20, 1000


def of_site(visit: Visit) -> Json:
    brand, address = visit.brand, visit.address
    search = {"target": f"{address}search?q={{words}}", "query-input": "required name=words"}
    archive = {"@type": "ArchiveOrganization", "name": brand.name, "logo": brand.logo and address + brand.logo}
    return _CONTEXT | _given({
        "@type": "WebSite",
        "name": visit.site.name,
        "url": address,
        "description": " ".join(brand.introduction(visit.language)),
        "publisher": brand.name and _given(archive),
        "potentialAction": {"@type": "SearchAction", **search},
    })  # fmt: skip


def of_page(visit: Visit, resource: Resource, hit: Hit) -> Json:
    """Nothing where a value may not be public."""
    if visit.view.has_internal:
        return {}
    graph = Graph(resource.quads)
    describe = {"unit": _unit, "record": _record}.get(hit.sort, _thing)
    return _CONTEXT | _given(_mention(visit, hit) | describe(visit, resource, hit, graph))


def _given(values: Json) -> Json:
    return {name: value for name, value in values.items() if value}


def _mention(visit: Visit, hit: Hit) -> Json:
    if hit.sort == "unit":
        schema_type: str | list[str] = ["ArchiveComponent", "Collection"] if hit.has_parts else "ArchiveComponent"
    elif hit.sort == "record":
        schema_type = _RECORD_TYPES.get(hit.level, "CreativeWork")
    else:
        schema_type = _THING_TYPES.get(hit.level, "Thing")
    name = hit.title_in(visit.language) or hit.code or hit.dates
    return _given({"@type": schema_type, "@id": hit.iri, "name": name, "url": visit.address_of(hit.iri)})


def _mentions(visit: Visit, iris: Iterable[str]) -> list[Json]:
    hits = (visit.view.search.one(iri) for iri in list(dict.fromkeys(iris))[:_MOST_VALUES])
    return [_mention(visit, hit) for hit in hits if hit]


def _targets(entries: Iterable[Entry]) -> list[str]:
    return [entry.target for entry in entries if entry.target]


def _texts(entries: Iterable[Entry], *kinds: Kind) -> list[str]:
    texts = (entry.text for entry in entries if entry.kind in kinds and entry.text)
    return [shorten(text, _LONGEST_TEXT, placeholder=" …") for text in dict.fromkeys(texts)][:_MOST_VALUES]


def _first(texts: Iterable[str]) -> str:
    return next(iter(texts), "")


def _work(visit: Visit, hit: Hit, graph: Graph) -> Json:
    """What units and catalogue records have in common. `dateCreated` takes no span."""
    names = (*ABOUT, "rico:isAssociatedWithPlace", "dcterms:spatial")
    topics = _mentions(visit, (iri for name in names for iri in graph.stated_links(hit.iri, name)))
    first, last = graph.text(hit.iri, "rico:beginningDate"), graph.text(hit.iri, "rico:endDate")
    return {
        "about": [topic for topic in topics if topic["@type"] != "Place"],
        "spatialCoverage": [topic for topic in topics if topic["@type"] == "Place"],
        "dateCreated": first if first == last else "",
        "temporalCoverage": f"{first or '..'}/{last or '..'}" if first != last else "",
        "isPartOf": _mentions(visit, filter(None, [hit.parent])),
    }


def _unit(visit: Visit, resource: Resource, hit: Hit, graph: Graph) -> Json:
    """Its creator, holder and conditions are those of the nearest unit that states them."""
    above, entries = visit.view.search.above(hit), resource.entries("unit")
    levels = [entries, *(handed_down(visit.view, each.iri, each.graph) for each in reversed(above))]

    def nearest(kind: Kind) -> list[Entry]:
        return next(filter(None, (of_kind(level, kind) for level in levels)), [])

    holders = _mentions(visit, _targets(nearest("repository")))
    links = (safe_address(entry.details.get("href", "")) for entry in of_kind(entries, "digital_object"))
    return _work(visit, hit, graph) | {
        "identifier": hit.code and full_reference([each.code for each in (*above, hit)]),
        "description": _first(_texts(entries, "abstract") or _texts(entries, "scopecontent")),
        "creator": _mentions(visit, _targets(next(filter(None, map(creators_among, levels)), []))),
        "holdingArchive": [holder | {"@type": "ArchiveOrganization"} for holder in holders],
        "conditionsOfAccess": _texts(nearest("accessrestrict"), "accessrestrict"),
        "materialExtent": _texts(entries, "extent"),
        "genre": _texts(entries, "genre"),
        "inLanguage": _languages(of_kind(entries, "language")),
        "associatedMedia": [{"@type": "MediaObject", "url": link} for link in links if link][:_MOST_VALUES],
    }


def _languages(entries: Iterable[Entry]) -> list[str]:
    return list(dict.fromkeys(filter(None, (language_tag(each.details.get("code") or each.text) for each in entries))))


def _record(visit: Visit, resource: Resource, hit: Hit, graph: Graph) -> Json:
    """A text may be an article or a letter, so only one with an ISBN is called a book."""
    entries = resource.entries("record")
    numbers = of_kind(entries, "dc_identifier")
    isbns = [each.text for each in numbers if "isbn" in each.details.get("vocabulary", "").lower()]
    is_book = bool(isbns) and hit.level in {"Text", "tekst", ""}
    return _work(visit, hit, graph) | ({"@type": "Book", "isbn": isbns} if is_book else {}) | {
        "additionalType": f"http://purl.org/dc/dcmitype/{hit.level}" if hit.level in DCMI_TYPES else "",
        "identifier": _first(_texts(entries, "ac_identifier")),
        "alternateName": _texts(entries, "dc_alternative"),
        "description": _first(_texts(entries, "dc_abstract") or _texts(entries, "dc_description")),
        "author" if is_book else "creator": _mentions(visit, graph.stated_links(hit.iri, "dcterms:creator")),
        "contributor": _mentions(visit, graph.stated_links(hit.iri, "dcterms:contributor")),
        "publisher": [{"@type": "Organization", "name": name} for name in _texts(entries, "dc_publisher")],
        "keywords": _texts(entries, "dc_subject"),
        "inLanguage": _languages(of_kind(entries, "dc_language")),
    }  # fmt: skip


def _thing(visit: Visit, _: Resource, hit: Hit, graph: Graph) -> Json:
    same = aliases(visit.view.dataset, hit.iri)
    note = graph.text(hit.iri, "skos:definition", "skos:scopeNote", "rico:history")
    facts: Json = {
        "alternateName": [name for name in hit.names if name != hit.title_in(visit.language)][:_MOST_VALUES],
        "description": shorten(note, _LONGEST_TEXT, placeholder=" …"),
        "sameAs": [iri for iri in same[1:] if safe_address(iri) and not iri.startswith(tuple(visit.bases))],
    }
    if hit.level == "person":
        facts |= {name: graph.text(hit.iri, f"rico:{name}") for name in ("birthDate", "deathDate")}
    elif hit.sort in AGENT_SORTS and any(held_by(visit.view.dataset, iri) for iri in same):
        facts["@type"] = "ArchiveOrganization"
    elif hit.sort in {"subject", "concept"}:
        schemes = filter(is_named_scheme, graph.stated_links(hit.iri, "skos:inScheme"))
        facts["inDefinedTermSet"] = _mentions(visit, schemes)
    if hit.level == "corporateBody":
        facts["foundingDate"] = graph.text(hit.iri, "rico:beginningDate")
        facts["dissolutionDate"] = graph.text(hit.iri, "rico:endDate")
    return facts
