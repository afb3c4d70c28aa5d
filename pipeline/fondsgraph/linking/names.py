"""Takes a name apart, so that its order, initials and spelling do not hide it."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Literal, NamedTuple

from fondsgraph.linking.composites import is_epithet, is_more_than_a_person, is_subdivided, names_another
from fondsgraph.linking.words import folded, words_of
from fondsgraph.model.roles.meanings import meanings_of

_YEAR = r"(?<!\d)(\d{3,4})(?!\d)"
_LIFE = re.compile(
    rf"{_YEAR}\?? *(?:--?|[–—]) *(?:(?:ca?\.?|approximately)? *{_YEAR})?"
    rf"|\b(?:(?-i:b|f)|født|född|né|née|born|geb)\.? *{_YEAR}|(?:\b(?:(?-i:d)|død|died|gest)\.?|[-–†]) *{_YEAR}",
    re.IGNORECASE,
)
_ASIDE = re.compile(r"\(([^)]*)\)|\[([^]]*)]")
_YEARS_WERE_HERE = "\0"
_FULLER_FORM = re.compile(r"([^,(]+), *(\w)[^,(]*\.[^,(]*\((\2[^\d,)]+)\)(.*)")
_BETWEEN_UNITS = re.compile(r"(?<=[\w)]{4}|.{3} )\. +")
_TITLES = {"dr", "prof", "mr", "mrs", "miss", "sir", "hr", "fru", "frk", "ca", "approximately", "circa"}
_OF_A_WIFE = {"mrs", "fru"}
_NUMERAL = re.compile(r"\d+|i{2,3}|iv|vi{1,3}|ix|xi{1,3}|x[iv]{2,}|jr|sr|junior|senior")
_LEGAL_FORMS = {"as", "asa", "ab", "aps", "ltd", "inc", "gmbh", "the", "og", "and", "och", "und", "et"}

Reading = Literal["person", "body", "composite", "place", "term"]


class Name(NamedTuple):
    reading: Reading
    """What it was taken for. A composite is more than one agent's name, and is only ever the same as a whole."""
    words: tuple[str, ...]
    """Forenames first, whichever way it was written."""
    folded: tuple[str, ...]
    """The same, with variant spellings made one."""
    numerals: frozenset[str] = frozenset()
    aside: frozenset[str] = frozenset()
    """The words in brackets, which tell namesakes apart."""
    doubts: frozenset[str] = frozenset()
    """Words beside the name that may make it another's, as `Mrs.` and `(county)` do."""
    units: tuple[tuple[str, ...], ...] = ()
    """The folded words of the bodies above a body, from the top, and last its own."""
    born: int | None = None
    died: int | None = None


class _Pieces(NamedTuple):
    before_years: str
    after_years: str
    aside: frozenset[str]
    born: int | None
    died: int | None


def _pieces(written: str) -> _Pieces:
    text, born, died = unicodedata.normalize("NFC", written), None, None
    if life := _LIFE.search(text):
        first, last = life[1] or life[3], life[2] or life[4]
        born, died = int(first) if first else None, int(last) if last else None
        text = text.replace(life[0], _YEARS_WERE_HERE, 1)
    text_alone = _ASIDE.sub(lambda found: _YEARS_WERE_HERE if _YEARS_WERE_HERE in found[0] else " ", text)
    before, _, after = text_alone.partition(_YEARS_WERE_HERE)
    return _Pieces(before, after, _aside_of(text), born, died)


def _aside_of(text: str) -> frozenset[str]:
    return frozenset(word for found in _ASIDE.findall(text) for word in words_of(" ".join(found)))


def _numerals(words: Iterable[str]) -> frozenset[str]:
    return frozenset(filter(_NUMERAL.fullmatch, words))


def _name(reading: Reading, words: Iterable[str]) -> Name:
    kept = tuple(words)
    return Name(reading, kept, tuple(map(folded, kept)))


def personal_name(written: str) -> Name:
    before, after, aside, born, died = _pieces(written)
    if is_subdivided(written) or names_another(written) or is_more_than_a_person(before, after):
        return _name("composite", words_of(written))
    everything = words_of(f"{before} {after}")
    numerals = _numerals(everything)
    parts = [(part, [word for word in words_of(part) if word not in numerals]) for part in before.split(",")]
    parts = [(part, own) for part, words in parts if (own := [word for word in words if word not in _TITLES])]
    doubts = {word for part, words in parts[2:] if not is_epithet(part) for word in words}
    return _name("person", (word for _, words in reversed(parts[:2]) for word in words))._replace(
        numerals=numerals,
        aside=aside.union(*(words for part, words in parts[2:] if not meanings_of(part.strip(" .")))),
        doubts=frozenset(doubts | _OF_A_WIFE.intersection(everything)),
        born=born,
        died=died,
    )


def fuller_form(written: str) -> str:
    """`Myrvang, Solveig Karin` for `Myrvang, S. K. (Solveig Karin)`. Empty if there is none."""
    found = _FULLER_FORM.fullmatch(written)
    return f"{found[1]}, {found[3]}{found[4]}" if found else ""


def body_name(written: str) -> Name:
    if is_subdivided(written) or any(names_another("".join(found)) for found in _ASIDE.findall(written)):
        return _name("composite", words_of(written))
    before, after, aside, born, died = _pieces(written)
    text = re.sub(r"\ba[/.]s\b", "as", f"{before} {after}", flags=re.IGNORECASE)
    numerals = _numerals(words_of(text))
    left_out = numerals | _LEGAL_FORMS
    parts = ([word for word in words_of(part) if word not in left_out] for part in _BETWEEN_UNITS.split(text))
    units = list(filter(None, parts))
    return _name("body", (word for unit in units for word in unit))._replace(
        numerals=numerals, aside=aside, units=tuple(tuple(map(folded, unit)) for unit in units), born=born, died=died
    )


def place_name(written: str) -> Name:
    """`Bergen, Norge` is `Bergen (Norge)`. Subdivisions are part of the name, as in `Bergen, rådhuset`."""
    if is_subdivided(written):
        return _name("place", words_of(written))
    name, *parts = _ASIDE.sub(" ", written).split(",")
    in_brackets = [part for found in _ASIDE.findall(written) for part in re.split("[,;:]", "".join(found))]
    common = [] if written.islower() else [part for part in parts + in_brackets if _is_no_proper_name(part)]
    return _name("place", words_of(" ".join([name, *(part for part in parts if part in common)])))._replace(
        aside=_aside_of(written).union(*(words_of(part) for part in parts if part not in common)),
        doubts=frozenset(word for part in in_brackets if part in common for word in words_of(part)),
    )


def _is_no_proper_name(part: str) -> bool:
    words = part.split()
    return any(word[0].islower() for word in words[:1] + words[-1:])


def term_name(written: str) -> Name:
    """`Music, Folk` is `Folk music`. Years and subdivisions are part of the name."""
    parts = _ASIDE.sub(" ", written).split(",")
    if len(parts) == 2 and not is_subdivided(written) and not re.search(r"\d", written):
        parts.reverse()
    return _name("term", words_of(" ".join(parts)))._replace(aside=_aside_of(written))
