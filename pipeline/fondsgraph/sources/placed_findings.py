"""Findings about a place in a folder or table, which may turn out to be withheld."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from fondsgraph.model.description import Unit
from fondsgraph.model.findings import Finding, Log

_HIDDEN = "Something below here that is not public has a fault of the kind '{}'."
_COUNTED = "Findings of the kind '{}', which may name what is not public: {:,}."
_TO_SEE = "Run with --audience all to see where and what."


@dataclass(frozen=True, slots=True)
class Place:
    unit: Unit
    path: str
    """Under the source."""
    above: "Place | None" = None


class PlacedFindings:
    """Kept back until the units are marked, since even a file's name may be what is withheld."""

    def __init__(self) -> None:
        self._pending: list[tuple[Place, str, str, str, int]] = []
        self._confided: list[tuple[str, str, str, str]] = []

    def warn(self, place: Place, kind: str, message: str, remedy: str, line: int = 0) -> None:
        self._pending.append((place, kind, message, remedy, line))

    def confide(self, path: str, kind: str, message: str, remedy: str) -> None:
        """For one that names several places. A public report only counts them."""
        self._confided.append((path, kind, message, remedy))

    def conceal(self, units: Iterable[Unit]) -> None:
        """For public units whose path tells of one that is not."""
        known, nowhere = set(map(id, units)), Place(Unit(internal=True), "")
        self._pending = [(nowhere, *each[1:]) if id(each[0].unit) in known else each for each in self._pending]

    def hand_over(self, log: Log, is_public: bool) -> None:
        if is_public:
            for kind, count in Counter(kind for _, kind, _, _ in self._confided).items():
                log.warn(kind, _COUNTED.format(kind, count), _TO_SEE)
        else:
            for path, kind, message, remedy in self._confided:
                log.warn(kind, message, remedy, path=path)
        for place, kind, message, remedy, line in self._pending:
            shown = place
            while is_public and shown.unit.internal and shown.above:
                shown = shown.above
            if is_public and place.unit.internal:
                message, remedy, line = _HIDDEN.format(kind), _TO_SEE, 0
            log.findings.append(Finding("warning", kind, message, remedy, log.source_at(shown.path), line))
