"""Writes EAD 2002."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import ClassVar

from fondsgraph.model.dates.normal import bounds
from fondsgraph.model.description import Entry, FindingAid, extent_from_details, of_kind, shows_with
from fondsgraph.model.findings import Log
from fondsgraph.model.terms import NAME_ELEMENTS, is_script_note
from fondsgraph.model.text.grammar import NOTHING, PARAGRAPHS, Grammar, Tags
from fondsgraph.model.text.prose import prose_of
from fondsgraph.model.text.tree import LISTS, Node, Rich, walk
from fondsgraph.targets.ead.units import EadWriter, agent_element
from fondsgraph.targets.xml import datatypes as check
from fondsgraph.targets.xml.builder import (
    XLINK,
    Attributes,
    Details,
    Element,
    attributes,
    child_of,
    chronology_dates,
    mark_of,
    name_of,
    time_details,
)
from fondsgraph.targets.xml.values import RENDER

_BARE = frozenset({"em", "br"})
_PHRASE = _BARE | {"a", "abbr", "span.expansion"}
_RICH = _PHRASE | {"time", "span.name", "span.number"}
_NUMERATIONS = {
    "decimal": "arabic",
    "upper-alpha": "upperalpha",
    "lower-alpha": "loweralpha",
    "upper-roman": "upperroman",
    "lower-roman": "lowerroman",
}


def _normal(code: str) -> str:
    """EAD 2002 has room for one closed interval."""
    first, last = bounds(code) if re.fullmatch(r"[\d/,.-]+", code) else ("", "")
    is_valid = all(re.match(r"-?[012]\d{3}", end) for end in (first, last))
    return "" if not is_valid else first if first == last else f"{first}/{last}"


_TYPE = attributes(type="type")
_LABEL = attributes(label="label")
_LINK = attributes(check.uri, href=f"{{{XLINK}}}href") | attributes(
    link_title=f"{{{XLINK}}}title", link_role=f"{{{XLINK}}}role"
)
_SIMPLE_LINK = _LINK | attributes(arcrole=f"{{{XLINK}}}arcrole")
_ACCESS = attributes(check.name_token, vocabulary="source", rules="rules") | attributes(
    authority="authfilenumber", normal="normal"
)
_DATE = (
    attributes(check.name_token, era="era", calendar="calendar")
    | attributes(certainty="certainty")
    | attributes(_normal, normal="normal")
)
_LEVEL = attributes(check.name_token, level_name="otherlevel")
_ALLOWED: dict[str, Attributes] = {
    **dict.fromkeys(
        (
            "accessrestrict",
            "altformavail",
            "originalsloc",
            "phystech",
            "processinfo",
            "userestrict",
            "odd",
            "relatedmaterial",
            "separatedmaterial",
            "num",
        ),
        _TYPE,
    ),
    **dict.fromkeys(("abstract", "materialspec", "unittitle", "note"), _TYPE | _LABEL),
    **dict.fromkeys(("origination", "repository", "langmaterial", "physdesc"), _LABEL),
    **dict.fromkeys(("extent", "physfacet", "dimensions"), _TYPE | _LABEL | attributes(unit="unit")),
    **dict.fromkeys(NAME_ELEMENTS, _ACCESS),
    **dict.fromkeys(("persname", "corpname", "famname", "name", "geogname"), _ACCESS | attributes(role="role")),
    **dict.fromkeys(("extref", "extptr", "dao"), _SIMPLE_LINK),
    **dict.fromkeys(("ref", "ptr"), _SIMPLE_LINK | attributes(target="target")),
    "daoloc": _LINK,
    "genreform": _ACCESS | _TYPE,
    "title": _ACCESS | _TYPE | attributes(RENDER, render="render"),
    "titleproper": _TYPE,
    "emph": attributes(id="id") | attributes(RENDER, render="render"),
    "eadid": attributes(href="url"),
    "archdesc": _LEVEL | attributes(check.name_token, type="type"),
    "c": _LEVEL,
    "container": _LABEL | attributes(inside="parent") | attributes(check.name_token, type="type"),
    "legalstatus": attributes(check.name_token, type="type"),
    "physloc": _TYPE | _LABEL | attributes(inside="parent"),
    "unitid": _TYPE
    | _LABEL
    | attributes(authority="identifier")
    | attributes(check.name_token, country="countrycode", repository_code="repositorycode"),
    "unitdate": _LABEL
    | _DATE
    | attributes(character="datechar")
    | attributes(check.one_of("bulk inclusive"), date_type="type"),
    "date": _TYPE | _DATE,
    "language": attributes(check.name_token, code="langcode", script="scriptcode"),
    "abbr": attributes(link_title="expan"),
    "expan": attributes(link_title="abbr"),
    "list": attributes(mark="mark") | attributes(lambda value: _NUMERATIONS.get(value, ""), numeration="numeration"),
}
_OF_A_SENTENCE = {"label", "audience", "language"}
_ONLY_BARE = "head head01 head02 author sponsor edition publisher addressline language num date titleproper subtitle"


def ead2002_pieces(aid: FindingAid, log: Log) -> Iterator[bytes]:
    writer = Ead2002Writer(aid, log)
    return writer.pieces(writer.root("ead", {"xlink": XLINK}, schema_file=""))


class Ead2002Writer(EadWriter):
    namespace = "urn:isbn:1-931666-22-9"
    format_name = "EAD 2002"
    grammar = Grammar(
        {"p": _RICH, "dt": _RICH, "a": _RICH - {"a"}, "em": _PHRASE}
        | dict.fromkeys(("li", "dd", "td"), _RICH | LISTS)
        | dict.fromkeys(("time", "span.name", "span.number", "dt.head", "dd.place"), _BARE)
    )
    common = attributes(id="id")
    allowed = _ALLOWED
    bare = frozenset({"eadid", "emph"})
    default_content = _PHRASE
    content: ClassVar[dict[str, Tags]] = (
        dict.fromkeys((*_ONLY_BARE.split(), *NAME_ELEMENTS), _BARE)
        | dict.fromkeys(("p", "item", "label", "unittitle"), _RICH)
        | {"eadid": NOTHING, "legalstatus": _BARE | {"time"}}
    )
    list_type_attribute = "type"
    list_types: ClassVar[dict[str, str]] = {"ul": "simple", "ol": "ordered", "dl": "deflist"}
    control_note_element = "note"
    structure_link_type = "type"
    several_authors = False
    leaves_pointers_empty = True

    def __init__(self, aid: FindingAid, log: Log) -> None:
        super().__init__(aid, log)
        self._shared_physdescs: dict[Element, dict[str, Element]] = {}
        """For each `did`, by group."""

    def fitted(self, element: Element, rich: Rich) -> None:
        """What has no room for a link around words still has room for an empty pointer."""
        has_room = self.leaves_pointers_empty and self.content.get(name_of(element)) == _BARE
        links = [node for node in walk(rich) if node.tag == "a"] if has_room else []
        if links and all("supplied" in link.attributes or not link.children for link in links):
            self.inline(element, self.fit(rich, _BARE | {"a"}, element))
        else:
            super().fitted(element, rich)

    def link(self, parent: Element, details: Details, content: Rich) -> None:
        is_inner = "target" in details or name_of(parent) in {"indexentry", "ptrgrp"}
        element = self.add(parent, ("" if is_inner else "ext") + ("ref" if content else "ptr"), details)
        element.set(f"{{{XLINK}}}type", "simple")
        if content:
            self.inline(element, content)

    def chronology_item(self, item: Element, when: Node, places: list[Node], events: list[Node]) -> None:
        dates = chronology_dates(when)
        alone = len(dates) == len(dates[0]) == 1
        self.fitted(
            self.add(item, "date", time_details(dates[0][0]) if alone else mark_of(when)),
            dates[0][0].children if alone else when.children,
        )
        holder = child_of(item, "eventgrp") if len(events) > 1 else item
        for event in events:
            named = [
                part
                for place in places
                for part in (Node("span.name", place.children, place.attributes | {"kind": "geogname"}), ": ")
            ]
            self.inline(self.add(holder, "event", dict(event.attributes)), [*named, *event.children])
            places = []

    def header(self, root: Element, entries: list[Entry]) -> Element:
        header = child_of(root, "eadheader")
        eadid = self.worded(header, "eadid", next(iter(of_kind(entries, "record_id")), Entry("record_id")))
        for entry in entries:
            self._header_attribute(header, eadid, entry)
        description = self.file_description(header, entries)
        events, profile = of_kind(entries, "maintenance_event"), child_of(header, "profiledesc")
        if events and events[0].details == {"event_type": "created"} and not of_kind(events[0].children, "performer"):
            self._creation(profile, events.pop(0))
        if languages := of_kind(entries, "document_language"):
            self.take(languages[0])  # before its remark, which has its mark
            self._language_sentence(child_of(profile, "langusage"), languages, of_kind(languages[0].children, "remark"))
        for rules in of_kind(entries, "convention")[:1]:
            self.worded(profile, "descrules", rules)
        if not len(profile):
            header.remove(profile)
        revisions = child_of(header, "revisiondesc") if events else header
        for event in events:
            self.change(revisions, event)
        return description

    def _header_attribute(self, header: Element, eadid: Element, entry: Entry) -> None:
        local_type = entry.details.get("type", "")
        element, name, valid = {
            ("agency_country", ""): (eadid, "countrycode", check.exact_token),
            ("agency_code", ""): (eadid, "mainagencycode", check.exact_token),
            ("local_control", "findaidstatus"): (header, local_type, check.exact_token),
            **{("other_record_id", key): (eadid, key, check.text) for key in ("identifier", "publicid", "urn")},
        }.get((entry.kind, local_type), (header, "", check.text))
        is_simple = not entry.children and entry.details.keys() <= {"type"} and shows_with(entry, self.aid)
        if name and is_simple and name not in element.attrib and valid(self.clean(entry.text)):
            self.take(entry)
            element.set(name, self.clean(entry.text))

    def _creation(self, profile: Element, event: Entry) -> None:
        details = self.take(event)
        del details["event_type"]
        element = self.add(profile, "creation", details, "")
        dates, sentences = of_kind(event.children, "event_date")[:1], of_kind(event.children, "event_description")[:1]
        self._sentence(element, sentences, dates, "date")

    def _language_sentence(self, element: Element, languages: list[Entry], sentences: list[Entry]) -> None:
        scripts = of_kind(languages[0].children, "script") if len(languages) == 1 else []
        if len(scripts) == 1 and scripts[0].text and "script" in languages[0].details:
            self.count_as_written(scripts[0])
            marks = {"script": languages[0].details["script"], "kind": "script"}
            languages = [*languages, replace(scripts[0], details=scripts[0].details | marks)]
        self._sentence(element, sentences[:1], languages, "language")

    def _sentence(self, element: Element, sentences: list[Entry], tagged: list[Entry], name: str) -> None:
        """Tags each date or language where the sentence has its words, or else after it."""
        element.text, rest = "", ""
        for sentence in sentences:
            details = self.take(sentence)
            self.finish(element, {key: value for key, value in details.items() if key in _OF_A_SENTENCE})
            if sentence.rich or "\n" in sentence.text:
                self.fitted(element, prose_of(sentence))
            else:
                rest = sentence.text
        for position, entry in enumerate(tagged):
            before, found, after = rest.partition(entry.text) if entry.text else ("", "", rest)
            self.append_text(element, before if found else f"{before} " if sentences or position else "")
            rest = after
            if name == "date":
                self.plain_date(element, name, entry)
            else:
                self._language(element, entry)
        self.append_text(element, rest)

    def _language(self, parent: Element, language: Entry) -> None:
        details = self.take(language)
        if (
            "label" in details
            and "audience" not in details
            and "label" in self.allowed.get(name_of(parent), {})
            and parent.get("label", details["label"]) == details["label"]
        ):
            parent.set("label", self.clean(details.pop("label")))
        self.worded(parent, "language", language, details)

    def change(self, revisions: Element, event: Entry) -> None:
        details = {"event_type": ""} | self.take(event)
        if details["event_type"] == "revised":
            del details["event_type"]
        change = self.add(revisions, "change", details)
        self.plain_date(change, "date", next(iter(of_kind(event.children, "event_date")), Entry("event_date")))
        for part in self.unwritten(event.children):
            self.worded(
                change,
                "item",
                part,
                self.take(part) | ({} if part.kind == "event_description" else {"kind": part.kind}),
            )
        if len(change) == 1:
            child_of(change, "item")

    def unit_date(self, did: Element, date: Entry, more: Details) -> None:
        self.plain_date(did, "unitdate", date, more)

    def repository_element(self, details: Details) -> str:
        return agent_element(details) if details.get("agent_type") == "corporateBody" else "name"

    def name(self, parent: Element, name: str, entry: Entry, details: Details) -> None:
        self.merge_parts(entry)
        self.worded(parent, name, entry, details)

    def own_run(self, unit_element: Element, did: Element, run: list[Entry]) -> bool:
        kind = run[0].kind
        if kind in {"language", "language_note"}:
            scripts, languages = list(filter(is_script_note, run)), of_kind(run, "language")
            notes = [note for note in of_kind(run, "language_note") if not is_script_note(note)]
            if languages or notes:
                self._language_sentence(child_of(did, "langmaterial"), languages, notes)
            for note in notes[1:]:
                self._language_sentence(child_of(did, "langmaterial"), [], [note])
            for script in scripts:
                self.worded(child_of(did, "langmaterial"), "language", script, self.take(script) | {"kind": "script"})
            return True
        if kind in {"extent", "physical_facet", "dimensions"}:
            self._measures(did, run)
        for entry in run:
            if kind == "didnote":
                self.note(did, "note", entry, self.take(entry), PARAGRAPHS)
            elif kind == "legalstatus":
                self._legal_status(unit_element, entry)
        return kind == "legalstatus"

    def _measures(self, did: Element, run: list[Entry]) -> None:
        """Those of one group tell of the same material, and share a `physdesc` whatever their kind."""
        shared, new = self._shared_physdescs.setdefault(did, {}), list[Element]()
        for entry in run:
            details = self.take(entry)
            group = details.pop("group", "")
            if group in shared:
                while new and shared[group] not in new:  # so that the measures of this kind keep their order
                    shared[group].addprevious(new.pop(0))
                self.measure(shared[group], entry, details)
            else:
                new.append(child_of(did, "physdesc"))
                shared |= {group: new[-1]} if group else {}
                self.measure(new[-1], entry, details)

    def measure(self, physdesc: Element, entry: Entry, details: Details) -> None:
        name = "physfacet" if entry.kind == "physical_facet" else entry.kind
        if name == "extent" and {"quantity", "unit"} <= details.keys() and entry.text == extent_from_details(details):
            self.add(physdesc, name, text=details.pop("quantity"))
            self.finish(physdesc[-1], details)
        else:
            self.worded(physdesc, name, entry, details)
        for part in of_kind(entry.children, "physical_facet", "dimensions"):
            self.measure(physdesc, part, self.take(part))

    def _legal_status(self, unit_element: Element, entry: Entry) -> None:
        """EAD 2002 has it as one line inside the conditions of access."""
        rich = prose_of(entry)
        if (
            len(rich) == 1
            and "heading" not in entry.details
            and all(node.tag in {"p", "time", *_BARE} for node in walk(rich))
        ):
            self.worded(child_of(unit_element, "accessrestrict"), "legalstatus", entry)
        else:
            self.note(unit_element, "accessrestrict", entry, self.take(entry) | {"kind": "legalstatus"})

    def digital_object(self, parent: Element, digital: Entry, details: Details) -> None:
        facets = of_kind(digital.children, "physical_facet")
        parameters = [facet for facet in facets if "link_role" in facet.details and not facet.rich]
        if parameters and name_of(parent) != "daogrp":
            parent = child_of(parent, "daogrp")
            parent.set(f"{{{XLINK}}}type", "extended")
        is_located = name_of(parent) == "daogrp"
        element = child_of(parent, "daoloc" if is_located else "dao")
        element.set(f"{{{XLINK}}}type", "locator" if is_located else "simple")
        if is_located:
            self.require(element, details, "href", "")
        self.finish(element, details)
        for parameter in parameters:
            self.add(parent, "daoloc", self.take(parameter) | {"href": parameter.text}).set(
                f"{{{XLINK}}}type", "locator"
            )
        self.described(element, "daodesc", digital)

    def digital_set(
        self, did: Element, objects: list[tuple[Entry, Details]], notes: list[tuple[Entry, Details]], coverage: str
    ) -> None:
        element = child_of(did, "daogrp")
        element.set(f"{{{XLINK}}}type", "extended")
        for note, details in notes:
            self.note(element, "daodesc", note, details, PARAGRAPHS)
        for digital, details in objects:
            self.digital_object(element, digital, details | ({"set_coverage": coverage} if coverage else {}))
