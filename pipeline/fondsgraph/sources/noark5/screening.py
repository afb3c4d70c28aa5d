"""Decides what the public may see of a unit, by its screening and grading."""

import re
from enum import Enum, auto

from fondsgraph.model.description import Entry, Unit, shared_details, walk_entries
from fondsgraph.model.identity_numbers import holds_identity_number
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.rules.audience.marking import AudienceRules
from fondsgraph.sources.noark5.doubts import Doubt, Doubts
from fondsgraph.sources.noark5.elements import LEVELS, NOTES, NUMBERS
from fondsgraph.sources.noark5.fields import Fields

_GRADING = NOTES["gradering"].names
_MARKS = _GRADING | NOTES["skjerming"].names | {"skjerming"}
# Each kind of screening is written out, or given by its code.
_OF_TITLE = re.compile(r"tittel|^T(KL|M1|MO|R1|RO|D)$", re.IGNORECASE)
_OF_ALL = re.compile(r"midlertidig|^S$", re.IGNORECASE)
_REDACTED = re.compile("skjerm|sladd", re.IGNORECASE)
_MASK = re.compile(r"[*#@]{3}|x{5}|[\[(<](av)?skjerm", re.IGNORECASE)
_ELEVEN_DIGITS = re.compile(r"\d(?<!\d\d)\d{5} ?\d{5}(?!\d)")  # a digit first lets the search skip ahead
_E_MAIL = re.compile(r"\w@[\w-]+\.\w")
_TITLE_ONLY = "Skjermet. Bare nummer, dato og offentlig tittel vises."

_EMPTY = Doubt(
    "empty-screening",
    "A <skjerming> or <gradering> is empty. The unit was withheld.",
    "If it is open, take the element out.",
)
_UNMARKED = Doubt(
    "unmarked-screening",
    "A unit has no <skjerming>, but words are blanked out in its public title or in a file. It counts as screened.",
    "See it with --audience all.",
)
_NO_PUBLIC_TITLE = Doubt(
    "no-public-title",
    "A title is screened, and its <offentligTittel> is the same. The unit was withheld.",
    "Take the screened words out of <offentligTittel>.",
)


class Access(Enum):
    OPEN = auto()
    TITLE_ONLY = auto()
    CLOSED = auto()


def access_to(fields: Fields, rules: AudienceRules, doubts: Doubts) -> Access:
    """A mark counts wherever in the unit it stands, whatever it says is screened, and also when its time is past."""
    groups = list(fields.walk())
    marked = [each for each in groups if each.name in _MARKS or not _MARKS.isdisjoint(each.values)]
    public_title = squeeze(fields.first("offentligTittel"))
    if not marked:
        if not _MASK.search(public_title) and not any(_REDACTED.search(each.first("variantformat")) for each in groups):
            return Access.OPEN
        doubts.add(_UNMARKED, fields.line)
    elif not any(each.values for each in marked):
        doubts.add(_EMPTY, fields.line)
    kinds = [kind for each in marked for kind in each.values.get("skjermingMetadata", ())]
    is_graded = any(not _GRADING.isdisjoint((each.name, *each.values)) for each in marked)
    may_show_title = rules.public_titles and public_title and LEVELS[fields.name] in {"file", "item"}
    if is_graded or not may_show_title or any(map(_OF_ALL.search, kinds)):
        return Access.CLOSED
    if public_title == squeeze(fields.first("tittel")) and any(map(_OF_TITLE.search, kinds)):
        doubts.add(_NO_PUBLIC_TITLE, fields.line)
        return Access.CLOSED
    return Access.TITLE_ONLY


def show_title_only(unit: Unit) -> None:
    """Any other code than a running number might be made from a name."""
    for entry in unit.entries:
        is_number = entry.kind == "identifier" and entry.details["type"] in {*NUMBERS, "systemID"}
        if entry.kind not in {"title", "date"} and not is_number:
            for each in walk_entries([entry]):
                each.internal = True
    for part in unit.parts:
        part.internal = True
    details = shared_details(type="klausulering")
    unit.entries.append(Entry("accessrestrict", _TITLE_ONLY, details, line=unit.line))


def holds_person_number(text: str) -> bool:
    """Only a Norwegian one counts here, since many a case number of ten digits would pass for a Danish one."""
    return len(text) >= 11 and any(map(holds_identity_number, _ELEVEN_DIGITS.findall(text)))


def is_personal(value: str) -> bool:
    return ("@" in value and bool(_E_MAIL.search(value))) or holds_person_number(value)
