"""Keeps one source's failure from ending a run."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from fondsgraph.model.errors import FondsgraphError, SourceError
from fondsgraph.model.findings import Log
from fondsgraph.model.limits import Limits

_FRAMES_PER_LEVEL = 8


@contextmanager
def one_source(log: Log, limits: Limits) -> Iterator[None]:
    """Whatever goes wrong inside becomes a finding, so that the other sources are still done."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 1000 + min(limits.nesting, 2048) * _FRAMES_PER_LEVEL))
    try:
        yield
    except SourceError as error:
        log.fail(error)
    except RecursionError:
        log.fail(limits.exceeded("nesting", "The nesting"))
    except MemoryError:
        log.fail(SourceError("no-memory", "There is not enough memory for it.", "Use fewer --jobs, or split the file."))
    except FondsgraphError:
        raise
    except Exception as error:
        message = f"fondsgraph failed on this source: {type(error).__name__}: {error}"
        log.fail(SourceError("program-fault", message, "Please report this, with the file if you may share it."))
