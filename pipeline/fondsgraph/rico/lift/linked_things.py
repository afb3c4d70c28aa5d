"""The agents, places, terms and types that a document's entries lead to, each described once."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache

from fondsgraph.model.authorities import recognise
from fondsgraph.model.description import Entry
from fondsgraph.model.findings import Log
from fondsgraph.model.text.keys import name_segment
from fondsgraph.rdf.turtle import Block, literal, web_address
from fondsgraph.rico.iris import authority_key, segment
from fondsgraph.rico.vocabulary import AGENT_CLASSES

_FOLDERS = {"rico:RecordResource": "record", "rico:Thing": "work", "rico:Concept": "subject"}
_PLACEHOLDER = re.compile(
    r"[\W0x]*|n/?\.?a\.?|none|null|nil|tbd|unknown|ukjent|ukendt|ingen|inconnu|unbekannt", re.IGNORECASE
)


@dataclass(slots=True)
class Referent:
    iri: str
    class_name: str
    label: str
    line: int
    shared: bool
    """Other files can name it too."""
    links: list[str] = field(default_factory=list)


@cache
def _folder(class_name: str) -> str:
    return _FOLDERS.get(class_name) or re.sub("(?<!^)(?=[A-Z])", "-", class_name.removeprefix("rico:")).lower()


class Referents:
    def __init__(self, log: Log) -> None:
        self.log = log
        self.known: dict[str, Referent] = {}
        self.described: dict[str, str] = {}
        """The class of what the source describes in full, which needs no stub."""
        self._used: dict[str, None] = {}
        self._types: dict[tuple[str, str], str] = {}

    def find(self, entry: Entry, target_class: str, document: str, node: str) -> Referent:
        referent = self._find(entry, target_class, document, node)
        self._used[referent.iri] = None
        return referent

    def take_used(self) -> list[Block]:
        """The class of each that was asked for since the last time."""
        used, self._used = self._used, {}
        return [Block(iri, [f"a {self.described.get(iri) or self.known[iri].class_name}"]) for iri in used]

    def _find(self, entry: Entry, target_class: str, document: str, node: str) -> Referent:
        """An identifier names the same thing in every file. A bare name does so within its document."""
        details = entry.details
        class_name = (
            AGENT_CLASSES.get(details.get("agent_type", ""), target_class)
            if target_class == "rico:Agent"
            else target_class
        )
        key, link = self._identity(entry, target_class)
        if key:
            referent = self._add(f"{_folder(target_class)}/{key}", class_name, entry, shared=True)
            settled = self.described.get(referent.iri, referent.class_name)
            if class_name in {settled, target_class} or settled == target_class:
                referent.class_name = class_name if class_name != target_class else referent.class_name
                referent.label = referent.label or entry.text
                above = details.get("broader") if target_class == "rico:Activity" else ""
                for each in (link, above and f"rico:isDirectSubeventOf <activity/{authority_key(above, '', False)}>"):
                    referent.links += [each] if each and each not in referent.links else []
                return referent
            if not entry.internal:
                message = "One authority number is used for two kinds of agent. This one was kept apart."
                self.log.warn("authority-conflict", message, "Correct the number or the element.", entry.line)
        name = details.get("normal") or entry.text
        name += f" ({details['life']})" if name and "life" in details else ""
        iri = f"{document}/{_folder(class_name)}/{name_segment(name)}" if name else f"{node}.referent"
        return self.known.get(iri) or self._add(iri, class_name, Entry("", name, line=entry.line), shared=False)

    def file_plan_class(self, entry: Entry, document: str) -> str:
        plan, code, broader = f"{document}/file-plan", entry.details.get("notation"), entry.details.get("broader")
        iri = f"{plan}/{segment(code) if code else name_segment(entry.text)}"
        if iri not in self.known:
            self._add(plan, "skos:ConceptScheme", Entry(""), shared=False)
            links = self._add(iri, "rico:Concept", entry, shared=False).links
            links += ["a skos:Concept", f"skos:inScheme <{plan}>", f"skos:prefLabel {literal(entry.text)}"]
            links += [f"skos:notation {literal(code)}"] if code else []
            links += [f"skos:broader <{plan}/{segment(broader)}>"] if broader else []
        return iri

    def type(self, class_name: str, label: str) -> str:
        """A level, role or identifier type, which is the same wherever the same word is used."""
        iri = self._types.get((class_name, label))
        if iri is None:
            iri = self._types[class_name, label] = f"{_folder(class_name)}/{segment(label)}"
            self.known[iri] = Referent(iri, class_name, label, 0, shared=True)
        self._used[iri] = None
        return iri

    def _identity(self, entry: Entry, target_class: str) -> tuple[str, str]:
        """The key that is the same in every file, and the statement that links to the outside world."""
        details = entry.details
        if target_class == "rico:Language":
            code = details.get("code", "").lower()
            is_iso = re.fullmatch("[a-z]{3}", code)
            return segment(code), f"rdfs:seeAlso <http://id.loc.gov/vocabulary/iso639-2/{code}>" if is_iso else ""
        number, vocabulary = details.get("authority", ""), details.get("vocabulary", "")
        number = "" if _PLACEHOLDER.fullmatch(number) else number
        known = recognise(number, vocabulary) if number else None
        link = f"owl:sameAs <{known.link}>" if known else web_address(number) and f"rdfs:seeAlso {web_address(number)}"
        if "refers_to" in details:
            return authority_key(details["refers_to"], "", True), link
        return number and authority_key(number, vocabulary, target_class in {"rico:Agent", "rico:RecordResource"}), link

    def _add(self, iri: str, class_name: str, entry: Entry, shared: bool) -> Referent:
        if iri not in self.known:
            self.known[iri] = Referent(iri, class_name, entry.text, entry.line, shared)
        return self.known[iri]

    def blocks(self, language: str) -> Iterator[Block]:
        for referent in self.known.values():
            if referent.iri not in self.described:
                is_typed_agent = referent.class_name in AGENT_CLASSES.values()
                statements = [f"a {referent.class_name}{', rico:Agent' if is_typed_agent else ''}"]
                if referent.label:
                    label = literal(referent.label) + language
                    statements += [f"rdfs:label {label}", f"rico:name {label}"]
                yield Block(referent.iri, statements + referent.links, referent.line)
