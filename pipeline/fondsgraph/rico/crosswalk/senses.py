"""Links whose property depends on what the entry says: a name's role, a place's role, the parties of a relation."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from fondsgraph.model.description import Entry, of_kind
from fondsgraph.model.kinds import Kind
from fondsgraph.model.roles.meanings import OwnRoles, meanings_of, origination_meanings
from fondsgraph.model.roles.table import Meaning
from fondsgraph.rico.crosswalk.columns import FROM_SUBJECT, TO_SUBJECT, Row
from fondsgraph.rico.vocabulary import AGENT_CLASSES, fits

PROVENANCE, RELATED = "rico:hasOrganicProvenance", "rico:isRelatedTo"
PROPERTIES_BY_MEANING: dict[Meaning, tuple[str, ...]] = {
    "creator": ("rico:hasCreator",),
    "author": ("rico:hasCreator", "rico:hasAuthor"),
    "handler": ("rico:hasCreator",),
    "collector": ("rico:hasCollector",),
    "accumulator": ("rico:hasAccumulator",),
    "addressee": ("rico:hasAddressee",),
    "sender": ("rico:hasSender",),
    "publisher": ("rico:hasPublisher",),
    "owner": (RELATED, "rico:hasOrHadOwner"),
    "donor": (RELATED,),
    "subject": ("rico:hasOrHadSubject",),
    "related": (RELATED,),
}
"""Each is stated where RiC-O allows it."""
RELATIONS = {
    "rico:hasCreator": "rico:CreationRelation",
    "rico:hasAuthor": "rico:CreationRelation",
    "rico:hasCollector": "rico:AccumulationRelation",
    "rico:hasAccumulator": "rico:AccumulationRelation",
    "rico:hasReceiver": "rico:AccumulationRelation",
    "rico:hasAddressee": "rico:OrganicProvenanceRelation",
    "rico:hasSender": "rico:OrganicProvenanceRelation",
    PROVENANCE: "rico:OrganicProvenanceRelation",
}
"""The class of the node beside a link from records to an agent, the narrowest first."""
DETAILS_BY_PROPERTY: dict[tuple[str, str], dict[str, str]] = {
    ("provenance", "rico:hasCollector"): {"role": "col"},
    ("subject_agent", "rico:hasPublisher"): {"role": "pbl"},
    ("subject_agent", "rico:hasOrHadOwner"): {"role": "own"},
    ("associative", "rico:isOrWasMemberOf"): {"arcrole": "isOrWasMemberOf"},
    ("associative", "rico:hasOrHadMember"): {"arcrole": "hasOrHadMember"},
    ("date", "rico:hasOrHadMostMembersWithCreationDate"): {"date_type": "bulk"},
    ("date", "rico:hasOrHadMostMembersWithAccumulationDate"): {"date_type": "bulk"},
    ("other_date", "rico:hasPublicationDate"): {"character": "publication"},
    ("other_date", "rico:hasModificationDate"): {"character": "modification"},
}
"""On the way back: what a property tells beyond the kind of entry, where no node of fondsgraph's own does."""
PLACE_ROLE_BY_PROPERTY = {"rico:hasBirthPlace": "birth", "rico:hasDeathPlace": "death"}

# The numbers are RDA's, for the date and the place.
BIRTH = re.compile(
    r"birth|\bborn\b|fød(t|d|e|sel)|född|födelse|naissance|geburt|gebo(o)?r|nacimiento|nascita|/P501(21|19)\b",
    re.IGNORECASE,
)
DEATH = re.compile(
    r"death|\bdied\b|død|död|décès|deces\b|sterbe|gestorben|overl[ie]|fallec|defunci|\bmorte?\b|/P501(20|18)\b", re.I
)
_FAMILY = re.compile(r"\b(famil(y|ie|ien|j|jen|le|ia)|famiglia|slekt(en|a)?|slægt(en)?|släkt(en)?)\W*$", re.IGNORECASE)
_FAMILY_FIRST = re.compile(r"(famil(ie|ien|jen|le|ia)|famiglia|slekten|slægten|släkten) ", re.IGNORECASE)
_PERSON = re.compile(r"(^|[/#:])person$", re.IGNORECASE)
# A case handler is no provenance, because the Arbark report keeps that property for the alternate.
_NO_PROVENANCE = frozenset({"owner", "donor", "handler"})


class Sense(NamedTuple):
    """How one link is said."""

    properties: tuple[str, ...]
    relation: str
    attach: str


class Link(NamedTuple):
    entry: Entry
    row: Row
    property: str
    """The one that the row has for the subject's class."""
    subject_class: str
    roles: OwnRoles

    def adding(self, *more: str) -> Sense:
        return Sense((self.property, *more), self.row.node_class, self.row.attach)


def role_properties(meanings: tuple[Meaning, ...], subject_class: str, agent_type: str) -> tuple[str, ...]:
    names = (name for meaning in meanings for name in PROPERTIES_BY_MEANING[meaning])
    agent_class = AGENT_CLASSES.get(agent_type, "rico:Agent")
    return tuple(dict.fromkeys(name for name in names if fits(name, subject_class, agent_class)))


