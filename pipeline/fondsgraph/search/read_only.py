"""Opens a search index without writing beside it, though tantivy takes a lock there even to read."""

import os
import shutil
import weakref
from pathlib import Path
from tempfile import mkdtemp

import tantivy

from fondsgraph.model.errors import StoreError
from fondsgraph.search.documents import open_index

_LOCK = ".tantivy-meta.lock"


class ReadOnlyIndex:
    def __init__(self, folder: Path) -> None:
        try:
            self.index = open_index(folder) if _can_lock(folder) else self._open_from_elsewhere(folder)
        except (OSError, ValueError) as error:
            remedy = "Let this account read all in the store, and write temporary files."
            raise StoreError(f"The search index in '{folder}' cannot be opened: {error}. {remedy}") from None

    def _open_from_elsewhere(self, folder: Path) -> tantivy.Index:
        """A state never changes, so the lock may as well be in a folder of links to its files."""
        elsewhere = Path(mkdtemp(prefix="fondsgraph-"))
        # Windows cannot delete files that are in use, so there they go later.
        weakref.finalize(self, shutil.rmtree, elsewhere, ignore_errors=True)
        for name in {"meta.json", *(path.name for path in folder.iterdir() if path.suffix != ".lock")}:
            _link_or_copy((folder / name).resolve(strict=True), elsewhere / name)
        index = open_index(elsewhere)
        if os.name != "nt":
            shutil.rmtree(elsewhere, ignore_errors=True)
        return index


def _can_lock(folder: Path) -> bool:
    """Locking a file that is there already changes nothing. `os.access` would not ask Windows for the rights."""
    try:
        (folder / _LOCK).open("r+b").close()
    except OSError:
        return False
    return True


def _link_or_copy(source: Path, target: Path) -> None:
    try:
        target.symlink_to(source)
    except OSError:  # Windows lets few accounts make links
        shutil.copyfile(source, target)
