"""Decides between two forms of a value that disagree: the form that was edited wins.

A node's IRI ends in a checksum of the text it was lifted with, so the form that still matches is the unedited one.
Where both were edited, or another tool made the node, the node wins.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from fondsgraph.model.dates.entries import RANGE_ENDS, as_listed, compose, is_composed, overall_bounds
from fondsgraph.model.dates.normal import between, bounds
from fondsgraph.model.dates.written import read_date
from fondsgraph.model.description import Entry, extent_from_details, is_name_from, name_from_parts, of_kind, precedence
from fondsgraph.model.findings import Log
from fondsgraph.rico.crosswalk.columns import Row
from fondsgraph.rico.iris import checksum, date_checksum


@dataclass(slots=True)
class Lowered:
    """An entry, with what is known of the node it came from."""

    entry: Entry
    row: Row
    node: str = ""
    lifted_as: str = ""
    """The checksum in the node's IRI, if fondsgraph minted it."""
    rank: int = 1
    target: str = ""
    former_target: str = ""
    """What an edit of one form of the link has left behind in the others."""
    stated_by: tuple[str, ...] = ()
    """The properties that a link of fondsgraph's own was lifted with."""

    @property
    def is_untouched(self) -> bool:
        is_date = self.row.node_class == "rico:Date"
        return self.lifted_as == (
            date_checksum(self.entry.text, self.entry.details.get("normal", ""))
            if is_date
            else checksum(self.entry.text)
        )


def warn(log: Log, subject: str, kind: str, used: str, dropped: str) -> None:
    message = f"The forms of the {kind} of <{subject}> disagree. '{used[:80]}' was used, not '{dropped[:80]}'."
    log.warn("forms-disagree", message, "Change the literal and the node alike.")


def reword(entry: Entry, text: str) -> None:
    """Gives an entry new words, and drops the structure that belonged to the old."""
    entry.text, entry.rich = text, None
    entry.details.pop("xml", None)
    entry.children = [child for child in entry.children if child.kind != "name_part"]
    if "quantity" in entry.details:
        entry.details = {key: value for key, value in entry.details.items() if key not in {"quantity", "unit"}}


def follow_parts(lowered: Lowered) -> None:
    """A name and an extent are also stated in parts, which may be what was edited."""
    entry = lowered.entry
    if "xml" in entry.details and not lowered.is_untouched:
        reword(entry, entry.text)
    composed = name_from_parts(entry.children) if entry.children else ""
    if entry.kind == "extent" and "quantity" in entry.details:
        composed = extent_from_details(entry.details)
    if composed and composed != entry.text and not _is_in_source_order(entry):
        if not entry.text or (lowered.is_untouched and checksum(composed) != lowered.lifted_as):
            entry.text = composed
        elif lowered.lifted_as:
            reword(entry, entry.text)


def _is_in_source_order(name: Entry) -> bool:
    return (
        not any(part.internal for part in name.children) and bool(name.text) and is_name_from(name.children, name.text)
    )


def settle_literals(nodes: list[Lowered], literals: Iterable[Entry], subject: str, log: Log) -> list[Entry]:
    """Pairs the literals of one property with their nodes, and returns those that are entries of their own."""
    by_text = {literal.text: literal for literal in literals}
    alone = [node for node in nodes if node.entry.text and node.entry.text not in by_text]
    for node in nodes:
        by_text.pop(node.entry.text, None)
    for node in alone:
        stale = next((text for text in by_text if checksum(text) == node.lifted_as), None)
        if stale is None and by_text and (node.lifted_as or len(nodes) == len(by_text) == 1):
            stale = next(iter(by_text))
        if stale is not None and node.is_untouched:
            warn(log, subject, node.row.kind, stale, node.entry.text)
            reword(node.entry, by_text.pop(stale).text)
        elif stale is not None:
            warn(log, subject, node.row.kind, node.entry.text, by_text.pop(stale).text)
        elif node.lifted_as:
            message = f"The {node.row.kind} <{node.node}> has lost its literal form. The node was used."
            log.warn("forms-disagree", message, "To remove a value, delete both its literal and its node.")
    return list(by_text.values())


def settle_label(nodes: list[Lowered], labels: list[str], subject: str, log: Log) -> None:
    """`rdfs:label` is a third form of the title or name."""
    ours = [node for node in nodes if node.lifted_as and node.entry.text]
    ours.sort(key=lambda node: precedence(node.entry))
    if not ours or not labels or any(node.entry.text in labels for node in nodes):
        return
    if any(checksum(label) == node.lifted_as for node in ours for label in labels) or not ours[0].is_untouched:
        warn(log, subject, "label", ours[0].entry.text, labels[0])
    else:
        warn(log, subject, "label", labels[0], ours[0].entry.text)
        reword(ours[0].entry, labels[0])


def follow_members(date: Lowered) -> None:
    """A range is stated whole, and by its ends."""
    if not is_composed(date.entry):
        return
    if date.is_untouched and as_listed(date.entry) == (date.entry.text, date.entry.details.get("normal", "")):
        return  # as it was lifted, though version 1 made more of an unread end than `compose` does
    if date.is_untouched or not date.entry.text:
        compose(date.entry)
    elif date.lifted_as:
        date.entry.children = [child for child in date.entry.children if child.kind not in {"date_member", *RANGE_ENDS}]


def follow_date_text(date: Lowered, stated: list[list[str]]) -> None:
    """A date node has a text and a normal form, and either may be what was edited."""
    entry = date.entry
    if not date.lifted_as or date.is_untouched or is_composed(entry):
        return
    normal, read = entry.details.get("normal", ""), read_date(entry.text).normal
    entry.details.pop("normal_as_written", None)
    if not read or (
        [bound[:4] for bound in bounds(read)] == [bound[:4] for bound in bounds(normal)] and len(read) < len(normal)
    ):
        return
    as_lifted = date_checksum(entry.text, read) == date.lifted_as
    bounds_moved = any(points and bound not in points for bound, points in zip(bounds(normal), stated, strict=False))
    if normal and read != normal and (as_lifted or bounds_moved):
        entry.text, entry.rich = as_written(normal), None
    else:
        entry.details["normal"] = read


def settle_bounds(dates: list[Lowered], stated: list[list[str]], subject: str, log: Log) -> None:
    """`stated` holds the subject's beginning dates and its end dates, as literals and as nodes."""
    entries = [date.entry for date in dates if "normal" in date.entry.details]
    if not entries:
        for date in dates[:1] if any(stated) else ():
            date.entry.details["normal"] = span_of(stated)
        return
    implied, untouched = overall_bounds(entries), all(date.is_untouched for date in dates)
    for end, points in enumerate(stated):
        for point in [point for point in points if point != implied[end]][:1]:
            used, dropped = (point, implied[end]) if untouched else (implied[end], point)
            warn(log, subject, "date", used, dropped)
            for entry in entries:
                if untouched and bounds(entry.details["normal"])[end] == implied[end]:
                    _move_bound(entry, end, point)


def _move_bound(date: Entry, end: int, point: str) -> None:
    ends = list(bounds(date.details["normal"]))
    ends[end] = point
    date.details["normal"] = normal = between(*ends) or point
    date.details.pop("normal_as_written", None)
    date.text, date.rich = as_written(normal), None
    date.children = [
        child for child in date.children if child not in of_kind(date.children, "date_member", *RANGE_ENDS)
    ]


def span_of(stated: list[list[str]]) -> str:
    first, last = min(stated[0], default=""), max(stated[-1], default="")
    return between(first, last) or first


def as_written(normal: str) -> str:
    return normal.replace("/", "–").replace("..", "").replace(",", ", ")
