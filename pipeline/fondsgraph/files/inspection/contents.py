"""Chooses a file's reader by its first bytes, since a suffix may be wrong or missing."""

import errno
import hashlib
import re
from collections.abc import Callable
from io import BytesIO
from pathlib import PurePosixPath
from typing import IO

from fondsgraph.files.decoding import composed
from fondsgraph.files.inspection.facts import Attachment, Contents, Wish, damaged
from fondsgraph.files.inspection.mail import read_mail
from fondsgraph.files.inspection.notes import Enclosure, Notes
from fondsgraph.files.inspection.old_office import read_compound
from fondsgraph.files.inspection.pdf import read_pdf
from fondsgraph.files.inspection.texts import is_text, read_markup, read_plain, read_rtf
from fondsgraph.files.inspection.zipped import read_zip
from fondsgraph.files.tree import Fault
from fondsgraph.files.xml.sniffing import root_name
from fondsgraph.model.limits import MEBIBYTE, Limits
from fondsgraph.model.text.words import pack

Reader = Callable[[IO[bytes], Notes], None]
HEAD_BYTES = 8192
_DEEPEST_ENCLOSURE = 5
_IMAGE = re.compile(rb"\xff\xd8\xff|II\*\0|MM\0\*|\x89PNG|RIFF....WEBP", re.DOTALL)
_HEADERS = re.compile(rb"(?:[!-9;-~]+:.*\n(?:[ \t].*\n)*){3}")
_ONLY_IN_MAIL = re.compile(rb"^(?:message-id|received|return-path):", re.IGNORECASE | re.MULTILINE)
_WITH_A_SIGNATURE = {".pdf", ".docx", ".xlsx", ".pptx", ".odt", ".ods", ".odp", ".zip", ".jpg", ".jpeg", ".png"}
_OFTEN_TEXT = {".doc", ".xls", ".ppt", ".msg", ".eml", ".rtf"}
"""Programs save plain text and HTML under these too."""
_FAULTS_OF_THE_DISK = {errno.EIO, errno.ESTALE, errno.ETIMEDOUT}
_GAP = re.compile(r"[\s\x00-\x1f\x7f\ufeff]+")


def read_contents(stream: IO[bytes], name: str, wish: Wish, limits: Limits) -> Contents:
    notes = Notes(room=limits.text_mib * MEBIBYTE + 1 if wish.words else 0)
    _read(stream, name, notes, wish)
    contents = notes.contents
    if contents.message:
        contents.message.attachments = list(map(_as_attachment, notes.enclosures))
        if not wish.details:  # the subject is then no title
            notes.add_words(contents.message.subject)
    _read_enclosures(notes, _DEEPEST_ENCLOSURE)
    if wish.words and not notes.wants_words:
        past = limits.exceeded("text_mib", "The size of its words")
        contents.faults.append(Fault(past.kind, f"{past.message} The rest cannot be searched.", past.remedy))
    # A message often has its body twice, as plain text and as HTML.
    texts = dict.fromkeys(_GAP.sub(" ", text).strip() for text in notes.texts)
    contents.packed_words = pack(composed(" ".join(filter(None, texts))))
    return contents


def _read(stream: IO[bytes], name: str, notes: Notes, wish: Wish) -> None:
    head, suffix = stream.read(HEAD_BYTES), PurePosixPath(name).suffix.lower()
    stream.seek(0)
    reader = _by_signature(head, wish)
    if not reader and head and _lacks_its_signature(head, suffix):
        notes.contents.faults.append(damaged(f"it does not begin as a {suffix} file does"))
    try:
        (reader or _of_text(head, suffix))(stream, notes)
    except Exception as error:  # a library may raise anything on bytes that it does not expect
        if isinstance(error, MemoryError) or getattr(error, "errno", None) in _FAULTS_OF_THE_DISK:
            raise
        notes.contents.faults.append(damaged(str(error)[:200] or type(error).__name__))


def _lacks_its_signature(head: bytes, suffix: str) -> bool:
    """A copy that failed often leaves nothing but zeros."""
    return suffix in _WITH_A_SIGNATURE or (suffix in _OFTEN_TEXT and not (any(head) and is_text(head)))


def _by_signature(head: bytes, wish: Wish) -> Reader | None:
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return read_zip
    if head.startswith(b"\xd0\xcf\x11\xe0"):
        return read_compound
    if head.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"{\\rtf"):
        return read_rtf
    if _IMAGE.match(head):
        return _read_image if wish.details else _read_nothing
    return read_pdf if b"%PDF-" in head[:1024] and not _HEADERS.match(head) else None


def _of_text(head: bytes, suffix: str) -> Reader:
    if not any(head) or not is_text(head):
        return _read_nothing
    if suffix == ".eml" or (_HEADERS.match(head) and _ONLY_IN_MAIL.search(head.replace(b"\r", b"").split(b"\n\n")[0])):
        return read_mail
    if suffix in {".mht", ".mhtml"}:
        return _read_saved_page
    return read_markup if suffix in {".htm", ".html"} or (suffix != ".txt" and root_name(head)) else read_plain


def _read_nothing(stream: IO[bytes], notes: Notes) -> None:
    pass


def _read_image(stream: IO[bytes], notes: Notes) -> None:
    from fondsgraph.files.inspection.images import read_image  # which needs the extra

    read_image(stream, notes)


def _read_saved_page(stream: IO[bytes], notes: Notes) -> None:
    """It is packed as a message is, but nobody sent it."""
    read_mail(stream, notes)
    notes.contents.message = notes.contents.evident_format = None


def _as_attachment(enclosure: Enclosure) -> Attachment:
    if not enclosure.is_whole:
        return Attachment(enclosure.name, enclosure.media_type)
    checksum = hashlib.sha256(enclosure.data).hexdigest()
    return Attachment(enclosure.name, enclosure.media_type, len(enclosure.data), checksum)


def _read_enclosures(notes: Notes, levels_left: int) -> None:
    """Only their words count."""
    for name, data, media_type, _ in notes.enclosures:
        if not notes.wants_words:
            return
        if not levels_left:
            message = f"It has files inside files more than {_DEEPEST_ENCLOSURE} deep, whose words were not read."
            notes.contents.faults.append(Fault("past-limit", message, "Unpack it in a copy of the archive."))
            return
        inner = Notes(notes.room)
        _read(
            BytesIO(data),
            "enclosed.eml" if media_type == "message/rfc822" else name,
            inner,
            Wish(details=False, words=True),
        )
        _read_enclosures(inner, levels_left - 1)
        subject = inner.contents.message.subject if inner.contents.message else ""
        for text in (name, subject, *inner.texts):
            notes.add_words(text)
        notes.contents.faults += [
            fault._replace(message=f"In '{name}': {fault.message}") for fault in inner.contents.faults
        ]
