"""Reads the control section: `control` in EAD3 and EAC-CPF, `eadheader` and `frontmatter` in EAD 2002."""

from fondsgraph.files.xml.parser import Element, attribute, line_of, local
from fondsgraph.model.description import Entry, of_kind
from fondsgraph.model.kinds import Kind
from fondsgraph.sources.archival_xml.elements import ElementReader, forget_attributes
from fondsgraph.sources.archival_xml.languages import hand_down, language_of_sentence, own_language, settle_scripts
from fondsgraph.sources.archival_xml.markup import loose_text, words_of

_WORDED: dict[str, Kind] = {
    "recordid": "record_id",
    "otherrecordid": "other_record_id",
    "representation": "representation",
    "agencyname": "agency_name",
    "agencycode": "agency_code",
    "otheragencycode": "other_agency_code",
    "descrules": "convention",
    "runner": "control_note",
}
_DECLARATIONS: dict[str, Kind] = {
    "conventiondeclaration": "convention",
    "rightsdeclaration": "rights",
    "localtypedeclaration": "local_types",
}
_STATEMENTS: dict[str, dict[str, Kind]] = {
    "titlestmt": {"titleproper": "document_title", "subtitle": "subtitle", "author": "author", "sponsor": "sponsor"},
    "editionstmt": {"edition": "edition", "p": "edition_note"},
    "publicationstmt": {"publisher": "publisher", "num": "publication_number", "p": "publication_note"},
    "seriesstmt": {"titleproper": "series_title", "num": "series_number", "p": "series_note"},
}
_WRAPPERS = {"filedesc", "notestmt", "profiledesc", "revisiondesc", "maintenancehistory", "sources", "frontmatter"}
_STATUSES: dict[str, Kind] = {"maintenancestatus": "maintenance_status", "publicationstatus": "publication_status"}
_SPELLINGS = {word.lower(): word for word in ("deletedSplit", "deletedMerged", "deletedReplaced", "inProcess")}
_EADID_CODES: dict[str, Kind] = {"countrycode": "agency_country", "mainagencycode": "agency_code"}
_EADID_NUMBERS = ("identifier", "publicid", "urn", "systemid")
_NO_CODE = {"code": "und", "script": "Zzzz"}
"""EAC-CPF 2010 demands both codes, so there these only say that none was given."""


def read_languages(reader: ElementReader, kind: Kind, element: Element, into: list[Entry]) -> None:
    """A language with its script, whether these are elements or attributes, and any further languages of a set."""
    others = [child for child in element if local(child) == "language"][1:]
    further = [reader.worded(kind, child) for child in others]
    for child in others:
        child.clear(keep_tail=True)
    language = reader.structured(kind, element, ("language",))
    for script in [child for child in language.children if child.kind == "script"][:1]:
        if code := script.details.pop("script", ""):
            language.details["script"] = code
        if not script.text:
            language.children.remove(script)
    if any(local(outer) == "eac-cpf" for outer in element.iterancestors()):
        language.details = {key: value for key, value in language.details.items() if _NO_CODE.get(key) != value}
    for entry in (language, *further):
        reader.keep(entry, into)


