"""Lists the file plan of a case archive: all of it where the profile names a table, and else the codes in use."""

from collections.abc import Mapping

from fondsgraph.model.description import Entry, Unit, of_kind
from fondsgraph.model.text.class_lists import WHOLE_PLAN
from fondsgraph.model.text.prose import set_prose
from fondsgraph.model.text.tree import Node
from fondsgraph.sources.placed_findings import Place
from fondsgraph.sources.reading import Reading


def file_plan_notes(public_first: list[Unit], reading: Reading) -> list[Entry]:
    """The codes that the table lacks have a note of their own, from which marking takes those of withheld cases."""
    plan, classes = reading.file_plan, dict[str, Entry]()
    for case in public_first:
        for each in of_kind(case.entries, "classification"):
            code = each.details.get("notation", each.text)
            if code not in plan and code not in classes:
                classes[code] = each
                if plan:
                    _warn_of_missing(code, case, each.line, reading)
    broader = {code: each.details.get("broader", "") for code, each in classes.items()}
    in_use = _listed(
        {code: classes[code].text for code in sorted(classes)},
        {code: above for code, above in broader.items() if above in classes and not broader[above]},
        {},
    )
    whole = _listed(
        {code: f"{code} {each.title}" for code, each in plan.items()},
        {code: each.parent for code, each in plan.items() if each.parent},
        {"type": WHOLE_PLAN},
    )
    return whole + in_use


def _listed(texts: Mapping[str, str], parents: Mapping[str, str], details: dict[str, str]) -> list[Entry]:
    items, top = {code: Node("li", [text], {"notation": code}) for code, text in texts.items()}, Node("ul")
    for code, item in items.items():
        if code in parents:
            above = items[parents[code]]
            if not above.nodes():
                above.children.append(Node("ul"))
            above.nodes()[0].children.append(item)
        else:
            top.children.append(item)
    entry = Entry("fileplan", details=details)
    set_prose(entry, [top])
    return [entry] if items else []


def _warn_of_missing(code: str, case: Unit, line: int, reading: Reading) -> None:
    message = f"The code '{code}' is not in the table that cases.file_plan names."
    remedy = "Add it there. If a spreadsheet has dropped its first zero, format the column as text."
    reading.findings.warn(Place(case, case.path, Place(Unit(), "")), "unknown-code", message, remedy, line)
