"""The page where a query is chosen or written, and answered."""

from functools import partial

from starlette.responses import Response

from fondsgraph.model.errors import QueryError
from fondsgraph.stages.query import filled_in, named_queries
from fondsgraph.web.refusal import RefusalError
from fondsgraph.web.serving.query_jobs import QueryJob
from fondsgraph.web.serving.visit import Visit
from fondsgraph.web.site.answer_table import as_given, with_names

_MOST_ROWS = 500
_FIRST_QUERY = "SELECT ?title ?unit WHERE {\n  ?unit rico:title ?title .\n}\nLIMIT 20"


def page(visit: Visit) -> Response:
    known, sparql = named_queries(), visit.parameters.get("query", "")
    chosen = known.get(visit.parameters.get("name", ""))
    values = {
        key: value for key in (chosen.parameters if chosen else ()) if (value := visit.parameters.get(key, "").strip())
    }
    answer, problem = None, None
    try:
        if chosen and chosen.parameters.keys() <= values.keys() | chosen.defaults.keys():
            sparql = filled_in(chosen, values)
        if sparql.strip():
            if visit.parameters.get("format") == "csv":
                return spreadsheet(visit, sparql)
            answer = as_given(*visit.in_worker(partial(_job(visit, sparql).table, _MOST_ROWS + 1)))
    except QueryError as error:
        problem = RefusalError(400, str(error))
    except RefusalError as refusal:
        problem = refusal
    shows_iris = bool(visit.parameters.get("iris"))
    if answer and not shows_iris:
        answer = with_names(visit, answer)
    return visit.page(
        "query", problem.status if problem else 200, known=known, chosen=chosen, given=values, answer=answer,
        problem=problem, most=_MOST_ROWS, sparql=sparql or (chosen.sparql if chosen else _FIRST_QUERY),
        shared=f"{visit.address}query{visit.here()}", shows_iris=shows_iris,
    )  # fmt: skip


def spreadsheet(visit: Visit, sparql: str) -> Response:
    headers = {"Content-Disposition": 'attachment; filename="answer.csv"'}
    return Response(visit.in_worker(_job(visit, sparql).spreadsheet), headers=headers, media_type="text/csv")


def _job(visit: Visit, sparql: str) -> QueryJob:
    return QueryJob(sparql, visit.site.service_hosts, visit.site.pool.limits.result_mib)
