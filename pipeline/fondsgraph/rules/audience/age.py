"""Marks what is not known to be older than the profile's `younger_than`."""

from datetime import date
from typing import NamedTuple

from fondsgraph.model.description import CatalogueRecord, Description, FindingAid, Unit, text_of
from fondsgraph.model.findings import Log, and_more
from fondsgraph.rules.audience.dating import OTHER_KIND, UNDATED, Dating, dating_of

_RECENT = "recent"
_WHOLE_LEVELS = {"file", "item"}
_LINES_SHOWN = 10


class _Verdict(NamedTuple):
    reason: str = ""
    """Why it is withheld, if it is."""
    begins_earlier: bool = False
    """It, or something in it, is known to begin before the limit."""


def mark_young(description: Description, years: int, log: Log) -> None:
    judge = _Judge(date.today().year - years)
    if isinstance(description, FindingAid):
        judge.unit(description.fonds, Dating(), description.internal, is_top=True)
    elif isinstance(description, CatalogueRecord) and not description.internal:
        if text_of(description.entries, "ac_sector") == "library":
            return  # a book is published already
        reason = judge.by_end(dating_of(description.entries))
        description.internal = bool(reason)
        judge.note(reason, description.line)
    for reason, lines in judge.doubts.items():
        _warn(reason, lines, log)


class _Judge:
    def __init__(self, limit: int) -> None:
        self.limit = limit
        self.doubts: dict[str, list[int]] = {}
        """The lines of what is withheld for each reason."""

    def note(self, reason: str, line: int) -> None:
        if reason not in {"", _RECENT}:
            self.doubts.setdefault(reason, []).append(line)

    def by_end(self, dating: Dating) -> str:
        last, other = dating.last, dating.last_of_other_kind
        if last is not None and last >= self.limit:
            return _RECENT
        if other is not None and other >= self.limit:
            return OTHER_KIND
        return dating.doubt or (UNDATED if last is None and other is None else "")

    def unit(self, unit: Unit, above: Dating, is_hidden: bool, is_top: bool = False) -> _Verdict:
        if not unit.entries and not unit.parts:
            return _Verdict()  # it tells nothing
        own = dating_of(unit.entries)
        dating, is_hidden = own.under(above), is_hidden or unit.internal
        parts = [self.unit(part, dating, is_hidden) for part in unit.parts]
        begins_earlier = own.first < self.limit if own.first is not None else any(part.begins_earlier for part in parts)
        if not parts:
            reason = self.by_end(dating)
        elif own.first is not None and not begins_earlier:
            reason = _RECENT
        elif is_top or not all(part.internal for part in unit.parts):
            reason = ""
        elif unit.level in _WHOLE_LEVELS:
            # To the public it is a lowest unit.
            reason = self.by_end(own) if own.tells_end else max(part.reason for part in parts)
        else:
            reason = "" if begins_earlier else min(part.reason for part in parts)
        if not is_hidden:
            self.note(reason, unit.line)
        unit.internal |= bool(reason)
        return _Verdict(reason, begins_earlier)


def _warn(reason: str, lines: list[int], log: Log) -> None:
    """It gives lines and no words, since those are withheld."""
    known = sorted(set(filter(None, lines)))
    what = "One description has" if len(lines) == 1 else f"{len(lines)} descriptions have"
    message = f"{what} {reason}. What is not known to be older than audience.younger_than is withheld."
    if len(known) > 1:
        message += f" See the lines {', '.join(map(str, known[:_LINES_SHOWN]))}{and_more(_LINES_SHOWN, len(known))}."
    remedy = "If it is old enough, give the year that it ends, as in 1950/1955 (in XML, also in @normal)."
    log.warn("unknown-age", message, remedy, known[0] if known else 0)
