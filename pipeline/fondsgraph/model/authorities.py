"""Recognises authority numbers, however they are written, and gives their addresses."""

import re
from functools import lru_cache
from typing import NamedTuple


class _Scheme(NamedTuple):
    name: str
    labels: str
    """How sources name the scheme, in `@source` or before the number."""
    address: str
    """What precedes the number in an address."""
    number: str
    link: str
    """The address of the thing itself."""
    page: str = ""
    """That of the page about it, where the two are easily mixed up."""


_SCHEMES = (
    _Scheme("isni", "isni", r"isni\.org/(?:isni/)?", r"\d{15}[\dX]", "https://isni.org/isni/{}"),
    _Scheme("viaf", "viaf(?:id)?", r"viaf\.org/(?:\w\w/)?viaf/", r"\d+", "http://viaf.org/viaf/{}"),
    _Scheme("wikidata", "wikidata|wd", r"wikidata\.org/(?:wiki|entity)/", r"Q\d+", "http://www.wikidata.org/entity/{}"),
    _Scheme(
        "gnd", "gnd|de-588", r"(?:d-nb\.info|kalliope-verbund\.info)/gnd/", r"\d[\d-]*[\dX]", "https://d-nb.info/gnd/{}"
    ),
    _Scheme(
        "lcnaf",
        "lcnaf|naf|lccn|lc|lcsh",
        r"(?:id\.loc\.gov/authorities/names|lccn\.loc\.gov)/",
        r"n[a-z]?\d+",
        "http://id.loc.gov/authorities/names/{}",
    ),
    _Scheme(
        "lcsh", "lcsh", r"id\.loc\.gov/authorities/subjects/", r"sh\d+", "http://id.loc.gov/authorities/subjects/{}"
    ),
    _Scheme("orcid", "orcid", r"orcid\.org/", r"(?:\d{4}-){3}\d{3}[\dX]", "https://orcid.org/{}"),
    _Scheme(
        "bnf",
        "bnf",
        r"(?:catalogue|data|ark)\.bnf\.fr/ark:/12148/",
        r"cb\w{9}",
        "http://data.bnf.fr/ark:/12148/{}#about",
        "http://data.bnf.fr/ark:/12148/{}",
    ),
    _Scheme("idref", "idref", r"idref\.fr/", r"\d{8}[\dX]", "http://www.idref.fr/{}/id", "https://www.idref.fr/{}"),
    _Scheme("geonames", "geonames", r"geonames\.org/", r"\d+", "https://sws.geonames.org/{}/"),
    _Scheme("aat", "aat", r"vocab\.getty\.edu/(?:page/)?aat/", r"\d+", "http://vocab.getty.edu/aat/{}"),
    _Scheme("ulan", "ulan", r"vocab\.getty\.edu/(?:page/)?ulan/", r"\d+", "http://vocab.getty.edu/ulan/{}"),
    _Scheme("tgn", "tgn", r"vocab\.getty\.edu/(?:page/)?tgn/", r"\d+", "http://vocab.getty.edu/tgn/{}"),
    _Scheme(
        "orgnr",
        r"org|org\.? ?nr\.?|organisasjonsnummer",
        r"data\.brreg\.no/enhetsregisteret/api/enheter/",
        r"[89]\d{8}",
        "https://data.brreg.no/enhetsregisteret/api/enheter/{}",
    ),
)


SCHEME_NAMES = frozenset(scheme.name for scheme in _SCHEMES)


class Authority(NamedTuple):
    scheme: str
    number: str
    link: str
    page: str = ""


# Other ways to write a number, each with what it is in the form that the table above has.
_OTHER_FORMS = (
    (r"#(about|Person|Organization)$", ""),
    (r"(?<=\d)-(agent|place)$", ""),
    (r"(?<=id\.loc\.gov/)rwo/agents/", "authorities/names/"),
    (r"(?<=data\.bnf\.fr/)\w\w/(?=ark:)", ""),
    (r"(geonames\.org/\d+)/[\w.-]+$", r"\1"),
    (r"^\(DLC\) *(?=n)", "lcnaf "),
    (r"^\(DLC\) *(?=sh)", "lcsh "),
    (r"^(\(uri\) *|ppn[ :]*(?=\d{8}))", ""),
    (r"^\(?sudoc\b\)?", "idref "),
)
_OTHER_LABELS = {"sudoc": "idref", "abes": "idref"}


@lru_cache(maxsize=16384)
def recognise(identifier: str, vocabulary: str = "") -> Authority | None:
    """The authority behind an address, a labelled number (`ISNI 0000 ...`) or a number with its vocabulary."""
    for pattern, usual in _OTHER_FORMS:
        identifier = re.sub(pattern, usual, identifier, flags=re.IGNORECASE)
    return recognise_usual(identifier, _OTHER_LABELS.get(vocabulary.lower(), vocabulary))


@lru_cache(maxsize=16384)
def recognise_usual(identifier: str, vocabulary: str = "") -> Authority | None:
    """Only the forms that have always shaped an IRI. A new one goes in `_OTHER_FORMS`, so that those IRIs last."""
    for scheme in _SCHEMES:
        start = re.match(
            rf"https?://(?:www\.|sws\.)?{scheme.address}|\(?(?:{scheme.labels})\b\)?[ :]*", identifier, re.I
        )
        if start or re.fullmatch(scheme.labels, vocabulary, re.I):
            number = identifier[start.end() if start else 0 :].replace(" ", "").rstrip("/")
            number = number.removesuffix(".html").removesuffix("/id")
            if re.fullmatch(scheme.number, number, re.ASCII):
                return Authority(scheme.name, number, scheme.link.format(number), scheme.page.format(number))
    return None
