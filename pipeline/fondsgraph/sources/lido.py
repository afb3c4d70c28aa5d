"""Reads LIDO, the format of museums, as Dublin Core."""

import re
from collections.abc import Iterator

from fondsgraph.files.xml.parser import Element, attribute, line_of, local
from fondsgraph.model.authorities import recognise
from fondsgraph.model.description import CatalogueRecord, Entry
from fondsgraph.model.dublin_core import as_record, period
from fondsgraph.model.findings import Log
from fondsgraph.model.kinds import Kind
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.model.text.prose import text_entry

# The end of an element's path, and what its text becomes. The first that fits is used.
_KINDS: dict[str, Kind] = {
    "titleSet/appellationValue": "dc_title",
    "objectWorkType/term": "dc_type",
    "classification/term subjectConcept/term displaySubject": "dc_subject",
    "objectDescriptionSet/descriptiveNoteValue inscriptionTranscription displayState displayEdition": "dc_description",
    "inscriptionDescription/descriptiveNoteValue eventDescriptionSet/descriptiveNoteValue": "dc_description",
    "displayEvent": "dc_description",
    "workID objectPublishedID recordInfoLink": "dc_identifier",
    "displayObjectMeasurements": "dc_extent",
    "displayMaterialsTech termMaterialsTech/term": "dc_medium",
    "eventPlace/displayPlace subjectPlace/displayPlace place/namePlaceSet/appellationValue": "dc_spatial",
    "periodName/term subjectDate/displayDate": "dc_temporal",
    "relatedWork/displayObject relatedWork/object/objectNote": "dc_relation",
    "linkResource": "dc_has_format",
    "creditLine rightsType/term rightsType/conceptID rightsHolder/legalBodyName/appellationValue": "dc_rights",
    "repositoryName/legalBodyName/appellationValue": "dc_publisher",
}
_BY_PATH = {f"/{path.lower()}": kind for paths, kind in _KINDS.items() for path in paths.split()}
# The way from a name to its identifiers.
_IDENTIFIERS = {
    "classification/term": "../conceptID",
    "subjectConcept/term": "../conceptID",
    "place/namePlaceSet/appellationValue": "../../placeID",
    "displayPlace": "../place/placeID",
}
_MAKING = re.compile(
    r"creat|produ|design|manufact|herstell|entwurf|tillverk|valmist|fremstil|lido0+(7|12|224)\b", re.IGNORECASE
)
# These are the rights in the catalogue's words, and say nothing of the object.
_RIGHTS_IN_TEXT = re.compile("recordrights|objectdescriptionrights")
_AGENT_TYPES = {"person": "person", "family": "family", "corporation": "corporateBody", "institution": "corporateBody"}


def read_lido(element: Element, log: Log) -> CatalogueRecord:
    _concepts_as_terms(element)
    reader = _Reader()
    entries = [*reader.identity(element), *reader.events(element)]
    entries += [reader.agent("dc_subject_agent", each) for each in _under(element, "subjectactor")]
    reader.identify(element)
    entries += reader.rest(element, "", log)
    return as_record(entries, line_of(element))


def _concepts_as_terms(record: Element) -> None:
    """LIDO 1.1 may have a skos:Concept in place of a term and its conceptID."""
    for holder in [each for each in record.iter() if any(local(child) == "concept" for child in each)]:
        if squeeze(holder.findtext("{*}term") or ""):
            continue
        for concept in [child for child in holder if local(child) == "concept"]:
            for label in (child for child in concept if local(child) == "preflabel"):
                label.tag = "term"
            holder.extend(list(concept))
            concept.tag, concept.text = "conceptID", attribute(concept, "about")


def _under(element: Element, name: str) -> list[Element]:
    return [inner for inner in element.iterdescendants() if local(inner) == name]


def _anywhere(path: str) -> str:
    """In any namespace."""
    return re.sub(r"\b(?=\w)", "{*}", path)


