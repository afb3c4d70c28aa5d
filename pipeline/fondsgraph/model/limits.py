"""Bounds on input, above what archives bring. A profile's `[limits]` changes them."""

from dataclasses import dataclass

from fondsgraph.model.errors import SourceError

MEBIBYTE = 1024 * 1024


@dataclass(frozen=True, slots=True)
class Limits:
    file_mib: int = 2048
    unpacked_mib: int = 8192
    nesting: int = 250
    inspect_seconds: int = 60
    inspect_mib: int = 1024
    text_mib: int = 16

    def exceeded(self, key: str, what: str, line: int = 0) -> SourceError:
        unit = "MiB" if key.endswith("mib") else "seconds" if key.endswith("seconds") else "levels"
        message = f"{what} is past the limit of {getattr(self, key)} {unit}."
        return SourceError("past-limit", message, f"If the file is sound, raise limits.{key} in the profile.", line)
