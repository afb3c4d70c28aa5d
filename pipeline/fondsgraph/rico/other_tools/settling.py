"""Takes back what the crosswalk assumes of fondsgraph's own graphs, in a description from another tool."""

from fondsgraph.model.description import Description, Unit, of_kind, owners, walk_entries
from fondsgraph.model.terms import level_named


def settle(description: Description) -> None:
    for owner in owners(description):
        if isinstance(owner, Unit):
            owner.level = level_named(owner.level)
        for entry in list(walk_entries(owner.entries)):
            # Only fondsgraph keeps `rico:identifier` on a node for a person's identity number.
            for number in of_kind(entry.children, "identity_number")[:1]:
                if not number.internal and "authority" not in entry.details:
                    entry.details["authority"] = number.text
                    entry.children.remove(number)
