"""Where a graph's source lay. A store keeps that as digests, since a path may name what is withheld."""

import os
from functools import lru_cache
from pathlib import Path
from zlib import crc32

Place = str
"""The digest of each name in the path, from the top, with spaces between."""


def place_of(path: Path) -> Place:
    path = Path(os.path.normpath(path.absolute()))
    return f"{_folder_place(path.parent)} {_digest(path)}"


@lru_cache(maxsize=256)
def _folder_place(folder: Path) -> Place:
    return " ".join(map(_digest, (*reversed(folder.parents), folder)))


def _digest(path: Path) -> str:
    return f"{crc32(os.fsencode(os.path.normcase(path.name or path))):08x}"


def last_name(place: Place) -> str:
    return place.rpartition(" ")[2]


def is_within(place: Place, other: Place) -> bool:
    """Or the same."""
    return bool(place) and place.startswith(other)


def is_gone_from_beside(place: Place, path: Path) -> bool:
    """Whether it lay in the same folder as the path, and that folder has no such file now."""
    if place.rpartition(" ")[0] != place_of(path).rpartition(" ")[0]:
        return False
    try:
        return place not in map(place_of, path.parent.iterdir())
    except OSError:
        return False
