"""Reads a batch of reconciliation queries, and holds the types and properties that they may use."""

import json
import re
from dataclasses import dataclass, field
from typing import Any

from fondsgraph.model.authorities import SCHEME_NAMES
from fondsgraph.model.description import UNKNOWN_AGENT_TYPE
from fondsgraph.rico.things.facts import number_key
from fondsgraph.rico.vocabulary import AGENT_CLASSES
from fondsgraph.web.refusal import RefusalError

LEVELS_OF_TYPE = {
    UNKNOWN_AGENT_TYPE: (UNKNOWN_AGENT_TYPE, *AGENT_CLASSES),
    # A catalogue seldom says what kind of agent a name is.
    **{name: (name, UNKNOWN_AGENT_TYPE) for name in AGENT_CLASSES},
    "place": ("place",),
    "subject": ("subject", "concept"),
}
PROPERTIES = ("born", "died", "identifier", *sorted(SCHEME_NAMES))
MOST_QUERIES, MOST_CANDIDATES = 100, 50
_USUAL_CANDIDATES = 10
_MOST_VALUES = 20
_LONGEST_TEXT = 1000


@dataclass
class Question:
    name: str
    levels: list[str]
    limit: int
    born: int | None = None
    died: int | None = None
    numbers: list[str] = field(default_factory=list)


def read_batch(text: str) -> dict[str, Question]:
    try:
        batch = json.loads(text)
        json.dumps(batch, ensure_ascii=False).encode()  # half a surrogate pair is JSON, but no text
    except (ValueError, RecursionError) as error:
        raise RefusalError(400, f"`queries` is not valid JSON: {error}.") from None
    if not isinstance(batch, dict):
        raise RefusalError(400, '`queries` must be an object, as {"q0": {"query": "a name"}}.')
    if len(batch) > MOST_QUERIES:
        raise RefusalError(413, f"The batch is past the limit of {MOST_QUERIES} queries.")
    questions = {}
    for key, query in batch.items():
        try:
            questions[key] = _question(query)
        except ValueError as error:
            raise RefusalError(400, f"In the query '{key[:80]}', {error}.") from None
    return questions


def levels_of(types: list[str], needs_all: bool = False) -> list[str]:
    """With no type, all. A type that is not ours has none."""
    each = [set(LEVELS_OF_TYPE.get(name, ())) for name in types or LEVELS_OF_TYPE]
    return sorted(set.intersection(*each) if needs_all and types else set.union(*each))


def _question(query: Any) -> Question:
    if not isinstance(query, dict) or query.keys().isdisjoint({"query", "properties"}):
        raise ValueError("there must be an object with `query` or `properties`")
    types, limit = _listed(query.get("type") or []), query.get("limit", _USUAL_CANDIDATES)
    if not all(isinstance(name, str) for name in types):
        raise ValueError("`type` must be an identifier, or a list of them")
    if type(limit) not in {int, float} or not limit >= 1:
        raise ValueError("`limit` must be a number from 1")
    levels = levels_of(types, needs_all=query.get("type_strict") == "all")
    question = Question(_text(query.get("query") or ""), levels, int(min(limit, MOST_CANDIDATES)))
    for given in _listed(query.get("properties") or []):
        if not isinstance(given, dict) or not {"pid", "v"} <= given.keys():
            raise ValueError("each property must have `pid` and `v`")
        for value in _listed(given["v"]):
            _learn(question, _text(given["pid"]), _text(value.get("id") if isinstance(value, dict) else value))
    if len(question.numbers) > _MOST_VALUES:
        raise ValueError(f"there are more than {_MOST_VALUES} identifiers")
    return question


def _learn(question: Question, name: str, value: str) -> None:
    """A property that is not ours is not compared, and nor is a cell that says nothing."""
    year = re.search(r"(?<!\d)\d{3,4}(?!\d)|^\d{4}(?=\d{4}$)", value)
    if name == "born" and year:
        question.born = int(year[0])
    elif name == "died" and year:
        question.died = int(year[0])
    elif value and (name == "identifier" or name in SCHEME_NAMES):
        question.numbers.append(number_key(value, name if name in SCHEME_NAMES else ""))


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _text(value: Any) -> str:
    if isinstance(value, float) and value.is_integer():  # as a spreadsheet's years and numbers come
        value = int(value)
    if not isinstance(value, str | int | float):
        raise ValueError("a value must be a text, a number or an entity with an `id`")
    return str(value).strip()[:_LONGEST_TEXT]
