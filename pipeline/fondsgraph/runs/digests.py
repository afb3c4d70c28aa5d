"""Tells whether a source, a result or the settings have changed."""

import os
from collections.abc import Iterable
from datetime import date
from functools import partial
from pathlib import Path

import pyoxigraph as ox
from lxml import etree
from xxhash import xxh128

from fondsgraph._bundle import program_digest
from fondsgraph.files.source import Source
from fondsgraph.files.tree import is_hidden
from fondsgraph.model.errors import SourceError
from fondsgraph.model.limits import Limits
from fondsgraph.runs.settings import Settings
from fondsgraph.sources.registry import ARCHIVE_FORMATS

_PIECE = 100_000
"""In bytes. A larger one would get new pages from the system each time."""


def settings_digest(settings: Settings) -> str:
    year = date.today().year if settings.profile.audience.younger_than else 0
    return xxh128(ascii([program_digest(), ox.__version__, etree.LXML_VERSION, settings, year]).encode()).hexdigest()


def input_digest(source: Source, settings: str, limits: Limits) -> str:
    """Of a file's content, whatever its path and time. Empty if it cannot be read."""
    try:
        contents = [_content_digest(part, limits) for part in source.parts or [source]]
    except (OSError, SourceError):
        return ""
    names = [part.name for part in (source, *source.parts)]
    return xxh128(
        ascii([settings, names, source.kind, sorted(source.references.items()), contents]).encode()
    ).hexdigest()


def _content_digest(source: Source, limits: Limits) -> str:
    return (
        _tree_digest(source.path) if source.kind in ARCHIVE_FORMATS else digest_of_pieces(source.pieces(limits, _PIECE))
    )


def _tree_digest(top: Path) -> str:
    """An archive may hold terabytes, so its files are known by their sizes, times and rights."""
    digest = xxh128(os.fsencode(top.resolve().name))
    for parent, folders, files in os.walk(top):
        folders.sort()
        for path in (Path(parent, name) for name in (*folders, *sorted(files))):
            facts = path.lstat()
            known_by = path.relative_to(top).as_posix(), facts.st_size, facts.st_mtime_ns, facts.st_ctime_ns
            digest.update(ascii(known_by).encode())
        folders[:] = [name for name in folders if not is_hidden(name)]
    return digest.hexdigest()


def digest_of(path: Path) -> str:
    with path.open("rb", buffering=0) as file:
        return digest_of_pieces(iter(partial(file.read, _PIECE), b""))


def digest_of_pieces(pieces: Iterable[bytes]) -> str:
    digest = xxh128()
    for piece in pieces:
        digest.update(piece)
    return digest.hexdigest()


def digest_of_bytes(content: bytes) -> str:
    return digest_of_pieces([content])
