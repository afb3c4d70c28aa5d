"""Lays out an agent's relations, around it and along the years. The templates draw them."""

from collections.abc import Sequence
from typing import NamedTuple

from fondsgraph.model.dates.normal import bounds, parse_point
from fondsgraph.model.description import Entry, of_kind

WIDTH = 760
_ROW, _BAR_ROW = 46, 38
_MOST_RELATIONS, _MOST_BARS = 20, 40
_MARGIN = 24


class Spoke(NamedTuple):
    relation: Entry
    label: str
    side: int
    """-1 to the left, 1 to the right."""
    y: int


class Network(NamedTuple):
    centre: str
    spokes: list[Spoke]
    height: int
    left_out: int


class Bar(NamedTuple):
    entry: Entry
    label: str
    years: str
    x: int
    width: int
    y: int


class Timeline(NamedTuple):
    bars: list[Bar]
    ticks: list[tuple[int, int]]
    """Each year, and where it is."""
    height: int


def _short(text: str, width: int) -> str:
    """The names of related bodies often begin alike, so the end is kept too."""
    return text if len(text) <= width else f"{text[: width // 2 - 1].rstrip()}…{text[-width // 2 :].lstrip()}"


def network(name: str, relations: Sequence[Entry]) -> Network | None:
    shown = relations[:_MOST_RELATIONS]
    columns = {1: shown[: (len(shown) + 1) // 2], -1: shown[(len(shown) + 1) // 2 :]}
    height = max(len(columns[1]), 2) * _ROW + _MARGIN
    spokes = [
        Spoke(each, _short(each.text, 33), side, round(height / 2 + (position - (len(column) - 1) / 2) * _ROW))
        for side, column in columns.items()
        for position, each in enumerate(column)
    ]
    return Network(_short(name, 24), spokes, height, len(relations) - len(shown)) if shown else None


def _years(entry: Entry) -> tuple[int | None, int | None]:
    dates = [entry] if entry.kind == "existence" else of_kind(entry.children, "period", "name_period")
    first, last = map(parse_point, bounds(",".join(filter(None, (date.details.get("normal") for date in dates)))))
    return first.year if first else None, last.year if last else None


def timeline(name: str, entries: Sequence[Entry]) -> Timeline | None:
    """A bar with an open end runs to the edge."""
    dated = [(entry, years) for entry in entries if (years := _years(entry)) != (None, None)][:_MOST_BARS]
    known = [year for _, years in dated for year in years if year is not None]
    if not known:
        return None
    step = next(step for step in (1, 5, 10, 25, 50, 100, 500, 5000) if (max(known) - min(known)) / step < 9)
    start, end = min(known) // step * step, (max(known) // step + 1) * step

    def place(year: int) -> int:
        return _MARGIN + round((year - start) / (end - start) * (WIDTH - 2 * _MARGIN))

    bars = []
    dated.sort(key=lambda each: (each[0].kind != "existence", each[1][0] or start))
    for position, (entry, (first, last)) in enumerate(dated, 1):
        left, right = 0 if first is None else place(first), WIDTH if last is None else place(last + 1)
        span = str(first) if first == last else "–".join("" if year is None else str(year) for year in (first, last))
        label = _short(name if entry.kind == "existence" else entry.text, 44)
        bars.append(Bar(entry, label, span, left, max(right - left, 3), position * _BAR_ROW + 12))
    return Timeline(bars, [(year, place(year)) for year in range(start, end + 1, step)], bars[-1].y + _MARGIN)
