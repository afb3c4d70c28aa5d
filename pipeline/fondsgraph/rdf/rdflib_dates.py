"""Years, months and days as rdflib literals that compare by the calendar.

rdflib has no order for `xsd:gYear` and `xsd:gYearMonth`, and takes a day before the year 1 for ill-formed.
"""

import operator
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date
from typing import Any

from rdflib import XSD, Literal, URIRef
from rdflib.plugins.sparql import CUSTOM_EVALS
from rdflib.plugins.sparql.algebra import traverse
from rdflib.plugins.sparql.datatypes import XSD_DTs
from rdflib.plugins.sparql.operators import register_custom_function, unregister_custom_function
from rdflib.plugins.sparql.parserutils import CompValue
from rdflib.plugins.sparql.sparql import SPARQLError

YEAR_FUNCTION = URIRef("urn:fondsgraph:year")
"""Stands in for SPARQL's YEAR, which takes no year or month."""

_YEAR, _PART, _ZONE = r"(-?\d{4,})", r"-(\d\d)", r"(?:Z|[+-]\d\d:\d\d)?"
_FORMS = {
    XSD.gYear: re.compile(_YEAR + _ZONE),
    XSD.gYearMonth: re.compile(_YEAR + _PART + _ZONE),
    XSD.date: re.compile(_YEAR + _PART + _PART + _ZONE),
}
_COMPARABLE = _FORMS | {XSD.dateTime: re.compile(f"{_YEAR}{_PART}{_PART}T.*"), XSD.integer: re.compile(r"([+-]?\d+)")}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "=", "!=": "!="}


def _parts(term: object) -> tuple[int, ...]:
    """Year, month and day, as far as they are given. A whole number is a year."""
    form = _COMPARABLE.get(term.datatype) if isinstance(term, Literal) and term.datatype else None
    match = form.fullmatch(str(term)) if form else None
    return tuple(map(int, match.groups())) if match else ()


class CalendarLiteral(Literal):
    """Two are compared at the precision that both have, so May 1950 is neither before nor after 1950."""

    __slots__ = ()

    def _holds(self, relation: Callable[[Any, Any], bool], other: object, otherwise: Callable[[Any], bool]) -> bool:
        mine, theirs = _parts(self), _parts(other)
        return relation(mine[: len(theirs)], theirs[: len(mine)]) if theirs else otherwise(other)

    def __lt__(self, other: object) -> bool:
        return self._holds(operator.lt, other, super().__lt__)

    def __le__(self, other: object) -> bool:
        return self._holds(operator.le, other, super().__le__)

    def __gt__(self, other: object) -> bool:
        return self._holds(operator.gt, other, super().__gt__)

    def __ge__(self, other: object) -> bool:
        return self._holds(operator.ge, other, super().__ge__)

    def eq(self, other: object) -> bool:
        return self._holds(operator.eq, other, super().eq)


def by_calendar(literal: Literal) -> Literal:
    """Any other literal is given back as it is."""
    if literal.datatype not in _FORMS or not (parts := _parts(literal)):
        return literal
    dated = CalendarLiteral(literal)
    if literal.datatype == XSD.date and literal.ill_typed:
        year, month, day = parts
        try:
            # pyshacl asks for a Python date, and compares by the methods above. The calendar repeats in 400 years.
            dated._value = date(2000 + year % 400, month, day)
        except ValueError:
            return literal
    return dated


def _year(term: object) -> Literal:
    if not (parts := _parts(term)):
        raise SPARQLError(f"{term!r} has no year")
    return Literal(parts[0])


def _put_constant_last(expression: object) -> None:
    """rdflib lets the left side compare, and a constant in a query is no `CalendarLiteral`."""
    if isinstance(expression, CompValue) and expression.name == "RelationalExpression":
        left, sign, right = expression.expr, expression.op, expression.other
        if sign in _MIRRORED and isinstance(left, Literal) and not isinstance(right, Literal):
            expression.update(expr=right, op=_MIRRORED[sign], other=left)


def _prepare(_context: object, part: CompValue) -> None:
    traverse(part.expr, visitPost=_put_constant_last)
    raise NotImplementedError  # rdflib then evaluates the part itself


@contextmanager
def years_in_sparql() -> Iterator[None]:
    """Lets a query order years and months, and call `YEAR_FUNCTION`. It holds for the whole process meanwhile."""
    unordered = set(_FORMS) - XSD_DTs
    XSD_DTs.update(unordered)
    register_custom_function(YEAR_FUNCTION, _year, override=True)  # type: ignore[arg-type]  # only raw ones are typed
    CUSTOM_EVALS[__name__] = _prepare
    try:
        yield
    finally:
        del CUSTOM_EVALS[__name__]
        XSD_DTs.difference_update(unordered)
        unregister_custom_function(YEAR_FUNCTION)
