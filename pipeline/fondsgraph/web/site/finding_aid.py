"""A whole finding aid on one page, fit to print."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple
from urllib.parse import quote

import pyoxigraph as ox
from starlette.responses import HTMLResponse, Response

from fondsgraph.files.names import file_stem
from fondsgraph.model.description import FindingAid, Unit, main_text, of_kind, text_of
from fondsgraph.model.dublin_core import RECORD_KINDS
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits
from fondsgraph.rico.graph import Graph
from fondsgraph.rico.lower.descriptions import lower
from fondsgraph.web.pages import as_html, stylesheet
from fondsgraph.web.refusal import RefusalError
from fondsgraph.web.serving.served_store import View
from fondsgraph.web.serving.visit import Visit
from fondsgraph.web.serving.worker_pool import WorkerPool
from fondsgraph.web.site.sections.fields import Field, grouped, laid_out
from fondsgraph.web.site.sections.headings import beyond_heading, heading_dates
from fondsgraph.web.site.sections.remembering import remembered

_LEVELS_IN_CONTENTS, _MOST_IN_CONTENTS = 2, 120
_ABOUT_THE_AID = ("author", "agency_name", "publisher", "publication_date", "edition", "convention", "rights")


class Row(NamedTuple):
    depth: int
    number: int
    level: str
    code: str
    title: str
    dates: str
    containers: str
    fields: list[Field]
    has_parts: bool
    is_internal: bool


def finding_aid_html(aid: FindingAid, language: str = "en", archive_name: str = "", back: str = "") -> str:
    """One file that needs no other. It shows all that it is given, so withhold first.

    `back` is the fonds' page, from a site's root. The page then stands in that site, and takes its styles from there.
    """
    fonds, *rows = _rows(aid.fonds)
    headings = [row for row in rows if row.has_parts and row.depth <= _LEVELS_IN_CONTENTS]
    if len(headings) > _MOST_IN_CONTENTS:
        headings = [row for row in headings if row.depth == 1]
    return as_html(
        language, "finding_aid", fonds=fonds, rows=rows, headings=headings, is_partial=aid.partial, back=back,
        institution=text_of(aid.fonds.entries, "repository") or archive_name or text_of(aid.entries, "agency_name"),
        about=grouped(each for each in aid.entries if each.kind in _ABOUT_THE_AID), iri=aid.fonds.iri,
        styles="" if back else stylesheet("finding-aid.css"),
    )  # fmt: skip


def _rows(fonds: Unit) -> Iterator[Row]:
    waiting, number = [(fonds, 0)], 0
    while waiting:
        unit, depth = waiting.pop()
        entries = [each for each in unit.entries if each.kind not in RECORD_KINDS]
        title, code = (" ".join(main_text(entries, kind).split()) for kind in ("title", "identifier"))
        containers = [each for each in of_kind(entries, "container") if depth and not each.internal]
        rest = [each for each in beyond_heading(entries, title, code) if each not in containers]
        yield Row(
            depth, number, unit.level, code, title, heading_dates(entries),
            ", ".join(f"{each.details.get('type', '')} {each.text}".strip() for each in containers),
            [field for section in laid_out(grouped(rest)) for field in section] if rest else [],
            bool(unit.parts), unit.internal,
        )  # fmt: skip
        waiting += [(part, depth + 1) for part in reversed(unit.parts)]
        number += 1


def stored_finding_aid(dataset: ox.Store, graph_name: str, fonds_iri: str) -> FindingAid:
    graph = Graph(dataset.quads_for_pattern(None, None, None, ox.NamedNode(graph_name)))
    for description in lower(graph, Log(), Limits()).descriptions:
        if isinstance(description, FindingAid) and description.fonds.iri == fonds_iri:
            return description
    raise RefusalError(404, "There is no finding aid at this address.")


def page(visit: Visit) -> Response:
    """Of the fonds that the unit `iri` is in."""
    unit = visit.view.search.one(visit.iri_parameter())
    if not unit or unit.sort != "unit":
        raise RefusalError(404, "There is no finding aid at this address.")
    fonds = [*visit.view.search.above(unit), unit][0]
    is_download = bool(visit.parameters.get("download"))
    back = "" if is_download else "./" + visit.link(fonds.iri).removeprefix(visit.root)
    request = _Request(fonds.graph, fonds.iri, visit.language, visit.brand.name, back)
    name, content = _made(visit.view, visit.site.pool, request)
    headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name, safe='')}"} if is_download else {}
    return HTMLResponse(content, headers=headers)


class _Request(NamedTuple):
    graph_name: str
    fonds_iri: str
    language: str
    archive_name: str
    back: str


@remembered(8)
def _made(view: View, pool: WorkerPool, request: _Request) -> tuple[str, bytes]:
    """In a worker, since a large one takes seconds."""
    return pool.run(view.folder, partial(_name_and_content, request))


def _name_and_content(request: _Request, dataset: ox.Store) -> tuple[str, bytes]:
    aid = stored_finding_aid(dataset, request.graph_name, request.fonds_iri)
    return f"{file_stem(aid)}.html", finding_aid_html(
        aid, request.language, request.archive_name, request.back
    ).encode()
