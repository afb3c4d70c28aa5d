"""How a rebuilt file keeps a detail that its schema has no attribute for.

It is written as `fondsgraph: unit=cm; coverage=`, in `@altrender` (EAD) or in a processing instruction
before the element (EAC-CPF). An empty value says that the schema demanded one and the source had none.
"""

from collections.abc import Mapping
from urllib.parse import unquote

NAME = "fondsgraph"
PREFIX = f"{NAME}: "
_ESCAPES = str.maketrans({"%": "%25", ";": "%3B", ">": "%3E", "\n": "%0A"})


def encode(details: Mapping[str, str]) -> str:
    return "; ".join(f"{key}={value.translate(_ESCAPES)}" for key, value in sorted(details.items()))


def decode(text: str) -> dict[str, str]:
    pairs = (pair.partition("=") for pair in text.removeprefix(PREFIX).split(";"))
    return {key.strip(): unquote(value) for key, _, value in pairs}
