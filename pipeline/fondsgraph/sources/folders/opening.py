"""What a run asks of an archive's files, beyond the profile, and what they turn out to hold."""

from dataclasses import dataclass, field

from fondsgraph.files.inspection.facts import Inspection
from fondsgraph.files.tree import File
from fondsgraph.model.text.words import Words

Renamings = dict[tuple[str, str], int]
"""The line of a list of renamed files, by the old name and the new one."""


@dataclass(frozen=True)
class Opening:
    with_words: bool = False
    renamed: Renamings = field(default_factory=dict)
    processes: int = field(default=1, repr=False)
    """It changes no result, so it is kept out of the digest of the settings."""


@dataclass
class Examined:
    """Of one archive."""

    inspections: dict[str, Inspection] = field(default_factory=dict)
    has_details: bool = False
    """False where the files were opened only for their words, which must leave the description as it is."""
    days_of_copying: set[str] = field(default_factory=set)

    def details_of(self, file: File) -> Inspection | None:
        return self.inspections.get(file.path) if self.has_details else None

    def words_of(self, file: File) -> tuple[Words, ...]:
        found = self.inspections.get(file.path)
        parts = (found.contents, *found.mailbox) if found else ()
        return tuple(Words(file.path, part.packed_words) for part in parts if part.packed_words)
