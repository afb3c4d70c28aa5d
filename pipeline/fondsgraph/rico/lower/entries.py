"""Lowers what is said of one subject to entries, by the crosswalk read backwards."""

import re
from collections.abc import Collection
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from fondsgraph.model.atom.terms import is_control_note
from fondsgraph.model.description import Entry, extent_from_details
from fondsgraph.model.findings import Log
from fondsgraph.model.identity.vocabularies import citation_of
from fondsgraph.model.kinds import Kind
from fondsgraph.model.languages import THREE_LETTERS, language_tag
from fondsgraph.model.terms import content_of
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.prose import set_prose, unwrapped
from fondsgraph.model.text.tree import lines, paragraphs
from fondsgraph.rdf.namespaces import PREFIXES
from fondsgraph.rico.crosswalk.columns import FROM_SUBJECT, TO_SUBJECT, Form, Row
from fondsgraph.rico.crosswalk.mapping import SEQUENCE_OF, Mapping, detail_properties
from fondsgraph.rico.crosswalk.restatements import RESTATING
from fondsgraph.rico.crosswalk.rows import ROW_BY_KIND, ROWS, STRUCTURE_LINKS
from fondsgraph.rico.crosswalk.senses import DETAILS_BY_PROPERTY, PLACE_ROLE_BY_PROPERTY, SENSES
from fondsgraph.rico.graph import NOTHING_SAID, Graph, Text
from fondsgraph.rico.html import from_html
from fondsgraph.rico.iris import checksum, checksum_in, holder_of
from fondsgraph.rico.lower import edits
from fondsgraph.rico.lower.dates import DATING, complete_date, new_dates, settle_dates
from fondsgraph.rico.lower.edits import Lowered
from fondsgraph.rico.lower.naming import LABELS, identifier_of, label_of
from fondsgraph.rico.lower.restatements import skip_restated, skip_said_of_target
from fondsgraph.rico.lower.shared_things import edited_heading, role_of, skip_pages, skip_subjects
from fondsgraph.rico.thing_iris import is_shared_agent
from fondsgraph.rico.vocabulary import AGENT_CLASSES, agent_type_of, ancestors

_DETAILS = {row.kind: {name: key for key, name in detail_properties(row).items()} for row in ROWS}
# A name's role decides the class of its node, and so how the role is stated.
_TYPE_LINKS = {row.kind: ROW_BY_KIND["creator"].type_links if row.target == "rico:Agent" else {} for row in ROWS}
_DATE_ROW: dict[str, Kind] = {"document": "publication_date", "unit": "date", "agent": "existence"}
_PART_DATE_ROW: dict[Kind, Kind] = {"name": "name_period", "maintenance_event": "event_date"}
_LABELLED: dict[str, Kind] = {"document": "document_title", "unit": "title", "agent": "name", "record": "dc_title"}
_RELATING = {FROM_SUBJECT, TO_SUBJECT}
_DATE, _LINK, _TEXT = Form.DATE, Form.LINK, Form.TEXT  # looking up a member of an enum is slow
_DEEPEST = 12


class _Steps(NamedTuple):
    """What is to be read of a subject that has some set of properties."""

    nodes: list[tuple[str, list[Row]]]
    """The properties that lead to nodes, and the rows that these may be of."""
    plain: list[tuple[str, Row]]
    """Those that state a value directly, and the likeliest row."""
    has_dates: bool
    restates: bool


