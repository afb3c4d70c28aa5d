"""The pages last made from one state of a store. A state never changes, and most visitors ask for the same few."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable

from starlette.responses import HTMLResponse, Response

from fondsgraph.model.limits import MEBIBYTE

_MOST_BYTES = 64 * MEBIBYTE


class KeptPages:
    def __init__(self) -> None:
        self._pages, self._size, self._lock = OrderedDict[Hashable, Response](), 0, threading.Lock()

    def answer(self, asked: Hashable, make: Callable[[], Response]) -> Response:
        """`asked` must hold all that the answer depends on. Data, redirects and refusals are not kept."""
        with self._lock:
            if asked in self._pages:
                self._pages.move_to_end(asked)
                return self._pages[asked]
        made = make()
        with self._lock:
            if isinstance(made, HTMLResponse) and made.status_code == 200 and asked not in self._pages:
                self._pages[asked] = made
                self._size += len(made.body)
                while self._size > _MOST_BYTES:
                    self._size -= len(self._pages.popitem(last=False)[1].body)
        return made
