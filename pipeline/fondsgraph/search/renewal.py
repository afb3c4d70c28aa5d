"""The layout of an index. Tantivy cannot change an index's fields, so one in another layout is made anew."""

import json
from pathlib import Path

_LAYOUT = 3
_FILE = "layout.json"


def is_current(folder: Path) -> bool:
    try:
        return bool(json.loads((folder / _FILE).read_bytes()) == {"layout": _LAYOUT})
    except (OSError, ValueError):  # the first layouts had no such file
        return False


def mark_current(folder: Path) -> None:
    (folder / _FILE).write_text(json.dumps({"layout": _LAYOUT}), encoding="utf-8")
