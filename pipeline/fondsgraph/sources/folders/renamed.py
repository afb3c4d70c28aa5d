"""Finds a file by the name that it had before it was converted."""

import re
from collections.abc import Sequence
from pathlib import Path

from fondsgraph.files.tree import File, printable
from fondsgraph.model.errors import ProfileError, SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.text.grammar import squeeze
from fondsgraph.sources.folders.opening import Examined, Renamings

_SUFFIX = re.compile(r"\.(?=\d*[a-z])[a-z0-9]{2,5}$")
_CONVERTED = re.compile(r"[ _.-]*\(?pdf[ _/-]?a(-?\d[abu]?)?\)?$")


def _stem(name: str) -> str:
    """What conversion to PDF/A leaves of a name: `Brev.doc`, `brev.doc.pdf` and `brev_pdfa.pdf` share it."""
    stem = _SUFFIX.sub("", _CONVERTED.sub("", _SUFFIX.sub("", name.casefold())))
    return re.sub(r"[\s_]+", " ", stem).strip()


def _steps(path: str) -> list[str]:
    return re.split(r"[\\/]", squeeze(printable(path)).casefold())


def read_renamings(path: Path) -> Renamings:
    """A new name is kept with its own folder, or else the old one's, since many folders may have the same."""
    from fondsgraph.files.sheets import csv_rows

    try:
        rows = csv_rows(path.read_bytes(), Log())
    except OSError as error:
        raise ProfileError(f"{path}: The list of renamed files cannot be read: {error.strerror}.") from None
    except SourceError as error:
        raise ProfileError(f"{path}:{error.line}: {error.message} {error.remedy}") from None
    renamings: Renamings = {}
    for line, cells in rows:
        names = [_steps(cell) for cell in cells if cell.strip()]
        if len(names) > 1:
            old, new = names[:2]
            renamings[old[-1], "/".join([*old[:-1], *new][-2:])] = line
    if not renamings:
        raise ProfileError(f"{path}: No row has two cells, with a file's old name and its new one.")
    return renamings


class FormerNames:
    """Of the files in one case."""

    def __init__(self, files: Sequence[File], renamings: Renamings, examined: Examined) -> None:
        self._files, self._renamings = files, renamings
        self._by_stem: dict[str, list[File]] = {}
        self._by_name_inside: dict[str, list[File]] = {}
        for file in files:
            self._by_stem.setdefault(_stem(file.name), []).append(file)
            if (inspection := examined.details_of(file)) and inspection.contents.former_name:
                self._by_name_inside.setdefault(_stem(printable(inspection.contents.former_name)), []).append(file)

    def candidates(self, name: str) -> list[File]:
        """By the archivist's list, or else by the file's name, or else by the name that it has inside."""
        listed = [file for file in self._files if self._is_listed(name, file)] if self._renamings else []
        return listed or self._by_stem.get(_stem(name), []) or self._by_name_inside.get(_stem(name), [])

    def _is_listed(self, name: str, file: File) -> bool:
        old, steps = name.casefold(), _steps(file.path)
        return (old, steps[-1]) in self._renamings or (old, "/".join(steps[-2:])) in self._renamings
