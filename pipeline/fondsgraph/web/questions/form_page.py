"""The page where a question is built step by step, and answered."""

import re
from dataclasses import dataclass
from typing import get_args

from starlette.responses import Response

from fondsgraph.model.text.grammar import squeeze
from fondsgraph.rico.resources import label_in
from fondsgraph.search.documents import Hit
from fondsgraph.web.pages import say
from fondsgraph.web.questions import query_text
from fondsgraph.web.questions.question import Question, Step
from fondsgraph.web.questions.stock import stock_of
from fondsgraph.web.questions.suggestions import Filling, fill, iris_of
from fondsgraph.web.refusal import RefusalError
from fondsgraph.web.serving.visit import Visit
from fondsgraph.web.site.listing import PAGE_SIZE, Listing
from fondsgraph.web.site.query_page import spreadsheet

_STEPS: tuple[Step, ...] = get_args(Step)
_TEXTS = (*_STEPS, "kind", "from", "to")
_SWITCHES = ("online", "own", "exact")


@dataclass(frozen=True)
class _Form:
    given: dict[str, str]
    fillings: dict[Step, Filling]
    problems: dict[str, str]
    """By the step that must be put right before the question can be asked."""


def page(visit: Visit) -> Response:
    stock, form = stock_of(visit), _read(visit)
    question = _question(visit, form)
    sparql = (
        query_text.for_table(question, lambda part: say(visit.language, f"ask_comments.{part}")) if question else ""
    )
    answer, refusal = None, None
    try:
        if question and visit.parameters.get("format") == "csv":
            return spreadsheet(visit, sparql)
        if question:
            answer = _listing(visit, stock.records(query_text.for_records(question)))
    except RefusalError as error:
        refusal = error
    given = {name: value for name, value in form.given.items() if value}
    return visit.page(
        "ask", refusal.status if refusal else 200, given=form.given, fillings=form.fillings, problems=form.problems,
        kinds=stock.kinds, common={step: stock.common_names(step) for step in _STEPS}, question=question,
        sparql=sparql, answer=answer, refusal=refusal, asked=given, address=visit.address,
    )  # fmt: skip


def _read(visit: Visit) -> _Form:
    given = {name: squeeze(visit.parameters.get(name, "")) for name in _TEXTS}
    given |= {name: "1" if visit.parameters.get(name) else "" for name in _SWITCHES}
    fillings = {step: fill(visit, step, given[step]) for step in _STEPS}
    problems: dict[str, str] = {
        step: "choose" if filling.suggested else "unknown"
        for step, filling in fillings.items()
        if filling.given and not filling.chosen
    }
    if given["kind"] and not stock_of(visit).kind(given["kind"]):
        problems["kind"] = "no_such_kind"
    years = [given[name] for name in ("from", "to") if given[name]]
    if not all(re.fullmatch("(?!0+$)[0-9]{1,4}", year) for year in years):
        problems["years"] = "no_year"
    elif years != sorted(years, key=int):
        problems["years"] = "backwards"
    return _Form(given, fillings, problems)


def _question(visit: Visit, form: _Form) -> Question | None:
    given, with_narrower = form.given, not form.given["exact"]
    if form.problems or not any(given[name] for name in (*_TEXTS, "online")):
        return None
    filled = {step: filling.chosen for step, filling in form.fillings.items() if filling.chosen}
    return Question(
        kind=stock_of(visit).kind(given["kind"]),
        steps={step: iris_of(visit, step, chosen, with_narrower) for step, chosen in filled.items()},
        first_year=int(given["from"]) if given["from"] else None,
        last_year=int(given["to"]) if given["to"] else None,
        only_online=bool(given["online"]),
        inherits=not given["own"],
        with_narrower=with_narrower,
    )


def _listing(visit: Visit, iris: list[str]) -> Listing:
    number = min(visit.page_number(), -(-len(iris) // PAGE_SIZE) or 1)
    shown = iris[(number - 1) * PAGE_SIZE : number * PAGE_SIZE]
    hits = [visit.view.search.one(iri) or Hit(iri, "unit", label_in(visit.view.dataset, iri)) for iri in shown]
    return Listing(hits, len(iris), number)
