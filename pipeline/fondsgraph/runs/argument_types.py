"""Holds the arguments of a public function against its annotations, before anything is done."""

import inspect
import os
from collections.abc import Callable, Collection, Iterable, Mapping
from decimal import Decimal
from functools import wraps
from numbers import Integral, Real
from types import NoneType, UnionType
from typing import Any, ParamSpec, TypeVar, get_args, get_origin

from fondsgraph.model.errors import UsageError

Arguments = ParamSpec("Arguments")
Outcome = TypeVar("Outcome")

_WORDS = {str: "text", bool: "True or False", int: "a whole number", float: "a number", NoneType: "None"}
# For these `False` is as good as `None`, as in `progress=verbose and show`. Never for a profile, which withholds.
_OFF_WHEN_FALSE = {
    "audience", "decisions", "endpoint", "engine", "period", "place", "plan", "prefix", "progress", "set_spec",
    "sheet", "source_format", "started", "subject", "values", "work",
}  # fmt: skip


class _WrongTypeError(Exception):
    def __init__(self, found: str) -> None:
        self.found = found


def checks_types(function: Callable[Arguments, Outcome]) -> Callable[Arguments, Outcome]:
    """An iterable is passed on as a list, since checking may use it up."""
    signature = inspect.signature(function)

    @wraps(function)
    def checked(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Outcome:
        given = signature.bind(*args, **kwargs)
        for name, value in given.arguments.items():
            given.arguments[name] = _argument(name, value, signature.parameters[name].annotation)
        return function(*given.args, **given.kwargs)

    return checked


def _argument(name: str, value: object, wanted: Any) -> object:
    if name == "scheduler" and hasattr(value, "scheduler_address"):  # Dask takes a cluster for its address
        return value
    if value is False and name in _OFF_WHEN_FALSE and NoneType in get_args(wanted):
        return None
    try:
        return _fitted(value, wanted)
    except _WrongTypeError as error:
        # The value is not quoted, as an address may hold a key.
        raise UsageError(f"The argument '{name}' must be {_in_words(wanted)}. It is {error.found}.") from None


def _fitted(value: Any, wanted: Any) -> object:
    origin, inner = get_origin(wanted) or wanted, get_args(wanted)
    if origin is UnionType:
        return _fitted_to_any(value, inner)
    if origin is Mapping and (isinstance(value, Mapping) or (isinstance(value, list | tuple) and not value)):
        keys = _each(dict(value), inner[0])
        return dict(zip(keys, _each(dict(value).values(), inner[1]), strict=True))
    if origin is Iterable and isinstance(value, str) and inner == (str,):
        return value
    if origin is Iterable and isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return _each(value, inner[0])
    if origin is tuple and isinstance(value, Collection) and not isinstance(value, str) and len(value) == len(inner):
        return tuple(map(_fitted, value, inner))
    if origin is Callable and callable(value):
        return _taking(value, len(inner[0]))
    if origin is int and _is_number(value) and value % 1 == 0:
        return int(value)
    if _is_plainly(value, origin):
        return value
    raise _WrongTypeError("None" if value is None else f"of the type {type(value).__name__}")


def _is_plainly(value: object, wanted: object) -> bool:
    if wanted is bool:  # NumPy's is no number
        return value is None or isinstance(value, Integral) or type(value).__name__ in {"bool", "bool_"}
    if wanted is float:
        return _is_number(value) and not isinstance(value, bool)
    if wanted is os.PathLike and isinstance(value, os.PathLike):
        return _is_plainly(value.__fspath__(), str)
    if wanted is str and isinstance(value, str):
        if "\0" in value:
            raise _WrongTypeError("text with a null character")
        return True
    return wanted is NoneType and value is None


def _is_number(value: object) -> bool:
    return isinstance(value, Real) or (isinstance(value, Decimal) and value.is_finite())


def _fitted_to_any(value: object, options: tuple[Any, ...]) -> object:
    faults = []
    for option in options:
        try:
            return _fitted(value, option)
        except _WrongTypeError as fault:
            faults.append(fault)
    raise max(faults, key=lambda fault: len(fault.found))  # the one that looked deepest


def _each(values: Iterable[object], wanted: Any) -> list[object]:
    try:
        return [_fitted(value, wanted) for value in values]
    except _WrongTypeError as error:
        raise _WrongTypeError(f"a collection with a part that is {error.found}") from None


def _taking(function: Callable[..., object], count: int) -> object:
    try:
        signature = inspect.signature(function, follow_wrapped=False)
    except (TypeError, ValueError):  # some that are built in do not tell
        return function
    try:
        signature.bind(*range(count))
    except TypeError:
        raise _WrongTypeError("a function that takes other arguments") from None
    return function


def _in_words(wanted: Any) -> str:
    origin, inner = get_origin(wanted) or wanted, get_args(wanted)
    if origin is UnionType:
        is_path = os.PathLike[str] in inner
        return " or ".join(_in_words(each) for each in inner if not (is_path and each is str))
    if origin is Mapping:
        return f"a mapping (from {_in_words(inner[0])} to {_in_words(inner[1])})"
    if origin is Iterable:
        return f"a list (each {_in_words(inner[0])})"
    if origin is Callable:
        return f"a function of {len(inner[0])} argument{'' if len(inner[0]) == 1 else 's'}"
    return {**_WORDS, os.PathLike: "a path", tuple: "a pair"}[origin]
