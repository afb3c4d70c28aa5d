"""What a run has to tell the archivist."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from fondsgraph.model.errors import SourceError

REPORT_FILES = ("report.json", "report.html")
JOURNAL_FILE = ".fondsgraph-journal"
LOCK_FILE = ".fondsgraph-lock"
RUN_FILES = (*REPORT_FILES, JOURNAL_FILE, LOCK_FILE)
"""What a run leaves beside its results."""
Severity = Literal["error", "violation", "warning"]
Rule = tuple[str, str]
"""One that withholds: its key in the profile, or `plan`, and its value."""
ONLY_LAYOUT = "It only steers layout."
ONLY_ENCODING = "It only names a code list, or the like field in another standard."
"""The reasons for an omission by which no content is lost."""
MOST_APART = 3
"""More faults of one kind than this are a habit, and one finding."""


@dataclass(frozen=True, slots=True)
class Finding:
    """One thing that is wrong: a failed source (error), a broken shape (violation) or doubtful data (warning)."""

    severity: Severity
    kind: str
    message: str
    remedy: str
    source: str = ""
    line: int = 0
    unit: str = ""
    field: str = ""
    """What to mend in the unit, if that is known: a field of the crosswalk, or `level`."""
    iri: str = ""
    """The unit's or agent's, if it has one yet. It is relative to the base."""
    _gathered: tuple["Finding", ...] = dataclasses.field(default=(), repr=False, compare=False)

    def singly(self) -> tuple["Finding", ...]:
        """One for each place that it speaks of. A finding that was read from a journal gives only itself."""
        return self._gathered or (self,)


def gathered(singles: Sequence[Finding], message: str, source: str) -> Finding:
    """One finding for a habit of a whole source."""
    first = singles[0]
    return Finding(first.severity, first.kind, message, first.remedy, source, first.line, _gathered=tuple(singles))


@dataclass(slots=True)
class Omission:
    """Something that was not carried. It names places and never quotes a value, which might not be public."""

    what: str
    reason: str
    count: int = 0
    lines: list[int] = field(default_factory=list)

    @property
    def is_layout(self) -> bool:
        """It is of the file's layout or encoding, and not of its content."""
        return self.reason in {ONLY_LAYOUT, ONLY_ENCODING}


class Log:
    """Collects the findings and omissions of one source."""

    def __init__(self, source: str = "") -> None:
        self.source = source
        self.findings: list[Finding] = []
        self.omissions: dict[tuple[str, str], Omission] = {}
        self.matched_rules: set[Rule] = set()

    def warn(
        self, kind: str, message: str, remedy: str, line: int = 0, unit: str = "", path: str = "",
        *, field: str = "", iri: str = "",
    ) -> None:  # fmt: skip
        self.findings.append(Finding("warning", kind, message, remedy, self.source_at(path), line, unit, field, iri))

    def add(self, other: "Log") -> None:
        self.findings += other.findings
        for key, omission in other.omissions.items():
            self.omit(*key, count=omission.count)
            self.omissions[key].lines += omission.lines

    def source_at(self, path: str) -> str:
        """For a source that is a folder."""
        return f"{self.source}/{path}" if path else self.source

    def fail(self, error: SourceError) -> None:
        self.findings.append(Finding("error", error.kind, error.message, error.remedy, self.source, error.line))

    def omit(self, what: str, reason: str, line: int = 0, count: int = 1) -> None:
        omission = self.omissions.get((what, reason))
        if omission is None:
            omission = self.omissions[what, reason] = Omission(what, reason)
        omission.count += count
        if line and omission.lines[-1:] != [line]:
            omission.lines.append(line)


def and_more(shown: int, total: int) -> str:
    """Ends a list that names only the first few."""
    return f" and {total - shown} more" if total > shown else ""
