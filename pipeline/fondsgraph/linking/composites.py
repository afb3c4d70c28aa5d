"""Tells a heading that only begins with a name from the name itself: a subdivision, a work, or several people."""

import re

from fondsgraph.linking.words import words_of
from fondsgraph.model.roles.meanings import meanings_of

# Two dashes between years are a span.
_SUBDIVISION = re.compile(r"(?<!\d)(?:--|—)|(?:--|—)(?![\d\s]*(?:\d|\)|$))|[$‡|][tvxyz]")
_JOINING = re.compile(
    r"[&+;:/«»]|(?<!\d) [-–] (?!\d)|(?<![\w-])(?:and|og|och|und|et|en|ja|with|med|mit|avec|AND|OG|OCH|UND) "
)
# Those who are named after a person, and are not that person.
_OTHERS = re.compile(
    r"\b(?:famil(?:y|ie|ien|jen|le)|slekt(?:en)?|slægt(?:en)?|estate|dødsbo|heirs|arvinger|spirit|fictitious|fiktiv"
    r"|legendary|wife|widow|enke|hustru|(?:school|circle|follower|workshop|manner) of|verksted|værksted|verkstad"
    r"|ateljé|efterföljare|et al|and others|m\. ?fl)\b",
    re.IGNORECASE,
)
_FULL_STOP = re.compile(r"(\w{3,})\. +\w")
_ABBREVIATIONS = {
    "alb", "alex", "andr", "ant", "aug", "benj", "capt", "chas", "chr", "col", "edv", "edw", "ferd", "fred", "fredr",
    "friedr", "frk", "gen", "geo", "gust", "heinr", "henr", "herm", "hon", "jac", "jas", "joh", "johs", "jos", "jul",
    "ludv", "mme", "mrs", "nic", "prof", "rev", "rich", "robt", "seb", "sig", "theo", "thos", "vilh", "wilh",
}  # fmt: skip
_RANKS = {
    "sir", "dame", "lady", "lord", "saint", "king", "queen", "prince", "princess", "duke", "duchess", "earl", "count",
    "countess", "viscount", "marquis", "baron", "baroness", "bishop", "archbishop", "cardinal", "pope", "emperor",
    "empress", "graf", "graefin", "herzog", "grossherzog", "koenig", "kaiser", "freiherr", "fuerst", "jr", "sr", "dr",
    "prof", "mr", "mrs", "miss", "rev", "ii", "iii", "iv",
}  # fmt: skip


def is_subdivided(heading: str) -> bool:
    return bool(_SUBDIVISION.search(heading))


def names_another(written: str) -> bool:
    """As `Myrvang, Solveig (Spirit)` and `Myrvang, Solveig, estate` do."""
    return bool(_OTHERS.search(written))


def is_more_than_a_person(before_years: str, after_years: str) -> bool:
    """Both are without what stands in brackets."""
    parts = [part for part in before_years.split(",") if part.strip()]
    unexplained = [part for part in parts[2:] if not is_epithet(part)]
    if any(map(_JOINING.search, parts[:2] + unexplained)) or len(words_of(" ".join(unexplained))) > 1:
        return True
    if _repeats_surname(parts) or any(
        word.casefold() not in _ABBREVIATIONS for word in _FULL_STOP.findall(",".join(parts[1:]))
    ):
        return True
    return not all(map(is_epithet, after_years.split(","))) or any(map(str.isdecimal, words_of(after_years)))


def _repeats_surname(parts: list[str]) -> bool:
    """As in `Håvard Myrvang, Solveig Myrvang`, which is no surname with its forenames."""
    surnames = [words[-1] for words in map(words_of, parts[:2]) if len(words) > 1]
    return len(surnames) == 2 and surnames[0] == surnames[1]


def is_epithet(part: str) -> bool:
    """Whether it is a role, trade or rank, or says nothing. A title or a second name begins with a capital."""
    text = part.strip(" .-–?)")
    if not (words := words_of(text)):
        return True
    if _JOINING.match(text) or any(rest.strip()[:1].isupper() for rest in _JOINING.split(text)[1:]):
        return False
    return text[0].islower() or words[0] in _RANKS or (len(words) == 1 and bool(meanings_of(text)))
