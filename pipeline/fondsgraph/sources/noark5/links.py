"""References from one unit to another. They may point forwards, so they are settled when all is read."""

from collections.abc import Collection

from fondsgraph.model.description import Entry, Unit
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.sources.noark5.doubts import Doubt, Doubts
from fondsgraph.sources.noark5.elements import LINKS
from fondsgraph.sources.noark5.fields import Fields

_TO_SERIES = LINKS["referanseArkivdel"]
_OUTSIDE = Doubt(
    "missing-target",
    "A reference names a systemID that is not in the extraction. It was kept in a note that is not public.",
    "Look for it in another delivery.",
)


def link_entries(fields: Fields, series_ids: Collection[str]) -> list[Entry]:
    """The hierarchy already tells which series a unit lies in."""
    return [
        Entry(LINKS[name].kind, LINKS[name].wording, {"target": target}, line=fields.line)
        for name in [name for name in fields.values if name in LINKS]
        for target in dict.fromkeys(map(squeeze, fields.take(name)))
        if LINKS[name] is not _TO_SERIES or _key(target) not in map(_key, series_ids)
    ]


def _key(system_id: str) -> str:
    """A UUID is the same in capitals and in braces, and one database may write it in both ways."""
    return system_id.strip("{}").lower()


def links_of(unit: Unit) -> list[Entry]:
    return [entry for entry in unit.entries if "target" in entry.details]


def aim_links(linking: list[Unit], units: list[Unit]) -> None:
    """Spells each target as the unit that it names does."""
    known = {unit.id for unit in units} if linking else set()
    spellings = {_key(system_id): system_id for system_id in sorted(known)}
    for unit in linking:
        for link in links_of(unit):
            if (target := link.details["target"]) not in known:
                link.details = {"target": spellings.get(_key(target), target)}


def inherit_screening(linking: list[Unit], units: list[Unit]) -> None:
    """A unit may be put under another series' rules than those of the one that it lies in."""
    closed = {unit.id for unit in units if unit.level == "series" and unit.internal}
    for unit in linking if closed else ():
        unit.internal |= any(
            link.text == _TO_SERIES.wording and link.details["target"] in closed for link in links_of(unit)
        )


def settle_links(linking: list[Unit], units: list[Unit], doubts: Doubts) -> None:
    """A link to what is withheld is marked. So is one that leads out of the extraction, as it may lead to such."""
    known, hidden = {unit.id for unit in units}, {unit.id for unit in units if unit.internal}
    for unit in linking:
        for link in links_of(unit):
            target = link.details["target"]
            link.internal |= target in hidden or target not in known
            if target not in known:
                link.kind, link.text, link.details = "relatedmaterial", f"{link.text}: {target}", {}
                doubts.add(_OUTSIDE, link.line)
