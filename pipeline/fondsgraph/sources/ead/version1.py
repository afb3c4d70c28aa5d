"""What EAD 1.0 says in a unit's attributes, and later versions in elements."""

import re

from fondsgraph.files.xml.parser import Element, attribute, line_of
from fondsgraph.model.description import Entry

UNIT_ATTRIBUTES = ("langmaterial", "legalstatus", "otherlegalstatus")


def unit_attributes(unit: Element) -> list[Entry]:
    languages, status, other_status = (attribute(unit, name) for name in UNIT_ATTRIBUTES)
    line = line_of(unit)
    entries = [
        Entry("language", details={"code": word.lower()}, line=line)
        if re.fullmatch("[A-Za-z]{2,3}", word)
        else Entry("language", word, line=line)
        for word in re.findall(r"[^\s,;]+", languages)
    ]
    statuses = (each for each in (status, other_status) if each not in {"", "otherlegalstatus"})
    return entries + [Entry("legalstatus", text, line=line) for text in statuses]
