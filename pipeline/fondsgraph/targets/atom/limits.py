"""Fits values to AtoM's database, where one that is too long stops the import."""

from fondsgraph.model.findings import Log
from fondsgraph.targets.atom.columns import Columns

_LONGEST_LINE = 1024
_MOST_BYTES = 65535
_PIECE = _MOST_BYTES // 4 - 1
"""So many characters always fit."""
_LINES = {
    "identifier", "title", "repository", "descriptionIdentifier", "institutionIdentifier", "levelOfDescription",
    "subjectAccessPoints", "placeAccessPoints", "nameAccessPoints", "genreAccessPoints", "physicalObjectName",
    "physicalObjectType", "alternativeIdentifierLabels", "eventDates", "eventTypes", "eventActors", "eventPlaces",
    "authorizedFormOfName", "parallelFormsOfName", "standardizedFormsOfName", "otherFormsOfName", "datesOfExistence",
    "corporateBodyIdentifiers", "actorOccupations", "subjectAuthorizedFormOfName", "objectAuthorizedFormOfName", "date",
}  # fmt: skip


def fit_lengths(columns: Columns, rest_column: str, log: Log) -> None:
    """What is cut short stands in full among the notes."""
    notes = list(columns.get(rest_column, ()))
    for column, values in columns.items():
        for position, value in enumerate(values):
            is_too_long = len(value) > _LONGEST_LINE if column in _LINES else len(value.encode()) > _MOST_BYTES
            if is_too_long and column != rest_column:
                values[position] = value[: _LONGEST_LINE - 1 if column in _LINES else _PIECE] + "…"
                notes.append(f"{column}: {value}")
                log.omit(f"the end of a long {column}", "It does not fit AtoM's field, and stands in full in a note.")
    columns[rest_column] = [piece for note in notes for piece in _pieces(note)]


def _pieces(note: str) -> list[str]:
    if len(note.encode()) <= _MOST_BYTES:
        return [note]
    return [note[start : start + _PIECE] for start in range(0, len(note), _PIECE)]
