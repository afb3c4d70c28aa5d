"""Turns what names a stretch of years into spans: centuries, their parts, eras and the French Republic's years."""

from datetime import date, timedelta

from fondsgraph.model.dates.normal import Point
from fondsgraph.model.dates.tokens import span_token
from fondsgraph.model.dates.words import Span, Token

_ABOUT, _UNKNOWN = Token("about"), Token("unknown")
# The day in September on which each year of the Republic began, from 1792.
_REPUBLICAN_NEW_YEARS = (22, 22, 22, 23, 22, 22, 22, 23, 23, 23, 23, 24, 23, 23)
# Years after the first. For centuries these are the thirds that French archives code.
_THIRDS = {100: ((0, 32), (33, 66), (67, 99)), 10: ((0, 3), (4, 6), (7, 9))}
_COUNTS = {"day", "roman", "ordinal"}
_SHARES = {"half": 2, "quarter": 4}


def with_periods(tokens: list[Token], whole: bool) -> list[Token]:
    """With `whole`, a part such as `early` is taken for all of its decade or century."""
    meanings = {token.meaning for token in tokens}
    if "an" in meanings:
        tokens = _republican(tokens)
    if "decade" in meanings:
        tokens = _decades(tokens)
    if not meanings.isdisjoint({"century", "roman", "unknown", "about"}):
        tokens = _centuries(tokens)
    if not meanings.isdisjoint({"bce", "ce"}):
        tokens = _eras(tokens)
    return tokens if meanings.isdisjoint({"third", *_SHARES}) else _parts(tokens, whole)


def _meaning_at(tokens: list[Token], index: int) -> str:
    return tokens[index].meaning if 0 <= index < len(tokens) else ""


def _republican(tokens: list[Token]) -> list[Token]:
    done: list[Token] = []
    for index, token in enumerate(tokens):
        is_named = _meaning_at(done, len(done) - 1) == "an"
        is_range_end = token.meaning == "roman" and _meaning_at(tokens, index - 3) == "an"
        if token.meaning not in _COUNTS or not (is_named or is_range_end) or not 0 < token.number <= 14:
            done.append(token)
            continue
        if is_named:
            done.pop()
        year = 1791 + token.number
        if _meaning_at(done, len(done) - 1) != "republican_month":
            done.append(span_token(Point(year), Point(year + 1)))
            continue
        eve = date(year, 9, _REPUBLICAN_NEW_YEARS[token.number - 1]) + timedelta(30 * done.pop().number - 31)
        day = done.pop().number if _meaning_at(done, len(done) - 1) == "day" else 0
        first, last = (Point(*(eve + timedelta(days)).timetuple()[:3]) for days in (day or 1, day or 30))
        done.append(span_token(first, last) if day <= 30 else _UNKNOWN)
    return done


def _decades(tokens: list[Token]) -> list[Token]:
    """`années 1920` is a decade. In `années 1921-1925` the word only means years."""
    done = []
    for index, token in enumerate(tokens):
        is_decade = token.meaning == "year" and _meaning_at(tokens, index - 1) == "decade" and not token.number % 10
        if is_decade:
            done.append(span_token(Point(token.number), Point(token.number + 9)))
        elif token.meaning != "decade":
            done.append(token)
    return done


def _is_century_word(tokens: list[Token], index: int) -> bool:
    token, before, after = tokens[index], _meaning_at(tokens, index - 1), _meaning_at(tokens, index + 1)
    if token.written in {"s", "ss"}:
        return before in _COUNTS or after == "roman"
    return token.meaning == "century" or (token.written == "c" and before in _COUNTS and after != "year")


def _centuries(tokens: list[Token]) -> list[Token]:
    """One word may serve several numbers, as in `XVIe-XVIIIe siècles`. A French ordinal needs none."""
    rest = [token for index, token in enumerate(tokens) if not _is_century_word(tokens, index)]
    has_word, has_month = len(rest) < len(tokens), any(token.meaning == "month" for token in tokens)
    done = []
    for index, token in enumerate(rest):
        is_ordinal = token.meaning == "roman" and token.written[-1] in "eè" and token.number > 4
        is_counted = token.meaning in _COUNTS and has_word and (token.meaning == "roman" or not has_month)
        if (is_ordinal or is_counted) and _meaning_at(rest, index + 1) not in _SHARES and 0 < token.number <= 21:
            token = span_token(Point(token.number * 100 - 99), Point(token.number * 100))
        done.append(token)
    return tokens if done == rest else done