@lru_cache(maxsize=1024)
def _by_role(
    meanings: tuple[Meaning, ...], subject_class: str, agent_type: str, chosen: tuple[str, str], is_origin: bool
) -> Sense:
    """`chosen` has the field's usual property, and the one that stands for it under the profile."""
    names = [chosen[1] if name == chosen[0] else name for name in role_properties(meanings, subject_class, agent_type)]
    if is_origin and not (meanings and _NO_PROVENANCE.issuperset(meanings)):
        names.append(PROVENANCE)
    telling = [chosen[1]] if names[:1] == [chosen[1]] else names
    relation = next((relation for name, relation in RELATIONS.items() if name in telling), "rico:Relation")
    return Sense(tuple(dict.fromkeys(names)) or (RELATED,), relation, FROM_SUBJECT)


def _origination(link: Link) -> Sense:
    details = link.entry.details
    meanings, chosen = origination_meanings(details, link.roles), ("rico:hasCreator", link.property)
    return _by_role(meanings, link.subject_class, details.get("agent_type", ""), chosen, is_origin=True)


def _access_point(link: Link) -> Sense:
    details = link.entry.details
    if "role" not in details:
        return link.adding()
    meanings, chosen = meanings_of(details["role"], link.roles), ("rico:hasOrHadSubject", link.property)
    return _by_role(meanings, link.subject_class, details.get("agent_type", ""), chosen, is_origin=False)


def _place_of_records(link: Link) -> Sense:
    """A place with a role, such as where a deed was issued, need not be what the records are about."""
    role = link.entry.details.get("role")
    if role and "subject" not in meanings_of(role, link.roles):
        return link.adding()._replace(properties=("rico:isAssociatedWithPlace",))
    return link.adding()


def _place_of_agent(link: Link) -> Sense:
    if link.subject_class != "rico:Person":
        return link.adding()
    roles = [role.text for role in of_kind(link.entry.children, "place_role") if not role.internal]
    words = " ".join((*roles, link.entry.details.get("type", ""), link.entry.details.get("role", "")))
    events = (("rico:hasBirthPlace", BIRTH), ("rico:hasDeathPlace", DEATH))
    return link.adding(*(name for name, pattern in events if pattern.search(words)))


def _party_class(entry: Entry) -> str:
    details = entry.details
    if "agent_type" in details:
        return AGENT_CLASSES.get(details["agent_type"], "")
    hints = (details.get("link_role", ""), details.get("type", ""))
    if any(map(_PERSON.search, hints)):
        return "rico:Person"
    return "rico:Family" if any(map(_FAMILY.search, (*hints, entry.text))) or _FAMILY_FIRST.match(entry.text) else ""


def _family(link: Link) -> Sense:
    """RiC-O's family relation joins persons. Between a person and a family there is membership."""
    parties = link.subject_class, _party_class(link.entry)
    if parties == ("rico:Person", "rico:Person"):
        return link.adding("rico:hasFamilyAssociationWith")
    if parties == ("rico:Person", "rico:Family"):
        return Sense((link.property, "rico:isOrWasMemberOf"), "rico:MembershipRelation", TO_SUBJECT)
    if parties == ("rico:Family", "rico:Person"):
        return Sense((link.property, "rico:hasOrHadMember"), "rico:MembershipRelation", FROM_SUBJECT)
    return link.adding()._replace(relation="rico:AgentToAgentRelation")


def _arcrole(entry: Entry) -> str:
    return re.split("[/#:]", entry.details.get("arcrole", ""))[-1].casefold()


def _resource(link: Link) -> Sense:
    """Many files give the type of a relation as its `arcrole`."""
    arcrole = _arcrole(link.entry)
    if arcrole == "creatorof":
        return Sense((link.property, "rico:isCreatorOf"), "rico:CreationRelation", TO_SUBJECT)
    return link.adding("rico:isOrWasSubjectOf") if arcrole == "subjectof" else link.adding()


class Senses(NamedTuple):
    find: Callable[[Link], Sense]
    properties: tuple[str, ...]
    """All that may stand in place of the row's own."""
    relations: tuple[str, ...]
    """Likewise the classes of its node."""
    turns_round: bool = False
    """The subject may be either end of the relation."""


_BY_ROLE = (PROVENANCE, *dict.fromkeys(name for names in PROPERTIES_BY_MEANING.values() for name in names))
_ANY_RELATION = ("rico:Relation", *dict.fromkeys(RELATIONS.values()))
SENSES: dict[Kind, Senses] = {
    "creator": Senses(_origination, _BY_ROLE, _ANY_RELATION),
    "subject_agent": Senses(_access_point, _BY_ROLE, _ANY_RELATION),
    "subject_place": Senses(_place_of_records, (), ()),
    "place": Senses(_place_of_agent, (), ()),
    "family_relation": Senses(_family, (), ("rico:MembershipRelation", "rico:AgentToAgentRelation"), turns_round=True),
    "other_resource": Senses(_resource, (), ("rico:CreationRelation",), turns_round=True),
    "related_resource": Senses(_resource, (), ("rico:CreationRelation",), turns_round=True),
}
