"""Runs work in a pool of processes that ends cleanly on Ctrl+C, and with its parent."""

import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from fondsgraph.model.errors import FondsgraphError
from fondsgraph.model.limits import MEBIBYTE

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")
_WAITING_PER_WORKER = 8
_LARGEST_BATCH = 6


def in_processes(work: Callable[[Task], Outcome], tasks: Sequence[Task], processes: int) -> Iterator[Outcome]:
    import multiprocessing
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor

    context = multiprocessing.get_context("fork" if _can_fork() else "spawn")
    pool = ProcessPoolExecutor(processes, context, _begin_working, (work,))
    waiting: deque[Future[list[Outcome]]] = deque()
    with _interrupted_only_once():
        try:
            for batch in _batches(tasks, processes):
                waiting.append(pool.submit(_do, batch))
                if len(waiting) >= processes * _WAITING_PER_WORKER:
                    yield from waiting.popleft().result()
            while waiting:
                yield from waiting.popleft().result()
        except BrokenExecutor:
            raise FondsgraphError(
                "A worker process was ended, perhaps for lack of memory. Run again, with fewer --jobs if it recurs."
            ) from None
        finally:
            pool.shutdown(cancel_futures=True)


@contextmanager
def _interrupted_only_once() -> Iterator[None]:
    """A second Ctrl+C, while the pool shuts down, would leave it waiting for ever."""

    def interrupt(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        raise KeyboardInterrupt

    is_usual = signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if not is_usual or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)


def _can_fork() -> bool:
    """Forking saves each worker its imports, but is safe only on Linux and with no other thread, native or not."""
    threads = Path("/proc/self/task")
    return sys.platform == "linux" and threads.is_dir() and len(list(threads.iterdir())) == 1


def _batches(tasks: Sequence[Task], processes: int) -> Iterator[Sequence[Task]]:
    """They save messages, and shrink towards the end so that the workers finish together."""
    start = 0
    while start < len(tasks):
        size = min(max((len(tasks) - start) // (processes * _WAITING_PER_WORKER), 1), _LARGEST_BATCH)
        yield tasks[start : start + size]
        start += size


class _Worker:
    """What a worker process knows."""

    work: Callable[[Any], Any]
    """It is sent once, as it may hold a long plan."""
    is_busy = is_interrupted = False


def _do(batch: Sequence[object]) -> list[Any]:
    try:
        _Worker.is_busy = True
        if _Worker.is_interrupted:
            raise KeyboardInterrupt
        return list(map(_Worker.work, batch))
    finally:
        _Worker.is_busy = False


def _interrupt_work(*_: object) -> None:
    """Never while an outcome is being sent, since half a message would block the parent."""
    was_interrupted, _Worker.is_interrupted = _Worker.is_interrupted, True
    if _Worker.is_busy and not was_interrupted:
        raise KeyboardInterrupt


def _begin_working(work: Callable[[Any], Any]) -> None:
    _Worker.work = work
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, _interrupt_work)
    # The other workers have the other cores, so the SHACL engine's own threads would only spin.
    os.environ.setdefault("RAYON_NUM_THREADS", "1")
    # Once glibc has freed a block this large, it keeps freed memory for the next source, which saves page faults.
    bytes(30 * MEBIBYTE)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
