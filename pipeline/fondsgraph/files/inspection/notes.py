"""What a reader of one format writes down as it goes, so that a fault halfway costs only the rest."""

import re
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from fondsgraph.files.inspection.facts import Contents

_MOMENT = re.compile(r"(\d{4})[-:/.]?(\d\d)[-:/.]?(\d\d)(?:[T ]?(\d\d):?(\d\d))?")


class Enclosure(NamedTuple):
    """A file inside another."""

    name: str
    data: bytes
    media_type: str = ""
    is_whole: bool = True
    """False where the data has its words, but is not the file byte for byte."""


@dataclass
class Notes:
    room: int
    """How many more characters of words are wanted."""
    contents: Contents = field(default_factory=Contents)
    texts: list[str] = field(default_factory=list)
    enclosures: list[Enclosure] = field(default_factory=list)

    @property
    def wants_words(self) -> bool:
        return self.room > 0

    def add_words(self, text: str) -> None:
        if self.wants_words:
            self.texts.append(text[: self.room])
            self.room -= len(text)

    def set_dates(self, source: str, created: datetime | None, modified: datetime | None = None) -> None:
        self.contents.date_source = source
        self.contents.created, self.contents.modified = _to_the_minute(created), _to_the_minute(modified)


def _to_the_minute(moment: datetime | None) -> str:
    return moment.replace(tzinfo=None).isoformat(timespec="minutes") if moment else ""


def moment_in(text: str | None) -> datetime | None:
    """From the year downwards, as ISO 8601, PDF and EXIF write it. It must have a day."""
    if not (found := _MOMENT.search(text or "")):
        return None
    year, month, day, hour, minute = map(int, found.groups("0"))
    try:
        return datetime(year, month, day, hour, minute)
    except ValueError:
        return None
