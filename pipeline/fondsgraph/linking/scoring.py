"""How likely two names, with their dates, are to be of one agent, place or term, and why."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from rapidfuzz.distance import OSA

from fondsgraph.linking.evidence import Evidence, comparable
from fondsgraph.linking.names import Name, Reading

_FOR_A_DATE = 0.1
_LONGEST_LIFE = 110
# A shorter name, such as `Personnel office`, is found in any body.
_WORDS_THAT_TELL = 4


class Score(NamedTuple):
    points: float
    reason: str

    def plus(self, points: float, reason: str) -> "Score":
        return Score(round(self.points + points, 2), self.reason + reason)


class Dated(Protocol):
    @property
    def type(self) -> str: ...
    @property
    def born(self) -> int | None: ...
    @property
    def died(self) -> int | None: ...


def score(one: Evidence, other: Evidence) -> Score | None:
    """Nothing where something rules the match out."""
    names = comparable(one, other)
    if not names or names[0].numerals != names[1].numerals or contradict(one, other):
        return None
    reading = names[0].reading
    if not (found := _LIKENESS[reading](*names)):
        return None
    fewer, more = sorted((name.aside for name in names), key=len)
    if not fewer <= more:
        found = found.plus(-0.25, ", with other words beside it")
    elif names[0].doubts != names[1].doubts:
        found = found.plus(-0.1, ", with more words beside one")
    elif fewer != more and "person" not in {one.type, other.type}:
        found = found.plus(-0.05 if reading == "place" else -0.1, ", with more words beside one")
    events = ("year of birth", "year of death") if reading == "person" else ("beginning", "end")
    for event, years in zip(events, ({one.born, other.born}, {one.died, other.died}), strict=True):
        if len(years) == 1 and None not in years:
            found = found.plus(_FOR_A_DATE, f"; same {event}")
    return found


def contradict(one: Dated, other: Dated) -> bool:
    """Sources differ by a year often enough."""
    if one.type and other.type and one.type != other.type:
        return True
    if any(
        first is not None and second is not None and abs(first - second) > 1
        for first, second in ((one.born, other.born), (one.died, other.died))
    ):
        return True
    longest = _LONGEST_LIFE if "person" in {one.type, other.type} else 10_000
    lives = ((one.born, other.died), (other.born, one.died))
    return any(born is not None and died is not None and not -1 <= died - born <= longest for born, died in lives)


def are_namesakes(one: Evidence, other: Evidence) -> bool:
    """Whether two that fit one name are told apart by their years, or by where they belong."""
    if contradict(one, other) or not (names := comparable(one, other)):
        return True
    first, second = names
    above = [set(name.units[:-1]) for name in names]
    is_elsewhere = first.units[-1:] == second.units[-1:] and not (above[0] <= above[1] or above[1] <= above[0])
    is_qualified = first.reading != "person" and not (first.aside <= second.aside or second.aside <= first.aside)
    return is_elsewhere or is_qualified


def _likeness(one: Name, other: Name) -> Score | None:
    if one.words == other.words:
        found = Score(0.88, "same name")
    elif sorted(one.words) == sorted(other.words):
        found = Score(0.84, "same name in another order")
    elif sorted(one.folded) == sorted(other.folded):
        found = Score(0.83, "same name in another spelling")
    else:
        return None
    return found if len(one.words) > 1 else found.plus(-0.13, ", of one word")


def _personal_likeness(one: Name, other: Name) -> Score | None:
    if found := _likeness(one, other):
        has_forename = len(one.words) == 1 or any(len(word) > 1 for word in one.words[:-1])
        return found if has_forename else found.plus(-0.15, ", with initials only")
    shorter, longer = sorted((one.folded, other.folded), key=len)
    if len(shorter) < 2:
        return None
    if shorter[-1] == longer[-1] and _fits(shorter[0], longer[0]) and _within(shorter[1:-1], longer[1:-1]):
        if min(len(shorter[0]), len(longer[0])) == 1:
            return Score(0.65, "same surname and initials")
        if len(shorter) == len(longer):
            return Score(0.8, "a middle name as an initial")
        return Score(0.72, "a middle name more")
    wholes = " ".join(shorter), " ".join(longer)
    is_slip = len(wholes[0]) > 10 and OSA.distance(*wholes, score_cutoff=1) == 1
    return Score(0.62, "the names differ by one letter") if is_slip else None


def _fits(one: str, other: str) -> bool:
    return one == other or (min(len(one), len(other)) == 1 and one[0] == other[0])


def _within(fewer: tuple[str, ...], more: tuple[str, ...]) -> bool:
    rest = iter(more)
    return all(any(_fits(word, each) for each in rest) for word in fewer)


def _body_likeness(one: Name, other: Name) -> Score | None:
    """Cataloguers differ in how many of the bodies above they put before a name."""
    if found := _likeness(one, other):
        return found
    fewer, more = sorted((one.units, other.units), key=len)
    if not fewer or fewer[-1] != more[-1] or not set(fewer) < set(more) or len(fewer[-1]) == 1:
        return None
    is_telling = sum(map(len, fewer)) >= _WORDS_THAT_TELL
    return Score(0.8 if is_telling else 0.7, "same name, with more bodies above it in one")


def _composite_likeness(one: Name, other: Name) -> Score | None:
    return Score(0.88, "same heading") if one.words == other.words else None


def _place_likeness(one: Name, other: Name) -> Score | None:
    if one.words == other.words:
        return Score(0.88, "same place name")
    return Score(0.83, "same place name in another spelling") if one.folded == other.folded else None


def _term_likeness(one: Name, other: Name) -> Score | None:
    """One letter often makes another word, as `tak` and `takk`."""
    if one.words == other.words:
        return Score(0.88, "same term")
    return Score(0.7, "same term in another spelling") if one.folded == other.folded else None


_LIKENESS: dict[Reading, Callable[[Name, Name], Score | None]] = {
    "person": _personal_likeness,
    "body": _body_likeness,
    "composite": _composite_likeness,
    "place": _place_likeness,
    "term": _term_likeness,
}