class EntryLowerer:
    def __init__(self, graph: Graph, mapping: Mapping, log: Log) -> None:
        self.graph, self.log = graph, log
        self._path: list[str] = []
        self._type_name = cache(partial(label_of, graph))
        self._role = cache(partial(role_of, graph))
        self.use(mapping)

    def use(self, mapping: Mapping) -> None:
        self.mapping, self._steps = mapping, cache(partial(_steps_for, mapping))
        self._language = (mapping.declared_language or language_tag(mapping.language)).lower()

    def lower(self, subject: str, scope: str, parent_kind: Kind = "", own_text: str = "") -> list[Entry]:
        """`own_text` is the property that gave the subject its text, when the subject is an entry's node."""
        nodes, plain, has_dates, restates = self._steps(scope, own_text, self.graph.properties(subject))
        if not (nodes or plain or has_dates or scope in _LABELLED):
            return []
        self._path.append(subject)
        found: list[Lowered] = []
        for name, rows in nodes if len(self._path) <= _DEEPEST else ():
            self._nodes(subject, name, rows, scope, found)
        for name, first in plain:
            (self._links if first.form is _LINK else self._literals)(subject, name, scope, found)
        found.sort(key=_order)
        known = len(found)
        if scope in _LABELLED:
            self._label(subject, self.mapping.rows[_LABELLED[scope]], found)
        if scope != "record" and (not parent_kind or self.mapping.rows[parent_kind].form is not _DATE):
            row = self.mapping.rows[_DATE_ROW.get(scope) or _PART_DATE_ROW.get(parent_kind, "period")]
            settle_dates(self.graph, subject, row, found, self.log)
        self._path.pop()
        if scope == "agent":
            skip_pages(self.graph, subject, [lowered.entry for lowered in found])
        elif "dcterms:subject" in self.graph.stated.get(subject, NOTHING_SAID):
            skip_subjects(self.graph, subject, [lowered.entry for lowered in found])
        if restates and scope != "part":
            skip_restated(self.graph, subject, [lowered.entry.text for lowered in found])
        return [lowered.entry for lowered in (sorted(found, key=_order) if len(found) > known else found)]

    def _nodes(self, subject: str, name: str, rows: list[Row], scope: str, found: list[Lowered]) -> None:
        nodes = self.graph.links(subject, name)
        if rows[0].form is _DATE:
            nodes = new_dates(self.graph, subject, nodes, found)
        if name == FROM_SUBJECT:
            nodes += self.graph.links(subject, "rico:thingIsConnectedToRelation")
        for node in nodes:
            if node in self._path or (name in _RELATING and _belongs_elsewhere(node, subject)):
                continue
            if row := self._row_of(node, name, rows, scope):
                lowered = self._node(node, row, subject)
                if lowered.entry.text or lowered.entry != Entry(row.kind):
                    found.append(lowered)
                    if row.kind in SENSES and lowered.lifted_as:
                        usual = self._written_with(subject, lowered, scope)
                        lowered.stated_by = self.mapping.sense(lowered.entry, usual, self._class_of(subject)).properties
                    elif not lowered.lifted_as:
                        lowered.entry.details |= DETAILS_BY_PROPERTY.get((row.kind, name), {})

    def _row_of(self, node: str, name: str, rows: list[Row], scope: str) -> Row | None:
        if kinds := self.graph.stated_links(node, "fg:kind"):
            kind = kinds[0].removeprefix(PREFIXES["field"])
            row = self.mapping.rows.get(kind)
            if not row or row.form is not rows[0].form or scope not in row.scopes:
                return None
            if row.kind in SENSES and name != row.attach:
                return replace(row, attach=name)
            return row if row.kind == "date" or any(each is row for each in rows) else None
        if rows[0].form is not _LINK:
            return rows[0]
        classes = self.graph.classes(node)
        fitting = [row for row in rows if row.node_class in classes and row.node_class != "rico:Relation"]
        return max(fitting, key=lambda row: len(ancestors(row.node_class)), default=None)

    def _node(self, node: str, row: Row, subject: str) -> Lowered:
        graph, entry = self.graph, Entry(row.kind)
        said = graph.stated.get(node, NOTHING_SAID)
        rank = graph.text(node, "fg:rank") if "fg:rank" in said else ""
        lowered = Lowered(entry, row, node, checksum_in(node), int(rank) if rank.isdecimal() else 1)
        entry.internal = "fg:audience" in said and is_internal(graph, node)
        self._details(lowered, said)
        entry.children = self.lower(node, "part", row.kind, row.node_text)
        texts = graph.texts(node, row.node_text)
        if not texts and not lowered.lifted_as and row.form is not _LINK and row.kind != "digital_object":
            texts = next(filter(None, (graph.texts(node, name) for name in LABELS)), [])
        if texts:
            edited = (text for text in texts if checksum(text.value) != lowered.lifted_as)
            self.set_text(entry, next(edited, texts[0]) if len(texts) > 1 else texts[0])
        if "fg:markup" in said:
            self._markup(lowered)
        if row.form is _LINK:
            self._far_end(lowered, subject)
        if row.form is _DATE:
            complete_date(graph, lowered)
        elif entry.details or entry.children:
            edits.follow_parts(lowered)
        if not RESTATING.isdisjoint(said):
            skip_restated(graph, node, [*entry.details.values(), *(child.text for child in entry.children)])
        graph.skip(node, "rdfs:label", "rico:relationHasSource", "rico:relationHasTarget", "rico:relationConnects")
        return lowered

    def _details(self, lowered: Lowered, said: Collection[str]) -> None:
        graph, node, details = self.graph, lowered.node, lowered.entry.details
        keys = _DETAILS[lowered.row.kind]
        for name in sorted(keys.keys() & said):
            if value := squeeze(graph.text(node, name)):
                details[keys[name]] = value
        for key, (name, _) in (_TYPE_LINKS[lowered.row.kind] or lowered.row.type_links).items():
            for type_iri in graph.links(node, name)[:1]:
                is_role = key == "role"
                details[key] = (
                    self._role(type_iri, details.get(key, "")) if is_role else self._type_name(type_iri) or type_iri
                )
        if "rdfs:seeAlso" in said or "rico:quantity" in said or "rico:title" in said:
            self._repeated_details(lowered)

    def _repeated_details(self, lowered: Lowered) -> None:
        """Those that RiC-O or RDFS has a form of its own for."""
        graph, node, details = self.graph, lowered.node, lowered.entry.details
        address, amount = graph.stated_links(node, "rdfs:seeAlso"), graph.text(node, "rico:quantity")
        if address and not lowered.lifted_as:
            details.setdefault("href", address[0])
        differs = amount and _as_number(amount) != _as_number(details.get("quantity", ""))
        if differs and ("quantity" not in details or lowered.lifted_as == checksum(extent_from_details(details))):
            details["quantity"] = amount
        if lowered.row.kind == "digital_object" and (title := graph.text(node, "rico:title")):
            details.setdefault("link_title", squeeze(title))

    def set_text(self, entry: Entry, text: Text) -> None:
        if text.language and language_tag(text.language).lower() != self._language:
            entry.details.setdefault("language", THREE_LETTERS.get(text.language, text.language))
        if text.is_markup:
            set_prose(entry, from_html(text.value))
        elif _is_untidy(text.value):
            words = unwrapped(text.value.replace("\r\n", "\n"))
            set_prose(entry, paragraphs(words) if "p" in content_of(entry.kind) else lines(words))
        else:
            entry.text = text.value

    def _markup(self, lowered: Lowered) -> None:
        entry, plain = lowered.entry, lowered.entry.text
        if markup := self.graph.text(lowered.node, "fg:markup"):
            set_prose(entry, from_html(markup))
            if plain and plain != entry.text and lowered.is_untouched:
                edits.warn(self.log, lowered.node, entry.kind, plain, entry.text)
                edits.reword(entry, plain)

    def _far_end(self, lowered: Lowered, subject: str) -> None:
        far = "rico:relationHasTarget" if lowered.row.attach == FROM_SUBJECT else "rico:relationHasSource"
        others = [other for other in self.graph.links(lowered.node, "rico:relationConnects") if other != subject]
        for target in (self.graph.links(lowered.node, far) or others)[:1]:
            self._point_at(lowered, target)

    def _point_at(self, lowered: Lowered, target: str) -> None:
        """Gives a link the name, the type and the number of what it leads to."""
        graph, entry = self.graph, lowered.entry
        lowered.target = entry.target = target
        if entry.kind in STRUCTURE_LINKS and (element_id := graph.text(target, "fg:elementId")):
            entry.details["target"] = element_id
            return
        ours = bool(lowered.lifted_as)
        if not entry.text and lowered.lifted_as != checksum(""):
            entry.text = self._name_of(target, lowered.lifted_as)
        elif lowered.is_untouched and (heading := edited_heading(graph, target, entry)):
            edits.warn(self.log, target, "name", heading, entry.text)
            edits.reword(entry, heading)
        states_own_type = ours and (is_shared_agent(target) or "refers_to" in entry.details or _has_number(entry))
        agent_type = agent_type_of(graph.classes(target))
        if lowered.row.target == "rico:Agent" and not states_own_type and agent_type in AGENT_CLASSES:
            entry.details["agent_type"] = agent_type
        if ours:
            graph.skip(target, *LABELS, "owl:sameAs", "rdfs:seeAlso", "rico:isDirectSubeventOf")
            if "code" in entry.details:
                graph.skip(target, "rico:identifier")
            skip_said_of_target(graph, target, entry)
        elif lowered.row.target == "rico:Language":
            codes = [graph.text(target, "skos:notation", "rico:identifier"), *re.findall(r"[/#]([a-z]{3})$", target)]
            for code in filter(re.compile("[a-z]{3}").fullmatch, codes):
                entry.details["code"] = code
            entry.text = entry.text or ("" if "code" in entry.details else target)
        elif not target.startswith("_:"):
            entry.details["authority"] = identifier_of(graph, target)

    def _name_of(self, target: str, lifted_as: str) -> str:
        labels, names, preferred = ([text.value for text in self.graph.texts(target, name)] for name in LABELS[:3])
        if labels == names and len(labels) == len(preferred) == 1 and checksum(labels[0]) == lifted_as:
            names = preferred
        if lifted_as and len(labels) == len(names) == 1 and labels != names:
            used, dropped = sorted((*labels, *names), key=lambda name: checksum(name) == lifted_as)
            edits.warn(self.log, target, "name", used, dropped)
            return used
        return next((name for name in labels + names if checksum(name) == lifted_as), "") or label_of(
            self.graph, target
        )

    def _literals(self, subject: str, name: str, scope: str, found: list[Lowered]) -> None:
        row, literals = self.mapping.readings[scope][name][0], []
        nodes = [each for each in found if each.node and name in each.row.properties and each.row.form is _TEXT]
        known, texts = {node.entry.text for node in nodes}, self.graph.texts(subject, name)
        if known == {text.value for text in texts}:
            return
        for text in texts:
            literals.append(Entry(row.kind, text.value if text.value in known else ""))
            if text.value not in known:
                self.set_text(literals[-1], text)
        # A row with several properties was written with one of them, which has the literals of its nodes.
        nodes = [
            node for node in nodes if len(node.row.properties) == 1 or self._written_with(subject, node, scope) == name
        ]
        own = edits.settle_literals(nodes, [literal for literal in literals if literal.text], subject, self.log)
        found += [Lowered(entry, row) for entry in own if entry.text not in known]

    def _written_with(self, subject: str, node: Lowered, scope: str) -> str:
        placement = self.mapping.place(node.row.kind, scope, self._class_of(subject))
        name = placement.property if placement else ""
        if name == "rico:history" and is_control_note(node.entry):
            # An earlier graph has it as history.
            stated = {checksum(text.value) for text in self.graph.texts(subject, name)}
            return name if node.lifted_as in stated else "rico:note"
        return name

    def _class_of(self, subject: str) -> str:
        return max(self.graph.classes(subject), key=lambda name: len(ancestors(name)), default="")

    def _links(self, subject: str, name: str, scope: str, found: list[Lowered]) -> None:
        graph, rows = self.graph, self.mapping.readings[scope][name]
        targets = graph.links(subject, name)
        related = {
            target
            for lowered in found
            if lowered.node and (name in lowered.row.properties or name in lowered.stated_by or not lowered.lifted_as)
            for target in (lowered.target, lowered.former_target)
        }
        unexplained = [target for target in targets if target not in related and target not in self._path]
        unexplained = [target for target in unexplained if target not in graph.stated_links(subject, "fg:mentions")]
        if unexplained:
            # A link that the other end's description made is written there, and not again from this end.
            relations = [node for attach in (FROM_SUBJECT, TO_SUBJECT) for node in graph.implied_links(subject, attach)]
            others = {holder_of(node) for node in relations if checksum_in(node)} - {subject}
            stated = graph.stated_links(subject, name)
            unexplained = [target for target in unexplained if target in stated or target not in others]
        for node in [node for node in found if node.lifted_as and node.target and not node.former_target]:
            if unexplained and self._has_lost_link(subject, name, node):
                self._settle_link(node, unexplained.pop(0), subject)
        for target in unexplained:
            classes = graph.classes(target)
            fitting = [row for row in rows if row.target in classes and row.target != "rico:Thing"]
            row = max(fitting, key=lambda row: len(ancestors(row.target)), default=rows[0])
            if not any(other.target == target and _says_as_much(other.row, row) for other in found):
                found.append(Lowered(Entry(row.kind, internal=is_internal(graph, target)), row))
                self._point_at(found[-1], target)
                found[-1].entry.details |= DETAILS_BY_PROPERTY.get((row.kind, name), {})
            if name in PLACE_ROLE_BY_PROPERTY:
                place = next(other.entry for other in found if other.target == target and other.row is row)
                place.children.append(Entry("place_role", PLACE_ROLE_BY_PROPERTY[name]))

    def _has_lost_link(self, subject: str, name: str, node: Lowered) -> bool:
        """Whether the property led to the node's target, and no longer does."""
        names = [name] if name in node.stated_by else node.row.properties + node.stated_by
        return name in names and not any(node.target in self.graph.links(subject, other) for other in names)

    def _settle_link(self, node: Lowered, direct: str, subject: str) -> None:
        """The direct link and the relation node lead to different things."""
        if checksum(label_of(self.graph, direct)) == node.lifted_as:
            node.former_target = direct
            return edits.warn(self.log, subject, node.row.kind, node.target, direct)
        node.former_target = node.target
        edits.warn(self.log, subject, node.row.kind, direct, node.target)
        edits.reword(node.entry, "")
        for key in ("authority", "refers_to", "agent_type", "normal", "code"):
            node.entry.details.pop(key, None)
        node.lifted_as = ""
        return self._point_at(node, direct)

    def _label(self, subject: str, row: Row, found: list[Lowered]) -> None:
        labels = [text.value for text in self.graph.texts(subject, "rdfs:label")]
        named = [lowered for lowered in found if lowered.row.kind == row.kind]
        if named:
            edits.settle_label(named, labels, subject, self.log)
        elif label := squeeze(self.graph.text(subject, "rdfs:label", "rico:name")):
            found.append(Lowered(Entry(row.kind, label), row))


