"""Sorts entries into the columns of a template: a crosswalk's rules, read backwards."""

from collections.abc import Iterable
from urllib.parse import unquote

from fondsgraph.model.dates.normal import bounds, normalise_code
from fondsgraph.model.description import Entry, of_kind
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.model.terms import content_of
from fondsgraph.model.text.prose import text_entry
from fondsgraph.model.text.tree import BLOCKS
from fondsgraph.rules.table_crosswalk import FieldRule, TableCrosswalk

Columns = dict[str, list[str]]
"""The values of one row. Columns that belong together match by position, with an empty value for a gap."""
_DERIVED = {
    "normal", "normal_as_written", "group", "spacing", "refers_to", "agent_type", "column", "language", "id",
    "quantity", "unit",
}  # fmt: skip
_PARTS_OF_TEXT = {"date_from", "date_to", "date_member", "name_part"}
_VAGUE_RELATIONS = {"identity_relation", "related_agent"}
_JOINED = {"extent", "function", "mandate", "legal_status", "source", "convention"}
"""Kinds that may share a cell, as prose does."""
_LABELS: dict[Kind, str] = {
    "bioghist": "Administrative or biographical history", "prefercite": "Preferred citation", "fileplan": "File plan",
    "separatedmaterial": "Separated material", "legalstatus": "Legal status", "materialspec": "Material details",
    "subject_agent": "Name", "subject_place": "Place", "subject_occupation": "Occupation",
    "subject_function": "Function", "subject_work": "Work", "controlaccess": "Access points",
}  # fmt: skip


def sort_into_columns(entries: Iterable[Entry], crosswalk: TableCrosswalk, rest_column: str, log: Log) -> Columns:
    """What has no column goes to the rest column with its name in front, so that no words are lost."""
    columns: Columns = {}
    placed: dict[int, list[Entry]] = {}
    rest: list[str] = []
    for entry in entries:
        own_column = entry.details.get("column")
        rules = (rule for rule in _rules_for(entry, crosswalk) if id(rule) not in placed or _has_room(rule, entry))
        if own_column and (own_column == crosswalk.parent or own_column not in crosswalk.columns()):
            columns[own_column] = ["\n\n".join([*columns.get(own_column, ()), entry.text])]
        elif rule := next(rules, None):
            placed.setdefault(id(rule), []).append(entry)
        else:
            report_details(Entry(entry.kind, "", entry.details, rich=entry.rich), log, "heading", "role", "href")
            rest.append(labelled(entry))
    for rule in (rule for rule in crosswalk.fields if id(rule) in placed):
        members = placed[id(rule)]
        with_headings = rule.text == rest_column or (len(members) > 1 and not rule.many)
        filled = [_cells(entry, rule, with_headings, log) for entry in members]
        for column in rule.columns():
            values = [cells.get(column, "") for cells in filled]
            columns[column] = values if rule.many else ["\n\n".join(filter(None, columns.get(column, []) + values))]
    columns[rest_column] = [note for note in columns.get(rest_column, []) + rest if note]
    return columns


def _rules_for(entry: Entry, crosswalk: TableCrosswalk) -> list[FieldRule]:
    """The most particular first. Events and storage are paired elsewhere."""
    kind = "associative" if entry.kind in _VAGUE_RELATIONS else entry.kind
    rules = [rule for rule in crosswalk.fields if kind in {rule.kind, *rule.kinds.values()} and not rule.together]
    fitting = [rule for rule in rules if rule.fixed.items() <= entry.details.items() and _has_column(rule, entry)]
    return sorted(fitting, key=lambda rule: -len(rule.fixed)) + [rule for rule in rules if rule.takes_rest]


def _has_column(rule: FieldRule, entry: Entry) -> bool:
    return bool(rule.text or not entry.text or rule.details.keys() & entry.details.keys())


def _has_room(rule: FieldRule, entry: Entry) -> bool:
    return rule.many or entry.kind in _JOINED or not content_of(entry.kind).isdisjoint(BLOCKS)


def _cells(entry: Entry, rule: FieldRule, with_heading: bool, log: Log) -> dict[str, str]:
    heading = entry.details.get("heading", "") if with_heading else ""
    cells = {column: entry.details.get(detail, "") for detail, column in rule.details.items()}
    if rule.text:
        cells[rule.text] = ": ".join(filter(None, (heading, as_written(entry))))
    elif entry.text:
        log.omit(f"the words of a {entry.kind}", "AtoM has no field for it.")
    if rule.start:
        cells[rule.start], cells[rule.end] = date_ends(entry, log)
    if rule.kind_from:
        cells[rule.kind_from] = entry.details.get(rule.wording) or rule.word_for(entry.kind)
    others = list(entry.children)
    for part_rule in rule.parts:
        fitting = [part for part in of_kind(others, part_rule.kind) if part_rule.fixed.items() <= part.details.items()]
        for part in fitting[:1]:
            others.remove(part)
            cells |= _cells(part, part_rule, with_heading=False, log=log)
    placed = (*rule.details, *rule.fixed, rule.wording, *(["heading"] if heading else []))
    report_details(Entry(entry.kind, "", entry.details, others, entry.rich), log, *placed)
    return cells


def report_details(entry: Entry, log: Log, *placed: str) -> None:
    """Names what else is said of an entry than its words and the details that found a place."""
    unplaced = (entry.details.keys() - _DERIVED - {*placed}) | ({part.kind for part in entry.children} - _PARTS_OF_TEXT)
    for name in sorted(unplaced) + (["markup"] if entry.rich else []):
        log.omit(f"the {name} of a {entry.kind}", "AtoM has no field for it.")


def date_ends(date: Entry, log: Log) -> tuple[str, str]:
    """As AtoM's database takes them: in the common era, and with any zeros for an unknown month or day."""
    ends = bounds(date.details.get("normal", ""))
    if any(end.startswith(("-", "0000")) for end in ends):
        log.omit("the start and end of a date before the common era", "AtoM has only its words.")
        return "", ""
    start, _, end = date.details.get("normal_as_written", "").partition("/")
    if all(
        text.replace("-00", "") == normalise_code(text) == bound for text, bound in zip((start, end), ends, strict=True)
    ):
        return start, end
    return ends


def as_written(entry: Entry) -> str:
    written = unquote(entry.details.get("spacing", ""))
    return written if written and text_entry(entry.kind, written).text == entry.text else entry.text


def labelled(entry: Entry) -> str:
    """All its words, after what it is."""
    details = entry.details
    label = details.get("heading") or details.get("role") or _LABELS.get(entry.kind, entry.kind.replace("_", " "))
    more = (details.get("href", ""), *(part.text for part in entry.children))
    words = ", ".join(filter(None, (as_written(entry), *(text for text in more if text not in entry.text))))
    return f"{capitalised(label)}: {words}" if words else ""


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]
