"""Tells from its name and its words whether a column that no crosswalk knows says what is public."""

import re

from fondsgraph.model.terms import means_draft
from fondsgraph.model.text.keys import name_key

# Each is held against a whole name or cell, without its spaces and punctuation.
_CLOSED = re.compile(
    r"closed|restricted|confidential|internal|embargo(ed)?|hidden|unpublished|not?n?public|notpublished|internt?"
    r"|sperret|sperra|spærret|spärrad|gesperrt|klausul(ert|eret)|skjermet|skjerma|gradert|lukket|stengt|skjult"
    r"|fortrolig|hemmelig|konfidensiel+|sekretess|vertraulich|taushets(plikt|belagt)|unntatt(fra)?(off\w*)?"
    r"|(ikke|u)(offentlig|publisert|publiceret)|nonpublié|uoff"
)
# A closed word with its term or its ground, as in "Klausulert til 2060", or the section of the Norwegian act alone.
_CLOSED_ON_TERMS = re.compile(
    rf"({_CLOSED.pattern})((inn|ind|fram|frem)?(till?|until|bis)\d{{4,8}}|(i|for)?\d+(år|years)|(etter|iht|jf)\w+)"
    r"|(uoff|(uoff)?offl)\d\w*"
)
_OPEN = re.compile(
    r"published|public|open|unrestricted|external|publi(sert|ceret|cerad|é|cado)|veröffentlicht|offentlig|åpent?|åben"
    r"|öppen|fri|ugradert|ingen"
)
_YES = re.compile(r"yes|y|true|ja|j|x|1|sann|sand")
_NO = re.compile(r"no|n|false|nei|nej|0|usann|falsk|ingen|none")
_SAYS_CLOSED = re.compile(
    rf"(is|er)?({_CLOSED.pattern}|draft|utkast|kladde?|private?|restrictions?|klausul(ering)?|sperring|skjerming"
    r"|gradering|accessrestrictions?|((tilgangs|adgangs)?restriksjon|(tilgangs|adgangs)begrensning)(er)?)"
)
_SAYS_OPEN = re.compile(r"(is|er)?(published?|publish|public|publiser[te]?s?|publiceret|offentlig|visible|synlig|åpen)")
_SAYS_STATUS = re.compile(
    r"\w*(pub(li\w*)?|access|tilgangs?|adgangs?)(status|state|level|code|kode|nivå)\w*|statu[st]\w*publi\w*"
    r"|(lese)?tilgang|adgang|access|audience|visibility|synlighet|publisering|offentlighe[td]|veröffentlichungsstatus"
)
_SAYS_ANY_STATUS = re.compile(r"statu[st]\d*")
_FOR_STAFF = re.compile(r"\w*(intern(?!et|at|e?r(t|ing)|ment|ee)|confidential|fortrolig|konfidensi|staffonly)\w*")


def means_closed(cell: str) -> bool:
    word = name_key(cell)
    return means_draft(cell) or bool(_CLOSED.fullmatch(word) or _CLOSED_ON_TERMS.fullmatch(word))


def names_status(column: str, lacks_status: bool = False) -> bool:
    """A bare `Status` may be any kind of status, and counts only where the crosswalk's own is missing."""
    patterns = [_SAYS_CLOSED, _SAYS_OPEN, _SAYS_STATUS, *([_SAYS_ANY_STATUS] if lacks_status else [])]
    return any(pattern.fullmatch(name_key(column)) for pattern in patterns)


def names_publication(column: str) -> bool:
    """As `Publisert` does, where no cross means no."""
    return bool(_SAYS_OPEN.fullmatch(name_key(column)))


def means_open(cell: str, column: str) -> bool:
    """`Ja` is open under `Publisert`, and `Nei` under `Sperret`."""
    word, name = name_key(cell), name_key(column)
    answer = _NO if _SAYS_CLOSED.fullmatch(name) else _YES if _SAYS_OPEN.fullmatch(name) else _OPEN
    return bool(_OPEN.fullmatch(word) or answer.fullmatch(word))


def plainly_closes(column: str, cell: str) -> bool:
    """As `Gradering: Fortrolig`, `Skjermet: Ja` and `Offentlig: Nei` do."""
    word, name = name_key(cell), name_key(column)
    answer = _YES if _SAYS_CLOSED.fullmatch(name) else _NO if _SAYS_OPEN.fullmatch(name) else None
    return names_status(column) and (means_closed(cell) or bool(answer and answer.fullmatch(word)))


def names_internal_values(column: str) -> bool:
    """As `Intern merknad` does."""
    return bool(_FOR_STAFF.fullmatch(name_key(column))) and not names_status(column)
