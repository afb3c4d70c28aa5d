"""The routes of the reconciliation service: its manifest and queries, suggestions, and previews."""

import time
from collections.abc import Callable, Iterable
from typing import Any

from rapidfuzz import fuzz
from starlette.responses import JSONResponse, Response

from fondsgraph._version import __version__
from fondsgraph.model.description import UNKNOWN_AGENT_TYPE
from fondsgraph.rdf.namespaces import expand
from fondsgraph.rico.things.connections import aliases
from fondsgraph.rico.things.facts import TOPIC_SORTS
from fondsgraph.rico.vocabulary import AGENT_CLASSES
from fondsgraph.search.documents import Hit
from fondsgraph.search.things import Things
from fondsgraph.web.pages import say
from fondsgraph.web.protocols.reconciliation.candidates import candidates
from fondsgraph.web.protocols.reconciliation.queries import (
    LEVELS_OF_TYPE,
    MOST_QUERIES,
    PROPERTIES,
    levels_of,
    read_batch,
)
from fondsgraph.web.refusal import RefusalError
from fondsgraph.web.serving.visit import Visit

_SUGGESTIONS = 20
_RECORDS_IN_A_PREVIEW = 3
_Json = dict[str, Any]


def _reconcile(visit: Visit) -> Response:
    if visit.body and not visit.is_form:
        raise RefusalError(415, "Send `queries` as application/x-www-form-urlencoded.")
    if "queries" not in visit.parameters:
        if visit.parameters.keys() & {"query", "extend"} or visit.body:
            raise RefusalError(400, 'Give `queries`, as {"q0": {"query": "a name"}}.')
        return JSONResponse(_manifest(visit))
    questions, search = read_batch(visit.parameters["queries"]), visit.view.search
    seconds = visit.site.pool.limits.seconds
    deadline, results = time.monotonic() + seconds, {}
    for key, question in questions.items():
        if time.monotonic() > deadline:
            raise RefusalError(503, f"The batch was stopped at the limit of {seconds:g} seconds. Send fewer queries.")
        found = [
            _entity(visit, each.hit, question.name) | {"score": each.score, "match": each.is_match}
            for each in candidates(search, question)
        ]
        results[key] = {"result": found}
    return JSONResponse(results)


def _manifest(visit: Visit) -> _Json:
    service = f"{visit.address}reconcile"
    return {
        "versions": ["0.2"],
        "name": visit.site.name,
        "serviceVersion": __version__,
        "identifierSpace": next(iter(visit.view.bases), visit.address),
        "schemaSpace": expand("rico:Thing"),
        "batchSize": MOST_QUERIES,
        "logo": visit.address + (visit.brand.logo or "static/icon.svg"),
        "defaultTypes": [_type(visit, name) for name in LEVELS_OF_TYPE],
        "view": {"url": f"{visit.address}resource?iri={{{{id}}}}"},
        "preview": {"url": f"{service}/preview?iri={{{{id}}}}", "width": 420, "height": 240},
        "suggest": {
            what: {"service_url": service, "service_path": f"/suggest/{what}"}
            for what in ("entity", "type", "property")
        },
    }


def _type(visit: Visit, name: str) -> _Json:
    above = {"broader": [_type(visit, UNKNOWN_AGENT_TYPE)]} if name in AGENT_CLASSES else {}
    return {"id": name, "name": say(visit.language, f"levels.{name}"), **above}


def _entity(visit: Visit, hit: Hit, asked: str) -> _Json:
    """A vocabulary's concept is named in the language that it was asked for in."""
    titles = [hit.title_in(visit.language), *(hit.translations or {}).values()]
    types = ["subject" if hit.level == "concept" else hit.level]
    types += [UNKNOWN_AGENT_TYPE] if hit.level in AGENT_CLASSES else []
    vocabulary = hit.code if hit.sort in TOPIC_SORTS else ""
    facts = (say(visit.language, f"levels.{hit.level}"), hit.dates, vocabulary or hit.source)
    return {
        "id": hit.iri,
        "name": max(titles, key=lambda title: fuzz.ratio(title.casefold(), asked.casefold())),
        "description": " · ".join(filter(None, facts)),
        "type": [{"id": name, "name": say(visit.language, f"levels.{name}")} for name in types],
    }


def _suggest_entities(visit: Visit) -> Response:
    typed = visit.parameters.get("prefix", "").strip()
    types = [name for name in visit.parameters.getlist("type") if name in LEVELS_OF_TYPE]
    things, skipped = Things(visit.view.search, levels_of(types)), _cursor(visit)
    hits = things.at(typed)[skipped:] or things.beginning(typed, skipped, _SUGGESTIONS)
    entities = [_entity(visit, hit, typed) for hit in hits]
    for entity in entities:
        entity["notable"] = entity.pop("type")
    return JSONResponse({"result": entities})


def _suggest_types(visit: Visit) -> Response:
    return _suggested(visit, (_type(visit, name) for name in LEVELS_OF_TYPE))


def _suggest_properties(visit: Visit) -> Response:
    def wording(name: str) -> str:
        is_own = name in {"born", "died", "identifier"}
        return say(visit.language, f"properties.{name if is_own else 'number'}", scheme=name.upper())

    return _suggested(visit, ({"id": name, "name": wording(name)} for name in PROPERTIES))


def _suggested(visit: Visit, items: Iterable[_Json]) -> Response:
    typed = visit.parameters.get("prefix", "").strip().casefold()
    found = [item for item in items if typed in f"{item['id']} {item['name']}".casefold()]
    return JSONResponse({"result": found[_cursor(visit) :]})


def _cursor(visit: Visit) -> int:
    given = visit.parameters.get("cursor", "")
    return int(given) if given.isdecimal() and len(given) < 10 else 0


def _preview(visit: Visit) -> Response:
    hits = Things(visit.view.search, levels_of([])).at(visit.iri_parameter())
    if not hits:
        raise RefusalError(404, "There is no such agent, place or subject.")
    same = aliases(visit.view.dataset, hits[0].iri)
    records = visit.view.search.having(0, _RECORDS_IN_A_PREVIEW, links=same, sort=["unit", "record"])
    return visit.page("preview", thing=hits[0], records=records)


ROUTES: dict[str, Callable[[Visit], Response]] = {
    "/reconcile": _reconcile,
    "/reconcile/suggest/entity": _suggest_entities,
    "/reconcile/suggest/type": _suggest_types,
    "/reconcile/suggest/property": _suggest_properties,
    "/reconcile/preview": _preview,
}
