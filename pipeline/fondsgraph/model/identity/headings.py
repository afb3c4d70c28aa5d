"""The wording by which a term, or a name from a vocabulary, is the same in every file."""

import re
import unicodedata
from functools import lru_cache

from fondsgraph.model.description import Entry, of_kind

_DASH = re.compile("—|(?<= )–(?= )")
_AROUND_MARK = re.compile(r" (?=\W)|(?<=\W) ")
_ABBREVIATION = re.compile(
    r"(\b[^\W\d]|\.\w*|\b(inc|ltd|co|corp|bros|jr|sr|st|dept|etc|ca|cent|mm|osv))\.$", re.IGNORECASE
)


@lru_cache(maxsize=16384)
def heading_key(wording: str) -> str:
    """The same but for case, spacing and a closing full stop."""
    words = " ".join(unicodedata.normalize("NFC", wording).lower().split())
    return _AROUND_MARK.sub("", _DASH.sub("--", words)).removesuffix(".")


def holder_key(name: str) -> str:
    """The punctuation between an archive and its department is often the reader's, and not the source's."""
    return " ".join(re.findall(r"\w+", unicodedata.normalize("NFC", name).lower()))


def heading_of(mention: Entry, is_name: bool) -> str:
    """As a catalogue would print it: a name with its years, and a subject with its subdivisions."""
    parts = [part.text for part in of_kind(mention.children, "name_part")]
    wording = mention.details.get("normal") or ("--".join(parts) if parts and not is_name else mention.text)
    return f"{wording}, {mention.details['life']}" if wording and "life" in mention.details else wording


def without_closing_stop(wording: str) -> str:
    return wording if _ABBREVIATION.search(wording) else wording.removesuffix(".").rstrip()


def agency_key(code: str, country: str) -> str:
    """An ISIL begins with its country, which sources often give in an attribute of its own."""
    code = re.sub(r"\s+", "-", code.strip().upper())
    country = country.strip().upper()
    return f"{country}-{code}" if code and len(country) == 2 and not code.startswith(f"{country}-") else code
