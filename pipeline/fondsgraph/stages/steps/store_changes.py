"""Decides what a run of `publish` does to a store: which sources go in, and which graphs go out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pyoxigraph as ox

from fondsgraph.checks.report import SourceReport
from fondsgraph.files.source import Source
from fondsgraph.model.findings import Finding
from fondsgraph.model.text.keys import short_digest
from fondsgraph.model.traits import Traits, have_one_title, look_alike
from fondsgraph.rico.iris import base_of, other_rdf_graph
from fondsgraph.rico.traits import traits_in
from fondsgraph.runs.register import Claim, Register, Rival, warnings_of
from fondsgraph.runs.settings import Settings
from fondsgraph.sources.discovery import Found
from fondsgraph.stages.steps.copies import copies_in, held_back
from fondsgraph.stages.steps.preparation import Prepared, put
from fondsgraph.stores.interface import WritableStore
from fondsgraph.stores.places import is_gone_from_beside, is_within, last_name, place_of
from fondsgraph.stores.publication import VOCABULARY, GraphRecord, Publication

_TO_REPLACE = "If it is meant to take the other's place, publish with --replace."


class Candidate(NamedTuple):
    source: Source
    prepared: Prepared


@dataclass
class StoreChanges:
    store: WritableStore
    publication: Publication
    found: Found
    inputs: Sequence[Path]
    settings: Settings
    candidates: list[Candidate]

    def __post_init__(self) -> None:
        self._unread = {name: place_of(path) for name, path in self.found.unread.items()}
        self._input_places = [place_of(path) for path in self.inputs]
        self._bases = {base_of(iri) for each in self.candidates for iri in each.prepared.replaces}
        held = [pair for each in self.candidates for pair in each.prepared.held]
        self._bases |= {base_of(name) for name, graph in held if graph.record.origin != VOCABULARY}
        self._left_out: list[str] = []
        """The documents of older copies."""
        self._has_only_rdf = all(each.source.is_rdf for each in self.candidates)

    def put_all(self, withdrawn: set[str], prune: bool, replace: bool) -> None:
        """Those that the store has already go first, so that it is a newcomer which is refused."""
        register, earlier = self._register()
        prune = prune and self.may_prune()
        going = {claim for claim, name in earlier.items() if replace or (prune and self._is_gone(name))}
        claims = [(each, self._claim(each)) for each in self._without_older_copies(withdrawn)]
        forms = {claim: register.earlier_forms(claim) for _, claim in claims}
        for form in dict.fromkeys(form for own in forms.values() for form in own):
            register.remove(form)
        for candidate, claim in sorted(claims, key=lambda pair: not forms[pair[1]]):
            rivals = register.rivals(claim, lambda other: other not in going)
            if self._admits(
                candidate, rivals, is_meant=lambda rival: replace and rival.is_agent, was_there=bool(forms[claim])
            ):
                put(candidate.prepared, self.publication, place=claim.place)
                register.add(Claim(claim.name, [*candidate.prepared.shown_documents], candidate.prepared.traits))
        for candidate, claim in claims:
            if candidate.prepared.report.change and not forms[claim]:
                self._look_for_old_name(candidate, claim)
            if any(held.record.origin == VOCABULARY for _, held in candidate.prepared.held):
                self._retire_earlier_vocabulary(candidate)

    def _register(self) -> tuple[Register, dict[Claim, str]]:
        register, earlier = Register("same place"), {}
        given = {held.record.digest for each in self.candidates for _, held in each.prepared.held}
        for name, record in self.publication.before.items():
            load = dict if record.digest in given else partial(self._load_traits, name)
            claim = Claim(
                f"The graph <{name}>",
                list(record.documents),
                dict(record.traits),
                record.place,
                is_earlier=True,
                load_traits=load,
                file_name=last_name(record.place),
            )
            earlier[claim] = name
            register.add(claim)
        return register, earlier

    def _load_traits(self, graph_name: str) -> dict[str, Traits]:
        return traits_in(self.store.statements(graph_name))

    @staticmethod
    def _claim(candidate: Candidate) -> Claim:
        source, prepared = candidate
        place = place_of(source.location)
        return Claim(source.name, prepared.replaces, prepared.whole_traits, place, file_name=last_name(place))

    @staticmethod
    def _admits(candidate: Candidate, rivals: list[Rival], is_meant: Callable[[Rival], bool], was_there: bool) -> bool:
        findings, name = candidate.prepared.report.findings, candidate.source.name
        certain = [rival for rival in rivals if rival.verdict == "different" and not is_meant(rival)]
        if certain and not was_there:
            findings.append(certain[0].refusal(name, _TO_REPLACE if certain[0].claim.is_earlier else ""))
            return False
        findings += warnings_of([rival for rival in rivals if rival.is_agent], name)
        return True

    def _without_older_copies(self, withdrawn: set[str]) -> list[Candidate]:
        sound = [each for each in self.candidates if each.prepared.is_sound]
        sources, documents = (
            [each.source for each in self.candidates],
            [each.prepared.replaces for each in self.candidates],
        )
        findings = held_back(sources, documents, self.settings)
        for position, (source, prepared) in enumerate(self.candidates):
            if not withdrawn.isdisjoint(map(short_digest, prepared.shown_documents)):
                message = "Another copy of this record has been withheld as a whole. This one was left out."
                findings[position] = Finding(
                    "warning", "older-copy", message, "Keep one copy among the inputs.", source.name
                )
        for position, finding in findings.items():
            prepared = self.candidates[position].prepared
            prepared.report = SourceReport(prepared.report.name, findings=[finding])
            prepared.held = []
        left_out = [self.candidates[position].prepared for position in findings]
        self._left_out = [iri for prepared in left_out for iri in prepared.replaces]
        return [each for each in sound if not any(each.prepared is other for other in left_out)]

    def _look_for_old_name(self, candidate: Candidate, claim: Claim) -> None:
        """A source with a new identifier would leave its old graph, with what has since been withheld."""
        if len(claim.documents) != 1 or not (traits := claim.traits.get(claim.documents[0])):
            return
        for name, record in self.publication.not_given().items():
            old = record.traits.get(record.documents[0]) if len(record.documents) == 1 else None
            if not old or base_of(name) != base_of(claim.documents[0]) or not look_alike(old, traits):
                continue
            is_here = record.place == claim.place
            if is_here or is_gone_from_beside(record.place, candidate.source.location):
                message = f"The graph <{name}> seems to be this archive under an earlier identifier."
                if (is_here and have_one_title(old, traits)) or self._shows_withheld(name, candidate.source):
                    self.publication.remove([name])
                    message, remedy = f"{message} It was removed.", "If it is another archive, publish that again."
                else:
                    message, remedy = f"{message} It is still there.", "If it is, publish all sources with --prune."
                candidate.prepared.report.findings.append(Finding("warning", "renamed", message, remedy, claim.name))

    def _retire_earlier_vocabulary(self, candidate: Candidate) -> None:
        """It may have had another name: when it had other schemes, or when a release took it for any other RDF."""
        (source, prepared), before, after = candidate, self.publication.before, self.publication.after
        retired = self.publication.retire(prepared.schemes)
        as_other_rdf = other_rdf_graph(self.settings.profile.base_iri, source.name)
        if as_other_rdf in before and before[as_other_rdf].place in {"", place_of(source.location)}:
            retired += self.publication.remove([as_other_rdf])
        if retired:
            prepared.report.change = "replaced"
        digests, places = {each.digest for each in after.values()}, {each.place for each in after.values()}
        earlier = [before[name] for name in (*retired, *prepared.report.outputs) if name in before]
        lost = [each.place for each in earlier if each.place and each.digest not in digests]
        if not all(place in places or is_gone_from_beside(place, source.location) for place in lost):
            message = "It takes the place of another file that has the same concept scheme, or none and the same name."
            remedy = "If both should stay, publish them together."
            prepared.report.findings.append(Finding("warning", "same-scheme", message, remedy, source.name))

    def _shows_withheld(self, graph_name: str, source: Source) -> bool:
        hidden = set[str]().union(*(copy.hidden for copy in copies_in(source, self.settings).values()))
        values = (quad.object for quad in self.store.statements(graph_name))
        is_public = self.settings.audience == "public"
        return is_public and any(isinstance(value, ox.Literal) and value.value in hidden for value in values)

    def withdraw(self, withdrawn: set[str]) -> list[str]:
        """Removes the graphs of what `convert` has withheld as a whole, and of copies that none stands for."""
        documents = (iri for record in self.publication.not_given().values() for iri in record.documents)
        return self.publication.retire([*self._left_out, *(iri for iri in documents if short_digest(iri) in withdrawn)])

    def prune(self) -> tuple[list[str], list[Finding]]:
        """Gives the graphs that went, and a word on those that stay since their source was passed over."""
        others = self.publication.not_given()
        remedy = "Mend the source, or take it away."
        findings = [
            Finding("warning", "not-pruned", f"It was passed over, so its graph <{name}> was not pruned.", remedy, file)
            for name, record in others.items()
            if (file := self._passed_over(record))
        ]
        return self.publication.remove(filter(self._is_gone, others)), findings

    def _is_gone(self, graph_name: str) -> bool:
        """If this run does not give it. Other base IRIs are other archives', but RDF brings its own.

        A vocabulary is no archive's, so it is gone only from a folder that is published.
        """
        record = self.publication.before[graph_name]
        was_input = any(is_within(record.place, place) for place in self._input_places)
        if record.origin:
            is_ours = record.origin == VOCABULARY and was_input
        else:
            is_ours = base_of(graph_name) in self._bases or (self._has_only_rdf and was_input)
        return is_ours and not self._passed_over(record)

    def may_prune(self) -> bool:
        """The graph of a source that failed would look like one whose source is gone."""
        return all(each.prepared.is_sound for each in self.candidates)

    def _passed_over(self, record: GraphRecord) -> str:
        related = (
            name
            for name, place in self._unread.items()
            if is_within(record.place, place) or is_within(place, record.place)
        )
        return next(related, "") if record.place else ""
