"""Language codes of three letters, as EAD has them, and of two, as RDF and AtoM do."""

import re
from functools import lru_cache

_TAG = re.compile(r"[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2})?")
TWO_LETTERS = {
    "nob": "nb", "nno": "nn", "nor": "no", "dan": "da", "swe": "sv", "fin": "fi", "ice": "is", "isl": "is",
    "fao": "fo", "sme": "se", "eng": "en", "fre": "fr", "fra": "fr", "ger": "de", "deu": "de", "dut": "nl",
    "nld": "nl", "spa": "es", "ita": "it", "por": "pt", "lat": "la", "rus": "ru", "pol": "pl", "est": "et",
}  # fmt: skip
THREE_LETTERS = {short: code for code, short in reversed(TWO_LETTERS.items())}


@lru_cache(maxsize=256)
def language_tag(code: str) -> str:
    """As RDF wants it. Empty for what is no language code."""
    tag = TWO_LETTERS.get(code.lower(), code)
    return tag if _TAG.fullmatch(tag) else ""


def is_scandinavian(language: str) -> bool:
    return TWO_LETTERS.get(language, language).partition("-")[0] in {"nb", "nn", "no", "da", "sv"}


IN_DANISH = {
    "dan": "dansk", "eng": "engelsk", "ger": "tysk", "fre": "fransk", "swe": "svensk", "nor": "norsk", "nob": "bokmål",
    "nno": "nynorsk", "fin": "finsk", "ice": "islandsk", "fao": "færøsk", "kal": "grønlandsk", "non": "oldnordisk",
    "spa": "spansk", "ita": "italiensk", "por": "portugisisk", "dut": "nederlandsk", "lat": "latin", "gre": "græsk",
    "grc": "oldgræsk", "rus": "russisk", "pol": "polsk", "cze": "tjekkisk", "hun": "ungarsk", "est": "estisk",
    "lav": "lettisk", "lit": "litauisk", "tur": "tyrkisk", "ara": "arabisk", "per": "persisk", "heb": "hebraisk",
    "chi": "kinesisk", "jpn": "japansk", "kor": "koreansk", "mul": "flere sprog", "und": "ubestemt sprog",
}  # fmt: skip
