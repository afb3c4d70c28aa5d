"""Decides what is not public, and marks it.

Marking and withholding are separate steps, because `--audience all` keeps everything, still marked.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from fondsgraph.model.archival_records import ARCHIVAL_KINDS, is_also_record
from fondsgraph.model.description import (
    STANDARD_LEVELS,
    AuthorityRecord,
    Description,
    Entry,
    FindingAid,
    Unit,
    of_kind,
    owners,
    text_of,
    walk_units,
)
from fondsgraph.model.findings import Log, Rule
from fondsgraph.model.terms import GROUPING
from fondsgraph.model.text.prose import set_prose
from fondsgraph.model.text.tree import plain_text, walk
from fondsgraph.rules.audience.age import mark_young
from fondsgraph.rules.audience.personal_data import (
    is_identity_number,
    mark_personal_data,
)

# As in `310 TARIFF, 410 OPPSIGELSER` and `OPPSIGELSER (410)`.
_CODE = re.compile(r"(?:^|[,;/(+&]|\bog\b)\s*([A-Z]?\d+(?:\.\d+)*)")


@dataclass(frozen=True)
class AudienceRules:
    """What a profile withholds, beyond the source's own marks and personal data."""

    levels: tuple[str, ...] = ()
    fields: tuple[str, ...] = ()
    subtrees: tuple[str, ...] = ()
    codes: tuple[str, ...] = ()
    younger_than: int = 0
    publish_documents: bool = False

    @property
    def withholds_more(self) -> bool:
        return bool(self.levels or self.fields or self.subtrees or self.codes or self.younger_than)

    def listed(self) -> list[Rule]:
        """The rules that a slip of the pen would leave matching nothing, each as its key and value."""
        own_levels = [level for level in self.levels if level not in STANDARD_LEVELS]
        values = {"levels": own_levels, "subtrees": self.subtrees, "codes": self.codes}
        return [(key, value) for key in values for value in values[key]]


def mark(description: Description, rules: AudienceRules, log: Log | None = None) -> set[Rule]:
    """Gives the rules that matched. The log is told what is withheld in doubt."""
    matched: set[Rule] = set()
    if isinstance(description, AuthorityRecord):
        mark_personal_data(description)
    elif isinstance(description, FindingAid) and rules.withholds_more:
        _mark_units(description.fonds, rules, matched)
    if rules.younger_than:
        mark_young(description, rules.younger_than, log or Log())
    if isinstance(description, FindingAid) and rules.withholds_more:
        description.internal |= description.fonds.internal
    # An archive from a table dump says the same in both vocabularies.
    pairs = [{kind, other} for kind, other in ARCHIVAL_KINDS.items() if not {kind, other}.isdisjoint(rules.fields)]
    fields = tuple(set(rules.fields).union(*pairs)) if is_also_record(description) else rules.fields
    everyone = owners(description)
    for owner in everyone if description.internal else (owner for owner in everyone if owner.internal):
        owner.internal = True
        for part in owner.parts if isinstance(owner, Unit) else ():
            part.internal = True
        _mark_entries(owner.entries, True, fields)
    telling = (
        each
        for owner in everyone
        if not owner.internal
        for each in owner.entries
        if each.rich or each.children or "authority" in each.details or each.kind in fields
    )
    _mark_entries(telling, False, fields)
    if isinstance(description, FindingAid):
        _mark_summaries(description.fonds)
    return matched


def _mark_summaries(fonds: Unit) -> None:
    """A series made to hold cases, and a class in a file plan made from them, are known only from those cases."""
    for series in fonds.parts:
        if text_of(series.entries, "description_type") == GROUPING and all(part.internal for part in series.parts):
            series.internal = True
            _mark_entries(series.entries, True, ())
    for plan in of_kind(fonds.entries, "fileplan"):
        items = [node for node in walk(plan.rich or []) if "notation" in node.attributes]
        if items and not plan.internal:
            codes = (each for unit in walk_units(fonds) for each in of_kind(unit.entries, "classification"))
            public = {each.text for each in codes if not each.internal}
            for item in items:
                if plain_text(item.children[:1]) not in public:
                    item.attributes["audience"] = "internal"


def _mark_entries(entries: Iterable[Entry], inherited: bool, fields: tuple[str, ...]) -> None:
    for entry in entries:
        if inherited or entry.kind in fields:
            entry.internal = True
        if "authority" in entry.details and is_identity_number(entry.details["authority"], entry):
            entry.children.append(
                Entry("identity_number", entry.details.pop("authority"), internal=True, line=entry.line)
            )
        if entry.rich:
            for node in walk(entry.rich):
                number = node.attributes.get("authority")
                if number and is_identity_number(number, Entry("", details=node.attributes)):
                    node.attributes["audience"] = "internal"
                if entry.internal:
                    node.attributes.pop("audience", None)
            if entry.internal:
                set_prose(entry, entry.rich)
        if entry.children:
            _mark_entries(entry.children, entry.internal, fields)


def _mark_units(unit: Unit, rules: AudienceRules, matched: set[Rule]) -> None:
    names = {unit.id, *(entry.text for entry in of_kind(unit.entries, "identifier"))}
    classes = of_kind(unit.entries, "classification")
    codes = [code for each in classes for code in (each.details.get("notation", each.text), *_CODE.findall(each.text))]
    matching = [
        *(("levels", level) for level in rules.levels if level.casefold() == unit.level.casefold()),
        *(("subtrees", name) for name in rules.subtrees if name in names),
        *(("codes", start) for start in rules.codes if any(code.startswith(start) for code in codes)),
    ]
    unit.internal |= bool(matching)
    matched.update(matching)
    for part in unit.parts:
        _mark_units(part, rules, matched)
