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
    CatalogueRecord,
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
from fondsgraph.model.terms import level_named
from fondsgraph.model.text.keys import name_key
from fondsgraph.model.text.prose import set_prose
from fondsgraph.model.text.tree import walk
from fondsgraph.rules.arrangement import CASE_FIELDS
from fondsgraph.rules.audience.age import mark_young
from fondsgraph.rules.audience.personal_data import (
    is_identity_number,
    mark_personal_data,
)
from fondsgraph.rules.audience.summaries import mark_empty_holders, mark_summaries

# As in `310 TARIFF, 410 OPPSIGELSER` and `OPPSIGELSER (410)`.
_CODE = re.compile(r"(?:^|[,;/(+&]|\bog\b)\s*([A-Z]?\d+(?:\.\d+)*)")
_CODE_FIELDS = {name_key(name) for name in CASE_FIELDS["code"]}
_CASE_NUMBER = re.compile(r"\d+-\d+")


@dataclass(frozen=True)
class AudienceRules:
    """What a profile withholds, beyond the source's own marks and personal data."""

    levels: tuple[str, ...] = ()
    fields: tuple[str, ...] = ()
    subtrees: tuple[str, ...] = ()
    codes: tuple[str, ...] = ()
    younger_than: int = 0
    publish_documents: bool = False
    public_titles: bool = False

    @property
    def withholds_more(self) -> bool:
        return bool(self.levels or self.fields or self.subtrees or self.codes or self.younger_than)

    def listed(self) -> list[Rule]:
        """The rules that a slip of the pen would leave matching nothing, each as its key and value."""
        own_levels = [level for level in self.levels if level not in STANDARD_LEVELS]
        values = {"levels": own_levels, "subtrees": self.subtrees, "codes": self.codes}
        return [(key, value) for key in values for value in values[key]]


def mark_owners(description: Description, rules: AudienceRules, log: Log | None = None) -> set[Rule]:
    """Marks what a rule itself withholds, and passes no mark on to parts or entries. Gives the rules that matched."""
    matched: set[Rule] = set()
    if isinstance(description, AuthorityRecord):
        mark_personal_data(description)
    elif rules.withholds_more:
        numbers = of_kind(description.entries, "record_id", "ac_identifier", "dc_identifier")
        matched.update(_named((number.text for number in numbers), rules))
        top = description.fonds if isinstance(description, FindingAid) else description
        top.internal |= bool(matched)
        if isinstance(top, Unit):
            _mark_units(top, rules, [], matched)
    if rules.younger_than:
        mark_young(description, rules.younger_than, log or Log())
    if isinstance(description, FindingAid) and rules.withholds_more:
        description.internal |= description.fonds.internal
    if isinstance(description, FindingAid):
        mark_empty_holders(description)
    return matched


def mark_units(aid: FindingAid, rules: AudienceRules) -> None:
    """Gives the units the marks that `mark` would, and touches no entry."""
    mark_owners(aid, rules)
    aid.fonds.internal |= aid.internal
    for unit in walk_units(aid.fonds):
        for part in unit.parts if unit.internal else ():
            part.internal = True


def mark(description: Description, rules: AudienceRules, log: Log | None = None) -> set[Rule]:
    """Gives the rules that matched. The log is told what is withheld in doubt."""
    matched = mark_owners(description, rules, log)
    # A catalogue says in Dublin Core what a finding aid says in EAD's words, and a dump says it in both.
    pairs = [{kind, other} for kind, other in ARCHIVAL_KINDS.items() if not {kind, other}.isdisjoint(rules.fields)]
    is_record = isinstance(description, CatalogueRecord) or is_also_record(description)
    fields = tuple(set(rules.fields).union(*pairs)) if is_record else rules.fields
    everyone = owners(description)
    for owner in everyone if description.internal else (owner for owner in everyone if owner.internal):
        owner.internal = True
        if isinstance(owner, Unit):
            for part in owner.parts:
                part.internal = True
            owner.change_entries(_mark_all)
        else:
            _mark_all(owner.entries)
    telling = (
        each
        for owner in everyone
        if not owner.internal
        for each in owner.entries
        if each.rich or each.children or "authority" in each.details or each.kind in fields
    )
    _mark_entries(telling, False, fields)
    if isinstance(description, FindingAid):
        mark_summaries(description.fonds, lambda code: bool(_code_rules([code], rules)))
    return matched


def _mark_all(entries: list[Entry]) -> None:
    _mark_entries(entries, inherited=True, fields=())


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


def _mark_units(unit: Unit, rules: AudienceRules, above: list[str], matched: set[Rule]) -> None:
    """`above` has the whole reference codes of the nearest unit above that has any."""
    codes = _reference_codes(unit.entries, above) if rules.subtrees else []
    matching = _named([unit.id, *codes], rules) + _classified(unit.entries, rules)
    if rules.levels:
        names = (unit.level, level_named(unit.level), text_of(unit.entries, "level_name"))
        levels = {name_key(level) for level in names if level}
        matching += [("levels", level) for level in rules.levels if name_key(level) in levels]
    unit.internal |= bool(matching)
    matched.update(matching)
    for part in unit.parts:
        _mark_units(part, rules, codes or above, matched)


def _reference_codes(entries: list[Entry], above: list[str]) -> list[str]:
    """As written, and with those above in front, as `ARK-1001/P`. A case's folder may have words after its number."""
    identifiers = [entry for entry in of_kind(entries, "identifier") if entry.text]
    codes = [entry.text for entry in identifiers]
    whole = [f"{start}/{code}" for code in codes[:1] for start in above]
    numbers = [_CASE_NUMBER.match(each.text) for each in identifiers if each.details.get("type") == "saksnummer"]
    return [*codes, *whole, *(number[0] for number in numbers if number)]


def _named(names: Iterable[str], rules: AudienceRules) -> list[Rule]:
    given = {_plain(name) for name in names if name} if rules.subtrees else ()
    return [("subtrees", name) for name in rules.subtrees if _plain(name) in given]


def _classified(entries: list[Entry], rules: AudienceRules) -> list[Rule]:
    """A document has its code in a note."""
    if not rules.codes:
        return []
    notes = [each for each in of_kind(entries, "odd") if name_key(each.details.get("type", "")) in _CODE_FIELDS]
    classes = of_kind(entries, "classification") + notes
    codes = [code for each in classes for code in (each.details.get("notation", each.text), *_CODE.findall(each.text))]
    return _code_rules(codes, rules)


def _code_rules(codes: list[str], rules: AudienceRules) -> list[Rule]:
    return [("codes", start) for start in rules.codes if any(_plain(code).startswith(_plain(start)) for code in codes)]


def _plain(code: str) -> str:
    return " ".join(code.casefold().split())
