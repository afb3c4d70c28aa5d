"""Warns of a unit whose level is higher than that of the unit above it, such as a fonds under a subseries."""

from collections.abc import Iterable

from fondsgraph.checks.places import LEVEL, Place
from fondsgraph.model.description import Unit
from fondsgraph.model.findings import MOST_APART, Log, gathered

# Real finding aids have a level under its like, files in an item, and collections, groups and classes at any depth.
_RANKS = {"fonds": 0, "subfonds": 1, "series": 2, "subseries": 3, "file": 4, "item": 4}
_REMEDY = "Change one of the two levels, or move the unit."


class LevelFaults:
    def __init__(self) -> None:
        self._found: dict[tuple[str, str], list[Place]] = {}
        """By the unit's level, and the one above it."""

    def look_at(self, unit: Unit, level_above: str) -> None:
        if unit.level in _RANKS and _RANKS[unit.level] < _RANKS.get(level_above, 0):
            self._found.setdefault((unit.level, level_above), []).append(Place(unit, LEVEL, unit.line))

    def look_under(self, unit: Unit, level_above: str = "") -> None:
        level = unit.level if unit.level in _RANKS else level_above
        for part in unit.parts:
            self.look_at(part, level)
            if part.parts:
                self.look_under(part, level)

    def hand_over(self, log: Log) -> None:
        for (level, above), places in self._found.items():
            message = f"The level {level} stands under {above}, which is a lower one."
            singles = [place.warning(log, "level-out-of-order", message, _REMEDY) for place in places]
            if len(singles) <= MOST_APART:
                log.findings += singles
                continue
            listed = ", ".join(place.in_words() for place in places)
            message = f"{len(places)} units have the level {level} under {above}, which is a lower one: {listed}."
            log.findings.append(gathered(singles, message, log.source))


def nearest_level(units: Iterable[Unit]) -> str:
    """Of the last of them whose level has a rank."""
    return next((unit.level for unit in reversed(list(units)) if unit.level in _RANKS), "")
