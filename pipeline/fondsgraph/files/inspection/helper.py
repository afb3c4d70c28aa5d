"""The process that opens files. What goes wrong in a library can end only this."""

import pickle
import sys
from collections.abc import Callable
from io import BytesIO
from pathlib import Path

from fondsgraph.files.inspection.contents import HEAD_BYTES, read_contents
from fondsgraph.files.inspection.facts import Contents, Format, Wish, siegfried_format
from fondsgraph.files.inspection.mail import is_mailbox, spans_of_messages
from fondsgraph.files.processes import answer, begin_helping
from fondsgraph.model.limits import Limits


def _identify(location: str) -> list[Format]:
    import pygfried

    try:
        matches = pygfried.identify(location, detailed=True)["files"][0]["matches"]
    except (pygfried.GoError, UnicodeError):  # the latter for a name that is not Unicode
        return []
    return [each for match in matches if (each := siegfried_format(match))]


def _read(location: str, wish: Wish, limits: Limits) -> Contents | list[tuple[int, int]]:
    """For a mailbox, where its messages lie. Each is then asked for, and has the limits to itself."""
    with Path(location).open("rb") as stream:
        holds_messages = is_mailbox(stream.read(HEAD_BYTES)) and not location.lower().endswith(".eml")
        stream.seek(0)
        return spans_of_messages(stream) if holds_messages else read_contents(stream, Path(location).name, wish, limits)


def _read_message(location: str, start: int, end: int, wish: Wish, limits: Limits) -> Contents:
    with Path(location).open("rb") as stream:
        stream.seek(start)
        return read_contents(BytesIO(stream.read(end - start)), "message.eml", wish, limits)


_JOBS: dict[str, Callable[..., object]] = {"identify": _identify, "read": _read, "read message": _read_message}


def main() -> None:
    begin_helping(gives_way=False)
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        job, *arguments = pickle.load(sys.stdin.buffer)
        try:
            answer(_JOBS[job](*arguments))
        except (OSError, MemoryError, ImportError) as error:
            answer(error)


if __name__ == "__main__":
    main()
