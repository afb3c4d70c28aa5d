"""Finds the century of a two-digit year in the dates of the units above."""

from collections.abc import Iterator

from fondsgraph.files.xml.parser import Element, attribute, local
from fondsgraph.model.dates.normal import normalise_code
from fondsgraph.model.dates.short_years import INFERRED, SHORT_YEAR, read_within
from fondsgraph.model.dates.written import read_date
from fondsgraph.model.description import Entry
from fondsgraph.model.text.grammar import squeeze

_DATES = {"unitdate", "datesingle", "fromdate", "todate"}


def supply_century(date: Entry, element: Element) -> None:
    if date.details.keys() & {"normal", "era", "calendar"} or not SHORT_YEAR.search(date.text):
        return
    own = set(element.iterancestors())
    for unit in element.iterancestors():
        for did in (child for child in unit if local(child) == "did" and child not in own):
            if period := ",".join(_normals(did, even_internal=date.internal)):
                if normal := read_within(date.text, period):
                    date.details |= {"normal": normal, "certainty": INFERRED}
                return


def _normals(did: Element, even_internal: bool) -> Iterator[str]:
    for date in did.iter():
        if local(date) in _DATES and (even_internal or not any(map(_is_marked, (date, *date.iterancestors())))):
            code = attribute(date, "normal") or attribute(date, "standarddate")
            if normal := normalise_code(code) or read_date(squeeze(date.text or "")).normal:
                yield normal


def _is_marked(element: Element) -> bool:
    return attribute(element, "audience").lower() not in {"", "external"}
