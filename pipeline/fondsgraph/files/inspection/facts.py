"""What is found in a file. It is plain data, which passes between processes and is remembered between runs."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from fondsgraph.files.tree import Fault

ENCRYPTED = Fault("encrypted", "It is encrypted, so what it holds was not read.", "Ask for a copy without a password.")


def damaged(cause: str) -> Fault:
    message = f"It is damaged or of an unusual kind, so not all that it holds was read: {cause.rstrip('.')}."
    return Fault("damaged", message, "See whether it opens, and copy it again if not.")


class Wish(NamedTuple):
    details: bool
    """The format, checksum, dates and messages."""
    words: bool


class Format(NamedTuple):
    """As PRONOM has it."""

    puid: str
    name: str = ""
    version: str = ""
    media_type: str = ""
    basis: Literal["content", "suffix"] = "content"


def siegfried_format(match: Mapping[str, object]) -> Format | None:
    """From one of Siegfried's matches. Before version 1.5 its `id` was called `puid`."""
    puid, name, version, media_type, basis = (
        str(match.get(key) or "") for key in ("puid" if "puid" in match else "id", "format", "version", "mime", "basis")
    )
    if "fmt/" not in puid:
        return None
    is_by_suffix = all(reason.strip().startswith(("extension", "glob")) for reason in basis.split(";"))
    return Format(puid, name, version, media_type, "suffix" if is_by_suffix else "content")


class Correspondent(NamedTuple):
    name: str
    address: str


class Attachment(NamedTuple):
    name: str
    media_type: str
    """As the message declares it."""
    size: int = 0
    sha256: str = ""
    """Empty for one that has no bytes of its own, as a forwarded message."""


@dataclass
class Message:
    subject: str = ""
    message_id: str = ""
    senders: list[Correspondent] = field(default_factory=list)
    addressees: list[Correspondent] = field(default_factory=list)
    copies: list[Correspondent] = field(default_factory=list)
    blind_copies: list[Correspondent] = field(default_factory=list)
    attachments: list[Attachment] = field(default_factory=list)


@dataclass
class Contents:
    created: str = ""
    modified: str = ""
    """Both are ISO 8601 to the minute, by the clock that the file uses, and may be absurd."""
    date_source: str = ""
    former_name: str = ""
    """Of the file that it was converted from."""
    message: Message | None = None
    evident_format: Format | None = None
    """For what PRONOM's signatures are known to miss."""
    packed_words: bytes = b""
    faults: list[Fault] = field(default_factory=list)


@dataclass
class Inspection:
    checksum: str = ""
    """With its kind in front, as `sha256:`."""
    formats: list[Format] = field(default_factory=list)
    """Several if it could be any of them."""
    contents: Contents = field(default_factory=Contents)
    mailbox: list[Contents] = field(default_factory=list)


CLASSES = (Inspection, Contents, Message, Attachment, Correspondent, Format, Fault)
