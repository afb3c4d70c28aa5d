"""A folder that a run writes to. One run has it at a time, and nothing of the user's in it is replaced."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Literal

from fondsgraph.checks.report import SourceReport
from fondsgraph.files.names import numbered
from fondsgraph.files.writing import make_folder, put_in_place
from fondsgraph.model.errors import FondsgraphError, SourceError, UsageError
from fondsgraph.model.findings import LOCK_FILE, REPORT_FILES, Finding
from fondsgraph.model.traits import Traits, are_different, have_one_title, look_alike
from fondsgraph.rico.iris import base_of, main_documents
from fondsgraph.runs.digests import digest_of
from fondsgraph.runs.journal import Journal, Written

Obstacle = Literal["", "was not written by fondsgraph", "has been edited", "holds another archive", "holds more"]
_SECONDS_TO_WAIT = 1
"""For the workers of a run that was killed."""
_PAGE_MARK = b"<title>fondsgraph "
_REMEDIES = {
    "holds another archive": "To keep them apart, give each archive a folder of its own.",
    "holds more": "It has what is not public, and the new file lacks that. Keep the two in different folders.",
}


@contextmanager
def output_folder(path: Path) -> Iterator["OutputFolder"]:
    from filelock import FileLock, Timeout

    make_folder(path)
    lock = FileLock(path / LOCK_FILE, timeout=_SECONDS_TO_WAIT)
    try:
        lock.acquire()
    except Timeout:
        raise FondsgraphError(f"Another run is writing to '{path}'. Try again when it has ended.") from None
    except OSError as error:
        raise UsageError(f"The folder '{path}' cannot be written to: {error.strerror}.") from None
    try:
        folder = OutputFolder(path)
        try:
            yield folder
        finally:
            folder.journal.tidy()
    finally:
        with suppress(OSError):
            (path / LOCK_FILE).unlink()
        lock.release()


class OutputFolder:
    def __init__(self, path: Path) -> None:
        self.path, self.journal = path, Journal(path)
        self._adopt_without_lines()

    def _adopt_without_lines(self) -> None:
        """The first release kept no lines for reports and rebuilt files. Its report names them, and came last."""
        report_path, page_path = (self.path / name for name in REPORT_FILES)
        with suppress(OSError):
            if not self.journal.get(page_path.name) and _PAGE_MARK in page_path.read_bytes()[:1000]:
                self.adopt(Written(page_path.name, SourceReport(""), command="report"))
        with suppress(OSError, ValueError, LookupError, TypeError):
            if self.journal.get(report_path.name) or "fondsgraph" not in (
                report := json.loads(report_path.read_bytes())
            ):
                return
            names = [name for source in report["sources"] for name in source["outputs"]]
            self.adopt(Written(report_path.name, SourceReport(""), command="report"))
            for name in names if report["command"] == "rebuild" else ():
                path = self.path / name
                if not self.journal.get(name) and path.is_file() and path.resolve().is_relative_to(self.path.resolve()):
                    is_later = path.stat().st_mtime_ns > report_path.stat().st_mtime_ns
                    self.adopt(Written(name, SourceReport(""), command="rebuild", may_be_edited=is_later))

    def adopt(self, line: Written) -> None:
        line.output_digest = digest_of(self.path / line.file_name)
        self.journal.add(line)

    def obstacle(self, name: str, new: Written) -> Obstacle:
        """What keeps the new file from having the name. Empty if nothing does."""
        path, earlier = self.path / name, self.journal.get(name)
        if not os.path.lexists(path):
            return ""
        if not earlier or not earlier.output_digest or earlier.command != new.command:
            return "" if self._has(path, new) else "was not written by fondsgraph"
        if not self.journal.is_untouched(earlier):
            return "" if self._has(path, new) else "has been edited"
        if earlier.output_digest == new.output_digest:
            return ""
        if new.command == "rebuild" and (earlier.audience, new.audience) == ("all", "public"):
            return "holds more"
        return "" if is_same_archive(earlier, new) else "holds another archive"

    @staticmethod
    def _has(path: Path, new: Written) -> bool:
        with suppress(OSError):
            return not path.is_symlink() and digest_of(path) == new.output_digest
        return False

    def put(self, unfinished: Path | None, new: Written) -> list[Finding]:
        """`new` has a name with no obstacle. With no file for it, the earlier one is taken away."""
        path, earlier, findings = self.path / new.file_name, self.journal.get(new.file_name), []
        if earlier and earlier.may_be_edited and path.exists() and earlier.output_digest != new.output_digest:
            aside = next(name for name in numbered(f"{new.file_name}.earlier") if not os.path.lexists(self.path / name))
            put_in_place(path, self.path / aside)
            message = f"Nothing tells whether the earlier {new.file_name} was edited, so it was kept as {aside}."
            findings.append(Finding("warning", "kept-both", message, "Delete that if it has no edits.", aside))
        if unfinished:
            put_in_place(unfinished, path)
        elif earlier and path.exists() and not self.journal.delete(earlier):
            raise SourceError("unwritable", f"'{new.file_name}' cannot be deleted.", "Close it, and run again.")
        self.journal.add(new)
        return findings


def kept_both(name: str, obstacle: Obstacle, written_as: str) -> Finding:
    message = f"{name} {obstacle}, so it was kept. The new file is {written_as}."
    remedy = _REMEDIES.get(obstacle, "Move or delete it when you no longer need it.")
    return Finding("warning", "kept-both", message, remedy, name)


def is_same_archive(earlier: Written, new: Written) -> bool:
    """Of two results with one name. An archive stays itself when its identifier or the base IRI changes."""
    old_documents, new_documents = _by_key(earlier), _by_key(new)
    if not old_documents or not new_documents:
        return not old_documents
    if shared := old_documents.keys() & new_documents.keys():
        return not any(are_different(old_documents[key], new_documents[key], "same name") for key in shared)
    pairs = zip(old_documents.values(), new_documents.values(), strict=False)
    return any(look_alike(old, now) and (have_one_title(old, now) or not old.titles) for old, now in pairs)


def _by_key(written: Written) -> dict[str, Traits]:
    documents = main_documents(written.documents)
    return {iri.removeprefix(base_of(iri)): written.traits.get(iri, Traits()) for iri in documents}
