"""Processes that can be stopped, for work that cannot. Tasks and outcomes go pickled through their standard streams."""

import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from typing import Any, Literal

import psutil

from fondsgraph.model.limits import MEBIBYTE

ENDED = (OSError, EOFError, ValueError, pickle.UnpicklingError)
"""What talking to a process raises once it is gone."""
_LOOK_EVERY = 0.02
Cause = Literal["time", "memory", "crash"]


class StoppedError(Exception):
    def __init__(self, cause: Cause) -> None:
        self.cause = cause


class Helper:
    def __init__(self, module: str, is_silent: bool = False) -> None:
        command = [sys.executable, "-P", "-m", module, str(os.getpid())]
        messages = subprocess.DEVNULL if is_silent else None
        self.started = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=messages)
        # On Windows, what was started may be a launcher.
        self.process = psutil.Process(self.receive())

    def send(self, task: object) -> None:
        assert self.started.stdin
        pickle.dump(task, self.started.stdin)
        self.started.stdin.flush()

    def receive(self) -> Any:
        assert self.started.stdout
        return pickle.load(self.started.stdout)

    def kill(self) -> None:
        with suppress(psutil.Error):
            for process in (*self.process.children(recursive=True), self.process):
                with suppress(psutil.Error):
                    process.kill()

    def close(self) -> None:
        self.kill()
        with suppress(OSError), self.started:
            self.started.kill()


class WatchedHelper(Helper):
    """It is watched from outside, since only some systems can set a limit on a process."""

    def __init__(self, module: str, is_silent: bool = False) -> None:
        super().__init__(module, is_silent)
        self.stopped_for: Cause | None = None
        self._idle_mib = self._mib()

    def _mib(self) -> float:
        """Less the files that are mapped into memory, which the system takes back at need."""
        try:
            memory = self.process.memory_info()
        except psutil.Error:
            return 0
        return float(getattr(memory, "private", memory.rss - getattr(memory, "shared", 0))) / MEBIBYTE

    def mib_used(self) -> float:
        return self._mib() - self._idle_mib

    def ask(self, task: object, seconds: float, mib: float) -> Any:
        done = threading.Event()
        watcher = threading.Thread(target=self._watch, args=(done, seconds, mib), daemon=True)
        watcher.start()
        try:
            self.send(task)
            return self.receive()
        except ENDED:
            self.stopped_for = self.stopped_for or "crash"
            raise StoppedError(self.stopped_for) from None
        finally:
            done.set()
            watcher.join()

    def _watch(self, done: threading.Event, seconds: float, mib: float) -> None:
        end = time.monotonic() + seconds
        while not self.stopped_for and not done.wait(_LOOK_EVERY):
            if time.monotonic() > end:
                self.stopped_for = "time"
            elif self.mib_used() > mib:
                self.stopped_for = "memory"
        if self.stopped_for:
            self.kill()


def begin_helping(gives_way: bool = True) -> None:
    """In the helper. It ends when the process that started it does, and may give way to that one's own work."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with, args=(psutil.Process(int(sys.argv[1])),), daemon=True).start()
    if gives_way:
        with suppress(psutil.Error):
            psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 5))
    answer(os.getpid())


def _end_with(parent: psutil.Process) -> None:
    """One that was killed stays as a zombie until its own parent waits for it."""
    with suppress(psutil.Error):
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            time.sleep(1)
    _end()


def _end() -> None:
    for worker in psutil.Process().children(recursive=True):
        worker.kill()
    os._exit(1)


def answer(outcome: object) -> None:
    try:
        pickle.dump(outcome, sys.stdout.buffer)
        sys.stdout.buffer.flush()
    except OSError:  # the parent is gone
        _end()
