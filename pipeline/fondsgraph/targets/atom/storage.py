"""Makes AtoM's physical objects, each with a name, a type and perhaps a location."""

from fondsgraph.model.description import Entry, of_kind
from fondsgraph.model.findings import Log
from fondsgraph.targets.atom.columns import Columns, as_written, report_details


def storage_columns(entries: list[Entry], log: Log) -> Columns:
    """AtoM takes an object with no type for a box, and drops a location that has no object."""
    containers = [entry for entry in of_kind(entries, "container") if entry.text]
    locations = [entry for entry in of_kind(entries, "location") if entry.text]
    places = [_location_of(container, containers, locations) for container in containers]
    alone = [location for location in locations if location not in places]
    for entry in containers + locations:
        report_details(entry, log, "type", "inside")
    return {
        "physicalObjectName": [as_written(entry) for entry in containers + alone],
        "physicalObjectLocation": [as_written(place) if place else "" for place in places] + ["" for _ in alone],
        "physicalObjectType": [_type_of(container) for container in containers] + ["Location" for _ in alone],
    }


def _type_of(container: Entry) -> str:
    return container.details.get("type") or container.details.get("label", "Container")


def _location_of(container: Entry, containers: list[Entry], locations: list[Entry]) -> Entry | None:
    """AtoM joins objects that have the same name, type and location. So the folders in a box are given none."""
    for own, other in (("group", "group"), ("inside", "id")):
        for location in locations:
            if own in container.details and container.details[own] == location.details.get(other):
                return location
    is_for_all = len(locations) == 1 and "group" not in locations[0].details
    return locations[0] if is_for_all and _type_of(container) == _type_of(containers[0]) else None
