"""EAD 4's agents, functions, places and subjects become originations, repositories and access points.

In EAD3 a name has no dates, places or notes. These go to a relation or a note that repeats the name.
"""

import re

from fondsgraph.files.xml import extra_details
from fondsgraph.files.xml.parser import Element, attribute, local
from fondsgraph.model.description import AGENT_TYPES
from fondsgraph.model.findings import Log
from fondsgraph.model.roles.meanings import meanings_of
from fondsgraph.model.terms import AGENT_TYPE_BY_ELEMENT, NAME_ELEMENTS
from fondsgraph.sources.archival_xml.attributes import omit_details, read_details
from fondsgraph.sources.archival_xml.markup import loose_text, words_of
from fondsgraph.sources.ead.ead4.notes import LABELS, ROLES, blocks_in, headed_note, name_element
from fondsgraph.sources.ead.ead4.rewriting import (
    made_from,
    named,
    put_after,
    renamed,
    set_attributes,
    take,
    take_attribute,
    words_for,
)

_IDENTIFYING = ("valueuri", "vocabularysource", "vocabularysourceuri")
_ORIGINATING = re.compile(r"creat|origina|provenance", re.IGNORECASE)
_HOLDING = re.compile(r"holding|holder|repository|archiving|\brps\b", re.IGNORECASE)
_NOT_HOLDING = re.compile(r"copyright|rights|former|previous", re.IGNORECASE)
_STORING = re.compile(r"storage|shelf|stack|repository|holding|phys(ical)? ?loc", re.IGNORECASE)


def rewrite_agent(agent: Element, log: Log) -> None:
    name = _name(agent, name_element(agent), LABELS, log)
    role = name.get("relator", "")
    wrapper = made_from(name, _wrapper_for(role), [name])
    if wrapper.tag == "repository" and (places := take(agent, "placename")):
        wrapper.append(made_from(name, "address", [renamed(place, "addressline") for place in places]))
    _replace(agent, wrapper, _relation("cpfrelation", agent, name, log))


def _wrapper_for(role: str) -> str:
    if _HOLDING.search(role) and not _NOT_HOLDING.search(role):
        return "repository"
    is_origin = not {"creator", "author", "collector", "accumulator"}.isdisjoint(meanings_of(role))
    return "origination" if not role or is_origin or _ORIGINATING.search(role) else "controlaccess"


def rewrite_function(function: Element, log: Log) -> None:
    set_attributes(function, localtype=take_attribute(function, "functiontype"))
    name = _name(function, "function", ("label", "term"), log)
    _replace(function, name, _relation("functionrelation", function, name, log))


def rewrite_place(place: Element, log: Log) -> None:
    purpose = " ".join([attribute(place, "placetype"), *map(words_of, named(place, *ROLES))])
    if _STORING.search(purpose) or not named(place, "label", "placename"):
        if not attribute(place, "placetype"):
            set_attributes(place, label=_role(place, log))
        for label in named(place, "placename"):
            label.tag = "label"
        place[:] = blocks_in(place, log)
        place.tag = "physloc"
        return
    name = _name(place, "geogname", ("label", "placename"), log)
    name.extend(take(place, "geographiccoordinates"))
    _replace(place, name, _note(place, name, log))


def rewrite_subject(subject: Element, log: Log) -> None:
    """Its terms are the parts of one heading. A migrated file tells in the local type what element it was."""
    element = "subject"
    if (local_type := attribute(subject, "localtype").lower()) in NAME_ELEMENTS:
        element = local_type
        take_attribute(subject, "localtype")
    name = _name(subject, element, (), log)
    name.extend(renamed(term, "part") for term in take(subject, "term", "label"))
    _replace(subject, name, _note(subject, name, log))


def _name(entity: Element, element: str, labels: tuple[str, ...], log: Log) -> Element:
    """Takes the entity's attributes, its roles and its first label. Further labels are other names for it."""
    name = made_from(entity, element, [loose_text(entity)])
    name.attrib.update(entity.attrib)
    if label := named(entity, *labels)[:1]:
        words_for(name, label)
        if not attribute(name, "valueuri"):
            set_attributes(name, **{key: take_attribute(label[0], key) for key in _IDENTIFYING})
        name.append(renamed(label[0], "part"))
    words_for(name, named(entity, *ROLES))
    set_attributes(name, relator=_role(entity, log))
    return name


def _role(entity: Element, log: Log) -> str:
    """In words. A role's code counts too, where the words are not known."""
    words = []
    for role in take(entity, *ROLES):
        words.append(words_for(entity, [role]))
        if not meanings_of(words[-1]) and not _HOLDING.search(words[-1]):
            words.append(take_attribute(role, "valueuri"))
        omit_details(role, read_details(role, log), log)
    return ", ".join(filter(None, words))


def _relation(relation_type: str, entity: Element, name: Element, log: Log) -> list[Element]:
    if not len(entity):
        return []
    relation = made_from(name, "relation", [made_from(name, "relationentry", [words_of(name)]), *entity])
    set_attributes(relation, relationtype=relation_type, **{key: attribute(name, key) for key in _IDENTIFYING})
    if (agent_type := AGENT_TYPE_BY_ELEMENT.get(local(name))) in AGENT_TYPES:
        relation.set("altrender", extra_details.PREFIX + extra_details.encode({"agent_type": agent_type}))
    for label in named(relation, *LABELS):
        label.tag = "relationentry"
    for note in named(relation, "descriptivenote"):
        note[:] = blocks_in(note, log)
    return [relation]


def _note(entity: Element, name: Element, log: Log) -> list[Element]:
    return [headed_note("odd", name, named(name, "part"), entity[:], log)] if len(entity) else []


def _replace(entity: Element, main: Element, more: list[Element]) -> None:
    put_after(entity, [main, *more])
    entity.clear(keep_tail=True)
    entity.tag = "relations"  # the reader looks through it
