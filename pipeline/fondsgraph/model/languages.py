"""Language codes of three letters, as EAD has them, and of two, as RDF and AtoM do."""

import re
from functools import lru_cache

_TAG = re.compile(r"([a-z]{2,3})(-[a-z]{4})?(-[a-z]{2}|-\d{3})?((?:-[a-z\d]{5,8}|-\d[a-z\d]{3})*)", re.ASCII)
# Every code of ISO 639-2 that has one in ISO 639-1, a B form before its T form. Any other is its own tag.
TWO_LETTERS = {
    "aar": "aa", "abk": "ab", "ave": "ae", "afr": "af", "aka": "ak", "amh": "am", "arg": "an", "ara": "ar",
    "asm": "as", "ava": "av", "aym": "ay", "aze": "az", "bak": "ba", "bel": "be", "bul": "bg", "bih": "bh",
    "bis": "bi", "bam": "bm", "ben": "bn", "tib": "bo", "bod": "bo", "bre": "br", "bos": "bs", "cat": "ca",
    "che": "ce", "cha": "ch", "cos": "co", "cre": "cr", "cze": "cs", "ces": "cs", "chu": "cu", "chv": "cv",
    "wel": "cy", "cym": "cy", "dan": "da", "ger": "de", "deu": "de", "div": "dv", "dzo": "dz", "ewe": "ee",
    "gre": "el", "ell": "el", "eng": "en", "epo": "eo", "spa": "es", "est": "et", "baq": "eu", "eus": "eu",
    "per": "fa", "fas": "fa", "ful": "ff", "fin": "fi", "fij": "fj", "fao": "fo", "fre": "fr", "fra": "fr",
    "fry": "fy", "gle": "ga", "gla": "gd", "glg": "gl", "grn": "gn", "guj": "gu", "glv": "gv", "hau": "ha",
    "heb": "he", "hin": "hi", "hmo": "ho", "hrv": "hr", "hat": "ht", "hun": "hu", "arm": "hy", "hye": "hy",
    "her": "hz", "ina": "ia", "ind": "id", "ile": "ie", "ibo": "ig", "iii": "ii", "ipk": "ik", "ido": "io",
    "ice": "is", "isl": "is", "ita": "it", "iku": "iu", "jpn": "ja", "jav": "jv", "geo": "ka", "kat": "ka",
    "kon": "kg", "kik": "ki", "kua": "kj", "kaz": "kk", "kal": "kl", "khm": "km", "kan": "kn", "kor": "ko",
    "kau": "kr", "kas": "ks", "kur": "ku", "kom": "kv", "cor": "kw", "kir": "ky", "lat": "la", "ltz": "lb",
    "lug": "lg", "lim": "li", "lin": "ln", "lao": "lo", "lit": "lt", "lub": "lu", "lav": "lv", "mlg": "mg",
    "mah": "mh", "mao": "mi", "mri": "mi", "mac": "mk", "mkd": "mk", "mal": "ml", "mon": "mn", "mar": "mr",
    "may": "ms", "msa": "ms", "mlt": "mt", "bur": "my", "mya": "my", "nau": "na", "nob": "nb", "nde": "nd",
    "nep": "ne", "ndo": "ng", "dut": "nl", "nld": "nl", "nno": "nn", "nor": "no", "nbl": "nr", "nav": "nv",
    "nya": "ny", "oci": "oc", "oji": "oj", "orm": "om", "ori": "or", "oss": "os", "pan": "pa", "pli": "pi",
    "pol": "pl", "pus": "ps", "por": "pt", "que": "qu", "roh": "rm", "run": "rn", "rum": "ro", "ron": "ro",
    "rus": "ru", "kin": "rw", "san": "sa", "srd": "sc", "snd": "sd", "sme": "se", "sag": "sg", "sin": "si",
    "slo": "sk", "slk": "sk", "slv": "sl", "smo": "sm", "sna": "sn", "som": "so", "alb": "sq", "sqi": "sq",
    "srp": "sr", "ssw": "ss", "sot": "st", "sun": "su", "swe": "sv", "swa": "sw", "tam": "ta", "tel": "te",
    "tgk": "tg", "tha": "th", "tir": "ti", "tuk": "tk", "tgl": "tl", "tsn": "tn", "ton": "to", "tur": "tr",
    "tso": "ts", "tat": "tt", "twi": "tw", "tah": "ty", "uig": "ug", "ukr": "uk", "urd": "ur", "uzb": "uz",
    "ven": "ve", "vie": "vi", "vol": "vo", "wln": "wa", "wol": "wo", "xho": "xh", "yid": "yi", "yor": "yo",
    "zha": "za", "chi": "zh", "zho": "zh", "zul": "zu",
}  # fmt: skip
THREE_LETTERS = {short: code for code, short in reversed(TWO_LETTERS.items())}
_WITHDRAWN = {"scc": "sr", "scr": "hr", "mol": "ro", "mo": "ro", "iw": "he", "in": "id", "ji": "yi"}
_LENGTHENED_IN_TABLES = {
    "nb", "nn", "no", "da", "sv", "fi", "is", "fo", "se", "en", "fr", "de", "nl", "es", "it", "pt", "la", "ru", "pl",
    "et",
}  # fmt: skip


@lru_cache(maxsize=256)
def language_tag(code: str) -> str:
    """As RDF wants it, from any part of ISO 639 or a locale such as `en_GB`. Empty for what is no language code."""
    if not (found := _TAG.fullmatch(code.strip().lower().replace("_", "-"))):
        return ""
    language, script, region, variants = found.groups("")
    language = TWO_LETTERS.get(language) or _WITHDRAWN.get(language, language)
    return language + script.title() + region.upper() + variants


def code_from_table(cell: str) -> str:
    """A language's IRI is made from its code, so those that have been published with two letters keep them."""
    return THREE_LETTERS[cell] if cell in _LENGTHENED_IN_TABLES else cell


def is_scandinavian(language: str) -> bool:
    return language_tag(language).partition("-")[0] in {"nb", "nn", "no", "da", "sv"}


IN_DANISH = {
    "dan": "dansk", "eng": "engelsk", "ger": "tysk", "fre": "fransk", "swe": "svensk", "nor": "norsk", "nob": "bokmål",
    "nno": "nynorsk", "fin": "finsk", "ice": "islandsk", "fao": "færøsk", "kal": "grønlandsk", "non": "oldnordisk",
    "spa": "spansk", "ita": "italiensk", "por": "portugisisk", "dut": "nederlandsk", "lat": "latin", "gre": "græsk",
    "grc": "oldgræsk", "rus": "russisk", "pol": "polsk", "cze": "tjekkisk", "hun": "ungarsk", "est": "estisk",
    "lav": "lettisk", "lit": "litauisk", "tur": "tyrkisk", "ara": "arabisk", "per": "persisk", "heb": "hebraisk",
    "chi": "kinesisk", "jpn": "japansk", "kor": "koreansk", "mul": "flere sprog", "und": "ubestemt sprog",
}  # fmt: skip
