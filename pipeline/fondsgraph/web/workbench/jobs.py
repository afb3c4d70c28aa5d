"""Long runs, each in a process that can be cancelled."""

import threading
import time
from collections.abc import Callable
from typing import Any

from fondsgraph.files.processes import ENDED, Helper
from fondsgraph.runs.settings import Progress

Task = Callable[[Progress], Any]


class Job:
    def __init__(self, fingerprint: object, task: Task) -> None:
        self.fingerprint, self.began, self.ended = fingerprint, time.monotonic(), threading.Event()
        self.progress = 0, 0
        self.outcome: object = None
        self.state = "running"
        """`running`, `done`, `failed` or `cancelled`."""
        self._helper = Helper("fondsgraph.web.workbench.job_process")
        threading.Thread(target=self._follow, args=(task,), daemon=True).start()

    def _follow(self, task: Task) -> None:
        try:
            self._helper.send(task)
            while (message := self._helper.receive())[0] == "progress":
                self.progress = message[1]
            self.outcome, self.state = message[1], message[0]
        except ENDED:
            if self.state == "running":
                self.state, self.outcome = "failed", "The run was ended, perhaps for lack of memory."
        finally:
            self._helper.close()
            self.ended.set()

    @property
    def seconds(self) -> int:
        return int(time.monotonic() - self.began)

    def cancel(self) -> None:
        if self.state == "running":
            self.state = "cancelled"
            self._helper.kill()
            self.ended.wait(10)


class NotReadyError(Exception):
    """A page needs the outcome of a job that has none."""

    def __init__(self, name: str, job: Job) -> None:
        super().__init__(name)
        self.name, self.job = name, job


class Jobs:
    """The latest of each name."""

    def __init__(self) -> None:
        self.latest: dict[str, Job] = {}

    def start(self, name: str, fingerprint: object, task: Task) -> None:
        self.forget(name)
        self.latest[name] = Job(fingerprint, task)

    def outcome(self, name: str, fingerprint: object, task: Task, waits: bool = False) -> Any:
        """Starts the job, unless it has run for the same choices."""
        if name not in self.latest or self.latest[name].fingerprint != fingerprint:
            self.start(name, fingerprint, task)
        if waits:
            self.latest[name].ended.wait()
        return self.finished(name)

    def finished(self, name: str) -> Any:
        job = self.latest[name]
        job.ended.wait(1.5 if job.seconds < 1 else 0)  # a short one needs no page of its own
        if job.state != "done":
            raise NotReadyError(name, job)
        return job.outcome

    def forget(self, name: str) -> None:
        if name in self.latest:
            self.latest.pop(name).cancel()

    def cancel(self) -> None:
        for job in list(self.latest.values()):
            job.cancel()
