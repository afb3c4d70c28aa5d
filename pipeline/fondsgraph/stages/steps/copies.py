"""Two copies of one record in a run: none may show what another withholds."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from fondsgraph.files.source import Source
from fondsgraph.model.description import Description, owners, walk_entries
from fondsgraph.model.findings import Finding, Log
from fondsgraph.model.traits import Traits, are_different
from fondsgraph.rico.crosswalk.mapping import Mapping as Crosswalk
from fondsgraph.rico.lower.descriptions import lower
from fondsgraph.rico.traits import traits_of
from fondsgraph.rules.audience.marking import mark
from fondsgraph.rules.audience.withholding import withhold
from fondsgraph.runs.failures import one_source
from fondsgraph.runs.settings import Settings
from fondsgraph.stages.steps import lifting
from fondsgraph.stages.steps.lowering import GraphInput

_WORD = re.compile(r"\w+")


@dataclass
class Copy:
    """One document, as one source has it."""

    source: Source
    traits: Traits
    shown: set[str]
    """Its texts and their words."""
    hidden: set[str]
    """Those that it has only in what is withheld."""
    was_partial: bool
    """Something was withheld before it was written, and nothing tells what."""

    def gives_away(self, other: "Copy") -> bool:
        if are_different(self.traits, other.traits, "elsewhere"):
            return False
        if not self.shown.isdisjoint(other.hidden):
            return True
        if not other.was_partial or self.shown <= other.shown:
            return False
        is_partial = self.was_partial or bool(self.hidden)
        return not is_partial or self.shown > other.shown or _modified(self.source) <= _modified(other.source)


def held_back(sources: Sequence[Source], documents: Sequence[Iterable[str]], settings: Settings) -> dict[int, Finding]:
    """By position. `documents` has each source's, withheld ones too. The few that share one are read again."""
    holders: dict[str, list[int]] = {}
    for position, own in enumerate(documents if settings.audience == "public" else ()):
        for document in set(own):
            holders.setdefault(document, []).append(position)
    sharing = sorted({position for positions in holders.values() if len(positions) > 1 for position in positions})
    copies = {position: copies_in(sources[position], settings) for position in sharing}
    by_iri: dict[str, list[Copy]] = {}
    for own_copies in copies.values():
        for iri, copy in own_copies.items():
            by_iri.setdefault(iri, []).append(copy)
    stricter = {position: other for position in copies if (other := _stricter(copies[position], by_iri))}
    kept = {iri for position in copies.keys() - stricter.keys() for iri in copies[position]}
    return {
        position: _finding(sources[position], other, is_replaced=kept.issuperset(copies[position]))
        for position, other in stricter.items()
    }


def _stricter(own: Mapping[str, Copy], by_iri: Mapping[str, list[Copy]]) -> Source | None:
    others = (
        other for iri, copy in own.items() for other in by_iri[iri] if other is not copy and copy.gives_away(other)
    )
    return next((other.source for other in others), None)


def _finding(source: Source, stricter: Source, is_replaced: bool) -> Finding:
    message = f"{stricter.name} is another copy of this record, and withholds something that this one shows."
    remedy = "Keep one copy among the inputs."
    if is_replaced:
        return Finding("warning", "older-copy", f"{message} This one was left out.", remedy, source.name)
    return Finding(
        "error", "older-copy", f"{message} This one was left out, and no other has all of it.", remedy, source.name
    )


def copies_in(source: Source, settings: Settings) -> dict[str, Copy]:
    """By IRI. A failure is reported when the source is read for its own sake."""
    copies = {}
    with one_source(Log(), settings.profile.limits):
        for description, mapping in _marked(source, settings):
            iri, everything, was_partial = mapping.absolute(description.iri), _texts(description), description.partial
            traits = traits_of([description], mapping).get(iri, Traits())
            withhold(description)
            shown = set() if description.internal else _texts(description)
            copies[iri] = Copy(source, traits, shown, everything - shown, was_partial)
    return copies


def _marked(source: Source, settings: Settings) -> Iterator[tuple[Description, Crosswalk]]:
    profile = settings.profile
    if not source.is_rdf:
        yield from ((each, profile.mapping()) for each in lifting.describe(source, settings, Log()))
        return
    for graph in GraphInput(source.name, source).indexed(profile.limits, Log()):
        lowered = lower(graph, Log(), profile.limits, only_own=True)
        for description in lowered.descriptions:
            mark(description, profile.audience)
            yield description, lowered.mapping


def _texts(description: Description) -> set[str]:
    entries = (entry for owner in owners(description) for entry in walk_entries(owner.entries))
    texts = {text for entry in entries for text in (entry.text, entry.details.get("href", "")) if text}
    return texts.union(*map(_WORD.findall, texts))


def _modified(source: Source) -> int:
    with suppress(OSError):
        return source.path.stat().st_mtime_ns
    return 0
