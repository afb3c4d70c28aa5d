"""The agents, places, terms and types that a document's entries lead to, each described once."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from fondsgraph.model.description import Entry, public_words
from fondsgraph.model.findings import Log
from fondsgraph.model.identity.headings import heading_key
from fondsgraph.model.identity.vocabularies import is_placeholder
from fondsgraph.model.languages import language_tag
from fondsgraph.model.text.keys import name_segment
from fondsgraph.rdf.statements import Block, Literal, Statement, is_a
from fondsgraph.rdf.terms import date_literal, web_address
from fondsgraph.rico.crosswalk.restatements import (
    ACTIVITY_TYPE,
    COORDINATES,
    MANDATE,
    Naming,
    function_facts,
    has_position,
    life_facts,
    place_facts,
)
from fondsgraph.rico.crosswalk.rows import ROW_BY_KIND
from fondsgraph.rico.iris import checksum, node_iri, segment
from fondsgraph.rico.lift.identities import Identity, identity_of
from fondsgraph.rico.thing_iris import bare_iri, bare_name, first_numbered_iri, scheme_iri, word_iri
from fondsgraph.rico.vocabulary import AGENT_CLASSES, classes_of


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
    vocabulary: str | None = None
    """That of a term."""

    def add(self, *statements: Statement) -> None:
        self.links += [statement for statement in statements if statement not in self.links]


def _class_of(mention: Entry, target_class: str) -> str:
    agent_type = mention.details.get("agent_type", "") if target_class == "rico:Agent" else ""
    return AGENT_CLASSES.get(agent_type, target_class)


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
        self._successors: dict[str, str] = {}
        """By the IRIs that the first release gave them."""
        self._pages: dict[str, str] = {}
        self._agency = ""
        self._headings: dict[str, Identity] = {}

    def begin(self, agency: str, main_entries: Iterable[Entry], document: str) -> None:
        """A bare name is the holder or heading that its document's top level has in the same words."""
        self._agency, self._headings = agency, {}
        for entry in main_entries:
            target_class = ROW_BY_KIND[entry.kind].target
            identity = identity_of(entry, target_class, agency) if target_class and not entry.internal else None
            if identity and not identity.earlier and entry.text:
                self._headings.setdefault(bare_iri(_class_of(entry, target_class), entry, document), identity)

    def find(self, entry: Entry, target_class: str, document: str, node: str) -> LinkedThing:
        thing = self._find(entry, target_class, document, node)
        self._used[thing.iri] = None
        return thing

    def named_by(self, entry: Entry, naming: Naming, document: str) -> str:
        """The thing that a text is the name of. None for what is internal, since the thing would have no mark."""
        if entry.internal or is_placeholder(entry.text) or public_words(entry) != entry.text:
            return ""
        if naming.is_type:
            return self.type(naming.thing_class, entry.text)
        details = {key: entry.details[key] for key in ("language", *naming.details) if key in entry.details}
        return self.find(Entry("", entry.text, details, line=entry.line), naming.thing_class, document, "").iri

    def point_to_page(self, page: str) -> None:
        """The first release took the page for an agent, whose IRI must still lead somewhere."""
        self._pages[first_numbered_iri("rico:Agent", page, "")] = page

    def learn_from(self, entry: Entry, thing: LinkedThing, document: str) -> None:
        """Says of the thing itself what a mention tells of it."""
        if thing.class_name == "rico:Activity" and thing.label:
            thing.add((ACTIVITY_TYPE.property, self.type(ACTIVITY_TYPE.type_class, thing.label)))
            for name, words in function_facts(entry):
                mandate = name == MANDATE and self.find(Entry("mandate", words), "rico:Mandate", document, "")
                thing.add((name, mandate.iri if mandate else Literal(words, self.language)))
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
        class_name = _class_of(entry, target_class)
        bare = bare_iri(class_name, entry, document) or f"{node}.referent"
        if identity := identity_of(entry, target_class, self._agency) or self._headings.get(bare):
            thing = self._add(identity.iri, class_name, entry, shared=True)
            if self._settle_class(thing, class_name, target_class):
                self._identify(thing, identity)
                if entry.kind:  # else it is a text, which was no thing in the first release
                    self._successors.setdefault(identity.earlier or bare, thing.iri)
                if entry.kind in {"sender", "addressee"} and entry.text:  # it knew those by name alone
                    self._successors.setdefault(bare_iri(target_class, entry, document), thing.iri)
                return thing
            if not entry.internal:
                message = "One authority number or heading is used for two kinds of agent. This one was kept apart."
                self.log.warn("authority-conflict", message, "Correct the number or the element.", entry.line)
        thing = self._add(bare, class_name, entry, shared=False)
        thing.label = thing.label or bare_name(entry)
        return thing

    def _settle_class(self, thing: LinkedThing, class_name: str, target_class: str) -> bool:
        """Tells whether the mention agrees with those before it. `target_class` is that of one which does not say."""
        settled = self.described.get(thing.iri, thing.class_name)
        agrees = class_name in {settled, target_class} or settled == target_class
        if agrees and class_name != target_class:
            thing.class_name = class_name
        return agrees

    @staticmethod
    def _identify(thing: LinkedThing, identity: Identity) -> None:
        thing.label, thing.language = thing.label or identity.label, identity.language or thing.language
        thing.vocabulary = thing.vocabulary or identity.vocabulary
        thing.add(*identity.links)

    def file_plan_class(self, entry: Entry, document: str) -> str:
        """A fonds with several plans tells them apart by their vocabulary."""
        code, broader, system = (entry.details.get(key) for key in ("notation", "broader", "vocabulary"))
        plan = f"{document}/file-plan/system/{segment(system)}" if system else f"{document}/file-plan"
        iri = f"{plan}/{segment(code) if code else name_segment(entry.text)}"
        if iri not in self.known:
            self._add(plan, "skos:ConceptScheme", Entry(""), shared=False)
            concept = self._add(iri, "rico:Concept", entry, shared=False)
            concept.label, links = entry.text, concept.links
            links += [is_a("skos:Concept"), ("skos:inScheme", plan), ("skos:prefLabel", Literal(entry.text))]
            links += [("skos:notation", Literal(code))] if code else []
            links += [("skos:broader", f"{plan}/{segment(broader)}")] if broader else []
        return iri

    def type(self, class_name: str, label: str) -> str:
        """A level, role or identifier type, which is the same wherever the same word is used."""
        iri = self._types.get((class_name, label))
        if iri is None:
            is_role = class_name == "rico:RoleType"
            key = heading_key(label) if is_role or class_name == ACTIVITY_TYPE.type_class else ""
            iri = self._types[class_name, label] = word_iri(class_name, key or label)
            self._successors[word_iri(class_name, label)] = iri
            # The word may be a code, and every file names the same type, so a file's own language does not tag it.
            language = self.language if self.language == self._profile_language else ""
            thing = LinkedThing(iri, class_name, label, 0, True, language, vocabulary="" if is_role else None)
            self.known.setdefault(iri, thing)
        self._used[iri] = None
        return iri

    def _add(self, iri: str, class_name: str, entry: Entry, shared: bool) -> LinkedThing:
        if iri not in self.known:
            language = language_tag(entry.details["language"]) if "language" in entry.details else self.language
            self.known[iri] = LinkedThing(iri, class_name, "", entry.line, shared, language)
        return self.known[iri]

    def blocks(self) -> Iterator[Block]:
        stubs = [thing for thing in self.known.values() if thing.iri not in self.described]
        yield from map(_block, stubs)
        for name in dict.fromkeys(thing.vocabulary for thing in stubs):
            if name is not None:
                label = Literal(name) if name else Literal("Terms from no named vocabulary", "en")
                yield Block(scheme_iri(name), [is_a("skos:ConceptScheme"), ("rdfs:label", label)])
        for earlier, iri in self._successors.items():
            if earlier != iri:
                yield Block(earlier, [("owl:sameAs", iri)])
        for earlier, page in self._pages.items():
            yield Block(earlier, [("rdfs:seeAlso", web_address(page))])


def _block(thing: LinkedThing) -> Block:
    classes, names, links = classes_of(thing.class_name), ["rdfs:label", "rico:name"], thing.links
    if thing.vocabulary is not None:
        classes, names = (*classes, "skos:Concept"), [*names, "skos:prefLabel"]
        links = [("skos:inScheme", scheme_iri(thing.vocabulary)), *links]
    labels: list[Statement] = [(name, Literal(thing.label, thing.language)) for name in names if thing.label]
    return Block(thing.iri, [is_a(*classes), *labels, *links], thing.line)
