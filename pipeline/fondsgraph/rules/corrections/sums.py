"""Keeps true what a folder or a series of cases sums up, when its parts are moved or dated anew."""

from collections.abc import Collection
from dataclasses import replace

from fondsgraph.model.dates.normal import between, bounds
from fondsgraph.model.description import Entry, Unit, of_kind
from fondsgraph.model.terms import GROUPING
from fondsgraph.rules.audience.summaries import cases_in, days_of, is_counted_from_files, is_grouping
from fondsgraph.rules.corrections.fields import is_count
from fondsgraph.rules.plan import TOP_FOLDER

_FILE_WORDS = (("fil", "filer"), ("file", "files"))


def as_summing(fonds: Unit) -> list[Entry]:
    """What makes a new series sum up its parts, in an archive whose other series do."""
    if fonds.key == TOP_FOLDER:
        return [replace(each, internal=False) for each in fonds.entries if is_count(each)]
    return [Entry("description_type", GROUPING)] if is_counted_from_files(fonds) else []


def _sums_up(unit: Unit) -> bool:
    return is_counted_from_files(unit) or is_grouping(unit)


def span_anew(holder: Unit, fonds: Unit, dated: Collection[str], closed: Collection[str] = ()) -> None:
    """`dated` has the keys of those whose dates the plan gives, and `closed` of files from a withheld folder.

    Marking then takes withheld cases and folders out of the span, as it does with the source's.
    """
    if holder.key in dated or not _sums_up(holder) or not is_counted_from_files(fonds):
        return

    def counts(date: Entry, part: Unit) -> bool:
        is_shown = part.key not in closed and (part.internal or not date.internal)
        return is_shown or (_sums_up(part) and part.key not in dated)

    parts = (
        holder.parts
        if fonds.key == TOP_FOLDER
        else cases_in(holder) + list(filter(is_grouping, holder.parts)) or holder.parts
    )
    dates = [each for part in parts for each in part.entries if each.kind == "date" and counts(each, part)]
    models = of_kind(holder.entries, "date") or dates
    holder.entries = [each for each in holder.entries if each.kind != "date"]
    if (days := set(days_of(dates))) and (normal := between(*bounds(",".join(sorted(days))))):
        doubt = {key: value for key, value in models[0].details.items() if key in {"certainty", "date_source"}}
        holder.entries.append(Entry("date", normal.replace("/", "–"), doubt | {"normal": normal}))


def count_anew(folder: Unit) -> None:
    if is_counted_from_files(folder):
        counts = [_files_in(part) for part in folder.parts]
        files, size = sum(files for files, _ in counts), sum(size for _, size in counts)
        folder.entries = [_with_count(each, files, size) if is_count(each) else each for each in folder.entries]


def _files_in(unit: Unit) -> tuple[int, int]:
    """How many, and their bytes."""
    for entry in unit.entries:
        if "size" in entry.details:
            return int(entry.details.get("quantity", 1)), int(entry.details["size"])
    return 0, 0


def _with_count(extent: Entry, files: int, size: int) -> Entry:
    word = next(words for words in _FILE_WORDS if extent.details["unit"] in words)[files != 1]
    details = extent.details | {"quantity": str(files), "unit": word, "size": str(size)}
    return replace(extent, text=f"{files} {word}", details=details)
