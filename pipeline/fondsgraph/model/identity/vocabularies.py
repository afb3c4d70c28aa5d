"""The vocabulary and the number that a mention gives, however the source spread them over its attributes."""

import re
from functools import lru_cache
from typing import NamedTuple

from fondsgraph.model.authorities import recognise
from fondsgraph.model.description import Entry, of_kind

_PLACEHOLDER = re.compile(
    r"[\W0x]*|n/?\.?a\.?|none|null|nil|tbd|unknown|ukjent|ukendt|ingen|inconnu|unbekannt", re.IGNORECASE
)
# The archive's own list, no list at all, or the rules for forming a name, which sources often give as its source.
_NO_VOCABULARY = re.compile(
    r".*(loca+l|lokal|libre|free|uncontrolled|unspecified).*|asta|own|other|egen|ingest|import|prov|provisional"
    r"|aacr ?2?r?|dacs|rda|isaar.*|isad.*|nca(rules)?"
)
_NAMES_BY_ADDRESS = {
    "id.loc.gov/authorities/subjects": "lcsh",
    "id.loc.gov/authorities/names": "lcnaf",
    "id.loc.gov/authorities/genreforms": "lcgft",
    "vocab.getty.edu/aat": "aat",
    "vocab.getty.edu/tgn": "tgn",
    "vocab.getty.edu/ulan": "ulan",
    "d-nb.info/gnd": "gnd",
    "viaf.org": "viaf",
    "geonames.org": "geonames",
}
_SYNONYMS = _NAMES_BY_ADDRESS | {
    "naf": "lcnaf",
    "lc naf": "lcnaf",
    "library of congress name authority file": "lcnaf",
    "library of congress subject headings": "lcsh",
    "art & architecture thesaurus": "aat",
    "art and architecture thesaurus": "aat",
    "sudoc": "idref",
}
_START_OF_ADDRESS = re.compile(r"^https?://(www\.)?")
# A key that a machine drew at random, which no other vocabulary will have drawn too.
_RANDOM_KEY = re.compile(
    r"(?=(.*?[a-z]){4})[a-z]-?\d[a-z\d-]{7,}|(?=(.*?\d[a-z]){2})[a-z\d-]{20,}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}"
)
# An address that ends in a number is a term's, unless the number is a year or a standard's.
_ADDRESS_OF_TERM = re.compile(r"https?://.+[/#](?!iso|rfc|v\d|(19|20)\d\d/?$)[a-z]{0,3}(\d*[-_])?\d{2,}\w?/?", re.I)
_SUBDIVISION = re.compile(r"[tvxyz]|\d{3}\$?[tvxyz]|.*(title|topic|subdiv|genre|form|geog|temporal|chrono).*", re.I)


class Citation(NamedTuple):
    number: str
    vocabulary: str
    """As written."""


def is_placeholder(text: str) -> bool:
    return bool(_PLACEHOLDER.fullmatch(text))


def is_random_key(number: str) -> bool:
    return len(number) <= 40 and bool(_RANDOM_KEY.fullmatch(number))


@lru_cache(maxsize=1024)
def vocabulary_name(written: str) -> str:
    """One spelling for each vocabulary. Empty for what names none that another file could mean too."""
    name = _START_OF_ADDRESS.sub("", " ".join(written.lower().split())).rstrip("/#")
    is_address = "://" in written
    return (
        "" if is_placeholder(name) or (not is_address and _NO_VOCABULARY.fullmatch(name)) else _SYNONYMS.get(name, name)
    )


def citation_of(mention: Entry) -> Citation:
    number = mention.details.get("authority") or _of_parts(mention, "authority")
    vocabulary = (
        mention.details.get("vocabulary")
        or _of_parts(mention, "vocabulary")
        or mention.details.get("vocabulary_iri", "")
    )
    if is_placeholder(number):
        # EAC-CPF 2010 has one attribute for a term's vocabulary and its identifier.
        return Citation(vocabulary, "") if _is_identifier(vocabulary) else Citation("", vocabulary)
    return Citation(number, vocabulary)


@lru_cache(maxsize=4096)
def _is_identifier(value: str) -> bool:
    return bool(recognise(value) or is_random_key(value) or _ADDRESS_OF_TERM.fullmatch(value))


def _of_parts(name: Entry, key: str) -> str:
    """What the parts say of the whole name. With a subdivision or a subordinate body it is another thing."""
    parts = of_kind(name.children, "name_part")
    values = {part.details.get(key, "") for part in parts}
    is_one_person = name.details.get("agent_type") in {"person", "family"} and not any(
        _SUBDIVISION.fullmatch(part.details.get("type", "")) for part in parts
    )
    if is_one_person:
        values.discard("")
    return values.pop() if len(values) == 1 else ""
