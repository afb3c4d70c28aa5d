"""Short forms of a name: to compare it by, and to use in an address."""

import re
import unicodedata
from functools import lru_cache
from hashlib import blake2b


def name_key(name: str) -> str:
    """A field's or column's name, whatever its letter case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", name.casefold())


_LETTERS = str.maketrans({"æ": "ae", "ø": "o", "ß": "ss", "œ": "oe", "đ": "d", "ŋ": "n", "ŧ": "t"})


@lru_cache(maxsize=16384)
def name_segment(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name.lower().translate(_LETTERS)).encode("ascii", "ignore").decode()
    return "-".join([*re.findall("[a-z0-9]+", letters[:40]), short_digest(name)])


def short_digest(text: str) -> str:
    return blake2b(text.encode(), digest_size=6).hexdigest()
