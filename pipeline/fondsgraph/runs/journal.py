"""What earlier runs of `convert` left in a folder, so that the next does only what has changed.

Each line is added as its source is done, which is how an interrupted run resumes. A line counts only while the digests
of all that went in, and of the file that came out, are the same. So a journal that is lost or damaged costs only time.
"""

import json
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from fondsgraph.checks.report import SourceReport, as_object
from fondsgraph.files.source import Source
from fondsgraph.files.writing import write_whole
from fondsgraph.model.errors import SourceError
from fondsgraph.model.findings import JOURNAL_FILE, Finding, Omission, Rule
from fondsgraph.model.limits import Limits
from fondsgraph.runs.digests import digest_of, input_digest

FORMAT_VERSION = 1


@dataclass
class Converted:
    file_name: str
    report: SourceReport
    documents: list[str]
    audience: str
    input_digest: str = ""
    """Empty if it is to be tried again in any case."""
    output_digest: str = ""


class Journal:
    def __init__(self, folder: Path, rules: Iterable[Rule]) -> None:
        """A rule may name what it withholds, so the journal has only its number."""
        self.folder, self.path = folder, folder / JOURNAL_FILE
        self._rules = list(rules)
        self._number_of = {rule: number for number, rule in enumerate(self._rules)}
        self._lines: dict[str, tuple[Converted, bytes]] = {}
        with suppress(OSError):
            read = ((self._from_line(line), line) for line in self.path.read_bytes().splitlines())
            self._lines = {each.file_name: (each, line + b"\n") for each, line in read if each}

    def _as_line(self, converted: Converted) -> bytes:
        rules = sorted(self._number_of[rule] for rule in converted.report._matched_rules if rule in self._number_of)
        content = {"format_version": FORMAT_VERSION, **vars(converted), "rules": rules}
        return json.dumps(content, default=as_object).encode() + b"\n"

    def _from_line(self, line: bytes) -> Converted | None:
        with suppress(ValueError, TypeError, LookupError, AttributeError):
            content = json.loads(line)
            if content.pop("format_version") == FORMAT_VERSION:
                report = SourceReport(**content["report"])
                report.findings = [Finding(**each) for each in content["report"]["findings"]]
                report.not_carried = [Omission(**each) for each in content["report"]["not_carried"]]
                report._matched_rules = {self._rules[number] for number in content.pop("rules")}
                return Converted(**content | {"report": report})
        return None

    def unchanged(self, tasks: Sequence[tuple[Source, str]], settings: str, limits: Limits) -> dict[str, Converted]:
        """By the name of the file that each source is converted to."""
        return {name: self._lines[name][0] for source, name in tasks if self._holds(source, name, settings, limits)}

    def _holds(self, source: Source, name: str, settings: str, limits: Limits) -> bool:
        with suppress(KeyError, OSError):
            earlier, path = self._lines[name][0], self.folder / name
            is_same_source = input_digest(source, settings, limits) == earlier.input_digest
            return is_same_source and (digest_of(path) if path.exists() else "") == earlier.output_digest
        return False

    def add(self, converted: Converted) -> None:
        """A source that failed keeps its earlier file, and so the line about it."""
        if not (self.folder / converted.file_name).exists():
            self._lines.pop(converted.file_name, None)
        if converted.input_digest:
            line = self._as_line(converted)
            self._lines[converted.file_name] = converted, line
            with suppress(OSError), self.path.open("ab") as file:
                file.write(b"\n" + line)  # after a line that may have been cut

    def left_over(self, written: Collection[str]) -> list[Converted]:
        """What earlier runs wrote and is still there, beside these files."""
        others = (each for name, (each, _) in sorted(self._lines.items()) if name not in written)
        return [each for each in others if each.output_digest and (self.folder / each.file_name).is_file()]

    def remove(self, earlier: Converted) -> bool:
        """Tells whether it did. A file that has been edited stays."""
        path = self.folder / earlier.file_name
        with suppress(OSError):
            if path.resolve().is_relative_to(self.folder.resolve()) and digest_of(path) == earlier.output_digest:
                path.unlink()
                del self._lines[earlier.file_name]
        return earlier.file_name not in self._lines

    def tidy(self) -> None:
        """One line for each file, in order, so that the same run leaves the same bytes."""
        content = b"".join(self._lines[name][1] for name in sorted(self._lines))
        with suppress(SourceError, OSError):
            if content != (self.path.read_bytes() if self.path.exists() else b""):
                write_whole(self.path, content)
