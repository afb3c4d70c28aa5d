"""Runs a stage's work on Dask distributed. The workers read and write the same paths as this process."""

import logging
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from functools import partial
from typing import Any, TypeVar

from fondsgraph._bundle import program_digest
from fondsgraph.model.errors import FondsgraphError, UsageError

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")

_SECONDS_TO_CONNECT = 10
_SECONDS_FOR_A_WORKER = 120
_WAITING_PER_THREAD = 16


def on_cluster(address: str, work: Callable[[Task], Outcome], tasks: Sequence[Task]) -> Iterator[Outcome]:
    """The scheduler gives a lost worker's tasks to another, so the work must bear being done twice."""
    try:
        import distributed
    except ImportError:
        raise UsageError('--scheduler needs Dask. In the clone, run: pip install ".[dask]"') from None
    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:  # the last is from a worker's address
        raise UsageError(f"There is no Dask scheduler at '{address}': {error}") from None
    with client:
        try:
            _wait_for_a_worker(client, address)
            yield from _in_order(client, partial(_with_same_program, program_digest(), work), tasks)
        except dask.KilledWorker:
            raise FondsgraphError("One source ended several workers in turn, perhaps for lack of memory.") from None
        except (OSError, CancelledError) as error:
            raise FondsgraphError(f"The cluster at '{address}' failed: {error}. Run again when it is up.") from None
        except ImportError as error:
            raise FondsgraphError(f"A worker lacks what it needs: {error}. Install fondsgraph there.") from None


def _wait_for_a_worker(client: Any, address: str) -> None:
    if client.nthreads():
        return
    remedy = f"Start one with: dask worker {address}"
    # With no logging set up, as on the command line, a warning goes to standard error.
    logging.getLogger("fondsgraph").warning("The scheduler has no worker yet. Waiting for one. %s", remedy)
    try:
        client.wait_for_workers(1, _SECONDS_FOR_A_WORKER)
    except TimeoutError:
        raise FondsgraphError(f"No worker came within {_SECONDS_FOR_A_WORKER} seconds. {remedy}") from None


def _in_order(client: Any, work: Callable[[Task], Outcome], tasks: Sequence[Task]) -> Iterator[Outcome]:
    waiting: deque[Any] = deque()
    most = 0
    for task in tasks:
        # Bound, as Dask would look into an argument for keys of its own.
        waiting.append(client.submit(partial(work, task), pure=False))
        if len(waiting) >= most:
            most = max(sum(client.nthreads().values()), 1) * _WAITING_PER_THREAD  # workers may come and go
        while len(waiting) >= most:
            yield waiting.popleft().result()
    while waiting:
        yield waiting.popleft().result()


def _with_same_program(digest: str, work: Callable[[Task], Outcome], task: Task) -> Outcome:
    if program_digest() != digest:
        raise FondsgraphError("A worker has another fondsgraph than this computer. Install the same release on all.")
    return work(task)
