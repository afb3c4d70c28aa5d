"""Takes out of a description what is marked as not public, and counts it."""

from collections import Counter

from fondsgraph.model.dates.entries import compose, is_composed
from fondsgraph.model.description import (
    AuthorityRecord,
    Description,
    Entry,
    FindingAid,
    Owner,
    Unit,
    name_from_parts,
    of_kind,
    owners,
    walk_units,
)
from fondsgraph.model.text.prose import set_prose
from fondsgraph.model.text.tree import Node, Rich, without_internal


def withhold(description: Description) -> Counter[str]:
    """Takes out all that is marked, and counts it. An internal description is for the caller to leave out."""
    counts: Counter[str] = Counter()
    if description.internal:
        counts["documents"] = 1
        if isinstance(description, FindingAid):
            counts["units"] = len(walk_units(description.fonds))
        elif isinstance(description, AuthorityRecord):
            counts["agents"] = len(description.agents)
        return counts
    everyone, hidden_ids = owners(description), set[str]()
    if isinstance(description, FindingAid) and any(owner.internal for owner in everyone):
        hidden = _withhold_parts(description.fonds)
        counts["units"], hidden_ids = len(hidden), {unit.id for unit in hidden if unit.id}
    elif isinstance(description, AuthorityRecord):
        counts["agents"] = sum(agent.internal for agent in description.agents)
        description.agents = [agent for agent in description.agents if not agent.internal]
    everyone = owners(description) if +counts else everyone
    if not hidden_ids:  # most then have nothing to look at
        telling = (
            (owner, each) for owner in everyone for each in owner.entries if each.internal or each.rich or each.children
        )
        everyone = list({id(owner): owner for owner, _ in telling}.values())
    counts["values"] = sum(_withhold_entries(owner, hidden_ids) for owner in everyone)
    description.partial |= bool(+counts)
    return +counts


def _withhold_parts(unit: Unit) -> list[Unit]:
    """Gives each unit that went, once."""
    hidden: list[Unit] = []
    for part in unit.parts:
        hidden += walk_units(part) if part.internal else _withhold_parts(part)
    if hidden:
        unit.parts = [part for part in unit.parts if not part.internal]
    return hidden


def _withhold_entries(holder: Owner | Entry, hidden_ids: set[str]) -> int:
    entries = holder.children if isinstance(holder, Entry) else holder.entries
    count = 0
    for entry in entries:
        if hidden_ids and entry.details.get("target") in hidden_ids:
            entry.internal = True
        if entry.internal:
            count += 1
        elif entry.rich or entry.children:
            count += _withhold_within(entry, hidden_ids)
    if count:
        entries[:] = [entry for entry in entries if not entry.internal]
    return count


def _withhold_within(entry: Entry, hidden_ids: set[str]) -> int:
    """An entry left with nothing goes too."""
    was_composed, count = is_composed(entry), 0
    if entry.rich:
        count = _count_in_prose(entry.rich, hidden_ids)
        if count:
            set_prose(entry, without_internal(entry.rich))
    had_parts = len(of_kind(entry.children, "name_part"))
    count += _withhold_entries(entry, hidden_ids)
    if count and was_composed:
        compose(entry)
    if len(of_kind(entry.children, "name_part")) < had_parts:
        entry.text = name_from_parts(entry.children)
    if count and not (entry.text or entry.children or "href" in entry.details):
        entry.internal = True
    return count


def _count_in_prose(rich: Rich, hidden_ids: set[str]) -> int:
    """An internal passage is one value, whatever it holds. A link to a withheld unit is one too, and is undone."""
    count = 0
    for node in Node("", rich).nodes():
        if node.internal:
            count += 1
            continue
        if node.attributes.get("href", "").removeprefix("#") in hidden_ids:
            del node.attributes["href"]
            count += 1
        count += _count_in_prose(node.children, hidden_ids)
    return count
