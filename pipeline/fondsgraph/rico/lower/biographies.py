"""A unit's biography is also its one creator's history. That makes no authority record of a name."""

from fondsgraph.model.description import Entry, Unit, of_kind
from fondsgraph.model.findings import Log
from fondsgraph.rico.graph import Graph
from fondsgraph.rico.iris import checksum, checksum_in, holder_of
from fondsgraph.rico.lower import edits


def has_own_history(graph: Graph, agent: str) -> bool:
    said = graph.stated[agent]
    return "rico:history" in said and "fg:historyFrom" not in said


def without_lent_history(graph: Graph, agent: str, entries: list[Entry]) -> list[Entry]:
    """For an authority record that stands in one graph with a finding aid."""
    lent = set(map(checksum_in, graph.stated_links(agent, "fg:historyFrom")))
    if not lent:
        return entries
    own = {checksum_in(node) for node in graph.stated_links(agent, "fg:hasNote")}
    kept = [entry for entry in entries if entry.kind != "biography" or checksum(entry.text) not in lent - own]
    # A lone biography has no node, so it may be the record's own in the same words.
    return kept if of_kind(kept, "biography") else entries


def follow_lent_history(graph: Graph, unit: Unit, log: Log) -> None:
    """Where the agent's copy was edited and the unit's note was not, the note follows."""
    for agent in {entry.target for entry in of_kind(unit.entries, "creator", "provenance")}:
        nodes = graph.stated_links(agent, "fg:historyFrom")
        if not nodes or graph.links(agent, "rico:isOrWasDescribedBy"):
            continue
        texts = {checksum(text.value): text.value for text in graph.texts(agent, "rico:history")}
        changed = {checksum_in(node) for node in nodes if holder_of(node) == unit.iri} - texts.keys()
        new = sorted(texts[key] for key in texts.keys() - set(map(checksum_in, nodes)))
        for note in of_kind(unit.entries, "bioghist"):
            if new and checksum(note.text) in changed:
                edits.warn(log, agent, "history", new[0], note.text)
                edits.reword(note, new.pop(0))