def _steps_for(mapping: Mapping, scope: str, own_text: str, properties: tuple[str, ...]) -> _Steps:
    steps = _Steps([], [], not DATING.isdisjoint(properties), not RESTATING.isdisjoint(properties))
    readings, said_otherwise = mapping.readings[scope], {own_text}
    if (
        scope == "document"
        and "fg:formatVersion" in properties
        and mapping.rows["publisher"].properties[0] in properties
    ):
        said_otherwise |= {"rico:hasPublisher"} - {mapping.properties.get("agency_name", "")}
    for name in sorted((readings.keys() & properties) - said_otherwise):
        first = readings[name][0]
        if rows := [row for row in readings[name] if name == row.attach or row.form is _DATE]:
            steps.nodes.append((name, rows))
        if name in first.properties and first.form is not _DATE:
            steps.plain.append((name, first))
    return steps


def _has_number(mention: Entry) -> bool:
    return "authority" in mention.details or bool(citation_of(mention).number)


def _says_as_much(known: Row, row: Row) -> bool:
    """A creator is a provenance too."""
    return known is row or (known.kind, row.kind) == ("creator", "provenance")


def _belongs_elsewhere(node: str, subject: str) -> bool:
    return bool(checksum_in(node)) and not node.startswith((f"{subject}#", f"{subject}."))


def _is_untidy(text: str) -> bool:
    is_badly_broken = "\n" in text and (" \n" in text or "\n " in text or "\n\n\n" in text)
    return is_badly_broken or "  " in text or "\t" in text or "\r" in text or len(text.strip()) < len(text)


def is_internal(graph: Graph, subject: str) -> bool:
    marks = graph.texts(subject, "fg:audience")
    return bool(marks) and any(mark.value != "external" for mark in marks)


def _as_number(text: str) -> float | None:
    return float(text.replace(",", ".")) if re.fullmatch(r"\d+([.,]\d+)?", text) else None


def _order(lowered: Lowered) -> tuple[int, bool, int, str, str]:
    """What was lifted keeps its order, and what was added comes after."""
    return SEQUENCE_OF[lowered.row.kind], not lowered.lifted_as, lowered.rank, lowered.node, lowered.entry.text