class _Reader:
    def __init__(self) -> None:
        self.used: set[Element] = set()
        self.identities: dict[Element, dict[str, str]] = {}

    def texts(self, element: Element, *path: str, most: int | None = None) -> list[str]:
        found = [element]
        for name in path:
            found = [inner for each in found for inner in _under(each, name)]
        filled = [each for each in found if squeeze(each.text or "")][:most]
        self.used.update(filled)
        return [squeeze(each.text or "") for each in filled]

    def first(self, element: Element, *path: str) -> str:
        return "".join(self.texts(element, *path, most=1))

    def identity(self, element: Element) -> Iterator[Entry]:
        """The museum's own number goes first, as aggregators' lidoRecID is often the same in every record."""
        yield Entry("ac_identifier", self.first(element, "recordid") or self.first(element, "lidorecid"))
        yield Entry("ac_source", self.first(element, "recordsource", "appellationvalue") or "LIDO")
        yield Entry("ac_sector", "museum")
        is_group = re.search("collection|group|series", " ".join(self.texts(element, "recordtype", "term")), re.I)
        yield Entry("dc_type", "Collection" if is_group else "PhysicalObject", {"vocabulary": "DCMIType"})

    def events(self, element: Element) -> Iterator[Entry]:
        for event in _under(element, "event"):
            words = [*self.texts(event, "eventtype", "term"), *self.texts(event, "eventtype", "conceptid")]
            is_making, name = not words or _MAKING.search(" ".join(words)), "".join(words[:1])
            for actor in _under(event, "eventactor"):
                agent = self.agent("dc_creator" if is_making else "dc_contributor", actor, "" if is_making else name)
                yield agent
                for qualifier in self.texts(actor, "attributionqualifieractor"):  # such as "copy after"
                    yield Entry("dc_description", f"{qualifier}: {agent.text}")
            for date in _under(event, "eventdate"):
                ends = [self.first(date, end) for end in ("earliestdate", "latestdate")]
                written = self.texts(date, "displaydate") or ["/".join(dict.fromkeys(filter(None, ends)))]
                for text in filter(None, written):
                    yield Entry("dc_date", text) if is_making else Entry("dc_description", f"{name}: {text}")
                if is_making and any(ends):
                    yield Entry("dc_temporal", period(*ends), {"vocabulary": "Period"})

    def agent(self, kind: Kind, holder: Element, role: str = "") -> Entry:
        life = [self.first(holder, "vitaldatesactor", end)[:4] for end in ("earliestdate", "latestdate")]
        details = {
            "role": ", ".join(dict.fromkeys(self.texts(holder, "roleactor", "term"))) or role,
            "life": "-".join(life) if any(life) else "",
            "authority": self.authority(holder),
            "agent_type": "".join(
                _AGENT_TYPES.get(attribute(each, "type").lower(), "") for each in _under(holder, "actor")[:1]
            ),
        }
        name = (
            self.first(holder, "nameactorset", "appellationvalue")
            or self.first(holder, "displayactorinrole")
            or self.first(holder, "displayactor")
        )
        return Entry(kind, name, {key: value for key, value in details.items() if value}, line=line_of(holder))

    def authority(self, holder: Element) -> str:
        numbers = {each: squeeze(each.text or "") for each in _under(holder, "actorid")}
        known = [
            (each, found.link) for each in numbers if (found := recognise(numbers[each], attribute(each, "source")))
        ]
        for each, address in known or [(each, number) for each, number in numbers.items() if "://" in number]:
            self.used.add(each)
            return address
        return ""

    def identify(self, element: Element) -> None:
        """Gives each subject and place one of its identifiers. One with no address or source may be any museum's."""
        for path, numbers in _IDENTIFIERS.items():
            for name in element.iterfind(".//" + _anywhere(path)):
                given = {
                    each: (squeeze(each.text or ""), attribute(each, "source"))
                    for each in name.iterfind(_anywhere(numbers))
                }
                usable = [each for each, (number, source) in given.items() if "://" in number or (number and source)]
                if usable:
                    self.used.add(best := max(usable, key=lambda each: bool(recognise(*given[each]))))
                    details = zip(("authority", "vocabulary"), given[best], strict=True)
                    self.identities[name] = {key: value for key, value in details if value}

    def rest(self, element: Element, path: str, log: Log) -> Iterator[Entry]:
        for child in element:
            own_path = f"{path}/{local(child)}"
            yield from self.rest(child, own_path, log)
            if child in self.used or not (child.text or "").strip():
                continue
            kind = next((kind for end, kind in _BY_PATH.items() if own_path.endswith(end)), None)
            if kind == "dc_publisher" and any(attribute(each, "type") == "former" for each in child.iterancestors()):
                kind = "dc_description"
            of_text = _RIGHTS_IN_TEXT.search(own_path)
            if kind:
                entry = text_entry("dc_other" if of_text else kind, child.text or "", line_of(child))
                entry.details = {"language": language} if (language := attribute(child, "lang")) else {}
                entry.details |= self.identities.get(child, {})
                entry.details |= {"heading": of_text[0]} if of_text else {}
                yield entry
            else:
                log.omit(f"<{local(child)}> in <{local(element)}>", "Dublin Core has no place for it.", line_of(child))
