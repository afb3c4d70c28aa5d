"""What fondsgraph has written in a folder: only that is replaced or pruned, and only what has changed is made again.

Each line is added as its file is done, which is how an interrupted run resumes. A file without a line, or whose digest
is no longer the line's, is the user's.
"""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from fondsgraph.checks.report import SourceReport, as_object
from fondsgraph.files.writing import write_whole
from fondsgraph.model.errors import SourceError, UsageError
from fondsgraph.model.findings import JOURNAL_FILE, Finding, Omission
from fondsgraph.model.traits import Traits
from fondsgraph.runs.digests import digest_of

FORMAT_VERSION = 2


@dataclass(eq=False)
class Written:
    """A file, or the lack of one where a source gave nothing to show."""

    file_name: str
    report: SourceReport
    documents: list[str] = field(default_factory=list)
    audience: str = ""
    input_digest: str = ""
    """Empty if it is to be made again in any case."""
    output_digest: str = ""
    """Empty if there is no file."""
    command: str = "convert"
    traits: dict[str, Traits] = field(default_factory=dict)
    withheld_documents: list[str] = field(default_factory=list)
    """Digests of their IRIs, by which `publish` takes them out of a store."""
    is_outdated: bool = False
    """The file is kept, but its source has changed or gone, so it is not published."""
    may_be_edited: bool = False
    """It was found without a line, as the first release left some, or after a journal was lost."""


class Journal:
    def __init__(self, folder: Path) -> None:
        self.folder, self.path = folder, folder / JOURNAL_FILE
        self._lines: dict[str, Written] = {}
        self._content: bytes | None = b""
        """What the file holds. Nothing, once it has been added to."""
        with suppress(OSError):
            self._content = self.path.read_bytes()
        for line in (self._content or b"").splitlines():
            if written := self._from_line(line):
                self._lines[written.file_name] = written

    def __iter__(self) -> Iterator[Written]:
        return iter([self._lines[name] for name in sorted(self._lines)])

    def get(self, file_name: str) -> Written | None:
        return self._lines.get(file_name)

    def _from_line(self, line: bytes) -> Written | None:
        with suppress(ValueError, TypeError, LookupError, AttributeError):
            content = json.loads(line)
            if (version := content.pop("format_version")) > FORMAT_VERSION:
                raise UsageError(f"'{self.folder}' was written by a later release. Upgrade fondsgraph.")
            report, rules = SourceReport(**content["report"]), content.pop("rules")
            report.findings = [Finding(**each) for each in content["report"]["findings"]]
            report.not_carried = [Omission(**each) for each in content["report"]["not_carried"]]
            report._matched_rules = set(rules if version > 1 else ())
            traits = {iri: Traits(*each) for iri, each in content.get("traits", {}).items()}
            if (self.folder / content["file_name"]).resolve().is_relative_to(self.folder.resolve()):
                return Written(**content | {"report": report, "traits": traits})
        return None

    def is_untouched(self, written: Written) -> bool:
        """Whether the file is as it was written, or is still not there."""
        path = self.folder / written.file_name
        with suppress(OSError):
            return not path.is_symlink() and (digest_of(path) if path.exists() else "") == written.output_digest
        return False

    def add(self, written: Written) -> None:
        self._lines[written.file_name] = written
        self._content = None
        with suppress(OSError), self.path.open("ab") as file:
            file.write(b"\n" + _as_line(written))  # after a line that may have been cut

    def forget(self, written: Written) -> None:
        if self._lines.get(written.file_name) is written:
            del self._lines[written.file_name]

    def delete(self, written: Written) -> bool:
        """Tells whether it did. A file that has been edited stays."""
        with suppress(OSError):
            if self.is_untouched(written) and not written.may_be_edited:
                (self.folder / written.file_name).unlink(missing_ok=True)
                self.forget(written)
                return True
        return False

    def tidy(self) -> None:
        """One line for each file, in order, so that the same run leaves the same bytes."""
        content = b"".join(map(_as_line, self))
        with suppress(SourceError, OSError):
            if content != self._content:
                write_whole(self.path, content)


def _as_line(written: Written) -> bytes:
    content = {"format_version": FORMAT_VERSION, **vars(written), "rules": sorted(written.report._matched_rules)}
    return json.dumps(content, default=as_object).encode() + b"\n"
