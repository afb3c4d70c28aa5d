"""What a date says of its unit or agent, beyond being its date."""

import re
from functools import lru_cache

from fondsgraph.model.atom.terms import term_named
from fondsgraph.model.dates.normal import bounds
from fondsgraph.model.description import Entry, of_kind
from fondsgraph.rdf.statements import Literal, Statement, is_a
from fondsgraph.rdf.terms import date_literal
from fondsgraph.rico.crosswalk.senses import BIRTH, DEATH

SOME_DATE = "rico:isAssociatedWithDate"
OF_MEMBERS = {
    f"rico:has{start}{event}Date": {
        share: f"rico:hasOrHad{share}MembersWith{event}Date" for share in ("All", "Most", "Some")
    }
    for event in ("Creation", "Accumulation")
    for start in ("", "OrHadAllMembersWith")
}
"""For a date's property, those that say it of a set's members."""
_BY_CHARACTER = {
    "rico:hasPublicationDate": re.compile(r"publi|pubbli|issued|utgi|udgi|veröffentl|uitgave", re.IGNORECASE),
    "rico:hasModificationDate": re.compile(r"modif|revis|endr|ændr|ändr|änder|wijzig", re.IGNORECASE),
}
_ACTIVE = re.compile(r"a[ck]tiv|actif|attiv|flor|flour|\bfl\b|wirk|virk|verksam|werkzaam|bapti|døpt|buri", re.I)


def properties_by_character(date: Entry) -> list[str]:
    words = date.details.get("character") or date.details.get("label", "")
    words = term_named("events", words) or words
    return [name for name, pattern in _BY_CHARACTER.items() if pattern.search(words)]


@lru_cache(maxsize=16384)
def bound_statements(names: tuple[str, ...], normal: str) -> tuple[list[Statement], list[Statement]]:
    """Those of the subject, and of the node for its end if it has one."""
    first, last = bounds(normal)
    points = zip(names, (first, last), strict=False)
    has_end = last and last != first and len(names) == 2
    of_end = [is_a("rico:Date"), ("rico:normalizedDateValue", Literal(last))] if has_end else []
    return [(name, date_literal(point)) for name, point in points if point], of_end


def birth_and_death(dates: list[Entry], normal: str) -> list[Statement]:
    """The ends of a person's dates, where they are those of a life. A lone date must say which it is."""
    first, last = bounds(normal)
    events = [event for date in dates for event in _life_events(date, "")]
    named = (("rico:birthDate", first), ("rico:deathDate", last))
    return [(name, date_literal(point)) for name, point in named if point and (name, point) in events]


def _life_events(date: Entry, type_above: str) -> list[tuple[str, str]]:
    kind = date.details.get("type", "") or type_above
    if members := of_kind(date.children, "date_member", "date_from", "date_to"):
        return [event for member in members if not member.internal for event in _life_events(member, kind)]
    normal, words = date.details.get("normal", ""), f"{kind} {date.text}"
    if not normal or _ACTIVE.search(words):
        return []
    first, last = bounds(normal)
    is_range = date.kind not in {"date_from", "date_to"} and "/" in normal and not _is_one_period(date)
    is_born = date.kind == "date_from" or is_range or BIRTH.search(words)
    is_dead = date.kind == "date_to" or is_range or DEATH.search(words)
    events = (("rico:birthDate", first, is_born), ("rico:deathDate", last, is_dead))
    return [
        (name, point) for name, point, holds in events if holds and (is_range or first == last or not first or not last)
    ]


def _is_one_period(date: Entry) -> bool:
    """Such as a century, which tells when someone lived and not for how long."""
    return bool(date.text) and ".." not in date.details["normal"] and len(re.findall(r"\d{3,4}", date.text)) < 2
