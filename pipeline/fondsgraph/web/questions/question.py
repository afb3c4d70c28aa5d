"""A question, as the form has built it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Step = Literal["creator", "function", "about", "place", "genre", "holder", "within"]
"""One that is filled with something from the store. Each is a parameter of the form's address."""


class Kind(NamedTuple):
    of: Literal["sector", "unit", "record"]
    name: str
    """A sector, the level of a unit, or the type of a library's or museum's record."""
    types: tuple[str, ...] = ()
    """The IRIs by which units have that level, or the words by which records have that type."""

    @property
    def key(self) -> str:
        return f"{self.of}:{self.name}"

    def answers_to(self, key: str) -> bool:
        return key == self.key or (self.of == "record" and key in (f"record:{word}" for word in self.types))


@dataclass(frozen=True)
class Question:
    """A record must meet every step, and in a step any one of its IRIs will do."""

    kind: Kind | None = None
    steps: Mapping[Step, Sequence[str]] = field(default_factory=dict)
    first_year: int | None = None
    last_year: int | None = None
    only_online: bool = False
    inherits: bool = True
    """Whether what is said of a fonds or series holds for what is in it."""
    with_narrower: bool = True
