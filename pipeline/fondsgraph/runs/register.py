"""Who holds each identifier, so that two fonds or two agents never become one."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from fondsgraph.model.findings import Finding
from fondsgraph.model.traits import Nearness, Traits, Verdict, are_different, compare_agents

_OWN_IDENTIFIER = (
    "Give it an identifier of its own (for a folder, fonds.identifier in the profile), or its own base IRI."
)
_OWN_NUMBERS = "Correct the number or the name, or give each archive its own base IRI."


@dataclass(eq=False)
class Claim:
    """The identifiers that a source uses, or that an earlier result has."""

    name: str
    documents: list[str]
    known_traits: dict[str, Traits]
    place: str = ""
    """Where its source lay. Empty if that is not known."""
    is_earlier: bool = False
    load_traits: Callable[[], dict[str, Traits]] = dict
    """The first release kept none, so they are worked out when a document is contested."""
    file_name: str = ""
    """Or its digest. Empty where the place tells no more than the name."""

    @cached_property
    def traits(self) -> dict[str, Traits]:
        return self.known_traits or self.load_traits()


class Rival(NamedTuple):
    claim: Claim
    iri: str
    is_agent: bool
    verdict: Verdict

    def refusal(self, source: str, to_replace: str) -> Finding:
        """`to_replace` tells how to say that it is meant."""
        if self.is_agent:
            message = f"{self._two_agents()} This source was refused, so that they do not become one."
            return Finding("error", "another-agent", message, _OWN_NUMBERS, source)
        message = f"{self._two_documents()} This source was refused, and the other was kept."
        return Finding("error", "another-archive", message, f"{_OWN_IDENTIFIER} {to_replace}".strip(), source)

    def warning(self, source: str) -> Finding:
        if self.is_agent:
            message = f"{self._two_agents()} They are one agent in the graph."
            return Finding("warning", "shared-agent-number", message, _OWN_NUMBERS, source)
        message = f"{self._two_documents()} Both were there already, and share their IRIs."
        return Finding("warning", "shared-record-id", message, _OWN_IDENTIFIER, source)

    def _two_agents(self) -> str:
        how = "another agent" if self.verdict == "different" else "an agent of another name"
        return f"{self.claim.name} uses the number in <{self.iri}> for {how}."

    def _two_documents(self) -> str:
        return f"{self.claim.name} has the same identifier, but another agency, title or units."


class Register:
    def __init__(self, at_one_place: Nearness) -> None:
        """`at_one_place` is how much it tells that two claims have the same `place`."""
        self._at_one_place = at_one_place
        self._documents: dict[str, list[Claim]] = {}
        self._agents: dict[str, dict[Traits, dict[Claim, None]]] = {}

    def add(self, claim: Claim) -> None:
        for iri in claim.documents:
            self._documents.setdefault(iri, []).append(claim)
        for iri, traits in _agents_of(claim):
            self._agents.setdefault(iri, {}).setdefault(traits, {})[claim] = None

    def remove(self, claim: Claim) -> None:
        for iri in claim.documents:
            self._documents[iri].remove(claim)
        for iri, traits in _agents_of(claim):
            del self._agents[iri][traits][claim]

    def holders(self, claim: Claim) -> list[Claim]:
        """Those that have any of its documents."""
        return list(dict.fromkeys(other for iri in claim.documents for other in self._documents.get(iri, ())))

    def earlier_forms(self, claim: Claim) -> list[Claim]:
        return [other for other in self.holders(claim) if other.is_earlier and not self.disputed(claim, other)]

    def disputed(self, claim: Claim, other: Claim) -> str:
        """A document that both have, for different things."""
        for iri in sorted({*claim.documents} & {*other.documents}):
            known = claim.traits.get(iri), other.traits.get(iri)
            if known[0] and known[1] and are_different(known[0], known[1], self._nearness(claim, other)):
                return iri
        return ""

    def _nearness(self, claim: Claim, other: Claim) -> Nearness:
        if not other.is_earlier:
            return "elsewhere"
        if not other.place:
            return "same name"
        if other.place == claim.place:
            return self._at_one_place
        return "same name elsewhere" if claim.file_name and claim.file_name == other.file_name else "elsewhere"

    def rivals(self, claim: Claim, counts: Callable[[Claim], bool] = lambda _: True) -> list[Rival]:
        """Among the claims that count, those that mean something else by its identifiers. The certain come first."""
        holders, rivals = self.holders(claim), list[Rival]()
        for other in filter(counts, holders):
            if iri := self.disputed(claim, other):
                rivals.append(Rival(other, iri, is_agent=False, verdict="different"))
        for iri, traits in _agents_of(claim):
            for other_traits, claims in self._agents.get(iri, {}).items():
                if (verdict := compare_agents(traits, other_traits)) != "same" and (
                    holder := next((each for each in claims if each not in holders and counts(each)), None)
                ):
                    rivals.append(Rival(holder, iri, is_agent=True, verdict=verdict))
        return sorted(rivals, key=lambda rival: rival.verdict != "different")


def _agents_of(claim: Claim) -> Iterator[tuple[str, Traits]]:
    documents = set(claim.documents)
    return ((iri, traits) for iri, traits in claim.known_traits.items() if iri not in documents)


def warnings_of(rivals: list[Rival], source: str) -> list[Finding]:
    """One for each identifier."""
    return [rival.warning(source) for rival in {each.iri: each for each in reversed(rivals)}.values()]
