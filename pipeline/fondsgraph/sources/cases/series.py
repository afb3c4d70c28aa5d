"""Groups cases into series, and sums them up."""

from fondsgraph.files.tree import in_natural_order
from fondsgraph.model.dates.normal import between, bounds
from fondsgraph.model.description import Entry, FindingAid, Unit, of_kind, shows_with, text_of
from fondsgraph.model.terms import GROUPING
from fondsgraph.model.text.keys import name_key
from fondsgraph.rules.audience.marking import mark
from fondsgraph.sources.cases.fields import number_in
from fondsgraph.sources.cases.file_plan import file_plan_notes
from fondsgraph.sources.reading import Reading


def arrange(aid: FindingAid, cases: list[Unit], reading: Reading) -> None:
    """What sums up cases is made from the public ones first, so that it tells nothing of the others."""
    fonds = aid.fonds
    mark(aid, reading.audience, reading.log)
    public_first = sorted(cases, key=lambda case: case.internal)
    if reading.cases.group_by != "none":
        series = _series(public_first, cases, reading)
        grouped = {id(case) for each in series for case in each.parts}
        fonds.parts = series + [part for part in fonds.parts if id(part) not in grouped]
    fonds.entries += _span(cases) + file_plan_notes(public_first, reading)


def _series(public_first: list[Unit], cases: list[Unit], reading: Reading) -> list[Unit]:
    meanings = reading.cases.meanings()

    def group_of(case: Unit) -> tuple[str, str]:
        if reading.cases.group_by == "year":
            number = number_in(text_of(case.entries, "identifier"), reading.cases)
            year = str(number[0]) if number else "".join(each.details["normal"] for each in _span([case]))[:4]
            return year, year
        for top in of_kind(case.entries, "classification")[:1]:
            code = top.details.get("notation", top.text)
            is_top = meanings.get(name_key(top.details["type"])) == "type"
            return (code, top.text) if is_top or "notation" not in top.details else (code[0], code[0])
        return "", ""

    series: dict[str, Unit] = {}
    for case in public_first:
        code, title = group_of(case)
        if title == code and code in reading.file_plan and reading.cases.group_by == "top-code":
            title = f"{code} {reading.file_plan[code].title}"
        if code and (
            code not in series or (text_of(series[code].entries, "title") == code and shows_with(case, series[code]))
        ):
            entries = [Entry("identifier", code), Entry("title", title), Entry("description_type", GROUPING)]
            series[code] = Unit("series", entries=entries, internal=case.internal)
    for case in cases:
        if code := group_of(case)[0]:
            series[code].parts.append(case)
    for each in series.values():
        each.entries += _span(each.parts)
    return [series[code] for code in sorted(series, key=in_natural_order)]


def _span(cases: list[Unit]) -> list[Entry]:
    """From the first day to the last that any of them gives."""
    shown = [case for case in cases if not case.internal] or cases
    dates = (part for case in shown for date in of_kind(case.entries, "date") for part in date.children)
    days = [date.details["normal"] for date in dates if "normal" in date.details]
    if not days:
        return []
    normal = between(*bounds(",".join(days)))
    return [Entry("date", normal.replace("/", "–"), {"normal": normal}, internal=shown[0].internal)]
