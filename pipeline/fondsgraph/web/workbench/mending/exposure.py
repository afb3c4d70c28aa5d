"""Remembers what was withheld when the archivist last looked, and tells what of it would now be public.

So one comparison serves for an action, an undo, an edited plan or profile, and a source that has changed.
"""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from fondsgraph.files.writing import write_whole
from fondsgraph.model.description import Unit, main_of, of_kind
from fondsgraph.model.errors import UsageError
from fondsgraph.model.kinds import Kind
from fondsgraph.model.text.keys import short_digest
from fondsgraph.rules.corrections.fields import is_marked, values_of
from fondsgraph.rules.plan import PlanRow, is_new_key
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.web.workbench.mending.arranged import Arranged

FORMAT_VERSION = 1


class ShownValue(NamedTuple):
    key: str
    kind: Kind
    text: str


@dataclass
class Exposure:
    units: list[str] = field(default_factory=list)
    """The keys of those that were withheld."""
    successors: list[str] = field(default_factory=list)
    """Of new ones, where a withheld one has gone: it may have been renamed."""
    values: list[ShownValue] = field(default_factory=list)
    rules: list[tuple[str, str]] = field(default_factory=list)
    """Each one that is lifted, as its key in the profile and a value."""
    dropped: list[str] = field(default_factory=list)
    """The names of units that are not found, whose corrections may have hidden something."""

    def __bool__(self) -> bool:
        return any(vars(self).values())

    def without(self, other: "Exposure") -> "Exposure":
        known = {name: set(listed) for name, listed in vars(other).items()}
        return Exposure(**{name: [each for each in own if each not in known[name]] for name, own in vars(self).items()})


@dataclass(frozen=True)
class Withheld:
    """Keys are short of the fonds' IRI, which changes with its code."""

    fonds: str
    public: list[str]
    units: dict[str, bool]
    """Whether each is an item. A folder's files come and go, and are withheld without anyone having chosen it."""
    values: dict[str, list[str]]
    """By each public unit, digests of the values that are internal, or that the plan takes out."""

    def knows(self) -> set[str]:
        return {*self.public, *self.units}


def fonds_prefix(view: Arranged) -> str:
    return f"<{view.tops[0].iri}" if len(view.tops) == 1 else ""


def withheld_in(view: Arranged) -> Withheld:
    fonds, public, units, values = fonds_prefix(view), [], {}, {}
    for key, unit in view.units.items():
        if unit.internal:
            units[key.removeprefix(fonds)] = unit.level == "item"
        else:
            public.append(key.removeprefix(fonds))
    for key in view.outline.marked | (view.plan.keys() & view.units.keys()):
        if not view.units[key].internal and (hidden := _hidden_in(view, key)):
            values[key.removeprefix(fonds)] = hidden
    return Withheld(fonds, public, units, values)


def _digest(kind: Kind, text: str) -> str:
    return short_digest(f"{kind} {text}")


def _hidden_in(view: Arranged, key: str) -> list[str]:
    unit = view.units[key]
    marked = {each.kind for each in unit.entries if is_marked(each)}
    kinds = marked.union(view.plan.get(key, PlanRow()).fields)
    said = {
        (kind, each.text)
        for own in (unit, view.in_source(key))
        for kind in kinds
        for each in values_of(own.entries, kind)
    }
    return sorted(_digest(*each) for each in said.difference(_shown_in(unit, kinds)))


def _shown_in(unit: Unit, kinds: Iterable[Kind]) -> list[tuple[Kind, str]]:
    return [(kind, each.text) for kind in kinds for each in values_of(unit.entries, kind) if not each.internal]


def exposed(before: Withheld, view: Arranged) -> Exposure:
    fonds, exposure, was_public = fonds_prefix(view), Exposure(), set(before.public)
    short = {key.removeprefix(fonds): unit for key, unit in view.units.items()}
    gone = {is_item for key, is_item in before.units.items() if key not in short and not is_new_key(key)}
    for key, unit in short.items():
        if unit.internal:
            continue
        if key in before.units:
            exposure.units.append(unit.key)
        elif gone and key not in was_public and not is_new_key(key) and (unit.level == "item") in gone:
            exposure.successors.append(unit.key)
        elif key in before.values:
            kinds = dict.fromkeys(each.kind for each in unit.entries if each.kind not in view.rules.fields)
            shown = (each for each in _shown_in(unit, kinds) if _digest(*each) in before.values[key])
            exposure.values += [ShownValue(unit.key, *each) for each in shown]
    return exposure


def reworded(before: Arranged, after: Arranged, keys: Iterable[str], is_typed: bool) -> Iterator[ShownValue]:
    """Words that come back by an undo, and typed ones that take the place of internal ones."""
    for key in keys:
        if key not in before.units or key not in after.units or after.units[key].internal:
            continue
        old, new = before.units[key], after.units[key]
        kinds: set[Kind] = {"title", *before.row(key).fields, *after.row(key).fields}
        for kind in sorted(kinds.difference(after.rules.fields)) if old.entries is not new.entries else ():
            if not is_typed or _unmarks(old, new, kind):
                known = _shown_in(old, [kind])
                yield from (ShownValue(key, *each) for each in _shown_in(new, [kind]) if each not in known)


def _unmarks(old: Unit, new: Unit, kind: Kind) -> bool:
    if kind == "title":
        return bool((title := main_of(old.entries, kind)) and is_marked(title))
    before, after = (sum(map(is_marked, of_kind(unit.entries, kind))) for unit in (old, new))
    return after < before


def lifted_rules(before: Profile, after: Profile) -> list[tuple[str, str]]:
    """They hold for every source, also those that are not being looked at."""
    old, new = before.audience, after.audience
    lifted = [
        (name, value)
        for name in ("levels", "fields", "subtrees", "codes")
        for value in getattr(old, name)
        if value not in getattr(new, name)
    ]
    if new.younger_than < old.younger_than:
        lifted.append(("younger_than", str(old.younger_than)))
    lifted += [
        (name, "") for name in ("publish_documents", "public_titles") if getattr(new, name) and not getattr(old, name)
    ]
    return lifted + [("open_access", word) for word in after.cases.open_access if word not in before.cases.open_access]


class Memory:
    """A file for each source that has been looked at."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._known: dict[str, Withheld] = {}

    def _path(self, source: str) -> Path:
        return self.folder / f"{short_digest(source)}.json"

    def of(self, source: str) -> Withheld | None:
        if source not in self._known and (path := self._path(source)).exists():
            try:
                content = json.loads(path.read_bytes())
                if content.pop("format_version") != FORMAT_VERSION:
                    raise UsageError(f"'{path}' is from a later release. Upgrade fondsgraph.")
                self._known[source] = Withheld(**content)
            except (ValueError, KeyError, TypeError, AttributeError) as error:
                message = f"'{path}' cannot be read: {error}. Delete it, and look through what is public in Check."
                raise UsageError(message) from None
        return self._known.get(source)

    def has(self, source: str) -> bool:
        return self._path(source).exists()

    def keep(self, source: str, withheld: Withheld) -> None:
        if withheld != self.of(source):
            write_whole(self._path(source), json.dumps({"format_version": FORMAT_VERSION, **vars(withheld)}).encode())
            self._known[source] = withheld
