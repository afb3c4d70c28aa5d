"""Looks into a query's text, past its strings, IRIs and comments."""

import re
from collections.abc import Mapping

import pyoxigraph as ox

from fondsgraph.model.errors import QueryError

QUERY_BASE = "urn:fondsgraph:query/"
"""For relative IRIs in a query with no BASE."""
_UPDATES = {"INSERT", "DELETE", "LOAD", "CLEAR", "DROP", "CREATE", "COPY", "MOVE", "ADD"}
_FORMS = {"SELECT": "select", "ASK": "ask", "CONSTRUCT": "graph", "DESCRIBE": "graph"}
_TOKEN = re.compile(
    r'''"""(?:[^\\]|\\.)*?"""|\'\'\'(?:[^\\]|\\.)*?\'\'\'|"(?:[^"\\\n\r]|\\.)*"|'(?:[^'\\\n\r]|\\.)*'|'''
    r"""<[^<>"{}|^`\\\s]*>|#[^\n\r]*|\$(\w+)|\?\w+|@[\w-]+|[\w.-]*:(?:[\w:%-]|\\.|(?<!:)\.+(?=[\w:%-]))*|(\w+)""",
    re.DOTALL,
)


def keywords(sparql: str) -> set[str]:
    return {match[2].upper() for match in _TOKEN.finditer(sparql) if match[2]}


def with_keyword_replaced(sparql: str, keyword: str, replacement: str) -> str:
    return _TOKEN.sub(lambda match: replacement if (match[2] or "").upper() == keyword else match[0], sparql)


def is_update(sparql: str) -> bool:
    return not _UPDATES.isdisjoint(keywords(sparql))


def form_of(sparql: str) -> str:
    """`select`, `ask`, or `graph` for CONSTRUCT and DESCRIBE."""
    words = ((match[2] or "").upper() for match in _TOKEN.finditer(sparql))
    return next((_FORMS[word] for word in words if word in _FORMS), "select")


def names_dataset(sparql: str) -> bool:
    return "FROM" in keywords(sparql)


def parameters(sparql: str) -> list[str]:
    """The variables that are written with `$`."""
    return list(dict.fromkeys(match[1] for match in _TOKEN.finditer(sparql) if match[1]))


def with_values(sparql: str, values: Mapping[str, str]) -> str:
    """A value is text, or an IRI if it stands in angle brackets. It never becomes query syntax."""
    terms = {name: _term(name, value) for name, value in values.items()}
    return _TOKEN.sub(lambda match: terms.get(match[1], match[0]), sparql)


def _term(name: str, value: str) -> str:
    try:
        return str(ox.NamedNode(value[1:-1]) if re.fullmatch(r"<\w+:\S*>", value) else ox.Literal(value))
    except ValueError as error:
        raise QueryError(f"The value of {name} cannot be used: {error}.") from None


def with_prefixes(sparql: str, prefixes: Mapping[str, str]) -> str:
    """Declares those that the query uses and does not declare. They go on its first line, to keep the line numbers."""
    wanted = [
        name
        for name in prefixes
        if re.search(rf"\b{name}:", sparql) and not re.search(rf"(?i:prefix)\s+{name}:", sparql)
    ]
    return "".join(f"PREFIX {name}: <{prefixes[name]}> " for name in wanted) + sparql
