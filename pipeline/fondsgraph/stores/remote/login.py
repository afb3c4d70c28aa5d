"""The login to a remote store, which comes from the environment and is never shown."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field

from fondsgraph.files.http import (
    HOW_TO_LOG_IN,
    PASSING,
    PassingError,
    shown,
)
from fondsgraph.model.errors import StoreError, UsageError


@dataclass(frozen=True)
class Login:
    user: str = field(default_factory=lambda: os.environ.get("FONDSGRAPH_USER", ""), repr=False)
    password: str = field(default_factory=lambda: os.environ.get("FONDSGRAPH_PASSWORD", ""), repr=False)
    token: str = field(default_factory=lambda: os.environ.get("FONDSGRAPH_TOKEN", "").strip(), repr=False)

    def __post_init__(self) -> None:
        if not (self.token.isascii() and self.token.isprintable()):
            raise UsageError("FONDSGRAPH_TOKEN holds a character that no token has.")

    @property
    def authorization(self) -> str:
        """For a token. GraphDB gives out its own with a scheme in front."""
        return self.token if self.token.startswith(("GDB ", "Bearer ")) else f"Bearer {self.token}"


def refusal(url: str, status: int, headers: Mapping[str, str], body: str, login: Login) -> Exception:
    if status in PASSING:
        return PassingError(f"it answers {status}", headers.get("Retry-After", ""))
    if status in {401, 403}:
        problem = "refused the login" if login.user or login.token else "needs a login"
        return StoreError(f"{shown(url)} {problem} ({status}). {HOW_TO_LOG_IN}")
    if 300 <= status < 400:
        return StoreError(f"{shown(url)} has moved to {shown(headers.get('Location', ''))}. Give that address.")
    for secret in filter(None, (login.password, login.token)):
        body = body.replace(secret, "…")
    # A store that repeats the request's headers would show the login in its encoded form.
    said = "" if "authorization" in body.lower() else " ".join(body.split())[:200]
    return StoreError(f"{shown(url)} answered {status}: {said}".rstrip(": "))
