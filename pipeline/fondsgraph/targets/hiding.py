"""Leaves out of a description what is internal, unless the system that will import it can hide it."""

from collections.abc import Callable, Iterator

from fondsgraph.model.description import AuthorityRecord, Description, Entry, FindingAid, Owner, owners
from fondsgraph.model.findings import Log
from fondsgraph.model.text.pointers import name_pointers
from fondsgraph.rules.audience.marking import AudienceRules, mark
from fondsgraph.rules.audience.withholding import withhold

CanHide = Callable[[Entry, Owner], bool]
"""Whether the system keeps from the public an internal entry of this unit, agent or document."""


def never(entry: Entry, owner: Owner) -> bool:
    return False


def leave_out_internal(
    description: Description, system: str, log: Log, *, hides_owners: bool = False, can_hide: CanHide = never
) -> bool:
    """Tells whether anything is left. `hides_owners` says that the system can hide a whole unit, agent or document."""
    # An edited graph may mark a fonds, unit or agent, and not its document or what is in it.
    if isinstance(description, FindingAid):
        description.internal |= description.fonds.internal
    elif isinstance(description, AuthorityRecord):
        description.internal |= all(agent.internal for agent in description.agents)
    mark(description, AudienceRules())
    hidden = list(_hidden(description, can_hide)) if hides_owners else []
    for each in hidden:
        each.internal = False
    counts = withhold(description)
    for each in hidden:
        each.internal = True
    if counts:
        name_pointers(description)
        amounts = ", ".join(f"{count} {what if count > 1 else what[:-1]}" for what, count in counts.items())
        message = f"{system} cannot hide all that is internal in <{description.iri}>. Left out: {amounts}."
        log.warn("internal-left-out", message, "Keep the graph, or a rebuild --to ead3, as the whole copy.")
    return not counts["documents"]


def _hidden(description: Description, can_hide: CanHide) -> Iterator[Owner | Entry]:
    for owner in owners(description):
        if owner.internal:
            yield owner
        for entry in owner.entries:
            if entry.internal and can_hide(entry, owner):
                yield from _with_parts(entry)


def _with_parts(entry: Entry) -> Iterator[Entry]:
    """A person's identity number goes to no other system."""
    yield entry
    for part in entry.children:
        if part.kind != "identity_number":
            yield from _with_parts(part)
