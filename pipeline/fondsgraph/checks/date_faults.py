"""Warns of dates that were not understood. A habit of one file is one finding, which names every place."""

from typing import NamedTuple

from fondsgraph.checks.places import Place
from fondsgraph.model.dates.entries import as_listed, is_composed
from fondsgraph.model.dates.normal import before_era, is_placeholder, normalise_code
from fondsgraph.model.dates.written import read_date
from fondsgraph.model.description import Entry
from fondsgraph.model.findings import MOST_APART, Log, gathered
from fondsgraph.model.kinds import DATE_KINDS


class _Wording(NamedTuple):
    one: str
    many: str
    remedy: str


_WORDINGS = {
    "bad-coded-date": _Wording(
        "The coded date '{}' is not a date, or runs backwards.",
        "{} coded dates are not dates, or run backwards: {}.",
        "Write it as YYYY, YYYY-MM or YYYY-MM-DD, with / between the ends.",
    ),
    "backward-dates": _Wording(
        "The range '{}' ends before it begins.", "{} ranges end before they begin: {}.", "Correct one of its ends."
    ),
    "date-not-normalised": _Wording(
        "The date '{}' does not exist or has no certain reading, and was kept as written only.",
        "{} dates do not exist or have no certain reading, and were kept as written only: {}.",
        "Correct it, or give it as YYYY-MM-DD (in XML, in @normal or @standarddate).",
    ),
}


class _Fault(NamedTuple):
    words: str
    outcome: str
    place: Place


class DateFaults:
    def __init__(self) -> None:
        self._found: dict[tuple[str, str], list[_Fault]] = {}
        """By kind, and by the file within a source that is a folder."""

    def look_at(self, date: Entry, place: Place) -> None:
        if problem := _problem(date):
            kind, words, outcome = problem
            self._found.setdefault((kind, place.path), []).append(_Fault(words, outcome, place))

    def hand_over(self, log: Log) -> None:
        for (kind, path), faults in self._found.items():
            wording = _WORDINGS[kind]
            singles = [
                place.warning(log, kind, f"{wording.one.format(words)} {outcome}".rstrip(), wording.remedy)
                for words, outcome, place in faults
            ]
            if len(faults) <= MOST_APART:
                log.findings += singles
                continue
            message = wording.many.format(len(faults), _listed(faults))
            log.findings.append(gathered(singles, message, log.source_at(path)))


def _listed(faults: list[_Fault]) -> str:
    places: dict[str, list[str]] = {}
    for words, outcome, place in faults:
        what = f"'{words}' ({outcome.rstrip('.').lower()})" if outcome else f"'{words}'"
        places.setdefault(what, []).append(place.in_words())
    return "; ".join(f"{what} at {', '.join(own)}" for what, own in places.items())


def _problem(date: Entry) -> tuple[str, str, str] | None:
    code, is_read = date.details.get("normal_as_written", ""), "normal" in date.details
    is_sound = normalise_code(code) or ("era" in date.details and before_era(code))
    if code and not (is_sound or is_placeholder(code) or _is_understood_word(code)):
        outcome = "It was kept as written." if not is_read else "The text was used." if date.text else ""
        return ("bad-coded-date", code, outcome) if outcome else None
    if is_read or not date.text or normalise_code(code) or _is_understood_word(date.text):
        return None
    if is_composed(date):
        are_read = all("normal" in member.details for member in date.children if member.kind in DATE_KINDS)
        return ("backward-dates", date.text, "") if are_read and not as_listed(date)[1] else None
    # Years of activity are understood, and give no lifespan.
    return None if date.kind == "existence" and read_date(date.text).normal else ("date-not-normalised", date.text, "")


def _is_understood_word(text: str) -> bool:
    reading = read_date(text)
    return reading.undated or reading.ongoing
