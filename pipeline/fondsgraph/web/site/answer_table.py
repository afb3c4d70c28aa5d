"""The answer to a query as a reader wants it: with names that are links, in place of IRIs."""

from collections.abc import Sequence
from typing import NamedTuple

import pyoxigraph as ox

from fondsgraph.model.text.grammar import squeeze
from fondsgraph.rdf.namespaces import PREFIXES, expand
from fondsgraph.rico.lower.naming import LABELS
from fondsgraph.web.serving.visit import Visit

_NAMING = [ox.NamedNode(expand(name)) for name in (*LABELS, "dcterms:title", "rico:expressedDate")]
_Row = Sequence[tuple[str, bool]]
"""Each cell's text, and whether that is an IRI."""


class Cell(NamedTuple):
    text: str
    iri: str = ""


class Table(NamedTuple):
    columns: list[str]
    rows: list[list[Cell]]

    @property
    def has_links(self) -> bool:
        return any(cell.iri for row in self.rows for cell in row)


def as_given(columns: list[str], rows: Sequence[_Row]) -> Table:
    return Table(columns, [[Cell(text, text if is_iri else "") for text, is_iri in row] for row in rows])


def with_names(visit: Visit, table: Table) -> Table:
    """Where a query gives both a thing and its name, the name becomes the link, and the thing's column goes."""
    names = {iri: _names(visit, iri) for iri in {cell.iri for row in table.rows for cell in row} - {""}}
    columns = dict(enumerate(zip(*table.rows, strict=True)))
    for number in [number for number, cells in columns.items() if any(cell.iri for cell in cells)]:
        things = tuple(Cell(names[cell.iri][0], cell.iri) if cell.iri else cell for cell in columns[number])
        naming = next((other for other, texts in columns.items() if _are_names_of(texts, things, names)), None)
        if naming is None:
            columns[number] = things
        else:
            pairs = zip(columns[naming], things, strict=True)
            columns[naming] = tuple(Cell(name.text or thing.text, thing.iri) for name, thing in pairs)
            del columns[number]
    rows = [list(row) for row in zip(*columns.values(), strict=True)]
    return Table([table.columns[number] for number in columns], rows) if rows else table


def _are_names_of(texts: Sequence[Cell], things: Sequence[Cell], names: dict[str, list[str]]) -> bool:
    if any(cell.iri for cell in texts) or any(cell.text and not cell.iri for cell in things):
        return False
    named = [(squeeze(name.text), thing.iri) for name, thing in zip(texts, things, strict=True) if name.text]
    return bool(named) and all(name in names.get(iri, ()) for name, iri in named)


def _names(visit: Visit, iri: str) -> list[str]:
    """The one to show comes first. What has no name is shown by its IRI."""
    hit = visit.view.search.one(iri)
    own = (hit.title_in(visit.language), *hit.names) if hit else ()
    quads = (quad for name in _NAMING for quad in visit.view.dataset.quads_for_pattern(ox.NamedNode(iri), name, None))
    stated = (squeeze(quad.object.value) for quad in quads if isinstance(quad.object, ox.Literal))
    prefixed = (f"{prefix}:{iri.removeprefix(start)}" for prefix, start in PREFIXES.items() if iri.startswith(start))
    return list(filter(None, (*own, *stated))) or [(hit and (hit.code or hit.dates)) or next(prefixed, iri)]
