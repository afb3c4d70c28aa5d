"""The words of a document, as `--full-text` makes them searchable."""

import zlib
from collections.abc import Mapping, Sequence
from typing import NamedTuple

WordsByUnit = Mapping[str, Sequence[bytes]]
"""Packed, by the IRI of the unit."""


class Words(NamedTuple):
    origin: str
    """The file, message or record that has them. Two units may describe the same."""
    packed: bytes
    """An archive's words are all held at once, so they are kept compressed."""
    internal: bool = False
    """They are not public, even if their unit is."""

    @property
    def text(self) -> str:
        return unpack(self.packed)


def pack(text: str) -> bytes:
    return zlib.compress(text.encode(errors="replace"), level=3) if text else b""


def unpack(packed: bytes) -> str:
    return zlib.decompress(packed).decode() if packed else ""
