"""Turns a table of TOML into a dataclass, by the types of its fields."""

import re
import tomllib
from collections.abc import Callable, Collection
from dataclasses import is_dataclass
from typing import Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

from fondsgraph.model.errors import ProfileError, did_you_mean

Record = TypeVar("Record")

_WANTED = {
    str: "text in quotes",
    int: "a whole number, zero or more",
    bool: "true or false",
    list: "a list in square brackets",
    dict: "a table",
}


class WrongChoiceError(Exception):
    def __init__(self, key: str, problem: str) -> None:
        super().__init__(key, problem)
        self.key, self.problem = key, problem


def parse_toml(text: str, name: str, wanted: type[Record], checked: Callable[[Record], Record]) -> Record:
    """`wanted` has a `format_version`, whose default is the one that this release reads."""
    try:
        table = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError, ValueError) as error:
        raise ProfileError(f"{name}: The file is not valid TOML: {error}.") from None
    try:
        version = vars(wanted)["format_version"]
        if table.get("format_version", version) != version:
            raise WrongChoiceError("format_version", f"This release reads version {version}. Upgrade fondsgraph.")
        return checked(_as_wanted(table, wanted, "", set(get_type_hints(wanted))))
    except WrongChoiceError as error:
        raise ProfileError(f"{name}{_line_of(error.key, text)}: {error.key}: {error.problem}") from None


def _as_wanted(value: Any, wanted: Any, key: str, top_keys: set[str]) -> Any:
    # A choice among words is text here. `checked` holds it against those that fit its place.
    wanted = str if get_origin(wanted) in {Literal, Union} else wanted
    origin = get_origin(wanted)
    plain = dict if origin is dict or is_dataclass(wanted) else list if origin is tuple else wanted
    if type(value).__name__ != plain.__name__ or (plain is int and value < 0):
        raise WrongChoiceError(key, f"This takes {_WANTED[plain]}.")
    if origin is tuple:
        return tuple(_as_wanted(member, get_args(wanted)[0], key, top_keys) for member in value)
    if origin is dict:
        return {
            name: _as_wanted(member, get_args(wanted)[1], f"{key}.{name}", top_keys) for name, member in value.items()
        }
    if plain is not dict:
        # A mark that joins values keeps its spaces.
        return value.strip() if plain is str and any(map(str.isalnum, value)) else value
    types, prefix = get_type_hints(wanted), f"{key}." if key else ""
    for name in value:
        if name not in types:
            advice = (
                " It belongs at the top, above the first [table]." if name in top_keys else did_you_mean(name, types)
            )
            raise WrongChoiceError(prefix + name, f"There is no such key.{advice}")
    return wanted(**{name: _as_wanted(member, types[name], prefix + name, top_keys) for name, member in value.items()})


def one_of(key: str, value: str, allowed: Collection[str]) -> None:
    if value not in allowed:
        raise WrongChoiceError(key, f"'{value}' is not allowed here.{did_you_mean(value, filter(None, allowed))}")


def _line_of(key: str, text: str) -> str:
    position = 0
    for name in key.split("."):
        pattern = re.compile(rf"^[ \t\[\"']*(\w+\.)*{re.escape(name)}[\"']?[ \t]*[=\].]", re.MULTILINE)
        if not (found := pattern.search(text, position)):
            return ""
        position = found.start()
    return f":{text.count(chr(10), 0, position) + 1}"
