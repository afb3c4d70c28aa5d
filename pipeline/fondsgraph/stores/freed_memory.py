"""glibc keeps what each thread has freed. Over a hundred loads, each in a new thread, that comes to 350 MB."""

import sys

_M_TRIM_THRESHOLD, _ITS_DEFAULT = -1, 128 * 1024


def give_back_freed_memory() -> None:
    """The threshold is set so that glibc stops raising it. Other allocators are left alone."""
    if sys.platform == "linux":
        import ctypes

        if hasattr(libc := ctypes.CDLL(None), "malloc_trim"):
            libc.mallopt(_M_TRIM_THRESHOLD, _ITS_DEFAULT)
            libc.malloc_trim(0)
