"""Where a finding is to be mended: in which field of which unit."""

from typing import NamedTuple

from fondsgraph.model.description import Agent, Owner, Unit
from fondsgraph.model.findings import Finding, Log

LEVEL = "level"
"""It is no field of the crosswalk, but is mended like one."""

_SHAPES_BY_FIELD = {
    LEVEL: ("dias-fonds-level", "dias-unit-level"),
    "title": ("named", "dias-fonds-title", "dias-unit-title", "dias-structure-title"),
    "identifier": ("dias-fonds-code", "dias-unit-code", "dias-structure-code", "dias-group-code"),
    "date": ("dias-fonds-date", "dias-one-range", "dias-range-start", "dias-date-form"),
    "extent": ("dias-fonds-extent", "dias-extent-amount", "dias-one-extent"),
    "creator": ("dias-creator",),
    "location": ("dias-location",),
    "scopecontent": ("dias-one-description",),
    "legalstatus": ("dias-one-decision", "dias-decision-date"),
    "userestrict": ("dias-one-copyright",),
    "digital_object": ("dias-digital-object",),
}
FIELD_OF_SHAPE = {shape: field for field, shapes in _SHAPES_BY_FIELD.items() for shape in shapes}
"""For the shapes that a source can break. The others are broken only by an edit of the graph."""


class Place(NamedTuple):
    owner: Owner
    field: str
    line: int

    @property
    def unit(self) -> str:
        return self.owner.name if isinstance(self.owner, Unit | Agent) else ""

    @property
    def path(self) -> str:
        """In a source that is a folder."""
        return self.owner.path if isinstance(self.owner, Unit) else ""

    def in_words(self) -> str:
        if self.path and not self.line:
            return self.path
        return f"line {self.line} ({self.unit})" if self.unit else f"line {self.line}"

    def warning(self, log: Log, kind: str, message: str, remedy: str) -> Finding:
        source = log.source_at(self.path)
        return Finding("warning", kind, message, remedy, source, self.line, self.unit, self.field, self.owner.iri)