def _eras(tokens: list[Token]) -> list[Token]:
    """An era holds back to the one before it, as in `300-200 BC`. `AD` may also stand first."""
    done: list[Token] = []
    era = ""
    for index, token in reversed(list(enumerate(tokens))):
        after = _meaning_at(tokens, index + 1)
        if token.meaning == "bce" and after == "year":
            return [_UNKNOWN]  # `1900 a c. 1910` is a range
        if token.meaning in {"bce", "ce"}:
            era = token.meaning
        elif token.meaning == "span" and era == "bce":
            first, last = (point._replace(year=1 - point.year) for point in token.span)
            done.append(span_token(last, first if first.year else Point(1)))  # a code of 0000 means no date
        elif token.meaning in {"year", "number", "day"} and (era or _meaning_at(tokens, index - 1) == "ce"):
            is_day = after == "month" or (_meaning_at(tokens, index - 1) == "month" and after not in {"bce", "ce"})
            year = 1 - token.number if era == "bce" else token.number
            is_short_year = token.meaning == "day" and _meaning_at(tokens, index - 2) == "year" and era != "bce"
            done.append(token if token.meaning == "day" and (is_day or is_short_year) else Token("year", year))
        else:
            done.append(token)
    # `BC 300` is not read, and must not pass for AD.
    is_applied = any(token.number < 0 or token.span[0].year < 0 for token in done)
    return done[::-1] if is_applied or all(token.meaning != "bce" for token in tokens) else [_UNKNOWN]


def _parts(tokens: list[Token], whole: bool) -> list[Token]:
    done: list[Token] = []
    for token in tokens:
        if token.meaning in {"span", "decade_or_century"}:
            # The hyphen of `mid-1950s`, and the preposition in `slutten av 1800-tallet`.
            if done and done[-1].written in {"-", "av"} and _is_part(done, len(done) - 2):
                done.pop()
            if _is_part(done, len(done) - 1):
                done += _part_of(token.span, done, whole)
                continue
        elif token.meaning in {"year", "month", "season"}:
            if done and done[-1].written in {"-", "av"} and _meaning_at(done, len(done) - 2) == "third":
                done.pop()
            if _meaning_at(done, len(done) - 1) in _SHARES and _meaning_at(done, len(done) - 2) in {*_COUNTS, "last"}:
                del done[-2:]
        done.append(token)
    # A part of a year or month is read as that year or month.
    return [
        Token("season") if token.meaning == "third" else token
        for index, token in enumerate(done)
        if token.meaning != "third" or _meaning_at(done, index + 1) not in {"month", "season"}
    ]


def _is_part(tokens: list[Token], index: int) -> bool:
    return _meaning_at(tokens, index) in {"third", *_SHARES}


def _part_of(span: Span, before: list[Token], whole: bool) -> list[Token]:
    """Takes the words for the part off the end of `before`."""
    part, start, length = before.pop(), span[0].year, span[1].year - span[0].year + 1
    if length not in _THIRDS:
        return [span_token(*span)]
    if part.meaning == "third":
        first, last = _THIRDS[length][part.number - 1]
        earlier = len(before) - 1
        while _meaning_at(before, earlier) in {"to", "slash"}:
            earlier -= 1
        if _meaning_at(before, earlier) == "third":  # `mid-to-late 1950s`
            first = min(first, _THIRDS[length][before[earlier].number - 1][0])
            del before[earlier:]
    elif before and before[-1].meaning in {*_COUNTS, "last"}:
        shares = _SHARES[part.meaning]
        number = before.pop().number or shares
        if number > shares:
            return [_UNKNOWN]
        first, last = length * (number - 1) // shares, length * number // shares - 1
    else:
        first, last = _THIRDS[length][1]  # `metà del secolo XIX` is its middle
    if whole:
        first, last = 0, length - 1
    return [span_token(Point(start + first), Point(start + last)), _ABOUT]
