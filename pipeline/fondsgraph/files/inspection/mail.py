"""Reads an Internet message, and finds those of a mailbox. Real headers break the standard, so this is tolerant."""

import base64
import binascii
import email
import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from email.errors import CloseBoundaryNotFoundDefect
from email.message import Message as Part
from email.utils import parsedate_to_datetime
from itertools import groupby
from operator import itemgetter
from typing import IO

from fondsgraph.files.decoding import marked_encoding
from fondsgraph.files.inspection.facts import ENCRYPTED, Correspondent, Format, Message, damaged
from fondsgraph.files.inspection.notes import Enclosure, Notes, moment_in
from fondsgraph.files.inspection.texts import as_text, markup_text

DATE_SOURCE = "e-mail header"
_MIME = Format("fmt/950", "MIME Email", "1.0", "message/rfc822")
_PLAIN = Format("fmt/278", "Internet Message Format", "", "message/rfc822")
_HEADER = re.compile(rb">?[!-9;-~]+:")
_SEPARATOR = re.compile(rb"(?:\xef\xbb\xbf)?From .*\d:\d\d|From (?:- ?)?\r?$")
_ENCODED_WORD = re.compile(r"=\?([^?*\s]+)[^?\s]*\?([BbQq])\?([^?]*)\?=(?:\s+(?==\?))?")
_ONE_OF_A_LIST = re.compile(r'(?:"(?:\\.|[^"\\])*"|<[^<>]*>|\([^()]*\)|=\?[^?\s]+\?.\?[^?]*\?=|[^,;])+')
_GROUP_NAME = re.compile(r'^[^"<@(:=]+:')
_ADDRESS = re.compile(r"<([^<>]*)>(?!.*<)|(?!.*<)(?<![^\s(\"])([^\s()\"/]+@[^\s()\"]+)")
_ENCRYPTED_TYPES = {"multipart/encrypted", "application/pkcs7-mime", "application/x-pkcs7-mime"}
_SIGNATURE_TYPES = {"application/pkcs7-signature", "application/x-pkcs7-signature", "application/pgp-signature"}


def is_mailbox(head: bytes) -> bool:
    first, _, rest = head.lstrip().partition(b"\n")
    return bool(_SEPARATOR.match(first) and _HEADER.match(rest))


def spans_of_messages(stream: IO[bytes]) -> list[tuple[int, int]]:
    """A line of a body may begin with `From` too, but then has no time in it and no header after it."""
    starts, ends, position, previous = [], [], 0, b""
    for line in stream:
        if _SEPARATOR.match(previous) and _HEADER.match(line):
            starts.append(position)
            ends.append(position - len(previous))
        position, previous = position + len(line), line
    return list(zip(starts, [*ends[1:], position], strict=False))


def read_mail(stream: IO[bytes], notes: Notes) -> None:
    data = stream.read()
    whole = email.message_from_bytes((as_text(data).encode() if marked_encoding(data) else data).lstrip())
    if not any(name in whole for name in ("from", "to", "subject", "date", "message-id")):
        raise ValueError("it has none of the headers of a message")
    notes.contents.evident_format = _MIME if "mime-version" in whole else _PLAIN
    notes.contents.message = Message(
        subject=_decoded(_header(whole, "subject")),
        message_id=_header(whole, "message-id"),
        senders=correspondents(whole, "from") or correspondents(whole, "sender"),
        addressees=correspondents(whole, "to"),
        copies=correspondents(whole, "cc"),
        blind_copies=correspondents(whole, "bcc"),
    )
    notes.set_dates(DATE_SOURCE, sent_at(whole))
    _read_part(whole, notes)
    if any(isinstance(defect, CloseBoundaryNotFoundDefect) for defect in whole.defects):
        notes.contents.faults.append(damaged("it ends before its last part does"))


def _headers(part: Part, name: str) -> Iterator[str]:
    """Old programs put bytes of any encoding there."""
    for key, value in part.raw_items():
        if key.lower() == name:
            yield " ".join(as_text(value.encode(errors="surrogateescape")).split())


def _header(part: Part, name: str) -> str:
    return next(_headers(part, name), "")


