"""Gives each day its month and each month its year, since a range or list often names them only once."""

from itertools import groupby

from fondsgraph.model.dates.normal import Point
from fondsgraph.model.dates.tokens import span_token
from fondsgraph.model.dates.words import Token

_UNKNOWN, _COMMA = Token("unknown"), Token("comma")
_MONTHS = {"month", "season"}
_FIELDS = {"day", *_MONTHS}
# How far apart each sign holds its two sides.
_GAPS = {"comma": 1, "slash": 2, "and": 3, "or": 3, "to": 4}
_OUT_OF_REACH = 9


def with_days(tokens: list[Token]) -> list[Token]:
    """Years, months and days become spans. What does not add up to a date becomes unknown."""
    tokens = _with_short_years(tokens)
    runs: list[list[Token]] = [[]]
    anchors: list[Token] = []
    for token in tokens:
        if token.meaning in _FIELDS or token.meaning in _GAPS:
            runs[-1].append(token)
        else:
            anchors.append(token)
            runs.append([])
    # The run at an index stands before the anchor at that index.
    own: list[list[Token]] = [[] for _ in anchors]
    ends_in_field = any(token.meaning in _FIELDS for token in runs[-1])
    for index, run in enumerate(runs):
        if any(token.meaning in _FIELDS for token in run):
            has_left = index > 0 and anchors[index - 1].meaning == "year" and not own[index - 1]
            has_right = index < len(anchors) and anchors[index].meaning == "year"
            left, runs[index], right = _share_out(run, has_left, has_right, ends_in_field)
            if left:
                own[index - 1] = left
            if right:
                own[index] = right
    done = runs[0]
    for anchor, fields, run in zip(anchors, own, runs[1:], strict=True):
        done += _in_year(anchor.number, fields) if anchor.meaning == "year" else [anchor]
        done += run
    return done


def _with_short_years(tokens: list[Token]) -> list[Token]:
    """`1914-18`, `1950, 52` and `975-1200`, and the month of `1920-05`."""
    done: list[Token] = []
    for index, token in enumerate(tokens):
        ahead = tokens[index + 1 : index + 3]
        if token.meaning == "number" and [each.meaning for each in ahead] == ["to", "year"] and ahead[1].number < 1900:
            token = Token("year", token.number)
        elif token.meaning in {"day", "number"} and len(done) > 1 and done[-2].meaning == "year":
            following = next((each.meaning for each in tokens[index:] if each.meaning not in {"day", *_GAPS}), "")
            if done[-1].meaning in _GAPS and following not in _MONTHS:
                has_month = len(done) > 2 and done[-3].meaning in _FIELDS
                token = _tail(done[-2].number, done[-1], token, has_month)
                if token.meaning == "span":
                    del done[-2:]
        done.append(token)
    return done


def _tail(year: int, sign: Token, tail: Token, has_month: bool) -> Token:
    scale = 10 ** len(tail.written)
    later = year - year % scale + tail.number
    if (year + 1) % scale == tail.number == 0:
        later = year + 1
    as_year = later > year and (sign.meaning in {"to", "slash"} or tail.number > 31)
    as_month = sign.written in {"-", "/"} and 1 <= tail.number <= 12 and not has_month
    if sign.written == "/" and later == year + 1:
        as_month = False
    elif scale == 10 and (has_month or not as_year):
        return _UNKNOWN
    if as_year == as_month:
        return _UNKNOWN
    return Token("year", later) if as_year else span_token(Point(year, tail.number), Point(year, tail.number))


def _share_out(
    run: list[Token], has_left: bool, has_right: bool, years_go_first: bool
) -> tuple[list[Token], list[Token], list[Token]]:
    """What belongs to the year before a run, what stays between the two years, and what belongs to the one after."""
    places = [index for index, token in enumerate(run) if token.meaning in _FIELDS]
    lead, fields, trail = run[: places[0]], run[places[0] : places[-1] + 1], run[places[-1] + 1 :]
    left, right = _gap(lead) if has_left else _OUT_OF_REACH, _gap(trail) if has_right else _OUT_OF_REACH
    if left == right == _OUT_OF_REACH:
        return [], [_UNKNOWN], []
    if left < right or (left == right and years_go_first):
        return fields, trail, []
    if right < left:
        return [], lead, fields
    widest = [index for index, token in enumerate(fields) if _GAPS.get(token.meaning) == _gap(fields)]
    if len(widest) == 1:  # `1950 March-April 1951`
        return fields[: widest[0]], [fields[widest[0]]], fields[widest[0] + 1 :]
    return [], [max(run, key=lambda token: _GAPS.get(token.meaning, 0))] if _gap(run) else [_COMMA], []


def _gap(tokens: list[Token]) -> int:
    return max((_GAPS.get(token.meaning, 0) for token in tokens), default=0)


def _in_year(year: int, run: list[Token]) -> list[Token]:
    whole_year = [span_token(Point(year), Point(year))]
    if not run:
        return whole_year
    if not any(token.meaning in _MONTHS for token in run):
        return [_UNKNOWN]
    if any(token.meaning == "day" and not 0 < token.number <= 31 for token in run):
        return [_UNKNOWN]
    groups = [list(group) for _, group in groupby(run, key=lambda token: token.meaning in _FIELDS)]
    # `3 May` and `May 3` can both be followed by days that lack a month, but only the first can be preceded by them.
    days_go_first = run[0].meaning == "day"
    done: list[Token] = []
    month: int | None = None
    for group in reversed(groups) if days_go_first else groups:
        if group[0].meaning in _GAPS:
            done += group
            continue
        fields = group[::-1] if days_go_first else group
        if len(fields) == 2 and fields[1].meaning in _MONTHS and fields[0].meaning == "day":
            fields = fields[::-1]  # the other order, as in `March-5 April`
        for index, field in enumerate(fields):
            has_day = index + 1 < len(fields) and fields[index + 1].meaning == "day"
            if field.meaning in _MONTHS:
                month = field.number if has_day else None
                point = Point(year, field.number)
                done += [] if has_day else [span_token(point, point)]
            elif month is None:
                return whole_year
            else:
                point = Point(year, month, field.number if month else 0)
                done.append(span_token(point, point))
    return done[::-1] if days_go_first else done
