"""The process that answers queries for `serve`."""

import pickle
import sys
from functools import lru_cache
from pathlib import Path

import pyoxigraph as ox

from fondsgraph.files.processes import answer, begin_helping
from fondsgraph.model.errors import FondsgraphError
from fondsgraph.web.refusal import RefusalError


@lru_cache(maxsize=1)
def _dataset(state_folder: Path | None) -> ox.Store:
    return ox.Store.read_only(str(state_folder / "graphs")) if state_folder else ox.Store()


def main() -> None:
    begin_helping()
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        state_folder, job = pickle.load(sys.stdin.buffer)
        try:
            outcome = job(_dataset(state_folder))
        except RefusalError as refusal:
            outcome = refusal
        except (FondsgraphError, OSError, RuntimeError, ValueError) as error:
            outcome = RefusalError(500, f"The query failed: {error}")
        answer(outcome)


if __name__ == "__main__":
    main()