def _decoded(text: str) -> str:
    """The standard library refuses a whole header for one faulty word, such as a letter cut in two."""
    pieces: list[tuple[str, bytes]] = []
    position = 0
    for word in _ENCODED_WORD.finditer(text):
        pieces.append(("utf-8", text[position : word.start()].encode()))
        pieces.append((word[1].lower(), _bytes_of(word)))
        position = word.end()
    pieces.append(("utf-8", text[position:].encode()))
    runs = groupby((piece for piece in pieces if piece[1]), key=itemgetter(0))
    return "".join(as_text(b"".join(data for _, data in run), encoding) for encoding, run in runs)


def _bytes_of(word: re.Match[str]) -> bytes:
    with suppress(ValueError):
        return binascii.a2b_qp(word[3], header=True) if word[2] in "Qq" else base64.b64decode(f"{word[3]}==")
    return word[0].encode()


def correspondents(part: Part, header: str) -> list[Correspondent]:
    found: list[Correspondent] = []
    for value in _headers(part, header):
        surname = ""
        for written in _ONE_OF_A_LIST.findall(value):
            name, address = _name_and_address(_GROUP_NAME.sub("", written))
            if surname and name and address:  # `Berg, Kari <kari@example.org>`, which lacks its quotation marks
                found[-1] = Correspondent(f"{surname}, {name}", address)
            elif name or address:
                found.append(Correspondent(name, address))
            surname = name if not address and " " not in name and "/" not in name else ""
    return found


def _name_and_address(written: str) -> tuple[str, str]:
    found = _ADDRESS.search(written)
    name = (written.replace(found[0], "", 1) if found else written).strip()
    if name.startswith("(") and name.endswith(")"):
        name = name[1:-1]
    return _decoded(re.sub(r'\\(.)|"', r"\1", name)).strip(), (found[1] or found[2] or "").strip() if found else ""


def sent_at(part: Part) -> datetime | None:
    """By the sender's clock, or else by the first server's."""
    received = [value.rpartition(";")[2] for value in _headers(part, "received")]
    for written in (_header(part, "date"), *reversed(received)):
        with suppress(ValueError, OverflowError):
            return parsedate_to_datetime(written)
        if moment := moment_in(written):
            return moment
    return None


def _read_part(part: Part, notes: Notes, is_in_body: bool = False) -> None:
    media_type, name = part.get_content_type(), _file_name(part)
    inner = [each for each in part.get_payload() if isinstance(each, Part)] if part.is_multipart() else []
    if media_type in _ENCRYPTED_TYPES and part.get_param("smime-type") != "signed-data":
        notes.contents.faults.append(ENCRYPTED)
    elif media_type == "message/rfc822" and inner:
        notes.enclosures.append(_enclosed_message(part, inner[0], name))
    elif part.is_multipart():
        for each in inner:
            _read_part(each, notes, is_in_body=media_type == "multipart/related")
    elif not name and part.get_content_maintype() in {"text", "multipart"}:
        if notes.wants_words:
            text = as_text(_payload(part), part.get_content_charset(""))
            notes.add_words(markup_text(text) if media_type == "text/html" else text)
    elif media_type not in _SIGNATURE_TYPES and not (is_in_body and _is_shown_picture(part)):
        notes.enclosures.append(Enclosure(name, _payload(part), media_type))


def _file_name(part: Part) -> str:
    plain = Part()
    for header in ("content-disposition", "content-type"):
        plain[header] = _header(part, header)
    return _decoded(plain.get_filename(""))


def _payload(part: Part) -> bytes:
    data = part.get_payload(decode=True)
    return data if isinstance(data, bytes) else b""


def _is_shown_picture(part: Part) -> bool:
    is_shown = "content-id" in part and part.get_content_disposition() != "attachment"
    return is_shown and part.get_content_maintype() == "image"


def _enclosed_message(part: Part, inner: Part, name: str) -> Enclosure:
    if _header(part, "content-transfer-encoding").lower() == "base64":  # against the standard, but GroupWise does it
        return Enclosure(name, base64.b64decode(_payload(inner) + b"=="), "message/rfc822")
    return Enclosure(name or _decoded(_header(inner, "subject")), inner.as_bytes(), "message/rfc822", is_whole=False)
