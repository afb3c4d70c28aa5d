"""What a run asks of an archive's files, beyond the profile."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Opening:
    with_words: bool = False
    renamed: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The paths that conversion gave to the attachments of each name."""
    processes: int = field(default=1, repr=False)
    """It changes no result, so it is kept out of the digest of the settings."""
