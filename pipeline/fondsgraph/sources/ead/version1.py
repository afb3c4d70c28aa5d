"""What EAD 1.0 says in a unit's attributes, and later versions in elements."""

import re

from fondsgraph.files.xml.parser import Element, attribute, line_of
from fondsgraph.model.description import Entry

UNIT_ATTRIBUTES = ("langmaterial", "legalstatus", "otherlegalstatus")
_CODE = re.compile("[A-Za-z]{2,3}")


def unit_attributes(unit: Element) -> list[Entry]:
    languages, status, other_status = (attribute(unit, name) for name in UNIT_ATTRIBUTES)
    line = line_of(unit)
    statuses = (each for each in (status, other_status) if each not in {"", "otherlegalstatus"})
    return _languages(languages, line) + [Entry("legalstatus", text, line=line) for text in statuses]


def _languages(written: str, line: int) -> list[Entry]:
    """Codes and names. Among longer words a short one is no code: `en` and `et` are French, and no languages."""
    phrases = [phrase.split() for phrase in re.split("[,;]", written)]
    if any(any(map(_CODE.fullmatch, words)) and not all(map(_CODE.fullmatch, words)) for words in phrases):
        return [Entry("language_note", written, line=line)]
    return [
        Entry("language", details={"code": word.lower()}, line=line)
        if _CODE.fullmatch(word)
        else Entry("language", word, line=line)
        for words in phrases
        for word in words
    ]
