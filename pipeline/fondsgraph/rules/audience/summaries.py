"""Marks what sums up cases or folders, where only withheld ones stand behind it.

It works on the model, so that it follows a plan's rows and rules that are applied to a graph as well.
"""

from collections.abc import Callable, Iterable

from fondsgraph.model.dates.normal import between, bounds
from fondsgraph.model.description import Entry, FindingAid, Unit, of_kind, text_of, walk_entries, walk_units
from fondsgraph.model.terms import GROUPING
from fondsgraph.model.text.class_lists import WHOLE_PLAN
from fondsgraph.model.text.tree import plain_text, walk


def mark_empty_holders(aid: FindingAid) -> None:
    """A series made to hold cases is known only from them, and so is a fonds that has only its folder's name."""
    fonds = aid.fonds
    for series in fonds.parts:
        series.internal |= is_grouping(series) and all(part.internal for part in series.parts)
    if is_counted_from_files(fonds) and text_of(fonds.entries, "title") == text_of(fonds.entries, "identifier"):
        cases = [(holder, case) for holder in (fonds, *filter(is_grouping, fonds.parts)) for case in cases_in(holder)]
        if cases and all(holder.internal or case.internal for holder, case in cases):
            fonds.internal = aid.internal = True


def mark_summaries(fonds: Unit, is_withheld_code: Callable[[str], bool]) -> None:
    """For units and entries that have their own marks."""
    _mark_file_plans(fonds, is_withheld_code)
    if not fonds.internal and is_counted_from_files(fonds):
        for series in fonds.parts:
            if is_grouping(series) and not series.internal:
                _mark_series_title(series)
        _narrow_spans(fonds)


def is_grouping(unit: Unit) -> bool:
    return text_of(unit.entries, "description_type") == GROUPING


def is_counted_from_files(unit: Unit) -> bool:
    """As a folder is, and the fonds of a case archive."""
    return any("size" in extent.details for extent in of_kind(unit.entries, "extent"))


def cases_in(holder: Unit) -> list[Unit]:
    return [
        part
        for part in holder.parts
        if any(each.details.get("type") == "saksnummer" for each in of_kind(part.entries, "identifier"))
    ]


def _mark_file_plans(fonds: Unit, is_withheld_code: Callable[[str], bool]) -> None:
    """A whole plan tells nothing of the cases, so only a rule for its codes withholds a part of it."""
    for plan in of_kind(fonds.entries, "fileplan"):
        items = [node for node in walk(plan.rich or []) if "notation" in node.attributes]
        if plan.details.get("type") == WHOLE_PLAN and not plan.internal:
            for item in items:
                if is_withheld_code(item.attributes["notation"]):
                    item.attributes["audience"] = "internal"
        elif items and not plan.internal:
            codes = (each for unit in walk_units(fonds) for each in of_kind(unit.entries, "classification"))
            public = {each.text for each in codes if not each.internal}
            for item in items:
                if plain_text(item.children[:1]) not in public:
                    item.attributes["audience"] = "internal"


def _mark_series_title(series: Unit) -> None:
    """It is the wording of one case's class. Without that, the series is called by its code."""
    classes = [each for case in series.parts for each in of_kind(case.entries, "classification")]
    hidden = {each.text for each in classes} - {each.text for each in classes if not each.internal}
    code = text_of(series.entries, "identifier")
    for title in of_kind(series.entries, "title"):
        if title.text in hidden - {code} and not title.internal:
            title.internal = True
            series.entries.insert(0, Entry("title", code))


def _narrow_spans(holder: Unit) -> tuple[list[str], list[str]]:
    """Gives the days of what is public in it, and of what is withheld.

    A folder's files count as public with it, unless some of them are published and others are not.
    """
    shown, hidden = list[str](), list[str]()
    cases = cases_in(holder)
    is_folder = not cases and not any(map(is_grouping, holder.parts))
    shows_files = any(part.level == "item" and not part.internal for part in holder.parts)
    for part in holder.parts:
        if is_grouping(part) or is_counted_from_files(part):
            inner = ([], days_of(part.entries)) if part.internal else _narrow_spans(part)
            # A plan may have given a folder other dates than those of its files.
            own = days_of(each for each in part.entries if not each.internal) if is_folder and inner[0] else []
            shown += own or inner[0]
            hidden += inner[1]
        elif is_folder:
            (hidden if part.internal and shows_files else shown).extend(days_of(part.entries))
    for case in cases:
        (hidden if case.internal else shown).extend(days_of(case.entries))
    if hidden and (shown or not is_folder):
        _narrow(holder, shown, hidden)
    return shown, hidden


def days_of(entries: Iterable[Entry]) -> list[str]:
    dates = (date for date in walk_entries(of_kind(entries, "date")) if not date.children)
    return [day for date in dates if "normal" in date.details for day in bounds(date.details["normal"]) if day]


def _narrow(holder: Unit, shown: list[str], hidden: list[str]) -> None:
    """The whole span stays, as not public."""
    for span in of_kind(holder.entries, "date"):
        ends = set(bounds(span.details.get("normal", "")))
        if not span.internal and ends & (set(hidden) - set(shown)):
            span.internal = True
            if shown:
                normal = between(*bounds(",".join(shown)))
                holder.entries.append(Entry("date", normal.replace("/", "–"), span.details | {"normal": normal}))
