"""What the reader has to tell the archivist. A habit of one system is one finding, and none quotes a value."""

from collections import Counter
from typing import NamedTuple

from fondsgraph.model.findings import Log


class Doubt(NamedTuple):
    kind: str
    message: str
    remedy: str


class Doubts:
    def __init__(self) -> None:
        self._counts, self._first_lines = Counter[Doubt](), dict[Doubt, int]()

    def add(self, doubt: Doubt, line: int) -> None:
        self._counts[doubt] += 1
        self._first_lines[doubt] = min(line, self._first_lines.get(doubt, line))

    def hand_over(self, log: Log) -> None:
        for doubt, count in self._counts.items():
            message = f"{doubt.message} This is the first of {count} places." if count > 1 else doubt.message
            log.warn(doubt.kind, message, doubt.remedy, self._first_lines[doubt])
