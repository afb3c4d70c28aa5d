"""What an agent's dates of existence say of its beginning and end. A birth is no death, and activity is neither."""

import re
from typing import Literal

from fondsgraph.model.dates.normal import between
from fondsgraph.model.dates.written import read_date
from fondsgraph.model.description import Entry

LifeEvent = Literal["beginning", "end", "activity", ""]

# P50121 and P50120 are RDA's dates of birth and death, whose addresses some systems give as the type.
_WORDS: dict[LifeEvent, str] = {
    "activity": r"activ\w*|fl|floruit|flourish\w*|actif|aktiv|tätig\w*|wirk\w+|virksom|verksam|werkzaam|attiv[oa]",
    "beginning": r"birth\w*|born|f[øö]d(?:t|d|sel\w*)|née?|naissance|geb|geboren|geburt\w*|geboorte\w*|nacid[oa]"
    r"|nacimiento|nat[oa]|nascita|established|founded|p50121",
    "end": r"death\w*|died|d[øö]d\w*|morte?|mort[oa]|décès|décédée?|gest|gestorben|sterbe\w*|tod(?:es\w+)?|overl\w+"
    r"|fallec\w+|muerte|dissolved|p50120",
}
_SIGNS: dict[LifeEvent, str] = {
    "activity": r"^fl\d",
    "beginning": r"^(?:[bf]\.|b |\*)",
    "end": r"^(?:†|d[. ] ?\D*\d{4})",
}
_EVENTS = {
    event: re.compile(rf"(?<![^\W_])(?:{words})(?![^\W_])|{_SIGNS[event]}", re.IGNORECASE)
    for event, words in _WORDS.items()
}
_YEAR = re.compile(r"\d{4}")
_STARTS_RANGE = re.compile(r"\d{4} ?[-–]")
_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z])")


def life_event(date: Entry) -> LifeEvent:
    """By its type, as in `localType="birth"`, or else by its words."""
    for words in (_CAMEL_CASE.sub(" ", date.details.get("type", "").rpartition("#")[2]), date.text):
        events = [event for event, pattern in _EVENTS.items() if pattern.search(words)]
        if len(events) == 1:
            return events[0]
    return ""


def lifespan(date: Entry, normal: str) -> str:
    """What a date that stands alone tells of the whole existence."""
    reading, event = read_date(date.text), life_event(date)
    if event == "activity":
        return _known_ends(date.text, normal)
    if event and len(_YEAR.findall(date.text)) > 1 and "type" not in date.details:
        event = ""  # `1840-d. 1871` and `b. 1840-1871` give both ends
    if event == "beginning" or reading.unknown_end:
        return "" if reading.unknown_start else between(normal, "")
    return between("", normal) if event == "end" or reading.unknown_start else normal


def _known_ends(text: str, normal: str) -> str:
    """`1840-active 1871` has a beginning, and `active 1850-1870` has nothing."""
    found = _EVENTS["activity"].search(text)
    return between(normal, "") if found and _STARTS_RANGE.search(text[: found.start()]) else ""
