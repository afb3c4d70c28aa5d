"""Keeps what was worked out from a state of the store, for as long as that state is served."""

from collections.abc import Callable
from functools import lru_cache, partial, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar
from weakref import WeakKeyDictionary, ref

from fondsgraph.web.serving.served_store import View

Arguments = ParamSpec("Arguments")
Outcome = TypeVar("Outcome")


def remembered(
    most: int,
) -> Callable[[Callable[Concatenate[View, Arguments], Outcome]], Callable[Concatenate[View, Arguments], Outcome]]:
    """As `lru_cache`, for a function of a view. That would keep the files of earlier states open."""

    def decorate(work: Callable[Concatenate[View, Arguments], Outcome]) -> Any:
        caches = WeakKeyDictionary[View, Callable[..., Outcome]]()

        @wraps(work)
        def recall(view: View, /, *arguments: object) -> Outcome:
            if view not in caches:
                caches[view] = lru_cache(most)(partial(_with_view, work, ref(view)))
            return caches[view](*arguments)

        return recall

    return decorate


def _with_view(work: Callable[..., Outcome], view: ref[View], *arguments: object) -> Outcome:
    return work(view(), *arguments)
