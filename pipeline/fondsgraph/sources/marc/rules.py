"""A crosswalk from MARC to Dublin Core, as the files in `ontologies/marc/` give it."""

from dataclasses import dataclass, field
from functools import cache

from fondsgraph._bundle import bundled
from fondsgraph.files.checked_toml import one_of, parse_toml
from fondsgraph.model.dublin_core import RECORD_KINDS
from fondsgraph.model.kinds import Kind


@dataclass(frozen=True)
class MarcRule:
    kind: Kind = ""
    tags: str = ""
    full: str = "*"
    """The subfields that the full mapping takes. `*` is all that hold words."""
    simple: str = ""
    minus: str = ""
    each: bool = False
    """Each subfield is a value of its own."""
    vocabulary: str = ""
    agent_type: str = ""
    codes: str = ""
    """The list that resolves the values to words."""
    marks: dict[str, str] = field(default_factory=dict)
    """What stands before a subfield that is not the first."""
    refers_by: str = ""
    """The subfield with another record's identifier."""

    def takes(self, code: str, mapping: str) -> bool:
        wanted = self.full if mapping == "full" else self.simple
        return code not in self.minus and (code.islower() if wanted == "*" else code in wanted)


@dataclass(frozen=True)
class MarcCrosswalk:
    format_version: int = 1
    mark: str = " "
    """What parts subfields, unless a rule says otherwise."""
    rules: tuple[MarcRule, ...] = ()
    codes: dict[str, dict[str, str]] = field(default_factory=dict)


@cache
def marc_crosswalk(name: str) -> MarcCrosswalk:
    text = bundled("ontologies", "marc", f"{name}.toml").read_text(encoding="utf-8")
    return parse_toml(text, name, MarcCrosswalk, _checked)


def _checked(crosswalk: MarcCrosswalk) -> MarcCrosswalk:
    for rule in crosswalk.rules:
        one_of("rules", rule.kind, RECORD_KINDS)
    return crosswalk


@cache
def rules_by_tag(name: str) -> dict[str, list[MarcRule]]:
    table: dict[str, list[MarcRule]] = {}
    for rule in marc_crosswalk(name).rules:
        for tag in rule.tags.split():
            table.setdefault(tag, []).append(rule)
    return table
