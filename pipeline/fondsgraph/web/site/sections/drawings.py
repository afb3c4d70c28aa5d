"""Lays out an agent's relations, around it and along the years. The templates draw them."""

from collections.abc import Sequence
from typing import NamedTuple

from fondsgraph.model.dates.normal import bounds, parse_point
from fondsgraph.model.description import Entry, of_kind

_SIDES = {
    "hierarchical_parent": "above", "hierarchical_child": "below", "temporal_earlier": "before",
    "temporal_later": "after",
}  # fmt: skip
_MOST_BARS, _MOST_TICKS = 24, 7


class Bar(NamedTuple):
    entry: Entry
    years: str
    x: float
    width: float
    """Both in per cent."""


class Timeline(NamedTuple):
    bars: list[Bar]
    ticks: list[tuple[int, float]]
    """Each year, and where it is."""
    left_out: int


def network(relations: Sequence[Entry]) -> dict[str, list[Entry]]:
    """Those `above`, `before`, `after` and `below` the agent, and the `others`."""
    sides: dict[str, list[Entry]] = {}
    for relation in relations:
        sides.setdefault(_SIDES.get(relation.kind, "others"), []).append(relation)
    return sides


def _years(entry: Entry) -> tuple[int | None, int | None]:
    dates = [entry] if entry.kind == "existence" else of_kind(entry.children, "period", "name_period")
    first, last = map(parse_point, bounds(",".join(filter(None, (date.details.get("normal") for date in dates)))))
    return first.year if first else None, last.year if last else None


def timeline(entries: Sequence[Entry]) -> Timeline | None:
    """A bar with an open end runs to the edge. One bar alone is no timeline."""
    spans = [(entry, _years(entry)) for entry in entries if entry.text or entry.kind == "existence"]
    dated = [(entry, years) for entry, years in spans if years != (None, None)]
    if len(dated) < 2:
        return None
    shown = dated[:_MOST_BARS]
    known = [year for _, years in shown for year in years if year is not None]
    steps = (1, 5, 10, 25, 50, 100, 250, 500, 5000)
    step = next(step for step in steps if max(known) // step - min(known) // step + 2 <= _MOST_TICKS)
    start, end = min(known) // step * step, (max(known) // step + 1) * step

    def place(year: int) -> float:
        return round(100 * (year - start) / (end - start), 1)

    bars = []
    for entry, (first, last) in sorted(shown, key=lambda each: (each[0].kind != "existence", each[1][0] or start)):
        left, right = 0 if first is None else place(first), 100 if last is None else place(last + 1)
        span = str(first) if first == last else "–".join("" if year is None else str(year) for year in (first, last))
        bars.append(Bar(entry, span, left, max(round(right - left, 1), 0.8)))
    return Timeline(bars, [(year, place(year)) for year in range(start, end + 1, step)], len(dated) - len(shown))
