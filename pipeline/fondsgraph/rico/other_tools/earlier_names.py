"""The names that RiC-O 1.1 has for the terms of its earlier versions, which share its namespace."""

import re
from functools import cache

from fondsgraph.rdf.namespaces import PREFIXES, compact
from fondsgraph.rico.vocabulary import terms

_UNTIL_1_0 = {
    "hasOrHadCategory": "hasOrHadType",
    "isOrWasCategoryOf": "isOrWasTypeOf",
    "hasOrHadAllMembersWithCategory": "hasOrHadAllMembersWithType",
    "hasOrHadSomeMembersWithCategory": "hasOrHadSomeMembersWithType",
    "isOrWasCategoryOfAllMembersOf": "isOrWasTypeOfAllMembersOf",
    "isOrWasCategoryOfSomeMembersOf": "isOrWasTypeOfSomeMembersOf",
    "hasOrHadSomeMemberswithDocumentaryFormType": "hasOrHadSomeMembersWithDocumentaryFormType",
}
_UNTIL_0_2 = {
    "AgentOriginationRelation": "OrganicProvenanceRelation",
    "ProvenanceRelation": "OrganicOrFunctionalProvenanceRelation",
    "SingleDate": "Date",
    "DateRange": "Date",
    "DateSet": "Date",
    "hasProvenance": "hasOrganicProvenance",
    "isProvenanceOf": "isOrganicProvenanceOf",
    "hasInstantiation": "hasOrHadInstantiation",
    "isInstantiationOf": "isOrWasInstantiationOf",
    "hasDerivedInstantiation": "hasOrHadDerivedInstantiation",
    "isDerivedFromInstantiation": "isOrWasDerivedFromInstantiation",
    "hasSource": "recordResourceHasSourceOfInformation",
    "isSourceOf": "isSourceOfInformationOfRecordResource",
    "source": "recordResourceSourceOfInformation",
    "accrual": "accruals",
    "accrualStatus": "accrualsStatus",
    "certainty": "dateQualifier",
    "deletionDate": "destructionDate",
    "descriptiveNote": "generalDescription",
    "integrity": "integrityNote",
    "physicalCharacteristics": "physicalCharacteristicsNote",
    "qualityOfRepresentation": "qualityOfRepresentationNote",
}
# Those that ICA's own examples of that version use.
_UNTIL_0_1 = {
    "affectedBy": "isOrWasAffectedBy",
    "createdBy": "hasCreator",
    "describedBy": "isOrWasDescribedBy",
    "describes": "describesOrDescribed",
    "hasAgentName": "hasOrHadAgentName",
    "hasLanguage": "hasOrHadLanguage",
    "hasLegalStatus": "hasOrHadLegalStatus",
    "hasLocation": "hasOrHadLocation",
    "hasSubject": "hasOrHadSubject",
    "heldBy": "hasOrHadHolder",
    "includedIn": "isOrWasIncludedIn",
    "includes": "includesOrIncluded",
    "instantiates": "isOrWasInstantiationOf",
    "isAgentNameOf": "isOrWasAgentNameOf",
    "isDocumentationOf": "documents",
    "isSubjectOf": "isOrWasSubjectOf",
    "managedBy": "hasOrHadManager",
    "publishedBy": "hasPublisher",
    "regulatedBy": "isOrWasRegulatedBy",
}
_RENAMED = _UNTIL_0_1 | _UNTIL_0_2 | _UNTIL_1_0
# Until 0.2 each class of relation had properties of its own for its ends.
_ENDS_OF_RELATIONS = {
    r"\w+RelationHasSource": "relationHasSource",
    r"\w+RelationHasTarget": "relationHasTarget",
    r"\w+RelationConnects": "relationConnects",
    r"\w+IsSourceOf\w+Relation": "thingIsSourceOfRelation",
    r"\w+IsTargetOf\w+Relation": "thingIsTargetOfRelation",
    r"(\w+IsConnectedTo|agentHas|personHas)\w+Relation": "thingIsConnectedToRelation",
}
_WITHOUT_TLS = PREFIXES["rico"].replace("https:", "http:")


@cache
def current_name(iri: str) -> str:
    """The prefixed name of a property or class."""
    name = compact(iri.replace(_WITHOUT_TLS, PREFIXES["rico"]))
    if not name.startswith("rico:") or name in terms():
        return name
    word = name.removeprefix("rico:")
    ends = (general for pattern, general in _ENDS_OF_RELATIONS.items() if re.fullmatch(pattern, word))
    return f"rico:{_RENAMED.get(word) or next(ends, word)}"
