"""How the IRIs of agents, places, terms and types are spelled, relative to the base."""

import re
from functools import cache

from fondsgraph.model.authorities import recognise
from fondsgraph.model.description import Entry, name_as_written
from fondsgraph.model.identity.headings import heading_key, holder_key
from fondsgraph.model.identity.vocabularies import is_random_key, vocabulary_name
from fondsgraph.model.text.keys import name_segment
from fondsgraph.rico.iris import authority_key, segment

_FOLDERS = {"rico:RecordResource": "record", "rico:Thing": "work", "rico:Concept": "subject"}
_WITH_RECORDS = {"rico:Agent", "rico:RecordResource"}
_SHARED_AGENT = re.compile(r".*/(holder(/[^/]+)?|name/[^/]+)/([^/]*-)?[0-9a-f]{12}")
_BY_WORDING = re.compile(r".*[/-][0-9a-f]{12}")
_OWN_PREFIX = re.compile(r"[a-z]{3,}[_-]")
_WORLDWIDE = re.compile("(urn|ark|doi|hdl):", re.IGNORECASE)


@cache
def _folder(class_name: str) -> str:
    return _FOLDERS.get(class_name) or re.sub("(?<!^)(?=[A-Z])", "-", class_name.removeprefix("rico:")).lower()


def numbered_iri(class_name: str, number: str, vocabulary: str) -> str:
    """The vocabulary is part of the key, unless the number cannot be another vocabulary's too."""
    name = vocabulary_name(vocabulary)
    if known := recognise(number, vocabulary) or recognise(number, name):
        return f"{_folder(class_name)}/{known.scheme}/{known.number}"
    if "://" in number or _WORLDWIDE.match(number) or is_random_key(number) or not name:
        return record_iri_of(class_name, number)
    # An archive's list FRAN_RI_013 may give the identifier of its own record FRAN_NP_005419.
    prefix = _OWN_PREFIX.match(name)
    if class_name in _WITH_RECORDS and ((prefix and number.lower().startswith(prefix[0])) or number.endswith(".xml")):
        return record_iri_of(class_name, number)
    return f"{_folder(class_name)}/{segment(name)}/{segment(number)}"


def record_iri_of(class_name: str, record_id: str) -> str:
    """That of what the record with this identifier describes."""
    return f"{_folder(class_name)}/{authority_key(record_id, '', is_record_id=True)}"


def first_numbered_iri(class_name: str, number: str, vocabulary: str) -> str:
    """As the first release spelled it."""
    return f"{_folder(class_name)}/{authority_key(number, vocabulary, class_name in _WITH_RECORDS)}"


def heading_iri(class_name: str, vocabulary: str, heading: str) -> str:
    folder = "name" if class_name == "rico:Agent" else _folder(class_name)
    return "/".join(filter(None, (folder, segment(vocabulary), name_segment(heading_key(heading)))))


def holder_iri(agency_code: str, name: str) -> str:
    return "/".join(filter(None, ("holder", segment(agency_code), name_segment(holder_key(name)))))


def word_iri(class_name: str, word: str) -> str:
    """Of a language, level, role or other type."""
    return f"{_folder(class_name)}/{segment(word)}"


def scheme_iri(vocabulary: str) -> str:
    return f"scheme/{segment(vocabulary) or 'unnamed'}"


def bare_name(mention: Entry) -> str:
    return _with_life(mention, mention.text)


def bare_iri(class_name: str, mention: Entry, document: str) -> str:
    """Of a name that is only the same within its document. Empty if it has no words."""
    key = _with_life(mention, name_as_written(mention))
    return key and f"{document}/{_folder(class_name)}/{name_segment(key)}"


def _with_life(mention: Entry, text: str) -> str:
    name = mention.details.get("normal") or text
    return f"{name} ({mention.details['life']})" if name and "life" in mention.details else name


def is_shared_agent(iri: str) -> bool:
    """Whether it is a holder, or a name from a vocabulary."""
    return bool(_SHARED_AGENT.fullmatch(iri))


def is_made_from_wording(iri: str) -> bool:
    return bool(_BY_WORDING.fullmatch(iri))


def is_scheme(iri: str) -> bool:
    return iri.rpartition("/")[0].endswith("/scheme")
