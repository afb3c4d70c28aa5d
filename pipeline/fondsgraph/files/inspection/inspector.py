"""Has files opened by processes that it can stop, so that a file costs only its own details."""

from collections.abc import Generator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import closing
from multiprocessing import parent_process
from pathlib import Path
from queue import SimpleQueue
from typing import Any

from fondsgraph.files.inspection.facts import Contents, Inspection, Wish, damaged
from fondsgraph.files.inspection.memory import Memory, stamp_of
from fondsgraph.files.processes import ENDED, Cause, StoppedError, WatchedHelper
from fondsgraph.files.tree import Fault, File, sha256_of, unreadable
from fondsgraph.model.errors import SourceError
from fondsgraph.model.limits import MEBIBYTE, Limits

HELPER = "fondsgraph.files.inspection.helper"
_FILES_WORTH_A_PROCESS = 100


def inspect_files(
    archive: Path, files: Sequence[File], wish: Wish, limits: Limits, processes: int
) -> dict[str, Inspection]:
    """By their paths. Only those that have changed since the last run are opened."""
    with closing(Memory(archive, wish, limits)) as memory:
        stamps = {file.path: stamp_of(file) for file in files}
        found = memory.recall(stamps)
        changed = [file for file in files if file.path not in found]
        # In a worker, the other sources have the other cores.
        processes = 1 if parent_process() else min(processes, 1 + len(changed) // _FILES_WORTH_A_PROCESS)
        with closing(_inspect_all(changed, wish, limits, processes)) as inspections:
            for file, inspection in zip(changed, inspections, strict=True):
                found[file.path] = inspection
                memory.remember(file.path, stamps[file.path], inspection)
    return found


def _inspect_all(
    files: Sequence[File], wish: Wish, limits: Limits, processes: int
) -> Generator[Inspection, None, None]:
    inspectors, idle = [_Inspector(wish, limits) for _ in range(processes)], SimpleQueue[_Inspector]()
    for inspector in inspectors:
        idle.put(inspector)

    def inspect(file: File) -> Inspection:
        inspector = idle.get()
        try:
            return inspector.inspect(file)
        finally:
            idle.put(inspector)

    threads = ThreadPoolExecutor(processes)
    try:
        yield from threads.map(inspect, files)
    finally:
        for inspector in inspectors:  # so that Ctrl+C does not wait for a slow file
            inspector.call_off()
        threads.shutdown(cancel_futures=True)
        for inspector in inspectors:
            inspector.dismiss_helper()


class _Inspector:
    def __init__(self, wish: Wish, limits: Limits) -> None:
        self.wish, self.limits = wish, limits
        self._helper: WatchedHelper | None = None
        self._is_called_off = False

    def inspect(self, file: File) -> Inspection:
        inspection = Inspection()
        try:
            if file.size > self.limits.file_mib * MEBIBYTE:
                inspection.contents.faults.append(self._past("file_mib", "Its size"))
            else:
                self._fill(inspection, file)
        except OSError as error:
            inspection.contents.faults.append(unreadable(error))
        return inspection

    def _fill(self, inspection: Inspection, file: File) -> None:
        read = self._ask("read", file.location, self.wish, self.limits)
        if isinstance(read, list):
            asked = (self._ask("read message", file.location, *span, self.wish, self.limits) for span in read)
            inspection.mailbox = list(map(_as_contents, asked))
        else:
            inspection.contents = _as_contents(read)
        if self.wish.details:
            inspection.checksum = f"sha256:{sha256_of(file)}"
            formats = self._ask("identify", file.location)
            if isinstance(formats, Fault):
                inspection.contents.faults.append(formats)
            else:
                inspection.formats = formats

    def _ask(self, *task: object) -> Any:
        """The answer, or the fault that kept it from coming."""
        if self._is_called_off:
            raise CancelledError
        helper = self._helper = self._helper or _new_helper()
        try:
            outcome = helper.ask(task, self.limits.inspect_seconds, self.limits.inspect_mib)
        except StoppedError as stop:
            outcome = stop
        # Memory that a file leaves behind would count against the next.
        if helper.stopped_for or helper.mib_used() > self.limits.inspect_mib / 2:
            self.dismiss_helper()
        if isinstance(outcome, ImportError):
            raise SourceError("missing-library", f"A library cannot be loaded: {outcome}.", "Install fondsgraph again.")
        if isinstance(outcome, OSError):
            raise outcome
        if isinstance(outcome, StoppedError):
            return self._fault_for(outcome.cause)
        return self._fault_for("memory") if isinstance(outcome, MemoryError) else outcome

    def _fault_for(self, cause: Cause) -> Fault:
        if cause == "time":
            return self._past("inspect_seconds", "The time that it takes to read")
        if cause == "memory":
            return self._past("inspect_mib", "The memory that it takes to read")
        return damaged("the library that read it crashed")

    def _past(self, key: str, what: str) -> Fault:
        error = self.limits.exceeded(key, what)
        return Fault(error.kind, f"{error.message} What it holds was not read.", error.remedy)

    def call_off(self) -> None:
        self._is_called_off = True
        if helper := self._helper:
            helper.kill()

    def dismiss_helper(self) -> None:
        if self._helper:
            self._helper.close()
        self._helper = None


def _new_helper() -> WatchedHelper:
    try:
        # What a library prints might quote a file that is not public.
        return WatchedHelper(HELPER, is_silent=True)
    except ENDED:
        message = "The process that opens files did not start."
        raise SourceError("missing-library", message, f'See what `python -c "import {HELPER}"` says.') from None


def _as_contents(outcome: Contents | Fault) -> Contents:
    return Contents(faults=[outcome]) if isinstance(outcome, Fault) else outcome
