"""Turns the fields of a case or a document into entries."""

import re

from fondsgraph.model.dates.entries import RANGE_ENDS, compose, normalise
from fondsgraph.model.dates.normal import Point
from fondsgraph.model.description import Entry, shared_details
from fondsgraph.model.identity_numbers import is_personal_field
from fondsgraph.model.kinds import Kind
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.prose import text_entry
from fondsgraph.rules.arrangement import CaseRules
from fondsgraph.rules.audience.status_words import names_internal_values, plainly_closes
from fondsgraph.sources.cases.agents import ROLES
from fondsgraph.sources.cases.text import Field, Record

_NUMBER = re.compile(r"(\d{2,4})\s*[-–/_]\s*(\d{1,7})", re.ASCII)
_DAY_FIRST = re.compile(r"(\d\d?)([./-]) ?(\d\d?)\2 ?(\d{4}|\d\d)", re.ASCII)
_TIME_OR_WEEKDAY = re.compile(r"^[^\W\d]{3,9}(?:, | (?=\d\d?\.))|,? +(?:kl\.? *)?\d\d?[:.]\d\d(?:[:.]\d\d)?(?: .*)?$")
_CODE = re.compile(r"\(?([A-Z]?\d+(?:\.\d+)*)\)?(?:[\s:.–-]+|$)")


def number_in(text: str, rules: CaseRules) -> tuple[int, int] | None:
    """The year and running number of `07-00005` or `008-00215`."""
    found = _NUMBER.match(text)
    return (rules.full_year(found[1]), int(found[2])) if found else None


def note(field: Field) -> Entry:
    """A field with no element of its own, which still says what it is."""
    entry = text_entry("odd", field.value, field.line)
    if field.name:
        entry.details = shared_details(type=squeeze(field.name).lower(), heading=squeeze(field.name))
        if not field.meaning:
            entry.internal = is_personal_field(field.name, field.value) or names_internal_values(field.name)
    return entry


def date(kind: Kind, field: Field, rules: CaseRules) -> Entry:
    """These exports put the day first."""
    entry = Entry(kind, squeeze(field.value), line=field.line)
    day = Entry(
        kind,
        _TIME_OR_WEEKDAY.sub("", " ".join(entry.text.split()))
        if ":" in entry.text or "kl" in entry.text
        else entry.text,
    )
    if found := _DAY_FIRST.fullmatch(day.text):
        point = Point(rules.full_year(found[4]), int(found[3]), int(found[1]))
        entry.details = {"normal": str(point)} if point.day and point.exists() else {}
    else:
        normalise(day)
        entry.details = day.details
    return entry


def classification(field: Field, broader: str = "") -> Entry:
    entry = Entry("classification", squeeze(field.value), line=field.line)
    entry.details = {"type": squeeze(field.name).lower(), "heading": squeeze(field.name)}
    if code := _CODE.match(entry.text):
        entry.details["notation"] = code[1]
    if broader not in {"", entry.details.get("notation")}:
        entry.details["broader"] = broader
    return entry


def common_entries(record: Record, rules: CaseRules, taken: set[str]) -> list[Entry]:
    """All but the agents and the `taken` meanings, which the caller places."""
    entries, used = list[Entry](), list[Field]()
    for title in record.values("title")[:1]:
        entries.append(Entry("title", squeeze(title.value), shared_details(), line=title.line))
        used.append(title)
    ends = [
        (kind, each)
        for kind, meaning in zip(RANGE_ENDS, ("created", "last_activity"), strict=True)
        for each in record.values(meaning)[:1]
    ]
    used += [each for _, each in ends]
    if len(ends) == 1 and ends[0][0] == "date_from" and "journal_number" in taken:
        entries.append(date("date", ends[0][1], rules))
    elif ends:
        span = Entry(
            "date",
            details={"date_type": "inclusive"},
            children=[date(kind, each, rules) for kind, each in ends],
            line=ends[0][1].line,
        )
        compose(span)
        entries.append(span)
    for each in record.fields:
        if not each.value or each.meaning in taken or each.meaning in ROLES or any(each is other for other in used):
            continue
        if each.meaning == "meeting_date":
            entries.append(date("other_date", each, rules))
            entries[-1].details["character"] = "møtedato"
        else:
            entries.append(note(each))
    return entries


def is_closed(access: Field, rules: CaseRules) -> bool:
    return squeeze(access.value).casefold().strip("'\".") not in {word.casefold() for word in rules.open_access}


def is_screened(record: Record) -> bool:
    """A field that is not known says that it is closed, whatever the read access says."""
    return any(plainly_closes(each.name, each.value) for each in record.fields if each.name and not each.meaning)
