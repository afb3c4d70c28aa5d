"""ArchivesSpace takes an extent only as a number, a space and a unit, and adds each new unit to a list."""

import re

from fondsgraph.model.description import Entry

_AMOUNT = re.compile(
    r"(?:(?:ca?|circa|about|approx|approximately|environ|omtrent|ongeveer|etwa)\.? ?)?"
    r"(?:(?P<grouped>[1-9]\d{0,2}(?:[, \xa0]\d{3})+(?:\.\d+)?)|(?P<plain>\d+(?:[.,]\d+)?|\.\d+))(?![\d,])"
    r"\s*(?P<unit>(?!x\b)[^\W\d_][^\d(\[,;:+=\n]{0,60}?)(?:\s*[(\[,;:+=\n].*|(?: (?:and|og|och|et|und|in|i|&))? \d.*)?",
    re.IGNORECASE | re.DOTALL,
)


def amount_of(text: str) -> str:
    """`0.6 hyllemeter` for `ca. 0,6 hyllemeter (7 bokser)`. Empty where the text begins with no amount."""
    if not (found := _AMOUNT.fullmatch(text.strip())):
        return ""
    number = re.sub(r"[,\s]", "", found["grouped"]) if found["grouped"] else found["plain"].replace(",", ".")
    return f"{number} {found['unit']}"


def amount_of_extent(extent: Entry) -> str:
    return amount_of(extent.text) or amount_of(f"{extent.text} {extent.details.get('unit', '')}")


def restate(extents: list[Entry]) -> None:
    """The first amount of each group counts. All other words follow it, and become its container summary."""
    counted_groups: set[str] = set()
    for extent in extents:
        written, amount = extent.text, amount_of_extent(extent)
        extent.details = {key: value for key, value in extent.details.items() if key not in {"quantity", "unit"}}
        if amount and extent.details.get("group", "") not in counted_groups - {""}:
            counted_groups.add(extent.details.get("group", ""))
            extent.text = amount
            if re.sub(r"\W", "", written) not in re.sub(r"\W", "", amount):
                extent.children = [Entry("extent", written, internal=extent.internal), *extent.children]
