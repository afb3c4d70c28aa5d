"""The agents, places, terms and types that a document's entries lead to, each described once."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache

from fondsgraph.model.authorities import recognise
from fondsgraph.model.description import Entry, name_as_written, public_words
from fondsgraph.model.findings import Log
from fondsgraph.model.languages import language_tag
from fondsgraph.model.text.keys import name_segment
from fondsgraph.rdf.statements import Block, Literal, Statement, is_a
from fondsgraph.rdf.terms import date_literal, web_address
from fondsgraph.rico.crosswalk.restatements import (
    ACTIVITY_TYPE,
    COORDINATES,
    Naming,
    has_position,
    life_facts,
    place_facts,
)
from fondsgraph.rico.iris import authority_key, checksum, node_iri, segment
from fondsgraph.rico.vocabulary import AGENT_CLASSES, classes_of

_FOLDERS = {"rico:RecordResource": "record", "rico:Thing": "work", "rico:Concept": "subject"}
_PLACEHOLDER = re.compile(
    r"[\W0x]*|n/?\.?a\.?|none|null|nil|tbd|unknown|ukjent|ukendt|ingen|inconnu|unbekannt", re.IGNORECASE
)


@dataclass(slots=True)
class LinkedThing:
    iri: str
    class_name: str
    label: str
    line: int
    shared: bool
    """Other files can name it too."""
    language: str
    links: list[Statement] = field(default_factory=list)

    def add(self, *statements: Statement) -> None:
        self.links += [statement for statement in statements if statement not in self.links]


@cache
def _folder(class_name: str) -> str:
    return _FOLDERS.get(class_name) or re.sub("(?<!^)(?=[A-Z])", "-", class_name.removeprefix("rico:")).lower()


def identity_of(entry: Entry, target_class: str) -> tuple[str, list[Statement]]:
    """The key that is the same in every file, and the statement that links to the outside world."""
    details, links = entry.details, list[Statement]()
    if target_class == "rico:Language":
        code = details.get("code", "").lower()
        if re.fullmatch("[a-z]{3}", code):
            links.append(("rdfs:seeAlso", f"http://id.loc.gov/vocabulary/iso639-2/{code}"))
        return segment(code), links
    number, vocabulary = details.get("authority", ""), details.get("vocabulary", "")
    number = "" if _PLACEHOLDER.fullmatch(number) else number
    if number and (known := recognise(number, vocabulary)):
        links.append(("owl:sameAs", known.link))
    elif address := web_address(number):
        links.append(("rdfs:seeAlso", address))
    if "refers_to" in details:
        return authority_key(details["refers_to"], "", True), links
    has_records = target_class in {"rico:Agent", "rico:RecordResource"}
    return number and authority_key(number, vocabulary, has_records), links


class LinkedThings:
    def __init__(self, log: Log, language: str) -> None:
        self.log, self._profile_language = log, language
        self.language = language
        """That of the document being lifted."""
        self.known: dict[str, LinkedThing] = {}
        self.described: dict[str, str] = {}
        """The class of what the source describes in full, which needs no stub."""
        self._used: dict[str, None] = {}
        self._types: dict[tuple[str, str], str] = {}

    def find(self, entry: Entry, target_class: str, document: str, node: str) -> LinkedThing:
        thing = self._find(entry, target_class, document, node)
        self._used[thing.iri] = None
        return thing

    def named_by(self, entry: Entry, naming: Naming, document: str) -> str:
        """The thing that a text is the name of. None for what is internal, since the thing would have no mark."""
        if entry.internal or _PLACEHOLDER.fullmatch(entry.text) or public_words(entry) != entry.text:
            return ""
        if naming.is_type:
            return self.type(naming.thing_class, entry.text)
        details = {"language": entry.details["language"]} if "language" in entry.details else {}
        return self.find(Entry("", entry.text, details, line=entry.line), naming.thing_class, document, "").iri

    def learn_from(self, entry: Entry, thing: LinkedThing) -> None:
        """Says of the thing itself what a mention tells of it."""
        if thing.class_name == "rico:Activity" and thing.label:
            thing.add((ACTIVITY_TYPE.property, self.type(ACTIVITY_TYPE.type_class, thing.label)))
        elif thing.class_name == "rico:Person" and "life" in entry.details:
            thing.add(*((name, date_literal(year)) for name, year in life_facts(entry)))
        elif thing.class_name == "rico:Place" and (facts := place_facts(entry)):
            thing.add(*((name, Literal(words)) for name, words in facts))
            if has_position(entry):
                self._position(entry, thing)

    def _position(self, entry: Entry, place: LinkedThing) -> None:
        given = {name: entry.details[key] for key, name in COORDINATES.items() if key in entry.details}
        point = node_iri(place.iri, "coordinates", checksum(" ".join(given.values())))
        location, nameless = f"{point}.location", Entry("", line=entry.line)
        place.add(("rico:hasOrHadPhysicalLocation", location))
        self._add(location, "rico:PhysicalLocation", nameless, shared=False).add(("rico:hasOrHadCoordinates", point))
        statements = ((name, Literal(value)) for name, value in given.items())
        self._add(point, "rico:Coordinates", nameless, shared=False).add(*statements)

    def take_used(self) -> list[Block]:
        """The class of each that was asked for since the last time."""
        used, self._used = self._used, {}
        return [Block(iri, [is_a(self.described.get(iri) or self.known[iri].class_name)]) for iri in used]

    def _find(self, entry: Entry, target_class: str, document: str, node: str) -> LinkedThing:
        """An identifier names the same thing in every file. A bare name does so within its document."""
        details = entry.details
        class_name = (
            AGENT_CLASSES.get(details.get("agent_type", ""), target_class)
            if target_class == "rico:Agent"
            else target_class
        )
        key, links = identity_of(entry, target_class)
        if key:
            thing = self._add(f"{_folder(target_class)}/{key}", class_name, entry, shared=True)
            settled = self.described.get(thing.iri, thing.class_name)
            if class_name in {settled, target_class} or settled == target_class:
                thing.class_name = class_name if class_name != target_class else thing.class_name
                thing.label = thing.label or entry.text
                if target_class == "rico:Activity" and (above := details.get("broader")):
                    links.append(("rico:isDirectSubeventOf", f"activity/{authority_key(above, '', False)}"))
                thing.add(*links)
                return thing
            if not entry.internal:
                message = "One authority number is used for two kinds of agent. This one was kept apart."
                self.log.warn("authority-conflict", message, "Correct the number or the element.", entry.line)
        life = f" ({details['life']})" if "life" in details and (details.get("normal") or entry.text) else ""
        name, key = ((details.get("normal") or text) + life for text in (entry.text, name_as_written(entry)))
        iri = f"{document}/{_folder(class_name)}/{name_segment(key)}" if name else f"{node}.referent"
        return self.known.get(iri) or self._add(iri, class_name, replace(entry, text=name), shared=False)

    def file_plan_class(self, entry: Entry, document: str) -> str:
        plan, code, broader = f"{document}/file-plan", entry.details.get("notation"), entry.details.get("broader")
        iri = f"{plan}/{segment(code) if code else name_segment(entry.text)}"
        if iri not in self.known:
            self._add(plan, "skos:ConceptScheme", Entry(""), shared=False)
            links = self._add(iri, "rico:Concept", entry, shared=False).links
            links += [is_a("skos:Concept"), ("skos:inScheme", plan), ("skos:prefLabel", Literal(entry.text))]
            links += [("skos:notation", Literal(code))] if code else []
            links += [("skos:broader", f"{plan}/{segment(broader)}")] if broader else []
        return iri

    def type(self, class_name: str, label: str) -> str:
        """A level, role or identifier type, which is the same wherever the same word is used."""
        iri = self._types.get((class_name, label))
        if iri is None:
            iri = self._types[class_name, label] = f"{_folder(class_name)}/{segment(label)}"
            # The word may be a code, and every file names the same type, so a file's own language does not tag it.
            language = self.language if self.language == self._profile_language else ""
            self.known[iri] = LinkedThing(iri, class_name, label, 0, shared=True, language=language)
        self._used[iri] = None
        return iri

    def _add(self, iri: str, class_name: str, entry: Entry, shared: bool) -> LinkedThing:
        if iri not in self.known:
            language = language_tag(entry.details["language"]) if "language" in entry.details else self.language
            self.known[iri] = LinkedThing(iri, class_name, entry.text, entry.line, shared, language)
        return self.known[iri]

    def blocks(self) -> Iterator[Block]:
        for thing in self.known.values():
            if thing.iri not in self.described:
                statements = [is_a(*classes_of(thing.class_name))]
                if thing.label:
                    label = Literal(thing.label, thing.language)
                    statements += ("rdfs:label", label), ("rico:name", label)
                yield Block(thing.iri, statements + thing.links, thing.line)
