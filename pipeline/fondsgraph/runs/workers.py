"""Runs the same work on each source, here, in worker processes or on a cluster, and keeps the order."""

import gc
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from fondsgraph.model.errors import UsageError
from fondsgraph.runs.processes import (
    in_processes,
)
from fondsgraph.runs.settings import Progress

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")

_MOST_ON_WINDOWS = 61


@dataclass(frozen=True)
class Workers:
    jobs: int = 1
    scheduler: str | None = None
    progress: Progress | None = None

    def __post_init__(self) -> None:
        if self.jobs < 1:
            raise UsageError("The number of jobs must be 1 or more.")
        if self.scheduler == "":
            raise UsageError("The scheduler's address is empty.")

    def run(self, work: Callable[[Task], Outcome], tasks: Sequence[Task]) -> Generator[Outcome, None, None]:
        """Closing it waits for the workers that are busy."""
        if self.progress:
            self.progress(0, len(tasks))
        with closing(self._outcomes(partial(_without_collecting, work), tasks)) as outcomes:
            for done, outcome in enumerate(outcomes, 1):
                yield outcome
                if self.progress:
                    self.progress(done, len(tasks))

    def _outcomes(self, work: Callable[[Task], Outcome], tasks: Sequence[Task]) -> Generator[Outcome, None, None]:
        if self.scheduler and tasks:
            from fondsgraph.runs.cluster import on_cluster

            yield from on_cluster(self.scheduler, work, tasks)
        elif (processes := min(self.jobs, len(tasks), _MOST_ON_WINDOWS)) > 1:
            yield from in_processes(work, tasks, processes)
        else:
            yield from map(work, tasks)


def _without_collecting(work: Callable[[Task], Outcome], task: Task) -> Outcome:
    """Descriptions hold no cycles, and looking for them takes a third of the time."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        return work(task)
    finally:
        if was_collecting:
            gc.enable()
