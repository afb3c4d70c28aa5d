"""Checks a graph piece by piece, while the next pieces are being lifted."""

from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial

from fondsgraph.checks.engines import Result
from fondsgraph.checks.generated_shapes import class_hierarchy
from fondsgraph.checks.own_shapes.running import own_results
from fondsgraph.checks.validation import log_results, standard_results
from fondsgraph.model.findings import Log
from fondsgraph.rico.crosswalk.mapping import Mapping
from fondsgraph.rico.lift.pieces import Lifted

_THREADS = 2


class PieceChecker:
    """The fast engine lets go of the interpreter while it works, so threads help. A whole graph needs none."""

    def __init__(self, engine: str, more_shapes: str, log: Log) -> None:
        self.engine, self.more_shapes, self.log = engine, more_shapes, log
        self.results: list[Result] = []
        self._waiting: deque[tuple[Lifted, Future[list[Result]]]] = deque()
        self._pool = ThreadPoolExecutor(_THREADS if engine == "fast" else 1)

    def take(self, piece: Lifted) -> None:
        turtle = piece.turtle_to_check(class_hierarchy(only_lifted=not self.more_shapes).encode())
        check = partial(self._check, turtle, piece.mapping)
        if not piece.surroundings and not self._waiting:
            return self._log(piece, check())
        self._waiting.append((piece, self._pool.submit(check)))
        return self._collect(leave=_THREADS)

    def finish(self) -> list[Result]:
        with self._pool:
            self._collect(leave=0)
        return self.results

    def _check(self, turtle: str, mapping: Mapping) -> list[Result]:
        own = own_results(self.more_shapes, turtle, self.engine, self.log) if self.more_shapes else []
        return standard_results(turtle, mapping, self.engine) + own

    def _collect(self, leave: int) -> None:
        while len(self._waiting) > leave:
            piece, future = self._waiting.popleft()
            self._log(piece, future.result())

    def _log(self, piece: Lifted, results: list[Result]) -> None:
        own = [result for result in results if not piece.is_elsewhere(result.focus.strip("<>"))]
        self.results += log_results(own, piece.origin, self.log)