class ControlReader:
    def __init__(self, reader: ElementReader, entries: list[Entry]) -> None:
        self.reader, self.entries = reader, entries

    def read(self, section: Element) -> None:
        start = len(self.entries)
        for name, kind in _STATUSES.items():
            if f"{name}=supplied" not in section.get("altrender", ""):
                self._attribute(kind, section, name)
        self._attribute("local_control", section, "findaidstatus", typed=True)
        for name, child in self.reader.members(section, (*_STATUSES, "findaidstatus")):
            self.member(name, child)
        hand_down(own_language(section), self.entries[start:])

    def member(self, name: str, element: Element) -> None:
        start = len(self.entries)
        self._member(name, element)
        hand_down(own_language(element), self.entries[start:])

    def _member(self, name: str, element: Element) -> None:
        reader = self.reader
        if name in _WORDED:
            self._keep(reader.worded(_WORDED[name], element))
        elif name in _WRAPPERS:
            self.read(element)
        elif name in _STATEMENTS:
            self._statement(_STATEMENTS[name], element)
        elif name in _STATUSES:
            self._status(_STATUSES[name], element)
        elif name in _DECLARATIONS:
            self._keep(reader.structured(_DECLARATIONS[name], element, ("citation", "reference")))
        elif name == "maintenanceagency":
            self._agency(element)
        elif name == "languagedeclaration":
            read_languages(reader, "document_language", element, self.entries)
        elif name == "localcontrol":
            self._keep(reader.structured("local_control", element, ("term",)))
        elif name == "source":
            self._keep(reader.structured("source", element, ("sourceentry", "reference")))
        elif name in {"controlnote", "note", "titlepage", "div", "list"}:
            note = reader.block("control_note", element) if name == "list" else reader.note("control_note", element)
            note.details = ({"type": name} if name in {"titlepage", "div"} and note.text else {}) | note.details
            self._keep(note)
        elif name == "descriptivenote":
            self._keep(reader.note("sources_note", element))
        elif handler := _HANDLERS.get(name):
            handler(self, element)
        else:
            reader.stray(element)

    def _keep(self, entry: Entry) -> None:
        self.reader.keep(entry, self.entries)

    def _attribute(self, kind: Kind, element: Element, name: str, typed: bool = False) -> None:
        if value := attribute(element, name):
            details = {"type": name} if typed else {}
            self._keep(Entry(kind, value, details, internal=bool(element.get("audience")), line=line_of(element)))

    def _eadid(self, element: Element) -> None:
        self._keep(self.reader.worded("record_id", element, (*_EADID_CODES, *_EADID_NUMBERS)))
        for name, kind in _EADID_CODES.items():
            self._attribute(kind, element, name)
        for name in _EADID_NUMBERS:
            self._attribute("other_record_id", element, name, typed=True)

    def _statement(self, kinds: dict[str, Kind], statement: Element) -> None:
        reader = self.reader
        for name, child in reader.members(statement):
            if name in kinds:
                self._keep(reader.worded(kinds[name], child))
            elif name == "date":
                self._keep(reader.date("publication_date", child))
            elif name == "address":
                self._keep(reader.block("publication_address", child))
            else:
                reader.stray(child)

    def _status(self, kind: Kind, element: Element) -> None:
        status = self.reader.worded(kind, element, ("value",))
        if value := attribute(element, "value"):
            if status.text.lower() not in {"", value.lower()}:
                status.details["wording"] = status.text
            status.text = _SPELLINGS.get(value, value)
        self._keep(status)

    def _agency(self, agency: Element) -> None:
        self._attribute("agency_country", agency, "countrycode")
        for name, child in self.reader.members(agency, ("countrycode",)):
            if name == "descriptivenote":
                self._keep(self.reader.note("agency_note", child))
            else:
                self.member(name, child)

    def _event(self, element: Element) -> None:
        reader = self.reader
        event = reader.start("maintenance_event", element, ("maintenanceeventtype", "agenttype"))
        types = {
            "event_type": attribute(element, "maintenanceeventtype"),
            "performer_type": attribute(element, "agenttype"),
        }
        for child in element:
            name = local(child)
            if name in {"eventtype", "agenttype"}:
                key, text = "event_type" if name == "eventtype" else "performer_type", reader.value(event, child)
                types[key] = attribute(child, "value") or text
                if text.lower() not in {"", types[key].lower()}:
                    types[f"{key}_wording"] = text
            elif name == "agent":
                types["performer_type"] = attribute(child, "agenttype") or types["performer_type"]
                reader.keep(reader.worded("performer", child, ("agenttype",)), event.children)
            elif name in {"eventdatetime", "date"}:
                reader.keep(reader.date("event_date", child), event.children)
            elif name == "item":
                reader.keep(reader.worded("event_description", child), event.children)
            else:
                reader.part(event, child)
        if local(element) == "change":
            types["event_type"] = "revised"
        if text := loose_text(element):
            event.children.append(Entry("event_description", text, line=event.line))
        event.details |= {key: value for key, value in types.items() if value not in {"", "unknown"}}
        self._keep(event)

    def _creation(self, element: Element) -> None:
        """EAD 2002 tells of the first event in a sentence, which may hold its date."""
        language = language_of_sentence(element)
        event = self.reader.start("maintenance_event", element, ("altrender",) if language else ())
        dates = [child for child in element if local(child) == "date"][:1]
        for date in dates:
            self.reader.keep(self.reader.date("event_date", date), event.children)
        forget_attributes(dates)
        if not dates or words_of(element) != words_of(dates[0]):
            description = Entry("event_description", line=event.line)
            self.reader.words(description, element)
            self.reader.keep(description, event.children)
        hand_down(language, event.children)
        if event.children:
            event.details["event_type"] = "created"
            self._keep(event)

    def _language_usage(self, element: Element) -> None:
        reader = self.reader
        languages = [reader.worded("document_language", child) for child in element if local(child) == "language"]
        forget_attributes(child for child in element if local(child) == "language")
        has_sentence = loose_text(element) or len(languages) < len(element)
        languages = settle_scripts(languages, "control_note")
        if has_sentence:
            if not of_kind(languages, "document_language"):
                languages.insert(0, Entry("document_language", line=line_of(element)))
            reader.add_remark(languages[0], reader.worded("remark", element))
        for language in languages:
            self._keep(language)


_HANDLERS = {
    "eadid": ControlReader._eadid,
    "maintenanceevent": ControlReader._event,
    "change": ControlReader._event,
    "creation": ControlReader._creation,
    "langusage": ControlReader._language_usage,
}
