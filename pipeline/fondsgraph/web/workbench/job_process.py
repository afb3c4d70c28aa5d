"""The process that does one of the workbench's jobs."""

import pickle
import sys

from fondsgraph.files.processes import answer, begin_helping
from fondsgraph.model.errors import FondsgraphError


def main() -> None:
    begin_helping()
    task = pickle.load(sys.stdin.buffer)
    try:
        answer(("done", task(lambda done, total: answer(("progress", (done, total))))))
    except (FondsgraphError, OSError) as error:
        answer(("failed", str(error)))


if __name__ == "__main__":
    main()
