"""Chooses records by place, period and subject, as a regional joint catalogue does."""

from dataclasses import dataclass

from fondsgraph.model.dates.normal import bounds, parse_point
from fondsgraph.model.description import CatalogueRecord, of_kind
from fondsgraph.model.dublin_core import ELEMENTS, normal_of
from fondsgraph.model.kinds import Kind

_DATED: tuple[Kind, ...] = (*(kind for kind, element in ELEMENTS.items() if element.refines == "date"), "dc_temporal")


@dataclass(frozen=True)
class Selection:
    """A record must meet each that is given."""

    place: str = ""
    period: str = ""
    """In normal form."""
    subject: str = ""

    def takes(self, record: CatalogueRecord) -> bool:
        def mentions(words: str, *kinds: Kind) -> bool:
            return not words or any(
                words.casefold() in each.text.casefold() for each in of_kind(record.entries, *kinds)
            )

        normals = filter(None, (normal_of(entry.text) for entry in of_kind(record.entries, *_DATED)))
        return (
            mentions(self.place, "dc_spatial", "dc_coverage")
            and mentions(self.subject, "dc_subject", "dc_subject_agent")
            and (not self.period or any(_overlap(self.period, normal) for normal in normals))
        )


def _overlap(one: str, other: str) -> bool:
    (start, end), (other_start, other_end) = (map(parse_point, bounds(normal)) for normal in (one, other))
    return all(
        not first or not last or first <= last.last() for first, last in ((start, other_end), (other_start, end))
    )
