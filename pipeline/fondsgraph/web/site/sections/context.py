"""What a unit has from those above it: its holder, creator, conditions and full reference code."""

from collections.abc import Sequence
from typing import NamedTuple

from fondsgraph.model.description import Entry, main_of
from fondsgraph.model.kinds import Kind
from fondsgraph.model.text.references import full_reference
from fondsgraph.rico.resources import some_entries
from fondsgraph.rico.things.documents import Origin, origin_of
from fondsgraph.search.documents import Hit
from fondsgraph.web.serving.served_store import View
from fondsgraph.web.site.sections.fields import Field, grouped
from fondsgraph.web.site.sections.remembering import remembered

_FROM_THE_NEAREST: tuple[tuple[Kind, ...], ...] = (("creator", "provenance"), ("repository",), ("prefercite",))
# A condition on a file does not lift those on its series.
_FROM_ALL: tuple[Kind, ...] = ("accessrestrict", "userestrict")
_HANDED_DOWN: set[Kind] = {*_FROM_ALL, "identifier", *(kind for kinds in _FROM_THE_NEAREST for kind in kinds)}


class Context(NamedTuple):
    inherited: list[Field]
    reference: str
    reference_from: Hit | None
    """The nearest unit above with a code, if it has none itself."""
    institution_code: str
    """Of the country and the repository, which ISAD(G) puts in front."""
    holder: str
    origin: Origin


def context_of(view: View, way: Sequence[Hit], entries: Sequence[Entry]) -> Context:
    """`way` runs from the fonds down to the unit, and the entries are the unit's own."""
    own, above = grouped(entries), [grouped(handed_down(view, unit.iri, unit.graph), unit) for unit in way[:-1]]
    inherited = _inherited(own, above[::-1])
    coded = next((unit for unit in reversed(way) if unit.code), None)
    reference, origin = full_reference([unit.code for unit in way]), _origin(view, way[0].iri)
    holders = [entry.text for field in (*own, *inherited) if field.kind == "repository" for entry in field.entries]
    return Context(
        inherited, reference, None if coded is way[-1] else coded,
        _institution_code(above[0] if above else own, reference), "".join(holders[:1]), origin,
    )  # fmt: skip


def _inherited(own: Sequence[Field], upwards: Sequence[Sequence[Field]]) -> list[Field]:
    found: list[Field] = []
    for kinds in _FROM_THE_NEAREST:
        stating = ([field for field in level if field.kind in kinds] for level in (own, *upwards))
        found += [field for field in next(filter(None, stating), []) if field.origin]
    said = {(field.kind, entry.text) for field in own for entry in field.entries}
    for field in (field for level in upwards for field in level if field.kind in _FROM_ALL):
        if new := [entry for entry in field.entries if (field.kind, entry.text) not in said]:
            found.append(field._replace(entries=new))
            said.update((field.kind, entry.text) for entry in new)
    return found


@remembered(8192)
def handed_down(view: View, iri: str, graph_name: str) -> list[Entry]:
    """What a unit says that holds for its parts too."""
    return some_entries(view.dataset, iri, graph_name, _HANDED_DOWN)


@remembered(2048)
def _origin(view: View, fonds: str) -> Origin:
    return origin_of(view.dataset, fonds)


def _institution_code(of_fonds: Sequence[Field], reference: str) -> str:
    main = main_of((entry for field in of_fonds for entry in field.entries), "identifier")
    country, repository = (main.details.get(key, "") if main else "" for key in ("country", "repository_code"))
    if not repository or repository.casefold() in reference.casefold():
        return ""
    return repository if repository.upper().startswith(country.upper()) else f"{country.upper()} {repository}"
